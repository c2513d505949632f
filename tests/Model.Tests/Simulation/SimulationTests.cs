using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Tests.Simulation;

public class SimulationTests
{
    private static readonly Emitter Dripper = Farms.Vineyard.Emitter with { HeadM = 10, Exponent = 0.5 };

    [Fact]
    public void A_laminar_lateral_with_linear_emitters_follows_its_closed_form()
    {
        // Hagen–Poiseuille and q = k·h give h[i-1] − 2h[i] + h[i+1] = r·k·h[i], which a hyperbolic cosine solves.
        const int count = 60;
        var sample = OneLateral.Of(Dripper with { FlowLph = 0.2, Exponent = 1 }, count, boreMm: 3, settingM: 10);
        double r = 128 * Friction.WaterViscosityM2PerS(20) / (Math.PI * 9.80665 * Math.Pow(0.003, 4)), k = 0.02 / 3.6e6;
        double decay = Math.Acosh(1 + r * k / 2);

        var emitters = Emitters(sample, out var report);
        Assert.InRange(sample.Farm.Friction.Reynolds(report.Shifts[0].FlowM3h, 3), 500, 2000);
        Assert.True(emitters[^1].HeadM < 7);
        Assert.All(emitters, emitter =>
            Assert.Equal(10 * Math.Cosh(decay * (count - emitter.Emitter - 0.5)) / Math.Cosh(decay * (count + 0.5)), emitter.HeadM,
                1e-5));
    }

    [Theory]
    [InlineData(50, 10, false)]
    [InlineData(9, 5, true)]
    public void A_regulator_holds_its_setting_or_stands_open_when_starved(double pumpM, double outletM, bool starved)
    {
        // A hundred emitters give 0.2·√(h/10) m³/h. The valve then loses 2 + 100·Q² = 2 + 0.4·h, so 9 m leave h = 5.
        var sample = OneLateral.Of(Dripper, 100, boreMm: 5000, settingM: 10).WithPumpHead(pumpM);
        var farm = sample.Farm with { Losses = sample.Farm.Losses with { Regulator = new(2, 0, 100) } };
        var subunit = DesignChecker.Check(farm, sample.Design).Subunits[0];
        Assert.Equal(starved, subunit.Starved);
        Assert.Equal(pumpM, subunit.InletHeadM, 1e-5);
        Assert.Equal(outletM, subunit.OutletHeadM, 1e-5);
        Assert.Equal(0.2 * Math.Sqrt(outletM / 10), subunit.FlowM3h, 1e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.05)]
    [InlineData(0.5)]
    public void A_lateral_runs_dry_uphill_and_takes_no_water_in(double exponent)
    {
        // On a 10 % climb, 5.05 m of head reach the fiftieth emitter.
        var sample = OneLateral.Of(Dripper with { Exponent = exponent }, 100, boreMm: 500, settingM: 5.05, slope: 0.1);
        var emitters = Emitters(sample, out var report);
        Assert.All(emitters, emitter => Assert.Equal(5.05 - 0.1 * (emitter.Emitter + 1), emitter.HeadM, 1e-5));
        Assert.All(emitters, emitter => Assert.Equal(emitter.Emitter < 50, emitter.FlowLph > 1e-6));
        Assert.All(emitters, emitter => Assert.True(emitter.FlowLph >= 0));
        Assert.True(report.Converged);
        Assert.False(report.Passed);
        Assert.Equal(0, report.EmissionUniformity);
    }

    [Fact]
    public void A_compensating_emitter_gives_its_nominal_flow_within_its_range_and_less_below()
    {
        var sample = OneLateral.Of(Dripper with { Exponent = 0, MinHeadM = 6 }, 80, boreMm: 500, settingM: 10, slope: 0.1);
        Assert.All(Emitters(sample, out _), emitter =>
            Assert.Equal(2 * Math.Sqrt(Math.Min(1, (9.9 - 0.1 * emitter.Emitter) / 6)), emitter.FlowLph, 1e-5));
    }

    [Theory]
    [InlineData(false, 40)]
    [InlineData(true, 200)]
    public void Random_farms_converge_conserve_mass_and_obey_the_emitter_law(bool harsh, int farms)
    {
        int starved = 0, partlyDry = 0;
        for (int seed = 0; seed < farms; seed++)
        {
            var sample = SampleDesigns.Random(seed, harsh);
            var (farm, design) = sample;
            var emitters = Emitters(sample, out var report).ToLookup(emitter => emitter.Subunit);
            Assert.True(report.Converged, $"Seed {seed} did not converge.");
            foreach (var (index, subunit) in report.Subunits.Index())
            {
                int count = design.Subunits[index].Placement.Emitters;
                Assert.Equal(count, emitters[index].Count());
                Assert.Equal(subunit.Emitters.HeadM.Min, emitters[index].Min(emitter => emitter.HeadM), 2e-5);
                Assert.Equal(subunit.Emitters.HeadM.Mean, emitters[index].Average(emitter => emitter.HeadM), 2e-5);
                Assert.Equal(subunit.Emitters.HeadM.Max, emitters[index].Max(emitter => emitter.HeadM), 2e-5);
                Assert.True(emitters[index].All(emitter =>
                    emitter.FlowLph >= Math.Max(0, farm.Emitter.FlowLphAt(emitter.HeadM - 1e-5) - 1e-5)
                    && emitter.FlowLph <= farm.Emitter.FlowLphAt(emitter.HeadM + 1e-5) + 1e-5),
                    $"Seed {seed} breaks the emitter's law.");
                Assert.Equal(1000 * subunit.FlowM3h, emitters[index].Sum(emitter => emitter.FlowLph),
                    1e-5 * count * farm.Emitter.FlowLph);
                starved += subunit.Starved ? 1 : 0;
                partlyDry += subunit.Emitters.HeadM is { Min: < 0, Max: > 0 } ? 1 : 0;
            }
            foreach (var (shift, check) in design.Shifts.Zip(report.Shifts))
                Assert.Equal(shift.Subunits.Sum(index => report.Subunits[index].FlowM3h), check.FlowM3h, 1e-9);
        }
        Assert.True(starved > 5 && (!harsh || partlyDry > 50), "The farms no longer reach the hard cases.");
    }

