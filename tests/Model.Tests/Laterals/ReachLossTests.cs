using DripOpt.Model.Laterals;

namespace DripOpt.Model.Tests.Laterals;

public class ReachLossTests
{
    private static double LossM(LateralLine line, double flowLph) => new ReachLoss(line, line.SpacingM).HeadM(flowLph / 1000);

    // Eqs. 18 and 19 of Khedr et al., worked separately.
    [Theory]
    [InlineData(0.2, 200, 0.007501, 0.009885)]
    [InlineData(0.3, 600, 0.067422, 0.091275)]
    [InlineData(0.5, 400, 0.048939, 0.061122)]
    [InlineData(1.0, 800, 0.270581, 0.328018)]
    public void Demirs_laws_take_SI_units(double spacingM, double flowLph, double inLineM, double onLineM)
    {
        Assert.Equal(inLineM, LossM(Lines.Khedr(LossLaw.DemirInLine, spacingM), flowLph), 0.005 * inLineM);
        Assert.Equal(onLineM, LossM(Lines.Khedr(LossLaw.DemirOnLine, spacingM), flowLph), 0.005 * onLineM);
    }

    // Khedr et al., eqs. 7 and 8. Their own eqs. 3–6 give 1.158 and 0.4656, hence the tolerances.
    [Fact]
    public void Smooth_pipe_losses_give_Khedrs_constants()
    {
        var line = Lines.Khedr(LossLaw.Blasius, 1);

        Assert.Equal(1.16, LossM(line, 50) * Math.Pow(13.6, 4) / 50, 0.005 * 1.16);
        Assert.Equal(0.471, LossM(line, 600) * Math.Pow(13.6, 4.75) / Math.Pow(600, 1.75), 0.015 * 0.471);
    }

    // OPT-LAT, Fig. 6.
    [Theory]
    [InlineData(13.6, 0.1435)]
    [InlineData(15.6, 0.1111)]
    [InlineData(17, 0.0946)]
    [InlineData(22, 0.0584)]
    [InlineData(28, 0.0372)]
    [InlineData(36, 0.0232)]
    public void A_standard_barb_has_the_published_length(double diameterMm, double lengthM) =>
        Assert.Equal(lengthM, ReachLoss.BarbLengthM(Lines.AlAmoud(diameterMm, 0) with { Loss = new() }), 0.0001);

    [Fact]
    public void Each_emitter_of_an_outlet_adds_its_kd_in_velocity_heads()
    {
        double velocity = 600 / 3.6e6 / (Math.PI / 4 * 0.0136 * 0.0136);

        Assert.All([LossLaw.DarcyWeisbach, LossLaw.Blasius, LossLaw.HazenWilliams], law =>
        {
            var plain = Lines.Khedr(law, 1);
            var barbed = plain with { Emitter = plain.Emitter with { BarbKd = 0.4 }, EmittersPerOutlet = 2 };
            Assert.Equal(0.8 * velocity * velocity / (2 * 9.80665), LossM(barbed, 600) - LossM(plain, 600), 1e-12);
        });
    }
}
