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

/// <summary>Coefficient·Q^exponent.</summary>
public readonly record struct ControlHeadLoss(double Coefficient, double Exponent)
{
    internal double HeadM(double flowM3h) => Coefficient * Math.Pow(flowM3h, Exponent);
}

/// <summary>Constant + linear·Q + quadratic·Q².</summary>
public readonly record struct RegulatorLoss(double Constant, double Linear, double Quadratic)
{
    internal double HeadM(double flowM3h) => Constant + (Linear + Quadratic * flowM3h) * flowM3h;
}

/// <summary>Loss coefficients of tees, in velocity heads (Sharaf et al., eq. 11).</summary>
internal static class Tee
{
    /// <summary>Turning out of a run into a branch, at the branch's velocity.</summary>
    public const double Branch = 1.2;

    /// <summary>Arriving by the branch and parting both ways, at the branch's velocity.</summary>
    public const double Split = 0.8;
}
