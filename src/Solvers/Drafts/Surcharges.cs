using DripOpt.Model.Networks;
using DripOpt.Solvers.Layouts;

namespace DripOpt.Solvers.Drafts;

/// <summary>
/// Makes layouts comparable. One that waters less land, or ignores a wish of the planner's, is cheaper for that alone, so it is
/// charged more than it could save. The charges are scaled by one early layout.
/// </summary>
internal sealed record Surcharges(double UsualCost, double UsualM2)
{
    // The last corners cost more to water than the rest, so dry land is charged at this many times the mean.
    private const double DryFactor = 1.5;

    // Of the cost, if no manifold at all lay on a headland where the planner wants them to.
    private const double OffHeadlandShare = 0.5;

    // Areas that agree this well differ only by arithmetic.
    private const int AreaDigits = 3;

    public static Surcharges None { get; } = new(0, 1);

    public double Of(FarmLayout layout, IReadOnlyList<FieldCut> cuts) => UsualCost
        * (DryFactor * Math.Round(UsualM2 - layout.WateredM2, AreaDigits) / UsualM2
            + OffHeadlandShare * cuts.Sum(cut => cut.OffHeadlandShare * cut.WateredM2) / UsualM2);
}
