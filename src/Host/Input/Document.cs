namespace DripOpt.Host.Input;

/// <summary>Reads a YAML or JSON file as a tree that knows its lines.</summary>
internal static class Document
{
    public static MapNode Parse(InputFile file) => ParseValue(file) switch
    {
        MapNode map => map,
        ScalarNode { Kind: ScalarKind.Null } => throw file.Error(null, "is empty."),
        var other => throw file.Error(other.Line, "must be YAML or JSON with keys and values, such as \"format: 1\"."),
    };

    /// <summary>An error for each name that a map holds twice: one of the two values would be lost.</summary>
    public static void FindDuplicates(InputFile file, List<MapEntry> entries, IEnumerable<string> path, ErrorList errors)
    {
        var seen = new Dictionary<string, MapEntry>(entries.Count);
        foreach (var entry in entries.TakeWhile(_ => !errors.IsFull))
        {
            if (seen.TryAdd(entry.Name, entry))
                continue;
            string key = Wording.Shorten(string.Join('.', path.Append(entry.Name).Select(Wording.Shorten)));
            errors.Add(new(file.Name, entry.Line, key, $"is given twice, first on line {seen[entry.Name].Line}. Keep one."));
        }
    }

    public static InputException TooDeep(InputFile file, int line) =>
        file.Error(line, $"is nested more than {InputLimits.Depth} levels deep, which is the limit.");

    public static bool IsJson(InputFile file) => IsJson(file, TextDecoder.ToUtf8(file).Span);

    private static bool IsJson(InputFile file, ReadOnlySpan<byte> utf8)
    {
        var start = utf8.TrimStart(" \t\r\n"u8);
        if (file.Extension == ".json")
            return start.StartsWith("{"u8) || start.StartsWith("//"u8) || start.StartsWith("/*"u8);

        // YAML may start with a brace too, but then its first key has no quotes.
        return start.StartsWith("{"u8) && start[1..].TrimStart(" \t\r\n"u8).StartsWith("\""u8);
    }

    private static Node ParseValue(InputFile file)
    {
        var utf8 = TextDecoder.ToUtf8(file);
        return IsJson(file, utf8.Span) ? JsonTree.Parse(file, utf8) : YamlTree.Parse(file);
    }
}
