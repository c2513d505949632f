using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Tests.Catalogs;

public class WholeFarmTests
{
    // Water's weight, as kW for each m³/h that is lifted a metre.
    private const double KwPerM3hM = 9.80665 / 3600;

    private static readonly DesignOptions Plain = new() { Comparisons = false };

    private static readonly FarmCase Plot = Farms.Vineyard.WithMetricPipes() with
    {
        Field = new RectangleField(160, 120),
        Economics = new() { EnergyPrice = 0.2, Years = 1 },
    };

    // 1.2 ha of vines and 0.6 ha of onions, with a track between them.
    private static readonly FarmCase TwoCrops =
        (Plot with { Water = Plot.Water with { AvailableFlowM3h = 12, Location = new(125, 0) } }).WithFields(
    [
        new("Vines", Box(0, 120, 100)),
        new("Onions", Box(130, 230, 60))
        {
            Crop = Plot.Crop with { EmitterSpacingM = 0.5, LateralSpacingM = 1, CropCoefficient = 1, CoverFactor = 1 },
            Emitter = Plot.Emitter with { FlowLph = 1, Exponent = 0 },
            DaysPerSeason = 60,
        },
    ]);

    [Fact]
    public void Every_subunit_gets_its_own_crops_water_within_the_day_and_the_source()
    {
        var (design, check) = Passing(TwoCrops);

        // 6.5 mm × 0.7 × 0.85 on 1.875 m², and 6.5 mm on 0.5 m², each at 90 % efficiency.
        double[] needsLitres = [8.0573, 3.6111];
        Assert.All(design.Shifts, shift => Assert.All(shift.Subunits, index => Assert.InRange(
            shift.Hours * check.Subunits[index].Emitters.FlowLph.Mean, needsLitres[design.Subunits[index].Field] - 1e-3,
                double.MaxValue)));
        Assert.Equal([160 * 40, 200 * 60],
            design.Subunits.GroupBy(subunit => subunit.Field, subunit => subunit.Placement.Emitters).Select(Enumerable.Sum));
        Assert.InRange(design.Shifts.Sum(shift => shift.Hours), 0, 18 + 1e-6);
        Assert.All(check.Shifts, shift => Assert.InRange(shift.FlowM3h, 0, 12));
    }

    [Theory]
    [InlineData(300, 200, 0)]
    [InlineData(240, 160, 0.01)]
    [InlineData(420, 100, -0.005)]
    public void A_field_split_along_a_subunits_border_costs_no_more_than_a_hundredth_extra(double lengthM, double widthM, double slope)
    {
        var (farm, ground) = (Farms.Vineyard.WithMetricPipes(), new PlaneTerrain(slope, 0));
        var whole = FarmDesigner.Design(farm with { Field = Box(0, lengthM, widthM) with { Terrain = ground } }, Plain).Solution!;

        // The rows run east. The border that is nearest the middle lies half a spacing before some subunit's first row or emitter.
        var laterals = whole.Design.Subunits.Select(subunit => subunit.Placement.Laterals).ToList();
        double[] bordersXM = [.. laterals.Select(rows => rows.Min(row => row.FirstXM) - 0.375).Where(xM => xM > 1)];
        double[] bordersYM = [.. laterals.Select(rows => rows.Min(row => row.YM) - 1.25).Where(yM => yM > 1)];
        double xM = bordersXM.DefaultIfEmpty().MinBy(at => Math.Abs(at - lengthM / 2)),
            yM = bordersYM.DefaultIfEmpty().MinBy(at => Math.Abs(at - widthM / 2));
        OutlineField[] parts = xM > 0 ? [Box(0, xM, widthM), Box(xM, lengthM, widthM)]
            : [Box(0, lengthM, yM), Box(0, lengthM, widthM, yM)];
        var split = FarmDesigner.Design(farm.WithFields([.. parts
            .Select((part, i) => new FarmField($"Part {i}", part with { Terrain = ground }))]), Plain).Solution!;

        Assert.Equal(whole.Design.Emitters, split.Design.Emitters);
        Assert.InRange(split.Cost.Total / whole.Cost.Total, 0.9, 1.01);
    }

    [Fact]
    public void A_wells_drawdown_is_pumped_at_the_flow_that_is_drawn()
    {
        // One subunit's flow and pipes are the same either way, so the pump differs by the fall alone: 12 m at 60 m³/h.
        var farm = Plot with { Emitter = Plot.Emitter with { Exponent = 0 }, Operation = Plot.Operation with { Shifts = 1 } };

        var (still, drawn) = (Passing(farm), Passing(farm with { Water = farm.Water with { DrawdownM = 12 } }));

        Assert.Equal(213 * 48 * 0.002, drawn.Check.Shifts[0].FlowM3h, 1e-6);
        Assert.Equal(12 * 20.448 / 60, drawn.Design.Pump.HeadM - still.Design.Pump.HeadM, 0.1);
    }

    [Fact]
    public void Shifts_run_in_the_night_rate_and_the_demand_charge_is_on_the_peak()
    {
        var farm = Plot with
        {
            Emitter = Plot.Emitter with { Exponent = 0 },
            Operation = Plot.Operation with { Shifts = 2 },
            Economics = Plot.Economics with { Tariff = [new(22, 7, 0.05)], DemandChargePerKw = 30 },
        };

        var solution = FarmDesigner.Design(farm, Plain).Solution!;

        // Two shifts of 8.0573 L at 2 L/h take 8.06 h, which fit between 22:00 and 07:00.
        double[] kw = [.. solution.Check.Shifts.Select(shift => KwPerM3hM * shift.FlowM3h * solution.Design.Pump.HeadM / 0.65)];
        Assert.All(solution.Design.Shifts, shift => Assert.InRange((shift.StartHour!.Value + 2) % 24 + shift.Hours, 4, 9));
        Assert.Equal(1, solution.Cost.Energy / (kw.Sum() * 8.0573 / 2 * 100 * 0.05 + 30 * kw.Max()), 1e-4);
    }

