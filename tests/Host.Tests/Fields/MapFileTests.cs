using System.Text;
using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Host.Tests.Service;
using DripOpt.Model.Fields;
using static DripOpt.Host.Tests.Fields.FieldCases;

namespace DripOpt.Host.Tests.Fields;

/// <summary>GML and GeoPackage as GDAL does not write them, the files that are not read, and the limits.</summary>
public class MapFileTests
{
    private const string Utm = "srsName=\"urn:ogc:def:crs:EPSG::25830\"";

    // On the central meridian, where the grid's scale is 0.9996.
    private const string Square = "500000 4200000 500100 4200000 500100 4200060 500000 4200060 500000 4200000";

    [Theory]
    [InlineData($"""
        <g:MultiSurface {Utm}><g:surfaceMember><g:Surface><g:patches><g:PolygonPatch><g:exterior><g:LinearRing>
        <g:posList srsDimension="2" count="5">{Square}</g:posList></g:LinearRing></g:exterior></g:PolygonPatch></g:patches></g:Surface>
        </g:surfaceMember></g:MultiSurface><a:referencePoint><g:Point {Utm}><g:pos>500010 4200010</g:pos></g:Point></a:referencePoint>
        """, 6000)]
    [InlineData("""
        <g:LineString srsName="urn:adv:crs:ETRS89_UTM32" srsDimension="3"><g:posList>500000 5500000 9 500080 5500000 9 500000 5500060 9
        500000 5500000 9</g:posList></g:LineString>
        """, 2400)]
    [InlineData("""
        <g:Polygon srsName="EPSG:25830"><g:outerBoundaryIs><g:LinearRing><g:coordinates decimal="," cs=" " ts=";">500000,0 4200000;500080,0
         4200000;500000 4200060</g:coordinates></g:LinearRing></g:outerBoundaryIs></g:Polygon>
        """, 2400)]
    [InlineData($"""
        <g:Polygon {Utm}><g:exterior><g:Ring><g:curveMember><g:Curve><g:segments><g:Arc><g:pos>500050 4200000</g:pos>
        <g:pos>500030 4200040</g:pos><g:pos>499950 4200000</g:pos></g:Arc><g:LineStringSegment><g:posList>499950 4200000 500050 4200000
        </g:posList></g:LineStringSegment></g:segments></g:Curve></g:curveMember></g:Ring></g:exterior></g:Polygon>
        """, 1250 * Math.PI)]
    [InlineData($"""
        <g:Curve {Utm}><g:segments><g:Circle><g:posList>500050 4200000 500030 4200040 500000 4200050</g:posList>
        </g:Circle></g:segments></g:Curve>
        """, 2500 * Math.PI)]
    public void A_cadastres_parcel_has_its_area(string shape, double gridAreaM2)
    {
        var loaded = Load($"outline: {Inline("parcel.xml", Gml(shape))}, feature: 14900A001");
        Assert.Equal(gridAreaM2 / (0.9996 * 0.9996), loaded.Field().AreaM2, 5e-4 * gridAreaM2);
        Assert.Equal(loaded.Field().AreaM2, loaded.Reopened().Field().AreaM2);
    }

    // Poland's grid has north first. The place is by gdaltransform.
    [Fact]
    public void A_grid_whose_first_axis_is_north_is_turned_round() => Assert.InRange(Load("outline: " + Inline("a.gml", Gml(
        "<g:LineString srsName=\"urn:ogc:def:crs:EPSG::2180\">"
        + "<g:posList>450000 630000 450000 630080 450060 630000 450000 630000</g:posList></g:LineString>")))
        .Field().Anchor!.ChordM(new(20.890136045, 51.901096600)), 0, 0.01);

    [Theory]
    [InlineData($"<g:LineString><g:posList>{Square}</g:posList></g:LineString>", "names no coordinate system")]
    [InlineData($"<g:LineString srsName=\"EPSG:27200\"><g:posList>{Square}</g:posList></g:LineString>",
        "\"EPSG:27200\", which dripopt cannot use")]
    [InlineData($"<g:LineString {Utm}><g:posList>{Square} 7</g:posList></g:LineString>", "not two or three numbers to a point")]
    [InlineData($"<g:Curve {Utm}><g:segments><g:Clothoid/></g:segments></g:Curve>", "a curve of the kind Clothoid")]
    [InlineData("<g:Ring><g:curveMember xmlns:x=\"http://www.w3.org/1999/xlink\" x:href=\"#c1\"/></g:Ring>", "links to a shape")]
    public void GML_that_cannot_be_read_rightly_is_refused(string shape, string cause) =>
        Assert.Contains(cause, Error($"outline: {Inline("a.gml", Gml(shape))}"));

    [Fact]
    public void A_GeoPackage_is_only_read_and_one_with_edits_outside_it_is_refused()
    {
        using var scratch = new Scratch();
        byte[] bytes = File.ReadAllBytes(Data("Faults/geopackage/field.gpkg"));

        // As QGIS leaves it, asking for a write-ahead log.
        (bytes[18], bytes[19]) = (2, 2);
        File.WriteAllBytes(scratch.PathOf("a.gpkg"), bytes);
        Assert.Single(Load($"outline: {Quoted(scratch.PathOf("a.gpkg"))}").Field().Parts);
        Assert.Equal(bytes, File.ReadAllBytes(Assert.Single(Directory.GetFiles(scratch.Folder))));
        scratch.Write("a.gpkg-wal", "edits");
        Assert.Contains("is open in another program", Error($"outline: {Quoted(scratch.PathOf("a.gpkg"))}"));
    }

