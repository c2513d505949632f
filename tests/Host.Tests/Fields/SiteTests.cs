using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Host.Tests.Cases;
using DripOpt.Host.Tests.Input;
using DripOpt.Model.Fields;
using static DripOpt.Host.Tests.Cases.WholeFarms;

namespace DripOpt.Host.Tests.Fields;

public class SiteTests
{
    // At 45° north on WGS 84, a thousandth of a degree is 78.85 m east or 111.13 m north.
    private const double EastM = 78.85, NorthM = 111.13;

    private static readonly string Blocks = Inline("farm.kml", "<kml>" + string.Concat("ABCDEFGHIJKL".Select((letter, i) =>
        $"<Placemark><name>Block {letter}</name><LinearRing><coordinates>10.0{2 * i:00},45 10.0{2 * i + 1:00},45 "
        + $"10.0{2 * i + 1:00},45.001 10.0{2 * i:00},45.001</coordinates></LinearRing></Placemark>")) + "</kml>");

    private static readonly string OnMap = Of($"name: One, outline: {Blocks}, feature: 1", $"name: Block C, outline: {Blocks}");

    [Theory]
    [InlineData(1, "Block K")]
    [InlineData(2, "block  k")]
    [InlineData(2, "11")]
    public void A_feature_is_chosen_by_its_name_or_number_in_either_format(int format, string feature)
    {
        var loaded = Block(feature).Edit("format: 2", $"format: {format}").Read();
        Assert.Equal(new(10.02, 45), ((OutlineField)loaded.Farm.Field).Anchor);
        loaded.AssertReopens();
    }

    [Fact]
    public void A_name_that_is_not_there_gets_the_nearest_first() => Assert.Contains(
        "no polygon named \"Blok K\". Set field.feature to one of its 12 names, such as \"Block K\", ",
            Block("Blok K").Fails().Message);

    [Fact]
    public void A_number_that_is_another_features_name_draws_a_warning() => Assert.Contains(
        Block("2").Edit("Block E", "2").Read().Said(), warning =>
            warning.EndsWith("set field.feature to 5 (\"2\").", StringComparison.Ordinal));

    [Fact]
    public void A_table_may_name_a_field_beside_its_first_point_only() => Assert.Equal(450, Of($"name: B, outline: "
        + Inline("f.csv", "field,x (m),y (m)\nA,0,0\n,20,0\n,0,20\nB,50,0\n,80,0\n,50,30")).Read().Farm.Field.AreaM2);

    [Fact]
    public void A_slip_in_one_rows_name_draws_a_warning()
    {
        string table = Inline("f.csv", "field,x (m),y (m)\nTop.,0,0\nTop,20,0\nTop,20,20\nTop,0,20");
        Assert.Contains(Of($"name: Top, outline: {table}").Read().Said(),
            warning => warning.Contains("f.csv:2: field: \"Top.\" has too few points", StringComparison.Ordinal));
    }

    [Fact]
    public void A_shapefiles_names_are_in_its_table()
    {
        var shapes = FileSource.Read(FieldCases.Data("feet.shp"));
        var named = new InputFile("feet.shp", shapes.Bytes)
        {
            FindCompanion = extension => extension == ".dbf" ? new("feet.dbf", Dbf("Viña")) : shapes.Companion(extension),
        };
        Assert.Equal("Viña", OutlineFile.Read(named).Features[0].Name);
        Assert.Equal("Viña", OutlineFile.Read(named).Features[0].Properties["Name"]);
    }

    [Fact]
    public void A_shapefiles_lines_are_lanes()
    {
        // A polyline's record is a polygon's, with 3 for its type in place of 5.
        var shapes = FileSource.Read(FieldCases.Data("feet.shp"));
        byte[] bytes = shapes.Bytes.ToArray();
        bytes[108] = 3;
        var outline = Outline.Of(shapes);
        var lanes = SiteFiles.Lanes(new("lanes.shp", bytes) { FindCompanion = shapes.Companion }, outline.Frame, _ => { }).Shapes;
        Assert.Subset(lanes.SelectMany(lane => lane).ToHashSet(), outline.Field.Parts[0].Shell.ToHashSet());
    }

    [Theory]
    [InlineData("lanes.kml",
        "<kml><Placemark><LineString><coordinates>10.0015,45 10.0015,45.002</coordinates></LineString></Placemark></kml>")]
    [InlineData("lanes.json", """{"type": "MultiLineString", "coordinates": [[[10.0015, 45], [10.0015, 45.002]]]}""")]
    [InlineData("lanes.csv", "lane,lat,lon\nTrack,45,10.0015\nTrack,45.002,10.0015")]
    public void Fields_keep_outs_lanes_and_points_share_the_first_fields_frame(string name, string lanes)
    {
        var loaded = (OnMap.Edit("30 m3/h",
            "30 m3/h, location: {longitude: 10.003, latitude: 45}, headWorks: {longitude: 10.003, latitude: 45.001}")
            + $"site:\n  lanes: {Inline(name, lanes)}\n  keepOut: {{type: Polygon, coordinates: "
            + "[[[10.002, 45], [10.0025, 45], [10.0025, 45.001], [10.002, 45.001]], [[10.0021, 45.0002], "
            + "[10.0024, 45.0002], [10.0024, 45.0006]]]}")
            .Read();
        var farm = loaded.Farm;
        Assert.All(farm.Fields, named => Assert.Equal(new(10, 45), ((OutlineField)named.Field).Anchor));
        Near(4 * EastM, 0, farm.Fields[1].Field.Southwest());
        Near(3 * EastM, 0, farm.Water.Location);
        Near(3 * EastM, NorthM, farm.Water.HeadWorks!.Value);
        Near(1.5 * EastM, 2 * NorthM, Assert.Single(farm.Site.Lanes)[1]);
        Assert.Equal((0.5 - 0.06) * EastM * NorthM, new OutlineField(farm.Site.KeepOut).AreaM2, 1.0);
        Assert.Empty(loaded.Warnings);
        loaded.AssertReopens();

        static void Near(double xM, double yM, PlanPoint point) => Assert.InRange(point.DistanceM(new(xM, yM)), 0, 0.03);
    }

