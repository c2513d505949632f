using System.Collections.Concurrent;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Input;

/// <summary>Where the files that a document's keys name come from. Only one made by <see cref="Beside"/> can open a path.</summary>
internal sealed class FileSource
{
    private const string InlineForms = "{fileName: …, text: …} or {fileName: …, base64: …}";

    private const string BuiltInPrefix = "built-in/";

    private static readonly string[] BuiltInLists =
        [.. from list in (string[])["pipes", "valves", "filters"] from units in (string[])["metric", "us"] select $"{list}-{units}.csv"];

    private readonly string? _folder;

    private FileSource(string? folder) => _folder = folder;

    /// <summary>What was made of each file, so that a study of one case reads none twice.</summary>
    public ConcurrentDictionary<string, ParsedFile> Parsed { get; } = [];

    /// <summary>For a document that must carry all its files: a request, or a saved design.</summary>
    public static FileSource InlineOnly() => new(null);

    /// <summary>Paths are relative to the document at <paramref name="path"/>.</summary>
    public static FileSource Beside(string path) => new(Path.GetDirectoryName(path) ?? "");

    /// <summary>Reads a file that the user named on the command line.</summary>
    public static InputFile Read(string path)
    {
        try
        {
            if (Directory.Exists(path))
                throw new InputException(path, null, "", "is a folder. Name a file in it.");
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return new(path, ReadAtMost(stream, InputLimits.FileBytes) ?? throw InputFile.TooLarge(path))
            {
                FindCompanion = extension => new[] { extension, extension.ToUpperInvariant() }
                    .Select(ending => Path.ChangeExtension(path, ending)).Where(File.Exists).Select(Read).FirstOrDefault(),
            };
        }
        catch (Exception bad) when (bad is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(path, null, "", "there is no such file.");
        }
        catch (Exception bad) when (bad is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, null, "", $"cannot be read: {bad.Message}");
        }
    }

    /// <summary>All of a stream, or null if it holds more than <paramref name="limit"/> bytes.</summary>
    public static ReadOnlyMemory<byte>? ReadAtMost(Stream stream, int limit)
    {
        if (stream.CanSeek && stream.Length > limit)
            return null;
        using var all = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
        byte[] chunk = new byte[1 << 14];
        for (int count; (count = stream.Read(chunk)) > 0; all.Write(chunk, 0, count))
        {
            if (all.Length + count > limit)
                return null;
        }
        return all.GetBuffer().AsMemory(0, (int)all.Length);
    }

    /// <summary>The file that a key's value stands for: a path, a file written inline, a GeoJSON object, or a table's rows.</summary>
    public InputFile Open(Node value, string document, string key)
    {
        if (value is ListNode rows)
            return new(document, default) { Rows = rows };
        if (value is MapNode geoJson && geoJson["type"] is not null)
            return new($"{key}.geojson", Output.JsonText.Write(geoJson.WriteTo));
        if (value is MapNode inline)
            return FromInline(inline, Error);
        if (((ScalarNode)value).Text.Trim() is var name && IsBuiltIn(name))
            return BuiltIn(name[BuiltInPrefix.Length..].Trim())
                ?? throw Error($"is no built-in list. There are {string.Join(", ", BuiltInLists)}.");
        if (_folder is null)
            throw Error($"names a file, but no file is opened from here. Put its content inline, as {InlineForms}.");

        // A case written on Windows must open anywhere.
        string path = Path.Combine(_folder, ((ScalarNode)value).Text.Trim().Replace('\\', '/'));
        return File.Exists(path)
            ? Read(path) : throw Error($"there is no file {path}. A path is relative to the folder of {document}.");

        InputException Error(string message) => new(document, value.Line, key, message);
    }

    /// <summary>Whether a name is that of a price list inside the program, such as "built-in/pipes-metric.csv".</summary>
    public static bool IsBuiltIn(string name) => name.StartsWith(BuiltInPrefix, StringComparison.Ordinal);

    private static InputFile? BuiltIn(string name)
    {
        using var stream = BuiltInLists.Contains(name) ? typeof(FileSource).Assembly.GetManifestResourceStream($"cases/{name}") : null;
        return stream is null ? null : new(name, ReadAtMost(stream, InputLimits.FileBytes)!.Value);
    }

    private static InputFile FromInline(MapNode inline, Func<string, InputException> error)
    {
        if (inline["fileName"] is not ScalarNode { Text.Length: <= InputLimits.TextLength } name
            || (inline["text"] is null) == (inline["base64"] is null) || (inline["text"] ?? inline["base64"]) is not ScalarNode content
            || inline["companions"] is not (null or ListNode)
            || inline.Entries.Any(entry => entry.Name is not ("fileName" or "text" or "base64" or "companions")))
            throw error($"must be a file's name, or its content as {InlineForms}.");
        try
        {
            var companions = (inline["companions"] as ListNode)?.Items.Select(item => FromInline(item as MapNode ?? new([]), error))
                .ToList();
            byte[] bytes = inline["text"] is null
                ? Convert.FromBase64String(content.Text) : System.Text.Encoding.UTF8.GetBytes(content.Text);
            return new(name.Text, bytes) { FindCompanion = extension => companions?.Find(file => file.Extension == extension) };
        }
        catch (FormatException)
        {
            throw error($"the base64 of {Wording.Quote(name.Text)} is damaged. Encode the file again.");
        }
    }
}

/// <param name="Inputs">The nodes that it was made from; it serves again while they stay the same.</param>
internal sealed record ParsedFile(Node?[] Inputs, object Value, Lazy<Node?> Inline, IReadOnlyList<Message> Warnings);
