using System.Text;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Tests.Fields;
using DripOpt.Host.Tests.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Tests.Cases;

public class LayoutReaderTests
{
    private const string Table = """
        name,kind,pipe,x (m),y (m)
        "Old; ""the big one"" , =1",main,pvc 90 pn6,0,0
        "Old; ""the big one"" , =1",,,100,0
        Spur,submain,,100,1
        Spur,submain,,100,60
        Block,subunit,,0,0
        Block,subunit,,100,0
        Block,subunit,,100,80
        Block,subunit,,0,80
        Its manifold,manifold,,50,1
        Its manifold,manifold,,50,79
        Its valve,valve,,50,1
        A row,lateral,,99,10
        A row,lateral,,1,10
        """;

    private static readonly string Olives = Repository.PathOf("cases/olives.yaml");

    private static readonly string Drawing = File.ReadAllText(Repository.PathOf("cases/olives-layout.geojson"));

    [Fact]
    public void One_drawing_gives_its_lines_as_mains_and_its_polygons_as_subunits()
    {
        var loaded = CaseReader.ReadFile(Olives);
        var layout = loaded.Farm.Layout;

        Assert.Equal([("Old main", "PVC 110 PN6"), ("New main", null), ("Track submain", null)],
            layout.Mains.Select(main => (main.Name, main.Existing?.Product)));
        Assert.Equal(["North-west", "South-west", "North"], layout.Subunits.Select(subunit => subunit.Name));
        Assert.Equal(269.2, PlanPoint.PathLengthM(layout.Mains[0].Path), 0.1);
        Assert.Contains(loaded.Warnings, warning =>
            $"{warning}".StartsWith("layout.mains: \"Old main\" misses the source by 1.0", StringComparison.Ordinal));
        Samples.AssertAlike(layout, loaded.Reopened().Farm.Layout);
    }

    [Fact]
    public void A_table_in_plain_metres_gives_every_part_and_reopens_whole()
    {
        var loaded = OnRectangle(Table, ", feed: centre, valves: edge, pipeSizes: 3");
        var layout = loaded.Farm.Layout;
        var block = Assert.Single(layout.Subunits);

        Assert.Equal((ManifoldFeed.Centre, ValvePlaces.Edge, 3), (layout.Feed, layout.Valves, layout.PipeSizes));
        Assert.Equal([("Old; \"the big one\" , =1", 84.4), ("Spur", null)],
            layout.Mains.Select(main => (main.Name, main.Existing?.DiameterMm)));
        Assert.Equal([new(50, 1), new(50, 79)], block.Manifold);
        Assert.Equal((new PlanPoint(50, 1), 270), (block.Valve, block.RowDirectionDeg));
        Samples.AssertAlike(layout, loaded.Reopened().Farm.Layout);
    }

    [Fact]
    public void Folders_or_layers_say_what_each_shape_is_and_may_name_an_existing_product()
    {
        var loaded = WithDrawing("layout.kml", $"""
            <kml><Document>
            <Folder><name>EXISTING PVC 90 PN6</name>{Line("-4.6206807,37.7412614 -4.618,37.7412614")}</Folder>
            <Folder><name>Submains</name>{Line("-4.618,37.7412614 -4.618,37.742")}</Folder>
            <Folder><name>Ditches</name>{Line("-4.6,37.7 -4.61,37.7")}</Folder>
            <Folder><name>Subunits</name>{Line("-4.619,37.7405 -4.618,37.7405 -4.618,37.741 -4.619,37.7405")}</Folder>
            </Document></kml>
            """);

        Assert.Equal(["PVC 90 PN6", null], loaded.Farm.Layout.Mains.Select(main => main.Existing?.Product));
        Assert.Single(loaded.Farm.Layout.Subunits);
        Assert.Contains(loaded.Warnings, warning => $"{warning}".Contains("the layer \"Ditches\" is passed over"));

        static string Line(string points) => $"<Placemark><LineString><coordinates>{points}</coordinates></LineString></Placemark>";
    }

