using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Subunits;

/// <summary>One placement of a shape, with all about it that holds at every flow level.</summary>
internal sealed class PlacedShape
{
    private readonly Lazy<Manifolds> _manifolds;
    private readonly Lazy<double[]> _fallsM;
    private readonly Lazy<RowCurve[]>[] _rows;
    private readonly double _lateralLengthM;

    public PlacedShape(Placement placement, RowCurves curves)
    {
        var (range, ground, spacingM) = (curves.Range, curves.Ground, curves.Range.Field.Crop.EmitterSpacingM);
        (Placement, AuxiliaryLengthM, _lateralLengthM) = (placement, placement.AuxiliaryLengthM, placement.LateralLengthM(spacingM));
        Geometry = new(placement, ground);
        InletRiseM = ground.ElevationM(placement.Inlet) - ground.ElevationM(placement.Valve);
        LeastCostBeyondInlet = range.Laterals.Min(lateral => range.Risers.Min(riser => RowsCost(lateral, riser)))
            + Geometry.LengthsM.Sum() * range.Manifolds.Min(pipe => pipe.PerM)
            + Geometry.Rows * range.Manifolds.Min(pipe => pipe.Tee.Price);
        _manifolds = new(() => range.ManifoldsFor(Geometry));
        _fallsM = new(() => [.. Enum.GetValues<PipeKind>()[..4].Select(kind => StaticHead.FallM(ground, placement, spacingM, kind))]);
        _rows = Array.ConvertAll(range.Laterals, pipe => new Lazy<RowCurve[]>(() => curves.For(pipe, placement.Laterals)));
    }

    public Placement Placement { get; }
    public ManifoldGeometry Geometry { get; }
    public double AuxiliaryLengthM { get; }

    /// <summary>Of the manifold's inlet above the valve.</summary>
    public double InletRiseM { get; }

    /// <summary>No choice of laterals, risers and manifold costs less.</summary>
    public double LeastCostBeyondInlet { get; }

    public Manifolds Manifolds => _manifolds.Value;

    /// <summary>In one of the range's laterals, the curve of each row.</summary>
    public RowCurve[] Rows(int lateral) => _rows[lateral].Value;

    /// <summary>How far the lowest pipe of a kind lies below the valve.</summary>
    public double FallM(PipeKind kind) => _fallsM.Value[(int)kind];

    public double RowsCost(PipeChoice lateral, PipeChoice riser)
    {
        var tally = new CostTally();
        Takeoff.Rows(ref tally, lateral, riser, Geometry.Rows, _lateralLengthM);
        return tally.Cost;
    }

    public double FeedCost(PipeChoice auxiliary)
    {
        var tally = new CostTally();
        Takeoff.Feed(ref tally, auxiliary, AuxiliaryLengthM);
        return tally.Cost;
    }
}
