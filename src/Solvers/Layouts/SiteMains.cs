using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Messages;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// Mains over a whole site whose fields have their row directions chosen: through each field's trenches, by the ways between
/// them, and past the head works, from any that the planner has drawn. It keeps what does not depend on the valves, and any number
/// of threads may use it.
/// </summary>
internal sealed class SiteMains
{
    // Fields whose rows are this near to parallel, and whose borders are this near to each other, are dug as one.
    private const double ParallelDeg = 0.5, SeamM = 0.1;

    // Head works this near to the source are at the source.
    private const double SamePlaceM = 0.05;

    // The pipe between the control head and a fork right beside it, so that the fork is counted as a tee.
    private const double NeckM = 0.2;

    private readonly RowFrame _frame;
    private readonly IReadOnlyList<(FieldProblem Field, RowFrame Frame)> _fields;
    private readonly Tract[] _tracts;
    private readonly SiteWays _ways;
    private readonly DrawnWays? _drawn;
    private readonly Routing _usual;
    private readonly PlanPoint _source, _headWorks;

    /// <param name="frame">The frame to give routes in.</param>
    public SiteMains(DesignProblem problem, RowFrame frame, IReadOnlyList<(FieldProblem Field, RowFrame Frame)> fields)
    {
        (_frame, _fields, _source) = (frame, fields, frame.FromField(problem.Source.Location));
        (_usual, _drawn) = (Routing.Of(problem), problem.Case.Layout.Mains.Count == 0 ? null : new(problem.Case, frame));
        _headWorks = HasOwnHeadWorks(problem) ? frame.FromField(problem.Case.Water.HeadWorks!.Value) : _source;
        _tracts = [.. Enumerable.Range(0, fields.Count)
            .GroupBy(i => fields.First(first => AreParallel(first.Frame, fields[i].Frame)).Frame)
            .Select(group =>
                new Tract(group.Key, [.. group], Ground(problem, group.Key, [.. group.Select(i => fields[i].Field)])))];
        _ways = new(problem.Case.Site, frame,
            [.. _tracts.SelectMany(tract =>
                tract.Ground.Parts.Select(part => part.Moved(point => frame.From(tract.Frame, point))))],
            Starts, _drawn?.Lines ?? []);
    }

    private PlanPoint[] Starts => _headWorks == _source ? [_source] : [_source, _headWorks];

    /// <summary>Whether the case puts the head works somewhere other than the source.</summary>
    public static bool HasOwnHeadWorks(DesignProblem problem) =>
        problem.Case.Water.HeadWorks?.DistanceM(problem.Source.Location) > SamePlaceM;

    /// <summary>Null if the keep-outs leave no way to some valve.</summary>
    /// <param name="valves">Each field's, in its own frame.</param>
    public Mains? To(IReadOnlyList<IReadOnlyList<Valve>> valves, Routing? routing = null)
    {
        var graph = Graph(valves, routing ??= _usual);
        if (Grow(graph, [.. valves.SelectMany((own, field) => Moved(own, field, _frame))], routing) is not { } mains)
            return null;
        mains = WithNeck(mains);
        return _headWorks == _source ? mains : Trunk(graph) is { } trunk ? mains.Behind(trunk) : null;
    }

    /// <summary>What <see cref="To"/> cannot reach; null if it reaches all.</summary>
    public Message? WhyUnreachable(IReadOnlyList<IReadOnlyList<Valve>> valves)
    {
        var graph = Graph(valves, _usual);
        if (Trunk(graph) is null)
            return new HeadWorksAreCutOff();
        string[] names = [.. _fields.Where((_, field) => Grow(graph, [.. Moved(valves[field], field, _frame)], _usual) is null)
            .Select(one => one.Field.Name)];
        return names.Length == 0 ? null : new FieldsAreCutOff(_fields.Count == 1 ? [] : names);
    }

    private static bool AreParallel(RowFrame one, RowFrame other) =>
        Math.Abs(Math.IEEERemainder(one.DirectionDeg - other.DirectionDeg, 180)) < ParallelDeg;

