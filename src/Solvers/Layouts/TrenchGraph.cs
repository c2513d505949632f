using DripOpt.Model.Checking;
using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Layouts;

/// <summary>A line along which a main could be laid.</summary>
/// <param name="Weight">What a metre of it counts for.</param>
internal readonly record struct Trench(PlanSegment Line, double Weight);

/// <summary>Possible trenches, joined into a graph wherever they meet.</summary>
internal sealed class TrenchGraph
{
    // Points nearer than this are one.
    private const double GrainM = 1e-4;

    // Points are filed by squares of this side, which is no round number, so that few lie near a square's edge.
    private const double CellM = 0.00731;

    private readonly List<(PlanSegment Line, double Weight, List<double> Stops)> _lines = [];
    private readonly Dictionary<long, int> _nodes = [];
    private readonly int _firstSettled;

    /// <param name="fences">These meet each other only at their ends.</param>
    /// <param name="links">These are joined at their ends alone, whatever they cross.</param>
    /// <param name="ends">Points that must be nodes, such as valves.</param>
    /// <param name="settled">Pipes that are there already. They get nodes where trenches meet them, but no links.</param>
    public TrenchGraph(IEnumerable<PlanSegment> fences, IEnumerable<Trench> trenches, IReadOnlyList<Trench> links,
        PlanPoint[] ends, PlanSegment[]? settled = null)
    {
        foreach (var edge in fences)
            Add(new(edge, 1));
        int fenceLines = _lines.Count;
        foreach (var trench in trenches)
            Add(trench);
        _firstSettled = _lines.Count;
        foreach (var line in settled ?? [])
            _lines.Add((line, 0, [0, 1]));
        var lines = _lines.Skip(fenceLines).Select(line => line.Line).Concat(links.Select(link => link.Line));
        Join(fenceLines, [.. ends.Concat(lines.SelectMany(line => new[] { line.From, line.To })).Distinct()]);
        foreach (var (line, weight) in links)
            Link(Node(line.From), Node(line.To), weight);
    }

    public List<PlanPoint> Points { get; } = [];

    /// <summary>For each point, its neighbours, how far each is and what a metre toward it counts for.</summary>
    public List<List<(int Node, double LengthM, double Weight)>> Links { get; } = [];

    /// <summary>For each settled line, its nodes from its start to its end.</summary>
    public List<int[]> Settled { get; } = [];

    /// <summary>A second node in the same place, from which the same trenches lead.</summary>
    public int Twin(int node)
    {
        Points.Add(Points[node]);
        Links.Add(Links[node]);
        return Points.Count - 1;
    }

    public int Node(PlanPoint point)
    {
        for (long x = Cell(point.XM - GrainM); x <= Cell(point.XM + GrainM); x++)
        {
            for (long y = Cell(point.YM - GrainM); y <= Cell(point.YM + GrainM); y++)
            {
                if (_nodes.TryGetValue(Key(x, y), out int node))
                    return node;
            }
        }
        Points.Add(point);
        Links.Add([]);
        return _nodes[Key(Cell(point.XM), Cell(point.YM))] = Points.Count - 1;

        static long Cell(double metres) => (long)Math.Round(metres / CellM);

        // No farm is so many squares across.
        static long Key(long x, long y) => x * 1_000_000_007 + y;
    }

    private void Add(Trench trench)
    {
        if (trench.Line.LengthM > GrainM)
            _lines.Add((trench.Line, trench.Weight, [0, 1]));
    }

    private void Link(int from, int to, double weight)
    {
        if (to == from)
            return;
        double lengthM = Math.Sqrt(Points[from].SquareDistanceM2(Points[to]));
        Links[from].Add((to, lengthM, weight));
        Links[to].Add((from, lengthM, weight));
    }

    // Lines are cut where they cross, and wherever an end lies on one, so that lines which overlap share their points.
    private void Join(int fenceLines, PlanPoint[] ends)
    {
        foreach (var end in ends)
            Node(end);
        Box[] boxes = [.. _lines.Select(line => Box.Of(line.Line).Grown(GrainM))];
        for (int i = 0; i < _lines.Count; i++)
        {
            var (line, _, stops) = _lines[i];
            for (int j = Math.Max(i + 1, fenceLines); j < _lines.Count; j++)
            {
                if (boxes[i].Meets(boxes[j]) && line.Meets(_lines[j].Line) is { } meeting)
                {
                    stops.Add(meeting.Own);
                    _lines[j].Stops.Add(meeting.Other);
                }
            }
            double lengthM = line.LengthM, x = (line.To.XM - line.From.XM) / lengthM, y = (line.To.YM - line.From.YM) / lengthM;
            foreach (var end in ends)
            {
                double eastM = end.XM - line.From.XM, northM = end.YM - line.From.YM, alongM = eastM * x + northM * y;
                if (Math.Abs(eastM * y - northM * x) < GrainM / 10 && alongM > 0 && alongM < lengthM)
                    stops.Add(alongM / lengthM);
            }
        }
        foreach (var (line, _, stops) in _lines.Skip(_firstSettled))
            Settled.Add([.. stops.Order().Select(stop => Node(line.At(stop)))]);
        foreach (var (line, weight, stops) in _lines.Take(_firstSettled))
        {
            stops.Sort();
            int from = Node(line.From);
            foreach (double stop in stops)
            {
                int to = Node(line.At(stop));
                Link(from, to, weight);
                from = to;
            }
        }
    }
}
