using DripOpt.Model.Networks;
using DripOpt.Solvers.Layouts;

namespace DripOpt.Solvers.Drafts;

/// <summary>Plots that meet end to end along their rows, on the two sides of one border.</summary>
internal sealed record ColumnBorder(int[] Before, int[] After);

/// <summary>Which of a cut's plots are neighbours, and the plans that result when a border between them moves.</summary>
internal sealed class Borders
{
    // Most moves leave every plot its rows, so each thread keeps the borders that it last found.
    [ThreadStatic]
    private static Borders? _last;

    private readonly double _spacingM, _rowM;
    private readonly Lateral[][] _rows;

    private Borders(FieldCut cut)
    {
        (_spacingM, _rowM) = (cut.Field.Crop.EmitterSpacingM, cut.Field.Crop.RowSpacingM);
        var plans = Array.ConvertAll(cut.Plots, plot => plot.Plan);
        (_rows, Stacks, Columns) = (Array.ConvertAll(plans, plan => plan.Rows), FindStacks(plans), FindColumns(plans));
    }

    /// <summary>Runs of plots that lie one above another, by rising y. Every plot is in one.</summary>
    public List<int[]> Stacks { get; }

    /// <summary>By rising x. None of their plots is the planner's.</summary>
    public List<ColumnBorder> Columns { get; }

    /// <summary>Each plot with the next in its stack.</summary>
    public IEnumerable<(int Lower, int Upper)> Pairs => Stacks.SelectMany(stack => stack.Zip(stack.Skip(1)));

    public static Borders Of(FieldCut cut) =>
        _last is { } last && last._rows.SequenceEqual(cut.Plots.Select(plot => plot.Plan.Rows)) ? last : _last = new(cut);

    /// <summary>Gives the lower plot so many of the upper's rows, or the reverse. Each keeps one.</summary>
    public static void MoveRows(PlotPlan[] plans, int lower, int upper, int rows)
    {
        Lateral[] both = [.. plans[lower].Rows, .. plans[upper].Rows];
        int border = Math.Clamp(plans[lower].Rows.Length + rows, 1, both.Length - 1);
        if (border != plans[lower].Rows.Length)
            (plans[lower], plans[upper]) = (WithRows(plans[lower], both[..border]), WithRows(plans[upper], both[border..]));
    }

    /// <summary>A plan with other rows. An inlet at one end stays at that end, and any other stays where it is if it can.</summary>
    public static PlotPlan WithRows(PlotPlan plan, Lateral[] rows) => plan with
    {
        Rows = rows,
        InletYM = plan.InletYM <= plan.LowYM ? rows[0].YM : plan.InletYM > plan.HighYM ? rows[^1].YM + 1e-3 : plan.InletYM,
    };

    /// <summary>
    /// Gives the plots before a border so many emitters of each row that it cuts, or takes them. Manifolds follow halfway.
    /// </summary>
    public void MoveEmitters(PlotPlan[] plans, ColumnBorder border, int emitters)
    {
        var rows = border.Before.Concat(border.After).ToDictionary(plot => plot, plot => plans[plot].Rows.ToArray());
        foreach (var (before, after) in border.Before.SelectMany(before => border.After.Select(after => (before, after))))
        {
            foreach (var (one, other) in Joints(plans[before], plans[after]))
            {
                var (first, second) = (rows[before][one], rows[after][other]);
                int moved = Math.Clamp(emitters, 1 - first.Emitters, second.Emitters - 1);
                rows[before][one] = first with { Emitters = first.Emitters + moved };
                rows[after][other] = second with { FirstXM = second.FirstXM + moved * _spacingM, Emitters = second.Emitters - moved };
            }
        }
        foreach (var (plot, own) in rows)
            plans[plot] = plans[plot] with { Rows = own, LineXM = plans[plot].LineXM + Follow(plans[plot], own) * emitters * _spacingM };

        // One at the end of its rows moves as that end does.
        double Follow(PlotPlan plan, Lateral[] after) => plan.Rows[after.Length / 2] is var row && plan.LineAt(row.YM) is var xM
            && xM > row.FirstXM && xM < row.LastXM(_spacingM) ? 0.5
            : xM <= row.FirstXM == border.After.Any(plot => plans[plot] == plan) ? 1 : 0;
    }

