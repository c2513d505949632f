using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Tests.Input;
using DripOpt.Model.Cases;

namespace DripOpt.Host.Tests.Cases;

public class UpgradeTests
{
    private static readonly string Old = "# Once format: 1, as ever.\n" + WholeFarms.Plot.Edit("format: 2", "format: 1   # mine");

    [Fact]
    public async Task It_keeps_the_users_text_and_what_it_says_to_write_keeps_the_farm()
    {
        var run = await UpgradeAsync("old.yaml", Old);
        Assert.EndsWith(Old.Edit("format: 1   #", "format: 2   #"), run.Out, StringComparison.Ordinal);
        Assert.Equal(PumpChoice.Auto, run.Out.Read().Farm.Water.Pump);

        string[] cures = Cures(run.Error);
        Assert.Equal(["water: {pump: required}", "limits: {lateralLength: {min: 10 m}}", "limits: {manifoldLength: {min: 5 m}}"],
            cures[..3]);
        Assert.Equal("economics: {shaftKwhPerUnit: 1}", cures[^1]);
        Assert.Equal(cures, Cures(run.Out));
        string kept = run.Out.Edit("water: {avail", "water: {pump: required, avail")
                .Edit("economics: {", "economics: {shaftKwhPerUnit: 1, ")
            + "limits: {lateralLength: {min: 10 m}, manifoldLength: {min: 5 m}}\n"
            + $"practice: {{{string.Join(", ", cures[3..^1].Select(cure => cure["practice: {".Length..^1]))}}}";
        Samples.AssertAlike(Old.Read().Farm, kept.Read().Farm);

        static string[] Cures(string text) =>
            [.. Regex.Matches(text, @"To keep it, add (.*\})").Select(match => match.Groups[1].Value)];
    }

    [Theory]
    [MemberData(nameof(SchemaTests.Cases), MemberType = typeof(SchemaTests))]
    public void With_the_old_defaults_written_in_every_example_is_the_same_farm(string name)
    {
        var loaded = CaseReader.ReadFile(Repository.PathOf($"cases/{name}"));
        var upgraded = CaseReader.Read(name, CaseUpgrade.Keeping(loaded.Portable), FileSource.InlineOnly());
        Assert.Equal(2, upgraded.Format);
        Samples.AssertAlike(loaded.Farm, upgraded.Farm);
    }

    [Fact]
    public async Task JSON_stays_JSON()
    {
        string json = Old.Read().PortableJson();
        var run = await UpgradeAsync("old.json", json);
        Assert.Equal(json.Edit("\"format\": 1", "\"format\": 2"), run.Out);
        Assert.Equal(2, (int)JsonNode.Parse(run.Out)!["format"]!);
        Assert.Contains("water.pump was required", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Format_2_is_printed_unchanged_and_a_wrong_case_not_at_all()
    {
        Assert.Equal(WholeFarms.Pair, (await UpgradeAsync("new.yaml", WholeFarms.Pair)).Out);
        Assert.True(await UpgradeAsync("bad.yaml", Old.Edit("100 m", "100")) is { Exit: 2, Out: "" });
    }

    [Fact]
    public async Task The_starter_is_format_2() => Assert.Equal(2, (await Cli.RunAsync("new")).Out.Read().Format);

    private static async Task<Cli> UpgradeAsync(string name, string text)
    {
        using var scratch = new Scratch();
        return await Cli.RunAsync("upgrade", scratch.Write(name, text));
    }
}
