using System.Runtime;

namespace DripOpt.Host.Commands;

/// <summary>
/// Keeps the runtime's list of the methods that a command used, in the user's cache folder. The next run has them compiled on another
/// core while it reads its case. The list holds nothing of any farm, and a run goes on without it if it cannot be read or written.
/// </summary>
internal sealed class StartUpProfile : IDisposable
{
    private const string OwnName = "profile";

    // Writing the list takes a twentieth of a second, so it is replaced only by one this much longer, or when it is old.
    private const double Longer = 1.15;
    private static readonly TimeSpan Lasts = TimeSpan.FromDays(1);

    private readonly string _kept, _ownFolder;

    // How many methods were compiled by the run that left the list. It stands at the head of the kept file.
    private readonly long _keptMethods;

    // The runtime does not lock its file, so each process works on a copy of its own. With that folder gone, it writes nothing.
    private StartUpProfile(string folder, string command)
    {
        (_kept, _ownFolder) = (Path.Combine(folder, $"{command}.profile"), Path.Combine(folder, Path.GetRandomFileName()));
        Directory.CreateDirectory(_ownFolder);
        if (File.GetLastWriteTimeUtc(_kept) is var written && DateTime.UtcNow - written < Lasts
            && written > File.GetLastWriteTimeUtc(typeof(StartUpProfile).Assembly.Location)
            && File.ReadAllBytes(_kept) is { Length: > sizeof(long) } kept)
        {
            _keptMethods = BitConverter.ToInt64(kept);
            File.WriteAllBytes(Own, kept.AsSpan(sizeof(long)));
        }
        ProfileOptimization.SetProfileRoot(_ownFolder);
        ProfileOptimization.StartProfile(OwnName);
        Directory.Delete(_ownFolder, recursive: true);
    }

    private string Own => Path.Combine(_ownFolder, OwnName);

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
        long methods = JitInfo.GetCompiledMethodCount();
        if (methods < Longer * _keptMethods)
            return;
        try
        {
            // Starting no profile ends this one, and writes it. On one core nothing is written.
            Directory.CreateDirectory(_ownFolder);
            ProfileOptimization.StartProfile(null);
            if (File.Exists(Own))
            {
                File.WriteAllBytes(Own, [.. BitConverter.GetBytes(methods), .. File.ReadAllBytes(Own)]);
                File.Move(Own, _kept, overwrite: true);
            }
            Directory.Delete(_ownFolder, recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The list that was there will do.
        }
    }
}
