using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Host.Service;
using DripOpt.Host.Service.Page;
using static DripOpt.Host.Tests.Service.TestService;

namespace DripOpt.Host.Tests.Service;

// What the service tells the page's map and its table of prices.
public class MapTests
{
    [Fact]
    public async Task A_field_that_crosses_itself_is_sketched_so_that_it_can_be_mended()
    {
        var preview = await PostAsync("preview", "format: 2\nfield: {outline: [{x: 0 m, y: 0 m}, {x: 90 m, y: 50 m}, {x: 90 m, y: 0 m}, "
            + "{x: 0 m, y: 50 m}], rowDirection: 30 deg}\nwater: {location: {x: 10 ft, y: 0 m}}");

        Assert.Contains("crosses itself", preview["errors"]!.ToJsonString());
        Assert.Equal("[[[0,0],[90,50],[90,0],[0,50]]]", preview["land"]!["fields"]![0]!["paths"]!.ToJsonString());
        Assert.Equal("[3.048,0]", preview["land"]!["source"]!.ToJsonString());
    }

    [Fact]
    public async Task Every_field_of_a_file_is_offered_while_none_is_chosen()
    {
        var land = (await PostAsync("preview", JsonSerializer.Serialize(new
        {
            format = 2,
            field = new { outline = new { fileName = "fields.csv", text = Read("cases/mixed-farm-fields.csv") } },
        })))["land"]!;

        Assert.Equal(["Apples", "Vines", "Onions"], land["offered"]!.AsArray().Select(field => (string)field!["name"]!));
        Assert.Equal(("[]", false), (land["fields"]![0]!["paths"]!.ToJsonString(), (bool)land["isOnMap"]!));
    }

    [Fact]
    public async Task A_field_far_from_the_others_draws_a_warning()
    {
        var preview = await PostAsync("preview", """
            format: 2
            fields:
              - {name: Home, length: 100 m, width: 100 m, corner: {x: 0 m, y: 0 m}}
              - {name: Away, length: 100 m, width: 100 m, corner: {x: 14800 m, y: 0 m}}
            water: {location: {x: 0 m, y: 0 m}}
            """);

        Assert.Contains("fields[2]: is at least 14,700 m from the other fields", preview["warnings"]!.ToJsonString());
    }

    // The form posts each half-typed case.
    [Fact]
    public void Any_slip_in_any_keys_of_the_land_still_gives_a_preview()
    {
        string[] slips = ["", "x", "0", "-5 m", "1e9 m", "91", "30 deg", "400 %", "EPSG:32630"];
        string[] paths = [.. CaseReader.Keys.Keys.Select(key => key.Path).Where(path => path.Split('.')[0] is "field" or "site" or "water"),
            "fields[1].outline", "fields[2].feature", "fields[2].length", "fields[3].corner.x", "fields[1].slopeAlongLength", "fields"];
        var farms = Array.ConvertAll(["olives.yaml", "mixed-farm.yaml", "tank.yaml"], name => (MapNode)Examples.Find(name, CaseReader.Keys)!);
        var change = Gen.Select(Gen.Int[0, paths.Length - 1], Gen.Int[0, slips.Length - 1]);
        Gen.Select(Gen.Int[0, farms.Length - 1], change.Array[1, 3]).Sample((farm, changes) =>
        {
            var root = changes.Aggregate(farms[farm], (tree, one) => tree.With(paths[one.Item1], ScalarNode.Plain(slips[one.Item2])));
            var preview = FormPreview.Of(new("case.json", JsonText.Write(root.WriteTo)), DisplayUnits.Us);
            Assert.NotNull(JsonNode.Parse(preview.Body.Span)!["land"]!["fields"]);
        }, iter: 500, threads: 1);
    }

    // A world file gives the centre of the top left pixel. In UTM zone 31 N, x 500,000 m and y 0 are at 3° E on the equator.
    [Theory]
    [InlineData("2 0 0 -2 101 499", null, false, 100, 500)]
    [InlineData("0.001 0 0 -0.001 10.0005 44.9995", null, true, 10, 45)]
    [InlineData("2 0 0 -2 500001 -1", "EPSG:32631", true, 3, 0)]
    public async Task A_picture_is_placed_by_its_world_file(string world, string? prj, bool isOnMap, double east, double north)
    {
        var place = await PostAsync("picture", Picture(world, prj));
        var corner = place["mesh"]![0]![0]!;

        Assert.Equal(isOnMap, (bool)place["isOnMap"]!);
        Assert.Equal(east, (double)corner[0]!, 1e-8);
        Assert.Equal(north, (double)corner[1]!, 1e-8);
        Assert.Equal(isOnMap, place["warning"] is null);
    }

