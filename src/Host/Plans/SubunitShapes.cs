using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Simplify;

namespace DripOpt.Host.Plans;

/// <summary>A subunit's pipes and land, moved from its field's frame to metres east and north.</summary>
internal sealed class SubunitShapes(Placement placement, FieldRows planted, Crop crop)
{
    private double SpacingM => planted.EmitterSpacingM;

    public Coordinate Place(PlanPoint point) => planted.Frame.ToField(point).ToCoordinate();

    public LineString Line(IEnumerable<PlanPoint> path) => new([.. path.Select(Place)]);

    /// <summary>By rising y. The pipe that leads to a tap lies on the inlet's side of it.</summary>
    public LineString Manifold(int first, int rows)
    {
        var path = new List<PlanPoint>();
        int lower = placement.LowerLaterals;
        for (int i = first; i < first + rows; i++)
        {
            var (tap, start) = (placement.Laterals[i].Tap, placement.ManifoldStart(i));
            if (i == first)
                path.Add(i < lower ? tap : start);
            path.Add(i < lower ? start : tap);
        }
        return Line(path);
    }

    /// <summary>Each line knows its crop row, so that a small drawing can keep the same rows in every subunit.</summary>
    public MultiLineString Laterals() => new([.. placement.Laterals.Select((lateral, index) =>
    {
        double startXM = Math.Min(lateral.FirstXM, lateral.TapXM);
        var line = Line([new(startXM, lateral.YM), new(startXM + lateral.LengthM(SpacingM), lateral.YM)]);
        line.UserData = (int)Math.Floor((lateral.YM - crop.OffsetM(index % crop.LateralsPerRow)) / crop.RowSpacingM + 0.123);
        return line;
    })]);

    /// <summary>The land that the emitters water: one piece for each stack of laterals that lie side by side.</summary>
    public Geometry Outline()
    {
        var laterals = crop.MidStrips(placement.Laterals);
        double halfRowM = crop.LateralSpacingM / 2;
        var pieces = new List<Polygon>();
        for (int first = 0, end = 1; first < laterals.Length; first = end++)
        {
            while (end < laterals.Length && Adjoin(laterals[end - 1], laterals[end]))
                end++;
            var stack = laterals[first..end];
            var right = Side(stack, lateral => lateral.LastXM(SpacingM) + SpacingM / 2);
            var left = Side(stack, lateral => lateral.FirstXM - SpacingM / 2);
            var piece = new Polygon(new([.. right.Concat(left.Reverse()).Append(right[0]).Select(Place)]));
            pieces.Add((Polygon)TopologyPreservingSimplifier.Simplify(piece, 0.9 * Math.Min(SpacingM / 2, halfRowM)));
        }
        return pieces.Count == 1 ? pieces[0] : OverlayNGRobust.Union(pieces);

        bool Adjoin(Lateral below, Lateral above) => above.YM - below.YM > halfRowM && above.YM - below.YM < 3 * halfRowM
            && above.FirstXM <= below.LastXM(SpacingM) && below.FirstXM <= above.LastXM(SpacingM);

        // A side slants from one lateral's end to the next, but steps where it jumps.
        PlanPoint[] Side(Lateral[] stack, Func<Lateral, double> endXM) =>
        [
            new(endXM(stack[0]), stack[0].YM - halfRowM),
            .. stack.SelectMany((lateral, i) => i > 0 && Math.Abs(endXM(stack[i - 1]) - endXM(lateral)) > 10 * halfRowM + SpacingM
                ? new PlanPoint[] { new(endXM(stack[i - 1]), lateral.YM - halfRowM), new(endXM(lateral), lateral.YM - halfRowM),
                    new(endXM(lateral), lateral.YM) }
                : [new(endXM(lateral), lateral.YM)]),
            new(endXM(stack[^1]), stack[^1].YM + halfRowM),
        ];
    }

    /// <summary>The middles of lateral arms, first on the side of the manifold that the auxiliary does not cross.</summary>
    public IEnumerable<Coordinate> LabelPlaces()
    {
        foreach (double share in new[] { 0.5, 0.75, 0.25, 0.62, 0.38, 0.87, 0.13 })
        {
            var lateral = placement.Laterals[(int)(share * placement.Laterals.Count)];
            double tapXM = Math.Clamp(lateral.TapXM, lateral.FirstXM, lateral.LastXM(SpacingM));
            PlanPoint back = new((lateral.FirstXM + tapXM) / 2, lateral.YM);
            PlanPoint forward = new((lateral.LastXM(SpacingM) + tapXM) / 2, lateral.YM);
            yield return Place(placement.Valve.XM > tapXM ? back : forward);
            yield return Place(placement.Valve.XM > tapXM ? forward : back);
        }
    }
}
