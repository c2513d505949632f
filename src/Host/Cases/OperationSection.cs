using DripOpt.Host.Input;
using DripOpt.Model.Cases;

namespace DripOpt.Host.Cases;

/// <summary>The <c>operation</c> section.</summary>
internal static class OperationSection
{
    public static readonly NumberKey HoursPerDay = new("operation.hoursPerDay", "Hours a day",
        "The longest that water may run in a day, all shifts together.", Dimension.Hours, 0.1, 24)
    { Default = "20 h", Usual = (1, 24) };

    private static readonly NumberKey DaysPerSeason = new("operation.daysPerSeason", "Days a season",
        "A year's water, counted as so many days at peak demand.", Dimension.Days, 0, 366)
    { Default = "120", Usual = (15, 366), IfZero = EconomicsSection.EnergyIsFree };

    private static readonly NumberKey Efficiency = new("operation.efficiency", "Application efficiency",
        "The share of the water pumped that the crop can use.", Dimension.Share, 0.05, 1)
    { Default = "90 %", Usual = (0.5, 1) };

    private static readonly NumberKey Leaching = new("operation.leaching", "Leaching share",
        "The share of the water that must drain, to carry salt away.", Dimension.Share, 0, 0.9)
    { Default = "0 %", Usual = (0, 0.4), IsAdvanced = true };

    public static readonly NumberKey PumpEfficiency = new("operation.pumpEfficiency", "Pump efficiency",
        "A catalogue pump uses its own curve instead.", Dimension.Share, 0.05, 1)
    { Default = "70 %", Usual = (0.3, 0.92) };

    public static readonly NumberKey Shifts = new("operation.shifts", "Shifts",
        "The groups of subunits that are watered in turn.", Dimension.Count, 1, 1000)
    { Otherwise = "the optimiser chooses", Example = "4" };

    public static readonly FlagKey Regulators = new("operation.regulators", "Pressure regulators",
        "Whether each valve has one. Plain valves suit a tank of a few metres, where a regulator would not work.")
    { Default = "true" };

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(OperationSection));

    /// <summary>Those that one field of several may give for itself.</summary>
    public static IReadOnlyList<Key> FieldKeys => [DaysPerSeason, Efficiency, Leaching];

    /// <param name="hasFields">Whether the case has <c>fields</c>, each of which then lists the defaults that it takes.</param>
    public static Operation Read(KeyReader read, bool mayPump, bool hasFields)
    {
        var shared = hasFields ? read.Unlisted() : read;
        return new()
        {
            HoursPerDay = read.Get(HoursPerDay),
            DaysPerSeason = shared.Get(DaysPerSeason),
            Efficiency = shared.Get(Efficiency),
            Leaching = shared.Get(Leaching),
            PumpEfficiency = (mayPump ? read : read.Unlisted()).Get(PumpEfficiency),
            Shifts = (int?)read.Find(Shifts),
            Regulators = read.Unlisted().Get(Regulators),
        };
    }

    public static FarmField WithOwn(FarmField named, KeyReader field)
    {
        return named with { DaysPerSeason = Own(DaysPerSeason), Efficiency = Own(Efficiency), Leaching = Own(Leaching) };

        // It is read either way, so that a default is listed.
        double? Own(NumberKey key) => field.Get(key) is var value && FieldList.HasOwn(field, key.Path) ? value : null;
    }
}
