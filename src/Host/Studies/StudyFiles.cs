using DripOpt.Host.Designs;
using DripOpt.Host.Output;
using DripOpt.Host.Reports;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Studies;

namespace DripOpt.Host.Studies;

/// <summary>What the report shows.</summary>
/// <param name="Pictures">The charts, as SVG.</param>
internal sealed record StudyPage(Study Study, StudyTables Tables, IReadOnlyList<string> Pictures);

/// <summary>A study's deliverables, made in memory.</summary>
internal static class StudyFiles
{
    public static IReadOnlyList<OutputFile> Of(Study study, DisplayUnits units)
    {
        var tables = new StudyTables(study, units);
        var charts = new StudyCharts(study, units).All().Select(chart => (chart.FileName, chart.Chart.Draw().Svg)).ToList();
        var page = new StudyPage(study, tables, [.. charts.Select(chart => chart.Svg)]);
        return
        [
            new("study.json", StudyJson.Of(study)),
            Table(study, tables, units),
            .. charts.Select(chart => OutputFile.Text(chart.FileName, chart.Svg)),
            OutputFile.Text("study.html", Html.Render<StudyReport>(page)),
        ];
    }

    private static OutputFile Table(Study study, StudyTables tables, DisplayUnits units)
    {
        List<(string Heading, Func<int, object?> Cell)> columns = [("Point", index => index + 1)];
        foreach (var (axis, key) in study.Plan.Axes.Select(each => each.Key).Index())
        {
            // Numbers stay numbers for a spreadsheet, with their unit in the heading.
            columns.Add(StudyAxis.Scale(study.Points.Select((_, index) => tables.Value(index, axis))) is var (numbers, unit)
                ? (unit.Length > 0 ? $"{key} ({unit})" : key, index => numbers[index])
                : (key, index => tables.Value(index, axis)));
        }
        columns.Add(("Status", index => StudyTables.Status(study.Points[index])));
        columns.Add(("Cheapest", index => study.IsCheapest(index) ? "yes" : null));
        Figure("Total", units.Money, point => point.Design!.Cost.Total);
        Figure("Capital", units.Money, point => point.Design!.Cost.Capital);
        Figure("Energy", units.Money, point => point.Design!.Cost.Energy);
        Figure("Lower bound", units.Money, point => point.Design!.Cost.LowerBound);
        Figure("By area", units.MoneyPerArea, point => point.CostPerM2);
        if (study.Curve.Count > 0)
            columns.Add((units.Money.Heading("One more point"), index => Rounded(units.Money, study.NextPointCost(index))));
        Count("Shifts", point => point.Design!.Shifts);
        Count("Subunits", point => point.Design!.Subunits);
        Count("Submains", point => point.Design!.Grid?.Submains);
        Count("Rows", point => point.Design!.Grid?.Rows);
        Figure("Emitter head", units.Head, point => point.Design!.Operation.EmitterHeadM);
        Figure("Flow", units.Flow, point => point.Design!.Operation.FlowM3h);
        Figure("Total head", units.Head, point => point.Design!.Operation.TotalHeadM);
        Figure("Power", units.Power, point => point.Design!.Operation.PowerKw);
        Figure("Hours a day", DisplayUnit.Hours, point => point.Design!.Operation.HoursPerDay);
        foreach (var kind in Enum.GetValues<PipeKind>().Where(_ => study.Points.Any(point => point.DiametersMm is not null)))
            Figure($"{kind}", units.Bore, point => point.DiametersMm?[kind]);
        Count("Check", point => point.CheckPassed ? "passed" : "failed");
        Figure("Gap", DisplayUnit.Percent, point => point.Design!.Cost.Gap);
        Count("Bound covers", point => point.Design!.Cost.Gap is null ? null : ResultJson.Name(point.BoundCovers));
        columns.Add(("Notes",
            index => string.Join(' ', study.Points[index].Reasons.Concat(study.Points[index].Warnings).Select(units.Word))));
        return Csv.File("study.csv", [.. columns.Select(column => column.Heading)],
            study.Points.Select((_, index) => (IReadOnlyList<object?>)[.. columns.Select(column => column.Cell(index))]));

        void Count(string heading, Func<StudyPoint, object?> cell) =>
            columns.Add((heading, index => study.Points[index].Design is null ? null : cell(study.Points[index])));

        void Figure(string name, DisplayUnit unit, Func<StudyPoint, double?> quantity) =>
            Count(unit.Heading(name), point => Rounded(unit, quantity(point)));
    }

    private static double? Rounded(DisplayUnit unit, double? quantity) =>
        quantity is { } value ? Math.Round(unit.Value(value), unit.Decimals + 2) : null;
}
