using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields.Coordinates;

/// <summary>The ellipsoid that a system's longitudes and latitudes lie on, and how it stands to that of WGS 84.</summary>
/// <param name="MeridianDeg">Where its longitudes count from, east of Greenwich.</param>
internal sealed record Datum(string Name, Ellipsoid Ellipsoid, double MeridianDeg = 0)
{
    public static Datum Wgs84 { get; } = new("WGS 84", Ellipsoid.Wgs84) { IsListed = true };

    /// <summary>An old datum has one for each region that it was used in.</summary>
    public IReadOnlyList<DatumShift> Shifts { get; init; } = [];

    /// <summary>Whether the EPSG dataset has it.</summary>
    public bool IsListed { get; init; }

    /// <summary>A datum as a file describes it, with what the EPSG dataset knows of it.</summary>
    /// <param name="listed">The datum of the file's code or name, if there is one.</param>
    /// <param name="toWgs84">The file's own shift, of three or seven numbers; else empty.</param>
    public static Datum Stated(string name, Ellipsoid ellipsoid, double meridianDeg, Datum? listed, double[] toWgs84)
    {
        // A name is not believed against the ellipsoid beside it.
        listed = listed is not null && Math.Abs(listed.Ellipsoid.RadiusM - ellipsoid.RadiusM) < 1 ? listed : null;
        var datum = new Datum(listed?.Name ?? name, ellipsoid, meridianDeg)
        {
            Shifts = listed?.Shifts ?? [],
            IsListed = listed is not null,
        };

        // Programs that do not know a shift write zeros, which can be true only of a modern ellipsoid.
        return toWgs84.Length is 3 or 7 && (toWgs84.Any(value => value != 0) || (listed is null && ellipsoid.IsModern))
            ? datum with { Shifts = [new(null, null, [.. toWgs84, 0, 0, 0, 0])] }
            : datum;
    }

    /// <summary>The most accurate of those made for a place, or else for the nearest region. Null if it has none.</summary>
    /// <param name="place">Null for the one that serves most widely.</param>
    public DatumShift? ShiftAt(MapPoint? place) => place is { } point
        ? Shifts.MinBy(shift => (shift.Area?.DistanceDeg(point), shift.AccuracyM, -shift.Area?.SquareDegrees))
        : Shifts.MaxBy(shift => shift.Area?.SquareDegrees ?? 0);
}

/// <param name="InverseFlattening">0 for a sphere.</param>
internal sealed record Ellipsoid(double RadiusM, double InverseFlattening)
{
    public static Ellipsoid Wgs84 { get; } = new(6_378_137, 298.257223563);

    /// <summary>That of WGS 84, or GRS 1980, which differs from it by a tenth of a millimetre.</summary>
    public bool IsModern => Math.Abs(RadiusM - Wgs84.RadiusM) < 0.5 && Math.Abs(InverseFlattening - Wgs84.InverseFlattening) < 0.01;

    public double Flattening => InverseFlattening == 0 ? 0 : 1 / InverseFlattening;

    public double EccentricitySquared => Flattening * (2 - Flattening);

    public static Ellipsoid OfRadii(double radiusM, double polarRadiusM) =>
        new(radiusM, radiusM == polarRadiusM ? 0 : radiusM / (radiusM - polarRadiusM));

    /// <summary>A point on it, in metres from the Earth's centre: to Greenwich's meridian, to 90° east and to the north pole.</summary>
    public (double X, double Y, double Z) ToCentred(MapPoint point)
    {
        var (sin, cos) = double.SinCosPi(point.LatitudeDeg / 180);
        var (east, along) = double.SinCosPi(point.LongitudeDeg / 180);
        double normalM = RadiusM / Math.Sqrt(1 - EccentricitySquared * sin * sin);
        return (normalM * cos * along, normalM * cos * east, normalM * (1 - EccentricitySquared) * sin);
    }

    /// <summary>By Bowring's formula, which is exact to far less than a millimetre near the surface.</summary>
    public MapPoint FromCentred((double X, double Y, double Z) point)
    {
        double outM = double.Hypot(point.X, point.Y), polar = 1 - Flattening, bulgeM = EccentricitySquared * RadiusM;
        var (sin, cos) = Math.SinCos(Math.Atan2(point.Z, outM * polar));
        return new(180 * double.Atan2Pi(point.Y, point.X),
            180 * double.Atan2Pi(point.Z + bulgeM / polar * sin * sin * sin, outM - bulgeM * cos * cos * cos));
    }
}

/// <summary>A Helmert transformation to WGS 84, in the position vector convention (EPSG method 9606).</summary>
/// <param name="AccuracyM">Null, like the area, for one that a file gives.</param>
/// <param name="Terms">Three moves in metres, three turns in seconds of arc, and a change of scale in parts per million.</param>
internal sealed record DatumShift(double? AccuracyM, MapArea? Area, double[] Terms)
{
    public double MoveM => double.Hypot(double.Hypot(Terms[0], Terms[1]), Terms[2]);

    public MapPoint ToWgs84(MapPoint point, Ellipsoid from) => Ellipsoid.Wgs84.FromCentred(Apply(from.ToCentred(point), 1));

    /// <summary>Reversing the terms is some millimetres out, so what is left over is taken off.</summary>
    public MapPoint FromWgs84(MapPoint point, Ellipsoid to)
    {
        var first = to.FromCentred(Apply(Ellipsoid.Wgs84.ToCentred(point), -1));
        var back = ToWgs84(first, to);
        return new(first.LongitudeDeg + Math.IEEERemainder(point.LongitudeDeg - back.LongitudeDeg, 360),
            first.LatitudeDeg + point.LatitudeDeg - back.LatitudeDeg);
    }

    private (double, double, double) Apply((double X, double Y, double Z) at, int sign)
    {
        double turn = sign * double.DegreesToRadians(1 / 3600.0), scale = 1 + sign * Terms[6] / 1e6;
        var (aboutX, aboutY, aboutZ) = (Terms[3] * turn, Terms[4] * turn, Terms[5] * turn);
        return (sign * Terms[0] + scale * (at.X - aboutZ * at.Y + aboutY * at.Z),
            sign * Terms[1] + scale * (aboutZ * at.X + at.Y - aboutX * at.Z),
            sign * Terms[2] + scale * (-aboutY * at.X + aboutX * at.Y + at.Z));
    }
}
