using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Cases;

/// <summary>The case's <c>field</c> section, and where the water is.</summary>
internal static class FieldSection
{
    private static readonly NumberKey Length = new("field.length", "Length",
        "The rectangle's side along the rows. The water source is at a corner.", Dimension.Length, 1, 50_000)
    { Example = "400 m", Usual = (10, 10_000), Otherwise = "`field.outline` is needed" };

    private static readonly NumberKey Width = Length with
    {
        Path = "field.width",
        Label = "Width",
        Description = "The rectangle's side across the rows.",
        Example = "250 m",
    };

    private static readonly NumberKey SlopeAlongLength = new("field.slopeAlongLength", "Slope along the length",
        "Positive where the ground rises away from the source. On an outline: toward the row direction, "
            + "or without one to the east.",
        Dimension.Slope, -1, 1)
    { Default = "0 %", Usual = (-0.3, 0.3) };

    private static readonly NumberKey SlopeAlongWidth = SlopeAlongLength with
    {
        Path = "field.slopeAlongWidth",
        Label = "Slope along the width",
        Description = "Likewise. On an outline: to the left of the row direction, or without one to the north.",
    };

    private static readonly FileKey OutlineKey =
        new("field.outline", "Outline", "The boundary of a real field, in place of a length and a width.")
        {
            Otherwise = "a rectangle",
            Example = "hillside.geojson",
            Extensions = [".geojson", ".json", ".kml", ".kmz", ".shp", ".zip", ".csv", ".xlsx"],
            Columns = PointTables.OutlineColumns,
        };

    private static readonly NumberKey Feature =
        new("field.feature", "Feature", "Which of the outline file's features, from 1.", Dimension.Count, 1, 1e7)
        { Otherwise = "the file's only polygon", Example = "2" };

    private static readonly NumberKey RowDirection =
        new("field.rowDirection", "Row direction", "On an outline, clockwise from north.", Dimension.Angle, -360, 360)
        { Otherwise = "the optimiser chooses", Example = "90 deg" };

    private static readonly NumberKey Headland =
        new("field.headland", "Headland", "A strip left unplanted inside the outline, and round its holes.",
        Dimension.Length, 0, 500)
        { Default = "0 m", Usual = (0, 30) };

    private static readonly FileKey TerrainKey =
        new("field.terrain", "Terrain", "Elevations under the outline: spot heights, an ESRI ASCII grid or a GeoTIFF.")
        {
            Otherwise = "a plane, by the slopes",
            Example = "hillside-heights.csv",
            Extensions = [".csv", ".xlsx", ".asc", ".tif", ".tiff", ".zip"],
            Columns = PointTables.SpotColumns,
        };

    private static readonly NumberKey Longitude = new("water.location.longitude", "Source longitude",
        "Where the water is, for an outline on the map: in the field, on its boundary or outside it.", Dimension.Degrees, -360, 360)
    { Otherwise = "the outline's first point", Example = "-7.7109" };

    private static readonly NumberKey Latitude = Longitude with
    {
        Path = "water.location.latitude",
        Label = "Source latitude",
        Description = "Likewise.",
        Example = "38.4021",
    };

    private static readonly NumberKey X =
        new("water.location.x", "Source x", "Where the water is, for an outline in plain metres.", Dimension.Length, -1e8, 1e8)
        { Otherwise = Longitude.Otherwise, Example = "120 m", IsAdvanced = true };

    private static readonly NumberKey Y = X with { Path = "water.location.y", Label = "Source y", Description = "Likewise." };

