using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Tests.Checking;

/// <summary>A hundred emitters with no friction, which give 0.02·h m³/h in all at a head of h, on each kind of source.</summary>
public class SourceTests
{
    private static readonly Emitter Linear = Farms.Vineyard.Emitter with { HeadM = 10, Exponent = 1, MinHeadM = 1 };
    private static readonly Sample Regulated = OneLateral.Of(Linear, 100, boreMm: 5000, settingM: 10);

    private static readonly WaterSource Hydrant =
        new() { AvailableFlowM3h = 0.4, PressureM = 10, StaticPressureM = 30, Pump = PumpChoice.None };

    private static readonly WaterSource Tank = Hydrant with { IsTank = true, PressureM = 2, StaticPressureM = 3 };

    [Fact]
    public void A_well_draws_down_in_proportion_and_pipes_are_rated_for_its_highest_level()
    {
        // Half the available flow draws it down 6 m: 50 − 22 − 6 are left. At rest in a wet season, 50 − 14.
        var report = Check(On(Regulated, new() { AvailableFlowM3h = 0.4, LiftM = 22, DrawdownM = 12, LeastLiftM = 14 }));
        Assert.True(report.Passed);
        Assert.Equal(22, report.Shifts[0].SourceHeadM, 1e-5);
        Assert.Equal(36, report.Reaches[0].MaxHeadM, 1e-9);
    }

    [Fact]
    public void A_hydrant_falls_with_the_square_of_its_flow_and_needs_no_power()
    {
        var report = Check(Unpumped(Regulated, Hydrant));
        Assert.True(report.Passed);
        Assert.Equal(30 - 20 / 4.0, report.Shifts[0].SourceHeadM, 1e-5);
        Assert.Equal((0, 0), (report.Shifts[0].PowerKw, report.Shifts[0].PumpHeadM));
        Assert.Equal(30, report.Reaches[0].MaxHeadM, 1e-9);
        Assert.DoesNotContain(report.Constraints, limit => limit.Name.Contains("pump", StringComparison.Ordinal));
    }

    [Fact]
    public void A_plain_valve_passes_what_reaches_it_and_its_pipes_bear_the_source_at_rest()
    {
        // h = 30 − 20·(0.02·h/0.4)² − 2 − 50·(0.02·h)², so 0.07·h² + h − 28 = 0.
        var sample = Plain(Hydrant);
        var subunit =
            Check(sample with { Farm = sample.Farm with { Losses = sample.Farm.Losses with { Regulator = new(2, 0, 50) } } })
            .Subunits[0];
        double headM = (Math.Sqrt(1 + 4 * 0.07 * 28) - 1) / 0.14;
        Assert.Equal(headM, subunit.OutletHeadM, 1e-5);
        Assert.Equal(0.02 * headM, subunit.FlowM3h, 1e-6);
        Assert.False(subunit.Starved);
        Assert.All(subunit.Pipes, pipes => Assert.Equal(30, pipes.MaxHeadM, 1e-9));
    }

    [Fact]
    public void A_tank_serves_at_its_lowest_and_must_not_overpress_at_its_highest()
    {
        var sample = Plain(Tank with { AvailableFlowM3h = 0.05 });
        var report = Check(sample with { Farm = sample.Farm with { Emitter = sample.Farm.Emitter with { MaxHeadM = 2.5 } } });
        Assert.Equal(0.04, report.Shifts[0].FlowM3h, 1e-7);
        Assert.Equal(0.06, report.Reaches[0].MaxFlowM3h, 1e-7);
        Assert.Equal(
            "Subunit 1, shift 1, with the source at its highest: greatest emitter head is 3 m, 0.5 m over the limit of 2.5 m.",
            Assert.Single(report.Violations, violation => violation.Rule != "daily water per emitter").Text);
    }

    [Fact]
    public void A_pump_must_stay_on_its_curve_when_the_well_stands_high()
    {
        // h = 30 − 100·0.02·h − lift: 6 m and 0.12 m³/h with a lift of 12 m, but 0.18 m³/h with one of 3 m.
        var sample = Plain(new() { AvailableFlowM3h = 1, LiftM = 12, LeastLiftM = 3 });
        var pump = new Pump(0.12, 18) { Product = new CatalogPump("P", [new(0, 30, 0), new(0.15, 15, 0.6)], 0) };
        var report = Check(sample.With(sample.Design with { Pump = pump }));
        Assert.Equal(0.12, report.Shifts[0].FlowM3h, 1e-6);
        Assert.Equal(0.18, report.Violations.Single(violation => violation.Rule == "greatest pump flow").Value, 1e-6);
    }

