using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// Grows mains and submains through the trenches, nearest valve first. A branch pays for part of the way back to the source
/// too, which trades a little pipe for much less friction (the Prim–Dijkstra trade-off of Alpert et al., 1995).
/// </summary>
internal sealed class SupplyTree
{
    // The length of pipe that an elbow is as dear as.
    private const double BendM = 6;

    // A trench that passes this near a shunned place counts for this much more.
    private const double ShunnedWithinM = 2, ShunnedM = 1000;

    private readonly Routing _routing;
    private readonly TrenchGraph _graph;
    private readonly int[] _parents;
    private readonly double[] _costsM, _fromSourceM;
    private readonly List<int>?[] _children;
    private readonly PriorityQueue<int, double> _queue = new();

    private SupplyTree(TrenchGraph graph, Routing routing)
    {
        int count = graph.Points.Count;
        (_graph, _parents, _fromSourceM, _children) = (graph, new int[count], new double[count], new List<int>?[count]);
        (_routing, _costsM) = (routing, new double[count]);
        Array.Fill(_costsM, double.MaxValue);
    }

    /// <summary>Null if some valve cannot be reached.</summary>
    /// <param name="hub">Where the tree starts in the graph. A straight pipe leads there from the source.</param>
    public static Mains? Grow(TrenchGraph graph, PlanPoint source, PlanPoint hub, IReadOnlyList<Valve> valves, Routing routing)
    {
        int[] nodes = [.. valves.Select(valve => graph.Node(valve.At))];
        int root = graph.Node(hub);
        var tree = new SupplyTree(graph, routing);
        if (!tree.Grow(root, nodes))
            return null;
        var (routes, routeTo) =
            tree.Routes(source, root, nodes.Zip(valves).ToLookup(pair => pair.First, pair => pair.Second.FlowMlph));
        return new(routes, [.. nodes.Select(node => routeTo[node])]);
    }

    private bool Grow(int hub, int[] valves)
    {
        (_parents[hub], _costsM[hub], _children[hub]) = (-1, 0, []);
        _queue.Enqueue(hub, 0);
        bool[] isValve = new bool[_parents.Length];
        foreach (int valve in valves)
            isValve[valve] = true;
        while (Array.Exists(valves, valve => _children[valve] is null))
        {
            if (NearestWaiting(isValve) is not { } next)
                return false;
            var branch = new Stack<int>();
            for (int node = next; _children[node] is null; node = _parents[node])
                branch.Push(node);
            foreach (int node in branch)
            {
                int parent = _parents[node];
                _children[parent]!.Add(node);
                _fromSourceM[node] = _fromSourceM[parent] + _graph.Points[parent].DistanceM(_graph.Points[node]);
                (_children[node], _costsM[node]) = ([], _routing.WayBack * _fromSourceM[node]);
                _queue.Enqueue(node, _costsM[node]);
            }
        }
        return true;
    }

    // Dijkstra's search, from what has just joined the tree. It goes no further than the next valve, and carries on from there.
    private int? NearestWaiting(bool[] isValve)
    {
        while (_queue.TryDequeue(out int node, out double costM))
        {
            if (costM > _costsM[node])
                continue;
            if (isValve[node] && _children[node] is null)
                return node;
            var at = _graph.Points[node];
            foreach (var (next, lengthM, weight) in _graph.Links[node])
            {
                double throughM = costM + weight * lengthM;
                if (_children[next] is not null || throughM >= _costsM[next])
                    continue;
                var to = _graph.Points[next];
                throughM += (_parents[node] >= 0 && Bends(_graph.Points[_parents[node]], at, to) ? BendM : 0) + ShunningM(new(at, to));
                if (throughM < _costsM[next])
                {
                    (_costsM[next], _parents[next]) = (throughM, node);
                    _queue.Enqueue(next, throughM);
                }
            }
        }
        return null;
    }

    private double ShunningM(PlanSegment line)
    {
        for (int i = 0; i < _routing.Shunned.Count; i++)
        {
            if (line.Nearest(_routing.Shunned[i]).SquareDistanceM2(_routing.Shunned[i]) < ShunnedWithinM * ShunnedWithinM)
                return ShunnedM;
        }
        return 0;
    }

    // By more than a pipe would flex.
    private static bool Bends(PlanPoint from, PlanPoint at, PlanPoint to) =>
        (at.XM - from.XM) * (to.XM - at.XM) + (at.YM - from.YM) * (to.YM - at.YM)
            < 0.97 * Math.Sqrt(from.SquareDistanceM2(at) * at.SquareDistanceM2(to));

    // A route ends at each valve and each fork. The branch with most flow carries on, as a main until its last fork.
    private (List<Route> Routes, Dictionary<int, int> RouteTo) Routes(PlanPoint source, int hub, ILookup<int, long> flowsAt)
    {
        var order = new List<int> { hub };
        for (int i = 0; i < order.Count; i++)
            order.AddRange(_children[order[i]]!);
        var beyond = new (long Flow, bool Forks)[_parents.Length];
        foreach (int node in Enumerable.Reverse(order))
        {
            beyond[node].Flow = flowsAt.Contains(node) ? flowsAt[node].Sum() : 0;
            foreach (int child in _children[node]!)
                beyond[node] = (beyond[node].Flow + beyond[child].Flow, _children[node]!.Count > 1 || beyond[child].Forks);
        }

        List<Route> routes = [];
        Dictionary<int, int> routeTo = [];
        var starts = new Stack<(int Parent, int Node, bool Branches)>([(-1, hub, false)]);
        while (starts.TryPop(out var start))
        {
            int node = start.Node;
            List<PlanPoint> path = [start.Parent < 0 ? source : routes[start.Parent].Path[^1], _graph.Points[node]];
            while (!flowsAt.Contains(node) && _children[node] is [int only])
            {
                var to = _graph.Points[node = only];
                if (path[^2].DistanceM(path[^1]) + path[^1].DistanceM(to) - path[^2].DistanceM(to) < 1e-9)
                    path.RemoveAt(path.Count - 1);
                path.Add(to);
            }
            bool main = start.Parent < 0 || routes[start.Parent].Kind == PipeKind.Main && beyond[node].Forks;
            routeTo[node] = routes.Count;
            routes.Add(new(start.Parent, main ? PipeKind.Main : PipeKind.Submain, path, start.Branches));
            foreach (var (rank, child) in _children[node]!.OrderByDescending(child => beyond[child].Flow).Index().Reverse())
                starts.Push((routeTo[node], child, rank > 0));
        }
        return (routes, routeTo);
    }
}
