using DripOpt.Model.Fields;
using static DripOpt.Host.Tests.Fields.FieldCases;

namespace DripOpt.Host.Tests.Fields;

public class OutlineFileTests
{
    private const string Square = "[[[-7.7,38.4],[-7.699,38.4],[-7.699,38.401],[-7.7,38.401],[-7.7,38.4]]]";

    // The land that Data/make.py drew, in true metres.
    private static readonly FieldPart[] Drawn =
    [
        new([new(0, 0), new(200, 0), new(200, 80), new(120, 80), new(120, 150), new(0, 150)],
            [[new(40, 40), new(40, 60), new(70, 60), new(70, 40)]]),
        new([new(220, 0), new(260, 0), new(260, 50), new(220, 50)], []),
    ];

    [Theory]
    [InlineData("field.geojson", -120.4, 36.9)]
    [InlineData("utm.geojson", -120.4, 36.9)]
    [InlineData("lambert.geojson", 5.1, 43.9)]
    [InlineData("fiji.geojson", 179.999, -16.8)]
    [InlineData("field.kml", -120.4, 36.9)]
    [InlineData("field.kmz", -120.4, 36.9)]
    [InlineData("feet.shp", -120.4, 36.9)]
    [InlineData("feet.zip", -120.4, 36.9)]
    [InlineData("albers.shp", -120.4, 36.9)]
    [InlineData("web.shp", -120.4, 36.9)]
    [InlineData("nztm.shp", 169.2, -45.0)]
    public void Every_format_gives_the_land_that_GDAL_wrote_and_reopens_to_the_same(string file, double longitude, double latitude)
    {
        var loaded = Load($"outline: {file}, feature: 1", $"{{longitude: {longitude}, latitude: {latitude}}}");
        AssertDrawn(loaded.Field(), toleranceM: 0.02);
        Assert.InRange(loaded.Farm.Water.Location.DistanceM(default), 0, 0.02);
        Assert.Empty(loaded.Warnings);
        Assert.True(loaded.Reopened().Field().Parts.ToShape().EqualsExact(loaded.Field().Parts.ToShape()));
        Assert.Equal(loaded.Farm.Water.Location, loaded.Reopened().Farm.Water.Location);
    }

    [Theory]
    [InlineData("ring;Easting (m);Northing (m)\n1;0;0\n1;200;0\n1;200;80\n1;120;80\n1;120;150\n1;0;150\n2;220;0\n2;260;0\n2;260;50\n2;220;50\n3;40;40\n3;40;60\n3;70;60\n3;70;40")]
    [InlineData("x,y\n0,0\n200,0\n200,80\n120,80\n120,150\n0,150\n0,0\n40,40\n40,60\n70,60\n70,40\n40,40\n220,0\n260,0\n260,50\n220,50")]
    public void A_table_in_metres_has_parts_and_holes_and_is_not_on_the_map(string table)
    {
        var loaded = Load($"outline: {Inline("points.csv", table)}", "{x: 10 m, y: -5 m}");
        AssertDrawn(loaded.Field(), 1e-9);
        AssertDrawn(loaded.Reopened().Field(), 1e-9);
        Assert.Null(loaded.Field().Anchor);
        Assert.Equal(new(10, -5), loaded.Farm.Water.Location);
        Assert.Equal(table.StartsWith('x'), loaded.Warnings.Any(warning => warning.ToString().Contains("read as metres")));
    }

    // A thousandth of a degree at 38.4° north is 87.35 m east and 111.00 m north.
    [Theory]
    [InlineData("{type: Polygon, coordinates: " + Square + "}")]
    [InlineData("[[lat, lon], [38.4, -7.7], [38.4, -7.699], [38.401, -7.699], [38.401, -7.7]]")]
    [InlineData("[[X, Y], [-7.7, 38.4], [-7.699, 38.4], [-7.699, 38.401], [-7.7, 38.401]]")]
    public void An_outline_may_be_written_in_the_case(string outline)
    {
        var loaded = Load($"outline: {outline}");
        Assert.Equal(87.35 * 111.00, loaded.Field().AreaM2, 2.0);
        Assert.Contains(loaded.Warnings, warning => warning.ToString().Contains("first point"));
    }

    [Fact]
    public void Parts_that_share_an_edge_are_one_field()
    {
        string beside = Square.Replace("-7.699", "-7.701");
        Assert.Single(Load($"outline: {{type: MultiPolygon, coordinates: [{Square}, {beside}]}}").Field().Parts);
    }

    [Fact]
    public void A_file_of_several_fields_needs_a_choice()
    {
        string Feature(string name, string rings) =>
            $"{{type: Feature, properties: {{name: {name}}}, geometry: {{type: Polygon, coordinates: {rings}}}}}";
        string outline = $"outline: {{type: FeatureCollection, features: [{Feature("Top", Square)}, {{type: Point}}, "
            + $"{Feature("Low", Square.Replace("38.401", "38.398"))}]}}";
        Assert.Contains("holds 2 fields, and none is chosen. Set field.feature to 1 (\"Top\") or 3 (\"Low\")", Error(outline));
        Assert.Contains("has no polygon in feature 2", Error($"{outline}, feature: 2"));
        Assert.Contains("has no feature 4", Error($"{outline}, feature: 4"));
        Assert.Equal(2 * 87.35 * 111.00, Load($"{outline}, feature: 3").Reopened().Field().AreaM2, 4.0);
    }

