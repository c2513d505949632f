using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Tests.Input;
using DripOpt.Model.Cases;
using static DripOpt.Host.Tests.Cases.WholeFarms;

namespace DripOpt.Host.Tests.Cases;

public class SourceTests
{
    private static readonly string Unpriced =
        Plot.Edit("economics: {energyPrice: 0.2}\n", "").Edit("pumpPerHorsepower: 200, ", "");

    [Theory]
    [InlineData("town-water", PumpChoice.None, 30.59, 45.89, false)]
    [InlineData("tank", PumpChoice.None, 2, 3, true)]
    [InlineData("hilltop", PumpChoice.Auto, 0, 0, false)]
    public void The_examples_have_their_sources(string name, PumpChoice pump, double pressureM, double staticM, bool isTank)
    {
        var loaded = CaseReader.ReadFile(Repository.PathOf($"cases/{name}.yaml"));
        var water = loaded.Farm.Water;
        Assert.Equal((2, pump, pressureM, staticM, isTank),
            (loaded.Format, water.Pump, Math.Round(water.PressureM, 2), Math.Round(water.StaticPressureM ?? 0, 2), water.IsTank));
        Assert.Equal(name != "tank", loaded.Farm.Operation.Regulators);
        Assert.Equal(pump == PumpChoice.None, loaded.Default("operation.pumpEfficiency") is null);
        loaded.AssertReopens();
    }

    [Theory]
    [InlineData(1, "", PumpChoice.Required, 10)]
    [InlineData(1, "pressure: 1 bar,", PumpChoice.Auto, 10)]
    [InlineData(1, "pump: auto,", PumpChoice.Auto, 10)]
    [InlineData(2, "", PumpChoice.Auto, 0)]
    [InlineData(2, "pump: required,", PumpChoice.Required, 0)]
    public void The_format_sets_only_the_defaults(int format, string water, PumpChoice pump, double leastLateralM)
    {
        var farm = Plot.Edit("format: 2", $"format: {format}").Edit("water: {", $"water: {{{water} ").Read().Farm;
        Assert.Equal((pump, leastLateralM, leastLateralM / 2),
            (farm.Water.Pump, farm.Limits.LateralLength.MinM, farm.Limits.ManifoldLength.MinM));
    }

    [Fact]
    public void A_rectangle_with_too_many_layouts_takes_least_lengths_and_lists_them()
    {
        var loaded = Plot.Edit("length: 100 m, width: 50 m", "length: 900 m, width: 700 m").Edit("0.5 m", "0.3 m").Read();
        Assert.Equal((10, "10 m"), (loaded.Farm.Limits.LateralLength.MinM, loaded.Default("limits.lateralLength.min")));
    }

    [Theory]
    [InlineData("water: {", "water: {pressure: 3 bar, ")]
    [InlineData("width: 50 m}\n", "width: 50 m, slopeAlongLength: 10 %}\n")]
    public void With_no_prices_for_a_pump_a_source_that_may_need_none_has_none(string old, string source)
    {
        var loaded = Unpriced.Edit(old, source).Edit("30 m3/h", "30 m3/h, location: {x: 400 m, y: 0 m}").Read();
        Assert.Equal(PumpChoice.None, loaded.Farm.Water.Pump);
        Assert.Equal("none; to let a pump compete, add economics.energyPrice and prices.pumpPerHorsepower",
            loaded.Default("water.pump"));
    }

    [Fact]
    public void A_river_on_level_ground_is_asked_for_its_pumps_prices() => Assert.Equal(
        ["economics.energyPrice", "prices.pumpPerHorsepower"],
            Samples.Errors(() => Unpriced.Read()).Select(error => error.Key).Order());

    [Fact]
    public void Without_a_catalogue_format_2_is_sized_continuously_with_a_pump()
    {
        string farm = Samples.Vineyard.Edit("format: 1", "format: 2");
        Assert.Equal(Samples.Vineyard.Read().Farm, farm.Read().Farm);
        var error = farm.Edit("  lift:", "  location: {x: 5 m, y: 5 m}\n  lift:").Fails();
        Assert.Equal("water.location", error.Key);
        Assert.Contains("Give a price list in catalog.pipes", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("pressure: 3 bar", "water.staticPressure: is not given")]
    [InlineData("pressure: 2 m, staticPressure: 3 m", "water.type: is not given")]
    [InlineData("pressure: 2 m, staticPressure: 3 m, type: hydrant", null)]
    [InlineData("pressure: 2 m, staticPressure: 2 m", null)]
    [InlineData("pressure: 3 bar, staticPressure: 4 bar", null)]
    public void A_pressure_that_may_be_misread_draws_a_warning(string water, string? warning) => Assert.Equal(warning,
        Plot.Edit("water: {", $"water: {{{water}, ").Read().Said().SingleOrDefault()?.Split(',')[0]);

    [Theory]
    [InlineData("staticPressure: 4 bar", "water.pressure")]
    [InlineData("pressure: 4 bar, staticPressure: 4 m", "water.staticPressure")]
    [InlineData("from: \"20:00\"", "water.to")]
    [InlineData("lift: 20 m, pump: none", "water.pump")]
    public void A_source_that_cannot_be_names_its_key(string water, string key) =>
        Assert.Equal(key, Plot.Edit("water: {", $"water: {{{water}, ").Fails().Key);

    [Theory]
    [InlineData("22:00", 22.0)]
    [InlineData("8:30", 8.5)]
    [InlineData("08:15:00", 8.25)]
    [InlineData("24:00", 24.0)]
    [InlineData("22h30", 22.5)]
    [InlineData("10 pm", 22.0)]
    [InlineData("12:30 AM", 0.5)]
    [InlineData("8", null)]
    [InlineData("8.30", null)]
    [InlineData("24:01", null)]
    [InlineData("8:60", null)]
    [InlineData("13 pm", null)]
    public void A_clock_time_is_read_or_refused(string typed, double? hour) =>
        Assert.Equal(hour, new ClockKey("", "", "").Parse(typed, out double value) is null ? value : null);

    [Theory]
    [InlineData("{from: 22:00, to: 8:00, price: 0.1}, {from: 7:00, to: 9:00, price: 0.3}", "economics.tariff[2]")]
    [InlineData("{from: 22:00, price: 0.1}", "economics.tariff[1].to")]
    [InlineData("{from: 22:00, to: 8:00, prise: 0.1}", "economics.tariff[1].prise")]
    public void A_tariffs_error_names_its_period(string periods, string key) =>
        Assert.Equal(key, Plot.Edit("0.2}", $"0.2, tariff: [{periods}]}}").Fails().Key);

    [Fact]
    public void An_owned_pump_needs_no_price_but_any_other_does()
    {
        const string pumps = "name,flow (m3/h),head (m),efficiency (%),owned\nOld,0,50,0,yes\n,40,30,60,";
        string farm = Plot.Edit("pumpPerHorsepower: 200, ", "") + Samples.Inline("pumps", pumps);
        Assert.True(Assert.Single(farm.Read().Farm.Catalog!.Pumps) is { Owned: true, Price: 0 });
        farm.Read().AssertReopens();
        Assert.Equal("price", farm.Edit(",yes", ",no").Fails().Key);
    }
}