    [Fact]
    public async Task A_turned_picture_has_its_far_corner_where_the_six_terms_put_it() =>
        // x = 3·(100 - ½) + 4·(50 - ½) + 1000, and y = 4·(100 - ½) - 3·(50 - ½) + 2000.
        Assert.Equal("[1496.5,2249.5]",
            (await PostAsync("picture", Picture("3 4 4 -3 1000 2000", null)))["mesh"]![16]![16]!.ToJsonString());

    [Theory]
    [InlineData("2 0 0 -2 101")]
    [InlineData("2 0 0 0 101 499")]
    [InlineData("2 0 0 -2 east north")]
    public async Task What_is_no_world_file_is_refused(string world) =>
        Assert.Contains("farm.pgw: is not a world file", (string)(await PostAsync("picture", Picture(world, null)))["detail"]!);

    [Fact]
    public async Task A_suppliers_list_comes_as_rows_that_keep_what_its_prices_are_for()
    {
        const string Text = "Description,OD (mm),Wall (mm),Class,Length (m),Unit,Net price\nLDPE tube,16,1.2,PN4,400,roll,72.00\n";
        var rows = (await PostAsync("list", JsonSerializer.Serialize(
            new { format = 2, catalog = new { pipes = new { fileName = "supplier.csv", text = Text } } })))["rows"]!;
        var pipe = CaseReader.ReadText($$"""
            format: 2
            presets: {crop: olives, prices: metric}
            sizing: catalog
            field: {length: 50 m, width: 50 m}
            crop: {referenceEt: 6 mm/day}
            water: {availableFlow: 9 m3/h}
            catalog: {pipes: [{{rows[0]!.ToJsonString()}}, {name: Main, insideDiameter: 50 mm, price: 2 per m}]}
            """).Farm.Catalog!.Pipes[0].Pipe;

        Assert.Equal(72.0 / 400, pipe.PricePerM, 1e-12);
    }

    [Theory]
    [InlineData(null, "img-src 'self' data: https://tile.openstreetmap.org;")]
    [InlineData("http://127.0.0.1:9/tiles/{z}/{y}/{x}?key=1", "img-src 'self' data: http://127.0.0.1:9;")]
    [InlineData("none", "img-src 'self' data:;")]
    public async Task The_page_may_load_pictures_from_the_tile_provider_alone(string? option, string policy)
    {
        await using var service = await StartAsync(access: new(Loopback) { Tiles = TileSource.Of(option, null) });
        string header = (await service.Client.GetAsync("/")).Headers.GetValues("Content-Security-Policy").Single();

        Assert.Contains(policy, header);
        Assert.DoesNotContain("http", header.Replace(policy, ""));
    }

    [Fact]
    public async Task The_providers_address_is_behind_the_API_key()
    {
        await using var service = await StartAsync(access: new(Loopback, "a-key-of-some-length"));

        await ProblemOf(HttpStatusCode.Unauthorized, await service.PostAsync("/page/farm/tiles", "{}"));
    }

    [Theory]
    [InlineData("tiles.example.org/{z}/{x}/{y}.png")]
    [InlineData("https://{s}.example.org/{z}/{x}/{y}.png")]
    [InlineData("https://example.org; script-src */{z}/{x}/{y}")]
    [InlineData("https://example.org/{z}/{x}.png")]
    [InlineData("https://example.org/{z}/{x}/{y}{r}.png")]
    public void An_address_that_is_not_one_hosts_tiles_is_refused(string option) =>
        Assert.Equal("--tiles", Assert.Throws<InputException>(() => TileSource.Of(option, null)).Errors.Single().Key);

    private static string Picture(string world, string? prj) => JsonSerializer.Serialize(new
    {
        widthPx = 100,
        heightPx = 50,
        world = new
        {
            fileName = "farm.pgw",
            text = world,
            companions = prj is null ? [] : new[] { new { fileName = "farm.prj", text = prj } },
        },
    });

    private static async Task<JsonNode> PostAsync(string route, string body)
    {
        await using var service = await StartAsync();
        return await BodyOf(await service.PostAsync($"/page/farm/{route}", body));
    }
}
