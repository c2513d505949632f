using System.Globalization;
using DripOpt.Host.Input;
using DripOpt.Host.Output;

namespace DripOpt.Host.Fields.Coordinates;

/// <summary>
/// Definitions from the EPSG Geodetic Parameter Dataset, which is owned by IOGP. make_epsg.py writes the extract, with a line
/// for each: its kind, its code and its values. Each look-up gives null for a code that is not there.
/// </summary>
internal static class Epsg
{
    private static readonly Lazy<string> Table = new(() => BuiltInAssets.Text("epsg.tsv"));

    /// <summary>The horizontal part of any system. Null too if dripopt lacks its projection.</summary>
    public static CoordinateSystem? System(int code)
    {
        // Web Mercator had unofficial codes first.
        code = code is 900913 or 102100 or 102113 or 3785 ? 3857 : code;
        if (Row("projected", code) is [var name, var on, var unit, var axes, var by, ..] row)
        {
            return System(Whole(on)) is { } geographic && Conversion(Whole(by)) is { } conversion
                && (axes is "en" or "ne" || conversion.CountsWestOrSouth)
                ? new(name, geographic.Datum, conversion, Number(unit)) { Axes = axes, Area = Area(row[5..]) }
                : null;
        }
        if (Row("geographic", code) is { } degrees)
            return new(degrees[0], Datum(Whole(degrees[1]))!, null, Number(degrees[2])) { Axes = degrees[3], Area = Area(degrees[4..]) };
        return Row("compound", code) is [var horizontal, _] ? System(Whole(horizontal)) : null;
    }

    /// <summary>Of a vertical or a compound system. It is negative for depths.</summary>
    public static double? HeightUnitM(int code) =>
        Row("compound", code) is [_, var vertical] ? HeightUnitM(Whole(vertical)) : Value("vertical", code);

    /// <summary>In metres or degrees.</summary>
    public static double? Unit(int code) => Value("unit", code);

    public static double? MeridianDeg(int code) => Value("meridian", code);

    public static Ellipsoid? Ellipsoid(int code) =>
        Row("ellipsoid", code) is [var radius, var flattening] ? new(Number(radius), Number(flattening)) : null;

    public static Datum? Datum(int code) => Row("datum", code) is [var name, var ellipsoid, var meridian]
        ? new(name, Ellipsoid(Whole(ellipsoid))!, MeridianDeg(Whole(meridian))!.Value)
        {
            IsListed = true,
            Shifts = [.. Rows("shift", code).Select(row => new DatumShift(Number(row[1]), Area(row[2..]), [.. row[6..].Select(Number)]))],
        }
        : null;

    /// <summary>By its name or that of its geographic system, as EPSG or Esri writes either.</summary>
    public static Datum? DatumNamed(string name)
    {
        string bare = name.StartsWith("D_", StringComparison.Ordinal) ? name[2..]
            : name.StartsWith("GCS_", StringComparison.Ordinal) ? name[4..] : name;
        return Row("name", Wording.Squash(bare.Replace("+", "plus")).Replace("ensemble", "")) is [var code] ? Datum(Whole(code)) : null;
    }

    public static Conversion? Conversion(int code)
    {
        if (Row("conversion", code) is not [var method, .. var cells] || !Enum.IsDefined((ProjectionMethod)Whole(method)))
            return null;
        return new((ProjectionMethod)Whole(method))
        {
            LatitudeDeg = Cell(0) ?? 0,
            LongitudeDeg = Cell(1) ?? 0,
            Scale = Cell(2) ?? 1,
            FalseEastingM = Cell(3) ?? 0,
            FalseNorthingM = Cell(4) ?? 0,
            FirstParallelDeg = Cell(5),
            SecondParallelDeg = Cell(6),
            AzimuthDeg = Cell(7),
            SkewDeg = Cell(8),
        };

        double? Cell(int column) => column < cells.Length && cells[column].Length > 0 ? Number(cells[column]) : null;
    }

    private static MapArea? Area(string[] cells) =>
        cells is [var west, var south, var east, var north, ..] ? new(Number(west), Number(south), Number(east), Number(north)) : null;

    private static double? Value(string kind, int code) => Row(kind, code) is [var value] ? Number(value) : null;

    private static string[]? Row(string kind, object key) => Rows(kind, key).FirstOrDefault();

    // A run needs a handful of lines, so searching the text is quicker than indexing it.
    private static IEnumerable<string[]> Rows(string kind, object key)
    {
        string table = Table.Value, start = $"\n{kind}\t{key}\t";
        for (int at = 0; (at = table.IndexOf(start, at, StringComparison.Ordinal)) >= 0;)
        {
            at += start.Length;
            yield return table[at..table.IndexOf('\n', at)].Split('\t');
        }
    }

    private static int Whole(string cell) => int.Parse(cell, CultureInfo.InvariantCulture);

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
