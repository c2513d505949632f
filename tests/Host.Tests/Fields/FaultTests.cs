using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using static DripOpt.Host.Tests.Fields.FieldCases;

namespace DripOpt.Host.Tests.Fields;

/// <summary>Files that were once misread or refused. Beside most is the same farm in a form that never was.</summary>
public class FaultTests
{
    private const string Hillside = "{longitude: -7.7109, latitude: 38.4030}";

    [Theory]
    [InlineData("geotiff-scalez", "{longitude: -120.5, latitude: 37.2}", "dem.tif", 0.06)] // Stored in whole decimetres.
    [InlineData("asc-vertcs-feet", "{longitude: -120.5, latitude: 37.2}", "dem.asc", 0.01)]
    [InlineData("geotiff-old-datum-degrees", "{longitude: -4, latitude: 38}", "dem.tif", 0.05)]
    public void Terrain_gives_the_same_ground_as_its_plain_twin(string fault, string source, string terrain, double toleranceM)
    {
        var loaded = Farm(fault, "field.geojson", terrain, source);
        AssertSameGround(Farm(fault, "field.geojson", "right.tif", source), loaded, toleranceM);
        AssertSays("", loaded);
    }

    [Theory]
    [InlineData("case.tif", "")]
    [InlineData("nocrop.tif", "")]
    [InlineData("zeros.tif", "cells of 0 are taken as having no data")]
    public void Terrain_clipped_to_the_field_gives_the_ground_to_its_boundary(string terrain, string says)
    {
        var loaded = Farm("clipped-dem", "hillside.geojson", terrain, Hillside);
        AssertSameGround(Farm("clipped-dem", "hillside.geojson", "right.tif", Hillside), loaded, 0.15);
        AssertSays(says, loaded);
    }

    [Fact]
    public void A_grid_in_feet_is_asked_for_the_unit_of_its_heights()
    {
        LoadedCase Read(string terrain, string site, int format) => Farm("dem-in-feet", "field.geojson", terrain, null, site, format);
        Assert.Contains("Set site.heightUnit", Assert.Throws<InputException>(() => Read("ground.tif", "", 2)).Message);
        AssertSays("Set site.heightUnit", Read("ground.tif", "", 1));
        AssertSameGround(Read("ground-metres.tif", "heightUnit: m", 2), Read("ground.tif", "heightUnit: ft", 2), 0.002);
    }

    [Theory]
    [InlineData("greek-grid-datum")]
    [InlineData("lcc-1sp-prj")]
    public void A_national_grid_on_its_own_datum_lands_where_its_twin_in_degrees_is(string fault)
    {
        var (right, read) = (Load($"outline: Faults/{fault}/field.geojson").Field(), Load($"outline: Faults/{fault}/field.shp").Field());
        Assert.All(read.Parts[0].Shell.Select(at => right.Anchor!.FromMap(read.Anchor!.ToMap(at))),
            corner => Assert.InRange(right.Parts[0].Shell.Min(corner.DistanceM), 0, 0.05));
    }

    // The grid rises 0.1 m in each cell of 20 m to the east, and gdallocationinfo reads 610.2 m in the cell of the first corner.
    [Fact]
    public void UTM_that_is_stated_by_its_keys_is_placed()
    {
        var ground = Farm("dem-utm-no-epsg", "field.geojson", "ground.tif", null).Field().Terrain;
        Assert.Equal(610.2, ground.ElevationM(default), 0.06);
        Assert.Equal(0.5, ground.ElevationM(new(110, 50)) - ground.ElevationM(new(10, 50)), 0.01);
    }

    // By ogr2ogr. The polygon has 22,450 m2 on a grid whose scale is 0.9996.
    [Theory]
    [InlineData("geopackage/field.gpkg")]
    [InlineData("gml/field.gml")]
    public void A_polygon_in_UTM_has_its_place_and_its_area(string file)
    {
        var field = Load($"outline: Faults/{file}").Field();
        Assert.InRange(field.Anchor!.ChordM(new(-3, 37.9475895728)), 0, 0.01);
        Assert.Equal(22_450 / (0.9996 * 0.9996), field.AreaM2, 0.5);
    }

    [Fact]
    public void Contours_are_terrain()
    {
        var ground = Load("outline: [[x (m), y (m)], [0, 0], [200, 0], [190, 120], [0, 110]], terrain: Faults/dxf-contours/contours.dxf")
            .Field().Terrain;
        Assert.All((PlanPoint[])[new(0, 0), new(200, 0), new(190, 120), new(55, 31)],
            at => Assert.Equal(100.2 + at.XM / 100, ground.ElevationM(at), 0.002));
    }

    [Fact]
    public void A_block_is_chosen_by_its_name() => Assert.Equal(
        new MapAnchor(139.016, -34.5), Load("outline: Faults/feature-by-name/farm.kml, feature: Block K").Field().Anchor);

    private static LoadedCase Farm(string fault, string outline, string terrain, string? source, string site = "", int format = 1) =>
        Load($"outline: Faults/{fault}/{outline}, terrain: Faults/{fault}/{terrain}", source, site, format);

    private static void AssertSameGround(LoadedCase right, LoadedCase read, double toleranceM)
    {
        var (field, ground) = (right.Field(), (GridTerrain)right.Field().Terrain);
        var points = new Host.Fields.GroundRelief(ground, field.Parts).Nodes.Concat(field.Parts[0].Shell);
        Assert.InRange(points.Max(at => Math.Abs(ground.ElevationM(at) - read.Field().Terrain.ElevationM(at))), 0, toleranceM);
    }
}
