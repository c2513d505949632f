namespace DripOpt.Host.Output;

/// <summary>The files of the Assets folders, which are built into the program.</summary>
internal static class BuiltInAssets
{
    private const string Folder = "assets/";

    public static IEnumerable<string> Names => typeof(BuiltInAssets).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal)).Select(name => name[Folder.Length..]);

    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(BuiltInAssets).Assembly.GetManifestResourceStream(Folder + name)
            ?? throw new FileNotFoundException("No such asset is built in.", name));
        return reader.ReadToEnd();
    }
}
