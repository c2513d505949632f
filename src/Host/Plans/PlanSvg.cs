using System.Text;
using System.Xml.Linq;
using DripOpt.Host.Output;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace DripOpt.Host.Plans;

/// <summary>
/// A sheet as one svg element, for a file or a page. It has no style sheet and no script.
/// The root's <c>data-to-field</c> is the matrix "a b c d e f" from viewBox units to metres east and north, and
/// <c>data-to-map</c> the one to longitude and latitude. The group <c>.map</c> holds all but the legend. Each feature has
/// a <c>title</c> in the reader's units, and <c>data-kind</c> with whichever of subunit, reach and shift it belongs to.
/// </summary>
internal static class PlanSvg
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly string[] Hatchings = ["M-2 2l4-4M0 8l8-8M6 10l4-4", "M-2 6l4 4M0 0l8 8M6-2l4 4", "M4 0v8"];

    /// <param name="described">False leaves out titles and data, and joins shapes that look alike: a far smaller picture.</param>
    public static string Write(PlanSheet sheet, bool described = true)
    {
        var frame = sheet.Frame;
        var layers = sheet.Layers.ToLookup(layer => layer.Key == PlanLayer.Legend, layer => Element("g",
            Attribute("class", layer.Key.ToString().ToLowerInvariant()),
            Attribute("pointer-events", layer.Key is PlanLayer.Label or PlanLayer.Lateral or PlanLayer.Contour ? "none" : null),
            layer.Key == PlanLayer.Label ? Halo() : null,
            Joined(layer).Where(shape => shape.Pen.Cased)
                .Select(shape => Shape(shape with { Pen = new(PlanStyle.White, 1.6 * shape.Pen.WidthPx) }, frame)),
            (described ? layer.OfType<ShapeMark>() : Joined(layer)).Select(shape => Shape(shape, frame)),
            layer.OfType<TextMark>().Select(text => Text(text, frame))));
        return Element("svg",
            Attribute("viewBox", $"0 0 {frame.WidthPx:0.##} {frame.HeightPx:0.##}"),
            Attribute("width", frame.PaperScale is null ? $"{frame.WidthPx}" : $"{frame.WidthPx / PlanFrame.PxPerMm:0.##}mm"),
            Attribute("height", frame.PaperScale is null ? $"{frame.HeightPx}" : $"{frame.HeightPx / PlanFrame.PxPerMm:0.##}mm"),
            Attribute("class", "plan"),
            Attribute("role", "img"),
            Attribute("aria-label", $"Plan of {TerminalText.Plain(sheet.Drawing.Farm.Name)}"),
            Attribute("data-to-field", $"{frame.MetresPerPx:R} 0 0 {-frame.MetresPerPx:R} {frame.Origin.X:R} {frame.Origin.Y:R}"),
            Attribute("data-to-map", ToMap(sheet)),
            Attribute("font-family", "Arial, Helvetica, sans-serif"),
            Attribute("stroke-linejoin", "round"),
            Attribute("fill-rule", "evenodd"),
            Patterns(sheet),
            Element("rect", Attribute("width", "100%"), Attribute("height", "100%"), Attribute("fill", "#fff")),
            Element("g", Attribute("class", "map"), layers[false]),
            layers[true]).ToString(SaveOptions.DisableFormatting);
    }

    private static IEnumerable<ShapeMark> Joined(IGrouping<PlanLayer, Mark> layer) => layer.OfType<ShapeMark>()
        .GroupBy(mark => mark.Pen, (pen, marks) =>
            new ShapeMark(layer.Key, new GeometryCollection([.. marks.Select(mark => mark.Shape)]), pen));

    private static XAttribute?[] Halo() =>
        [Attribute("stroke", "#fff"), Attribute("stroke-opacity", 0.65), Attribute("stroke-width", 2.2),
            Attribute("paint-order", "stroke")];

    // The tangent at the map's centre: within a few decimetres over a square of 2 km.
    private static string? ToMap(PlanSheet sheet)
    {
        if (sheet.Drawing.Anchor is not { } anchor)
            return null;
        var frame = sheet.Frame;
        double x = frame.WidthPx / 2, y = (frame.MapTopPx + frame.LegendTopPx) / 2;
        var (centre, right, down) = (At(x, y), At(x + 1, y), At(x, y + 1));
        double a = right.LongitudeDeg - centre.LongitudeDeg, b = right.LatitudeDeg - centre.LatitudeDeg;
        double c = down.LongitudeDeg - centre.LongitudeDeg, d = down.LatitudeDeg - centre.LatitudeDeg;
        return $"{a:R} {b:R} {c:R} {d:R} {centre.LongitudeDeg - a * x - c * y:R} {centre.LatitudeDeg - b * x - d * y:R}";

        Model.Fields.MapPoint At(double xPx, double yPx) => anchor.ToMap(new(frame.ToField(xPx, yPx).X, frame.ToField(xPx, yPx).Y));
    }

    // A pattern's id says all about it, so plans on one page may repeat it.
    private static string PatternId(Pen pen) => $"hatch{pen.Hatch}-{pen.Fill?.Rgb[1..]}";

    private static IEnumerable<XElement> Patterns(PlanSheet sheet) => sheet.Layers.SelectMany(layer => layer).OfType<ShapeMark>()
        .Select(mark => mark.Pen).Where(pen => pen.Hatch > 0).DistinctBy(PatternId).Select(pen => Element("pattern",
            Attribute("id", PatternId(pen)), Attribute("width", 8), Attribute("height", 8),
            Attribute("patternUnits", "userSpaceOnUse"),
            Element("path", Attribute("d", "M0 0h8v8H0z"), Attribute("fill", pen.Fill?.Rgb)),
            Element("path", Attribute("d", Hatchings[pen.Hatch - 1]), Attribute("stroke", "#fff"), Attribute("stroke-width", 2))));

    private static XElement? Shape(ShapeMark mark, PlanFrame frame)
    {
        var (pen, feature) = (mark.Pen, mark.Feature);
        return mark.Shape.IsEmpty ? null : Element("path",
            Attribute("d", Path(mark.Shape, frame)),
            Attribute("fill", pen.Hatch > 0 ? $"url(#{PatternId(pen)})" : pen.Fill?.Rgb ?? "none"),
            Attribute("stroke", pen.Line?.Rgb),
            Attribute("stroke-width", pen.Line is null ? null : Math.Round(pen.WidthPx, 2)),
            Attribute("stroke-dasharray", pen.Dashes),
            Attribute("stroke-linecap", mark.Layer is PlanLayer.Main or PlanLayer.Submain ? "round" : null),
            Attribute("opacity", pen.Opacity < 1 ? pen.Opacity : null),
            Attribute("pointer-events", feature?.Layer == PlanLayer.Subunit ? "all" : null),
            feature?.Data().Where(pair => pair.Key is "kind" or "subunit" or "reach" or "shift")
                .Select(pair => Attribute($"data-{pair.Key}", pair.Value)),
            feature is null || mark.Layer is PlanLayer.Lateral or PlanLayer.Contour ? null
                : Element("title", string.Join('\n',
                    feature.Description().Select(line => $"{line.Label}: {line.Text}").Prepend(feature.Name))));
    }

    /// <summary>A shape as the data of an SVG path.</summary>
    public static string Path(Geometry shape, PlanFrame frame)
    {
        var path = new StringBuilder();
        foreach (var line in LinearComponentExtracter.GetLines(shape))
        {
            var points = line.Coordinates;
            for (int i = 0; i < points.Length - (line is LinearRing ? 1 : 0); i++)
            {
                var (x, y) = frame.ToSheet(points[i]);
                path.Append($"{(i == 0 ? 'M' : ' ')}{x:0.##} {y:0.##}");
            }
            path.Append(line is LinearRing ? "z" : "");
        }
        return path.ToString();
    }

    private static XElement Text(TextMark text, PlanFrame frame)
    {
        var (x, y) = frame.ToSheet(text.At);
        return Element("text",
            Attribute("x", $"{x:0.#}"),
            Attribute("y", $"{y + 0.35 * text.SizePx:0.#}"),
            Attribute("font-size", Math.Round(text.SizePx, 1)),
            Attribute("font-weight", text.Bold ? "bold" : null),
            Attribute("text-anchor", text.FromLeft ? null : "middle"),
            Attribute("fill", text.Ink.Rgb),
            Attribute("transform", Math.Abs(text.AngleDeg) < 0.05 ? null : $"rotate({-text.AngleDeg:0.#} {x:0.#} {y:0.#})"),
            text.Text);
    }

    private static XElement Element(string name, params object?[] content) => new(Svg + name, content);

    private static XAttribute? Attribute(string name, object? value) => value is null ? null : new(name, value);
}
