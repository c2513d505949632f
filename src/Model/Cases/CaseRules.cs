using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using static System.FormattableString;

namespace DripOpt.Model.Cases;

/// <param name="Key">The case key to change.</param>
internal sealed record CaseProblem(string Key, string Message);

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
    public static IEnumerable<CaseProblem> Contradictions(FarmCase farm)
    {
        if (farm.Soil.WiltingPoint >= farm.Soil.FieldCapacity)
        {
            yield return new("soil.wiltingPoint", Invariant(
                $"{farm.Soil.WiltingPoint * 100:G4} % must be below soil.fieldCapacity, {farm.Soil.FieldCapacity * 100:G4} %."));
        }
        foreach (var problem in Contradictions(farm.Emitter))
            yield return problem;
        foreach (var (key, range) in new[] { ("limits.lateralLength", farm.Limits.LateralLength),
            ("limits.manifoldLength", farm.Limits.ManifoldLength) })
        {
            if (range.MinM > range.MaxM)
                yield return new($"{key}.min", Invariant($"{range.MinM:G6} m is above {key}.max, {range.MaxM:G6} m."));
        }

        if (farm.Field is OutlineField && farm.Catalog is null)
            yield return new("field.outline", "an outline needs a catalogue. Give a price list in catalog.pipes.");
        else if (farm.Field is OutlineField && farm.Sizing == Sizing.Continuous)
            yield return new("sizing", "continuous sizing needs a rectangle. With field.outline, use sizing: catalog.");
        else if (farm.Sizing == Sizing.Catalog && farm.Catalog is null)
            yield return new("sizing", "catalogue sizing needs a price list. Give catalog.pipes, or use sizing: continuous.");
        if (farm.Sizing == Sizing.Catalog && farm.Rules == Rules.Published)
            yield return new("rules", "the published rules have only continuous sizing. Use rules: corrected, or sizing: continuous.");
    }

    public static IEnumerable<CaseProblem> Contradictions(Emitter emitter)
    {
        if (emitter.MinHeadM >= emitter.MaxHeadM)
            yield return new("emitter.minPressure",
                Invariant($"{emitter.MinHeadM:G4} m of head must be below maxPressure, {emitter.MaxHeadM:G4} m."));
        if (emitter is { BarbKd: >= 0, BarbLengthM: >= 0 })
            yield return new("emitter.barbLength", "is the same loss as barbKd. Give only one of the two.");
    }

    /// <summary>What is lacking or past a limit, in a case whose values are each sound.</summary>
    public static IEnumerable<CaseProblem> Gaps(FarmCase farm)
    {
        var catalog = farm.Sizing == Sizing.Catalog ? farm.Catalog : null;
        foreach (var problem in catalog is null ? [] : CatalogRules.Gaps(catalog))
            yield return problem;

        double emitters = Emitters(farm);
        if (emitters > MostEmitters)
        {
            yield return new("field", Invariant($"would have {emitters:N0} emitters; the limit is {MostEmitters:N0}. ")
                + "Check its size, crop.emitterSpacing and crop.lateralSpacing, or design it in parts.");
        }
        else if (farm.Field is RectangleField land && HasTooManyLayouts(new(farm, land)))
        {
            yield return new("limits.lateralLength",
                Invariant($"with limits.manifoldLength, it allows more than {MostLayouts:N0} layouts, ")
                + "which is the limit. Raise the two least lengths.");
        }
    }

    /// <summary>The most that the field could hold, at the closest spacing on offer.</summary>
    public static double Emitters(FarmCase farm)
    {
        var catalog = farm.Sizing == Sizing.Catalog ? farm.Catalog : null;
        double spacingM = catalog?.Emitters.Min(row => row.SpacingM ?? (double?)farm.Crop.EmitterSpacingM)
            ?? farm.Crop.EmitterSpacingM;
        return farm.Field.AreaM2 / (spacingM * farm.Crop.LateralSpacingM);
    }

    /// <summary>Values that can both be true, but are more likely a slip.</summary>
    public static IEnumerable<CaseProblem> Doubts(FarmCase farm)
    {
        var emitter = farm.Emitter;
        if (emitter.HeadM < emitter.MinHeadM || emitter.HeadM > emitter.MaxHeadM)
            yield return new("emitter.pressure",
                "is outside the emitter's own range, from minPressure to maxPressure. Check the three units.");
        if (farm.Sizing == Sizing.Continuous && farm.Catalog is { } catalog
            && catalog.Fittings.Count + catalog.Pumps.Count + catalog.Emitters.Count > 0)
            yield return new("sizing", "is continuous, so the catalogue's fittings, pumps and emitters are not used.");
    }

    // A layout is a count of submains, a count of subunit rows, and a shift count that divides the rows.
    private static bool HasTooManyLayouts(RectangleTiling tiling)
    {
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
}
