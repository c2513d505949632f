using System.Runtime.CompilerServices;
using DripOpt.Model.Hydraulics;

namespace DripOpt.Model.Simulation;

/// <summary><see cref="Friction.LossM"/> for one bore, tabulated: within 1e-7 of it, and with its slope.</summary>
internal sealed class PipeLaw
{
    // To a Reynolds number of two million.
    private const int Octaves = 10;

    private static readonly LawCache<Bore, PipeLaw> Cache =
        new(bore => new(new(bore.ViscosityM2PerS, bore.RoughnessMm), bore.DiameterMm));

    private readonly Friction _friction;

    private PipeLaw(Friction friction, double diameterMm)
    {
        (_friction, DiameterMm) = (friction, diameterMm);

        // In this unit of flow, the transition starts at 1 and ends at 2: both on the table's corners.
        double laminarM3h = Friction.LaminarReynolds / friction.Reynolds(1, diameterMm);
        UnitsPerM3h = 1 / laminarM3h;
        VelocityHeadM = friction.LossM(1, diameterMm, 0, minorK: 1);
        Gradient = new(units => friction.LossM(units * laminarM3h, diameterMm, 1), 0, Octaves,
            slopeBelow: friction.LossM(laminarM3h, diameterMm, 1), valueAbove: double.PositiveInfinity);
    }

    public double DiameterMm { get; }

    /// <summary>The velocity head of 1 m³/h.</summary>
    public double VelocityHeadM { get; }

    public double UnitsPerM3h { get; }

    /// <summary>The loss along a metre, by flow in units; infinite beyond the table.</summary>
    public CubicTable Gradient { get; }

    /// <summary>Laws are shared between threads. Finding one costs a hash, so keep it for an inner loop.</summary>
    public static PipeLaw Of(Friction friction, double diameterMm) =>
        Cache[new(friction.ViscosityM2PerS, friction.RoughnessMm, diameterMm)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LossM(double flowM3h, double lengthM, double minorK = 0) => LossM(flowM3h, lengthM, minorK, out _);

    /// <param name="slope">The loss's derivative by the flow, which must not be negative.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LossM(double flowM3h, double lengthM, double minorK, out double slope)
    {
        double units = flowM3h * UnitsPerM3h, minor = minorK * VelocityHeadM * flowM3h;
        double gradient = Gradient.At(units, out double rise);
        if (units >= 1 << Octaves)
        {
            // So far out, the wall is all but fully rough, and the loss goes with the square.
            gradient = _friction.LossM(flowM3h, DiameterMm, 1);
            rise = 2 * gradient / units;
        }
        slope = rise * UnitsPerM3h * lengthM + 2 * minor;
        return gradient * lengthM + minor * flowM3h;
    }

    private sealed record Bore(double ViscosityM2PerS, double RoughnessMm, double DiameterMm);
}