    [Fact]
    public void Marching_and_the_barrier_method_agree()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var (farm, design) = SampleDesigns.Random(seed);
            var network = new SubunitNetwork(farm, design, design.Subunits[0]);
            using var solver = new SubunitSolver(network, default);
            SubunitFlow marched = solver.TrySolve(12)!, sure = BarrierSolver.Solve(network, 12, default).Summary;
            Assert.True(sure.Converged);
            Assert.Equal(sure.FlowM3h, marched.FlowM3h, 1e-6 * sure.FlowM3h);
            Assert.Equal(sure.MinHeadM, marched.MinHeadM, 1e-5);
            Assert.Equal(sure.DeviationM3h, marched.DeviationM3h, 1e-6 * sure.FlowM3h);
        }
    }

    [Fact]
    public void Alike_subunits_are_solved_once_and_equal_those_solved_singly()
    {
        // The same plane as a grid of elevations takes none of the short cuts.
        var plane = new PlaneTerrain(0.008, -0.005);
        var (farm, design) =
            SampleDesigns.Grid(Farms.Vineyard with { Field = new RectangleField(300, 200) { Terrain = plane } }, 2, 4, 2);
        var grid = new GridTerrain(default, 300, 2, [0, 2.4, -1.5, 0.9]);
        int solved = 0;
        SubunitWork.Map(design, _ => Interlocked.Increment(ref solved), default);
        Assert.Equal(2, solved);

        var singly = DesignChecker.Check(farm, design with { Ground = grid });
        foreach (var (quick, single) in DesignChecker.Check(farm, design).Subunits.Zip(singly.Subunits))
        {
            Assert.Equal(single.FlowM3h, quick.FlowM3h, 1e-6);
            Assert.Equal(single.Emitters.HeadM.Min, quick.Emitters.HeadM.Min, 1e-5);
            Assert.Equal(single.Emitters.ChristiansenUniformity, quick.Emitters.ChristiansenUniformity, 1e-6);
            Assert.Equal(single.LateralsFlushedAtOnce, quick.LateralsFlushedAtOnce);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Regulators_are_set_for_a_mean_flow_or_for_the_least_head(bool harsh)
    {
        var samples = Enumerable.Range(0, 16).Select(seed => SampleDesigns.Random(seed, harsh))
            .Append(SampleDesigns.Grid(Farms.Vineyard, 2, 3, 3));
        foreach (var (farm, design) in samples)
        {
            double meanLph = (farm.Emitter.Exponent < 0.2 ? 1 : 0.9) * farm.Emitter.FlowLph;
            var set = Regulators.Set(farm, design, meanLph) with { Pump = new(1e3, 1e5) };
            foreach (var emitters in DesignChecker.Check(farm, set).Subunits.Select(subunit => subunit.Emitters))
            {
                if (farm.Emitter.Compensates)
                    Assert.Equal(farm.Emitter.MinHeadM, emitters.HeadM.Min, 1e-5);
                else
                    Assert.Equal(meanLph, emitters.FlowLph.Mean, 1e-5 * meanLph);
            }
        }
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-1)]
    [InlineData(1e200)]
    public void A_flow_that_no_setting_gives_is_an_error(double meanLph)
    {
        var (farm, design) = OneLateral.Of(Dripper, 10, boreMm: 16, settingM: 10);
        Assert.Throws<InvalidOperationException>(() => Regulators.Set(farm, design, meanLph));
    }

    [Fact]
    public void A_result_that_does_not_converge_never_passes()
    {
        var (farm, design) = OneLateral.Of(Dripper, 10, boreMm: 16, settingM: 10).WithPumpHead(double.NaN);
        var report = DesignChecker.Check(farm, design);
        Assert.False(report.Converged);
        Assert.False(report.Passed);
        Assert.Contains(report.Violations, violation => violation is { Rule: "convergence", Where: "shift 1" });
    }

    [Fact]
    public void Cancelling_stops_the_check()
    {
        var (farm, design) = SampleDesigns.Grid(Farms.Almonds, 2, 4, 4);
        Assert.ThrowsAny<OperationCanceledException>(() => DesignChecker.Check(farm, design, new CancellationToken(canceled: true)));
    }

    private static IReadOnlyList<EmitterSample> Emitters(Sample sample, out CheckReport report) =>
        EmitterSurvey.Sample(sample.Farm, sample.Design, report = DesignChecker.Check(sample.Farm, sample.Design), 1, 1);
}
