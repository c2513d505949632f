using System.Globalization;
using System.Text;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Tests.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using static DripOpt.Host.Tests.Input.Samples;

namespace DripOpt.Host.Tests.Cases;

public class CaseReaderTests
{
    private static readonly FarmCase Clean = CaseReader.ReadText(Vineyard).Farm;

    [Fact]
    public void The_example_cases_are_the_farms_that_the_lower_layers_test()
    {
        foreach (var (name, farm) in new[] { ("sharaf-43", Farms.Orchard), ("vineyard", Farms.Vineyard), ("almonds", Farms.Almonds),
            ("tomatoes", Farms.Tomatoes) })
        {
            var loaded = CaseReader.ReadFile(Repository.PathOf($"cases/{name}.yaml"));
            AssertAlike(farm, loaded.Farm, 1e-13);
            Assert.Equal(farm.Field, loaded.Farm.Field);
            Assert.Empty(loaded.Warnings);
        }
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("format: 1", "\uFEFF---\nformat:\u00A01")]
    [InlineData("437 m", "437m")]
    [InlineData("0.75 m", "0,75 m")]
    [InlineData("2 L/h", "2 l/hr")]
    [InlineData("m3/h", "m³/h")]
    [InlineData(" %", "%")]
    [InlineData("min: 20 m", "min: 20,0 m")]
    [InlineData("coefficient: 0.0021", "coefficient: 0,0021")]
    [InlineData("price: 0.06", "price: €0.06")]
    [InlineData("exponent: 0.46", "exponent: \"0.46\"")]
    [InlineData("{min: 20 m, max: 150 m}\n  manifoldLength: {min", "&arm {min: 20 m, max: 150 m}\n  manifoldLength: {<<: *arm, min")]
    public void A_case_as_people_type_it_gives_the_clean_farm(string old, string typed) =>
        Assert.Equal(Clean, CaseReader.ReadText(Vineyard.Edit(old, typed)).Farm);

    [Fact]
    public void JSON_in_UTF16_with_a_comment_gives_the_clean_farm()
    {
        string json = CaseReader.ReadText(Vineyard).PortableJson().Edit("\"format\": 1,", "\"format\": 1, // first\r");
        Assert.Equal(Clean,
            CaseReader.Read(new("case.json", (byte[])[.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(json)])).Farm);
    }

