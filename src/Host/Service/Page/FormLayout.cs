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
        ["fields"] = "Several fields",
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
        ["field.length"] = "rectangle",
        ["field.width"] = "rectangle",
        ["field.feature"] = "outline",
        ["field.layer"] = "outline",
        ["field.rowDirection"] = "outline",
        ["field.headland"] = "outline",
        ["field"] = "rectangle outline",
        ["fields"] = "several",
        ["water.location.longitude"] = "outline several",
        ["water.location.latitude"] = "outline several",
    });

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

    /// <summary>In the table's order. The format is not the user's to choose.</summary>
    public IEnumerable<FormGroup> Groups => Table.Keys.Where(key => key.Path != KeyTable.Format.Path)
        .GroupBy(key => key is FileKey or ListKey || key.Path.Contains('.') ? key.Path.Split('.')[0] : "")
        .Select(section => new FormGroup(Titles.GetValueOrDefault(section.Key) ?? Reports.Phrases.Capital(section.Key),
            [.. section.OrderBy(key => Last.Any(start => key.Path.StartsWith(start, StringComparison.Ordinal)))]));

    /// <summary>A document in the format that the form writes, with its meaning kept.</summary>
    public Node Current(Node document) => this == Farm && document is MapNode root ? CaseUpgrade.Keeping(root) : document;

    /// <summary>Null for a key that always shows.</summary>
    public string? Condition(string path) =>
        path.Length == 0 ? null : Conditions.GetValueOrDefault(path) ?? Condition(KeyTable.Parent(path));
}

internal sealed record FormField(FormLayout Form, Key Key);
