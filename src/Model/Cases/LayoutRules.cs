using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;

namespace DripOpt.Model.Cases;

/// <summary>The rules for what a planner draws. Each shape is sound.</summary>
internal static class LayoutRules
{
    public const string SubunitsKey = "layout.subunits", MainsKey = "layout.mains";
    public const int MostShapes = 2000, MostPoints = 50_000;

    // A seam thinner than this is the rounding of a drawing, and goes unsaid.
    private const double HairM = 0.3;

    // Less than the check allows, so that no drawn main can fail there.
    private const double OnEdgeM = 0.005;

    private const int MostNamed = 5;

    public static IEnumerable<CaseProblem> Gaps(FarmCase farm)
    {
        var (subunits, mains) = (farm.Layout.Subunits, farm.Layout.Mains);
        int corners = subunits.SelectMany(one => one.Parts).Sum(part => part.Shell.Count + part.Holes.Sum(hole => hole.Count));
        if (subunits.Count > MostShapes || corners > MostPoints)
            return [new(SubunitsKey, new TooMuchDrawn(MostShapes, MostPoints))];
        if (mains.Count > MostShapes || mains.Sum(main => main.Path.Count) > MostPoints)
            return [new(MainsKey, new TooMuchDrawn(MostShapes, MostPoints))];
        var tree = DrawnTree.Of(farm);
        return
        [
            .. tree.Faults.Concat(KeptOut(farm, tree)).Take(MostNamed).Select(fault => new CaseProblem(MainsKey, fault)),
            .. Misplaced(farm).Take(MostNamed).Select(fault => new CaseProblem(SubunitsKey, fault)),
        ];
    }

    /// <summary>What was snapped, in a layout that has no <see cref="Gaps"/>.</summary>
    public static IEnumerable<CaseProblem> Doubts(FarmCase farm)
    {
        var tree = DrawnTree.Of(farm);
        return
        [
            .. Few(tree.Snaps).Concat(Few(tree.Crossings)).Select(note => new CaseProblem(MainsKey, note)),
            .. Few(Seams(farm)).Concat(Few(Overhangs(farm))).Select(note => new CaseProblem(SubunitsKey, note)),
        ];

        static IEnumerable<Message> Few(IEnumerable<Message> notes) => notes.ToList() is var all && all.Count <= MostNamed + 1 ? all
            : [.. all.Take(MostNamed), new MoreAlike(all[MostNamed], all.Count - MostNamed - 1)];
    }

    private static IEnumerable<Message> KeptOut(FarmCase farm, DrawnTree tree)
    {
        if (farm.Site.KeepOut.Count == 0 || tree.Legs.Count == 0)
            yield break;
        var keepOut = FieldShapes.Union(farm.Site.KeepOut).Inset(OnEdgeM);
        foreach (var main in tree.Legs.GroupBy(leg => leg.Main, leg => new[] { leg.Line.From, leg.Line.To }.ToLine()))
        {
            if (keepOut.Factory.CreateMultiLineString([.. main]).Intersection(keepOut) is { Length: > 0 } inside)
                yield return new MainInKeepOut(main.Key.Name, inside.Length, Place(farm, inside));
        }
    }

