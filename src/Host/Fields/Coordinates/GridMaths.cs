using DripOpt.Model.Fields;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace DripOpt.Host.Fields.Coordinates;

/// <summary>
/// Between a grid's metres and its own datum's degrees. ProjNET projects; the way back is found by Newton's method, so that
/// the two ways always agree. A point that the projection cannot take is NaN.
/// </summary>
internal sealed class GridMaths
{
    // Beyond this from its central meridian, the series for a transverse projection is more than a metre out.
    private const double WidestDeg = 10;

    private readonly Conversion _conversion;
    private readonly Func<double, double, (double X, double Y)> _forward, _guessBack;

    private GridMaths(Conversion conversion, Ellipsoid ellipsoid)
    {
        _conversion = conversion;
        if (conversion.Method is ProjectionMethod.HotineFromOrigin or ProjectionMethod.HotineFromCentre)
        {
            (_forward, _guessBack) = (new ObliqueMercator(conversion, ellipsoid).Project, (_, _) => (0, conversion.LatitudeDeg));
            return;
        }
        var (name, parameters) = ForProjNet(conversion, ellipsoid);
        var systems = new CoordinateSystemFactory();
        var shape = conversion.Method == ProjectionMethod.WebMercator || ellipsoid.Flattening == 0
            ? systems.CreateEllipsoid("sphere", ellipsoid.RadiusM, ellipsoid.RadiusM, LinearUnit.Metre)
            : systems.CreateFlattenedSphere("ellipsoid", ellipsoid.RadiusM, ellipsoid.InverseFlattening, LinearUnit.Metre);
        AxisInfo east = new("x", AxisOrientationEnum.East), north = new("y", AxisOrientationEnum.North);
        var degrees = systems.CreateGeographicCoordinateSystem("degrees", AngularUnit.Degrees,
            systems.CreateHorizontalDatum("datum", DatumType.HD_Geocentric, shape, null), PrimeMeridian.Greenwich, east, north);
        var projection = systems.CreateProjection(name, name, [.. parameters.Select(one => new ProjectionParameter(one.Name, one.Value))]);
        var grid = systems.CreateProjectedCoordinateSystem("grid", degrees, projection, LinearUnit.Metre, east, north);
        var forward = new CoordinateTransformationFactory().CreateFromCoordinateSystems(degrees, grid).MathTransform;
        var back = forward.Inverse();
        (_forward, _guessBack) = ((x, y) => Apply(forward, x, y), (x, y) => Apply(back, x, y));
    }

    // ProjNET is given no false origin, and no scale for a cone, which it would ignore.
    private double Scale => _conversion.Method switch
    {
        ProjectionMethod.LambertOneParallel or ProjectionMethod.LambertTwoParallels => _conversion.Scale,
        ProjectionMethod.TransverseMercatorSouth => -1,
        _ => 1,
    };

    /// <summary>Null if the parameters make no projection.</summary>
    public static GridMaths? Of(Conversion conversion, Ellipsoid ellipsoid)
    {
        try
        {
            return new(conversion, ellipsoid);
        }
        catch (Exception error) when (error is ArgumentException or ArithmeticException or System.Reflection.TargetInvocationException)
        {
            return null;
        }
    }

    public PlanPoint ToGrid(MapPoint point)
    {
        double turnDeg = Math.IEEERemainder(point.LongitudeDeg - _conversion.LongitudeDeg, 360);
        if (Math.Abs(turnDeg) > WidestDeg && _conversion.Method is ProjectionMethod.TransverseMercator
            or ProjectionMethod.TransverseMercatorSouth or ProjectionMethod.Cassini)
            return new(double.NaN, double.NaN);
        var (x, y) = _forward(turnDeg, point.LatitudeDeg);
        (x, y) = _conversion.Method == ProjectionMethod.Krovak ? (-y, -x) : (x, y);
        return new(_conversion.FalseEastingM + Scale * x, _conversion.FalseNorthingM + Scale * y);
    }

