namespace DripOpt.Solvers;

/// <summary>How continuous sizing finds a layout's diameters.</summary>
public enum ContinuousSolver
{
    /// <summary>Uses exact derivatives, and proves its answer.</summary>
    Gradient,

    /// <summary>Uses none, and proves nothing.</summary>
    NelderMead,
}

public sealed record DesignOptions
{
    public ContinuousSolver Solver { get; init; }

    /// <summary>After this long the best design so far is returned with its gap, as it is on cancellation.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The answer is the same on any number.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// Whether to add the best for each other shift count, the price of each limit, the rule-of-thumb design and the design without
    /// the planner's layout.
    /// </summary>
    public bool Comparisons { get; init; } = true;

    public IProgress<DesignProgress>? Progress { get; init; }

    /// <summary>Whether the comparisons include the price of each limit, and that of the planner's layout.</summary>
    internal bool PricesLimits { get; init; } = true;

    /// <summary>What the search may add to the heap. A container that allows less has the last word.</summary>
    internal long MemoryBudgetBytes { get; init; } = Search.MemoryWatch.UsualBudgetBytes;

    /// <summary>Lets the designs of a study share their pruning.</summary>
    internal Shifts.ShiftPruner? Pruner { get; init; }
}

/// <param name="Share">Of the whole run, from 0 to 1. It never falls.</param>
public sealed record DesignProgress(string Stage, double Share, double? BestCost, double? LowerBound);
