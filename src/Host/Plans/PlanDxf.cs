using System.Text;
using DripOpt.Host.Fields;
using DripOpt.Host.Fields.Coordinates;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Triangulate.Polygon;

namespace DripOpt.Host.Plans;

/// <summary>
/// A sheet as DXF release 12, which every CAD program reads: full size, with a layer for each kind of pipe and for each shift's
/// fill. It is in the site's own map grid, or without one in metres or feet east and north of the field's origin.
/// </summary>
internal sealed class PlanDxf
{
    // Black on any background, where colour 7 would be white on a pale fill.
    private const int OnFill = 250;

    // A grid that stretches lengths by more than this, as a web map's does, is no use for setting out.
    private const double MostStretch = 0.02;

    private readonly StringBuilder _text = new();
    private readonly PlanFrame _frame;
    private readonly Func<PlanPoint, PlanPoint> _place;
    private readonly double _unitM, _turnDeg;

    // That of the map grid, if the drawing is in one.
    private readonly string? _gridName;

    private PlanDxf(PlanSheet sheet)
    {
        (_frame, _unitM) = (sheet.Frame, sheet.Drawing.Units.Length.Size);
        _place = at => new(at.XM / _unitM, at.YM / _unitM);
        if (sheet.Drawing.Anchor is not { } anchor || Projection.GridOf(anchor) is not { } grid)
            return;
        PlanPoint OnGrid(PlanPoint at) => grid.FromMap(anchor.ToMap(at));
        var (origin, east) = (OnGrid(default), OnGrid(new(1, 0)));
        if (!(Math.Abs(origin.DistanceM(east) * grid.System.Unit - 1) <= MostStretch))
            return;
        (_place, _unitM) = (OnGrid, grid.System.Unit);
        _gridName = Wording.Shorten(string.Concat(grid.System.Name.Where(letter => !char.IsControl(letter))));
        _turnDeg = 180 * double.Atan2Pi(east.YM - origin.YM, east.XM - origin.XM);
    }

    public static string Write(PlanSheet sheet)
    {
        var dxf = new PlanDxf(sheet);
        var marks = sheet.Layers.SelectMany(layer => layer).ToList();
        dxf.Header();
        dxf.Tables(marks);
        dxf.Put((0, "SECTION"), (2, "ENTITIES"));
        var land = sheet.Drawing.Land;
        foreach (var mark in marks)
        {
            if (mark is TextMark text)
                dxf.Text(text, sheet.Drawing.Design is not null && land.Contains(new Point(text.At)) ? OnFill : 7);
            else
                dxf.Shape((ShapeMark)mark);
        }
        dxf.Put((0, "ENDSEC"), (0, "EOF"));
        return dxf._text.ToString();
    }

    private static string LayerOf(Mark mark) => mark.Layer.ToString().ToUpperInvariant();

    private static string FillLayerOf(ShapeMark mark) =>
        mark is { Layer: PlanLayer.Subunit, Feature.Shift: { } shift } ? $"SHIFT-{shift}" : LayerOf(mark);

    // DXF text is ASCII in which %%, ^ and \ begin codes.
    private static string Escaped(string text) => string.Concat(text.Select(letter => letter switch
    {
        '%' when text.Contains("%%", StringComparison.Ordinal) => "%%%",
        '^' => "^ ",
        '\\' or > '~' => $"\\U+{(int)letter:X4}",
        _ => letter.ToString(),
    }));

