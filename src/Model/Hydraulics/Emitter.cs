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
    /// <remarks>
    /// Keller and Karmeli's law, for x from 0 to 1. Makers fit it only between the least and greatest heads, which the check
    /// enforces. An emitter of 2 L/h at 10 m, with x = 0.5, gives 2.4 L/h at 14.4 m.
    /// </remarks>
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
/// <remarks>
/// An empirical fit for on-line barbs in ordinary laterals. Its range is not known, so a maker's own figure is better.
/// A 5 mm barb in a 13.6 mm bore adds 0.1435 m.
/// </remarks>
internal static class Barb
{
    /// <summary>The coefficient c of a 5 mm barb.</summary>
    public const double Standard = 18.91;

    public const double DiameterExponent = 1.87;

    public static double LengthM(double coefficient, double diameterMm) => coefficient / Math.Pow(diameterMm, DiameterExponent);
}
