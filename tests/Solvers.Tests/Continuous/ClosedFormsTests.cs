using DripOpt.Solvers.Continuous;

namespace DripOpt.Solvers.Tests.Continuous;

/// <summary>Each form against the law that it stands for, in SI units, for 10 m³/h in a 50 mm bore.</summary>
public class ClosedFormsTests
{
    private const double VelocityMPerS = 10 / 3600.0 / (Math.PI * 0.05 * 0.05 / 4);
    private const double VelocityHeadM = VelocityMPerS * VelocityMPerS / (2 * 9.81);

    [Fact]
    public void Friction_is_Darcy_Weisbach_with_the_factor_of_Blasius()
    {
        double factor = 0.3164 / Math.Pow(VelocityMPerS * 0.05 / 0.87e-6, 0.25);
        double lossM = ClosedForms.FrictionM(100, 10) / Math.Pow(50, ClosedForms.BoreExponent);
        Assert.Equal(factor * 100 / 0.05 * VelocityHeadM, lossM, 0.005);
        Assert.Equal(3.82, lossM, 0.005);
    }

    // The paper rounds a third to 0.33, which takes 0.0033 from the exact sum.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 0.625)]
    [InlineData(10, 0.385)]
    public void The_outlet_factor_is_the_sum_of_each_reach_s_squared_flow(int outlets, double exact) =>
        Assert.Equal(exact - 1 / 300.0, ClosedForms.OutletFactor(outlets), 1e-12);

    [Fact]
    public void A_tee_loses_velocity_heads() =>
        Assert.Equal(2 * VelocityHeadM, ClosedForms.TeeM(2, 10) / Math.Pow(50, ClosedForms.TeeBoreExponent), 1e-5);

    // The paper rounds 353.68 to 354.
    [Fact]
    public void Velocity_is_flow_over_area() => Assert.Equal(VelocityMPerS, ClosedForms.VelocityMPerS(10, 50), 0.0015);
}
