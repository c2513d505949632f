using DripOpt.Model.Hydraulics;

namespace DripOpt.Model.Tests.Hydraulics;

public class HydraulicsTests
{
    // Each was worked on a calculator from the law's equation, and is held to the last digit that its remarks give.
    [Fact]
    public void Each_law_gives_its_worked_value()
    {
        var water = new Friction(1e-6, 0.007);
        var emitter = Farms.Vineyard.Emitter with { FlowLph = 2, HeadM = 10, Exponent = 0.5 };
        Assert.Equal(1.003e-6, Friction.WaterViscosityM2PerS(20), 5e-10);
        Assert.Equal(1.415, Friction.VelocityMPerS(10, 50), 5e-4);
        Assert.Equal(4.062, water.LossM(10, 50, 100), 5e-4);
        Assert.Equal(0.064, Friction.Factor(1000, 0), 1e-12);
        Assert.Equal(0.01845, Friction.Factor(1e5, 1e-4), 5e-6);
        Assert.Equal(0.1225, water.LossM(10, 50, 0, Tee.Branch), 5e-5);
        Assert.Equal(2.4, emitter.FlowLphAt(14.4), 1e-12);
        Assert.Equal(0.1435, emitter.EquivalentLengthM(13.6), 5e-5);
        Assert.Equal(0.547, new ControlHeadLoss(0.002, 1.474).HeadM(45), 5e-4);
        Assert.Equal(5.243, new RegulatorLoss(1.56941, 0.66795, 0.01336).HeadM(5), 5e-4);
        Assert.Equal(7.005, PumpPower.Kw(36, 50, 0.7), 5e-4);
        Assert.Equal(0.96825, Uniformity.Manufacturing(0.05, 4), 1e-12);
        Assert.Equal(0.9198, Uniformity.Emission(0.05, 4, 1.9, 2), 5e-5);
        Assert.Equal(0.1, Uniformity.FlowVariation(1.8, 2), 1e-12);
    }

    // Handbook values, to the 1 % that a two-constant fit allows.
    [Theory]
    [InlineData(10, 1.306e-6)]
    [InlineData(20, 1.004e-6)]
    [InlineData(40, 0.658e-6)]
    public void Viscosity_follows_the_temperature(double temperatureC, double expected) =>
        Assert.Equal(expected, Friction.WaterViscosityM2PerS(temperatureC), 0.01 * expected);

    // Swamee and Jain's formula strays from Colebrook's by up to 3 %, at low Reynolds numbers in rough pipe.
    [Theory]
    [InlineData(4e3, 5e-4)]
    [InlineData(3e4, 0)]
    [InlineData(1e6, 1e-3)]
    public void Turbulent_friction_is_near_Colebrook(double reynolds, double roughness)
    {
        double root = 5;
        for (int i = 0; i < 50; i++)
            root = -2 * Math.Log10(roughness / 3.7 + 2.51 * root / reynolds);
        Assert.Equal(1, Friction.Factor(reynolds, roughness) * root * root, 0.03);
    }

    [Theory]
    [InlineData(2000)]
    [InlineData(4000)]
    public void The_regimes_meet_in_value_and_slope(double reynolds)
    {
        double below = Friction.Factor(reynolds - 0.1, 1e-3), at = Friction.Factor(reynolds, 1e-3),
            above = Friction.Factor(reynolds + 0.1, 1e-3);
        Assert.Equal(1, (above - at) / (at - below), 0.01);
    }

    [Fact]
    public void Uniformity_and_its_classes_are_as_defined()
    {
        Assert.Equal(0.75, Uniformity.Christiansen([1, 2, 2, 3]), 1e-12);
        double[] uniformities = [0.59, 0.6, 0.7, 0.89, 0.9], cvs = [0.16, 0.15, 0.11, 0.05, 0.049], variations = [0.21, 0.2, 0.1];
        Assert.Equal(Enum.GetValues<UniformityClass>(), uniformities.Select(Uniformity.Class));
        Assert.Equal(Enum.GetValues<VariationClass>(), cvs.Select(Uniformity.ClassOfVariation));
        Assert.Equal(Enum.GetValues<FlowVariationClass>(), variations.Select(Uniformity.ClassOfFlowVariation));
    }
}
