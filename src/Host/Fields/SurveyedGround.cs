using DripOpt.Model.Fields;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;

namespace DripOpt.Host.Fields;

/// <summary>
/// The ground that spot heights and contours give a farm. Contours that were clipped to the field stop short of its corners,
/// so the slope is carried on beyond the last of them.
/// </summary>
internal sealed class SurveyedGround
{
    // Lines get a point at each of so many steps across the land, so that no triangle leaps a contour.
    private const int Steps = 100;

    // The most that the ground is carried, in the contours' mean distances apart.
    private const double Reach = 2;

    private readonly SpotHeights _triangles;
    private readonly List<Position> _onContours = [];
    private readonly Dictionary<(int, int), PlaneFit> _slopes = [];
    private readonly Geometry? _hull;
    private readonly double _apartM, _intervalM;

    /// <param name="traces">In the farm's frame, with heights in metres.</param>
    /// <param name="box">Where elevations will be asked for.</param>
    public SurveyedGround(IReadOnlyList<Trace> traces, Envelope box)
    {
        var near = box.Copy();
        near.ExpandBy(box.MaxExtent / 2);
        double stepM = box.MaxExtent / Steps, lengthM = 0;
        var spots = traces.Where(trace => !trace.IsJoined).SelectMany(trace => trace.Points.Zip(trace.Heights!)).ToList();
        var (squares, levels) = (new HashSet<(int, int)>(), new SortedSet<double>());
        foreach (var (points, heightsM, _) in traces.Where(trace => trace.IsJoined))
        {
            bool isContour = heightsM!.All(heightM => heightM == heightsM![0]);
            for (int i = 0; i < points.Length; i++)
            {
                int last = Math.Max(0, i - 1);
                bool isNear = near.Intersects(points[last].ToCoordinate(), points[i].ToCoordinate());
                int steps = isNear ? (int)Math.Min(20 * Steps, points[last].DistanceM(points[i]) / stepM) + 1 : 1;
                for (int step = 1; step <= steps; step++)
                {
                    var at = points[last].Toward(points[i], (double)step / steps);
                    double heightM = double.Lerp(heightsM![last], heightsM[i], (double)step / steps);
                    bool isNew = squares.Add(((int)Math.Floor(2 * at.XM / stepM), (int)Math.Floor(2 * at.YM / stepM)));
                    if (isNew || (step == steps && (i == 0 || i == points.Length - 1)))
                        spots.Add((at, heightM));
                    if (!isContour || !near.Contains(at.XM, at.YM))
                        continue;
                    lengthM += points[last].DistanceM(points[i]) / steps;
                    levels.Add(heightsM[0]);
                    if (isNew)
                        _onContours.Add(new(at.XM, at.YM, heightsM[0]));
                }
            }
        }
        _triangles = new(spots, box);
        if (levels.Count < 2 || _onContours.Count == 0)
            return;
        _hull = new ConvexHull(spots.Select(spot => spot.First.ToCoordinate()).Where(near.Contains), GeometryFactory.Default).GetConvexHull();
        _apartM = _hull.Area / lengthM;
        _intervalM = levels.Zip(levels.Skip(1), (low, high) => high - low).Order().ElementAt((levels.Count - 1) / 2);
    }

    /// <summary>NaN beyond the survey.</summary>
    public double ElevationM(PlanPoint point)
    {
        double elevationM = _triangles.ElevationM(point);
        if (!double.IsNaN(elevationM) || _hull is not Polygon || !(_apartM is > 0.01 and < FarmFrame.FarthestM))
            return elevationM;
        var nearest = DistanceOp.NearestPoints(_hull, point.ToShape())[0].ToPlan();
        if (nearest.DistanceM(point) > Reach * _apartM)
            return double.NaN;
        var slope = SlopeAt(nearest);

        // Had the ground risen by more than an interval, there would be another contour.
        double riseM = slope.SlopeX * (point.XM - nearest.XM) + slope.SlopeY * (point.YM - nearest.YM);
        return Math.Abs(riseM) <= Reach * _intervalM ? _triangles.ElevationM(nearest) + Math.Clamp(riseM, -_intervalM, _intervalM) : double.NaN;
    }

    /// <summary>Whether a point lies beyond the contours and spots.</summary>
    public bool IsBeyond(PlanPoint point) => _hull is not null && double.IsNaN(_triangles.ElevationM(point));

    // From the contours round about, taking in more until there are two levels.
    private PlaneFit SlopeAt(PlanPoint at)
    {
        double squareM = _apartM / 4;
        var square = (X: (int)Math.Round(at.XM / squareM), Y: (int)Math.Round(at.YM / squareM));
        for (double radiusM = 1.5 * _apartM; !_slopes.ContainsKey(square); radiusM *= 1.5)
        {
            var round = _onContours.FindAll(one => one.Plan.DistanceM(new(square.X * squareM, square.Y * squareM)) < radiusM);
            if (round.Exists(one => one.Z != round[0].Z) || round.Count == _onContours.Count)
                _slopes[square] = PlaneFit.Of(round);
        }
        return _slopes[square];
    }
}
