using System.Text;
using System.Text.Json;

namespace DripOpt.Host.Input;

/// <summary>JSON, with comments and trailing commas forgiven.</summary>
internal sealed class JsonTree
{
    private static readonly JsonReaderOptions Options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = InputLimits.Depth + 2,
    };

    private readonly InputFile _file;
    private readonly ReadOnlyMemory<byte> _utf8;
    private readonly ErrorList _errors = new();
    private readonly List<string> _path = [];
    private int _line = 1, _counted;

    private JsonTree(InputFile file, ReadOnlyMemory<byte> utf8) => (_file, _utf8) = (file, utf8);

    public static Node Parse(InputFile file, ReadOnlyMemory<byte> utf8)
    {
        var tree = new JsonTree(file, utf8);
        try
        {
            tree.Measure();
            var reader = new Utf8JsonReader(utf8.Span, Options);
            reader.Read();
            var root = tree.Value(ref reader);
            tree._errors.ThrowIfAny();
            return root;
        }
        catch (InvalidOperationException)
        {
            throw file.Error(tree._line, "is not valid JSON: a \\u escape is only half of a character.");
        }
    }

    // A first pass that builds nothing, so that an oversized document is refused before it takes any memory.
    private void Measure()
    {
        var reader = new Utf8JsonReader(_utf8.Span, Options);
        var names = new (int Start, int Length)[InputLimits.Depth + 2];
        try
        {
            for (int values = 0; reader.Read();)
            {
                if (reader.CurrentDepth > InputLimits.Depth)
                    throw Document.TooDeep(_file, Line(reader));
                if (reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject) && ++values > InputLimits.JsonValues)
                    throw _file.Error(Line(reader), $"has more than {InputLimits.JsonValues:N0} keys and values, which is the limit.");
                if (reader.TokenType == JsonTokenType.PropertyName)
                    names[reader.CurrentDepth] = ((int)reader.TokenStartIndex + 1, reader.ValueSpan.Length);
                else
                    names[reader.CurrentDepth + 1] = default;
            }
        }
        catch (JsonException bad)
        {
            var path = names.Take(reader.CurrentDepth + 1).Where(name => name.Length > 0)
                .Select(name => Wording.Shorten(Encoding.UTF8.GetString(_utf8.Span.Slice(name.Start, name.Length))));
            throw new InputException(_file.Name, (int?)bad.LineNumber + 1, string.Join('.', path),
                $"is not valid JSON at or just after this key: {Wording.Shorten(bad.Message.Split(" LineNumber:")[0])} "
                + "Look for a missing comma, quote or bracket; JSON has no NaN or Infinity.");
        }
    }

    private int Line(in Utf8JsonReader reader)
    {
        int start = (int)reader.TokenStartIndex;
        _line += _utf8.Span[_counted..start].Count((byte)'\n');
        _counted = start;
        return _line;
    }

    private Node Value(ref Utf8JsonReader reader)
    {
        int line = Line(reader);
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                return Map(ref reader, line);
            case JsonTokenType.StartArray:
                var items = new List<Node>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                    items.Add(Value(ref reader));
                return new ListNode(items, line);
            case JsonTokenType.String:
                return new ScalarNode(reader.GetString()!, ScalarKind.Text, line);
            default:
                return ScalarNode.Plain(Encoding.UTF8.GetString(reader.ValueSpan), line);
        }
    }

    private MapNode Map(ref Utf8JsonReader reader, int line)
    {
        var entries = new List<MapEntry>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var (name, nameLine) = (reader.GetString()!, Line(reader));
            reader.Read();
            _path.Add(name);
            entries.Add(new(name, Value(ref reader), nameLine));
            _path.RemoveAt(_path.Count - 1);
        }
        Document.FindDuplicates(_file, entries, _path, _errors);
        return new(entries, line);
    }
}
