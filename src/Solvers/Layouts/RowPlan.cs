using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Layouts;

/// <summary>One way to share a field's rows among blocks.</summary>
/// <param name="Blocks">Each block's crop rows, by rising y.</param>
/// <param name="Stranded">The pieces of row that no block waters.</param>
internal sealed record BlockPlan(IReadOnlyList<Lateral[]> Blocks, IReadOnlyList<Lateral> Stranded);

/// <summary>A field with its rows in one direction, and the ways to cut them into blocks.</summary>
internal sealed class RowPlan
{
    // Of the mean block.
    private const double ScrapShare = 0.2;

    private readonly FarmCase _farm;
    private readonly BlockAims _aims;
    private readonly PlantedRows[] _parts;
    private readonly long _emitters;

    /// <param name="planted">The outline less its headland, in the field's own frame.</param>
    public RowPlan(FarmCase farm, BlockAims aims, IEnumerable<FieldPart> planted, RowFrame frame)
    {
        (_farm, _aims, Frame, Ground) = (farm, aims, frame, farm.Field.Terrain.In(frame));
        Land = farm.Field.Boundary.Select(part => part.Moved(frame.FromField)).ToShape().ToParts();
        Fence = new(Land);
        _parts = [.. planted.Select(part => PlantedRows.On(part.Moved(frame.FromField), farm.Crop))
            .Where(rows => rows.Runs.Any())];
        _emitters = _parts.SelectMany(rows => rows.Runs).Sum(run => (long)run.Emitters);
        RowsAreaM2 = AreaM2(_parts.SelectMany(rows => rows.Runs));
    }

    public RowFrame Frame { get; }
    public Terrain Ground { get; }

    /// <summary>The whole outline, in <see cref="Frame"/>.</summary>
    public FieldPart[] Land { get; }

    public Fence Fence { get; }

    /// <summary>What the rows would cover if every one had water.</summary>
    public double RowsAreaM2 { get; }

    private double SpacingM => _farm.Crop.EmitterSpacingM;

    public double AreaM2(IEnumerable<Lateral> runs) => Coverage.AreaM2(Land, runs, SpacingM, _farm.Crop.RowSpacingM);

    /// <param name="counts">The counts of blocks to aim for, given the fewest that could do and the emitters to share.</param>
    public IEnumerable<BlockPlan> BlockPlans(double rowSlope, Func<int, long, IEnumerable<int>> counts, CancellationToken stop)
    {
        var cutter = new BlockCutter(_farm, _aims, Ground, Fence, _emitters);
        if (_emitters == 0)
            yield break;
        var parts = _parts.Select(rows => new RowColumns(rows, SpacingM)).ToArray();
        var fits = parts.Zip(_parts, (part, rows) => new ManifoldFit(_aims, _farm.Crop, part.Lean, RowColumns.Leans(rows.Land)))
            .ToArray();
        foreach (double armM in _aims.ArmsM(rowSlope).DistinctBy(armM => parts.Sum(part => part.Count(armM))))
        {
            var columns = parts.Zip(fits)
                .SelectMany(part => part.First.Stack(part.First.Count(armM), _aims.LongestArmM)
                    .Select(rows => (Rows: rows, Fit: part.Second))).ToList();
            int fewest = FewestBlocks(columns.Select(column => column.Rows));
            double[] sizes = [.. counts(fewest, _emitters).Select(count => (double)_emitters / count)];
            var cuts = columns.TakeWhile(_ => !stop.IsCancellationRequested)
                .Select(column => cutter.Cut(column.Rows, column.Fit, sizes)).ToList();
            if (stop.IsCancellationRequested)
                yield break;
            var plans = sizes.Select((_, size) =>
                Adopt([.. cuts.SelectMany(cut => cut[size])], columns.SelectMany(column => column.Rows)));
            foreach (var plan in plans.Where(plan => plan.Blocks.Count > 0)
                .DistinctBy(plan => string.Join(' ', plan.Blocks.Select(runs => runs.Length))))
                yield return plan;
        }
    }

    // As the source's flow and the manifolds' length allow. A scrap of a column is not counted.
    private int FewestBlocks(IEnumerable<List<Lateral>> columns)
    {
        double rowsEach = 2 * _farm.Limits.ManifoldLength.MaxM / _farm.Crop.RowSpacingM + 1;
        double byLength = columns.Sum(rows => Math.Ceiling(rows.Count / rowsEach - 0.1));
        return (int)Math.Max(byLength, Math.Ceiling(_emitters / _aims.MostEmitters(_emitters)));
    }

    // A piece that no manifold reaches joins the next lateral in its row, if that arm can be so long.
    private BlockPlan Adopt(List<Lateral[]> blocks, IEnumerable<Lateral> pieces)
    {
        var watered = blocks.SelectMany(runs => runs).Select(run => run with { TapXM = 0 }).ToHashSet();
        blocks = WithoutScraps(blocks);
        return new(blocks, [.. pieces.Where(piece =>
            !watered.Contains(piece) && !blocks.Exists(runs => Join(runs, piece, _aims.LongestArmM)))]);
    }

    // A scrap of a block gives up its valve if its neighbours can take all its rows without an unusual arm.
    private List<Lateral[]> WithoutScraps(List<Lateral[]> blocks)
    {
        double leastEmitters = ScrapShare * _emitters / blocks.Count;
        for (int i = blocks.Count - 1; i >= 0; i--)
        {
            if (blocks[i].Sum(run => run.Emitters) >= leastEmitters)
                continue;
            var others = blocks.Where((_, index) => index != i).Select(runs => runs.ToArray()).ToList();
            if (blocks[i].All(piece =>
                others.Exists(runs => Join(runs, piece, Math.Min(1.2 * _aims.UsualArmM, _aims.LongestArmM)))))
                blocks = others;
        }
        return blocks;
    }

    private bool Join(Lateral[] runs, Lateral piece, double longestArmM)
    {
        int row = Array.FindIndex(runs, run => run.YM == piece.YM);
        if (row < 0)
            return false;
        var own = runs[row];
        var joined = own with { FirstXM = Math.Min(own.FirstXM, piece.FirstXM), Emitters = own.Emitters + piece.Emitters };
        double lastXM = Math.Max(own.LastXM(SpacingM), piece.LastXM(SpacingM));
        // On a leaning manifold, the taps of a row's outer laterals lie to either side of its own.
        double asideM = Math.Abs(_farm.Crop.Laterals(runs)[0].TapXM - runs[0].TapXM);
        bool fits = Math.Abs(joined.LastXM(SpacingM) - lastXM) < 1e-6
            && Math.Max(lastXM - joined.TapXM, joined.TapXM - joined.FirstXM) + asideM <= longestArmM
            && runs.Sum(run => run.Emitters) + piece.Emitters <= _aims.MostEmitters(_emitters)
            && !_farm.Crop.Laterals([joined]).Any(run => Fence.Crosses(run.Tap, new(piece.FirstXM, run.YM)));
        if (fits)
            runs[row] = joined;
        return fits;
    }
}
