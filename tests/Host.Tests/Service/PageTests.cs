using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using DripOpt.Host.Cases;
using DripOpt.Host.Service.Page;
using static DripOpt.Host.Tests.Service.TestService;

namespace DripOpt.Host.Tests.Service;

// What the page does in a browser is tested in tests/Browser.
public class PageTests
{
    [Fact]
    public async Task The_page_has_an_entry_for_every_key_and_may_load_nothing_from_elsewhere()
    {
        await using var service = await StartAsync();
        var response = await service.Client.GetAsync("/");
        string html = await response.Content.ReadAsStringAsync();

        foreach (var form in (FormLayout[])[FormLayout.Farm, FormLayout.Lateral])
        {
            Assert.All(form.Table.Keys.Concat(form.Keys).Where(key => key.Path is not ("format" or "fields")), key =>
                Assert.Contains($"id=\"{form.Id}-{key.Path}\"", html));
            Assert.All(form.Conditions.Keys, path =>
                Assert.Contains(form.Keys, key => $"{key.Path}.".StartsWith($"{path}.", StringComparison.Ordinal)));
        }
        Assert.StartsWith("default-src 'none'; script-src 'self';", response.Headers.GetValues("Content-Security-Policy").Single());
        await ProblemOf(HttpStatusCode.NotFound, await service.Client.GetAsync("/page/farm/examples/none.yaml"));
    }

    [Fact]
    public async Task Every_example_is_sound_without_the_files_beside_it()
    {
        await using var service = await StartAsync();
        foreach (var example in Examples.In(""))
        {
            var preview = await BodyOf(await service.PostAsync("/page/farm/preview",
                await service.Client.GetStringAsync($"/page/farm/examples/{example.Path}")));
            Assert.Empty(preview["errors"]!.AsArray());
            Assert.NotEmpty(preview["land"]!["fields"]![0]!["paths"]!.AsArray());
        }
        foreach (var example in Examples.In("laterals/"))
        {
            string lateral = await service.Client.GetStringAsync($"/page/lateral/examples/{example.Path}");
            Assert.Equal(HttpStatusCode.OK,
                (await service.PostAsync($"/page/lateral/answer?question={example.Question}", lateral)).StatusCode);
        }
    }

    [Fact]
    public async Task A_field_is_drawn_while_the_rest_of_its_case_is_wrong()
    {
        await using var service = await StartAsync();
        var preview = await BodyOf(await service.PostAsync("/page/farm/preview",
            "format: 1\nfield: {length: 200 m, width: 100 m, slopeAlongLength: steep}"));

        Assert.NotEmpty(preview["errors"]!.AsArray());
        Assert.Equal("[[[0,0],[200,0],[200,100],[0,100]]]", preview["land"]!["fields"]![0]!["paths"]!.ToJsonString());
    }

    [Fact]
    public async Task A_design_comes_with_the_files_that_the_command_writes_and_its_name_stays_text()
    {
        await using var service = await StartAsync();
        using var scratch = new Scratch();
        string farm = "name: <script>x</script>\n"
            + string.Join('\n', Vineyard.Split('\n').Where(line => !line.StartsWith("name:", StringComparison.Ordinal)));
        await Cli.RunAsync("design", scratch.Write("farm.yaml", farm), "--out", scratch.PathOf("out"), "--units", "us");
        var shown = await BodyOf(await service.PostAsync("/page/farm/design?units=us", farm));
        var files = shown["files"]!.AsArray()
            .ToDictionary(file => (string)file!["name"]!, file => Convert.FromBase64String((string)file!["content"]!));

        Assert.Equal(Directory.GetFiles(scratch.PathOf("out")).Select(Path.GetFileName).Order(), files.Keys.Order());
        // A workbook holds the time at which it was made.
        Assert.All(files.Where(file => file.Key != "design.xlsx"), file =>
            Assert.Equal(File.ReadAllBytes(scratch.PathOf($"out/{file.Key}")), file.Value));
        Assert.DoesNotContain("<script", (string)shown["html"]!);
    }

    [Theory]
    [InlineData("null")]
    [InlineData("007")]
    [InlineData("a: b # c")]
    [InlineData("مزرعة")]
    public async Task A_saved_case_opens_as_it_was(string name)
    {
        await using var service = await StartAsync();
        var farm = JsonNode.Parse(await service.Client.GetStringAsync("/page/farm/examples/hillside.yaml"))!;
        farm["name"] = name;
        var saved = await BodyOf(await service.PostAsync("/page/farm/save", farm.ToJsonString()));
        string yaml = Encoding.UTF8.GetString(Convert.FromBase64String((string)saved["content"]!));

        Assert.Equal(("farm.yaml", name), ((string)saved["name"]!, CaseReader.ReadText(yaml).Farm.Name));
        Assert.True(JsonNode.DeepEquals(farm, (await BodyOf(await service.PostAsync("/page/farm/open", yaml)))["document"]));
    }

    [Fact]
    public async Task Opening_a_file_says_what_the_form_has_no_place_for()
    {
        await using var service = await StartAsync();
        var opened = await BodyOf(await service.PostAsync("/page/farm/open", Vineyard.Replace("rootDepth", "rootDept")));

        Assert.Equal("crop.rootDept", (string)opened["leftOut"]!.AsArray().Single()!["key"]!);
        await ProblemOf(HttpStatusCode.BadRequest, await service.PostAsync("/page/lateral/open", Vineyard));
    }
}
