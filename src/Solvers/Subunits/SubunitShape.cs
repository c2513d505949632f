using System.Collections.Concurrent;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Search;

namespace DripOpt.Solvers.Subunits;

/// <summary>The subunits of a layout that are alike but for their position, and their trade-off at each flow level.</summary>
internal sealed class SubunitShape
{
    private readonly Lazy<PlacedShape[]> _placed;
    private readonly Lazy<double> _meanRiseM;
    private readonly ConcurrentDictionary<FlowLevel, ShapeAtLevel> _levels = new();
    private readonly ConcurrentDictionary<string, SubunitShape> _dug = new();

    public SubunitShape(Block block, RowCurves curves)
    {
        (Block, Range, Ground, Work) = (block, curves.Range, curves.Ground, curves.Work);
        _placed = new(() => [.. block.Placements.Select(placement => new PlacedShape(placement, curves))]);
        _meanRiseM = new(() =>
            block.Placements[0].Laterals.Sum(TotalElevationM) / block.Emitters - Ground.ElevationM(block.Placements[0].Valve));
    }

    private SubunitShape(SubunitShape plain, double[] trenchCosts)
    {
        (Block, Range, Ground, Work, _meanRiseM) = (plain.Block, plain.Range, plain.Ground, plain.Work, plain._meanRiseM);
        _placed = new([.. plain.Placed.Zip(trenchCosts, (placed, cost) => placed with { TrenchCost = cost })]);
    }

    public ProductRange Range { get; }
    public WorkMeter Work { get; }

    /// <summary>In its field's frame.</summary>
    public Terrain Ground { get; }

    /// <summary>Of the emitters above the valve.</summary>
    public double MeanRiseM => _meanRiseM.Value;

    /// <summary>The first block of this shape.</summary>
    public Block Block { get; }

    /// <summary>The central placement comes first.</summary>
    public PlacedShape[] Placed => _placed.Value;

    /// <summary>Of its central placement.</summary>
    public SubunitSketch Sketch => field ??= new(Placed[0], Ground);

    /// <summary>The shape of each of some blocks of one field.</summary>
    public static SubunitShape[] Of(IEnumerable<Block> blocks, RowCurves curves)
    {
        var shapes = new Dictionary<Placement, SubunitShape>(new Alike(curves.Ground is PlaneTerrain));
        return [.. blocks.Select(block =>
        {
            curves.Work.Add(2000 + 40L * block.Placements[0].Laterals.Count);
            return shapes.TryGetValue(block.Placements[0], out var shape) ? shape : shapes[block.Placements[0]] = new(block, curves);
        })];
    }

    /// <summary>This shape where its placements' trenches cost so much more than the cheapest.</summary>
    public SubunitShape Dug(double[] trenchCosts) => trenchCosts.All(cost => cost == 0) ? this
        : _dug.GetOrAdd(string.Join(' ', trenchCosts), _ => new(this, trenchCosts));

    public ShapeAtLevel At(FlowLevel level) => _levels.GetOrAdd(level, static (key, shape) => new(shape, key), this);

    private double TotalElevationM(Lateral lateral)
    {
        double spacingM = Range.Field.Crop.EmitterSpacingM;
        if (Ground is PlaneTerrain)
            return lateral.Emitters * Ground.ElevationM(new((lateral.FirstXM + lateral.LastXM(spacingM)) / 2, lateral.YM));
        double[] elevationsM = new double[lateral.Emitters];
        Ground.Sample(new(lateral.FirstXM, lateral.YM), spacingM, elevationsM);
        return elevationsM.Sum();
    }

    // On a plane, blocks are alike if they are the same when seen from their valves.
    private sealed class Alike(bool onPlane) : IEqualityComparer<Placement>
    {
        public bool Equals(Placement? x, Placement? y)
        {
            if (!onPlane || x is null || y is null || x.Laterals.Count != y.Laterals.Count
                || x.AuxiliaryPath.Count != y.AuxiliaryPath.Count)
                return ReferenceEquals(x, y);
            double dx = y.Valve.XM - x.Valve.XM, dy = y.Valve.YM - x.Valve.YM;
            for (int i = 0; i < x.Laterals.Count; i++)
            {
                var (a, b) = (x.Laterals[i], y.Laterals[i]);
                if (a.Emitters != b.Emitters || !Moved(a.Tap, b.Tap) || !Moved(new(a.FirstXM, a.YM), new(b.FirstXM, b.YM)))
                    return false;
            }
            return x.LowerLaterals == y.LowerLaterals && x.AuxiliaryPath.Zip(y.AuxiliaryPath, Moved).All(same => same);

            bool Moved(PlanPoint from, PlanPoint to) => Math.Abs(to.XM - from.XM - dx) + Math.Abs(to.YM - from.YM - dy) < 1e-9;
        }

        public int GetHashCode(Placement placement) => HashCode.Combine(placement.Laterals.Count, placement.Laterals[0].Emitters);
    }
}
