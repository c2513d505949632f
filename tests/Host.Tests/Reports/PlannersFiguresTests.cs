using System.Net;
using DripOpt.Host.Cases;
using DripOpt.Host.Output;
using DripOpt.Host.Plans;
using DripOpt.Host.Reports;
using DripOpt.Host.Reports.Tables;
using DripOpt.Host.Tests.Cases;
using DripOpt.Solvers;

namespace DripOpt.Host.Tests.Reports;

/// <summary>The figures that a planner holds against each other, on a farm that presets fill in.</summary>
public class PlannersFiguresTests
{
    // A hectare, with 0.16 ha kept out of its middle.
    private static readonly LoadedCase Farm = CaseReader.ReadText($$$"""
        format: 2
        presets: {crop: wine grapes, prices: metric}
        fields:
          - {name: West, length: 100 m, width: 80 m, corner: {x: 0 m, y: 0 m}}
          - {name: East, length: 25 m, width: 80 m, corner: {x: 105 m, y: 0 m}}
        site: {keepOut: {{{WholeFarms.Inline("yard.csv", "x (m),y (m)\n30,20\n70,20\n70,60\n30,60\n")}}} }
        crop: {referenceEt: 6 mm/day, rootDepth: 0.8 m}
        water: {type: hydrant, availableFlow: 30 m3/h, pressure: 3.5 bar, staticPressure: 4 bar, location: {x: 102 m, y: 0 m}}
        """);

    private static readonly Lazy<DesignResult> Result = new(() => FarmDesigner.Design(Farm.Farm));

    private static DesignDocument In(DisplayUnits units) => new(Farm, Result.Value, units);

    [Fact]
    public void A_presets_value_is_marked_as_assumed_and_not_as_a_default()
    {
        var rows = In(DisplayUnits.Metric).FieldInputs().Rows.ToDictionary(row => row.Cells[1], row => row.Cells[2]);
        Assert.Equal(["2.5 m (assumed)", "0.7 (assumed)", "90 % (default)", "0.8 m"],
            [rows["Lateral spacing"], rows["Crop coefficient"], rows["Least emission uniformity"], rows["Root depth"]]);
    }

    [Fact]
    public void The_defaults_have_units_and_no_price_that_the_design_does_not_pay()
    {
        string report = WebUtility.HtmlDecode(In(DisplayUnits.Us).Text("report.html"));
        Assert.Contains("Emitter price: 0.06 EUR", report);
        Assert.Contains("Trench: 0.914 EUR per ft", report);
        Assert.Matches(@"Control head loss: [\d.]+ psi", report);
        Assert.All(["Valve price", "Valve loss", "Energy price", "Pump, per horsepower", "Shut-off head"],
            unused => Assert.DoesNotContain($"{unused}:", report));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_row_of_the_order_list_multiplies_out(bool isUs)
    {
        var priced = In(isUs ? DisplayUnits.Us : DisplayUnits.Metric).OrderTable().Rows.Where(row => row.Cells[4].Length > 0).ToList();
        Assert.NotEmpty(priced);
        Assert.All(priced, row =>
        {
            var (quantity, price, cost) = (double.Parse(row.Cells[2]), double.Parse(row.Cells[4]), double.Parse(row.Cells[5]));
            Assert.Equal(cost, quantity * price, 0.011 + quantity * 0.00005 + (row.Cells[3] is "m" or "ft" ? 0.05 * price : 0));
        });
    }

    [Fact]
    public void A_setting_is_also_given_as_a_gauge_reads_it()
    {
        var valves = In(DisplayUnits.Metric).Valves();
        Assert.Equal(("Setting (m)", "On a gauge (bar)"), (valves.Columns[3].Heading, valves.Columns[4].Heading));
        Assert.All(valves.Rows, row => Assert.Equal(double.Parse(row.Cells[3]) * 0.0980665, double.Parse(row.Cells[4]), 0.006));
        Assert.DoesNotContain(In(DisplayUnits.Us).Valves().Columns, column => column.Heading.StartsWith("On a", StringComparison.Ordinal));
    }

    [Fact]
    public void The_plan_has_the_reports_area_and_names_no_keep_out_as_a_field()
    {
        var document = In(DisplayUnits.Metric);
        Assert.StartsWith("0.84 ha", document.Subtitle());
        Assert.Contains("0.84 ha in 2 fields", document.Text("plan.svg"));
        var name = PlanSheet.ForScreen(document.Drawing).Layers.SelectMany(layer => layer).OfType<TextMark>()
            .Single(mark => mark.Text == "West");
        Assert.False(name.At is { X: > 30 and < 70, Y: > 20 and < 60 });
    }
}
