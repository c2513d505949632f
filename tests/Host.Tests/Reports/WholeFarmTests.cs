using System.Net;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using DripOpt.Host.Designs;
using DripOpt.Host.Handover;
using DripOpt.Host.Output;
using DripOpt.Host.Reports;
using DripOpt.Host.Reports.Tables;
using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Tests.Reports;

/// <summary>What people read of farms with several fields, or on other sources than a pumped one.</summary>
public partial class WholeFarmTests
{
    private static readonly Sample Plot = SampleDesigns.Grid(Farms.Vineyard with { Field = new RectangleField(60, 40) }, 1, 2, 2);

    private static Sample ThreeFields => Enumerable.Range(0, 100).Select(seed => SampleFarms.Random(4 * seed + 2))
        .First(sample => sample is { Farm.Fields.Count: 3, Design.Shifts.Count: 3, Farm.Operation.Regulators: true });

    private static Sample On(WaterSource water, bool pumped = false) =>
        new(Plot.Farm with { Water = water }, pumped ? Plot.Design : Plot.Design with { Pump = Pump.None });

    private static XLWorkbook Workbook(DesignDocument document) =>
        new(new MemoryStream(Deliverables.One(document, "design.xlsx")!.Content.ToArray()));

    private static string Words(string page) => Spaces().Replace(WebUtility.HtmlDecode(Markup().Replace(page, " ")), " ");

    [Fact]
    public void A_source_is_told_by_its_kind()
    {
        WaterSource water = new() { AvailableFlowM3h = 8 };
        Assert.Equal("a tank with its level 2.00 to 3.00 m above the ground, for up to 8 m3/h",
            Kind(water with { IsTank = true, PressureM = 2, StaticPressureM = 3 }));
        Assert.Equal("a supply under pressure: 30.00 m at its full 8 m3/h, and 45.00 m at rest, from 20:00 to 06:00",
            Kind(water with { PressureM = 30, StaticPressureM = 45, FromHour = 20, ToHour = 6 }));
        Assert.Equal("a well with its water 14.00 to 22.00 m below the ground at rest, and 12.00 m lower at its full 8 m3/h",
            Kind(water with { LiftM = 22, LeastLiftM = 14, DrawdownM = 12 }));

        static string Kind(WaterSource water) => Documents.Of(On(water, pumped: true)).SourceKind();
    }

    [Fact]
    public void Without_a_pump_nothing_speaks_of_its_duty_or_its_energy()
    {
        var document = Documents.Of(On(new() { AvailableFlowM3h = 8, PressureM = 30 }));

        Assert.All([Spaces().Replace(document.Summary(), " "), Words(document.Text("report.html"))], text =>
        {
            Assert.Contains("Pump none: at its lowest the source gives 30.00 m at the largest shift's", text);
            Assert.DoesNotMatch("kW|Pump duty|Pump head|Pump efficiency|present value|No pump was chosen", text);
        });
        using var book = Workbook(document);
        Assert.Equal(["Shift", "Open valves", "Hours a day", "Flow (m3/h)"], Headings(book, "Shifts"));
        var total = book.Worksheet("Materials").Column("A").CellsUsed().Single(cell => cell.GetString() == "Total");
        Assert.Equal(document.Solution.Cost.Capital, total.WorksheetRow().Cell("F").CachedValue.GetNumber(), 1e-6);
    }

    [Fact]
    public void An_owned_pump_is_said_to_be_so_and_a_drive_gives_each_shift_its_speed()
    {
        var pump = new CatalogPump("Old Faithful", [new(0, 60, 0.5), new(10, 40, 0.7)], 0) { Owned = true, MinSpeed = 0.6 };
        var document = Documents.Of(Plot.With(Plot.Design with
        {
            Pump = Plot.Design.Pump with { Product = pump },
            Shifts = [Plot.Design.Shifts[0] with { PumpSpeed = 0.8 }, Plot.Design.Shifts[1] with { PumpSpeed = 0.95 }],
        }));

        string summary = Spaces().Replace(document.Summary(), " ");

        Assert.Contains("Old Faithful, which the farm has already", summary);
        Assert.Contains("Its drive runs at 80.0 to 95.0 % of full speed", summary);
        Assert.Equal(["80.0", "95.0"], document.Schedule(narrow: true).Rows.Select(row => row.Cells[^1]));
    }

    [Fact]
    public void Plain_valves_have_no_settings()
    {
        var sample = On(new() { AvailableFlowM3h = 8, PressureM = 20 });
        var plain = sample.Farm with { Operation = sample.Farm.Operation with { Regulators = false } };
        var document = Documents.Of(sample with { Farm = plain });

        Assert.All([document.Summary(), Words(document.Text("report.html"))], text =>
            Assert.DoesNotMatch("[Ss]etting|set to", text));
        using var book = Workbook(document);
        Assert.DoesNotContain("Setting (m)", Headings(book, "Valves"));
    }