    [Theory]
    [InlineData(-1, -3)]
    [InlineData(0, 2)]
    public void Head_works_lose_their_head_where_they_stand(int reach, double afterM)
    {
        // A reservoir, and a main that falls 5 m to the valve. The control head takes 3 m.
        var sample = Unpumped(OneLateral.Of(Linear, 100, 5000, settingM: 1, slope: -0.01),
            Tank with { PressureM = 0, StaticPressureM = 0 });
        var report =
            Check(new(sample.Farm with { Losses = sample.Farm.Losses with { ControlHead = new(3, 0) } }, sample.Design with
            {
                Source = new(-500, 0),
                Reaches = [new(new(-1, PipeKind.Main, [new(-500, 0), default], Branches: false), OneLateral.Wide)],
                HeadWorks = new(1, reach),
            }));
        Assert.Equal(afterM, report.Shifts[0].SourceHeadM, 1e-5);
        Assert.Equal(2, report.Subunits[0].InletHeadM, 1e-5);
        Assert.Equal(afterM < 0, report.Violations.Any(violation => violation.Rule == "head after the control head"));
    }

    [Fact]
    public void A_shift_may_not_overrun_its_head_works()
    {
        var violation = Assert.Single(Check(Regulated.With(Regulated.Design with { HeadWorks = new(0.19, -1) })).Violations);
        Assert.Equal(("control head flow", 0.19 * 1.01), (violation.Rule, violation.Limit));
    }

    [Fact]
    public void A_pump_is_there_only_if_the_case_allows_and_absent_only_if_it_allows()
    {
        Assert.IsType<PumpIsForbidden>(Assert.Single(Check(On(Regulated, Hydrant)).Violations).Finding);
        Assert.IsType<PumpIsMissing>(
            Assert.Single(Check(Unpumped(Regulated, Hydrant with { Pump = PumpChoice.Required })).Violations).Finding);
        Assert.True(Check(Unpumped(Regulated, Hydrant with { Pump = PumpChoice.Auto })).Passed);
    }

    // Water comes from 20:00 to 06:00, and each of two shifts runs 4 h.
    [Theory]
    [InlineData(22, 2.0, null, 0)]
    [InlineData(2, 20.0, null, 0)]
    [InlineData(22, 1.5, "shift overlap", 0.5)]
    [InlineData(22, 3.0, "water hours", 1)]
    [InlineData(19.75, 1.0, "water hours", 0.25)]
    [InlineData(22, null, "start time", 0)]
    public void Shifts_take_turns_within_a_window_through_midnight(double first, double? second, string? rule, double hours)
    {
        var sample = On(Regulated, Regulated.Farm.Water with { FromHour = 20, ToHour = 6 });
        var report = Check(
            sample.With(sample.Design with { Shifts = [new([0], 4) { StartHour = first }, new([0], 4) { StartHour = second }] }));
        Assert.Equal(rule is null ? []
            : [(rule, hours)], report.Violations.Select(violation => (violation.Rule, violation.Value)));
        Assert.Equal(10, report.Constraints.Single(limit => limit.Name == "daily running time").Limit);
    }

    [Fact]
    public void A_tariff_needs_start_times()
    {
        var economics = Regulated.Farm.Economics with { Tariff = [new TariffPeriod(22, 8, 0.1)] };
        Assert.Equal("start time",
            Assert.Single(Check(Regulated with { Farm = Regulated.Farm with { Economics = economics } }).Violations).Rule);
    }

    private static CheckReport Check(Sample sample) => DesignChecker.Check(sample.Farm, sample.Design);

    private static Sample On(Sample sample, WaterSource water) => sample with { Farm = sample.Farm with { Water = water } };

    private static Sample Unpumped(Sample sample, WaterSource water) =>
        On(sample, water).With(sample.Design with { Pump = Pump.None, HeadWorks = new(1, -1) });

    // The setting is nonsense, since it must not be read.
    private static Sample Plain(WaterSource water) =>
        Unpumped(Regulated.WithSubunits(subunit => subunit with { SettingM = double.NaN })
        with
        { Farm = Regulated.Farm with { Operation = Regulated.Farm.Operation with { Regulators = false } } }, water);
}
