using DripOpt.Host.Input;

namespace DripOpt.Host.Service.Page;

/// <summary>A built-in file that a form can start from.</summary>
/// <param name="Path">Below cases/.</param>
/// <param name="Question">For a lateral file, the one that its first line asks.</param>
internal sealed record Example(string Path, string Name, string Facts, bool IsFromPaper, string? Question);

/// <summary>The files of cases/, which are built into the program. Nothing here reads the disk.</summary>
internal static class Examples
{
    private const string Folder = "cases/";

    private static readonly Dictionary<string, string> Resources = typeof(Examples).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
        .ToDictionary(name => name[Folder.Length..].Replace('\\', '/'));

    public static IEnumerable<string> PriceLists => Paths.Where(path => path.StartsWith("pipes-", StringComparison.Ordinal));

    private static IEnumerable<string> Paths => Resources.Keys.Order(StringComparer.Ordinal);

    /// <summary>The cases directly in a folder of cases/; "" is cases/ itself.</summary>
    public static IReadOnlyList<Example> In(string folder) =>
        [.. Paths.Where(path => IsDocument(path) && FolderOf(path) == folder).Select(Describe)
            .OrderBy(example => example.Path != "vineyard.yaml").ThenBy(example => example.Name, StringComparer.Ordinal)];

    /// <summary>A document with the files that it names put inline, or any other file as one inline. Null if there is none.</summary>
    public static Node? Find(string path, KeyTable keys)
    {
        if (Open(path) is not { } file)
            return null;
        if (!IsDocument(path))
            return file.Inline();
        var typed = Document.Parse(file);
        return keys.Places(typed).Where(place => place.Key is FileKey).Aggregate(typed, (root, place) =>
            root.At(place.Path) is ScalarNode name && Open(Beside(path, name.Text)) is { } named
                ? root.With(place.Path, named.Inline()) : root);
    }

    private static bool IsDocument(string path) => path.EndsWith(".yaml", StringComparison.Ordinal);

    private static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];

    // A URI settles "../" without asking the file system.
    private static string Beside(string path, string name) => new Uri(new($"cases:///{path}"), name).AbsolutePath.TrimStart('/');

    private static InputFile? Open(string path)
    {
        using var stream = Resources.TryGetValue(path, out string? name)
            ? typeof(Examples).Assembly.GetManifestResourceStream(name) : null;
        return stream is null ? null : new(path, FileSource.ReadAtMost(stream, InputLimits.FileBytes)!.Value);
    }

    private static Example Describe(string path)
    {
        var file = Open(path)!;
        var root = Document.Parse(file);
        string? question = file.Text().Split(' ', 5) is ["#", "dripopt", "lateral", var asked, _] ? asked : null;
        string shape = root["fields"] is ListNode fields ? $"{fields.Items.Count} fields"
            : root.At("field.outline") is null ? $"{Text("field.length")} × {Text("field.width")}" : "Any outline";
        string pipes = root.At("catalog.pipes") is null ? "pipes of any bore" : "pipes from a price list";
        return new(path, Text("name") ?? path, $"{shape}, {pipes}", Text("rules") == "published", question);

        string? Text(string key) => (root.At(key) as ScalarNode)?.Text;
    }
}
