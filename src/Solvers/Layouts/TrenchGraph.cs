using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// Where an installer would dig: between rows, across them beside a manifold or square to them, and along the boundary.
/// </summary>
internal sealed class TrenchGraph
{
    // What a metre counts for. Beside a manifold the trench is there already; elsewhere, crossing rows is a nuisance.
    private const double BesideManifold = 0.8, AcrossRows = 1.12, OffTheField = 1.5;

    // Points nearer than this are one.
    private const double GrainM = 1e-4;

    private readonly SupplyGround _ground;
    private readonly List<(PlanSegment Line, double Weight, List<double> Stops)> _lines = [];
    private readonly Dictionary<(long, long), int> _nodes = [];

    /// <param name="valves">Each with the line that runs through it beside its manifold.</param>
    public TrenchGraph(SupplyGround ground, IReadOnlyList<(PlanPoint At, PlanSegment Beside)> valves)
    {
        _ground = ground;
        foreach (var edge in ground.Fence.Edges)
            Add(edge, 1);
        int fenceLines = _lines.Count;
        foreach (var bridge in ground.Bridges)
            Add(bridge, OffTheField);
        PlanPoint[] ends = [ground.Hub, .. valves.Select(valve => valve.At)];
        foreach (var end in ends.Skip(1).Where(end => !ground.Fence.Holds(end)))
            Add(new(end, ground.Nearest(end)), OffTheField);

        double reachM = ground.Fence.Edges.Sum(edge => edge.LengthM),
            acrossM = Math.Max(50, valves.Max(valve => valve.Beside.LengthM));
        PlanPoint[] starts = [ground.Hub, .. ground.Bridges.SelectMany(bridge => new[] { bridge.From, bridge.To })];
        foreach (double yM in ends.Concat(starts).Select(end => end.YM).Distinct())
        {
            foreach (var (fromXM, toXM) in ground.Fence.Inside(yM))
                Add(new(new(fromXM, yM), new(toXM, yM)), 1);
        }
        foreach (var start in starts)
            AddInside(new(start with { YM = start.YM - reachM }, start with { YM = start.YM + reachM }), AcrossRows);
        foreach (var (at, beside) in valves)
        {
            if (beside.LengthM == 0)
            {
                AddInside(new(at with { YM = at.YM - acrossM }, at with { YM = at.YM + acrossM }), AcrossRows);
                continue;
            }
            AddInside(beside, BesideManifold);
            AddInside(new(beside.From, beside.At(-acrossM / beside.LengthM)), AcrossRows);
            AddInside(new(beside.To, beside.At(1 + acrossM / beside.LengthM)), AcrossRows);
        }
        Join(fenceLines, [.. ends, .. _lines.Skip(fenceLines).SelectMany(line => new[] { line.Line.From, line.Line.To })]);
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

    private void Add(PlanSegment line, double weight)
    {
        if (line.LengthM > GrainM)
            _lines.Add((line, weight, [0, 1]));
    }

    private void AddInside(PlanSegment line, double weight)
    {
        double[] shares = [0, .. _ground.Fence.Crossings(line).Order(), 1];
        foreach (var piece in shares.Zip(shares.Skip(1), (from, to) => new PlanSegment(line.At(from), line.At(to))))
        {
            if (_ground.Fence.Holds(piece.At(0.5)))
                Add(piece, weight);
        }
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
                if (to == from)
                    continue;
                Links[from].Add((to, weight));
                Links[to].Add((from, weight));
                from = to;
            }
        }
    }
}
