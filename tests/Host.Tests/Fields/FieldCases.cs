using System.Text.Json;
using System.Text.RegularExpressions;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Tests.Fields;

/// <summary>The hillside's case on other land.</summary>
internal static class FieldCases
{
    private static readonly string Hillside = File.ReadAllText(Repository.PathOf("cases/hillside.yaml"));

    public static string Data(string name) => Repository.PathOf($"tests/Host.Tests/Fields/Data/{name}");

    /// <summary>What the scripts in the data folder wrote. DRIPOPT_GDAL names a folder in which they have just written more.</summary>
    public static string FromGdal(string name) => Path.Combine(Environment.GetEnvironmentVariable("DRIPOPT_GDAL") ?? Data("Gdal"), name);

    public static string Inline(string name, string text) => JsonSerializer.Serialize(new { fileName = name, text });

    /// <param name="field">The keys of the field section, on one line.</param>
    public static string Text(string field, string? location = null) =>
        Regex.Replace(Regex.Replace(Hillside, @"field:\n(  .*\n)+", _ => $"field: {{{field}}}\n"), "  location: .*\n",
            location is null ? "" : $"  location: {location}\n")
            .Replace("pipes-metric.csv", JsonSerializer.Serialize(Repository.PathOf("cases/pipes-metric.csv")));

    /// <summary>It may name the files in the data folder.</summary>
    /// <param name="site">The keys of the site section, on one line.</param>
    public static LoadedCase Load(string field, string? location = null, string site = "", int format = 1)
    {
        string text = Text(field, location).Replace("format: 1", $"format: {format}") + (site.Length > 0 ? $"site: {{{site}}}\n" : "");
        return CaseReader.Read("case", Document.Parse(InputFile.FromText("case", text)), FileSource.Beside(Data("case")));
    }

    public static string Quoted(string text) => JsonSerializer.Serialize(text);

    /// <summary>That some warning has these words; or, for none, that there is no warning.</summary>
    public static void AssertSays(string words, LoadedCase loaded)
    {
        string said = string.Join('\n', loaded.Warnings);
        Assert.True(words.Length == 0 ? said.Length == 0 : said.Contains(words), $"Expected \"{words}\", but it says: {said}");
    }

    public static OutlineField Field(this LoadedCase loaded) => (OutlineField)loaded.Farm.Field;

    public static string Error(string field, string? location = null, string site = "") =>
        Assert.Throws<InputException>(() => Load(field, location, site)).Message;

    /// <summary>As it is read from a saved design, with no file to open.</summary>
    public static LoadedCase Reopened(this LoadedCase loaded)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
            loaded.Portable.WriteTo(json);
        return CaseReader.Read(new InputFile("saved.json", bytes.ToArray()));
    }
}
