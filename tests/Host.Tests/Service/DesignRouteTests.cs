using System.Net;
using System.Net.ServerSentEvents;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using DripOpt.Host.Cases;
using DripOpt.Host.Designs;
using DripOpt.Host.Input;
using DripOpt.Host.Tests.Editing;
using DripOpt.Model.Networks;
using static DripOpt.Host.Tests.Service.TestService;

namespace DripOpt.Host.Tests.Service;

// The edits themselves are tested in Editing.
public partial class DesignRouteTests
{
    private static string Design(string name) => File.ReadAllText(Edits.PathOf(name));

    private static string Case(string name) => Encoding.UTF8.GetString(
        Host.Output.JsonText.Write(CaseReader.ReadFile(Repository.PathOf($"cases/{name}.yaml")).Portable.WriteTo).Span);

    private static string Content(JsonNode? file) => Encoding.UTF8.GetString(Convert.FromBase64String((string)file!["content"]!));

    private static string FileIn(JsonNode? files, string name) => Content(files!.AsArray().Single(file => (string)file!["name"]! == name));

    private static string Words(string html) => WebUtility.HtmlDecode(Markup().Replace(html, " "));

    [Fact]
    public async Task An_edited_design_is_never_called_optimal_and_has_no_gap()
    {
        await using var service = await StartAsync();
        var found = await BodyOf(await service.PostAsync("/page/farm/design", Vineyard));
        var edited = await BodyOf(await service.PostAsync("/page/design/edit?kind=ReachPipe&value=200 mm", (string)found["design"]!));
        var design = JsonNode.Parse((string)edited["design"]!)!;
        var files = await BodyOf(await service.PostAsync("/page/design/files", (string)edited["design"]!));

        Assert.Matches(Claim(), Words((string)found["html"]!));
        Assert.Equal(("feasible", null, null), ((string)design["status"]!, design["cost"]!["gap"], design["cost"]!["lowerBound"]));
        Assert.DoesNotMatch(Claim(), Words((string)edited["view"]!["html"]!) + edited["view"]!["plan"]!["figures"]);
        Assert.DoesNotMatch(Claim(), Words(FileIn(files, "report.html")));
        Assert.Contains(",200,", FileIn(files, "materials.csv"));
    }

    [Fact]
    public async Task A_violation_is_marked_on_the_pipe_that_breaks_it()
    {
        await using var service = await StartAsync();
        var view = (await BodyOf(await service.PostAsync("/page/design/edit?units=us&kind=ReachPipe&part=1&value=1 in",
            Design(Edits.Continuous))))["view"]!;
        var fault = view["plan"]!["violations"]!.AsArray().First(one => ((string)one!["text"]!).Contains("velocity"))!;

        Assert.Equal("reach 2", (string)fault["part"]!);
        Assert.Contains("ft/s", (string)fault["text"]!);
        double[] line = [.. Regex.Match((string)view["html"]!, "d=\"M([^\"]*)\"[^>]*data-reach=\"2\"").Groups[1].Value.Split(' ')
            .Select(double.Parse)];
        Assert.InRange((double)fault["x"]!, line[0] - 0.01, line[2] + 0.01);
        Assert.InRange((double)fault["y"]!, line[3] - 0.01, line[1] + 0.01);
    }

    [Theory]
    [InlineData("edit", "kind: is missing")]
    [InlineData("edit?kind=ReachPipe&value=PE 16 PN4", "\"PE 16 PN4\" is not listed for this use")]
    [InlineData("edit?kind=MoveValve&eastM=far", "eastM: \"far\" is not a number")]
    [InlineData("epanet?shift=2", "the design has 1 shift")]
    public async Task A_bad_request_is_told_why(string route, string why)
    {
        await using var service = await StartAsync();
        var problem = await ProblemOf(HttpStatusCode.BadRequest, await service.PostAsync($"/page/design/{route}", Design(Edits.TwoFields)));

        Assert.Contains(why, (string)problem["detail"]!);
    }

    [Fact]
    public async Task The_EPANET_file_is_the_one_that_the_command_writes()
    {
        await using var service = await StartAsync();
        using var scratch = new Scratch();
        await Cli.RunAsync("export", Edits.PathOf(Edits.TwoFields), "--epanet", scratch.PathOf("shift.inp"));

        Assert.Equal(File.ReadAllText(scratch.PathOf("shift.inp")),
            Content(await BodyOf(await service.PostAsync("/page/design/epanet?shift=1", Design(Edits.TwoFields)))));
    }

    [Fact]
    public async Task A_design_comes_in_the_other_units_too_with_its_proof()
    {
        await using var service = await StartAsync();
        var metric = await BodyOf(await service.PostAsync("/page/farm/design", Vineyard));
        var us = await BodyOf(await service.PostAsync("/page/farm/design?units=us", Vineyard));

        Assert.Equal((string)us["html"]!, (string)metric["inOtherUnits"]!["html"]!);
        Assert.Equal(FileIn(us["files"], "report.html"), FileIn(metric["inOtherUnits"]!["files"], "report.html"));
    }

