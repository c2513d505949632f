using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using Lanes = System.Runtime.Intrinsics.Vector256<double>;

namespace DripOpt.Model.Simulation;

/// <summary>What an arm takes at its tap, with derivatives by the head at its far end.</summary>
internal readonly record struct ArmResponse(double TapHeadM, double TapSlope, double FlowM3h, double FlowSlope);

/// <summary>The emitters of one arm.</summary>
internal readonly record struct ArmEmitters(double MinHeadM, double MaxHeadM, double SumHeadM, double FlowM3h);

/// <summary>
/// Lateral arms of one bore and spacing, side by side in vector lanes. Given the head at each far end, a march toward
/// the taps finds every emitter's head and flow with no iteration.
/// </summary>
internal sealed class ArmBundle : IDisposable
{
    /// <summary>One step of a march waits on the last, so it takes this many arms to keep the processor busy.</summary>
    public const int MostArms = 32;

    private const int Width = 4;

    private readonly LateralLaw _law;
    private readonly double _spacingM;
    private readonly int _steps, _lanes;
    private readonly Quad[] _quads;

    // By emitter and then by lane, with elevations above each arm's tap. A plane needs no elevations.
    private readonly double[] _flowsM3h;
    private readonly double[]? _elevationsM;

    /// <param name="arms">At most <see cref="MostArms"/>, each with an emitter.</param>
    public ArmBundle(LateralLaw law, Terrain ground, LateralArm[] arms)
    {
        (_law, _spacingM) = (law, Math.Abs(arms[0].StepXM));
        _quads = new Quad[(arms.Length + Width - 1) / Width];
        _lanes = _quads.Length * Width;
        foreach (var arm in arms)
            _steps = Math.Max(_steps, arm.Emitters);
        _flowsM3h = ArrayPool<double>.Shared.Rent(checked(_steps * _lanes));
        if (ground is not PlaneTerrain)
        {
            _elevationsM = ArrayPool<double>.Shared.Rent(_steps * _lanes);
            _elevationsM.AsSpan(0, _steps * _lanes).Clear();
        }
        for (int lane = 0; lane < arms.Length; lane++)
            Lay(lane, ground, arms[lane], sameAsLast: _elevationsM is not null && lane > 0 && arms[lane] == arms[lane - 1]);
    }

    public ArmResponse Response(int arm)
    {
        ref var quad = ref _quads[arm / Width];
        int lane = arm % Width;
        return new(quad.HeadM[lane], quad.HeadSlope[lane], quad.FlowM3h[lane], quad.FlowSlope[lane]);
    }

    public ArmEmitters Emitters(int arm)
    {
        ref var quad = ref _quads[arm / Width];
        int lane = arm % Width;
        return new(quad.MinHeadM[lane], quad.MaxHeadM[lane], quad.SumHeadM[lane], quad.FlowM3h[lane]);
    }

    public double FlowM3h(int arm, int emitter) => _flowsM3h[emitter * _lanes + arm];

    /// <param name="endHeadsM">The pressure head at each arm's last emitter.</param>
    /// <param name="endFlowM3h">What leaves by each open end.</param>
    public void March(ReadOnlySpan<double> endHeadsM, double endFlowM3h = 0)
    {
        for (int arm = 0; arm < _lanes; arm++)
        {
            ref var quad = ref _quads[arm / Width];
            int lane = arm % Width;
            double endM = arm < endHeadsM.Length ? endHeadsM[arm] : 0;
            quad.HeadM[lane] = endM + quad.EndElevationM[lane];
            (quad.HeadSlope[lane], quad.FlowM3h[lane], quad.FlowSlope[lane]) = (1, endFlowM3h, 0);
            (quad.MinHeadM[lane], quad.MaxHeadM[lane], quad.SumHeadM[lane]) = (endM, endM, 0);
        }
        Step();
    }

    /// <summary>The sum of every emitter's distance from a flow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double DeviationM3h(double meanM3h)
    {
        var (mean, total) = (Vector256.Create(meanM3h), Lanes.Zero);
        ref double flows = ref MemoryMarshal.GetArrayDataReference(_flowsM3h);
        for (int q = 0; q < _quads.Length; q++)
        {
            var (left, sum) = (Of(ref _quads[q].Count), Lanes.Zero);
            for (int at = q * Width; at < _steps * _lanes; at += _lanes, left -= Lanes.One)
                sum += Vector256.Abs(Vector256.LoadUnsafe(ref flows, (nuint)at) - mean) & Vector256.GreaterThan(left, Lanes.Zero);
            total += sum;
        }
        return Vector256.Sum(total);
    }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(_flowsM3h);
        if (_elevationsM is not null)
            ArrayPool<double>.Shared.Return(_elevationsM);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Lanes Of(ref Four four) => ref Unsafe.As<Four, Lanes>(ref four);

