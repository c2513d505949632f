using System.Net;
using System.Text.Json.Nodes;
using static DripOpt.Host.Tests.Service.TestService;

namespace DripOpt.Host.Tests.Service;

public class ApiTests
{
    [Theory]
    [InlineData("designs", "cases/vineyard.yaml", "design")]
    [InlineData("designs", "cases/sharaf-43.yaml", "design")]
    [InlineData("studies", "cases/vineyard.yaml", "study")]
    [InlineData("studies?vary=limits.uniformity=85 %25,90 %25&vary=operation.shifts=1..2", "cases/vineyard.yaml",
        "study", "--vary", "limits.uniformity=85 %,90 %", "--vary", "operation.shifts=1..2")]
    [InlineData("laterals", "cases/laterals/profile.yaml", "lateral", "profile")]
    [InlineData("laterals?question=length", "cases/laterals/al-amoud-2.yaml", "lateral", "length")]
    [InlineData("laterals?question=diameter", "cases/laterals/opt-lat.yaml", "lateral", "diameter")]
    public async Task A_route_answers_with_what_its_command_prints(string route, string file, params string[] command)
    {
        await using var service = await StartAsync();
        var printed = await Cli.RunAsync([.. command, Repository.PathOf(file), "--json"]);
        var response = await service.PostAsync($"/api/v1/{route}", Read(file));

        Assert.Equal((0, HttpStatusCode.OK, JsonType),
            (printed.Exit, response.StatusCode, response.Content.Headers.ContentType?.MediaType));
        Assert.Equal(printed.Out.ReplaceLineEndings("\n"), await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_check_of_an_edited_design_is_the_commands_own()
    {
        await using var service = await StartAsync();
        using var scratch = new Scratch();
        var design = await BodyOf(await service.PostAsync("/api/v1/designs", Vineyard));
        design["diametersMm"]!["lateral"] = 7;
        var printed = await Cli.RunAsync("check", scratch.Write("design.json", design.ToJsonString()), "--json");
        var response = await service.PostAsync("/api/v1/checks", design.ToJsonString());

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Assert.False((bool)printed.Json["passed"]!);
        Assert.Equal(printed.Out, await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_case_as_JSON_gives_the_same_design_as_in_YAML()
    {
        await using var service = await StartAsync();
        var fromYaml = await BodyOf(await service.PostAsync("/api/v1/designs", Vineyard));
        var fromJson = await BodyOf(await service.PostAsync("/api/v1/designs", fromYaml["case"]!.ToJsonString()));

        Assert.True(JsonNode.DeepEquals(fromYaml, fromJson));
    }

    [Fact]
    public async Task A_farm_with_no_design_is_a_result_with_reasons()
    {
        await using var service = await StartAsync();
        var result = await BodyOf(await service.PostAsync("/api/v1/designs",
            Vineyard.Replace("uniformity: 90 %", "uniformity: 99.9 %")));

        Assert.Equal("infeasible", (string)result["status"]!);
        Assert.NotEmpty(result["reasons"]!.AsArray());
    }

    [Fact]
    public async Task Bad_input_is_a_problem_that_names_every_key()
    {
        await using var service = await StartAsync();
        string bad = Vineyard.Replace("uniformity: 90 %", "uniformity: 90").Replace("rootDepth", "rootDept");

        Assert.Equal(["crop.rootDept", "limits.uniformity"], await WrongKeysOf(await service.PostAsync("/api/v1/designs", bad)));
    }

    [Theory]
    [InlineData("designs", "")]
    [InlineData("designs", "{\"format\": ")]
    [InlineData("checks", "{\"format\": 1}")]
    [InlineData("studies", "- a list")]
    [InlineData("laterals", "format: 2")]
    public async Task A_body_that_is_not_the_routes_document_is_refused(string route, string body)
    {
        await using var service = await StartAsync();

        Assert.NotEmpty(await WrongKeysOf(await service.PostAsync($"/api/v1/{route}", body)));
    }

    [Theory]
    [InlineData("designs?shifts=4", "shifts")]
    [InlineData("designs?timeLimit=soon", "timeLimit")]
    [InlineData("designs?timeLimit=1&timeLimit=2", "timeLimit")]
    [InlineData("studies?vary=limits.uniformty=85 %25", "limits.uniformty")]
    [InlineData("studies?vary=operation.hoursPerDay=20 h,30 h", "operation.hoursPerDay")]
    [InlineData("laterals?question=width", "question")]
    public async Task A_wrong_parameter_is_named(string route, string key)
    {
        await using var service = await StartAsync();

        Assert.Equal([key], await WrongKeysOf(await service.PostAsync($"/api/v1/{route}", Vineyard)));
    }

    [Fact]
    public async Task A_stream_has_progress_and_then_the_same_result()
    {
        await using var service = await StartAsync();
        var events = await EventsOf(await service.StreamAsync("/api/v1/designs", Vineyard));

        Assert.Equal(["progress", "result"], events.Select(item => item.EventType).Distinct());
        Assert.True(JsonNode.DeepEquals(await BodyOf(await service.PostAsync("/api/v1/designs", Vineyard)),
            JsonNode.Parse(events[^1].Data)));
    }

    [Fact]
    public async Task A_stream_whose_work_fails_ends_in_a_problem()
    {
        await using var service = await StartAsync();
        var last = (await EventsOf(await service.StreamAsync("/api/v1/studies?vary=operation.hoursPerDay=20 h,30 h", Vineyard)))[^1];

        Assert.Equal(("problem", 400), (last.EventType, (int)JsonNode.Parse(last.Data)!["status"]!));
    }

    [Fact]
    public async Task A_wrong_path_method_or_media_type_is_a_problem()
    {
        await using var service = await StartAsync();

        await ProblemOf(HttpStatusCode.NotFound, await service.Client.GetAsync("/api/v1/farms"));
        await ProblemOf(HttpStatusCode.MethodNotAllowed, await service.Client.GetAsync("/api/v1/designs"));
        await ProblemOf(HttpStatusCode.UnsupportedMediaType,
            await service.Client.PostAsync("/api/v1/designs", new StringContent(Vineyard)));
    }

    [Fact]
    public async Task Each_request_is_logged_on_one_line()
    {
        await using var service = await StartAsync();
        Assert.Equal("ok", (string)(await BodyOf(await service.Client.GetAsync("/healthz")))["status"]!);
        await service.Client.GetAsync("/a%0Ab");
        await service.StopAsync();

        Assert.Equal(["GET /a%0Ab 404", "GET /healthz 200"],
            service.Log.Select(line => line.RenderMessage().Split(" in ")[0]).Order());
    }
}
