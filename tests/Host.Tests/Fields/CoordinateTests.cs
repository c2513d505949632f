using CsCheck;
using DripOpt.Host.Fields;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Tests.Fields;

public class CoordinateTests(ITestOutputHelper output)
{
    private const double ToleranceM = 3;

    private static readonly Placed[] ByGdal = [.. File.ReadLines(FieldCases.FromGdal("systems.tsv")).Select(line => line.Split('\t'))
        .Select(cells => new Placed(cells[0] == "farmed", $"EPSG:{cells[1]} as {cells[2]}",
            new(double.Parse(cells[3]), double.Parse(cells[4])), new(double.Parse(cells[5]), double.Parse(cells[6])), cells[7]))];

    [Fact]
    public void The_grids_of_irrigated_regions_are_placed_as_GDAL_places_them()
    {
        var farmed = ByGdal.Where(one => one.IsFarmed).Select(one => (one.Name, OffM: one.OffM())).ToList();
        Assert.InRange(farmed.DistinctBy(one => one.Name.Split(' ')[0]).Count(), 30, 1000);
        Assert.All(farmed, one => Assert.InRange(one.OffM, 0, ToleranceM));
        output.WriteLine($"{farmed.Count} statements; the farthest is {farmed.MaxBy(one => one.OffM)}.");
    }

    [Fact]
    public void Any_system_is_placed_as_GDAL_places_it_or_warned_of_or_refused()
    {
        var outcomes = ByGdal.ToLookup(one => one.OffM() switch
        {
            <= ToleranceM => "placed",
            double.NaN => "refused",
            _ => one.Read()!.Warning is null ? "misplaced" : "warned of",
        });
        Assert.Empty(outcomes["misplaced"].Select(one => $"{one.Name}: {one.OffM():0.0} m"));
        output.WriteLine(string.Join(", ", outcomes.Select(outcome => $"{outcome.Count()} {outcome.Key}")));
    }

    [Fact]
    public void A_point_put_on_the_map_comes_back_to_its_place() =>
        Gen.Select(Gen.Int[0, ByGdal.Count(one => one.IsFarmed) - 1].Select(index => ByGdal[index]), Gen.Double[-0.1, 0.1],
            Gen.Double[-0.1, 0.1])
            .Seeded().Sample((placed, eastDeg, northDeg) =>
            {
                var (projection, place) =
                    (placed.Read()!, new MapAnchor(placed.Map.LongitudeDeg + eastDeg, placed.Map.LatitudeDeg + northDeg));
                Assert.InRange(place.ChordM(projection.ToMap(projection.FromMap(place.ToMap(default)))), 0, 0.001);
            }, iter: 300, threads: 1);

    // The grid's point is GDAL's, for longitude -120.4 and latitude 36.9.
    [Theory]
    [InlineData("32610")]
    [InlineData("epsg:32610")]
    [InlineData("EPSG:32610+5703")]
    [InlineData("urn:ogc:def:crs:EPSG:6.6:32610")]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/32610")]
    [InlineData("http://www.opengis.net/gml/srs/epsg.xml#32610")]
    [InlineData("+proj=utm +zone=10 +datum=WGS84 +units=m +no_defs")]
    [InlineData("+proj=tmerc +lon_0=-123 +k=0.9996 +x_0=500000 +ellps=GRS80 +towgs84=0,0,0")]
    [InlineData("Projection    UTM\nZone          10\nDatum         NAD83\nZunits        NO\nUnits         METERS\nXshift "
        + "0.0\nParameters")]
    public void One_grid_may_be_named_in_many_ways(string text)
    {
        var projection = Projection.FromText(text)!;
        Assert.InRange(new MapAnchor(-120.4, 36.9).ChordM(projection.ToMap(new(731662.756, 4086936.350))), 0, 0.01);
        Assert.Null(projection.Warning);
    }

    [Theory]
    [InlineData("EPSG:2228+6360", 0.3048006)]
    [InlineData("EPSG:8718", 0.3048006)]
    [InlineData("urn:ogc:def:crs,crs:EPSG::25830,crs:EPSG::5782", 1)]
    [InlineData("Projection UTM\nZone 10\nDatum NAD83\nZunits FEET\nUnits METERS", 0.3048)]
    public void A_system_may_give_heights_their_unit(string text, double unitM) =>
        Assert.Equal(unitM, Projection.FromText(text)!.HeightUnitM!.Value, 1e-7);

    [Theory]
    [InlineData("EPSG:27200")]
    [InlineData("EPSG:4978")]
    [InlineData("EPSG:99999")]
    [InlineData("+proj=utm +zone=10 +datum=WGS84 +axis=wsu")]
    [InlineData("+proj=utm +zone=61 +datum=WGS84")]
    [InlineData("Projection STATEPLANE\nFipszone 403\nDatum NAD83\nUnits FEET")]
    [InlineData("LOCAL_CS[\"site\",UNIT[\"metre\",1]]")]
    [InlineData("PROJCS[\"open")]
    public void A_system_that_cannot_be_placed_is_not_guessed(string text) => Assert.Null(Projection.FromText(text));

    [Theory]
    [InlineData("+proj=utm +zone=30 +ellps=intl", "is taken as WGS 84")]
    [InlineData("+proj=utm +zone=30 +ellps=intl +towgs84=0,0,0", "is taken as WGS 84")]
    [InlineData("EPSG:26191", "to within about 7 m")]
    [InlineData("EPSG:3112", "far from where")]
    public void A_place_that_is_in_doubt_is_warned_of(string text, string words) =>
        Assert.Contains(words, Projection.FromText(text)!.Near(new MapPoint(-5, 34)).Warning);

    private sealed record Placed(bool IsFarmed, string Name, MapPoint Map, PlanPoint At, string Text)
    {
        public Projection? Read()
        {
            if (!Name.Contains("tiff"))
                return Projection.FromText(Text)?.Near(At);
            using var tiff = new GeoTiff(new("a.tif", Convert.FromBase64String(Text)));
            return tiff.Raster(_ => { }).Projection?.Near(At);
        }

        public double OffM() =>
            Read() is { } projection ? new MapAnchor(Map.LongitudeDeg, Map.LatitudeDeg).ChordM(projection.ToMap(At)) : double.NaN;
    }
}
