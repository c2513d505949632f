using DripOpt.Host.Charts;
using DripOpt.Host.Output;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Checking;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Reports.Sections;

/// <summary>The report's charts, as SVG.</summary>
internal static class DesignCharts
{
    private const int Width = 900, Height = 290;

    public static string GradeLine(GradeLine line, DisplayUnits units)
    {
        var points = line.Points;
        // Each pipe's line starts where the one before it ends. A riser is only a step, drawn with its lateral.
        var pipes = Enumerable.Range(1, points.Count - 1)
            .GroupBy(i => points[i].Part == PipeKind.Riser ? PipeKind.Lateral : points[i].Part)
            .Select(pipe => new ChartSeries(pipe.Key == PipeKind.Auxiliary ? "Valve, auxiliary" : pipe.Key.ToString(),
                [.. pipe.Prepend(pipe.First() - 1).Select(i => At(points[i], points[i].TotalHeadM))]));
        var ground = new ChartSeries("Ground", [.. points.Select(point => At(point, point.GroundM))]) { IsReference = true };
        return new LineChart("The hydraulic grade line and the ground", units.Length.Heading("Distance along the pipes"),
            units.Elevation.Heading("Elevation"), [.. pipes, ground])
        {
            Marks = [new(At(points[^1], points[^1].TotalHeadM),
                $"{units.Head.Format(points[^1].TotalHeadM - points[^1].GroundM)} at the emitter")],
            Width = Width,
            Height = Height,
        }.Draw().Svg;

        ChartPoint At(GradePoint point, double heightM) => new(units.Length.Value(point.DistanceM), units.Elevation.Value(heightM));
    }

    public static string LongSection(LongSection section, DisplayUnits units)
    {
        var points = section.Points;
        ChartSeries[] lines =
        [
            Line("Pipes allow", point => point.AllowedM ?? double.NaN),
            Line("At rest", _ => section.RestingM),
            Line("Running", point => point.GradeM),
            Line("Ground", point => point.GroundM) with { IsReference = true },
        ];
        return new LineChart("Long section of the mains", units.Length.Heading("Distance from the source"),
            units.Elevation.Heading("Elevation"), [.. lines.Skip(points.Any(point => point.AllowedM is not null) ? 0 : 1)])
        {
            Marks = [.. points.Index().GroupBy(one => one.Item.Pipe).Select(alike => alike.ElementAt(alike.Count() / 2).Item)
                .Select(point => new ChartMark(At(point, point.GroundM), Phrases.Size(point.Pipe, units)))],
            Width = Width,
            Height = Height + 60,
        }.Draw().Svg;

        ChartSeries Line(string name, Func<SectionPoint, double> heightM) =>
            new(name, [.. points.Select(point => At(point, heightM(point)))]);

        ChartPoint At(SectionPoint point, double heightM) => new(units.Length.Value(point.DistanceM), units.Elevation.Value(heightM));
    }

    public static string PumpCurve(CatalogPump pump, CheckReport check, DisplayUnits units)
    {
        var curve = new ChartSeries(pump.Name, [.. pump.Curve.Select(point => At(point.FlowM3h, point.HeadM))]);
        ChartSeries[] estimate = pump.ShutOffWarning is null ? []
            : [new("Estimated", [.. pump.WholeCurve.Take(2).Select(point => At(point.FlowM3h, point.HeadM))])];
        var shifts = new ChartSeries("Shifts",
            [.. check.Shifts.SelectMany(shift => new[] { At(shift.FlowM3h, shift.PumpHeadM), At(double.NaN, double.NaN) })])
        {
            Markers = true,
        };
        return new LineChart("The pump's curve and each shift's operating point", units.Flow.Heading("Flow"),
            units.Head.Heading("Total head"), [curve, shifts, .. estimate])
        {
            YFromZero = true,
            Width = Width,
            Height = Height,
        }.Draw().Svg;

        ChartPoint At(double flowM3h, double headM) => new(units.Flow.Value(flowM3h), units.Head.Value(headM));
    }
}
