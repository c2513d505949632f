using CsCheck;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Solvers.Continuous;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Tests.Continuous;

/// <summary>Small rectangular farms under either rules, some with no design, and with the awkward values mixed in.</summary>
internal static class RandomFarms
{
    /// <summary>Each property sees the same farms on every run. A failure names its farm.</summary>
    public static void ForEach(int count, Action<FarmCase, PCG> assert)
    {
        for (ulong seed = 0; seed < (ulong)count; seed++)
        {
            var random = new PCG(1, seed * 0x9E3779B97F4A7C15);
            var farm = Draw(random);
            if (Record.Exception(() => assert(farm, random)) is { } failure)
                throw new InvalidOperationException($"Farm {seed}: {farm}", failure);
        }
    }

    public static double Share(this PCG random) => Gen.Double.Unit.Generate(random, null, out _);

    public static SearchOutcome Search(FarmCase farm, bool prune = true)
    {
        var model = new FarmModel(farm);
        var layouts = prune ? new ShiftPruner().Prune(farm, model.Space) : [.. model.Space.Layouts()];
        return LayoutSearch.Run(model, layouts, new() { Comparisons = false }, CancellationToken.None);
    }

    private static FarmCase Draw(PCG random)
    {
        double Between(double least, double greatest) => least * Math.Pow(greatest / least, random.Share());
        bool OneIn(int times) => random.Next((uint)times) == 0;
        double OrZero(double value) => OneIn(8) ? 0 : value;
        double Slope() => OneIn(3) ? 0 : 0.04 * (random.Share() - 0.5);

        var farm = Farms.Vineyard;
        bool published = OneIn(3);
        double spacingM = Between(0.4, 3), rowM = Between(1.5, 5), headM = Between(7, 20);
        var land = published
            ? new RectangleField(spacingM * 24 * (3 + random.Next(11)), rowM * 12 * (2 + random.Next(7)))
            : new RectangleField(Between(90, 500), Between(60, 400));
        return farm with
        {
            Rules = published ? Rules.Published : Rules.Corrected,
            Field = land with { Terrain = new PlaneTerrain(Slope(), Slope()) },
            Crop = farm.Crop with { EmitterSpacingM = spacingM, LateralSpacingM = rowM, ReferenceEtMmPerDay = Between(4, 9) },
            Emitter = farm.Emitter with
            {
                FlowLph = spacingM * rowM * Between(0.4, 3),
                HeadM = headM,
                Exponent = OneIn(5) ? 0 : Between(0.1, 1),
                MinHeadM = headM * Between(0.3, 0.9),
                MaxHeadM = headM * Between(1.1, 2.5),
                BarbKd = OneIn(5) ? Between(0.1, 1.5) : null,
                Price = OrZero(0.06),
            },
            Water = new() { AvailableFlowM3h = land.AreaM2 / 1e4 * Between(2, 15), LiftM = OrZero(Between(1, 40)) },
            Operation = farm.Operation with { HoursPerDay = Between(10, 24), Shifts = OneIn(6) ? 1 + (int)random.Next(4) : null },
            Limits = farm.Limits with
            {
                Uniformity = Between(0.8, 0.95),
                MaxVelocityMPerS = Between(0.6, 3),
                MinDiameterMm = OneIn(2) ? 1 : Between(8, 20),
                SupplyLoss = OneIn(2) ? null : Between(0.05, 0.5),
            },
            Economics = farm.Economics with { EnergyPrice = OrZero(Between(0.02, 0.5)) },
            Prices = farm.Prices with
            {
                PePipe = new(OneIn(20) ? 0 : Between(0.0005, 0.01), Between(1, 2)),
                PvcPipe = new(OneIn(20) ? 0 : Between(0.001, 0.005), Between(1.4, 2)),
                PeTee = new(OrZero(0.012), 1.3),
                PvcTee = new(OrZero(0.001), 1.9),
                ControlHeadFixed = OneIn(3) ? -Between(100, 5000) : 1200,
                PumpPerHorsepower = OrZero(Between(50, 5000)),
            },
            Losses = farm.Losses with
            {
                ControlHead = new(OrZero(Between(0.01, 0.1)), Between(0.5, 1.5)),
                Regulator = new(OrZero(2.5), OrZero(0.05), OrZero(0.001))
            },
        };
    }
}
