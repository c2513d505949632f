using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using NetTopologySuite.Geometries;

namespace DripOpt.Model.Editing;

/// <summary>Where two subunits of a field meet. Moving it passes emitters from one to the other, and leaves each where it is.</summary>
/// <param name="Low">The index of the subunit on the side of lower x or y.</param>
/// <param name="CutsRows">Whether the two share rows. Otherwise it runs between two rows.</param>
/// <param name="Line">In the field's frame.</param>
internal sealed record Border(int Low, int High, bool CutsRows, PlanSegment Line)
{
    // Laterals this close across the rows are in line.
    private const double InLineM = 0.01;

    public static List<Border> All(DesignProblem problem, Design design)
    {
        var boxes = design.Subunits.Select(subunit =>
        {
            var (crop, laterals) = (problem.Fields[subunit.Field].Crop, subunit.Placement.Laterals);
            var box = new Envelope(laterals.Min(run => run.FirstXM),
                laterals.Max(run => run.LastXM(crop.EmitterSpacingM)), laterals[0].YM, laterals[^1].YM);
            box.ExpandBy(2 * crop.EmitterSpacingM, crop.RowSpacingM);
            return box;
        }).ToList();
        return [.. from low in Enumerable.Range(0, boxes.Count)
                   from high in Enumerable.Range(0, boxes.Count)
                   where boxes[low].Intersects(boxes[high])
                   let border = Between(problem, design, low, high)
                   where border is not null
                   select border];
    }

    /// <summary>Null unless they meet with the first on the lower side.</summary>
    public static Border? Between(DesignProblem problem, Design design, int low, int high)
    {
        var (one, other) = (design.Subunits[low], design.Subunits[high]);
        if (low == high || one.Field != other.Field)
            return null;
        var (crop, highs) = (problem.Fields[one.Field].Crop, other.Placement.Laterals);
        double spacingM = crop.EmitterSpacingM;
        if (Meetings(one, other, spacingM) is [var first, ..] meetings)
            return new(low, high, CutsRows: true, new(Cut(highs[first.High]), Cut(highs[meetings[^1].High])));

        var (top, bottom) = (one.Placement.Laterals[^1], highs[0]);
        double fromXM = Math.Max(top.FirstXM, bottom.FirstXM), toXM = Math.Min(top.LastXM(spacingM), bottom.LastXM(spacingM));
        double gapM = bottom.YM - top.YM, yM = top.YM + gapM / 2;
        return gapM > InLineM && gapM < 1.5 * crop.RowSpacingM
            && toXM - fromXM >= (Math.Min(top.Emitters, bottom.Emitters) - 1) * spacingM / 2
            ? new(low, high, CutsRows: false, new(new(fromXM, yM), new(toXM, yM))) : null;

        PlanPoint Cut(Lateral run) => new(run.FirstXM - spacingM / 2, run.YM);
    }

    /// <summary>Moves it by whole emitters along the rows, or by whole crop rows across them.</summary>
    /// <param name="by">In the field's frame. Only the part that goes into one subunit or the other counts.</param>
    public Design Moved(DesignProblem problem, Design design, PlanPoint by)
    {
        var (low, high) = (design.Subunits[Low], design.Subunits[High]);
        var crop = problem.Fields[low.Field].Crop;
        double stepM = CutsRows ? crop.EmitterSpacingM : crop.RowSpacingM;
        int steps = (int)Math.Round((CutsRows ? by.XM : by.YM) / stepM);
        if (steps == 0)
        {
            throw new EditRefusedException($"This border moves {(CutsRows ? "along" : "across")} the rows, "
                + $"in steps of {Quantity.Length(stepM)}. Move it further into subunit {Low + 1} or {High + 1}.");
        }
        var (lowRuns, highRuns) = CutsRows ? PassEmitters(low, high, steps, stepM) : PassRows(low, high, steps, crop);
        return design.WithSubunit(Low, _ => low.Placed(low.Placement with { Laterals = lowRuns }, problem.Practice))
            .WithSubunit(High, _ => high.Placed(high.Placement with { Laterals = highRuns }, problem.Practice));
    }

