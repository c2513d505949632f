using DripOpt.Model.Cases;
using DripOpt.Model.Problems;
using DripOpt.Solvers;

namespace DripOpt.Host.Designs;

/// <summary>What the planner's layout costs against the optimiser's own, which may water a little more or less land.</summary>
/// <param name="Free">The design of the same farm with nothing settled. It buys every pipe, and uses none that exists.</param>
internal sealed record LayoutComparison(Solution Free, double Cost, double WateredM2, double FreeWateredM2)
{
    /// <summary>The optimiser's own cost for as much land as the planner's layout waters.</summary>
    public double LikeCost => Free.Cost.Total * WateredM2 / FreeWateredM2;

    /// <summary>Negative where the planner's layout is the cheaper.</summary>
    public double ExtraCost => Cost - LikeCost;

    /// <summary>Null where the result has no such pair of designs.</summary>
    public static LayoutComparison? Of(FarmCase farm, DesignResult result)
    {
        if (result is not { Solution: { } own, WithoutLayout: { } free })
            return null;
        double landM2 = new DesignProblem(farm).Fields.Sum(field => field.Land.AreaM2);
        return new(free, own.Cost.Total, landM2 * Coverage.Share(farm, own.Design), landM2 * Coverage.Share(farm, free.Design));
    }
}
