using DripOpt.Model.Cases;
using DripOpt.Solvers.Catalogs;
using DripOpt.Solvers.Continuous;
using DripOpt.Solvers.Studies;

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
        var result = farm.Sizing == Sizing.Catalog
            ? CatalogDesigner.Design(farm, options, stop.Token)
            : ContinuousDesigner.Design(farm, options, stop.Token);
        return options is { Comparisons: true, PricesLimits: true } && result.Solution is not null
            ? result with { LimitPrices = LimitPricing.Of(farm, result, options, stop.Token) }
            : result;
    }
}
