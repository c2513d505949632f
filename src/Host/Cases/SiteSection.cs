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

    private static readonly FileKey KeepOut = FieldSection.OutlineKey with
    {
        Path = "site.keepOut",
        Label = "Keep-outs",
        Description = "Polygons that no pipe may cross, such as a yard or a pond. Where one overlaps a field, nothing "
            + "is planted.",
        Otherwise = "none",
        Example = "mixed-farm-yard.csv",
        Columns = PointTables.SiteColumns,
    };

    public static readonly FileKey Lanes = KeepOut with
    {
        Path = "site.lanes",
        Label = "Lanes",
        Description = "Lines along which pipes may run between the fields.",
        Otherwise = "pipes take the shortest way",
        Example = "lanes.kml",
    };

    private static readonly NumberKey[] Slopes = [FieldSection.SlopeAlongLength, FieldSection.SlopeAlongWidth];

    private enum HeightUnit
    {
        M,
        Ft,
        Cm,
    }

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(SiteSection));

    /// <param name="frameInputs">The paths in the document that the frame was made from.</param>
    public static Site Read(KeyReader read, FarmFrame frame, IReadOnlyList<string> frameInputs)
    {
        return new() { KeepOut = Shapes(KeepOut, SiteFiles.KeepOut), Lanes = Shapes(Lanes, SiteFiles.Lanes) };

        IReadOnlyList<T> Shapes<T>(FileKey key, Func<InputFile, FarmFrame, Action<Sentence>, SiteShapes<T>> parse) =>
            read.File(key, file =>
            {
                var found = parse(file, frame, warning => read.Warn(key, warning));
                read.Embed(key, found.Portable);
                return found.Shapes;
            }, frameInputs) ?? [];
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
            HeightUnitM = read.Find(HeightUnitKey) switch
            {
                HeightUnit.M => 1,
                HeightUnit.Ft => UnitSizes.MPerFoot,
                HeightUnit.Cm => 0.01,
                _ => null,
            },
        };

        // The portable copy is in metres, and says so.
        read.Embed(HeightUnitKey, null);
        return owner.File<Terrain>(key, file =>
        {
            var grid = TerrainFile.Read(file, wanted, warning => owner.Warn(key, warning));
            owner.Embed(key, TerrainFile.Portable(grid));
            return grid;
        }, [.. inputs, Lanes.Path, HeightUnitKey.Path]) ?? PlaneTerrain.Level;
    }

    /// <summary>The one plane that the fields' slopes give, where no file gives the ground.</summary>
    /// <param name="fields">Each with its rows' direction, if that is known.</param>
    public static PlaneTerrain ReadPlane(KeyReader read, IReadOnlyList<(KeyReader Read, double? DirectionDeg)> fields)
    {
        if (read.Find(HeightUnitKey) is not null)
            read.Warn(HeightUnitKey, "is not used, since no terrain file is given.");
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
