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

    public static string Inline(string name, string text) => JsonSerializer.Serialize(new { fileName = name, text });

    /// <param name="field">The keys of the field section, on one line.</param>
    public static string Text(string field, string? location = null) =>
        Regex.Replace(Regex.Replace(Hillside, @"field:\n(  .*\n)+", _ => $"field: {{{field}}}\n"), "  location: .*\n",
            location is null ? "" : $"  location: {location}\n")
            .Replace("pipes-metric.csv", JsonSerializer.Serialize(Repository.PathOf("cases/pipes-metric.csv")));

    /// <summary>It may name the files in the data folder.</summary>
    public static LoadedCase Load(string field, string? location = null) =>
        CaseReader.Read("case", Document.Parse(InputFile.FromText("case", Text(field, location))), FileSource.Beside(Data("case")));

    public static OutlineField Field(this LoadedCase loaded) => (OutlineField)loaded.Farm.Field;

    public static string Error(string field, string? location = null) =>
        Assert.Throws<InputException>(() => Load(field, location)).Message;

    /// <summary>As it is read from a saved design, with no file to open.</summary>
    public static LoadedCase Reopened(this LoadedCase loaded)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
            loaded.Portable.WriteTo(json);
        return CaseReader.Read(new InputFile("saved.json", bytes.ToArray()));
    }
}
