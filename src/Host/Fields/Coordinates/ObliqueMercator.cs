namespace DripOpt.Host.Fields.Coordinates;

/// <summary>
/// Hotine's oblique Mercator, with the letters of IOGP's Guidance Note 7-2 (EPSG methods 9812 and 9815). ProjNET's own puts
/// Switzerland, Hungary and Malaysia hundreds of kilometres out.
/// </summary>
internal sealed class ObliqueMercator
{
    private readonly double _eccentricity, _a, _b, _h, _gamma, _originRadians, _skewRadians, _centreU;

    public ObliqueMercator(Conversion given, Ellipsoid ellipsoid)
    {
        double e2 = ellipsoid.EccentricitySquared;
        var (sin, cos) = double.SinCosPi(given.LatitudeDeg / 180);
        _eccentricity = Math.Sqrt(e2);
        _b = Math.Sqrt(1 + e2 * Math.Pow(cos, 4) / (1 - e2));
        _a = ellipsoid.RadiusM * _b * given.Scale * Math.Sqrt(1 - e2) / (1 - e2 * sin * sin);
        double d = Math.Max(1, _b * Math.Sqrt(1 - e2) / (cos * Math.Sqrt(1 - e2 * sin * sin)));
        double g = Math.CopySign(Math.Sqrt(d * d - 1), sin);
        _h = (d + g) * Math.Pow(T(given.LatitudeDeg), _b);
        _gamma = Math.Asin(double.SinPi((given.AzimuthDeg ?? 0) / 180) / d);
        _originRadians = -Math.Asin(Math.Clamp(g * Math.Tan(_gamma), -1, 1)) / _b;
        _skewRadians = double.DegreesToRadians(given.SkewDeg ?? given.AzimuthDeg ?? 0);
        _centreU = given.Method == ProjectionMethod.HotineFromCentre ? Skewed(0, given.LatitudeDeg).U : 0;
    }

    /// <param name="turnDeg">East of the projection's centre.</param>
    public (double X, double Y) Project(double turnDeg, double latitudeDeg)
    {
        var (u, v) = Skewed(turnDeg, latitudeDeg);
        var (sin, cos) = Math.SinCos(_skewRadians);
        return (v * cos + (u - _centreU) * sin, (u - _centreU) * cos - v * sin);
    }

    private (double U, double V) Skewed(double turnDeg, double latitudeDeg)
    {
        double q = _h / Math.Pow(T(latitudeDeg), _b), s = (q - 1 / q) / 2;
        var (v, along) = Math.SinCos(_b * (double.DegreesToRadians(turnDeg) - _originRadians));
        var (sin, cos) = Math.SinCos(_gamma);
        return (_a / _b * Math.Atan2(s * cos + v * sin, along), -_a / _b * Math.Atanh((s * sin - v * cos) / ((q + 1 / q) / 2)));
    }

    private double T(double latitudeDeg) =>
        double.TanPi(0.25 - latitudeDeg / 360) * Math.Exp(_eccentricity * Math.Atanh(_eccentricity * double.SinPi(latitudeDeg / 180)));
}