    private void Lay(int arm, Terrain ground, in LateralArm shape, bool sameAsLast)
    {
        ref var quad = ref _quads[arm / Width];
        int lane = arm % Width;
        (quad.Count[lane], quad.LeadM[lane]) = (shape.Emitters, shape.LeadM + _law.BarbLengthM);
        if (ground is PlaneTerrain plane)
        {
            quad.FirstElevationM[lane] = plane.SlopeX * Math.CopySign(shape.LeadM, shape.StepXM);
            quad.StepElevationM[lane] = plane.SlopeX * shape.StepXM;
            quad.EndElevationM[lane] = quad.FirstElevationM[lane] + (shape.Emitters - 1) * quad.StepElevationM[lane];
            return;
        }

        // Until the first march, the flows' space holds the latest samples.
        var samplesM = _flowsM3h.AsSpan(0, shape.Emitters);
        if (!sameAsLast)
            ground.Sample(shape.Emitter(0), shape.StepXM, samplesM);
        double tapM = ground.ElevationM(shape.Tap);
        double[] elevationsM = _elevationsM!;
        for (int i = 0, at = arm; i < samplesM.Length; i++, at += _lanes)
            elevationsM[at] = samplesM[i] - tapM;
        quad.EndElevationM[lane] = samplesM[^1] - tapM;
    }

    // Arms are lined up at their taps: a lane idles until the march reaches its last emitter. Heads are above the tap's ground.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step()
    {
        var emitter = new CubicTable.Lanes(_law.FlowM3h);
        var pipe = new CubicTable.Lanes(_law.Pipe.Gradient);
        var perHead = Vector256.Create(_law.UnitsPerM);
        var perFlow = Vector256.Create(_law.Pipe.UnitsPerM3h);
        var spacing = Vector256.Create(_spacingM + _law.BarbLengthM);
        var barb = Vector256.Create(_law.BarbKd * _law.Pipe.VelocityHeadM / (_law.Pipe.UnitsPerM3h * _law.Pipe.UnitsPerM3h));
        bool plane = _elevationsM is null;
        ref double flows = ref MemoryMarshal.GetArrayDataReference(_flowsM3h);
        ref double elevations = ref MemoryMarshal.GetArrayDataReference(_elevationsM ?? _flowsM3h);
        var quads = _quads.AsSpan();
        for (int step = _steps - 1; step >= 0; step--)
        {
            // Short loops over independent quads keep many table lookups under way at once.
            var index = Vector256.Create((double)step);
            nuint at = (nuint)(step * _lanes);
            foreach (ref var quad in quads)
            {
                var head = Of(ref quad.HeadM) - (plane
                    ? Vector256.MultiplyAddEstimate(index, Of(ref quad.StepElevationM), Of(ref quad.FirstElevationM))
                    : Vector256.LoadUnsafe(ref elevations, at));
                at += Width;

                // An idle lane looks up zero, which gives no water and no loss, and keeps its far end's head as its least.
                var open = Vector256.LessThan(index, Of(ref quad.Count));
                emitter.Find(Of(ref quad.Argument) = head * perHead & open, ref quad.Pieces);
                Of(ref quad.SumHeadM) += head & open;
                head = Vector256.ConditionalSelect(open, head, Of(ref quad.MinHeadM));
                Of(ref quad.MinHeadM) = Vector256.MinNative(Of(ref quad.MinHeadM), head);
                Of(ref quad.MaxHeadM) = Vector256.MaxNative(Of(ref quad.MaxHeadM), head);
            }
            at = (nuint)(step * _lanes);
            foreach (ref var quad in quads)
            {
                var flow = emitter.At(Of(ref quad.Argument), ref quad.Pieces, out var slope);
                flow.StoreUnsafe(ref flows, at);
                at += Width;
                Of(ref quad.FlowSlope) = Vector256.MultiplyAddEstimate(slope, perHead * Of(ref quad.HeadSlope), Of(ref quad.FlowSlope));
                Of(ref quad.FlowM3h) = flow += Of(ref quad.FlowM3h);
                pipe.Find(Of(ref quad.Argument) = flow * perFlow & Vector256.LessThan(index, Of(ref quad.Count)), ref quad.Pieces);
            }
            foreach (ref var quad in quads)
            {
                var (units, length) = (Of(ref quad.Argument), step == 0 ? Of(ref quad.LeadM) : spacing);
                var gradient = pipe.At(units, ref quad.Pieces, out var slope);
                var minor = barb * units;
                Of(ref quad.HeadM) = Vector256.MultiplyAddEstimate(gradient, length,
                    Vector256.MultiplyAddEstimate(minor, units, Of(ref quad.HeadM)));
                slope = Vector256.MultiplyAddEstimate(slope, length, minor + minor);
                Of(ref quad.HeadSlope) = Vector256.MultiplyAddEstimate(slope, perFlow * Of(ref quad.FlowSlope), Of(ref quad.HeadSlope));
            }
        }
    }

    // Not a vector type, so that the code round the march can be compiled ahead of time for any processor.
    [StructLayout(LayoutKind.Sequential, Size = Width * sizeof(double))]
    private struct Four
    {
        private double _first;

        [UnscopedRef]
        public ref double this[int lane] => ref Unsafe.Add(ref _first, lane);
    }

    private struct Quad
    {
        public Four Count, LeadM, FirstElevationM, StepElevationM, EndElevationM;
        public Four HeadM, HeadSlope, FlowM3h, FlowSlope, MinHeadM, MaxHeadM, SumHeadM;

        // Of the next table lookup.
        public Four Argument;
        public CubicTable.Pieces Pieces;
    }
}
