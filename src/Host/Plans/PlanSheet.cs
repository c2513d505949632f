using DripOpt.Model.Cases;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Simplify;

namespace DripOpt.Host.Plans;

/// <summary>A <see cref="PlanDrawing"/> laid out at one scale, with its symbols, labels and legend.</summary>
internal sealed class PlanSheet
{
    private const double LateralGapPx = 5;

    // The side of a typical subunit on paper: it needs more room where its pipes' sizes are written on it.
    private const double PlainSubunitPx = 100, SizedSubunitPx = 170;

    // Lanes and keep-outs may run on for miles. They are drawn this far round the rest, as a share of its size.
    private const double Surroundings = 0.08;

    private readonly List<Mark> _marks = [];

    private PlanSheet(PlanDrawing drawing, PressureMap? pressures, (double WidthPx, double LandPx)? room, bool everyLateral)
    {
        Drawing = drawing;
        bool onPaper = room is null;
        var (extent, features) = InView(drawing);
        double[] sidesM = [.. drawing.On(PlanLayer.Subunit).Select(subunit => Math.Sqrt(subunit.Shape.Area))
            .DefaultIfEmpty(extent.MaxExtent).Order()];
        double detailM = sidesM[sidesM.Length / 2];
        var legend = new PlanLegend(drawing, pressures, layer => Shows(layer) && features.Exists(one => one.Layer == layer));
        Frame = onPaper
            ? PlanFrame.ForPaper(extent, legend.HeightPx, detailM / (legend.Keys.Count > 0 ? SizedSubunitPx : PlainSubunitPx),
                drawing.Units.IsUs)
            : PlanFrame.ForPage(extent, legend.HeightPx, room!.Value);

        // Where subunits are small, symbols shrink so as not to hide them.
        double detailPx = detailM / Frame.MetresPerPx, symbolM = Frame.MetresPerPx * Math.Clamp(detailPx / 90, 0.35, 1);
        int RowStep(Crop crop) => everyLateral ? 1 : (int)Math.Ceiling(LateralGapPx * Frame.MetresPerPx / crop.LateralSpacingM);
        foreach (var feature in features.Where(feature => Shows(feature.Layer)).OrderBy(feature => feature.Layer))
            _marks.Add(Draw(feature, pressures is not null, symbolM, RowStep));
        _marks.AddRange(pressures?.Marks() ?? []);
        _marks.AddRange(new PlanLabels(drawing, Frame, _marks, legend.Keys)
            .Place(detailPx, overPressures: pressures is not null));
        _marks.AddRange(legend.Marks(Frame, pressures is null ? [.. drawing.Fields.Select(field => RowStep(field.Crop))] : [1]));

        // On a page, the pipes within very many subunits would only hide the colours.
        bool Shows(PlanLayer layer) => layer switch
        {
            PlanLayer.Lateral or (>= PlanLayer.Reducer and < PlanLayer.Valve) when pressures is not null => false,
            >= PlanLayer.Manifold and <= PlanLayer.Valve => onPaper || sidesM.Length <= (pressures is null ? 1500 : 150),
            _ => true,
        };
    }

    public PlanDrawing Drawing { get; }
    public PlanFrame Frame { get; }

    /// <summary>From the bottom up.</summary>
    public IEnumerable<IGrouping<PlanLayer, Mark>> Layers => _marks.GroupBy(mark => mark.Layer).OrderBy(layer => layer.Key);

    /// <summary>For a page: coloured by shift or, given a map, by pressure.</summary>
    public static PlanSheet ForPage(PlanDrawing drawing, PressureMap? pressures = null) => new(drawing, pressures, (900, 720), false);

    /// <summary>The same, small enough to be shown whole on a laptop without shrinking its labels.</summary>
    public static PlanSheet ForScreen(PlanDrawing drawing, PressureMap? pressures = null) => new(drawing, pressures, (800, 500), false);

    /// <summary>On standard paper at a round scale, with a title.</summary>
    /// <param name="everyLateral">Whether to draw even laterals that would run together on paper.</param>
    public static PlanSheet ForPaper(PlanDrawing drawing, bool everyLateral = false) => new(drawing, null, null, everyLateral);

    private static (Envelope Extent, List<PlanFeature> Features) InView(PlanDrawing drawing)
    {
        var around = drawing.Features.ToLookup(feature => feature.Layer is PlanLayer.KeepOut or PlanLayer.Lane);
        var view = Extent(around[false]);
        view.ExpandBy(Surroundings * view.MaxExtent);
        var window = GeometryFactory.Default.ToGeometry(view);
        List<PlanFeature> features =
        [
            .. around[false],
            .. around[true].Select(one => one with { Shape = OverlayNGRobust.Overlay(one.Shape, window, OverlayNG.INTERSECTION) })
                .Where(one => one.Shape.Length > 0),
        ];
        return (Extent(features), features);

        static Envelope Extent(IEnumerable<PlanFeature> features) =>
            features.Aggregate(new Envelope(), (extent, feature) => extent.ExpandedBy(feature.Shape.EnvelopeInternal));
    }

    private ShapeMark Draw(PlanFeature feature, bool overPressures, double symbolM, Func<Crop, int> rowStep)
    {
        var (layer, shape, pen) = (feature.Layer, feature.Shape, PlanStyle.Of(feature.Layer));
        switch (layer)
        {
            case PlanLayer.Subunit:
                // Laterals end on whole emitters, which would make a straight border look ragged.
                var crop = Drawing.CropOf(feature);
                shape = TopologyPreservingSimplifier.Simplify(shape,
                    Math.Min(1.05 * crop.EmitterSpacingM, crop.LateralSpacingM / 2));
                // Over a pressure map it is an outline, which must lie on top.
                return overPressures
                    ? new(PlanLayer.Field, shape, new(PlanStyle.White, 1.2), feature)
                    : new(layer, shape, PlanStyle.OfShift(feature.Shift), feature);
            case PlanLayer.Lateral:
                int step = rowStep(Drawing.CropOf(feature));
                shape = new MultiLineString([.. ((MultiLineString)shape).Geometries.Cast<LineString>()
                    .Where(line => (int)line.UserData % step == 0)]);
                break;
            case PlanLayer.Valve:
                // Two valves often share a tee, so each is drawn a little way along its auxiliary.
                var (at, toward) = (shape.Coordinate, feature.Anchors[0]);
                double angle = Math.Atan2(toward.Y - at.Y, toward.X - at.X), offsetM = Math.Min(8 * symbolM, at.Distance(toward));
                shape = PlanStyle.Symbol(layer, new(at.X + offsetM * Math.Cos(angle), at.Y + offsetM * Math.Sin(angle)), symbolM,
                    angle);
                break;
            case >= PlanLayer.Reducer and <= PlanLayer.Source:
                shape = PlanStyle.Symbol(layer, shape.Coordinate, layer < PlanLayer.HeadWorks ? symbolM : Frame.MetresPerPx);
                break;
        }
        if (layer is >= PlanLayer.Main and <= PlanLayer.Valve)
            pen = pen with { WidthPx = pen.WidthPx * symbolM / Frame.MetresPerPx };
        return new(layer, shape, pen, feature);
    }
}
