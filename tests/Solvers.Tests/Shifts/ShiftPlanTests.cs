using CsCheck;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Catalogs;
using DripOpt.Solvers.Catalogs.Supply;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Tests.Shifts;

public class ShiftPlanTests
{
    [Fact]
    public void Dealing_fills_every_shift_and_evens_out_every_reach_to_within_a_block() =>
        Gen.Select(Gen.Select(Gen.Int[100, 900], Gen.Int[0, 1000]).Array[1, 30], Gen.Int[1, 7]).Sample((blocks, wanted) =>
        {
            var tree = Tree(1000, [.. blocks.Select((block, i) => (block.Item1, block.Item2 % (i + 1) - 1))]);
            int shifts = Math.Min(wanted, blocks.Length);

            var plan = ShiftPlan.Deal(tree, shifts);

            Assert.Equal(shifts, plan.Shifts);
            Assert.Equal(tree.Emitters, plan.Loads.Sum());
            Assert.All(plan.Carried.Append(plan.Loads), loads => Assert.InRange(loads.Max() - loads.Min(), 0, tree.BlockEmitters.Max()));
        }, seed: "00000000000001", iter: 200, threads: 1);

    [Fact]
    public void CP_SAT_finds_the_only_split_that_the_source_can_feed()
    {
        // Dealing splits 8, 7, 6, 5, 4 into 17 and 13. Only 8 + 7 against 6 + 5 + 4 stays within 15.
        var tree = Tree(sourceM3h: 3.01, (800, -1), (700, -1), (600, -1), (500, -1), (400, -1));
        var dealt = ShiftPlan.Deal(tree, 2);

        var assigned = ShiftAssignment.Improve(tree, dealt, new(FlowLph: 2, HeadM: 10, LeastHeadM: 9), new());

        Assert.Equal(1700, dealt.Loads.Max());
        Assert.Equal([0, 0, 1, 1, 1], assigned!.ShiftOf);
    }

    // A reach for each block.
    private static LayoutTree Tree(double sourceM3h, params (int Emitters, int Parent)[] blocks)
    {
        var farm = Farms.Vineyard.WithMetricPipes() with { Water = new() { AvailableFlowM3h = sourceM3h } };
        return new(new SearchSpace(farm, null), new()
        {
            Ground = PlaneTerrain.Level,
            Source = default,
            Routes = [.. blocks.Select(block => new Route(block.Parent, PipeKind.Main, [default, new(10, 0)], Branches: false))],
            Blocks = [.. blocks.Select((block, i) => new Block(i, [new([new(0, 0, block.Emitters, 0)], [default, default])]))],
        }, new());
    }
}
