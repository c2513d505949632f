using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Host.Laterals;

namespace DripOpt.Host.Service.Page;

internal sealed record FormGroup(string Title, IReadOnlyList<Key> Keys);

/// <summary>How a key table is set out as a form. A new key needs nothing here.</summary>
/// <param name="Id">Names the form in routes and in elements' ids.</param>
/// <param name="Conditions">For a key or a section, the states of the form in which it shows.</param>
internal sealed record FormLayout(string Id, KeyTable Table, IReadOnlyDictionary<string, string> Conditions)
{
    private static readonly Dictionary<string, string> Titles = new()
    {
        [""] = "General",
        ["site"] = "Around the fields",
        ["layout"] = "Your own layout",
        ["operation"] = "Running the system",
        ["economics"] = "Energy and interest",
        ["catalog"] = "Price lists",
        ["sizes"] = "Sizes to compare",
        ["prices"] = "Other prices",
        ["losses"] = "Pressure losses",
    };

    // These end their groups: a terrain file or a click on the plan usually does their job.
    private static readonly string[] Last = ["field.slope", "water.location", "water.headWorks"];

    public static FormLayout Farm { get; } = new("farm", CaseReader.Keys, new Dictionary<string, string>
    {
        ["field.name"] = "named",
        ["field.length"] = "rectangle",
        ["field.width"] = "rectangle",
        ["field.corner"] = "cornered",
        ["field.feature"] = "outline",
        ["field.layer"] = "outline",
        ["field.rowDirection"] = "outline",
        ["field.headland"] = "outline",
        ["field"] = "rectangle outline",
        ["water.location.longitude"] = "degrees",
        ["water.location.latitude"] = "degrees",
        ["water.headWorks.longitude"] = "degrees",
        ["water.headWorks.latitude"] = "degrees",
    })
    {
        // One set of entries serves every field in turn, so the list has none of its own.
        Keys = [.. CaseReader.Keys.Keys.SelectMany<Key, Key>(key =>
            key == FieldList.Fields ? [FieldList.Name, .. FieldSection.Corner] : [key])],
        Steps = new Dictionary<string, string[]>
        {
            ["land"] = ["field.name", "field.outline", "field.length", "field.width"],
            ["crop"] =
                ["presets.crop", "crop.referenceEt", "crop.lateralSpacing", "crop.emitterSpacing", "presets.emitter", "presets.soil"],
            ["source"] = ["water.type"],
            ["water"] = ["water.availableFlow", "water.lift", "water.drawdown", "water.pressure", "water.staticPressure"],
            ["prices"] = ["presets.prices", "catalog.pipes"],
        },
    };

    public static FormLayout Lateral { get; } = new("lateral", LateralReader.Keys, new Dictionary<string, string>
    {
        ["lateral.insideDiameter"] = "profile length",
        ["lateral.length"] = "profile diameter",
        ["currency"] = "diameter",
        ["emitter.price"] = "diameter",
        ["field"] = "diameter",
        ["sizes"] = "diameter",
        ["operation"] = "diameter",
        ["economics"] = "diameter",
    });

    /// <summary>All that have an entry, but for the format, which is not the user's to choose.</summary>
    public IReadOnlyList<Key> Keys { get; private init; } = Table.Keys;

    /// <summary>The keys of the short first path, which stand before the groups.</summary>
    public IReadOnlyDictionary<string, string[]> Steps { get; private init; } = new Dictionary<string, string[]>();

    /// <summary>The other keys, in the table's order.</summary>
    public IEnumerable<FormGroup> Groups => Keys
        .Where(key => key.Path != KeyTable.Format.Path && !Steps.Values.Any(step => step.Contains(key.Path)))
        .GroupBy(key => key is FileKey or ListKey || key.Path.Contains('.') ? key.Path.Split('.')[0] : "")
        .Select(section => new FormGroup(Titles.GetValueOrDefault(section.Key) ?? Reports.Phrases.Capital(section.Key),
            [.. section.OrderBy(key => Last.Any(start => key.Path.StartsWith(start, StringComparison.Ordinal)))]));

    public IEnumerable<FormField> Step(string name) =>
        Steps[name].Select(path => new FormField(this, Keys.Single(key => key.Path == path)));

    /// <summary>A document in the format that the form writes, with its meaning kept.</summary>
    public Node Current(Node document) => this == Farm && document is MapNode root ? CaseUpgrade.Keeping(root) : document;

    /// <summary>Null for a key that always shows.</summary>
    public string? Condition(string path) =>
        path.Length == 0 ? null : Conditions.GetValueOrDefault(path) ?? Condition(KeyTable.Parent(path));
}
