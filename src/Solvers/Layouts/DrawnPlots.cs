using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Messages;
using NetTopologySuite.Geometries;

namespace DripOpt.Solvers.Layouts;

/// <summary>The subunits that the planner drew in one field, with its rows in one direction.</summary>
internal sealed class DrawnPlots
{
    // Where a drawn border takes in a corner that cannot be reached, so many scraps of row at each end may be left dry.
    private const int MostScraps = 2;

    private readonly RowPlan _rows;
    private readonly BlockAims _aims;

    public DrawnPlots(RowPlan rows, BlockAims aims, PlantedRows[] parts)
    {
        (_rows, _aims, Rest) = (rows, aims, parts);
        if (In(rows.Field) is not [_, ..] drawn)
            return;
        var shares = new RowShares(rows, drawn, parts);
        var (plots, stranded) = (new List<Plot>(), shares.Stranded.ToList());
        foreach (var (subunit, pieces) in drawn.Zip(shares.Pieces))
        {
            if (LessScraps(pieces).Select(kept => Lay(subunit, kept)).FirstOrDefault(one => one is not null) is { } plot)
            {
                plots.Add(plot);
                stranded.AddRange(pieces.Except(plot.Plan.Rows));
            }
            else
            {
                Fault ??= WhyNot(subunit, LessScraps(pieces).First());
            }
        }
        (Plots, Rest, Stranded) = ([.. plots], shares.Rest, [.. stranded]);
    }

    public Plot[] Plots { get; } = [];

    /// <summary>The rows that are left for the optimiser.</summary>
    public PlantedRows[] Rest { get; }

    /// <summary>Scraps of row that a drawn border cuts off, and that no subunit can take.</summary>
    public Lateral[] Stranded { get; } = [];

    /// <summary>Why one of them cannot be piped; null if all can.</summary>
    public Message? Fault { get; }

    /// <summary>For each field, why a subunit drawn in it cannot be piped with any of its emitters, if there is such a one.</summary>
    public static IEnumerable<Message> Faults(FarmCase farm) =>
        from problem in farm.Layout.Subunits.Count == 0 ? [] : new[] { new DesignProblem(farm) }
        from field in problem.Fields
        where In(field).Length > 0
        let faults = field.EmitterChoices.Select(choice => new Planting(problem, choice).DrawnFault())
        where faults.All(fault => fault is not null)
        select faults.First()!;

    /// <summary>The planner's subunits that lie in a field.</summary>
    public static DrawnSubunit[] In(FieldProblem field) => field.Alone.Layout.Subunits.Count == 0 ? []
        : FieldShapes.Union(field.Land.Boundary) is var land
            ? [.. field.Alone.Layout.Subunits.Where(subunit => Most(FieldShapes.Union(subunit.Parts), land))] : [];

    private static bool Most(Geometry shape, Geometry land) =>
        shape.Intersection(land).Area > Math.Min(shape.Area, land.Area) / 2;

    // Without a scrap that shares a row with a longer piece; then also without more and more of the scraps at its two ends.
    private IEnumerable<Lateral[]> LessScraps(Lateral[] pieces)
    {
        Lateral[] kept = [.. pieces.GroupBy(piece => piece.YM).Select(row => row.MaxBy(piece => piece.Emitters))];
        kept = AreScraps(pieces.Except(kept)) ? kept : pieces;
        return from dropped in Enumerable.Range(0, 2 * MostScraps + 1)
               from first in Enumerable.Range(0, dropped + 1)
               let last = dropped - first
               where dropped == 0 || dropped < kept.Length / 2 && AreScraps(kept.Take(first)) && AreScraps(kept.TakeLast(last))
               select kept[first..^last];

        bool AreScraps(IEnumerable<Lateral> some) => _rows.AreaM2(some) <= CoverageJudge.ScrapM2(_rows.Field);
    }

    private Plot? Lay(DrawnSubunit subunit, Lateral[] pieces) =>
        pieces.Length == 0 || Doubled(pieces) is not null ? null : Lines(subunit, pieces)
            .Select(plan => plan with { IsDrawn = true, DrawnValve = subunit.Valve is { } at ? _rows.Frame.FromField(at) : null })
            .Select(_rows.Plumbing.LayByTheRules).FirstOrDefault(plot => plot is not null);

    // The manifolds to try: the planner's if it will do; a straight one; then those that follow an edge where they miss a row.
    private IEnumerable<PlotPlan> Lines(DrawnSubunit subunit, Lateral[] pieces)
    {
        var plan = new PlotPlan(pieces, 0, 0, 0).FedAtMiddle();
        var legs = Trenches.Straights(subunit.Manifold.Select(_rows.Frame.FromField));
        foreach (var leg in legs.Where(leg => Math.Abs(leg.To.YM - leg.From.YM) > 1).OrderByDescending(leg => leg.LengthM).Take(3))
            yield return plan with { LineXM = leg.XMAt(0), Lean = leg.XMAt(1) - leg.XMAt(0), HasDrawnLine = true };
        var fit = new ManifoldFit(_aims, _rows.Field.Crop, _rows.Lean, _rows.Leans);
        if (fit.Through(pieces, 2 * _rows.Field.Limits.ManifoldLength.MaxM) is { } line)
            yield return plan with { LineXM = line.XM, Lean = line.Lean };
        foreach (double lean in _rows.Leans)
            yield return _rows.Plumbing.Centred(plan with { Lean = lean });
    }

    private static Lateral? Doubled(Lateral[] pieces) =>
        pieces.Skip(1).Where((piece, before) => piece.YM == pieces[before].YM).Cast<Lateral?>().FirstOrDefault();

    private NoManifoldCrosses WhyNot(DrawnSubunit subunit, Lateral[] pieces)
    {
        var (crop, limits) = (_rows.Field.Crop, _rows.Field.Limits);
        var middle = FieldShapes.Union(subunit.Parts).InteriorPoint.Coordinate.ToPlan();
        double rowM = pieces.Select(piece => piece.Emitters * crop.EmitterSpacingM).DefaultIfEmpty().Max();
        double acrossM = pieces.Length == 0 ? 0 : pieces[^1].YM - pieces[0].YM;
        double arms = _rows.Field.Alone.Layout.Feed == ManifoldFeed.End ? 1 : 2;
        var (at, why) = Doubled(pieces) is { } piece ? (_rows.Frame.ToField(new(piece.FirstXM, piece.YM)), new RowInTwoPieces())
            : (middle, pieces.Length == 0 ? new HoldsNoRow()
                : rowM > arms * limits.LateralLength.MaxM ? new NeedsLongerArms(rowM / arms, PipeKind.Lateral)
                : acrossM > 2 * limits.ManifoldLength.MaxM ? new NeedsLongerArms(acrossM / 2, PipeKind.Manifold)
                : (Message)new NoLineFits());
        return new(subunit.Name, new PlaceOnFarm((_rows.Field.Land as OutlineField)?.Anchor, at), why);
    }
}
