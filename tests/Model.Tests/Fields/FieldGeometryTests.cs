using CsCheck;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Tests.Fields;

public class FieldGeometryTests
{
    // From PROJ's azimuthal equidistant projection, whose distances from the origin are geodesic.
    [Theory]
    [InlineData(168.75, -45.03, 1500, -2200, 168.769040725, -45.049794592)]
    [InlineData(179.995, -16.8, 1900, 400, -179.987176385, -16.796384784)]
    [InlineData(-120.4, 36.9, -3000, 2500, -120.433669314, 36.922522628)]
    [InlineData(31.2, 0, 800, 800, 31.207186522, 0.007234956)]
    public void Local_metres_agree_with_PROJ(double longitude, double latitude, double xM, double yM, double toLongitude,
        double toLatitude)
    {
        var anchor = new MapAnchor(longitude, latitude);
        Assert.InRange(anchor.FromMap(new(toLongitude, toLatitude)).DistanceM(new(xM, yM)), 0, 0.001);
        Assert.Equal(toLongitude, anchor.ToMap(new(xM, yM)).LongitudeDeg, 1e-8);
        Assert.Equal(toLatitude, anchor.ToMap(new(xM, yM)).LatitudeDeg, 1e-8);
    }

    [Fact]
    public void A_grid_of_a_plane_is_that_plane_in_any_frame()
    {
        var plane = new PlaneTerrain(0.03, -0.02);
        var nodes = Enumerable.Range(0, 21 * 21).Select(node => new PlanPoint(node % 21 * 20 - 200, node / 21 * 20 - 200));
        var grid = new GridTerrain(new(-200, -200), 20, 21, nodes.Select(plane.ElevationM));
        Gen.Select(Gen.Double[0, 360], Gen.Double[-90, 90], Gen.Double[-90, 90]).Seeded().Sample((degrees, xM, yM) =>
        {
            double[] expected = new double[9], actual = new double[9];
            plane.In(new(degrees)).Sample(new(xM, yM), -5, expected);
            grid.In(new(degrees)).Sample(new(xM, yM), -5, actual);
            Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) < 1e-9);
            Assert.Equal(expected[0], grid.In(new(degrees)).ElevationM(new(xM, yM)), 1e-9);
        }, threads: 1);
    }

    [Fact]
    public void A_lateral_covers_its_strip_as_far_as_that_is_in_the_field()
    {
        var land = new FieldPart([new(0, 0), new(40, 5), new(30, 30), new(18, 12), new(2, 25)],
            [[new(8, 6), new(9, 11), new(14, 7)]]).ToShape();
        Gen.Select(Gen.Double[-2, 32], Gen.Double[-5, 30], Gen.Int[1, 60]).Seeded().Sample((yM, xM, emitters) =>
        {
            var strip = land.Factory.ToGeometry(new(xM - 0.25, xM - 0.25 + emitters * 0.5, yM - 1.5, yM + 1.5));
            Assert.Equal(land.Intersection(strip).Area,
                Coverage.AreaM2(land.ToParts(), [new Lateral(yM, xM, emitters, xM)], 0.5, 3), 1e-5);
        }, threads: 1);
    }
}
