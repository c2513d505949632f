using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using DripOpt.Host.Cases;
using DripOpt.Host.Studies;
using DripOpt.Solvers;

namespace DripOpt.Host.Tests.Studies;

public partial class StudyCommandTests
{
    private static readonly string Vineyard = Repository.PathOf("cases/vineyard.yaml"),
        Orchard = Repository.PathOf("cases/sharaf-43.yaml");

    [Fact]
    public async Task Each_point_of_a_grid_equals_a_separate_design()
    {
        using var scratch = new Scratch();

        var study = await Cli.RunAsync("study", Vineyard, "--vary", "limits.uniformity=85..94 %", "--vary",
            "operation.shifts=1..6", "--json");

        Assert.Equal((0, 60), (study.Exit, Points(study).Count));
        Assert.Equal(10, Points(study).Count(point => (string?)point["status"] == "infeasible"));
        foreach (var point in Points(study))
        {
            string text = File.ReadAllText(Vineyard)
                .Replace("uniformity: 90 %", $"uniformity: {point["values"]!["limits.uniformity"]}");
            var design = (await Cli.RunAsync("design", scratch.Write("point.yaml", text), "--shifts",
                $"{point["values"]!["operation.shifts"]}", "--json")).Json;
            foreach (string name in (string[])["status", "cost", "layout", "operation", "diametersMm", "reasons"])
                Assert.Equal(design[name]?.ToJsonString(), point[name]?.ToJsonString());
        }
    }

    [Fact]
    public async Task The_default_study_marks_the_cheapest_and_prices_one_more_point()
    {
        var points = Points(await Cli.RunAsync("study", Vineyard, "--json"));
        var text = await Cli.RunAsync("study", Vineyard);

        JsonNode Cheapest(string uniformity) =>
            points.Single(point => (bool)point["cheapest"]! && (string?)point["values"]!["limits.uniformity"] == uniformity);
        double Total(string uniformity) => (double)Cheapest(uniformity)["cost"]!["total"]!;
        Assert.Equal(["2", "3", "4", "5", "6"], points.Select(point => (string?)point["values"]!["operation.shifts"]).Distinct());
        // The vineyard's optimum, from a separate solver.
        Assert.Equal(43_450.5, Total("90 %"), 0.1);
        Assert.Equal(Total("91 %") - Total("90 %"), (double)Cheapest("90 %")["nextPointCost"]!, 1e-6);
        Assert.Contains("* 43,45", text.Out);
        Assert.Contains("runs in 4 shifts", text.Out);
    }

    [Fact]
    public async Task Whole_fields_can_be_varied_and_give_the_papers_layouts()
    {
        var study = await Cli.RunAsync("study", Orchard, "--json", "--vary",
            "field={length: 390 m, width: 165 m},{length: 390 m, width: 240 m},{length: 550 m, width: 330 m},"
            + "{length: 780 m, width: 495 m}");

        // Sharaf et al., Table 8.
        Assert.Equal([(3, 3, 3), (3, 4, 4), (5, 6, 6), (6, 9, 9)],
            Points(study).Select(point => point["layout"]!)
                .Select(layout => ((int)layout["submains"]!, (int)layout["rows"]!, (int)layout["shifts"]!)));
        foreach (var (point, feddans) in Points(study).Zip([15, 22, 43, 92]))
        {
            var design = await Cli.RunAsync("design", Repository.PathOf($"cases/sharaf-{feddans}.yaml"), "--json");
            Assert.Equal((double)design.Json["cost"]!["total"]!, (double)point["cost"]!["total"]!);
        }
    }

    [Fact]
    public async Task A_catalogue_point_equals_a_separate_design()
    {
        using var scratch = new Scratch();
        File.Copy(Repository.PathOf("cases/pipes-metric.csv"), scratch.PathOf("pipes.csv"));
        string path = scratch.Write("small.yaml",
            File.ReadAllText(Vineyard).Replace("437 m", "120 m").Replace("291 m", "70 m") + "catalog:\n  pipes: pipes.csv\n");

        var study = await Cli.RunAsync("study", path, "--vary", "operation.shifts=2,40", "--json");
        var design = await Cli.RunAsync("design", path, "--shifts", "2", "--json");

        Assert.Equal((double)design.Json["cost"]!["total"]!, (double)Points(study)[0]["cost"]!["total"]!);
        Assert.Contains("40 shifts need", (string?)Points(study)[1]["reasons"]![0]);
    }