    [Fact]
    public async Task The_service_takes_a_GeoPackage()
    {
        await using var service = await TestService.StartAsync();
        string upload = Convert.ToBase64String(File.ReadAllBytes(Data("Faults/geopackage/field.gpkg")));
        string text = Text($"outline: {{fileName: field.gpkg, base64: \"{upload}\"}}", "{x: 500000 m, y: 4200000 m}");
        var design = await TestService.BodyOf(await service.PostAsync("/api/v1/designs",
            text.Replace(Quoted(Repository.PathOf("cases/pipes-metric.csv")), "built-in/pipes-metric.csv")));
        Assert.Equal(2.2468, (double)design["fields"]![0]!["areaHa"]!, 1e-3);
    }

    [Theory]
    [InlineData("a.dwg", "AC1032\0\0\0", "is an AutoCAD DWG drawing, which dripopt does not read. Save it from the CAD program as a text")]
    [InlineData("a.dxf", "AutoCAD Binary DXF\r\n\u001a\0", "is a binary DXF drawing")]
    [InlineData("a.xml", "<?xml version=\"1.0\"?><LandXML xmlns=\"\">", "is a LandXML file")]
    [InlineData("a.gpx", "<?xml version=\"1.0\"?><gpx version=\"1.1\">", "is a GPX file")]
    [InlineData("a.json", "{\"type\":\"Topology\"}", "is a TopoJSON file")]
    [InlineData("a.laz", "LASF\0\0\u0001", "is a lidar point cloud")]
    [InlineData("a.pdf", "%PDF-1.7", "is a PDF document")]
    [InlineData("N36W121.hgt", "\0d\0e", "is an SRTM")]
    [InlineData("a.dbf", "\u0003", "Name the .shp beside it")]
    public void A_sound_file_of_another_kind_is_named_for_what_it_is(string name, string start, string words)
    {
        Assert.Contains(words, Error($"outline: {Inline(name, start)}"));
        Assert.Contains(words, Error($"outline: field.kml, terrain: {Inline(name, start)}"));
    }

    [Theory]
    [InlineData("a.geojson", """
        {"type": "Feature", "properties": {"Pipe": "PVC 63", "layer": "Mains"},
        "geometry": {"type": "LineString", "coordinates": [[1, 1], [1, 2]]}}
        """)]
    [InlineData("a.kml", """
        <kml><Folder><name>Mains</name><Placemark><ExtendedData><Data name="Pipe"><value>PVC 63</value></Data></ExtendedData>
        <LineString><coordinates>1,1 1,2</coordinates></LineString></Placemark></Folder><Placemark/></kml>
        """)]
    [InlineData("a.gml", """
        <Mains xmlns:g="http://www.opengis.net/gml"><Pipe>PVC 63</Pipe>
        <g:LineString srsName="EPSG:4326"><g:coordinates>1,1 1,2</g:coordinates></g:LineString></Mains>
        """)]
    public void A_line_has_its_attributes_and_its_layer(string name, string text)
    {
        var line = Assert.Single(OutlineFile.Read(InputFile.FromText(name, text), layer: "mains").Features);
        Assert.Equal(("PVC 63", "Mains"), (line.Properties["pipe"], line.Properties["LAYER"]));
        Assert.Equal([new(1, 1), new PlanPoint(1, 2)], Assert.Single(line.Lines));
    }

    [Theory]
    [InlineData("shapes", "50,000 shapes")]
    [InlineData("arcs", "500,000 points")]
    [InlineData("blocks", "with its blocks written out")]
    [InlineData("tags", "500,000 XML tags")]
    [InlineData("list", "an element of more than 2 MB")]
    [InlineData("depth", "more than 64 deep")]
    public void A_file_past_a_limit_is_refused(string kind, string limit)
    {
        static string Times(int count, string text) => new StringBuilder().Insert(0, text, count).ToString();
        var file = kind switch
        {
            "shapes" => Drawings.File(Times(50_001, "0 POINT ")),
            "arcs" => Drawings.File(Times(4200, "0 CIRCLE 40 9 ")),
            "blocks" => Drawings.File("0 INSERT 2 B9", blocks: string.Concat(Enumerable.Range(1, 9).Select(level =>
                $"0 BLOCK 2 B{level} {Times(10, $"0 INSERT 2 B{level - 1} ")} 0 ENDBLK "))),
            "tags" => InputFile.FromText("a.gml", Gml(Times(500_000, "<a/>"))),
            "list" => InputFile.FromText("a.gml", Gml($"<g:posList>{Times(1_100_000, "1 ")}</g:posList>")),
            _ => InputFile.FromText("a.gml", Gml(Times(100, "<a>"))),
        };
        Assert.Contains(limit, Assert.Throws<InputException>(() => Outline.Of(file)).Message);
    }

    private static string Gml(string shape) => $"""
        <?xml version="1.0" encoding="ISO-8859-1"?>
        <FeatureCollection xmlns="urn:wfs" xmlns:g="http://www.opengis.net/gml/3.2" xmlns:a="urn:cadastre"><member><a:CadastralParcel>
        <a:nationalCadastralReference>14900A001</a:nationalCadastralReference><a:geometry>{shape}</a:geometry>
        </a:CadastralParcel></member></FeatureCollection>
        """;
}
