using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Testing;

/// <summary>
/// Seeded farms under format 2's rules, and a trial of a design's margins that uses none of the check's own rules for them.
/// </summary>
internal static class PractisedFarms
{
    /// <summary>Up to 4 ha in one or two fields, on a well, a hydrant or a listed pump.</summary>
    public static FarmCase Random(int seed)
    {
        var random = new Random(seed);
        var (basis, ground) = (Farms.Vineyard.WithMetricPipes(), new PlaneTerrain(Chance(0.5) ? Between(-0.015, 0.015) : 0, 0));
        double lengthM = Between(60, 260), widthM = Between(40, 150), flowM3h = lengthM * widthM * Between(0.0007, 0.002) + 4;
        var pump = new CatalogPump("Listed", [new(0, 62, 0.3), new(flowM3h / 2, 55, 0.7), new(flowM3h, 42, 0.6)], 900)
        {
            MinSpeed = Chance(0.5) ? 0.6 : 1,
        };
        var farm = basis with
        {
            Field = new RectangleField(lengthM, widthM) { Terrain = ground },
            Crop = basis.Crop with { EmitterSpacingM = Chance(0.5) ? 0.5 : 0.75, ReferenceEtMmPerDay = Between(4, 7) },
            Emitter = Chance(0.3) ? Farms.Almonds.Emitter with { FlowLph = 2 } : basis.Emitter with { Exponent = Between(0.4, 0.6) },
            Water = new()
            {
                AvailableFlowM3h = flowM3h,
                TemperatureC = Between(15, 38),
                Pump = PumpChoice.Auto,
                LiftM = seed % 3 == 0 ? 0 : Between(2, 18),
                DrawdownM = seed % 3 == 1 ? Between(0, 6) : 0,
                PressureM = seed % 3 == 0 ? Between(20, 32) : 0,
                StaticPressureM = seed % 3 == 0 ? Between(32, 45) : null,
            },
            Operation = basis.Operation with { Regulators = !Chance(0.1) },
            Economics = basis.Economics with { MotorLossesBySize = true, Tariff = Chance(0.2) ? [new(22, 7, 0.08)] : [] },
            Catalog = basis.Catalog! with
            {
                Pumps = seed % 6 == 2 ? [pump] : [],
                Valves = Chance(0.4) ? [new("Small", 10, 6, 70), new("Middle", 45, 27, 140), new("Large", 120, 80, 290)] : [],
            },
            Limits = basis.Limits with { LateralLength = new(0, 150), ManifoldLength = new(0, 100) },
            Practice = Practice.Usual,
            Installation = new() { TrenchPerM = Chance(0.7) ? Between(1, 5) : null, PerValve = 100, BuriedLaterals = Chance(0.2) },
        };
        return !Chance(0.25) ? farm : farm.WithFields(
        [
            new("West", Box(0, lengthM / 2 - 2)),
            new("East", Box(lengthM / 2 + 2, lengthM)) { Crop = farm.Crop with { LateralSpacingM = 3.5 }, DaysPerSeason = 70 },
        ]);

        double Between(double least, double most) => least + (most - least) * random.NextDouble();

        bool Chance(double share) => random.NextDouble() < share;

        OutlineField Box(double westM, double eastM) =>
            new([new([new(westM, 0), new(eastM, 0), new(eastM, widthM), new(westM, widthM)],
                [])])
            { RowDirectionDeg = 90, Terrain = ground };
    }

    /// <summary>
    /// With 5 % off the pump and the source, every limit must hold. With the settings 5 % off as well, emitters must keep to their range
    /// and pipes to their ratings.
    /// </summary>
    public static IEnumerable<string> FaultsWithMarginsUsed(FarmCase farm, Design design)
    {
        const double left = 0.95;
        var (water, pump) = (farm.Water, design.Pump);
        var weakFarm = farm with
        {
            Practice = new(),
            Water = water with { PressureM = left * water.PressureM, StaticPressureM = left * water.StaticPressureM },
        };
        var weak = design with
        {
            Pump = pump with
            {
                HeadM = left * pump.HeadM,
                Product = pump.Product is { } listed
                    ? listed with { Curve = [.. listed.Curve.Select(at => at with { HeadM = left * at.HeadM })] } : null,
            },
        };
        var withSettingsOff =
            from share in farm.Operation.Regulators ? [0.95, 1.05] : (double[])[]
            from trial in new[] { (Farm: weakFarm, Design: weak), (Farm: farm with { Practice = new() }, Design: design) }
            let off = trial.Design with { Subunits = [.. design.Subunits.Select(one => one with { SettingM = share * one.SettingM })] }
            from found in DesignChecker.Check(trial.Farm, off).Violations
            where found.Rule.EndsWith("emitter head", StringComparison.Ordinal)
                || found.Rule.EndsWith(" pressure", StringComparison.Ordinal)
            select found;
        return DesignChecker.Check(farm, design).Violations.Concat(DesignChecker.Check(weakFarm, weak).Violations).Concat(withSettingsOff)
            .Select(found => found.Text);
    }
}
