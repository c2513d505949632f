using System.Runtime;

namespace DripOpt.Host.Commands;

/// <summary>
/// Keeps the runtime's list of the methods that a command used, in the user's cache folder. The next run has them compiled on another
/// core while it reads its case. The list holds nothing of any farm, and a run goes on without it if it cannot be read or written.
/// </summary>
internal sealed class StartUpProfile : IDisposable
{
    private readonly string _kept, _own;

    // The runtime does not lock its file, so each process works on a copy of its own.
    private StartUpProfile(string folder, string command)
    {
        (_kept, _own) = (Path.Combine(folder, $"{command}.profile"), Path.Combine(folder, Path.GetRandomFileName()));
        Directory.CreateDirectory(folder);
        if (File.Exists(_kept))
            File.Copy(_kept, _own);
        ProfileOptimization.SetProfileRoot(folder);
        ProfileOptimization.StartProfile(Path.GetFileName(_own));
        File.Delete(_own);
    }

    /// <summary>Null where there is no folder to keep it in.</summary>
    public static StartUpProfile? For(string command)
    {
        string home = Environment.GetFolderPath(
            OperatingSystem.IsWindows() ? Environment.SpecialFolder.LocalApplicationData : Environment.SpecialFolder.UserProfile);
        string cache = Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } named ? named
            : OperatingSystem.IsWindows() ? home : Path.Combine(home, ".cache");
        try
        {
            return Path.IsPathRooted(cache) ? new(Path.Combine(cache, "dripopt"), command) : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        // Starting no profile ends this one, and writes it. On one core nothing is written.
        ProfileOptimization.StartProfile(null);
        try
        {
            if (File.Exists(_own))
                File.Move(_own, _kept, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The list that was there will do.
        }
    }
}
