using DripOpt.Host.Output;
using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Simplify;

namespace DripOpt.Host.Plans;

/// <summary>
/// The fields in bands of emitter pressure, from as many simulated emitters as a page can show. Fields whose emitters have
/// unlike ranges get scales of their own, since a pressure that suits one emitter may burst another.
/// </summary>
internal sealed class PressureMap
{
    private const int SamplesAcross = 300;

    private readonly PlanDrawing _drawing;
    private readonly Design _design;
    private readonly IReadOnlyList<EmitterSample> _samples;
    private readonly double _extentM;
    private readonly Dictionary<int, PressureScale> _scaleOfField = [];

    public PressureMap(PlanDrawing drawing, Design design, CheckReport check, CancellationToken cancellation = default)
    {
        (_drawing, _design, _extentM) = (drawing, design, drawing.Land.EnvelopeInternal.MaxExtent);
        _samples = EmitterSurvey.Sample(drawing.Farm, design, check, Stride(crop => crop.EmitterSpacingM),
            Stride(crop => crop.LateralSpacingM), cancellation);

        var open = design.Subunits.Zip(check.Subunits).Where(pair => pair.Second.Shift is not null)
            .ToLookup(pair => pair.First.Field, pair => pair.Second.Emitters.HeadM);
        var kinds = drawing.Fields.Where(field => open.Contains(field.Index))
            .GroupBy(field => (field.Emitter.MinHeadM, field.Emitter.MaxHeadM)).ToList();
        var (unit, scales) = (drawing.Units.Head, new List<PressureScale>());
        foreach (var kind in kinds)
        {
            var headsM = kind.SelectMany(field => open[field.Index]).ToList();
            string names = TextMark.Shortened(TerminalText.Plain(string.Join(", ", kind.Select(field => field.Name))), 40);
            string heading = kinds.Count == 1 ? unit.Heading("Emitter pressure")
                : $"{names} (emitters for {unit.Format(kind.Key.MinHeadM)} to {unit.Format(kind.Key.MaxHeadM)})";
            scales.Add(new(heading, headsM.Min(range => range.Min), headsM.Max(range => range.Max), unit, scales.Count));
            foreach (var field in kind)
                _scaleOfField[field.Index] = scales[^1];
        }
        Scales = scales;

        int Stride(Func<Crop, double> spacingM) =>
            Math.Max(1, (int)Math.Round(_extentM / SamplesAcross / drawing.Fields.Max(field => spacingM(field.Crop))));
    }

    public IReadOnlyList<PressureScale> Scales { get; }

    public IEnumerable<Mark> Marks()
    {
        var outlines = _drawing.On(PlanLayer.Subunit).ToArray();
        var patches = _samples.GroupBy(sample => sample.Subunit).AsParallel().AsOrdered()
            .SelectMany(samples => Patches(_design.Subunits[samples.Key], samples, outlines[samples.Key].Shape))
            .ToLookup(patch => patch.Pen, patch => patch.Shape);
        return Scales.SelectMany(scale => scale.Classes).Select(band => band.Pen).Distinct().Where(patches.Contains)
            .Select(pen => new ShapeMark(PlanLayer.Pressure,
                new MultiPolygon([.. patches[pen].SelectMany(PolygonExtracter.GetPolygons).Cast<Polygon>()]), pen));
    }

    // Cells are square to the rows, so they are made in the field's own frame.
    private IEnumerable<(Pen Pen, Geometry Shape)> Patches(Subunit subunit, IEnumerable<EmitterSample> samples, Geometry outline)
    {
        var (rows, scale) = (_design.RowsOf(subunit.Field), _scaleOfField[subunit.Field]);
        var toField = new GeometryEditor.CoordinateSequenceOperation((points, shape) => shape.Factory.CoordinateSequenceFactory
            .Create([.. points.ToCoordinateArray().Select(at => rows.Frame.ToField(at.ToPlan()).ToCoordinate())]));
        var spots = from sample in samples
                    let lateral = subunit.Placement.Laterals[sample.Lateral]
                    select (new PlanPoint(lateral.FirstXM + sample.Emitter * rows.EmitterSpacingM, lateral.YM),
                        scale.Band(sample.HeadM));
        return Cells(spots).GroupBy(cell => cell.Band, cell => GeometryFactory.Default.ToGeometry(cell.Box))
            .Select(band => (scale.Classes[band.Key].Pen, OverlayNGRobust.Overlay(
                new GeometryEditor().Edit(DouglasPeuckerSimplifier.Simplify(OverlayNGRobust.Union(band), 1e-6), toField),
                outline, OverlayNG.INTERSECTION)));
    }

    // Each sample stands for the ground that is nearest to it. The outermost reach far out, to be cut by the subunit's outline.
    private IEnumerable<(int Band, Envelope Box)> Cells(IEnumerable<(PlanPoint Point, int Band)> samples)
    {
        double farM = 2 * _extentM;
        var rows = samples.GroupBy(sample => sample.Point.YM).OrderBy(row => row.Key)
            .Select(row => row.OrderBy(sample => sample.Point.XM).ToArray()).ToArray();
        for (int r = 0; r < rows.Length; r++)
        {
            var row = rows[r];
            double yM = row[0].Point.YM, leftM = row[0].Point.XM - farM;
            double lowM = r == 0 ? yM - farM : (rows[r - 1][0].Point.YM + yM) / 2;
            double highM = r == rows.Length - 1 ? yM + farM : (yM + rows[r + 1][0].Point.YM) / 2;
            for (int i = 0; i < row.Length; i++)
            {
                bool last = i == row.Length - 1;
                if (!last && row[i].Band == row[i + 1].Band)
                    continue;
                double rightM = last ? row[i].Point.XM + farM : (row[i].Point.XM + row[i + 1].Point.XM) / 2;
                yield return (row[i].Band, new(leftM, rightM, lowM, highM));
                leftM = rightM;
            }
        }
    }
}
