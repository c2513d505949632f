using System.Text;
using System.Text.Json.Nodes;
using DripOpt.Host.Cases;
using DripOpt.Host.Designs;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Solvers;
using static DripOpt.Host.Tests.Input.Samples;

namespace DripOpt.Host.Tests.Designs;

public class DesignFileTests
{
    private static readonly LoadedCase Loaded = CaseReader.ReadText(Vineyard.Edit("Vineyard on a slope", "كرم <على> منحدر"));
    private static readonly DesignResult Result = Loaded.Design(new() { Comparisons = false });
    private static readonly string Json = Write(Loaded, Result);

    [Fact]
    public void A_round_trip_loses_nothing()
    {
        var (saved, design) = Read(Json);
        Assert.Equal(Loaded.Farm, saved.Farm);
        AssertAlike(Result.Solution!.Design, design);
        Assert.Equal(Result.Solution.Design.Ground, design.Ground);
        Assert.Equal(Json, Write(saved, Result with { Solution = Result.Solution with { Design = design } }));
    }

    [Fact]
    public void Products_uneven_laterals_and_a_turned_frame_come_back_too()
    {
        var loaded = CaseReader.ReadText(Catalogued);
        var (catalog, plain) = (loaded.Farm.Catalog!, Result.Solution!.Design);
        var design = plain with
        {
            Frame = new(33.3),
            EmitterSpacingM = 0.5,
            EmitterProduct = catalog.Emitters[1],
            Pump = plain.Pump with { Product = catalog.Pumps[0] },
            Shifts = [.. plain.Shifts.Select(shift => shift with { PumpSpeed = 0.87 })],
            Subunits = [.. plain.Subunits.Select(subunit => subunit with
            {
                Lateral = catalog.Emitters[1].Dripline!,
                Manifold = [new(catalog.Pipes[5].Pipe, 3), new(new(1 / 0.03), subunit.Placement.Laterals.Count - 3)],
                Placement = subunit.Placement with
                {
                    Laterals = [.. subunit.Placement.Laterals.Select((lateral, row) =>
                        lateral with { Emitters = 90 + row / 4, YM = lateral.YM + row / 7 * 0.1 })],
                },
            })],
        };
        var read = Read(Write(loaded, Result with { Solution = Result.Solution with { Design = design, DiametersMm = null } })).Design;
        AssertAlike(design, read);
        Assert.Equal(loaded.Farm.Field.Terrain.ElevationM(design.Frame.ToField(new(100, 50))),
            read.Ground.ElevationM(new PlanPoint(100, 50)), 1e-12);
    }

    [Fact]
    public void It_is_compact_and_readable()
    {
        Assert.Contains("\"name\": \"كرم <على> منحدر", Json, StringComparison.Ordinal);
        Assert.All(JsonNode.Parse(Json)!["network"]!["subunits"]!.AsArray(),
            subunit => Assert.Single(subunit!["laterals"]!.AsArray()));
        Assert.DoesNotContain($"{Result.Solution!.DiametersMm![PipeKind.Manifold]}",
            JsonNode.Parse(Json)!["network"]!.ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Editing_a_named_diameter_changes_every_such_pipe() =>
        Assert.All(Read(Edited("diametersMm.lateral", "17")).Design.Subunits, subunit => Assert.Equal(new(17), subunit.Lateral));

    [Fact]
    public void One_pipe_can_be_given_a_bore() => Assert.Equal([76.2, Result.Solution!.DiametersMm![PipeKind.Submain]],
        Read(Edited("network.reaches.0.pipe", "\"3 in\"")).Design.Reaches.Take(2).Select(reach => reach.Pipe.DiameterMm));

    [Theory]
    [InlineData("format", "3", "format")]
    [InlineData("diametersMm.lateral", "-1", "diametersMm.lateral")]
    [InlineData("case.field.length", "437", "case.field.length")]
    [InlineData("case.crop.emitterSpacing", "\"1 m\"", "network.emitterSpacingM")]
    [InlineData("case.catalog", "{\"pipes\": \"pipes-metric.csv\"}", "case.catalog.pipes")]
    [InlineData("network", "null", "network")]
    [InlineData("network.pump.product", "\"P1\"", "network.pump.product")]
    [InlineData("network.reaches.1.parent", "2", "network.reaches[2].parent")]
    [InlineData("network.reaches.1.path.0", "[1, 1]", "network.reaches[2].path")]
    [InlineData("network.reaches.1.pipe", "\"PVC 75\"", "network.reaches[2].pipe")]
    [InlineData("network.reaches.1.pipe", "75", "network.reaches[2].pipe")]
    [InlineData("network.reaches.1.diameterMm", "75", "network.reaches[2].diameterMm")]
    [InlineData("network.subunits.0.reach", "99", "network.subunits[1].reach")]
    [InlineData("network.subunits.0.subunit", "2", "network.subunits[1].subunit")]
    [InlineData("network.subunits.0.manifold.0.laterals", "5", "network.subunits[1].manifold")]
    [InlineData("network.subunits.0.laterals.0.count", "2000000000", "network.subunits[1].laterals[1].count")]
    [InlineData("network.subunits.0.laterals.0.emitters", "1e12", "network.subunits[1].laterals[1].emitters")]
    [InlineData("network.shifts.0.pumpSpeed", "0.5", "network.shifts[1].pumpSpeed")]
    [InlineData("network.shifts.0.subunits", "[1]", "network.shifts")]
    [InlineData("network.shifts.1.subunits", "[1]", "network.shifts[2].subunits")]
    public void A_broken_edit_is_named_by_its_key(string path, string value, string key)
    {
        var error = Error(() => Read(Edited(path, value)));
        Assert.Equal(key, error.Key);
        Assert.NotNull(error.Line);
    }

    [Fact]
    public void A_diameter_that_no_pipe_of_a_catalogue_design_uses_is_refused()
    {
        var design = JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/Host.Tests/Designs/Format1/catalog.json")))!;
        design["diametersMm"] = new JsonObject { ["main"] = 40 };
        Assert.Equal("diametersMm.main", Error(() => Read(design.ToJsonString())).Key);
    }

    [Fact]
    public void A_case_and_a_design_are_not_taken_for_each_other()
    {
        Assert.Contains("not a saved design", Error(() => Read(Vineyard)).Message, StringComparison.Ordinal);
        Assert.Contains("not a case", Error(() => CaseReader.ReadText(Json)).Message, StringComparison.Ordinal);
    }

    private static string Write(LoadedCase loaded, DesignResult result) =>
        Encoding.UTF8.GetString(DesignFile.Write(loaded, result).Span);

    private static SavedDesign Read(string json) => DesignFile.Read(InputFile.FromText("design.json", json));

    private static string Edited(string path, string value) => Edited(JsonNode.Parse(Json)!, path, value);

    internal static string Edited(JsonNode root, string path, string value)
    {
        string[] names = path.Split('.');
        var parent = names[..^1].Aggregate(root, (node, name) => (node is JsonArray ? node[int.Parse(name)] : node[name])!);
        if (parent is JsonArray)
            parent[int.Parse(names[^1])] = JsonNode.Parse(value);
        else
            parent[names[^1]] = JsonNode.Parse(value);
        return root.ToJsonString();
    }
}
