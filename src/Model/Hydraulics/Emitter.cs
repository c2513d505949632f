namespace DripOpt.Model.Hydraulics;

/// <summary>An emitter that follows q = k·H^x. With x = 0 it compensates for pressure.</summary>
public sealed record Emitter
{
    /// <summary>The nominal flow, at <see cref="HeadM"/>.</summary>
    public required double FlowLph { get; init; }

    public required double HeadM { get; init; }
    public required double Exponent { get; init; }

    /// <summary>The manufacturer's coefficient of variation.</summary>
    public required double Variation { get; init; }

    public required double MinHeadM { get; init; }
    public required double MaxHeadM { get; init; }
    public double Price { get; init; }

    /// <summary>The barb's loss in velocity heads of the lateral.</summary>
    public double? BarbKd { get; init; }

    /// <summary>The barb's loss as a length of lateral. With neither this nor kd, a 5 mm barb is assumed.</summary>
    public double? BarbLengthM { get; init; }

    internal bool Compensates => Exponent == 0;

    /// <summary>Below its range a compensating emitter acts as an orifice. None takes water in.</summary>
    internal double FlowLphAt(double headM) =>
        headM <= 0 ? 0
        : !Compensates ? FlowLph * Math.Pow(headM / HeadM, Exponent)
        : headM >= MinHeadM ? FlowLph
        : FlowLph * Math.Sqrt(headM / MinHeadM);

    /// <summary>The head that gives a flow. It has no meaning for a compensating emitter.</summary>
    internal double HeadMFor(double flowLph) => HeadM * Math.Pow(flowLph / FlowLph, 1 / Exponent);

    /// <summary>The length of lateral that each emitter adds; zero where the loss is given as kd alone.</summary>
    internal double EquivalentLengthM(double lateralDiameterMm) =>
        BarbLengthM ?? (BarbKd is null ? Barb.LengthM(Barb.Standard, lateralDiameterMm) : 0);
}

/// <summary>A barb's equivalent length, c/D^1.87 m with D in mm, as Sharaf et al. (eq. 10) and OPT-LAT (eqs. 11–13) use it.</summary>
internal static class Barb
{
    /// <summary>The coefficient c of a 5 mm barb.</summary>
    public const double Standard = 18.91;

    public const double DiameterExponent = 1.87;

    public static double LengthM(double coefficient, double diameterMm) => coefficient / Math.Pow(diameterMm, DiameterExponent);
}
