using System.Text.RegularExpressions;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Laterals;
using DripOpt.Host.Tests.Input;
using DripOpt.Model.Catalogs;
using static DripOpt.Host.Tests.Cases.SupplierLists;

namespace DripOpt.Host.Tests.Cases;

/// <summary>The lists other than that of pipes.</summary>
public class SupplierProductTests
{
    internal const string Fittings = """
        Description,Type,Size (mm),Unit,Price
        Equal tee,Tees,63,each,2.10
        Equal tee,Tees,90,each,5.40
        Barbed tee,PE fittings,16,per 100,25
        Reducing bush,,90 x 63,each,1.90
        Saddle,saddle,63,each,see page 4
        Equal tee,Tees,160,each,31
        Gauge 0-6 bar,pressure gauge,63,each,9
        """;

    [Fact]
    public void Elbows_and_end_caps_are_counted()
    {
        var (catalog, warnings) = Read(With("fittings", "name,kind,price\nTee,tee,2.1\nElbow 90,elbow,1.7\nCap,end cap,0.3"));
        Assert.Equal([(FittingKind.Tee, 2.1), (FittingKind.Elbow, 1.7), (FittingKind.EndPlug, 0.3)],
            catalog.Fittings.Select(row => (row.Kind, row.Price)));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("T-piece", FittingKind.Tee)]
    [InlineData("90° bend", FittingKind.Elbow)]
    [InlineData("Elbows", FittingKind.Elbow)]
    [InlineData("Figure-8 end closure", FittingKind.EndPlug)]
    [InlineData("Reducer bushing", FittingKind.Reducer)]
    [InlineData("Air/vacuum relief valve", FittingKind.AirValve)]
    [InlineData("Non-return valve", FittingKind.CheckValve)]
    [InlineData("PVC ball valve", FittingKind.IsolationValve)]
    [InlineData("Pressure reducing valve", FittingKind.Valve)]
    [InlineData("Valve box", null)]
    [InlineData("Goof plug", null)]
    [InlineData("45° elbow", null)]
    [InlineData("Reducing tee", null)]
    [InlineData("Coupling", null)]
    [InlineData("Steel clamp", null)]
    public void A_supplier_s_word_gives_its_kind(string word, FittingKind? kind) => Assert.Equal(kind, FittingKinds.Of(word));

    [Fact]
    public void A_fitting_of_one_size_is_priced_only_on_pipes_of_that_size()
    {
        var (catalog, warnings) = Read(With("fittings", Fittings));
        Assert.Equal(
            [
                ("Equal tee 63 mm", "Pipe 63", 2.1), ("Equal tee 90 mm", "Pipe 90", 5.4), ("Barbed tee", "Tube 16", 0.25),
                ("Reducing bush", "Pipe 90", 1.9), ("Gauge 0-6 bar", "", 9),
            ],
            catalog.Fittings.Select(row => (row.Name, string.Join(';', row.Pipes), row.Price)));
        Assert.Contains(warnings, warning => warning.Contains("\"Saddle\": this is not read", StringComparison.Ordinal));
        Assert.Contains(warnings, warning => warning.Contains("\"Equal tee 160 mm\": no listed pipe", StringComparison.Ordinal));
    }

    [Fact]
    public void A_range_of_fittings_takes_its_sizes_from_its_names() => Assert.Equal(["Pipe 63", "Tube 16", "Pipe 40", "Pipe 90", ""],
        Read(With("fittings", "item,price\nTee 63mm,2\nBarbed tee 16,0.2\nElbow 90 40 mm,1\nElbow 90° 90 mm,4\nEnd cap 63,1"))
            .Catalog.Fittings.Select(row => string.Join(';', row.Pipes)));

    [Fact]
    public void A_size_in_inches_finds_its_pipes()
    {
        string text = Farm + "catalog:\n  pipes: built-in/pipes-us.csv\n"
            + Samples.Inline("fittings", "item,size,price\nSlip tee,2-1/2\",6");
        Assert.Equal(["PVC 2-1/2 in IPS Class 125", "PVC 2-1/2 in IPS Class 200"], Assert.Single(Read(text).Catalog.Fittings).Pipes);
    }

