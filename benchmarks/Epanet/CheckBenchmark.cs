using System.Diagnostics;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Simulation;
using DripOpt.Testing;

namespace DripOpt.Benchmarks.Epanet;

/// <summary>The check's speed: beside EPANET, at ten times the size, and on farms whose laterals are alike.</summary>
internal sealed class CheckBenchmark : IBenchmark
{
    public string Name => "check";

    public void Run(string[] args)
    {
        Console.WriteLine("Ragged laterals on rolling ground, no two alike, in one shift.");
        Console.WriteLine("Ours is the whole check; EPANET's is its solve alone.\n");
        Console.WriteLine("| emitters | dripopt (ms) | ns each | bytes each | EPANET (ms) | its trials | ratio | head gap (m) |");
        Console.WriteLine("|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (int rows in new[] { 4, 10, 20, 40 })
        {
            var sample = Unlike(rows);
            var (farm, design) = sample;
            double seconds = Quickest(() => DesignChecker.Check(farm, design));
            long before = GC.GetTotalAllocatedBytes(precise: true);
            var report = DesignChecker.Check(farm, design);
            double bytes = GC.GetTotalAllocatedBytes(precise: true) - before;
            string beside = rows == 4 && EpanetComparison.Of(sample, report, runs: 3)[0] is var epanet
                ? $"{1e3 * epanet.Seconds:F0} | {epanet.Trials} | {epanet.Seconds / seconds:F0} | {epanet.HeadGapM:F4}"
                : "| | |";
            Console.WriteLine($"| {design.Emitters:N0} | {1e3 * seconds:F1} | {1e9 * seconds / design.Emitters:F1} "
                + $"| {bytes / design.Emitters:F1} | {beside} |");
        }

        Console.WriteLine("\n| farm on a plane | emitters | setting the regulators (ms) | check (ms) |");
        Console.WriteLine("|---|--:|--:|--:|");
        Sample[] planes = [SampleDesigns.Grid(Farms.Vineyard, 2, 4, 4), SampleDesigns.Grid(Farms.Tomatoes, 7, 11, 11)];
        foreach (var (farm, design) in planes)
        {
            double setS = Quickest(() => Regulators.Set(farm, design, farm.Emitter.FlowLph));
            double checkS = Quickest(() => DesignChecker.Check(farm, design));
            Console.WriteLine($"| {farm.Name} | {design.Emitters:N0} | {1e3 * setS:F1} | {1e3 * checkS:F1} |");
        }
    }

    // Each row of four subunits has about 50,000 emitters.
    private static Sample Unlike(int rows)
    {
        var field = new RectangleField(700, 100 * rows) { Terrain = SampleDesigns.Hills(1.5, 170, Math.Max(700, 100 * rows)) };
        var crop = Farms.Vineyard.Crop with { EmitterSpacingM = 0.5, LateralSpacingM = 2.5 };
        var random = new Random(1);
        return SampleDesigns.Grid(Farms.Vineyard with { Field = field, Crop = crop }, 2, rows, 1).WithSubunits(subunit => subunit with
        {
            Placement = subunit.Placement with
            {
                Laterals = [.. subunit.Placement.Laterals.Select(lateral =>
                    lateral with { Emitters = lateral.Emitters - random.Next(72) })],
            },
        });
    }

    // Long enough for the runtime to finish compiling.
    private static double Quickest(Action work)
    {
        double seconds = double.PositiveInfinity;
        for (var all = Stopwatch.StartNew(); all.Elapsed.TotalSeconds < 1.5;)
        {
            long start = Stopwatch.GetTimestamp();
            work();
            seconds = Math.Min(seconds, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
        return seconds;
    }
}
