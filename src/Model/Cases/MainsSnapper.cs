using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using NetTopologySuite.Operation.Distance;
using NetTopologySuite.Simplify;

namespace DripOpt.Model.Cases;

/// <summary>
/// Joins drawn mains into a tree from the source, closing the narrowest miss first. Each line is joined at one place only, so
/// lines that were drawn exactly stay as they are, however near they lie to others.
/// </summary>
internal sealed class MainsSnapper(IReadOnlyList<DrawnMain> mains, MapAnchor? anchor)
{
    // Map coordinates are rounded, so points this near are one.
    private const double SameM = 0.05, MostGapM = DrawnTree.SlipM + SameM;

    private const int Root = -1;

    // A point this near to a straight line is no corner. A plan has many such, at each summit and hollow, and they slow the router.
    private const double StraightM = 0.003;

    private readonly LineString[] _lines = [.. mains.Select(main =>
        DouglasPeuckerLineSimplifier.Simplify([.. main.Path.Select(FieldShapes.ToCoordinate)], StraightM, true)
            .Select(FieldShapes.ToPlan).ToLine())];


    private readonly List<Node> _nodes = [];
    private readonly List<Message> _snaps = [], _faults = [];

    // By main: the nodes that its legs lead to, once it is joined.
    private readonly List<Node>?[] _own = new List<Node>?[mains.Count];

    // Among misses that are as narrow, a line's start goes before its end, and that before its middle. The last is for a fixed order.
    private readonly PriorityQueue<Contact, (double Gap, int Rank, int Order)> _contacts = new();
    private int _offered;

    public DrawnTree Snap(PlanPoint source, PlanPoint? headWorks)
    {
        // The planner may start at the head works, and leave the pipe that feeds them to the optimiser.
        bool fromWorks = headWorks is { } works && (works.DistanceM(source) <= MostGapM || GapM(source) > MostGapM);
        var root = new Node(fromWorks ? headWorks!.Value : source, null, Root);
        string rootName = fromWorks && root.At.DistanceM(source) > MostGapM ? "the head works" : "the source";
        _nodes.Add(root);
        for (int main = 0; main < mains.Count; main++)
            Offer(main, Root, Nearest(main, root.At), root.At);
        while (_contacts.TryDequeue(out var contact, out _))
        {
            if (_own[contact.Main] is null)
                Join(contact, rootName);
        }
        ReportStray(root.At, source);
        var worksNode = headWorks is { } place && !fromWorks && _faults.Count == 0 ? PassThrough(place) : null;

        var (order, children) = (new List<Node> { root }, _nodes.ToLookup(node => node.Parent));
        for (int i = 0; i < order.Count; i++)
            order.AddRange(children[order[i]]);
        var legOf = order.Index().ToDictionary(node => node.Item, node => node.Index - 1);
        DrawnLeg[] legs =
            [.. order.Skip(1).Select(node => new DrawnLeg(legOf[node.Parent!], new(node.Parent!.At, node.At), mains[node.Main]))];
        var tree = new DrawnTree(legs, worksNode is null ? -1 : legOf[worksNode], _snaps, _faults);
        int[] ends = [.. order.Skip(1).Where(node => node.IsEnd).Select(node => legOf[node])];
        var (loop, crossings) = new DrawnLoops(tree, anchor).Find(ends);
        return tree with { Faults = loop is null ? _faults : [.. _faults, loop], Crossings = crossings };
    }

    private double GapM(PlanPoint point) => _lines.Min(line => line.Distance(point.ToShape()));

    private PlanPoint Nearest(int main, PlanPoint point) => DistanceOp.NearestPoints(_lines[main], point.ToShape())[0].ToPlan();

    private PlaceOnFarm Place(PlanPoint point) => new(anchor, point);

    private void Offer(int main, int parent, PlanPoint own, PlanPoint theirs)
    {
        if (own.DistanceM(theirs) is var gapM && gapM > MostGapM)
            return;
        int rank = Rank(main, own, first: 0, last: 1) + (parent == Root ? 0 : Rank(parent, theirs, first: 1, last: 0));
        _contacts.Enqueue(new(main, parent, own, theirs), (gapM <= SameM ? 0 : gapM, rank, _offered++));

        int Rank(int line, PlanPoint at, int first, int last) =>
            at.DistanceM(mains[line].Path[0]) <= SameM ? first : at.DistanceM(mains[line].Path[^1]) <= SameM ? last : 3;
    }

    private void OfferNeighbours(int parent)
    {
        var reach = _lines[parent].EnvelopeInternal.Copy();
        reach.ExpandBy(MostGapM);
        for (int main = 0; main < mains.Count; main++)
        {
            if (_own[main] is not null || !reach.Intersects(_lines[main].EnvelopeInternal))
                continue;
            foreach (var end in (PlanPoint[])[mains[main].Path[0], mains[main].Path[^1]])
                Offer(main, parent, end, Nearest(parent, end));
            foreach (var end in (PlanPoint[])[mains[parent].Path[^1], mains[parent].Path[0]])
                Offer(main, parent, Nearest(main, end), end);
            var nearest = IndexedFacetDistance.NearestPoints(_lines[main], _lines[parent]);
            Offer(main, parent, nearest[0].ToPlan(), nearest[1].ToPlan());
        }
    }

