using DripOpt.Model.Laterals;

namespace DripOpt.Model.Tests.Laterals;

public class LateralSolverTests
{
    // Al-Amoud et al. give 28 m, probably from a graph; their equations give 26.
    [Fact]
    public void The_laminar_reach_is_within_2_m_of_the_published() =>
        Assert.Equal(28, new LateralSolver(Lines.AlAmoud(14, 0)).Profile(251)!.LaminarLengthM, 2.0);

    // From a separate implementation of their method with g = 9.81, which alone moves these heads by 0.006 m.
    [Theory]
    [InlineData(3, 26.650, 0.7708)]
    [InlineData(2, 26.764, 0.7696)]
    [InlineData(1, 26.877, 0.7683)]
    [InlineData(0, 26.992, 0.7670)]
    public void Recovered_velocity_head_lowers_the_inlet_head(double recovery, double inletHeadM, double christiansen)
    {
        var line = new LateralSolver(Lines.AlAmoud(14, 0, recovery)).Solve(251)!;

        Assert.Equal(inletHeadM, line.InletHeadM, 0.01);
        Assert.Equal(christiansen, line.Christiansen, 0.0002);
    }

    // The paper's own iteration fails on these.
    [Theory]
    [InlineData(10, 251)]
    [InlineData(13, 400)]
    public void A_heavily_loaded_line_is_solved(double diameterMm, int outlets) =>
        Assert.Equal(4.0 * outlets, new LateralSolver(Lines.AlAmoud(diameterMm, 0)).Solve(outlets)!.InletFlowLph, 1e-5 * 4 * outlets);

    [Fact]
    public void A_compensating_line_in_laminar_flow_follows_Poiseuille_and_gets_the_least_head_that_serves()
    {
        var line = Lines.AlAmoud(14, 0.01, 0) with
        {
            Emitter = Lines.Emitter(1, 10, 0),
            Loss = new() { Friction = new(1e-6, 0), Barb = BarbSize.None },
        };
        double lossM = 128 * 1e-6 / (Math.PI * 9.80665 * Math.Pow(0.014, 4)) * (60 * 61 / 2) / 3.6e6;

        Assert.Equal(5 + 0.6 + lossM, new LateralSolver(line).Solve(60)!.InletHeadM, 1e-6);
    }

    [Fact]
    public void Outlets_above_the_water_are_dry_and_take_none_in()
    {
        var profile = new LateralSolver(Lines.AlAmoud(40, 0.1, 0) with { InletHeadM = 5.05 }).Profile(80)!;

        Assert.Equal(30, profile.Summary.DryOutlets);
        Assert.All(profile.Points.Skip(50), point => Assert.Equal((0.0, 0.0), (point.EmitterFlowLph, point.PipeFlowLph)));
    }

    [Fact]
    public void A_line_far_too_long_is_never_reported_as_wet() =>
        Assert.True(new LateralSolver(Lines.AlAmoud(10, 0) with { InletHeadM = 10 }).Solve(20_000) is null or { DryOutlets: > 0 });

    [Fact]
    public void Every_profile_conserves_water_and_energy_from_the_inlet_down() => Assert.All(Enumerable.Range(0, 300), seed =>
    {
        var line = Lines.Random(seed) with { EmittersPerOutlet = 1 + (seed & 1) };
        line = line with { Loss = line.Loss with { VelocityHeadRecovery = 0 } };
        var (summary, _, points) = new LateralSolver(line).Profile(25)!;
        double headM = summary.InletHeadM, flowLph = summary.InletFlowLph, atM = 0;
        foreach (var point in points)
        {
            headM -= new ReachLoss(line, point.DistanceM - atM).HeadM(flowLph / 1000) + line.Slope * (point.DistanceM - atM);
            Assert.Equal(Math.Max(0, headM), point.HeadM, 1e-5);
            (flowLph, atM) = (flowLph - line.EmittersPerOutlet * line.Emitter.FlowLphAt(point.HeadM), point.DistanceM);
        }
        Assert.Equal(0, flowLph, 1e-6);
        if (line.InletHeadM is null)
            Assert.Equal(line.Emitter.FlowLph, points.Average(point => point.EmitterFlowLph), 1e-6);
    });
}
