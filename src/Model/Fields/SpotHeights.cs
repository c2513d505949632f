using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Triangulate;

namespace DripOpt.Model.Fields;

/// <summary>The ground between surveyed points: a plane over each triangle of their Delaunay triangulation.</summary>
internal sealed class SpotHeights
{
    // A survey's outermost points stand on the boundary only to within a step.
    private const double ReachM = 1.5;

    // A denser survey is thinned to one point in each of so many squares across the land.
    private const int MostAcross = 150;

    private readonly STRtree<Coordinate[]> _triangles = new();
    private readonly Polygon? _hull;
    private readonly PlanPoint _origin;

    // Points are asked for in rows, so most lie in the same triangle as the one before.
    private Coordinate[]? _last;

    /// <param name="land">Where elevations will be asked for.</param>
    public SpotHeights(IEnumerable<(PlanPoint At, double ElevationM)> spots, Envelope land)
    {
        // Triangulation loses precision far from the origin.
        _origin = land.Centre.ToPlan();
        Coordinate[] points = [.. spots.Select(spot =>
            new CoordinateZ(spot.At.XM - _origin.XM, spot.At.YM - _origin.YM, spot.ElevationM))];
        var factory = _origin.ToShape().Factory;
        if (new ConvexHull([.. points], factory).GetConvexHull() is not Polygon hull)
            return;
        double squareM = land.MaxExtent / MostAcross;
        var kept = points.Length < 5000
            ? points : points.DistinctBy(point => (Square(point.X), Square(point.Y))).Concat(hull.Coordinates);
        var builder = new DelaunayTriangulationBuilder { Tolerance = 0.01 };
        builder.SetSites([.. kept]);
        foreach (var triangle in builder.GetSubdivision().GetTriangleCoordinates(includeFrame: false))
        {
            if (Area.OfRing(triangle) > 1e-6)
                _triangles.Insert(new Envelope(triangle), triangle);
        }
        _hull = hull;

        // Squares grow with distance beyond the land.
        double Square(double atM) =>
            Math.Round(Math.Abs(atM) < land.MaxExtent / 2
                ? atM / squareM : Math.Sign(atM) * (MostAcross / 2 + 8 * Math.Log2(2 * Math.Abs(atM) / land.MaxExtent)));
    }

    /// <summary>NaN beyond the survey.</summary>
    public double ElevationM(PlanPoint point)
    {
        var at = new PlanPoint(point.XM - _origin.XM, point.YM - _origin.YM);
        if (_hull is null || _triangles.IsEmpty)
            return double.NaN;
        var here = at.ToCoordinate();
        if ((_last is { } last && Holds(last) ? last : _last = _triangles.Query(new(here)).FirstOrDefault(Holds)) is { } found)
            return Triangle.InterpolateZ(here, found[0], found[1], found[2]);
        if (!_hull.IsWithinDistance(at.ToShape(), ReachM))
            return double.NaN;

        // Just outside, or in one of the slivers along the hull that triangulation may leave out: the nearest side serves.
        for (double radiusM = 2 * ReachM; ; radiusM *= 2)
        {
            var sides = _triangles.Query(new(at.XM - radiusM, at.XM + radiusM, at.YM - radiusM, at.YM + radiusM))
                .SelectMany(corners => corners.Zip(corners.Skip(1), (from, to) => new LineSegment(from, to)));
            if (sides.MinBy(side => side.Distance(here)) is { } nearest && nearest.Distance(here) <= radiusM)
                return double.Lerp(nearest.P0.Z, nearest.P1.Z, nearest.SegmentFraction(here));
        }

        bool Holds(Coordinate[] corners) => Triangle.Intersects(corners[0], corners[1], corners[2], here);
    }
}
