using System.Text;
using DripOpt.Host.Cases;
using DripOpt.Host.Designs;
using DripOpt.Host.Fields;
using DripOpt.Host.Input;
using DripOpt.Host.Laterals;
using DripOpt.Host.Studies;
using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using static DripOpt.Host.Tests.Input.Samples;

namespace DripOpt.Host.Tests.Input;

public class MutationTests
{
    [Fact]
    public Task A_YAML_case() => Mutations.SurvivesAsync("case.yaml", Encoding.UTF8.GetBytes(Vineyard), ReadCase);

    [Fact]
    public Task A_case_with_its_lists_as_text() => Mutations.SurvivesAsync("lists.yaml", Encoding.UTF8.GetBytes(Catalogued), ReadCase);

    [Fact]
    public Task A_JSON_case_with_its_lists_as_rows() =>
        Mutations.SurvivesAsync("case.json", Encoding.UTF8.GetBytes(CaseReader.ReadText(Catalogued).PortableJson()), ReadCase);

    [Fact]
    public Task A_case_of_several_fields() =>
        Mutations.SurvivesAsync("farm.yaml", Encoding.UTF8.GetBytes(Cases.WholeFarms.Everything), ReadCase, 300);

    [Fact]
    public Task A_case_to_upgrade() => Mutations.SurvivesAsync("old.yaml", Encoding.UTF8.GetBytes(Vineyard), file =>
    {
        if (CaseReader.Read(file).Format == 1)
            Assert.Null(Record.Exception(() => Assert.Equal(2,
                CaseReader.ReadText(CaseUpgrade.Text(file, Document.Parse(file)), file.Name).Format)));
    }, 200);

    [Fact]
    public Task Keep_outs() => Mutations.SurvivesAsync("yards.csv",
        "name,x (m),y (m)\nyard,0,0\nyard,20,0\nyard,20,30\npond,50,20\npond,70,20\npond,60,40\n"u8.ToArray(),
        file => SiteFiles.KeepOut(file, FarmFrame.At(default, null), _ => { }), 200);

    [Fact]
    public Task Lanes() => Mutations.SurvivesAsync("lanes.geojson",
        """{"type":"MultiLineString","coordinates":[[[10,45],[10.001,45]],[[10.001,45],[10.001,45.002]]]}"""u8.ToArray(),
        file => SiteFiles.Lanes(file, FarmFrame.At(new(10, 45), Projection.Degrees), _ => { }), 200);

    [Fact]
    public Task A_shapefiles_names() => Mutations.SurvivesAsync("blocks.dbf", Cases.WholeFarms.Dbf("Top", "Low"),
        file => _ = new ShapefileTable(new("blocks.shp", default) { FindCompanion = _ => file }).Name(0)
            ?? throw file.Error(null, "names no shape."), 200);

    [Fact]
    public Task A_price_list_in_UTF16() =>
        Mutations.SurvivesAsync("pipes.csv", Encoding.Unicode.GetBytes(Pipes.Replace(',', ';')), file => TableTests.Read(file));

    [Fact]
    public Task A_workbook() => Mutations.SurvivesAsync("pipes.xlsx", Zipped(WorkbookParts()), file => TableTests.Read(file));

    [Fact]
    public Task A_sheet_inside_a_workbook()
    {
        var parts = WorkbookParts();
        var sheet = parts.Single(part => part.Name.EndsWith("sheet2.xml", StringComparison.Ordinal));
        return Mutations.SurvivesAsync("sheet.xml", sheet.Bytes, file => TableTests.Read(
            new("pipes.xlsx", Zipped(parts.Select(part => part == sheet ? (part.Name, file.Bytes.ToArray()) : part)))));
    }

    [Theory]
    [MemberData(nameof(Cases.SupplierPipeTests.Layouts), MemberType = typeof(Cases.SupplierPipeTests))]
    public Task A_supplier_s_pipes(string layout) => SurvivesAsListAsync("pipes", Cases.SupplierPipeTests.Metric[layout], 100);

    [Fact]
    public Task A_supplier_s_fittings() => SurvivesAsListAsync("fittings", Cases.SupplierProductTests.Fittings, 200);

    [Theory]
    [InlineData("emitters")]
    [InlineData("pumps")]
    [InlineData("valves")]
    [InlineData("filters")]
    public Task A_list_of_other_products(string key) => SurvivesAsListAsync(key, Cases.SlipTests.Lists[key], 100);

