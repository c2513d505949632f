namespace DripOpt.Host.Fields;

/// <summary>Arcs and splines as short straight lines.</summary>
internal static class Curves
{
    // A circle so drawn has 99.95 % of its area.
    private const double StepRadians = Math.PI / 60;

    private const int StepsPerSpan = 8;

    /// <summary>The angles along an arc, with both its ends. A positive sweep is anticlockwise.</summary>
    public static IEnumerable<double> Angles(double startRadians, double sweepRadians)
    {
        int steps = Math.Abs(sweepRadians) <= 2 * Math.Tau ? Math.Max(1, (int)Math.Ceiling(Math.Abs(sweepRadians) / StepRadians)) : 1;
        return Enumerable.Range(0, steps + 1).Select(step => startRadians + sweepRadians * step / steps);
    }

    /// <summary>From one angle anticlockwise to another; a whole turn if they are the same.</summary>
    public static double Sweep(double fromRadians, double toRadians) =>
        (toRadians - fromRadians) % Math.Tau is var turn && turn > 1e-9 ? turn : turn + Math.Tau;

    public static IEnumerable<Position> Arc(Position centre, double radius, double startRadians, double sweepRadians) =>
        Angles(startRadians, sweepRadians)
            .Select(angle => new Position(centre.X + radius * Math.Cos(angle), centre.Y + radius * Math.Sin(angle), centre.Z));

    /// <summary>The points after the first of an arc between two.</summary>
    /// <param name="bulge">The tangent of a quarter of its sweep, as DXF gives it; 0 for a straight line.</param>
    public static IEnumerable<Position> Bulged(Position from, Position to, double bulge)
    {
        if (!(Math.Abs(bulge) > 1e-6) || from.Plan == to.Plan)
            return [to];
        double aside = (1 / bulge - bulge) / 4;
        var centre = new Position((from.X + to.X) / 2 - aside * (to.Y - from.Y), (from.Y + to.Y) / 2 + aside * (to.X - from.X), from.Z);
        return Arc(centre, centre.Plan.DistanceM(from.Plan), Math.Atan2(from.Y - centre.Y, from.X - centre.X), 4 * Math.Atan(bulge))
            .Skip(1).SkipLast(1).Append(to);
    }

    /// <summary>Arcs as GML and GeoPackage give them: each by its start, a point on it and its end, which starts the next.</summary>
    public static IEnumerable<Position> Through(IReadOnlyList<Position> points) => points.Take(1).Concat(
        Enumerable.Range(0, (points.Count - 1) / 2).SelectMany(arc => Through(points[2 * arc], points[2 * arc + 1], points[2 * arc + 2])));

    /// <summary>The chords to and from any point on an arc turn by half of its sweep.</summary>
    public static double BulgeThrough(Position from, Position by, Position to)
    {
        var (inX, inY, outX, outY) = (by.X - from.X, by.Y - from.Y, to.X - by.X, to.Y - by.Y);
        return Math.Tan(Math.Atan2(inX * outY - inY * outX, inX * outX + inY * outY) / 2);
    }

    /// <summary>A rational B-spline, by de Boor's algorithm. It needs as many knots as points, and its degree and one more.</summary>
    public static IEnumerable<Position> Spline(int degree, double[] knots, Position[] points, double[] weights)
    {
        // Each is weighted x, y and z, and then the weight. Taking z from the first point keeps a contour exactly level.
        double[,] work = new double[degree + 1, 4];
        bool isFirst = true;
        for (int span = degree; span < points.Length; span++)
        {
            for (int step = isFirst ? 0 : 1; step <= StepsPerSpan && knots[span + 1] > knots[span]; step++, isFirst = false)
                yield return At(span, double.Lerp(knots[span], knots[span + 1], (double)step / StepsPerSpan));
        }

        Position At(int span, double along)
        {
            for (int j = 0; j <= degree; j++)
            {
                var (point, weight) = (points[span - degree + j], weights.Length == points.Length ? weights[span - degree + j] : 1);
                (work[j, 0], work[j, 1], work[j, 2], work[j, 3]) =
                    (weight * point.X, weight * point.Y, weight * (point.Z - points[0].Z), weight);
            }
            for (int round = 1; round <= degree; round++)
            {
                for (int j = degree; j >= round; j--)
                {
                    double low = knots[span - degree + j], share = (along - low) / (knots[span + 1 + j - round] - low);
                    for (int axis = 0; axis < 4; axis++)
                        work[j, axis] = double.Lerp(work[j - 1, axis], work[j, axis], share);
                }
            }
            return new(work[degree, 0] / work[degree, 3], work[degree, 1] / work[degree, 3],
                points[0].Z + work[degree, 2] / work[degree, 3]);
        }
    }

    // An arc that ends at its start is a circle.
    private static IEnumerable<Position> Through(Position from, Position by, Position to) =>
        from.Plan == to.Plan ? Bulged(from, by, 1).Concat(Bulged(by, to, 1)) : Bulged(from, to, BulgeThrough(from, by, to));
}
