using DripOpt.Model.Fields;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;
using NetTopologySuite.Simplify;

namespace DripOpt.Solvers.Layouts;

/// <summary>The ground on which mains may be laid: some land less a margin.</summary>
internal sealed class SupplyGround
{
    public const double MarginM = 0.6;

    // On a strip too narrow for the margin, a main still keeps off the boundary.
    private const double LeastMarginM = 0.02;

    private readonly Geometry _shape;

    public SupplyGround(IEnumerable<FieldPart> land)
    {
        var whole = land.ToShape();
        var inset = TopologyPreservingSimplifier.Simplify(whole.Inset(MarginM), MarginM / 2);
        _shape = inset.IsEmpty ? whole.Inset(LeastMarginM) : inset;
        Parts = _shape.ToParts();
        Fence = new(Parts);
    }

    public FieldPart[] Parts { get; }
    public Fence Fence { get; }

    /// <summary>Where a straight main from the source first reaches this ground.</summary>
    public PlanPoint Hub(PlanPoint source)
    {
        // One pipe leaves the control head, so that a fork there is counted as a tee.
        var hub = Fence.Holds(source) ? source with { XM = source.XM + 1 } : source;
        return Fence.Holds(hub) && !Fence.Crosses(source, hub) ? hub : Nearest(hub);
    }

    /// <summary>The shortest links that join its parts.</summary>
    public PlanSegment[] Bridges() => [.. Span([.. Parts.Select(part => part.ToShape())])];

    /// <summary>On the fence.</summary>
    public PlanPoint Nearest(PlanPoint point) => DistanceOp.NearestPoints(_shape.Boundary, point.ToShape())[0].ToPlan();

    // Prim's shortest tree over the parts.
    private static IEnumerable<PlanSegment> Span(List<Polygon> parts)
    {
        var links = parts.Skip(1).Select(part => (Part: part, Link: Link(parts[0], part))).ToList();
        while (links.Count > 0)
        {
            var next = links.MinBy(link => link.Link.LengthM);
            yield return next.Link;
            links = [.. links.Where(link => !ReferenceEquals(link.Part, next.Part))
                .Select(link => (link.Part, new[] { link.Link, Link(next.Part, link.Part) }.MinBy(line => line.LengthM)))];
        }

        static PlanSegment Link(Polygon from, Polygon to)
        {
            var ends = IndexedFacetDistance.NearestPoints(from, to);
            return new(ends[0].ToPlan(), ends[1].ToPlan());
        }
    }
}
