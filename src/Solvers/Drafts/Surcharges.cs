using DripOpt.Model.Costs;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Layouts;

namespace DripOpt.Solvers.Drafts;

/// <summary>
/// Makes layouts comparable. One that waters less land, or ignores a wish of the planner's, is cheaper for that alone, so it is
/// charged more than it could save. The charges are scaled by one early layout.
/// </summary>
/// <param name="MainPerM">What a metre of the planner's new main would cost, laid.</param>
internal sealed record Surcharges(double UsualCost, double UsualM2, double MainPerM)
{
    // The last corners cost more to water than the rest, so dry land is charged at this many times the mean.
    private const double DryFactor = 1.25;

    // Of the cost, if no manifold at all lay on a headland where the planner wants them to.
    private const double OffHeadlandShare = 0.5;

    // Rows that follow no edge and no contour must save this share of the farm's cost, and a bend in a pipe this of a subunit's.
    private const double OddRowsShare = 0.001, BendShare = 0.003;

    // On a farm of fewer subunits, the head works are most of the cost.
    private const int UsualSubunits = 6;

    // Areas that agree this well differ only by arithmetic.
    private const int AreaDigits = 3;

    public static Surcharges None { get; } = new(0, 1, 0);

    public static Surcharges ScaledBy(Trial early, double wateredM2)
    {
        var space = early.Schedule.Layout.Space;
        var main = space.Mains.For(PipeKind.Main).FirstOrDefault(pipe =>
            Friction.VelocityMPerS(early.Schedule.Loads.PeakFlowM3h, pipe.BoreMm) <= space.Problem.MaxVelocityMPerS);
        return new(Math.Max(0, early.Cost), wateredM2, (main?.PerM ?? 0) + new Works(1, 1, 0, 0, 1).Cost(space.Problem.Case.Installation));
    }

    public double Of(FarmLayout layout, IReadOnlyList<FieldCut> cuts) => MainPerM * layout.UnusedDrawnM + UsualCost
        * (DryFactor * Math.Round(UsualM2 - layout.WateredM2, AreaDigits) / UsualM2
            + OffHeadlandShare * cuts.Sum(cut => cut.OffHeadlandShare * cut.WateredM2) / UsualM2);

    /// <summary>With more for what an installer would find odd. That steers the race, but not the choice among its winners.</summary>
    public double InTheRace(FarmLayout layout, FieldCut[] cuts)
    {
        var (oddFields, bends, subunits) = (0, Bends(layout.Routes), 0);
        foreach (var cut in cuts)
        {
            (oddFields, subunits) = (oddFields + (cut.Rows.FollowsTheLand ? 0 : 1), subunits + cut.Plots.Length);
            foreach (var plot in cut.Plots)
                bends += plot.Bends;
        }
        double unlike = cuts is [var first, ..] && first.Field.Alone.Practice.AlikePipes is > 0 and var share
            ? share * cuts.Sum(Kinds) / subunits : 0;
        return Of(layout, cuts) + UsualCost * (OddRowsShare * oddFields + unlike + BendShare * bends / Math.Max(UsualSubunits, subunits));
    }

    // Subunits that are alike can be built to one schedule, so making them differ must save as much as different pipes must.
    private static int Kinds(FieldCut cut) => cut.Plots.DistinctBy(plot => (plot.Emitters, plot.Plan.Rows.Length,
        Math.Round(plot.Inlet.XM - plot.Plan.Rows[0].FirstXM, 2), Math.Round(plot.Inlet.YM - plot.Plan.LowYM, 2))).Count();

    private static int Bends(IReadOnlyList<Route> routes)
    {
        int bends = 0;
        foreach (var route in routes)
        {
            var path = route.Path;
            if (route is { Parent: >= 0, Branches: false } && SupplyTree.Bends(routes[route.Parent].Path[^2], path[0], path[1]))
                bends++;
            for (int at = 1; at + 1 < path.Count; at++)
                bends += SupplyTree.Bends(path[at - 1], path[at], path[at + 1]) ? 1 : 0;
        }
        return bends;
    }
}
