using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>How a case picks one of a boundary file's features: by its number from 1, or by its name.</summary>
/// <param name="Key">The case key that does, for errors.</param>
/// <param name="Typed">Null if the case chooses none.</param>
internal sealed record FeatureChoice(string Key, string? Typed)
{
    private const int MostListed = 8;

    private static readonly NumberKey Number = new("", "", "", Dimension.Count, 0, 1e7);

    public static FeatureChoice None { get; } = new("field.feature", null);

    /// <summary>Where none is chosen among several, the feature of this name serves.</summary>
    public string? FieldName { get; init; }

    public OutlineFeature In(InputFile file, IReadOnlyList<OutlineFeature> features, Action<string> warn)
    {
        var areas = features.Index().Where(feature => feature.Item.Parts.Count > 0).ToList();
        if (areas.Count == 0)
            throw file.Error(null, "holds no polygon. Draw the field's boundary as a polygon, not as points or an open line.");
        var named = areas.FindAll(area => IsNamed(area.Item, Typed ?? FieldName));
        if (Typed is null)
        {
            return (areas.Count == 1 ? areas : named) is [var only] ? only.Item
                : throw file.Error(null, $"holds {areas.Count} fields, and none is chosen. Set {Key} to {List(areas)}."
                    + (HasLayers(areas) ? $" Or name one layer in {Key[..^"feature".Length]}layer." : ""));
        }
        if (Number.Parse(Typed, out double number) is null)
        {
            if (!areas.Exists(area => area.Index + 1 == number))
            {
                throw file.Error(null, $"{(number > features.Count || number == 0 ? "has no" : "has no polygon in")} feature "
                    + $"{number}. Set {Key} to {List(named.Count > 0 ? named : areas)}.");
            }
            if (named.Count > 0 && !named.Exists(area => area.Index + 1 == number))
                warn($"a number counts the file's features from 1. For the one whose name is {Typed}, set {Key} to "
                    + $"{List(named)}.");
            return features[(int)number - 1];
        }

        // The name may be under a heading that is not known to hold names, or be that of the feature's layer.
        if (named.Count == 0)
            named = areas.FindAll(area => area.Item.Properties.Values.Any(value => IsSame(value, Typed)));
        return named is [var one] ? one.Item : throw file.Error(null, named.Count > 1
            ? $"has {named.Count} features named {Wording.Quote(Typed)}. Set {Key} to the number of one: {List(named)}."
            : $"has no polygon named {Wording.Quote(Typed)}. {Cure(areas)}");
    }

    private string Cure(List<(int Index, OutlineFeature Item)> areas)
    {
        string[] names = [.. areas.Select(area => area.Item.Name).OfType<string>().Where(name => name.Length > 0).Distinct()];
        if (names.Length == 0)
            return $"It names none; a table does so in a column headed \"field\". Set {Key} to {List(areas)}.";
        var nearest = Wording.ByLikeness(Typed!, names).Take(MostListed).Select(Wording.Quote);
        string among = names.Length > MostListed ? $"one of its {names.Length} names, such as " : "";
        return $"Set {Key} to {among}{Wording.Or(nearest)}.";
    }

    private static bool IsNamed(OutlineFeature feature, string? name) => name is not null && feature.Name is { } own && IsSame(own, name);

    private static bool IsSame(string own, string typed) =>
        string.Join(' ', own.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .Equals(typed, StringComparison.OrdinalIgnoreCase);

    private static bool HasLayers(List<(int Index, OutlineFeature Item)> areas) =>
        OutlineFile.LayersOf(areas.Select(area => area.Item)).Length > 1;

    private static string List(List<(int Index, OutlineFeature Item)> areas)
    {
        bool hasLayers = HasLayers(areas);
        var listed = areas.Take(MostListed).Select(area => $"{area.Index + 1}" + area.Item switch
        {
            { Name: { Length: > 0 } name } => $" ({Wording.Quote(name)})",
            { Layer: { } layer } when hasLayers => $" (on the layer {Wording.Quote(layer)})",
            _ => "",
        });
        return areas.Count > MostListed ? $"{string.Join(", ", listed)} and so on to {areas[^1].Index + 1}" : Wording.Or(listed);
    }
}
