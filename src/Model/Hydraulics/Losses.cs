namespace DripOpt.Model.Hydraulics;

/// <summary>The head that the equipment takes, in m, with flows in m³/h.</summary>
public sealed record Losses
{
    public required ControlHeadLoss ControlHead { get; init; }

    /// <summary>A subunit's valve and regulator, fully open.</summary>
    public required RegulatorLoss Regulator { get; init; }

    /// <summary>Of every pipe's wall.</summary>
    public double RoughnessMm { get; init; } = 0.007;
}

/// <summary>Coefficient·Q^exponent (Sharaf et al., eqs. 12 and 13, have this form and the regulator's).</summary>
/// <remarks>
/// It holds over the flows that it was fitted to, which the case must see to. Their 0.002·Q^1.474 is 0.547 m at 45 m³/h.
/// </remarks>
public readonly record struct ControlHeadLoss(double Coefficient, double Exponent)
{
    internal double HeadM(double flowM3h) => Coefficient * Math.Pow(flowM3h, Exponent);
}

/// <summary>Constant + linear·Q + quadratic·Q².</summary>
/// <remarks>
/// A fit, as <see cref="ControlHeadLoss"/> is. Sharaf et al.'s 1.56941 + 0.66795·Q + 0.01336·Q² is 5.243 m at 5 m³/h.
/// </remarks>
public readonly record struct RegulatorLoss(double Constant, double Linear, double Quadratic)
{
    internal double HeadM(double flowM3h) => Constant + (Linear + Quadratic * flowM3h) * flowM3h;
}

/// <summary>Loss coefficients of tees, in velocity heads (Sharaf et al., eq. 11).</summary>
/// <remarks>
/// For turbulent flow; they take no account of how it divides. Turning 10 m³/h into a 50 mm branch loses 0.1225 m.
/// </remarks>
internal static class Tee
{
    /// <summary>Turning out of a run into a branch, at the branch's velocity.</summary>
    public const double Branch = 1.2;

    /// <summary>Arriving by the branch and parting both ways, at the branch's velocity.</summary>
    public const double Split = 0.8;
}
