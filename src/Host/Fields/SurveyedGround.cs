using DripOpt.Model.Fields;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;
using NetTopologySuite.Triangulate.QuadEdge;

namespace DripOpt.Host.Fields;

/// <summary>
/// The ground that spot heights and contours give a farm. A survey that was clipped to the field stops short of its corners,
/// so the slope can be carried on a little beyond it.
/// </summary>
internal sealed class SurveyedGround
{
    /// <summary>More spot heights than this are a survey of the ground; fewer may be only its corners.</summary>
    public const int FewSpots = 50;

    // Lines get a point at each of so many steps across the land, so that no triangle leaps a contour.
    private const int Steps = 100;

    // The most that the ground is carried: in the mean distances between contours or spots, and in metres from spots.
    private const double Reach = 3, SpotReachM = 20;

    private const double NudgeM = 0.03;
    private const int MostAttempts = 4;

    private readonly List<(PlanPoint At, double HeightM)> _spots = [];
    private readonly HashSet<(int, int)> _squares = [];
    private readonly SortedSet<double> _levelsM = [];
    private readonly Dictionary<(int, int), PlaneFit> _slopes = [];
    private readonly Envelope _near;
    private readonly SpotHeights _triangles;
    private readonly Lazy<(Position[] Points, Geometry Hull)> _nearby;
    private double _contoursM;

    /// <param name="traces">In the farm's frame, with heights in metres.</param>
    /// <param name="box">Where elevations will be asked for.</param>
    /// <exception cref="LocateFailureException">No triangles can be made of the points.</exception>
    public SurveyedGround(IReadOnlyList<Trace> traces, Envelope box)
    {
        _near = box.Copy();
        _near.ExpandBy(box.MaxExtent / 2);
        foreach (var trace in traces)
        {
            if (trace.IsJoined)
                AddLine(trace.Points, trace.Heights!, box.MaxExtent / Steps);
            else
                _spots.AddRange(trace.Points.Zip(trace.Heights!));
        }
        _triangles = Triangulate(box);
        IntervalM = _levelsM.Zip(_levelsM.Skip(1), (low, high) => high - low).Order().ElementAtOrDefault((_levelsM.Count - 1) / 2);
        _nearby = new(() =>
        {
            Position[] points = [.. _spots.Where(spot => _near.Contains(spot.At.XM, spot.At.YM))
                .Select(spot => new Position(spot.At.XM, spot.At.YM, spot.HeightM))];
            return (points, new ConvexHull([.. points.Select(at => at.Plan.ToCoordinate())], GeometryFactory.Default).GetConvexHull());
        });
    }

    /// <summary>The usual step in height between its contours; 0 if it has none.</summary>
    public double IntervalM { get; }

    /// <summary>NaN beyond the survey.</summary>
    public double WithinM(PlanPoint point) => _triangles.ElevationM(point);

    /// <summary>The same, but NaN only well beyond it.</summary>
    public double CarriedM(PlanPoint point)
    {
        double elevationM = WithinM(point);
        if (!double.IsNaN(elevationM) || _nearby.Value is not (var points, Polygon hull) || (IntervalM == 0 && points.Length <= FewSpots))
            return elevationM;
        double apartM = IntervalM > 0 ? hull.Area / _contoursM : Math.Sqrt(hull.Area / points.Length);
        var edge = DistanceOp.NearestPoints(hull, point.ToShape())[0].ToPlan();
        if (apartM is not (> 0.01 and < FarmFrame.FarthestM)
            || edge.DistanceM(point) > Math.Min(Reach * apartM, IntervalM > 0 ? double.MaxValue : SpotReachM))
            return double.NaN;
        var slope = SlopeAt(edge, points, apartM);
        double riseM = slope.SlopeX * (point.XM - edge.XM) + slope.SlopeY * (point.YM - edge.YM);

        // Had the ground risen by more than an interval, there would be another contour.
        return WithinM(edge) + (IntervalM > 0 ? Math.Clamp(riseM, -IntervalM, IntervalM) : riseM);
    }

    // Only one point is kept in each small square, but for a line's ends.
    private void AddLine(PlanPoint[] points, double[] heightsM, double stepM)
    {
        bool isContour = heightsM.All(heightM => heightM == heightsM[0]);
        for (int i = 0; i < points.Length; i++)
        {
            int last = Math.Max(0, i - 1);
            double lengthM = points[last].DistanceM(points[i]);
            bool isNear = _near.Intersects(points[last].ToCoordinate(), points[i].ToCoordinate());
            int steps = isNear ? (int)Math.Min(20 * Steps, lengthM / stepM) + 1 : 1;
            for (int step = 1; step <= steps; step++)
            {
                var at = points[last].Toward(points[i], (double)step / steps);
                bool isEnd = step == steps && (i == 0 || i == points.Length - 1);
                if (_squares.Add(((int)Math.Floor(2 * at.XM / stepM), (int)Math.Floor(2 * at.YM / stepM))) || isEnd)
                    _spots.Add((at, double.Lerp(heightsM[last], heightsM[i], (double)step / steps)));
                if (isContour && _near.Contains(at.XM, at.YM))
                {
                    _contoursM += lengthM / steps;
                    _levelsM.Add(heightsM[0]);
                }
            }
        }
    }

    // Points that are almost in line can defeat the triangulation's arithmetic. Moving each by a few centimetres cures that.
    private SpotHeights Triangulate(Envelope box)
    {
        var random = new Random(1);
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                return new(_spots.Select(spot => (new PlanPoint(spot.At.XM + Nudge(), spot.At.YM + Nudge()), spot.HeightM)), box);
            }
            catch (LocateFailureException) when (attempt < MostAttempts)
            {
            }

            double Nudge() => attempt * NudgeM * (2 * random.NextDouble() - 1);
        }
    }

    // From the points round about, taking in more until they fix a plane and span two contours.
    private PlaneFit SlopeAt(PlanPoint at, Position[] points, double apartM)
    {
        double squareM = Math.Max(1, apartM / 4);
        var square = (X: (int)Math.Round(at.XM / squareM), Y: (int)Math.Round(at.YM / squareM));
        var centre = new PlanPoint(square.X * squareM, square.Y * squareM);
        for (double radiusM = 1.5 * apartM; !_slopes.ContainsKey(square); radiusM *= 1.5)
        {
            var round = Array.FindAll(points, one => one.Plan.SquareDistanceM2(centre) < radiusM * radiusM);
            bool spans = IntervalM == 0 || Array.Exists(round, one => one.Z != round[0].Z);
            if (round.Length > 0 && PlaneFit.Of(round) is var plane && ((plane.IsFirm && spans) || round.Length == points.Length))
                _slopes[square] = plane;
        }
        return _slopes[square];
    }
}