    private void Header()
    {
        if (_gridName is not null)
            Put((999, Escaped($"Coordinates: {_gridName}")));
        Put((0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009"), (9, "$DWGCODEPAGE"), (3, "ANSI_1252"));
        Put((9, "$INSUNITS"), (70, _unitM == 1 ? 6 : LengthUnits.AreAlike(_unitM, LengthUnits.FootM) ? 2 : 0));
        PlanPoint[] corners = [.. from x in (double[])[0, _frame.WidthPx]
                                  from y in (double[])[0, _frame.HeightPx]
                                  select _place(_frame.ToField(x, y).ToPlan())];
        Put((9, "$EXTMIN"), (10, corners.Min(at => at.XM)), (20, corners.Min(at => at.YM)));
        Put((9, "$EXTMAX"), (10, corners.Max(at => at.XM)), (20, corners.Max(at => at.YM)), (0, "ENDSEC"));
    }

    private void Tables(List<Mark> marks)
    {
        var layers = marks.Select(mark => (Name: LayerOf(mark), Colour: PlanStyle.Of(mark.Layer).Line?.Cad ?? 7))
            .Concat(marks.OfType<ShapeMark>().Select(mark => (Name: FillLayerOf(mark), Colour: mark.Pen.Fill?.Cad ?? 7)))
            .DistinctBy(layer => layer.Name).ToList();
        Put((0, "SECTION"), (2, "TABLES"));
        Put((0, "TABLE"), (2, "VPORT"), (70, 1), (0, "VPORT"), (2, "*ACTIVE"), (70, 0), (10, 0.0), (20, 0.0), (11, 1.0),
            (21, 1.0));
        Position(_frame.ToField(_frame.WidthPx / 2, _frame.HeightPx / 2), corner: 2);
        Put((40, Size(_frame.HeightPx)), (41, _frame.WidthPx / _frame.HeightPx), (0, "ENDTAB"));
        Put((0, "TABLE"), (2, "LTYPE"), (70, 1), (0, "LTYPE"), (2, "CONTINUOUS"), (70, 0), (3, "Solid line"), (72, 65), (73, 0),
            (40, 0.0));
        Put((0, "ENDTAB"), (0, "TABLE"), (2, "LAYER"), (70, layers.Count));
        foreach (var (name, colour) in layers)
            Put((0, "LAYER"), (2, name), (70, 0), (62, colour), (6, "CONTINUOUS"));
        Put((0, "ENDTAB"), (0, "TABLE"), (2, "STYLE"), (70, 1), (0, "STYLE"), (2, "STANDARD"), (70, 0));
        Put((40, 0.0), (41, 1.0), (50, 0.0), (71, 0), (42, 1.0), (3, "arial.ttf"), (4, ""), (0, "ENDTAB"), (0, "ENDSEC"));
    }

    private void Shape(ShapeMark mark)
    {
        // Release 12 has no hatch, so a fill is made of triangles.
        if (mark.Pen.Fill is { } fill && fill != PlanStyle.White)
        {
            foreach (var triangle in PolygonExtracter.GetPolygons(PolygonTriangulator.Triangulate(mark.Shape)))
            {
                Put((0, "SOLID"), (8, FillLayerOf(mark)), (62, fill.Cad));
                for (int corner = 0; corner < 4; corner++)
                    Position(triangle.Coordinates[Math.Min(corner, 2)], corner);
            }
        }
        foreach (var line in LinearComponentExtracter.GetLines(mark.Shape))
            Line(mark, line.Coordinates, closed: line is LinearRing);
    }

    private void Line(ShapeMark mark, Coordinate[] points, bool closed)
    {
        bool isLateral = mark.Layer == PlanLayer.Lateral;
        Put((0, isLateral ? "LINE" : "POLYLINE"), (8, LayerOf(mark)));
        if (mark.Layer == PlanLayer.Legend)
            Put((62, mark.Pen.Line?.Cad ?? 7));
        if (isLateral)
        {
            Position(points[0]);
            Position(points[1], corner: 1);
            return;
        }
        double width = closed || mark.Pen.WidthPx < 1.1 ? 0 : Size(mark.Pen.WidthPx);
        Put((66, 1), (10, 0.0), (20, 0.0), (30, 0.0), (70, closed ? 1 : 0), (40, width), (41, width));
        foreach (var point in points.SkipLast(closed ? 1 : 0))
        {
            Put((0, "VERTEX"), (8, LayerOf(mark)));
            Position(point);
        }
        Put((0, "SEQEND"), (8, LayerOf(mark)));
    }

    // A text's height is that of its capitals, and its value may not pass 255 bytes.
    private void Text(TextMark text, int colour)
    {
        string value = Enumerable.Range(0, 256).Select(cut => Escaped(TextMark.Shortened(text.Text, text.Text.Length - cut)))
            .First(form => form.Length <= 255);
        Put((0, "TEXT"), (8, LayerOf(text)), (62, colour));
        Position(text.At);
        Put((40, Size(0.7 * text.SizePx)), (1, value), (50, text.AngleDeg + _turnDeg), (72, text.FromLeft ? 0 : 1));
        Position(text.At, corner: 1);
        Put((73, 2));
    }

    private double Size(double px) => px * _frame.MetresPerPx / _unitM;

    private void Position(Coordinate at, int corner = 0)
    {
        var (x, y) = _place(at.ToPlan());
        Put((10 + corner, x), (20 + corner, y));
    }

    private void Put(params ReadOnlySpan<(int Code, object Value)> groups)
    {
        foreach (var (code, value) in groups)
            _text.Append($"{code,3}\r\n{(value is double number ? number.ToString("0.0###") : value)}\r\n");
    }
}
