using System.Text.Json.Nodes;

namespace DripOpt.Host.Input;

/// <summary>
/// A key table as JSON Schema, for editors and API clients. Ranges and units are left to the reader, which explains them.
/// </summary>
internal static class KeySchema
{
    public static JsonObject Of(KeyTable table, string title)
    {
        var schema = Section(table, "");
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", title);
        schema["properties"]!["$schema"] = new JsonObject { ["type"] = "string" };
        return schema;
    }

    private static JsonObject Section(KeyTable table, string section)
    {
        JsonObject properties = [];
        JsonArray required = [];
        foreach (string name in table.NamesIn(section))
        {
            string path = KeyTable.Join(section, name);
            var property = table[path] is { } key ? Value(key) : Section(table, path);
            properties[name] = property;
            if (table[path]?.IsRequired ?? property.ContainsKey("required"))
                required.Add(name);
        }
        JsonObject schema = new() { ["type"] = "object", ["additionalProperties"] = false, ["properties"] = properties };
        if (required.Count > 0)
            schema.Insert(2, "required", required);
        return schema;
    }

    private static JsonObject Value(Key key)
    {
        var schema = key.AllowsList
            ? new JsonObject { ["anyOf"] = new JsonArray(Shape(key), new JsonObject { ["type"] = "array", ["items"] = Shape(key) }) }
            : Shape(key);
        string range = key is NumberKey { Range: not "any" } number ? $", {number.Range}" : "";
        schema.Insert(0, "title", key.Label);
        schema.Insert(1, "description",
            $"{key.Description} Takes {key.Takes}{range}.{(key.Otherwise is null ? "" : $" If left out: {key.Otherwise}.")}");
        if (key.Default is not null)
            schema["default"] = Typed(key.Default);
        if (key.Example is not null)
            schema["examples"] = new JsonArray(Typed(key.Example));
        return schema;
    }

    private static JsonObject Shape(Key key) => key switch
    {
        NumberKey { Dimension.NeedsUnit: true } => new() { ["type"] = "string", ["pattern"] = "[0-9].*[^0-9., ]" },
        NumberKey number => new()
        {
            ["type"] = new JsonArray(number.Dimension.IsWhole ? "integer" : "number", "string"),
            ["minimum"] = number.Min,
            ["maximum"] = number.Max,
            ["pattern"] = "[0-9]",
        },
        IChoiceKey choice =>
            new() { ["type"] = "string", ["enum"] = new JsonArray([.. choice.Choices.Select(name => JsonValue.Create(name))]) },
        ListKey list => new() { ["type"] = "array", ["maxItems"] = list.MostItems, ["items"] = Section(list.Items, "") },
        ClockKey => new() { ["type"] = "string", ["pattern"] = "^[0-9]" },
        FlagKey => new() { ["type"] = "boolean" },
        FileKey file when file.Extensions.Contains(".geojson") => new() { ["type"] = new JsonArray("string", "object", "array") },
        FileKey file => new() { ["anyOf"] = new JsonArray([.. FileForms(file)]) },
        _ => OfType("string", "number"),
    };

    private static IEnumerable<JsonObject> FileForms(FileKey key)
    {
        yield return OfType("string");
        yield return InlineFile();
        yield return new() { ["type"] = "array", ["items"] = OfType("object", "array") };
        if (key.Extensions.Contains(".geojson"))
            yield return new() { ["type"] = "object", ["required"] = new JsonArray("type") };
    }

    private static JsonObject InlineFile() => new()
    {
        ["type"] = "object",
        ["additionalProperties"] = false,
        ["required"] = new JsonArray("fileName"),
        ["properties"] = new JsonObject
        {
            ["fileName"] = OfType("string"),
            ["text"] = OfType("string"),
            ["base64"] = OfType("string"),
            ["companions"] = new JsonObject { ["type"] = "array", ["items"] = OfType("object") },
        },
    };

    private static JsonObject OfType(params string[] types) =>
        new() { ["type"] = types is [var one] ? one : new JsonArray([.. types.Select(type => JsonValue.Create(type))]) };

    private static JsonNode Typed(string text) =>
        ScalarNode.Plain(text).Kind is ScalarKind.Number or ScalarKind.Flag ? JsonNode.Parse(text)! : text;
}