    [Fact]
    public void A_fitting_for_a_pipe_that_has_no_price_goes_with_it() => Assert.Equal(["Pipe 63"], Assert.Single(Read(
        With("fittings", "name,kind,pipes,price\nA,tee,Pipe 63;Pipe 90,2\nB,elbow,Pipe 90,3").Edit("4.40", "POA"))
        .Catalog.Fittings).Pipes);

    [Theory]
    [InlineData("OD (mm),wall (mil),roll length (m),price per roll", "16.002,15,2000,240")]
    [InlineData("ID (in),roll length (m),unit,price", "0.6,2000,roll,240")]
    [InlineData("ID (in),roll length (m),price", "0.6,2000,12 per 100 m")]
    public void A_dripline_is_read_as_a_pipe_is(string headers, string cells)
    {
        var line = Read(With("emitters", $"name,flow (L/h),pressure (bar),x,cv (%),spacing (cm),{headers}\nTape,1,0.7,0.5,3,30,{cells}"))
            .Catalog.Emitters.Single();
        Assert.Equal((15.24, 0.12, 2000, 0),
            (line.Dripline!.DiameterMm, Math.Round(line.Dripline.PricePerM, 9), line.Dripline.StockLengthM, line.Emitter.Price));
    }

    [Fact]
    public void A_list_price_beside_a_dripline_s_price_by_length_is_passed_over() => Assert.Equal(0.28, Read(With("emitters",
        "name,flow (L/h),pressure (bar),x,spacing (m),bore (mm),price (per m),list price\nLine,2,1,0.5,0.5,14.2,0.28,140"))
        .Catalog.Emitters.Single().Dripline!.PricePerM);

    [Fact]
    public void The_sizes_of_a_single_lateral_are_read_as_any_pipes_are()
    {
        string file = File.ReadAllText(Repository.PathOf("cases/laterals/diameter.yaml"));
        string sizes = Regex.Match(file, @"(?m)^sizes:.*\n(?: .*\n)*").Value;
        var lateral = LateralReader.Read(InputFile.FromText("lateral.yaml", file.Edit(sizes,
            "sizes: [{name: Tube, od: 16 mm, wall: 1.2 mm, roll: 400 m, price: 72 per roll}]\n")), LateralQuestion.Diameter);
        Assert.Equal([new(13.6, 0.18, "Tube")], lateral.Sizes);
    }

    [Fact]
    public void Emitters_may_be_priced_by_the_thousand() => Assert.Equal(0.055, Read(With("emitters",
        "name,flow (L/h),pressure (bar),x,cv (%),price per 1000\nButton,2,1,0.5,4,55")).Catalog.Emitters.Single().Emitter.Price);

    [Fact]
    public void A_filter_may_be_given_by_its_mesh() => Assert.Equal(130, Read(With("filters",
        "name,max flow (m3/h),filtration (mesh),loss (bar),price\nDisc,25,120,0.5,190")).Catalog.Filters.Single().OpeningUm);

    [Fact]
    public void A_pump_on_request_is_left_out() => Assert.Equal("B", Read(With("pumps",
        "name,flow (m3/h),head (m),efficiency (%),price\nA,0,50,0,POA\n,30,40,70,\nB,0,50,0,\n,30,40,70,900"))
        .Catalog.Pumps.Single().Name);

    [Theory]
    [InlineData("emitters", "name,flow (gpm/100 ft),pressure (psi),x,price\nTape,0.45,8,0.5,1", "multiply a flow per length")]
    [InlineData("emitters", "name,flow (L/h),pressure (bar),x,cv,price\nButton,2,1,0.5,0.05,0.1", "it is \"(fraction)\"")]
    [InlineData("filters", "name,max flow (m3/h),filtration,loss (bar),price\nDisc,25,80 mesh,0.5,190", "mesh number is not in microns")]
    public void An_error_does_not_invite_dropping_a_unit(string key, string list, string caution) =>
        Assert.Contains(caution, Refusal(With(key, list)), StringComparison.Ordinal);
}
