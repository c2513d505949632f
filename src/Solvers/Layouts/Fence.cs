using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Layouts;

/// <summary>The edges of some land, those of its holes too.</summary>
internal sealed class Fence(IEnumerable<FieldPart> parts)
{
    public PlanSegment[] Edges { get; } = [.. parts.SelectMany(FieldShapes.Edges)];

    public bool Crosses(PlanPoint from, PlanPoint to) => Crossings(new(from, to)).Any();

    /// <summary>Where a line meets the fence, as shares of the line.</summary>
    public IEnumerable<double> Crossings(PlanSegment line)
    {
        foreach (var edge in Edges)
        {
            if (line.Meets(edge) is { } meeting)
                yield return meeting.Own;
        }
    }

    /// <summary>The stretches of a line along x that are inside, by rising x.</summary>
    public IEnumerable<(double FromXM, double ToXM)> Inside(double yM) => Edges
        .Where(edge => edge.From.YM <= yM != edge.To.YM <= yM).Select(edge => edge.XMAt(yM))
        .Order().Chunk(2).Select(ends => (ends[0], ends[1]));

    public bool Holds(PlanPoint point) => Inside(point.YM).Any(stretch => stretch.FromXM < point.XM && point.XM < stretch.ToXM);
}
