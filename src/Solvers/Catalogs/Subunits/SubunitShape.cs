using System.Collections.Concurrent;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Simulation;

namespace DripOpt.Solvers.Catalogs.Subunits;

/// <summary>One placement of a shape, with all about it that holds at every flow level.</summary>
internal sealed class PlacedShape
{
    private readonly Lazy<ManifoldProfile[]> _profiles;
    private readonly Lazy<double[]> _fallsM;
    private readonly Lazy<RowCurve[]>[] _rows;

    public PlacedShape(SearchSpace space, Placement placement, Terrain ground, RowCurves curves)
    {
        double spacingM = space.Farm.Crop.EmitterSpacingM;
        (Placement, AuxiliaryLengthM) = (placement, placement.AuxiliaryLengthM);
        Manifold = new(placement, ground);
        LateralLengthM = placement.Laterals.Sum(lateral => lateral.LengthM(spacingM));
        InletRiseM = ground.ElevationM(placement.Inlet) - ground.ElevationM(placement.Valve);
        _profiles = new(() => space.Profiles.For(Manifold));
        _fallsM = new(() => [.. Enum.GetValues<PipeKind>()[..4].Select(kind => StaticHead.FallM(ground, placement, spacingM, kind))]);
        _rows = Array.ConvertAll(space.Laterals, pipe => new Lazy<RowCurve[]>(() => curves.For(pipe, placement.Laterals)));
    }

    public Placement Placement { get; }
    public ManifoldGeometry Manifold { get; }
    public double LateralLengthM { get; }
    public double AuxiliaryLengthM { get; }

    /// <summary>Of the manifold's inlet above the valve.</summary>
    public double InletRiseM { get; }

    public ManifoldProfile[] Profiles => _profiles.Value;

    /// <summary>In one of the space's laterals, the curve of each row.</summary>
    public RowCurve[] Rows(int lateral) => _rows[lateral].Value;

    /// <summary>How far the lowest pipe of a kind lies below the valve.</summary>
    public double FallM(PipeKind kind) => _fallsM.Value[(int)kind];

    public double RowsCost(PipeChoice lateral, PipeChoice riser) =>
        lateral.PerM * LateralLengthM + Manifold.Rows * (2 * lateral.Plug + riser.PerM * Subunit.RiserLengthM + riser.Tee);

    public double AuxiliaryCost(PipeChoice pipe) => pipe.PerM * AuxiliaryLengthM + pipe.Tee + pipe.Valve;
}

/// <summary>A layout's row curves. On a plane, rows of the same run share one.</summary>
internal sealed class RowCurves(SearchSpace space, Terrain ground, WorkMeter work)
{
    private readonly ConcurrentDictionary<(double BoreMm, Lateral Row), Lazy<RowCurve>> _curves = new();

    public RowCurve[] For(PipeChoice pipe, IReadOnlyList<Lateral> laterals)
    {
        var law = new LateralLaw(space.Farm.Emitter, pipe.Law);
        var curves = new RowCurve[laterals.Count];
        for (int row = 0; row < curves.Length; row++)
        {
            var lateral = Standard(laterals[row]);
            curves[row] = row > 0 && lateral == Standard(laterals[row - 1])
                ? curves[row - 1] : _curves.GetOrAdd((pipe.BoreMm, lateral), _ => new(() =>
            {
                work.Add(3000 + 30 * lateral.Emitters);
                return new(space, law, ground, lateral);
            })).Value;
        }
        return curves;
    }

    private Lateral Standard(Lateral lateral) =>
        ground is PlaneTerrain ? new(0, 0, lateral.Emitters, Math.Round(lateral.TapXM - lateral.FirstXM, 10)) : lateral;
}

/// <summary>The blocks of a layout that are alike but for their position, and their trade-off at each flow level.</summary>
internal sealed class SubunitShape
{
    private readonly SearchSpace _space;
    private readonly WorkMeter _work;
    private readonly Lazy<PlacedShape[]> _placed;
    private readonly ConcurrentDictionary<FlowLevel, Lazy<ShapeAtLevel>> _levels = new();

    public SubunitShape(SearchSpace space, Block block, Terrain ground, RowCurves curves, WorkMeter work)
    {
        (_space, _work, Block) = (space, work, block);
        _placed = new(() => [.. block.Placements.Select(placement => new PlacedShape(space, placement, ground, curves))]);
        var central = block.Placements[0];
        MeanRiseM = central.Laterals.Sum(lateral => TotalElevationM(ground, lateral, space.Farm.Crop.EmitterSpacingM)) / block.Emitters
            - ground.ElevationM(central.Valve);
    }

    /// <summary>Of the emitters above the valve.</summary>
    public double MeanRiseM { get; }

    /// <summary>The first block of this shape.</summary>
    public Block Block { get; }

    /// <summary>The central placement comes first.</summary>
    public PlacedShape[] Placed => _placed.Value;

    public ShapeAtLevel At(FlowLevel level) => _levels.GetOrAdd(level, key => new(() => new(_space, this, key, _work))).Value;

    private static double TotalElevationM(Terrain ground, Lateral lateral, double spacingM)
    {
        if (ground is PlaneTerrain)
            return lateral.Emitters * ground.ElevationM(new((lateral.FirstXM + lateral.LastXM(spacingM)) / 2, lateral.YM));
        double[] elevationsM = new double[lateral.Emitters];
        ground.Sample(new(lateral.FirstXM, lateral.YM), spacingM, elevationsM);
        return elevationsM.Sum();
    }
}
