using System.Runtime.InteropServices;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Layouts;

/// <summary>A line along which a main could be laid.</summary>
/// <param name="Weight">What a metre of it counts for.</param>
internal readonly record struct Trench(PlanSegment Line, double Weight);

/// <summary>A stretch of trench that leaves a node.</summary>
/// <param name="CostM">Its length times its weight.</param>
/// <param name="Next">The node's next link, or -1.</param>
internal readonly record struct TrenchLink(int To, double CostM, int Next);

/// <summary>Possible trenches, joined into a graph wherever they meet.</summary>
internal sealed class TrenchGraph
{
    // Points nearer than this are one.
    private const double GrainM = 1e-4;

    // Points are filed by squares of this side, which is no round number, so that few lie near a square's edge.
    private const double CellM = 0.00731;

    [ThreadStatic]
    private static TrenchGraph? _reused;

    private readonly List<Line> _lines = [];
    private readonly List<Stop> _stops = [];
    private readonly Dictionary<long, int> _nodes = [];

    private TrenchGraph()
    {
    }

    public List<PlanPoint> Points { get; } = [];

    /// <summary>By node, the first of its <see cref="Links"/>, or -1.</summary>
    public List<int> FirstLinks { get; } = [];

    public List<TrenchLink> Links { get; } = [];

    /// <summary>For each settled line, its nodes from its start to its end.</summary>
    public List<int[]> Settled { get; } = [];

    /// <summary>A search routes thousands of trees, so each thread has one graph, which lasts until it asks for the next.</summary>
    /// <param name="fences">These meet each other only at their ends.</param>
    /// <param name="links">These are joined at their ends alone, whatever they cross.</param>
    /// <param name="ends">Points that must be nodes, such as valves.</param>
    /// <param name="settled">Pipes that are there already. They get nodes where trenches meet them, but no links.</param>
    public static TrenchGraph Of(
        PlanSegment[] fences, List<Trench> trenches, Trench[] links, PlanPoint[] ends, PlanSegment[]? settled = null)
    {
        var graph = _reused ??= new();
        graph.Clear();
        foreach (var end in ends)
            graph.Node(end);
        foreach (var (line, weight) in trenches)
            graph.Add(line, weight, Kind.Trench);
        foreach (var line in settled ?? [])
            graph.Add(line, 0, Kind.Settled);
        foreach (var (line, weight) in links)
            graph.Link(graph.Node(line.From), graph.Node(line.To), weight);
        int endNodes = graph.Points.Count;
        foreach (var edge in fences)
            graph.Add(edge, 1, Kind.Fence);
        graph.StopAtEnds(endNodes);
        graph.StopAtCrossings();
        graph.LinkStops();
        return graph;
    }

    /// <summary>A second node in the same place, from which the same trenches lead.</summary>
    public int Twin(int node)
    {
        Points.Add(Points[node]);
        FirstLinks.Add(FirstLinks[node]);
        return Points.Count - 1;
    }

    public int Node(PlanPoint point)
    {
        for (long x = Cell(point.XM - GrainM), lastX = Cell(point.XM + GrainM); x <= lastX; x++)
        {
            for (long y = Cell(point.YM - GrainM), lastY = Cell(point.YM + GrainM); y <= lastY; y++)
            {
                if (_nodes.TryGetValue(Key(x, y), out int node))
                    return node;
            }
        }
        Points.Add(point);
        FirstLinks.Add(-1);
        return _nodes[Key(Cell(point.XM), Cell(point.YM))] = Points.Count - 1;

        static long Cell(double metres) => double.ConvertToIntegerNative<long>(Math.Round(metres * (1 / CellM)));

        // No farm is so many squares across.
        static long Key(long x, long y) => x * 1_000_000_007 + y;
    }

    private void Clear()
    {
        _lines.Clear();
        _stops.Clear();
        _nodes.Clear();
        Points.Clear();
        FirstLinks.Clear();
        Links.Clear();
        Settled.Clear();
    }

    private void Add(PlanSegment way, double weight, Kind kind)
    {
        if (kind != Kind.Settled && way.LengthM <= GrainM)
            return;
        var line = new Line { Way = way, Weight = weight, Kind = kind, Box = Box.Of(way).Grown(GrainM), LastStop = -1 };
        AddStop(ref line, 0, Node(way.From));
        AddStop(ref line, 1, Node(way.To));
        _lines.Add(line);
    }

    private void AddStop(ref Line line, double share, int node)
    {
        _stops.Add(new(share, node, line.LastStop));
        line.LastStop = _stops.Count - 1;
        line.Stops++;
    }

