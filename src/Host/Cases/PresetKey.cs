using DripOpt.Host.Input;
using DripOpt.Host.Output;

namespace DripOpt.Host.Cases;

/// <summary>A name, and the values that it stands for.</summary>
/// <param name="Values">By the keys' paths, as they would be typed. Null keeps a later preset from filling the key.</param>
internal sealed record Preset(string Name, IReadOnlyList<(string Path, string? Text)> Values);

/// <summary>A key that chooses a row of its table in presets.csv.</summary>
internal sealed record PresetKey(string Path, string Label, string Description) : Key<string>(Path, Label, Description), IChoiceKey
{
    private static readonly Lazy<Dictionary<string, Preset[]>> Tables = new(() =>
        BuiltInAssets.Text("presets.csv").ReplaceLineEndings("\n").Trim().Split("\n\n").Where(table => !table.StartsWith('#'))
            .Select(table => Array.ConvertAll(table.Split('\n'), line => line.Split(',')))
            .ToDictionary(rows => rows[0][0], rows => Array.ConvertAll(rows[1..], row => Row(rows[0], row))));

    /// <summary>Names a preset where its values are listed: {0} is its name.</summary>
    public string Source { get; init; } = "for {0}";

    public IReadOnlyList<Preset> Presets => Tables.Value[Path];

    public IReadOnlyList<string> Choices => [.. Presets.Select(preset => preset.Name)];

    public override string Takes => Wording.Or(Choices);

    public override string Invalid => "";

    public Preset? Find(string text) => Presets.FirstOrDefault(preset => Wording.Squash(preset.Name) == Wording.Squash(text));

    public override string? Parse(string text, out string value)
    {
        value = Find(text)?.Name ?? Invalid;
        return value.Length == 0 ? $"{Wording.Quote(text)} is not one of the choices. Give {Takes}." : null;
    }

    private static Preset Row(string[] paths, string[] cells) => new(cells[0],
        [.. paths.Zip(cells).Skip(1).Where(cell => cell.Second.Length > 0)
            .Select(cell => (cell.First, cell.Second == "-" ? null : cell.Second))]);
}
