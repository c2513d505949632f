using System.Runtime.CompilerServices;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Simulation;

namespace DripOpt.Solvers.Subunits;

internal enum Precision
{
    /// <summary>Quick, and never on the strict side: for bounds.</summary>
    Loose,
    Interpolated,

    /// <summary>Marched again where interpolation is in doubt.</summary>
    Exact,
}

/// <summary>One lateral arm, marched emitter by emitter at heads across the emitter's range, and interpolated between them.</summary>
internal sealed class ArmCurve
{
    private const int Nodes = 16;

    // Where two parabolas disagree by more, the driest or wettest emitter has changed place between nodes.
    private const double SmoothM = 3e-4;

    private readonly (LateralLaw Law, Terrain Ground, LateralArm Arm) _source;

    // Single precision halves the memory of an irregular field, and is good to a few micrometres of head.
    private readonly Node[] _nodes;

    public ArmCurve(LateralLaw law, Terrain ground, LateralArm arm, double fromHeadM, double toHeadM)
    {
        _source = (law, ground, arm);
        Span<double> endsM = stackalloc double[Nodes];
        Span<ArmPoint> points = stackalloc ArmPoint[Nodes];
        double ratio = Math.Pow(toHeadM / fromHeadM, 1.0 / (Nodes - 1));
        for (int i = 0; i < Nodes; i++)
            endsM[i] = i == 0 ? fromHeadM : endsM[i - 1] * ratio;
        if (law.Emitter.Compensates)
            Shift(endsM, points);
        else
            ArmSweep.Run(law, ground, arm, endsM, points);

        int count = 0;
        while (count < Nodes && points[count].TapHeadM < 1e6)
            count++;
        _nodes = new Node[count < 4 ? 0 : count];
        for (int i = 0; i < _nodes.Length; i++)
        {
            var point = points[i];
            _nodes[i] = new((float)endsM[i], (float)point.TapHeadM, (float)point.FlowM3h, (float)(point.FlowSlope / point.TapSlope),
                (float)point.MinHeadM, (float)point.MaxHeadM, (float)(point.TapHeadM - point.SumHeadM / arm.Emitters));
        }
    }

    public int Emitters => _source.Arm.Emitters;

    /// <summary>
    /// The head at the tap that gives the driest emitter, or the wettest, a head; infinite where none in range does.
    /// Loosely, it errs toward a wider range: friction grows with flow, so the tap's head rises at least as fast as any emitter's.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double TapHeadM(double emitterHeadM, bool driest, Precision precision)
    {
        var nodes = _nodes;
        if (nodes.Length == 0 || emitterHeadM > nodes[^1].Extreme(driest))
            return double.PositiveInfinity;
        if (emitterHeadM < nodes[0].Extreme(driest))
            return double.NegativeInfinity;
        int upper = 1;
        while (nodes[upper].Extreme(driest) < emitterHeadM)
            upper++;
        if (precision == Precision.Loose && nodes[driest ? upper - 1 : upper] is var near)
            return near.TapM + emitterHeadM - near.Extreme(driest);
        int first = Math.Clamp(upper - 2, 0, nodes.Length - 4);
        double left = Parabola(first), right = Parabola(first + 1);
        if (precision == Precision.Interpolated || Math.Abs(left - right) <= SmoothM)
        {
            double share = (emitterHeadM - nodes[first].Extreme(driest)) / (nodes[first + 3].Extreme(driest) - nodes[first]
                .Extreme(driest));
            return double.Lerp(left, right, share);
        }
        return new ArmCurve(_source.Law, _source.Ground, _source.Arm, nodes[upper - 1].EndM * 0.999, nodes[upper].EndM * 1.001)
            .TapHeadM(emitterHeadM, driest, Precision.Interpolated);

        double Parabola(int from)
        {
            double x0 = nodes[from].Extreme(driest), x1 = nodes[from + 1].Extreme(driest), x2 = nodes[from + 2].Extreme(driest);
            double slope = ((double)nodes[from + 1].TapM - nodes[from].TapM) / (x1 - x0);
            double far = ((double)nodes[from + 2].TapM - nodes[from + 1].TapM) / (x2 - x1);
            return nodes[from].TapM + (emitterHeadM - x0) * (slope + (emitterHeadM - x1) * (far - slope) / (x2 - x0));
        }
    }

    /// <summary>The flow by cubic Hermite interpolation, with its derivative by the head.</summary>
    public double FlowM3h(double tapHeadM, out double slope)
    {
        var (a, b) = Around(tapHeadM);
        double widthM = (double)b.TapM - a.TapM;
        double flow = new Hermite(a.Flow, b.Flow, a.FlowSlope * widthM, b.FlowSlope * widthM)
            .At((tapHeadM - a.TapM) / widthM, out slope);
        slope /= widthM;
        return flow;
    }

    public double OpenEndedTapHeadM(double endHeadM, double endM3h) =>
        ArmSweep.OpenEndedTapHeadM(_source.Law, _source.Ground, _source.Arm, endHeadM, endM3h);

    /// <summary>How far the mean emitter's head is below the tap's, at the node below: it only grows with the head.</summary>
    public double LeastMeanDropM(double tapHeadM) => Around(tapHeadM).Below.MeanDropM;

    private (Node Below, Node Above) Around(double tapHeadM)
    {
        int upper = 1;
        while (upper < _nodes.Length - 1 && _nodes[upper].TapM < tapHeadM)
            upper++;
        return (_nodes[upper - 1], _nodes[upper]);
    }

    // Within its range a compensating emitter's flow is fixed, so one march, high above any hill, gives every head.
    private void Shift(ReadOnlySpan<double> endsM, Span<ArmPoint> points)
    {
        const double highM = 10_000;
        ArmSweep.Run(_source.Law, _source.Ground, _source.Arm, [highM], points);
        var high = points[0];
        for (int i = 0; i < Nodes; i++)
        {
            double byM = endsM[i] - highM;
            points[i] = new(high.TapHeadM + byM, high.FlowM3h, high.MinHeadM + byM, high.MaxHeadM + byM,
                high.SumHeadM + byM * Emitters, 1, 0);
        }
    }

    private readonly record struct Node(float EndM, float TapM, float Flow, float FlowSlope, float MinM, float MaxM, float MeanDropM)
    {
        public double Extreme(bool driest) => driest ? MinM : MaxM;
    }
}

/// <summary>The cubic on 0 to 1 with given values and slopes at its ends.</summary>
internal readonly record struct Hermite(double Start, double End, double StartSlope, double EndSlope)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double t, out double slope)
    {
        double square = 3 * (End - Start) - 2 * StartSlope - EndSlope, cube = StartSlope + EndSlope - 2 * (End - Start);
        slope = StartSlope + t * (2 * square + 3 * t * cube);
        return Start + t * (StartSlope + t * (square + t * cube));
    }
}
