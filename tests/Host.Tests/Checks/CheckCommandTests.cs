using System.Text.Json.Nodes;

namespace DripOpt.Host.Tests.Checks;

public sealed class CheckCommandTests : IDisposable
{
    private static readonly Lazy<Task<Cli>> Vineyard = new(() =>
        Cli.RunAsync("design", Repository.PathOf("cases/vineyard.yaml"), "--json"));

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_saved_design_checks_as_it_did_when_designed()
    {
        var run = await Cli.RunAsync("check", await SavedAsync(), "--json");
        var (designed, shifts) = ((await Vineyard.Value).Json, run.Json["shifts"]!.AsArray());
        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.True((bool)run.Json["passed"]!);
        Assert.Empty(run.Json["violations"]!.AsArray());
        Assert.Equal((double)designed["check"]!["emissionUniformity"]!, (double)run.Json["emissionUniformity"]!, 1e-6);
        Assert.Equal(582 * 116, shifts.Sum(shift => (int)shift!["emitters"]!));
        Assert.All(shifts, shift =>
        {
            Assert.Equal((double)designed["operation"]!["flowM3h"]!, (double)shift!["flowM3h"]!, 0.5);
            Assert.InRange((double)designed["operation"]!["emitterHeadM"]!, (double)shift["minEmitterHeadM"]!,
                (double)shift["maxEmitterHeadM"]!);
        });
    }

    [Fact]
    public async Task An_edited_diameter_fails_with_the_place_and_the_amount()
    {
        string path = await SavedAsync(design => design["diametersMm"]!["main"] = 45);
        var json = await Cli.RunAsync("check", path, "--json");
        var velocity = json.Json["violations"]!.AsArray().First(violation => (string)violation!["rule"]! == "supply velocity")!;
        Assert.Equal(3, json.Exit);
        Assert.Equal("reach 1 (main), shift 1", (string)velocity["where"]!);
        Assert.Equal((double)json.Json["shifts"]![0]!["flowM3h"]! / 3600 / (Math.PI * 0.045 * 0.045 / 4),
            (double)velocity["value"]!, 1e-6);

        var text = await Cli.RunAsync("check", path, "--units", "us");
        Assert.Equal(3, text.Exit);
        Assert.Contains("FAILS", text.Out);
        Assert.Contains("starved", text.Out);
        Assert.Matches(@"supply velocity is [\d.]+ ft/s, [\d.]+ ft/s over the limit of\s+4\.921\s+ft/s", text.Out);
        Assert.DoesNotMatch(@"\d (m|m/s|m3/h|L/h|L)\b", text.Out);
        Assert.Contains("--all", text.Out);
        Assert.DoesNotContain("--all", (await Cli.RunAsync("check", path, "--all")).Out);
    }

    [Fact]
    public async Task A_pipe_edited_to_a_bare_bore_is_said_to_be_unchecked()
    {
        string saved = Repository.PathOf("tests/Host.Tests/Designs/Format1/catalog.json");
        Assert.Empty((await Cli.RunAsync("check", saved, "--json")).Json["unratedPipes"]!.AsArray());

        var design = JsonNode.Parse(await File.ReadAllTextAsync(saved))!;
        design["network"]!["subunits"]![0]!["manifold"]![0]!["pipe"] = "60 mm";
        string path = _scratch.Write("design.json", design.ToJsonString());
        Assert.Equal("manifold", (string)(await Cli.RunAsync("check", path, "--json")).Json["unratedPipes"]!.AsArray().Single()!);
        Assert.Contains("not checked against bursting: manifold.", (await Cli.RunAsync("check", path)).Out);
    }

    [Fact]
    public async Task The_emitter_list_adds_up_to_the_shifts()
    {
        var run = await Cli.RunAsync("check", await SavedAsync(), "--json", "--emitters", _scratch.PathOf("emitters.csv"));
        var rows = File.ReadLines(_scratch.PathOf("emitters.csv")).Skip(1).Select(line => line.Split(','))
            .ToLookup(cells => int.Parse(cells[0]));
        Assert.All(run.Json["shifts"]!.AsArray(), shift =>
            Assert.Equal((double)shift!["flowM3h"]!, rows[(int)shift["shift"]!].Sum(cells => double.Parse(cells[8])) / 1000, 1e-4));
    }

    [Fact]
    public async Task An_export_is_a_tree_with_each_open_emitter_and_its_valves()
    {
        string path = await SavedAsync(design => design["case"]!["name"] = "[PIPES]; x");
        var run = await Cli.RunAsync("export", path, "--epanet", _scratch.PathOf("net.inp"), "--shift", "2", "--json");
        var sections = ("\n" + await File.ReadAllTextAsync(_scratch.PathOf("net.inp")))
            .Split("\n[", StringSplitOptions.RemoveEmptyEntries)
            .Select(section => section.Split('\n', StringSplitOptions.RemoveEmptyEntries))
            .ToDictionary(lines => lines[0].TrimEnd(']'), lines =>
                lines.Skip(1).Where(line => line[0] != ';').Select(line => line.Split(' ')).ToList());
        var designed = (await Vineyard.Value).Json;
        Assert.Equal((0, 2, sections["EMITTERS"].Count), (run.Exit, (int)run.Json["shift"]!, (int)run.Json["emitters"]!));
        Assert.Equal((int)designed["check"]!["shifts"]![1]!["emitters"]!, sections["EMITTERS"].Count);
        Assert.Equal(designed["network"]!["shifts"]![1]!["subunits"]!.AsArray().Select(subunit => $"S{subunit}.Out"),
            sections["VALVES"].Where(valve => valve[4] == "PRV").Select(valve => valve[2]));
        Assert.Equal(sections["JUNCTIONS"].Select(node => node[0]).Order(),
            sections["PIPES"].Concat(sections["VALVES"]).Select(link => link[2]).Order());
        Assert.Equal(sections["JUNCTIONS"].Count + 1, sections["COORDINATES"].Count);
    }

    [Theory]
    [InlineData("--shift: is 99, but the design has", "net.inp", "99")]
    [InlineData("--shift", "net.inp", "0")]
    [InlineData("--epanet: would overwrite the design", "design.json", "1")]
    public async Task A_bad_export_writes_nothing(string message, string file, string shift)
    {
        string path = await SavedAsync(), before = await File.ReadAllTextAsync(path);
        var run = await Cli.RunAsync("export", path, "--epanet", _scratch.PathOf(file), "--shift", shift);
        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Error);
        Assert.Equal([path], Directory.GetFiles(_scratch.Folder));
        Assert.Equal(before, await File.ReadAllTextAsync(path));
    }

    private async Task<string> SavedAsync(Action<JsonNode>? edit = null)
    {
        var design = (await Vineyard.Value).Json;
        edit?.Invoke(design);
        return _scratch.Write("design.json", design.ToJsonString());
    }
}
