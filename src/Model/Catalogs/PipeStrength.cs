using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Catalogs;

/// <summary>What plastic pipe can bear, and what a sudden stop asks of it.</summary>
internal static class PipeStrength
{
    private const double WaterModulusPa = 2.15e9, WaterKgPerM3 = 1000;

    // The share of the rating that is left at each temperature: Vinidex's figures for PVC, and ISO 4427-1's for PE.
    private static readonly (double C, double Share)[] Pvc = [(20, 1), (30, 0.87), (35, 0.79), (40, 0.70), (45, 0.64), (50, 0.58)];
    private static readonly (double C, double Share)[] Pe = [(20, 1), (30, 0.87), (40, 0.74)];

    /// <summary>On straight lines between the figures, and on the last line beyond them. An unknown material takes the lower.</summary>
    public static double Derating(PipeMaterial? material, double temperatureC) => temperatureC <= 20 ? 1 : material switch
    {
        PipeMaterial.Pvc => Between(Pvc, temperatureC),
        PipeMaterial.Pe => Between(Pe, temperatureC),
        _ => Math.Min(Between(Pvc, temperatureC), Between(Pe, temperatureC)),
    };

    /// <summary>
    /// The speed of a pressure wave, by Korteweg. PVC of SDR 18 gives 415 m/s. An unknown material is taken as PVC, which is the
    /// stiffer. Null if nothing tells how thick the wall is.
    /// </summary>
    public static double? WaveSpeedMPerS(Pipe pipe) =>
        DimensionRatio(pipe) is { } ratio ? WaveSpeedMPerS(ratio, WaterModulusPa, pipe.Material == PipeMaterial.Pe ? 0.9e9 : 3e9) : null;

    public static double WaveSpeedMPerS(double dimensionRatio, double waterPa, double wallPa) =>
        Math.Sqrt(waterPa / WaterKgPerM3 / (1 + waterPa / wallPa * (dimensionRatio - 2)));

    /// <summary>Joukowsky's rise in head where a flow is stopped at once.</summary>
    public static double SurgeM(double waveSpeedMPerS, double velocityMPerS) => waveSpeedMPerS * velocityMPerS / Friction.GravityMPerS2;

    // Outside diameter over wall. Failing those, it follows from the rating at a usual design stress: 10 MPa for PVC, 6.3 for PE.
    private static double? DimensionRatio(Pipe pipe) => (pipe.OutsideMm, pipe.WallMm) switch
    {
        (_, { } wallMm) => (pipe.OutsideMm ?? pipe.DiameterMm + 2 * wallMm) / wallMm,
        ({ } outsideMm, null) when outsideMm > pipe.DiameterMm => 2 * outsideMm / (outsideMm - pipe.DiameterMm),
        _ => 1 + 2 * (pipe.Material == PipeMaterial.Pe ? 6.3e6 : 10e6) / (pipe.RatingM * WaterKgPerM3 * Friction.GravityMPerS2),
    };

    private static double Between((double C, double Share)[] table, double temperatureC)
    {
        int upper = Math.Clamp(table.Count(row => row.C < temperatureC), 1, table.Length - 1);
        var (from, to) = (table[upper - 1], table[upper]);
        return double.Lerp(from.Share, to.Share, (temperatureC - from.C) / (to.C - from.C));
    }
}
