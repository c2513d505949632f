using System.Net;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Laterals;
using DripOpt.Host.Tests.Input;
using static DripOpt.Host.Tests.Cases.SupplierLists;

namespace DripOpt.Host.Tests.Cases;

/// <summary>Values that are possible, but more likely a slip. Each starts from input that draws no warning.</summary>
public class SlipTests
{
    internal static readonly Dictionary<string, string> Lists = new()
    {
        ["pipes"] = """
            name,use,inside diameter (mm),pressure rating (bar),price (per m),od (mm),wall (mm),waste (%),length (m),price (per roll),note
            Tube 16,lateral riser,13.6,4,0.18,,,2,400,70,
            Pipe 40,manifold auxiliary submain main,36.4,10,1.10,40,1.8,,,,
            Pipe 63 PN10,manifold auxiliary submain main,57.2,10,2.30,,,,,,
            Pipe 90,manifold auxiliary submain main,81.6,10,4.40,,,,,,
            """,
        ["fittings"] = "name,kind,price,unit\nTee,tee,2.1,each\nPlug,end plug,0.3,\nZone valve,valve,120,",
        ["emitters"] = """
            name,flow (L/h),pressure (bar),k,x,cv (%),min pressure,price,bore (mm),price (per m),spacing (m),rating (bar)
            Button A,2,1,0.63,0.5,7,0.5 bar,0.05,,,,
            Line,1.6,1,,0.48,3,,,14.2,0.28,0.5,2.5
            """,
        ["pumps"] = "name,flow (m3/h),head (m),efficiency (%),price\nA,0,50,0,900\n,30,40,70,",
        ["valves"] = "name,kv,cv,max flow (m3/h),differential,price\nV,45,52,27,0.35 bar,140",
        ["filters"] = "name,max flow (m3/h),micron,loss,cleaning pressure,price\nDisc,25,130,0.5 bar,2 bar,190",
    };

    [Theory]
    [InlineData("pipes", "4.40", "0", "pipes.csv:5: price \\(per m\\): \"Pipe 90\": a price of 0")]
    [InlineData("pipes", "81.6,10", "81.6,", "\"Pipe 90\": no rating is given, so bursting is not checked")]
    [InlineData("pipes", "81.6,10", "81.6,n/a", "\"Pipe 90\": no rating is given, so bursting is not checked")]
    [InlineData("pipes", "57.2,10", "57.2,", "taken from the class in the name")]
    [InlineData("pipes", "57.2,10", "57.2,16", "the name states another class")]
    [InlineData("pipes", "81.6,10", "81.6,100", "is unusual")]
    [InlineData("pipes", "13.6", "16", "\"Tube 16\": this looks like the nominal size")]
    [InlineData("pipes", "40,1.8", "40,3.7", "not the outside diameter less two walls")]
    [InlineData("pipes", "36.4,10,1.10,40", "40,10,1.10,36.4", "not swapped")]
    [InlineData("pipes", "2.30", "13.80", "\"Pipe 63 PN10\": this is far out of line")]
    [InlineData("pipes", "4.40", "0.044", "\"Pipe 90\": this is far out of line")]
    [InlineData("pipes", ",2,400", ",0.02,400", "If you mean 2 %")]
    [InlineData("pipes", "400,70", "400,7", "far from what \"price \\(per roll\\)\" comes to")]
    [InlineData("pipes", "note", "discount (%)", "no discount is taken off")]
    [InlineData("pipes", "note\nTube 16,lateral riser,13.6,4,0.18,,,2,400,70,", "unit\nTube 16,lateral riser,13.6,4,0.18,,,2,400,,roll",
        "taken to be per m")]
    [InlineData("fittings", "2.1", "0.00", "a price of 0")]
    [InlineData("fittings", "each", "bag", "taken as that of one")]
    [InlineData("fittings", "Plug,end plug", "Small tee,tee", "cheapest is priced for all")]
    [InlineData("fittings", "Zone valve", "Ball valve", "its name says otherwise")]
    [InlineData("emitters", ",7,", ",0.07,", "emitters.csv:2: cv \\(%\\): 0.07 % .* fraction. If you mean 7 %")]
    [InlineData("emitters", ",7,", ",0,", "flatters the uniformity")]
    [InlineData("emitters", ",7,", ",,", "5 % is taken")]
    [InlineData("emitters", "0.05", "0", "a price of 0")]
    [InlineData("emitters", "0.28", "0", "a price of 0")]
    [InlineData("emitters", "0.05", "50", "for a pack or a roll")]
    [InlineData("emitters", "0.5,2.5", "0.5,", "\"Line\": no rating is given")]
    [InlineData("emitters", "Button A", "Button PC", "compensates for pressure")]
    [InlineData("emitters", "Button A", "Dripline 16", "A dripline needs its bore")]
    [InlineData("emitters", "0.63", "0.2", "k does not give it")]
    [InlineData("emitters", "0.5 bar", "0.5 m", "far from the nominal pressure")]
    [InlineData("emitters", "0.5 bar", "1.5 bar", "outside the emitter's own working range")]
    [InlineData("pumps", "900", "0", "a price of 0")]
    [InlineData("pumps", ",70", ",0.7", "If you mean 70 %")]
    [InlineData("pumps", ",70", ",5.5", "does not hold its power")]
    [InlineData("pumps", ",70", ",100", "is unusual")]
    [InlineData("valves", "45,52", "750,52", "unlikely loss")]
    [InlineData("valves", "45,52", "52,45", "not swapped")]
    [InlineData("valves", "0.35 bar", "0.35 m", "is unusual")]
    [InlineData("valves", "140", "0", "a price of 0")]
    [InlineData("filters", "Disc,25,130", "Disc 80 mesh,25,80", "the mesh number")]
    [InlineData("filters", "0.5 bar", "0 bar", "no head is allowed")]
    [InlineData("filters", "0.5 bar", "0.5 m", "is unusual")]
    [InlineData("filters", "2 bar", "2 m", "is unusual")]
    public void A_slip_in_a_list_draws_a_warning(string key, string old, string slip, string warning)
    {
        Assert.Empty(Read(With(key, Lists[key])).Warnings);
        Assert.Matches(warning, string.Join('\n', Read(With(key, Lists[key].Edit(old, slip))).Warnings));
    }

