using DripOpt.Host.Input;
using static DripOpt.Host.Fields.Coordinates.ProjectionMethod;

namespace DripOpt.Host.Fields.Coordinates;

/// <summary>Coordinate systems in well-known text: version 1 as the OGC, GDAL and Esri each write it, and version 2.</summary>
internal static class WktSystems
{
    private const double ParisDeg = 2.33722917;

    private static readonly string[] Projected = ["PROJCS", "PROJCRS", "PROJECTEDCRS"];

    private static readonly string[] Geographic =
        ["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS", "BASEGEOGCRS", "BASEGEODCRS"];

    /// <summary>Null if it cannot be used.</summary>
    public static CoordinateSystem? Horizontal(WktNode root)
    {
        if (root.Find([.. Projected, .. Geographic, "DERIVEDPROJCRS", "FITTED_CS"]) is not { } node)
            return null;
        bool isGrid = Projected.Contains(node.Keyword);
        if ((isGrid ? node.Child(Geographic) : node) is not { } degrees || node.Child("DERIVINGCONVERSION", "PARAM_MT") is not null
            || DatumOf(degrees, root) is not { } datum)
            return null;
        double angleDeg = Degrees(UnitOf(degrees)) ?? 1;
        var listed = node.Code > 0 ? Epsg.System(node.Code) : null;
        if (!isGrid)
            return node.Child("CS")?.Name == "Cartesian" ? null : new(node.Name, datum, null, angleDeg) { Area = listed?.Area };
        if (UnitOf(node) is not { } unitM || ConversionOf(node, angleDeg, unitM) is not { } conversion)
            return null;
        bool isTurned = node.Children.Exists(axis => axis.Keyword == "AXIS" && Direction(axis) is "west" or "south");
        return isTurned && !conversion.CountsWestOrSouth ? null : new(node.Name, datum, conversion, unitM) { Area = listed?.Area };
    }

    /// <summary>Negative for depths; null if the text gives none.</summary>
    public static double? HeightUnitM(WktNode root)
    {
        if (root.Find("VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS") is not { } node)
            return root.Find("AXIS") is null ? null : UnitOfAxis(root.Find([.. Projected, .. Geographic]), "up");
        bool isDepth = node.Children.Exists(child => child.Keyword == "AXIS" ? Direction(child) == "down"
            : child.Name.Equals("Direction", StringComparison.OrdinalIgnoreCase) && child.Number() < 0);
        return (isDepth ? -1 : 1) * UnitOf(node);
    }

    private static Datum? DatumOf(WktNode degrees, WktNode root)
    {
        if (degrees.Child("DATUM", "GEODETICDATUM", "ENSEMBLE", "TRF") is not { } datum
            || datum.Child("SPHEROID", "ELLIPSOID") is not { } shape)
            return null;

        // Version 1 has Paris in degrees from some programs, and in grads from others.
        var meridian = degrees.Child("PRIMEM", "PRIMEMERIDIAN");
        double meridianDeg = meridian is null ? 0 : meridian.Name.Equals("Paris", StringComparison.OrdinalIgnoreCase) ? ParisDeg
            : meridian.Number() * (Degrees(UnitOf(meridian)) ?? 1);
        var listed = Epsg.Datum(datum.Code) ?? Epsg.System(degrees.Code)?.Datum ?? Epsg.DatumNamed(datum.Name)
            ?? Epsg.DatumNamed(degrees.Name);
        double[] toWgs84 = datum.Child("TOWGS84") is { } shift ? [.. shift.Words.Select((_, word) => shift.Number(word))] : Bound(root);
        return Datum.Stated(datum.Name, new(shape.Number() * (UnitOf(shape) ?? 1), shape.Number(2)), meridianDeg, listed, toWgs84);
    }

    // Version 2 gives a shift beside the system, with its scale as a ratio.
    private static double[] Bound(WktNode root)
    {
        if (root.Find("ABRIDGEDTRANSFORMATION") is not { } shift || root.Find("TARGETCRS")?.Children is not [{ Code: 4326 }])
            return [];
        double[] terms = [.. shift.Children.Where(child => child.Keyword == "PARAMETER").Select(child => child.Number())];
        int sign = Wording.Squash(shift.Child("METHOD")?.Name ?? "").Contains("coordinateframe") ? -1 : 1;
        return terms.Length == 7 ? [.. terms[..3], .. terms[3..6].Select(turn => sign * turn), (terms[6] - 1) * 1e6] : terms;
    }

