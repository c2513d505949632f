using System.Text.Json;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Host.Tests.Input;
using Json.Schema;

namespace DripOpt.Host.Tests.Cases;

public class SchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(KeySchema.Of(CaseReader.Keys, "case").ToJsonString());

    public static TheoryData<string> Cases =>
        [.. Directory.GetFiles(Repository.PathOf("cases"), "*.yaml").Select(path => Path.GetFileName(path))];

    [Fact]
    public async Task The_committed_schema_is_the_one_that_the_command_prints() =>
        Generated.AssertCurrent("schema/case.schema.json", null, (await Cli.RunAsync("schema")).Out);

    [Fact]
    public void The_manual_lists_every_key_column_and_unit()
    {
        Generated.AssertCurrent("docs/case-file.md", "keys", Generated.Reference(CaseReader.Keys));
        Generated.AssertCurrent("docs/case-file.md", "units", "| quantity | units |\n|---|---|\n" + string.Concat(CaseReader.Keys.Keys
            .Concat(PipeList.Columns).OfType<NumberKey>().Select(key => key.Dimension).Where(dimension => dimension.NeedsUnit)
            .DistinctBy(dimension => dimension.Name)
            .Select(dimension => $"| {dimension.Name} | {string.Join(", ", dimension.Symbols)} |\n")));
        foreach (var list in CatalogSection.Keys.Cast<FileKey>())
            Generated.AssertCurrent("docs/price-lists.md", list.Path, Generated.Columns(list.Columns));
        Generated.AssertCurrent("docs/files.md", "site", Generated.Columns(SiteSection.Lanes.Columns));
    }

    [Fact]
    public void The_manual_lists_every_crop_and_soil()
    {
        Generated.AssertCurrent("docs/crops.md", "crops",
            "| crop | Kc | root depth (m) | allowed depletion (%) |\n|---|---|---|---|\n"
            + string.Concat(Fao56.Crops.Select(crop => FormattableString.Invariant(
                $"| {crop.Name} | {crop.CropCoefficient:0.00} | {crop.RootDepthM:0.0} | {100 * crop.AllowedDepletion:0} |\n"))));
        Generated.AssertCurrent("docs/crops.md", "soils", "| soil | field capacity (%) | wilting point (%) |\n|---|---|---|\n"
            + string.Concat(Fao56.Soils.Select(soil => FormattableString.Invariant(
                $"| {soil.Name} | {100 * soil.FieldCapacity:0.#} | {100 * soil.WiltingPoint:0.#} |\n"))));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_example_case_reads_and_meets_the_schema_as_typed_and_as_saved(string name)
    {
        string path = Repository.PathOf($"cases/{name}");
        Assert.True(IsValid(Document.Parse(FileSource.Read(path))));
        Assert.True(IsValid(CaseReader.ReadFile(path).Portable));
    }

    [Theory]
    [InlineData("437 m", "437")]
    [InlineData("  length:", "  lenght:")]
    [InlineData("  availableFlow: 60 m3/h\n", "")]
    [InlineData("currency: EUR", "rules: paper")]
    [InlineData("0.46", "4.6")]
    public void The_schema_refuses_the_usual_slips(string old, string wrong) =>
        Assert.False(IsValid(Document.Parse(InputFile.FromText("case.yaml", Samples.Vineyard.Edit(old, wrong)))));

    private static bool IsValid(MapNode tree) => Schema.Evaluate(JsonElement.Parse(JsonText.Write(tree.WriteTo).Span)).IsValid;
}
