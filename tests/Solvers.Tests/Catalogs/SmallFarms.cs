using CsCheck;
using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Tests.Catalogs;

/// <summary>Seeded farms small enough for brute force, with thirsty emitters and thin pipes so that every limit bites on some.</summary>
internal static class SmallFarms
{
    /// <summary>Two plots side by side, of which the second has other spacings, another emitter and a shorter season.</summary>
    public static FarmCase OfTwoCrops(int seed)
    {
        var (farm, other) = (Make(seed), Make(1000 + seed));
        var terrain = new PlaneTerrain(seed % 3 == 0 ? 0.01 : 0, 0);
        var limits = farm.Limits with { Uniformity = 0.9, SupplyLoss = null, LateralLength = new(0, 30), ManifoldLength = new(0, 30) };
        return (farm with
        {
            Limits = limits,
            Crop = farm.Crop with { ReferenceEtMmPerDay = farm.Crop.ReferenceEtMmPerDay / 2 },
            Water = farm.Water with { AvailableFlowM3h = 6, DrawdownM = seed % 2 * 4, Location = new(31, 0) },
            Economics = farm.Economics with { Tariff = seed % 4 == 0 ? [new(22, 8, farm.Economics.EnergyPrice / 2)] : [] },
        }).WithFields(
        [
            new("West", Plot(0, 30, 18)),
            new("East", Plot(32, 56, 16))
            {
                Crop = farm.Crop with { EmitterSpacingM = 1, LateralSpacingM = 2, ReferenceEtMmPerDay = other.Crop.ReferenceEtMmPerDay / 2 },
                Emitter = other.Emitter with { FlowLph = other.Emitter.FlowLph / 2 },
                DaysPerSeason = 60,
            },
        ]);

        OutlineField Plot(double fromXM, double toXM, double widthM) =>
            new([new([new(fromXM, 0), new(toXM, 0), new(toXM, widthM), new(fromXM, widthM)],
                [])])
            { RowDirectionDeg = 90, Terrain = terrain };
    }

    public static FarmCase Make(int seed)
    {
        var random = new PCG(1, (ulong)seed * 0x9E3779B97F4A7C15);
        double Between(double low, double high) => Gen.Double.Unit.Generate(random, null, out _) * (high - low) + low;
        bool Chance(double share) => Between(0, 1) < share;

        // Most fields share out evenly, since each further shape of subunit is more work for brute force.
        double lengthM = Chance(0.7) ? 6 * (int)Between(8, 17) : Between(50, 100), widthM = Chance(0.7)
            ? 6 * (int)Between(4, 7) : Between(24, 40);
        var (lateralArms, manifoldArms) = Between(0, 1) switch
        {
            < 0.45 => (new LengthRange(lengthM / 4 - 2, 30), new LengthRange(widthM / 4 - 2.3, 30)),
            < 0.9 => (new(lengthM / 8 - 1.5, 30), new(widthM / 4 + 1, 30)),
            _ => (new(lengthM / 8 - 1.5, lengthM / 4 - 2), new(widthM / 4 - 2.3, widthM / 4 + 1)),
        };
        double flowLph = Between(10, 22), liftM = Between(0, 15);
        bool compensates = Chance(0.3);
        var (lateral, manifold) = (new[] { PipeKind.Lateral, PipeKind.Riser }, new[] { PipeKind.Manifold });
        PipeKind[] supply = [PipeKind.Submain, PipeKind.Main];
        var farm = Farms.Vineyard;
        return farm with
        {
            Sizing = Sizing.Catalog,
            Field = new RectangleField(lengthM, widthM)
            {
                Terrain = new PlaneTerrain(Chance(0.2) ? Between(-0.03, 0.03) : 0, Chance(0.2) ? Between(-0.04, 0.04) : 0),
            },
            Crop = farm.Crop with { EmitterSpacingM = 1.5, LateralSpacingM = 3, ReferenceEtMmPerDay = Between(12, 34) },
            Soil = farm.Soil with { InfiltrationMmPerH = 30 },
            Emitter = farm.Emitter with
            {
                FlowLph = flowLph,
                HeadM = 10,
                Exponent = compensates ? 0 : Between(0.3, 0.8),
                MinHeadM = 9.2,
                MaxHeadM = compensates ? Between(10, 14) : Between(10.3, 11.4),
                BarbKd = Chance(0.3) ? Between(0.1, 1.5) : null,
            },
            Water = farm.Water with { AvailableFlowM3h = Between(3, 13), LiftM = liftM },
            Limits = farm.Limits with
            {
                Uniformity = Between(0.9, 0.955),
                MaxVelocityMPerS = Between(1.3, 2.6),
                MinDiameterMm = 1,
                SupplyLoss = Chance(0.2) ? Between(0.03, 0.15) : null,
                LateralLength = lateralArms,
                ManifoldLength = manifoldArms,
            },
            Economics = farm.Economics with { EnergyPrice = Between(0.01, 0.2) },
            Prices = farm.Prices with { Regulator = Between(5, 40), ControlHeadFixed = 50, ControlHeadPerM3h = Between(0, 30) },
            Catalog = new()
            {
                Pipes =
                [
                    Pipe(10, 0.1, 25, lateral), Pipe(13, 0.16, 25, lateral),
                    Pipe(17, 0.25, Chance(0.2) ? 11.5 : 25, manifold), Pipe(21, 0.4, 25, manifold),
                        Pipe(27, 0.6, 25, [PipeKind.Manifold, PipeKind.Auxiliary]),
                    Pipe(29, 0.7, Between(19, 30), supply), Pipe(37, 1, Between(19, 30), [PipeKind.Auxiliary, .. supply]),
                    Pipe(45, 1.9, 60, supply), Pipe(47, 1.3, Between(19, 30), supply),
                ],
                Fittings = Chance(0.3) ? [new("Any reducer", FittingKind.Reducer, [], Between(0, 6)),
                    new("Wide valve", FittingKind.Valve, ["P37"], 30)] : [],
                Pumps = Chance(0.25) ? [Pump("Fixed", 1), Pump("Driven", 0.7)] : [],
            },
        };

        CatalogPipe Pipe(double boreMm, double price, double ratingM, PipeKind[] uses) =>
            new(new(boreMm)
            {
                Product = $"P{boreMm}",
                RatingM = ratingM,
                PricePerM = price * Between(0.85, 1.15),
                Waste = Chance(0.2) ? 0.05 : 0
            }, uses);

        CatalogPump Pump(string name, double minSpeed)
        {
            double headM = liftM + Between(22, 30), bestM3h = Between(4, 10);
            return new(name, [new(0.5, 1.1 * headM, 0.2), new(bestM3h, headM, 0.65), new(2 * bestM3h, 0.75 * headM, 0.5)],
                Between(200, 500))
            { MinSpeed = minSpeed };
        }
    }
}
