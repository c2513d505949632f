using System.Globalization;
using CsCheck;
using DripOpt.Host.Input;

namespace DripOpt.Host.Tests.Input;

public class QuantityTests
{
    // Conversion factors are those of NIST Special Publication 811, to its seven digits.
    [Theory]
    [InlineData("Length", "437m", 437)]
    [InlineData("Length", "0,75 m", 0.75)]
    [InlineData("Length", "0,750 m", 0.75)]
    [InlineData("Length", ".5 Metres", 0.5)]
    [InlineData("Length", "1.250 m", 1.25)]
    [InlineData("Length", "1 250 m", 1250)]
    [InlineData("Length", "1\u202F250,5\u00A0m", 1250.5)]
    [InlineData("Length", "1,250.5 m", 1250.5)]
    [InlineData("Length", "1.250,5 m", 1250.5)]
    [InlineData("Length", "1'250 m", 1250)]
    [InlineData("Length", "٤٣٧٫٥ m", 437.5)]
    [InlineData("Length", "4.37e2 m", 437)]
    [InlineData("Length", "75 cm", 0.75)]
    [InlineData("Length", "100'", 30.48)]
    [InlineData("Length", "18\"", 0.4572)]
    [InlineData("Bore", "0.62 in.", 15.748)]
    [InlineData("EmitterFlow", "2 l/hr", 2)]
    [InlineData("EmitterFlow", "2 litres per hour", 2)]
    [InlineData("EmitterFlow", "1 GPH", 3.785412)]
    [InlineData("Flow", "60 m³/h", 60)]
    [InlineData("Flow", "60 m^3/hr", 60)]
    [InlineData("Flow", "10 L/s", 36)]
    [InlineData("Flow", "1 gpm", 6.309020e-5 * 3600)]
    [InlineData("Flow", "1 cfs", 2.831685e-2 * 3600)]
    [InlineData("Head", "9.80665 kPa", 1)]
    [InlineData("Head", "1 bar", 1e5 / 9806.65)]
    [InlineData("Head", "1 psi", 6894.757 / 9806.65)]
    [InlineData("Head", "10 ft", 3.048)]
    [InlineData("DailyDepth", "0.25 in/day", 6.35)]
    [InlineData("HourlyDepth", "0.5 in/hr", 12.7)]
    [InlineData("Velocity", "5 ft/s", 1.524)]
    [InlineData("Share", "90%", 0.9)]
    [InlineData("Slope", "−0,5 %", -0.005)]
    [InlineData("Hours", "90 min", 1.5)]
    [InlineData("Temperature", "68 °F", 20)]
    [InlineData("Temperature", "25C", 25)]
    [InlineData("Angle", "35°", 35)]
    [InlineData("Years", "15 yrs", 15)]
    [InlineData("Money", "€0,18", 0.18)]
    [InlineData("Money", "-$1,200.50", -1200.5)]
    [InlineData("Money", "L.E. 350", 350)]
    [InlineData("Money", "1,25,000 INR", 125_000)]
    [InlineData("PricePerLength", "$30.48 per 100 ft", 1)]
    [InlineData("PricePerLength", "0,16 €/m", 0.16)]
    public void Reads_quantities_as_typed(string dimension, string text, double expected)
    {
        Assert.Null(KeyOf(dimension).Parse(text, out double value));
        Assert.Equal(expected, value, 2e-7 * Math.Abs(expected));
    }

    [Theory]
    [InlineData("Length", "1,250 m", "ambiguous: write 1250 or 1.25.")]
    [InlineData("Money", "1,255", "ambiguous: write 1255 or 1.2550.")]
    [InlineData("Length", "437", "needs a unit. Give a length in m, cm")]
    [InlineData("Share", "0.9", "needs a unit")]
    [InlineData("Length", "437 bar", "not a unit")]
    [InlineData("Length", "5 ft 6 in", "not a unit")]
    [InlineData("Length", "400-450 m", "not a unit")]
    [InlineData("Bore", "1 1/2 in", "not a number")]
    [InlineData("Length", "1.2.3 m", "not a number")]
    [InlineData("Length", "about 437 m", "not a number")]
    [InlineData("Length", "$437 m", "not a number")]
    [InlineData("Length", "NaN m", "not a number")]
    [InlineData("Number", ".inf", "not a number")]
    [InlineData("Length", "1e999 m", "too large")]
    [InlineData("Length", "1e308 km", "out of range")]
    [InlineData("Count", "2.5", "not a whole number")]
    [InlineData("Money", "16¢", "not a unit")]
    [InlineData("Money", "1.2k", "not a unit")]
    [InlineData("Money", "(5)", "not a number")]
    public void Never_guesses(string dimension, string text, string problem) =>
        Assert.Contains(problem, KeyOf(dimension).Parse(text, out _), StringComparison.Ordinal);

    [Fact]
    public void A_percentage_is_the_fraction_that_one_would_type()
    {
        KeyOf("Share").Parse("89.3 %", out double value);
        Assert.Equal(0.893, value);
    }

    [Fact]
    public void Any_number_that_a_program_prints_reads_back_exactly() => Gen.Double[-1e9, 1e9].Seeded().Sample(
        number => KeyOf("Number").Parse(number.ToString(CultureInfo.InvariantCulture), out double value) is null && value == number,
        iter: 2000, threads: 1);

    private static NumberKey KeyOf(string dimension) =>
        new("key", "", "", (Dimension)typeof(Dimension).GetProperty(dimension)!.GetValue(null)!, -1e12, 1e12);
}
