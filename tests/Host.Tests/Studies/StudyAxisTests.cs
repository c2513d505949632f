using DripOpt.Host.Input;
using DripOpt.Host.Studies;

namespace DripOpt.Host.Tests.Studies;

public class StudyAxisTests
{
    [Theory]
    [InlineData("k=80 %,85 %", "80 %|85 %")]
    [InlineData(" k = 1..4 ", "1|2|3|4")]
    [InlineData("k=80..86 % step 3", "80 %|83 %|86 %")]
    [InlineData("k=80%..85% step 2%", "80 %|82 %|84 %")]
    [InlineData("k=40 m3/h..60 m3/h step 10 m3/h", "40 m3/h|50 m3/h|60 m3/h")]
    [InlineData("k=0.1..0.3 step 0.1", "0.1|0.2|0.3")]
    [InlineData("k=1..-1 %", "1 %|0 %|-1 %")]
    [InlineData("k=1..3,2,null", "1|2|3|null")]
    [InlineData("k={min: 5 m, max: 9 m},{min: 6 m}", "{min: 5 m, max: 9 m}|{min: 6 m}")]
    [InlineData("k=../prices.csv", "../prices.csv")]
    public void Lists_and_ranges_are_spelt_out(string text, string values)
    {
        var axis = StudyAxis.Parse(text);

        Assert.Equal("k", axis.Key);
        Assert.Equal(values.Split('|'), axis.Values);
    }

    [Theory]
    [InlineData("limits.uniformity", "is not KEY=VALUES")]
    [InlineData("=1,2", "is not KEY=VALUES")]
    [InlineData("k=", "empty value")]
    [InlineData("k=1,,2", "empty value")]
    [InlineData("k=1..", "is not a range")]
    [InlineData("k=1..2..3", "is not a range")]
    [InlineData("k=1 m..9 ft", "one unit")]
    [InlineData("k=1..5 step 0", "above 0")]
    [InlineData("k=0.1..0.5", "shorter than its step")]
    [InlineData("k=0..999999999999 step 0.000000000001", "more than 2,000 values")]
    public void A_bad_axis_is_refused_with_its_cure(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => StudyAxis.Parse(text)).Message);

    [Fact]
    public void Only_values_in_one_unit_have_a_scale()
    {
        var (numbers, unit) = StudyAxis.Scale(["900 gpm", "1,100.5 gpm"])!.Value;

        Assert.Equal([900, 1100.5], numbers);
        Assert.Equal("gpm", unit);
        Assert.Null(StudyAxis.Scale(["1 bar", "15 psi"]));
        Assert.Null(StudyAxis.Scale(["1", "null"]));
    }
}
