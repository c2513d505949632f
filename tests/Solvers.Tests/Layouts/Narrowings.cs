using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Tests.Layouts;

/// <summary>
/// Cases that allow only some of a farm's layouts. Any of their designs is a design of the farm too, so a search that they beat
/// has missed something.
/// </summary>
internal static class Narrowings
{
    public static IEnumerable<(string Name, FarmCase Farm)> Of(FarmCase farm) =>
    [
        .. ((double[])[100, 60]).Select(armM => ($"laterals to {armM} m",
            farm with { Limits = farm.Limits with { LateralLength = farm.Limits.LateralLength with { MaxM = armM } } })),
        .. ((double[])[60, 35]).Select(armM => ($"manifolds to {armM} m",
            farm with { Limits = farm.Limits with { ManifoldLength = farm.Limits.ManifoldLength with { MaxM = armM } } })),
        .. ((double[])[0, 45, 90, 135]).Select(degrees => ($"rows at {degrees}°",
            farm with { Field = (OutlineField)farm.Field with { RowDirectionDeg = degrees } })),
    ];

    /// <summary>Of its design, for each hectare watered; infinite if it has none.</summary>
    public static double CostPerHa(FarmCase farm, int threads) =>
        FarmDesigner.Design(farm, new DesignOptions { Comparisons = false, Threads = threads }).Solution is { Check.Passed: true } found
            ? found.Cost.Total / (Coverage.Share(farm, found.Design) * farm.Field.AreaM2 / 1e4) : double.PositiveInfinity;
}