    [Theory]
    [InlineData("keepOut: [{x: 0 m, y: 0 m}, {x: 9 m, y: 0 m}, {x: 0 m, y: 9 m}]",
        "is in plain metres, but the first field is on the map")]
    [InlineData("keepOut: {type: LineString, coordinates: [[10, 45], [10.1, 45]]}", "holds no polygon")]
    [InlineData("lanes: {type: Point, coordinates: [10, 45]}", "holds no line")]
    [InlineData("lanes: {type: LineString, coordinates: [[45, 10], [45.001, 10]]}", "km from the first field")]
    [InlineData("lanes: [{lon: 10, lat: 45}]", "only one point")]
    [InlineData("keepOut: site.kml", "no file is opened from here")]
    public void A_site_file_that_cannot_serve_is_refused(string key, string message) =>
        Assert.Contains(message, $"{OnMap}site:\n  {key}".Fails().Message);

    [Fact]
    public void A_field_in_metres_cannot_join_one_on_the_map()
    {
        string first = $"name: A, outline: {Blocks}, feature: 1";
        Assert.Contains("on the map", Of(first, "name: B, length: 50 m, width: 50 m, corner: {x: 0 m, y: 0 m}").Fails().Message);
        Assert.Contains("on the map",
            Of(first, "name: B, outline: [{x: 0 m, y: 0 m}, {x: 9 m, y: 0 m}, {x: 0 m, y: 9 m}]").Fails().Message);
    }

    // The ground rises one unit in ten to the north. The lane ends 30 m north of the fields.
    [Theory]
    [InlineData("z", "heightUnit: ft", 0.3048)]
    [InlineData("z (ft)", "heightUnit: ft", 0.3048)]
    [InlineData("z", "heightUnit: cm", 0.01)]
    [InlineData("z (m)", "", 1)]
    public void One_terrain_lies_under_all_fields_and_lanes_in_its_unit(string header, string unit, double unitM)
    {
        const string lanes = "[{x: 105 m, y: 0 m}, {x: 105 m, y: 80 m}]";
        var loaded = $"{Pair}site:\n  terrain: {Spots(header)}\n  lanes: {lanes}\n  {unit}".Read();
        Assert.All(loaded.Farm.Fields, named => Assert.Same(loaded.Farm.Field.Terrain, named.Field.Terrain));
        Assert.Equal(108 * unitM, loaded.Farm.Field.Terrain.ElevationM(new(105, 80)), 0.002);
        Assert.Empty(loaded.Warnings);
        loaded.AssertReopens();
    }

    [Fact]
    public void A_grid_in_centimetres_may_hold_numbers_that_no_land_has_in_metres()
    {
        string grid = Inline("dem.asc", "ncols 2\nnrows 2\nxllcenter 0\nyllcenter 0\ncellsize 200\n36000 36000\n35000 35000");
        var loaded = $"{Plot}site: {{terrain: {grid}, heightUnit: cm}}".Read();
        Assert.Equal(352.5, loaded.Farm.Field.Terrain.ElevationM(new(10, 50)), 0.002);
        loaded.AssertReopens();
    }

    [Fact]
    public void A_unit_that_the_file_contradicts_is_refused() =>
        Assert.Contains("site.heightUnit", $"{Pair}site: {{terrain: {Spots("z (m)")}, heightUnit: ft}}".Fails().Message);

    [Fact]
    public void Fields_may_name_the_same_terrain_but_not_two()
    {
        string farm = Pair.East($"terrain: {Spots("z (m)")}");
        farm.Edit("name: West,", $"name: West, terrain: {Spots("z (m)")},").Read().AssertReopens();
        Assert.Contains("site.terrain", farm.Edit("name: West,", $"name: West, terrain: {Spots("z (ft)")},").Fails().Message);
    }

    [Fact]
    public void Slopes_give_one_plane_whichever_way_each_fields_rows_run()
    {
        // To the left of rows that run north is west.
        string farm = Pair.Edit("name: West,", "name: West, slopeAlongLength: 2 %,");
        Assert.Equal(new PlaneTerrain(0.02, 0),
            farm.East("rowDirection: 0 deg", "slopeAlongWidth: -2 %").Read().Farm.Field.Terrain);
        Assert.Contains("site.terrain", farm.East("rowDirection: 0 deg", "slopeAlongLength: 2 %").Fails().Message);
        Assert.StartsWith("fields[1]: its slopes are taken for the whole farm", Assert.Single(farm.Read().Said()));
    }

    [Fact]
    public void Moving_the_first_field_moves_the_frame_of_all_that_was_read_before()
    {
        var moved = OnMap.Read().With("fields[1].feature", "Block B").Farm;
        Assert.Equal(2 * EastM, moved.Fields[1].Field.Southwest().XM, 0.03);
    }

    private static string Block(string feature) =>
        Plot.Edit("length: 100 m, width: 50 m", $"outline: {Blocks}, feature: {feature}");

    private static string Spots(string header) =>
        Inline("z.csv", $"x (m),y (m),{header}\n0,0,100\n200,0,100\n200,100,110\n0,100,110");
}
