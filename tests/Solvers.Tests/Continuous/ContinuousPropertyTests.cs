using DripOpt.Model.Cases;
using DripOpt.Solvers.Continuous;

namespace DripOpt.Solvers.Tests.Continuous;

public class ContinuousPropertyTests
{
    [Fact]
    public void Pruning_never_changes_the_optimum()
    {
        int designs = 0;
        RandomFarms.ForEach(300, (farm, _) =>
        {
            var model = new FarmModel(farm);
            // Every layout solved to the end: no CP-SAT, and no skipping by bound.
            double? everyLayout = model.Space.Layouts().Min(layout => HeadSearch.Run(new(model, layout)).Best?.Total);

            Assert.Equal(everyLayout, RandomFarms.Search(farm).Best?.Total);
            designs += everyLayout is null ? 0 : 1;
        });
        Assert.InRange(designs, 120, 280);
    }

    [Fact]
    public void Every_layout_is_solved_to_its_bound_or_proved_impossible() => RandomFarms.ForEach(1000, (farm, _) =>
    {
        var model = new FarmModel(farm);
        foreach (var (best, bound) in model.Space.Layouts().Select(layout => HeadSearch.Run(new(model, layout))))
        {
            if (best is null)
            {
                Assert.Equal(double.PositiveInfinity, bound);
                continue;
            }
            Assert.InRange(bound / best.Total, 1 - 1e-7, 1);
            Assert.All(ContinuousConstraints.Of(best),
                limit => Assert.True(limit.Margin >= -1e-8 * Math.Max(1, limit.Limit), $"{limit}"));
        }
    });

    [Fact]
    public void The_check_finds_the_supply_loss_over_its_limit_by_no_more_than_the_friction_laws_differ()
    {
        int compensating = 0;
        RandomFarms.ForEach(500, (farm, _) =>
        {
            if (farm is not { Rules: Rules.Corrected, Limits.SupplyLoss: not null } || RandomFarms.Search(farm, false).Best is not { } best)
                return;
            var loss = ContinuousSolution.Of(best, null).Check.Constraints.Single(limit => limit.Key == "limits.supplyLoss");
            Assert.InRange(loss.Value / loss.Limit, 0, 1.1);
            compensating += farm.Emitter.Compensates ? 1 : 0;
        });
        Assert.InRange(compensating, 10, 500);
    }

    [Fact]
    public void No_cut_is_above_a_feasible_cost()
    {
        int compared = 0;
        RandomFarms.ForEach(600, (farm, random) =>
        {
            if (RandomFarms.Search(farm, prune: false) is not { Best.Model: { } layout } found)
                return;
            var (least, greatest) = layout.LogHeadRange()!.Value;
            double[] logHeads = [least, greatest, Math.Log(found.Best.HeadM),
                .. Enumerable.Range(0, 6).Select(_ => double.Lerp(least, greatest, random.Share()))];
            var trials = logHeads.Select(logHead => new BoreSizer(layout).At(logHead)).ToList();
            // The designs nearest to breaking a cut are the best at each head, and small changes to them.
            var designs = trials.Select(trial => trial.Design).OfType<SizedLayout>()
                .SelectMany(design => Enumerable.Range(0, 8).Select(step =>
                layout.Price([.. design.LogBores.Select(bore => bore + 0.02 * step * (random.Share() - 0.3))],
                    Math.Log(design.HeadM))));
            foreach (var design in designs.Where(Feasible))
            {
                double most = design.Total * (1 + 1e-9);
                Assert.True(found.LowerBound <= most, $"The bound {found.LowerBound} is above {design.Total}.");
                Assert.All(trials, trial => Assert.True(trial.Cut.At(Math.Log(design.HeadM)) <= most,
                    $"{trial.Cut} is above {design.Total}."));
                compared++;
            }
        });
        Assert.True(compared > 3000, $"Only {compared} designs were feasible.");

        static bool Feasible(SizedLayout design) =>
            design.LogBores.All(bore => bore >= design.Model.Farm.LogMinDiameter && bore <= Math.Log(2000))
            && ContinuousConstraints.Of(design).All(limit => limit.Margin >= -1e-12);
    }

    [Fact]
    public void Nelder_Mead_comes_close_to_the_bound_and_never_below_it()
    {
        List<double> ratios = [];
        RandomFarms.ForEach(60, (farm, _) =>
        {
            if (RandomFarms.Search(farm, prune: false) is { Best.Model: { } layout } found)
                ratios.Add(SimplexSearch.Run(layout, double.PositiveInfinity).Best!.Total / found.LowerBound);
        });

        Assert.True(ratios.Count > 20);
        Assert.All(ratios, ratio => Assert.InRange(ratio, 1 - 1e-9, 1.001));
    }

    [Fact]
    public void A_tighter_limit_never_lowers_the_cost() => RandomFarms.ForEach(150, (farm, random) =>
    {
        double cost = Cost(farm), less = 1 - 0.3 * random.Share();
        var limits = farm.Limits;
        FarmCase[] tighter =
        [
            farm with { Limits = limits with { Uniformity = limits.Uniformity + (1 - less) / 10 } },
            farm with { Limits = limits with { MaxVelocityMPerS = limits.MaxVelocityMPerS * less } },
            farm with { Limits = limits with { MinDiameterMm = limits.MinDiameterMm / less } },
            farm with { Limits = limits with { SupplyLoss = (limits.SupplyLoss ?? 0.3) * less } },
            farm with { Limits = limits with { LateralLength = new(25, 150 * less), ManifoldLength = new(15 / less, 80) } },
            farm with { Operation = farm.Operation with { HoursPerDay = farm.Operation.HoursPerDay * less } },
            farm with { Water = farm.Water with { AvailableFlowM3h = farm.Water.AvailableFlowM3h * less } },
            farm with { Soil = farm.Soil with { InfiltrationMmPerH = 4 * less } },
            farm with { Emitter = farm.Emitter with { MinHeadM = farm.Emitter.MinHeadM / less,
                MaxHeadM = farm.Emitter.MaxHeadM * less } },
        ];

        Assert.All(tighter, each => Assert.True(Cost(each) >= cost * (1 - 1e-7)));

        static double Cost(FarmCase farm) => RandomFarms.Search(farm, prune: false).Best?.Total ?? double.PositiveInfinity;
    });

    [Fact]
    public void The_materials_add_up_to_the_closed_form_capital() => RandomFarms.ForEach(40, (farm, _) =>
    {
        if (RandomFarms.Search(farm, prune: false).Best is not { } best)
            return;

        var result = FarmDesigner.Design(farm, new() { Comparisons = false });

        Assert.Equal(DesignStatus.Optimal, result.Status);
        Assert.Equal(1, result.Solution!.Materials.Sum(material => material.Cost) / best.Capital, 1e-10);
    });
}
