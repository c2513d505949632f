using DripOpt.Host.Cases;
using DripOpt.Host.Tests.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using static DripOpt.Host.Tests.Input.Samples;

namespace DripOpt.Host.Tests.Cases;

public class CatalogReaderTests
{
    [Fact]
    public void A_price_list_beside_the_case_is_read_once_and_carried_inline()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch.PathOf("lists"));
        string list = scratch.Write("lists/pipes.csv", Pipes);
        var loaded = CaseReader.ReadFile(scratch.Write("farm.yaml", Vineyard + @"catalog: {pipes: lists\pipes.csv}"));
        File.Delete(list);

        Assert.Equal(Sizing.Catalog, loaded.Farm.Sizing);
        AssertAlike(Farms.MetricPipes, loaded.Farm.Catalog, 1e-13);
        var changed = loaded.With("limits.uniformity", "85 %");
        Assert.Same(loaded.Farm.Catalog!.Pipes, changed.Farm.Catalog!.Pipes);
        AssertAlike(changed.Farm, CaseReader.ReadText(changed.PortableJson()).Farm);
    }

    [Fact]
    public void A_case_given_as_text_opens_no_path_even_by_an_override()
    {
        using var scratch = new Scratch();
        string list = scratch.Write("pipes.csv", Pipes);
        foreach (var read in new Action[] { () => CaseReader.ReadText($"{Vineyard}catalog: {{pipes: '{list}'}}"),
            () => CaseReader.ReadText(Vineyard).With("catalog.pipes", list) })
            Assert.Matches("catalog.pipes: names a file, but no file is opened", Error(read).ToString());
    }

    [Fact]
    public void A_list_can_be_base64_or_rows()
    {
        var encoded = CaseReader.ReadText($"{Vineyard}sizing: continuous\ncatalog: {{pipes: {{fileName: a.xlsx, base64: "
            + $"{Convert.ToBase64String(TableTests.Xlsx(_ => { }))}}}}}");
        var rows = CaseReader.ReadText(Vineyard + """
            sizing: continuous
            catalog:
              pipes:
                - {name: Tubería 16, use: [lateral, riser], insideDiameter: 13.2 mm, pressureRating: 40 m, price: 0.16 per m}
                - {name: PVC 63, use: main, inside diameter (mm): 59, pressure rating (m): 60, price (per m): 1.875}
            """);
        Assert.Equal(2, rows.Farm.Catalog!.Pipes.Count);
        AssertAlike(encoded.Farm.Catalog, rows.Farm.Catalog);
    }

    [Fact]
    public void Fittings_pumps_and_emitters_are_read_and_survive_the_portable_copy()
    {
        var loaded = CaseReader.ReadText(Catalogued);
        var catalog = loaded.Farm.Catalog!;
        AssertAlike<IReadOnlyList<CatalogFitting>>(
            [new("Tee 63", FittingKind.Tee, ["PVC 63 PN6", "PVC 63 PN10"], 2.4), new("Plug", FittingKind.EndPlug, [], 0.12),
                new("Valve 2\"", FittingKind.Valve, [], 135)],
            catalog.Fittings);
        AssertAlike<IReadOnlyList<CatalogPump>>(
            [new("مضخة 40", [new(0, 55, 0), new(20, 52, 0.62), new(40, 44, 0.7)], 1850) { MinSpeed = 0.6 },
                new("Fixed", [new(0, 42, 0.5), new(50, 30, 0.68)], 1200)],
            catalog.Pumps);
        var (button, line) = (catalog.Emitters[0], catalog.Emitters[1]);
        Assert.Equal((2, 0.06, 0.3, null, null),
            (button.Emitter.FlowLph, button.Emitter.Price, button.Emitter.BarbKd, button.SpacingM, button.Dripline));
        Assert.Equal((0.5, 0, 14.2, 0.285), (line.SpacingM, line.Emitter.Price, line.Dripline!.DiameterMm, line.Dripline.PricePerM));
        Assert.Equal(0.5 * Math.Sqrt(16), line.Emitter.FlowLphAt(16), 1e-12);
        Assert.Empty(loaded.Warnings);
        AssertAlike(loaded.Farm, CaseReader.ReadText(loaded.PortableJson()).Farm);
    }

    [Fact]
    public void Pipe_curves_that_a_case_omits_are_fitted_to_the_right_rows()
    {
        const string list =
            "name,use,bore (mm),price (per m)\nA,lateral,10,0.1\nB,riser,20,0.4\nC,manifold auxiliary,50,5\nD,submain main,100,10";
        var loaded = CaseReader.ReadText(Vineyard.Edit("  pePipe", "  # pePipe")
            .Edit("  pvcPipe", "  # pvcPipe") + "catalog:\n" + Inline("pipes", list));
        AssertAlike(new(0.001, 2), loaded.Farm.Prices.PePipe, 1e-9);
        AssertAlike(new(0.1, 1), loaded.Farm.Prices.PvcPipe, 1e-9);
        Assert.Contains(loaded.Defaults, used => used.Key == "prices.pePipe");
    }

    [Theory]
    [InlineData("currency: EUR", "rules: published", "rules: the published rules have only continuous sizing")]
    [InlineData(" auxiliary", "", "catalog.pipes: no pipe has the use auxiliary")]
    [InlineData("PVC 63 PN10,2.4", "PVC 64,2.4", "catalog.fittings: \"Tee 63\" fits \"PVC 64\"")]
    [InlineData(",40,44,70", ",40,54,70", "pumps.csv:3: name: the head of")]
    [InlineData("Fixed,50,30,68,1200", "Other,50,30,68,1200", "needs at least two points")]
    [InlineData("68,1200", "68,1300", "pumps.csv:6: price: differs from line 5")]
    [InlineData("0.25,50,", "0.25,,", "emitters.csv:3: spacing (cm): is empty")]
    [InlineData("Line 16", "PE 16 PN4", "needs a name of its own")]
    public void A_catalogue_that_cannot_be_used_says_why(string old, string wrong, string message) =>
        Assert.Contains(message, Errors(() => CaseReader.ReadText(Catalogued.Edit(old, wrong)))[0].ToString(),
            StringComparison.Ordinal);

    [Fact]
    public void Ratings_under_a_header_that_is_not_known_draw_a_warning() => Assert.Contains("taken from the class in the name",
        Assert.Single(CaseReader.ReadText(Catalogued.Edit("(mm),pressure rating", "(mm),strength")).Warnings).ToString(),
            StringComparison.Ordinal);

    [Fact]
    public void A_curve_with_no_row_at_zero_flow_draws_a_warning() =>
        Assert.Contains("pumps.csv:5: The curve of \"Fixed\" starts at 10",
        Assert.Single(CaseReader.ReadText(Catalogued.Edit("Fixed,0,42", "Fixed,10,42")).Warnings).ToString(),
            StringComparison.Ordinal);

    [Fact]
    public void A_list_in_another_currency_draws_a_warning() => Assert.Contains("is marked USD, but the currency is EUR",
        Assert.Single(CaseReader.ReadText(Catalogued.Edit("(bar),price (per m)", "(bar),price (USD/m)")).Warnings).ToString(),
            StringComparison.Ordinal);
}
