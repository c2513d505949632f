namespace DripOpt.Model.Fields;

/// <summary>A WGS 84 position.</summary>
internal readonly record struct MapPoint(double LongitudeDeg, double LatitudeDeg);

/// <summary>
/// The WGS 84 position of a field's origin. The plan is the plane that touches the ellipsoid there, so its
/// lengths are true to a millimetre within 5 km, and a meridian or a pole means nothing to it.
/// </summary>
public sealed record MapAnchor(double LongitudeDeg, double LatitudeDeg)
{
    private const double EquatorRadiusM = 6_378_137, Flattening = 1 / 298.257223563;
    private const double PolarSquare = (1 - Flattening) * (1 - Flattening);

    /// <summary>The code or the definition of the map grid that the site was surveyed in; null if it came in degrees.</summary>
    internal string? Grid { get; init; }

    /// <summary>Metres east and north of the origin, for a point on this side of the Earth.</summary>
    internal PlanPoint FromMap(MapPoint point)
    {
        var (originOutM, originUpM) = Meridian(LatitudeDeg);
        var (outM, upM) = Meridian(point.LatitudeDeg);
        var (sinTurn, cosTurn) = double.SinCosPi((point.LongitudeDeg - LongitudeDeg) / 180);
        var (sin, cos) = double.SinCosPi(LatitudeDeg / 180);
        return new(outM * sinTurn, (upM - originUpM) * cos - (outM * cosTurn - originOutM) * sin);
    }

    /// <summary>From the field's own frame. The longitude is between -180 and 180.</summary>
    internal MapPoint ToMap(PlanPoint point)
    {
        var (outM, upM) = Meridian(LatitudeDeg);
        var (sin, cos) = double.SinCosPi(LatitudeDeg / 180);
        (outM, upM) = (outM - point.YM * sin, upM + point.YM * cos);

        // Drop from the plane to the ellipsoid, along the origin's vertical.
        double a = cos * cos + sin * sin / PolarSquare, b = outM * cos + upM * sin / PolarSquare;
        double c = outM * outM + point.XM * point.XM + upM * upM / PolarSquare - EquatorRadiusM * EquatorRadiusM;
        double dropM = c / (b + Math.Sqrt(b * b - a * c));
        (outM, upM) = (outM - dropM * cos, upM - dropM * sin);
        return new(
            Math.IEEERemainder(LongitudeDeg + 180 * double.Atan2Pi(point.XM, outM), 360),
            180 * double.Atan2Pi(upM, PolarSquare * double.Hypot(outM, point.XM)));
    }

    /// <summary>The straight line through the Earth from the origin to a point.</summary>
    internal double ChordM(MapPoint point)
    {
        var (originOutM, originUpM) = Meridian(LatitudeDeg);
        var (outM, upM) = Meridian(point.LatitudeDeg);
        var (sin, cos) = double.SinCosPi((point.LongitudeDeg - LongitudeDeg) / 180);
        return double.Hypot(double.Hypot(outM * cos - originOutM, outM * sin), upM - originUpM);
    }

    // How far a latitude is from the Earth's axis, and from the equator's plane.
    private static (double OutM, double UpM) Meridian(double latitudeDeg)
    {
        var (sin, cos) = double.SinCosPi(latitudeDeg / 180);
        double normalM = EquatorRadiusM / Math.Sqrt(1 - (1 - PolarSquare) * sin * sin);
        return (normalM * cos, normalM * PolarSquare * sin);
    }
}
