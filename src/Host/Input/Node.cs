using System.Text.Json;

namespace DripOpt.Host.Input;

/// <summary>A value in a YAML or JSON document. Nodes never change, so documents can share them.</summary>
internal abstract class Node(int? line)
{
    /// <summary>From 1; null for a value that came from no file.</summary>
    public int? Line => line;

    public abstract void WriteTo(Utf8JsonWriter json);

    /// <summary>Whether the two say the same, wherever they stand.</summary>
    public bool IsLike(Node other) =>
        Output.JsonText.Write(WriteTo).Span.SequenceEqual(Output.JsonText.Write(other.WriteTo).Span);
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

    /// <summary>For a value that the user did not give, what follows "assumed" where it is listed: "for wine grapes".</summary>
    public string? AssumedFor { get; init; }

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

    /// <summary>The value at a dotted path, such as "field.length" or "fields[2].name".</summary>
    public Node? At(string path) => path.Split('.').Aggregate((Node?)this, (node, step) => (node as MapNode)?.Child(step));

    /// <summary>The line of a dotted path or, if it is absent, of the nearest section that would hold it.</summary>
    public int? LineOf(string path)
    {
        string[] steps = path.Split('.', 2);
        var child = Child(steps[0]);
        int? own = ListKey.Step(steps[0]) is var (list, _) ? child?.Line ?? Entry(list)?.Line : Entry(steps[0])?.Line;
        return steps is [_, var rest] && child is MapNode section ? section.LineOf(rest) ?? own : own;
    }

    /// <summary>A copy with a value at a dotted path. Sections on the way need not exist yet, but a list's item must.</summary>
    /// <param name="value">Null removes the key.</param>
    public MapNode With(string path, Node? value)
    {
        string[] steps = path.Split('.', 2);
        string name = steps[0];
        var child = steps is [_, var rest] ? (Child(name) as MapNode ?? new([])).With(rest, value) : value;
        if (child is null)
            return new([.. entries.Where(old => old.Name != name)], Line);
        if (ListKey.Step(name) is var (listName, index) && this[listName] is ListNode list)
            (name, child) = (listName, new ListNode([.. list.Items.Select((item, at) => at == index ? child : item)], list.Line));
        var entry = new MapEntry(name, child, steps.Length == 1 ? child.Line : Entry(name)?.Line);
        return new(Entry(name) is null ? [.. entries, entry] : [.. entries.Select(old => old.Name == name ? entry : old)], Line);
    }

    private Node? Child(string step) => step.EndsWith(']') && ListKey.Step(step) is var (name, index)
        ? (this[name] as ListNode)?.Items.ElementAtOrDefault(index) : this[step];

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
