using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Continuous;

/// <summary>The best design for each shift count that was asked for, fewest shifts first, and a bound on all layouts.</summary>
/// <param name="Finished">False if the search was stopped, and so proves nothing.</param>
internal sealed record SearchOutcome(IReadOnlyList<LayoutOutcome> ByShifts, bool Finished)
{
    public SizedLayout? Best => ByShifts.Select(outcome => outcome.Best).MinBy(best => best?.Total ?? double.PositiveInfinity);

    public double LowerBound => ByShifts.Count == 0 ? double.PositiveInfinity : ByShifts.Min(outcome => outcome.LowerBound);
}

/// <summary>Sizes many layouts side by side, and leaves each as soon as its bound cannot beat the best so far.</summary>
internal sealed class LayoutSearch
{
    // Only a layout that is clearly worse is left. So the winner and the bound do not depend on which thread gets where first.
    private const double ClearlyWorse = 1 + 1e-6;

    // Fewer layouts than this take less time than waking another thread.
    private const int LayoutsPerThread = 100;

    private readonly Lock _lock = new();
    private SizedLayout? _best;
    private int _bestIndex;
    private double _bound = double.PositiveInfinity;

    /// <param name="knownCost">Layouts that cannot beat this are of no interest.</param>
    public static SearchOutcome Run(
        FarmModel model, IReadOnlyList<ShiftLayout> layouts, DesignOptions options, CancellationToken stop,
        double knownCost = double.PositiveInfinity)
    {
        bool simplex = options.Solver == ContinuousSolver.NelderMead;
        var contests = new Dictionary<int, LayoutSearch>();
        foreach (var layout in layouts)
            contests.TryAdd(Contest(layout), new());
        int done = 0;
        int threads = Math.Clamp(simplex ? layouts.Count : layouts.Count / LayoutsPerThread, 1, Math.Max(1, options.Threads));
        if (threads == 1)
        {
            for (int index = 0; index < layouts.Count; index++)
                Size(index);
        }
        else
        {
            Parallel.For(0, layouts.Count, new() { MaxDegreeOfParallelism = threads }, Size);
        }
        bool finished = done == layouts.Count;
        var byShifts = contests.Keys.Order().Select(key => contests[key]);
        return new([.. byShifts.Select(contest => new LayoutOutcome(contest._best, finished ? contest._bound : 0))], finished);

        int Contest(ShiftLayout layout) => options.Comparisons ? layout.Shifts : 0;

        void Size(int index)
        {
            if (stop.IsCancellationRequested)
                return;
            var contest = contests[Contest(layouts[index])];
            var layout = new LayoutModel(model, layouts[index]);
            double cutoff = ClearlyWorse * Math.Min(knownCost, Volatile.Read(ref contest._best)?.Total ?? knownCost);
            contest.Enter(index, simplex ? SimplexSearch.Run(layout, cutoff) : HeadSearch.Run(layout, cutoff));
            int count = Interlocked.Increment(ref done);
            if (options.Progress is not null && count % (simplex ? 16 : 4096) == 0)
                options.Progress.Report(new(new SizingLayouts().ToString(), (double)count / layouts.Count,
                    contests.Values.Min(each => each._best?.Total), null));
        }
    }

    private void Enter(int index, LayoutOutcome outcome)
    {
        lock (_lock)
        {
            _bound = Math.Min(_bound, outcome.LowerBound);
            if (outcome.Best is { } design
                && (_best is null || design.Total < _best.Total || (design.Total == _best.Total && index < _bestIndex)))
                (_best, _bestIndex) = (design, index);
        }
    }
}
