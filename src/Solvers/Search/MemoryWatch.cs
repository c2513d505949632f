namespace DripOpt.Solvers.Search;

/// <summary>Stops a search that holds more memory than its budget. docs/performance.md states the budget.</summary>
internal sealed class MemoryWatch : IDisposable
{
    /// <summary>What one search may add to the heap, unless less is to be had.</summary>
    public const long UsualBudgetBytes = 1400L << 20;

    // A search with no design yet may add this much.
    private const long BudgetWithNoDesignBytes = 2000L << 20;

    // Of what the container or the heap's own limit allows: the most that the process may hold, and the most while there is no design.
    private const double ShareOfAvailable = 0.6, ShareWithNoDesign = 0.85;

    // Garbage is collected at the budget, and the search goes on if that leaves less than this share of it.
    private const double Headroom = 0.8;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(10);

    private readonly ManualResetEventSlim _ended = new();
    private readonly Thread _watcher;

    /// <param name="hasDesign">Whether there is something to give.</param>
    public MemoryWatch(long budgetBytes, Func<bool> hasDesign, CancellationTokenSource stop)
    {
        double availableBytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, heldBytes = GC.GetTotalMemory(forceFullCollection: false);
        double mostBytes = Math.Min(heldBytes + budgetBytes, ShareOfAvailable * availableBytes);
        double mostWithNoDesignBytes = Math.Min(heldBytes + BudgetWithNoDesignBytes, ShareWithNoDesign * availableBytes);

        // The search keeps the pool's threads busy, so a timer would come too late.
        _watcher = new(() =>
        {
            while (!_ended.Wait(Interval) && !(WasReached = IsOver(hasDesign() ? mostBytes : mostWithNoDesignBytes)))
                continue;
            if (WasReached)
                stop.Cancel();
        })
        { IsBackground = true, Name = nameof(MemoryWatch) };
        _watcher.Start();
    }

    public bool WasReached { get; private set; }

    public static bool RanOut(Exception error) =>
        error is OutOfMemoryException || error is AggregateException several && several.InnerExceptions.Any(RanOut);

    public void Dispose()
    {
        _ended.Set();
        _watcher.Join();
        _ended.Dispose();
    }

    private static bool IsOver(double mostBytes)
    {
        if (GC.GetTotalMemory(forceFullCollection: false) <= mostBytes)
            return false;
        GC.Collect();
        return GC.GetTotalMemory(forceFullCollection: false) > Headroom * mostBytes;
    }
}
