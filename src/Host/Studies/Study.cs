using DripOpt.Solvers;
using DripOpt.Solvers.Studies;

namespace DripOpt.Host.Studies;

/// <summary>A study that has been run: its points are in the order of its plan's.</summary>
internal sealed record Study(StudyPlan Plan, IReadOnlyList<StudyPoint> Points)
{
    /// <summary>The index of the point that costs least for its area; null if none has a design.</summary>
    public int? Cheapest { get; } = Points.Index().Where(point => point.Item.Design is not null)
        .OrderBy(point => point.Item.CostPerM2).Select(point => (int?)point.Index).FirstOrDefault();

    /// <summary>Empty unless the study varies the uniformity, and nothing else but the shifts.</summary>
    public IReadOnlyList<UniformityStep> Curve { get; } =
        Plan.Axes.Select(axis => axis.Key).Except([StudyAxis.Shifts]).SequenceEqual([StudyAxis.Uniformity]) && Plan.SetsUniformity
            ? UniformityCurve.Of(Points)
            : [];

    /// <summary>The curve at the case's own uniformity, if that has a design.</summary>
    public UniformityStep? Own => Curve.FirstOrDefault(step => Math.Abs(step.Uniformity - Plan.Farm.Limits.Uniformity) < 1e-9);

    /// <summary>Where they do, only costs by area can be compared.</summary>
    public bool AreasDiffer => Points.Any(point => point.AreaM2 != Points[0].AreaM2);

    /// <summary>
    /// Whether some design's bound holds only over the layouts tried, so that none may be called the cheapest outright.
    /// </summary>
    public bool IsBestFound => Points.Any(point => point is { Design: not null, BoundCovers: BoundCoverage.LayoutsTried });

    public string CheapestWords => IsBestFound ? "cheapest found" : "cheapest";

    /// <summary>Null unless the point is on the curve, and has another above it.</summary>
    public double? NextPointCost(int point) => Curve.FirstOrDefault(step => step.Point == point)?.NextPointCost;

    /// <summary>Whether the study is of uniformity and shifts.</summary>
    public bool IsByShifts => Curve.Count > 0 && Plan.Axes.Count == 2;

    /// <summary>In such a study, the cheapest at each uniformity; otherwise the cheapest of all.</summary>
    public bool IsCheapest(int point) => IsByShifts ? Curve.Any(step => step.Point == point) : point == Cheapest;
}
