using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Editing;

/// <summary>Moves mains and valves so that the network stays one tree. Positions are in the design's frame. It makes one edit.</summary>
internal sealed class MainsEditor
{
    // A valve that is put this near a main stands on it.
    private const double SnapM = 0.5;

    private readonly DesignProblem _problem;
    private readonly Design _design;
    private readonly List<Link> _links = [];
    private readonly Link[] _feeds;
    private readonly Link? _headWorks;

    public MainsEditor(DesignProblem problem, Design design)
    {
        (_problem, _design) = (problem, design);
        foreach (var (route, pipe) in design.Reaches)
            _links.Add(new(route.Parent < 0 ? null : _links[route.Parent], route, pipe));
        _feeds = [.. design.Subunits.Select(subunit => _links[subunit.Reach])];
        _headWorks = design.HeadWorksReach < 0 ? null : _links[design.HeadWorksReach];
    }

    /// <summary>Whether the end of a reach may move: it is not the source or the head works, and no existing pipe meets it.</summary>
    public bool CanMoveEnd(int reach) => IsFree(_links[reach]);

    /// <summary>Moves one point of a reach's path after its first. Its end takes along the pipes and valves that meet there.</summary>
    public Design MoveCorner(int reach, int corner, Func<PlanPoint, PlanPoint> move)
    {
        var link = NewPipe(reach);
        if (corner < link.Path.Count - 1)
            link.Path[corner] = move(link.Path[corner]);
        else if (IsFree(link))
            MoveJoint(link, move(link.End));
        else
            throw new EditRefusedException($"Reach {reach + 1} ends at the source, the head works or an existing pipe, which stay.");
        return Build();
    }

    /// <summary>Bends the leg that ends at a corner, at its middle.</summary>
    public Design AddCorner(int reach, int corner, Func<PlanPoint, PlanPoint> move)
    {
        var path = NewPipe(reach).Path;
        path.Insert(corner, move(path[corner - 1].Toward(path[corner], 0.5)));
        return Build();
    }

    public Design RemoveCorner(int reach, int corner)
    {
        var path = NewPipe(reach).Path;
        path.RemoveAt(corner < path.Count - 1 ? corner
            : throw new EditRefusedException($"That is the end of reach {reach + 1}, and not a bend in it. It can only be moved."));
        return Build();
    }

    /// <summary>Moves a whole reach. An end that must stay is joined to it by a new leg.</summary>
    public Design MoveReach(int reach, Func<PlanPoint, PlanPoint> move)
    {
        var link = NewPipe(reach);
        List<PlanPoint> moved = [.. link.Path.Select(move)];
        var (startMoves, endMoves) = (IsFree(link.Parent), IsFree(link));
        if (startMoves)
            MoveJoint(link.Parent!, moved[0]);
        else
            moved.Insert(0, link.Path[0]);
        if (endMoves)
            MoveJoint(link, moved[^1]);
        else
            moved.Add(link.End);
        link.Path = moved;
        return Build();
    }

    /// <summary>Joins a moved valve to the nearest main after the head works. Pipe that then feeds nothing is taken out.</summary>
    public Design MoveValve(int subunit, Func<PlanPoint, PlanPoint> move)
    {
        var old = _feeds[subunit];
        var place = move(old.End);
        var feed = JointNearest(place);
        if (feed.End.DistanceM(place) > SnapM)
        {
            bool branches = Children(feed).Any(child => !child.Route.Branches);
            _links.Add(feed = new(feed, new(0, old.Route.Kind, [feed.End, place], branches), old.Pipe));
        }
        _feeds[subunit] = feed;
        Prune(old);
        return Build();
    }

    private IEnumerable<Link> Children(Link link) => _links.Where(other => other.Parent == link);

    private Link NewPipe(int reach) => _links[reach].Route.Existing is null ? _links[reach] : throw PartEdits.InTheGround(reach);

    // The links that end at the same joint as one does, through any of no length. The first is the one that brings the water.
    private List<Link> EndingWith(Link link)
    {
        while (link is { IsPoint: true, Parent: { } parent })
            link = parent;
        List<Link> ending = [link];
        for (int i = 0; i < ending.Count; i++)
            ending.AddRange(Children(ending[i]).Where(child => child.IsPoint));
        return ending;
    }

