using DripOpt.Model.Cases;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Messages;

namespace DripOpt.Solvers.Layouts;

/// <summary>Says what land a layout leaves without water, and why.</summary>
internal static class DryLand
{
    /// <param name="plantedM2">The field less its headland.</param>
    /// <param name="rowsM2">What the rows cover, with water or without.</param>
    public static IEnumerable<Message> Explain(
        double fieldM2, Crop crop, double plantedM2, double rowsM2, IReadOnlyList<Lateral> stranded, double wateredM2)
    {
        if (fieldM2 - plantedM2 > 1)
            yield return new HeadlandIsDry(new(fieldM2 - plantedM2, fieldM2));
        if (plantedM2 - rowsM2 > 0.01 * fieldM2)
            yield return new EdgesAreDry(new(plantedM2 - rowsM2, fieldM2));
        if (stranded.Count > 0)
        {
            double longestM = stranded.Max(run => run.Emitters) * crop.EmitterSpacingM;
            yield return new RowsAreStranded(new(rowsM2 - wateredM2, fieldM2), stranded.Count, longestM);
        }
    }
}
