using System.Text;
using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Host.Tests.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Tests.Fields;

/// <summary>A damaged file is read or refused; it never crashes or hangs.</summary>
public class FieldMutationTests
{
    private const int Mutants = 200;

    // A small plot keeps the survey quick.
    private static readonly Outline Plot =
        Outline.Of(InputFile.FromText("plot.csv", "lon,lat\n-120.4,36.9\n-120.39992,36.9\n-120.4,36.90007"));

    [Theory]
    [InlineData("utm.geojson")]
    [InlineData("field.kml")]
    [InlineData("field.kmz")]
    [InlineData("feet.shp")]
    [InlineData("feet.zip")]
    [InlineData("Gdal/gml2-short-4326.gml")]
    [InlineData("Gdal/gml3.2-ogc_urn-4326.gml")]
    [InlineData("Faults/geopackage/field.gpkg")]
    public Task An_outline_survives_damage(string name) => Survives(name, file => Outline.Of(file));

    [Fact]
    public Task A_projection_survives_damage() => Survives("feet.prj", prj =>
        Outline.Of(new("feet.shp", File.ReadAllBytes(FieldCases.Data("feet.shp"))) { FindCompanion = _ => prj }));

    [Theory]
    [InlineData("utm.tif")]
    [InlineData("tiled.tif")]
    [InlineData("degrees.tif")]
    [InlineData("feet.tif")]
    [InlineData("utm.asc")]
    [InlineData("Gdal/own-grid.tif")]
    [InlineData("Gdal/clip-mask-yes-10.tif")]
    [InlineData("Gdal/clip-alpha-10.tif")]
    [InlineData("Gdal/lines-z.shp")]
    public Task Terrain_survives_damage(string name) => Survives(name, file =>
        TerrainFile.Read(file, new(Plot.Frame, Plot.Field.Parts, default), _ => { }));

    [Fact]
    public Task A_grids_notes_survive_damage() => Survives("Gdal/baseline.tif.aux.xml", notes => TerrainFile.Read(
        new("baseline.tif",
            File.ReadAllBytes(FieldCases.Data("Gdal/baseline.tif")))
        { FindCompanion = ending => ending == ".tif.aux.xml" ? notes : null },
        new(Plot.Frame, Plot.Field.Parts, default), _ => { }));

    [Theory]
    [InlineData("wkt1")]
    [InlineData("wkt2")]
    public Task A_definition_survives_damage(string dialect) => Mutations.SurvivesAsync("a.prj", Encoding.UTF8.GetBytes(
        File.ReadLines(FieldCases.Data("Gdal/systems.tsv")).First(line => line.Contains($"\t{dialect}\t")).Split('\t')[^1]),
        prj => _ = Projection.FromFile(prj).Near(new PlanPoint(6e6, 2e6)).Warning, Mutants);

    // Most of a GeoPackage is empty pages, so its geometry is damaged by itself too.
    [Fact]
    public Task A_geometry_survives_damage()
    {
        using var database = new SqliteFile(Zip.Expand(FileSource.Read(FieldCases.Data("Gdal/curved.gpkg.zip")))[0]);
        byte[] blob = database.Rows("select geom from fields").Select(row => row.Bytes(0)).First();
        return Mutations.SurvivesAsync("shape.wkb", blob, file =>
        {
            if (Record.Exception(() => GeoPackageOutlines.AddGeometry(file.Bytes.ToArray(), new(file))) is { } fault)
                throw fault is InvalidDataException ? file.Error(null, "is damaged.") : fault;
        });
    }

    [Fact]
    public Task A_drawing_survives_damage() => Mutations.SurvivesAsync("site.dxf", Drawings.File($"""
        {Drawings.Plot} 42 0.3 0 TEXT 10 9 20 9 1 Top 0 INSERT 2 B 8 YARD 10 5 20 5 41 2 50 30 0 LINE 8 A 10 -9 20 0 11 9 21 0
        0 ARC 8 A 40 9 50 0 51 180 0 ELLIPSE 8 B 11 9 40 0.5 42 3 0 HATCH 8 C 92 1 72 1 10 -5 20 0 72 2 40 5 51 180 73 1 97 0
        {Drawings.Contour(-5, 50)} {Drawings.Contour(4, 51)}
        0 POLYLINE 8 CONTOURS 70 8 0 VERTEX 10 9 20 -9 30 51.5 0 VERTEX 10 9 20 30 30 52 0 SEQEND
        0 SPLINE 8 CONTOURS 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 12 20 -9 30 53 10 16 20 9 30 53 10 12 20 30 30 53
        0 POINT 8 D 10 1 20 1 30 50.7
        """, blocks: "0 BLOCK 2 B 10 1 20 1 0 CIRCLE 8 0 10 2 20 2 40 3 230 -1 0 ENDBLK").Bytes.ToArray(), file =>
    {
        var land = Outline.Of(InputFile.FromText("plot.csv", "x (m),y (m)\n0,0\n8,0\n0,8"));
        SiteFiles.KeepOut(file, land.Frame, _ => { }, "FIELD, YARD, A, C");
        SiteFiles.Lanes(file, land.Frame, _ => { }, "B");
        TerrainFile.Read(file, new(land.Frame, land.Field.Parts, default), _ => { });
    }, Mutants);

    private static Task Survives(string name, Action<InputFile> read)
    {
        var original = FileSource.Read(FieldCases.Data(name));
        return Mutations.SurvivesAsync(name, original.Bytes.ToArray(), file =>
            read(new(name, file.Bytes) { FindCompanion = original.Companion }), Mutants);
    }
}
