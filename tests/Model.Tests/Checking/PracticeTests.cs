using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using static DripOpt.Testing.OneSubunit;

namespace DripOpt.Model.Tests.Checking;

public class PracticeTests
{
    // The subunit needs 10.2 m after its valve, 2.5 m for the valve and 7 m for the control head: 19.9 m with friction.
    private static readonly Dictionary<string, (FarmCase Farm, Design Design)> Breaking = new()
    {
        // 1.2 × 37 m is 44.4, over 72 % of 61.18.
        ["working pressure"] = (Farm, Sound with { Pump = new(6, 37) }),

        // 95 % of 20.2 m leaves it 0.7 m short, and its 5.44 h only just give the crop's 10.74 L.
        ["spare head"] = (Farm, Sound with { Pump = new(6, 20.2), Shifts = [new([0], 5.44)] }),
        ["setting step"] = (Farm, With(subunit => subunit with { SettingM = 10.4 })),
        ["regulator tolerance"] = (Farm with { Emitter = Farm.Emitter with { MaxHeadM = 10.4 } }, Sound),

        // Ten open ends take 1.57 m³/h on top of the emitters' 3.96.
        ["flushing"] = (Farm with { Water = new() { AvailableFlowM3h = 5 } }, Sound),
        ["shortest section"] = (Farm, With(subunit => subunit with { Manifold = [new(Pn6 with { DiameterMm = 37 }, 4), new(Pn6, 16)] })),
    };

    public static TheoryData<string> Rules => [.. Breaking.Keys];

    [Fact]
    public void The_sound_design_keeps_every_rule() => Assert.Empty(DesignChecker.Check(Farm, Sound).Violations);

    [Theory]
    [MemberData(nameof(Rules))]
    public void A_design_that_breaks_only_one_rule_fails_on_it_and_passes_without_it(string rule)
    {
        var (farm, design) = Breaking[rule];

        Assert.Equal([rule], DesignChecker.Check(farm, design).Violations.Select(found => found.Rule).Distinct());
        Assert.Empty(DesignChecker.Check(farm with { Practice = new() }, design).Violations);
    }

    [Fact]
    public void A_main_that_passes_in_cold_water_fails_in_warm_whatever_the_rules()
    {
        var (cold, design) = (Farm with { Practice = new() }, Sound with { Pump = new(6, 61.1) });

        var broken = DesignChecker.Check(cold with { Water = cold.Water with { TemperatureC = 40 } }, design).Violations[0];

        Assert.True(DesignChecker.Check(cold, design).Passed);
        Assert.Equal("main pressure", broken.Rule);
        Assert.Equal(0.7 * 61.18, broken.Limit, 1e-9);
    }

    [Fact]
    public void A_listed_valve_outside_its_range_of_flow_is_named()
    {
        var design = With(subunit => subunit with { Valve = new("1 in", KvM3h: 10, MaxFlowM3h: 3, Price: 70) });

        Assert.Equal("greatest valve flow", Assert.Single(DesignChecker.Check(Farm, design).Violations).Rule);
    }

    [Fact]
    public void Buried_laterals_need_a_flush_manifold_that_is_wide_enough()
    {
        var farm = Farm with { Installation = new() { BuriedLaterals = true } };
        string[] Broken(Pipe? pipe) =>
            [.. DesignChecker.Check(farm, With(subunit => subunit with { FlushManifold = pipe })).Violations
                .Select(found => found.Rule).Distinct()];

        Assert.Equal(["flush manifold"], Broken(null));
        Assert.Equal(["flushing"], Broken(new(10)));
        Assert.Empty(Broken(new(FlushManifold.UsualBoreMm(13.6, 10))));
    }

    [Fact]
    public void A_regulator_is_raised_for_flushing_where_its_setting_will_not_do()
    {
        var farm = Farm with { Practice = Practice.Usual with { FlushVelocityMPerS = 1.2 } };

        var check = DesignChecker.Check(farm, Sound with { Pump = new(12, 36) });

        // 1.2 m/s alone loses 7.9 m in 50 m of 13.6 mm by Blasius, before the emitters' flow and the riser.
        Assert.Empty(check.Violations);
        Assert.InRange(check.Subunits[0].Flush!.SettingM, 20 * StepM + 0.1, 16);
        Assert.Equal(5, check.Subunits[0].LateralsFlushedAtOnce);
    }

    [Fact]
    public void Fertiliser_takes_the_harmonic_sum_along_a_lateral_of_even_flows()
    {
        var farm = Farm with { Emitter = Farm.Emitter with { Exponent = 0 } };

        var expected = Commissioning.Of(DesignProblem.Of(farm, Sound), Sound, DesignChecker.Check(farm, Sound), default)[0]!;

        // A metre holds 2.734 L of the main and 0.1453 L of a lateral. The flow is 4,000 L/h, and 200 for each lateral.
        double Harmonic(int terms) => Enumerable.Range(1, terms).Sum(term => 1.0 / term);
        double hours = 2.734 * (75.0 / 4000 + (2.5 * Harmonic(9) + 1.25 / 10) / 200)
            + 0.1453 * (0.6 / 200 + (Harmonic(49) + 0.5 / 50) / 2);
        Assert.Equal(hours, expected.TravelHours, 1e-3);
        Assert.Equal((2.734 * 48.5 + 0.1453 * 20 * 99.6) / (4000 * 6), expected.DrainedShare, 1e-5);
    }

    // The subunit draws 4 m³/h.
    [Theory]
    [InlineData(5, 0)]
    [InlineData(8, 1)]
    public void A_shift_far_below_the_duty_of_a_pump_with_no_curve_is_warned_of(double dutyM3h, int warnings)
    {
        var design = Sound with { Pump = Sound.Pump with { FlowM3h = dutyM3h } };

        Assert.Equal(warnings, PracticeAdvice.OnPump(design, DesignChecker.Check(Farm, design)).Count());
    }
}
