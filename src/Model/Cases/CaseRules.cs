using DripOpt.Model.Fields;
using DripOpt.Model.Messages;

namespace DripOpt.Model.Cases;

/// <param name="Key">The case key to change. A list's items count from 1, as in <c>fields[2].crop.lateralGap</c>.</param>
internal sealed record CaseProblem(string Key, Message Message);

/// <summary>
/// What makes a case nonsense or too large, whether it came from a file or from code. A case with no design is neither.
/// </summary>
internal static class CaseRules
{
    public const double MostEmitters = 250e6;
    public const int MostLayouts = 1_000_000;

    public static void ThrowIfInvalid(FarmCase farm)
    {
        var problems = CaseValues.Impossible(farm).Concat(Contradictions(farm)).ToList();
        if (problems.Count == 0)
            problems.AddRange(Gaps(farm));
        if (problems.Count > 0)
            throw new ArgumentException(string.Join('\n', problems.Select(problem => $"{problem.Key}: {problem.Message}")),
                nameof(farm));
    }

    /// <summary>Values that cannot both be true. One that is NaN draws none, so a reader can call this after other errors.</summary>
    public static IEnumerable<CaseProblem> Contradictions(FarmCase farm) =>
        [.. FieldRules.Contradictions(farm), .. SupplyRules.Contradictions(farm), .. SizingRules.Contradictions(farm)];

    /// <summary>What is lacking, misplaced or past a limit, in a case whose values are each sound.</summary>
    public static IEnumerable<CaseProblem> Gaps(FarmCase farm)
    {
        var catalog = farm.Sizing == Sizing.Catalog ? farm.Catalog : null;
        return [.. catalog is null ? [] : CatalogRules.Gaps(catalog, farm), .. LandRules.Gaps(farm), .. SupplyRules.Gaps(farm),
            .. LayoutRules.Gaps(farm), .. Excess(farm)];
    }

    /// <summary>Values that can both be true, but are more likely a slip.</summary>
    public static IEnumerable<CaseProblem> Doubts(FarmCase farm) =>
    [
        .. FieldRules.Doubts(farm), .. LandRules.Doubts(farm), .. SupplyRules.Doubts(farm), .. SizingRules.Doubts(farm),
        .. LayoutRules.Doubts(farm), .. SlipRules.Doubts(farm),
    ];

    /// <summary>The most that all the fields could hold, each at the closest spacing on offer.</summary>
    public static double Emitters(FarmCase farm) => farm.EachAlone.Sum(alone =>
    {
        var catalog = alone.Sizing == Sizing.Catalog ? alone.Catalog : null;
        double spacingM = catalog?.Emitters.Min(row => row.SpacingM ?? (double?)alone.Crop.EmitterSpacingM)
            ?? alone.Crop.EmitterSpacingM;
        return alone.Field.AreaM2 / (spacingM * alone.Crop.LateralSpacingM);
    });

    /// <summary>
    /// A rectangle's layout is a count of submains, a count of subunit rows, and a shift count that divides the rows.
    /// </summary>
    public static bool HasTooManyLayouts(FarmCase farm)
    {
        if (farm.Field is not RectangleField land || Emitters(farm) > MostEmitters)
            return false;
        var tiling = new RectangleTiling(farm.EachAlone.First(), land);
        long submains = tiling.SubmainCounts().Count(), layouts = 0;
        foreach (int rows in submains == 0 ? [] : tiling.RowCounts())
        {
            for (int shifts = 1; shifts * shifts <= rows; shifts++)
                layouts += rows % shifts != 0 ? 0 : shifts * shifts == rows ? submains : 2 * submains;
            if (layouts > MostLayouts)
                return true;
        }
        return false;
    }

    private static IEnumerable<CaseProblem> Excess(FarmCase farm)
    {
        if (Emitters(farm) is > MostEmitters and var emitters)
            yield return new(farm.LandKey, new TooManyEmitters(emitters, MostEmitters));
        if (HasTooManyLayouts(farm))
            yield return new("limits.lateralLength", new TooManyLayouts(MostLayouts));
    }
}
