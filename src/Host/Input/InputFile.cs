using System.Text;

namespace DripOpt.Host.Input;

/// <summary>A user's file, whole and in memory, wherever it came from.</summary>
/// <param name="name">What errors call it. Its extension tells its format.</param>
internal sealed class InputFile(string name, ReadOnlyMemory<byte> bytes)
{
    private readonly List<InputFile> _companionsUsed = [];

    public string Name => name;

    public ReadOnlyMemory<byte> Bytes { get; } = bytes.Length <= InputLimits.FileBytes ? bytes : throw TooLarge(name);

    /// <summary>With its dot, in lower case.</summary>
    public string Extension => Path.GetExtension(name).ToLowerInvariant();

    /// <summary>Set, in place of bytes, where a table's rows are written in the document itself.</summary>
    public ListNode? Rows { get; init; }

    /// <summary>Finds the file of the same name with another extension.</summary>
    public Func<string, InputFile?>? FindCompanion { private get; init; }

    public static InputFile FromText(string name, string text) => new(name, Encoding.UTF8.GetBytes(text));

    public static InputException TooLarge(string name) =>
        new(name, null, "", $"is over {InputLimits.FileBytes / InputLimits.Megabyte} MB, which is the limit for a file.");

    public string Text() => TextDecoder.Decode(this);

    public InputException Error(int? line, string message) => new(name, line, "", message);

    /// <summary>A file that belongs with this one, such as a shapefile's ".prj"; null if there is none.</summary>
    public InputFile? Companion(string extension)
    {
        var companion = _companionsUsed.Find(used => used.Extension == extension) ?? FindCompanion?.Invoke(extension);
        if (companion is not null && !_companionsUsed.Contains(companion))
            _companionsUsed.Add(companion);
        return companion;
    }

    /// <summary>The file written inline, with the companions that were asked for, as <see cref="FileSource"/> reads it back.</summary>
    public Node Inline()
    {
        if (Rows is not null)
            return Rows;
        List<MapEntry> entries =
        [
            new("fileName", new ScalarNode(Path.GetFileName(name))),
            TextDecoder.IsPlainUtf8(Bytes.Span)
                ? new("text", new ScalarNode(Encoding.UTF8.GetString(Bytes.Span)))
                : new("base64", new ScalarNode(Convert.ToBase64String(Bytes.Span))),
        ];
        if (_companionsUsed.Count > 0)
            entries.Add(new("companions", new ListNode([.. _companionsUsed.Select(companion => companion.Inline())])));
        return new MapNode(entries);
    }
}