    // The sample's first reach runs from (0, 0) to (20, 10), which is 22.4 m, and the ground falls 5 % to the east.
    [Fact]
    public void Head_works_away_from_the_source_are_placed()
    {
        var sample = ThreeFields;
        var design = sample.Design with { HeadWorks = new(20, 0), Ground = new PlaneTerrain(-0.05, 0) };
        Assert.Equal("22.4 m along the main from the source, and 1.00 m below it",
            Documents.Of(sample.With(design)).HeadWorksPlace());
    }

    [Fact]
    public void Each_field_has_its_own_need_and_water()
    {
        var sample = ThreeFields;
        var farm = sample.Farm.WithFields([.. sample.Farm.Fields.Select((one, index) => one with
        {
            Crop = one.Crop! with { ReferenceEtMmPerDay = 4 + index, CropCoefficient = 0.8, CoverFactor = 1 },
            Emitter = one.Emitter! with { Exponent = 0, FlowLph = 2, MinHeadM = 1 },
            Efficiency = 0.8,
            Leaching = 0,
        })]);

        var fields = Documents.Of(sample with { Farm = farm }).Fields;

        // Each field is 900 m², and its emitters give 2 L/h for 3, 4 or 5 hours.
        Assert.All(fields, (one, index) =>
        {
            Assert.Equal(4 + index, FieldResult.NeedMmPerDay(one.Field), 1e-9);
            Assert.Equal(2.0 * (3 + index) * one.Emitters / 900, one.DeliveredMmPerDay, 1e-3);
        });
    }

    [Fact]
    public void The_schedule_gives_each_shift_its_fields_start_and_hours()
    {
        var sample = ThreeFields;
        double[] starts = [22, 1, 5];
        var document = Documents.Of(sample.With(sample.Design with
        {
            Shifts = [.. sample.Design.Shifts.Select((shift, index) => shift with { StartHour = starts[index] })],
        }));

        Assert.All([Spaces().Replace(document.Summary(), " "), Words(document.Text("report.html"))], text =>
        {
            Assert.Contains("1 1 Field 1 22:00 3 h 00 min", text);
            Assert.Contains("3 3 Field 3 05:00 5 h 00 min", text);
        });
    }

    // Nine hours from 19:00 have three at 0.24 and six at 0.12, and nine from 04:00 have four at 0.12 and five at 0.24.
    [Fact]
    public void Each_shift_pays_its_own_hours_price_and_the_demand_charge_stands_apart()
    {
        var farm = Plot.Farm with
        {
            Economics = new() { EnergyPrice = 0.24, Years = 10, Tariff = [new(22, 8, 0.12)], DemandChargePerKw = 50 },
        };
        Shift[] shifts = [Plot.Design.Shifts[0] with { StartHour = 19 }, Plot.Design.Shifts[1] with { StartHour = 4 }];
        var document = Documents.Of(new(farm, Plot.Design with { Shifts = shifts }));

        var rows = document.EnergyByShift().Rows;

        Assert.Equal(["0.160", "0.187", "", ""], rows.Select(row => row.Cells[3]));
        double[] powerKw = [.. document.Solution.Check.Shifts.Select(shift => shift.PowerKw)];
        Assert.Equal(powerKw[0] * 9 * farm.Operation.DaysPerSeason * 0.16, double.Parse(rows[0].Cells[4]), 0.5);
        Assert.Equal(10 * 50 * powerKw.Max(), document.RunningCosts().Single(cost => cost.Name == "Demand charge").Amount, 1e-6);
    }

    [Fact]
    public void A_field_s_name_stays_text_and_is_never_converted()
    {
        const string name = "=1+1 <b>40 m</b>";
        var sample = ThreeFields;
        var farm = sample.Farm.WithFields([sample.Farm.Fields[0] with { Name = name }, .. sample.Farm.Fields.Skip(1)]);
        var document = Documents.Of(sample with { Farm = farm }, DisplayUnits.Us);

        Assert.Contains(name, document.Summary());
        Assert.DoesNotContain("<b>40", document.Text("report.html"));
        Assert.Contains(name, Words(document.Text("report.html")));
        using var book = Workbook(document);
        Assert.Equal((name, false),
            (book.Worksheet("Fields").Cell("A2").GetText(), book.Worksheet("Fields").Cell("A2").HasFormula));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void In_US_units_no_metric_figure_is_left_on_any_source(int seed)
    {
        var document = Documents.Of(SampleFarms.Random(seed), DisplayUnits.Us);
        Assert.All([document.Summary(), Words(document.Text("report.html"))], text =>
            Assert.DoesNotMatch(@"(\d |\()(m|mm|m3|L|ha|kW)\b", text.Replace(Farms.Vineyard.Name, "")));
    }

    private static IEnumerable<string> Headings(XLWorkbook book, string sheet) =>
        book.Worksheet(sheet).Row(1).CellsUsed(XLCellsUsedOptions.Contents).Select(cell => cell.GetText());

    [GeneratedRegex("<style.*?</style>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex Markup();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