    [Theory]
    [InlineData("town-water")]
    [InlineData("hilltop")]
    [InlineData("olives")]
    public async Task Kept_subunits_and_mains_are_the_same_when_the_rest_is_optimised_again(string name)
    {
        await using var service = await StartAsync();
        var farm = JsonNode.Parse(Case(name))!.AsObject();
        string first = await (await service.PostAsync("/api/v1/designs", farm.ToJsonString())).Content.ReadAsStringAsync();
        var edited = await BodyOf(await service.PostAsync("/page/design/edit?kind=MoveValve&part=1&eastM=2&northM=-6", first));
        var before = DesignFile.Read(InputFile.FromText("design.json", (string)edited["design"]!)).Design;
        var kept = before.Subunits[1];
        var keys = await BodyOf(await service.PostAsync($"/page/design/keep?parts=subunit 2,reach {kept.Reach + 1}",
            (string)edited["design"]!));
        farm["layout"] = new JsonObject
        {
            ["subunits"] = keys["layout.subunits"]!.DeepClone(),
            ["mains"] = keys["layout.mains"]!.DeepClone(),
        };
        var result = CaseReader.ReadText(farm.ToJsonString(), "case.json").Design(new() { Comparisons = false });
        var after = result.Solution!.Design;

        Assert.True(result.Solution.Check.Passed);
        Assert.Equal(kept.Placement.Emitters, after.Subunits[0].Placement.Emitters);
        Assert.Equal(0, OnLand(after, after.Subunits[0].Reach).DistanceM(OnLand(before, kept.Reach)), 0.01);
        Assert.Equal(WayM(before, kept.Reach), WayM(after, after.Subunits[0].Reach), 0.05);
        Assert.Equal(before.Reaches.Any(reach => reach.Route.Existing is not null),
            after.Reaches.Any(reach => reach.Route.Existing is not null));

        static Model.Fields.PlanPoint OnLand(Design design, int reach) => design.Frame.ToField(design.EndOf(reach));

        static double WayM(Design design, int reach) =>
            reach < 0 ? 0 : design.Reaches[reach].Route.LengthM + WayM(design, design.Reaches[reach].Route.Parent);
    }

    [Fact]
    public async Task A_search_that_is_stopped_answers_with_its_best_design_so_far()
    {
        await using var service = await StartAsync();
        var response = await service.StreamAsync("/page/farm/design?ticket=mine", Hillside);
        JsonNode? result = null;
        bool stopped = false;
        await foreach (var item in SseParser.Create(await response.Content.ReadAsStreamAsync()).EnumerateAsync())
        {
            var data = JsonNode.Parse(item.Data)!;
            result = item.EventType == "result" ? data : null;
            if (stopped || data["bestCost"] is null)
                continue;
            Assert.False(await StopAsync("another"));
            stopped = await StopAsync("mine");
        }
        var design = JsonNode.Parse((string)result!["design"]!)!;

        Assert.Equal(("cancel", true), ((string)design["stoppedBy"]!, (bool)design["check"]!["passed"]!));
        Assert.False(await StopAsync("mine"));

        async Task<bool> StopAsync(string ticket) =>
            (bool)(await BodyOf(await service.PostAsync($"/page/farm/stop?ticket={ticket}", "{}")))["stopped"]!;
    }

    [Theory]
    [InlineData("tank", "", "Least uniformity")]
    [InlineData("hilltop", "", "Row direction")]
    [InlineData("town-water", "prices", "Control head price")]
    [InlineData("vineyard", "losses", "Valve loss")]
    [InlineData("vineyard", "too little water", "Available flow")]
    public async Task A_planner_reads_no_key_and_no_formula_in_a_result_or_its_report(string name, string change, string label)
    {
        await using var service = await StartAsync();
        var farm = JsonNode.Parse(Case(name))!.AsObject();
        if (change == "prices")
            farm["prices"]!.AsObject().Remove("controlHead");
        else if (change == "too little water")
            farm["water"]!["availableFlow"] = "5 m3/h";
        else
            farm.Remove(change);
        var shown = await BodyOf(await service.PostAsync("/page/farm/design", farm.ToJsonString()));
        string words = Words((string)shown["html"]! + FileIn(shown["files"], "report.html"));

        Assert.Empty(KeyOrFormula().Matches(words).Select(match => match.Value).Distinct().Except(["plan.svg", "plan.dxf"]));
        Assert.Contains(label, words);
    }

    [GeneratedRegex("<style.*?</style>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex Markup();

    [GeneratedRegex("optimal|gap of|lower bound|could save", RegexOptions.IgnoreCase)]
    private static partial Regex Claim();

    [GeneratedRegex(@"\b[a-z]{2,}(\.[a-z]\w+)+|\b[a-z]{2,}[A-Z]\w+|\S*(·[QD]|\^)\S*")]
    private static partial Regex KeyOrFormula();
}