    /// <summary>How many rows a border cuts.</summary>
    public int RowsCut(PlotPlan[] plans, ColumnBorder border) =>
        border.Before.Sum(before => border.After.Sum(after => Joints(plans[before], plans[after]).Count()));

    /// <summary>The length over which a piece of row lies beside another in the row above it.</summary>
    public double SharedM(Lateral lower, Lateral upper) => Math.Abs(upper.YM - lower.YM - _rowM) > 1e-6 ? 0
        : Math.Max(0, Math.Min(lower.LastXM(_spacingM), upper.LastXM(_spacingM)) - Math.Max(lower.FirstXM, upper.FirstXM) + _spacingM);

    // The rows, in each plan, where the first one's piece runs on into the second's.
    private IEnumerable<(int One, int Other)> Joints(PlotPlan before, PlotPlan after)
    {
        int offset = (int)Math.Round((before.LowYM - after.LowYM) / _rowM);
        for (int one = Math.Max(0, -offset); one < before.Rows.Length && one + offset < after.Rows.Length; one++)
        {
            var (first, second) = (before.Rows[one], after.Rows[one + offset]);
            if (first.YM == second.YM && Math.Abs(second.FirstXM - first.LastXM(_spacingM) - _spacingM) < 1e-6)
                yield return (one, one + offset);
        }
    }

    private static List<Pair> PairsWhere(PlotPlan[] plans, Func<PlotPlan, PlotPlan, bool> holds)
    {
        var pairs = new List<Pair>();
        for (int one = 0; one < plans.Length; one++)
        {
            for (int other = 0; other < plans.Length; other++)
            {
                if (holds(plans[one], plans[other]))
                    pairs.Add(new(one, other));
            }
        }
        return pairs;
    }

    private List<int[]> FindStacks(PlotPlan[] plans)
    {
        var (all, above) = (Enumerable.Range(0, plans.Length), new Dictionary<int, int>());
        var touching = PairsWhere(plans, (lower, upper) =>
                SharedM(lower.Rows[^1], upper.Rows[0]) > 0.3 * _spacingM * Math.Min(lower.Rows[^1].Emitters, upper.Rows[0].Emitters))
            .OrderByDescending(pair => SharedM(plans[pair.One].Rows[^1], plans[pair.Other].Rows[0]));
        foreach (var (lower, upper) in touching.Where(pair => !above.ContainsValue(pair.Other)))
            above.TryAdd(lower, upper);
        return [.. all.Except(above.Values).Select(Upward).Select(stack => stack.ToArray())];

        IEnumerable<int> Upward(int plot)
        {
            do
                yield return plot;
            while (above.TryGetValue(plot, out plot));
        }
    }

    private List<ColumnBorder> FindColumns(PlotPlan[] plans)
    {
        var borders = new List<ColumnBorder>();
        foreach (var (before, after) in PairsWhere(plans, (before, after) => !before.IsDrawn && !after.IsDrawn
            && before.LowYM <= after.HighYM && after.LowYM <= before.HighYM && Joints(before, after).Any()))
        {
            var joined = borders.FindAll(border => border.Before.Contains(before) || border.After.Contains(after));
            borders.RemoveAll(joined.Contains);
            borders.Add(new([.. joined.SelectMany(border => border.Before).Append(before).Distinct()],
                [.. joined.SelectMany(border => border.After).Append(after).Distinct()]));
        }
        return [.. borders.Where(border => !border.Before.Intersect(border.After).Any())
            .OrderBy(border => border.After.Average(plot => plans[plot].Rows[0].FirstXM))];
    }

    private sealed record Pair(int One, int Other);
}
