using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace DripOpt.Host.Input;

/// <summary>One YAML document. Aliases and merges work within the limits; tags are ignored, so no file can name a type.</summary>
internal sealed class YamlTree
{
    private readonly InputFile _file;
    private readonly Parser _parser;
    private readonly ErrorList _errors = new();
    private readonly List<string> _path = [];
    private readonly Dictionary<string, Anchored> _anchors = [];
    private int _values, _aliases, _deepest, _line = 1;
    private long _characters;

    private YamlTree(InputFile file, string text) => (_file, _parser) = (file, new(new StringReader(text)));

    public static Node Parse(InputFile file)
    {
        if (file.Bytes.Length > InputLimits.YamlBytes)
            throw file.Error(null, $"is over {InputLimits.YamlBytes / InputLimits.Megabyte} MB, the limit for YAML. "
                + $"Keep large tables in files of their own, or use JSON.");
        string text = file.Text().Replace('\u00A0', ' ');
        var tree = new YamlTree(file, text);
        try
        {
            return tree.Root();
        }
        catch (Exception bad) when (bad is YamlException or InvalidOperationException or ArgumentException)
        {
            int line = bad is YamlException yaml ? (int)yaml.Start.Line : tree._line;
            int tabbed = 1 + Array.FindIndex(text.Split('\n'), row => row.TrimStart(' ') is ['\t', ..] && row.Trim() is [not '#', ..]);
            throw file.Error(tabbed > 0 ? tabbed : line, tabbed > 0
                ? "is indented with a tab, which YAML forbids. Use spaces."
                : $"is not valid YAML{(bad is YamlException ? $" ({bad.Message.TrimEnd('.')})" : "")}. Check the indentation and "
                  + "brackets here and just above, put a space after each colon, and put quotes round text that holds a colon.");
        }
    }

    private Node Root()
    {
        _parser.Consume<StreamStart>();
        Node root = ScalarNode.Plain("");
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            var next = Value(0);
            _parser.Consume<DocumentEnd>();
            if (root is ScalarNode { Kind: ScalarKind.Null })
                root = next;
            else if (next is not ScalarNode { Kind: ScalarKind.Null })
                throw _file.Error(next.Line, "holds a second document after \"---\". Keep one in each file.");
        }
        _errors.ThrowIfAny();
        return root;
    }

    private Node Value(int depth)
    {
        var start = _parser.Consume<ParsingEvent>();
        int line = _line = (int)start.Start.Line;
        if (start is AnchorAlias alias)
            return Alias(alias, depth);

        var (values, characters, deepest) = (_values, _characters, _deepest);
        _deepest = depth;
        Count(1, (start as Scalar)?.Value.Length ?? 0, depth);
        Node node = start switch
        {
            Scalar { Style: ScalarStyle.Plain } plain => ScalarNode.Plain(plain.Value, line),
            Scalar quoted => new ScalarNode(quoted.Value, ScalarKind.Text, line),
            SequenceStart => List(line, depth),
            MappingStart map => Map(map, depth),
            _ => throw new InvalidOperationException(),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } named)
            _anchors[named.Anchor.Value] = new(node, _values - values, _characters - characters, _deepest - depth);
        _deepest = Math.Max(_deepest, deepest);
        return node;
    }

    private Node Alias(AnchorAlias alias, int depth)
    {
        if (++_aliases > InputLimits.YamlAliases)
            throw _file.Error(_line, $"has more than {InputLimits.YamlAliases} aliases, which is the limit.");
        if (!_anchors.TryGetValue(alias.Value.Value, out var anchor))
            throw _file.Error(_line,
                $"the alias {Wording.Quote($"*{alias.Value}")} has no anchor before it. If it is text, put it in quotes.");
        Count(anchor.Values, anchor.Characters, depth + anchor.Height);
        return anchor.Node;
    }

    private void Count(int values, long characters, int depth)
    {
        (_values, _characters, _deepest) = (_values + values, _characters + characters, Math.Max(_deepest, depth));
        if (depth > InputLimits.Depth)
            throw Document.TooDeep(_file, _line);
        if (_values > InputLimits.YamlValues || _characters > InputLimits.YamlBytes)
        {
            throw _file.Error(_line, $"is past the limit for YAML: {InputLimits.YamlValues:N0} keys and values, or "
                + $"{InputLimits.YamlBytes / InputLimits.Megabyte} MB, with its aliases written out.");
        }
    }

    private ListNode List(int line, int depth)
    {
        var items = new List<Node>();
        while (!_parser.TryConsume<SequenceEnd>(out _))
            items.Add(Value(depth + 1));
        return new(items, line);
    }

    private MapNode Map(MappingStart start, int depth)
    {
        List<MapEntry> entries = [], merged = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var name = Value(depth + 1) as ScalarNode ?? throw _file.Error(_line, "a key must be a plain word.");
            _path.Add(name.Text);
            _parser.Accept<Scalar>(out var scalar);
            var value = Value(depth + 1);
            if (start.Style == MappingStyle.Flow && scalar is { Style: ScalarStyle.Plain })
                value = RejoinDecimalComma(scalar) ?? value;
            _path.RemoveAt(_path.Count - 1);
            if (name.Text == "<<" && value is MapNode shared)
                merged.AddRange(shared.Entries);
            else
                entries.Add(new(name.Text, value, name.Line));
        }
        Document.FindDuplicates(_file, entries, _path, _errors);
        return new([.. entries.Concat(merged).DistinctBy(entry => entry.Name)], (int)start.Start.Line);
    }

    // To YAML, {min: 0,75 m} is min: 0 and then a key "75 m" with no value.
    private ScalarNode? RejoinDecimalComma(Scalar before)
    {
        if (before.Value is not [.., >= '0' and <= '9'] || !_parser.Accept<Scalar>(out var after)
            || after is not { Style: ScalarStyle.Plain, Value: [>= '0' and <= '9', ..] } || after.Start.Index != before.End.Index + 1)
            return null;
        _parser.Consume<Scalar>();
        return _parser.Consume<Scalar>().Value.Length == 0
            ? new($"{before.Value},{after.Value}", ScalarKind.Text, (int)before.Start.Line)
            : throw new InvalidOperationException();
    }

    /// <summary>A node that aliases may repeat, and what each repeat counts toward the limits.</summary>
    private sealed record Anchored(Node Node, int Values, long Characters, int Height);
}
