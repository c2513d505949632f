using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Tests.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Tests.Cases;

/// <summary>cases/olives.yaml, from its files to its report and back.</summary>
public sealed class OwnLayoutTests(OwnLayoutTests.Olives olives) : IClassFixture<OwnLayoutTests.Olives>
{
    // From the well to the field's edge, and 210 m on.
    private const double OldMainM = 270;

    private JsonNode Design => JsonNode.Parse(olives.Text("design.json"))!;

    [Fact]
    public void The_existing_main_is_kept_and_not_bought()
    {
        var reaches = Reaches(Design).ToLookup(reach => (bool?)reach["existing"] == true);
        var bought = Design["materials"]!.AsArray().Where(line => (string?)line!["item"] is "main" or "submain");

        Assert.True((bool)Design["check"]!["passed"]!);
        Assert.All(reaches[true], reach => Assert.Equal("PVC 110 PN6", (string?)reach["pipe"]));
        Assert.Equal(OldMainM, reaches[true].Sum(LengthM), 0.1);
        Assert.Equal(reaches[false].Sum(LengthM), bought.Sum(line => (double)line!["quantity"]!), 1e-6);
    }

    [Fact]
    public void No_more_products_are_ordered_than_the_case_allows()
    {
        var laterals = Design["network"]!["subunits"]!.AsArray().Select(subunit => (string?)subunit!["lateral"]);
        var pipes = Design["order"]!.AsArray().Where(line => (string?)line!["kind"] == "pipe").Select(line => (string?)line!["product"]);

        Assert.InRange(pipes.Except(laterals).Count(), 1, 4);
    }

    [Fact]
    public void The_layout_is_priced_against_the_optimiser_s_own_for_the_same_area()
    {
        var (own, free) = (Design, Design["withoutLayout"]!);
        double wateredHa = (double)own["field"]!["areaHa"]! * (double)own["field"]!["coveredShare"]!;

        Assert.Equal((double)own["cost"]!["total"]! - (double)free["cost"]!["total"]! * wateredHa / (double)free["wateredHa"]!,
            (double)free["extraCost"]!, 1e-3);
        Assert.Contains("Your layout against dripopt's own", olives.Summary);
        Assert.Contains("Your layout against dripopt", olives.Text("report.html"));
    }

    [Fact]
    public async Task Every_document_shows_it_as_existing()
    {
        using var scratch = new Scratch();
        await Cli.RunAsync("export", olives.PathOf("design.json"), "--epanet", scratch.PathOf("net.inp"));
        var marked = Plan().Where(feature => feature["properties"]!["pipe"] is not null).ToList();

        Assert.Contains("existing main", olives.Summary);
        Assert.Contains("existing main", olives.Text("report.html"));
        Assert.Contains("Existing main: PVC 110 PN6", olives.Text("plan.svg"));
        Assert.Contains("\nEXISTING\r", olives.Text("plan.dxf"));
        Assert.Matches(@"\[TAGS\]\s+LINK \S+ existing", File.ReadAllText(scratch.PathOf("net.inp")));
        Assert.Equal(OldMainM, marked.Sum(feature => (double)feature["properties"]!["lengthM"]!), 0.1);
    }

    [Fact]
    public async Task The_saved_design_opens_alone_and_no_new_pipe_can_be_passed_off_as_existing()
    {
        using var scratch = new Scratch();
        var edited = Design;
        Reaches(edited).Last(reach => reach["existing"] is null)["existing"] = true;

        var again = await Cli.RunAsync("report", scratch.Write("design.json", olives.Text("design.json")), "--json");
        var refused = await Cli.RunAsync("check", scratch.Write("edited.json", edited.ToJsonString()), "--json");

        Assert.Equal((0, (double)Design["cost"]!["total"]!), (again.Exit, (double)again.Json["cost"]!["total"]!));
        Assert.Equal(3, refused.Exit);
        Assert.Contains("\"existing pipe\"", refused.Out);
    }

    [Fact]
    public async Task Our_own_plan_as_a_layout_gives_the_same_network()
    {
        var (first, second) = (Design, (await olives.DesignFromAsync(olives.Text("plan.geojson"))).Json);

        Assert.DoesNotContain(second["warnings"]!.AsArray(), warning => $"{warning}".StartsWith("layout.mains", StringComparison.Ordinal));
        Assert.Equal(Emitters(first), Emitters(second));
        Assert.Equal(Reaches(first).Sum(LengthM), Reaches(second).Sum(LengthM), 0.05);
        Assert.Equal(OldMainM, Reaches(second).Where(reach => reach["existing"] is not null).Sum(LengthM), 0.1);
        Assert.Equal(1, (double)second["cost"]!["total"]! / (double)first["cost"]!["total"]!, 0.005);

        static IEnumerable<int> Emitters(JsonNode design) => design["network"]!["subunits"]!.AsArray()
            .Select(subunit => subunit!["laterals"]!.AsArray().Sum(group => (int)group!["count"]! * (int)group["emitters"]!));
    }

