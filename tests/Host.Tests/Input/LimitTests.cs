using System.Text;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using static DripOpt.Host.Tests.Input.Samples;

namespace DripOpt.Host.Tests.Input;

public class LimitTests
{
    private const string Header = "name,use,inside diameter (mm),price (per m)\n";

    private static readonly Dictionary<string, (Func<InputFile> File, string Message)> Oversized = new()
    {
        ["YAML size"] = (() => Text("a.yaml", Vineyard + Times("# note\n", 400_000)), "over 2 MB"),
        ["YAML values"] = (() => Text("a.yaml", $"a: [{Times("1,", 60_000)}]"), "50,000 keys and values"),
        ["YAML nesting"] = (() => Text("a.yaml", "a: " + Times("[", 100_000)), "32 levels"),
        ["YAML block nesting"] = (() => Text("a.yaml", Times("- ", 100_000)), "32 levels"),
        ["YAML aliases"] = (() => Text("a.yaml", $"a: &a 1\nb: [{Times("*a,", 300)}]"), "200 aliases"),
        ["aliases that multiply"] = (() => Text("a.yaml", "a0: &a0 x\n" + string.Concat(Enumerable.Range(1, 15)
            .Select(i => $"a{i}: &a{i} [{Times($"*a{i - 1},", 9)}]\n"))), "aliases written out"),
        ["aliases of a long text"] =
            (() => Text("a.yaml", $"a: &a {Times("x", 100_000)}\nb: [{Times("*a,", 100)}]"), "aliases written out"),
        ["aliases that nest"] = (() => Text("a.yaml",
            "a0: &a0 x\n" + string.Concat(Enumerable.Range(1, 50).Select(i => $"a{i}: &a{i} [*a{i - 1}]\n"))), "32 levels"),
        ["JSON nesting"] = (() => Text("a.json", Times("{\"a\":", 100_000)), "32 levels"),
        ["JSON values"] = (() => Text("a.json", $"{{\"a\":[{Times("1,", 2_100_000)}]}}"), "2,000,000 keys and values"),
        ["JSON from Windows"] =
            (() => Text("a.json", $"\uFEFF{{\"a\":[{Times("\"abcdefgh\",\r\n", 2_100_000)}]}}"), "2,000,000 keys and values"),
        ["UTF-16 size"] = (() => new("a.json", Encoding.Unicode.GetBytes(Times(" ", 5_000_000))), "not in UTF-8"),
        ["emitters"] = (() => Text("a.yaml", Vineyard.Edit("437 m", "40 km").Edit("291 m", "40 km")), "the limit is 250,000,000"),
        ["layouts"] = (() => Text("a.yaml",
            Vineyard.Edit("437 m", "10 km").Edit("291 m", "10 km").Edit("min: 20 m", "min: 0 m").Edit("min: 15 m", "min: 0 m")),
            "1,000,000 layouts"),
        ["price list rows"] =
            (() => Text("a.yaml", Vineyard + "catalog:\n" + Inline("pipes", Header + Times("A,main,59,2\n", 5001))), "5,000 rows"),
        ["table rows"] = (() => Text("a.csv", Header + Times("1\n", 200_001)), "200,000 rows"),
        ["table columns"] = (() => Text("a.csv", Header + Times("1,", 300)), "200 columns"),
        ["table cells"] = (() => Text("a.csv", Header + Times("1,1,1,1,1,1,1,1\n", 150_000)), "1,000,000 cells"),
        ["zip expansion"] =
            (() => new("a.xlsx", Zipped([("xl/workbook.xml", new byte[InputLimits.ZipBytes + 1])])), "expands to more than 32 MB"),
        ["zip entries"] =
            (() => new("a.xlsx", Zipped(Enumerable.Range(0, 1001).Select(i => ($"{i}", Array.Empty<byte>())))), "1,000 files"),
        ["a far row in a workbook"] = (() => Sheet("<row r=\"2000000000\"><c r=\"A2000000000\"><v>1</v></c></row>"), "200,000 rows"),
        ["a far column in a workbook"] = (() => Sheet("<row r=\"9\"><c r=\"XFD9\"><v>1</v></c></row>"), "200 columns"),
        ["formulas with no values"] = (() => Sheet(Times($"<row>{Times("<c><f/></c>", 100)}</row>", 501)), "50,000 formulas"),
        ["merged cells"] = (() => Sheet("", Times("<mergeCell ref=\"A1:A2\"/>", 200_001)), "200,000 rows"),
        ["merged cells that overlap"] = (() => Sheet(Times("<row><c><v>1</v></c></row>", 2000),
            Times("<mergeCell ref=\"A1:A1048576\"/>", 1000)), "1,000,000 cells"),
        ["classes side by side"] = (() => Text("a.yaml", Vineyard + "catalog:\n" + Inline("pipes",
            ",,PN6,PN10\nname,bore (mm),price (per m),price (per m)\n" + Times("A,59,2,3\n", 2501))), "5,000 rows"),
        ["rows in a workbook"] = (() => Sheet(Times("<row ><c><v>1</v></c></row>", 200_001)), "200,000 rows"),
    };

    public static TheoryData<string> Kinds => [.. Oversized.Keys];

    // All that is allocated bounds both the memory and the work, and unlike time it is the same on any machine.
    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_file_past_a_limit_is_refused_before_it_takes_much_memory(string kind)
    {
        var file = Oversized[kind].File();
        long before = GC.GetAllocatedBytesForCurrentThread();
        var error = Error(() => _ = file.Extension is ".csv" or ".xlsx" ? TableTests.Read(file) : (object)CaseReader.Read(file));
        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / InputLimits.Megabyte, 0, 64);
        Assert.Contains(Oversized[kind].Message, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_large_file_is_refused_without_being_read()
    {
        using var scratch = new Scratch();
        using (var file = File.Create(scratch.PathOf("big.json")))
            file.SetLength(InputLimits.FileBytes + 1);
        Assert.Contains("over 32 MB", Error(() => CaseReader.ReadFile(scratch.PathOf("big.json"))).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_flood_of_errors_is_cut_short() => Assert.Equal(InputLimits.Errors + 1,
        Errors(() => CaseReader.ReadText(Vineyard + string.Concat(Enumerable.Range(0, 10_000).Select(i => $"key{i}: 1\n")))).Count);

    [Fact]
    public void Ten_times_the_largest_example_is_within_the_limits() => Assert.InRange(
        CaseReader.ReadFile(Repository.PathOf("cases/tomatoes.yaml"))
            .With([("field.length", "8300 m"), ("field.width", "6100 m")]).Farm.Field.AreaM2, 5e7, 6e7);

    private static string Times(string text, int count) => new StringBuilder().Insert(0, text, count).ToString();

    private static InputFile Text(string name, string text) => InputFile.FromText(name, text);

    private static InputFile Sheet(string rows, string merges = "") =>
        new("a.xlsx", Zipped(Zip.Expand(new("a.xlsx", TableTests.Xlsx(_ => { }))).Select(part => (part.Name,
        !part.Name.EndsWith("sheet1.xml", StringComparison.Ordinal) ? part.Bytes.ToArray() : Encoding.UTF8.GetBytes(
            $"<worksheet xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"><sheetData>{rows}</sheetData>"
            + $"<mergeCells>{merges}</mergeCells></worksheet>")))));
}
