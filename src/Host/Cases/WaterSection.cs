using DripOpt.Host.Input;
using DripOpt.Model.Cases;

namespace DripOpt.Host.Cases;

/// <summary>The <c>water</c> section: the source, and whether it has a pump.</summary>
internal static class WaterSection
{
    // Mains are seldom so weak, and tanks seldom stand so high.
    private const double MostTankM = 10;

    public static readonly NumberKey AvailableFlow = new("water.availableFlow", "Available flow",
        "The most that the source gives.", Dimension.Flow, 0.001, 1e6)
    { Example = "60 m3/h", Usual = (0.2, 50_000) };

    private static readonly NumberKey Lift = new("water.lift", "Lift",
        "From the water's surface up to the ground at the source: a well's depth to water at rest, in the dry season. "
            + "The pump pays for it; the pipes never feel it.",
        Dimension.Lift, 0, 1000)
    { Default = "0 m", Usual = (0, 300) };

    private static readonly NumberKey Drawdown = new("water.drawdown", "Drawdown",
        "How much further a well's water falls at the available flow. It falls in proportion to the flow.",
        Dimension.Lift, 0, 1000)
    { Otherwise = "none", Example = "12 m", Usual = (0, 100) };

    private static readonly NumberKey LeastLift = new("water.leastLift", "Least lift",
        "The depth to water when it stands highest, which the pipes are rated for.", Dimension.Lift, 0, 1000)
    { Otherwise = "`water.lift`", Example = "14 m", Usual = Lift.Usual, IsAdvanced = true };

    public static readonly NumberKey Pressure = new("water.pressure", "Pressure at the source",
        "A hydrant's, while the available flow runs; or a tank's least level above the ground.", Dimension.Head, 0, 1000)
    { Otherwise = "none", Example = "3 bar", Usual = (0, 160) };

    private static readonly NumberKey StaticPressure = new("water.staticPressure", "Static pressure",
        "The most that it reaches with no flow, or a tank's level when full. The pipes are rated for it.",
        Dimension.Head, 0, 1000)
    { Otherwise = "`water.pressure`, with a warning", Example = "4.5 bar", Usual = (0, 200) };

    private static readonly ChoiceKey<SourceType> TypeKey = new("water.type", "Kind of source",
        "A tank's or reservoir's two pressures are its levels, whatever the flow. Any other's falls from one to the other as "
            + "the flow squared.")
    { Otherwise = "not a tank" };

    public static readonly ChoiceKey<PumpChoice> Pump = new("water.pump", "Pump",
        "`auto` buys one only where it is needed or pays.")
    { Otherwise = "`auto`; in format 1 `required`, unless `water.pressure` is given" };

    private static readonly ClockKey From = new("water.from", "Water from", "The time of day from which water can be had.")
    { Otherwise = "any time", Example = "20:00", IsAdvanced = true };

    private static readonly ClockKey To = new("water.to", "Water until", "The time at which it stops, perhaps on the next day.")
    { Otherwise = "any time", Example = "06:00", IsAdvanced = true };

    public static readonly NumberKey Temperature = new("water.temperature", "Water temperature",
        "It sets the viscosity in the check and in catalogue sizing.", Dimension.Temperature, 0, 60)
    { Default = "20 °C", Usual = (1, 45), IsAdvanced = true };

    public static readonly LocationKeys Location =
        new("water.location", "Source", "Where the water is", "the first point of the outline, or a rectangle's corner", false);

    public static readonly LocationKeys HeadWorks = new("water.headWorks", "Head works", "Where the filter stands",
        "at the source, or down the main where gravity first gives it enough head", true);

    private enum SourceType
    {
        Tank,
        Reservoir,
        Hydrant,
        Well,
        River,
    }

    public static IReadOnlyList<Key> Keys => [.. Location.Keys, .. KeyTable.DeclaredIn(typeof(WaterSection)), .. HeadWorks.Keys];

    /// <param name="land">Null if it could not be read.</param>
    public static WaterSource Read(KeyReader read, int format, Sizing sizing, FarmLand? land)
    {
        var type = read.Find(TypeKey);
        var water = new WaterSource
        {
            AvailableFlowM3h = read.Get(AvailableFlow),
            LiftM = read.Get(Lift),
            DrawdownM = read.Find(Drawdown) ?? 0,
            LeastLiftM = read.Find(LeastLift),
            PressureM = read.Find(Pressure) ?? 0,
            StaticPressureM = read.Find(StaticPressure),
            IsTank = type is SourceType.Tank or SourceType.Reservoir,
            FromHour = read.Find(From),
            ToHour = read.Find(To),
            TemperatureC = read.Get(Temperature),
            Location = land?.Source ?? default,
            HeadWorks = land?.HeadWorks,
        };
        CheckPressures(read, water, hasType: type is not null);
        if (type is SourceType.Well && !read.Has(Lift))
            read.Warn(Lift, "is not given, so the well's water is taken to stand at the ground. Give its depth.");
        if (type is SourceType.Hydrant or SourceType.Tank && !read.Has(Pressure))
            read.Warn(Pressure, "is not given, so the source is taken to have none.");
        if (water is { FromHour: { } from, ToHour: { } to } && Model.Problems.Clock.Span(from, to) is var hours
            && read.Find(OperationSection.HoursPerDay) > hours + 1e-9)
            read.Warn(OperationSection.HoursPerDay, $"is more than the {hours:0.##} h from water.from to water.to, which hold.");
        return water with { Pump = ReadPump(read, format, sizing, water, land) };
    }

    private static void CheckPressures(KeyReader read, WaterSource water, bool hasType)
    {
        if (water.StaticPressureM is not null && !read.Has(Pressure))
            read.Missing(Pressure,
                "With water.staticPressure, give the pressure while the available flow runs, or a tank's least level.");
        if (water is { PressureM: > 0, StaticPressureM: null })
        {
            read.Get(StaticPressure, water.PressureM);
            read.Warn(StaticPressure, "is not given, so the pipes are rated for water.pressure. Most sources give more with no "
                + "flow, as a tank does when full: measure it, and give it.");
        }
        if (!hasType && water.StaticPressureM < MostTankM && water.StaticPressureM > water.PressureM)
            read.Warn(TypeKey, "is not given, so the source is taken for a hydrant, which gives more than water.pressure at a "
                + "lesser flow. If it is a tank, write type: tank, so that every emitter is served at its least level.");
    }

    private static PumpChoice ReadPump(KeyReader read, int format, Sizing sizing, WaterSource water, FarmLand? land)
    {
        var choice = read.Find(Pump) ?? (format == 1 && !read.Has(Pressure) ? PumpChoice.Required : PumpChoice.Auto);
        if (choice != PumpChoice.Auto)
            return choice;
        if (sizing == Sizing.Continuous)
        {
            read.UsedDefault(Pump.Path, "required, as always in continuous sizing");
            return PumpChoice.Required;
        }

        // Someone who lists pumps wants one considered, and is asked for what is missing.
        Key[] prices = read.Has(CatalogSection.Pumps) ? [] : [EconomicsSection.EnergyPrice, PricesSection.Pump];
        string[] unpriced = [.. prices.Where(key => !read.Has(key)).Select(key => key.Path)];
        if (unpriced.Length > 0 && land?.Fields.All(field => SupplyRules.MayNeedNoPump(water, field)) != false)
        {
            read.UsedDefault(Pump.Path, $"none; to let a pump compete, add {string.Join(" and ", unpriced)}");
            return PumpChoice.None;
        }
        if (!read.Has(Pump))
            read.UsedDefault(Pump.Path, "auto");
        return PumpChoice.Auto;
    }
}
