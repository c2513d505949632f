using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Model.Simulation;

namespace DripOpt.Solvers.Subunits;

/// <summary>A lateral's flush manifold, if it is buried, and what flushing it asks.</summary>
internal sealed record LateralFlush(PipeChoice? Manifold, FlushDemand Demand);

/// <summary>One placement of a shape, with all about it that holds at every flow level.</summary>
internal sealed record PlacedShape
{
    // Most shapes are only ever sketched, so what only the sizer needs is worked out when it asks. Threads that race agree.
    private readonly RowCurves _curves;
    private readonly RowCurve[]?[] _rows;
    private readonly LateralFlush?[] _flushes;
    private readonly List<FlushManifold> _flushManifolds;
    private readonly double _lateralLengthM;
    private readonly int _flushedEnds;
    private double[]? _fallsM;
    private double _leastCost = double.NaN;

    public PlacedShape(Placement placement, RowCurves curves)
    {
        var (range, ground, spacingM) = (curves.Range, curves.Ground, curves.Range.Field.Crop.EmitterSpacingM);
        (Placement, AuxiliaryLengthM, _lateralLengthM) = (placement, placement.AuxiliaryLengthM, placement.LateralLengthM(spacingM));
        var installation = range.Problem.Case.Installation;
        (Range, Geometry, _curves) = (range, new(placement, ground), curves);
        (_rows, _flushes) = (new RowCurve[range.Laterals.Length][], new LateralFlush[range.Laterals.Length]);
        _flushManifolds = installation.BuriedLaterals ? FlushManifold.Of(placement, spacingM, ground) : [];
        _flushedEnds = _flushManifolds.Sum(one => one.Rows.Length);
        LabourCost = installation == new Installation() ? 0
            : Works.OfSubunit(placement, spacingM, ground, installation.BuriedLaterals).Cost(installation);
        InletRiseM = ground.ElevationM(placement.Inlet) - ground.ElevationM(placement.Valve);
    }

    public ProductRange Range { get; }
    public Placement Placement { get; }
    public ManifoldGeometry Geometry { get; }
    public double AuxiliaryLengthM { get; }

    /// <summary>Of the manifold's inlet above the valve.</summary>
    public double InletRiseM { get; }

    /// <summary>No choice of laterals, risers and manifold costs less.</summary>
    public double LeastCostBeyondInlet => !double.IsNaN(_leastCost) ? _leastCost
        : _leastCost = Range.Laterals.Min(lateral => Range.Risers.Min(riser => RowsCost(lateral, riser)))
            + Geometry.LengthsM.Sum() * Range.Manifolds.Min(pipe => pipe.PerM)
            + Geometry.Rows * Range.Manifolds.Min(pipe => pipe.Tee.Price);

    /// <summary>Of installing it, without its trench.</summary>
    public double LabourCost { get; }

    /// <summary>What its trench costs beyond that of its subunit's cheapest placement. It depends on the mains beside it.</summary>
    public double TrenchCost { get; init; }

    public Manifolds Manifolds => field ??= Range.ManifoldsFor(Geometry);

    private double SpacingM => Range.Field.Crop.EmitterSpacingM;

    /// <summary>In one of the range's laterals, the curve of each row.</summary>
    public RowCurve[] Rows(int lateral) => _rows[lateral] ??= _curves.For(Range.Laterals[lateral], Placement.Laterals);

    /// <summary>How far the lowest pipe of a kind lies below the valve.</summary>
    public double FallM(PipeKind kind) => (_fallsM ??= FallsM())[(int)kind];

    /// <param name="lateral">One of the range's.</param>
    public LateralFlush Flush(PipeChoice lateral)
    {
        int index = 0;
        while (!ReferenceEquals(Range.Laterals[index], lateral))
            index++;
        return _flushes[index] ??= FlushWith(lateral);
    }

    public double RowsCost(PipeChoice lateral, PipeChoice riser)
    {
        var tally = new CostTally();
        Takeoff.Rows(ref tally, lateral, riser, Geometry.Rows, _lateralLengthM, _flushedEnds);
        if (_flushManifolds.Count > 0)
            Takeoff.Flush(ref tally, Flush(lateral).Manifold!, _flushManifolds);
        return tally.Cost;
    }

    /// <summary>With the placement's installation, and without a listed valve.</summary>
    public double FeedCost(PipeChoice auxiliary)
    {
        var tally = new CostTally();
        Takeoff.Feed(ref tally, auxiliary, AuxiliaryLengthM, Range.Problem.Case.Catalog!.Valves.Count > 0);
        return tally.Cost + LabourCost + TrenchCost;
    }

    private double[] FallsM() =>
        [.. Enum.GetValues<PipeKind>()[..4].Select(kind => StaticHead.FallM(_curves.Ground, Placement, SpacingM, kind))];

    private LateralFlush FlushWith(PipeChoice lateral)
    {
        var pipe = Range.Problem.Case.Installation.BuriedLaterals
            ? Range.FlushManifoldFor(lateral, _flushManifolds.Max(one => one.Rows.Length)) : null;
        return new(pipe, FlushDemand.Of(Range.Problem, Placement, SpacingM, _curves.Ground, lateral.Pipe, pipe?.Pipe));
    }
}
