using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Tests.Checking;

public class DesignCheckerTests
{
    private static readonly Emitter Linear = Farms.Vineyard.Emitter with { HeadM = 10, Exponent = 1 };
    private static readonly Pipe Bore20 = new(20);

    // With no friction on a 1 % fall, the heads are 10.01, 10.02, ... 11 m, and the flows a fifth of those: 0.2101 m³/h in all.
    private static readonly Sample Sound = OneLateral.Of(Linear, 100, boreMm: 500, settingM: 10, slope: -0.01);

    private static readonly Dictionary<string, (Sample Sample, double Value, double Limit)> Faults = new()
    {
        ["emission uniformity"] =
            (Limited(limits => limits with { Uniformity = 0.95 }), 100 * (1 - 1.27 * 0.04 / Math.Sqrt(2)) * 10.01 / 10.505, 95),
        ["least emitter head"] = (On(farm => farm with { Emitter = farm.Emitter with { MinHeadM = 10.012 } }), 10.01, 10.012),
        ["greatest emitter head"] = (On(farm => farm with { Emitter = farm.Emitter with { MaxHeadM = 10.9 } }), 11, 10.9),
        ["mean emitter flow"] = (On(farm => farm with { Soil = farm.Soil with { InfiltrationMmPerH = 2 } }), 2.101, 2 * 0.35 * 2.5),
        ["daily water per emitter"] = (Run(new Shift([0], 5)), 10.505, 2.5 * 6.5 * 0.7 * 0.85 / 0.9),
        ["daily running time"] = (Run(new Shift([0], 10), new Shift([0], 9)), 19, 18),
        ["source flow"] = (On(farm => farm with { Water = farm.Water with { AvailableFlowM3h = 0.2 } }), 0.2101, 0.2),
        ["supply velocity"] =
            (Piped(Limited(limits => limits with { MaxVelocityMPerS = 0.1 }), Bore20), 0.2101 / 3600 / (Math.PI * 1e-4), 0.1),
        ["supply loss"] = (Piped(Limited(limits => limits with { SupplyLoss = 0.01 }), Bore20, new PlanPoint(0, 50)),
            Sound.Farm.Friction.LossM(0.2101, 20, 100), 0.10505),
        ["least supply head"] = (Piped(Sound, OneLateral.Wide, new PlanPoint(-5200, 0)), -2, 0),
        ["least bore"] = (Limited(limits => limits with { MinDiameterMm = 600 }), 500, 600),
        ["main pressure"] = (Piped(Sound, OneLateral.Wide with { RatingM = 52 }, new PlanPoint(300, 0)), 53, 52),
        ["lateral pressure"] =
            (Sound.WithSubunits(subunit => subunit with { Lateral = subunit.Lateral with { RatingM = 10.5 } }), 11, 10.5),
        ["greatest pump flow"] = (Sound.With(Sound.Design with { Pump = new(0.2, 50) }), 0.2101, 0.202),
        ["least pump flow"] = (Pumped(leastM3h: 1, speed: 0.9), 0.2101, 0.9),
        ["least pump speed"] = (Pumped(leastM3h: 0, speed: 0.7), 70, 80),
        ["greatest pump speed"] = (Pumped(leastM3h: 0, speed: 1.1), 110, 100),
    };

    public static TheoryData<string> Rules => [.. Faults.Keys];

    [Fact]
    public void The_figures_are_those_worked_by_hand()
    {
        var report = Check(Sound);
        var (shift, subunit) = (report.Shifts[0], report.Subunits[0]);
        Assert.True(report.Passed);
        Assert.Equal(0.2101, shift.FlowM3h, 1e-7);
        Assert.Equal(9.80665 * 0.2101 / 3600 * 50 / 0.65, shift.PowerKw, 1e-7);
        Assert.Equal(10.505, subunit.Emitters.HeadM.Mean, 1e-5);
        Assert.Equal(1 - 0.25 / 10.505, subunit.Emitters.ChristiansenUniformity, 1e-6);
        Assert.Equal(0.09, subunit.Emitters.FlowVariation, 1e-6);
        Assert.Equal((UniformityClass.Excellent, FlowVariationClass.Desirable),
            (subunit.Emitters.EmissionClass, subunit.Emitters.FlowVariationClass));
        Assert.Equal(21.01, subunit.WaterLitresPerDay, 1e-5);
        Assert.Equal(subunit.Emitters, shift.Emitters);
    }

    [Theory]
    [MemberData(nameof(Rules))]
    public void Each_broken_limit_is_told_with_its_value(string rule)
    {
        var (sample, value, limit) = Faults[rule];
        var report = Check(sample);
        var violation = Assert.Single(report.Violations);
        Assert.False(report.Passed);
        Assert.Equal(rule, violation.Rule);
        Assert.Equal(value, violation.Value, 1e-4);
        Assert.Equal(limit, violation.Limit, 1e-4);
        Assert.True(report.Constraints.Single(constraint => constraint.Name == rule).Margin < 0);
    }

    [Fact]
    public void A_violation_says_where_and_by_how_much() => Assert.Equal(
        "Subunit 1, shift 1: greatest emitter head is 11 m, 0.1 m over the limit of 10.9 m.",
        Check(Faults["greatest emitter head"].Sample).Violations[0].Text);

