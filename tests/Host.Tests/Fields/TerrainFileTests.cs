using CsCheck;
using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using static DripOpt.Host.Tests.Fields.FieldCases;

namespace DripOpt.Host.Tests.Fields;

public class TerrainFileTests
{
    private const string Plot = "outline: [[x, y], [0, 0], [100, 0], [100, 60], [0, 60]]";

    [Theory]
    [InlineData("field.kml", "utm.tif")]
    [InlineData("field.kml", "tiled.tif")]
    [InlineData("field.kml", "degrees.tif")]
    [InlineData("albers.shp", "feet.tif")]
    [InlineData("feet.shp", "stateplane.tif")]
    [InlineData("field.kml", "stateplane.tif")]
    [InlineData("field.geojson", "utm.asc")]
    public void Every_format_gives_the_ground_that_GDAL_wrote_and_reopens_to_the_same(string outline, string terrain)
    {
        var loaded = Load($"outline: {outline}, terrain: {terrain}");
        var ground = loaded.Field().Terrain;
        // The surface in Data/make.py. Half a cell's slip would be 0.1 m or more.
        Assert.All(loaded.Field().Parts.SelectMany(FieldShapes.Edges).Select(edge => edge.At(0.3)),
            at => Assert.Equal(100 + 0.03 * at.XM - 0.02 * at.YM + at.XM * at.YM / 10_000, ground.ElevationM(at), 0.01));
        Assert.Equal(((GridTerrain)ground).ElevationsM, ((GridTerrain)loaded.Reopened().Field().Terrain).ElevationsM);
    }

    [Fact]
    public void Spot_heights_on_a_plane_give_that_plane_up_to_the_boundary()
    {
        var ground = Load($"{Plot}, terrain: [[x (m), y (m), z (ft)], [0, 0, 0], [100, 0, 10], [100, 60, 16], [0, 60, 6], [30, "
            + $"20, 5]]").Field().Terrain;
        Assert.All((PlanPoint[])[new(0, 0), new(100, 60), new(77.7, 0), new(12.3, 45.6)],
            at => Assert.Equal(0.03048 * (at.XM + at.YM), ground.ElevationM(at), 0.002));
    }

    [Fact]
    public void A_dense_survey_is_thinned_and_keeps_its_shape()
    {
        static double Hill(double x, double y) => 3 * Math.Sin(x / 30) * Math.Cos(y / 25);
        var rows = Enumerable.Range(0, 121 * 81).Select(i => (X: i % 121 - 10, Y: i / 121 - 10))
            .Select(at => $"{at.X},{at.Y},{Hill(at.X, at.Y):0.0000}\n");
        var ground = Load($"{Plot}, terrain: {Inline("survey.csv", "x (m),y (m),z (m)\n" + string.Concat(rows))}").Field().Terrain;
        Assert.Equal(Hill(47.3, 21.9), ground.ElevationM(new(47.3, 21.9)), 0.01);
    }

    [Theory]
    [InlineData("[[x, y, z], [0, 0, 1], [100, 0, 2], [100, 60, 3]]", null, "% of the field: it has no elevation at x")]
    [InlineData("[[x, y, z], [500, 0, 1], [600, 0, 2], [600, 60, 3]]", null, "covers none of the field")]
    [InlineData("[[x, y, z], [0, 0, 1], [100, 0, 2], [100, 60, 3], [0, 60, 1]]", "{x: -50 m, y: 0 m}", "no elevation at the water source")]
    [InlineData("[[x, y, z], [0, 0, 1], [100, 0, 2], [100, 60, 3], [0, 60, 1], [0, 0, 7]]", null, "gives both 1 m and 7 m")]
    [InlineData("[[lon, lat, z], [1, 1, 1], [1.1, 1, 2], [1, 1.1, 3]]", null, "the outline is in plain metres")]
    [InlineData("{fileName: a.asc, text: \"ncols 3 nrows 3 xllcorner 0 yllcorner 0 cellsize 40 nodata_value 0 1 1 1 1 0 1 1 1 1\"}", null, "of the field: it has no elevation")]
    [InlineData("{fileName: a.asc, text: \"ncols 3 nrows 3 xllcorner 0 yllcorner 0 cellsize 40 1 1 1 1\"}", null, "has 4 elevations, but ncols and nrows promise 9")]
    [InlineData("{fileName: a.asc, text: \"ncols 2 nrows 1 xllcorner 0 yllcorner 0 cellsize 60 31000 31050\"}", null,
        "set site.heightUnit")]
    [InlineData("{fileName: a.asc, text: \"ncols 30000 nrows 30000 1\"}", null, "the limit is 16,000,000")]
    public void Terrain_that_will_not_do_is_refused_with_its_cause(string terrain, string? location, string cause) =>
        Assert.Contains(cause, Error($"{Plot}, terrain: {terrain}", location));

