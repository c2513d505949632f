namespace DripOpt.Solvers.Search;

/// <summary>A search may stop short of a proof once it has done so much work and its gap is so small. A gap of 1 is any.</summary>
/// <param name="IsPatience">Whether only the work since the gap last shrank by a tenth counts.</param>
internal readonly record struct StopRule(double Gap, double Billions, bool IsPatience = false);

/// <summary>
/// Best-first branch and bound. Nodes are expanded in batches whose make-up depends on neither the threads nor the clock, so
/// the answer is the same everywhere. Each shift count keeps its own queue and incumbent, so that it can be searched alone.
/// </summary>
internal sealed class BranchAndBound(WorkMeter work, int threads, CancellationToken stop)
{
    /// <summary>Nodes within this share of the incumbent are pruned. It is half of what "optimal" allows.</summary>
    public const double Tolerance = 5e-5;

    // Enough nodes in a batch to keep a few threads busy, and few enough that little is expanded in vain.
    private const int BatchSize = 4;

    // A dive follows one node down to a design, so that there is one to return early and to prune with.
    private const int DivesInABatch = 2, BatchesBetweenDives = 48;

    /// <summary>With no design in hand, a search gives up after about a minute on two cores.</summary>
    public const double MostBillions = 120;

    // For so long, it looks for a solution with less of the cost that bounds cannot see. After that the rules overlook it.
    private const double BillionsOnUnbounded = 0.15;

    private readonly SortedDictionary<int, Frontier> _byShifts = [];
    private long _queued;

    /// <summary>The cost of a design that is in hand elsewhere. Only cheaper ones are looked for.</summary>
    public double KnownCost { get; init; } = double.PositiveInfinity;

    /// <summary>Is shown every node that an expansion makes, on one thread and in the same order everywhere.</summary>
    public Action<SearchNode>? Watcher { get; init; }

    /// <summary>Is shown every solution that is found, likewise.</summary>
    public Action<Incumbent>? Finder { get; init; }

    public NearMiss? NearestMiss { get; private set; }

    /// <summary>The shift counts that some node has had.</summary>
    public IEnumerable<int> ShiftCounts => _byShifts.Keys.Where(shifts => shifts > 0);

    public Incumbent? Best(int? shifts = null) =>
        Frontiers(shifts).Select(frontier => frontier.Best).OfType<Incumbent>().MinBy(best => best.Cost);

    /// <summary>The least bound of any node, open or closed. It is infinite if none holds a design.</summary>
    public double Bound(int? shifts = null) =>
        Frontiers(shifts).Select(frontier => frontier.Bound).DefaultIfEmpty(double.PositiveInfinity).Min();

    public void Add(SearchNode node) =>
        FrontierOf(node.Shifts).Queues[IsScheduled(node) ? 1 : 0].Enqueue(node, (node.Bound, _queued++));

    /// <summary>Searches one shift count, or all, until no node is left below the incumbent or one of the rules is met.</summary>
    /// <param name="report">Is told the share done, the incumbent's cost and the bound, before each batch.</param>
    public void Run(StopRule[] rules, int? shifts = null, Action<double, double, double>? report = null,
        double giveUpBillions = MostBillions)
    {
        double startBillions = work.Billions;
        var gained = (Gap: double.PositiveInfinity, Batch: 0, Spent: 0.0);
        for (int batch = 0; !stop.IsCancellationRequested; batch++)
        {
            double cost = Best(shifts)?.Cost ?? KnownCost, bound = Math.Min(cost, Bound(shifts));
            double cutoff = cost * (1 - Tolerance), spent = work.Billions - startBillions;
            bool found = double.IsFinite(cost);

            // Progress is by work, or by how much of a gap of 10 % has been closed, whichever is further.
            report?.Invoke(found && cost > 0 ? Math.Max(spent / rules[^1].Billions, 1 - 10 * (1 - bound / cost)) : 0, cost, bound);
            double closable = cost - (spent >= BillionsOnUnbounded ? Best(shifts)?.Unbounded ?? 0 : 0);
            gained = !found || cost - bound < 0.9 * gained.Gap ? (cost - bound, batch, spent) : gained;
            double idle = batch - gained.Batch > BatchesBetweenDives ? spent - gained.Spent : 0;
            if (found || shifts is not null
                ? rules.Any(rule => (rule.IsPatience ? idle : spent) >= rule.Billions
                    && (rule.Gap >= 1 || bound >= closable * (1 - rule.Gap)))
                : spent >= giveUpBillions)
                return;

            bool diving = !found || batch % BatchesBetweenDives == BatchesBetweenDives - 1;
            var nodes = Take(shifts, cutoff, diving);
            if (nodes.Count == 0)
                return;
            var expansions = new List<Expansion>[nodes.Count];
            Parallel.For(0, nodes.Count, new() { MaxDegreeOfParallelism = threads },
                i => expansions[i] = Expand(nodes[i], cutoff, diving));
            foreach (var expansion in expansions.SelectMany(list => list))
                Record(expansion);
        }
    }

