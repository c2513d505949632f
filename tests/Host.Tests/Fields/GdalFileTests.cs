using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;
using static DripOpt.Host.Tests.Fields.FieldCases;

namespace DripOpt.Host.Tests.Fields;

/// <summary>One farm, as GDAL wrote it in many kinds of file. Data/make_files.py says what each should give.</summary>
public class GdalFileTests
{
    private const string Source = "{longitude: -120.4, latitude: 36.9}";

    public static IEnumerable<TheoryDataRow<string, string, string, string>> Listed(string kind) =>
        File.ReadLines(FromGdal("files.tsv")).Select(line => line.Split('\t')).Where(cells => cells[0] == kind)
            .Select(cells => new TheoryDataRow<string, string, string, string>(cells[1], cells[2], cells[3], cells[4]));

    [Theory]
    [MemberData(nameof(Listed), "outline")]
    public void An_outline_gives_the_land_and_reopens_to_the_same(string file, string field, string site, string says)
    {
        var loaded = Outline(file, field, site);
        OutlineFileTests.AssertDrawn(loaded.Field(), toleranceM: 0.02);
        Assert.InRange(loaded.Farm.Water.Location.DistanceM(default), 0, 0.02);
        AssertSays(says, loaded);
        Assert.True(loaded.Reopened().Field().Parts.ToShape().EqualsExact(loaded.Field().Parts.ToShape()));
        Assert.Equal(loaded.Field().Anchor, loaded.Reopened().Field().Anchor);
    }

    // The surface twists by 0.04 m across a square of 40 m, which triangles cannot follow. Beyond the last contour, only the
    // interval of 0.5 m is known.
    [Theory]
    [MemberData(nameof(Listed), "terrain")]
    public void Terrain_gives_the_ground_and_reopens_to_the_same(string file, string field, string site, string says)
    {
        var loaded = Terrain(file, field, site);
        var ground = (GridTerrain)loaded.Field().Terrain;
        double toleranceM = file == "cut.zip" ? 0.25 : file.EndsWith(".tif") && !file.StartsWith("clip") ? 0.01 : 0.05;
        Assert.All(loaded.Field().Parts.SelectMany(FieldShapes.Edges).SelectMany(edge => new[] { edge.At(0), edge.At(0.3) })
            .Append(new(90, 70)),
            at => Assert.Equal(100 + 0.03 * at.XM - 0.02 * at.YM + at.XM * at.YM / 10_000, ground.ElevationM(at), toleranceM));
        AssertSays(says, loaded);
        Assert.Equal(ground.ElevationsM, ((GridTerrain)loaded.Reopened().Field().Terrain).ElevationsM);
    }

    [Theory]
    [MemberData(nameof(Listed), "refused outline")]
    public void An_outline_that_cannot_be_read_is_refused_with_its_cure(string file, string field, string site, string says) =>
        Assert.Contains(says, Assert.Throws<InputException>(() => Outline(file, field, site)).Message);

    [Theory]
    [MemberData(nameof(Listed), "refused terrain")]
    public void Terrain_that_cannot_be_read_is_refused_with_its_cure(string file, string field, string site, string says) =>
        Assert.Contains(says, Assert.Throws<InputException>(() => Terrain(file, field, site)).Message);

    private static LoadedCase Outline(string file, string field, string site) =>
        Load($"outline: {Quoted(FromGdal(file))}, {field}", Source, site, format: 2);

    private static LoadedCase Terrain(string file, string field, string site) =>
        Load($"outline: field.geojson, terrain: {Quoted(FromGdal(file))}, {field}", Source, site, format: 2);
}
