using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Testing;

/// <summary>The farms in cases/, for tests below the layer that reads files.</summary>
internal static class Farms
{
    public const double MetresPerBar = 100 / 9.80665;

    public static FarmCase Orchard { get; } = new()
    {
        Name = "Sharaf orchard, 43.21 feddan",
        Currency = "EGP",
        Rules = Rules.Published,
        Field = new RectangleField(550, 330),
        Crop = new() { EmitterSpacingM = 5, LateralSpacingM = 5, ReferenceEtMmPerDay = 8, RootDepthM = 1, AllowedDepletion = 0.5 },
        Soil = new() { FieldCapacity = 0.2, WiltingPoint = 0.1, WettedArea = 0.5, InfiltrationMmPerH = 12.4 },
        Emitter = new() { FlowLph = 35.7770876, HeadM = 20, Exponent = 0.5, Variation = 0.05, MinHeadM = 10, MaxHeadM = 40, Price = 7 },
        Water = new() { AvailableFlowM3h = 1000, LiftM = 20 },
        Operation = new() { HoursPerDay = 20, DaysPerSeason = 150, Efficiency = 1, PumpEfficiency = 0.6 },
        Limits = new() { Uniformity = 0.893, MaxVelocityMPerS = 1.5, SupplyLoss = 0.15, LateralLength = new(25, 80), ManifoldLength = new(25, 80) },
        Economics = new() { EnergyPrice = 0.4, Years = 1 },
        Prices = new()
        {
            PePipe = new(0.4325 / Math.Pow(10, 1.097), 1.097),
            PeTee = new(0.201 / Math.Pow(10, 1.095), 1.095),
            PvcPipe = new(0.0063, 1.625),
            PvcTee = new(0.012, 1.196),
            ControlHeadFixed = -92.14,
            ControlHeadPerM3h = 115.5926,
            PumpPerHorsepower = 350,
            EndPlug = 0.5,
            Regulator = 100,
        },
        Losses = new() { ControlHead = new(0.002, 1.474), Regulator = new(1.56941, 0.66795, 0.01336) },
    };

    public static FarmCase Vineyard { get; } = new()
    {
        Name = "Vineyard on a slope, 12.7 ha",
        Currency = "EUR",
        Field = new RectangleField(437, 291) { Terrain = new PlaneTerrain(0.008, -0.005) },
        Crop = new()
        {
            EmitterSpacingM = 0.75,
            LateralSpacingM = 2.5,
            EmittersPerPlant = 2,
            ReferenceEtMmPerDay = 6.5,
            CropCoefficient = 0.7,
            CoverFactor = 0.85,
            RootDepthM = 1,
            AllowedDepletion = 0.45,
        },
        Soil = new() { FieldCapacity = 0.28, WiltingPoint = 0.13, WettedArea = 0.35, InfiltrationMmPerH = 10 },
        Emitter = new() { FlowLph = 2, HeadM = MetresPerBar, Exponent = 0.46, Variation = 0.04, MinHeadM = 0.6 * MetresPerBar, MaxHeadM = 2.5 * MetresPerBar, Price = 0.06 },
        Water = new() { AvailableFlowM3h = 60, LiftM = 12 },
        Operation = new() { HoursPerDay = 18, DaysPerSeason = 100, Efficiency = 0.9, PumpEfficiency = 0.65 },
        Limits = new() { Uniformity = 0.9, MaxVelocityMPerS = 1.5, MinDiameterMm = 13.2, LateralLength = new(20, 150), ManifoldLength = new(15, 100) },
        Economics = new Economics { EnergyPrice = 0.18, Years = 15, Interest = 0.06, EnergyEscalation = 0.02 },
        Prices = new()
        {
            PePipe = new(0.00138, 1.84),
            PeTee = new(0.012, 1.3),
            PvcPipe = new(0.0021, 1.7),
            PvcTee = new(0.001, 1.9),
            ControlHeadFixed = 1200,
            ControlHeadPerM3h = 55,
            PumpPerHorsepower = 220,
            EndPlug = 0.15,
            Regulator = 140,
        },
        Losses = new() { ControlHead = new(7, 0), Regulator = new(2.5, 0, 0.001) },
    };

    public static FarmCase Almonds { get; } = Vineyard with
    {
        Name = "Almonds with pressure-compensating emitters, 64 ha",
        Field = new RectangleField(805, 798) { Terrain = new PlaneTerrain(0.015, 0.005) },
        Crop = new()
        {
            EmitterSpacingM = 0.75,
            LateralSpacingM = 3.3,
            EmittersPerPlant = 12,
            ReferenceEtMmPerDay = 7.2,
            CropCoefficient = 1.05,
            CoverFactor = 0.9,
            RootDepthM = 1.2,
            AllowedDepletion = 0.4,
        },
        Soil = Vineyard.Soil with { WettedArea = 0.4 },
        Emitter = new() { FlowLph = 3.5, HeadM = 1.5 * MetresPerBar, Exponent = 0, Variation = 0.03, MinHeadM = 0.5 * MetresPerBar, MaxHeadM = 3.5 * MetresPerBar, Price = 0.11 },
        Water = new() { AvailableFlowM3h = 400, LiftM = 35 },
        Operation = new() { HoursPerDay = 22, DaysPerSeason = 140, Efficiency = 0.92, Leaching = 0.05, PumpEfficiency = 0.72 },
        Limits = Vineyard.Limits with { Uniformity = 0.92, LateralLength = new(30, 220), ManifoldLength = new(25, 120) },
    };

    public static FarmCase Tomatoes { get; } = Vineyard with
    {
        Name = "Processing tomatoes, 500 ha",
        Field = new RectangleField(2610, 1917) { Terrain = new PlaneTerrain(-0.002, 0.001) },
        Crop = new() { EmitterSpacingM = 0.3, LateralSpacingM = 1.5, ReferenceEtMmPerDay = 6.8, CropCoefficient = 1.1, RootDepthM = 0.7, AllowedDepletion = 0.4 },
        Soil = Vineyard.Soil with { WettedArea = 0.6 },
        Emitter = new() { FlowLph = 1.1, HeadM = MetresPerBar, Exponent = 0.45, Variation = 0.03, MinHeadM = 0.4 * MetresPerBar, MaxHeadM = 1.4 * MetresPerBar, Price = 0.015 },
        Water = new() { AvailableFlowM3h = 3000, LiftM = 4 },
        Operation = new() { HoursPerDay = 22, DaysPerSeason = 85, Efficiency = 0.9, PumpEfficiency = 0.75 },
        Limits = Vineyard.Limits with { Uniformity = 0.88, MaxVelocityMPerS = 2, LateralLength = new(25, 200) },
    };

    /// <summary>cases/pipes-metric.csv.</summary>
    public static Catalog MetricPipes { get; } = new()
    {
        Pipes = [.. File.ReadLines(Repository.PathOf("cases/pipes-metric.csv")).Skip(1).Select(line => line.Split(',')).Select(cells =>
            new CatalogPipe(
                new(double.Parse(cells[2]))
                {
                    Product = cells[0],
                    RatingM = double.Parse(cells[3]) * MetresPerBar,
                    PricePerM = double.Parse(cells[4]),
                    Material = Enum.Parse<PipeMaterial>(cells[5], ignoreCase: true),
                    OutsideMm = double.Parse(cells[6]),
                },
                [.. cells[1].Split(' ').Select(use => Enum.Parse<PipeKind>(use, ignoreCase: true))]))],
    };

    public static FarmCase WithMetricPipes(this FarmCase farm) => farm with { Sizing = Sizing.Catalog, Catalog = MetricPipes };
}
