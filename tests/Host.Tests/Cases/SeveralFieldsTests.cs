using DripOpt.Host.Cases;
using DripOpt.Host.Tests.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using static DripOpt.Host.Tests.Cases.WholeFarms;

namespace DripOpt.Host.Tests.Cases;

public class SeveralFieldsTests
{
    [Fact]
    public void The_mixed_farm_has_each_fields_own_values_over_the_farms()
    {
        var loaded = CaseReader.ReadFile(Repository.PathOf("cases/mixed-farm.yaml"));
        var farm = loaded.Farm;
        FarmCase[] each = [.. farm.EachAlone];

        // The areas are by the shoelace formula, from the file's corners.
        Assert.Equal([("Apples", 49_400), ("Vines", 49_950), ("Onions", 28_800)],
            farm.Fields.Select(named => (named.Name, named.Field.AreaM2)));
        Assert.Equal(128_150, farm.Field.AreaM2);
        Assert.Equal((2, 2, 1), (each[0].Crop.LateralSpacingM, each[0].Crop.LateralsPerRow, each[0].Crop.LateralGapM));
        Assert.Equal([(6, 1.6, 110, 0.9), (6, 2, 80, 0.9), (6, 1.1, 70, 0.85)], each.Select(alone =>
            (alone.Crop.ReferenceEtMmPerDay, alone.Emitter.FlowLph, alone.Operation.DaysPerSeason, alone.Limits.Uniformity)));
        Assert.Equal((22, 12, 14, PumpChoice.Auto),
            (farm.Water.LiftM, farm.Water.DrawdownM, farm.Water.LeastLiftM, farm.Water.Pump));
        Assert.Equal([new TariffPeriod(22, 8, 0.1)], farm.Economics.Tariff);
        Assert.Equal(70 * 130, new OutlineField(farm.Site.KeepOut).AreaM2);
        Assert.Equal(("90 %", "0.6 m"),
            (loaded.Default("fields[2].limits.uniformity"), loaded.Default("fields[1].crop.rootDepth")));
        Assert.Null(loaded.Default("operation.daysPerSeason"));
        Assert.Empty(loaded.Warnings);
        loaded.AssertReopens();
    }

    [Fact]
    public void A_field_overrides_key_by_key_and_leaves_the_rest_to_the_farm()
    {
        var loaded = Everything.Read();
        var (west, east) = (loaded.Farm.Fields[0], loaded.Farm.Fields[1]);
        Assert.Equal(new FarmField("West", west.Field), west);
        Assert.Equal((4, 0.05), (east.Emitter!.FlowLph, east.Emitter.Price));
        Assert.Equal((3, 0.5, 0.1), (east.Crop!.LateralSpacingM, east.Crop.EmitterSpacingM, east.Leaching));
        Assert.Equal((2, 2, 0.9), (loaded.Farm.Emitter.FlowLph, loaded.Farm.Crop.LateralSpacingM, loaded.Farm.Limits.Uniformity));
        loaded.AssertReopens();
    }

    [Fact]
    public void A_fields_single_laterals_displace_the_farms_twins()
    {
        var farm = Pair.Edit("lateralSpacing: 2 m", "rowSpacing: 4 m, lateralsPerRow: 2, lateralGap: 1 m");
        Assert.Equal((3, 1, 0), Rows(farm.East("crop: {lateralSpacing: 3 m}")));
        Assert.Equal((4, 1, 0), Rows(farm.East("crop: {lateralsPerRow: 1}")));
        Assert.Equal((3, 2, 1), Rows(farm.East("crop: {rowSpacing: 6 m}")));

        static (double, int, double) Rows(string text) =>
            text.Read().Farm.Fields[1].Crop is { } crop ? (crop.LateralSpacingM, crop.LateralsPerRow, crop.LateralGapM) : default;
    }

    [Fact]
    public void Only_a_field_with_no_emitter_of_its_own_chooses_from_the_list()
    {
        string farm = Pair.Edit("emitter: {flow: 2 L/h, pressure: 1 bar, price: 0.05}\n", "")
            .East("emitter: {flow: 8 L/h, pressure: 1 bar, price: 0.2}") + Samples.Inline("emitters", Samples.Emitters);
        Assert.Equal([2, 0], farm.Read().Farm.EachAlone.Select(alone => alone.Catalog!.Emitters.Count));
    }

