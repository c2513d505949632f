using CsCheck;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Host.Tests.Input;

namespace DripOpt.Host.Tests.Cases;

public class PresetTests
{
    private const string Rest = "format: 2\nwater: {availableFlow: 30 m3/h, location: {x: 0 m, y: 0 m}}\n";
    private const string Plot = $"{Rest}field: {{length: 100 m, width: 60 m}}\n";

    private const string West = "name: West, length: 100 m, width: 60 m, corner: {x: 0 m, y: 0 m}";
    private const string East = "name: East, length: 100 m, width: 60 m, corner: {x: 110 m, y: 0 m}";

    [Fact]
    public void Presets_fill_what_is_left_out_and_each_value_is_listed_as_assumed()
    {
        var loaded = CaseReader.ReadText(
            Plot + "presets: {crop: Wine Grapes, soil: sand, prices: metric}\ncrop: {referenceEt: 6 mm/day, lateralSpacing: 3 m}");
        var listed = loaded.Defaults.ToDictionary(used => used.Key, used => used.Value);

        // FAO-56 table 12 gives wine grapes a Kc of 0.70, and table 19 gives sand 7 to 17 % at field capacity.
        Assert.Equal((3, 0.70, 0.12), (loaded.Farm.Crop.LateralSpacingM, loaded.Farm.Crop.CropCoefficient, loaded.Farm.Soil.FieldCapacity));
        Assert.Equal("0.75 m (assumed for wine grapes)", listed["crop.emitterSpacing"]);
        Assert.Equal("2 L/h (assumed for dripline)", listed["emitter.flow"]);
        Assert.Equal("0.18 (assumed with the built-in prices)", listed["economics.energyPrice"]);
        Assert.Contains("assumed", listed["catalog.pipes"]);
        Assert.DoesNotContain("crop.lateralSpacing", listed.Keys);
        Assert.Contains("illustrative", Assert.Single(loaded.Warnings).ToString());
    }

    [Fact]
    public void A_saved_case_keeps_its_assumptions_as_assumptions()
    {
        var loaded = CaseReader.ReadText(Plot + "presets: {crop: olives, prices: us}\ncrop: {referenceEt: 6 mm/day}");
        var again = CaseReader.Read(new("case.json", JsonText.Write(loaded.Portable.WriteTo)));

        Assert.Null(loaded.Portable.At("emitter"));
        Assert.Equal((loaded.Farm.Crop, loaded.Farm.Emitter, loaded.Farm.Prices), (again.Farm.Crop, again.Farm.Emitter, again.Farm.Prices));
        Assert.Contains(again.Defaults, used => used is { Key: "emitter.flow", Value: "2.3 L/h (assumed for compensating dripline)" });
    }

    [Fact]
    public void Any_presets_together_make_a_sound_case_with_no_doubtful_figure() =>
        Gen.Select(Choice(PresetSection.Crop), Choice(PresetSection.Soil), Choice(PresetSection.Emitter), Choice(PresetSection.Prices))
            .Sample((crop, soil, emitter, prices) =>
            {
                var loaded = CaseReader.ReadText(
                    Plot + $"presets: {{crop: {crop}, soil: {soil}, emitter: {emitter}, prices: {prices}}}\n"
                    + "crop: {referenceEt: 6 mm/day}");
                Assert.StartsWith("presets.prices: ", Assert.Single(loaded.Warnings).ToString());
            }, iter: 300, threads: 1);

    [Fact]
    public void Every_cell_of_the_tables_is_a_value_of_its_key() =>
        Assert.All(PresetSection.Keys.SelectMany(key => key.Presets).SelectMany(preset => preset.Values), cell => Assert.Null(
            CaseReader.Keys[cell.Path] switch
            {
                null => $"{cell.Path} is no key",
                NumberKey number when cell.Text is not null => number.Parse(cell.Text, out _),
                PresetKey preset => preset.Parse(cell.Text!, out _),
                _ => cell.Path == "crop.type" ? Fao56.FindCrop(cell.Text!, out _) : null,
            }));

