using System.Text;
using System.Xml.Linq;
using CsCheck;
using DripOpt.Host.Input;
using DripOpt.Host.Tests.Input;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Networks;
using static DripOpt.Host.Tests.Cases.SupplierLists;

namespace DripOpt.Host.Tests.Cases;

public class SupplierPipeTests
{
    private const double MPerBar = 10.19716, MPerPsi = 0.7030696;

    /// <summary>Two pressure classes side by side, under a header of two rows.</summary>
    internal const string ClassesSideBySide = """
        Pressure pipe, spring prices
        Outside diameter (mm)|PN4||PN10||Length (m)
        |Wall (mm)|Price (per length)|Wall (mm)|Price (per length)
        16|1.2|72|-|-|400
        63|||2.9|13.8|6
        """;

    // Each holds the same two pipes: 16 x 1.2 mm of 4 bar at 0.18 a metre, and 63 x 2.9 mm of 10 bar at 2.30.
    internal static readonly Dictionary<string, string> Metric = new()
    {
        ["by the roll"] = """
            name,use,inside diameter (mm),PN,stock length (m),price (per roll)
            Tube 16,lateral riser,13.6,4,400,72
            Pipe 63,manifold auxiliary sub-main main line,57.2,10,6,13.8
            """,
        ["outside diameter and wall"] = """
            name,use,outside diameter (mm),wall (mm),rating (bar),price (per m)
            Tube 16,lateral riser,16,1.2,4,0.18
            Pipe 63,manifold auxiliary submain main,63,2.9,10,2.30
            """,
        ["a unit for each row"] = """
            Item,Description,OD mm,Min. wall mm,Pressure class,Length (m),Unit,Unit price
            10116,LDPE tube 16,16,1.2,PN4,400,Roll,€72.00
            20063,PVC pipe 63,63,2.9,PN 10,6,m,€2.30
            """,
        ["lengths in the unit"] = """
            Description,ID (mm),Max. pressure (bar),UOM,Price per unit
            Tube 16,13.6,4,400 m coil,72
            Pipe 63,57.2,10,6m length,13.80
            """,
        ["units in the cells"] = """
            name,bore,rating,length,price
            Tube 16,13.6 mm,4 bar,400 m,72/roll
            Pipe 63,57.2 mm,PN10,6 m,13.80 each
            """,
        ["a column for each way of selling"] = """
            Product,Ø outer (mm),OD (mm),e (mm),Bar,Coil (m),Price per m,Roll price,Price per 6 m length
            Tube 16,,16,1.2,4,400,,72,
            Pipe 63,,63,2.9,10,,,,13.8
            """,
        ["all in the name"] = """
            Description;Size (mm);Net price per coil ex VAT
            LDPE 16 mm PN4 x 400 m;16 x 1,2;72,00
            PVC 63 mm PN10 x 6 m;63 x 2,9;13,80
            """,
        ["decimal commas only in the wall"] = """
            name;outside diameter (mm);wall (mm);PN;stock length (m);price per roll
            Tube 16;16;1,2;4;10.000;1.800
            Pipe 63;63;2,9;10;100;230
            """,
        ["classes in headings"] = """
            Size (mm),Wall (mm),€/m
            LDPE tubing 4 bar,,
            16,1.2,0.18
            uPVC pressure pipe PN10,,
            63,2.9,2.30
            """,
        ["two tables with their own units"] = """
            Tubing PN4
            Name,Inside diameter (mm),Roll length (m),Price per roll
            Tube 16,13.6,400,72

            Rigid pipe
            Code,Name,Price (per 100 m),OD (mm),Wall (mm),Pressure rating (kPa),Material
            P63,Pipe 63,230,63,2.9,1000,PVC
            """,
        ["a header of two rows"] = """
            Name,Diameter (mm),,Pressure,Price,
            ,Outside,Inside,(bar),per m,per roll
            Tube 16,16,13.6,4,0.18,
            Pipe 63,63,57.2,10,2.30,
            """,
        ["classes side by side"] = ClassesSideBySide.Replace(",", "").Replace('|', ','),
        ["numbered products, over a page break"] = """
            ID,Name,OD (mm),Wall (mm),Price (per m)
            4 bar tubing
            1001,Tube 16,16,1.2,0.18
            10 bar pipe
            ID,Name,OD (mm),Wall (mm),Price (per m)
            1002,Pipe 63,63,2.9,2.30
            """,
        ["rolls and sticks apart"] = """
            name,OD x wall (mm),PN,roll length (m),stick length (m),price (per roll or stick)
            Tube,16 x 1.2,4,400,,72
            Pipe,63x2.9,10,,6,13.8
            """,
        ["a French list"] = """
            Code;Product;Ø ext. (mm);Ø int. (mm);PN (bar);Metres per roll;Price €/coil
            1;PEBD;16;13,6;4;400;72,00
            2;PEHD;63;57,2;10;500;1.150,00
            """,
        ["products on request"] = """
            name,inside diameter (mm),PN,price (per m)
            Tube 16,13.6,4,0.18
            Tube 20,17.4,4,P.O.A.
            Pipe 63,57.2,10,2.30
            Pipe 75,,,-
            Pipe 90,81.6,10,Call for price
            """,
    };

