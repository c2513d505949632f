using DripOpt.Model.Cases;
using DripOpt.Solvers.Layouts;

namespace DripOpt.Solvers.Drafts;

/// <summary>
/// Moves the manifolds and valves of one field's plots: all together, in the groups that share a line, or one at a time.
/// </summary>
/// <param name="share">The length of a step, as a share of a plot's length or width.</param>
internal sealed class FeedMoves(FieldCut cut, Borders borders, double share)
{
    private static readonly int[] BothWays = [1, -1];

    private readonly double _rowM = cut.Field.Crop.RowSpacingM;
    private readonly RowPlan _rows = cut.Rows;
    private readonly int[] _all = [.. Enumerable.Range(0, cut.Plots.Length)];

    /// <summary>Those that change the whole field in one way.</summary>
    public IEnumerable<Func<FieldCut, FieldCut?>> OfAll()
    {
        foreach (var slide in Slides())
            yield return slide;
        foreach (int sign in BothWays)
            yield return Each(_all, plot => Fed(plot, sign * Math.Sign(_rows.Source.YM - plot.Inlet.YM) * StepAcrossM(plot)));
        yield return Each(_all, plot => plot.Plan with { InletYM = _rows.Source.YM });
        foreach (bool start in (bool[])[true, false])
            yield return Each(_all, plot => plot.Plan.HasDrawnLine ? plot.Plan : _rows.Plumbing.AtEnd(plot.Plan, start));
        foreach (int first in (int[])[0, 1])
        {
            yield return now => now.With(borders.Stacks.SelectMany(stack => stack.Skip(first).Chunk(2).Where(pair => pair.Length == 2))
                .SelectMany(pair => Paired(now, pair[0], pair[1])), all: false);
        }
        yield return now => now.With(borders.Stacks.SelectMany(stack => InLine(now, stack)), all: false);
    }

    /// <summary>Every manifold toward the source, or away from it.</summary>
    public IEnumerable<Func<FieldCut, FieldCut?>> Slides() => BothWays.Select<int, Func<FieldCut, FieldCut?>>(sign =>
        now => now.With(Lines(now).SelectMany(line => Slid(now, line, sign * SideOfSource(now.Plots[line[0]]))), all: false));

    /// <summary>Those that keep manifolds in one trench, and valves along one row.</summary>
    public IEnumerable<Func<FieldCut, FieldCut?>> OfGroups(bool bold)
    {
        foreach (int[] line in Lines(cut))
        {
            foreach (int sign in BothWays)
                yield return now => now.With(Slid(now, line, sign));
            foreach (var move in bold ? Bold(line) : [])
                yield return move;
        }
        foreach (int[] stack in borders.Stacks.Where(stack => bold && stack.Length > 1))
            yield return now => now.With(InLine(now, stack));
        foreach (var row in _all.GroupBy(plot => Math.Round(cut.Plots[plot].Inlet.YM, 2)).Where(row => row.Count() > 1))
        {
            foreach (int sign in BothWays)
                yield return Each([.. row], plot => Fed(plot, sign * StepAcrossM(cut.Plots[row.First()])));
        }
        foreach (var (lower, upper) in bold ? borders.Pairs : [])
            yield return now => now.With(Paired(now, lower, upper));
    }

    public IEnumerable<Func<FieldCut, FieldCut?>> OfEach(bool bold)
    {
        var sharing = Lines(cut).Where(line => line.Length > 1).SelectMany(line => line).ToHashSet();
        foreach (var (index, sign) in _all.SelectMany(index => BothWays.Select(sign => (index, sign))))
        {
            yield return Each([index], plot => Fed(plot, sign * StepAcrossM(plot)));
            yield return now => Abreast(now, index, sign);
            if (sharing.Contains(index))
                yield return now => now.With(Slid(now, [index], sign));
            if (bold)
                yield return Each([index], plot => Fed(plot, sign * _rows.SpanM));
            foreach (var side in bold && sign > 0 && cut.Field.Alone.Layout.Valves == ValvePlaces.Edge ? Enum.GetValues<ValveSide>() : [])
                yield return Each([index], plot => plot.Plan with { Side = side });
        }
    }

    /// <summary>A plot's plan with its manifold moved along the rows, or its inlet across them, by a share of the plot.</summary>
    public static PlotPlan Stepped(Plot plot, Crop crop, bool along, double share) => along
        ? plot.Plan with { LineXM = plot.Plan.LineXM + AlongM(plot, crop, share) } : Fed(plot, AcrossM(plot, crop, share));

    private static Func<FieldCut, FieldCut?> Each(int[] plots, Func<Plot, PlotPlan> change) =>
        now => now.With(plots.Select(plot => (plot, change(now.Plots[plot]))), all: false);