    [Theory]
    [InlineData("210 210 211 211 211 211 210 210 211 3.5 211 211 210 210 211 211 211 211 210 210 210 211 211 211", "the ground drops")]
    [InlineData("6100 6100 6101 6101 6101 6101 6100 6100 6101 6101 6101 6101 6100 6100 6101 6101 6101 6101 6100 6100 6101 6101 6101 6101",
        "where no land is farmed")]
    [InlineData("20 40 60 80 100 120 20 40 60 80 100 120 20 40 60 80 100 120 20 40 60 80 100 120", "half of it is steeper than 100 %")]
    [InlineData("0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0", "every height under the field is exactly 0")]
    [InlineData("0 0 0.4 1 1.5 2 0 0 0.5 1 1.5 2 0 0.2 0.6 1 1.5 2 0 0.3 0.7 1 1.5 2", "")]
    public void Ground_that_no_farm_has_is_warned_of_but_a_shore_is_not(string heights, string says)
    {
        string grid = Inline("a.asc", $"ncols 6 nrows 4 xllcenter 0 yllcenter 0 cellsize 20 {heights}");
        AssertSays(says, Load($"{Plot.Replace("[x, y]", "[x (m), y (m)]")}, terrain: {grid}", "{x: 0 m, y: 0 m}"));
    }

    [Fact]
    public void Zeros_round_a_table_of_heights_are_missing_ones()
    {
        var rows = Enumerable.Range(0, 13 * 9).Select(i => (X: i % 13 * 10 - 15, Y: i / 13 * 10 - 15))
            .Select(at => $"{at.X},{at.Y},{(at is ( >= 0 and <= 100, >= 0 and <= 60) and not (45, 25) ? 80 + at.X / 100.0 : 0)}\n");
        var loaded = Load($"{Plot}, terrain: {Inline("survey.csv", "x (m),y (m),z (m)\n" + string.Concat(rows))}");
        Assert.All((PlanPoint[])[new(45, 25), new(0, 0), new(100, 60)],
            at => Assert.Equal(80 + at.XM / 100, loaded.Field().Terrain.ElevationM(at), 0.002));
        AssertSays("They are taken as missing", loaded);
    }

    // Clipping keeps the cells whose centres are in the field.
    [Fact]
    public void A_plane_clipped_to_any_field_gives_that_plane_to_its_corners() =>
        Gen.Select(Gen.Double[2, 8], Gen.Double[0, 1], Gen.Double[0, 100], Gen.Double[-0.1, 0.1],
            Gen.Int[0, 4].Select(index => ((int[])[0, -9999, -32768, -99, 9999])[index]))
            .Seeded().Sample((cellM, shift, apexM, slope, mark) =>
            {
                PlanPoint[] corners = [new(0, 0), new(100, 0), new(apexM, 80)];
                var (land, count, startM) = (new FieldPart(corners, []), (int)(120 / cellM), -10 - shift * cellM);
                double Plane(PlanPoint at) => 40 + slope * at.XM + 0.02 * at.YM;
                var cells = Enumerable.Range(0, count * count)
                    .Select(cell => new PlanPoint(startM + cell % count * cellM, startM + (count - 1 - cell / count) * cellM))
                    .Select(at => land.ToShape().Contains(at.ToShape()) ? Plane(at) : mark);
                var ground = TerrainFile.Read(InputFile.FromText("a.asc",
                    $"ncols {count} nrows {count} xllcenter {startM} yllcenter {startM} cellsize {cellM} {string.Join(' ', cells)}"),
                    new(FarmFrame.At(default, null), [land], default), _ => { });
                Assert.All(corners, corner => Assert.Equal(Plane(corner), ground.ElevationM(corner), 0.02));
            }, iter: 25, threads: 1);

    [Fact]
    public async Task The_summary_shows_the_range_of_heights_read()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("case.yaml",
            Text($"{Plot}, terrain: [[x, y, z (ft)], [0, 0, 100], [100, 0, 110], [100, 60, 110], [0, 60, 100]]"));
        Assert.Matches("Ground +30.48 to 33.53 m high as read, and 30.48 m at the source", (await Cli.RunAsync("design", path)).Out);
    }

    [Fact]
    public void Terrain_in_an_unknown_system_is_not_placed_by_guess() =>
        Assert.Contains("does not name a coordinate system", Error("outline: field.kml, terrain: "
            + Inline("a.asc", "ncols 2 nrows 2 xllcorner 731000 yllcorner 4086000 cellsize 900 1 1 1 1")));

    [Theory]
    [InlineData("", 0.02, 0.01)]
    [InlineData(", rowDirection: 0 deg", -0.01, 0.02)]
    public void Slopes_run_along_and_to_the_left_of_the_rows(string rows, double east, double north)
    {
        var plane = (PlaneTerrain)Load($"{Plot}, slopeAlongLength: 2 %, slopeAlongWidth: 1 %{rows}").Field().Terrain;
        Assert.Equal(east, plane.SlopeX, 1e-12);
        Assert.Equal(north, plane.SlopeY, 1e-12);
    }
}
