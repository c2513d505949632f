using DripOpt.Model.Cases;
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

    // By node, for those that a drawn main leads to.
    private readonly Dictionary<int, DrawnStop> _drawn = [];

    private SupplyTree(TrenchGraph graph, Routing routing)
    {
        int count = graph.Points.Count;
        (_graph, _parents, _fromSourceM, _children) = (graph, new int[count], new double[count], new List<int>?[count]);
        (_routing, _costsM) = (routing, new double[count]);
        Array.Fill(_costsM, double.MaxValue);
    }

    /// <summary>Null if some valve cannot be reached.</summary>
    /// <param name="hub">Where the tree starts in the graph. A straight pipe leads there from the source.</param>
    /// <param name="drawn">Mains from the hub that are there before any valve is joined.</param>
    public static Mains? Grow(TrenchGraph graph, PlanPoint source, PlanPoint hub, IReadOnlyList<Valve> valves, Routing routing,
        DrawnWays? drawn = null)
    {
        int[] nodes = [.. valves.Select(valve => graph.Node(valve.At))];
        int root = graph.Node(hub);
        var stops = drawn?.Through(graph, root, nodes) ?? [];
        var tree = new SupplyTree(graph, routing);
        tree.Plant(root, stops);
        if (!tree.Grow(nodes))
            return null;
        var unused = tree.Prune(stops, nodes);
        var (routes, routeTo) =
            tree.Routes(source, root, nodes.Zip(valves).ToLookup(pair => pair.First, pair => pair.Second.FlowMlph));
        var mains = new Mains(routes, [.. nodes.Select(node => routeTo[node])]);
        return drawn?.Without(mains, unused) ?? mains;
    }

    // The way back along a drawn main is free, so that no branch takes a short cut past the planner's route.
    private void Plant(int hub, List<DrawnStop> stops)
    {
        (_parents[hub], _costsM[hub], _children[hub]) = (-1, 0, []);
        _queue.Enqueue(hub, 0);
        foreach (var stop in stops)
        {
            (_parents[stop.Node], _costsM[stop.Node], _children[stop.Node], _drawn[stop.Node]) = (stop.Parent, 0, [], stop);
            _children[stop.Parent]!.Add(stop.Node);
            _queue.Enqueue(stop.Node, 0);
        }
    }

    // Takes out the drawn stretches that feed nothing, and returns them.
    private List<(DrawnMain Main, PlanSegment Line)> Prune(List<DrawnStop> stops, int[] valves)
    {
        var unused = new List<(DrawnMain, PlanSegment)>();
        foreach (var (node, parent, main, _) in Enumerable.Reverse(stops))
        {
            if (_children[node] is [] && !valves.Contains(node) && _children[parent]!.Remove(node))
                unused.Add((main, new(_graph.Points[parent], _graph.Points[node])));
        }
        unused.Reverse();
        return unused;
    }

    private Pipe? ExistingTo(int node) => _drawn.TryGetValue(node, out var stop) ? stop.Main.Existing : null;

    // A drawn main runs straight past the trenches that cross it, even where it has been moved a little to meet a valve.
    private bool RunsPast(int node, int next) => _drawn.TryGetValue(node, out var stop) && !stop.IsCorner && _drawn.ContainsKey(next);

    private bool Grow(int[] valves)
    {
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

    /// <summary>By more than a pipe would flex.</summary>
    public static bool Bends(PlanPoint from, PlanPoint at, PlanPoint to) =>
        (at.XM - from.XM) * (to.XM - at.XM) + (at.YM - from.YM) * (to.YM - at.YM)
            < 0.97 * Math.Sqrt(from.SquareDistanceM2(at) * at.SquareDistanceM2(to));

    // A route ends at each valve, each fork and each end of an existing pipe. The branch with most flow carries on, as a main until
    // its last fork; but an existing pipe runs through a tee that is cut into it.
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
            var existing = ExistingTo(node == hub && !flowsAt.Contains(node) && _children[node] is [int first] ? first : node);
            while (!flowsAt.Contains(node) && _children[node] is [int only] && ExistingTo(only) == existing)
            {
                bool runsPast = RunsPast(node, only);
                var to = _graph.Points[node = only];
                if (runsPast || path[^2].DistanceM(path[^1]) + path[^1].DistanceM(to) - path[^2].DistanceM(to) < 1e-9)
                    path.RemoveAt(path.Count - 1);
                path.Add(to);
            }
            bool main = start.Parent < 0 || routes[start.Parent].Kind == PipeKind.Main && beyond[node].Forks;
            routeTo[node] = routes.Count;
            routes.Add(new(start.Parent, main ? PipeKind.Main : PipeKind.Submain, path, start.Branches) { Existing = existing });
            var children = _children[node]!
                .OrderByDescending(child => (existing is not null && ExistingTo(child) is not null, beyond[child].Flow));
            foreach (var (rank, child) in children.Index().Reverse())
                starts.Push((routeTo[node], child, rank > 0));
        }
        return (routes, routeTo);
    }
}
