using DripOpt.Host.Reports;

namespace DripOpt.Host.Tests.Reports;

public class PhrasesTests
{
    [Fact]
    public void A_list_of_valves_is_abridged_only_where_its_pattern_never_breaks()
    {
        int[] regular = [.. Enumerable.Range(0, 100).Where(index => index % 10 < 2)];
        Assert.Equal("1-3, 9", Phrases.Numbers([8, 0, 1, 2]));
        Assert.Equal("1-2, 11-12, 21-22, …, 91-92", Phrases.Numbers(regular));
        Assert.Contains("41-42, 51-53, 61-62", Phrases.Numbers([.. regular, 52]));
    }

    [Theory]
    [InlineData(4.5, "4 h 30 min")]
    [InlineData(4.501, "4 h 31 min")]
    [InlineData(1.999, "2 h 00 min")]
    public void A_run_time_is_never_rounded_down(double hours, string expected) => Assert.Equal(expected, Phrases.Duration(hours));

    [Theory]
    [InlineData(0, "0.00 %")]
    [InlineData(0.00011, "0.02 %")]
    [InlineData(0.02, "2.00 %")]
    public void A_gap_is_never_rounded_down(double gap, string expected) => Assert.Equal(expected, StatusWords.Gap(gap));

    [Fact]
    public void A_figure_after_an_Arabic_name_keeps_its_place() => Assert.Equal("12 جنيه \u200E(3 %)", Html.Text("12 جنيه (3 %)"));
}
