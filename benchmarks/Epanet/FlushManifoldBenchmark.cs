using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Solvers;
using DripOpt.Testing;

namespace DripOpt.Benchmarks.Epanet;

/// <summary>How much the check misses by taking the ends of buried laterals as closed, when a flush manifold joins them.</summary>
internal sealed class FlushManifoldBenchmark : IBenchmark
{
    public string Name => "flush-manifolds";

    public void Run(string[] args)
    {
        var farm = Farms.Tomatoes.WithMetricPipes() with
        {
            Water = new() { AvailableFlowM3h = 40, LiftM = 4 },
            Limits = Farms.Tomatoes.Limits with { LateralLength = new(0, 200), ManifoldLength = new(0, 100) },
            Practice = Practice.Usual,
            Installation = new() { BuriedLaterals = true, TrenchPerM = 3 },
        };
        (string Name, Field Land)[] fields =
        [
            ("level rectangle", new RectangleField(240, 90)),
            ("1 % across the rows", new RectangleField(240, 90) { Terrain = new PlaneTerrain(0, 0.01) }),
            ("1 % along them", new RectangleField(240, 90) { Terrain = new PlaneTerrain(0.01, 0) }),
            ("rows of 100 to 260 m",
                new OutlineField([new([new(0, 0), new(260, 0), new(180, 110), new(80, 110)], [])]) { RowDirectionDeg = 90 }),
        ];
        Console.WriteLine("| field | water that crosses (%) | greatest head gap (m) | greatest flow gap (%) | least over mean flow (points) |");
        Console.WriteLine("|---|--:|--:|--:|--:|");
        foreach (var (name, land) in fields)
        {
            var solution = FarmDesigner.Design(farm with { Field = land }, new() { Comparisons = false }).Solution!;
            var shifts = EpanetComparison.Of(new(farm with { Field = land }, solution.Design), solution.Check);
            Console.WriteLine($"| {name} | {100 * shifts.Max(shift => shift.Crossing):F1} | {shifts.Max(shift => shift.HeadGapM):F2} "
                + $"| {100 * shifts.Max(shift => shift.FlowGap):F1} | {100 * shifts.Min(shift => shift.EvennessGain):+0.0;-0.0} "
                + $"to {100 * shifts.Max(shift => shift.EvennessGain):+0.0;-0.0} |");
        }
    }
}
