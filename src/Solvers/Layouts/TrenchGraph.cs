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

    private readonly List<(PlanSegment Line, double Weight, List<double> Stops)> _lines = [];
    private readonly Dictionary<(long, long), int> _nodes = [];

    /// <param name="fences">These meet each other only at their ends.</param>
    /// <param name="links">These are joined at their ends alone, whatever they cross.</param>
    /// <param name="ends">Points that must be nodes, such as valves.</param>
    public TrenchGraph(IEnumerable<PlanSegment> fences, IEnumerable<Trench> trenches, IReadOnlyList<Trench> links,
        PlanPoint[] ends)
    {
        foreach (var edge in fences)
            Add(new(edge, 1));
        int fenceLines = _lines.Count;
        foreach (var trench in trenches)
            Add(trench);
        var lines = _lines.Skip(fenceLines).Select(line => line.Line).Concat(links.Select(link => link.Line));
        Join(fenceLines, [.. ends.Concat(lines.SelectMany(line => new[] { line.From, line.To })).Distinct()]);
        foreach (var (line, weight) in links)
            Link(Node(line.From), Node(line.To), weight);
    }

    public List<PlanPoint> Points { get; } = [];

    /// <summary>For each point, its neighbours and what a metre toward each counts for.</summary>
    public List<List<(int Node, double Weight)>> Links { get; } = [];

    public int Node(PlanPoint point)
    {
        long x = (long)Math.Round(point.XM / GrainM), y = (long)Math.Round(point.YM / GrainM);
        for (int near = 0; near < 9; near++)
        {
            if (_nodes.TryGetValue((x + (near % 3 + 1) % 3 - 1, y + (near / 3 + 1) % 3 - 1), out int node))
                return node;
        }
        Points.Add(point);
        Links.Add([]);
        return _nodes[(x, y)] = Points.Count - 1;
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
        Links[from].Add((to, weight));
        Links[to].Add((from, weight));
    }

    // Lines are cut where they cross, and wherever an end lies on one, so that lines which overlap share their points.
    private void Join(int fenceLines, PlanPoint[] ends)
    {
        foreach (var end in ends)
            Node(end);
        for (int i = 0; i < _lines.Count; i++)
        {
            var (line, _, stops) = _lines[i];
            for (int j = Math.Max(i + 1, fenceLines); j < _lines.Count; j++)
            {
                if (line.Meets(_lines[j].Line) is { } meeting)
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
        foreach (var (line, weight, stops) in _lines)
        {
            stops.Sort();
            int from = Node(line.From);
            foreach (int to in stops.Select(stop => Node(line.At(stop))))
            {
                Link(from, to, weight);
                from = to;
            }
        }
    }
}