    private static Conversion? ConversionOf(WktNode grid, double angleDeg, double unitM)
    {
        var holder = grid.Child("CONVERSION") ?? grid;
        var given = holder.Children.Where(child => child.Keyword == "PARAMETER").ToLookup(child => Wording.Squash(child.Name));
        var conversion = new Conversion(default)
        {
            LatitudeDeg = Angle("latitudeoforigin", "latitudeofcenter", "latitudeofnaturalorigin", "latitudeoffalseorigin",
                "latitudeofprojectioncentre", "centralparallel") ?? 0,
            LongitudeDeg = Angle("centralmeridian", "longitudeofcenter", "longitudeoforigin", "longitudeofnaturalorigin",
                "longitudeoffalseorigin", "longitudeofprojectioncentre") ?? 0,
            Scale = Parameter("scalefactor", "scalefactoratnaturalorigin", "scalefactoroninitialline", "scalefactoratprojectioncentre",
                "scalefactoronpseudostandardparallel") is { } scale ? scale.Number() * (UnitOf(scale) ?? 1) : 1,
            FalseEastingM = Length("falseeasting", "eastingatfalseorigin", "eastingatprojectioncentre"),
            FalseNorthingM = Length("falsenorthing", "northingatfalseorigin", "northingatprojectioncentre"),
            FirstParallelDeg = Angle("standardparallel1", "latitudeof1ststandardparallel", "pseudostandardparallel1",
                "latitudeofpseudostandardparallel"),
            SecondParallelDeg = Angle("standardparallel2", "latitudeof2ndstandardparallel"),
            AzimuthDeg = Angle("azimuth", "azimuthofinitialline", "azimuthatprojectioncentre", "colatitudeofconeaxis"),
            SkewDeg = Angle("rectifiedgridangle", "anglefromrectifiedtoskewgrid", "xyplanerotation"),
        };
        string name = Wording.Squash(holder.Child("PROJECTION", "METHOD")?.Name ?? "");
        bool isWeb = Wording.Squash(grid.Name) is var title && (title.Contains("pseudomercator") || title.Contains("googlemaps"))
            || grid.Child("EXTENSION")?.Words.Exists(word => word.Contains("+nadgrids=@null")) == true;
        bool countsSouth = Parameter("xscale")?.Number() == 1 || Direction(grid.Child("AXIS")) == "south";
        ProjectionMethod? method = name switch
        {
            "transversemercator" or "gausskruger" or "transversemercatorcomplex" => TransverseMercator,
            "transversemercatorsouthorientated" => TransverseMercatorSouth,
            "lambertconformalconic1sp" or "lambertconicconformal1sp" => LambertOneParallel,
            "lambertconformalconic" or "lambertconformalconic2sp" or "lambertconicconformal2sp" => LambertTwoParallels,
            "albers" or "albersconicequalarea" or "albersequalarea" => Albers,
            "mercatorauxiliarysphere" or "popularvisualisationpseudomercator" or "pseudomercator" => WebMercator,
            "mercator" or "mercator1sp" or "mercator2sp" or "mercatorvarianta" or "mercatorvariantb" =>
                isWeb ? WebMercator : conversion.FirstParallelDeg is null ? MercatorByScale : MercatorByParallel,
            "cassini" or "cassinisoldner" => Cassini,
            "obliquestereographic" or "doublestereographic" => ObliqueStereographic,
            "hotineobliquemercator" or "hotineobliquemercatorvarianta" or "hotineobliquemercatorazimuthnaturalorigin"
                or "rectifiedskeworthomorphicnaturalorigin" => HotineFromOrigin,
            "obliquemercator" or "hotineobliquemercatorvariantb" or "hotineobliquemercatorazimuthcenter"
                or "rectifiedskeworthomorphiccenter" => HotineFromCentre,
            "polyconic" or "americanpolyconic" => Polyconic,
            "krovak" or "krovaknorthorientated" => countsSouth ? Krovak : KrovakEastNorth,
            "lambertazimuthalequalarea" => LambertEqualArea,
            _ => null,
        };

        // A parameter that is not understood may be the one that places the grid.
        string[] understood =
        [
            "latitudeof", "longitudeof", "central", "scalefactor", "false", "eastingat", "northingat", "standardparallel",
            "pseudostandard", "azimuth", "colatitude", "rectified", "anglefrom", "xyplane", "xscale", "yscale",
        ];
        return method is null || given.Any(one => one.First().Number() != 0 && !understood.Any(one.Key.StartsWith)) ? null
            : conversion with { Method = method.Value };

        WktNode? Parameter(params string[] names) => names.SelectMany(one => given[one]).FirstOrDefault();

        double? Angle(params string[] names) =>
            Parameter(names) is { } found ? found.Number() * (Degrees(UnitOf(found)) ?? angleDeg) : null;

        double Length(params string[] names) => Parameter(names) is { } found ? found.Number() * (UnitOf(found) ?? unitM) : 0;
    }

    // In metres, radians or as a ratio. Version 2 may give it for each axis.
    private static double? UnitOf(WktNode node) => node.Child("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT")?.Number()
        ?? (node.Child("AXIS") is { } axis ? UnitOf(axis) : null);

    private static double? UnitOfAxis(WktNode? system, string direction) =>
        system?.Children.Find(child => child.Keyword == "AXIS" && Direction(child) == direction) is { } axis ? UnitOf(axis) : null;

    private static string? Direction(WktNode? axis) => axis?.Words.ElementAtOrDefault(1)?.ToLowerInvariant();

    // Files round the size of a degree, some to only seven places.
    private static double? Degrees(double? radians) =>
        radians is { } size ? Math.Round(double.RadiansToDegrees(size) * 3600, 1) / 3600 : null;
}
