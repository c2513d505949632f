using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Linemerge;

namespace DripOpt.Host.Fields;

/// <summary>Reads the polygons of <c>layout.subunits</c>, and gives each the manifold, the valve and the laterals drawn in it.</summary>
internal sealed class DrawnSubunitsFile(LayoutFile layout)
{
    // A row direction is rounded to so many decimals, so that subunits whose rows were drawn alike agree.
    private const int DirectionDecimals = 3;

    private readonly FarmFrame _frame = layout.Frame;
    private readonly List<Draft> _drafts = [];
    private readonly STRtree<Draft> _index = new();

    public SiteShapes<DrawnSubunit> Read()
    {
        var shapes = layout.Read(DrawnKind.Subunit, DrawnKind.Unmarked, DrawnKind.Manifold, DrawnKind.Valve, DrawnKind.Lateral);
        var areas = shapes.FindAll(shape => shape is { Kind: DrawnKind.Subunit or DrawnKind.Unmarked, Feature.Parts.Count: > 0 });
        if (areas.Count == 0)
            throw layout.File.Error(null, "holds no subunit. Draw each as a polygon, not as points or an open line.");
        layout.CheckSize(areas.Count, areas.SelectMany(area => area.Feature.Parts.SelectMany(Outline.Rings)));
        foreach (var area in areas)
            Add(area);
        foreach (var shape in shapes)
            Share(shape);

        var whole = _drafts.ConvertAll(draft => (Draft: draft, Manifold: ManifoldOf(draft), Valve: ValveOf(draft)));
        return new(
            [.. whole.Select(one => new DrawnSubunit(one.Draft.Name, one.Draft.Parts)
            {
                Manifold = [.. one.Manifold.Select(_frame.ToPlan)],
                Valve = one.Valve is { } valve ? _frame.ToPlan(valve) : null,
                RowDirectionDeg = one.Draft.Lateral is { } row ? DirectionDeg(InPlan(row)) : null,
            })],
            layout.Portable("subunits", whole.Index()
                .SelectMany(one => Copy(one.Index, one.Item.Draft, one.Item.Manifold, one.Item.Valve))));
    }

    private static IEnumerable<(Dictionary<string, string?>, string, object)> Copy(int index, Draft draft, PlanPoint[] manifold,
        PlanPoint? valve)
    {
        yield return (Marked("subunit", draft.Name), "MultiPolygon",
            draft.Drawn.Select(part => Outline.Rings(part).Select(LayoutFile.Positions)));
        if (manifold.Length > 0)
            yield return (Marked("manifold"), "LineString", LayoutFile.Positions(manifold));
        if (valve is { } at)
            yield return (Marked("valve"), "Point", LayoutFile.Positions([at])[0]);
        if (draft.Lateral is { } row)
            yield return (Marked("lateral"), "LineString", LayoutFile.Positions([row.From, row.To]));

        Dictionary<string, string?> Marked(string kind, string? name = null) =>
            new() { ["name"] = name, ["kind"] = kind, ["subunit"] = $"{index + 1}" };
    }

    private static double DirectionDeg(PlanSegment row) => Math.Round((row.DirectionDeg + 360) % 360, DirectionDecimals) % 360;

    private static PlanPoint Middle(PlanPoint[] line) => line[(line.Length - 1) / 2].Toward(line[line.Length / 2], 0.5);

    private PlanSegment InPlan(PlanSegment drawn) => drawn.Moved(_frame.ToPlan);

    private void Add(DrawnShape area)
    {
        FieldPart[] drawn =
            [.. area.Feature.Parts.Select(part => new FieldPart(layout.Drawn(part.Shell), [.. part.Holes.Select(layout.Drawn)]))];

        // The portable copy says which rings are holes, whatever the file did.
        if (area.Feature.Unsorted && drawn.Length > 1)
        {
            Outline.Land(layout.File, drawn, unsorted: true, _frame);
            drawn = OutlineCheck.Land(drawn, unsorted: true).Parts;
        }
        var parts = Outline.Land(layout.File, drawn, unsorted: false, _frame);
        if (parts.Length == 0)
            throw layout.File.Error(null, $"has a subunit of no area, at {_frame.Place(_frame.ToPlan(drawn[0].Shell[0]))}. Take it out.");
        var draft = new Draft(area.Feature.Name ?? $"polygon {_drafts.Count + 1}", area.Subunit, drawn, parts);
        var reach = draft.Shape.EnvelopeInternal.Copy();
        reach.ExpandBy(DrawnTree.SlipM);
        _index.Insert(reach, draft);
        _drafts.Add(draft);
    }

