using System.Text.Json;

namespace DripOpt.Host.Input;

/// <summary>A value in a YAML or JSON document. Nodes never change, so documents can share them.</summary>
internal abstract class Node(int? line)
{
    /// <summary>From 1; null for a value that came from no file.</summary>
    public int? Line => line;

    public abstract void WriteTo(Utf8JsonWriter json);
}

internal enum ScalarKind
{
    Text,

    /// <summary>Written as JSON writes a number, so that its point is certainly a decimal point.</summary>
    Number,
    Flag,
    Null,
}

internal sealed class ScalarNode(string text, ScalarKind kind = ScalarKind.Text, int? line = null) : Node(line)
{
    public string Text => text;

    public ScalarKind Kind => kind;

    /// <summary>A value as typed without quotes, in YAML or on the command line.</summary>
    public static ScalarNode Plain(string text, int? line = null) => new(text, text switch
    {
        "" or "~" or "null" or "Null" or "NULL" => ScalarKind.Null,
        "true" or "false" => ScalarKind.Flag,
        _ => Numeral.IsJson(text) ? ScalarKind.Number : ScalarKind.Text,
    }, line);

    public override void WriteTo(Utf8JsonWriter json)
    {
        if (kind == ScalarKind.Null)
            json.WriteNullValue();
        else if (kind == ScalarKind.Text)
            json.WriteStringValue(text);
        else
            JsonElement.Parse(text).WriteTo(json);
    }
}

internal sealed class ListNode(IReadOnlyList<Node> items, int? line = null) : Node(line)
{
    public IReadOnlyList<Node> Items => items;

    public override void WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartArray();
        foreach (var item in items)
            item.WriteTo(json);
        json.WriteEndArray();
    }
}

/// <param name="Line">Of the name; the value may start below it.</param>
internal sealed record MapEntry(string Name, Node Value, int? Line = null);

internal sealed class MapNode(IReadOnlyList<MapEntry> entries, int? line = null) : Node(line)
{
    public IReadOnlyList<MapEntry> Entries => entries;

    /// <summary>Null where the name is absent or has no value.</summary>
    public Node? this[string name] => Entry(name)?.Value is { } value and not ScalarNode { Kind: ScalarKind.Null } ? value : null;

    public MapEntry? Entry(string name)
    {
        for (int i = 0; i < entries.Count; i++)
        {
            if (entries[i].Name == name)
                return entries[i];
        }
        return null;
    }

    /// <summary>The value at a dotted path, such as "field.length".</summary>
    public Node? At(string path) => path.Split('.').Aggregate((Node?)this, (node, name) => (node as MapNode)?[name]);

    /// <summary>The line of a dotted path or, if it is absent, of the nearest section that would hold it.</summary>
    public int? LineOf(string path) => path.Split('.', 2) switch
    {
        [var name, var rest] when this[name] is MapNode section && section.Entry(rest.Split('.')[0]) is not null =>
            section.LineOf(rest),
        var names => Entry(names[0])?.Line,
    };

    /// <summary>A copy with a value at a dotted path, which need not exist yet.</summary>
    public MapNode With(string path, Node value)
    {
        string[] names = path.Split('.', 2);
        var entry = names.Length == 1
            ? new MapEntry(path, value, value.Line)
            : new MapEntry(names[0], (this[names[0]] as MapNode ?? new([])).With(names[1], value), Entry(names[0])?.Line);
        return new(Entry(entry.Name) is null
            ? [.. entries, entry] : [.. entries.Select(old => old.Name == entry.Name ? entry : old)], Line);
    }

    public override void WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        foreach (var (name, value, _) in entries)
        {
            json.WritePropertyName(name);
            value.WriteTo(json);
        }
        json.WriteEndObject();
    }
}
