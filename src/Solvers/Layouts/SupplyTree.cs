using System.Runtime.InteropServices;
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

    // Null for a node that is not in the tree.
    private readonly int[]?[] _children;
    private readonly PriorityQueue<int, double> _queue = new();

    // By node, for those that a drawn main leads to.
    private readonly Dictionary<int, DrawnStop> _drawn = [];

    private SupplyTree(TrenchGraph graph, Routing routing)
    {
        int count = graph.Points.Count;
        (_graph, _parents, _fromSourceM, _children) = (graph, new int[count], new double[count], new int[count][]);
        (_routing, _costsM) = (routing, new double[count]);
        Array.Fill(_costsM, double.MaxValue);
    }

    /// <summary>Null if some valve cannot be reached.</summary>
    /// <param name="hub">Where the tree starts in the graph. A straight pipe leads there from the source.</param>
    /// <param name="drawn">Mains from the hub that are there before any valve is joined.</param>
    public static Mains? Grow(TrenchGraph graph, PlanPoint source, PlanPoint hub, IReadOnlyList<Valve> valves, Routing routing,
        DrawnWays? drawn = null)
    {
        int[] nodes = new int[valves.Count];
        for (int valve = 0; valve < nodes.Length; valve++)
            nodes[valve] = graph.Node(valves[valve].At);
        int root = graph.Node(hub);
        var stops = drawn?.Through(graph, root, nodes) ?? [];
        var tree = new SupplyTree(graph, routing);
        tree.Plant(root, stops);
        if (!tree.Grow(nodes))
            return null;
        var unused = stops.Count == 0 ? [] : tree.Prune(stops, nodes);
        var mains = tree.Routes(source, root, nodes, valves);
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
            _children[stop.Parent] = [.. _children[stop.Parent]!, stop.Node];
            _queue.Enqueue(stop.Node, 0);
        }
    }

    // Takes out the drawn stretches that feed nothing, and returns them.
    private List<(DrawnMain Main, PlanSegment Line)> Prune(List<DrawnStop> stops, int[] valves)
    {
        var unused = new List<(DrawnMain, PlanSegment)>();
        foreach (var (node, parent, main, _) in Enumerable.Reverse(stops))
        {
            if (_children[node] is not [] || valves.Contains(node))
                continue;
            _children[parent] = Array.FindAll(_children[parent]!, child => child != node);
            unused.Add((main, new(_graph.Points[parent], _graph.Points[node])));
        }
        unused.Reverse();
        return unused;
    }

    private Pipe? ExistingTo(int node) => _drawn.Count > 0 && _drawn.TryGetValue(node, out var stop) ? stop.Main.Existing : null;

    // A drawn main runs straight past the trenches that cross it, even where it has been moved a little to meet a valve.
    private bool RunsPast(int node, int next) => _drawn.TryGetValue(node, out var stop) && !stop.IsCorner && _drawn.ContainsKey(next);

    private bool Grow(int[] valves)
    {
        bool[] isValve = new bool[_parents.Length];
        int waiting = 0;
        foreach (int valve in valves)
        {
            waiting += isValve[valve] || _children[valve] is not null ? 0 : 1;
            isValve[valve] = true;
        }
        var branch = new Stack<int>();
        while (waiting > 0)
        {
            if (NearestWaiting(isValve) is not { } next)
                return false;
            for (; _children[next] is null; next = _parents[next])
                branch.Push(next);
            while (branch.TryPop(out int node))
            {
                int parent = _parents[node];
                (_children[parent], _children[node]) = ([.. _children[parent]!, node], []);
                _fromSourceM[node] = _fromSourceM[parent] + _graph.Points[parent].DistanceM(_graph.Points[node]);
                _queue.Enqueue(node, _costsM[node] = _routing.WayBack * _fromSourceM[node]);
                waiting -= isValve[node] ? 1 : 0;
            }
        }
        return true;
    }

    // Dijkstra's search, from what has just joined the tree. It goes no further than the next valve, and carries on from there.
    private int? NearestWaiting(bool[] isValve)
    {
        var points = CollectionsMarshal.AsSpan(_graph.Points);
        var links = CollectionsMarshal.AsSpan(_graph.Links);
        bool shuns = _routing.Shunned.Count > 0;
        while (_queue.TryDequeue(out int node, out double costM))
        {
            if (costM > _costsM[node])
                continue;
            if (isValve[node] && _children[node] is null)
                return node;
            var at = points[node];
            for (int link = _graph.FirstLinks[node]; link >= 0; link = links[link].Next)
            {
                int next = links[link].To;
                double throughM = costM + links[link].CostM;
                if (throughM >= _costsM[next] || _children[next] is not null)
                    continue;
                throughM += (_parents[node] >= 0 && Bends(points[_parents[node]], at, points[next]) ? BendM : 0)
                    + (shuns ? ShunningM(new(at, points[next])) : 0);
                if (throughM < _costsM[next])
                {
                    _costsM[next] = throughM;
                    _parents[next] = node;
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
    private Mains Routes(PlanPoint source, int hub, int[] valveNodes, IReadOnlyList<Valve> valves)
    {
        var ends = Weigh(hub, valveNodes, valves);
        var (routes, starts, path) = (new List<Route>(2 * valves.Count), new Stack<Start>(), new List<PlanPoint>());
        for (starts.Push(new(-1, hub, false)); starts.TryPop(out var start); path.Clear())
        {
            int node = start.Node;
            path.Add(start.Parent < 0 ? source : routes[start.Parent].Path[^1]);
            path.Add(_graph.Points[node]);
            var existing = ExistingTo(node == hub && !ends[node].HasValve && _children[node] is [int first] ? first : node);
            while (!ends[node].HasValve && _children[node] is [int only] && ExistingTo(only) == existing)
            {
                bool runsPast = RunsPast(node, only);
                var to = _graph.Points[node = only];
                if (runsPast || path[^2].DistanceM(path[^1]) + path[^1].DistanceM(to) - path[^2].DistanceM(to) < 1e-9)
                    path.RemoveAt(path.Count - 1);
                path.Add(to);
            }

            bool main = start.Parent < 0 || routes[start.Parent].Kind == PipeKind.Main && ends[node].Forks;
            ends[node].Route = routes.Count;
            routes.Add(new(start.Parent, main ? PipeKind.Main : PipeKind.Submain, path.ToArray(), start.Branches) { Existing = existing });
            int[] children = _children[node]!;
            if (children.Length > 1)
                children = ByRank(children, ends, alongExisting: existing is not null);
            for (int rank = children.Length - 1; rank >= 0; rank--)
                starts.Push(new(ends[node].Route, children[rank], rank > 0));
        }
        return new(routes, Array.ConvertAll(valveNodes, node => ends[node].Route));
    }

    private int[] ByRank(int[] children, End[] ends, bool alongExisting)
    {
        int[] byFlow = [.. children.OrderByDescending(child => ends[child].FlowMlph)];
        return alongExisting ? [.. byFlow.OrderBy(child => ExistingTo(child) is null)] : byFlow;
    }

    // By node.
    private End[] Weigh(int hub, int[] valveNodes, IReadOnlyList<Valve> valves)
    {
        var (ends, order) = (new End[_parents.Length], new List<int> { hub });
        for (int valve = 0; valve < valveNodes.Length; valve++)
        {
            ends[valveNodes[valve]].HasValve = true;
            ends[valveNodes[valve]].FlowMlph += valves[valve].FlowMlph;
        }
        for (int i = 0; i < order.Count; i++)
            order.AddRange(_children[order[i]].AsSpan());
        for (int i = order.Count - 1; i > 0; i--)
        {
            int node = order[i], parent = _parents[node];
            ends[parent].FlowMlph += ends[node].FlowMlph;
            ends[parent].Forks = _children[parent]!.Length > 1 || ends[node].Forks;
        }
        return ends;
    }

    private readonly record struct Start(int Parent, int Node, bool Branches);

    /// <summary>What lies at a node and beyond it, and the route that ends there.</summary>
    private struct End
    {
        public long FlowMlph;
        public bool HasValve, Forks;
        public int Route;
    }
}