    // Wherever an end lies on a line, so that lines which overlap share their points.
    private void StopAtEnds(int endNodes)
    {
        var points = CollectionsMarshal.AsSpan(Points);
        var (nodes, ysM) = (new int[endNodes], new double[endNodes]);
        for (int node = 0; node < endNodes; node++)
            (nodes[node], ysM[node]) = (node, points[node].YM);
        Array.Sort(ysM, nodes);
        foreach (ref var line in CollectionsMarshal.AsSpan(_lines))
        {
            var (from, to) = line.Way;
            double lengthM = line.Way.LengthM, x = (to.XM - from.XM) / lengthM, y = (to.YM - from.YM) / lengthM;
            int first = Array.BinarySearch(ysM, line.Box.LowYM) is var found && found < 0 ? ~found : found;
            for (int at = first; at < endNodes && ysM[at] <= line.Box.HighYM; at++)
            {
                double eastM = points[nodes[at]].XM - from.XM, northM = ysM[at] - from.YM, alongM = eastM * x + northM * y;
                if (Math.Abs(eastM * y - northM * x) < GrainM / 10 && alongM > GrainM && alongM < lengthM - GrainM)
                    AddStop(ref line, alongM / lengthM, nodes[at]);
            }
        }
    }

    // A sweep by rising y: each line is held only against those that start before it ends.
    private void StopAtCrossings()
    {
        var lines = CollectionsMarshal.AsSpan(_lines);
        var (order, southsM) = (new int[lines.Length], new double[lines.Length]);
        for (int line = 0; line < lines.Length; line++)
            (order[line], southsM[line]) = (line, lines[line].Box.LowYM);
        Array.Sort(southsM, order);
        for (int at = 0; at < order.Length; at++)
        {
            ref var one = ref lines[order[at]];
            for (int next = at + 1; next < order.Length && southsM[next] <= one.Box.HighYM; next++)
            {
                ref var other = ref lines[order[next]];
                if (other.Box.LowXM > one.Box.HighXM || other.Box.HighXM < one.Box.LowXM
                    || one.Kind == Kind.Fence && other.Kind == Kind.Fence || one.Way.Meets(other.Way) is not { } meeting)
                    continue;
                int node = Node(one.Way.At(meeting.Own));
                AddStop(ref one, meeting.Own, node);
                AddStop(ref other, meeting.Other, node);
            }
        }
    }

    private void LinkStops()
    {
        var (shares, nodes) = (Array.Empty<double>(), Array.Empty<int>());
        var stops = CollectionsMarshal.AsSpan(_stops);
        foreach (ref var line in CollectionsMarshal.AsSpan(_lines))
        {
            if (shares.Length < line.Stops)
                (shares, nodes) = (new double[2 * line.Stops], new int[2 * line.Stops]);
            for (int stop = line.LastStop, at = line.Stops - 1; stop >= 0; stop = stops[stop].Before, at--)
                (shares[at], nodes[at]) = (stops[stop].Share, stops[stop].Node);
            Array.Sort(shares, nodes, 0, line.Stops);
            if (line.Kind == Kind.Settled)
                Settled.Add(nodes[..line.Stops]);
            for (int at = 1; at < line.Stops && line.Kind != Kind.Settled; at++)
                Link(nodes[at - 1], nodes[at], line.Weight);
        }
    }

    // Where trenches overlap, only the cheapest is kept.
    private void Link(int from, int to, double weight)
    {
        if (to == from)
            return;
        double costM = weight * Points[from].DistanceM(Points[to]);
        var links = CollectionsMarshal.AsSpan(Links);
        for (int link = FirstLinks[from]; link >= 0; link = links[link].Next)
        {
            if (links[link].To != to)
                continue;

            // Links are made in pairs, one each way.
            if (costM < links[link].CostM)
                (links[link], links[link ^ 1]) = (links[link] with { CostM = costM }, links[link ^ 1] with { CostM = costM });
            return;
        }
        Links.Add(new(to, costM, FirstLinks[from]));
        Links.Add(new(from, costM, FirstLinks[to]));
        (FirstLinks[from], FirstLinks[to]) = (Links.Count - 2, Links.Count - 1);
    }

    private enum Kind
    {
        Fence,
        Trench,
        Settled,
    }

    private struct Line
    {
        public PlanSegment Way;
        public Box Box;
        public double Weight;
        public Kind Kind;
        public int LastStop, Stops;
    }

    /// <summary>A node on a line, by its share of the line's length.</summary>
    /// <param name="Before">The stop that was found on that line before it, or -1.</param>
    private readonly record struct Stop(double Share, int Node, int Before);
}
