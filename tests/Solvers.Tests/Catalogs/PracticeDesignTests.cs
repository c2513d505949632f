using DripOpt.Model.Cases;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Tests.Catalogs;

public class PracticeDesignTests
{
    private static readonly DesignOptions Plain = new() { Comparisons = false };

    private static readonly FarmCase Vineyard = Farms.Vineyard.WithMetricPipes() with { Practice = Practice.Usual };

    [Fact]
    public void Every_design_still_passes_with_its_margins_used_up_and_keeps_its_bound()
    {
        var designed = Enumerable.Range(4, 12).Select(PractisedFarms.Random).Where(farm => farm.Operation.Regulators)
            .Select(farm => (Farm: farm, FarmDesigner.Design(farm, Plain).Solution)).ToList();

        Assert.InRange(designed.Count, 9, 12);
        Assert.All(designed, one => Assert.Empty(PractisedFarms.FaultsWithMarginsUsed(one.Farm, one.Solution!.Design)));
        Assert.All(designed, one => Assert.NotNull(one.Solution!.Cost.LowerBound));
    }

    [Fact]
    public void A_plot_that_draws_far_more_to_flush_than_to_run_gets_a_pump_for_it()
    {
        var result = FarmDesigner.Design(Vineyard with { Field = new OutlineField([Layouts.Sites.Box(0, 0, 36, 62)]) });

        var subunit = Assert.Single(result.Solution!.Check.Subunits);
        Assert.True(subunit.Flush!.FlowM3h > 1.5 * subunit.FlowM3h);
        Assert.InRange(result.Solution.Cost.Total, 0, 1.005 * result.RuleOfThumb!.Cost.Total);
    }

    [Fact]
    public void A_subunit_that_its_stepped_setting_leaves_under_the_uniformity_does_not_cost_the_farm_its_best_layout()
    {
        // With this exponent friction grows faster than head, so the cheapest pipes miss the limit once their setting is rounded up.
        var farm = Vineyard with
        {
            Field = new RectangleField(240, 100),
            Emitter = Vineyard.Emitter with { Exponent = 0.9 },
            Limits = Vineyard.Limits with { Uniformity = 0.928 },
            Practice = Practice.Usual with { SettingStepM = 2 },
        };

        var solution = FarmDesigner.Design(farm, Plain).Solution!;

        Assert.Empty(PractisedFarms.FaultsWithMarginsUsed(farm, solution.Design));
        Assert.InRange(solution.Cost.Gap!.Value, 0, 0.01);
    }

    [Fact]
    public void With_compensating_emitters_the_search_counts_the_installed_cost_exactly()
    {
        // Their flows do not change with the setting, so nothing but the installation could part the bound from the cost.
        var farm = Vineyard with
        {
            Field = new RectangleField(240, 160) { Terrain = new PlaneTerrain(0.02, 0.01) },
            Emitter = Farms.Almonds.Emitter with { FlowLph = 2 },
            Practice = Practice.Usual with { AlikePipes = 0, FlushVelocityMPerS = 0 },
            Installation = new()
            {
                TrenchPerM = 4,
                LayPipePerM = 1,
                LayLateralPerM = 0.05,
                PerValve = 100,
                ControlWirePerM = 0.5,
                BuriedLaterals = true
            },
        };

        var solution = FarmDesigner.Design(farm, Plain).Solution!;

        Assert.Equal(5, solution.Materials.Count(line => line.Group == MaterialGroup.Installation));
        Assert.InRange(solution.Cost.Gap!.Value, 0, 0.001);
    }

    [Fact]
    public void Priced_trenching_calls_for_less_trench_which_the_mains_share_with_the_manifolds()
    {
        var farm = Farms.Vineyard.WithMetricPipes();
        Works Dug(double perM) =>
            Works.Of(FarmDesigner.Design(farm with { Installation = new() { TrenchPerM = perM } }, Plain).Solution!.Design);

        var (free, priced) = (Dug(0), Dug(4));

        Assert.True(priced.TrenchM < free.TrenchM);
        Assert.InRange(priced.TrenchM, 0, 0.75 * priced.BuriedPipeM);
    }

    [Fact]
    public void Alike_subunits_get_alike_pipes_for_no_more_than_the_share_allowed()
    {
        int Schedules(Solution solution) => solution.Design.Subunits
            .DistinctBy(one => (one.Lateral, one.Riser, one.Auxiliary, string.Concat(one.Manifold))).Count();
        var level = Vineyard with { Field = new RectangleField(450, 300) };

        var (alike, free) = (FarmDesigner.Design(level, Plain).Solution!,
            FarmDesigner.Design(level with { Practice = level.Practice with { AlikePipes = 0 } }, Plain).Solution!);

        Assert.InRange(Schedules(alike), 1, Schedules(free) - 1);
        Assert.InRange(alike.Cost.Total / free.Cost.Total, 0.995, 1.005);
    }

    [Fact]
    public void The_bill_has_the_losses_of_the_motor_that_is_bought()
    {
        var farm = Vineyard with { Economics = new() { EnergyPrice = 0.2, Years = 1, MotorLossesBySize = true } };

        var solution = FarmDesigner.Design(farm, Plain).Solution!;

        // Between 4.8 and 6.5 kW at the shaft, that is an IE3 motor of 7.5 kW.
        Assert.InRange(solution.Operation.PowerKw, 4.8, 6.5);
        Assert.Equal(solution.Check.Shifts.Sum(shift => shift.PowerKw * shift.Hours) * 100 * 0.2 / 0.901, solution.Cost.Energy, 1e-6);
    }

    [Fact]
    public void The_rule_of_thumb_obeys_the_same_rules_and_the_margins_are_priced()
    {
        var farm = Vineyard with { Field = new RectangleField(200, 150), Installation = new() { TrenchPerM = 3 } };

        var result = FarmDesigner.Design(farm);

        Assert.Empty(PractisedFarms.FaultsWithMarginsUsed(farm, result.RuleOfThumb!.Design));
        Assert.Contains(result.RuleOfThumb.Materials, line => line.Item == "trench");
        Assert.InRange(result.LimitPrices.Single(price => price.Key == "practice").Saving / result.Solution!.Cost.Total, 0.005, 0.1);
    }
}
