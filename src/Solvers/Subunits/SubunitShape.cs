using System.Collections.Concurrent;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Search;

namespace DripOpt.Solvers.Subunits;

/// <summary>The subunits of a layout that are alike but for their position, and their trade-off at each flow level.</summary>
internal sealed class SubunitShape
{
    // Most shapes are only ever sketched, so the rest is made when it is asked for.
    private readonly RowCurves _curves;
    private PlacedShape[]? _placed;
    private ConcurrentDictionary<FlowLevel, ShapeAtLevel>? _levels;
    private ConcurrentDictionary<string, SubunitShape>? _dug;
    private double _meanRiseM = double.NaN;

    public SubunitShape(Block block, RowCurves curves) => (Block, _curves) = (block, curves);

    public ProductRange Range => _curves.Range;
    public WorkMeter Work => _curves.Work;

    /// <summary>In its field's frame.</summary>
    public Terrain Ground => _curves.Ground;

    /// <summary>Of the emitters above the valve.</summary>
    public double MeanRiseM => !double.IsNaN(_meanRiseM) ? _meanRiseM
        : _meanRiseM = Block.Placements[0].Laterals.Sum(TotalElevationM) / Block.Emitters - Ground.ElevationM(Block.Placements[0].Valve);

    /// <summary>The first block of this shape.</summary>
    public Block Block { get; }

    /// <summary>The central placement comes first.</summary>
    public PlacedShape[] Placed => _placed ?? LazyInitializer.EnsureInitialized(ref _placed,
        () => [.. Block.Placements.Select(placement => new PlacedShape(placement, _curves))]);

    /// <summary>Of its central placement.</summary>
    public SubunitSketch Sketch => field ??= new(Placed[0], Ground);

    /// <summary>The shape of each of some blocks of one field.</summary>
    public static SubunitShape[] Of(IEnumerable<Block> blocks, RowCurves curves)
    {
        var shapes = new Dictionary<Placement, SubunitShape>(new Alike(curves.Ground is PlaneTerrain));
        return [.. blocks.Select(block =>
        {
            curves.Work.Add(2000 + 40L * block.Placements[0].Laterals.Count);
            return shapes.TryGetValue(block.Placements[0], out var shape) ? shape : shapes[block.Placements[0]] = curves.ShapeOf(block);
        })];
    }

    /// <summary>This shape where its placements' trenches cost so much more than the cheapest.</summary>
    public SubunitShape Dug(double[] trenchCosts) => Array.TrueForAll(trenchCosts, cost => cost == 0) ? this
        : LazyInitializer.EnsureInitialized(ref _dug, () => new()).GetOrAdd(string.Join(' ', trenchCosts), _ => new(Block, _curves)
        {
            _placed = [.. Placed.Zip(trenchCosts, (placed, cost) => placed with { TrenchCost = cost })],
        });

    public ShapeAtLevel At(FlowLevel level) =>
        LazyInitializer.EnsureInitialized(ref _levels, () => new()).GetOrAdd(level, static (key, shape) => new(shape, key), this);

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
