using CsCheck;
using DripOpt.Host.Cases;
using DripOpt.Host.Output;
using DripOpt.Model.Messages;
using static DripOpt.Model.Messages.Quantity;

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

    [Fact]
    public void Quantities_in_a_sentence_are_converted_and_names_are_not()
    {
        Sentence said = $"{"PVC 110 mm"} of {Bore(103.6)} carries {Flow(72.6)} at {Head(10)}, {Height(-3)} up, for {20} h.";
        Assert.Equal("PVC 110 mm of 103.6 mm carries 72.6 m3/h at 10 m of head, -3 m up, for 20 h.",
            DisplayUnits.Metric.Word(said));
        Assert.Equal("PVC 110 mm of 4.079 in carries 319.6 gpm at 14.2 psi, -9.84 ft up, for 20 h.", DisplayUnits.Us.Word(said));
    }

    [Fact]
    public void Figures_that_differ_in_their_last_metric_digit_keep_their_order_in_US_units() =>
        Gen.Select(Gen.Enum<Measure>(), Gen.Int[0, 200_000], Gen.Int[0, 3]).Seeded().Sample((measure, steps, decimals) =>
        {
            double step = Math.Pow(10, -decimals);
            double[] figures = [.. DisplayUnits.Us
                .Word($"{new Quantity(steps * step, measure)};{new Quantity((steps + 1) * step, measure)}")
                .Split(';').Select(text => double.Parse(text.Split(' ')[0]))];
            return figures[0] < figures[1];
        }, iter: 2000, threads: 1);

    [Theory]
    [InlineData("emitter.maxPressure", "20 m", "28.4 psi")]
    [InlineData("emitter.pressure", "1 bar", "14.5 psi")]
    [InlineData("water.lift", "20 m", "65.6 ft")]
    [InlineData("crop.emitterSpacing", "18 in", "18 in")]
    [InlineData("limits.uniformity", "90 %", "90 %")]
    [InlineData("name", "The 40 m strip", "The 40 m strip")]
    public void A_typed_value_is_converted_by_its_key(string key, string typed, string us)
    {
        var said = CaseReader.Keys[key]!.Say(typed);
        Assert.Equal((typed, us), (DisplayUnits.Metric.Word(said), DisplayUnits.Us.Word(said)));
    }

    [Theory]
    [InlineData(-0.001, "0.00")]
    [InlineData(1234567.891, "1,234,567.89")]
    [InlineData(double.NaN, "-")]
    public void Figures_have_no_negative_zero_and_no_NaN(double value, string expected) =>
        Assert.Equal(expected, Figures.Fixed(value, 2));
}
