namespace DripOpt.Model.Laterals;

/// <summary>What a lateral is judged by. Each is named as its key in a file.</summary>
internal enum LateralMeasure
{
    FlowVariation,
    PressureVariation,
    Christiansen,

    /// <summary>Emission uniformity.</summary>
    Uniformity,
    MinPressure,
    MaxPressure,

    /// <summary>Every outlet must give water, whatever else is asked.</summary>
    Dry,
}

/// <param name="Bound">A fraction, or a head in m.</param>
internal sealed record LateralLimit(LateralMeasure Measure, double Bound)
{
    // The solver's own error must not fail a line that sits exactly on its limit.
    private const double Slack = 1e-6;

    public static LateralLimit Wet { get; } = new(LateralMeasure.Dry, LateralSolver.DryHeadM);

    public bool IsHead => Measure is LateralMeasure.MinPressure or LateralMeasure.MaxPressure;

    public bool IsCeiling => Measure is LateralMeasure.FlowVariation or LateralMeasure.PressureVariation or LateralMeasure.MaxPressure;

    public double ValueOf(LateralSummary line) => Measure switch
    {
        LateralMeasure.FlowVariation => line.FlowVariation,
        LateralMeasure.PressureVariation => line.PressureVariation,
        LateralMeasure.Christiansen => line.Christiansen,
        LateralMeasure.Uniformity => line.EmissionUniformity,
        LateralMeasure.MaxPressure => Math.Max(line.MaxHeadM, line.InletHeadM),
        _ => line.MinHeadM,
    };

    /// <summary>Negative where the line fails. One with no solution fails every limit.</summary>
    public double MarginOf(LateralSummary? line) =>
        line is null ? double.NegativeInfinity : (IsCeiling ? Bound - ValueOf(line) : ValueOf(line) - Bound) + Slack;

    /// <summary>The measures on which a line fails; none if it passes.</summary>
    public static IReadOnlyList<LateralMeasure> Failed(IEnumerable<LateralLimit> limits, LateralSummary? line) =>
        Wet.MarginOf(line) < 0
            ? [LateralMeasure.Dry]
            : [.. limits.Where(limit => limit.MarginOf(line) < 0).Select(limit => limit.Measure)];
}