    private static readonly Dictionary<string, (string Rows, string Merged)> Workbooks = new()
    {
        ["a merged header"] = ("""
            Name|Diameter (mm)||PN|Price
            |Outside|Inside||per m
            Tube|16|13.6|4|0.18
            Pipe|63|57.2|10|2.3
            """, "A1:A2 B1:C1 D1:D2"),
        ["a merged header over units"] = ("""
            Price list
            Name|OD|Wall|PN|Price
            |mm|mm||€/m
            Tube|16|1.2|4|0.18
            Pipe|63|2.9|10|2.3
            """, "A1:E1 A2:A3 D2:D3"),
        ["merged headings and names"] = ("""
            Description|Size (mm)|Wall (mm)|Price per m
            Tubing, PN4
            Black|16|1.2|0.18
            |20|1.3|POA
            PVC, PN10
            Grey|50|2.4|POA
            |63|2.9|2.3
            """, "A2:D2 A3:A4 A5:D5 A6:A7"),
        ["classes side by side"] = (ClassesSideBySide, "A1:F1 A2:A3 B2:C2 D2:E2 F2:F3"),
        ["each product over two rows"] = ("""
            name|bore (mm)|PN|price (per m)|note
            Tube 16|13.6|4|0.18|black
            ||||in stock
            Pipe 63|57.2|10|2.3
            """, "A2:A3 B2:B3 C2:C3 D2:D3 A4:A5 B4:B5"),
    };

    public static TheoryData<string> Layouts => [.. Metric.Keys];

    public static TheoryData<string> Books => [.. Workbooks.Keys];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_metric_list_gives_the_same_two_pipes(string layout) => AssertTheTwo(Read(With("pipes", Metric[layout])).Catalog);

    [Theory]
    [MemberData(nameof(Books))]
    public void A_workbook_gives_the_same_two_pipes(string layout) =>
        AssertTheTwo(Read(With(Xlsx(Workbooks[layout].Rows, Workbooks[layout].Merged))).Catalog);

    [Theory]
    [InlineData("by the roll")]
    [InlineData("a unit for each row")]
    [InlineData("lengths in the unit")]
    [InlineData("all in the name")]
    [InlineData("a column for each way of selling")]
    public void Whole_rolls_and_sticks_are_bought(string layout) =>
        Assert.Equal([400, 6], Read(With("pipes", Metric[layout])).Catalog.Pipes.Select(row => row.Pipe.StockLengthM ?? 0));

    // ASTM D2241 gives 2 in pipe of SDR 21 an outside diameter of 2.375 in, a wall of 0.113 in and 200 psi.
    [Theory]
    [InlineData("Item,O.D. (in),I.D. (in),SDR,PSI,Length (ft),Price each\nTube,0.7,0.6,,60,1000,$90.00\n2\" PVC,2.375,,21,200,20,$17.40")]
    [InlineData("Description,OD (in),Wall,$/100 ft\nPoly 60 psi,0.7,50 mil,9\n2\" PVC Class 200,2.375,0.113 in,87")]
    [InlineData("Description,OD (in),ID (in),U/M,List price\nPoly 60 PSI,0.7,0.6,\"1,000' roll\",90\nPVC 2\" SDR-21 CL200,2.375,,FT,0.87")]
    public void A_US_list_gives_the_standard_s_bore(string list)
    {
        var pipes = Read(With("pipes", list)).Catalog.Pipes.Select(row => row.Pipe).ToList();
        Assert.Equal([0.6, 2.149], pipes.Select(pipe => Math.Round(pipe.DiameterMm / 25.4, 3)));
        Assert.Equal([0.09, 0.87], pipes.Select(pipe => Math.Round(pipe.PricePerM * 0.3048, 6)));
        Assert.Equal([60, 200], pipes.Select(pipe => Math.Round(pipe.RatingM!.Value / MPerPsi, 2)));
    }