    [Fact]
    public Task A_sheet_with_merged_cells_and_formulas()
    {
        var parts = WorkbookParts(Cases.SupplierLists.Xlsx(Cases.SupplierPipeTests.ClassesSideBySide,
            "A1:F1 A2:A3 B2:C2 D2:E2 F2:F3 H4:H5", sheet => sheet.Range("G4:G5").FormulaA1 = "F4*2"));
        var sheet = parts.Single(part => part.Name.EndsWith("sheet1.xml", StringComparison.Ordinal));
        return Mutations.SurvivesAsync("merged.xml", sheet.Bytes, file => TableTests.Read(
            new("pipes.xlsx", Zipped(parts.Select(part => part == sheet ? (part.Name, file.Bytes.ToArray()) : part)))));
    }

    [Theory]
    [InlineData("continuous.json")]
    [InlineData("catalog.json")]
    public Task A_design(string name) =>
        Mutations.SurvivesAsync(name, File.ReadAllBytes(Designs.FormatOneTests.PathOf(name)), file =>
        {
            // Whatever the reader takes, the check must be able to judge.
            var (loaded, design) = DesignFile.Read(file);
            DesignChecker.Check(loaded.Farm, design);
        });

    [Theory]
    [InlineData("profile.yaml", "Profile")]
    [InlineData("length-table.yaml", "Length")]
    [InlineData("opt-lat.yaml", "Diameter")]
    public Task A_lateral_file(string name, string question) => Mutations.SurvivesAsync(
        name, Example($"laterals/{name}"), file => LateralReader.Read(file, Enum.Parse<LateralQuestion>(question)), 200);

    [Fact]
    public Task Catch_can_measurements() =>
        Mutations.SurvivesAsync("cans.csv", Example("laterals/catch-cans.csv"), file => CatchCanReader.Read(file), 200);

    [Fact]
    public Task An_outline_as_points() => Mutations.SurvivesAsync("points.csv",
        "x (m),y (m),ring\n0,0,a\n200,0,a\n200,90,a\n0,120,a\n50,20,b\n70,20,b\n60,40,b\n"u8.ToArray(),
        file => Outline.Of(file), 200);

    [Fact]
    public Task Spot_heights()
    {
        var plot = InputFile.FromText("plot.csv", "x (m),y (m)\n0,0\n20,0\n0,20");
        var outline = Outline.Of(plot);
        return Mutations.SurvivesAsync("spots.csv",
            "x (m),y (m),z (m)\n-1,-1,10\n25,-2,10.5\n24,25,11\n-2,24,10.2\n10,10,10.4\n"u8.ToArray(),
            file => TerrainFile.Read(file, new(outline.Frame, outline.Field.Parts, default), _ => { }), 200);
    }

    [Theory]
    [InlineData("limits.uniformity=80 %,85 %,90 %")]
    [InlineData("limits.uniformity=80..94 % step 2")]
    public Task A_study_axis(string axis) =>
        Mutations.SurvivesAsync("axis.txt", Encoding.UTF8.GetBytes(axis), file => StudyAxis.Parse(file.Text()), 200);

    private static byte[] Example(string name) => File.ReadAllBytes(Repository.PathOf($"cases/{name}"));

    // Whatever the reader takes, the designer must take too, and its portable copy must open.
    private static void ReadCase(InputFile file)
    {
        var loaded = CaseReader.Read(file);
        CaseRules.ThrowIfInvalid(loaded.Farm);
        Assert.Null(Record.Exception(() => CaseReader.ReadText(loaded.PortableJson())));
    }

    // Here the portable copy must also hold the very same products.
    private static Task SurvivesAsListAsync(string key, string csv, int count) =>
        Mutations.SurvivesAsync($"{key}.csv", Encoding.UTF8.GetBytes(csv), file =>
        {
            var loaded = CaseReader.ReadText(Cases.SupplierLists.With(key, "-").Edit(Inline(key, "-"),
                $"  {key}: {{fileName: {file.Name}, base64: \"{Convert.ToBase64String(file.Bytes.Span)}\"}}\n"));
            CaseRules.ThrowIfInvalid(loaded.Farm);
            Assert.Null(Record.Exception(() => AssertAlike(loaded.Farm.Catalog, CaseReader.ReadText(loaded.PortableJson()).Farm.Catalog)));
        }, count);

    // Without the parts that hold the time of saving, so that the sample is the same on every run.
    private static List<(string Name, byte[] Bytes)> WorkbookParts(byte[]? book = null) =>
    [
        .. Zip.Expand(new("a.xlsx", book ?? TableTests.Xlsx(_ => { })))
            .Where(part => part.Name.StartsWith("xl/", StringComparison.Ordinal))
            .Where(part => !part.Name.Contains("theme", StringComparison.Ordinal)).Select(part => (part.Name, part.Bytes.ToArray())),
    ];
}