    [Theory]
    [InlineData("outline: [[x, y], [0, 0], [100, 100], [100, 0], [0, 100]]", null, "crosses itself, at x 50 m, y 50 m")]
    [InlineData("outline: [[x, y], [0, 0], [100, 100]]", null, "fewer than three points")]
    [InlineData("outline: [[x, y], [0, 0], [100, 0], [90000, 100]]", null, "90 km across")]
    [InlineData("outline: [[lon, lat], [-45.03, 168.75], [-45.03, 168.751], [-45.031, 168.751]]", null, "seem to be swapped")]
    [InlineData("outline: {type: Polygon, coordinates: [[[500000, 4000000], [500100, 4000000], [500100, 4000100]]]}", null,
        "not a longitude and a latitude")]
    [InlineData("outline: {type: LineString, coordinates: [[1, 1], [1.001, 1]]}", null, "holds no polygon")]
    [InlineData("outline: {type: Polygon, coordinates: [[[1, 1], [1.01, 1], [1, 1.01]], [[1.02, 1], [1.03, 1], [1.02, 1.01]]]}",
        null, "hole outside")]
    [InlineData("outline: {type: Polygon, coordinates: " + Square + "}", "{longitude: 38.4, latitude: -7.7}",
        "longitude and latitude swapped")]
    [InlineData("outline: field.kml", "{longitude: 120.4, latitude: 36.9}", "more than 20 km from the field")]
    [InlineData("outline: field.kml", "{x: 0 m, y: 0 m}", "needs a longitude and a latitude")]
    [InlineData("outline: field.kml, headland: 90 m", null, "leaves no land")]
    [InlineData("outline: field.kml, length: 90 m", null, "cannot stand beside field.outline")]
    [InlineData("length: 90 m, width: 90 m, rowDirection: 10 deg", null, "is for a field given by field.outline")]
    public void A_bad_outline_is_refused_with_its_cause(string field, string? location, string cause) =>
        Assert.Contains(cause, Error(field, location));

    [Fact]
    public void A_shapefile_without_its_projection_is_refused() => Assert.Contains("needs its .prj",
        Error($"outline: {{fileName: a.shp, base64: \"{Convert.ToBase64String(File.ReadAllBytes(Data("nztm.shp")))}\"}}"));

    [Fact]
    public void Too_many_points_are_refused()
    {
        var circle = Enumerable.Range(0, 10_001)
            .Select(i => $"{300 * Math.Cos(i * 6e-4):0.0000},{300 * Math.Sin(i * 6e-4):0.0000}\n");
        Assert.Contains("more than 10,000 points", Error($"outline: {Inline("circle.csv", "x,y\n" + string.Concat(circle))}"));
    }

    [Fact]
    public void An_entity_in_KML_is_never_expanded()
    {
        using var scratch = new Scratch();
        string ring = scratch.Write("ring.txt", "1,1 1.001,1 1,1.001 1,1");
        string kml = $"<!DOCTYPE kml [<!ENTITY e SYSTEM \"{new Uri(ring)}\">]><kml><Placemark><LinearRing><coordinates>&e;</coordinates></LinearRing></Placemark></kml>";
        Assert.Contains("holds no polygon", Error($"outline: {Inline("a.kml", kml)}"));
    }

    [Fact]
    public void KML_is_read_in_the_code_page_that_it_declares()
    {
        const string placemark =
            "<Placemark><name>Сад</name><LinearRing><coordinates>1,1 1.001,1 1,1.001</coordinates></LinearRing></Placemark>";
        byte[] bytes = System.Text.CodePagesEncodingProvider.Instance.GetEncoding(1251)!
            .GetBytes($"<?xml version=\"1.0\" encoding=\"windows-1251\"?><kml>{placemark}{placemark}</kml>");
        Assert.Contains("1 (\"Сад\")", Error($"outline: {{fileName: a.kml, base64: \"{Convert.ToBase64String(bytes)}\"}}"));
    }

    [Fact]
    public async Task A_design_in_a_national_grids_metres_is_saved_and_passes_its_check_again()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("case.yaml",
            Text("outline: [[x, y], [1600000, 5100000], [1600060, 5100005], [1600045, 5100040]], slopeAlongLength: 1 %"));
        var design = await Cli.RunAsync("design", path, "--json");
        Assert.InRange((double)design.Json["field"]!["coveredShare"]!, 0.97, 1);
        Assert.Equal(0, (await Cli.RunAsync("check", scratch.Write("design.json", design.Out))).Exit);
    }

    internal static void AssertDrawn(OutlineField field, double toleranceM)
    {
        Assert.Equal([0, 1], field.Parts.Select(part => part.Holes.Count).Order());
        Assert.InRange(NetTopologySuite.Algorithm.Distance.DiscreteHausdorffDistance.Distance(field.Parts.ToShape(),
            Drawn.ToShape()), 0, toleranceM);
    }
}
