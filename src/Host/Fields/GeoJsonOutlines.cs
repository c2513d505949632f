using System.Text.Json;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>GeoJSON (RFC 7946), and the "crs" member that GIS programs still write for projected coordinates.</summary>
internal sealed class GeoJsonOutlines(InputFile file)
{
    public static OutlineFile Read(InputFile file)
    {
        try
        {
            using var document = JsonDocument.Parse(file.Text(),
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            var (root, reader) = (document.RootElement, new GeoJsonOutlines(file));
            var features = Text(root, "type") == "FeatureCollection" ? reader.Items(Member(root, "features"), "features") : [root];
            return new([.. features.Select(reader.Feature)], reader.ProjectionOf(root));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw file.Error((int?)(error as JsonException)?.LineNumber + 1,
                "is not valid JSON here. Export the boundary again as GeoJSON.");
        }
    }

    private OutlineFeature Feature(JsonElement feature)
    {
        JsonElement[] shapes = [.. Shapes(feature)];
        var attributes = Attributes(feature);
        return new(OutlineFeature.NameAmong(attributes), [.. shapes.SelectMany(Parts)])
        {
            Lines = [.. shapes.SelectMany(Lines)],
            Points = [.. shapes.SelectMany(Points)],
            Attributes = attributes,
        };
    }

    private IEnumerable<JsonElement> Shapes(JsonElement shape) => Text(shape, "type") switch
    {
        "Feature" => Member(shape, "geometry") is { ValueKind: JsonValueKind.Object } geometry ? Shapes(geometry) : [],
        "GeometryCollection" => Items(Member(shape, "geometries"), "geometries").SelectMany(Shapes),
        "Polygon" or "MultiPolygon" or "LineString" or "MultiLineString" or "Point" or "MultiPoint" => [shape],
        _ => throw file.Error(null, "is not GeoJSON: each object needs a \"type\" such as FeatureCollection, Feature or Polygon."),
    };

    private IEnumerable<FieldPart> Parts(JsonElement shape) => Text(shape, "type") switch
    {
        "Polygon" => Polygon(Member(shape, "coordinates")),
        "MultiPolygon" => Items(Member(shape, "coordinates")).SelectMany(Polygon),
        "LineString" => OutlineFile.Enclosed(Ring(Member(shape, "coordinates"))),
        _ => [],
    };

    private IEnumerable<PlanPoint[]> Lines(JsonElement shape) => Text(shape, "type") switch
    {
        "LineString" => [Ring(Member(shape, "coordinates"))],
        "MultiLineString" => Items(Member(shape, "coordinates")).Select(Ring),
        _ => [],
    };

    // Most files have no use for their points, so one that is not two numbers is passed over.
    private static IEnumerable<PlanPoint> Points(JsonElement shape) =>
        from list in (JsonElement[])[Member(shape, "coordinates")]
        where list.ValueKind == JsonValueKind.Array
        from point in Text(shape, "type") switch { "Point" => [list], "MultiPoint" => list.EnumerateArray().ToArray(), _ => [] }
        where point.ValueKind == JsonValueKind.Array
            && point.EnumerateArray().Take(2).Count(xy => xy.ValueKind == JsonValueKind.Number) == 2
        select new PlanPoint(point[0].GetDouble(), point[1].GetDouble());

    private IEnumerable<FieldPart> Polygon(JsonElement rings) =>
        Items(rings).Select(Ring).ToArray() is [var shell, .. var holes] ? [new(shell, holes)] : [];

    private PlanPoint[] Ring(JsonElement points) =>
    [
        .. Items(points).Select(point =>
            Items(point) is [{ ValueKind: JsonValueKind.Number } x, { ValueKind: JsonValueKind.Number } y, ..]
            ? new PlanPoint(x.GetDouble(), y.GetDouble())
            : throw file.Error(null, "has a position that is not two numbers. A polygon is [[[longitude, latitude], ...]].")),
    ];

    private JsonElement[] Items(JsonElement list, string name = "coordinates") => list.ValueKind == JsonValueKind.Array
        ? [.. list.EnumerateArray()]
        : throw file.Error(null, $"has \"{name}\" missing, or not nested as GeoJSON lists them. Export the boundary again.");

    private Projection ProjectionOf(JsonElement root)
    {
        if (Text(Member(Member(root, "crs"), "properties"), "name") is not { } name
            || name.Contains("CRS84", StringComparison.Ordinal))
            return Projection.Degrees;
        return (int.TryParse(name.Split(':', '/')[^1], out int code) ? Projection.FromEpsg(code) : null)
            ?? throw file.Error(null, $"is in the coordinate system {name}, which dripopt does not know. "
                + "Export it in WGS 84 (EPSG:4326), or as a shapefile.");
    }

    private static (string, string)[] Attributes(JsonElement feature) =>
        Member(feature, "properties") is { ValueKind: JsonValueKind.Object } properties
            ? [.. properties.EnumerateObject().Where(property => property.Value.ValueKind is JsonValueKind.String or JsonValueKind.Number)
                .Select(property => (property.Name, property.Value.ToString()))]
            : [];

    private static JsonElement Member(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var member) ? member : default;

    private static string? Text(JsonElement parent, string name) =>
        Member(parent, name) is { ValueKind: JsonValueKind.String } text ? text.GetString() : null;
}
