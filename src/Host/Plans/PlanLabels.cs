using DripOpt.Host.Output;
using DripOpt.Model.Networks;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Quadtree;
using NetTopologySuite.Operation.Linemerge;
using NetTopologySuite.Simplify;

namespace DripOpt.Host.Plans;

/// <summary>
/// Puts each label at the first of its places that is clear of pipes, symbols and earlier labels. One that fits nowhere
/// is tried in a shorter form, and then left out.
/// </summary>
internal sealed class PlanLabels
{
    private const double SizePx = 10.5;
    private const int LongestName = 24;

    private static readonly double[] Along = [0.5, 0.3, 0.7, 0.15, 0.85];

    private readonly PlanDrawing _drawing;
    private readonly IReadOnlyDictionary<Pipe, string> _keys;
    private readonly double _metresPerPx, _zoom;
    private readonly Envelope _map;
    private readonly Quadtree<Geometry> _taken = new();
    private readonly List<Mark> _labels = [];

    /// <param name="keys">The letter by which the legend knows each pipe.</param>
    public PlanLabels(PlanDrawing drawing, PlanFrame frame, IEnumerable<Mark> drawn, IReadOnlyDictionary<Pipe, string> keys)
    {
        (_drawing, _keys, _metresPerPx, _zoom) = (drawing, keys, frame.MetresPerPx, frame.LegendZoom);
        _map = new(frame.ToField(frame.EdgePx, frame.MapTopPx), frame.ToField(frame.WidthPx - frame.EdgePx, frame.LegendTopPx));
        foreach (var mark in drawn.OfType<ShapeMark>().Where(mark => mark.Layer >= PlanLayer.Main))
            Take(mark.Shape);
    }

    /// <param name="detailPx">The side of a typical subunit.</param>
    public IReadOnlyList<Mark> Place(double detailPx, bool overPressures)
    {
        string source = _drawing.Design is { HasPump: true } ? "Pump" : "Source";
        NameBeside(_drawing.On(PlanLayer.Source).Single().Shape.Coordinate, source, 12);
        foreach (var works in _drawing.On(PlanLayer.HeadWorks))
            NameBeside(works.Shape.Coordinate, works.Name, 12);
        foreach (var field in _drawing.On(PlanLayer.Field).Where(field => field.Field is not null))
            NameField(field);
        bool roomy = detailPx >= 45;
        var subunits = _drawing.On(PlanLayer.Subunit).Zip(_drawing.On(PlanLayer.Valve));
        foreach (var (subunit, valve) in subunits.Where(_ => roomy || (!overPressures && detailPx >= 15)))
        {
            // A sliver among larger subunits has its number by its valve.
            if (!NameSubunit(subunit, Math.Clamp(detailPx / 5, 7, 14), overPressures ? null : ShiftAndLateral(subunit)) && roomy)
                NameBeside(valve.Shape.Coordinate, $"{subunit.Subunit}", 10);
        }
        PlanLayer[] sized = overPressures ? []
            : detailPx < 70 ? [PlanLayer.Main, PlanLayer.Existing, PlanLayer.Submain]
            : [PlanLayer.Main, PlanLayer.Existing, PlanLayer.Submain, PlanLayer.Manifold, PlanLayer.Auxiliary];
        foreach (var layer in sized)
        {
            // The legend is enough for a subunit's pipe that has one size throughout.
            var sizes = _drawing.On(layer).GroupBy(feature => feature.Pipe!).ToList();
            foreach (var size in sizes.Where(_ => sizes.Count > 1 || layer <= PlanLayer.Submain))
                NamePipes(size.Key, size, PlanStyle.Of(layer));
        }
        foreach (var contour in _drawing.On(PlanLayer.Contour))
            TryAlong(contour.Name, Legs(contour.Shape, 2 * _metresPerPx), PlanStyle.Earth, gapPx: 0, overhangPx: 0);
        return _labels;
    }

    private void NameBeside(Coordinate at, string text, double sizePx)
    {
        double asidePx = TextMark.WidthPx(text, sizePx) / 2 + 14;
        (double X, double Y)[] offsets =
            [(0, -19), (0, 19), (-asidePx, 0), (asidePx, 0), (-asidePx, -15), (asidePx, -15), (-asidePx, 15), (asidePx, 15)];
        _ = offsets.Any(offset =>
            Try(null, new TextMark(PlanLayer.Label, text, Moved(at, offset.X, offset.Y), sizePx) { Bold = true }));
    }

    // Inside, as near to its middle as there is room; or else just outside, on no other field. It must not seem to name a keep-out.
    private void NameField(PlanFeature field)
    {
        const int Steps = 12;
        const double LargePx = 16, SmallPx = 12;
        var (box, middle, text) =
            (field.Shape.EnvelopeInternal, field.Shape.Centroid.Coordinate, TextMark.Shortened(field.Name, LongestName));
        double marginM = (TextMark.WidthPx(text, SmallPx) / 2 + SmallPx) * _metresPerPx;
        double[] sizesPx = [LargePx * _zoom, LargePx, SmallPx];
        if (sizesPx.Distinct().Any(sizePx => Places(0).Any(at => Try(field.Shape, Name(at, sizePx)))))
            return;
        _ = Places(marginM).Select(at => Name(at, SmallPx)).Where(name => !_drawing.Land.Intersects(Box(name)))
            .OrderBy(name => field.Shape.Distance(new Point(name.At))).Any(name => Try(null, name));

        TextMark Name(Coordinate at, double sizePx) =>
            new(PlanLayer.Label, text, at, sizePx) { Bold = true, Ink = PlanStyle.Leaf };

        IEnumerable<Coordinate> Places(double beyondM) =>
            from i in Enumerable.Range(0, Steps + 1)
            from j in Enumerable.Range(0, Steps + 1)
            let at = new Coordinate(double.Lerp(box.MinX - beyondM, box.MaxX + beyondM, (double)i / Steps),
                double.Lerp(box.MinY - beyondM, box.MaxY + beyondM, (double)j / Steps))
            where !_drawing.On(PlanLayer.KeepOut).Any(keepOut => keepOut.Shape.Intersects(new Point(at)))
            orderby at.Distance(middle)
            select at;
    }

