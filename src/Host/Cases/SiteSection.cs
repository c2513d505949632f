using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Cases;

/// <summary>The <c>site</c> section: the one ground under all the fields, and what lies between them.</summary>
internal static class SiteSection
{
    // Slopes are typed to a tenth of a percent, each along its own field's rows.
    private const double SameSlope = 0.001;

    public static readonly FileKey TerrainKey = FieldSection.TerrainKey with
    {
        Path = "site.terrain",
        Label = "Terrain of the whole farm",
        Description = "Elevations under all the fields, the lanes and the source, in place of `field.terrain`.",
    };

    private static readonly ChoiceKey<HeightUnit> HeightUnitKey =
        new("site.heightUnit", "Unit of heights", "Of the terrain file's elevations, where the file does not say.")
        { Otherwise = "what the file says, or else m" };

    private static readonly TextKey TerrainLayer = new("site.terrainLayer", "Layers of the terrain",
        "Which layers of the terrain file hold the ground's contours or spot heights, with commas between.")
    { Otherwise = "all that have heights", Example = "MAJOR, MINOR", IsAdvanced = true };

    private static readonly TextKey HeightAttribute = new(FeatureHeights.Key, "Attribute of heights",
        "Which attribute of the contours or spot heights gives their elevation, or z for their third coordinate.")
    { Otherwise = "one with a name such as elevation, or else z", Example = "ELEV", IsAdvanced = true };

    public static readonly FileKey KeepOut = FieldSection.OutlineKey with
    {
        Path = "site.keepOut",
        Label = "Keep-outs",
        Description = "Polygons that no pipe may cross, such as a yard or a pond. Where one overlaps a field, nothing "
            + "is planted.",
        Otherwise = "none",
        Example = "mixed-farm-yard.csv",
        Columns = PointTables.SiteColumns,
    };

    public static readonly TextKey KeepOutLayer =
        new("site.keepOutLayer", "Layers of the keep-outs", "Which layers of that file, with commas between.")
        { Otherwise = "its only layer of polygons", Example = "BUILDINGS, POND", IsAdvanced = true };

    public static readonly FileKey Lanes = KeepOut with
    {
        Path = "site.lanes",
        Label = "Lanes",
        Description = "Lines along which pipes may run between the fields.",
        Otherwise = "pipes take the shortest way",
        Example = "lanes.kml",
    };

    public static readonly TextKey LanesLayer = KeepOutLayer with
    {
        Path = "site.lanesLayer",
        Label = "Layers of the lanes",
        Otherwise = "its only layer of lines",
        Example = "TRACKS",
    };

    private static readonly NumberKey[] Slopes = [FieldSection.SlopeAlongLength, FieldSection.SlopeAlongWidth];

    private enum HeightUnit
    {
        M,
        Ft,
        Cm,
    }

    public static IReadOnlyList<Key> Keys => [.. KeyTable.DeclaredIn(typeof(SiteSection)), .. CoordinateKeys.Keys];

    private static Key[] TerrainKeys => [HeightUnitKey, TerrainLayer, HeightAttribute];

    /// <param name="frameInputs">The paths in the document that the frame was made from.</param>
    public static Site Read(KeyReader read, FarmFrame frame, IReadOnlyList<string> frameInputs)
    {
        // A plain rectangle's frame was made without them.
        frame = frame.Hints == new SiteHints() && !read.HasErrors ? frame with { Hints = CoordinateKeys.Read(read) } : frame;
        if (frame is { Anchor: null, Hints.System: not null })
            read.Warn(CoordinateKeys.System, "is not used, since the first field is a rectangle in plain metres. Give it an outline.");
        return new() { KeepOut = Shapes(KeepOut, KeepOutLayer, SiteFiles.KeepOut), Lanes = Shapes(Lanes, LanesLayer, SiteFiles.Lanes) };

        IReadOnlyList<T> Shapes<T>(FileKey key, TextKey layerKey,
            Func<InputFile, FarmFrame, Action<Sentence>, string?, SiteShapes<T>> parse)
        {
            string? layer = read.Find(layerKey);
            if (layer is not null && !read.Has(key))
                read.Warn(layerKey, $"is not used, since {key.Path} is not given.");
            read.Embed(layerKey, null);
            return read.File(key, file =>
            {
                var found = parse(file, frame, warning => read.Warn(key, warning), layer);
                read.Embed(key, found.Portable);
                return found.Shapes;
            }, [.. frameInputs, layerKey.Path]) ?? [];
        }
    }

