using DripOpt.Host.Fields.Coordinates;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>Tables of points: the corners of an outline, or spot heights.</summary>
internal static class PointTables
{
    private const string Position = "longitude and latitude, or x (m) and y (m)";

    // Survey and GIS programs write no unit in their headers, so a bare number is taken as metres, with a warning.
    private static readonly Dimension Metres = new("length", [.. Dimension.Length.Units, new("", 1)]);

    // Wider than the Earth, so that swapped columns are explained as such.
    private static readonly NumberKey Longitude =
        new("longitude", "Longitude", "East of Greenwich, in WGS 84.", Dimension.Degrees, -360, 360)
        { Aliases = ["lon", "long", "lng"], Otherwise = "x and y are needed" };

    private static readonly NumberKey Latitude =
        Longitude with { Path = "latitude", Label = "Latitude", Description = "North of the equator.", Aliases = ["lat"] };

    private static readonly NumberKey X = new("x", "X", "East of any origin.", Metres, -1e8, 1e8)
    { Aliases = ["easting", "east"], Otherwise = "longitude and latitude are needed" };

    private static readonly NumberKey Y =
        X with { Path = "y", Label = "Y", Description = "North of the same origin.", Aliases = ["northing", "north"] };

    private static readonly NumberKey Elevation =
        new("elevation", "Elevation", "Above any datum.", Metres, ElevationRaster.LowestM, ElevationRaster.HighestM)
        { Aliases = ["z", "elev", "height", "altitude", "alt", "level"] };

    private static readonly TextKey Field =
        new("field", "Field", "Names the field, in a table of several.") { Aliases = ["feature"], Otherwise = "one field" };

    /// <summary>For keep-outs and lanes. In an outline's table, a column of names more often names each surveyed point.</summary>
    public static readonly TextKey ShapeName = new("name", "Name", "Names the keep-out or the lane, in a table of several.")
    { Aliases = ["lane", "line", "road", "track", "keep out", "field", "feature"], Otherwise = "only one" };

    public static readonly TextKey LayoutName = new("name", "Name", "Names the subunit or the main, in a table of several.")
    { Aliases = ["subunit", "block", "main", "line", "feature"], Otherwise = "only one" };

    private static readonly TextKey[] LayoutAttributes =
    [
        new("kind", "Kind", "`subunit`, `main`, `manifold`, `valve` or `lateral`, in a table of several kinds.")
        { Otherwise = "all of one kind" },
        new("pipe", "Pipe", "The product of a main that is in the ground already.") { Otherwise = "a new main" },
    ];

    private static readonly TextKey Part =
        new("part", "Part", "Names the piece of land.") { Aliases = ["vertex part"], Otherwise = "one piece" };

    private static readonly TextKey Ring = new("ring", "Ring", "Names the ring. A ring inside another is a hole.")
    { Aliases = ["hole", "vertex part ring"], Otherwise = "a ring ends where it comes back to its first point" };

    public static IReadOnlyList<Key> OutlineColumns => [Longitude, Latitude, X, Y, Field, Part, Ring];

    public static IReadOnlyList<Key> SiteColumns => [Longitude, Latitude, X, Y, ShapeName, Part, Ring];

    public static IReadOnlyList<Key> LayoutColumns => [Longitude, Latitude, X, Y, LayoutName, .. LayoutAttributes, Part, Ring];

    public static IReadOnlyList<Key> SpotColumns => [Longitude, Latitude, X, Y, Elevation];

    /// <summary>
    /// A table does not say whether its points go round land or along a line, so each feature has both readings.
    /// </summary>
    /// <param name="name">The column that tells features apart; null for an outline's.</param>
    public static OutlineFile Outline(InputFile file, TextKey? name)
    {
        name ??= Field;
        var attributes = name == LayoutName ? LayoutAttributes : [];
        var table = TableReader.Read(file, [Longitude, Latitude, X, Y, name, .. attributes, Part, Ring], asked: Position);
        var (points, projection) = Points(file, table);

        // In a spreadsheet, a name is often written only beside the first of its points.
        bool carriesDown =
            table.Rows.Select(row => row.Find(name)).OfType<string>().CountBy(text => text).All(used => used.Value == 1);
        string? above = null;
        var features = table.Rows.Zip(points).GroupBy(NameOf).Select(feature =>
        {
            // One slip in a name takes a corner from its field, and what is left may well be a sound polygon.
            if (name == Field && feature.Count() < 3 && feature.Count() < points.Length)
                table.Warn(feature.First().First.Line, name.Path, $"{Wording.Quote(feature.Key ?? "")} has too few points for a "
                    + "field. If it is a slip for another field's name, that field has lost a corner.");
            PlanPoint[][] paths = [.. feature.GroupBy(row => (row.First.Find(Part), row.First.Find(Ring)), row => row.Second)
                .Select(path => path.ToArray())];
            return OutlineFeature.OfRings(feature.Key, paths.SelectMany(Rings)) with
            {
                Lines = paths,
                Attributes = [.. attributes.Select(column => (column.Path, OneValue([.. feature.Select(row => row.First)], column)))],
            };
        }).ToList();
        table.ThrowIfFailed();
        return Content(table, features, projection);

        // It stands beside all of a shape's points, or only the first. Otherwise two shapes have likely run together.
        string OneValue(InputRow[] rows, TextKey column)
        {
            string? first = rows[0].Find(column);
            return rows.Skip(1).All(row => row.Find(column) is null) || Array.Find(rows, row => row.Find(column) != first) is not { } odd
                ? first ?? ""
                : throw file.Error(odd.Line, $"changes the {column.Path} within one shape, from {Wording.Quote(first ?? "")} to "
                    + $"{Wording.Quote(odd.Find(column) ?? "")}. Give each shape a name of its own, and one {column.Path}.");
        }

        string? NameOf((InputRow Row, PlanPoint) point) => above = point.Row.Find(name) ?? (carriesDown ? above : null);
    }

