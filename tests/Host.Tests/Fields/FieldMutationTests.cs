using DripOpt.Host.Fields;
using DripOpt.Host.Input;

namespace DripOpt.Host.Tests.Fields;

/// <summary>A damaged file is read or refused; it never crashes or hangs.</summary>
public class FieldMutationTests
{
    private const int Mutants = 200;

    // A small plot keeps the survey quick.
    private static readonly Outline Plot = OutlineOf(InputFile.FromText("plot.csv", "lon,lat\n-120.4,36.9\n-120.39992,36.9\n-120.4,36.90007"));

    [Theory]
    [InlineData("utm.geojson")]
    [InlineData("field.kml")]
    [InlineData("field.kmz")]
    [InlineData("feet.shp")]
    [InlineData("feet.zip")]
    public void An_outline_survives_damage(string name) => Survives(name, file => OutlineOf(file));

    [Fact]
    public void A_projection_survives_damage() => Survives("feet.prj", prj =>
        OutlineOf(new("feet.shp", File.ReadAllBytes(FieldCases.Data("feet.shp"))) { FindCompanion = _ => prj }));

    [Theory]
    [InlineData("utm.tif")]
    [InlineData("tiled.tif")]
    [InlineData("degrees.tif")]
    [InlineData("feet.tif")]
    [InlineData("utm.asc")]
    public void Terrain_survives_damage(string name) => Survives(name, file => TerrainFile.Read(file, Plot, default, _ => { }));

    private static Outline OutlineOf(InputFile file) => Outline.Of(file, OutlineFile.Read(file), null);

    private static void Survives(string name, Action<InputFile> read)
    {
        var original = FileSource.Read(FieldCases.Data(name));
        read(original);
        var random = new Random(name.Length);
        int refused = 0;
        for (int i = 0; i < Mutants; i++)
        {
            var mutant = new InputFile(name, Mutate([.. original.Bytes.Span], random)) { FindCompanion = original.Companion };
            var error = Record.Exception(() => read(mutant));
            Assert.True(error is null or InputException, $"Mutant {i}: {error}");
            refused += error is null ? 0 : 1;
        }
        Assert.InRange(refused, 1, Mutants);
    }

    // Half of the changes fall near the start, where the headers are.
    private static byte[] Mutate(List<byte> bytes, Random random)
    {
        for (int changes = random.Next(1, 4); changes > 0 && bytes.Count > 0; changes--)
        {
            int at = random.Next(random.Next(2) == 0 ? bytes.Count : Math.Min(bytes.Count, 300)), length = Math.Min(random.Next(1, 30), bytes.Count - at);
            switch (random.Next(8))
            {
                case 0:
                    bytes.RemoveRange(at, random.Next(4) == 0 ? bytes.Count - at : length);
                    break;
                case 1:
                    bytes.InsertRange(at, bytes.GetRange(at, length));
                    break;
                case 2 or 3 or 4:
                    bytes[at] = "0199e-.,[]<\"\0\u007f"u8[random.Next(14)];
                    break;
                default:
                    bytes[at] = (byte)random.Next(256);
                    break;
            }
        }
        return [.. bytes];
    }
}