    [Theory]
    [InlineData("crop: {rowSpacing: 3 m, lateralsPerRow: 3, lateralGap: 1.5 m}", "fields[2].crop.lateralGap", "under 1.5 m")]
    [InlineData("crop: {rowSpacing: 3 m, lateralsPerRow: 2}", "fields[2].crop.lateralGap", "is missing")]
    [InlineData("crop: {lateralsPerRow: 2, lateralGap: 1 m}", "fields[2].crop.lateralsPerRow", "needs crop.rowSpacing")]
    [InlineData("crop: {rootDeph: 1 m}", "fields[2].crop.rootDeph", "Did you mean crop.rootDepth?")]
    [InlineData("limits: {uniformity: 85}", "fields[2].limits.uniformity", "needs a unit")]
    [InlineData("operation: {hoursPerDay: 8 h}", "fields[2].operation.hoursPerDay", "is the whole farm's")]
    [InlineData("corner: {x: 0 m, y: 0 m}", "fields[2].corner", "cannot stand beside fields[2].outline")]
    [InlineData("soil: clay", "fields[2].soil", "is a section")]
    public void A_fields_error_has_its_own_key_and_line(string wrong, string key, string message)
    {
        var error = Pair.East(wrong).Fails();
        Assert.Equal((key, 5), (error.Key, error.Line));
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("name: East", "name: west", "fields[2].name", "also the name of fields[1]")]
    [InlineData("name: West, ", "", "fields[1].name", "is missing")]
    [InlineData("length: 100 m", "length: 120 m", "fields[2]", "overlaps \"West\" by 500 m2")]
    [InlineData(", corner: {x: 0 m, y: 0 m}", "", "fields[1]", "needs a place")]
    [InlineData(", referenceEt: 6 mm/day", "", "crop.referenceEt", "is missing")]
    [InlineData("fields:", "field: {terrain: a.csv}\nfields:", "field", "site.terrain")]
    [InlineData("format: 2", "format: 2\nsizing: continuous", "fields", "Use sizing: catalog")]
    [InlineData("format: 2", "format: 2\ninstallation: {trench: 3}", "installation.trench", "needs a unit")]
    public void A_farms_error_names_its_key(string old, string wrong, string key, string message)
    {
        var error = Pair.Edit(old, wrong).Fails();
        Assert.Equal(key, error.Key);
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("fields: []")]
    [InlineData("fields: [West, East]")]
    [InlineData("fields: {name: West}")]
    public void A_list_that_holds_no_field_is_one_error(string fields) =>
        Assert.Equal("fields", Plot.Edit("field: {length: 100 m, width: 50 m}", fields).Fails().Key);

    [Fact]
    public void A_farms_value_that_no_field_takes_is_checked_and_doubted()
    {
        string farm = Pair.East("crop: {referenceEt: 7 mm/day}").Edit("name: West,",
            "name: West, crop: {referenceEt: 5 mm/day},");
        Assert.Equal(["crop.referenceEt: is not used, since every field has its own."], farm.Read().Said());
        Assert.Equal("crop.referenceEt", farm.Edit("6 mm/day", "6").Fails().Key);
    }

    [Theory]
    [InlineData("fields[2].limits.uniformity")]
    [InlineData("fields.East.limits.uniformity")]
    [InlineData("fields.east.limits.uniformity")]
    public void One_fields_key_is_set_by_its_number_or_its_name(string key)
    {
        var changed = Pair.Read().With(key, "80 %");
        Assert.Equal([0.9, 0.8], changed.Farm.EachAlone.Select(alone => alone.Limits.Uniformity));
        changed.AssertReopens();
    }

    [Theory]
    [InlineData("fields[3].limits.uniformity", "fields has 2, counted from 1")]
    [InlineData("fields[0].limits.uniformity", "fields has 2, counted from 1")]
    [InlineData("fields.Easst.limits.uniformity", "\"East\" or \"West\"")]
    [InlineData("fields[1].uniformity", "Did you mean limits.uniformity?")]
    [InlineData("fields[1].limits", "is a section")]
    [InlineData("economics.tariff[1].price", "economics.tariff has 0")]
    public void A_key_that_names_nothing_cannot_be_set(string key, string message) =>
        Assert.Contains(message, Samples.Error(() => Pair.Read().With(key, "80 %")).Message, StringComparison.Ordinal);

    [Fact]
    public void A_tariffs_price_can_be_set() =>
        Assert.Equal(0.05, Everything.Read().With("economics.tariff[1].price", "0.05").Farm.Economics.Tariff[0].Price);
}