    private bool NameSubunit(PlanFeature subunit, double bestPx, string? shift)
    {
        bool Fits(double sizePx, string? under) => subunit.Anchors.Any(at => under is null
            ? Try(subunit.Shape, Number(at, sizePx))
            : Try(subunit.Shape, Number(Moved(at, 0, 0.42 * sizePx), sizePx),
                new(PlanLayer.Label, under, Moved(at, 0, -0.55 * sizePx), 0.8 * sizePx)));
        TextMark Number(Coordinate at, double sizePx) => new(PlanLayer.Label, $"{subunit.Subunit}", at, sizePx) { Bold = true };

        return new[] { bestPx, 0.8 * bestPx, 0.65 * bestPx }.Any(sizePx => sizePx >= 9 && Fits(sizePx, shift))
            || Fits(Math.Min(9, bestPx), null) || Fits(7, null);
    }

    private string? ShiftAndLateral(PlanFeature subunit) => subunit.Shift is not { } shift ? null
        : _drawing.LateralsDiffer ? $"S{shift} {_keys[_drawing.Design!.Subunits[subunit.Subunit!.Value - 1].Lateral]}"
        : $"S{shift}";

    private void NamePipes(Pipe pipe, IEnumerable<PlanFeature> pieces, Pen pen)
    {
        var merger = new LineMerger();
        merger.Add(pieces.Select(piece => piece.Shape));
        string name = TerminalText.Plain(PlanLegend.SizeOf(pipe, _drawing.Units));
        foreach (var run in merger.GetMergedLineStrings())
        {
            var legs = Legs(run, _metresPerPx);
            double gapPx = pen.WidthPx / 2 + SizePx * 0.72;
            if ((name.Length > LongestName || !TryAlong(name, legs, pen.Line!.Value, gapPx, overhangPx: -6))
                && _keys.TryGetValue(pipe, out string? key))
                TryAlong(key, legs, pen.Line!.Value, gapPx, overhangPx: 2);
        }
    }

    private static LineSegment[] Legs(Geometry lines, double toleranceM) =>
    [
        .. LineStringExtracter.GetLines(DouglasPeuckerSimplifier.Simplify(lines, toleranceM))
            .SelectMany(line => line.Coordinates.Zip(line.Coordinates.Skip(1), (from, to) => new LineSegment(from, to)))
            .OrderByDescending(leg => leg.Length).Take(6),
    ];

    private bool TryAlong(string text, LineSegment[] legs, Ink ink, double gapPx, double overhangPx)
    {
        double neededM = (TextMark.WidthPx(text, SizePx) - overhangPx) * _metresPerPx;
        foreach (var leg in legs.Where(leg => leg.Length >= neededM))
        {
            // Text reads from the left, or from below.
            var forward = double.RadiansToDegrees(leg.Angle) is > -89 and <= 91 ? leg : new LineSegment(leg.P1, leg.P0);
            double angleDeg = text.Length <= 2 ? 0 : double.RadiansToDegrees(forward.Angle), endShare = neededM / leg.Length / 2;
            foreach (double share in Along.Select(share => Math.Clamp(share, endShare, 1 - endShare)))
            {
                foreach (double sidePx in new[] { gapPx, -gapPx })
                {
                    var at = forward.PointAlongOffset(share, sidePx * _metresPerPx);
                    if (Try(null, new TextMark(PlanLayer.Label, text, at, SizePx) { AngleDeg = angleDeg, Ink = ink }))
                        return true;
                }
            }
        }
        return false;
    }

    private bool Try(Geometry? within, params TextMark[] lines)
    {
        var boxes = Array.ConvertAll(lines, Box);
        if (!Array.TrueForAll(boxes, box => _map.Contains(box.EnvelopeInternal) && within?.Contains(box) != false
            && !_taken.Query(box.EnvelopeInternal).Any(box.Intersects)))
        {
            return false;
        }
        Array.ForEach(boxes, Take);
        _labels.AddRange(lines);
        return true;
    }

    /// <summary>The ground that a centred text covers.</summary>
    public static Geometry Box(TextMark text, double metresPerPx)
    {
        double halfWidthM = (TextMark.WidthPx(text.Text, text.SizePx) / 2 + 1.5) * metresPerPx;
        double halfHeightM = 0.52 * text.SizePx * metresPerPx;
        return AffineTransformation.RotationInstance(double.DegreesToRadians(text.AngleDeg)).Translate(text.At.X, text.At.Y)
            .Transform(GeometryFactory.Default.ToGeometry(new(-halfWidthM, halfWidthM, -halfHeightM, halfHeightM)));
    }

    private Geometry Box(TextMark text) => Box(text, _metresPerPx);

    private void Take(Geometry shape) => _taken.Insert(shape.EnvelopeInternal, shape);

    private Coordinate Moved(Coordinate at, double rightPx, double upPx) =>
        new(at.X + rightPx * _metresPerPx, at.Y + upPx * _metresPerPx);
}
