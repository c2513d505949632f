using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Networks;
using static DripOpt.Host.Tests.Input.Samples;

namespace DripOpt.Host.Tests.Input;

public class TableTests
{
    private const string Header = "name,use,inside diameter (mm),pressure rating (m),price (per m)";
    private const string Clean = Header + "\nTubería 16,lateral riser,13.2,40,0.16\nPVC 63,main,59,60,1.875\n";

    private static readonly CatalogPipe[] Expected =
    [
        new(new(13.2) { Product = "Tubería 16", RatingM = 40, PricePerM = 0.16 }, [PipeKind.Lateral, PipeKind.Riser]),
        new(new(59) { Product = "PVC 63", RatingM = 60, PricePerM = 1.875 }, [PipeKind.Main]),
    ];

    private static readonly Dictionary<string, string> Texts = new()
    {
        ["CRLF"] = Clean.Replace("\n", "\r\n"),
        ["CR"] = Clean.Replace('\n', '\r'),
        ["no last line end"] = Clean.TrimEnd(),
        ["semicolons"] = Clean.Replace(',', ';'),
        ["Excel's sep line"] = "sep=;\n" + Clean.Replace(',', ';'),
        ["tabs"] = Clean.Replace(',', '\t'),
        ["decimal commas"] = Clean.Replace(',', ';').Replace('.', ','),
        ["quoted decimal commas"] = Regex.Replace(Clean, @"(\d+)\.(\d+)", "\"$1,$2\""),
        ["all quoted, with spaces"] = Regex.Replace(Clean, "[^,\n]+", " \"$0\" "),
        ["currency signs"] = Clean.Edit("0.16", "$0.16").Edit("1.875", "1.875 USD").Edit("(per m)", "($/m)"),
        ["capitals"] = Clean.Edit(Header, Header.ToUpperInvariant()).Edit("lateral riser", "Laterals / Risers"),
        ["other names"] = Clean.Edit(Header, "Product,Used for,ID [mm],Rating_m,Unit price per metre"),
        ["full-width brackets"] = Clean.Replace('(', '（').Replace(')', '）'),
        ["units in the cells"] =
            "name,use,bore,rating,price\nTubería 16,lateral riser,1.32 cm,40m,16 per 100 m\nPVC 63,main,59 mm,60 m,1.875/m",
        ["units in a row"] = Clean.Edit(Header, "name,use,inside diameter,pressure rating,price\n,,mm,(m),€/m"),
        ["units in a labelled row"] = Clean.Edit(Header, "name,use,inside diameter,pressure rating,price\nUnits,text,[mm],m,per m"),
        ["another order, more columns"] = "ID,price (per m),weight (kg),use,name,pressure rating (m),inside diameter (mm)\n"
            + "1,0.16,16,riser lateral,Tubería 16,40,13.2\n2,1.875,63,main,PVC 63,60,59\n",
        ["titles, empty rows and a total"] = "Price list, spring\n\n" + Clean.Edit("\nPVC", "\n,,,,\n\nRigid pipe\nPVC")
            + "Total,,,,2.035\n",
        ["a repeated header"] = Clean.Edit("\nPVC", $"\n{Header}\nPVC"),
        ["a code fence"] = $"```csv\n{Clean}```\n",
        ["NUL padding"] = Clean.Edit("PVC 63", "PVC 63\0\0"),
    };