    [Fact]
    public void Any_pipe_reads_the_same_by_its_wall_or_SDR_and_by_the_metre_or_the_roll() =>
        Gen.Select(Gen.Int[40, 400], Gen.Int[9, 41], Gen.Int[1, 5000], Gen.Int[3, 500]).Seeded().Sample((outsideMm, sdr, cents, rollM) =>
        {
            var pipes = Read(With("pipes", $"""
                name,od (mm),wall (mm),sdr,length (m),price (per m),price (per roll)
                Tube,16,1.2,,,0.18,
                A,{outsideMm},{(double)outsideMm / sdr},,{rollM},{cents / 100m},
                B,{outsideMm},,{sdr},{rollM},,{cents * rollM / 100m}
                """)).Catalog.Pipes;
            Assert.Equal(outsideMm * (sdr - 2.0) / sdr, pipes[2].Pipe.DiameterMm, 1e-5);
            Samples.AssertAlike(pipes[1].Pipe with { Product = "B" }, pipes[2].Pipe, 1e-7);
        }, iter: 40, threads: 1);

    [Fact]
    public void A_rating_merged_down_a_range_holds_for_every_pipe_in_it()
    {
        var (catalog, warnings) = Read(With(Xlsx(Pipes.Edit("17.4,4", "17.4,").Edit("57.2,10", "57.2,").Edit("81.6,10", "81.6,")
            .Replace(',', '|'), "D2:D3 D4:D6")));
        Assert.Equal([4, 4, 10, 10, 10], catalog.Pipes.Select(row => Math.Round(row.Pipe.RatingM!.Value / MPerBar, 4)));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("D5", "pressure rating (bar)")]
    [InlineData("E5", "price (per m)")]
    [InlineData("A5", "name")]
    public void A_formula_with_no_saved_value_is_refused(string cell, string column) => Assert.StartsWith(
        $"pipes.xlsx:5: {column}: holds a formula that was saved without its value",
        Refusal(With(Xlsx(Pipes.Replace(',', '|'), change: sheet => sheet.Cell(cell).FormulaA1 = "10*1"))), StringComparison.Ordinal);

    [Theory]
    [InlineData("<c r=\"D5\"><f>10*1</f><v></v></c>", false)]
    [InlineData("<c r='D5' s=\"0\" t=\"n\"><f t=\"shared\" si=\"0\"/><v /></c>", false)]
    [InlineData("<c r=\"D5\"><f>10*1</f><v>10</v></c>", true)]
    [InlineData("<c r=\"D5\" t=\"str\"><f>\"\"</f><v></v></c>", true)]
    public void A_saved_value_is_told_from_none_however_it_is_written(string cell, bool isSaved)
    {
        using var copy = new MemoryStream();
        int room = 1;
        Assert.True(SheetXml.CopyShowingGaps(Encoding.UTF8.GetBytes($"<row>{cell}</row>"), copy, ref room));
        var written = XElement.Parse(Encoding.UTF8.GetString(copy.ToArray())).Element("c")!;
        Assert.Equal(("D5", isSaved), (written.Attribute("r")!.Value, written.Element("v")!.Value != Cell.UnsavedText));
    }

    [Fact]
    public void Of_several_lists_in_a_workbook_the_one_named_for_pipes_is_read() => AssertTheTwo(Read(With(
        Xlsx("name|bore (mm)|PN|length (m)|waste (%)|price (per m)\nDripline|14.2|2.5|500|2|0.28", change: sheet =>
            sheet.Workbook.AddWorksheet("Pipe").Cell("A1").InsertData(
                Metric["outside diameter and wall"].Edit("name,use", "name,note").Split('\n').Select(line => line.Split(',')))))).Catalog);

    [Fact]
    public void An_unsaved_formula_in_a_column_that_is_not_read_does_no_harm() => Assert.Empty(
        Read(With(Xlsx(Pipes.Replace(',', '|'), change: sheet => sheet.Range("F2:F20").FormulaA1 = "E2*1.2"))).Warnings);