    [Fact]
    public void Only_pipe_marks_an_existing_main() => Assert.All(
        WithDrawing("layout.geojson", Drawing.Edit("\"pipe\":", "\"product\":")).Farm.Layout.Mains, main => Assert.Null(main.Existing));

    [Fact]
    public void GeoJSON_may_stand_in_the_case_itself()
    {
        string text = File.ReadAllText(Olives).Edit("mains: olives-layout.geojson", $"mains: {Drawing.ReplaceLineEndings(" ")}");

        Assert.Equal(3, Read(text).Farm.Layout.Mains.Count);
    }

    [Theory]
    [InlineData("pvc 90 pn6", "PVC 95",
        "starts at x 0 m, y 0 m, has the pipe \"PVC 95\", which is not in catalog.pipes. Name a listed one, such as")]
    [InlineData("Spur,submain,,100,1\n", "Spur,submain,,100,9\n",
        "\"Spur\" does not reach the source. It stops 9 m short, at x 100 m, y 9 m")]
    [InlineData("Spur,submain,,100,1\n", "", "has a main of only one point, at x 100 m, y 60 m")]
    [InlineData("Spur,submain,", "Spur,existing,", "has an existing main with no product, at x 100 m, y 1 m")]
    [InlineData(",,,100,0", ",,PVC 63 PN6,100,0", "changes the pipe within one shape, from \"pvc 90 pn6\" to \"PVC 63 PN6\"")]
    [InlineData("Spur,submain,,100,60", "Spur,submain,PVC 63 PN6,100,60", "changes the pipe within one shape, from \"\" to")]
    [InlineData("Block,subunit,,0,80", "Block,subunit,,200,40", "crosses itself, at x 100 m, y 20 m")]
    [InlineData("Block,subunit", "Block,field", "holds no subunit")]
    public void A_wrong_drawing_is_refused_with_its_place(string old, string replacement, string said) =>
        Assert.Contains(said, Assert.Throws<InputException>(() => OnRectangle(Table.Edit(old, replacement))).Message);

    [Fact]
    public void Two_valves_in_one_subunit_are_both_dropped_with_a_warning()
    {
        var loaded = OnRectangle($"{Table}\nAnother,valve,,20,20");

        Assert.Null(loaded.Farm.Layout.Subunits[0].Valve);
        Assert.Contains(loaded.Warnings, warning => $"{warning}".Contains("\"Block\", around x 50 m, y 40 m, has 2 valves"));
    }

    [Fact]
    public void Continuous_sizing_refuses_a_layout() => Assert.Equal(["layout.feed", "layout.mains"],
        Samples.Errors(() => CaseReader.ReadText($"{Samples.Vineyard}layout: {{mains: mains.csv, feed: end}}\n"))
            .Select(error => error.Key).Order());

    [Fact]
    public Task A_drawing_survives_damage() => Mutations.SurvivesAsync("layout.geojson", Encoding.UTF8.GetBytes(Drawing),
        file => WithDrawing(file.Name, Encoding.UTF8.GetString(file.Bytes.Span)).Reopened(), count: 200);

    [Fact]
    public Task A_table_survives_damage() => Mutations.SurvivesAsync("layout.csv", Encoding.UTF8.GetBytes(Table),
        file => OnRectangle(Encoding.UTF8.GetString(file.Bytes.Span)).Reopened(), count: 200);

    private static LoadedCase Read(string text) =>
        CaseReader.Read("case", Document.Parse(InputFile.FromText("case.yaml", text)), FileSource.Beside(Olives));

    private static LoadedCase WithDrawing(string name, string text) =>
        Read(File.ReadAllText(Olives).Edit("olives-layout.geojson", FieldCases.Inline(name, text)));

    private static LoadedCase OnRectangle(string table, string more = "") => Read(Samples.Vineyard + "catalog: {pipes: pipes-metric.csv}\n"
        + $"layout: {{mains: {FieldCases.Inline("layout.csv", table)}, subunits: {FieldCases.Inline("layout.csv", table)}{more}}}\n");
}
