using System.Diagnostics;
using DripOpt.Solvers.Supply;
using DripOpt.Solvers.Tests.Supply;

namespace DripOpt.Benchmarks;

/// <summary>The supply sizer beside a plain mixed-integer model, each on one thread, until both prove the same gap.</summary>
internal sealed class SupplyBenchmark : IBenchmark
{
    private const int Shifts = 4, Seeds = 3;

    public string Name => "supply";

    /// <summary>Argument: the seconds after which the mixed-integer model is stopped.</summary>
    public void Run(string[] args)
    {
        var limit = TimeSpan.FromSeconds(args is [var seconds] ? double.Parse(seconds) : 60);
        foreach (int seed in Enumerable.Range(0, 20))
            Size(TreeCase.Random(seed, 20, Shifts), 1e-4);
        MixedIntegerModel.Solve(TreeCase.Random(0, 5, Shifts), 1e-4);

        Console.WriteLine("| reaches | seed | gap asked | sizer, s | its cost | its gap | SCIP, s | its cost | its gap | ratio |");
        Console.WriteLine("|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var (reaches, gap) in new[] { (30, 1e-4), (300, 1e-3) })
        {
            foreach (int seed in Enumerable.Range(1, Seeds))
            {
                var tree = TreeCase.Random(seed, reaches, Shifts);
                var ours = Timed(() => Size(tree, gap));
                var theirs = Timed(() => MixedIntegerModel.Solve(tree, gap, limit));
                Console.WriteLine($"| {reaches} | {seed} | {gap:P2} | {ours.Cells} | {theirs.Cells} | {theirs.Seconds / ours.Seconds:0} |");
            }
        }
    }

    private static (double Cost, double Bound) Size(TreeCase tree, double gap)
    {
        var problem = tree.ForSizer();
        var (sizing, bound) = SupplySizer.Size(problem, new(gap, 0), new(1, 30));
        return (sizing is null ? double.PositiveInfinity : problem.Cost(sizing), bound);
    }

    private static (double Seconds, string Cells) Timed(Func<(double Cost, double Bound)> solve)
    {
        var clock = Stopwatch.StartNew();
        var (cost, bound) = solve();
        double seconds = clock.Elapsed.TotalSeconds;
        return (seconds, $"{seconds:0.000} | " + (double.IsFinite(cost) ? $"{cost:N0} | {1 - bound / cost:P3}" : "none found | "));
    }
}
