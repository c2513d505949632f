using DripOpt.Model.Fields;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace DripOpt.Solvers.Layouts;

/// <summary>The directions worth trying for rows, in degrees clockwise from north.</summary>
internal static class RowDirections
{
    private const int EdgeDirections = 3, SlopeSamples = 24;
    private const double AlikeDeg = 4, LeastSlope = 0.003;

    /// <summary>
    /// Along the longest edges, with edges that are nearly parallel counted together, and along the field as a whole.
    /// </summary>
    public static IEnumerable<double> OfEdges(Geometry land)
    {
        var plain = DouglasPeuckerSimplifier.Simplify(land, Math.Sqrt(land.Area) / 400);
        var edges = (plain.IsEmpty ? land : plain).ToParts().SelectMany(FieldShapes.Edges).OrderByDescending(edge => edge.LengthM)
            .ToList();
        var groups = new List<(double DirectionDeg, double LengthM)>();
        foreach (var edge in edges)
        {
            int group = groups.FindIndex(known => Alike(known.DirectionDeg, edge.DirectionDeg));
            if (group < 0)
                groups.Add((edge.DirectionDeg, edge.LengthM));
            else
                groups[group] = (groups[group].DirectionDeg, groups[group].LengthM + edge.LengthM);
        }
        var side = new MinimumDiameter(land).SupportingSegment;
        return groups.OrderByDescending(group => group.LengthM).Take(EdgeDirections).Select(group => group.DirectionDeg)
            .Append(new PlanSegment(side.GetCoordinateN(0).ToPlan(), side.GetCoordinateN(1).ToPlan()).DirectionDeg);
    }

    /// <summary>The direction with the least mean square of slope along it; null on level ground.</summary>
    public static double? OfContours(Geometry land, Terrain terrain)
    {
        var slopes = Slopes(land, terrain);
        double east = slopes.Average(slope => slope.XM * slope.XM), north = slopes.Average(slope => slope.YM * slope.YM);
        double both = slopes.Average(slope => slope.XM * slope.YM);
        return east + north < LeastSlope * LeastSlope ? null : -90 * double.Atan2Pi(2 * both, east - north);
    }

    /// <summary>The root mean square of the slope along rows in a frame.</summary>
    public static double SlopeAlong(RowFrame frame, Geometry land, Terrain terrain) =>
        Math.Sqrt(Slopes(land, terrain).Average(slope => Math.Pow(frame.FromField(slope).XM, 2)));

    /// <summary>The first of any that are alike, from 0 to under 180 degrees.</summary>
    public static List<RowFrame> Distinct(IEnumerable<double> directionsDeg)
    {
        var frames = new List<RowFrame>();
        foreach (double degrees in directionsDeg)
        {
            if (!frames.Exists(frame => Alike(frame.DirectionDeg, degrees)))
                frames.Add(new((degrees % 180 + 180) % 180));
        }
        return frames;
    }

    public static bool Alike(double oneDeg, double otherDeg) => Math.Abs(Math.IEEERemainder(oneDeg - otherDeg, 180)) < AlikeDeg;

    // Eastward and northward, at points spread over the land, and over enough ground that a furrow does not count.
    private static PlanPoint[] Slopes(Geometry land, Terrain terrain)
    {
        const double stepM = 10;
        var box = land.EnvelopeInternal;
        var fence = new Fence(land.ToParts());
        var shares = Enumerable.Range(0, SlopeSamples).Select(i => (i + 0.5) / SlopeSamples);
        var points = shares.Select(share => box.MinY + share * box.Height).SelectMany(yM => fence.Inside(yM).SelectMany(stretch =>
            shares.Select(share => new PlanPoint(box.MinX + share * box.Width, yM))
                .Where(at => at.XM > stretch.FromXM && at.XM < stretch.ToXM)));
        return [.. points.DefaultIfEmpty(box.Centre.ToPlan())
            .Select(at => new PlanPoint(Slope(at, stepM, 0), Slope(at, 0, stepM)))];

        double Slope(PlanPoint at, double xM, double yM) =>
            (terrain.ElevationM(new(at.XM + xM, at.YM + yM)) - terrain.ElevationM(new(at.XM - xM, at.YM - yM))) / (2 * stepM);
    }
}
