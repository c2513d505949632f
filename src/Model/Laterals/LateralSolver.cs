using System.Runtime.CompilerServices;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Laterals;

/// <summary>
/// Solves a lateral outlet by outlet, upstream from a trial head at its closed end (Al-Amoud et al.; Khedr et al.), until the
/// inlet head or mean flow is met. It keeps its arrays between solutions, so it serves one thread.
/// </summary>
internal sealed class LateralSolver(LateralLine line)
{
    /// <summary>At less than this an outlet counts as dry.</summary>
    public const double DryHeadM = 0.001;

    private const double Tolerance = 1e-8;
    private const int MaxTrials = 150;

    private readonly LateralLaw _law = new(line.Emitter, PipeLaw.Of(line.Loss.Friction, line.DiameterMm));
    private readonly ReachLoss _reach = new(line, line.SpacingM), _lead = new(line, line.FirstOutletM);
    private readonly double _targetM = line.InletHeadM ?? (line.Emitter.Compensates ? line.Emitter.MinHeadM : line.DesignHeadM);
    private double[] _headsM = [], _flowsLph = [];
    private double _inletHeadM, _inletFlowM3h, _frictionM, _minHeadM;

    // How fast the miss grows with the trial head. It changes little from one length to the next.
    private double _gain = 1;

    /// <summary>Null where the pressure sinks so near to nothing that no trial head meets the inlet's.</summary>
    /// <param name="endHeadM">A guess, which only saves time.</param>
    public LateralSummary? Solve(int outlets, double? endHeadM = null)
    {
        if (_headsM.Length < outlets)
            (_headsM, _flowsLph) = (new double[2 * outlets], new double[2 * outlets]);

        // The miss rises with the trial head: secant steps, and halving whenever they leave the bracket or are slow.
        double low = double.NegativeInfinity, high = double.PositiveInfinity;
        double head = endHeadM ?? _targetM, miss = Miss(outlets, head), gain = _gain;
        for (int trial = 0; trial < MaxTrials; trial++)
        {
            if (Math.Abs(miss) <= Tolerance * _targetM)
            {
                _gain = Math.Clamp(gain, 0.1, 10);
                return Summarise(outlets);
            }
            (low, high) = miss < 0 ? (head, high) : (low, head);
            double next = head - miss / gain;
            if (!double.IsFinite(high - low))
            {
                double reachM = (_targetM + Math.Abs(head)) * (1 + trial);
                next = Math.Clamp(next, head - reachM, head + reachM);
            }
            else if (!(next > low && next < high) || (trial > 8 && trial % 2 == 0))
                next = (low + high) / 2;
            if (next <= low || next >= high)
                break;
            double nextMiss = Miss(outlets, next), rate = (nextMiss - miss) / (next - head);
            (head, miss, gain) = (next, nextMiss, rate is > 0 and < 1e12 ? rate : double.IsFinite(high - low) ? gain : gain / 4);
        }
        return null;
    }

    public LateralProfile? Profile(int outlets)
    {
        if (Solve(outlets) is not { } summary)
            return null;
        var points = new ProfilePoint[outlets];
        double pipeLph = 0, laminarM = 0;
        for (int i = outlets - 1; i >= 0; i--)
        {
            pipeLph += line.EmittersPerOutlet * _flowsLph[i];
            double distanceM = line.LengthM(i + 1), reynolds = line.Loss.Friction.Reynolds(pipeLph / 1000, line.DiameterMm);
            points[i] = new(i + 1, distanceM, line.Slope * distanceM, Math.Max(0, _headsM[i]), _flowsLph[i], pipeLph, reynolds);
            laminarM += reynolds is > 0 and <= Friction.LaminarReynolds ? distanceM - line.LengthM(i) : 0;
        }
        return new(summary, laminarM, points);
    }

    // By how many metres of head a trial overshoots.
    private double Miss(int outlets, double endHeadM)
    {
        March(outlets, endHeadM);
        double reachedM = line.InletHeadM is not null ? _inletHeadM
            : line.Emitter.Compensates ? _minHeadM
            : line.Emitter.HeadMFor(1000 * _inletFlowM3h / (outlets * line.EmittersPerOutlet));
        return double.IsFinite(reachedM + _inletHeadM) ? reachedM - _targetM : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void March(int outlets, double headM)
    {
        double perOutlet = line.EmittersPerOutlet, recovery = _reach.MinorM(1, line.Loss.VelocityHeadRecovery);
        double flowM3h = 0, frictionM = 0, minHeadM = headM;
        for (int i = outlets - 1; i >= 0; i--)
        {
            minHeadM = Math.Min(minHeadM, _headsM[i] = headM);
            double emitterM3h = _law.FlowM3h.At(headM * _law.UnitsPerM, out _), upstreamM3h = flowM3h + perOutlet * emitterM3h;
            _flowsLph[i] = 1000 * emitterM3h;
            double lossM = (i > 0 ? _reach : _lead).HeadM(upstreamM3h);
            double riseM = line.Slope * (i > 0 ? line.SpacingM : line.FirstOutletM);
            headM += lossM + riseM - recovery * (upstreamM3h * upstreamM3h - flowM3h * flowM3h);
            (flowM3h, frictionM) = (upstreamM3h, frictionM + lossM);
        }
        (_inletHeadM, _inletFlowM3h, _frictionM, _minHeadM) = (headM, flowM3h, frictionM, minHeadM);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LateralSummary Summarise(int outlets)
    {
        double minHeadM = Math.Max(0, _minHeadM), maxHeadM = 0, meanLph = 1000 * _inletFlowM3h / (outlets * line.EmittersPerOutlet);
        int dry = 0;
        for (int i = 0; i < outlets; i++)
        {
            maxHeadM = Math.Max(maxHeadM, _headsM[i]);
            dry += _headsM[i] < DryHeadM ? 1 : 0;
        }
        double minLph = line.Emitter.FlowLphAt(minHeadM), maxLph = line.Emitter.FlowLphAt(maxHeadM);
        return new()
        {
            Outlets = outlets,
            LengthM = line.LengthM(outlets),
            InletHeadM = line.InletHeadM ?? _inletHeadM,
            InletFlowLph = 1000 * _inletFlowM3h,
            InletVelocityMPerS = Friction.VelocityMPerS(_inletFlowM3h, line.DiameterMm),
            InletReynolds = line.Loss.Friction.Reynolds(_inletFlowM3h, line.DiameterMm),
            FrictionM = _frictionM,
            MinHeadM = minHeadM,
            MaxHeadM = maxHeadM,
            EndHeadM = Math.Max(0, _headsM[outlets - 1]),
            MinFlowLph = minLph,
            MeanFlowLph = meanLph,
            MaxFlowLph = maxLph,
            FlowVariation = Uniformity.FlowVariation(minLph, maxLph),
            PressureVariation = Uniformity.FlowVariation(minHeadM, maxHeadM),
            Christiansen = Uniformity.Christiansen(_flowsLph.AsSpan(0, outlets)),
            EmissionUniformity = Uniformity.Emission(line.Emitter.Variation, line.EmittersPerPlant, minLph, meanLph),
            DryOutlets = dry,
        };
    }
}
