using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Cases;

/// <summary>One field's shape, from the <c>field</c> section or from an item of <c>fields</c>.</summary>
internal static class FieldSection
{
    public static readonly NumberKey Length = new("field.length", "Length",
        "The rectangle's side along the rows. The water source is at a corner.", Dimension.Length, 1, 50_000)
    { Example = "400 m", Usual = (10, 10_000), Otherwise = "`field.outline` is needed" };

    public static readonly NumberKey Width = Length with
    {
        Path = "field.width",
        Label = "Width",
        Description = "The rectangle's side across the rows.",
        Example = "250 m",
    };

    public static readonly NumberKey SlopeAlongLength = new("field.slopeAlongLength", "Slope along the length",
        "Positive where the ground rises away from the source. On an outline: toward the row direction, "
            + "or without one to the east.",
        Dimension.Slope, -1, 1)
    { Default = "0 %", Usual = (-0.3, 0.3) };

    public static readonly NumberKey SlopeAlongWidth = SlopeAlongLength with
    {
        Path = "field.slopeAlongWidth",
        Label = "Slope along the width",
        Description = "Likewise. On an outline: to the left of the row direction, or without one to the north.",
    };

    public static readonly FileKey OutlineKey =
        new("field.outline", "Outline", "The boundary of a real field, in place of a length and a width.")
        {
            Otherwise = "a rectangle",
            Example = "hillside.geojson",
            Extensions = [".geojson", ".json", ".kml", ".kmz", ".shp", ".gpkg", ".gml", ".dxf", ".zip", ".csv", ".xlsx"],
            Columns = PointTables.OutlineColumns,
        };

    private static readonly TextKey Feature =
        new("field.feature", "Feature", "Which of the outline file's features: its name, or its number from 1.")
        { Otherwise = "the file's only polygon", Example = "Block K" };

    public static readonly TextKey Layer =
        new("field.layer", "Layer", "Which layer of the outline's file: of a drawing, a GeoPackage, or a zip of shapefiles.")
        { Otherwise = "all its layers", Example = "BOUNDARY", IsAdvanced = true };

    public static readonly NumberKey RowDirection =
        new("field.rowDirection", "Row direction", "On an outline, clockwise from north.", Dimension.Angle, -360, 360)
        { Otherwise = "the optimiser chooses", Example = "90 deg" };

    private static readonly NumberKey Headland =
        new("field.headland", "Headland", "A strip left unplanted inside the outline, and round its holes.",
        Dimension.Length, 0, 500)
        { Default = "0 m", Usual = (0, 30) };

