using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// Cuts a column of rows into blocks by dynamic programming: each near a wanted size, on a straight manifold, with short arms
/// and little relief. A row is left out only where a whole valve would serve no more than a sliver.
/// </summary>
/// <param name="fence">What no manifold may cross.</param>
internal sealed class BlockCutter(FarmCase farm, BlockAims aims, Terrain ground, Fence fence, long fieldEmitters)
{
    private const double SizePenalty = 10;

    // Bounds the work where a case sets no real limit on a manifold's length.
    private const int MostRows = 400;

    // About so many places for a border are tried in the length of the smallest block.
    private const int BordersTried = 6;

    // A row is abrupt if its ends move by so many row spacings from the last one's, and a sliver if it has this share of a mean row.
    private const double AbruptRows = 4, SliverOfRow = 0.3;

    private readonly double _spacingM = farm.Crop.EmitterSpacingM, _mostEmitters = aims.MostEmitters(fieldEmitters);

    private readonly int _mostRows = (int)Math.Min(MostRows, 2 * farm.Limits.ManifoldLength.MaxM / farm.Crop.RowSpacingM + 2);
    private readonly double _sliverEmitters =
        Math.Min(CoverageJudge.ScrapShare * fieldEmitters, CoverageJudge.MostScrapM2 / (farm.Crop.EmitterSpacingM * farm.Crop.RowSpacingM));

    /// <summary>For each wanted number of emitters, the blocks: each its laterals by rising y.</summary>
    public List<Lateral[]>[] Cut(List<Lateral> column, ManifoldFit fit, double[] sizes)
    {
        var relief = column.Select(Relief).ToArray();
        var barred = new bool[column.Count];
        while (true)
        {
            var blocks = Partitions(column, fit, sizes, relief, barred).Select(partition => Tap(column, fit, partition))
                .ToArray();
            // A manifold can meet a small hole or a notch between two rows. None may then pass between those rows.
            var blocked = blocks.SelectMany(all => all).Where(runs => fence.Crosses(runs[0].Tap, runs[^1].Tap))
                .SelectMany(runs => runs.Skip(1).Where((run, i) => fence.Crosses(runs[i].Tap, run.Tap))).Select(run => run.YM)
                .ToHashSet();
            if (blocked.Count == 0)
                return blocks;
            for (int row = 0; row < column.Count; row++)
                barred[row] |= blocked.Contains(column[row].YM);
        }
    }

    // With the inlet between two rows, one arm of an odd number of rows is the longer by a row.
    private double LongestM(int rows)
    {
        double spanned = rows + farm.Crop.RowWidthM() / farm.Crop.RowSpacingM;
        return 2 * farm.Limits.ManifoldLength.MaxM * (rows % 2 == 0 ? 1 : (spanned - 1) / spanned);
    }

    private IEnumerable<List<Range>> Partitions(
        List<Lateral> column, ManifoldFit fit, double[] sizes, (double LowM, double HighM)[] relief, bool[] barred)
    {
        // The least penalty for the rows before each, and where the last block then starts: -1 if the last row is left out.
        var best = sizes.Select(_ => Enumerable.Repeat((Penalty: double.MaxValue, Start: 0), column.Count + 1).ToArray())
            .ToArray();
        foreach (var table in best)
            table[0].Penalty = 0;
        bool[] starts = Starts(column, sizes, barred);
        for (int start = 0; start < column.Count; start++)
        {
            foreach (var table in best)
                Offer(table, start + 1, table[start].Penalty + SizePenalty * column[start].Emitters / _sliverEmitters, -1);
            if (!starts[start])
                continue;
            fit.Clear();
            double emitters = 0, lowM = double.MaxValue, highM = double.MinValue, linePenalty = 0;
            for (int row = start; row < Math.Min(column.Count, start + _mostRows); row++)
            {
                fit.Add(column[row]);
                emitters += column[row].Emitters;
                (lowM, highM) = (double.MinNative(lowM, relief[row].LowM), double.MaxNative(highM, relief[row].HighM));
                if (row > start && (barred[row] || emitters > _mostEmitters))
                    break;

                // A line's penalty only grows with its rows, so a line is fitted only to a block that could then still gain.
                double climb = (highM - lowM) / aims.HeadSpreadM, climbPenalty = 2 * climb * climb * climb;
                bool isFitted = false;
                for (int i = 0; i < sizes.Length && starts[row + 1] && double.IsFinite(linePenalty); i++)
                {
                    double size = emitters / sizes[i], known = best[i][start].Penalty + SizePenalty * (size - 1) * (size - 1);
                    if (!isFitted && (isFitted = known + size * (linePenalty + climbPenalty) < best[i][row + 1].Penalty))
                        linePenalty = fit.Best(LongestM(row - start + 1))?.Penalty ?? double.PositiveInfinity;
                    Offer(best[i], row + 1, known + size * (linePenalty + climbPenalty), start);
                }
                if (double.IsInfinity(linePenalty))
                    break;
            }
        }
        return best.Select(table =>
        {
            var blocks = new List<Range>();
            for (int end = column.Count; end > 0; end = table[end].Start < 0 ? end - 1 : table[end].Start)
            {
                if (table[end].Start >= 0)
                    blocks.Insert(0, table[end].Start..end);
            }
            return blocks;
        });

        static void Offer((double Penalty, int Start)[] table, int end, double penalty, int start)
        {
            if (penalty < table[end].Penalty)
                table[end] = (penalty, start);
        }
    }

