namespace DripOpt.Host.Fields;

/// <summary>The geometry of DXF entities, by Autodesk's DXF Reference.</summary>
/// <param name="warn">Is told of what is read only roughly, or not at all.</param>
internal sealed class DxfShapes(FeatureBuilder shapes, Action<string> warn)
{
    private const int Closed = 1, ThreeDimensional = 8, Mesh = 16 | 64, SplineFrame = 16, MeshVertex = 64, PolylineLoop = 2;
    private const int MostDegree = 11;

    /// <summary>A flat entity is drawn in a plane of its own, given by its normal. A mirrored one faces down.</summary>
    public static Func<Position, Position> PlaneOf(DxfRecord entity)
    {
        if (!entity.Has(230) || Unit(entity.Point(210)) is not { Z: < 1 } normal)
            return at => at;
        bool isNearVertical = Math.Abs(normal.X) < 1 / 64.0 && Math.Abs(normal.Y) < 1 / 64.0;
        var x = Unit(Cross(isNearVertical ? new(0, 1, 0) : new(0, 0, 1), normal));
        var y = Cross(normal, x);
        return at => new(at.X * x.X + at.Y * y.X + at.Z * normal.X, at.X * x.Y + at.Y * y.Y + at.Z * normal.Y,
            at.X * x.Z + at.Y * y.Z + at.Z * normal.Z);
    }

    /// <param name="place">From the block that the entity is in to the drawing.</param>
    public void Add(DxfRecord entity, Func<Position, Position> place)
    {
        int flags = entity.Type is "POLYLINE" or "LWPOLYLINE" or "SPLINE" ? entity.Flags(70) : 0;
        bool isClosed = (flags & Closed) != 0;
        switch (entity.Type)
        {
            case "POINT":
                shapes.AddPoint(place(entity.Point()));
                break;
            case "3DFACE":
                AddPoints(Enumerable.Range(10, 4).Where(entity.Has).Select(corner => entity.Point(corner)));
                break;
            case "POLYLINE" when (flags & Mesh) != 0:
                AddPoints(Vertices(entity).Where(vertex => (vertex.Flags(70) & MeshVertex) != 0).Select(vertex => vertex.Point()));
                break;
            case "LINE":
                AddLine([entity.Point(), entity.Point(11)]);
                break;
            case "POLYLINE" when (flags & ThreeDimensional) != 0:
                AddLine(Polyline(Vertices(entity), isClosed, null));
                break;
            case "POLYLINE":
                // Its height is its own, but some programs write it on each vertex instead.
                AddFlat(Polyline(Vertices(entity), isClosed, entity.Number(30) is not 0 and var height ? height : null));
                break;
            case "LWPOLYLINE":
                AddFlat(Polyline(entity.Runs(10), isClosed, entity.Number(38)));
                break;
            case "CIRCLE" or "ARC":
                double start = double.DegreesToRadians(entity.Number(50)), end = double.DegreesToRadians(entity.Number(51));
                AddFlat(Curves.Arc(entity.Point(), entity.Number(40), start, Curves.Sweep(start, end)));
                break;
            case "ELLIPSE":
                AddLine(Ellipse(entity));
                break;
            case "SPLINE":
                AddLine(Spline(entity));
                break;
            case "HATCH" or "MPOLYGON":
                AddHatch(entity, place);
                break;
            case "ACAD_PROXY_ENTITY" or "REGION" or "MESH" or "MLINE":
            case var type when type.StartsWith("AECC", StringComparison.Ordinal):
                warn($"its {entity.Type} entities are not read. If they are wanted, explode them to polylines or points.");
                break;
        }

        void AddPoints(IEnumerable<Position> points) => shapes.AddPoints(shapes.Gather(points.Select(place)));

        void AddFlat(IEnumerable<Position> points) => AddLine(points.Select(PlaneOf(entity)));

        // Rounding leaves the ends of a circle, or of a line snapped to its start, a hair apart.
        void AddLine(IEnumerable<Position> points)
        {
            var line = shapes.Gather(points.Select(place));
            if (line.Count > 3 && line[0].Plan.DistanceM(line[^1].Plan) < 1e-5 * line[0].Plan.DistanceM(line[line.Count / 2].Plan))
                line[^1] = line[0];
            if (line.Count > 1)
                shapes.AddLine(line);
        }
    }