    /// <summary>The terrain file's ground, from whichever key names it. Null if none does; level after an error.</summary>
    /// <param name="inputs">The paths in the document that <paramref name="wanted"/> was made from.</param>
    public static Terrain? ReadTerrain(KeyReader read, IReadOnlyList<KeyReader> fields, GroundWanted wanted,
        IEnumerable<string> inputs)
    {
        var given = fields.Select(field => (Read: field, Key: FieldSection.TerrainKey)).Prepend((Read: read, Key: TerrainKey))
            .Where(place => place.Read.Has(place.Key)).ToList();
        if (given is not [var (owner, key), ..])
            return null;
        foreach (var (field, same) in given.Skip(1))
        {
            if (field.ValueOf(same)!.IsLike(owner.ValueOf(key)!))
                field.Embed(same, null);
            else
                field.Fail(same,
                    $"differs from {owner.PathOf(key)}. A farm has one ground: name one file for it, as site.terrain.");
        }
        foreach (var field in fields)
        {
            foreach (var slope in Slopes.Where(slope => field.Find(slope) is not (null or 0)))
                field.Warn(slope, $"is not used, since {owner.PathOf(key)} gives the ground.");
        }

        wanted = wanted with
        {
            Layer = read.Find(TerrainLayer),
            HeightAttribute = read.Find(HeightAttribute),
            WarnsOfDoubtfulUnit = read.ValueOf(KeyTable.Format) is not ScalarNode { Text: "2" },
            HeightUnitM = read.Find(HeightUnitKey) switch
            {
                HeightUnit.M => 1,
                HeightUnit.Ft => UnitSizes.MPerFoot,
                HeightUnit.Cm => 0.01,
                _ => null,
            },
        };

        // The portable copy is in metres, and says so.
        foreach (var used in TerrainKeys)
            read.Embed(used, null);
        return owner.File<Terrain>(key, file =>
        {
            var grid = TerrainFile.Read(file, wanted, warning => owner.Warn(key, warning));
            owner.Embed(key, TerrainFile.Portable(grid));
            return grid;
        }, [.. inputs, Lanes.Path, LanesLayer.Path, .. TerrainKeys.Select(used => used.Path)]) ?? PlaneTerrain.Level;
    }

    /// <summary>The one plane that the fields' slopes give, where no file gives the ground.</summary>
    /// <param name="fields">Each with its rows' direction, if that is known.</param>
    public static PlaneTerrain ReadPlane(KeyReader read, IReadOnlyList<(KeyReader Read, double? DirectionDeg)> fields)
    {
        _ = (read.Find(HeightUnitKey), read.Find(TerrainLayer), read.Find(HeightAttribute));
        foreach (var unused in TerrainKeys.Where(read.Has))
            read.Warn(unused, "is not used, since no terrain file is given.");
        if (fields is [var only])
            return PlaneOf(only.Read, only.DirectionDeg);
        var sloped = fields.Where(field => Slopes.Any(field.Read.Has)).ToList();
        if (sloped is not [var first, ..])
        {
            read.UsedDefault(TerrainKey.Path, "level ground");
            return PlaneTerrain.Level;
        }

        var plane = PlaneOf(first.Read, first.DirectionDeg);
        foreach (var (field, directionDeg) in sloped.Skip(1))
        {
            var own = PlaneOf(field, directionDeg);
            if (double.Hypot(own.SlopeX - plane.SlopeX, own.SlopeY - plane.SlopeY) > SameSlope)
                field.Fail("field", $"rises {Words(own)}, but {first.Read.PathOf("field")} rises {Words(plane)}. "
                    + "Slopes give one plane for the whole farm: give them in one field only, or give its ground in "
                    + "site.terrain.");
        }
        if (sloped.Count < fields.Count && plane != PlaneTerrain.Level)
            first.Read.Warn("field", $"its slopes are taken for the whole farm, which so rises {Words(plane)}. "
                + "If other fields lie otherwise, give site.terrain.");
        return plane;

        static string Words(PlaneTerrain plane) =>
            $"{Math.Round(100 * plane.SlopeX, 2) + 0} % to the east and {Math.Round(100 * plane.SlopeY, 2) + 0} % to the north";
    }

    private static PlaneTerrain PlaneOf(KeyReader field, double? directionDeg)
    {
        var along = new PlanPoint(field.Get(FieldSection.SlopeAlongLength), field.Get(FieldSection.SlopeAlongWidth));
        if (directionDeg is null && along != default)
            field.Warn("field", "without a rowDirection, an outline's slopeAlongLength is taken as rising to the east, "
                + "and slopeAlongWidth to the north.");
        var (east, north) = new RowFrame(directionDeg ?? RowFrame.East.DirectionDeg).ToField(along);
        return new(east, north);
    }
}
