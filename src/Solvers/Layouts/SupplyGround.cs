using DripOpt.Model.Fields;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;
using NetTopologySuite.Simplify;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// The ground on which mains may be laid: the field less a margin, and the shortest links to it from the source and between
/// its parts.
/// </summary>
internal sealed class SupplyGround
{
    private const double MarginM = 0.6;

    private readonly Geometry _shape;

    public SupplyGround(IEnumerable<FieldPart> land, PlanPoint source)
    {
        var whole = land.ToShape();
        var inset = TopologyPreservingSimplifier.Simplify(whole.Inset(MarginM), MarginM / 2);
        _shape = inset.IsEmpty ? whole : inset;
        var parts = _shape.ToParts();
        Fence = new(parts);

        // One pipe leaves the control head, so that a fork there is counted as a tee.
        Hub = Fence.Holds(source) ? source with { XM = source.XM + 1 } : source;
        Hub = Fence.Holds(Hub) && !Fence.Crosses(source, Hub) ? Hub : Nearest(Hub);
        Bridges = [.. Span([.. parts.Select(part => part.ToShape())])];
    }

    public Fence Fence { get; }

    /// <summary>Where the main from the source first reaches this ground.</summary>
    public PlanPoint Hub { get; }

    public PlanSegment[] Bridges { get; }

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