    private static SupplyGround Ground(DesignProblem problem, RowFrame frame, FieldProblem[] fields)
    {
        var land = FieldShapes.Union(fields.SelectMany(field => field.Land.Boundary));
        if (fields.Length > 1)
            land = land.Outset(SeamM).Inset(SeamM).Difference(FieldShapes.Union(problem.Case.Site.KeepOut));
        return new(land.ToParts().Select(part => part.Moved(frame.FromField)));
    }

    // Where the tree forks at its very start, the trunk becomes the first stretch of its greatest branch.
    private static Mains WithNeck(Mains mains)
    {
        if (mains.Routes is not [{ LengthM: < SamePlaceM } trunk, { Path: var greatest }, ..] || mains.RouteTo.Contains(0))
            return mains;
        var tee = greatest[0].Toward(greatest[1], Math.Min(0.5, NeckM / greatest[0].DistanceM(greatest[1])));
        return mains with
        {
            Routes = [.. mains.Routes.Select((route, i) => i == 0 ? route with { Path = [trunk.Path[0], tee] }
                : route.Parent == 0 ? route with { Path = [tee, .. route.Path.Skip(i == 1 ? 1 : 0)] } : route)],
        };
    }

    private Mains? Grow(TrenchGraph graph, Valve[] valves, Routing routing) =>
        SupplyTree.Grow(graph, _headWorks, _headWorks, valves, routing, _drawn);

    private IReadOnlyList<Route>? Trunk(TrenchGraph graph) => _drawn is { Trunk: [_, ..] drawn } ? drawn
        : SupplyTree.Grow(graph, _source, _source, [Valve.Bare(_headWorks)], _usual)?.Routes;

    // A trench from each valve runs across the rows as far as the nearest drawn main, and half as far again for one that slants.
    private double RunOnM(PlanPoint[] valves) =>
        _drawn is { Lines: [_, ..] lines } ? 1.5 * valves.Select(valve => Region.DistanceM(lines, valve)).DefaultIfEmpty().Max() : 0;

    private IEnumerable<Valve> Moved(IEnumerable<Valve> valves, int field, RowFrame frame) =>
        valves.Select(valve => valve.Moved(point => frame.From(_fields[field].Frame, point)));

    private TrenchGraph Graph(IReadOnlyList<IReadOnlyList<Valve>> valves, Routing routing)
    {
        PlanPoint[] ends = [.. valves.SelectMany((own, field) => Moved(own, field, _frame)).Select(valve => valve.At)];
        Trench[] inside = [.. _tracts.SelectMany(tract => FieldTrenches
            .Within(tract.Ground.Fence, [.. Entries(tract)], [.. tract.Fields.SelectMany(i => Moved(valves[i], i, tract.Frame))], routing,
                RunOnM(ends))
            .Select(trench => trench with { Line = trench.Line.Moved(point => _frame.From(tract.Frame, point)) }))];
        return TrenchGraph.Of([.. _ways.Fields.SelectMany(field => field.Edges)], [.. inside, .. _ways.Lanes],
            [.. _ways.Links, .. _ways.LinksFrom(inside), .. _ways.LinksTo(ends)], [.. Starts, .. ends], _drawn?.Lines);
    }

    // A new pipe may also carry on from where a drawn main ends.
    private IEnumerable<PlanPoint> Entries(Tract tract) => Starts.Select(start => tract.Frame.From(_frame, start))
        .SelectMany(start => tract.Ground.Fence.Holds(start) ? [start]
            : tract.Ground.Parts.Select(part => Landmark.Round(part).LinkFrom(start).To))
        .Concat((_drawn?.Ends ?? []).Select(end => tract.Frame.From(_frame, end)).Where(tract.Ground.Fence.Holds));

    /// <summary>The fields whose rows run one way, with their ground in that frame.</summary>
    private sealed record Tract(RowFrame Frame, int[] Fields, SupplyGround Ground);
}
