using System.Diagnostics;
using System.Runtime.InteropServices;
using DripOpt.Testing;

namespace DripOpt.Benchmarks;

/// <summary>A whole run of the command: median wall time, greatest resident memory, and what it printed.</summary>
internal sealed record Timing(double Seconds, double Megabytes, string Output);

/// <summary>dripopt as users install it: built for release with ReadyToRun. Memory is read by GNU time.</summary>
internal static class ReleaseBuild
{
    private static readonly Lazy<string> Built = new(() =>
    {
        string folder = Repository.PathOf("artifacts/release");
        Run("dotnet", "publish", "src/Host", "-c", "Release", "-r", RuntimeInformation.RuntimeIdentifier, "--no-self-contained",
            "-p:PublishReadyToRun=true", "-o", folder);
        return Path.Combine(folder, "dripopt");
    });

    public static string Executable => Built.Value;

    public static Timing Time(int runs, params string[] args)
    {
        string memoryFile = Path.GetTempFileName(), executable = Executable;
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
        return process.ExitCode is 0 or 3 ? output : throw new InvalidOperationException($"{program} exited with {process.ExitCode}: {output}");
    }
}