    private void Share(DrawnShape shape)
    {
        var (kind, feature) = shape;
        foreach (var line in kind is DrawnKind.Manifold or DrawnKind.Lateral ? feature.Lines.Select(layout.Drawn) : [])
        {
            var chord = new PlanSegment(line[0], line[^1]);
            if (chord.LengthM == 0 || Owner(shape, kind == DrawnKind.Manifold ? Middle(line) : chord.At(0.5)) is not { } owner)
                continue;
            if (kind == DrawnKind.Manifold)
                owner.Manifolds.Add(line);
            else if (owner.Lateral is not { } longest || InPlan(chord).LengthM > InPlan(longest).LengthM)
                owner.Lateral = chord;
        }

        // In a CAD drawing a valve is a sign made of closed shapes, and in a table it is a line of one point.
        var signs = feature.Points.Chunk(1).Concat(feature.Parts.Select(part => part.Shell));
        foreach (var sign in kind == DrawnKind.Valve ? signs.Select(layout.Drawn) : [])
            Owner(shape, sign[0])?.Valves.Add(sign);
    }

    // A plan numbers each subunit's parts. Once its polygons are edited, only a valve can be trusted to its number from afar.
    private Draft? Owner(DrawnShape part, PlanPoint drawn)
    {
        var at = _frame.ToPlan(drawn).ToShape();
        var near = _index.Query(at.EnvelopeInternal).Where(draft => draft.Shape.IsWithinDistance(at, DrawnTree.SlipM))
            .OrderBy(draft => draft.Shape.Distance(at)).ToList();
        if (part.Subunit is null)
            return near.FirstOrDefault();
        return (part.Kind == DrawnKind.Valve ? _drafts : near).Where(draft => draft.Number == part.Subunit)
            .MinBy(draft => draft.Shape.Distance(at))
            ?? near.Find(draft => draft.Shape.Inset(DrawnTree.SlipM / 2).Contains(at));
    }

    // A plan has a line for each size of pipe in it.
    private PlanPoint[] ManifoldOf(Draft draft)
    {
        if (draft.Manifolds is [var only])
            return only;
        var merger = new LineMerger();
        merger.Add(draft.Manifolds.Select(Geometry (line) => line.ToLine()));
        var lines = merger.GetMergedLineStrings();
        if (lines.Count > 1)
            Several(draft, lines.Count, "manifolds");
        PlanPoint[] path = lines is [var whole] ? [.. whole.Coordinates.Select(FieldShapes.ToPlan)] : [];
        return path.Length > 0 && draft.Shape.IsWithinDistance(_frame.ToPlan(Middle(path)).ToShape(), DrawnTree.SlipM) ? path : [];
    }

    private PlanPoint? ValveOf(Draft draft)
    {
        if (draft.Valves is not [var first, ..])
            return null;
        if (draft.Valves.All(sign => sign.Intersect(first).Any()))
        {
            PlanPoint[] corners = [.. draft.Valves.SelectMany(sign => sign).Distinct()];
            return corners is [var only] ? only
                : new(Math.Round(corners.Average(corner => corner.XM), 9), Math.Round(corners.Average(corner => corner.YM), 9));
        }
        Several(draft, draft.Valves.Count, "valves");
        return null;
    }

    private void Several(Draft draft, int count, string what) => layout.Warn(
        $"{Wording.Quote(draft.Name)}, around {_frame.Place(draft.Shape.InteriorPoint.Coordinate.ToPlan())}, has {count} {what} "
        + $"drawn in it. A subunit has one, so none of them is kept and the optimiser places it.");

    /// <summary>A subunit while its parts are gathered. All but <paramref name="Parts"/> and its shape are as drawn.</summary>
    private sealed record Draft(string Name, string? Number, FieldPart[] Drawn, FieldPart[] Parts)
    {
        public Geometry Shape { get; } = Parts.ToShape();
        public List<PlanPoint[]> Manifolds { get; } = [];
        public List<PlanPoint[]> Valves { get; } = [];

        /// <summary>The longest, from end to end.</summary>
        public PlanSegment? Lateral { get; set; }
    }
}