    [Fact]
    public void A_fields_own_crop_replaces_the_farms_spacing_but_not_what_was_typed_of_its_emitter()
    {
        var loaded = CaseReader.ReadText(Rest + $$$"""
            presets: {crop: wine grapes, prices: metric}
            crop: {referenceEt: 6 mm/day, lateralSpacing: 3 m, cropCoefficient: 0.6}
            emitter: {price: 0.5}
            fields: [{ {{{West}}} }, { {{{East}}}, presets: {crop: onions}}]
            """);
        var (vines, onions) = (loaded.Farm, loaded.Farm.Fields[1]);

        Assert.Equal((3, 0.6, 2, 0.5),
            (vines.Crop.LateralSpacingM, vines.Crop.CropCoefficient, vines.Emitter.FlowLph, vines.Emitter.Price));
        Assert.Equal((1, 1.05, 1.1, 0.5),
            (onions.Crop!.LateralSpacingM, onions.Crop.CropCoefficient, onions.Emitter!.FlowLph, onions.Emitter.Price));
        Assert.Contains(loaded.Defaults, used => used is { Key: "fields[2].crop.lateralSpacing", Value: "1 m (assumed for onions)" });
    }

    [Fact]
    public void An_assumed_emitter_price_among_the_users_own_prices_draws_a_warning() =>
        Assert.Contains(CaseReader.ReadText(Plot + """
            currency: EGP
            presets: {crop: olives}
            crop: {referenceEt: 6 mm/day}
            economics: {energyPrice: 2}
            catalog: {pipes: built-in/pipes-metric.csv}
            prices: {regulator: 7000, pumpPerHorsepower: 11000}
            """).Warnings, warning => warning.ToString().StartsWith("emitter.price: is assumed", StringComparison.Ordinal));

    [Fact]
    public void Twin_laterals_are_not_contradicted_by_an_assumed_spacing() =>
        Assert.Equal(2, CaseReader.ReadText(Plot + "presets: {crop: almonds, prices: metric}\n"
            + "crop: {referenceEt: 6 mm/day, rowSpacing: 4 m, lateralsPerRow: 2, lateralGap: 1 m}").Farm.Crop.LateralSpacingM);

    [Fact]
    public void A_power_price_is_not_assumed_for_diesel() =>
        Assert.Equal("economics.energyPrice", ErrorOf("presets: {crop: almonds, prices: metric}\neconomics: {energySource: diesel}").Key);

    [Theory]
    [InlineData("presets: {crop: olives, soil: mud, prices: metric}", "presets.soil", "sandy loam")]
    [InlineData("presets: {crop: olives, prices: metric}\nsoil: sand", "soil", "is a section")]
    public void Filling_in_hides_no_error(string typed, string key, string words)
    {
        var error = ErrorOf(typed);

        Assert.Equal(key, error.Key);
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void Gravity_tape_waters_a_garden_from_a_low_tank_with_no_pump()
    {
        var result = CaseReader.ReadText("""
            format: 2
            presets: {crop: lettuce, emitter: gravity tape, prices: metric}
            field: {length: 30 m, width: 20 m}
            crop: {referenceEt: 5 mm/day}
            water: {type: tank, availableFlow: 3 m3/h, pressure: 2 m, staticPressure: 3 m}
            """).Design(stop: TestContext.Current.CancellationToken);

        Assert.True(result.Solution!.Check.Passed);
        Assert.Equal(0, result.Solution.Design.Pump.HeadM);
    }

    [Fact]
    public void The_manual_has_every_figure() =>
        Generated.AssertCurrent("docs/presets.md", "presets", string.Concat(PresetSection.Keys.Select(Table)) + "\n");

    // The longer way of a table runs down the page.
    private static string Table(PresetKey key)
    {
        string[] paths = [.. key.Presets.SelectMany(preset => preset.Values).Select(cell => cell.Path).Distinct()];
        string[][] rows =
        [
            ["", .. paths.Select(path => $"`{path}`")],
            .. key.Presets.Select(preset => paths.Select(path => Cell(preset, path)).Prepend(preset.Name).ToArray()),
        ];
        if (paths.Length > key.Presets.Count)
            rows = [.. rows[0].Select((_, column) => Array.ConvertAll(rows, row => row[column]))];
        var lines = rows.Select(row => $"| {string.Join(" | ", row)} |\n").ToList();
        lines.Insert(1, string.Concat(rows[0].Select(_ => "|---")) + "|\n");
        return $"\n## `{key.Path}`\n\n{string.Concat(lines)}";

        static string Cell(Preset preset, string path) =>
            string.Concat(preset.Values.Where(cell => cell.Path == path).Select(cell => cell.Text ?? "none"));
    }

    private static Gen<string> Choice(PresetKey key) => Gen.Int[0, key.Choices.Count - 1].Select(index => key.Choices[index]);

    private static InputError ErrorOf(string typed) =>
        Assert.Single(Assert.Throws<InputException>(() => CaseReader.ReadText($"{Plot}crop: {{referenceEt: 6 mm/day}}\n{typed}")).Errors);
}