    public static TheoryData<string> Kinds => [.. Texts.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_list_as_people_write_it_gives_the_clean_result(string kind) => AssertAlike(Expected, Read(Texts[kind]));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void A_list_in_any_usual_encoding_gives_the_clean_result(int codePage, bool withMark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        AssertAlike(Expected, Read([.. withMark ? encoding.Preamble : [], .. encoding.GetBytes(Clean)]));
    }

    [Fact]
    public void A_stray_Windows_letter_leaves_the_rest_of_a_UTF8_file_alone() =>
        Assert.Equal("Tubería é", new InputFile("a.csv", (byte[])[.. "Tubería "u8, 0xE9]).Text());

    [Fact]
    public void A_code_page_that_would_be_garbled_is_refused()
    {
        byte[] arabic = CodePagesEncodingProvider.Instance.GetEncoding(1256)!.GetBytes(Clean.Edit("Tubería", "خرطوم"));
        Assert.Matches("pipes.csv:2: .*UTF-8", Error(() => Read(arabic)).ToString());
    }

    [Fact]
    public void Inch_marks_in_names_are_not_quotes() =>
        Assert.Equal(["PE 1/2\" hose", "PVC 2\""],
            Read(Clean.Edit("Tubería 16", "PE 1/2\" hose").Edit("PVC 63", "\"PVC 2\"\"\"")).Select(row => row.Pipe.Product));

    [Fact]
    public void A_US_list_comes_out_in_metric()
    {
        var pipe = Read("name,use,ID (in),rating (psi),price ($ per 100 ft),roll length (ft),waste "
            + "(%)\nHose,lateral,0.6,60,15.24,\"1,000\",3").Single().Pipe;
        AssertAlike(new Pipe(15.24) { Product = "Hose", RatingM = 42.1842, PricePerM = 0.5, StockLengthM = 304.8, Waste = 0.03 },
            pipe, 1e-6);
    }

    [Theory]
    [InlineData("A;main;59;60;1,250", "2: price (per m): \"1,250\" is ambiguous")]
    [InlineData("A;main;59;60;1.250", "2: price (per m): \"1.250\" is ambiguous")]
    [InlineData("A;main;59,5;60.5;1,250", "2: price (per m): \"1,250\" is ambiguous")]
    [InlineData("A;main;59;60;2;5", "2: has more cells than the header")]
    [InlineData("A;main;;60;2", "2: inside diameter (mm): is empty")]
    [InlineData("A;main;-59;60;2", "2: inside diameter (mm): \"-59 mm\" is out of range")]
    [InlineData("A;main;59;#REF!;2", "2: pressure rating (m): \"#REF!\" is not a number")]
    [InlineData("A;mian;59;60;2", "2: use: \"mian\" is not one of the choices")]
    [InlineData("\"A\n\";main;59;60;2\nA;main;70;60;3", "4: name: \"A\" is also on line 2")]
    [InlineData("", "1: has no rows")]
    public void A_wrong_row_is_named_by_line_and_column(string row, string error) =>
        Assert.StartsWith($"pipes.csv:{error}", Error(() => Read($"{Header.Replace(',', ';')}\n{row}")).ToString(),
            StringComparison.Ordinal);

    [Fact]
    public void Other_numbers_in_a_list_settle_an_ambiguous_one() =>
        Assert.Equal([1250, 1.25],
            Read($"{Header.Replace(',', ';')}\nA;main;59,5;60;1.250\nB;main;59;60;1,250").Select(row => row.Pipe.PricePerM));

    [Theory]
    [InlineData("inside diameter (mm)", "inside diameter", "needs a unit in its header")]
    [InlineData("inside diameter (mm)", "diameter (mm)", "this column is missing")]
    [InlineData("(per m)", "(per roll)", "does not say how long that is")]
    [InlineData("(per m)", "(per kg)", "\"per kg\" is not a unit")]
    [InlineData("pressure rating (m)", "bore (in)", "could be this column")]
    public void A_doubtful_header_is_refused_once(string old, string header, string error) =>
        Assert.Matches($"^pipes.csv:1: .*{error}", Error(() => Read(Clean.Edit(old, header))).ToString());

    [Theory]
    [InlineData("stock lenght (m)", "stock length (m)")]
    [InlineData("Length of a roll (m)", "stock length (m)")]
    [InlineData("waste factor", "waste (%)")]
    [InlineData("date", null)]
    [InlineData("weight (kg/m)", null)]
    [InlineData("outside diameter (mm)", null)]
    public void A_column_that_is_nearly_a_known_one_draws_a_warning(string header, string? meant)
    {
        var table = TableReader.Read(new("pipes.csv", Encoding.UTF8.GetBytes($"{Header},{header}\nA,main,59,60,2,5")), PipeList.Columns);
        Assert.Equal(meant is null ? [] : [$"pipes.csv:1: {header}: is not a known column, and is not read. Did you mean \"{meant}\"?"],
            table.Warnings.Select(warning => warning.ToString()));
    }

    [Fact]
    public void A_workbook_gives_the_clean_result() => AssertAlike(Expected, Read(Xlsx(_ => { })));

    [Fact]
    public void A_cell_shown_as_a_percentage_is_read_as_shown() => Assert.Equal([0.05, 0.03], Read(Xlsx(sheet =>
    {
        sheet.Cell("G3").Value = "waste (%)";
        sheet.Cell("G4").SetValue(0.05).Style.NumberFormat.Format = "0%";
        sheet.Cell("G5").SetValue(3).Style.NumberFormat.Format = "0\"%\"";
    })).Select(row => row.Pipe.Waste));

    [Fact]
    public void A_spreadsheet_error_is_not_taken_for_an_empty_cell() => Assert.Matches(
        "^pipes.csv:5: pressure rating .*#REF!",
            Error(() => Read(Xlsx(sheet => sheet.Cell("E5").Value = XLError.CellReference))).ToString());

    /// <summary>The clean list at B3 of a second sheet, below a title.</summary>
    internal static byte[] Xlsx(Action<IXLWorksheet> change)
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Cover").Cell("A1").Value = "Prices";
        var sheet = book.AddWorksheet("Pipes");
        sheet.Cell("A1").Value = "Price list";
        foreach (var (row, line) in Clean.TrimEnd().Split('\n').Index())
        {
            foreach (var (column, text) in line.Split(',').Index())
                sheet.Cell(row + 3, column + 2).Value = double.TryParse(text, out double number) ? number : text;
        }
        change(sheet);
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    internal static CatalogPipe[] Read(InputFile file)
    {
        var table = TableReader.Read(file, PipeList.Columns);
        var pipes = PipeList.Read(table);
        table.ThrowIfFailed();
        return [.. pipes];
    }

    private static CatalogPipe[] Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    private static CatalogPipe[] Read(byte[] bytes) => Read(new InputFile("pipes.csv", bytes));
}
