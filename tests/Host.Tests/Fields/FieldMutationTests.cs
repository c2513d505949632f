using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Host.Tests.Input;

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
    public Task Terrain_survives_damage(string name) => Survives(name, file =>
        TerrainFile.Read(file, new(Plot.Frame, Plot.Field.Parts, default), _ => { }));

    private static Task Survives(string name, Action<InputFile> read)
    {
        var original = FileSource.Read(FieldCases.Data(name));
        return Mutations.SurvivesAsync(name, original.Bytes.ToArray(), file =>
            read(new(name, file.Bytes) { FindCompanion = original.Companion }), Mutants);
    }
}
