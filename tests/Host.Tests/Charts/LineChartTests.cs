using System.Xml.Linq;
using DripOpt.Host.Charts;

namespace DripOpt.Host.Tests.Charts;

public class LineChartTests
{
    private static LineChart Chart(string text, params ChartPoint[] points) =>
        new(text, text, text, [new(text, points) { Markers = true }, new("other", [])]) { Title = text };

    [Fact]
    public void A_point_is_located_where_its_marker_is_drawn()
    {
        ChartPoint[] points = [new(80, 41_000), new(85, 43_500), new(90, 52_000)];
        var picture = Chart("cost", points).Draw();

        var markers = XElement.Parse(picture.Svg).Descendants().Where(element => element.Name.LocalName == "ellipse").ToList();
        Assert.All(points.Select(picture.Locate), at => Assert.Contains(markers, marker =>
            Math.Abs((double)marker.Attribute("cx")! - at.X) < 0.01 && Math.Abs((double)marker.Attribute("cy")! - at.Y) < 0.01));
    }

    [Theory]
    [InlineData("<script>alert(1)</script> & \"x\"")]
    [InlineData("مزرعة 🌱")]
    [InlineData("a^{b}_{c")]
    public void A_users_text_stays_text(string text)
    {
        var svg = XElement.Parse((Chart(text, new(0, 1), new(1, 2)) with { Marks = [new(new(0, 1), text)] }).Draw().Svg);

        Assert.Equal(5,
            svg.Descendants().Count(element => element.Name.LocalName == "text" && element.Value.Replace("\u2060", "") == text));
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "script" || element.Attribute("id") is not null);
    }

    [Fact]
    public void Empty_level_and_broken_lines_are_drawn()
    {
        ChartPoint[][] lines = [[], [new(0, 0)], [new(1, 5), new(2, 5)], [new(1, 5), new(2, double.NaN), new(3, 4)]];

        Assert.All(lines.Select(line => Chart("\0\ud800", line).Draw().Svg), svg =>
        {
            Assert.Equal("0 0 720 400", XElement.Parse(svg).Attribute("viewBox")!.Value);
            Assert.DoesNotContain("NaN", svg);
            Assert.DoesNotContain("exception", svg, StringComparison.OrdinalIgnoreCase);
        });
    }
}