    private bool IsFree(Link? link) => link is not null && EndingWith(link).TrueForAll(one => one != _headWorks
        && one is not { IsPoint: true, Parent: null } && Children(one).Append(one).All(met => met.Route.Existing is null));

    private void MoveJoint(Link link, PlanPoint to)
    {
        foreach (var ending in EndingWith(link))
        {
            ending.Path[^1] = to;
            foreach (var child in Children(ending))
                child.Path[0] = to;
        }
    }

    private bool IsAfterHeadWorks(Link link) =>
        _headWorks is null || link.Parent is { } parent && (parent == _headWorks || IsAfterHeadWorks(parent));

    // The link that ends nearest to a place, once a main has been cut there if need be.
    private Link JointNearest(PlanPoint place)
    {
        var nearest = (from link in _links.Where(IsAfterHeadWorks)
                       from leg in Enumerable.Range(1, link.Path.Count - 1)
                       let at = new PlanSegment(link.Path[leg - 1], link.Path[leg]).Nearest(place)
                       orderby at.DistanceM(place)
                       select (Link: link, Leg: leg, At: at)).FirstOrDefault();
        if (nearest is not ({ } main, var corner, var cut))
            return _headWorks ?? _links[0];
        if (cut.DistanceM(main.End) <= SnapM)
            return main;
        if (cut.DistanceM(main.Path[0]) <= SnapM && main.Parent is { } before)
            return before;
        var head = new Link(main.Parent, main.Route with { Path = [.. main.Path[..corner].Where((at, i) => i == 0 || at != cut), cut] },
            main.Pipe);
        _links.Insert(_links.IndexOf(main), head);
        (main.Parent, main.Route, main.Path) =
            (head, main.Route with { Branches = false }, [cut, .. main.Path[corner..].SkipWhile(at => at == cut)]);
        return head;
    }

    // Takes out a dead end. Where that leaves a tee with only one way on, the pipe carries on instead.
    private void Prune(Link? link)
    {
        while (IsBare(link) && !Children(link!).Any())
        {
            _links.Remove(link!);
            link = link!.Parent;
        }
        if (!IsBare(link) || Children(link!).ToList() is not [var next])
            return;
        next.Route = next.Route with { Branches = false };
        if ((next.Pipe, next.Route.Kind, next.Route.Existing) != (link!.Pipe, link.Route.Kind, link.Route.Existing))
            return;
        (next.Parent, next.Route, next.Path) = (link.Parent, link.Route, [.. link.Path, .. next.Path.Skip(1)]);
        _links.Remove(link);

        bool IsBare(Link? one) => one is not null && one != _headWorks && !_feeds.Contains(one);
    }

    private Design Build()
    {
        var indices = _links.Index().ToDictionary(one => one.Item, one => one.Index);
        return _design with
        {
            Reaches = [.. _links.Select(link =>
                new Reach(link.Route with { Parent = link.Parent is null ? -1 : indices[link.Parent], Path = link.Path }, link.Pipe))],
            Subunits = [.. _design.Subunits.Zip(_feeds, (subunit, feed) => At(subunit, feed.End) with { Reach = indices[feed] })],
            HeadWorks = _headWorks is null ? _design.HeadWorks : _design.HeadWorks! with { Reach = indices[_headWorks] },
        };
    }

    private Subunit At(Subunit subunit, PlanPoint joint) =>
        _design.RowsOf(subunit.Field).Frame.From(_design.Frame, joint) is var valve
        && valve.DistanceM(subunit.Placement.Valve) > DesignRules.JoinM
            ? subunit.FedFrom(valve, _problem.Fields[subunit.Field].Crop, _problem.Practice) : subunit;

    /// <summary>A reach that knows its parent itself, so that others can be put in and taken out.</summary>
    private sealed class Link(Link? parent, Route route, Pipe pipe)
    {
        public Link? Parent { get; set; } = parent;

        /// <summary>Its own parent and path are not kept up.</summary>
        public Route Route { get; set; } = route;

        public List<PlanPoint> Path { get; set; } = route.Path is [var only] ? [only, only] : [.. route.Path];
        public Pipe Pipe => pipe;
        public PlanPoint End => Path[^1];

        /// <summary>A valve that stands on a fork has a reach of no length.</summary>
        public bool IsPoint => Path.Count == 2 && Path[0].DistanceM(End) <= DesignRules.JoinM;
    }
}
