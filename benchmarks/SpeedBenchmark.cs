using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using DripOpt.Host.Cases;
using DripOpt.Solvers;
using DripOpt.Testing;

namespace DripOpt.Benchmarks;

/// <summary>
/// Designs real fields and large farms with this version and with the last release, turn about, each once as a whole process.
/// Arguments: a file of fields, then any further case files; or none, for the example's one field.
/// </summary>
internal sealed class SpeedBenchmark : IBenchmark
{
    // The release is stopped after so long. It takes minutes on rolling ground, so there it gets only every so many fields.
    private const string ReleaseLimit = "120";
    private const int RollingStride = 3;

    private const string EarlyLimit = "1";

    private static readonly double[] OutlinesHa = [40, 100, 200, 330, 400, 1300];

    public string Name => "speed";

    public void Run(string[] args)
    {
        var fields = new RealFields(args.FirstOrDefault());
        int[] features = [.. fields.Features([])];
        string folder = Directory.CreateTempSubdirectory().FullName, hillside = Repository.PathOf("cases/hillside.yaml");
        string[] cases = [hillside, .. args.Skip(1).Select(Path.GetFullPath)];

        // The first run of all leaves the list of methods that speeds up the rest.
        Now(hillside);
        Console.WriteLine($"| farm | time (s) | memory (MB) | gap (%) | cost "
            + $"| {ReleaseBuild.ReleasedCommit}: time | memory | gap | cost |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|");

        Many("fields, level", features.Select(feature => Both(Saved(fields.Case(feature)))));
        Many("fields, level, format 2", features.Select(feature => (Now(Saved(fields.Case(feature, installed: true))), (Outcome?)null)));
        var rolling = Many("fields, rolling", features.Where((_, at) => at % RollingStride == 0).Select(feature =>
            Both(RollingFarm.Write(folder, fields.Outline(feature), RealFields.FlowM3h, seed: feature))));
        List<(Outcome Now, Outcome? Then)> farms =
        [
            .. cases.Select(path => One($"`{Path.GetFileName(path)}`", path, folder, withRelease: true)),
            .. OutlinesHa.Select(hectares =>
                One($"{hectares:N0} ha, rolling", RollingFarm.Write(folder, hectares), folder, withRelease: hectares is 40 or 330)),
        ];

        foreach (string path in cases)
        {
            var early = Outcome.Of(ReleaseBuild.Time(1, "design", path, "--json", "--time-limit", EarlyLimit));
            Console.WriteLine($"\n`{Path.GetFileName(path)}`: comparisons take {ComparisonsShare(path)} of the search. Stopped after "
                + $"{EarlyLimit} s of it, the process takes {early.Seconds:F2} s and gives "
                + (early.Cost is null ? "no design." : $"a design of {early.Cost:N0}."));
        }
        Console.WriteLine($"\nTimes as fast as the release, on the farms: {SpeedUps(farms)}. On the rolling fields: {SpeedUps(rolling)}.");
        Directory.Delete(folder, recursive: true);

        string Saved(string farm)
        {
            File.WriteAllText(Path.Combine(folder, "field.yaml"), farm);
            return Path.Combine(folder, "field.yaml");
        }
    }

    private static Outcome Now(string path) => Outcome.Of(ReleaseBuild.Time(1, "design", path, "--json"));

    private static (Outcome Now, Outcome? Then) Both(string path) =>
        (Now(path), Outcome.Of(ReleaseBuild.TimeOf(ReleaseBuild.Released, 1, "design", path, "--json", "--time-limit", ReleaseLimit)));

    private static string SpeedUps(IEnumerable<(Outcome Now, Outcome? Then)> runs)
    {
        double[] ratios = [.. runs.Where(run => run.Then is not null).Select(run => run.Then!.Seconds / run.Now.Seconds)];
        return $"least {ratios.Min():F1}, median {Median(ratios):F1}, most {ratios.Max():F1}";
    }

    private static (Outcome Now, Outcome? Then) One(string name, string path, string folder, bool withRelease)
    {
        var (now, then) = withRelease ? Both(path) : (Now(path), null);
        Console.WriteLine($"| {name} | {now} | {then?.ToString() ?? "| | |"} |");
        // A case names its files by their places beside it.
        string installed = Path.Combine(folder, "installed.yaml");
        File.WriteAllText(installed, Regex.Replace(RealFields.Installed(File.ReadAllText(path)), @"(?<=: )[\w./-]+\.(csv|geojson)",
            file => $"'{Path.GetFullPath(file.Value, Path.GetDirectoryName(path)!)}'"));
        Console.WriteLine($"| {name}, format 2 | {Now(installed)} | | | | |");
        return (now, then);
    }

    // Within one process, so without the time that it takes to start.
    private static string ComparisonsShare(string path)
    {
        var (farm, clock, stages) = (CaseReader.ReadFile(path).Farm, Stopwatch.StartNew(), new StageClock());
        FarmDesigner.Design(farm, new() { Progress = stages });
        return $"{100 * stages.Comparing.Elapsed / clock.Elapsed:F0} %";
    }

    private static List<(Outcome Now, Outcome? Then)> Many(string name, IEnumerable<(Outcome Now, Outcome? Then)> each)
    {
        var runs = each.ToList();
        foreach (var (which, pick) in ((string, Func<IEnumerable<double>, double>)[])[("median", Median), ("worst", Enumerable.Max)])
        {
            string then = runs[0].Then is null ? "| | |" : Picked(runs.ConvertAll(run => run.Then!), pick);
            Console.WriteLine($"| {runs.Count} {name}: {which} | {Picked(runs.ConvertAll(run => run.Now), pick)} | {then} |");
        }
        return runs;

        static string Picked(List<Outcome> all, Func<IEnumerable<double>, double> pick) => new Outcome(pick(all.Select(one => one.Seconds)),
            pick(all.Select(one => one.Megabytes)), pick(all.Select(one => one.Gap ?? double.PositiveInfinity)), Cost: null).ToString();
    }

    private static double Median(IEnumerable<double> figures) =>
        figures.Order().ToArray() is var all ? (all[all.Length / 2] + all[(all.Length - 1) / 2]) / 2 : 0;

    /// <summary>The comparisons come last, and start with the other counts of shifts.</summary>
    private sealed class StageClock : IProgress<DesignProgress>
    {
        public Stopwatch Comparing { get; } = new();

        public void Report(DesignProgress value)
        {
            if (value.Stage.StartsWith("Comparing", StringComparison.Ordinal))
                Comparing.Start();
        }
    }

    /// <summary>With no design that passes the check, there is no gap and no cost.</summary>
    private sealed record Outcome(double Seconds, double Megabytes, double? Gap, double? Cost)
    {
        public static Outcome Of(Timing run) => JsonNode.Parse(run.Output) is { } result && (bool?)result["check"]?["passed"] == true
            ? new(run.Seconds, run.Megabytes, (double?)result["cost"]!["gap"], (double?)result["cost"]!["total"])
            : new(run.Seconds, run.Megabytes, null, null);

        public override string ToString() => $"{Seconds:F2} | {Megabytes:N0} | {100 * Gap:F2} | {Cost:N0}";
    }
}
