using CsCheck;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Tests.Schedules;

public class DealingTests
{
    private static readonly FlowLevel TwoLitres = new(FlowLph: 2, HeadM: 10, LeastHeadM: 9, LeastFlowRatio: 0.95);
    private static readonly FarmCase Farm = Farms.Vineyard.WithMetricPipes();

    [Fact]
    public void Dealing_fills_every_shift_and_evens_out_every_reach_to_within_a_subunit() =>
        Gen.Select(Gen.Select(Gen.Int[100, 900], Gen.Int[0, 1000]).Array[1, 30], Gen.Int[1, 7]).Seeded().Sample((blocks, wanted) =>
        {
            var layout = Layout(Farm, [.. blocks.Select((block, i) => (block.Item1, block.Item2 % (i + 1) - 1))]);
            int shifts = Math.Min(wanted, blocks.Length);
            var loads = Deal(layout, shifts).Loads;
            Assert.Equal(shifts, loads.Shifts);
            Assert.Equal(blocks.Sum(block => block.Item1) * 0.002, loads.SourceFlowsM3h.Sum(), 1e-9);
            Assert.All(loads.ReachFlowsM3h().Append(loads.SourceFlowsM3h),
                flows => Assert.InRange(flows.Max() - flows.Min(), 0, loads.OutletFlowsM3h.Max() + 1e-9));
        }, iter: 200, threads: 1);

    [Fact]
    public void CP_SAT_finds_the_only_split_that_the_source_can_feed()
    {
        // Dealing splits 8, 7, 6, 5, 4 into 17 and 13. Only 8 + 7 against 6 + 5 + 4 stays within 15.
        var dealt = Deal(FiveSubunits(Farm with { Water = new() { AvailableFlowM3h = 3.01 } }), 2);
        Assert.Equal(3.4, dealt.Loads.PeakFlowM3h, 1e-9);
        Assert.Equal([0, 0, 1, 1, 1], new Schedule(dealt.Layout, ShiftAssignment.Improve(dealt)!, [TwoLitres]).Loads.ShiftOf);
    }

    [Fact]
    public void CP_SAT_keeps_every_shift_on_a_pumps_curve()
    {
        var pump = new Model.Catalogs.CatalogPump("Narrow", [new(2.9, 40, 0.6), new(5, 30, 0.6)], 100);
        var dealt = Deal(FiveSubunits(Farm with { Catalog = Farm.Catalog! with { Pumps = [pump] } }), 2);
        Assert.Equal(2.6, dealt.Loads.SourceFlowsM3h.Min(), 1e-9);
        Assert.Equal([0, 0, 1, 1, 1], new Schedule(dealt.Layout, ShiftAssignment.Improve(dealt)!, [TwoLitres]).Loads.ShiftOf);
    }

    private static Schedule Deal(PreparedLayout layout, int shifts) =>
        new(layout, Dealing.Deal(layout.Tree, Dealing.WholeLoads(layout, [TwoLitres]).Loads, shifts), [TwoLitres]);

    private static PreparedLayout FiveSubunits(FarmCase farm) => Layout(farm, (800, -1), (700, -1), (600, -1), (500, -1), (400, -1));

    // A reach for each subunit.
    private static PreparedLayout Layout(FarmCase farm, params (int Emitters, int Parent)[] blocks)
    {
        var space = new SearchSpace(new(farm), new(), threads: 1);
        return new(space, space.Problem.Fields, () => new()
        {
            Ground = PlaneTerrain.Level,
            Source = default,
            Routes = [.. blocks.Select(block => new Route(block.Parent, PipeKind.Main, [default, new(10, 0)], Branches: false))],
            Blocks = [.. blocks.Select((block, i) => new Block(i, [new([new(0, 0, block.Emitters, 0)], [default, default])]))],
        });
    }
}