    private const string Location = "water.location";

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(FieldSection));

    /// <summary>
    /// The land, and the water source in its frame. After an error the field may be a stand-in, but is never null.
    /// </summary>
    public static (Field Field, PlanPoint Source) Read(KeyReader read)
    {
        if (read.Has(OutlineKey))
            return ReadOutline(read);
        foreach (string path in new[] { Feature.Path, RowDirection.Path, Headland.Path, TerrainKey.Path, Location }.Where(read.Has))
            read.Fail(path,
                "is for a field given by field.outline. A rectangle has its rows along its length, and its source at a corner.");
        return (new RectangleField(read.Get(Length), read.Get(Width)) { Terrain = Plane(read) }, default);
    }

    private static PlaneTerrain Plane(KeyReader read) => new(read.Get(SlopeAlongLength), read.Get(SlopeAlongWidth));

    private static (Field, PlanPoint) ReadOutline(KeyReader read)
    {
        foreach (var side in new[] { Length, Width }.Where(read.Has))
            read.Fail(side, "cannot stand beside field.outline. Give the outline, or the length and the width.");
        double? feature = read.Find(Feature), directionDeg = read.Find(RowDirection);
        double headlandM = read.Get(Headland);
        var outline = feature is double.NaN ? null : read.File(OutlineKey, file => Load(read, file, (int?)feature), Feature);
        if (outline is null)
            return (new RectangleField(double.NaN, double.NaN), default);
        if (feature is not null)
            read.Embed(Feature, ScalarNode.Plain("1"));
        if (headlandM > 0 && outline.Field.Parts.ToShape().Inset(headlandM).Area < Outline.LeastAreaM2)
            read.Fail(Headland, $"of {Dimension.Length.Show(headlandM)} leaves no land to plant. Give a narrower one.");

        var source = ReadSource(read, outline);
        Terrain terrain = !read.Has(TerrainKey) ? ReadPlane(read, directionDeg)
            : source is { } water && ReadTerrain(read, outline, water) is { } grid ? grid
            : PlaneTerrain.Level;
        return (outline.Field with { RowDirectionDeg = directionDeg, HeadlandM = headlandM, Terrain = terrain }, source ?? default);
    }

    private static Outline Load(KeyReader read, InputFile file, int? feature)
    {
        var content = OutlineFile.Read(file);
        var outline = Outline.Of(file, content, feature);
        foreach (var warning in content.Warnings)
            read.Warn(OutlineKey, warning.Sentence);
        if (content.Projection?.Warning is { } doubt)
            read.Warn(OutlineKey, doubt);
        read.Embed(OutlineKey, outline.Portable);
        return outline;
    }

    private static PlaneTerrain ReadPlane(KeyReader read, double? directionDeg)
    {
        var plane = Plane(read);
        if (directionDeg is null && plane != PlaneTerrain.Level)
            read.Warn("field", "without a rowDirection, an outline's slopeAlongLength is taken as rising to the east, "
                + "and slopeAlongWidth to the north.");
        var (east, north) = new RowFrame(directionDeg ?? RowFrame.East.DirectionDeg).ToField(new(plane.SlopeX, plane.SlopeY));
        return new PlaneTerrain(east, north);
    }

    private static GridTerrain? ReadTerrain(KeyReader read, Outline outline, PlanPoint source)
    {
        foreach (var slope in new[] { SlopeAlongLength, SlopeAlongWidth }.Where(slope => read.Find(slope) is not (null or 0)))
            read.Warn(slope, "is not used, since field.terrain gives the ground.");
        return read.File(TerrainKey, file =>
        {
            var grid = TerrainFile.Read(file, outline, source, warning => read.Warn(TerrainKey, warning));
            read.Embed(TerrainKey, TerrainFile.Portable(grid));
            return grid;
        }, OutlineKey, Feature, Longitude, Latitude, X, Y);
    }

    // Null after an error.
    private static PlanPoint? ReadSource(KeyReader read, Outline outline)
    {
        var anchor = outline.Field.Anchor;
        if (!new[] { Longitude, Latitude, X, Y }.Any(read.Has))
        {
            read.UsedDefault(Location, Outline.Place(anchor, outline.First));
            read.Warn(Location, "is not given, so the source is put at the outline's first point. Say where the water is.");
            return outline.First;
        }
        if (anchor is null ? read.Has(Longitude) || read.Has(Latitude) : read.Has(X) || read.Has(Y))
        {
            return Fail(anchor is null
                ? "needs x and y, since the outline is in plain metres and not on the map."
                : "needs a longitude and a latitude, since the outline is on the map.");
        }

        double east = read.Get(anchor is null ? X : Longitude), north = read.Get(anchor is null ? Y : Latitude);
        if (double.IsNaN(east + north))
            return null;
        if (DistanceM(east, north) > Outline.FarthestM)
        {
            return Fail(DistanceM(north, east) <= Outline.FarthestM
                ? "is far from the field, but would be at it with its "
                    + $"{(anchor is null ? "x and y" : "longitude and latitude")} swapped. Swap them here, or in the outline."
                : $"is more than {Outline.FarthestM / 1000} km from the field, "
                    + $"which is at {Outline.Place(anchor, outline.First)}. Check its numbers and their signs.");
        }
        var source = anchor?.FromMap(new(east, north)) ?? new(east, north);
        if (outline.Field.Parts.ToShape().Distance(source.ToShape()) is > 1000 and var gapM)
            read.Warn(Location,
                $"is {Quantity.Length(gapM):N0} from the field, and the design includes a straight main over that distance.");
        return source;

        double DistanceM(double x, double y) =>
            anchor is null ? outline.First.DistanceM(new(x, y))
            : Math.Abs(y) > 90 ? double.PositiveInfinity
            : anchor.ChordM(new(x, y));

        PlanPoint? Fail(string message)
        {
            read.Fail(Location, message);
            return null;
        }
    }
}