    [Fact]
    public async Task The_files_are_in_the_readers_units_and_keep_names_as_text()
    {
        using var scratch = new Scratch();

        var run = await Cli.RunAsync("study", Vineyard, "--vary", "water.availableFlow=20 m3/h,45 m3/h",
            "--vary", "name=<script>x,=1+1,مزرعة", "--units", "us", "--out", scratch.Folder);

        Assert.Equal(0, run.Exit);
        Assert.Equal(["capital-and-energy.svg", "cost-by-water-availableFlow.svg", "study.csv", "study.html", "study.json"],
            Directory.GetFiles(scratch.Folder).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        string[] csv = File.ReadAllLines(scratch.PathOf("study.csv"));
        Assert.StartsWith("Point,water.availableFlow (gpm),name,Status", csv[0]);
        Assert.StartsWith("5,198,'=1+1,optimal", csv[5]);
        Assert.Contains("The crop needs 133", csv[1]);
        string html = File.ReadAllText(scratch.PathOf("study.html"));
        Assert.DoesNotContain("<script", html);
        Assert.Contains("مزرعة", html);
        Assert.DoesNotContain("m3/h", html + run.Out);
        Assert.Contains("Name <script>x", XDocument.Load(scratch.PathOf("cost-by-water-availableFlow.svg")).Root!.Value);
    }

    [Fact]
    public async Task A_study_with_no_design_says_why_and_exits_3()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("dry.yaml", File.ReadAllText(Vineyard).Replace("60 m3/h", "20 m3/h"));

        var run = await Cli.RunAsync("study", path, "--out", scratch.PathOf("out"));

        Assert.Equal(3, run.Exit);
        Assert.Contains("Every point: The crop needs 30.2 m3/h for 18 h a day; the source gives 20 m3/h.",
            Spaces().Replace(run.Out, " "));
        Assert.True(File.Exists(scratch.PathOf("out/study.html")));
    }

    [Theory]
    [InlineData("limits.uniformity", "limits.uniformty=80 %")]
    [InlineData("--vary: water.availableFlow", "water.availableFlow=40,50 m3/h")]
    [InlineData("varied twice", "operation.shifts=1", "operation={shifts: 2}")]
    [InlineData("2,500 points", "field.length=401..450 m", "field.width=201..250 m")]
    [InlineData("With soil.fieldCapacity = 10 %", "soil.fieldCapacity=30 %,10 %")]
    [InlineData("name: value", "field={length}")]
    public async Task Bad_values_exit_2_before_any_point_is_designed(string message, params string[] axes)
    {
        var run = await Cli.RunAsync(["study", Vineyard, .. axes.SelectMany(axis => new[] { "--vary", axis })]);

        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void A_stopped_study_keeps_the_points_that_it_finished()
    {
        using var stop = new CancellationTokenSource();
        var plan = new StudyPlan(CaseReader.ReadFile(Vineyard), [StudyAxis.Parse("operation.shifts=2..5")]);

        var study = plan.Run(new() { Threads = 1, Progress = new StopHalfWay(stop) }, stop.Token);

        Assert.Equal([DesignStatus.Optimal, DesignStatus.Optimal, DesignStatus.Unknown, DesignStatus.Unknown],
            study.Points.Select(point => point.Status));
    }

    // The text is what a user would paste, so this tests the words as well as the search behind them.
    [Theory]
    [InlineData("water.availableFlow", "20 m3/h")]
    [InlineData("operation.shifts", "9")]
    [InlineData("soil.infiltrationRate", "2 mm/h")]
    [InlineData("field.slopeAlongLength", "30 %")]
    [InlineData("emitter.variation", "15 %")]
    public void Each_change_that_a_reason_states_gives_a_design(string key, string value)
    {
        var troubled = CaseReader.ReadFile(Vineyard).With(key, value);

        var changes = troubled.Design().Reasons.Select(reason => Change().Match(reason)).Where(change => change.Success).ToList();

        Assert.NotEmpty(changes);
        Assert.All(changes, change => Assert.Equal(
            DesignStatus.Optimal, troubled.With(change.Groups[1].Value, change.Groups[2].Value)
                .Design(new() { Comparisons = false }).Status));
    }

    private static List<JsonNode> Points(Cli run) => [.. run.Json["points"]!.AsArray().OfType<JsonNode>()];

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"^Changing (\S+) from .+ to (.+) would give a design")]
    private static partial Regex Change();

    private sealed class StopHalfWay(CancellationTokenSource stop) : IProgress<DesignProgress>
    {
        public void Report(DesignProgress value)
        {
            if (value.Share >= 0.5)
                stop.Cancel();
        }
    }
}
