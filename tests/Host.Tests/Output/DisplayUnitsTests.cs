using DripOpt.Host.Output;

namespace DripOpt.Host.Tests.Output;

public class DisplayUnitsTests
{
    // Factors from NIST Special Publication 811, appendix B.
    [Theory]
    [InlineData("m length", 30.48, "100 ft")]
    [InlineData("m", 6.894757 / 9.80665 * 30, "30.00 psi")]
    [InlineData("mm", 50.8, "2.000 in")]
    [InlineData("m3/h", 6.309020e-5 * 3600 * 1500, "1,500.0 gpm")]
    [InlineData("L/h", 3.785412, "1.000 gph")]
    [InlineData("m/s", 1.524, "5.00 ft/s")]
    [InlineData("%", 90, "90.00 %")]
    public void A_limit_reads_in_US_units(string unit, double metric, string expected) =>
        Assert.Equal(expected, DisplayUnits.Us.Of(unit).Format(metric));

    [Fact]
    public void Land_and_its_cost_read_by_hectare_acre_or_feddan()
    {
        Assert.Equal("18.15 ha", DisplayUnits.Metric.Area.Format(550 * 330));
        Assert.Equal("10.00 acres", DisplayUnits.Us.Area.Format(40_468.56));
        var feddans = new DisplayUnits(UnitSystem.Metric, AreaUnit.Feddan).For(Farms.Orchard);
        Assert.Equal("43.21 feddan", feddans.Area.Format(550 * 330)); // As Sharaf et al. print it.
        Assert.Equal("8,400 EGP/feddan", feddans.MoneyPerArea.Format(2));
    }

    [Theory]
    [InlineData("the crop needs 72.6 m3/h for 20 h a day; the source gives 50 m3/h.",
        "the crop needs 319.6 gpm for 20 h a day; the source gives 220 gpm.")]
    [InlineData("arms of 20 to 150 m, at 90 %", "arms of 65.6 to 492.1 ft, at 90 %")]
    [InlineData("between 10 and 40 m of head", "between 14.2 and 56.9 psi")]
    [InlineData("from 13.2 to 2,000 mm", "from 0.5197 to 78.74 in")]
    [InlineData("subunit 3 and 12 m", "subunit 3 and 39.4 ft")]
    [InlineData("-3 m, 2 L/h, 1.5 m/s, 2 ha, 5 min, 4 mains", "-9.84 ft, 0.528 gph, 4.92 ft/s, 4.94 acres, 5 min, 4 mains")]
    [InlineData("water at 20 °C", "water at 68 °F")]
    [InlineData("one more m3/h", "4.4 gpm more")]
    public void Figures_in_a_sentence_are_converted(string metric, string us)
    {
        Assert.Equal(us, DisplayUnits.Us.Sentence(metric));
        Assert.Equal(metric, DisplayUnits.Metric.Sentence(metric));
    }

    [Fact]
    public void A_product_keeps_its_name_in_a_sentence() => Assert.Equal(
        "PVC 110 mm has a bore of 4.0787 in",
        (DisplayUnits.Us with { Names = ["PVC 110 mm"] }).Sentence("PVC 110 mm has a bore of 103.6 mm"));

    [Theory]
    [InlineData(-0.001, "0.00")]
    [InlineData(1234567.891, "1,234,567.89")]
    [InlineData(double.NaN, "-")]
    public void Figures_have_no_negative_zero_and_no_NaN(double value, string expected) =>
        Assert.Equal(expected, Figures.Fixed(value, 2));
}
