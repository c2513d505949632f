using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ClosedXML.Excel;
using DripOpt.Host.Handover;
using DripOpt.Host.Output;
using DripOpt.Host.Reports;
using DripOpt.Model.Fields;
using nietras.SeparatedValues;

namespace DripOpt.Host.Tests.Reports;

public partial class DeliverablesTests
{
    private static XLWorkbook Workbook(DesignDocument document) =>
        new(new MemoryStream(Deliverables.One(document, "design.xlsx")!.Content.ToArray()));

    private static List<string[]> Rows(string csv)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(csv.TrimStart('\uFEFF'));
        return [.. reader.Enumerate(row => row[..].ToStringsArray())];
    }

    [Theory]
    [InlineData("<script>alert(1)</script>")]
    [InlineData("=1+1")]
    [InlineData("مزرعة النيل")]
    [InlineData("'a\" & ]]> %%d, {0}")]
    public void A_name_stays_text_in_every_file(string name)
    {
        var document = Documents.Of(Documents.Named(name));

        string report = document.Text("report.html");
        Assert.DoesNotContain("<script", report);
        Assert.Contains($"<h1><bdi>{name}</bdi></h1>", WebUtility.HtmlDecode(report));
        foreach (string file in new[] { "plan.svg", "plan.kml" })
        {
            var elements = XElement.Parse(document.Text(file)).Descendants().ToList();
            Assert.Contains(elements, element => element.Value == name);
            Assert.DoesNotContain(elements, element => element.Name.LocalName == "script");
            Assert.DoesNotContain(elements, element =>
                element.Name.LocalName == "description" && element.Value.Contains("<script"));
        }
        Assert.Contains(JsonNode.Parse(document.Text("plan.geojson"))!["features"]!.AsArray(), feature =>
            (string?)feature!["properties"]!["product"] == name);
        Assert.All(document.Text("plan.dxf"), letter => Assert.True(char.IsAscii(letter)));
        Assert.Contains(Rows(document.Text("materials.csv")), row => row[1] == (name[0] == '=' ? $"'{name}" : name));
        Assert.Contains(name, document.Summary());

        using var book = Workbook(document);
        var products = book.Worksheet("Materials").Column("B").CellsUsed(XLCellsUsedOptions.Contents).Skip(1).ToList();
        Assert.NotEmpty(products);
        Assert.All(products.Append(book.Worksheet("Inputs").Cell("E2")), cell =>
            Assert.Equal((name, false), (cell.GetText(), cell.HasFormula)));
    }

    [Fact]
    public void Control_characters_in_a_name_reach_no_file_and_no_terminal()
    {
        var document = Documents.Of(Documents.Named("a\u001b[2J\0\r\n  0\nEOF\uFFFF"));
        Assert.All(Deliverables.Names(document).Where(name => name != "design.xlsx").Select(document.Text)
            .Append(document.Summary()), text =>
        {
            Assert.DoesNotContain(text, letter => char.IsControl(letter) && letter is not ('\r' or '\n'));
            Assert.DoesNotContain("\nEOF\uFFFF", text, StringComparison.Ordinal);
        });
        using var book = Workbook(document);
        Assert.StartsWith("a\uFFFD[2J", book.Worksheet("Inputs").Cell("E2").GetText());
    }

    [Theory]
    [InlineData(false, 50_286.0)]
    [InlineData(true, 50_286.0 / 0.3048)]
    public void The_material_list_adds_up_to_the_capital_in_either_units(bool us, double laterals)
    {
        var document = Documents.Vineyard(us ? DisplayUnits.Us : DisplayUnits.Metric);
        var rows = Rows(document.Text("materials.csv"));
        Assert.Equal(laterals, double.Parse(rows.Single(row => row[0] == "lateral")[2]), 1e-3);
        Assert.Equal(document.Solution.Cost.Capital, rows.Sum(row => double.Parse(row[2]) * double.Parse(row[4])), 1e-4);
        Assert.Equal(document.Solution.Cost.Capital, rows.Sum(row => double.Parse(row[5])), 1e-4);
    }

    [Fact]
    public void The_workbooks_totals_follow_a_changed_price()
    {
        var document = Documents.Vineyard(DisplayUnits.Us);
        using var book = Workbook(document);
        var sheet = book.Worksheet("Materials");
        var total = sheet.Column("A").CellsUsed().Single(cell => cell.GetString() == "Total").WorksheetRow().Cell("F");
        Assert.Equal(document.Solution.Cost.Total, total.CachedValue.GetNumber(), 1e-6);
        sheet.Cell("E2").Value = Farms.Vineyard.Emitter.Price + 1;
        book.RecalculateAllFormulas();
        Assert.Equal(document.Solution.Cost.Total + 582 * 116, total.GetDouble(), 1e-6);
    }

    [Fact]
    public void In_US_units_no_metric_figure_is_left()
    {
        var document = Documents.Vineyard(DisplayUnits.Us);
        Assert.All([document.Summary(), document.Text("report.html"), document.Text("plan.svg"), document.Text("plan.dxf")], text =>
            Assert.DoesNotMatch(MetricUnit(), Tag().Replace(text, " ").Replace(Farms.Vineyard.Name, "")));
        Assert.Matches(MetricUnit(), Documents.Vineyard(DisplayUnits.Metric).Summary());
    }

    [Fact]
    public void The_report_needs_no_other_file_and_its_links_lead_to_its_sections()
    {
        string report = Documents.Vineyard(DisplayUnits.Metric).Text("report.html");
        Assert.DoesNotContain(" src=", report);
        Assert.NotEmpty(Link().Matches(report));
        Assert.All(Link().Matches(report), link => Assert.Contains($"<section id=\"{link.Groups[1].Value[1..]}\"", report));
    }

    [Fact]
    public void The_report_of_five_thousand_subunits_is_under_5_MB()
    {
        var farm = Farms.Orchard with { Field = new RectangleField(2000, 1500) { Terrain = new PlaneTerrain(0.02, 0.01) } };
        var report = Deliverables.One(Documents.Of(SampleDesigns.Grid(farm, 50, 50, 25)), "report.html")!;
        Assert.InRange(report.Content.Length, 100_000, 5_000_000);
    }

    [Fact]
    public void A_failed_check_is_never_shown_as_passed()
    {
        var document = Documents.Of(Documents.Named("Starved").WithPumpHead(22));
        Assert.All([document.Summary(), document.Text("report.html")], text =>
        {
            Assert.Contains("FAILED", text);
            Assert.Contains("least emitter head is", text);
            Assert.DoesNotContain("passed", text, StringComparison.OrdinalIgnoreCase);
        });
    }

    [Fact]
    public void Only_a_field_on_the_map_has_map_files()
    {
        Assert.Null(Deliverables.One(Documents.Vineyard(DisplayUnits.Metric), "plan.kml"));
        Assert.Contains("plan.kml", Deliverables.Names(Documents.Of(Documents.Named("Mapped"))));
    }

    [GeneratedRegex(@"(\d |\(|/)(m|mm|m3|m3/h|L|L/h|m/s|kW|ha)\b")]
    private static partial Regex MetricUnit();

    [GeneratedRegex("<style>.*?</style>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex Tag();

    [GeneratedRegex("href=\"([^\"]*)\"")]
    private static partial Regex Link();
}