    /// <summary>One feature of loose points. Their heights are in metres, and the file has a unit for them if it gave one.</summary>
    /// <param name="heightUnitM">The unit that the case gives the elevations; null if it gives none.</param>
    public static OutlineFile Spots(InputFile file, double? heightUnitM)
    {
        double? ofSystemM = file.Companion(".prj") is { } prj ? StatedSystem.Of(prj.Text()).HeightUnitM : null;
        var elevation =
            Elevation with { Dimension = Metres with { Units = [.. Dimension.Length.Units, new("", ofSystemM ?? heightUnitM ?? 1)] } };
        var table = TableReader.Read(file, [Longitude, Latitude, X, Y, elevation], asked: $"{Position}, and elevation (m)");
        var (points, projection) = Points(file, table);
        double[] elevationsM = [.. table.Rows.Select(row => row.Get(elevation))];
        table.ThrowIfFailed();
        if ((ofSystemM ?? heightUnitM) is null)
            WarnIfBare(table, elevation);
        return Content(table, [new(null, []) { Traces = [new(points, elevationsM, IsJoined: false)] }], projection) with
        {
            IsSpotTable = true,
            HeightUnitM = UnitOf(table, elevation) ?? ofSystemM,
        };
    }

    private static OutlineFile Content(InputTable table, List<OutlineFeature> features, Projection? projection)
    {
        var content = new OutlineFile(features, projection) { Warnings = [.. table.Warnings] };
        if (projection is not null)
            return content;
        WarnIfBare(table, X);
        return content with { UnitM = UnitOf(table, X), UnitWarnings = [.. table.Warnings.Except(content.Warnings)] };
    }

    private static double? UnitOf(InputTable table, NumberKey column) => table.CellOf(table.Rows[0].Source, column) is var (cell, header)
        && Numeral.Find(cell.Text) is { Suffix: not "" and var suffix } ? LengthUnits.Named(suffix) ?? 1 : header?.Unit?.Size;

    private static (PlanPoint[] Points, Projection? Projection) Points(InputFile file, InputTable table)
    {
        bool degrees = table.Has(Longitude) && table.Has(Latitude);
        if (!degrees && !(table.Has(X) && table.Has(Y)))
            throw file.Error(null, $"needs the columns {Position}.");
        PlanPoint[] points = [.. table.Rows.Select(row =>
            new PlanPoint(row.Get(degrees ? Longitude : X), row.Get(degrees ? Latitude : Y)))];
        table.ThrowIfFailed();

        // A GIS heads degrees X and Y too. No field is under a metre across.
        if (degrees || points.All(point =>
            point.DistanceM(points[0]) < 1 && Math.Abs(point.XM) <= 360 && Math.Abs(point.YM) <= 360))
            return (points, Projection.Degrees);
        if (file.Companion(".prj") is not { } prj)
            return (points, null);
        if (table.CellOf(table.Rows[0].Source, X).Header?.Unit is { Size: not 1 })
            throw file.Error(null, "has a .prj file, which gives the unit of x and y. Take the unit out of their headers.");
        return (points, Projection.FromFile(prj));
    }

    private static void WarnIfBare(InputTable table, NumberKey column)
    {
        if (table.CellOf(table.Rows[0].Source, column) is (var cell, { Unit: null } header)
            && Numeral.Find(cell.Text) is { Suffix: "" })
            table.Warn(null, header.Text,
                $"has no unit, and is read as metres. Head it \"{header.Text} (m)\" or \"{header.Text} (ft)\".");
    }

    private static IEnumerable<IReadOnlyList<PlanPoint>> Rings(IEnumerable<PlanPoint> points)
    {
        List<PlanPoint> ring = [];
        foreach (var point in points)
        {
            ring.Add(point);
            if (ring.Count > 3 && point == ring[0])
            {
                yield return ring;
                ring = [];
            }
        }
        if (ring.Count > 0)
            yield return ring;
    }
}
