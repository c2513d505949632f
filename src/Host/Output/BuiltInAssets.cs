namespace DripOpt.Host.Output;

/// <summary>The files of the Assets folders, which are built into the program.</summary>
internal static class BuiltInAssets
{
    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(BuiltInAssets).Assembly.GetManifestResourceStream($"assets/{name}")
            ?? throw new FileNotFoundException("No such asset is built in.", name));
        return reader.ReadToEnd();
    }
}
