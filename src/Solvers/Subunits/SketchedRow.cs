using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Subunits;

/// <summary>How far a row's emitters are below the head at its tap.</summary>
/// <param name="FlushingM">The same for its worse end, while that is open.</param>
internal readonly record struct RowDrops(double MeanM, double GreatestM, double LeastM, double FlushingM);

/// <summary>A lateral, by the ground at a few of its emitters.</summary>
internal sealed class SketchedRow
{
    // On uneven ground the points are about this far apart, up to so many on an arm. A plane needs fewer.
    private const double StepM = 7;
    private const int MostSteps = 24, StepsOnSlope = 6;

    private const double Easing = 0.35;

    private readonly (int Emitters, double[] RisesM)[] _arms;
    private readonly double _meanRiseM;
    private readonly int _emitters;

    public SketchedRow(Lateral lateral, double spacingM, Terrain ground)
    {
        var (back, forward) = (lateral.Back(spacingM), lateral.Forward(spacingM));
        LateralArm[] arms = back.Emitters == 0 ? [forward] : forward.Emitters == 0 ? [back] : [back, forward];
        (_arms, _emitters, LongestArm) = (new (int, double[])[arms.Length], lateral.Emitters, Math.Max(back.Emitters, forward.Emitters));
        double tapM = ground.ElevationM(lateral.Tap);
        for (int side = 0; side < arms.Length; side++)
        {
            var arm = arms[side];
            int steps = ground is PlaneTerrain plane ? plane.SlopeX == 0 ? 1 : StepsOnSlope
                : Math.Clamp((int)(arm.Emitters * spacingM / StepM), 2, MostSteps);
            double[] risesM = new double[steps + 1];
            ground.Sample(arm.Emitter(0), arm.StepXM * (arm.Emitters - 1) / steps, risesM);
            for (int at = 0; at <= steps; at++)
                _meanRiseM += (risesM[at] -= tapM) * (at == 0 || at == steps ? 0.5 : 1) / steps * arm.Emitters / _emitters;
            _arms[side] = (arm.Emitters, risesM);
        }
    }

    /// <summary>In emitters.</summary>
    public int LongestArm { get; }

    /// <summary>
    /// What is left of a loss at even flows when the emitters beyond it give less for it. The factor is that of a level lateral,
    /// to first order in its loss over its head.
    /// </summary>
    /// <param name="give">The emitters' exponent over their head.</param>
    public static double Eased(double lossM, double give) => 1 / (1 + Easing * give * lossM);

    /// <inheritdoc cref="Eased"/>
    public RowDrops Drops(EvenLosses losses, double give)
    {
        double meanM = _meanRiseM, greatestM = double.MinValue, leastM = double.MaxValue, flushingM = double.MinValue;
        foreach (var (emitters, risesM) in _arms)
        {
            double eased = Eased(losses.ToEndM[emitters], give);
            meanM += eased * losses.ToMeanM[emitters] / _emitters;
            flushingM = double.MaxNative(flushingM, losses.FlushingM[emitters] + risesM[^1]);
            for (int at = 0, steps = risesM.Length - 1; at <= steps; at++)
            {
                double dropM = risesM[at] + eased * (losses.ToEndM[emitters] - losses.ToEndM[(emitters - 1) * (steps - at) / steps]);
                (greatestM, leastM) = (double.MaxNative(greatestM, dropM), double.MinNative(leastM, dropM));
            }
        }
        return new(meanM, greatestM, leastM, flushingM);
    }
}
