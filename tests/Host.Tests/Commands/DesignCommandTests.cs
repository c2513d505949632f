using DripOpt.Host.Tests.Input;

namespace DripOpt.Host.Tests.Commands;

public class DesignCommandTests
{
    private static readonly string Vineyard = Repository.PathOf("cases/vineyard.yaml");

    [Fact]
    public async Task The_result_has_every_promised_field()
    {
        var run = await Cli.RunAsync("design", Vineyard, "--json", "--shifts", "5");
        var json = run.Json;
        Assert.Equal((0, 1, "optimal", 5), (run.Exit, (int)json["format"]!, (string?)json["status"], (int)json["layout"]!["shifts"]!));
        Assert.Equal(5, (int)json["case"]!["operation"]!["shifts"]!);
        string[] promised =
        [
            "cost: total capital energy lowerBound", "field: areaHa emitters",
                "layout: subunits submains rows emittersPerLateral lateralsPerManifold",
            "operation: emitterHeadM flowM3h totalHeadM powerKw hoursPerDay",
                "diametersMm: lateral riser manifold auxiliary submain main",
        ];
        foreach (string[] names in promised.Select(line => line.Split([": ", " "], StringSplitOptions.None)))
            Assert.All(names[1..], name => Assert.True((double)json[names[0]]![name]! > 0));
        Assert.Superset(new HashSet<string> { "item", "product", "quantity", "unit", "unitPrice", "cost" },
            json["materials"]![0]!.AsObject().Select(pair => pair.Key).ToHashSet());
        Assert.Superset(new HashSet<string> { "name", "value", "limit", "unit", "binding" },
            json["constraints"]![0]!.AsObject().Select(pair => pair.Key).ToHashSet());
        Assert.Equal((double)json["cost"]!["capital"]!, json["materials"]!.AsArray().Sum(material => (double)material!["cost"]!),
            1e-6);
        Assert.Empty(json["reasons"]!.AsArray());
    }

    [Fact]
    public async Task The_starter_case_designs_as_it_stands_and_passes_its_check()
    {
        using var scratch = new Scratch();
        var run = await Cli.RunAsync("design", scratch.Write("farm.yaml", (await Cli.RunAsync("new")).Out), "--json");
        Assert.Equal((0, "catalog", true), (run.Exit, (string?)run.Json["sizing"], (bool)run.Json["check"]!["passed"]!));
        Assert.Contains("prices are illustrative", (string)Assert.Single(run.Json["warnings"]!.AsArray())!, StringComparison.Ordinal);
    }

    [Fact]
    public async Task No_design_exits_3_with_reasons_and_the_cases_warnings()
    {
        using var scratch = new Scratch();
        var run = await Cli.RunAsync("design", scratch.Write("farm.yaml", Samples.Vineyard.Edit("2 L/h", "4 m3/h")), "--json");
        Assert.Equal((3, "infeasible"), (run.Exit, (string?)run.Json["status"]));
        Assert.NotEmpty(run.Json["reasons"]!.AsArray());
        Assert.StartsWith("emitter.flow", (string?)run.Json["warnings"]![0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Nelder_Mead_claims_no_proof()
    {
        var json = (await Cli.RunAsync("design", Repository.PathOf("cases/sharaf-15.yaml"), "--json", "--solver", "nelder-mead",
            "--time-limit", "5min")).Json;
        Assert.Equal(("feasible", null), ((string?)json["status"], json["cost"]!["lowerBound"]));
    }

    [Theory]
    [InlineData("--shifts", "0")]
    [InlineData("--shifts", "two")]
    [InlineData("--time-limit", "NaN")]
    [InlineData("--solver", "simplex")]
    public async Task A_wrong_option_exits_2_and_is_named(string option, string value)
    {
        var run = await Cli.RunAsync("design", Vineyard, option, value);
        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.StartsWith($"error: {option}: ", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Bad_input_exits_2_and_writes_nothing()
    {
        using var scratch = new Scratch();
        foreach (string path in new[] { scratch.Write("farm.yaml", Samples.Vineyard.Edit("18 h", "30 h")),
            scratch.PathOf("none.yaml"), scratch.Folder })
        {
            var run = await Cli.RunAsync("design", path, "--json", "--out", scratch.PathOf("out"));
            Assert.Equal((2, "", false), (run.Exit, run.Out, Directory.Exists(scratch.PathOf("out"))));
            Assert.StartsWith($"error: {path}:", run.Error, StringComparison.Ordinal);
        }
    }
}
