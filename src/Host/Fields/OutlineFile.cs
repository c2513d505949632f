using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Fields;

/// <summary>The features of a boundary file.</summary>
/// <param name="Projection">Null for plain metres, which are not on the map.</param>
internal sealed record OutlineFile(IReadOnlyList<OutlineFeature> Features, Projection? Projection)
{
    public IReadOnlyList<Message> Warnings { get; init; } = [];

    /// <summary>With that of its coordinate system.</summary>
    public IEnumerable<Sentence> AllWarnings =>
        Warnings.Select(warning => warning.Sentence).Concat(Projection?.Warning is { } doubt ? [(Sentence)$"{doubt}"] : []);

    /// <summary>The kind of file is told from its content, since people rename files.</summary>
    /// <param name="name">The column that tells a table's features apart, if it is not an outline's own.</param>
    /// <param name="layer">The only layer wanted; null for all.</param>
    public static OutlineFile Read(InputFile file, TextKey? name = null, string? layer = null)
    {
        var content = ReadAll(file, name);
        if (layer is null)
            return content;
        var onLayer = content.Features.Where(feature => layer.Equals(feature.Layer, StringComparison.OrdinalIgnoreCase)
            || layer.Equals(feature.Properties.GetValueOrDefault("layer"), StringComparison.OrdinalIgnoreCase)).ToList();
        string[] layers = [.. content.Features.Select(feature => feature.Layer).OfType<string>().Distinct().Take(8)];
        return onLayer.Count > 0 ? content with { Features = onLayer } : throw file.Error(null, $"has no layer {Wording.Quote(layer)}. "
            + (layers.Length == 0 ? "It has no layers: name none." : $"Name {Wording.Or(layers.Select(Wording.Quote))}."));
    }

    private static OutlineFile ReadAll(InputFile file, TextKey? name)
    {
        // A KMZ may keep its layers in several documents.
        if (Zip.IsZip(file) && Entries(file).FindAll(entry => entry.Extension == ".kml") is [_, ..] documents)
            return new([.. documents.SelectMany(document => KmlOutlines.Read(document).Features)], Projection.Degrees);
        file = Unzipped(file, ".kml", ".shp", ".geojson");
        if (ShapefileOutlines.Is(file))
            return ShapefileOutlines.Read(file);
        if (file.Extension is ".shp" or ".shx" or ".dbf" or ".prj" or ".kmz" or ".gpkg" or ".dxf" or ".dwg")
            throw file.Error(null, "is damaged, or is not a file that holds an outline. Give GeoJSON, KML, KMZ, "
                + "a shapefile's .shp or a table of points.");
        if (file.Rows is not null || Zip.IsZip(file))
            return PointTables.Outline(file, name);
        if (file.Extension == ".kml")
            return KmlOutlines.Read(file);
        return file.Text().AsSpan().TrimStart() switch
        {
            ['<', ..] => KmlOutlines.Read(file),
            var text when text is ['{', ..] || file.Extension is ".geojson" or ".json" => GeoJsonOutlines.Read(file),
            _ => PointTables.Outline(file, name),
        };
    }

    /// <summary>
    /// The one file in an archive with the first of some extensions that it has. A workbook, or any other file, is itself.
    /// </summary>
    public static InputFile Unzipped(InputFile file, params string[] extensions)
    {
        if (!Zip.IsZip(file))
            return file;
        var entries = Entries(file);
        return extensions.Select(extension => entries.FindAll(entry => entry.Extension == extension))
            .FirstOrDefault(found => found.Count > 0) switch
        {
            [var only] => only,
            [var one, var other, ..] =>
                throw file.Error(null, $"holds both {Wording.Quote(one.Name)} and {Wording.Quote(other.Name)}. Zip only one."),
            _ when entries.Exists(entry => entry.Name.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)) => file,
            _ => throw file.Error(null, $"is a zip file with no {Wording.Or(extensions)} file in it."),
        };
    }

    /// <summary>A line that ends where it starts is taken as a boundary, as people draw one in Google Earth.</summary>
    public static IEnumerable<FieldPart> Enclosed(IReadOnlyList<PlanPoint> line) =>
        line.Count > 3 && line[0] == line[^1] ? [new(line, [])] : [];

    private static List<InputFile> Entries(InputFile zip) =>
        [.. Zip.Expand(zip).Where(entry => !entry.Name.StartsWith("__MACOSX", StringComparison.Ordinal))];
}
