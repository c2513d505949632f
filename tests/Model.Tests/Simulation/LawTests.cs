using CsCheck;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Tests.Simulation;

public class LawTests
{
    private static readonly Friction Water = new(1.004e-6, 0.007);

    [Theory]
    [InlineData(4, 0)]
    [InlineData(13.6, 0.007)]
    [InlineData(57, 0.5)]
    [InlineData(800, 0.007)]
    public void The_pipe_table_follows_the_friction_law_in_every_regime(double diameterMm, double roughnessMm)
    {
        var friction = Water with { RoughnessMm = roughnessMm };
        var law = PipeLaw.Of(friction, diameterMm);
        for (double reynolds = 1; reynolds < 1e8; reynolds *= 1.003)
        {
            double flowM3h = reynolds / friction.Reynolds(1, diameterMm), expectedM = friction.LossM(flowM3h, diameterMm, 100, 0.8);
            Assert.Equal(expectedM, law.LossM(flowM3h, 100, 0.8), 1e-7 * expectedM);
        }
        Assert.Equal(0, law.LossM(0, 100, 0.8));
    }

    [Fact]
    public void A_sweep_equals_a_march_by_the_plain_laws() =>
        Gen.Select(Gen.Int[1, 300], Gen.Int[0, 20].Select(twentieths => twentieths / 20.0), Gen.Double[-0.05, 0.05], Gen.Bool,
            Gen.Bool, Gen.Bool)
            .Seeded().Sample((count, exponent, slope, back, kd, rolling) =>
            {
                var emitter = Farms.Vineyard.Emitter with { Exponent = exponent, BarbKd = kd ? 0.4 : null };
                Terrain ground = rolling ? SampleDesigns.Hills(20 * slope, 60, 200) : new PlaneTerrain(slope, 0.01);
                var arm = new LateralArm(new(40, 7), back ? -0.5 : 0.5, 0.2, count);
                double[] endsM = [.. Enumerable.Range(0, 37).Select(i => 3 + 0.6 * i)];
                var points = new ArmPoint[endsM.Length];
                ArmSweep.Run(new(emitter, PipeLaw.Of(Water, 13.6)), ground, arm, endsM, points);
                foreach (var (endM, point) in endsM.Zip(points))
                {
                    double totalM = endM + ground.ElevationM(arm.Emitter(count - 1)), flowM3h = 0;
                    var headsM = new List<double>();
                    for (int i = count - 1; i >= 0; i--)
                    {
                        headsM.Add(totalM - ground.ElevationM(arm.Emitter(i)));
                        flowM3h += emitter.FlowLphAt(headsM[^1]) / 1000;
                        totalM += Water.LossM(flowM3h, 13.6, (i == 0 ? 0.2 : 0.5) + emitter.EquivalentLengthM(13.6), kd ? 0.4 : 0);
                    }
                    Assert.Equal(totalM - ground.ElevationM(arm.Tap), point.TapHeadM, 1e-6);
                    Assert.Equal(flowM3h, point.FlowM3h, 1e-7 * flowM3h);
                    Assert.Equal(headsM.Min(), point.MinHeadM, 1e-6);
                    Assert.Equal(headsM.Max(), point.MaxHeadM, 1e-6);
                    Assert.Equal(headsM.Average(), point.SumHeadM / count, 1e-6);
                }
            }, iter: 60, threads: 1);
}
