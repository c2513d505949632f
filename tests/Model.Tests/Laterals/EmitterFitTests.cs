using DripOpt.Model.Hydraulics;
using DripOpt.Model.Laterals;

namespace DripOpt.Model.Tests.Laterals;

public class EmitterFitTests
{
    private static readonly double[] Exponents = [0.12, 0.32, 0.5, 0.63, 1];

    private static EmitterFit Fit(double k, double exponent, double variation) => EmitterFit.Of(
        from kPa in Enumerable.Range(1, 6).Select(step => 20 * step)
        from deviations in Enumerable.Range(-1, 3)
        select new CatchCan(kPa / Lines.KPaPerM, k * Math.Pow(kPa, exponent) * (1 + deviations * variation)));

    // Khedr et al., Table 1, whose k is for kPa. Its flows for the third and fifth emitters do not follow from its constants.
    [Theory]
    [InlineData(2.52, 0.12, 0.02, VariationClass.Excellent, 4.36, 0.01)]
    [InlineData(1.33, 0.32, 0.02, VariationClass.Excellent, 5.60, 0.04)]
    [InlineData(0.61, 0.38, 0.03, VariationClass.Excellent, null, 0)]
    [InlineData(2.04, 0.50, 0.10, VariationClass.Marginal, 20.56, 0.01)]
    [InlineData(7.82, 0.63, 0.23, VariationClass.Unacceptable, null, 0)]
    public void Cans_made_from_published_constants_give_them_back(
        double k, double exponent, double variation, VariationClass expected, double? measuredLph, double tolerance)
    {
        var fit = Fit(k, exponent, variation);

        Assert.Equal(k, fit.FlowLphAt(1 / Lines.KPaPerM), 1e-9);
        Assert.Equal(exponent, fit.Exponent, 1e-9);
        Assert.Equal(variation, fit.Variation!.Value, 1e-9);
        Assert.Equal(expected, fit.Class);
        if (measuredLph is { } flowLph)
            Assert.Equal(flowLph, fit.ToEmitter().FlowLphAt(100 / Lines.KPaPerM), tolerance * flowLph);
    }

    [Fact]
    public void The_regime_follows_the_exponent() => Assert.Equal(
        Enum.GetValues<FlowRegime>(), Exponents.Select(exponent => Fit(1, exponent, 0).Regime));

    [Fact]
    public void A_flow_that_falls_with_pressure_becomes_a_compensating_emitter()
    {
        var fit = EmitterFit.Of([new(10, 4.1), new(30, 3.9)]);

        Assert.True(fit.Exponent < 0);
        Assert.Null(fit.Variation);
        Assert.True(fit.ToEmitter().Compensates);
        Assert.Equal(Math.Sqrt(4.1 * 3.9), fit.ToEmitter().FlowLph, 1e-9);
    }
}