    [Fact]
    public void Our_own_drawing_is_read_by_its_layers()
    {
        // A drawing is in plain metres from the outline's first corner, so the grove is given so too.
        string dxf = olives.Text("plan.dxf"), plain = Regex.Replace(File.ReadAllText(Repository.PathOf("cases/olives.yaml")),
            "location: .*", $"location: {{x: {Design["network"]!["source"]![0]} m, y: {Design["network"]!["source"]![1]} m}}")
            .Edit("olives.geojson",
                "[{x: 0 m, y: 0 m}, {x: 420 m, y: 0 m}, {x: 440 m, y: 150 m}, {x: 400 m, y: 300 m}, {x: 0 m, y: 280 m}]")
            .Edit("pipes-metric.csv", "built-in/pipes-metric.csv");
        var layout = Read(dxf.Edit("\nEXISTING\r", "\nEXISTING PVC 110 PN6\r")).Layout;

        Assert.Equal((int)Design["layout"]!["subunits"]!, layout.Subunits.Count);
        Assert.All(layout.Subunits, one =>
            Assert.Equal((true, true, 90), (one.Valve is not null, one.Manifold.Count > 1, one.RowDirectionDeg)));
        Assert.Equal(OldMainM, layout.Mains.Where(main => main.Existing is not null).Sum(main => PlanPoint.PathLengthM(main.Path)), 0.1);
        Assert.Contains("has an existing main with no product", Assert.Throws<InputException>(() => Read(dxf)).Message);
        Assert.Contains("could be meant on", Assert.Throws<InputException>(() =>
            Read(Regex.Replace(dxf, @"\n  8\r\n", "$0MY-"))).Message);

        FarmCase Read(string drawing)
        {
            using var scratch = new Scratch();
            scratch.Write("plan.dxf", drawing);
            return CaseReader.ReadFile(scratch.Write("case.yaml", plain.Edit("olives-layout.geojson", "plan.dxf"))).Farm;
        }
    }

    [Fact]
    public async Task A_line_that_closes_a_loop_in_that_plan_exits_2_with_its_place()
    {
        var plan = Plan();
        var valves = plan.Where(feature => (string?)feature["properties"]!["kind"] == "valve")
            .Select(valve => valve["geometry"]!["coordinates"]!).ToList();
        string link = $$$"""
            {"type": "Feature", "properties": {"kind": null},
             "geometry": {"type": "LineString", "coordinates": [{{{valves[0]}}}, {{{valves[2]}}}]}}
            """;

        var run = await olives.DesignFromAsync($$"""{"type": "FeatureCollection", "features": [{{string.Join(',', plan)}}, {{link}}]}""");

        Assert.Equal(2, run.Exit);
        Assert.Matches(@"layout\.mains: .* at longitude -4\.61\d+, latitude 37\.74\d+, which closes a loop", run.Error);
    }

    private static IEnumerable<JsonNode> Reaches(JsonNode design) => design["network"]!["reaches"]!.AsArray().OfType<JsonNode>();

    private static double LengthM(JsonNode reach) => reach["path"]!.AsArray().Zip(reach["path"]!.AsArray().Skip(1),
        (from, to) => double.Hypot((double)to![0]! - (double)from![0]!, (double)to[1]! - (double)from[1]!)).Sum();

    private List<JsonNode> Plan() => [.. JsonNode.Parse(olives.Text("plan.geojson"))!["features"]!.AsArray().OfType<JsonNode>()];

    /// <summary>The case, designed once for all the tests.</summary>
    public sealed class Olives : IAsyncLifetime
    {
        private readonly Scratch _scratch = new();

        public string Summary { get; private set; } = "";

        public async ValueTask InitializeAsync() =>
            Summary = (await Cli.RunAsync("design", Repository.PathOf("cases/olives.yaml"), "--out", _scratch.Folder)).Out;

        public ValueTask DisposeAsync()
        {
            _scratch.Dispose();
            return ValueTask.CompletedTask;
        }

        public string PathOf(string name) => _scratch.PathOf(name);

        public string Text(string name) => File.ReadAllText(PathOf(name));

        internal Task<Cli> DesignFromAsync(string plan)
        {
            foreach (string name in (string[])["olives.geojson", "pipes-metric.csv"])
                File.Copy(Repository.PathOf($"cases/{name}"), PathOf(name), overwrite: true);
            _scratch.Write("edited.geojson", plan);
            string text = File.ReadAllText(Repository.PathOf("cases/olives.yaml")).Edit("olives-layout.geojson", "edited.geojson");
            return Cli.RunAsync("design", _scratch.Write("edited.yaml", text), "--json");
        }
    }
}
