using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Layouts;

/// <summary>Something that a pipe across open land may start or end on: a field's fence, a lane or a single point.</summary>
/// <param name="Gates">The points on it from which links to other landmarks are tried.</param>
internal sealed record Landmark(IReadOnlyList<PlanSegment> Edges, IReadOnlyList<PlanPoint> Gates)
{
    /// <summary>For an obstacle's corner, the corners before and after it.</summary>
    public (PlanPoint Before, PlanPoint After)? Neighbours { get; init; }

    public static Landmark At(PlanPoint point) => new([new(point, point)], [point]);

    public static Landmark Along(IReadOnlyList<PlanPoint> path) =>
        new([.. path.Zip(path.Skip(1), (from, to) => new PlanSegment(from, to))], path);

    public static Landmark Round(FieldPart part) => new([.. part.Edges()], [.. part.Edges().Select(edge => edge.From)]);

    /// <summary>The shortest line from a point to this.</summary>
    public PlanSegment LinkFrom(PlanPoint point)
    {
        var (nearest, leastM2) = (point, double.MaxValue);
        for (int i = 0; i < Edges.Count; i++)
        {
            var foot = Edges[i].Nearest(point);
            if (foot.SquareDistanceM2(point) < leastM2)
                (nearest, leastM2) = (foot, foot.SquareDistanceM2(point));
        }
        return new(point, nearest);
    }

    /// <summary>
    /// A shortest way touches an obstacle's corner only to bend round it, so it never heads between its neighbours.
    /// </summary>
    public bool Admits(PlanSegment link)
    {
        if (Neighbours is not var (before, after))
            return true;
        double oneM = AsideM(before), otherM = AsideM(after);
        return oneM * otherM >= 0 || Math.Min(Math.Abs(oneM), Math.Abs(otherM)) < SiteWays.CornerClearanceM;

        double AsideM(PlanPoint point) => ((link.To.XM - link.From.XM) * (point.YM - link.From.YM)
            - (link.To.YM - link.From.YM) * (point.XM - link.From.XM)) / link.LengthM;
    }
}
