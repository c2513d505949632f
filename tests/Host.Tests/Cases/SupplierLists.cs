using System.Globalization;
using ClosedXML.Excel;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Tests.Input;
using DripOpt.Model.Catalogs;

namespace DripOpt.Host.Tests.Cases;

/// <summary>A small farm, to be read with lists as suppliers write them.</summary>
internal static class SupplierLists
{
    public const string Farm = """
        format: 1
        field: {length: 240 m, width: 120 m}
        crop: {emitterSpacing: 0.6 m, lateralSpacing: 3 m, referenceEt: 5 mm/day}
        emitter: {flow: 2 L/h, pressure: 1 bar, price: 0.05}
        water: {availableFlow: 40 m3/h}
        economics: {energyPrice: 0.2}
        prices: {pumpPerHorsepower: 200, regulator: 120, controlHead: {fixed: 900}}

        """;

    public const string Pipes = """
        name,use,inside diameter (mm),pressure rating (bar),price (per m)
        Tube 16,lateral riser,13.6,4,0.18
        Tube 20,lateral riser,17.4,4,0.27
        Pipe 40,manifold auxiliary submain main,36.4,10,1.10
        Pipe 63,manifold auxiliary submain main,57.2,10,2.30
        Pipe 90,manifold auxiliary submain main,81.6,10,4.40
        """;

    /// <summary>The case's text, with a list under a key of <c>catalog</c>.</summary>
    public static string With(string key, string csv) =>
        $"{Farm}catalog:\n{(key == "pipes" ? "" : Samples.Inline("pipes", Pipes))}{Samples.Inline(key, csv)}";

    public static string With(byte[] pipes) =>
        $"{Farm}catalog: {{pipes: {{fileName: pipes.xlsx, base64: {Convert.ToBase64String(pipes)}}}}}";

    /// <summary>Reads a case, and sees that the copy in a saved design reads back to the same products.</summary>
    public static (Catalog Catalog, string[] Warnings) Read(string text)
    {
        var loaded = CaseReader.ReadText(text);
        Samples.AssertAlike(loaded.Farm.Catalog, CaseReader.ReadText(loaded.PortableJson()).Farm.Catalog);
        return (loaded.Farm.Catalog!, [.. loaded.Warnings.Select(warning => warning.ToString())]);
    }

    public static string Refusal(string text) => Assert.Throws<InputException>(() => CaseReader.ReadText(text)).Message;

    /// <summary>A workbook of rows whose cells are parted by bars, with some ranges merged.</summary>
    public static byte[] Xlsx(string rows, string merged = "", Action<IXLWorksheet>? change = null)
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Prices");
        foreach (var (row, line) in rows.Split('\n').Index())
        {
            foreach (var (column, text) in line.Split('|').Index().Where(cell => cell.Item.Length > 0))
                sheet.Cell(row + 1, column + 1).Value =
                    double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : text;
        }
        foreach (string range in merged.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            sheet.Range(range).Merge();
        change?.Invoke(sheet);
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }
}