    // The laterals of each subunit that end where one of the other's begins.
    private static List<(int Low, int High)> Meetings(Subunit low, Subunit high, double spacingM)
    {
        var (lows, highs, meetings) = (low.Placement.Laterals, high.Placement.Laterals, new List<(int, int)>());
        for (int i = 0, j = 0; i < lows.Count && j < highs.Count;)
        {
            double aboveM = highs[j].YM - lows[i].YM, gap = (highs[j].FirstXM - lows[i].LastXM(spacingM)) / spacingM;
            if (Math.Abs(aboveM) <= InLineM && gap is > 0.5 and < 2.5)
                meetings.Add((i, j));
            (i, j) = (aboveM >= -InLineM ? i + 1 : i, aboveM <= InLineM ? j + 1 : j);
        }
        return meetings;
    }

    // A row that is new to a subunit is tapped where its manifold would go on to, or at its nearer end.
    private static IEnumerable<Lateral> Tapped(IEnumerable<Lateral> runs, Lateral last, Lateral before, double spacingM)
    {
        double lean = last.YM == before.YM ? 0 : (last.TapXM - before.TapXM) / (last.YM - before.YM);

        // A manifold along a headland stays as far from the ends of the rows as it was.
        double beforeM = Math.Max(0, last.FirstXM - last.TapXM), afterM = Math.Max(0, last.TapXM - last.LastXM(spacingM));
        return runs.Select(run => run with
        {
            TapXM = Math.Clamp(last.TapXM + lean * (run.YM - last.YM), run.FirstXM - beforeM, run.LastXM(spacingM) + afterM),
        });
    }

    private (Lateral[] Low, Lateral[] High) PassEmitters(Subunit low, Subunit high, int count, double spacingM)
    {
        Lateral[] lows = [.. low.Placement.Laterals], highs = [.. high.Placement.Laterals];
        var meetings = Meetings(low, high, spacingM);

        // A lateral keeps an emitter, and gives up none from beyond its tap.
        int most = meetings.Min(pair => count > 0 ? Math.Min(highs[pair.High].Back(spacingM).Emitters, highs[pair.High].Emitters - 1)
            : Math.Min(lows[pair.Low].Forward(spacingM).Emitters, lows[pair.Low].Emitters - 1));
        if (Math.Abs(count) > most)
        {
            throw new EditRefusedException($"The border cannot pass the manifold of subunit {(count > 0 ? High : Low) + 1}. "
                + $"It can move {Quantity.Length(most * spacingM):0.#} that way.");
        }
        foreach (var (i, j) in meetings)
        {
            lows[i] = lows[i] with { Emitters = lows[i].Emitters + count };
            highs[j] = highs[j] with { FirstXM = highs[j].FirstXM + count * spacingM, Emitters = highs[j].Emitters - count };
        }
        return (lows, highs);
    }

    private (Lateral[] Low, Lateral[] High) PassRows(Subunit low, Subunit high, int rows, Crop crop)
    {
        Lateral[] lows = [.. low.Placement.Laterals], highs = [.. high.Placement.Laterals];
        int most = (rows > 0 ? highs : lows).Length / crop.LateralsPerRow - 1, count = Math.Abs(rows) * crop.LateralsPerRow;
        if (Math.Abs(rows) > most)
        {
            throw new EditRefusedException($"Subunit {(rows > 0 ? High : Low) + 1} must keep a row. "
                + $"The border can move {Quantity.Length(most * crop.RowSpacingM):0.#} that way.");
        }
        return rows > 0
            ? ([.. lows, .. Tapped(highs[..count], lows[^1], lows[Math.Max(0, lows.Length - 2)], crop.EmitterSpacingM)], highs[count..])
            : (lows[..^count], [.. Tapped(lows[^count..], highs[0], highs[Math.Min(1, highs.Length - 1)], crop.EmitterSpacingM), .. highs]);
    }
}