    [Fact]
    public void A_drive_gives_the_lower_shift_less_head()
    {
        // Two subunits, 200 m apart on a slope of 5 %.
        var pump = new CatalogPump("Driven", [new(0, 70, 0.6), new(30, 55, 0.6)], 500) { MinSpeed = 0.5 };
        var farm = Plot with
        {
            Field = new RectangleField(400, 40) { Terrain = new PlaneTerrain(0.05, 0) },
            Emitter = Farms.Almonds.Emitter,
            Operation = Plot.Operation with { Shifts = 2 },
            Limits = Plot.Limits with { LateralLength = new(95, 105) },
            Economics = Farms.Vineyard.Economics,
            Catalog = Plot.Catalog! with { Pumps = [pump] },
        };

        var (_, check) = Passing(farm);

        Assert.InRange(check.Shifts.Max(shift => shift.PumpHeadM) - check.Shifts.Min(shift => shift.PumpHeadM), 10, 16);
    }

    [Fact]
    public void The_farms_own_pump_is_used_and_not_bought()
    {
        var owned = new CatalogPump("Old", [new(0, 55, 0.3), new(30, 40, 0.3)], 5000) { Owned = true };
        var better = new CatalogPump("New", [new(0, 40, 0.8), new(30, 30, 0.8)], 1);

        var solution = FarmDesigner.Design(Plot with { Catalog = Plot.Catalog! with { Pumps = [better, owned] } }, Plain).Solution!;

        Assert.Equal("Old", solution.Design.Pump.Product!.Name);
        Assert.Equal(0, solution.Materials.Where(material => material.Product == "Old").Sum(material => material.Cost));
    }

    [Theory]
    [InlineData(35, false)]
    [InlineData(12, true)]
    public void A_booster_is_bought_only_where_the_hydrant_is_too_weak(double pressureM, bool bought)
    {
        var (design, _) = Passing(Plot with { Water = new() { AvailableFlowM3h = 12, PressureM = pressureM, Pump = PumpChoice.Auto } });

        Assert.Equal(bought, design.HasPump);
    }

    [Fact]
    public void A_hydrants_pipes_are_rated_for_the_night_and_its_emitters_served_by_day()
    {
        var water = new WaterSource { AvailableFlowM3h = 8, PressureM = 22, StaticPressureM = 70, Pump = PumpChoice.None };

        var (design, check) = Passing(Plot with { Water = water });

        Assert.All(design.Reaches, reach => Assert.True(reach.Pipe.RatingM >= 70));
        Assert.All(check.Shifts, shift => Assert.Equal(70 - 48 * Math.Pow(shift.FlowM3h / 8, 2) - 7, shift.SourceHeadM, 1e-3));
    }

    [Theory]
    [InlineData(true, "The tank gives 12 m of head at its least level")]
    [InlineData(false, "The source gives 12 m of head at")]
    public void A_source_that_is_too_low_is_not_told_to_list_a_stronger_pump(bool isTank, string reason)
    {
        var water = new WaterSource { AvailableFlowM3h = 12, PressureM = 12, IsTank = isTank, Pump = PumpChoice.None };

        var result = FarmDesigner.Design(Plot with { Water = water }, Plain);

        Assert.Null(result.Solution);
        Assert.StartsWith(reason, result.Reasons[0], StringComparison.Ordinal);
        Assert.DoesNotContain("stronger pump", string.Concat(result.Reasons), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Plain_valves_get_a_passing_design_and_no_bound(bool severalFields)
    {
        var farm = severalFields ? TwoCrops : Plot;

        var result = FarmDesigner.Design(farm with { Operation = farm.Operation with { Regulators = false } }, Plain);

        Assert.Equal((DesignStatus.Feasible, true, null),
            (result.Status, result.Solution?.Check.Passed, result.Solution?.Cost.LowerBound));
    }

    [Fact]
    public void A_source_too_small_for_either_field_is_told_what_both_need_together()
    {
        var farm = TwoCrops with { Water = TwoCrops.Water with { AvailableFlowM3h = 0.3 } };
        double litres = farm.EachAlone
            .Sum(alone => WaterNeed.EmitterLitresPerDay(alone) * alone.Field.AreaM2 / WaterNeed.EmitterAreaM2(alone));

        var result = FarmDesigner.Design(farm, Plain);

        var need = Assert.IsType<Messages.FieldsNeedMoreWater>(Assert.Single(result.ReasonMessages));
        Assert.Equal(DesignStatus.Infeasible, result.Status);
        Assert.InRange(need.NeededM3h * need.Hours * 1000, 0.97 * litres, 1.01 * litres);
    }

    private static (Design Design, Model.Checking.CheckReport Check) Passing(FarmCase farm)
    {
        var result = FarmDesigner.Design(farm, Plain);
        Assert.True(result.Solution is { Check.Passed: true }, string.Join(' ', result.Reasons));
        return (result.Solution.Design, result.Solution.Check);
    }

    private static OutlineField Box(double westM, double eastM, double northM, double southM = 0) =>
        new([new([new(westM, southM), new(eastM, southM), new(eastM, northM), new(westM, northM)],
            [])])
        { RowDirectionDeg = 90, HeadlandM = 0 };
}
