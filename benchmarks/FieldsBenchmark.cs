using System.Diagnostics;
using DripOpt.Host.Cases;
using DripOpt.Host.Commands;
using DripOpt.Host.Handover;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Problems;

namespace DripOpt.Benchmarks;

/// <summary>
/// Designs every field in a file as the vineyard would be: level, from the metric price list, with 200 m3/h at the
/// first point. Arguments: perhaps --installed, for format 2 with trenching; the file;
/// then perhaps a folder for the plans; then perhaps the features to design.
/// </summary>
internal sealed class FieldsBenchmark : IBenchmark
{
    private const double LeastCoverage = 0.97;

    public string Name => "fields";

    public void Run(string[] args)
    {
        bool installed = args is ["--installed", ..];
        args = args[(installed ? 1 : 0)..];
        var fields = new RealFields(args.FirstOrDefault());
        Console.WriteLine(
            "| field | area (ha) | subunits | shifts | cost per ha | gap (%) | covered (%) | check | time (s) | CPU (s) |");
        Console.WriteLine("|--:|--:|--:|--:|--:|--:|--:|---|--:|--:|");
        var runs = fields.Features(args.Skip(2)).Select(feature => Design(fields, feature, args.ElementAtOrDefault(1), installed))
            .OrderBy(run => run.Seconds)
            .ToList();
        Console.WriteLine($"\n{runs.Count(run => run.Covered >= LeastCoverage)} of {runs.Count} fields pass the check and cover "
            + $"{LeastCoverage:P0} or more; the least covers {runs.Min(run => run.Covered):P1}. "
            + $"Median {runs[runs.Count / 2].Seconds:F1} s, worst {runs[^1].Seconds:F1} s.");
        double[] gaps = [.. runs.Select(run => run.Gap).OfType<double>().Order()];
        double[] savings = [.. runs.Select(run => run.Saving).OfType<double>().Order()];
        Console.WriteLine($"Gap: median {gaps.ElementAtOrDefault(gaps.Length / 2):P2}, greatest {gaps.LastOrDefault():P2}. Against the "
            + $"rule of thumb, which passes on {savings.Length}, the median saving is {savings.ElementAtOrDefault(savings.Length / 2):P1}.");
    }

    // A field without a design that passes covers nothing.
    private static Outcome Design(RealFields fields, int feature, string? plans, bool installed)
    {
        var (clock, cpuBefore) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        LoadedCase loaded;
        try
        {
            loaded = fields.Load(feature, installed);
        }
        catch (InputException bad)
        {
            Console.WriteLine($"| {feature} | | | | | | | {bad.Errors[0].Message} | | |");
            return new(clock.Elapsed.TotalSeconds);
        }
        var result = loaded.Design(new());
        double seconds = clock.Elapsed.TotalSeconds, areaHa = loaded.Farm.Field.AreaM2 / UnitSizes.M2PerHectare;
        string time = $"{seconds:F1} | {(Environment.CpuUsage.TotalTime - cpuBefore).TotalSeconds:F1}";
        if (result.Solution is not { Design: var design } solution)
        {
            Console.WriteLine($"| {feature} | {areaHa:F1} | | | | | | no design: {string.Join(' ', result.Reasons)} | {time} |");
            return new(seconds);
        }
        double covered = Coverage.Share(loaded.Farm, design);
        Console.WriteLine(
            $"| {feature} | {areaHa:F1} | {design.Subunits.Count} | {design.Shifts.Count} | {solution.Cost.Total / areaHa:F0} "
            + $"| {100 * solution.Cost.Gap:F2} | {100 * covered:F1} | {(solution.Check.Passed ? "passed" : "failed")} | {time} |");
        if (plans is not null)
            OutputFiles.Write(Path.Combine(plans, $"{feature}.svg"),
                Deliverables.One(new(loaded, result, DisplayUnits.Metric), "plan.svg")!.Content);
        return new(seconds, solution.Check.Passed ? covered : 0, solution.Cost.Gap,
            1 - solution.Cost.Total / result.RuleOfThumb?.Cost.Total);
    }

    private sealed record Outcome(double Seconds, double Covered = 0, double? Gap = null, double? Saving = null);
}
