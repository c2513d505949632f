using System.Diagnostics;
using DripOpt.Solvers;
using DripOpt.Testing;

namespace DripOpt.Benchmarks;

/// <summary>Designs seeded random farms to the rules of practice, and tries each design again with its margins used up.</summary>
internal sealed class PracticeBenchmark : IBenchmark
{
    public string Name => "practice";

    /// <summary>Arguments: how many farms, and perhaps the first seed.</summary>
    public void Run(string[] args)
    {
        var seeds = Enumerable.Range(args is [_, var first] ? int.Parse(first) : 1, args is [var count, ..] ? int.Parse(count) : 300);
        var runs = seeds.AsParallel().Select(seed =>
        {
            var (farm, clock) = (PractisedFarms.Random(seed), Stopwatch.StartNew());
            var result = FarmDesigner.Design(farm, new() { Comparisons = false, Threads = 1 });
            double seconds = clock.Elapsed.TotalSeconds;
            string[] faults = result.Solution is null ? [] : [.. PractisedFarms.FaultsWithMarginsUsed(farm, result.Solution.Design),
                .. result.Warnings.Where(warning => warning.Contains("lower bound", StringComparison.Ordinal))];
            return (Seed: seed, Result: result, Seconds: seconds, Faults: faults);
        }).OrderBy(run => run.Seed).ToList();

        foreach (var run in runs.Where(run => run.Faults.Length > 0 || run.Result.Solution is null))
            Console.WriteLine($"Farm {run.Seed}, {run.Seconds:0.0} s: {run.Faults.Concat(run.Result.Reasons).First()}");
        double[] gaps = [.. runs.Select(run => run.Result.Solution?.Cost.Gap).OfType<double>().Order()];
        double[] seconds = [.. runs.Select(run => run.Seconds).Order()];
        Console.WriteLine("\n| farms | with a design | failing with margins used | median gap | greatest gap | median time | worst time |");
        Console.WriteLine("|--:|--:|--:|--:|--:|--:|--:|");
        Console.WriteLine($"| {runs.Count} | {runs.Count(run => run.Result.Solution is not null)} | {runs.Count(run => run.Faults.Length > 0)} "
            + $"| {gaps[gaps.Length / 2]:P2} | {gaps[^1]:P2} | {seconds[seconds.Length / 2]:0.0} s | {seconds[^1]:0.0} s |");
    }
}
