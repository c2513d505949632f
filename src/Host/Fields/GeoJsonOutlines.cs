using System.Text.Json;
using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>GeoJSON (RFC 7946), and the "crs" member that GIS programs still write for projected coordinates.</summary>
internal sealed class GeoJsonOutlines(InputFile file)
{
    private readonly FeatureBuilder _shapes = new(file, isLimited: false);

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
        Add(feature);
        return _shapes.Take(Attributes(feature));
    }

    private void Add(JsonElement shape)
    {
        var coordinates = Member(shape, "coordinates");
        switch (Text(shape, "type"))
        {
            case "Feature" when Member(shape, "geometry") is { ValueKind: JsonValueKind.Object } geometry:
                Add(geometry);
                break;
            case "GeometryCollection":
                Array.ForEach(Items(Member(shape, "geometries"), "geometries"), Add);
                break;
            case "Polygon":
                _shapes.AddPolygon(Items(coordinates).Select(Path));
                break;
            case "MultiPolygon":
                Array.ForEach(Items(coordinates), rings => _shapes.AddPolygon(Items(rings).Select(Path)));
                break;
            case "LineString":
                _shapes.AddLine(Path(coordinates));
                break;
            case "MultiLineString":
                Array.ForEach(Items(coordinates), line => _shapes.AddLine(Path(line)));
                break;
            case "Point" when PositionOf(coordinates) is { } point:
                _shapes.AddPoint(point);
                break;
            case "MultiPoint" when coordinates.ValueKind == JsonValueKind.Array:
                _shapes.AddPoints([.. coordinates.EnumerateArray().Select(PositionOf).OfType<Position>()]);
                break;
            case "Feature" or "Point" or "MultiPoint":
                break;
            default:
                throw file.Error(null, "is not GeoJSON: each object needs a \"type\" such as FeatureCollection, Feature or Polygon.");
        }
    }

    private Position[] Path(JsonElement points) =>
    [
        .. Items(points).Select(point => PositionOf(point)
            ?? throw file.Error(null, "has a position that is not two numbers. A polygon is [[[longitude, latitude], ...]].")),
    ];

    private static Position? PositionOf(JsonElement point) =>
        point.ValueKind == JsonValueKind.Array
        && point.EnumerateArray().Take(3).ToArray() is [{ ValueKind: JsonValueKind.Number } x, { ValueKind: JsonValueKind.Number } y,
            .. var rest]
            ? new(x.GetDouble(), y.GetDouble(), rest is [{ ValueKind: JsonValueKind.Number } z] ? z.GetDouble() : double.NaN)
            : null;

    private JsonElement[] Items(JsonElement list, string name = "coordinates") => list.ValueKind == JsonValueKind.Array
        ? [.. list.EnumerateArray()]
        : throw file.Error(null, $"has \"{name}\" missing, or not nested as GeoJSON lists them. Export the boundary again.");

    private Projection ProjectionOf(JsonElement root)
    {
        var system = Member(Member(root, "crs"), "properties");

        // A draft of the format gave a code in place of a name.
        string? name = Text(system, "name") ?? (Member(system, "code") is { ValueKind: not JsonValueKind.Undefined } code
            ? $"{code}" : null);
        return name is null ? Projection.Degrees : Projection.FromText(name)
            ?? throw file.Error(null, $"is in the coordinate system {Wording.Shorten(name)}, which dripopt cannot use. {Projection.Cure}");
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
