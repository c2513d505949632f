using DripOpt.Model.Networks;

namespace DripOpt.Model.Simulation;

/// <summary>
/// Alike laterals as two curves, one for each arm, through a few marched heads. Solving on the curves starts the true
/// march so near the answer that it seldom needs a second pass.
/// </summary>
internal sealed class SketchedArms : IArmModel
{
    private const int Knots = ArmBundle.MostArms / 2;

    private readonly NetworkArm[] _arms;
    private readonly double _firstM, _stepM;

    // The back arm's knots, then the forward arm's.
    private readonly ArmResponse[] _knots = new ArmResponse[2 * Knots];

    /// <summary>Beyond the given far-end heads, the curves run straight on.</summary>
    public SketchedArms(SubunitNetwork network, double leastM, double greatestM)
    {
        (_arms, _firstM, _stepM) = (network.Arms, leastM, (greatestM - leastM) / (Knots - 1));
        var shapes = new LateralArm[_knots.Length];
        double[] endsM = new double[_knots.Length];

        // Where laterals have one arm only, it fills both halves.
        for (int knot = 0; knot < _knots.Length; knot++)
            (shapes[knot], endsM[knot]) = (_arms[knot / Knots].Shape, leastM + knot % Knots * _stepM);
        using var bundle = new ArmBundle(network.Law, network.Ground, shapes);
        bundle.March(endsM);
        for (int knot = 0; knot < _knots.Length; knot++)
            _knots[knot] = bundle.Response(knot);
    }

    /// <summary>Whether the curves are good to a millionth at these far-end heads, on arms that rise or fall by so much.</summary>
    public bool IsCloseAt(double[] endHeadsM, double riseM)
    {
        foreach (double endM in endHeadsM)
        {
            if (endM < _firstM || endM < riseM + 8 * _stepM || endM > _firstM + (Knots - 1) * _stepM)
                return false;
        }
        return true;
    }

    public void Respond(double[] endHeadsM, ArmResponse[] responses)
    {
        for (int arm = 0; arm < _arms.Length; arm++)
        {
            double place = (endHeadsM[arm] - _firstM) / _stepM;
            int knot = Math.Min(Math.Max((int)place, 0), Knots - 2), first = knot + (_arms[arm].Shape.StepXM < 0 ? 0 : Knots);
            ArmResponse a = _knots[first], b = _knots[first + 1];
            double tapM = Hermite(place - knot, a.TapHeadM, a.TapSlope, b.TapHeadM, b.TapSlope, out double tapSlope);
            double flowM3h = Hermite(place - knot, a.FlowM3h, a.FlowSlope, b.FlowM3h, b.FlowSlope, out double flowSlope);
            responses[arm] = new(tapM, tapSlope, Math.Max(0, flowM3h), flowSlope);
        }
    }

    private double Hermite(double place, double start, double startSlope, double end, double endSlope, out double slope)
    {
        double t = place < 0 ? 0 : place > 1 ? 1 : place, chord = (end - start) / _stepM;
        double square = 3 * chord - 2 * startSlope - endSlope, cube = startSlope + endSlope - 2 * chord;
        slope = startSlope + t * (2 * square + 3 * cube * t);
        return start + _stepM * (t * (startSlope + t * (square + cube * t)) + (place - t) * slope);
    }
}
