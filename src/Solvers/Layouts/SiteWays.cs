using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Simplify;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// Where mains may run outside the fields: along lanes, and by straight links that pass no keep-out and cross no field.
/// With the keep-outs' corners among their ends, the links are a visibility graph, which holds the shortest ways round.
/// </summary>
internal sealed class SiteWays
{
    /// <summary>What a metre of open land counts for, beside a metre between rows.</summary>
    public const double OffTheField = 1.5;

    /// <summary>A main bends this far from a keep-out's corner, and passes no nearer than <see cref="ClearanceM"/>.</summary>
    public const double CornerClearanceM = 0.5, ClearanceM = 0.25;

    // A lane is the easiest place to dig. A link across its verge is dear, and one across other land is then a last resort.
    private const double OnALane = 0.8, OnAVerge = 3, OffTheLanes = 50;

    // A lane is drawn along the middle of a road, and by hand, so a field beside it may be this far away.
    private const double VergeM = 12;

    // Fields that are drawn 2 m apart still touch.
    private const double TouchingM = 2 + 2 * SupplyGround.MarginM;

    // Between two landmarks, links are kept that are longer than the shortest by no more than half of it and this.
    private const double DetourM = 30;

    private readonly Fence _keepOut, _cleared, _fields;
    private readonly Landmark[] _drawnLanes, _lanes, _landmarks;

    // The planner's mains: all of them, and what of them lies well away from the fields.
    private readonly Landmark? _mains;
    private readonly Landmark[] _mainsAway = [];

    /// <param name="fields">The ground that mains may run on in the fields, in the frame, as the points are.</param>
    /// <param name="points">The source, and the head works if they have a place of their own.</param>
    /// <param name="mains">The legs of those that the planner has drawn.</param>
    public SiteWays(Site site, RowFrame frame, IReadOnlyList<FieldPart> fields, IEnumerable<PlanPoint> points, PlanSegment[] mains)
    {
        if (mains.Length > 0)
        {
            var near = FieldShapes.Union(fields).Outset(TouchingM);
            var away = mains.SelectMany(leg => Outside(near, Landmark.Along([leg.From, leg.To]))).ToList();
            _mains = new(mains, []);
            _mainsAway = away.Count == 0 ? []
                : [new([.. away.SelectMany(piece => piece.Edges)], [.. away.SelectMany(piece => piece.Gates).Distinct()])];
        }
        var keepOut = FieldShapes.Union(site.KeepOut.Select(part => part.Moved(frame.FromField)));
        var cleared = keepOut.Outset(ClearanceM);
        (_keepOut, _cleared, _fields) = (new(keepOut.ToParts()), new(cleared.ToParts()), new(fields));
        _drawnLanes =
            [.. site.Lanes.Where(lane => lane.Count > 1).Select(lane => Landmark.Along([.. lane.Select(frame.FromField)]))];
        var skirted = keepOut.Outset(CornerClearanceM);
        _lanes = [.. _drawnLanes.SelectMany(lane => Outside(skirted, lane))];
        Fields = [.. fields.Select(Landmark.Round)];
        // Round a keep-out inside a field, the field's own fence is the way.
        var shells = new Fence(FieldShapes.Union(fields.Select(part => part with { Holes = [] })).ToParts());
        var corners = Corners(skirted).Where(corner => !shells.Holds(corner.Gates[0]));
        _landmarks = [.. Fields, .. _lanes, .. _mainsAway, .. points.Select(Landmark.At), .. corners];
        Links = [.. _landmarks.SelectMany((one, i) => _landmarks.Take(i).SelectMany(other => Between(one, other)))];
    }

    public IReadOnlyList<Landmark> Fields { get; }

    public IEnumerable<Trench> Lanes => _lanes.SelectMany(lane => lane.Edges).Select(edge => new Trench(edge, OnALane));

    /// <summary>Those that do not depend on where the valves are.</summary>
    public IReadOnlyList<Trench> Links { get; }

