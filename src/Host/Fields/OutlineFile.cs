using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Fields;

/// <summary>The features of a file of shapes.</summary>
/// <param name="Projection">Null for plain metres, which are not on the map.</param>
internal sealed record OutlineFile(IReadOnlyList<OutlineFeature> Features, Projection? Projection)
{
    /// <summary>What a zip may hold, the likeliest first.</summary>
    public static readonly string[] Zipped = [".kml", ".shp", ".gpkg", ".geojson", ".gml", ".dxf"];

    public IReadOnlyList<Message> Warnings { get; init; } = [];

    /// <summary>With that of its coordinate system.</summary>
    public IEnumerable<Sentence> AllWarnings =>
        Warnings.Select(warning => warning.Sentence).Concat(Projection?.Warning is { } doubt ? [(Sentence)$"{doubt}"] : []);

    /// <summary>The unit that a drawing's header or a table's gives x and y. A table's points are in metres already.</summary>
    public double? UnitM { get; init; }

    /// <summary>The unit that the file gives its heights, apart from its coordinate system; null if it gives none.</summary>
    public double? HeightUnitM { get; init; }

    public bool IsDrawing { get; init; }

    /// <summary>Whether it is a table of spot heights, which are in metres already.</summary>
    public bool IsSpotTable { get; init; }

    /// <summary>Whether its format is one for maps, so that without a coordinate system its numbers could be anything.</summary>
    public bool NeedsSystem { get; init; }

    /// <summary>For a table whose x and y have no unit, should they be taken as metres.</summary>
    public IReadOnlyList<Message> UnitWarnings { get; init; } = [];

    /// <summary>Whether its layers are only a way to arrange it, as KML's folders are, and do not tell one thing from another.</summary>
    public bool HasFolders { get; init; }

    /// <summary>The kind of file is told from its content, since people rename files.</summary>
    /// <param name="name">The column that tells a table's features apart, if it is not an outline's own.</param>
    /// <param name="layer">The only layer wanted, or several with commas between; null for all.</param>
    /// <param name="frame">That of the farm, which places a file that names no coordinate system. Null for the first field.</param>
    /// <param name="hints">Needed only without a frame, which has its own.</param>
    public static OutlineFile Read(InputFile file, TextKey? name = null, string? layer = null,
        FarmFrame? frame = null, SiteHints? hints = null) =>
        Placement.Of(file, ReadUnplaced(file, layer, table => PointTables.Outline(table, name)), frame, hints ?? frame?.Hints ?? new());

    /// <summary>As the file has it, before <see cref="Placement"/>.</summary>
    public static OutlineFile ReadUnplaced(InputFile file, string? layer, Func<InputFile, OutlineFile> readTable)
    {
        var choice = new LayerChoice(layer);
        var layers = Layers(file, choice, readTable);
        var wanted = layers.Select(one => one with { Features = [.. one.Features.Where(choice.Wants)] }).ToList();
        choice.Check(file);
        wanted = wanted.FindAll(one => one.Features.Count > 0) is [_, ..] filled ? filled : wanted[..1];
        if (wanted.TrueForAll(one => one.Projection?.Text == wanted[0].Projection?.Text))
            return wanted[0] with { Features = [.. wanted.SelectMany(one => one.Features)] };

        // Layers in different systems meet in degrees.
        if (wanted.Exists(one => one.Projection is null || one.Projection.HeightUnitM != wanted[0].Projection!.HeightUnitM))
            throw file.Error(null, $"has layers whose coordinates differ in kind. "
                + $"Name one: {LayerChoice.List(LayersOf(wanted.SelectMany(one => one.Features)))}.");
        wanted = wanted.ConvertAll(one => one.Settled());
        var moved = wanted.SelectMany(one => one.Features.Select(feature => feature.Moved(at => InDegrees(one.Projection!.ToMap(at)))));
        return new([.. moved], Projection.Degrees)
        {
            Warnings = [.. wanted.SelectMany(one => one.AllWarnings).Select(warning => new Output.Note(warning))],
            HeightUnitM = wanted[0].Projection!.HeightUnitM,
            UnitM = wanted.Where(one => !one.Projection!.InDegrees).Min(one => (double?)one.Projection!.System.Unit),
        };

        static PlanPoint InDegrees(MapPoint point) => new(point.LongitudeDeg, point.LatitudeDeg);
    }

    /// <summary>
    /// The one file in an archive with the first of some extensions that it has. A workbook, an archive of layers, or any
    /// other file is itself.
    /// </summary>
    public static InputFile Unzipped(InputFile file, params string[] extensions) => Inside(file, extensions) switch
    {
        [{ Extension: ".kml" or ".shp" }, ..] => file,
        [var one, var other, ..] => throw TwoInside(file, one, other),
        [var only] => only,
        _ => file,
    };