    // By row, whether a block may start there. Later moves settle the borders, so where blocks have many rows only some are tried:
    // every few, those that share the column evenly, and those where it changes abruptly or is a sliver.
    private bool[] Starts(List<Lateral> column, double[] sizes, bool[] barred)
    {
        double total = column.Sum(run => run.Emitters), before = 0;

        // A rectangle's rows have one direction, so it has time for every border.
        int stride = farm.Field is RectangleField ? 1
            : Math.Max(1, (int)(Math.Min(_mostRows, sizes.Min() * column.Count / total) / BordersTried));
        int fewest = (column.Count - 1) / Math.Max(1, _mostRows - 2) + 1;
        bool[] starts = new bool[column.Count + 1];
        starts[0] = starts[^1] = true;
        for (int row = 1; row < column.Count; row++)
        {
            var (last, run) = (column[row - 1], column[row]);
            double stepM = Math.Abs(run.FirstXM - last.FirstXM) + Math.Abs(run.LastXM(_spacingM) - last.LastXM(_spacingM));
            starts[row] = row % stride == 0 || barred[row] || stepM > AbruptRows * farm.Crop.RowSpacingM
                || Math.Min(last.Emitters, run.Emitters) < SliverOfRow * total / column.Count
                || row * fewest / column.Count > (row - 1) * fewest / column.Count;
            before += last.Emitters;
            foreach (double size in sizes)
            {
                double each = total / Math.Max(1, Math.Round(total / size));
                starts[row] |= Math.Floor((before + run.Emitters / 2.0) / each) > Math.Floor((before - last.Emitters / 2.0) / each);
            }
        }
        return starts;
    }

    // Neighbouring blocks share one line where that costs little, so that one trench serves them and their submain.
    private List<Lateral[]> Tap(List<Lateral> column, ManifoldFit fit, List<Range> partition)
    {
        var blocks = partition.Select(rows => column[rows]).ToList();
        ManifoldLine[] own = [.. blocks.Select(runs => fit.Through(runs, LongestM(runs.Count))!.Value)], lines = [.. own];
        for (int first = 0, last = 1; last < blocks.Count; last++)
        {
            var group = first..(last + 1);
            if (fit.Through(blocks[group].SelectMany(runs => runs), double.MaxValue) is { } shared
                && shared.Penalty <= 1.1 * own[group].Max(line => line.Penalty) + 0.1
                && blocks[group].All(runs => SpanM(shared, runs) <= LongestM(runs.Count)))
                lines.AsSpan(group).Fill(shared);
            else
                first = last;
        }
        return [.. blocks.Zip(lines, (runs, line) => runs.Select(StepAside(runs, line).Tap).ToArray())];
    }

    private double SpanM(ManifoldLine line, List<Lateral> runs) =>
        line.Tap(runs[0]).Tap.DistanceM(line.Tap(runs[^1]).Tap) + farm.Crop.RowWidthM() * double.Hypot(1, line.Lean);

    private ManifoldLine StepAside(List<Lateral> runs, ManifoldLine line) => ((double[])[0, 1, -1, 3, -3, 8, -8, 20, -20])
        .Select(moveM => line with { XM = line.XM + Math.Clamp(moveM, -line.SlackM.Back, line.SlackM.Forward) })
        .FirstOrDefault(moved => !fence.Crosses(moved.Tap(runs[0]).Tap, moved.Tap(runs[^1]).Tap), line);

    private (double LowM, double HighM) Relief(Lateral run)
    {
        var elevationsM = new double[7];
        ground.Sample(new(run.FirstXM, run.YM), (run.LastXM(_spacingM) - run.FirstXM) / (elevationsM.Length - 1), elevationsM);
        return (elevationsM.Min(), elevationsM.Max());
    }
}
