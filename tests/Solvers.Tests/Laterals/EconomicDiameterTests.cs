using DripOpt.Model.Laterals;
using DripOpt.Solvers.Laterals;

namespace DripOpt.Solvers.Tests.Laterals;

/// <summary>The first example of Al-Amoud, Hathoot and Al-Mesned (1996), whose prices are already yearly.</summary>
public class EconomicDiameterTests
{
    private static readonly LateralCosts Costs =
        new() { Economics = new() { EnergyPrice = 170, Years = 1 }, HoursPerYear = 1, PumpEfficiency = 0.66 };

    private static IReadOnlyList<SizeOption> Compare(double christiansen = 0.95, double recovery = 3) => EconomicDiameter.Compare(
        Lines.AlAmoud(1, 0.001, recovery), 251,
            Enumerable.Range(13, 28).Select(mm => new LateralSize(mm, 0.0126 + 27.533e-6 * mm * mm)),
        [new(LateralMeasure.Christiansen, christiansen)], Costs);

    [Theory]
    [InlineData(3)]
    [InlineData(0)]
    public void The_economic_bore_is_22_mm(double recovery) =>
        Assert.Equal(22, EconomicDiameter.Cheapest(Compare(recovery: recovery))!.Size.DiameterMm);

    // From a separate implementation.
    [Theory]
    [InlineData(13, 0.70668, 32.8577, 27.4854)]
    [InlineData(20, 0.94093, 13.2321, 15.2516)]
    [InlineData(21, 0.951747, 12.5238, 15.0358)]
    [InlineData(22, 0.960222, 11.9794, 14.9493)]
    [InlineData(23, 0.966901, 11.5567, 14.9624)]
    [InlineData(40, 0.994585, 9.8588, 21.1674)]
    public void Each_size_has_its_uniformity_head_and_cost(int diameterMm, double christiansen, double inletHeadM, double cost)
    {
        var option = Compare()[diameterMm - 13];

        Assert.Equal(christiansen, option.Summary!.Christiansen, 0.0002);
        Assert.Equal(inletHeadM, option.Summary.InletHeadM, 0.0005 * inletHeadM);
        Assert.Equal(cost, 251 * option.Cost!.Total, 0.0005 * cost);
        Assert.Equal(diameterMm >= 21, option.Fails.Count == 0);
    }

    [Fact]
    public void Cost_rises_from_23_mm()
    {
        var totals = Compare().Skip(10).Select(option => option.Cost!.Total).ToList();

        Assert.Equal(totals.Order(), totals);
    }

    [Fact]
    public void A_stricter_limit_rules_out_the_cheapest_and_then_all()
    {
        Assert.Equal(24, EconomicDiameter.Cheapest(Compare(0.97))!.Size.DiameterMm);
        Assert.Null(EconomicDiameter.Cheapest(Compare(0.999)));
    }
}