    public MapPoint FromGrid(PlanPoint point)
    {
        const double stepDeg = 1e-5, closeM = 1e-5;
        var (x, y) = ((point.XM - _conversion.FalseEastingM) / Scale, (point.YM - _conversion.FalseNorthingM) / Scale);
        var (longitude, latitude) = _conversion.Method == ProjectionMethod.Krovak ? _guessBack(-y, -x) : _guessBack(x, y);
        longitude += _conversion.LongitudeDeg;
        for (int round = 0; round < 12 && Math.Abs(latitude) < 90; round++)
        {
            var here = ToGrid(new(longitude, latitude));
            if (here.DistanceM(point) < closeM)
                return new(longitude, latitude);
            PlanPoint east = ToGrid(new(longitude + stepDeg, latitude)), north = ToGrid(new(longitude, latitude + stepDeg));
            var (a, b, c, d) = (east.XM - here.XM, north.XM - here.XM, east.YM - here.YM, north.YM - here.YM);
            var (offX, offY, step) = (point.XM - here.XM, point.YM - here.YM, stepDeg / (a * d - b * c));
            (longitude, latitude) = (longitude + (d * offX - b * offY) * step, latitude + (a * offY - c * offX) * step);
        }
        return new(double.NaN, double.NaN);
    }

    private static (string Name, (string Name, double Value)[] Parameters) ForProjNet(Conversion given, Ellipsoid ellipsoid)
    {
        double firstDeg = given.FirstParallelDeg ?? given.LatitudeDeg;
        var (sin, cos) = double.SinCosPi(firstDeg / 180);
        var (name, latitudeDeg, scale) = given.Method switch
        {
            ProjectionMethod.TransverseMercator or ProjectionMethod.TransverseMercatorSouth =>
                ("Transverse_Mercator", given.LatitudeDeg, given.Scale),
            ProjectionMethod.LambertOneParallel or ProjectionMethod.LambertTwoParallels =>
                ("Lambert_Conformal_Conic_2SP", given.LatitudeDeg, 1),
            ProjectionMethod.WebMercator or ProjectionMethod.MercatorByScale => ("Mercator_1SP", 0, given.Scale),
            ProjectionMethod.MercatorByParallel => ("Mercator_1SP", 0, cos / Math.Sqrt(1 - ellipsoid.EccentricitySquared * sin * sin)),
            ProjectionMethod.Cassini => ("Cassini_Soldner", given.LatitudeDeg, 1),
            ProjectionMethod.ObliqueStereographic => ("Oblique_Stereographic", given.LatitudeDeg, given.Scale),
            ProjectionMethod.Polyconic => ("Polyconic", given.LatitudeDeg, 1),
            ProjectionMethod.Krovak or ProjectionMethod.KrovakEastNorth => ("Krovak", given.LatitudeDeg, given.Scale),
            ProjectionMethod.LambertEqualArea => ("Lambert_Azimuthal_Equal_Area", given.LatitudeDeg, 1),
            _ => ("Albers_Conic_Equal_Area", given.LatitudeDeg, 1.0),
        };
        return (name,
        [
            ("latitude_of_origin", latitudeDeg), ("latitude_of_center", latitudeDeg), ("central_meridian", 0), ("longitude_of_center", 0),
            ("scale_factor", scale), ("false_easting", 0), ("false_northing", 0),
            ("standard_parallel_1", firstDeg), ("standard_parallel_2", given.SecondParallelDeg ?? firstDeg),
            ("pseudo_standard_parallel_1", firstDeg), ("azimuth", given.AzimuthDeg ?? 0),
        ]);
    }

    private static (double X, double Y) Apply(MathTransform transform, double x, double y)
    {
        try
        {
            return Math.Abs(x) + Math.Abs(y) < 1e9 ? transform.Transform(x, y) : (double.NaN, double.NaN);
        }
        catch (Exception error) when (error is ArgumentException or ArithmeticException)
        {
            return (double.NaN, double.NaN);
        }
    }
}
