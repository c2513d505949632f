using DripOpt.Host.Output;
using DripOpt.Model.Checking;
using DripOpt.Model.Networks;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Simplify;

namespace DripOpt.Host.Plans;

/// <summary>The field in bands of emitter pressure, from as many simulated emitters as a page can show.</summary>
internal sealed class PressureMap
{
    private const int SamplesAcross = 300;

    // After ColorBrewer's yellow to blue, which darkens steadily, so that it reads in grey and with any colour vision.
    private static readonly string[] Ramp =
        ["#fff3a3", "#e6f5a8", "#c7e9b4", "#a3dbb8", "#7fcdbb", "#41b6c4", "#1d91c0", "#2f78b5", "#4a5fae"];

    private readonly PlanDrawing _drawing;
    private readonly IReadOnlyList<EmitterSample> _samples;
    private readonly double _extentM, _floorM, _stepM;

    public PressureMap(PlanDrawing drawing, Design design, CheckReport check, CancellationToken cancellation = default)
    {
        _drawing = drawing;
        _extentM = drawing.On(PlanLayer.Field).Single().Shape.EnvelopeInternal.MaxExtent;
        _samples = EmitterSurvey.Sample(drawing.Farm, design, check, Stride(design.EmitterSpacingM),
            Stride(drawing.Farm.Crop.LateralSpacingM), cancellation);

        var unit = drawing.Units.Head;
        double leastM = check.Shifts.Min(shift => shift.Emitters.HeadM.Min);
        double greatestM = check.Shifts.Max(shift => shift.Emitters.HeadM.Max);
        _stepM = Figures.RoundStep(Math.Max(0.01, unit.Value(greatestM - leastM) / Ramp.Length)) * unit.Size;
        while (Count(_stepM) > Ramp.Length)
            _stepM = Figures.RoundStep(1.1 * unit.Value(_stepM)) * unit.Size;
        _floorM = Math.Floor(leastM / _stepM) * _stepM;
        int count = Count(_stepM);
        Classes = [.. Enumerable.Range(0, count).Select(band => (
            $"{Figures.Brief(unit.Value(_floorM + band * _stepM))}–{Figures.Brief(unit.Value(_floorM + (band + 1) * _stepM))}",
            new Pen(null, Fill: new(Ramp[count == 1 ? 4 : (int)Math.Round(band * (Ramp.Length - 1.0) / (count - 1))], 7))))];

        int Stride(double spacingM) => Math.Max(1, (int)Math.Round(_extentM / SamplesAcross / spacingM));

        int Count(double stepM) => Math.Max(1, (int)(Math.Ceiling(greatestM / stepM) - Math.Floor(leastM / stepM)));
    }

    /// <summary>From the least pressure up.</summary>
    public IReadOnlyList<(string Name, Pen Pen)> Classes { get; }

    public IEnumerable<Mark> Marks()
    {
        var outlines = _drawing.On(PlanLayer.Subunit).ToArray();
        var toField = new GeometryEditor.CoordinateSequenceOperation((points, shape) => shape.Factory.CoordinateSequenceFactory
            .Create([.. points.ToCoordinateArray().Select(at => _drawing.Place(new(at.X, at.Y)))]));
        var patches = _samples.GroupBy(sample => sample.Subunit).AsParallel().AsOrdered().SelectMany(subunit => Cells([.. subunit])
            .GroupBy(cell => cell.Band, cell => GeometryFactory.Default.ToGeometry(cell.Box))
            .Select(band => (Band: band.Key, Shape: OverlayNGRobust.Overlay(
                new GeometryEditor().Edit(DouglasPeuckerSimplifier.Simplify(OverlayNGRobust.Union(band), 1e-6), toField),
                outlines[subunit.Key].Shape, OverlayNG.INTERSECTION)))).ToList();
        return patches.GroupBy(patch => patch.Band).OrderBy(band => band.Key).Select(band => new ShapeMark(PlanLayer.Pressure,
            new MultiPolygon([.. band.SelectMany(patch => PolygonExtracter.GetPolygons(patch.Shape)).Cast<Polygon>()]),
            Classes[band.Key].Pen));
    }

    // Each sample stands for the ground that is nearest to it. The outermost reach far out, to be cut by the subunit's outline.
    private IEnumerable<(int Band, Envelope Box)> Cells(EmitterSample[] samples)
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
                if (!last && Band(row[i]) == Band(row[i + 1]))
                    continue;
                double rightM = last ? row[i].Point.XM + farM : (row[i].Point.XM + row[i + 1].Point.XM) / 2;
                yield return (Band(row[i]), new(leftM, rightM, lowM, highM));
                leftM = rightM;
            }
        }
    }

    private int Band(EmitterSample sample) => Math.Clamp((int)((sample.HeadM - _floorM) / _stepM), 0, Classes.Count - 1);
}