    public static string[] LayersOf(IEnumerable<OutlineFeature> features) =>
        [.. features.Select(one => one.Layer).OfType<string>().Distinct()];

    /// <summary>With its datum's shift chosen for where its first point is.</summary>
    public OutlineFile Settled() => Features.SelectMany(feature => feature.AllPoints).Take(1).ToList() is [var first]
        ? this with { Projection = Projection?.Near(first) } : this;

    /// <summary>Refuses to take the shapes of several layers as one kind of thing, unless the case named them.</summary>
    /// <param name="key">The case key that names a layer.</param>
    public void CheckOneLayer(InputFile file, Func<OutlineFeature, bool> counts, string key)
    {
        if (!HasFolders && LayersOf(Features.Where(counts)) is [_, _, ..] layers)
            throw file.Error(null,
                $"has shapes that could be meant on {layers.Length} layers. "
                + $"Set {key} to {LayerChoice.List(layers)}, or to several with commas between.");
    }

    private static List<OutlineFile> Layers(InputFile file, LayerChoice choice, Func<InputFile, OutlineFile> readTable)
    {
        // A KMZ may keep its layers in several documents, and a zip has a shapefile for each.
        var inside = Inside(file, Zipped);
        if (inside is [{ Extension: ".kml" }, ..])
            return inside.ConvertAll(KmlOutlines.Read);
        if (inside is [{ Extension: ".shp" }, _, ..])
            return inside.FindAll(one => choice.Wants(ShapefileOutlines.LayerOf(one))).DefaultIfEmpty(inside[0])
                .Select(ShapefileOutlines.Read).ToList();
        file = inside switch { [var one, var other, ..] => throw TwoInside(file, one, other), [var only] => only, _ => file };

        string head = FileKinds.Head(file).TrimStart();
        if (ShapefileOutlines.Is(file) && file.Extension != ".shx")
            return [ShapefileOutlines.Read(file)];
        if (SqliteFile.Is(file))
            return GeoPackageOutlines.Read(file, choice);
        if (DxfOutlines.Is(file))
            return [DxfOutlines.Read(file, choice)];
        if (file.Rows is not null || Zip.IsZip(file))
            return [readTable(file)];
        bool isKml = head.Contains("<kml", StringComparison.Ordinal);
        if (!isKml && FileKinds.Refusal(file) is { } refusal)
            throw refusal;
        if (GeoTiff.Is(file) || AsciiGrid.Is(file))
            throw file.Error(null, "is a grid of heights, and holds no shapes. Name it as site.terrain.");
        if (head is ['<', ..] && !isKml && (file.Extension == ".gml" || head.Contains("opengis.net/gml", StringComparison.Ordinal)))
            return GmlOutlines.Read(file);
        if (file.Extension is ".shp" or ".kmz" or ".gpkg" or ".dxf" or ".gml")
            throw file.Error(null, $"does not start as a {file.Extension} file does: it is damaged, or has the wrong name. "
                + $"Export it again.");
        return file.Extension == ".kml" ? [KmlOutlines.Read(file)] : file.Text().AsSpan().TrimStart() switch
        {
            ['<', ..] => [KmlOutlines.Read(file)],
            var text when text is ['{', ..] || file.Extension is ".geojson" or ".json" => [GeoJsonOutlines.Read(file)],
            _ => [readTable(file)],
        };
    }

    // None for a workbook, or a file that is no archive.
    private static List<InputFile> Inside(InputFile file, string[] extensions)
    {
        if (!Zip.IsZip(file))
            return [];
        var entries = Zip.Expand(file).Where(entry => !entry.Name.StartsWith("__MACOSX", StringComparison.Ordinal)).ToList();
        return extensions.Select(extension => entries.FindAll(entry => entry.Extension == extension))
            .FirstOrDefault(found => found.Count > 0)
            ?? (entries.Exists(entry => entry.Name.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)) ? []
                : throw entries.OrderBy(entry => entry.Extension is ".prj" or ".dbf" or ".shx").Select(FileKinds.Refusal)
                    .FirstOrDefault(refusal => refusal is not null)
                    ?? file.Error(null, $"is a zip file with no {Wording.Or(extensions)} file in it."));
    }

    private static InputException TwoInside(InputFile zip, InputFile one, InputFile other) =>
        zip.Error(null, $"holds both {Wording.Quote(one.Name)} and {Wording.Quote(other.Name)}. Zip only one.");
}
