using DripOpt.Host.Input;

namespace DripOpt.Host.Cases;

/// <summary>The case's <c>presets</c>: typical values for the keys that it leaves out. Results list each as an assumption.</summary>
internal static class PresetSection
{
    public static readonly PresetKey Crop = new("presets.crop", "Crop",
        "It fills in typical spacings, water use and an emitter, wherever you give none.")
    { Otherwise = "nothing is assumed", Example = "wine grapes" };

    public static readonly PresetKey Soil = new("presets.soil", "Soil",
        "It fills in how much water the soil holds, and how fast it takes it.")
    { Otherwise = "the defaults, which are a loam's", Example = "sandy loam" };

    public static readonly PresetKey Emitter = new("presets.emitter", "Emitter",
        "It fills in a typical flow, pressure and price. Gravity tape suits a low tank, and brings plain valves to the whole farm.")
    { Otherwise = "the crop's usual one", Example = "drip tape" };

    public static readonly PresetKey Prices = new("presets.prices", "Built-in prices",
        "Illustrative prices of pipes, valves, filters, the pump, power and labour, wherever you give none.")
    { Otherwise = "nothing is assumed", Example = "metric", Source = "with the built-in prices" };

    // A key that is not filled in where the case says the same thing in another way.
    private static readonly (string Start, string Rival)[] Rivals =
    [
        ("crop.lateralSpacing", "crop.rowSpacing"), ("crop.lateralSpacing", "crop.lateralsPerRow"), ("emitter.", "catalog.emitters"),
        ("presets.emitter", "catalog.emitters"), ("economics.energyPrice", "economics.energySource"),
    ];

    /// <summary>In the order in which they are applied: a crop names its emitter, and an emitter may do without some prices.</summary>
    public static IReadOnlyList<PresetKey> Keys => [Crop, Soil, Emitter, Prices];

    public static IReadOnlyList<PresetKey> FieldKeys => [Crop, Soil, Emitter];

    /// <summary>The case with its presets' values put in, each marked as assumed.</summary>
    public static MapNode Fill(MapNode typed)
    {
        var (filled, settled) = (typed, new HashSet<string>());
        foreach (var key in Keys)
        {
            foreach (string item in FieldKeys.Contains(key) ? FieldList.Fields.ItemsIn(typed).Prepend("") : [""])
            {
                if (filled.At(KeyTable.Join(item, key.Path)) is ScalarNode name && key.Find(name.Text) is { } preset)
                    Apply(preset, key, item, isChosen: name.AssumedFor is null);
            }
        }
        return filled;

        void Apply(Preset preset, PresetKey key, string item, bool isChosen)
        {
            foreach (var (path, text) in preset.Values)
            {
                string own = FieldList.Fields.Items[path] is null ? path : KeyTable.Join(item, path);

                // The farm's spacing describes another crop than a field's own, but the farm's season and emitter still hold.
                bool replacesFarms = isChosen && path.StartsWith($"{KeyTable.Leaf(key.Path)}.", StringComparison.Ordinal);
                bool IsGiven(string other) => typed.At(KeyTable.Join(item, other)) is not null
                    || (!(replacesFarms && item.Length > 0) && typed.At(other) is not null);
                if (IsGiven(path) || Rivals.Any(rule => path.StartsWith(rule.Start, StringComparison.Ordinal) && IsGiven(rule.Rival)))
                    continue;
                if (settled.Add(own) && text is not null && HasRoom(typed, own))
                    filled = filled.With(own, new ScalarNode(text) { AssumedFor = string.Format(key.Source, preset.Name) });
            }
        }
    }

    /// <summary>Reports a name that is not a preset's, and warns of prices that are nobody's.</summary>
    public static void Check(KeyReader read, IReadOnlyList<KeyReader> fields)
    {
        foreach (var owner in fields.Prepend(read))
        {
            foreach (var key in FieldKeys.Where(owner.Has))
                owner.Unlisted().Get(key);
        }
        if (read.Has(Prices) && Prices.Find(read.Get(Prices)) is { } preset)
        {
            string currency = preset.Values.Single(value => value.Path == CaseReader.Currency.Path).Text!;
            read.Warn(Prices, $"these are illustrative, and in {currency}. Put in your own before you buy.");
        }
        else if (fields.DefaultIfEmpty(read).FirstOrDefault(scope => scope.IsAssumed(EmitterSection.Price)) is { } scope)
        {
            scope.Warn(EmitterSection.Price, "is assumed, and is only illustrative in euros or dollars. Give your own.");
        }
    }

    // A section that was typed as a plain value is an error, which filling it in would hide.
    private static bool HasRoom(MapNode typed, string path) =>
        KeyTable.Parent(path) is var section && (section.Length == 0 || (typed.At(section) is null or MapNode && HasRoom(typed, section)));
}
