using DripOpt.Host.Output;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using NetTopologySuite.Geometries;

namespace DripOpt.Host.Plans;

/// <summary>What stands round the map: the title, the north arrow, the scale bar and the key, which flows in rows.</summary>
internal sealed class PlanLegend
{
    /// <summary>The height of the scale bar's row, which is above the key.</summary>
    public const double ScaleRowPx = 40;

    private const double SizePx = 11.5, RowPx = 19, SamplePx = 24, GapPx = 16;
    private const int MostShifts = 36, LongestText = 60;

    private readonly PlanDrawing _drawing;
    private readonly List<Entry[]> _groups = [];

    /// <param name="shows">Whether a layer is drawn.</param>
    public PlanLegend(PlanDrawing drawing, PressureMap? pressures, Func<PlanLayer, bool> shows)
    {
        _drawing = drawing;
        var pipes = drawing.Features.Select(feature => feature.Pipe).OfType<Pipe>().Distinct().ToList();
        bool keyed = pressures is null
            && drawing.Features.GroupBy(feature => feature.Layer).Any(layer => Sizes(layer).Length > 1);
        Keys = pipes.Where(_ => keyed).OrderByDescending(pipe => pipe.DiameterMm)
            .ThenBy(pipe => pipe.Product, StringComparer.Ordinal)
            .Select((pipe, index) => (pipe, KeyOf(index))).ToDictionary();

        if (pressures is not null)
            _groups.AddRange(pressures.Scales.Select(Entry[] (scale) =>
                [new(scale.Heading), .. scale.Classes.Select(band => new Entry(band.Name, PlanLayer.Subunit, band.Pen))]));
        else if (drawing.Design is { } design)
            _groups.Add([.. Shifts(design.Shifts.Count),
                new($"Subunit (and valve) number over shift{(drawing.LateralsDiffer ? " and laterals' size" : "")}")]);
        _groups.Add([.. drawing.Features.GroupBy(feature => feature.Layer)
            .OrderBy(layer => layer.Key is PlanLayer.Field or <= PlanLayer.Contour)
            .ThenBy(layer => layer.Key == PlanLayer.Lateral).ThenBy(layer => layer.Key)
            .Where(layer => layer.Key != PlanLayer.Subunit && shows(layer.Key))
            .Select(layer => new Entry(NameOf(layer.Key, Sizes(layer)), layer.Key, PlanStyle.Of(layer.Key)))]);
        if (keyed)
            _groups.Add([.. Keys.Select(key => new Entry(SizeOf(key.Key, drawing.Units)) { Key = key.Value })]);

        static Pipe[] Sizes(IEnumerable<PlanFeature> features) =>
            [.. features.Select(feature => feature.Pipe).OfType<Pipe>().Distinct()];
    }

    /// <summary>A letter for each pipe, for where its name will not fit; none if each kind of pipe has one size.</summary>
    public IReadOnlyDictionary<Pipe, string> Keys { get; }

    public static string SizeOf(Pipe pipe, DisplayUnits units) => pipe.Product ?? $"Ø {units.Bore.Format(pipe.DiameterMm)}";

    public double HeightPx(double widthPx) => ScaleRowPx + RowPx * (Flow(widthPx).Max(place => place.Row) + 1);

    /// <param name="rowSteps">For each field, one crop row in so many has its laterals drawn.</param>
    public IEnumerable<Mark> Marks(PlanFrame paper, int[] rowSteps)
    {
        var frame = paper.ForLegend();
        var sheet = new Margins(frame, paper.LegendZoom);
        foreach (var (entry, leftPx, row) in Flow(frame.WidthPx - 2 * frame.EdgePx))
        {
            double xPx = frame.EdgePx + leftPx, yPx = frame.LegendTopPx + ScaleRowPx + (row + 0.5) * RowPx;
            if (entry.Pen is { } pen)
                sheet.Add(Sample(sheet, entry.Layer, xPx, yPx), pen with { Opacity = 1 });
            if (entry.Key is { } key)
                sheet.Write(key, xPx, yPx, SizePx, bold: true);
            sheet.Write(entry.Text, xPx + entry.IndentPx, yPx, SizePx);
        }
        string?[] notes =
        [
            frame.PaperScale is null ? null : $"Scale {frame.PaperScale}.",
            _drawing.Design is null || rowSteps.Max() == 1 ? null
                : rowSteps.Min() < rowSteps.Max() ? "Not every row's laterals are drawn."
                : _drawing.Fields.Any(field => field.Crop.LateralsPerRow > 1)
                ? $"The laterals of one row in {rowSteps[0]} are drawn."
                : $"One lateral in {rowSteps[0]} is drawn.",
            _drawing.Farm.Field is RectangleField ? "The field's length is taken to run east." : null,
        ];
        sheet.Write(string.Join(' ', notes.OfType<string>()), DrawScaleBar(sheet, frame) + 40, frame.LegendTopPx + 22, SizePx);
        DrawNorth(sheet, frame.WidthPx - frame.EdgePx - 14, frame.MapTopPx + 12);
        if (frame.PaperScale is not null)
        {
            sheet.Write(TextMark.Shortened(TerminalText.Plain(_drawing.Farm.Name), LongestText), frame.EdgePx, frame.EdgePx + 12,
                20, bold: true);
            sheet.Write(Subtitle(), frame.EdgePx, frame.EdgePx + 36, 13);
            DrawTitleBlock(sheet, frame);
        }
        return sheet.Marks;
    }

    // No letter that reads as a digit, as north or as a shift.
    private static string KeyOf(int index)
    {
        const string Letters = "ABCDEFGHJKLMPQRTUVWXYZ";
        return $"{Letters[index % Letters.Length]}{(index < Letters.Length ? "" : index / Letters.Length)}";
    }

    private static IEnumerable<Entry> Shifts(int count) => Enumerable.Range(1, Math.Min(count, MostShifts))
        .Select(shift => new Entry(count > 9 ? $"S{shift}" : $"Shift {shift}", PlanLayer.Subunit, PlanStyle.OfShift(shift)))
        .Concat(count > MostShifts ? [new("Later shifts repeat these fills.")] : []);

    private static Geometry Sample(Margins sheet, PlanLayer layer, double xPx, double yPx) => layer switch
    {
        PlanLayer.Subunit or PlanLayer.KeepOut => sheet.Box(xPx, yPx - 7, SamplePx, 14),
        >= PlanLayer.Reducer => PlanStyle.Symbol(layer,
            sheet.Frame.ToField(xPx + SamplePx / 2, yPx + (layer == PlanLayer.AirValve ? 6 : 0)), sheet.Frame.MetresPerPx),
        _ => new LineString([sheet.Frame.ToField(xPx + 2, yPx), sheet.Frame.ToField(xPx + SamplePx - 2, yPx)]),
    };

    private static void DrawNorth(Margins sheet, double xPx, double yPx)
    {
        sheet.Write("N", xPx, yPx, 13, bold: true, fromLeft: false);
        foreach (var (sidePx, fill) in new[] { (-7, PlanStyle.Dark), (7, PlanStyle.White) })
            sheet.Add(sheet.Shape((xPx, yPx + 9), (xPx + sidePx, yPx + 39), (xPx, yPx + 32)), new(PlanStyle.Dark, 0.8, fill));
    }

    // In the top right corner, two cells deep, level with the title.
    private void DrawTitleBlock(Margins sheet, PlanFrame frame)
    {
        const double cellPx = 150, rowPx = 22;
        var lines = _drawing.Project;
        for (int at = 0, columns = (lines.Count + 1) / 2; at < lines.Count; at++)
        {
            double xPx = frame.WidthPx - frame.EdgePx - cellPx * (columns - at / 2), yPx = frame.EdgePx + rowPx * (at % 2);
            string text = TextMark.Shortened(TerminalText.Plain(lines[at].Text), LongestText);
            sheet.Add(sheet.Box(xPx, yPx, cellPx, rowPx), new(PlanStyle.Dark, 0.8, PlanStyle.White));
            sheet.Write(lines[at].Label, xPx + 3, yPx + 5, 6);
            sheet.Write(text, xPx + 3, yPx + 15, Math.Min(10, (cellPx - 6) / Math.Max(1, TextMark.WidthPx(text, 1))), bold: true);
        }
    }

    // Returns where it ends.
    private double DrawScaleBar(Margins sheet, PlanFrame frame)
    {
        const int Parts = 4;
        var unit = _drawing.Units.Length;
        double partM = Figures.RoundStep(unit.Value(30 * frame.MetresPerPx)) * unit.Size, partPx = partM / frame.MetresPerPx;
        double leftPx = frame.EdgePx + 4, topPx = frame.LegendTopPx + 19;
        for (int part = 0; part <= Parts; part++)
        {
            if (part < Parts)
                sheet.Add(sheet.Box(leftPx + part * partPx, topPx, partPx, 6),
                    new(PlanStyle.Dark, 0.8, part % 2 == 0 ? PlanStyle.Dark : PlanStyle.White));
            string text = part == Parts ? unit.Brief(part * partM) : Figures.Brief(unit.Value(part * partM));
            if (part % 2 == 0)
                sheet.Write(text, leftPx + part * partPx, topPx - 9, SizePx, fromLeft: false);
        }
        return leftPx + Parts * partPx;
    }

    private string Subtitle()
    {
        string area = _drawing.Units.Area.Format(_drawing.Fields.Sum(one => one.Land.AreaM2));
        if (_drawing.Fields.Count > 1)
            area += $" in {Figures.Count(_drawing.Fields.Count, "field")}";
        return _drawing.Design is not { } design ? area
            : $"Drip irrigation plan: {area}, {Figures.Count(design.Subunits.Count, "subunit")} "
                + $"in {Figures.Count(design.Shifts.Count, "shift")}";
    }

    private string NameOf(PlanLayer layer, Pipe[] sizes) => layer switch
    {
        PlanLayer.Source =>
            _drawing.Design is not { } design ? "Water source" : design.HasPump ? "Source and pump" : "Source, no pump",
        PlanLayer.HeadWorks => "Head works",
        PlanLayer.KeepOut => "Keep-out",
        PlanLayer.Valve => _drawing.Farm.Operation.Regulators ? "Valve with regulator" : "Plain valve",
        PlanLayer.Reducer => "Change of size",
        PlanLayer.AirValve => "Air valve",
        PlanLayer.FlushValve => "Flush valve",
        PlanLayer.FlushManifold => $"Flush manifold{(sizes is [var one] ? $": {SizeOf(one, _drawing.Units)}" : "")}",
        PlanLayer.Existing => $"Existing main{(sizes is [var old] ? $": {SizeOf(old, _drawing.Units)}" : "")}",
        PlanLayer.Field => "Boundary",
        _ when sizes is [var only] => $"{layer}: {SizeOf(only, _drawing.Units)}",
        _ => $"{layer}",
    };

    private IEnumerable<(Entry Entry, double LeftPx, int Row)> Flow(double widthPx)
    {
        int row = 0;
        foreach (var group in _groups)
        {
            double leftPx = 0;
            foreach (var entry in group)
            {
                double entryPx = entry.IndentPx + TextMark.WidthPx(entry.Text, SizePx);
                if (leftPx > 0 && leftPx + entryPx > widthPx)
                    (leftPx, row) = (0, row + 1);
                yield return (entry, leftPx, row);
                leftPx += entryPx + GapPx;
            }
            row++;
        }
    }

    private sealed record Entry(string Name, PlanLayer Layer = PlanLayer.Legend, Pen? Pen = null)
    {
        public string? Key { get; init; }
        public string Text => TextMark.Shortened(TerminalText.Plain(Name), 80);
        public double IndentPx => Pen is not null ? SamplePx + 5 : Key is not null ? TextMark.WidthPx(Key, SizePx) + 5 : 0;
    }

    // Marks placed in the sheet's pixels.
    private sealed record Margins(PlanFrame Frame, double Zoom)
    {
        public List<Mark> Marks { get; } = [];

        public void Add(Geometry shape, Pen pen) =>
            Marks.Add(new ShapeMark(PlanLayer.Legend, shape, pen with { WidthPx = pen.WidthPx * Zoom }));

        public void Write(string text, double xPx, double yPx, double sizePx, bool bold = false, bool fromLeft = true)
        {
            var at = Frame.ToField(xPx, yPx);
            if (text.Length > 0)
                Marks.Add(new TextMark(PlanLayer.Legend, text, at, sizePx * Zoom) { Bold = bold, FromLeft = fromLeft });
        }

        public Polygon Shape(params (double X, double Y)[] corners) =>
            new(new([.. corners.Append(corners[0]).Select(corner => Frame.ToField(corner.X, corner.Y))]));

        public Polygon Box(double xPx, double yPx, double widthPx, double heightPx) =>
            Shape((xPx, yPx), (xPx + widthPx, yPx), (xPx + widthPx, yPx + heightPx), (xPx, yPx + heightPx));
    }
}
