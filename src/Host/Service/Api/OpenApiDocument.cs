using System.Text.Json.Nodes;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Laterals;
using DripOpt.Host.Output;

namespace DripOpt.Host.Service.Api;

/// <summary>Routes and results from built-in files, inputs from the readers' key tables, and this service's limits.</summary>
internal static class OpenApiDocument
{
    public static Reply Of(ServiceAccess access, ServiceLimits limits)
    {
        var (document, schemas) = (Load("openapi.yaml"), Load("openapi-results.yaml"));
        Require(schemas);
        schemas["Case"] = Input(CaseReader.Keys, "A farm's case");
        schemas["Lateral"] = Input(LateralReader.Keys, "A lateral file");
        document["components"]!["schemas"] = schemas;
        document["components"]!["parameters"]!["timeLimit"]!["schema"]!["maximum"] = limits.SolveTime.TotalSeconds;
        document["info"]!["version"] = typeof(OpenApiDocument).Assembly.GetName().Version!.ToString(3);
        document["info"]!["description"] += $" This service takes a body of {ServiceLimits.BodyBytes / InputLimits.Megabyte} MB, "
            + $"a farm of {ServiceLimits.Emitters:N0} emitters and a study of {ServiceLimits.StudyPoints} points. "
            + $"It works on a request for {limits.SolveTime.TotalSeconds:0.###} s, "
            + $"and lets {limits.Queue} large and {limits.SmallQueue} small jobs wait.";
        if (access.ApiKey is null)
            document.Remove("security");
        return Reply.Of(document);
    }

    private static JsonObject Load(string asset)
    {
        var tree = Document.Parse(InputFile.FromText(asset, BuiltInAssets.Text(asset)));
        return JsonNode.Parse(JsonText.Write(tree.WriteTo).Span)!.AsObject();
    }

    private static JsonObject Input(KeyTable keys, string title)
    {
        var schema = KeySchema.Of(keys, title);
        schema.Remove("$schema");
        return schema;
    }

    // Nearly every property of a result is always there, so the file lists those that are not, under "optional".
    private static void Require(JsonNode? node)
    {
        foreach (var child in (node as JsonObject)?.Select(pair => pair.Value) ?? node as JsonArray ?? [])
            Require(child);
        if (node is not JsonObject schema || schema["properties"] is not JsonObject properties)
            return;
        schema.Remove("optional", out var optional);
        schema.Insert(0, "type", "object");
        schema["required"] = new JsonArray([.. properties.Select(pair => pair.Key)
            .Except(optional?.AsArray().GetValues<string>() ?? []).Select(name => JsonValue.Create(name))]);
    }
}
