using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Model.Simulation;

namespace DripOpt.Solvers.Subunits;

/// <summary>One placement of a shape, with all about it that holds at every flow level.</summary>
internal sealed record PlacedShape
{
    private readonly Lazy<Manifolds> _manifolds;
    private readonly Lazy<double[]> _fallsM;
    private readonly Lazy<RowCurve[]>[] _rows;
    private readonly Lazy<(PipeChoice? Manifold, FlushDemand Demand)>[] _flushes;
    private readonly List<FlushManifold> _flushManifolds;
    private readonly double _lateralLengthM;

    public PlacedShape(Placement placement, RowCurves curves)
    {
        var (range, ground, spacingM) = (curves.Range, curves.Ground, curves.Range.Field.Crop.EmitterSpacingM);
        (Placement, AuxiliaryLengthM, _lateralLengthM) = (placement, placement.AuxiliaryLengthM, placement.LateralLengthM(spacingM));
        var installation = range.Problem.Case.Installation;
        (Range, Geometry) = (range, new(placement, ground));
        _flushManifolds = installation.BuriedLaterals ? FlushManifold.Of(placement, spacingM, ground) : [];
        _flushes = Array.ConvertAll(range.Laterals, lateral => new Lazy<(PipeChoice?, FlushDemand)>(() =>
        {
            var pipe = installation.BuriedLaterals ? range.FlushManifoldFor(lateral, _flushManifolds.Max(one => one.Rows.Length)) : null;
            return (pipe, FlushDemand.Of(range.Problem, placement, spacingM, ground, lateral.Pipe, pipe?.Pipe));
        }));
        LabourCost = installation == new Installation() ? 0
            : Works.OfSubunit(placement, spacingM, ground, installation.BuriedLaterals).Cost(installation);
        InletRiseM = ground.ElevationM(placement.Inlet) - ground.ElevationM(placement.Valve);
        LeastCostBeyondInlet = range.Laterals.Min(lateral => range.Risers.Min(riser => RowsCost(lateral, riser)))
            + Geometry.LengthsM.Sum() * range.Manifolds.Min(pipe => pipe.PerM)
            + Geometry.Rows * range.Manifolds.Min(pipe => pipe.Tee.Price);
        _manifolds = new(() => range.ManifoldsFor(Geometry));
        _fallsM = new(() => [.. Enum.GetValues<PipeKind>()[..4].Select(kind => StaticHead.FallM(ground, placement, spacingM, kind))]);
        _rows = Array.ConvertAll(range.Laterals, pipe => new Lazy<RowCurve[]>(() => curves.For(pipe, placement.Laterals)));
    }

    public ProductRange Range { get; }
    public Placement Placement { get; }
    public ManifoldGeometry Geometry { get; }
    public double AuxiliaryLengthM { get; }

    /// <summary>Of the manifold's inlet above the valve.</summary>
    public double InletRiseM { get; }

    /// <summary>No choice of laterals, risers and manifold costs less.</summary>
    public double LeastCostBeyondInlet { get; }

    /// <summary>Of installing it, without its trench.</summary>
    public double LabourCost { get; }

    /// <summary>What its trench costs beyond that of its subunit's cheapest placement. It depends on the mains beside it.</summary>
    public double TrenchCost { get; init; }

    public Manifolds Manifolds => _manifolds.Value;

    /// <summary>In one of the range's laterals, the curve of each row.</summary>
    public RowCurve[] Rows(int lateral) => _rows[lateral].Value;

    /// <summary>How far the lowest pipe of a kind lies below the valve.</summary>
    public double FallM(PipeKind kind) => _fallsM.Value[(int)kind];

    /// <summary>With one of the range's laterals: its flush manifold, if it is buried, and what flushing it asks.</summary>
    public (PipeChoice? Manifold, FlushDemand Demand) Flush(PipeChoice lateral) =>
        _flushes[Array.FindIndex(Range.Laterals, listed => ReferenceEquals(listed, lateral))].Value;

    public double RowsCost(PipeChoice lateral, PipeChoice riser)
    {
        var tally = new CostTally();
        Takeoff.Rows(ref tally, lateral, riser, Geometry.Rows, _lateralLengthM, _flushManifolds.Sum(one => one.Rows.Length));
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
}
