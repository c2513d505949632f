namespace DripOpt.Testing;

/// <summary>Finds files in the checkout, wherever the tests were built to.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.Combine(Root, relativePath);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Optimizer.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("Run this from a build inside the checkout.");
        return folder.FullName;
    }
}