    [Fact]
    public void With_no_use_column_tubing_serves_laterals_and_pipe_the_rest()
    {
        var (catalog, warnings) = Read(With("pipes", """
            name,bore (mm),PN,price (per m)
            PE 16,13.6,4,0.18
            PVC 25,22,10,0.5
            PE 32,27.2,4,0.6
            PE 63,55.4,10,2.3
            """));
        Assert.Equal(["Lateral Riser", "Manifold Auxiliary Submain Main", "Riser Manifold Auxiliary Submain Main",
            "Manifold Auxiliary Submain Main"], catalog.Pipes.Select(row => string.Join(' ', row.Uses)));
        Assert.Contains("has no column \"use\"", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Products_that_share_a_name_are_told_apart_by_size_and_class() =>
        Assert.Equal(["Tube", "PVC 63 mm 6 bar", "PVC 63 mm 10 bar", "PVC 75 mm 10 bar"], Read(With("pipes", """
            name,od (mm),wall (mm),PN,price (per m)
            Tube,16,1.2,4,0.18
            PVC,63,2,6,1.88
            PVC,63,3,10,2.66
            PVC,75,3.6,10,3.69
            """)).Catalog.Pipes.Select(row => row.Pipe.Product));

    [Theory]
    [InlineData("name,outside diameter (mm),price (per m)\nA,63,2", "no wall or SDR.*do not just rename")]
    [InlineData("name,diameter (mm),price (per m)\nA,63,2", "no wall or SDR.*do not just rename")]
    [InlineData("name,size (in),wall (in),price (per ft)\nA,2,0.113,1", "no bore or outside diameter.*do not just rename")]
    [InlineData("name,DN (mm),wall (mm),price (per m)\nA,80,3.8,4", "no bore or outside diameter")]
    [InlineData("name,od (mm),wall (mm),price (per m)\nA,63,29,2", "does not leave a bore")]
    [InlineData("name,od (mm),wall,price (per m)\nA,63,2.9,2", "wall: needs a unit")]
    [InlineData("name,bore (mm),price (per stick)\nA,57,14", "does not say how long that is")]
    [InlineData("name,bore (mm),roll (m),stick (m),price each\nA,57,100,6,14", "one of two lengths")]
    [InlineData("name,bore (mm),length (m),price\nA,57,6,14", "needs a unit.*\"per roll\" or \"per stick\"")]
    [InlineData("name,bore (mm),price (per kg)\nA,57,14", "not a unit.*\"per roll\" or \"per stick\"")]
    [InlineData("name,bore (mm),unit,price\nA,57,kg,14", "does not say what the price is for")]
    [InlineData("name,bore (mm),list price (per m),net price (per m)\nA,57,3,2", "could be this column")]
    [InlineData(",,2024,2025\nname,bore (mm),price (per m),price (per m)\nA,57,3,2", "could be this column")]
    [InlineData("name,bore (mm),price (per m)\nA,57,POA", "has no product with a price")]
    public void What_cannot_be_known_is_refused_with_a_cure_that_is_right(string list, string error)
    {
        string refusal = Refusal(With("pipes", list));
        Assert.Matches(error, refusal);
        Assert.DoesNotContain("Head it \"inside", refusal, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("pressure", "high")]
    [InlineData("size", "large")]
    [InlineData("thickness", "thin")]
    [InlineData("unit", "bundle")]
    [InlineData("list price", "see catalogue")]
    [InlineData("code", "same")]
    [InlineData("pipe length", "various")]
    public void A_further_column_never_spoils_a_list_that_is_whole_without_it(string header, string cell)
    {
        string[] lines = Pipes.Split('\n');
        string list = string.Join('\n', lines.Select((line, at) => $"{line},{(at == 0 ? header : cell)}"));
        Assert.Equal(Figures(Pipes), Figures(list));

        static IEnumerable<Pipe> Figures(string csv) =>
            Read(With("pipes", csv)).Catalog.Pipes.Select(row => row.Pipe with { NominalSize = null });
    }

    private static void AssertTheTwo(Catalog catalog)
    {
        Assert.Equal([(13.6, 4, 0.18), (57.2, 10, 2.3)], catalog.Pipes.Select(row =>
            (row.Pipe.DiameterMm, Math.Round(row.Pipe.RatingM / MPerBar ?? 0, 4), Math.Round(row.Pipe.PricePerM, 9))));
        Assert.Equal([PipeKind.Lateral, PipeKind.Riser], catalog.Pipes[0].Uses);
        Assert.Equal([PipeKind.Manifold, PipeKind.Auxiliary, PipeKind.Submain, PipeKind.Main], catalog.Pipes[1].Uses);
    }
}