    // The line runs from the joint to each of its ends. The shorter way is an overshoot if it is no longer than a slip.
    private void Join(Contact contact, string rootName)
    {
        var (main, line) = (contact.Main, new LengthIndexedLine(_lines[contact.Main]));
        double gapM = contact.Own.DistanceM(contact.Theirs), alongM = line.Project(contact.Own.ToCoordinate());
        double[] endsM = [.. new[] { line.EndIndex, 0 }.OrderByDescending(endM => Math.Abs(endM - alongM))];
        double overM = Math.Abs(endsM[1] - alongM) is var shorterM && shorterM <= MostGapM ? shorterM : double.NaN;
        var joint = contact.Parent == Root
            ? _nodes[0] : Joint(_own[contact.Parent]!, contact.Theirs, isMiss: gapM > SameM || overM > SameM);
        _own[main] = [];
        foreach (double endM in endsM.Take(double.IsNaN(overM) ? 2 : 1))
        {
            // A corner that is nearer to the joint than the line has moved would make a kink.
            var points = line.ExtractLine(alongM, endM).Coordinates.Select(FieldShapes.ToPlan).ToList();
            double movedM = joint.At.DistanceM(contact.Own);
            var last = joint;
            foreach (var point in points.SkipWhile(point => point.DistanceM(contact.Own) <= 2 * movedM).DefaultIfEmpty(points[^1]))
            {
                if (point.DistanceM(last.At) > SameM)
                    last = Add(point, last, main);
            }
            last.IsEnd = true;
        }
        if (_own[main]!.Count == 0)
            _own[main]!.Add(joint);
        if (Math.Max(gapM, double.IsNaN(overM) ? 0 : overM) is > SameM and var missM)
        {
            string other = contact.Parent == Root ? rootName : $"\"{mains[contact.Parent].Name}\"";
            _snaps.Add(new MainSnapped(mains[main].Name, other, missM, Overshoots: missM > gapM, Place(joint.At)));
        }
        OfferNeighbours(main);
    }

    private Node Add(PlanPoint at, Node parent, int main)
    {
        var node = new Node(at, parent, main);
        _nodes.Add(node);
        _own[main]!.Add(node);
        return node;
    }

    // The node nearest to a point on some legs, made if need be. A miss beside a corner or an end was aimed at that.
    private Node Joint(IEnumerable<Node> legs, PlanPoint point, bool isMiss)
    {
        var (leg, at) = legs.Select(node => (node, At: new PlanSegment((node.Parent ?? node).At, node.At).Nearest(point)))
            .MinBy(foot => foot.At.DistanceM(point));
        var nearer = leg.Parent is { } start && start.At.DistanceM(at) < leg.At.DistanceM(at) ? start : leg;
        return nearer.At.DistanceM(at) <= (isMiss ? DrawnTree.SlipM : SameM) ? nearer : leg.Parent = Add(at, leg.Parent!, leg.Main);
    }

    // Only the nearest stray is named, since the others may well hang on it.
    private void ReportStray(PlanPoint root, PlanPoint source)
    {
        Geometry[] joined = [root.ToShape(), source.ToShape(), .. _lines.Where((_, main) => _own[main] is not null)];
        int[] strays = [.. Enumerable.Range(0, mains.Count).Where(main => _own[main] is null)];
        if (strays.Length == 0)
            return;
        var tree = new IndexedFacetDistance(joined[0].Factory.CreateGeometryCollection(joined));
        int nearest = strays.MinBy(main => tree.Distance(_lines[main]));
        var ends = tree.NearestPoints(_lines[nearest]);
        _faults.Add(new MainIsStray(mains[nearest].Name, ends[0].Distance(ends[1]), Place(ends[1].ToPlan()), strays.Length - 1));
    }

    // All water is filtered, so the mains pass through the head works before they fork.
    private Node? PassThrough(PlanPoint works)
    {
        var node = Joint(_nodes, works, isMiss: false);
        double gapM = node.At.DistanceM(works);
        if (gapM > MostGapM || node.Parent is null)
        {
            _faults.Add(new MainsMissHeadWorks(gapM, Place(node.At)));
            return null;
        }

        // A fork that is drawn just short of them was meant to be at them.
        var children = _nodes.ToLookup(one => one.Parent);
        for (var before = node.Parent; before is not null; before = before.Parent)
        {
            if (children[before].Count() == 1)
                continue;
            if (before.At.DistanceM(works) > MostGapM)
            {
                _faults.Add(new MainsForkTooSoon(Place(before.At)));
                return null;
            }
            (node, gapM) = (before, before.At.DistanceM(works));
        }
        node.At = works;
        if (gapM > SameM)
            _snaps.Add(new MainSnapped(mains[node.Main].Name, "the head works", gapM, Overshoots: false, Place(works)));
        return node;
    }

    /// <summary>Where a line comes near to one that is joined already: a point on each.</summary>
    private readonly record struct Contact(int Main, int Parent, PlanPoint Own, PlanPoint Theirs);

    /// <param name="main">That of the leg which leads to it.</param>
    private sealed class Node(PlanPoint at, Node? parent, int main)
    {
        public PlanPoint At { get; set; } = at;
        public Node? Parent { get; set; } = parent;
        public int Main => main;

        /// <summary>Whether a line was drawn to end here.</summary>
        public bool IsEnd { get; set; }
    }
}
