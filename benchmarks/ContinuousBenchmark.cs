using System.Diagnostics;
using System.Text.Json.Nodes;
using DripOpt.Model.Cases;
using DripOpt.Solvers;
using DripOpt.Testing;

namespace DripOpt.Benchmarks;

/// <summary>Continuous sizing, as a whole process and in one that is already warm.</summary>
internal sealed class ContinuousBenchmark : IBenchmark
{
    public string Name => "continuous";

    public void Run(string[] args)
    {
        Console.WriteLine("| case | emitters | status | whole process, s | memory, MB | warm, ms of CPU |");
        Console.WriteLine("|---|--:|---|--:|--:|--:|");
        (string, FarmCase)[] cases =
            [("sharaf-43", Farms.Orchard), ("vineyard", Farms.Vineyard), ("almonds", Farms.Almonds), ("tomatoes", Farms.Tomatoes)];
        foreach (var (name, farm) in cases)
        {
            var timing = ReleaseBuild.Time(7, "design", $"cases/{name}.yaml", "--json");
            var result = JsonNode.Parse(timing.Output)!;
            Console.WriteLine($"| {name} | {(long)result["field"]!["emitters"]!:N0} | {result["status"]} "
                + $"| {timing.Seconds:0.00} | {timing.Megabytes:0} | {WarmMs(() => FarmDesigner.Design(farm)):0.0} |");
        }
        Console.WriteLine("\nEach includes the check, the best design for each shift count and the price of each binding limit.");
    }

    // The first two seconds let the compiler finish.
    private static double WarmMs(Action design)
    {
        double Round()
        {
            var (clock, start, runs) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime, 0);
            for (; clock.Elapsed.TotalSeconds < 2; runs++)
                design();
            return (Environment.CpuUsage.TotalTime - start).TotalMilliseconds / runs;
        }

        Round();
        return Round();
    }
}
