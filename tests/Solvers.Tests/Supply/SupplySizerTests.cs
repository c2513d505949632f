using DripOpt.Solvers.Search;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Tests.Supply;

public class SupplySizerTests
{
    private static readonly StopRule UntilProved = new(1, 20);

    // The teaching example of github.com/Relkayam/BNHA (MIT): six pipes from a source at 300 m, with 3 m of pressure at every node.
    private static readonly TreeCase Bnha = new(
        [.. new (double BoreMm, double PerM)[]
        {
            (25.4, 2), (50.8, 5), (76.2, 8), (101.6, 11), (152.4, 16), (203.2, 23), (254, 32), (304.8, 50), (355.6, 60), (406.4, 90),
            (457.2, 130), (508, 170), (558.8, 300), (609.6, 550),
        }.Select(pipe => new TreeCase.Product(pipe.BoreMm, RatingM: 1000, pipe.PerM, ReducerCost: 0))],
        [new(-1, 1000, -50), new(0, 500, -30), new(1, 200, -50), new(2, 700, -70), new(0, 300, -70), new(1, 2000, -60)],
        [.. new double[] { 0, 0, 0, 50, 10, 100 }.Select((flowM3h, node) => new TreeCase.Draw(node, 0, flowM3h, [new(0, 3)]))],
        SourceHeadM: 0, PumpCostPerM: null);

    [Fact]
    public void It_meets_the_published_least_cost_of_the_BNHA_tree()
    {
        var problem = (Bnha with { BoresMayGrow = true }).ForSizer();
        var (sizing, bound) = SupplySizer.Size(problem, UntilProved);
        Assert.Equal(73_800, problem.Cost(sizing!), 1e-6);
        Assert.Equal([203.2, 152.4, 76.2, 101.6, 50.8, 152.4], sizing!.Pipes.Select(pipe => problem.Tree.Pipes[pipe].BoreMm));
        Assert.InRange(bound, 73_800 * (1 - DesignCost.OptimalGap), 73_800);
    }

    [Fact]
    public void Our_rule_on_bores_forbids_that_answer_where_76_mm_feeds_102()
    {
        // The third pipe, of 200 m, must go up a size, at 11 a metre for 8.
        var problem = Bnha.ForSizer();
        Assert.Equal(73_800 + 200 * (11 - 8), problem.Cost(SupplySizer.Size(problem, UntilProved).Sizing!), 1e-6);
        Assert.Equal(74_400, MixedIntegerModel.Solve(Bnha, gap: 0).Cost, 1e-3);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_mixed_integer_model_finds_the_same_least_cost(bool pumped)
    {
        foreach (int seed in Enumerable.Range(1, 15))
        {
            var tree = TreeCase.Random(seed, reaches: 4 + seed % 7, shifts: 1 + seed % 4, pumped);
            var problem = tree.ForSizer();
            var (sizing, bound) = SupplySizer.Size(problem, UntilProved);
            double least = MixedIntegerModel.Solve(tree, gap: 0).Cost;

            // The sizer prunes within its stated tolerance, and SCIP holds its constraints to 1e-6.
            Assert.InRange(problem.Cost(sizing!), least * (1 - 1e-6), least * (1 + BranchAndBound.Tolerance));
            Assert.InRange(bound, least * (1 - DesignCost.OptimalGap), least * (1 + 1e-6));
        }
    }

    [Fact]
    public void A_bound_that_short_lists_steered_is_the_value_over_every_pipe()
    {
        foreach (int seed in Enumerable.Range(1, 40))
        {
            var tree = TreeCase.Random(seed, reaches: 100 + seed, shifts: 1 + seed % 4, pumped: seed % 2 == 0);
            if (SupplyDomains.AtAnySetting(tree.ForSizer()) is not { } domains)
                continue;
            double greatest = SupplyBound.Find(domains, start: null, double.PositiveInfinity).Cost;

            foreach (double enough in (double[])[0.99 * greatest, double.PositiveInfinity])
            {
                var bound = SupplyBound.Find(domains, start: null, enough);
                Assert.Equal(new Lagrangian(domains).Solve(bound.Multipliers), bound.Cost);
            }
        }
    }

    [Fact]
    public void An_estimate_keeps_a_strong_pipe_however_slowly_it_would_run()
    {
        // The outlet lies 70 m below the source, and only the widest pipe bears that.
        var tree = new TreeCase([.. Enumerable.Range(1, 8).Select(size => new TreeCase.Product(20 * size, size < 8 ? 60 : 100, size, 0))],
            [new(-1, 100, -70)], [new(0, 0, FlowM3h: 0.5, [new(0, 10)])], SourceHeadM: 0, PumpCostPerM: null).ForSizer();

        var estimate = tree with { Tables = new(tree.Tables.Loads, 2, new(), leastVelocityMPerS: 0.5) };

        Assert.Equal([7], SupplyDomains.AtAnySetting(estimate)!.Usable[0]);
    }

    [Fact]
    public void Both_agree_that_a_source_below_its_outlets_cannot_serve_them()
    {
        var tree = Bnha with { SourceHeadM = -28 };
        Assert.Equal((null, double.PositiveInfinity), SupplySizer.Size(tree.ForSizer(), UntilProved));
        Assert.Equal(double.PositiveInfinity, MixedIntegerModel.Solve(tree, gap: 0).Cost);
    }
}
