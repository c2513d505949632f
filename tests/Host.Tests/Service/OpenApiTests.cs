using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using static DripOpt.Host.Tests.Service.TestService;

namespace DripOpt.Host.Tests.Service;

public class OpenApiTests
{
    // A field small enough to size from a price list in a moment.
    private static readonly string SmallCatalogFarm = Small();

    [Fact]
    public async Task Real_requests_and_answers_match_the_document_and_hold_nothing_that_it_leaves_out()
    {
        await using var service = await StartAsync();
        var document = await BodyOf(await service.Client.GetAsync("/openapi/v1.json"));
        Close(document["components"]!["schemas"]);
        var schemas = new Dictionary<string, JsonSchema>();
        var design = await BodyOf(await service.PostAsync("/api/v1/designs", Vineyard));
        design["diametersMm"]!["lateral"] = 7;
        (string Route, string Body)[] requests =
        [
            ("designs", design["case"]!.ToJsonString()), ("designs", SmallCatalogFarm),
            ("designs", Vineyard.Replace("uniformity: 90 %", "uniformity: 99.9 %")),
            ("designs", "format: 1"), ("checks", design.ToJsonString()),
            ("studies?vary=limits.uniformity=89 %25,90 %25,99.9 %25", Vineyard),
            ("laterals", Read("cases/laterals/profile.yaml")),
            ("laterals?question=length", Read("cases/laterals/length-table.yaml")),
            ("laterals?question=diameter", Read("cases/laterals/al-amoud-1.yaml")),
            ("laterals?question=diameter", Read("cases/laterals/opt-lat.yaml")),
        ];
        foreach (var (route, body) in requests)
        {
            var operation = document["paths"]![$"/api/v1/{route.Split('?')[0]}"]!["post"]!;
            if (body.StartsWith('{'))
                Matches(operation["requestBody"]!["content"]![JsonType]!["schema"]!, body);
            await Answers(operation, await service.PostAsync($"/api/v1/{route}", body));
        }
        await Answers(document["paths"]!["/healthz"]!["get"]!, await service.Client.GetAsync("/healthz"));
        await Answers(document["paths"]!["/api/v1/designs"]!["post"]!,
            await service.PostAsync("/api/v1/designs", Vineyard, ("Origin", "null")));
        Matches(document["components"]!["schemas"]!["Progress"]!,
            (await EventsOf(await service.StreamAsync("/api/v1/designs", Vineyard)))[0].Data);

        async Task Answers(JsonNode operation, HttpResponseMessage response)
        {
            var described = operation["responses"]![$"{(int)response.StatusCode}"]!;
            if ((string?)described["$ref"] is { } shared)
                described = document["components"]!["responses"]![shared.Split('/')[^1]]!;
            Matches(described["content"]![response.Content.Headers.ContentType!.MediaType!]!["schema"]!,
                await response.Content.ReadAsStringAsync());
        }

        void Matches(JsonNode schema, string json)
        {
            var whole = schema.DeepClone();
            whole["$schema"] = "https://json-schema.org/draft/2020-12/schema";
            whole["$defs"] = document["components"]!["schemas"]!.DeepClone();
            string text = whole.ToJsonString().Replace("#/components/schemas/", "#/$defs/");
            if (!schemas.TryGetValue(text, out var built))
                schemas[text] = built = JsonSchema.FromText(text);
            var outcome = built.Evaluate(JsonElement.Parse(json), new() { OutputFormat = OutputFormat.List });
            Assert.True(outcome.IsValid, string.Join('\n', (outcome.Details ?? []).SelectMany(detail => (detail.Errors ?? [])
                .Select(error => $"{detail.InstanceLocation}: {error.Value}")).Take(40)));
        }
    }

    [Fact]
    public async Task The_document_has_this_services_limits_and_asks_for_a_key_only_where_there_is_one()
    {
        await using var open = await StartAsync(new() { SolveTime = TimeSpan.FromSeconds(45) });
        await using var locked = await StartAsync(access: new(Loopback, "a-key-of-some-length"));
        var document = await BodyOf(await open.Client.GetAsync("/openapi/v1.json"));

        Assert.Equal(45, (int)document["components"]!["parameters"]!["timeLimit"]!["schema"]!["maximum"]!);
        Assert.Contains("32 MB", (string)document["info"]!["description"]!);
        Assert.Null(document["security"]);
        Assert.NotNull((await BodyOf(await locked.Client.GetAsync("/openapi/v1.json")))["security"]);
    }

    private static string Small()
    {
        var farm = JsonNode.Parse(Hillside)!;
        farm["field"] = new JsonObject { ["length"] = "90 m", ["width"] = "60 m" };
        farm["water"]!.AsObject().Remove("location");
        return farm.ToJsonString();
    }

    // The document lets later versions add properties. Here none may go undescribed.
    private static void Close(JsonNode? node)
    {
        foreach (var child in (node as JsonObject)?.Select(pair => pair.Value) ?? node as JsonArray ?? [])
            Close(child);
        if (node is JsonObject schema && schema["properties"] is JsonObject && !schema.ContainsKey("additionalProperties"))
            schema["additionalProperties"] = false;
    }
}