    /// <summary>Dives from a node for a design, and keeps only that. The bound is not over the node's other designs.</summary>
    public void Probe(SearchNode node)
    {
        foreach (var expansion in Expand(node, (Best()?.Cost ?? KnownCost) * (1 - Tolerance), diving: true))
            Record(new(expansion.Parent) { Found = expansion.Found, ClosedBound = expansion.Found?.Cost ?? double.PositiveInfinity });
    }

    /// <summary>Lets go of a shift count's open nodes, which hold most of a search's memory. Its bound stays as it is.</summary>
    public void Close(int shifts)
    {
        var frontier = FrontierOf(shifts);
        frontier.ClosedBound = frontier.Bound;
        Array.ForEach(frontier.Queues, queue => queue.Clear());
    }

    private static bool IsScheduled(SearchNode node) => node.Stage > Stage.ShiftCount;

    private List<Expansion> Expand(SearchNode first, double cutoff, bool diving)
    {
        // Real options are dear to find and quick to try, and a better incumbent narrows every later search for them.
        diving |= first.Stage == Stage.SubunitOptions;
        var all = new List<Expansion>();
        for (var node = first; node is not null;)
        {
            var expansion = new Expansion(node);
            all.Add(expansion);
            if (stop.IsCancellationRequested)
            {
                expansion.Add(node);
                break;
            }
            node.Expand(cutoff, expansion);

            // A dive goes on to a later stage, or to a narrower range of settings.
            var stage = node.Stage;
            node = !diving || stage == Stage.Pipes ? null : expansion.Children
                .Where(child => child.Bound < cutoff && (child.Stage > stage || stage == Stage.PumpSettings))
                .MinBy(child => child.Bound);
            expansion.Followed = node;
        }
        return all;
    }

    private List<SearchNode> Take(int? shifts, double cutoff, bool diving)
    {
        var nodes = new List<SearchNode>();
        var queues = Frontiers(shifts).SelectMany(frontier => frontier.Queues).ToArray();
        while (nodes.Count < (diving ? DivesInABatch : BatchSize))
        {
            // A dive starts from a node whose bound is tight enough to mean something, if there is one.
            var open = queues.Where(queue => queue.Count > 0 && queue.Peek().Bound < cutoff)
                .MinBy(queue => (diving && !IsScheduled(queue.Peek()), queue.Peek().Bound));
            if (open is null)
                break;
            nodes.Add(open.Dequeue());
        }
        return nodes;
    }

    private void Record(Expansion expansion)
    {
        var frontier = FrontierOf(expansion.Parent.Shifts);
        frontier.ClosedBound = Math.Min(frontier.ClosedBound, expansion.ClosedBound);
        if (expansion.Found is { } found && !(frontier.Best?.Cost <= found.Cost))
            frontier.Best = found;
        if (expansion.Found is not null)
            Finder?.Invoke(expansion.Found);
        NearestMiss = NearMiss.Nearest(NearestMiss, expansion.Miss);
        foreach (var child in expansion.Children)
        {
            Watcher?.Invoke(child);
            if (!ReferenceEquals(child, expansion.Followed))
                Add(child);
        }
    }

    // A node whose shift count is still open may hold any.
    private IEnumerable<Frontier> Frontiers(int? shifts) =>
        _byShifts.Where(entry => shifts is null || entry.Key == shifts || entry.Key == 0).Select(entry => entry.Value);

    private Frontier FrontierOf(int shifts) =>
        _byShifts.TryGetValue(shifts, out var frontier) ? frontier : _byShifts[shifts] = new();

    /// <summary>The open nodes and the incumbent of one shift count.</summary>
    private sealed class Frontier
    {
        /// <summary>Nodes without a schedule, and those with one. Equal bounds leave in the order in which they came.</summary>
        public PriorityQueue<SearchNode, (double Bound, long Order)>[] Queues { get; } = [new(), new()];

        public Incumbent? Best { get; set; }
        public double ClosedBound { get; set; } = double.PositiveInfinity;

        public double Bound => Queues.Where(queue => queue.Count > 0).Select(queue => queue.Peek().Bound).Append(ClosedBound).Min();
    }
}
