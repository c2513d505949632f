using System.Text.RegularExpressions;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace DripOpt.Host.Fields;

/// <summary>What a file's x and y mean on the map.</summary>
internal sealed partial record Projection(Func<PlanPoint, MapPoint> ToMap, Func<MapPoint, PlanPoint> FromMap)
{
    private const double EquatorRadiusM = 6_378_137;

    public static Projection Degrees { get; } =
        new(at => new(at.XM, at.YM), at => new(at.LongitudeDeg, at.LatitudeDeg)) { InDegrees = true };

    // The spherical Mercator of web maps, which ProjNET does not know by the names that files give it.
    private static Projection WebMercator { get; } = new(
        at => new(double.RadiansToDegrees(at.XM / EquatorRadiusM),
            double.RadiansToDegrees(Math.Atan(Math.Sinh(at.YM / EquatorRadiusM)))),
        at => new(EquatorRadiusM * double.DegreesToRadians(at.LongitudeDeg),
            EquatorRadiusM * Math.Asinh(double.TanPi(at.LatitudeDeg / 180))));

    public bool InDegrees { get; private init; }

    /// <summary>Set for an old datum, which may lie hundreds of metres from WGS 84, if the file does not say how far.</summary>
    public string? Warning { get; private init; }

    public static Projection FromFile(InputFile prj) => FromWkt(prj.Text()) ?? throw prj.Error(null,
        "describes a coordinate system that dripopt cannot use. Export the data in WGS 84 (EPSG:4326) or in UTM.");

    /// <summary>From well-known text, version 1; null if it cannot be used.</summary>
    public static Projection? FromWkt(string wkt)
    {
        if (WebMercatorName().IsMatch(wkt))
            return WebMercator;
        // A file that has heights names their system after the horizontal one, or wraps the two together.
        // ProjNET never returns from a quotation that is left open.
        if (wkt.Length > 10_000 || HorizontalSystem().Match(wkt) is not { Success: true } horizontal
            || !Quoted().IsMatch(horizontal.Value))
            return null;
        try
        {
            var system = new CoordinateSystemFactory()
                .CreateFromWkt(horizontal.Value.Replace("\"Gauss_Kruger\"", "\"Transverse_Mercator\""));
            var datum = (system as ProjectedCoordinateSystem)?.GeographicCoordinateSystem.HorizontalDatum
                ?? ((GeographicCoordinateSystem)system).HorizontalDatum;
            var transforms = new CoordinateTransformationFactory();
            var toMap = transforms.CreateFromCoordinateSystems(system, GeographicCoordinateSystem.WGS84).MathTransform;
            var fromMap = transforms.CreateFromCoordinateSystems(GeographicCoordinateSystem.WGS84, system).MathTransform;
            return new(
                at => Apply(toMap, at.XM, at.YM) is var (longitude, latitude) ? new(longitude, latitude) : default,
                at => Apply(fromMap, at.LongitudeDeg, at.LatitudeDeg))
            {
                InDegrees = system is GeographicCoordinateSystem,
                Warning = datum.Wgs84Parameters is not null || Math.Abs(datum.Ellipsoid.SemiMajorAxis - EquatorRadiusM) < 1 ? null
                    : $"the datum {Wording.Quote(datum.Name)} is taken as WGS 84. Shapes are true, "
                        + "but may lie some hundreds of metres off on the map. "
                      + "Export the data in WGS 84 to place it exactly.",
            };
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // ProjNET reports a text that it cannot parse, or a projection that it lacks, by many kinds of exception.
            return null;
        }
    }

    /// <summary>The common systems whose datum is within a metre or two of WGS 84; null for any other.</summary>
    public static Projection? FromEpsg(int code) => code switch
    {
        4326 or 4979 or 4269 or 6318 or 4617 or 4258 or 4283 or 7844 or 4167 or 4674 or 4148 or 4490 or 4171 => Degrees,
        3857 or 900913 => WebMercator,
        > 32600 and <= 32660 or > 26900 and <= 26923 or >= 25828 and <= 25838 => Utm(code % 100, south: false),
        > 32700 and <= 32760 or >= 28348 and <= 28358 or >= 7846 and <= 7859 => Utm(code % 100, south: true),
        >= 6330 and <= 6348 => Utm(code - 6329, south: false),
        >= 31965 and <= 31976 => Utm(code - 31954, south: false),
        >= 31977 and <= 31985 => Utm(code - 31960, south: true),
        2193 => Mercator(173, 1_600_000, 10_000_000),
        2154 => Projected("Lambert_Conformal_Conic_2SP", ("standard_parallel_1", 49), ("standard_parallel_2", 44),
            ("latitude_of_origin", 46.5), ("central_meridian", 3), ("false_easting", 700_000), ("false_northing", 6_600_000)),
        _ => null,
    };

    private static Projection? Utm(int zone, bool south) => Mercator(6 * zone - 183, 500_000, south ? 10_000_000 : 0);

    private static Projection? Mercator(double meridianDeg, double eastingM, double northingM) => Projected("Transverse_Mercator",
        ("latitude_of_origin", 0), ("central_meridian", meridianDeg), ("scale_factor", 0.9996), ("false_easting", eastingM),
            ("false_northing", northingM));

    private static Projection? Projected(string method, params (string Name, double Value)[] parameters) => FromWkt(
        $"PROJCS[\"grid\",{GeographicCoordinateSystem.WGS84.WKT},PROJECTION[\"{method}\"],"
        + $"{string.Concat(parameters.Select(parameter => $"PARAMETER[\"{parameter.Name}\",{parameter.Value}],"))}UNIT[\"metre\",1]]");

    // A point that the projection cannot take is nowhere.
    private static PlanPoint Apply(MathTransform transform, double x, double y)
    {
        try
        {
            (x, y) = transform.Transform(x, y);
            return new(x, y);
        }
        catch (Exception error) when (error is ArgumentException or ArithmeticException)
        {
            return new(double.NaN, double.NaN);
        }
    }

    [GeneratedRegex("Mercator_Auxiliary_Sphere|Pseudo.Mercator", RegexOptions.IgnoreCase)]
    private static partial Regex WebMercatorName();

    [GeneratedRegex(@"(?:PROJCS|GEOGCS)\[(?>[^\[\]]+|(?<open>\[)|(?<-open>\]))*(?(open)(?!))\]")]
    private static partial Regex HorizontalSystem();

    [GeneratedRegex("""^(?>[\[,]\s*"[^"\0]+"(?=\s*[,\]])|[\w\s\[\],.+-])*$""")]
    private static partial Regex Quoted();
}
