using DripOpt.Model.Networks;
using DripOpt.Solvers.Layouts;

namespace DripOpt.Solvers.Drafts;

/// <summary>Changes which emitters each plot of one field has. The planner's own plots keep theirs.</summary>
internal static class BorderMoves
{
    /// <summary>Moves each border both ways, by a share of the plots beside it.</summary>
    public static IEnumerable<Func<FieldCut, FieldCut?>> Shifts(FieldCut cut, Borders borders, double share)
    {
        foreach (var (border, sign) in borders.Columns.SelectMany(border => new[] { (border, 1), (border, -1) }))
        {
            int emitters = sign * (int)Math.Ceiling(share * border.Before.Concat(border.After).Average(plot => MeanRow(cut.Plots[plot])));
            yield return now => Edited(now, plans => borders.MoveEmitters(plans, border, emitters));
        }
        foreach (var ((lower, upper), sign) in FreePairs(cut, borders).SelectMany(pair => new[] { (pair, 1), (pair, -1) }))
        {
            int rows = sign * (int)Math.Ceiling(share * (cut.Plots[lower].Plan.Rows.Length + cut.Plots[upper].Plan.Rows.Length) / 2);
            yield return now => Edited(now, plans => Borders.MoveRows(plans, lower, upper, rows));
        }
    }

    /// <summary>Moves all the borders, so that each plot comes near a number of emitters.</summary>
    public static FieldCut? Resized(FieldCut cut, double[] wanted)
    {
        var borders = Borders.Of(cut);
        return Edited(cut, plans =>
        {
            foreach (var border in borders.Columns)
            {
                // What the plots before it lack comes from those after it, which pass the lack on.
                int rows = borders.RowsCut(plans, border);
                int emitters = (int)Math.Round(border.Before.Sum(plot => wanted[plot] - Size(plans[plot].Rows)) / Math.Max(1, rows));
                if (emitters != 0)
                    borders.MoveEmitters(plans, border, emitters);
            }
            foreach (int[] stack in borders.Stacks.Where(stack => !stack.Any(plot => plans[plot].IsDrawn)))
            {
                var shared = Shared([.. stack.SelectMany(plot => plans[plot].Rows)], [.. stack.Select(plot => wanted[plot])]);
                foreach (var (plot, rows) in stack.Zip(shared).Where(one => !one.Second.SequenceEqual(plans[one.First].Rows)))
                    plans[plot] = Borders.WithRows(plans[plot], rows);
            }
        });
    }

    /// <summary>
    /// The least plots joined to their neighbours; each stack in one plot more or fewer; others joined; each plot split.
    /// </summary>
    public static IEnumerable<FieldCut> Recounted(FieldCut cut, Borders borders)
    {
        var stacks = borders.Stacks.Where(stack => stack.Length > 1 && !stack.Any(plot => cut.Plots[plot].Plan.IsDrawn)).ToList();
        var joins = FreePairs(cut, borders).OrderBy(pair => Math.Min(cut.Plots[pair.Lower].Emitters, cut.Plots[pair.Upper].Emitters))
            .Select(pair => (new[] { pair.Lower, pair.Upper }, 1)).ToList();
        var changes = joins.Take(2).Concat(stacks.SelectMany(stack => new[] { (stack, stack.Length - 1), (stack, stack.Length + 1) }))
            .Concat(joins.Skip(2))
            .Concat(Enumerable.Range(0, cut.Plots.Length).Where(plot => !cut.Plots[plot].Plan.IsDrawn)
            .Select(plot => (new[] { plot }, 2)));
        return changes.Select(change => Recut(cut, change.Item1, change.Item2)).OfType<FieldCut>();
    }

