using DripOpt.Model.Cases;
using DripOpt.Solvers.Catalogs;
using DripOpt.Solvers.Continuous;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Pricing;
using DripOpt.Solvers.Search;

namespace DripOpt.Solvers;

/// <summary>Finds a farm's least-cost design.</summary>
public static class FarmDesigner
{
    /// <summary>Cancelling does not throw: the result is the best design so far, or <see cref="DesignStatus.Unknown"/>.</summary>
    /// <exception cref="ArgumentException">The case has impossible or contradictory values, or is past the limits on size.</exception>
    public static DesignResult Design(FarmCase farm, DesignOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(farm);
        CaseRules.ThrowIfInvalid(farm);
        var progress = new SteadyProgress(options?.Progress);
        options = (options ?? new()) with { Progress = progress };
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (options.TimeLimit is { } limit)
            stop.CancelAfter(limit);
        using var memory = farm.Sizing == Sizing.Catalog ? new MemoryWatch(options.MemoryBudgetBytes, () => progress.HasDesign, stop)
            : null;
        var result = Solve(farm, options, stop.Token);
        if (result.StoppedBy != StopReason.Cancel || cancellation.IsCancellationRequested)
            return result;
        return memory is not { WasReached: true } ? result with { StoppedBy = StopReason.Time } : result with
        {
            StoppedBy = StopReason.Memory,
            ReasonMessages = [.. result.ReasonMessages.Select(reason => reason is SizingStoppedEarly ? new RanOutOfMemory() : reason)],
        };
    }

    private static DesignResult Solve(FarmCase farm, DesignOptions options, CancellationToken stop)
    {
        var catalog = farm.Sizing == Sizing.Catalog ? new PlannersDesigner(farm, options, stop) : null;
        DesignResult? result = null;
        try
        {
            result = BoundAudit.Of(catalog?.Design() ?? ContinuousDesigner.Design(farm, options, stop));
            return options is not { Comparisons: true, PricesLimits: true } || result.Solution is not { } solution ? result : result with
            {
                LimitPrices = LimitPricing.Of(catalog?.Searched ?? farm, solution, Saving, options, stop),
                WithoutLayout = catalog?.WithoutLayout(),
            };
        }
        catch (Exception error) when (MemoryWatch.RanOut(error))
        {
            // Parts of the search were lost with it, so its bound is no longer sure.
            var found = catalog?.BestSoFar;
            return result ?? DesignResult.Of(found is null ? DesignStatus.Unknown : DesignStatus.Feasible, new RanOutOfMemory()) with
            {
                Solution = found,
                StoppedBy = StopReason.Memory,
                ReasonMessages = found is null ? [new RanOutOfMemory()] : [],
            };
        }

        double? Saving(FarmCase eased) => catalog is not null ? catalog.Saving(eased)
            : ContinuousDesigner.Saving(eased, result!.Solution!.Cost.Total, options with { Comparisons = false, Progress = null }, stop);
    }
}