    [Theory]
    [InlineData("emitter.variation", "0.07 %", "If you mean 7 %")]
    [InlineData("emitter.price", "0", "counted as free")]
    [InlineData("emitter.price", "50", "for a pack or a roll")]
    [InlineData("emitter.minPressure", "0.5 m", "far from the nominal")]
    [InlineData("emitter.maxPressure", "35 bar", "far from the nominal")]
    [InlineData("field.slopeAlongLength", "-0.02 %", "If you mean -2 %")]
    [InlineData("crop.emitterSpacing", "6 m", "not swapped")]
    [InlineData("crop.allowedDepletion", "1 %", "is unusual")]
    [InlineData("soil.wiltingPoint", "0.13 %", "If you mean 13 %")]
    [InlineData("soil.wettedArea", "1 %", "is unusual")]
    [InlineData("operation.leaching", "0.1 %", "If you mean 10 %")]
    [InlineData("operation.hoursPerDay", "20 min", "is unusual")]
    [InlineData("operation.daysPerSeason", "0", "pumping costs nothing")]
    [InlineData("operation.daysPerSeason", "6", "is unusual")]
    [InlineData("limits.supplyLoss", "0.15 %", "If you mean 15 %")]
    [InlineData("water.temperature", "59 °C", "is unusual")]
    [InlineData("economics.interest", "0.08 %", "If you mean 8 %")]
    [InlineData("economics.energyEscalation", "0.03 %", "If you mean 3 %")]
    [InlineData("economics.energyPrice", "0", "pumping costs nothing")]
    [InlineData("economics.energyPrice", "18", "write 0.18")]
    [InlineData("prices.regulator", "0", "counted as free")]
    [InlineData("prices.pumpPerHorsepower", "0", "counted as free")]
    [InlineData("losses.controlHead.coefficient", "0.7", "loss in bar")]
    [InlineData("losses.regulator.constant", "0.25", "loss in bar")]
    [InlineData("practice.spareHead", "0.05 %", "If you mean 5 %")]
    [InlineData("practice.regulatorTolerance", "0.05 %", "If you mean 5 %")]
    public void A_slip_in_a_key_draws_a_warning(string key, string slip, string warning)
    {
        var sound = CaseReader.ReadText("currency: EUR\n" + With("pipes", Pipes));
        Assert.Empty(sound.Warnings);
        Assert.Matches($"(?m)^{key}: .*{warning}", string.Join('\n', sound.With(key, slip).Warnings));
    }

