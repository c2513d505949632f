using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Operation.OverlayNG;

namespace DripOpt.Model.Fields;

/// <summary>Between the plan's points and NetTopologySuite's shapes.</summary>
internal static class FieldShapes
{
    private static readonly GeometryFactory Factory = new NetTopologySuite.NtsGeometryServices(GeometryOverlay.NG)
        .CreateGeometryFactory();

    public static Coordinate ToCoordinate(this PlanPoint point) => new(point.XM, point.YM);

    public static PlanPoint ToPlan(this Coordinate point) => new(point.X, point.Y);

    public static Point ToShape(this PlanPoint point) => Factory.CreatePoint(point.ToCoordinate());

    public static LineString ToLine(this IEnumerable<PlanPoint> path) => Factory.CreateLineString([.. path.Select(ToCoordinate)]);

    public static Polygon ToShape(this FieldPart part) => Factory.CreatePolygon(Ring(part.Shell), [.. part.Holes.Select(Ring)]);

    public static MultiPolygon ToShape(this IEnumerable<FieldPart> parts) =>
        Factory.CreateMultiPolygon([.. parts.Select(ToShape)]);

    /// <summary>Parts that touch or overlap become one.</summary>
    public static Geometry Union(IEnumerable<FieldPart> parts) =>
        OverlayNGRobust.Union(parts.Select(Geometry (part) => part.ToShape())) ?? Factory.CreateMultiPolygon();

    /// <summary>Shells run anticlockwise, and holes clockwise.</summary>
    public static FieldPart[] ToParts(this Geometry shape) =>
    [
        .. PolygonExtracter.GetPolygons(shape).Cast<Polygon>().Where(polygon => !polygon.IsEmpty).Select(polygon =>
            new FieldPart(Points(polygon.Shell, anticlockwise: true),
                [.. polygon.Holes.Select(hole => Points(hole, anticlockwise: false))])),
    ];

    /// <summary>The land that is farther than a width from every edge. Corners stay sharp.</summary>
    public static Geometry Inset(this Geometry shape, double widthM) =>
        shape.Buffer(-widthM, new BufferParameters { JoinStyle = JoinStyle.Mitre, MitreLimit = 2 });

    /// <summary>The land and all that is within a width of it. Corners stay sharp.</summary>
    public static Geometry Outset(this Geometry shape, double widthM) => shape.Inset(-widthM);

    public static FieldPart Moved(this FieldPart part, Func<PlanPoint, PlanPoint> move) =>
        new([.. part.Shell.Select(move)], [.. part.Holes.Select(hole => hole.Select(move).ToArray())]);

    public static IEnumerable<PlanSegment> Edges(this FieldPart part) =>
        part.Holes.Prepend(part.Shell)
            .SelectMany(ring => ring.Select((point, i) => new PlanSegment(point, ring[(i + 1) % ring.Count])));

    private static LinearRing Ring(IReadOnlyList<PlanPoint> ring) =>
        Factory.CreateLinearRing([.. ring.Append(ring[0]).Select(ToCoordinate)]);

    private static PlanPoint[] Points(LinearRing ring, bool anticlockwise) =>
        [.. (ring.IsCCW == anticlockwise ? ring.Coordinates : Enumerable.Reverse(ring.Coordinates)).SkipLast(1).Select(ToPlan)];
}
