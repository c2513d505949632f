using CsCheck;
using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Tests.Checking;

/// <summary>
/// A field of 300 by 200 m in eight subunits of 75 by 100 m. Its main runs along y = 0, and its submains up x = 75 and 225.
/// </summary>
public class LandTests
{
    private static readonly Sample Sound =
        SampleDesigns.Grid(Farms.Vineyard with { Field = new RectangleField(300, 200) }, 2, 2, 2);

    [Fact]
    public void Any_grid_passes_and_none_does_without_one_of_its_subunits() => Gen.Select(
        Gen.Double[40, 300], Gen.Double[30, 190], Any(0.3, 0.75, 2), Any(1, 2.5, 4), Gen.Int[1, 3], Gen.Int[1, 3], Gen.Int[0, 99])
        .Seeded().Sample((lengthM, widthM, emitterM, lateralM, submains, rows, gone) =>
        {
            var crop = Farms.Vineyard.Crop with { EmitterSpacingM = emitterM, LateralSpacingM = lateralM };
            var sample = SampleDesigns.Grid(Farms.Vineyard with { Field = new RectangleField(lengthM, widthM), Crop = crop },
                submains, rows, 1);
            Assert.Empty(Faults(sample));
            Assert.NotEmpty(Faults(Keep(sample, index => index != gone % (2 * submains * rows))));
        }, iter: 100, threads: 1);

    [Fact]
    public void Seven_of_eight_subunits_may_not_be_left_out()
    {
        var (farm, design) = Keep(Sound, index => index == 0);
        var violation = DesignChecker.Check(farm, design with { Shifts = [new([0], 9)] }).Violations[0];

        // 95 % of the field less 1.25 m along its 1,000 m of edge.
        Assert.Equal(("watered area", 7500, 55_812.5), (violation.Rule, violation.Value, violation.Limit));
        Assert.Equal(55_812.5, CoverageJudge.LeastCoveredM2(new DesignProblem(farm).Fields[0]));
    }

    [Fact]
    public void A_few_missing_rows_are_found_with_their_place()
    {
        // Three rows of the second subunit, from x = 75 to 150 and y = 92.5 to 100.
        var violation = Assert.Single(Faults(Laterals(1, laterals => laterals.SkipLast(3))));
        Assert.Equal(
            "Field: no lateral waters 563 m2 of it around [112.5, 96.2]. The most that may be left dry in one place is 180 m2.",
            violation.Text);
        Assert.Equal(3 * 2.5 * 75, violation.Value, 1e-6);
    }

