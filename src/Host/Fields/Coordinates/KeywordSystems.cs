using System.Globalization;
using static DripOpt.Host.Fields.Coordinates.ProjectionMethod;

namespace DripOpt.Host.Fields.Coordinates;

/// <summary>Coordinate systems given as keywords and values: PROJ's strings, and the old .prj of Arc/Info's grids.</summary>
internal static class KeywordSystems
{
    // PROJ's names, with their EPSG codes.
    private static readonly Dictionary<string, int> Ellipsoids = new()
    {
        ["WGS84"] = 7030,
        ["GRS80"] = 7019,
        ["intl"] = 7022,
        ["bessel"] = 7004,
        ["clrk66"] = 7008,
        ["clrk80ign"] = 7011,
        ["krass"] = 7024,
        ["airy"] = 7001,
        ["aust_SA"] = 7003,
        ["helmert"] = 7020,
    };

    private static readonly string[] ProjKeywords =
    [
        "proj", "zone", "south", "datum", "ellps", "a", "b", "rf", "towgs84", "units", "to_meter", "lat_0", "lon_0", "lat_1", "lat_2",
        "k", "k_0", "x_0", "y_0", "vunits", "no_defs", "type", "wktext",
    ];

    /// <summary>As in "+proj=utm +zone=23 +south +ellps=GRS80". Any keyword that is not known makes it null.</summary>
    public static StatedSystem FromProj(string text)
    {
        var given = Pairs(text.Split('+', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries), '=');
        var listed = Epsg.DatumNamed(given.GetValueOrDefault("datum", ""));
        var ellipsoid = Number(given, "a") is { } radiusM
            ? Number(given, "b") is { } polarM ? Ellipsoid.OfRadii(radiusM, polarM) : new(radiusM, Number(given, "rf") ?? 0)
            : listed?.Ellipsoid ?? Epsg.Ellipsoid(Ellipsoids.GetValueOrDefault(given.GetValueOrDefault("ellps", "")));
        string kind = given.GetValueOrDefault("proj", "");
        ProjectionMethod? method = kind switch
        {
            "tmerc" => TransverseMercator,
            "lcc" => LambertTwoParallels,
            "aea" => Albers,
            "sterea" => ObliqueStereographic,
            "cass" => Cassini,
            "laea" => LambertEqualArea,
            _ => null,
        };
        var conversion = kind == "utm" ? Conversion.Utm(Number(given, "zone") ?? 0, given.ContainsKey("south"))
            : method is null ? null
            : new(method.Value)
            {
                LatitudeDeg = Number(given, "lat_0") ?? (kind == "lcc" && !given.ContainsKey("lat_2") ? Number(given, "lat_1") : 0) ?? 0,
                LongitudeDeg = Number(given, "lon_0") ?? 0,
                Scale = Number(given, "k_0") ?? Number(given, "k") ?? 1,
                FalseEastingM = Number(given, "x_0") ?? 0,
                FalseNorthingM = Number(given, "y_0") ?? 0,
                FirstParallelDeg = Number(given, "lat_1"),
                SecondParallelDeg = Number(given, "lat_2"),
            };
        double? unit = conversion is null ? (kind is "longlat" or "latlong" ? 1 : null)
            : Number(given, "to_meter") ?? LengthUnits.Named(given.GetValueOrDefault("units", "m"));
        if (ellipsoid is null || unit is null || given.Keys.Except(ProjKeywords).Any())
            return new(null, null);
        double[] toWgs84 = [.. given.GetValueOrDefault("towgs84", "").Split(',').Select(Number)];
        var datum = Datum.Stated("unknown", ellipsoid, 0, listed, toWgs84);
        return new(new(kind, datum, conversion, unit.Value), LengthUnits.Named(given.GetValueOrDefault("vunits", "")));
    }

    /// <summary>Lines such as "Projection UTM", "Zone 10", "Datum NAD83" and "Zunits FEET".</summary>
    public static StatedSystem FromArcInfo(string text)
    {
        var given = Pairs(text.ToLowerInvariant().Replace('\t', ' ').Split('\n', StringSplitOptions.TrimEntries), ' ');
        string name = given.GetValueOrDefault("datum", ""), units = given.GetValueOrDefault("units", "meters");
        var datum = Epsg.DatumNamed(name switch { "nar_c" => "NAD83", "nas_c" => "NAD27", "wge" => "WGS 84", _ => name });
        double zone = Number(given, "zone") ?? 0, northM = Number(given, "yshift") ?? 0;

        // Arc/Info's foot is the US survey foot, and its southern zones are negative or have a shift to the north.
        CoordinateSystem? system = (given.GetValueOrDefault("projection"), datum) switch
        {
            ("geographic", not null) when units == "dd" => new(datum.Name, datum, null, 1),
            ("utm", not null) when (Number(given, "xshift") ?? 0) == 0 && northM is 0 or 10_000_000
                && Conversion.Utm(Math.Abs(zone), zone < 0 || northM > 0) is { } utm
                && LengthUnits.Named(units == "feet" ? "us-ft" : units) is { } unitM => new($"UTM zone {zone}", datum, utm, unitM),
            _ => null,
        };
        return new(system, LengthUnits.Named(given.GetValueOrDefault("zunits", "")));
    }

    private static Dictionary<string, string> Pairs(string[] items, char between) =>
        items.Select(item => item.Split(between, 2, StringSplitOptions.TrimEntries)).DistinctBy(pair => pair[0])
            .ToDictionary(pair => pair[0], pair => pair.ElementAtOrDefault(1) ?? "");

    private static double? Number(Dictionary<string, string> given, string key) =>
        given.TryGetValue(key, out string? text) ? Number(text) : null;

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
}
