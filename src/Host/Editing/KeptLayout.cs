using System.Text.Json;
using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Host.Plans;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using NetTopologySuite.Geometries;
using Shape = (string Kind, string? Name, int? Subunit, string? Pipe, string Type, object Coordinates);

namespace DripOpt.Host.Editing;

/// <summary>Some parts of a design as a planner's own layout, so that a case keeps them while the rest is optimised again.</summary>
internal sealed class KeptLayout(FarmCase farm, Design design)
{
    private readonly MapAnchor? _anchor = (farm.Field as OutlineField)?.Anchor;

    /// <summary>The value for <c>layout.subunits</c>: the land, manifold, valve and row direction of each. Null if there is none.</summary>
    public MapNode? Subunits(IEnumerable<int> subunits) => File("kept-subunits", [.. subunits.Order().SelectMany(Subunit)]);

    /// <summary>
    /// The value for <c>layout.mains</c>: these reaches, those that bring them water, and the case's existing pipe.
    /// Null if there is none.
    /// </summary>
    public MapNode? Mains(IEnumerable<int> reaches)
    {
        var kept = new SortedSet<int>();
        foreach (int reach in reaches)
        {
            for (int upstream = reach; upstream >= 0 && kept.Add(upstream);)
                upstream = design.Reaches[upstream].Route.Parent;
        }
        return File("kept-mains",
        [
            .. farm.Layout.Mains.Where(main => main.Existing is not null).Select(main =>
                (Shape)("main", main.Name, null, main.Existing!.Product, "LineString", main.Path.Select(Position))),
            .. from reach in kept
               let route = design.Reaches[reach].Route
               where route.NewLengthM > DesignRules.JoinM
               select (Shape)("main", $"Reach {reach + 1}", null, null, "LineString",
                   route.Path.Select(design.Frame.ToField).Select(Position)),
        ]);
    }

    private IEnumerable<Shape> Subunit(int index)
    {
        var (subunit, number) = (design.Subunits[index], index + 1);
        var (placement, rows) = (subunit.Placement, design.RowsOf(subunit.Field));
        var shapes = new SubunitShapes(placement, rows, DesignProblem.Of(farm, design).Fields[subunit.Field].Crop);
        var longest = placement.Laterals.MaxBy(lateral => lateral.Emitters);
        yield return ("subunit", $"Subunit {number}", number, null, "MultiPolygon", shapes.Outline().ToParts()
            .Select(part => Outline.Rings(part).Select(ring => ring.Append(ring[0]).Select(Position))));
        yield return ("valve", null, number, null, "Point", Position(rows.Frame.ToField(placement.Valve)));
        yield return Line("manifold", shapes.Manifold(0, placement.Laterals.Count));
        yield return Line("lateral",
            shapes.Line([new(longest.FirstXM, longest.YM), new(longest.LastXM(rows.EmitterSpacingM), longest.YM)]));

        Shape Line(string kind, LineString line) =>
            (kind, null, number, null, "LineString", line.Coordinates.Select(at => Position(at.ToPlan())));
    }

    private double[] Position(PlanPoint at) =>
        _anchor?.ToMap(at) is { } onMap ? [onMap.LongitudeDeg, onMap.LatitudeDeg] : [at.XM, at.YM];

    private MapNode? File(string name, Shape[] shapes)
    {
        if (shapes.Length == 0)
            return null;
        var file = (MapNode)InputFile.FromText($"{name}.geojson", JsonSerializer.Serialize(new
        {
            type = "FeatureCollection",
            features = shapes.Select(shape => new
            {
                type = "Feature",
                properties = new { kind = shape.Kind, name = shape.Name, subunit = shape.Subunit?.ToString(), pipe = shape.Pipe },
                geometry = new { type = shape.Type, coordinates = shape.Coordinates },
            }),
        })).Inline();
        return _anchor is not null ? file
            : file.With("companions", new ListNode([InputFile.FromText($"{name}.prj", TerrainFile.FieldFrame).Inline()]));
    }
}
