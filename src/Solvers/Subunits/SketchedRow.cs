using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Subunits;

/// <summary>How far a row's emitters are below the head at its tap.</summary>
/// <param name="FlushingM">The same for its worse end, while that is open.</param>
internal readonly record struct RowDrops(double MeanM, double GreatestM, double LeastM, double FlushingM);

/// <summary>A lateral, by the ground at a few of its emitters.</summary>
internal readonly struct SketchedRow
{
    // On uneven ground the points are about this far apart, up to so many on an arm. A plane needs fewer.
    private const double StepM = 7;
    private const int MostSteps = 24, StepsOnSlope = 6;

    private const double Easing = 0.35;

    // Above the tap, from the first emitter of each arm to its last. An arm with no emitters has none.
    private readonly float[] _risesM;
    private readonly int _backEmitters, _forwardEmitters, _backPoints;
    private readonly double _meanRiseM;

    public SketchedRow(Lateral lateral, double spacingM, Terrain ground)
    {
        var (back, forward) = (lateral.Back(spacingM), lateral.Forward(spacingM));
        (_backEmitters, _forwardEmitters, _backPoints) = (back.Emitters, forward.Emitters, Points(back));
        _risesM = new float[_backPoints + Points(forward)];
        double tapM = ground.ElevationM(lateral.Tap);
        _meanRiseM = (Survey(back, _risesM.AsSpan(0, _backPoints)) + Survey(forward, _risesM.AsSpan(_backPoints))) / lateral.Emitters;

        int Points(in LateralArm arm) => arm.Emitters == 0 ? 0 : 1 + (ground is PlaneTerrain plane ? plane.SlopeX == 0 ? 1 : StepsOnSlope
            : Math.Clamp((int)(arm.Emitters * spacingM / StepM), 2, MostSteps));

        // It returns the sum of all the arm's emitters' rises.
        double Survey(in LateralArm arm, Span<float> risesM)
        {
            if (risesM.IsEmpty)
                return 0;
            Span<double> elevationsM = stackalloc double[risesM.Length];
            ground.Sample(arm.Emitter(0), arm.StepXM * (arm.Emitters - 1) / (risesM.Length - 1), elevationsM);
            double sumM = 0;
            for (int at = 0; at < risesM.Length; at++)
                sumM += risesM[at] = (float)(elevationsM[at] - tapM);
            return (sumM - (risesM[0] + risesM[^1]) / 2) / (risesM.Length - 1) * arm.Emitters;
        }
    }

    /// <summary>In emitters.</summary>
    public int LongestArm => Math.Max(_backEmitters, _forwardEmitters);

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
        double[] toEndM = losses.ToEndM;
        for (int side = 0; side < 2; side++)
        {
            int emitters = side == 0 ? _backEmitters : _forwardEmitters;
            if (emitters == 0)
                continue;
            var risesM = side == 0 ? _risesM.AsSpan(0, _backPoints) : _risesM.AsSpan(_backPoints);
            double wholeM = toEndM[emitters], eased = Eased(wholeM, give), stride = (emitters - 1 + 1e-9) / (risesM.Length - 1);
            meanM += eased * losses.ToMeanM[emitters] / (_backEmitters + _forwardEmitters);
            flushingM = double.MaxNative(flushingM, losses.FlushingM[emitters] + risesM[^1]);
            for (int at = 0; at < risesM.Length; at++)
            {
                int beyond = double.ConvertToIntegerNative<int>(stride * (risesM.Length - 1 - at));
                double dropM = risesM[at] + eased * (wholeM - toEndM[beyond]);
                greatestM = double.MaxNative(greatestM, dropM);
                leastM = double.MinNative(leastM, dropM);
            }
        }
        return new(meanM, greatestM, leastM, flushingM);
    }
}
