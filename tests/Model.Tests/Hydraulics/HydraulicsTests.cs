using DripOpt.Model.Hydraulics;

namespace DripOpt.Model.Tests.Hydraulics;

public class HydraulicsTests
{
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