    private static IEnumerable<DxfRecord> Vertices(DxfRecord polyline) =>
        polyline.Runs(0).Skip(1).Where(vertex => (vertex.Flags(70) & SplineFrame) == 0);

    private static IEnumerable<Position> Polyline(IEnumerable<DxfRecord> vertices, bool isClosed, double? height)
    {
        (Position At, double Bulge)? last = null;
        foreach (var vertex in isClosed ? vertices.Concat(vertices.Take(1)) : vertices)
        {
            var at = height is { } z ? vertex.Point() with { Z = z } : vertex.Point();
            foreach (var point in last is not var (from, bulge) ? [at] : from == at ? [] : Curves.Bulged(from, at, bulge))
                yield return point;
            last = (at, vertex.Number(42));
        }
    }

    private static IEnumerable<Position> Ellipse(DxfRecord entity)
    {
        var (centre, major, ratio) = (entity.Point(), entity.Point(11), entity.Number(40));
        var minor = Cross(Unit(entity.Point(210, z: 1)), major);
        return Curves.Angles(entity.Number(41), Curves.Sweep(entity.Number(41), entity.Number(42))).Select(Math.SinCos).Select(turn =>
            new Position(centre.X + turn.Cos * major.X + ratio * turn.Sin * minor.X,
                centre.Y + turn.Cos * major.Y + ratio * turn.Sin * minor.Y,
                centre.Z + turn.Cos * major.Z + ratio * turn.Sin * minor.Z));
    }

    private IEnumerable<Position> Spline(DxfRecord entity)
    {
        Position[] controls = [.. entity.Runs(10).Select(run => run.Point())];
        if (controls.Length == 0)
        {
            warn("a spline that has only the points it passes through is read as straight lines between them.");
            var fitted = entity.Runs(11).Select(run => run.Point(11));
            return (entity.Flags(70) & Closed) != 0 ? fitted.Concat(fitted.Take(1)) : fitted;
        }
        var (degree, knots) = (entity.Flags(71), entity.Numbers(40));
        return degree is >= 1 and <= MostDegree && knots.Length == controls.Length + degree + 1
            ? Curves.Spline(degree, knots, controls, entity.Numbers(41))
            : throw entity.Error("has a spline whose knots do not match its points. Convert it to a polyline.");
    }

    // Each loop ends with the list of the entities that it was made from, and the last is followed by the fill's pattern.
    private void AddHatch(DxfRecord hatch, Func<Position, Position> place)
    {
        var loops = hatch.Runs(92).Select(loop => loop.Before(97).Before(75).Before(76)).ToList();
        if (loops.Exists(loop => (loop.Flags(92) & PolylineLoop) == 0 && loop.Numbers(72).Any(edge => edge > 2)))
        {
            warn("a hatch bounded by an ellipse or a spline is not read. If it is wanted, draw its boundary.");
            return;
        }
        var (plane, height) = (PlaneOf(hatch), hatch.Number(30));
        foreach (var loop in loops)
        {
            var points = (loop.Flags(92) & PolylineLoop) != 0
                ? Polyline(loop.Runs(10), isClosed: true, height) : loop.Runs(72).SelectMany(Edge);
            if (shapes.Gather(points.Select(at => place(plane(at with { Z = height })))) is { Count: > 2 } ring)
                shapes.AddRing(ring);
        }
    }

    // Without its end, which starts the next. A clockwise arc has its angles counted clockwise too.
    private static IEnumerable<Position> Edge(DxfRecord edge)
    {
        if (edge.Flags(72) == 1)
            return [edge.Point()];
        double start = double.DegreesToRadians(edge.Number(50)), end = double.DegreesToRadians(edge.Number(51));
        int way = edge.Flags(73) == 0 ? -1 : 1;
        return Curves.Arc(edge.Point(), edge.Number(40), way * start, way * Curves.Sweep(start, end)).SkipLast(1);
    }

    private static Position Cross(Position a, Position b) => new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);

    private static Position Unit(Position vector)
    {
        double length = double.Hypot(double.Hypot(vector.X, vector.Y), vector.Z);
        return new(vector.X / length, vector.Y / length, vector.Z / length);
    }
}
