using System.Globalization;
using System.Text;
using System.Xml.Linq;
using DripOpt.Host.Output;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace DripOpt.Host.Charts;

/// <summary>Draws a <see cref="LineChart"/> with OxyPlot.</summary>
internal static class ChartPainter
{
    private const int LongestText = 90;

    // Okabe and Ito's colours for colour-blind readers, less the yellow, which is faint on white.
    private static readonly OxyColor[] Colours =
        [.. new[] { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000" }.Select(OxyColor.Parse)];

    private static readonly MarkerType[] Shapes = [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];
    private static readonly LineStyle[] Dashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot];
    private static readonly OxyColor Ink = OxyColor.Parse("#222222"), Grey = OxyColor.Parse("#777777");

    public static ChartPicture Draw(LineChart chart)
    {
        var points = chart.Series.SelectMany(series => series.Points).Concat(chart.Marks.Select(mark => mark.At))
            .Where(point => double.IsFinite(point.X + point.Y)).DefaultIfEmpty().ToList();
        var x = Axis(AxisPosition.Bottom, chart.XTitle, points.Min(point => point.X), points.Max(point => point.X), 0.03);
        var y = Axis(AxisPosition.Left, chart.YTitle, Math.Min(chart.YFromZero ? 0 : double.MaxValue, points.Min(point => point.Y)),
            points.Max(point => point.Y), chart.Marks.Count > 0 ? 0.12 : 0.05);
        x.MinimumMajorStep = chart.WholeX ? 1 : 0;
        var model = new PlotModel
        {
            Title = chart.Title is null ? null : Plain(chart.Title),
            TitleFontSize = 15,
            DefaultFontSize = 13,
            TextColor = Ink,
            Background = OxyColors.White,
            Culture = CultureInfo.InvariantCulture,
            PlotAreaBorderThickness = new(0),
            Padding = new(8, 10, 18, 8),
            Axes = { x, y },
        };
        int drawn = 0;
        foreach (var series in chart.Series)
            model.Series.Add(Line(series, series.IsReference ? 0 : drawn++));
        foreach (var mark in chart.Marks)
            model.Annotations.Add(Ring(mark, x, y));
        if (chart.Series.Count > 1)
            model.Legends.Add(new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendSymbolLength = 26,
                // OxyPlot takes long names to be narrower than they are.
                LegendItemSpacing = 12 + 1.5 * chart.Series.Max(series => Math.Min(series.Name.Length, LongestText)),
                LegendPadding = 2,
                LegendLineSpacing = 4,
            });

        var exporter = new SvgExporter { Width = chart.Width, Height = chart.Height, UseVerticalTextAlignmentWorkaround = true };
        exporter.TextMeasurer = new TextMeasurer();
        return new(ForPages(exporter.ExportToString(model), chart), chart.Width, chart.Height,
            point => new(x.Transform(point.X), y.Transform(point.Y)));
    }

    private static LinearAxis Axis(AxisPosition position, string title, double least, double most, double margin)
    {
        // A level line still needs a range, and rounding noise must not be blown up into a shape.
        double size = Math.Max(Math.Abs(least), Math.Abs(most));
        double room = most - least > 1e-4 * size ? margin * (most - least) : size > 0 ? 0.05 * size : 1;
        var axis = new LinearAxis
        {
            Position = position,
            Title = Plain(title),
            Minimum = least == 0 ? 0 : least - room,
            Maximum = most + room,
            IntervalLength = position == AxisPosition.Bottom ? 70 : 42,
            AxisTitleDistance = 12,
            AxislineStyle = LineStyle.Solid,
            AxislineColor = Grey,
            TicklineColor = Grey,
            MajorTickSize = 4,
            MinorTickSize = 0,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColor.Parse("#E6E6E6"),
        };
        axis.LabelFormatter = value =>
            Figures.Fixed(value, (int)Math.Clamp(-Math.Floor(Math.Log10(axis.ActualMajorStep) + 1e-9), 0, 12));
        return axis;
    }

    private static LineSeries Line(ChartSeries series, int index)
    {
        var colour = series.IsReference ? Grey : Colours[index % Colours.Length];
        var line = new LineSeries
        {
            Title = series.Name.Length > 0 ? Plain(series.Name) : null,
            Color = colour,
            StrokeThickness = series.IsReference ? 1.25 : 2,
            LineStyle = series.IsReference ? LineStyle.Dash : Dashes[index / Colours.Length % Dashes.Length],
            LineJoin = LineJoin.Round,
            MarkerType = series.Markers ? Shapes[index % Shapes.Length] : MarkerType.None,
            MarkerFill = colour,
            MarkerSize = 3.5,
            MinimumSegmentLength = 1,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        line.Points.AddRange(series.Points.Select(point => new DataPoint(point.X, point.Y)));
        return line;
    }

    // The label goes under the ring, since what is marked is mostly a least value, and leans away from the nearer side.
    private static PointAnnotation Ring(ChartMark mark, Axis x, Axis y)
    {
        double across = (mark.At.X - x.Minimum) / (x.Maximum - x.Minimum), up = (mark.At.Y - y.Minimum) / (y.Maximum - y.Minimum);
        return new()
        {
            X = mark.At.X,
            Y = mark.At.Y,
            Text = Plain(mark.Label),
            FontWeight = FontWeights.Bold,
            Size = 8,
            TextMargin = 3,
            Fill = OxyColors.Transparent,
            Stroke = Ink,
            StrokeThickness = 1.5,
            TextHorizontalAlignment = across < 0.25 ? HorizontalAlignment.Left
                : across > 0.75 ? HorizontalAlignment.Right : HorizontalAlignment.Center,
            TextVerticalAlignment = up is < 0.08 or > 0.85 ? VerticalAlignment.Bottom : VerticalAlignment.Top,
        };
    }

    // XML cannot hold control characters, and OxyPlot takes ^{ and _{ as markup: a word joiner, which is not drawn, parts them.
    private static string Plain(string text)
    {
        var runes = text.EnumerateRunes()
            .Select(rune => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? new Rune(' ') : rune).ToList();
        return string.Concat(runes.Take(LongestText)).Replace("{", "\u2060{", StringComparison.Ordinal)
            + (runes.Count > LongestText ? "…" : "");
    }

    // The axes hold all the data, so nothing needs clipping, and the clip paths' ids would clash between charts on one page.
    private static string ForPages(string document, LineChart chart)
    {
        var svg = XDocument.Parse(document).Root!;
        svg.Descendants(svg.Name.Namespace + "defs").Remove();
        svg.Descendants().Attributes("clip-path").Remove();
        svg.Descendants().Attributes("font-family").Remove();
        svg.SetAttributeValue("font-family", "Helvetica, Arial, sans-serif");
        svg.SetAttributeValue("viewBox", $"0 0 {chart.Width} {chart.Height}");
        svg.SetAttributeValue("style", "max-width:100%;height:auto");
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", Plain(chart.Description));
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    // OxyPlot's own measure is about a quarter short of Helvetica and Arial, so legends and axis titles would overlap.
    private sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.55 * fontSize * (text?.Length ?? 0), base.MeasureText(text, fontFamily, fontSize, fontWeight).Height);
    }
}
