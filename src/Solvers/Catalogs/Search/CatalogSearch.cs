namespace DripOpt.Solvers.Catalogs.Search;

/// <summary>When a search may stop short of a proof: once it has done so much work and its gap is so small.</summary>
internal readonly record struct GoodEnough(double Gap, double Billions);

/// <summary>
/// Best-first branch and bound. Nodes are opened in batches whose make-up does not depend on the threads or the clock,
/// so the answer is the same everywhere.
/// </summary>
/// <param name="knownCost">Of a design in hand; only cheaper ones are looked for.</param>
internal sealed class CatalogSearch(WorkMeter work, DesignOptions options, double knownCost, CancellationToken stop)
{
    private const int Batch = 8, Dives = 2, RoundsBetweenDives = 24;

    // Half of what "optimal" allows.
    private const double Tolerance = DesignCost.OptimalGap / 2;

    // Even with no design in hand, a search gives up in the end.
    private const double MostBillions = 120;

    private readonly SortedDictionary<int, Lane> _lanes = [];
    private readonly List<(Contender Entry, double Bound)> _contenders = [];
    private long _queued;

    /// <summary>The nearest miss among the parts that hold no design.</summary>
    public Obstacle? Obstacle { get; private set; }

    /// <summary>The shift counts that some layout might run.</summary>
    public IEnumerable<int> ShiftCounts => _lanes.Keys.Where(shifts => shifts > 0);

    /// <summary>The layouts and shift counts that came closest, each once, the best first.</summary>
    public IEnumerable<Contender> Contenders =>
        _contenders.OrderBy(found => found.Bound).Select(found => found.Entry).DistinctBy(entry => (entry.Tree, entry.Plan.Shifts));

    public Incumbent? Best(int? shifts = null) => Lanes(shifts).Select(lane => lane.Best).OfType<Incumbent>().MinBy(best => best.Cost);

    /// <summary>Infinite if there is proved to be no design.</summary>
    public double Bound(int? shifts = null) => Lanes(shifts).Select(lane => lane.Bound).DefaultIfEmpty(double.PositiveInfinity).Min();

    public void Add(SearchNode node) => LaneOf(node.Shifts).Queues[node.Stage <= Stage.ShiftCount ? 0 : 1]
        .Enqueue(node, (node.Bound, _queued++));

    /// <summary>Searches one shift count, or all, until the best is proved or any of the rules says that it will do.</summary>
    public void Run(string stage, int? shifts, params GoodEnough[] rules)
    {
        double startBillions = work.Billions;
        for (int round = 0; !stop.IsCancellationRequested; round++)
        {
            double cost = Best(shifts)?.Cost ?? knownCost, bound = Math.Min(cost, Bound(shifts));
            double cutoff = cost * (1 - Tolerance), spent = work.Billions - startBillions;
            bool found = double.IsFinite(cost);
            options.Progress?.Report(new(stage, found && cost > 0
                ? Math.Clamp(Math.Max(spent / rules[^1].Billions, 1 - 10 * (1 - bound / cost)), 0, 1) : 0,
                found ? cost : null, bound > 0 && double.IsFinite(bound) ? bound : null));
            if (found || shifts is not null
                ? rules.Any(rule => spent >= rule.Billions && (rule.Gap >= 1 || bound >= cost * (1 - rule.Gap)))
                : spent >= MostBillions)
                return;

            // A dive follows one node down to a design, so that there is one to return early, and to prune with.
            bool diving = !found || round % RoundsBetweenDives == RoundsBetweenDives - 1;
            var nodes = Take(shifts, cutoff, diving);
            if (nodes.Count == 0)
                return;
            var findings = new List<(int Shifts, Findings Found)>[nodes.Count];
            Parallel.For(0, nodes.Count, new() { MaxDegreeOfParallelism = options.Threads }, i =>
                findings[i] = Open(nodes[i], cutoff, diving));
            foreach (var (count, result) in findings.SelectMany(list => list))
                Record(count, result);
        }
    }

    private List<(int Shifts, Findings Found)> Open(SearchNode first, double cutoff, bool diving)
    {
        var all = new List<(int, Findings)>();
        for (var node = first; node is not null;)
        {
            var found = new Findings();
            all.Add((node.Shifts, found));
            if (stop.IsCancellationRequested)
            {
                found.Children.Add(node);
                break;
            }
            node.Open(node, cutoff, found);
            var stage = node.Stage;
            node = !diving || stage == Stage.PumpSetting ? null
                : found.Children.Where(child => child.Bound < cutoff && (child.Stage > stage || stage == Stage.PumpSettings))
                    .MinBy(child => child.Bound);
            if (node is not null)
                found.Children.Remove(node);
        }
        return all;
    }

    private List<SearchNode> Take(int? shifts, double cutoff, bool diving)
    {
        var nodes = new List<SearchNode>();
        var queues = Lanes(shifts).SelectMany(lane => lane.Queues).ToArray();
        while (nodes.Count < (diving ? Dives : Batch))
        {
            // A dive starts from a node whose bound is tight enough to mean something, if there is one.
            var open = queues.Where(queue => queue.Count > 0 && queue.Peek().Bound < cutoff)
                .MinBy(queue => (diving && queue.Peek().Stage <= Stage.ShiftCount, queue.Peek().Bound));
            if (open is null)
                break;
            nodes.Add(open.Dequeue());
        }
        return nodes;
    }

    private void Record(int shifts, Findings found)
    {
        var lane = LaneOf(shifts);
        lane.Closed = Math.Min(lane.Closed, found.Closed);
        if (found.Design is { } design && !(lane.Best?.Cost <= design.Cost))
            lane.Best = design;
        if (found.Contender is { } contender)
            _contenders.Add(contender);
        Obstacle = Obstacle.Nearest(Obstacle, found.Obstacle);
        foreach (var child in found.Children)
            Add(child);
    }

    // Layouts not yet opened are in lane 0, and may hold any shift count.
    private IEnumerable<Lane> Lanes(int? shifts) =>
        _lanes.Where(lane => shifts is null || lane.Key == shifts || lane.Key == 0).Select(lane => lane.Value);

    private Lane LaneOf(int shifts) => _lanes.TryGetValue(shifts, out var lane) ? lane : _lanes[shifts] = new();

    /// <summary>The search of one shift count.</summary>
    private sealed class Lane
    {
        /// <summary>Nodes without a shift plan, and those with one.</summary>
        public PriorityQueue<SearchNode, (double Bound, long Order)>[] Queues { get; } = [new(), new()];

        public Incumbent? Best { get; set; }

        public double Closed { get; set; } = double.PositiveInfinity;

        public double Bound => Queues.Where(queue => queue.Count > 0).Select(queue => queue.Peek().Bound).Append(Closed).Min();
    }
}
