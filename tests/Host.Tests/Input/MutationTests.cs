using System.Text;
using DripOpt.Host.Cases;
using DripOpt.Host.Designs;
using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using static DripOpt.Host.Tests.Input.Samples;

namespace DripOpt.Host.Tests.Input;

public class MutationTests
{
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("DRIPOPT_MUTATIONS") ?? "400");

    [Fact]
    public Task A_YAML_case() => Mutations.SurvivesAsync("case.yaml", Encoding.UTF8.GetBytes(Vineyard), ReadCase, Rounds);

    [Fact]
    public Task A_case_with_its_lists_as_text() => Mutations.SurvivesAsync("lists.yaml", Encoding.UTF8.GetBytes(Catalogued), ReadCase, Rounds);

    [Fact]
    public Task A_JSON_case_with_its_lists_as_rows() =>
        Mutations.SurvivesAsync("case.json", Encoding.UTF8.GetBytes(CaseReader.ReadText(Catalogued).PortableJson()), ReadCase, Rounds);

    [Fact]
    public Task A_price_list_in_UTF16() =>
        Mutations.SurvivesAsync("pipes.csv", Encoding.Unicode.GetBytes(Pipes.Replace(',', ';')), file => TableTests.Read(file), Rounds);

    [Fact]
    public Task A_workbook() => Mutations.SurvivesAsync("pipes.xlsx", Zipped(WorkbookParts()), file => TableTests.Read(file), Rounds);

    [Fact]
    public Task A_sheet_inside_a_workbook()
    {
        var parts = WorkbookParts();
        var sheet = parts.Single(part => part.Name.EndsWith("sheet2.xml", StringComparison.Ordinal));
        return Mutations.SurvivesAsync("sheet.xml", sheet.Bytes, file => TableTests.Read(
            new("pipes.xlsx", Zipped(parts.Select(part => part == sheet ? (part.Name, file.Bytes.ToArray()) : part)))), Rounds);
    }

    [Theory]
    [InlineData("continuous.json")]
    [InlineData("catalog.json")]
    public Task A_design(string name) =>
        Mutations.SurvivesAsync(name, File.ReadAllBytes(Designs.FormatOneTests.PathOf(name)), file => DesignFile.Read(file), Rounds);

    // Whatever the reader takes, the designer must take too, and its portable copy must open.
    private static void ReadCase(InputFile file)
    {
        var loaded = CaseReader.Read(file);
        CaseRules.ThrowIfInvalid(loaded.Farm);
        Assert.Null(Record.Exception(() => CaseReader.ReadText(loaded.PortableJson())));
    }

    // Without the parts that hold the time of saving, so that the sample is the same on every run.
    private static List<(string Name, byte[] Bytes)> WorkbookParts() =>
    [
        .. Zip.Expand(new("a.xlsx", TableTests.Xlsx(_ => { }))).Where(part => part.Name.StartsWith("xl/", StringComparison.Ordinal))
            .Where(part => !part.Name.Contains("theme", StringComparison.Ordinal)).Select(part => (part.Name, part.Bytes.ToArray())),
    ];
}
