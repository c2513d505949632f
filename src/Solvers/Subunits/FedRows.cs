using System.Runtime.CompilerServices;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Model.Simulation;
using DripOpt.Solvers.Search;

namespace DripOpt.Solvers.Subunits;

/// <summary>Rows with a riser and a manifold, at the head that gives the level.</summary>
/// <param name="HeadM">At the manifold's inlet.</param>
/// <param name="RoomBelowM">By how much it may fall with every emitter still in range; and <paramref name="RoomAboveM"/>, rise.</param>
/// <param name="FlushM">The head at the inlet that flushes the laterals, while the emitters give these flows.</param>
/// <param name="FlushFrictionM">The most of that which is friction in the manifold and a riser, and so grows with those flows.</param>
internal readonly record struct Inlet(double HeadM, double RoomBelowM, double RoomAboveM, double FlushM, double FlushFrictionM);

/// <summary>A placement's laterals, in one pipe and at one flow level, ready to be tried with any riser and manifold.</summary>
internal sealed class FedRows
{
    private const int MostIterations = 40;

    // The iteration has converged once no head moves by more than this share of the level's.
    private const double ToleranceShare = 3e-5;

    private readonly ManifoldGeometry _manifold;
    private readonly RowCurve[] _curves;
    private readonly double[] _leastHeadsM, _greatestHeadsM, _leastFlowsM3h;
    private readonly FlowLevel _level;
    private readonly bool _compensates;
    private readonly double _emitters, _leastMeanDropM, _roomBelowLeastM;
    private readonly FlushDemand? _flush;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FedRows(FieldProblem field, PlacedShape placed, int lateral, FlowLevel level, Precision precision)
    {
        (_manifold, _curves, _level) = (placed.Geometry, placed.Rows(lateral), level);
        (_compensates, _emitters) = (field.Emitter.Compensates, _manifold.AllEmitters);
        (_leastHeadsM, _leastFlowsM3h) = (new double[_curves.Length], new double[_curves.Length]);
        _greatestHeadsM = new double[_curves.Length];
        _roomBelowLeastM = level.LeastHeadM - field.Emitter.MinHeadM;
        if (precision == Precision.Exact && field.Alone.Practice.Flushes)
            _flush = placed.Flush(placed.Range.Laterals[lateral]).Demand;
        double dropM = 0;
        for (int row = 0; row < _curves.Length; row++)
        {
            if (row > 0 && _curves[row] == _curves[row - 1])
            {
                (_leastHeadsM[row], _leastFlowsM3h[row]) = (_leastHeadsM[row - 1], _leastFlowsM3h[row - 1]);
                _greatestHeadsM[row] = _greatestHeadsM[row - 1];
            }
            else
            {
                _leastHeadsM[row] = _curves[row].LeastHeadM(level.LeastHeadM, precision);
                _greatestHeadsM[row] = _curves[row].GreatestHeadM(precision);
                if (!_curves[row].IsUsable || _leastHeadsM[row] > _greatestHeadsM[row])
                    return;
                _leastFlowsM3h[row] = _curves[row].FlowM3h(_leastHeadsM[row], out _);
                dropM = _curves[row].LeastTotalDropM(_leastHeadsM[row]);
            }
            _leastMeanDropM += (dropM + _manifold.Emitters[row] * _manifold.RisesM[row]) / _emitters;
        }
        InRange = true;
        Uniform = _leastFlowsM3h.Sum() <= level.FlowM3h(_emitters) * (1 + 1e-5);
    }

    /// <summary>If false, some emitter is out of range at this level and every higher one, whatever the manifold.</summary>
    public bool InRange { get; }

    /// <summary>If false, the laterals alone miss the uniformity at this level.</summary>
    public bool Uniform { get; }

    /// <summary>
    /// With no loss in the manifold, the inlet needs at least this head, at this level and every higher one. Flow is
    /// concave in head, so the mean emitter head is at least the level's; and each row takes at least its least flow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LeastInletHeadM(PipeChoice riser)
    {
        double lossM = 0;
        for (int row = 0; row < _curves.Length; row++)
            lossM += _manifold.Emitters[row] * RiserLossM(riser, _leastFlowsM3h[row], out _);
        return _level.HeadM + _leastMeanDropM + lossM / _emitters;
    }

    /// <summary>The least total head at each row's tap, above the inlet's ground.</summary>
    public double[] NeedsM()
    {
        double[] needsM = new double[_curves.Length];
        for (int row = 0; row < needsM.Length; row++)
            needsM[row] = _leastHeadsM[row] + _manifold.RisesM[row];
        return needsM;
    }

    public double LeastRiserLossM(PipeChoice riser, int row) => RiserLossM(riser, _leastFlowsM3h[row], out _);

    /// <summary>Null if an emitter is too dry or too wet at the head that gives the level.</summary>
    public Inlet? Feed(PipeChoice riser, PipeChoice[] manifold, WorkMeter work) => Uniform ? Solve(riser, manifold, work) : null;

