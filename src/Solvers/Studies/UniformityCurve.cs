using DripOpt.Model.Cases;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Studies;

/// <summary>The cheapest of a study's points at one uniformity.</summary>
/// <param name="Point">Its index in the study.</param>
/// <param name="NextPointCost">What one more percentage point costs, on the way to the next uniformity that has a design.</param>
internal sealed record UniformityStep(double Uniformity, int Point, double? NextPointCost);

/// <summary>Cost against uniformity and shifts: which points to design, and what they show.</summary>
internal static class UniformityCurve
{
    private const int PointsAbove = 5, Span = 13;
    private const double LeastTarget = 0.5;

    /// <summary>Whole percentage points from the case's own target, short of what manufacturing variation rules out.</summary>
    public static IReadOnlyList<double> Targets(FarmCase farm)
    {
        double own = farm.Limits.Uniformity;
        double best = new DesignProblem(farm).Fields.Where(one => one.Limits.Uniformity == own)
            .Select(one => one.EmitterChoices
                .Max(choice => Uniformity.Manufacturing(choice.Emitter.Variation, choice.Crop.EmittersPerPlant)))
            .DefaultIfEmpty(1).Min();
        int top = Math.Min(PointsAbove, (int)Math.Ceiling(100 * (best - own) - 1e-6) - 1);
        // A catalogue design takes seconds, so it gets every third point, and the one above the case's own.
        return
        [
            .. Enumerable.Range(top - Span + 1, Span).Where(step => farm.Sizing == Sizing.Continuous || step % 3 == 0 || step == 1)
                .Union([0]).Select(step => Math.Round(own + step / 100.0, 10))
                .Where(target => target >= Math.Min(own - 1e-9, LeastTarget)).Order(),
        ];
    }

    /// <summary>The shift counts for which a farm has a design. Give it at the loosest of its targets.</summary>
    public static IReadOnlyList<int> ShiftCounts(FarmCase farm, DesignOptions options, CancellationToken stop)
    {
        var anyShifts = farm with { Operation = farm.Operation with { Shifts = null } };
        var result = FarmDesigner.Design(anyShifts, options with { Comparisons = true, PricesLimits = false }, stop);
        return [.. result.ShiftOptions.Select(option => option.Shifts).Order()];
    }

    /// <summary>By rising uniformity. One at which no point has a design is left out.</summary>
    public static IReadOnlyList<UniformityStep> Of(IReadOnlyList<StudyPoint> points)
    {
        var cheapest = points.Index().Where(point => point.Item.Design is not null)
            .Select(point => (point.Index, point.Item.Farm.Limits.Uniformity, point.Item.Design!.Cost.Total))
            .GroupBy(point => point.Uniformity, (_, alike) => alike.MinBy(point => point.Total))
            .OrderBy(point => point.Uniformity).ToList();
        return [.. cheapest.Select((point, i) => new UniformityStep(point.Uniformity, point.Index, NextPointCost(i)))];

        double? NextPointCost(int i) => i + 1 < cheapest.Count
            ? (cheapest[i + 1].Total - cheapest[i].Total) / (100 * (cheapest[i + 1].Uniformity - cheapest[i].Uniformity))
            : null;
    }
}