    // The plots whose manifolds are on one line, leaving out those that the planner drew.
    private static List<int[]> Lines(FieldCut now)
    {
        var free = Enumerable.Range(0, now.Plots.Length).Where(plot => !now.Plots[plot].Plan.HasDrawnLine).ToList();
        return [.. free.GroupBy(plot => free.Find(first => now.Plots[first].Plan.SharesLine(now.Plots[plot].Plan)))
            .Select(line => line.ToArray())];
    }

    // Onto the line of the largest.
    private static IEnumerable<(int, PlotPlan)> InLine(FieldCut now, int[] plots) => plots.Select(plot => (plot, now.Plots[plot].Plan))
        .Where(one => !one.Plan.HasDrawnLine)
        .Select(one => (one.plot, one.Plan.OnLineOf(plots.Select(plot => now.Plots[plot]).MaxBy(plot => plot.Emitters)!.Plan)));

    // Both valves at the border between two plots.
    private static (int, PlotPlan)[] Paired(FieldCut now, int lower, int upper) =>
        (now.Plots[lower].Plan, now.Plots[upper].Plan) is var (one, other) && one.HasDrawnLine | other.HasDrawnLine ? []
            : [(lower, one with { InletYM = other.LowYM }), (upper, other.OnLineOf(one) with { InletYM = other.LowYM })];

    // Turned about the middle of the line.
    private static IEnumerable<(int, PlotPlan)> Leant(FieldCut now, int[] line, double lean)
    {
        double yM = line.Select(plot => now.Plots[plot].Plan).Average(plan => (plan.LowYM + plan.HighYM) / 2);
        return line.Select(plot =>
            (plot, now.Plots[plot].Plan with { Lean = lean, LineXM = now.Plots[plot].Plan.LineAt(yM) - lean * yM }));
    }

    // Along either headland, at another lean, or with the valves grouped at an edge.
    private IEnumerable<Func<FieldCut, FieldCut?>> Bold(int[] line)
    {
        foreach (bool start in (bool[])[true, false])
            yield return Each(line, plot => _rows.Plumbing.AtEnd(plot.Plan, start));
        foreach (double lean in _rows.Leans)
            yield return now => now.With(Leant(now, line, lean));
        foreach (var side in line.Length > 1 ? Enum.GetValues<ValveSide>() : [])
        {
            if (side is ValveSide.Below or ValveSide.Above || cut.Field.Alone.Layout.Valves == ValvePlaces.Edge)
                yield return Each(line, plot => plot.Plan with { Side = side });
        }
    }

    private IEnumerable<(int, PlotPlan)> Slid(FieldCut now, int[] plots, int sign)
    {
        double stepM = sign * StepAlongM(plots.Select(plot => now.Plots[plot]).MaxBy(plot => plot.Emitters)!);
        return plots.Select(plot => (plot, now.Plots[plot].Plan with { LineXM = now.Plots[plot].Plan.LineXM + stepM }));
    }

    // To the next row on one side that another valve or the source is on, or that a drawn main bends on.
    private FieldCut? Abreast(FieldCut now, int index, int sign)
    {
        var plot = now.Plots[index];
        var drawn = cut.Field.Alone.Layout.Mains.SelectMany(main => main.Path).Select(_rows.Frame.FromField);
        double byM = now.Plots.Select(other => other.Valve.At).Append(_rows.Source).Concat(drawn)
            .Select(at => sign * (at.YM - plot.Inlet.YM))
            .Where(aheadM => aheadM > _rowM / 2 && aheadM < 2 * StepAcrossM(plot)).DefaultIfEmpty().Min();
        return byM == 0 ? null : now.With([(index, Fed(plot, sign * byM))]);
    }

    private int SideOfSource(Plot plot) => _rows.Source.XM > plot.Inlet.XM ? 1 : -1;

    private static PlotPlan Fed(Plot plot, double byM) => plot.Plan with { InletYM = plot.Inlet.YM + byM };

    private double StepAlongM(Plot plot) => AlongM(plot, cut.Field.Crop, share);

    private double StepAcrossM(Plot plot) => AcrossM(plot, cut.Field.Crop, share);

    // In whole spacings.
    private static double AlongM(Plot plot, Crop crop, double share) =>
        Math.CopySign(Math.Ceiling(Math.Abs(share) * plot.Emitters / plot.Block.Placements[0].Laterals.Count) * crop.EmitterSpacingM,
            share);

    // Valves are more free to move than manifolds.
    private static double AcrossM(Plot plot, Crop crop, double share) =>
        Math.CopySign(Math.Ceiling(1.5 * Math.Abs(share) * plot.Plan.Rows.Length) * crop.RowSpacingM, share);
}