    public static readonly FileKey TerrainKey =
        new("field.terrain", "Terrain", "Elevations under the field: spot heights, contours, an ESRI ASCII grid or a GeoTIFF.")
        {
            Otherwise = "a plane, by the slopes",
            Example = "hillside-heights.csv",
            Extensions = [".csv", ".xlsx", ".asc", ".tif", ".tiff", ".dxf", ".gpkg", ".shp", ".geojson", ".gml", ".kml", ".kmz", ".zip"],
            Columns = PointTables.SpotColumns,
        };

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(FieldSection));

    /// <summary>Only an item of <c>fields</c> has these.</summary>
    public static IReadOnlyList<NumberKey> Corner { get; } =
    [
        new("field.corner.x", "Corner x", "A rectangle's south-west corner, east of the farm's origin. Its length runs east.",
            Dimension.Length, -1e8, 1e8) { Otherwise = "needed for a rectangle among several fields", Example = "210 m" },
        new("field.corner.y", "Corner y", "The same corner, north of the origin.", Dimension.Length, -1e8, 1e8)
            { Otherwise = "likewise", Example = "0 m" },
    ];

    public const string CornerSection = "field.corner";

    /// <summary>The paths in the document that the shape is made from.</summary>
    public static IEnumerable<string> Inputs(KeyReader read) =>
        new Key[] { OutlineKey, Feature, Layer, FieldList.Name, Length, Width }.Concat(Corner).Concat(CoordinateKeys.Keys)
            .Select(read.PathOf);

    /// <summary>Its ground is not read here. Null after an error.</summary>
    public static RectangleField? ReadRectangle(KeyReader read)
    {
        foreach (var key in new Key[] { Feature, Layer, RowDirection, Headland }.Where(read.Has))
            read.Fail(key, $"is for a field given by {read.PathOf(OutlineKey)}. A rectangle has its rows along its length.");
        return new RectangleField(read.Get(Length), read.Get(Width)) is { AreaM2: > 0 } land ? land : null;
    }

    /// <summary>
    /// A rectangle as an outline in plain metres, so that it can lie anywhere, on any ground. Null after an error.
    /// </summary>
    /// <param name="frame">Null for a farm's first field.</param>
    public static (OutlineField Field, FarmFrame Frame)? PlaceRectangle(KeyReader read, FarmFrame? frame, bool needsCorner)
    {
        var land = ReadRectangle(read);
        if (frame is { Anchor: not null })
            return Fail("is a rectangle in plain metres, but the first field is on the map. Give it an outline on the map too.");
        if (needsCorner && !read.Has(CornerSection))
            return Fail("is a rectangle among several fields, so it needs a place. Add its south-west corner, as in "
                + "corner: {x: 210 m, y: 0 m}, or give an outline.");
        var corner = read.Has(CornerSection) ? new PlanPoint(read.Get(Corner[0]), read.Get(Corner[1])) : default;
        if (land is null || double.IsNaN(corner.XM + corner.YM))
            return null;
        if (frame?.DistanceM(corner) > FarmFrame.FarthestM)
            return Fail($"has its corner more than {FarmFrame.FarthestM / 1000} km from the first field. Check its "
                + $"numbers and units.");
        var part = land.Boundary[0].Moved(point => new(corner.XM + point.XM, corner.YM + point.YM));
        return (new([part]) { RowDirectionDeg = RowFrame.East.DirectionDeg },
            frame ?? FarmFrame.At(corner, null) with { Hints = CoordinateKeys.Read(read) });

        (OutlineField, FarmFrame)? Fail(string message)
        {
            read.Fail("field", message);
            return null;
        }
    }

    /// <summary>Its ground is not read here. Null after an error.</summary>
    /// <param name="frame">Null for a farm's first field.</param>
    /// <param name="frameInputs">The paths in the document that the frame was made from.</param>
    public static (OutlineField Field, FarmFrame Frame)? ReadOutline(KeyReader read, FarmFrame? frame,
        IEnumerable<string> frameInputs)
    {
        foreach (string path in new[] { Length.Path, Width.Path, CornerSection }.Where(read.Has))
            read.Fail(path, $"cannot stand beside {read.PathOf(OutlineKey)}. Give the outline, or the length and the width.");
        double? directionDeg = read.Find(RowDirection);
        double headlandM = read.Get(Headland);
        var choice = ChoiceOf(read);
        var hints = frame?.Hints ?? CoordinateKeys.Read(read);
        if (read.File(OutlineKey, file => Load(read, file, choice, frame, hints), [.. Inputs(read), .. frameInputs]) is not { } outline)
            return null;
        if (read.Has(Feature))
            read.Embed(Feature, ScalarNode.Plain("1"));
        read.Embed(Layer, null);
        if (headlandM > 0 && outline.Field.Parts.ToShape().Inset(headlandM).Area < Outline.LeastAreaM2)
            read.Fail(Headland, $"of {Dimension.Length.Show(headlandM)} leaves no land to plant. Give a narrower one.");
        return (outline.Field with { RowDirectionDeg = directionDeg, HeadlandM = headlandM }, outline.Frame);
    }

    public static FeatureChoice ChoiceOf(KeyReader read) =>
        new(read.PathOf(Feature), read.Find(Feature)) { FieldName = read.Find(FieldList.Name) };

    private static Outline Load(KeyReader read, InputFile file, FeatureChoice choice, FarmFrame? frame, SiteHints hints)
    {
        var content = OutlineFile.Read(file, null, read.Find(Layer), frame, hints);
        var feature = choice.In(file, content.Features, warning => read.Warn(Feature, warning));

        // A boundary that was left open would lose to a pond, or to a contour round a knoll.
        bool isUnasked = !read.Has(Layer) && !read.Has(Feature) && feature.Name is null;
        if (content.IsDrawing && isUnasked && OutlineFile.LayersOf(content.Features).Length > 1)
            read.Warn(OutlineKey, $"the drawing's only closed shape is taken, on the layer {Wording.Quote(feature.Layer!)}. "
                + $"Set {read.PathOf(Layer)} to be sure.");
        content = (content with { Features = [feature] }).Settled();
        var outline = Outline.Of(file, feature, content.Projection, frame, hints);
        foreach (var warning in content.AllWarnings)
            read.Warn(OutlineKey, warning);
        if (frame is null && hints.System is not null && outline.Frame.Grid?.Warning is { } doubt && doubt != content.Projection?.Warning)
            read.Warn(CoordinateKeys.System, doubt);
        read.Embed(OutlineKey, outline.Portable);
        return outline;
    }
}
