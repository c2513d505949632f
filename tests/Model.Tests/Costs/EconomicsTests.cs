using DripOpt.Model.Costs;

namespace DripOpt.Model.Tests.Costs;

public class EconomicsTests
{
    private static readonly Economics OptLat = new() { EnergyPrice = 1, Years = 10, Interest = 0.1, EnergyEscalation = 0.15 };

    // The closed forms of OPT-LAT's eqs. 19 and 21.
    [Fact]
    public void Capital_recovery_and_escalation_match_their_closed_forms()
    {
        Assert.Equal(0.162745, OptLat.CapitalRecovery(10), 1e-6);
        Assert.Equal(0.187444, OptLat.CapitalRecovery(8), 1e-6);
        Assert.Equal(1.821894, OptLat.AnnualCostPerSeasonKwh, 1e-6);
        Assert.Equal(10 * Math.Pow(1.1, 9) * 0.1 / (Math.Pow(1.1, 10) - 1),
            (OptLat with { EnergyEscalation = 0.1 }).AnnualCostPerSeasonKwh, 1e-12);
        Assert.Equal(0.1, (OptLat with { Interest = 0 }).CapitalRecovery(10), 1e-12);
    }

    [Theory]
    [InlineData(EnergySource.Electricity, null, 1)]
    [InlineData(EnergySource.Diesel, null, 1.36 / 4)]
    [InlineData(EnergySource.Gas, null, 1.36 / 3)]
    [InlineData(EnergySource.Diesel, 2.5, 0.4)]
    public void A_shaft_kWh_costs_the_fuel_that_it_burns(EnergySource source, double? kwhPerUnit, double unitsPerKwh) =>
        Assert.Equal(2.85 * unitsPerKwh,
            new Economics { EnergySource = source, ShaftKwhPerUnit = kwhPerUnit, EnergyPrice = 2.85, Years = 1 }
                .PresentValuePerSeasonKwh, 1e-12);
}
