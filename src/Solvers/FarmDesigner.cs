using DripOpt.Model.Cases;
using DripOpt.Solvers.Catalogs;
using DripOpt.Solvers.Continuous;
using DripOpt.Solvers.Pricing;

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
        options ??= new();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (options.TimeLimit is { } limit)
            stop.CancelAfter(limit);
        var catalog = farm.Sizing == Sizing.Catalog ? new PlannersDesigner(farm, options, stop.Token) : null;
        var result = BoundAudit.Of(catalog?.Design() ?? ContinuousDesigner.Design(farm, options, stop.Token));
        if (result.StoppedBy == StopReason.Cancel && !cancellation.IsCancellationRequested)
            result = result with { StoppedBy = StopReason.Time };
        if (options is not { Comparisons: true, PricesLimits: true } || result.Solution is not { } solution)
            return result;
        return result with
        {
            LimitPrices = LimitPricing.Of(catalog?.Searched ?? farm, solution, Saving, options, stop.Token),
            WithoutLayout = catalog?.WithoutLayout(),
        };

        double? Saving(FarmCase eased) => catalog is not null ? catalog.Saving(eased)
            : ContinuousDesigner.Saving(eased, solution.Cost.Total, options with { Comparisons = false, Progress = null }, stop.Token);
    }
}
