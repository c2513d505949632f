using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace DripOpt.Host.Plans;

/// <summary>A <see cref="PlanDrawing"/> laid out at one scale, with its symbols, labels and legend.</summary>
internal sealed class PlanSheet
{
    private const double LateralGapPx = 5;

    // The side of a typical subunit on paper: it needs more room where its pipes' sizes are written on it.
    private const double PlainSubunitPx = 100, SizedSubunitPx = 170;

    private readonly List<Mark> _marks = [];

    private PlanSheet(PlanDrawing drawing, PressureMap? pressures, bool onPaper, bool everyLateral)
    {
        Drawing = drawing;
        var extent = new Envelope();
        foreach (var feature in drawing.Features)
            extent.ExpandToInclude(feature.Shape.EnvelopeInternal);
        double[] sidesM = [.. drawing.On(PlanLayer.Subunit).Select(subunit => Math.Sqrt(subunit.Shape.Area))
            .DefaultIfEmpty(extent.MaxExtent).Order()];
        double detailM = sidesM[sidesM.Length / 2];
        var legend = new PlanLegend(drawing, pressures, Shows);
        Frame = onPaper
            ? PlanFrame.ForPaper(extent, legend.HeightPx, detailM / (legend.Keys.Count > 0 ? SizedSubunitPx : PlainSubunitPx),
                drawing.Units.IsUs)
            : PlanFrame.ForPage(extent, legend.HeightPx);

        // Where subunits are small, symbols shrink so as not to hide them.
        double detailPx = detailM / Frame.MetresPerPx, symbolM = Frame.MetresPerPx * Math.Clamp(detailPx / 90, 0.35, 1);
        int lateralStep = everyLateral
            ? 1
            : (int)Math.Ceiling(LateralGapPx * Frame.MetresPerPx / drawing.Farm.Crop.LateralSpacingM);
        foreach (var feature in drawing.Features.Where(feature => Shows(feature.Layer)).OrderBy(feature => feature.Layer))
            _marks.Add(Draw(feature, pressures is not null, symbolM, lateralStep));
        _marks.AddRange(pressures?.Marks() ?? []);
        _marks.AddRange(new PlanLabels(drawing, Frame, _marks, legend.Keys).Place(detailPx, overPressures: pressures is not null));
        _marks.AddRange(legend.Marks(Frame, pressures is null ? lateralStep : 1));

        // On a page, the pipes within very many subunits would only hide the colours.
        bool Shows(PlanLayer layer) => layer switch
        {
            PlanLayer.Lateral or PlanLayer.Reducer when pressures is not null => false,
            >= PlanLayer.Manifold and <= PlanLayer.Valve => onPaper || sidesM.Length <= (pressures is null ? 1500 : 150),
            _ => true,
        };
    }

    public PlanDrawing Drawing { get; }
    public PlanFrame Frame { get; }

    /// <summary>From the bottom up.</summary>
    public IEnumerable<IGrouping<PlanLayer, Mark>> Layers => _marks.GroupBy(mark => mark.Layer).OrderBy(layer => layer.Key);

    /// <summary>For a page or a screen: coloured by shift or, given a map, by pressure.</summary>
    public static PlanSheet ForPage(PlanDrawing drawing, PressureMap? pressures = null) => new(drawing, pressures, false, false);

    /// <summary>On standard paper at a round scale, with a title.</summary>
    /// <param name="everyLateral">Whether to draw even laterals that would run together on paper.</param>
    public static PlanSheet ForPaper(PlanDrawing drawing, bool everyLateral = false) => new(drawing, null, true, everyLateral);

    private ShapeMark Draw(PlanFeature feature, bool overPressures, double symbolM, int lateralStep)
    {
        var (layer, shape, pen) = (feature.Layer, feature.Shape, PlanStyle.Of(feature.Layer));
        switch (layer)
        {
            case PlanLayer.Subunit:
                // Laterals end on whole emitters, which would make a straight border look ragged.
                var crop = Drawing.Farm.Crop;
                shape = TopologyPreservingSimplifier.Simplify(shape, Math.Min(1.05 * crop.EmitterSpacingM, crop.LateralSpacingM / 2));
                // Over a pressure map it is an outline, which must lie on top.
                return overPressures
                    ? new(PlanLayer.Field, shape, new(PlanStyle.White, 1.2), feature)
                    : new(layer, shape, PlanStyle.OfShift(feature.Shift), feature);
            case PlanLayer.Lateral:
                shape = new MultiLineString([.. ((MultiLineString)shape).Geometries.Cast<LineString>()
                    .Where(line => (int)line.UserData % lateralStep == 0)]);
                break;
            case PlanLayer.Valve:
                // Two valves often share a tee, so each is drawn a little way along its auxiliary.
                var (at, toward) = (shape.Coordinate, feature.Anchors[0]);
                double angle = Math.Atan2(toward.Y - at.Y, toward.X - at.X), offsetM = Math.Min(8 * symbolM, at.Distance(toward));
                shape = PlanStyle.Symbol(layer, new(at.X + offsetM * Math.Cos(angle), at.Y + offsetM * Math.Sin(angle)), symbolM,
                    angle);
                break;
            case PlanLayer.Reducer or PlanLayer.Source:
                shape = PlanStyle.Symbol(layer, shape.Coordinate, layer == PlanLayer.Source ? Frame.MetresPerPx : symbolM);
                break;
        }
        if (layer is >= PlanLayer.Main and <= PlanLayer.Valve)
            pen = pen with { WidthPx = pen.WidthPx * symbolM / Frame.MetresPerPx };
        return new(layer, shape, pen, feature);
    }
}