    [Fact]
    public void One_of_twin_laterals_does_not_water_for_both()
    {
        var crop = Sound.Farm.Crop with { LateralSpacingM = 2, LateralsPerRow = 2, LateralGapM = 1 };
        var twins = SampleDesigns.Grid(Sound.Farm with { Crop = crop }, 2, 2, 2);
        Assert.Empty(Faults(twins));
        Assert.Contains(Faults(Laterals(1, laterals => laterals.Where((_, i) => i % 2 == 0), twins)),
            fault => fault.Rule == "dry land");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    public void Two_laterals_may_not_share_their_ground(double apartM) => AssertOnly("lateral overlap", "subunit 2", 75,
        Laterals(1, laterals => laterals.Append(laterals[^1] with { YM = laterals[^1].YM + apartM })));

    [Fact]
    public void A_lateral_may_not_leave_its_field() => AssertOnly("pipe off the field", "subunit 6, lateral", 7.125,
        Laterals(5, laterals => laterals.Skip(1).Prepend(laterals[0] with { Emitters = 110 })));

    [Fact]
    public void No_pipe_may_cross_a_hole()
    {
        // It takes 10 m of the first manifold, and 4 m of each of four laterals.
        var faults = Faults(Outlined([Box(35, 39, 20, 30)]));
        Assert.Equal([("subunit 1, lateral", 16), ("subunit 1, manifold", 10)],
            faults.Select(fault => (fault.Where, Math.Round(fault.Value, 6))));
        Assert.Contains(Faults(Outlined([Box(70, 80, 20, 30)])),
            fault => fault is { Where: "reach 2 (submain)", Rule: "pipe off the field" });
    }

    [Fact]
    public void No_pipe_may_cross_a_keep_out_but_one_may_run_along_it()
    {
        AssertOnly("keep-out", "reach 1 (main)", 10, Sited(new() { KeepOut = [new(Box(20, 30, -5, 1), [])] }));
        Assert.Empty(Faults(Sited(new() { KeepOut = [new(Box(20, 30, -5, 0), [])] })));
        Assert.Contains(Faults(Sited(new() { KeepOut = [new(Box(20, 30, 20, 30), [])] })),
            fault => fault is { Rule: "keep-out", Where: "subunit 1, lateral" });
    }

    [Fact]
    public void A_main_may_leave_the_field_only_by_a_lane()
    {
        PlanPoint[] detour = [default, new(0, -30), new(75, -30), new(75, 0)];
        AssertOnly("pipe off the field", "reach 1 (main)", 135, Rerouted(Sound, detour));
        Assert.Empty(Faults(Rerouted(Sited(new() { Lanes = [[new(-50, -30), new(200, -30)]] }), detour)));
    }

    [Fact]
    public void A_main_from_a_source_outside_must_come_directly()
    {
        var source = new PlanPoint(75, -100);
        var outlined = Outlined([]);
        var sample = new Sample(outlined.Farm with { Water = outlined.Farm.Water with { Location = source } },
            Sound.Design with { Source = source });
        Assert.Empty(Faults(Rerouted(sample, [source, new(75, 0)])));
        AssertOnly("pipe off the field", "reach 1 (main)", 260, Rerouted(sample, [source, new(195, -50), new(75, 0)]));
        AssertOnly("source position", "source", 125, Rerouted(sample with { Farm = outlined.Farm }, [source, new(75, 0)]));
    }

    [Fact]
    public void Arms_may_not_pass_the_limits()
    {
        var limits = Sound.Farm.Limits;
        Assert.Empty(Faults(Limited(limits with { LateralLength = new(0, 37.125), ManifoldLength = new(0, 48.75) })));
        Assert.Equal(Enumerable.Repeat(("lateral length", 37.125), 8),
            Faults(Limited(limits with { LateralLength = new(0, 30) })).Select(fault => (fault.Rule, fault.Value)));
        Assert.Equal(Enumerable.Repeat(("manifold length", 48.75), 8),
            Faults(Limited(limits with { ManifoldLength = new(0, 40) })).Select(fault => (fault.Rule, fault.Value)));

        static Sample Limited(Limits limits) => Sound with { Farm = Sound.Farm with { Limits = limits } };
    }

    private static Gen<double> Any(params double[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    private static IReadOnlyList<Violation> Faults(Sample sample) => DesignChecker.CheckLayout(sample.Farm, sample.Design);

    private static void AssertOnly(string rule, string where, double value, Sample sample)
    {
        var fault = Assert.Single(Faults(sample));
        Assert.Equal((rule, where, value), (fault.Rule, fault.Where, Math.Round(fault.Value, 6)));
    }

    private static PlanPoint[] Box(double westM, double eastM, double southM, double northM) =>
        [new(westM, southM), new(eastM, southM), new(eastM, northM), new(westM, northM)];

    private static Sample Outlined(PlanPoint[][] holes) =>
        Sound with { Farm = Sound.Farm.WithMetricPipes() with { Field = new OutlineField([new(Box(0, 300, 0, 200), holes)]) } };

    private static Sample Sited(Site site) => Sound with { Farm = Sound.Farm with { Site = site } };

    private static Sample Keep(Sample sample, Func<int, bool> which) =>
        sample.With(sample.Design with { Subunits = [.. sample.Design.Subunits.Where((_, index) => which(index))] });

    private static Sample Rerouted(Sample sample, PlanPoint[] path) => sample.With(sample.Design with
    {
        Reaches = [.. sample.Design.Reaches.Select((reach, index) => index > 0 ? reach
            : reach with { Route = reach.Route with { Path = path } })],
    });

    private static Sample Laterals(int index, Func<IReadOnlyList<Lateral>, IEnumerable<Lateral>> change, Sample? sample = null) =>
        (sample ??= Sound).WithSubunits(subunit => !ReferenceEquals(subunit, sample.Design.Subunits[index]) ? subunit
            : subunit with { Placement = subunit.Placement with { Laterals = [.. change(subunit.Placement.Laterals)] } });
}
