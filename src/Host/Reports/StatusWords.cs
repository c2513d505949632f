using DripOpt.Host.Output;
using DripOpt.Solvers;

namespace DripOpt.Host.Reports;

/// <summary>How good a result is known to be. Only a bound over all layouts lets a design be called optimal.</summary>
internal static class StatusWords
{
    public const string BestFound = "best found";

    /// <summary>For a table's cell.</summary>
    public static string Brief(DesignStatus status, BoundCoverage covers) =>
        covers == BoundCoverage.LayoutsTried && status is (DesignStatus.Optimal or DesignStatus.Feasible)
            ? BestFound
            : status.ToString().ToLowerInvariant();

    public static string Status(this DesignDocument document) => document.Result.ProofMessage is Solvers.Messages.TakenAsGiven
        ? "as given: checked and priced, but not searched for, so a cheaper design may exist"
        : $"{Brief(document.Result.Status, document.Result.BoundCovers)}{Claim(document)}{Interruption(document.Result.StoppedBy)}";

    /// <summary>Rounded up, so that it never claims more than was proved.</summary>
    public static string Gap(double gap) => $"{Figures.Fixed(Math.Ceiling(gap * 1e4 - 1e-9) / 100, 2)} %";

    private static string Claim(DesignDocument document) => document.Result switch
    {
        { Status: DesignStatus.Infeasible } => ": no design meets the case's limits",
        { Solution: null } => ": no design was found, and none was ruled out",
        { Solution.Cost.Gap: { } gap, BoundCovers: BoundCoverage.LayoutsTried } =>
            $", with a gap of {Gap(gap)} over the layouts tried; another layout may cost less",
        { Status: DesignStatus.Optimal } =>
            ": proved within 0.01 % of the least cost, over all the layouts that the model allows",
        { Solution.Cost: { Gap: { } gap, LowerBound: { } bound } } =>
            $", with a gap of {Gap(gap)}: no design that the model allows costs under "
                + $"{document.Units.Money.Format(Math.Floor(bound))}",
        _ => ", with no lower bound: a cheaper design may exist",
    };

    private static string Interruption(StopReason reason) => reason switch
    {
        StopReason.Time => ". The search reached its time limit",
        StopReason.Memory => ". The search reached its limit on memory",
        StopReason.Cancel => ". The search was stopped",
        _ => "",
    };
}
