using DripOpt.Model.Cases;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Layouts;

/// <summary>Says what land a layout leaves without water, and why.</summary>
internal static class DryLand
{
    /// <param name="plantedM2">The field less its headland.</param>
    /// <param name="rowsM2">What the rows cover, with water or without.</param>
    public static IEnumerable<string> Explain(
        FarmCase farm, double plantedM2, double rowsM2, IReadOnlyList<Lateral> stranded, double strandedM2)
    {
        double fieldM2 = farm.Field.AreaM2;
        if (fieldM2 - plantedM2 > 1)
            yield return $"The headland takes {Area(fieldM2 - plantedM2)}.";
        if (plantedM2 - rowsM2 > 0.01 * fieldM2)
            yield return $"No row covers {Area(plantedM2 - rowsM2)}: it lies along the edges, in strips narrower than a row.";
        if (stranded.Count > 0)
        {
            double longestM = stranded.Max(run => run.Emitters) * farm.Crop.EmitterSpacingM;
            string rows = stranded.Count == 1
                ? $"a row of {longestM:0.#} m lies"
                : $"{stranded.Count} rows of up to {longestM:0.#} m lie";
            yield return $"No water reaches {Area(strandedM2)}: {rows} where no straight manifold crosses, "
                + "on too little land for a valve of its own.";
        }

        string Area(double areaM2) => $"{areaM2:0} m2 ({100 * areaM2 / fieldM2:0.0#} % of the field)";
    }
}
