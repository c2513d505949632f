using System.Text.Json;
using System.Xml.Linq;
using DripOpt.Host.Input;
using DripOpt.Host.Laterals;
using DripOpt.Host.Output;
using DripOpt.Host.Tests.Input;
using Json.Schema;

namespace DripOpt.Host.Tests.Laterals;

public class LateralCommandTests
{
    internal static string Example(string name) => Repository.PathOf($"cases/laterals/{name}");

    private static string[] Examples => [.. Directory.GetFiles(Example(""), "*.yaml").Order(StringComparer.Ordinal)];

    /// <summary>Each example's first line is the command that runs it.</summary>
    internal static string QuestionOf(string path) => File.ReadLines(path).First().Split(' ')[3];

    internal static async Task<Cli> RunChanged(string question, string example, string from, string to, params string[] options)
    {
        using var scratch = new Scratch();
        string text = await File.ReadAllTextAsync(Example(example));
        Assert.Contains(from, text);
        return await Cli.RunAsync(["lateral", question, scratch.Write("line.yaml", text.Replace(from, to)), .. options]);
    }

    [Theory]
    [InlineData("diameter", "al-amoud-1.yaml", "diameterMm", 22)]
    [InlineData("length", "al-amoud-2.yaml", "lengthM", 167)]
    [InlineData("diameter", "opt-lat.yaml", "diameterMm", 13.6)]
    public async Task The_papers_examples_give_the_published_answers(string question, string file, string field, double expected) =>
        Assert.Equal(expected, (double)(await Cli.RunAsync("lateral", question, Example(file), "--json")).Json[field]!);

    [Fact]
    public async Task Every_example_runs_writes_its_files_and_fits_the_schema()
    {
        var schema = JsonSchema.FromText((await Cli.RunAsync("schema", "--lateral")).Out);
        foreach (string path in Examples)
        {
            using var scratch = new Scratch();
            var run = await Cli.RunAsync("lateral", QuestionOf(path), path, "--out", scratch.Folder);

            Assert.Equal(0, run.Exit);
            Assert.True(File.ReadAllLines(Assert.Single(Directory.GetFiles(scratch.Folder, "*.csv"))).Length > 1);
            Assert.Contains(XElement.Load(Directory.GetFiles(scratch.Folder, "*.svg")[0]).Descendants(), part =>
                part.Name.LocalName == "polyline");
            Assert.True(schema.Evaluate(JsonElement.Parse(JsonText.Write(Document.Parse(FileSource.Read(path)).WriteTo).Span))
                .IsValid, path);
        }
    }

    [Fact]
    public async Task A_table_has_a_cell_for_each_combination_equal_to_its_own_run()
    {
        var cells = (await Cli.RunAsync("lateral", "length", Example("techline.yaml"), "--json")).Json["cells"]!.AsArray();
        var row = await RunChanged("length", "techline.yaml", "[50 kPa, 100 kPa, 150 kPa, 200 kPa, 250 kPa]", "1 bar", "--json");

        Assert.Equal(10, cells.Count);
        Assert.Equal([(double)cells[1]!["lengthM"]!, (double)cells[6]!["lengthM"]!],
            row.Json["cells"]!.AsArray().Select(cell => (double)cell!["lengthM"]!));
    }

    [Fact]
    public async Task US_units_change_what_people_read_but_not_the_JSON()
    {
        string[] command = ["lateral", "length", Example("al-amoud-2.yaml")];
        var us = await Cli.RunAsync([.. command, "--units", "us"]);

        Assert.Contains("547.9 ft", us.Out);
        Assert.DoesNotMatch(@"\d (m|mm|L/h)\b", us.Out);
        Assert.Equal((await Cli.RunAsync([.. command, "--json"])).Out,
            (await Cli.RunAsync([.. command, "--json", "--units", "us"])).Out);
    }

    [Theory]
    [InlineData("profile", "profile.yaml", "110 m\n", "200 m\n", "for flow variation, and may have at most 10 %")]
    [InlineData("profile", "profile.yaml", "-1 %", "15 %", "No water reaches")]
    [InlineData("length", "techline.yaml", "limits:\n  minPressure: 40", "limits:\n  minPressure: 400", "Not even one outlet")]
    [InlineData("diameter", "al-amoud-1.yaml", "95 %", "99.9 %", "With the widest bore, 40 mm")]
    [InlineData("diameter", "opt-lat.yaml", "uniformity: 90", "uniformity: 98", "own variation")]
    public async Task With_no_answer_it_says_why_and_exits_3(string question, string example, string from, string to, string reason)
    {
        var run = await RunChanged(question, example, from, to, "--json");

        Assert.Equal(3, run.Exit);
        Assert.Contains(reason, run.Json["reasons"]!.ToJsonString());
    }

    [Theory]
    [InlineData("length", "khedr-in-line.yaml", "13.6 mm", "16 mm", "a bore of 12.53 mm to 13.77 mm, and is used here at 16 mm")]
    [InlineData("length", "khedr-in-line.yaml", "demir-in-line", "blasius", "losses.emitterBore: is not used")]
    [InlineData("length", "techline.yaml", "250 kPa", "400 kPa", "their range ends at 30.59 m of head")]
    [InlineData("diameter", "opt-lat.yaml", "length: 160 m\n  width: 120 m", "length: 400 m\n  width: 400 m",
        "manifolds are not priced")]
    public async Task Doubtful_answers_carry_a_warning(string question, string example, string from, string to, string warning) =>
        Assert.Contains(warning, (await RunChanged(question, example, from, to, "--json")).Json["warnings"]!.ToJsonString());

    [Fact]
    public void A_downhill_run_with_shorter_lengths_that_fail_says_so()
    {
        var answer = LateralReader.Read(InputFile.FromText("line", """
            format: 1
            lateral: {insideDiameter: 16 mm, emitterSpacing: 1 m, slope: -3 %, inletPressure: 10 m}
            emitter: {flow: 4 L/h, pressure: 9.6 m, variation: 0 %}
            limits: {uniformity: 97.1 %}
            """), LateralQuestion.Length).Answer(threads: 1);

        Assert.Contains("Some shorter lines fail", Assert.Single(answer.Warnings).ToString());
    }

    [Fact]
    public async Task A_name_stays_text_in_the_chart_and_the_CSV()
    {
        using var scratch = new Scratch();
        await RunChanged("diameter", "opt-lat.yaml", "PE 16", "'=1+1<script>'", "--out", scratch.Folder);
        await RunChanged("profile", "profile.yaml", "Tomato", "<script>", "--out", scratch.Folder);

        Assert.Contains("\n'=1+1<script>,", await File.ReadAllTextAsync(scratch.PathOf("diameters.csv")));
        Assert.DoesNotContain("<script", await File.ReadAllTextAsync(scratch.PathOf("profile.svg")));
    }

    [Fact]
    public void The_manual_lists_every_key() =>
        Generated.AssertCurrent("docs/laterals.md", "keys", Generated.Reference(LateralReader.Keys));
}
