using DripOpt.Solvers.Search;

namespace DripOpt.Solvers.Supply;

/// <summary>Solves a <see cref="SupplyProblem"/> on its own. A farm's search expands the very same nodes.</summary>
internal static class SupplySizer
{
    /// <returns>The best sizing found, if any, and a cost that none is below.</returns>
    public static (SupplySizing? Sizing, double Bound) Size(SupplyProblem problem, params StopRule[] rules)
    {
        var search = new BranchAndBound(problem.Work, threads: 1, CancellationToken.None);
        if (SupplyDomains.AtAnySetting(problem) is { } domains)
            search.Add(SettingsNode.Of(domains, start: null, (sizing, cost) => (new Sized(cost, sizing), null)));
        search.Run(rules);
        return ((search.Best() as Sized)?.Sizing, search.Bound());
    }

    private sealed record Sized(double Cost, SupplySizing Sizing) : Incumbent(Cost);
}
