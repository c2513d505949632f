using System.Diagnostics;
using DripOpt.Host.Cases;
using DripOpt.Host.Commands;
using DripOpt.Host.Fields;
using DripOpt.Host.Handover;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Problems;
using DripOpt.Testing;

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
        string path = args is [var given, ..] ? Path.GetFullPath(given) : Repository.PathOf("cases/hillside.geojson");
        var features = args.Length > 2 ? args.Skip(2).Select(int.Parse) : OutlineFile.Read(FileSource.Read(path)).Features.Index()
            .Where(feature => feature.Item.Parts.Count > 0).Select(feature => feature.Index + 1);
        Console.WriteLine(
            "| field | area (ha) | subunits | shifts | cost per ha | gap (%) | covered (%) | check | time (s) | CPU (s) |");
        Console.WriteLine("|--:|--:|--:|--:|--:|--:|--:|---|--:|--:|");
        var runs = features.Select(feature => Design(path, feature, args.ElementAtOrDefault(1), installed)).OrderBy(run => run.Seconds)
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
    private static Outcome Design(string path, int feature, string? plans, bool installed)
    {
        string vineyard = Repository.PathOf("cases/vineyard.yaml");
        var tree = Document.Parse(FileSource.Read(vineyard))
            .With("field", new MapNode([new("outline", new ScalarNode(path)), new("feature", ScalarNode.Plain($"{feature}"))]))
            .With("name", new ScalarNode($"Field {feature}"))
            .With("catalog.pipes", new ScalarNode("pipes-metric.csv"))
            .With("water.availableFlow", new ScalarNode("200 m3/h"));
        if (installed)
            tree = tree.With("format", ScalarNode.Plain("2")).With("installation.trench", new ScalarNode("4 per m"));
        var (clock, cpuBefore) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        LoadedCase loaded;
        try
        {
            loaded = CaseReader.Read(vineyard, tree, FileSource.Beside(vineyard));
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
