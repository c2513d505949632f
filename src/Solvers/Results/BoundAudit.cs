using DripOpt.Solvers.Messages;

namespace DripOpt.Solvers;

/// <summary>
/// Holds a solver's bounds against the costs of its designs, which are counted afresh from their materials and their check.
/// A bound above a cost is wrong. It is withdrawn with a warning, and never shown as a gap of zero.
/// </summary>
internal static class BoundAudit
{
    // The search interpolates its laterals and the check marches them, so their flows and costs agree only to about this share.
    private const double Rounding = 2e-5;

    public static DesignResult Of(DesignResult result)
    {
        if (result.Solution is not { } solution)
            return result;

        // Every shift count is bounded by the same method, so one wrong bound discredits them all.
        var wrong = result.ShiftOptions.Select(option => option.Cost).Prepend(solution.Cost)
            .FirstOrDefault(cost => cost.LowerBound is { } bound && !(bound <= cost.Total * (1 + Rounding)));
        var audited = result with
        {
            Solution = solution with { Cost = Audited(solution.Cost) },
            ShiftOptions = [.. result.ShiftOptions.Select(option => option with { Cost = Audited(option.Cost) })],
        };
        return wrong is null ? audited : audited.Claiming(DesignStatus.Feasible, new SizingProvesNothing()) with
        {
            StoppedBy = result.StoppedBy == StopReason.Proof ? StopReason.Work : result.StoppedBy,
            WarningMessages = [new BoundWithdrawn(wrong.LowerBound!.Value, wrong.Total), .. result.WarningMessages],
        };

        DesignCost Audited(DesignCost cost) =>
            cost with { LowerBound = wrong is null && cost.LowerBound is { } bound ? Math.Min(bound, cost.Total) : null };
    }
}