    /// <summary>A plot in two: parted between its rows, and parted across them.</summary>
    public static IEnumerable<Plot[]> Halves(FieldCut cut, Plot plot)
    {
        var (plan, plumbing, spacingM) = (plot.Plan, cut.Rows.Plumbing, cut.Field.Crop.EmitterSpacingM);
        var middle = plumbing.Centred(plan with { Lean = cut.Rows.Lean });
        int[] counts = Array.ConvertAll(plan.Rows, row =>
            Math.Clamp((int)Math.Round((middle.LineAt(row.YM) - row.FirstXM) / spacingM), 0, row.Emitters));
        Lateral[] before = [.. plan.Rows.Zip(counts, (row, count) => row with { Emitters = count })];
        Lateral[] after = [.. plan.Rows.Zip(counts, (row, count) =>
            row with { FirstXM = row.FirstXM + count * spacingM, Emitters = row.Emitters - count })];
        PlotPlan?[][] ways =
        [
            plan.Rows.Length < 2 ? [null] : [.. Shared(plan.Rows, [1, 1]).Select(rows => (plan with { Rows = rows }).FedAtMiddle())],
            [Across(before), Across(after)],
        ];
        return ways.Where(_ => !plan.IsDrawn)
            .Select(way => Array.ConvertAll(way, half => half is null ? null : plumbing.LayByTheRules(half)))
            .Where(halves => !halves.Contains(null))!;

        // Null unless the rows that it has a part of are neighbours.
        PlotPlan? Across(Lateral[] pieces) =>
            pieces.SkipWhile(row => row.Emitters == 0).TakeWhile(row => row.Emitters > 0).ToArray() is [_, ..] rows
                && Size(rows) == Size(pieces)
                ? plumbing.Centred((middle with { Rows = rows }).FedAtMiddle()) : null;
    }

    /// <summary>Gives rows that nothing waters to the plots that they lie above or below.</summary>
    public static FieldCut? Adopting(FieldCut cut, Borders borders)
    {
        var before = cut;
        foreach (var piece in cut.Stranded.OrderBy(piece => piece.YM).Concat(cut.Stranded.OrderByDescending(piece => piece.YM)))
        {
            var grown = cut.Plots.Select((plot, index) => !cut.Stranded.Contains(piece) ? null
                : borders.SharedM(plot.Plan.Rows[^1], piece) > 0
                    ? cut.With([(index, plot.Plan with { Rows = [.. plot.Plan.Rows, piece] })])
                : borders.SharedM(piece, plot.Plan.Rows[0]) > 0 ? cut.With([(index, plot.Plan with { Rows = [piece, .. plot.Plan.Rows] })])
                : null).FirstOrDefault(one => one is not null);
            cut = grown is null ? cut : grown with { Stranded = [.. cut.Stranded.Except([piece])] };
        }
        return ReferenceEquals(cut, before) ? null : cut;
    }

    private static FieldCut? Recut(FieldCut cut, int[] plots, int count)
    {
        Lateral[] rows = [.. plots.SelectMany(plot => cut.Plots[plot].Plan.Rows)];
        Plot?[] laid = rows.Length < count ? [null] : [.. Shared(rows, [.. Enumerable.Repeat(1.0, count)]).Select(Lay)];
        return laid.Contains(null) ? null : cut with { Plots = [.. cut.Plots.Where((_, plot) => !plots.Contains(plot)), .. laid!] };

        // On the line of the plot that had most of those rows.
        Plot? Lay(Lateral[] own)
        {
            var plan = plots.Select(plot => cut.Plots[plot].Plan).MaxBy(old => old.Rows.Intersect(own).Sum(row => row.Emitters))!;
            return cut.Rows.Plumbing.LayByTheRules((plan with { Rows = own }).FedAtMiddle());
        }
    }

    // Neighbouring rows in parts whose emitters are as nearly in proportion as whole rows allow. Each part has a row.
    private static IEnumerable<Lateral[]> Shared(Lateral[] rows, double[] weights)
    {
        double total = Size(rows), taken = 0;
        for (int part = 0, first = 0, next = 0; part < weights.Length; part++, first = next)
        {
            double wanted = total * weights.Take(part + 1).Sum() / weights.Sum();
            while (next < rows.Length - (weights.Length - 1 - part) && (next == first || taken + rows[next].Emitters / 2.0 <= wanted))
                taken += rows[next++].Emitters;
            yield return rows[first..next];
        }
    }

    private static FieldCut? Edited(FieldCut cut, Action<PlotPlan[]> edit)
    {
        var plans = Array.ConvertAll(cut.Plots, plot => plot.Plan);
        edit(plans);
        return cut.With(plans.Index());
    }

    private static IEnumerable<(int Lower, int Upper)> FreePairs(FieldCut cut, Borders borders) =>
        borders.Pairs.Where(pair => !cut.Plots[pair.Lower].Plan.IsDrawn && !cut.Plots[pair.Upper].Plan.IsDrawn);

    private static double MeanRow(Plot plot) => Size(plot.Plan.Rows) / plot.Plan.Rows.Length;

    private static double Size(Lateral[] rows) => rows.Sum(row => row.Emitters);
}
