using System.Text.Json.Nodes;
using ClosedXML.Excel;
using DripOpt.Host.Tests.Designs;
using DripOpt.Host.Tests.Input;

namespace DripOpt.Host.Tests.Commands;

/// <summary>A farm as it is installed, from its case to its documents and back.</summary>
public sealed class ReportCommandTests : IDisposable
{
    private const string Plot = """
        format: 2
        project: {client: "=1+1 <b>", revision: B}
        field: {length: 120 m, width: 60 m}
        crop: {emitterSpacing: 0.5 m, lateralSpacing: 2 m, referenceEt: 5 mm/day}
        emitter: {flow: 2 L/h, pressure: 1 bar, price: 0.05}
        water: {availableFlow: 15 m3/h, lift: 9 m}
        economics: {energyPrice: 0.2}
        catalog: {pipes: built-in/pipes-metric.csv, valves: built-in/valves-metric.csv, filters: built-in/filters-metric.csv}
        installation: {trench: 3 per m, laterals: buried}
        prices: {pumpPerHorsepower: 200, controlHead: {fixed: 300}}

        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task An_unedited_design_is_priced_as_it_was_and_claims_no_bound()
    {
        var designed = await DesignAsync(Plot);

        var run = await Cli.RunAsync("report", _scratch.PathOf("out/design.json"), "--json");

        Assert.Equal((0, "feasible", null), (run.Exit, (string?)run.Json["status"], run.Json["cost"]!["lowerBound"]));
        Assert.Equal((double)designed["cost"]!["total"]!, (double)run.Json["cost"]!["total"]!, 1e-6);
        Samples.AssertAlike(designed["order"], run.Json["order"]);
    }

    [Fact]
    public async Task An_edited_pipe_is_priced_and_ordered_and_an_unsound_edit_fails_in_its_new_documents()
    {
        var designed = await DesignAsync(Plot);
        string wider = _scratch.Write("wider.json", DesignFileTests.Edited(designed, "network.reaches.0.pipe", "\"PVC 315 PN10\""));
        string weak = _scratch.Write("weak.json", DesignFileTests.Edited(designed, "network.pump.headM", "20"));

        var (sound, unsound) = (await Cli.RunAsync("report", wider, "--out", _scratch.PathOf("wider")),
            await Cli.RunAsync("report", weak, "--out", _scratch.PathOf("weak")));

        Assert.Equal((0, 3), (sound.Exit, unsound.Exit));
        Assert.Contains("PVC 315 PN10", await File.ReadAllTextAsync(_scratch.PathOf("wider/order.csv")), StringComparison.Ordinal);
        Assert.Contains("Limits that the check found broken", await File.ReadAllTextAsync(_scratch.PathOf("weak/report.html")),
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_run_that_finds_no_design_leaves_an_earlier_one_whole()
    {
        await DesignAsync(Plot);
        string[] Contents() => [.. Directory.GetFiles(_scratch.PathOf("out")).Order().Select(File.ReadAllText)];
        string[] before = Contents();

        var run = await Cli.RunAsync("design", _scratch.Write("dry.yaml", Plot.Edit("15 m3/h", "0.2 m3/h")), "--out",
            _scratch.PathOf("out"));

        Assert.Equal(3, run.Exit);
        Assert.Contains("holds an earlier design", run.Error, StringComparison.Ordinal);
        Assert.Equal(before, Contents());
    }

    [Fact]
    public async Task The_order_and_the_labour_add_up_to_the_capital_in_the_json_and_the_workbook()
    {
        var result = await DesignAsync(Plot);
        var order = result["order"]!.AsArray();
        double goods = order.Sum(row => (double?)row!["cost"] ?? 0);

        Assert.Equal((double)result["cost"]!["capital"]!, goods + 3 * (double)result["installation"]!["trenchM"]!, 1e-6);
        Assert.Equal(["pipe", "emitter", "fitting", "valve", "air-valve", "flush-valve", "filter", "head-works", "pump"],
            order.Select(row => (string)row!["kind"]!).Distinct());
        Assert.Distinct(order.Select(row => $"{row!["description"]} {row["product"]}"));
        Assert.StartsWith("submersible pump", (string)order[^1]!["description"]!, StringComparison.Ordinal);
        using var book = new XLWorkbook(_scratch.PathOf("out/design.xlsx"));
        Assert.Equal(goods, book.Worksheet("Order").Cell(order.Count + 2, "G").GetDouble(), 1e-6);
    }

    [Fact]
    public async Task The_title_block_stays_text_and_the_plan_has_its_flush_manifolds_and_air_valves()
    {
        await DesignAsync(Plot);

        string plan = await File.ReadAllTextAsync(_scratch.PathOf("out/plan.svg"));

        Assert.All(["=1+1 &lt;b&gt;", "class=\"flushmanifold\"", "class=\"airvalve\"", "class=\"flushvalve\""],
            part => Assert.Contains(part, plan, StringComparison.Ordinal));
        Assert.DoesNotContain("1 <b>", await File.ReadAllTextAsync(_scratch.PathOf("out/report.html")), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Format_1_has_the_rules_off_unless_given_and_warns_of_those_that_it_breaks()
    {
        var result = await DesignAsync(Plot.Edit("format: 2", "format: 1\npractice: {spareHead: 10 %}"));

        string[] warnings = [.. result["warnings"]!.AsArray().Select(warning => (string)warning!)];
        Assert.Contains(warnings, warning => warning.StartsWith("practice.settingStep is off", StringComparison.Ordinal));
        Assert.DoesNotContain(warnings, warning => warning.StartsWith("practice.spareHead", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_list_whose_outside_diameter_cannot_be_read_still_opens_as_it_always_did()
    {
        _scratch.Write("pipes.csv", """
            name,use,bore (mm),rating (bar),price (per m),OD,wall (SDR),material
            Tube,lateral riser,13.6,4,0.2,16,11,blend
            Pipe,manifold auxiliary submain main,59,10,2,2 inch,26,uPVC
            """);

        var result = await DesignAsync(Plot.Edit("built-in/pipes-metric.csv", "pipes.csv"));

        Assert.Contains(result["warnings"]!.AsArray(), warning =>
            ((string)warning!).Contains("OD: is not read", StringComparison.Ordinal));
    }

    private async Task<JsonNode> DesignAsync(string farm)
    {
        var run = await Cli.RunAsync("design", _scratch.Write("farm.yaml", farm), "--out", _scratch.PathOf("out"), "--json");
        Assert.True(run.Exit == 0, run.Out + run.Error);
        return run.Json;
    }

    [Fact]
    public async Task A_valve_list_that_cannot_be_read_is_the_only_error()
    {
        string path = _scratch.PathOf("bad.yaml");
        await File.WriteAllTextAsync(path, Plot.Edit("built-in/valves-metric.csv", "missing.csv"));

        var run = await Cli.RunAsync("design", path);

        Assert.Equal(2, run.Exit);
        Assert.Contains("catalog.valves", run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("prices.regulator", run.Error, StringComparison.Ordinal);
    }
}