    [Theory]
    [InlineData("field.slopeAlongLength", "0.2 %")]
    [InlineData("field.slopeAlongLength", "0.0005 m/m")]
    [InlineData("economics.interest", "0.5 %")]
    [InlineData("practice.alikePipes", "0.2 %")]
    public void A_share_that_is_rightly_small_draws_none(string key, string value) =>
        Assert.Empty(CaseReader.ReadText(With("pipes", Pipes)).With(key, value).Warnings);

    [Fact]
    public void A_wall_that_belies_the_SDR_draws_a_warning() => Assert.Contains("\"Pipe\": the bore is worked out from this",
        Read(With("pipes", "name,od (mm),wall (mm),sdr,PN,price (per m)\nTube,16,1.2,13.6,4,0.2\nPipe,63,7.1,21,10,2")).Warnings[0],
        StringComparison.Ordinal);

    [Fact]
    public void A_list_with_no_ratings_draws_a_warning() => Assert.Contains("no pipe is checked against bursting",
        Assert.Single(Read(With("pipes", Pipes.Edit("pressure rating", "strength"))).Warnings), StringComparison.Ordinal);

    [Fact]
    public void A_fraction_that_is_out_of_range_is_named_as_one() => Assert.EndsWith("If it is a fraction, write 90 %.",
        Refusal(With("pipes", Pipes) + "limits: {uniformity: 0.9 %}"), StringComparison.Ordinal);

    [Fact]
    public void Many_warnings_of_one_kind_do_not_hide_another()
    {
        string notes = string.Concat(Enumerable.Range(0, 30).Select(note => $"\nNote {note}"));
        string[] warnings = Read(With("pipes", Pipes.Edit("\nPipe 90", $"{notes}\nPipe 90").Edit("4.40", "0"))).Warnings;
        Assert.Equal(12, warnings.Length);
        Assert.Contains("this and 19 more", warnings[^2], StringComparison.Ordinal);
        Assert.Contains("a price of 0", warnings[^1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("200,6", "2000,6", "cans.csv:2: this can's flow is far from")]
    [InlineData("(mL)", "(L)", "is unusual")]
    public void A_slip_in_catch_cans_draws_a_warning(string old, string slip, string warning)
    {
        const string cans = "pressure (bar),volume (mL),time (min)\n1,200,6\n1,204,6\n1,197,6\n2,283,6\n2,280,6";
        Assert.Empty(CatchCanReader.Read(InputFile.FromText("cans.csv", cans)).Warnings);
        var warnings = CatchCanReader.Read(InputFile.FromText("cans.csv", cans.Edit(old, slip))).Warnings;
        Assert.Contains(warning, Assert.Single(warnings).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Slips_reach_the_summary_the_report_and_the_JSON_and_a_saved_design_keeps_them()
    {
        using var scratch = new Scratch();
        string farm = scratch.Write("case.yaml", With("emitters", Lists["emitters"].Edit(",7,", ",0.07,").Split("\nLine")[0])
            .Edit("81.6,10,4.40", "81.6,,0").Edit("240 m", "60 m").Edit("120 m", "30 m"));
        var designed = await Cli.RunAsync("design", farm, "--out", scratch.PathOf("out"));
        var again = await Cli.RunAsync("report", scratch.PathOf("out/design.json"), "--out", scratch.PathOf("again"));
        Assert.Equal((0, 0), (designed.Exit, again.Exit));
        string[] outputs = [designed.Out, Text("out/design.json"), Text("out/report.html"), Text("again/report.html")];
        foreach (string warning in new[] { "If you mean 7 %", "a price of 0", "bursting is not checked" })
            Assert.All(outputs, output => Assert.Contains(warning, TextKey.OneLine(output), StringComparison.Ordinal));

        string Text(string name) => WebUtility.HtmlDecode(File.ReadAllText(scratch.PathOf(name)));
    }
}
