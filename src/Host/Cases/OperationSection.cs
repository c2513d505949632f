using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Cases;

/// <summary>The case's <c>water</c>, <c>operation</c> and <c>limits</c> sections.</summary>
internal static class OperationSection
{
    private static readonly NumberKey AvailableFlow = new("water.availableFlow", "Available flow",
        "The most that the source gives.", Dimension.Flow, 0.001, 1e6)
    { Example = "60 m3/h", Usual = (0.2, 50_000) };

    private static readonly NumberKey Lift = new("water.lift", "Lift",
        "From the water's surface up to the ground at the source. The pump pays for it; the pipes never feel it.",
        Dimension.Head, 0, 1000)
    { Default = "0 m", Usual = (0, 300) };

    public static readonly NumberKey Temperature = new("water.temperature", "Water temperature",
        "It sets the viscosity in the check and in catalogue sizing.", Dimension.Temperature, 0, 60)
    { Default = "20 °C", IsAdvanced = true };

    private static readonly NumberKey HoursPerDay = new("operation.hoursPerDay", "Hours a day",
        "The longest that the pump may run in a day, all shifts together.", Dimension.Hours, 0.1, 24)
    { Default = "20 h" };

    private static readonly NumberKey DaysPerSeason = new("operation.daysPerSeason", "Days a season",
        "A year's water, counted as so many days at peak demand.", Dimension.Days, 0, 366)
    { Default = "120" };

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

    private static readonly NumberKey Uniformity = new("limits.uniformity", "Least uniformity",
        "The emission uniformity that every subunit must reach.", Dimension.Share, 0.1, 1)
    { Default = "90 %", Usual = (0.6, 1) };

    private static readonly NumberKey MaxVelocity = new("limits.maxVelocity", "Greatest velocity",
        "In mains and submains.", Dimension.Velocity, 0.05, 20)
    { Default = "1.5 m/s", Usual = (0.5, 3.5) };

    private static readonly NumberKey MinDiameter = new("limits.minDiameter", "Least bore",
        "No pipe is narrower inside. A pipe under 10 mm draws a warning.", Dimension.Bore, 0.1, 2000)
    { Default = "1 mm", Usual = (0.1, 60) };

    private static readonly NumberKey SupplyLoss = new("limits.supplyLoss", "Greatest supply loss",
        "The loss in main and submain, as a share of the mean emitter head.", Dimension.Share, 0.001, 100)
    { Otherwise = "no limit", Example = "15 %", IsAdvanced = true };

    private static readonly NumberKey MinLateral = new("limits.lateralLength.min", "Shortest lateral",
        "A lateral's arm on one side of its manifold.", Dimension.Length, 0, 50_000)
    { Default = "10 m", IsAdvanced = true };

    private static readonly NumberKey MaxLateral = MinLateral with
    {
        Path = "limits.lateralLength.max",
        Label = "Longest lateral",
        Default = "150 m",
    };

    private static readonly NumberKey MinManifold = new("limits.manifoldLength.min", "Shortest manifold",
        "A manifold's arm on one side of its inlet.", Dimension.Length, 0, 50_000)
    { Default = "5 m", IsAdvanced = true };

    private static readonly NumberKey MaxManifold = MinManifold with
    {
        Path = "limits.manifoldLength.max",
        Label = "Longest manifold",
        Default = "100 m",
    };

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(OperationSection));

    public static WaterSource ReadWater(KeyReader read, PlanPoint location) => new()
    {
        AvailableFlowM3h = read.Get(AvailableFlow),
        LiftM = read.Get(Lift),
        TemperatureC = read.Get(Temperature),
        Location = location,
    };

    public static Operation ReadOperation(KeyReader read) => new()
    {
        HoursPerDay = read.Get(HoursPerDay),
        DaysPerSeason = read.Get(DaysPerSeason),
        Efficiency = read.Get(Efficiency),
        Leaching = read.Get(Leaching),
        PumpEfficiency = read.Get(PumpEfficiency),
        Shifts = (int?)read.Find(Shifts),
    };

    public static Limits ReadLimits(KeyReader read) => new()
    {
        Uniformity = read.Get(Uniformity),
        MaxVelocityMPerS = read.Get(MaxVelocity),
        MinDiameterMm = read.Get(MinDiameter),
        SupplyLoss = read.Find(SupplyLoss),
        LateralLength = new(read.Get(MinLateral), read.Get(MaxLateral)),
        ManifoldLength = new(read.Get(MinManifold), read.Get(MaxManifold)),
    };
}
