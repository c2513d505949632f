using System.Text;
using System.Text.Json.Nodes;
using DripOpt.Host.Cases;
using DripOpt.Host.Designs;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Host.Tests.Input;

namespace DripOpt.Host.Tests.Designs;

/// <summary>Files of format 2, as users have them. They must always open: never make them afresh to mend a test.</summary>
public sealed class FormatTwoTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("two-fields")]
    [InlineData("tank")]
    public async Task A_saved_case_and_its_design_open_and_check_as_they_did(string name)
    {
        Samples.AssertAlike(CaseReader.ReadFile(PathOf($"{name}.yaml")).Farm, DesignFile.Read(PathOf($"{name}.json")).Case.Farm);

        var saved = Saved(name)["check"]!;
        var check = await Cli.RunAsync("check", PathOf($"{name}.json"), "--json");
        Assert.Equal((0, true), (check.Exit, (bool)check.Json["passed"]!));
        Assert.Equal((double)saved["emissionUniformity"]!, (double)check.Json["emissionUniformity"]!, 1e-4);
        Assert.Equal((double)saved["shifts"]![0]!["flowM3h"]!, (double)check.Json["shifts"]![0]!["flowM3h"]!, 1e-3);
    }

    [Theory]
    [InlineData("two-fields")]
    [InlineData("tank")]
    public void Its_network_is_written_back_to_the_last_bit(string name)
    {
        var (loaded, design) = DesignFile.Read(PathOf($"{name}.json"));
        string written = Encoding.UTF8.GetString(JsonText.Write(json =>
        {
            json.WriteStartObject();
            NetworkJson.Write(json, loaded.Farm, design, null);
            json.WriteEndObject();
        }).Span);
        Samples.AssertAlike(Saved(name)["network"], JsonNode.Parse(written)!["network"]);
    }

    [Theory]
    [InlineData("two-fields", "subunits.0.field", "\"Plums\"", "network.subunits[1].field")]
    [InlineData("two-fields", "fields", "null", "network.fields")]
    [InlineData("two-fields", "fields.0.name", "\"Leeks\"", "network.fields[1].name")]
    [InlineData("two-fields", "fields.1.emitterSpacingM", "0.6", "network.fields[2].emitterSpacingM")]
    [InlineData("two-fields", "rowDirectionDeg", "45", "network.rowDirectionDeg")]
    [InlineData("two-fields", "shifts.0.start", "\"25:00\"", "network.shifts[1].start")]
    [InlineData("two-fields", "subunits.0.laterals.1.yM", "-900", "network.subunits[1].laterals[2].yM")]
    [InlineData("tank", "headWorks.reach", "99", "network.headWorks.reach")]
    [InlineData("tank", "subunits.0.settingM", "2", "network.subunits[1].settingM")]
    public void A_broken_edit_is_named_by_its_key(string name, string path, string value, string key)
    {
        var error = Samples.Error(() => DesignFile.Read(InputFile.FromText("design.json", Edited(name, path, value))));
        Assert.Equal(key, error.Key);
        Assert.NotNull(error.Line);
    }

    [Theory]
    [InlineData("two-fields", "shifts.0.start", "\"12:00\"", "when there is no water, which comes from 19:00 to 11:00.")]
    [InlineData("two-fields", "subunits.0.laterals.0.firstXM", "-20", "ft of it lies outside the field")]
    [InlineData("tank", "pump", "{\"flowM3h\": 3, \"headM\": 1}", "the case allows none")]
    public async Task An_unsound_edit_fails_in_the_readers_units(string name, string path, string value, string finding)
    {
        var run = await Cli.RunAsync("check", _scratch.Write("design.json", Edited(name, path, value)), "--units", "us");
        Assert.Equal(3, run.Exit);
        Assert.Contains(finding, string.Join(' ', run.Out.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));
    }

    [Fact]
    public async Task A_tank_is_exported_with_no_pump_and_no_regulator()
    {
        await Cli.RunAsync("export", PathOf("tank.json"), "--epanet", _scratch.PathOf("tank.inp"));
        string file = await File.ReadAllTextAsync(_scratch.PathOf("tank.inp"));
        Assert.Contains("\nWater 2\n", file);
        Assert.DoesNotContain("PRV", file);
        Assert.DoesNotContain("Pumped", file);
    }

    private static string PathOf(string name) => Repository.PathOf($"tests/Host.Tests/Designs/Format2/{name}");

    private static JsonNode Saved(string name) => JsonNode.Parse(File.ReadAllText(PathOf($"{name}.json")))!;

    private static string Edited(string name, string path, string value) =>
        DesignFileTests.Edited(Saved(name), $"network.{path}", value);
}
