using DripOpt.Model.Cases;
using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Continuous;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Tests.Continuous;

public class ContinuousDesignerTests
{
    private static readonly FarmCase Vineyard = Farms.Vineyard;

    [Fact]
    public void The_answer_is_the_same_on_any_number_of_threads()
    {
        var model = new FarmModel(Farms.Tomatoes);
        var layouts = new ShiftPruner().Prune(model.Farm, model.Space);
        List<(ShiftLayout?, double?, double)> Run(int threads) =>
        [
            .. LayoutSearch.Run(model, layouts, new() { Threads = threads }, CancellationToken.None).ByShifts
                .Select(outcome => (outcome.Best?.Model.Layout, outcome.Best?.Total, outcome.LowerBound)),
        ];

        Assert.Equal(5750, model.Space.Count);
        Assert.Equal(Run(1), Run(7));
    }

    [Fact]
    public void Every_subunit_is_watered_once_and_a_shift_is_spread_along_the_submains()
    {
        var design = FarmDesigner.Design(Farms.Almonds, new() { Comparisons = false }).Solution!.Design;

        Assert.Equal(Enumerable.Range(0, 72), design.Shifts.SelectMany(shift => shift.Subunits).Order());
        var lastRows = design.Shifts[^1].Subunits.Select(index => (int)(design.Subunits[index].Placement.Valve.YM / (798.0 / 9))
            + 1);
        Assert.Equal([3, 6, 9], lastRows.Distinct());
    }

    [Fact]
    public void The_limits_that_bind_are_flagged()
    {
        var binding = FarmDesigner.Design(Vineyard).Solution!.Constraints.Where(limit => limit.Binding).Select(limit => limit.Key);

        Assert.Equal(["limits.uniformity", "operation.hoursPerDay", "limits.minDiameter"], binding);
    }

    [Fact]
    public void The_control_head_never_costs_less_than_nothing()
    {
        var solution = FarmDesigner.Design(Vineyard with { Prices = Vineyard.Prices with { ControlHeadFixed = -1e5 } }).Solution!;

        Assert.Equal(0, solution.Materials.Single(material => material.Group == MaterialGroup.ControlHead).Cost);
        Assert.Equal(DesignStatus.Optimal, solution.Cost.Status);
    }

    [Fact]
    public void A_farm_where_all_is_free_costs_nothing()
    {
        var free = Vineyard with
        {
            Emitter = Vineyard.Emitter with { Price = 0 },
            Economics = Vineyard.Economics with { EnergyPrice = 0 },
            Prices = new()
            {
                PePipe = default,
                PvcPipe = default,
                PeTee = default,
                PvcTee = default,
                ControlHeadFixed = 0,
                ControlHeadPerM3h = 0,
                PumpPerHorsepower = 0,
                EndPlug = 0,
                Regulator = 0,
            },
        };

        var result = FarmDesigner.Design(free);

        Assert.Equal((DesignStatus.Optimal, 0), (result.Status, result.Solution!.Cost.Total));
        Assert.Contains(result.Warnings, warning => warning.Contains("widest"));
    }

    [Fact]
    public void A_barb_that_loses_more_needs_a_wider_lateral()
    {
        double LateralMm(double? kd, double? lengthM) => RandomFarms.Search(Vineyard with
        {
            Emitter = Vineyard.Emitter with { BarbKd = kd, BarbLengthM = lengthM },
            Limits = Vineyard.Limits with { MinDiameterMm = 1, LateralLength = new(50, 60) },
        }).Best!.DiameterMm(PipeKind.Lateral);

        Assert.Equal(LateralMm(0, null), LateralMm(null, 0), 1e-9);
        Assert.True(LateralMm(0, null) < LateralMm(null, null)
            && LateralMm(null, null) < Math.Min(LateralMm(2, null), LateralMm(null, 1)));
    }

    [Fact]
    public void A_source_that_only_just_meets_the_need_is_enough()
    {
        // 7,260 emitters give 200 L each in 20 h.
        var farm = Farms.Orchard with { Rules = Rules.Corrected, Water = Farms.Orchard.Water with { AvailableFlowM3h = 72.6 } };

        Assert.Equal(135_814.1, FarmDesigner.Design(farm).Solution!.Cost.Total, 0.2);
    }

    [Fact]
    public void A_search_that_is_stopped_claims_nothing()
    {
        var result = FarmDesigner.Design(Vineyard, cancellation: new(canceled: true));

        Assert.Equal(DesignStatus.Unknown, result.Status);
        Assert.Contains("stopped", Assert.Single(result.Reasons));
    }
}
