using System.Diagnostics;
using System.Formats.Tar;
using System.Runtime.InteropServices;
using DripOpt.Testing;

namespace DripOpt.Benchmarks;

/// <summary>A whole run of the command: median wall time, greatest resident memory, and what it printed.</summary>
internal sealed record Timing(double Seconds, double Megabytes, string Output);

/// <summary>dripopt as users install it: built for release with ReadyToRun. Memory is read by GNU time.</summary>
internal static class ReleaseBuild
{
    /// <summary>The last release.</summary>
    public const string ReleasedCommit = "2a2d242";

    private static readonly Lazy<string> Built = new(() => Publish("src/Host", "artifacts/release"));

    private static readonly Lazy<string> BuiltFromGit = new(() =>
    {
        string source = Directory.CreateTempSubdirectory().FullName, archive = Path.Combine(source, "source.tar");
        Run("git", "archive", "-o", archive, ReleasedCommit);
        TarFile.ExtractToDirectory(archive, source, overwriteFiles: false);
        string executable = Publish(Path.Combine(source, "src/Host"), $"artifacts/{ReleasedCommit}");
        Directory.Delete(source, recursive: true);
        return executable;
    });

    public static string Executable => Built.Value;

    /// <summary>The last release, built by the same command.</summary>
    public static string Released => BuiltFromGit.Value;

    public static Timing Time(int runs, params string[] args) => TimeOf(Executable, runs, args);

    public static Timing TimeOf(string executable, int runs, params string[] args)
    {
        string memoryFile = Path.GetTempFileName();
        var timings = Enumerable.Range(0, runs).Select(_ =>
        {
            var clock = Stopwatch.StartNew();
            string output = Run("/usr/bin/time", ["-q", "-f", "%M", "-o", memoryFile, executable, .. args]);
            return new Timing(clock.Elapsed.TotalSeconds, double.Parse(File.ReadAllText(memoryFile)) / 1024, output);
        }).OrderBy(timing => timing.Seconds).ToList();
        File.Delete(memoryFile);
        return timings[runs / 2] with { Megabytes = timings.Max(timing => timing.Megabytes) };
    }

    /// <summary>Runs a program from the checkout's root and returns what it printed. Status 3, no design, is a result too.</summary>
    public static string Run(string program, params string[] args)
    {
        using var process = Process.Start(new ProcessStartInfo(program,
            args)
        { WorkingDirectory = Repository.Root, RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode is 0 or 3 ? output
            : throw new InvalidOperationException($"{program} exited with {process.ExitCode}: {output}");
    }

    private static string Publish(string project, string into)
    {
        string folder = Repository.PathOf(into);
        Run("dotnet", "publish", project, "-c", "Release", "-r", RuntimeInformation.RuntimeIdentifier, "-p:PublishReadyToRun=true",
            "-p:RunAnalyzers=false", "-o", folder);
        return Path.Combine(folder, "dripopt");
    }
}
