using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Host.Reports;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Service.Page;

/// <summary>A key as a form shows it.</summary>
internal sealed record FormField(FormLayout Form, Key Key)
{
    // The first path is for someone who has not read the manual.
    private static readonly Dictionary<string, (string Label, string Hint)> FirstWords = new()
    {
        ["field.name"] = ("Name of the field", ""),
        ["field.outline"] = ("Boundary", "KML, GeoJSON, a shapefile, DXF or a table of points."),
        ["field.length"] = ("Length along the rows", ""),
        ["field.width"] = ("Width across the rows", ""),
        ["presets.crop"] = ("Crop", ""),
        ["crop.referenceEt"] = ("Peak reference ET", "ETo in the month of greatest demand."),
        ["crop.lateralSpacing"] = ("Between rows", ""),
        ["crop.emitterSpacing"] = ("Between emitters", ""),
        ["presets.emitter"] = ("Emitter", ""),
        ["presets.soil"] = ("Soil", ""),
        ["water.type"] = ("Kind of source", ""),
        ["water.availableFlow"] = ("Available flow", "The most that the source gives."),
        ["presets.prices"] = ("Built-in prices", "They fill in every price that you do not give."),
        ["catalog.pipes"] = ("Pipe price list", "Your supplier's, as CSV or xlsx."),
    };

    private static readonly Dictionary<string, string> ChoiceWords = new()
    {
        ["presets.prices="] = "None",
        ["presets.prices=metric"] = "Metric sizes, in EUR",
        ["presets.prices=us"] = "US sizes, in USD",
        ["water.type=hydrant"] = "Hydrant or main",
        ["water.type=river"] = "River or pond",
        ["water.type=tank"] = "Raised tank",
    };

    public string Id => $"{Form.Id}-{Key.Path}";

    public string Label => Words?.Label ?? Key.Label;

    public string Hint => Words?.Hint ?? Key.Description;

    // That a key is needed is said by its mark, when it is.
    public string? Otherwise => Words is null && Key.Otherwise is { } otherwise && !otherwise.Contains("needed") ? otherwise : null;

    /// <summary>Among several fields: "own" if only a field has it, "either" if a field may have its own, and else null.</summary>
    public string? Scope => Form != FormLayout.Farm ? null
        : Key.Path.StartsWith("field.", StringComparison.Ordinal) ? "own" : FieldList.Overrides.Contains(Key) ? "either" : null;

    public IReadOnlyList<Unit> Units => Key is NumberKey { Dimension.NeedsUnit: true } quantity ? quantity.Dimension.Units : [];

    /// <summary>That of its default or its example, or else its dimension's first.</summary>
    public string? MetricUnit => Key is not NumberKey { Dimension: { NeedsUnit: true } dimension } ? null
        : Numeral.Find(Key.Default ?? Key.Example ?? "") is { } sample && dimension.Find(sample.Suffix) is { IsUs: false } unit
            ? unit.Symbol : Units[0].Symbol;

    /// <summary>Null where it reads the same in both systems.</summary>
    public string? UsUnit => Key is not NumberKey { Dimension: { NeedsUnit: true, Measures: { } measure } } ? null
        : measure == Measure.Length && KeyTable.Leaf(Key.Path) is "emitterSpacing" or "barbLength" ? "in"
        : DisplayUnits.Us.Of(measure).Symbol;

    /// <summary>Each with its words. The first leaves the key out.</summary>
    public IEnumerable<(string Value, string Words)> Choices
    {
        get
        {
            string[] values = Key switch { IChoiceKey choice => ["", .. choice.Choices], FlagKey => ["", "true", "false"], _ => [] };
            string otherwise = Words is not null ? "Choose…" : Key.Default is null ? "automatic" : $"{Key.Default} (default)";
            return values.Select(value => (value, ChoiceWords.GetValueOrDefault($"{Key.Path}={value}")
                ?? (value.Length == 0 ? otherwise : Words is null ? value : Phrases.Capital(value))));
        }
    }

    private (string Label, string Hint)? Words => Form == FormLayout.Farm && FirstWords.TryGetValue(Key.Path, out var words) ? words : null;
}
