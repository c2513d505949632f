using DripOpt.Model.Laterals;
using DripOpt.Solvers.Laterals;

namespace DripOpt.Solvers.Tests.Laterals;

public class LongestRunTests
{
    private static readonly LateralLimit[] Cu95 = [new(LateralMeasure.Christiansen, 0.95)];

    // Al-Amoud et al. publish the first row; the others are from a separate implementation of their method.
    [Theory]
    [InlineData(-0.002, 3, 167)]
    [InlineData(-0.002, 2, 167)]
    [InlineData(-0.002, 1, 166)]
    [InlineData(-0.002, 0, 165)]
    [InlineData(0.002, 3, 158)]
    public void Al_Amouds_second_example(double slope, double recovery, double lengthM) =>
        Assert.Equal(lengthM, LongestRun.Of(Lines.AlAmoud(16, slope, recovery), Cu95).LengthM);

    // Netafim's Techline AS sheet: level, 40 kPa at the far end, inlets of 50 to 250 kPa. It gives no barb loss, so the
    // kd is FITTED to these same lengths: the test shows that one value serves all 15, not that we predict them.
    [Theory]
    [InlineData(1.6, 0.3, new[] { 40, 73, 90, 100, 110 })]
    [InlineData(3.0, 0.3, new[] { 26, 48, 60, 67, 73 })]
    [InlineData(1.6, 0.4, new[] { 50, 93, 115, 130, 143 })]
    public void Techline_lengths_are_met_within_3_percent(double flowLph, double spacingM, int[] lengthsM)
    {
        const double kPa = 1 / 9.80665;
        var emitter = Lines.Emitter(flowLph, 100 * kPa, 0) with { MinHeadM = 40 * kPa, BarbKd = 1.35 };

        Assert.All(lengthsM, (lengthM, i) => Assert.Equal(lengthM, LongestRun.Of(
            new() { Emitter = emitter, DiameterMm = 12.9, SpacingM = spacingM, InletHeadM = 50 * (i + 1) * kPa },
            [new(LateralMeasure.MinPressure, 40 * kPa)]).LengthM, 0.03 * lengthM));
    }

    // The emitters of Khedr et al. at 100 kPa, for 10, 15 and 20 % flow variation. The lengths are from a separate implementation
    // of their equations, not from their Table 2, which cannot be met. The CUs are those that the paper quotes.
    [Theory]
    [InlineData((int)LossLaw.DemirOnLine, 2.52, 0.12, 0.3, 1, new[] { 48.0, 54.0, 57.9 })]
    [InlineData((int)LossLaw.DemirOnLine, 1.33, 0.32, 0.3, 1, new[] { 30.9, 36.3, 40.5 })]
    [InlineData((int)LossLaw.DemirInLine, 0.61, 0.38, 0.33, 1, new[] { 47.85, 56.10, 63.36 })]
    [InlineData((int)LossLaw.DemirOnLine, 2.04, 0.50, 0.3, 1, new[] { 12.0, 14.1, 16.2 })]
    [InlineData((int)LossLaw.Blasius, 7.82, 0.63, 1, 2, new[] { 6.0, 7, 8 })]
    public void Khedrs_equations_give_these_lengths(int law, double k, double exponent, double spacingM, int perOutlet,
        double[] lengthsM)
    {
        var line = Lines.Khedr((LossLaw)law, spacingM, k, exponent) with { EmittersPerOutlet = perOutlet };
        var runs = lengthsM.Select((_, i) => LongestRun.Of(line, [new(LateralMeasure.FlowVariation, 0.1 + 0.05 * i)])).ToList();

        Assert.All(runs, (run, i) => Assert.Equal(lengthsM[i], run.LengthM, spacingM + 1e-9));
        Assert.Equal(0.975, runs[0].Summary!.Christiansen, 0.005);
        Assert.Equal(0.95, runs[2].Summary!.Christiansen, 0.015);
    }

    [Fact]
    public void Downhill_the_search_goes_on_past_lengths_that_fail()
    {
        var line = Lines.AlAmoud(16, -0.03, 0) with { InletHeadM = 10 };
        LateralLimit[] limits = [new(LateralMeasure.Uniformity, 0.97)];
        var run = LongestRun.Of(line, limits);

        Assert.InRange(run.SafeLengthM, 1, run.LengthM / 1.5);
        AssertSameAsTryingEveryLength(line, limits);
    }

    [Fact]
    public void The_search_agrees_with_trying_every_length() => Assert.All(Enumerable.Range(0, 144), seed =>
    {
        double share = new Random(7919 * seed + 1).NextDouble();
        LateralLimit[] all =
        [
            new(LateralMeasure.FlowVariation, 0.01 + 0.1 * share), new(LateralMeasure.Christiansen, 0.998 - 0.03 * share),
            new(LateralMeasure.Uniformity, 0.958 - 0.05 * share), new(LateralMeasure.PressureVariation, 0.02 + 0.2 * share),
            new(LateralMeasure.MinPressure, 9.9 - 4 * share), new(LateralMeasure.MaxPressure, 10.1 + 4 * share),
        ];
        AssertSameAsTryingEveryLength(Lines.Random(seed), [.. new[] { all[seed % 6], all[seed / 6 % 6] }.Distinct()]);
    });

    [Fact]
    public void A_table_is_the_same_on_any_number_of_threads_and_can_be_stopped()
    {
        LateralLine[] lines = [.. Enumerable.Range(0, 40).Select(Lines.Random)];

        Assert.Equal(LongestRun.Table(lines, Cu95, 1).Select(run => run.Summary),
            LongestRun.Table(lines, Cu95, 4).Select(run => run.Summary));
        Assert.ThrowsAny<OperationCanceledException>(() => LongestRun.Table(lines, Cu95, 2, new(canceled: true)));
    }

    private static void AssertSameAsTryingEveryLength(LateralLine line, LateralLimit[] limits)
    {
        var run = LongestRun.Of(line, limits);
        var solver = new LateralSolver(line);
        List<bool> passes = [];
        for (int outlets = 1; outlets <= Math.Max(300, 2 * (run.Summary?.Outlets ?? 0)); outlets++)
        {
            var failed = LateralLimit.Failed(limits, solver.Solve(outlets));
            passes.Add(failed.Count == 0);
            if (failed is [LateralMeasure.Dry])
                break;
        }

        Assert.Equal((line.LengthM(passes.LastIndexOf(true) + 1), line.LengthM(passes.IndexOf(false))), (run.LengthM, run.SafeLengthM));
    }
}
