using DripOpt.Model.Catalogs;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;

namespace DripOpt.Model.Cases;

/// <summary>The rules for a farm's water and power: its source, its pump, and the hours and prices of both.</summary>
internal static class SupplyRules
{
    // The air holds up 10.3 m of water at sea level; dissolved air breaks a real siphon at about 7 m.
    private const double MostSiphonM = 7;

    public static IEnumerable<CaseProblem> Contradictions(FarmCase farm) =>
        [.. OfSource(farm.Water), .. OfPumps(farm), .. OfEnergy(farm.Economics)];

    /// <summary>Water below the ground, with no pump, comes only by a siphon to lower land.</summary>
    public static IEnumerable<CaseProblem> Gaps(FarmCase farm)
    {
        double depthM = farm.Water.LiftM - farm.Water.PressureM;
        if (farm.Water.Pump != PumpChoice.None || depthM <= 0)
            yield break;
        if (depthM > MostSiphonM)
            yield return new("water.pump", new SiphonTooHigh(depthM, MostSiphonM));
        else if (FallsM(farm.Water, farm.Field).Max() <= 0)
            yield return new("water.pump", new WaterBelowLand(depthM));
    }

    public static IEnumerable<CaseProblem> Doubts(FarmCase farm)
    {
        var pumps = farm.Catalog?.Pumps ?? [];
        if (pumps.Count > 1 && Owned(farm) is [var owned])
            yield return new("catalog.pumps", new OnlyOwnedIsTried(owned.Name));
        if (farm.Water.Pump != PumpChoice.None)
            yield break;
        if (pumps.Count > 0)
            yield return new("catalog.pumps", CaseWords.NoPumpToUseIt);
        foreach (string key in BillKeys(farm.Economics))
            yield return new(key, CaseWords.NoPumpToUseIt);
    }

    /// <summary>Whether the source has a pressure of its own, or its water stands above all the land.</summary>
    public static bool MayNeedNoPump(WaterSource water, Field land) =>
        water.PressureM > water.LiftM || FallsM(water, land).Min() > 0;

    /// <summary>The keys that are set, of those that only an electricity bill has.</summary>
    public static IEnumerable<string> BillKeys(Economics economics)
    {
        if (economics.Tariff.Count > 0)
            yield return "economics.tariff";
        if (economics.DemandChargePerKw > 0)
            yield return "economics.demandCharge";
    }

    // How far each corner of the land lies below the level that the source's water reaches by itself.
    private static IEnumerable<double> FallsM(WaterSource water, Field land)
    {
        var ground = land.Terrain;
        double levelM = ground.ElevationM(water.Location) + water.PressureM - water.LiftM;
        return land.Boundary.SelectMany(part => part.Shell).Select(corner => levelM - ground.ElevationM(corner));
    }

    private static IEnumerable<CaseProblem> OfSource(WaterSource water)
    {
        if (water.StaticPressureM < water.PressureM)
            yield return new("water.staticPressure", new StaticBelowRunning(water.StaticPressureM.Value, water.PressureM));
        if (water.LeastLiftM > water.LiftM)
            yield return new("water.leastLift", new LeastLiftAboveLift(water.LeastLiftM.Value, water.LiftM));
        if (water.FromHour.HasValue != water.ToHour.HasValue)
            yield return new(water.FromHour is null ? "water.from" : "water.to", CaseWords.HalfAWindow);
        else if (water is { FromHour: { } from, ToHour: { } to } && IsEmpty(from, to))
            yield return new("water.to", CaseWords.EmptyPeriod);
    }

    private static IEnumerable<CaseProblem> OfPumps(FarmCase farm)
    {
        var owned = Owned(farm);
        if (owned is [var one, var other, ..])
            yield return new("catalog.pumps", new SeveralOwned(one.Name, other.Name));
        if (owned.Length > 0 && farm.Water.Pump == PumpChoice.None)
            yield return new("water.pump", CaseWords.OwnedButNoPump);
    }

    private static IEnumerable<CaseProblem> OfEnergy(Economics economics)
    {
        foreach (string key in economics.EnergySource == EnergySource.Electricity ? [] : BillKeys(economics))
            yield return new(key, CaseWords.OnlyForElectricity);
        foreach (var (index, period) in economics.Tariff.Index())
        {
            int rival = economics.Tariff.Take(index).ToList().FindIndex(earlier =>
                Parts(period).Any(one =>
                    Parts(earlier).Any(other => Math.Max(one.From, other.From) < Math.Min(one.To, other.To))));
            if (IsEmpty(period.FromHour, period.ToHour))
                yield return new($"{PeriodKey(index)}.to", CaseWords.EmptyPeriod);
            else if (rival >= 0)
                yield return new(PeriodKey(index), new PeriodsOverlap(PeriodKey(rival)));
        }
    }

    public static string PeriodKey(int index) => $"economics.tariff[{index + 1}]";

    private static CatalogPump[] Owned(FarmCase farm) => [.. farm.Catalog?.Pumps.Where(pump => pump.Owned) ?? []];

    private static bool IsEmpty(double fromHour, double toHour) => fromHour == toHour || (fromHour, toHour) == (24, 0);

    // A period through midnight is an evening and a morning.
    private static (double From, double To)[] Parts(TariffPeriod period) => period.FromHour > period.ToHour
        ? [(period.FromHour, 24), (0, period.ToHour)] : [(period.FromHour, period.ToHour)];
}