    /// <summary>The same with no loss in the manifold, whether or not the emitters are in range; infinite if it is not found.</summary>
    public double FrictionlessInletHeadM(PipeChoice riser, WorkMeter work) => Solve(riser, null, work)?.HeadM ?? double.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Inlet? Solve(PipeChoice riser, PipeChoice[]? manifold, WorkMeter work)
    {
        int rows = _curves.Length;
        work.Add(rows * (_compensates ? 20 : 80));
        Span<double> scratch = rows <= 256 ? stackalloc double[5 * rows] : new double[5 * rows];
        Span<double> flows = scratch[..rows], carried = scratch.Slice(rows, rows), drops = scratch.Slice(2 * rows, rows);
        Span<double> slopes = scratch.Slice(3 * rows, rows), heads = scratch.Slice(4 * rows, rows);
        double targetM3h = _level.FlowM3h(_emitters), inletM = 0;
        for (int row = 0; row < rows; row++)
            flows[row] = _level.FlowM3h(_manifold.Emitters[row]);

        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            _manifold.Accumulate(flows, carried);
            if (manifold is null)
                _manifold.RisesM.CopyTo(drops);
            else
                _manifold.Drops(manifold, carried, drops);
            if (iteration == 0)
            {
                inletM = EqualFlowInletHeadM(riser, flows, drops, out bool inRange);
                if (_compensates)
                    return inRange ? Fed(inletM, riser, manifold, flows, drops, carried) : null;
            }

            // A Newton step for each row with its riser, and one for the inlet's head so that the flows add up.
            double totalM3h = 0, totalSlope = 0, movedM = 0, shortM = double.NegativeInfinity;
            for (int row = 0; row < rows; row++)
            {
                double headM = inletM - drops[row] - RiserLossM(riser, flows[row], out double riserSlope);
                double flowM3h = _curves[row].FlowM3h(headM, out double slope), give = 1 / (1 + slope * riserSlope);
                totalM3h += flows[row] += (flowM3h - flows[row]) * give;
                totalSlope += slopes[row] = slope * give;
                movedM = double.MaxNative(movedM, Math.Abs(headM - heads[row]));
                shortM = double.MaxNative(shortM, double.MaxNative(_leastHeadsM[row] - headM, headM - _greatestHeadsM[row]));
                heads[row] = headM;
            }
            double stepM = (targetM3h - totalM3h) / totalSlope;
            inletM += stepM;
            movedM += Math.Abs(stepM);
            shortM = manifold is null ? 0 : shortM;
            if (iteration > 0 && !(shortM <= 2 * movedM))
                return null;
            if (movedM < ToleranceShare * _level.HeadM)
                return shortM <= 0 ? Fed(inletM, riser, manifold, flows, drops, carried) : null;
            for (int row = 0; row < rows; row++)
                flows[row] = double.MaxNative(0, flows[row] + slopes[row] * stepM);
        }
        return null;
    }

    // A tap's head moves no more than the inlet's, and an emitter's no more than its tap's, so the rooms err on the small side.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Inlet Fed(double inletM, PipeChoice riser, PipeChoice[]? manifold, Span<double> flows, Span<double> drops, Span<double> carried)
    {
        double belowM = double.PositiveInfinity, aboveM = double.PositiveInfinity, flushM = 0, frictionM = 0;
        for (int row = 0; row < flows.Length; row++)
        {
            double headM = inletM - drops[row] - RiserLossM(riser, flows[row], out _);
            belowM = double.MinNative(belowM, headM - _leastHeadsM[row]);
            aboveM = double.MinNative(aboveM, _greatestHeadsM[row] - headM);
        }
        if (_flush is { } flush && manifold is not null)
        {
            // The open laterals are the farthest on each arm, and any riser may be an open one's.
            for (int row = 0; row < flows.Length; row++)
                drops[row] = flows[row] + ((row < _manifold.Lower ? row : flows.Length - 1 - row) < flush.Open ? flush.ExtraM3h : 0);
            _manifold.Accumulate(drops, carried);
            _manifold.Drops(manifold, carried, drops);
            for (int row = 0; row < flows.Length; row++)
            {
                double dropM = drops[row] + RiserLossM(riser, flows[row] + flush.ExtraM3h, out _);
                flushM = double.MaxNative(flushM, _curves[row].FlushHeadM(flush) + dropM);
                frictionM = double.MaxNative(frictionM, dropM - _manifold.RisesM[row]);
            }
        }
        return new(inletM, Math.Max(0, belowM) + _roomBelowLeastM, Math.Max(0, aboveM), flushM, frictionM);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double RiserLossM(PipeChoice riser, double flowM3h, out double slope) =>
        riser.Law.LossM(flowM3h, Subunit.RiserLengthM, Tee.Branch + Tee.Split, out slope);

    // Exact for compensating emitters, which take the least head that serves; a first guess for others.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double EqualFlowInletHeadM(PipeChoice riser, ReadOnlySpan<double> flows, ReadOnlySpan<double> drops, out bool inRange)
    {
        double leastM = double.NegativeInfinity, mostM = double.PositiveInfinity, meanM = _level.HeadM + _leastMeanDropM;
        for (int row = 0; row < flows.Length; row++)
        {
            double dropM = drops[row] + RiserLossM(riser, flows[row], out _);
            leastM = double.MaxNative(leastM, _leastHeadsM[row] + dropM);
            mostM = double.MinNative(mostM, _greatestHeadsM[row] + dropM);
            meanM += (dropM - _manifold.RisesM[row]) * _manifold.Emitters[row] / _emitters;
        }
        double inletM = _compensates ? Math.Max(leastM, meanM) : meanM;
        inRange = inletM <= mostM;
        return inletM;
    }
}
