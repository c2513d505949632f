using System.Runtime.CompilerServices;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Model.Simulation;

namespace DripOpt.Solvers.Subunits;

/// <summary>How a lateral of one bore answers the head at its tap, over the heads that keep every emitter in range.</summary>
internal sealed class RowCurve
{
    private const int Steps = 12;

    // Back pressures are taken up to whole steps of this, so that rows which many subunits share are marched for few of them.
    private const double BackPressureStepM = 0.25;

    private readonly ArmCurve[] _arms;
    private Flushed? _flushed;
    private double _exactGreatestM = double.NaN;

    // Flow and slope at equal steps in the root of the head, in which an orifice's flow is a straight line.
    private readonly (float Flow, float Slope)[] _flows = [];
    private readonly double _firstRoot, _stepsPerRoot, _mostM;

    public RowCurve(FieldProblem field, LateralLaw law, Terrain ground, Lateral lateral)
    {
        double spacingM = field.Crop.EmitterSpacingM, leastM = FlowLevel.FloorM(field), mostM = law.Emitter.MaxHeadM;
        _arms = [.. new[] { lateral.Back(spacingM), lateral.Forward(spacingM) }.Where(arm => arm.Emitters > 0)
            .Select(arm => new ArmCurve(law, ground, arm, 0.95 * leastM, 1.02 * mostM))];
        _mostM = mostM;
        double fromM = LeastHeadM(leastM, Precision.Loose), toM = GreatestHeadM(Precision.Loose);
        if (!(IsUsable = fromM <= toM && double.IsFinite(toM)))
            return;

        _firstRoot = Math.Sqrt(fromM);
        _stepsPerRoot = Steps / (Math.Sqrt(toM) - _firstRoot + 1e-3);
        _flows = new (float, float)[Steps + 1];
        for (int i = 0; i <= Steps; i++)
        {
            double root = _firstRoot + i / _stepsPerRoot, flow = 0, slope = 0;
            foreach (var arm in _arms)
            {
                flow += arm.FlowM3h(root * root, out double armSlope);
                slope += armSlope;
            }
            _flows[i] = ((float)flow, (float)(slope * 2 * root / _stepsPerRoot));
        }
    }

    /// <summary>False if no head keeps every emitter in range.</summary>
    public bool IsUsable { get; }

    /// <summary>The greatest head at the tap that keeps every emitter in range.</summary>
    public double GreatestHeadM(Precision precision)
    {
        if (precision == Precision.Exact && !double.IsNaN(_exactGreatestM))
            return _exactGreatestM;
        double headM = double.PositiveInfinity;
        foreach (var arm in _arms)
            headM = Math.Min(headM, arm.TapHeadM(_mostM, driest: false, precision));
        return precision == Precision.Exact ? _exactGreatestM = headM : headM;
    }

    /// <summary>The least head at the tap that gives every emitter a head. The tap itself must be under pressure.</summary>
    public double LeastHeadM(double emitterHeadM, Precision precision)
    {
        double headM = 0.1;
        foreach (var arm in _arms)
            headM = Math.Max(headM, arm.TapHeadM(emitterHeadM, driest: true, precision));
        return headM;
    }

    /// <summary>At this head at the tap or any higher, the emitters' heads together fall short of it by at least this.</summary>
    public double LeastTotalDropM(double tapHeadM)
    {
        double dropM = 0;
        foreach (var arm in _arms)
            dropM += arm.Emitters * arm.LeastMeanDropM(tapHeadM);
        return dropM;
    }

    /// <summary>Beyond the range it runs on straight, which only guides an iteration back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double FlowM3h(double tapHeadM, out double slope)
    {
        double root = Math.Sqrt(tapHeadM > 0.01 ? tapHeadM : 0.01), at = (root - _firstRoot) * _stepsPerRoot;
        double inside = at < 0 ? 0 : at > Steps - 1e-9 ? Steps - 1e-9 : at;
        int step = double.ConvertToIntegerNative<int>(inside);
        var (a, b) = (_flows[step], _flows[step + 1]);
        double flow = new Hermite(a.Flow, b.Flow, a.Slope, b.Slope).At(inside - step, out double rise) + (at - inside) * rise;
        slope = rise * _stepsPerRoot / (2 * root);
        return flow;
    }

    /// <summary>The head at the tap that flushes both arms.</summary>
    public double FlushHeadM(in FlushDemand demand)
    {
        double endM = Math.Ceiling(demand.BackPressureM / BackPressureStepM) * BackPressureStepM, endM3h = demand.EndM3h;
        return (_flushed is { } last && last.EndM == endM ? last
            : _flushed = new(endM, _arms.Max(arm => arm.OpenEndedTapHeadM(endM, endM3h)))).TapM;
    }

    private sealed record Flushed(double EndM, double TapM);
}
