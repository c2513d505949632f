namespace DripOpt.Host.Output;

/// <summary>The files of the Assets folders, which are built into the program.</summary>
internal static class BuiltInAssets
{
    private const string Folder = "assets/";

    // A build on Windows names sub-folders with backslashes.
    private static readonly Dictionary<string, string> Resources = typeof(BuiltInAssets).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
        .ToDictionary(name => name[Folder.Length..].Replace('\\', '/'));

    public static IEnumerable<string> Names => Resources.Keys;

    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(BuiltInAssets).Assembly.GetManifestResourceStream(Resources[name])!);
        return reader.ReadToEnd();
    }
}
