using DripOpt.Model.Hydraulics;

namespace DripOpt.Model.Cases;

/// <summary>The rules for what each field has of its own: its name, crop, soil, emitter and limits.</summary>
internal static class FieldRules
{
    /// <summary>The key of one of <see cref="FarmCase.Fields"/>, or of a farm's only field.</summary>
    public static string KeyOf(FarmCase farm, int index) => farm.Fields.Count == 0 ? "field" : $"fields[{index + 1}]";

    /// <summary>
    /// Applies a rule for a farm of one field to each field. A problem is named by the field's key where the field has that
    /// value of its own, and otherwise once, by the farm's.
    /// </summary>
    public static IEnumerable<CaseProblem> ForEach(FarmCase farm, Func<FarmCase, IEnumerable<CaseProblem>> rule) =>
        farm.Fields.Count == 0 ? rule(farm) : farm.Fields.SelectMany((named, index) => rule(farm.Only(named)).Select(problem =>
            problem.Key.Split('.') switch
            {
                ["field", .. var rest] => problem with { Key = string.Join('.', [KeyOf(farm, index), .. rest]) },
                var names when HasOwn(named, names) => problem with { Key = $"{KeyOf(farm, index)}.{problem.Key}" },
                _ => problem,
            })).Distinct();

    public static IEnumerable<CaseProblem> Contradictions(FarmCase farm) => [.. Names(farm), .. ForEach(farm, OfOne)];

    public static IEnumerable<CaseProblem> Contradictions(Emitter emitter)
    {
        if (emitter.MinHeadM >= emitter.MaxHeadM)
            yield return new("emitter.minPressure", new PressuresCross(emitter.MinHeadM, emitter.MaxHeadM));
        if (emitter is { BarbKd: >= 0, BarbLengthM: >= 0 })
            yield return new("emitter.barbLength", CaseWords.BarbTwice);
    }

    public static IEnumerable<CaseProblem> Doubts(FarmCase farm) => ForEach(farm, alone =>
        alone.Emitter.HeadM < alone.Emitter.MinHeadM || alone.Emitter.HeadM > alone.Emitter.MaxHeadM
            ? [new("emitter.pressure", CaseWords.OutsideOwnRange)] : []);

    private static bool HasOwn(FarmField named, string[] names) => names switch
    {
        ["crop", ..] => named.Crop is not null,
        ["soil", ..] => named.Soil is not null,
        ["emitter", ..] => named.Emitter is not null,
        ["limits", ..] => named.Limits is not null,
        ["operation", "daysPerSeason"] => named.DaysPerSeason is not null,
        ["operation", "efficiency"] => named.Efficiency is not null,
        ["operation", "leaching"] => named.Leaching is not null,
        _ => false,
    };

    // Results, drawings and studies know a field by its name.
    private static IEnumerable<CaseProblem> Names(FarmCase farm)
    {
        var firstWith = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, named) in farm.Fields.Index())
        {
            if (string.IsNullOrWhiteSpace(named.Name))
                yield return new($"{KeyOf(farm, index)}.name", CaseWords.NoName);
            else if (!firstWith.TryAdd(named.Name, index))
                yield return new($"{KeyOf(farm, index)}.name", new NameTaken(named.Name, KeyOf(farm, firstWith[named.Name])));
        }
    }

    private static IEnumerable<CaseProblem> OfOne(FarmCase alone)
    {
        var (crop, soil) = (alone.Crop, alone.Soil);
        if (crop is { LateralsPerRow: 1, LateralGapM: > 0 })
            yield return new("crop.lateralGap", CaseWords.GapOfOneLateral);
        else if (crop is { LateralsPerRow: > 1, LateralGapM: 0 })
            yield return new("crop.lateralGap", CaseWords.NoGap);
        else if (crop.RowSpacingM > 0 && (crop.LateralsPerRow - 1) * crop.LateralGapM >= crop.RowSpacingM * (1 - 1e-9))
            yield return new("crop.lateralGap", new LateralsOverflowRow(crop.LateralsPerRow, crop.LateralGapM, crop.RowSpacingM));
        if (soil.WiltingPoint >= soil.FieldCapacity)
            yield return new("soil.wiltingPoint", new WiltsAboveCapacity(soil.WiltingPoint, soil.FieldCapacity));
        foreach (var problem in Contradictions(alone.Emitter))
            yield return problem;
        foreach (var (key, range) in new[] { ("limits.lateralLength", alone.Limits.LateralLength),
            ("limits.manifoldLength", alone.Limits.ManifoldLength) })
        {
            if (range.MinM > range.MaxM)
                yield return new($"{key}.min", new LengthsCross(key, range));
        }
    }
}
