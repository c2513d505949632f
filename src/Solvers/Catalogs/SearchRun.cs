using DripOpt.Model.Messages;
using DripOpt.Solvers.Search;
using DripOpt.Solvers.Sizers;

namespace DripOpt.Solvers.Catalogs;

/// <summary>
/// How hard each part of a design's search tries. Each stops at the first rule that is met; a billion is about a second.
/// </summary>
internal static class Effort
{
    /// <summary>Settings in steps and whole rolls leave a gap that no search closes.</summary>
    public static readonly StopRule[] Stalled = [new(0.05, 0.08, IsPatience: true), new(1, 1, IsPatience: true)];

    /// <summary>For a first design, to give if the search is stopped.</summary>
    public static readonly StopRule[] AnyDesign = [new(1, 0)];

    /// <summary>After so much work with no first design, the race goes ahead without one.</summary>
    public const double FirstDesignBillions = 2;

    /// <summary>Enough to know which layouts and schedules lead.</summary>
    public static readonly StopRule[] First = [new(0.005, 0), new(0.02, 0.3), .. Stalled, new(1, 6)];

    /// <summary>After each round of changes to the leaders, on a farm of several fields.</summary>
    public static readonly StopRule[] Round = [new(0.002, 0), new(1, 0.15)];

    public static readonly StopRule[] Last = [new(0.001, 0.1), new(0.005, 0.2), new(0.01, 0.5), .. Stalled, new(1, 3)];
    public static readonly StopRule[] WithoutOneProduct = [new(0.0002, 0), new(1, 0.3)];
}

/// <summary>A branch and bound over a farm's designs, which also notes the schedules that lead and tells of its progress.</summary>
internal sealed class SearchRun
{
    private readonly List<OptionsNode> _buildable = [];
    private readonly Dictionary<int, SizedDesign> _builtByShifts = [];
    private readonly IProgress<DesignProgress>? _progress;

    public SearchRun(SearchSpace space, double knownCost, IProgress<DesignProgress>? progress, CancellationToken stop)
    {
        _progress = progress;
        Tree = new(space.Work, space.Threads, stop)
        {
            KnownCost = knownCost,
            Watcher = node => _buildable.AddRange(node is OptionsNode { Window: 0 } first ? [first] : []),
            Finder = found => Keep((SizedDesign)found),
        };
    }

    public BranchAndBound Tree { get; }

    /// <summary>Of the schedules whose subunits can be built, the best for each layout and shift count, by rising bound.</summary>
    public IEnumerable<Schedule> Leaders => _buildable.OrderBy(node => node.Lagrangian.Cost).Select(node => node.Schedule)
        .DistinctBy(schedule => (schedule.Layout.Tree, schedule.Shifts));

    /// <summary>The best by the search's own count of cost.</summary>
    public SizedDesign? Best(int? shifts = null) => (SizedDesign?)Tree.Best(shifts);

    /// <summary>Of all that were found with so many shifts, the cheapest as it is built.</summary>
    public SizedDesign? Built(int shifts) => _builtByShifts.GetValueOrDefault(shifts);

    public void Add(SearchNode? node)
    {
        if (node is not null)
            Tree.Add(node);
    }

    public void Run(Message stage, StopRule[] rules, int? shifts = null, double giveUpBillions = BranchAndBound.MostBillions) =>
        Tree.Run(rules, shifts, (share, cost, bound) => Report(stage, share, cost, bound, Best(shifts)?.Surcharge ?? 0), giveUpBillions);

    /// <summary>Tells of work that is done outside the tree.</summary>
    public void Report(Message stage, double share) =>
        Report(stage, share, Best()?.Cost ?? double.PositiveInfinity, bound: 0, Best()?.Surcharge ?? 0);

    private void Report(Message stage, double share, double cost, double bound, double surcharge) => _progress?.Report(new(
        stage.ToString(), Math.Clamp(share, 0, 1), double.IsFinite(cost) ? cost - surcharge : null,
        bound > 0 && double.IsFinite(bound) ? bound - surcharge : null));

    private void Keep(SizedDesign found)
    {
        if (!(Built(found.Schedule.Shifts)?.BuiltCost <= found.BuiltCost))
            _builtByShifts[found.Schedule.Shifts] = found;
    }
}