    private static IEnumerable<Message> Misplaced(FarmCase farm)
    {
        var (drawn, shapes) = (farm.Layout.Subunits, Shapes(farm));
        Geometry[] fields = drawn.Count == 0 ? [] : [.. farm.EachAlone.Select(alone => FieldShapes.Union(alone.Field.Boundary))];
        var keepOut = FieldShapes.Union(farm.Site.KeepOut);
        foreach (var (subunit, shape) in drawn.Zip(shapes))
        {
            var parts = fields.Select((field, index) => (Field: index, Land: field.Intersection(shape)))
                .OrderByDescending(part => part.Land.Area).ToList();
            if (parts.Sum(part => part.Land.Area) < shape.Area / 2 || parts[0].Land.Within(keepOut))
                yield return new SubunitOffFields(subunit.Name, Place(farm, shape));
            else if (parts is [var most, var other, ..] && IsMoreThanSlip(other.Land))
                yield return new SubunitInTwoFields(subunit.Name, farm.Fields[most.Field].Name, farm.Fields[other.Field].Name,
                    Place(farm, other.Land));
            if (subunit.Valve is { } valve && keepOut.Inset(OnEdgeM).Contains(valve.ToShape()))
                yield return new ValveInKeepOut(subunit.Name, Place(farm, valve.ToShape()));
        }
        foreach (var (one, other) in Neighbours(shapes))
        {
            var shared = shapes[one].Intersection(shapes[other]);
            if (IsMoreThanSlip(shared) || shared.Area > Math.Min(shapes[one].Area, shapes[other].Area) / 2)
                yield return new SubunitsOverlap(drawn[one].Name, drawn[other].Name, shared.Area, Place(farm, shared));
        }
    }

    private static IEnumerable<Message> Seams(FarmCase farm)
    {
        var (drawn, shapes) = (farm.Layout.Subunits, Shapes(farm));
        var all = new Lazy<Geometry>(() => OverlayNGRobust.Union(shapes));
        foreach (var (one, other) in Neighbours(shapes))
        {
            // Growing two shapes and shrinking them again fills the gap between them, and their own notches too.
            var filled = Closed(shapes[one].Union(shapes[other])).Difference(Closed(shapes[one])).Difference(Closed(shapes[other]));
            var overlap = shapes[one].Intersection(shapes[other]).Inset(HairM / 2);
            var gap = filled.Inset(HairM / 2) is { IsEmpty: false } open ? open.Difference(all.Value) : overlap.Factory.CreatePolygon();
            if (!overlap.IsEmpty || gap.Area > HairM)
                yield return new SeamSnapped(drawn[one].Name, drawn[other].Name, !overlap.IsEmpty,
                    Place(farm, overlap.IsEmpty ? gap : overlap));
        }

        static Geometry Closed(Geometry shape) => shape.Outset(DrawnTree.SlipM / 2).Inset(DrawnTree.SlipM / 2);
    }

    // A subunit on one of our plans reaches half a row past its last lateral, which may be at the very boundary.
    private static IEnumerable<Message> Overhangs(FarmCase farm)
    {
        double slipM = farm.EachAlone.Select(alone => alone.Crop.RowSpacingM).Append(DrawnTree.SlipM).Max();
        var land = new Lazy<Geometry>(() => FieldShapes.Union(farm.Field.Boundary.Select(part => part with { Holes = [] })));
        return from pair in farm.Layout.Subunits.Zip(Shapes(farm))
               let outside = pair.Second.Difference(land.Value)
               where !outside.Inset(slipM / 2).IsEmpty
               select new SubunitOverhangs(pair.First.Name, outside.Area, Place(farm, outside));
    }

    private static Geometry[] Shapes(FarmCase farm) => [.. farm.Layout.Subunits.Select(subunit => FieldShapes.Union(subunit.Parts))];

    private static IEnumerable<(int One, int Other)> Neighbours(Geometry[] shapes) =>
        from other in Enumerable.Range(0, shapes.Length)
        from one in Enumerable.Range(0, other)
        where shapes[one].IsWithinDistance(shapes[other], DrawnTree.SlipM)
        select (one, other);

    private static bool IsMoreThanSlip(Geometry shape) => shape.Area > 0 && !shape.Inset(DrawnTree.SlipM / 2).IsEmpty;

    // A line's interior point is one of its ends, where its middle says more.
    private static PlaceOnFarm Place(FarmCase farm, Geometry shape) => new((farm.Field as OutlineField)?.Anchor,
        (shape.Dimension == Dimension.Curve ? shape.GetGeometryN(0).Centroid : shape.InteriorPoint).Coordinate.ToPlan());
}