    [Fact]
    public void The_locale_changes_nothing()
    {
        string expected = CaseReader.ReadText(Catalogued).PortableJson();
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (german.NumberFormat.NumberDecimalSeparator, german.NumberFormat.NumberGroupSeparator) = (",", ".");
        var usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = german;
        try
        {
            Assert.Equal(Clean, CaseReader.ReadText(Vineyard).Farm);
            Assert.Equal(expected, CaseReader.ReadText(Catalogued).PortableJson());
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Theory]
    [InlineData("437 m", "437", 5, "field.length", "needs a unit. Give a length in m, cm")]
    [InlineData("437 m", "1,250 m", 5, "field.length", "ambiguous")]
    [InlineData("437 m", "-437 m", 5, "field.length", "out of range")]
    [InlineData("437 m", "437 L/h", 5, "field.length", "not a unit")]
    [InlineData("437 m", "[437 m]", 5, "field.length", "takes one value")]
    [InlineData("0.46", ".nan", 26, "emitter.exponent", "not a number")]
    [InlineData("0.18", "Infinity", 46, "economics.energyPrice", "not a number")]
    [InlineData("18 h", "30 h", 35, "operation.hoursPerDay", "to 24 h")]
    [InlineData("13 %", "30 %", 20, "soil.wiltingPoint", "below soil.fieldCapacity")]
    [InlineData("0.6 bar", "6 bar", 28, "emitter.minPressure", "below maxPressure")]
    [InlineData("min: 20 m", "min: 200 m", 43, "limits.lateralLength.min", "above limits.lateralLength.max")]
    [InlineData("  price: 0.06", "  price: 0.06\n  barbKd: 1\n  barbLength: 0.1 m", 32, "emitter.barbLength", "only one")]
    [InlineData("  length:", "  lenght:", 5, "field.lenght", "Did you mean field.length?")]
    [InlineData("emitter:", "emiter:", 23, "emiter", "Did you mean emitter?")]
    [InlineData("  lift:", "lift:", 33, "lift", "Did you mean water.lift?")]
    [InlineData("  lift:", "water.lift:", 33, "water.lift", "must be nested")]
    [InlineData("  availableFlow: 60 m3/h\n", "", 31, "water.availableFlow", "is missing. Give a flow in m3/h")]
    [InlineData("  width: 291 m", "  width: 291 m\n  width: 29 m", 7, "field.width", "twice, first on line 6")]
    [InlineData("  width", "\twidth", 6, "", "tab")]
    [InlineData("name: Vineyard", "name: Farm: Vineyard", 2, "", "not valid YAML")]
    [InlineData("format: 1", "format: 3\nnewKey: 1", 1, "format", "newer dripopt")]
    [InlineData("currency: EUR", "rules: paper", 3, "rules", "corrected or published")]
    [InlineData("currency: EUR", "sizing: catalog", 3, "sizing", "needs a price list")]
    public void A_wrong_value_gives_one_error_with_its_line_and_key(string old, string wrong, int line, string key, string message)
    {
        var error = Error(() => CaseReader.ReadText(Vineyard.Edit(old, wrong), "farm.yaml"));
        Assert.Equal(("farm.yaml", line, key), (error.File, error.Line, error.Key));
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void All_errors_come_at_once_in_order()
    {
        string wrong = Catalogued.Edit("18 h", "30 h").Edit("437 m", "437").Edit("13 %", "30 %").Edit("rootDepth", "rootdepth")
            .Edit("13.2,4", "x,4");
        Assert.Equal(["field.length", "crop.rootdepth", "soil.wiltingPoint", "operation.hoursPerDay", "inside diameter (mm)"],
            Errors(() => CaseReader.ReadText(wrong)).Select(error => error.Key));
    }

    [Fact]
    public void NaN_in_JSON_names_its_key() => Assert.Equal("crop.cropCoefficient",
        Error(() => CaseReader.ReadText(CaseReader.ReadText(Vineyard).PortableJson()
            .Edit("\"cropCoefficient\": 0.7", "\"cropCoefficient\": NaN"))).Key);

    [Fact]
    public void Where_every_decimal_is_a_comma_a_point_before_three_digits_is_ambiguous()
    {
        var error = Error(() => CaseReader.ReadText(Vineyard.Replace('.', ',').Edit("fixed: 1200", "fixed: 1.200")));
        Assert.Equal(("prices.controlHead.fixed", "\"1.200\" is ambiguous: write 1200 or 1.2."), (error.Key, error.Message));
    }

    [Theory]
    [InlineData("2 L/h", "4 m3/h", "emitter.flow: 4000 L/h is unusual")]
    [InlineData("pressure: 1 bar", "pressure: 3 bar", "emitter.pressure: is outside")]
    [InlineData("uniformity: 90 %", "uniformity: 19 %", "limits.uniformity: 19 % is unusual")]
    [InlineData("price: 0.06", "price: $0.06", "emitter.price: is marked $, but the currency is EUR")]
    public void A_likely_slip_draws_a_warning(string old, string slip, string warning)
    {
        Assert.StartsWith(warning, Assert.Single(CaseReader.ReadText(Vineyard.Edit(old, slip)).Warnings).ToString(),
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_least_case_takes_the_promised_defaults_and_lists_them()
    {
        var loaded = CaseReader.ReadText("""
            format: 1
            field: {length: 200 m, width: 100 m}
            crop: {emitterSpacing: 0.5 m, lateralSpacing: 2 m, referenceEt: 6 mm/day}
            emitter: {flow: 2 L/h, pressure: 10 m, price: 0.05}
            water: {availableFlow: 30 m3/h}
            economics: {energyPrice: 0.2}
            prices: {pePipe: {coefficient: 0.001, exponent: 2}, pvcPipe: {coefficient: 0.002, exponent: 1.7},
                pumpPerHorsepower: 200, regulator: 100}
            """);
        var farm = loaded.Farm;
        Assert.Equal((Rules.Corrected, Sizing.Continuous, PlaneTerrain.Level), (farm.Rules, farm.Sizing, farm.Field.Terrain));
        Assert.Equal((1, 1, 1), (farm.Crop.CropCoefficient, farm.Crop.CoverFactor, farm.Crop.EmittersPerPlant));
        Assert.Equal((5, 20, 1), (farm.Emitter.MinHeadM, farm.Emitter.MaxHeadM, farm.Limits.MinDiameterMm));
        Assert.Equal((0, 0, 0), (farm.Operation.Leaching, farm.Economics.Interest, farm.Economics.EnergyEscalation));
        Assert.Equal((null, null), (farm.Operation.Shifts, farm.Limits.SupplyLoss));
        Assert.Contains(loaded.Defaults, used => used is { Key: "emitter.maxPressure", Value: "20 m" });
        Assert.Contains(loaded.Defaults, used => used is { Key: "limits.uniformity", Value: "90 %" });
        Assert.DoesNotContain(loaded.Defaults, used => used.Key == "emitter.flow");
        Assert.StartsWith("prices.controlHead", Assert.Single(loaded.Warnings).ToString(), StringComparison.Ordinal);
        Assert.NotNull(loaded.Design(new() { Comparisons = false }).Solution);
    }

    [Fact]
    public void Every_default_and_example_is_a_value_that_its_key_takes()
    {
        foreach (var key in CaseReader.Keys.Keys.OfType<NumberKey>())
            Assert.All(new[] { key.Default, key.Example }.OfType<string>(),
                text => Assert.Null(key.Parse(text, out double value) ?? key.Doubt(value)?.ToString()));
    }

    [Fact]
    public void An_override_is_the_same_as_an_edit()
    {
        var loaded = CaseReader.ReadText(Vineyard);
        var edited = CaseReader.ReadText(Vineyard.Edit("uniformity: 90 %", "uniformity: 85 %\n  supplyLoss: 20 %"));
        var changed = loaded.With("limits.uniformity", "85 %").With("limits.supplyLoss", "20 %");
        Assert.Equal(edited.Farm, changed.Farm);
        Assert.Equal(edited.Farm, CaseReader.ReadText(changed.PortableJson()).Farm);
        Assert.Equal(Clean, loaded.Farm);
        Assert.Contains("Did you mean limits.uniformity?", Error(() => loaded.With("uniformity", "85 %")).Message,
            StringComparison.Ordinal);
        Assert.Equal("limits.uniformity", Error(() => loaded.With("limits.uniformity", "85")).Key);
    }

    [Fact]
    public void An_error_cannot_drive_the_terminal() =>
        Assert.DoesNotContain('\u001B', Error(() => CaseReader.ReadText(Vineyard.Edit("437 m", "\"\\e[2J\""))).ToString());
}