    /// <summary>From those trenches that end on a field's fence, straight on to other fields, to lanes and to drawn mains.</summary>
    public IEnumerable<Trench> LinksFrom(IEnumerable<Trench> trenches)
    {
        const double onFenceM = 1e-6;
        PlanPoint[] ends = [.. trenches.SelectMany(trench => new[] { trench.Line.From, trench.Line.To }).Distinct()];
        return Fields.Count + _lanes.Length == 1 && _mains is null ? []
            : from field in Fields
              let gates = ends.Where(end => field.LinkFrom(end).LengthM < onFenceM).ToList()
              from link in Fields.Concat(_lanes).Concat(_mainsAway).Where(other => !ReferenceEquals(other, field))
                  .SelectMany(other => Shortest(gates.Select(other.LinkFrom))).Concat(ToMainsBeside(gates))
              select link;
    }

    /// <summary>For points that are on no field's ground, such as a valve on a narrow tongue of land.</summary>
    public IEnumerable<Trench> LinksTo(IEnumerable<PlanPoint> points)
    {
        Landmark[] strays = [.. points.Where(point => !_fields.Holds(point)).Select(Landmark.At)];
        return strays.SelectMany((stray, i) => _landmarks.Concat(strays.Take(i)).SelectMany(other => Between(stray, other)))
            .Concat(ToMainsBeside(strays.Select(stray => stray.Gates[0])));
    }

    // A main along a boundary is off the ground that others may run on, so it is reached by a short step.
    private IEnumerable<Trench> ToMainsBeside(IEnumerable<PlanPoint> points) => _mains is null ? []
        : points.Select(_mains.LinkFrom).Where(link => link.LengthM <= 2 * TouchingM && IsOpen(link))
            .Select(link => new Trench(link, OffTheField));

    private static IEnumerable<Landmark> Outside(Geometry obstacles, Landmark lane) => obstacles.IsEmpty ? [lane]
        : LineStringExtracter.GetLines(lane.Gates.ToLine().Difference(obstacles)).Where(piece => !piece.IsEmpty)
            .Select(piece => Landmark.Along([.. piece.Coordinates.Select(FieldShapes.ToPlan)]));

    // Those that jut out. Rings have the obstacle on their left.
    private static IEnumerable<Landmark> Corners(Geometry obstacles) =>
        from part in TopologyPreservingSimplifier.Simplify(obstacles, 0.8 * (CornerClearanceM - ClearanceM)).ToParts()
        from ring in part.Holes.Prepend(part.Shell)
        from i in Enumerable.Range(0, ring.Count)
        let before = ring[(i + ring.Count - 1) % ring.Count]
        let after = ring[(i + 1) % ring.Count]
        where (ring[i].XM - before.XM) * (after.YM - ring[i].YM) > (ring[i].YM - before.YM) * (after.XM - ring[i].XM)
        select Landmark.At(ring[i]) with { Neighbours = (before, after) };

    private IEnumerable<Trench> Between(Landmark one, Landmark other) => Shortest(
        one.Gates.Select(other.LinkFrom)
            .Concat(other.Gates.Select(one.LinkFrom).Select(link => new PlanSegment(link.To, link.From)))
            .Distinct().Where(link => link.LengthM == 0 || one.Admits(link) && other.Admits(link)));

    private IEnumerable<Trench> Shortest(IEnumerable<PlanSegment> links)
    {
        double longestM = double.MaxValue;
        foreach (var link in links.OrderBy(link => link.LengthM).TakeWhile(link => link.LengthM <= longestM).Where(IsOpen))
        {
            longestM = Math.Min(longestM, 1.5 * link.LengthM + DetourM);
            yield return new(link, Weight(link));
        }
    }

    // What already stands nearer to a keep-out than the clearance must still be reached.
    private bool IsOpen(PlanSegment link) => link.LengthM == 0
        || _fields.Spares(link)
        && (_cleared.Spares(link) || _keepOut.Spares(link) && (_cleared.Holds(link.From) || _cleared.Holds(link.To)));

    private double Weight(PlanSegment link)
    {
        if (_drawnLanes.Length == 0 || link.LengthM <= TouchingM)
            return OffTheField;
        int steps = (int)Math.Ceiling(link.LengthM / VergeM);
        return Enumerable.Range(0, steps + 1).Select(step => link.At((double)step / steps))
            .All(point => _drawnLanes.Any(lane => lane.LinkFrom(point).LengthM <= VergeM)) ? OnAVerge : OffTheLanes;
    }
}