    [Fact]
    public void A_design_on_its_limit_passes_and_the_limit_binds()
    {
        var report = Check(On(farm => farm with { Emitter = farm.Emitter with { MinHeadM = 10.0105 } }));
        Assert.True(report.Passed);
        Assert.Equal(["emitter.minPressure"],
            report.Constraints.Where(constraint => constraint.Binding).Select(constraint => constraint.Key));
    }

    [Fact]
    public void A_subunit_in_no_shift_fails()
    {
        var report = Check(Run(new Shift([], 10)));
        Assert.Equal(["scheduling", "daily water per emitter"], report.Violations.Select(violation => violation.Rule));
        Assert.Null(report.Subunits[0].Shift);
    }

    [Fact]
    public void A_catalogue_pump_works_on_its_curve_and_rests_at_its_top()
    {
        var report = Check(Pumped(leastM3h: 0, speed: 0.9));
        Assert.True(report.Passed);
        Assert.Equal(0.81 * (60 - 10 * 0.2101 / 0.9), report.Shifts[0].PumpHeadM, 1e-5);
        Assert.Equal(60, report.Reaches[0].MaxHeadM, 1e-9);
    }

    [Theory]
    [InlineData(0.98, 0)]
    [InlineData(1.02, 1)]
    public void A_lateral_can_be_flushed_if_its_head_drives_the_flushing_velocity(double shareOfNeed, int flushed)
    {
        // The emitters are all but shut, so the flushing flow runs the whole 400 m.
        double needM = Sound.Farm.Friction.LossM(0.3 * 3600 * Math.PI * 1e-4, 20, 400);
        var sample = OneLateral.Of(Linear with { FlowLph = 1e-4 }, 400, boreMm: 20, settingM: shareOfNeed * needM);
        Assert.Equal(flushed, Check(sample).Subunits[0].LateralsFlushedAtOnce);
    }

    [Fact]
    public void The_source_limits_how_many_laterals_are_flushed_at_once()
    {
        // Each of ten open ends takes 0.339 m³/h, on top of the emitters' 0.2 m³/h.
        var sample = OneLateral.Of(Linear, 10, boreMm: 20, settingM: 10).WithSubunits(subunit => subunit with
        {
            Placement = subunit.Placement with { Laterals = [.. Enumerable.Range(0, 10).Select(row => new Lateral(row, 1, 10, 0))] },
            Manifold = [new(OneLateral.Wide, 10)],
        });
        Assert.Equal(10, Check(sample).Subunits[0].LateralsFlushedAtOnce);
        var scant = sample.Farm with { Water = new() { AvailableFlowM3h = 2 } };
        Assert.Equal(5, DesignChecker.Check(scant, sample.Design).Subunits[0].LateralsFlushedAtOnce);
    }

    [Fact]
    public void The_grade_line_falls_from_the_source_to_the_emitter_with_least_head()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var (farm, design) = SampleDesigns.Random(seed);
            var report = DesignChecker.Check(farm, design);
            var (shift, _, points) = GradeLine.ToWorstEmitter(farm, design, report);
            Assert.Equal(report.Shifts[shift].SourceHeadM, points[0].TotalHeadM - points[0].GroundM, 1e-6);
            Assert.Equal(report.Shifts.Min(check => check.Emitters.HeadM.Min), points[^1].TotalHeadM - points[^1].GroundM, 1e-5);
            Assert.All(points.Zip(points.Skip(1)), pair =>
                Assert.True(pair.Second.TotalHeadM <= pair.First.TotalHeadM + 1e-9 && pair.Second.DistanceM >= pair.First.DistanceM));
        }
    }

    [Fact]
    public void A_survey_takes_the_middle_of_every_so_many_emitters() => Assert.Equal(
        [9, 49, 89], EmitterSurvey.Sample(Sound.Farm, Sound.Design, Check(Sound), 40, 7).Select(sample => sample.Emitter));

    private static CheckReport Check(Sample sample) => DesignChecker.CheckHydraulics(sample.Farm, sample.Design);

    private static Sample On(Func<FarmCase, FarmCase> change) => Sound with { Farm = change(Sound.Farm) };

    private static Sample Limited(Func<Limits, Limits> change) => On(farm => farm with { Limits = change(farm.Limits) });

    private static Sample Run(params Shift[] shifts) => Sound.With(Sound.Design with { Shifts = shifts });

    // The main goes out to a point and back.
    private static Sample Piped(Sample sample, Pipe pipe, PlanPoint turn = default) =>
        sample.With(sample.Design with { Reaches = [new(new(-1, PipeKind.Main, [default, turn, default], Branches: false), pipe)] });

    private static Sample Pumped(double leastM3h, double speed) => Sound.With(Sound.Design with
    {
        Pump = new(1, 50) { Product = new CatalogPump("P", [new(leastM3h, 60, 0.5), new(2, 40, 0.7)], 0) { MinSpeed = 0.8 } },
        Shifts = [new([0], 10) { PumpSpeed = speed }],
    });
}
