using DripOpt.Model.Cases;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Layouts;

/// <summary>First cuts of a field whose rows run one way: some lengths of lateral, by some counts of subunits.</summary>
internal sealed class RowCuts(RowPlan rows, BlockAims aims)
{
    // Of the mean block.
    private const double ScrapShare = 0.2;

    private readonly long _emitters = rows.Undrawn.SelectMany(part => part.Runs).Sum(run => (long)run.Emitters);

    private Crop Crop => rows.Field.Crop;
    private Limits Limits => rows.Field.Limits;
    private double SpacingM => Crop.EmitterSpacingM;

    /// <summary>Each has the planner's own subunits first. When stopped, those made so far.</summary>
    /// <param name="counts">The counts of blocks to aim for, given the fewest that could do and the emitters to share.</param>
    public IEnumerable<FieldCut> All(IEnumerable<double> armsM, Func<int, long, IEnumerable<int>> counts, CancellationToken stop)
    {
        if (rows.Drawn.Fault is not null)
            yield break;
        if (_emitters == 0 && rows.Drawn.Plots.Length > 0)
            yield return new(rows, rows.Drawn.Plots, rows.Drawn.Stranded);
        if (_emitters == 0)
            yield break;
        long drawn = rows.Drawn.Plots.Sum(plot => plot.Plan.Rows.Sum(row => (long)row.Emitters));
        var cutter = new BlockCutter(rows.Field.Alone, aims, rows.Ground, rows.Fence, _emitters + drawn);
        var parts = Array.ConvertAll(rows.Undrawn, part => new RowColumns(part, SpacingM));
        var fits = parts.Zip(rows.Undrawn, (part, own) => new ManifoldFit(aims, Crop, part.Lean, RowColumns.Leans(own.Land))).ToArray();
        foreach (double armM in armsM.DistinctBy(armM => parts.Sum(part => part.Count(armM))))
        {
            var columns = parts.Zip(fits)
                .SelectMany(part => part.First.Stack(part.First.Count(armM), aims.LongestArmM)
                    .Select(column => new Column(column, part.Second))).ToList();
            int fewest = FewestBlocks(columns.Select(column => column.Rows));
            double[] sizes = [.. counts(fewest, _emitters).Select(count => (double)_emitters / count)];
            var cuts = columns.TakeWhile(_ => !stop.IsCancellationRequested)
                .Select(column => cutter.Cut(column.Rows, column.Fit, sizes)).ToList();
            if (stop.IsCancellationRequested)
                yield break;
            var plans = sizes.Select((_, size) =>
                Adopt([.. cuts.SelectMany(cut => cut[size])], columns.Select(column => column.Rows)));
            foreach (var (blocks, stranded) in plans.DistinctBy(plan => string.Join(' ', plan.Blocks.Select(runs => runs.Length))))
            {
                Plot?[] plots = [.. rows.Drawn.Plots, .. blocks.SelectMany(runs => Plots(PlotPlan.Through(runs)))];
                if (plots.Length > 0 && !plots.Contains(null))
                    yield return new(rows, plots!, [.. stranded, .. rows.Drawn.Stranded]);
            }
        }
    }

    // A block that cannot be fed as the planner wishes is parted after as many rows as can be. Null stands for a row that cannot.
    private IEnumerable<Plot?> Plots(PlotPlan plan)
    {
        for (int first = 0, count; first < plan.Rows.Length; first += count)
        {
            Plot? plot = null;
            for (count = plan.Rows.Length - first; count > 0; count -= 1 + count / 16)
            {
                if ((plot = rows.Plumbing.LayByTheRules((plan with { Rows = plan.Rows[first..(first + count)] })
                    .FedAtMiddle())) is not null)
                    break;
            }
            yield return plot;
            if (plot is null)
                yield break;
        }
    }

    // As the source's flow and the manifolds' length allow. A scrap of a column is not counted.
    private int FewestBlocks(IEnumerable<List<Lateral>> columns)
    {
        double rowsEach = 2 * Limits.ManifoldLength.MaxM / Crop.RowSpacingM + 1;
        double byLength = columns.Sum(column => Math.Ceiling(column.Count / rowsEach - 0.1));
        return (int)Math.Max(byLength, Math.Ceiling(_emitters / aims.MostEmitters(_emitters)));
    }

    // A piece that no manifold reaches joins the next lateral in its row, if that arm can be so long.
    private Plan Adopt(List<Lateral[]> blocks, IEnumerable<List<Lateral>> columns)
    {
        // Nearly always, every piece is in a block.
        Lateral[] dry = blocks.Sum(runs => runs.Length) == columns.Sum(column => column.Count) ? []
            : [.. columns.SelectMany(column => column).Except(blocks.SelectMany(runs => runs).Select(run => run with { TapXM = 0 }))];
        blocks = WithoutScraps(blocks);
        return new(blocks, Array.FindAll(dry, piece => !blocks.Exists(runs => Join(runs, piece, aims.LongestArmM))));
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
                others.Exists(runs => Join(runs, piece, Math.Min(1.2 * aims.UsualArmM, aims.LongestArmM)))))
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
        double asideM = Math.Abs(Crop.Laterals(runs)[0].TapXM - runs[0].TapXM);
        bool fits = Math.Abs(joined.LastXM(SpacingM) - lastXM) < 1e-6
            && Math.Max(lastXM - joined.TapXM, joined.TapXM - joined.FirstXM) + asideM <= longestArmM
            && runs.Sum(run => run.Emitters) + piece.Emitters <= aims.MostEmitters(_emitters)
            && !Crop.Laterals([joined]).Any(run => rows.Fence.Crosses(run.Tap, new(piece.FirstXM, run.YM)));
        if (fits)
            runs[row] = joined;
        return fits;
    }

    private sealed record Plan(List<Lateral[]> Blocks, Lateral[] Stranded);

    private sealed record Column(List<Lateral> Rows, ManifoldFit Fit);
}
