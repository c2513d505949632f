using DripOpt.Host.Input;
using DripOpt.Model.Cases;

namespace DripOpt.Host.Cases;

/// <summary>The case's <c>fields</c>: what each may say, and which of the farm's keys it takes where it says nothing.</summary>
internal static class FieldList
{
    /// <summary>
    /// Like the keys of <see cref="FieldSection"/>, it is read by the path that it would have under <c>field</c>.
    /// </summary>
    public static readonly TextKey Name = new("field.name", "Name", "By which results, drawings and studies know the field.")
    { Example = "Top block" };

    /// <summary>The farm's keys that a field may give again, for itself.</summary>
    public static IReadOnlyList<Key> Overrides { get; } =
        [.. PresetSection.FieldKeys, .. CropSection.Keys, .. EmitterSection.Keys, .. OperationSection.FieldKeys, .. LimitsSection.Keys];

    public static readonly ListKey Fields = new("fields", "Several fields",
        "In place of `field`. Each has a name, the keys of `field`, and whatever differs of the farm's crop, soil, emitter "
            + "and limits.",
        new([.. OwnKeys.Select(key => key with { Path = key.Path["field.".Length..] }), .. Overrides])
        {
            Refusal = WhyNotInField,
        },
        LandRules.MostFields)
    { Otherwise = "the one `field`" };

    // A key of a field's own, and the farm's keys that would contradict it, which the field so does not take.
    private static readonly Dictionary<Key, Key[]> Displaces = new()
    {
        [CropSection.LateralSpacing] = [CropSection.RowSpacing, CropSection.LateralsPerRow, CropSection.LateralGap],
        [CropSection.RowSpacing] = [CropSection.LateralSpacing],
        [CropSection.CropTypeKey] = CropSection.SetByCropType,
        [CropSection.SoilTypeKey] = CropSection.SetBySoilType,
        [EmitterSection.BarbKd] = [EmitterSection.BarbLength],
        [EmitterSection.BarbLength] = [EmitterSection.BarbKd],
    };

    // A key whose default, or the need for it, comes from another key. Where a field gives that one, this is the field's too.
    private static readonly Dictionary<string, Key> Follows = new()
    {
        [EmitterSection.MinPressure.Path] = EmitterSection.Pressure,
        [EmitterSection.MaxPressure.Path] = EmitterSection.Pressure,
        [CropSection.LateralGap.Path] = CropSection.LateralsPerRow,
    };

    private static IEnumerable<Key> OwnKeys => [Name, .. FieldSection.Keys, .. FieldSection.Corner];

    /// <summary>
    /// A reader for each field, which finds <c>field.outline</c> or <c>crop.rootDepth</c> in the field's own item first.
    /// Empty for a case with the one <c>field</c>.
    /// </summary>
    public static IReadOnlyList<KeyReader> Readers(KeyReader farm)
    {
        if (!farm.Has(Fields))
            return [];
        RefuseFieldBeside(farm);
        string[] items = [.. farm.Items(Fields)];
        if (items.Length == 0)
        {
            // With no field to read, every key of one would be reported as missing.
            if (farm.ValueOf(Fields) is ListNode { Items.Count: 0 })
                farm.Fail(Fields, "is an empty list. Give at least one field, with its name and outline.");
            farm.ThrowIfFailed();
        }

        KeyReader[] readers = [.. items.Select(item => farm.Through(path => Locate(farm, items, item, path)))];
        foreach (var key in Overrides.Where(key => key is not PresetKey && farm.Has(key) && !farm.IsAssumed(key)))
            WarnIfUnused(farm, readers, key);
        return readers;
    }

    public static void RefuseFieldBeside(KeyReader farm)
    {
        if (farm.Has(Fields) && farm.Has("field"))
            farm.Fail("field", "cannot stand beside fields. Make it one of them; the ground under all goes in site.terrain.");
    }

    /// <summary>Whether a field gives a key or a section itself.</summary>
    public static bool HasOwn(KeyReader field, string path) => field.Has(path) && field.PathOf(path) != path;

    /// <summary>A key with a field's name in it, "fields.Vines.limits.uniformity", as "fields[2].limits.uniformity".</summary>
    public static string ByNumber(string key, IReadOnlyList<FarmField> fields)
    {
        if (!key.StartsWith("fields.", StringComparison.Ordinal))
            return key;
        var named = fields.Index().Where(one => key.StartsWith($"fields.{one.Item.Name}.", StringComparison.OrdinalIgnoreCase))
            .OrderByDescending(one => one.Item.Name.Length);
        foreach (var (index, field) in named)
            return Fields.ItemPath(index) + key[$"fields.{field.Name}".Length..];
        var nearest = Wording.ByLikeness(key.Split('.')[1], fields.Select(field => field.Name)).Take(8).Select(Wording.Quote);
        throw new InputException("", null, Wording.Shorten(key), fields.Count == 0
            ? "names one of several fields, but the case has one."
            : $"names no field and key. Write it as fields.NAME.limits.uniformity, with the name {Wording.Or(nearest)}.");
    }

    private static string? WhyNotInField(string path) =>
        path == "field" ? "is not needed: write its keys, such as outline, directly in the item."
        : CaseReader.Keys[path] is not null || CaseReader.Keys.IsSection(path) ? "is the whole farm's. Move it out of fields."
        : null;

    // Where in the document a field's value is. For one that is nowhere, it is where an error or a default should be listed.
    private static string Locate(KeyReader farm, string[] items, string item, string path)
    {
        if (path.Split('.', 2) is ["field", .. var rest])
            return string.Join('.', [item, .. rest]);
        if ((Fields.Items[path] is null && !Fields.Items.IsSection(path)) || path == CaseReader.Name.Path)
            return path;
        string own = $"{item}.{path}";
        if (farm.Has(own)
            || Displaces.Any(rule => rule.Value.Any(key => key.Path == path) && farm.Has($"{item}.{rule.Key.Path}")))
            return own;
        if (farm.Has(path))
            return path;
        bool followsOwn = Follows.TryGetValue(path, out var leader) && farm.Has($"{item}.{leader.Path}");
        return followsOwn || items.Any(other => farm.Has($"{other}.{path}")) ? own : path;
    }

    private static void WarnIfUnused(KeyReader farm, KeyReader[] fields, Key key)
    {
        var type = CropSection.SetByCropType.Contains(key) ? CropSection.CropTypeKey
            : CropSection.SetBySoilType.Contains(key) ? CropSection.SoilTypeKey : null;
        foreach (var field in fields.Where(field => type is not null && !field.Has(key)))
            field.Warn(key, $"comes from this field's own type, not from the farm's {key.Path}. To keep that, give it here too.");
        if (fields.Any(field => field.PathOf(key) == key.Path))
            return;
        if (key is NumberKey number)
            farm.Get(number);
        farm.Warn(key, "is not used, since every field has its own.");
    }
}
