using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields.Coordinates;

/// <summary>What a file says that its x and y are.</summary>
/// <param name="Conversion">Null for longitude and latitude.</param>
/// <param name="Unit">The size of one, in metres or else in degrees.</param>
internal sealed record CoordinateSystem(string Name, Datum Datum, Conversion? Conversion, double Unit)
{
    /// <summary>The first letters of its axes' directions, in their official order: "en", "ne", "ws" or "sw".</summary>
    public string Axes { get; init; } = "en";

    /// <summary>Where it is meant to be used; null if that is not known.</summary>
    public MapArea? Area { get; init; }
}

/// <summary>A box of longitudes and latitudes. It may cross the 180th meridian.</summary>
internal sealed record MapArea(double WestDeg, double SouthDeg, double EastDeg, double NorthDeg)
{
    public double SquareDegrees => WidthDeg * (NorthDeg - SouthDeg);

    private double WidthDeg => EastDeg - WestDeg + (EastDeg < WestDeg ? 360 : 0);

    /// <summary>How far a point is outside it; 0 inside.</summary>
    public double DistanceDeg(MapPoint point) => Math.Max(
        Math.Max(0, Math.Abs(Math.IEEERemainder(point.LongitudeDeg - WestDeg - WidthDeg / 2, 360)) - WidthDeg / 2),
        Math.Max(SouthDeg - point.LatitudeDeg, point.LatitudeDeg - NorthDeg));
}

/// <summary>A map projection and its parameters. Longitudes count from the datum's own meridian.</summary>
internal sealed record Conversion(ProjectionMethod Method)
{
    public double LatitudeDeg { get; init; }
    public double LongitudeDeg { get; init; }
    public double Scale { get; init; } = 1;
    public double FalseEastingM { get; init; }
    public double FalseNorthingM { get; init; }
    public double? FirstParallelDeg { get; init; }
    public double? SecondParallelDeg { get; init; }
    public double? AzimuthDeg { get; init; }
    public double? SkewDeg { get; init; }

    /// <summary>Only a projection that is named for it may.</summary>
    public bool CountsWestOrSouth => Method is ProjectionMethod.TransverseMercatorSouth or ProjectionMethod.Krovak;

    /// <summary>Null if there is no such zone.</summary>
    public static Conversion? Utm(double zone, bool south) => zone is >= 1 and <= 60
        ? new(ProjectionMethod.TransverseMercator)
        { LongitudeDeg = 6 * zone - 183, Scale = 0.9996, FalseEastingM = 500_000, FalseNorthingM = south ? 10_000_000 : 0 }
        : null;
}

/// <summary>Each has its code in the EPSG dataset.</summary>
internal enum ProjectionMethod
{
    WebMercator = 1024,
    KrovakEastNorth = 1041,
    LambertOneParallel = 9801,
    LambertTwoParallels = 9802,
    MercatorByScale = 9804,
    MercatorByParallel = 9805,
    Cassini = 9806,
    TransverseMercator = 9807,
    TransverseMercatorSouth = 9808,
    ObliqueStereographic = 9809,
    HotineFromOrigin = 9812,
    HotineFromCentre = 9815,
    Polyconic = 9818,
    Krovak = 9819,
    LambertEqualArea = 9820,
    Albers = 9822,
}
