using System.Text.RegularExpressions;
using DripOpt.Host.Input;
using DripOpt.Host.Output;

namespace DripOpt.Host.Cases;

/// <summary>A default that format 2 changes.</summary>
/// <param name="Old">What to write to keep format 1's meaning.</param>
/// <param name="Now">Format 2's, in words.</param>
internal sealed record ChangedDefault(string Key, string Old, string Now)
{
    /// <summary>The cure is nested as a case has it: "water: {pump: required}".</summary>
    public override string ToString() => $"{Key} was {Old}, and is now {Now}. To keep it, add {Nested(Key)}";

    private string Nested(string path) =>
        path.Split('.', 2) is [var section, var rest] ? $"{section}: {{{Nested(rest)}}}" : $"{path}: {Old}";
}

/// <summary>From format 1 to format 2. They share every key, so only the defaults change.</summary>
internal static partial class CaseUpgrade
{
    /// <summary>The defaults that a format 1 case leans on, and that format 2 changes.</summary>
    public static IReadOnlyList<ChangedDefault> Changes(MapNode root)
    {
        ChangedDefault[] all =
        [
            new(WaterSection.Pump.Path, "required", "auto: a pump only where it is needed or pays"),
            new(LimitsSection.MinLateral.Path, Dimension.Length.Show(LimitsSection.UsualMinLateralM), "no limit"),
            new(LimitsSection.MinManifold.Path, Dimension.Length.Show(LimitsSection.UsualMinManifoldM), "no limit"),
        ];

        // With a pressure it is auto in either format, and without a catalogue there is always a pump.
        bool pumpStays = root.At(WaterSection.Pressure.Path) is not null || root["catalog"] is null;
        bool listed = root["catalog"] is not null && (root["sizing"] as ScalarNode)?.Text != "continuous";
        bool hasMotor = listed && (root.At("economics.energySource") as ScalarNode)?.Text is null or "electricity";
        ChangedDefault[] motor = hasMotor ? [new(EconomicsSection.Yield.Path, "1", "the efficiency of a standard motor")] : [];
        return [.. all.Skip(pumpStays ? 1 : 0).Concat(listed ? PracticeSection.Changes : []).Concat(motor)
            .Where(change => root.At(change.Key) is null)];
    }

    /// <summary>
    /// A format 1 case as format 2 with the same meaning: its old defaults are written in. Any other is itself.
    /// </summary>
    public static MapNode Keeping(MapNode root) => FormatOf(root) != 1 ? root
        : Changes(root).Aggregate(AsFormat2(root), (tree, change) => tree.With(change.Key, new ScalarNode(change.Old)));

    /// <summary>A format 1 case's own text, with its format changed. YAML also gets the changes as comments at its top.</summary>
    public static string Text(InputFile file, MapNode root)
    {
        string typed = file.Text();

        // "format: 1" may also be in a comment or a name. The one that counts is the one whose change the reader sees.
        string? changed = FormatValue().Matches(typed).Take(InputLimits.Errors)
            .Select(match => typed.Remove(match.Index, match.Length).Insert(match.Index, "2"))
            .FirstOrDefault(text => new ErrorList().Try(() => Document.Parse(InputFile.FromText(file.Name, text))) is { } read
                && FormatOf(read) == 2);
        if (changed is null)
            return System.Text.Encoding.UTF8.GetString(JsonText.Write(AsFormat2(root).WriteTo).Span);
        if (Document.IsJson(file) || Changes(root) is not [_, ..] changes)
            return changed;
        string lineEnd = typed.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        string[] comments = ["# Upgraded from format 1. These defaults changed:", .. changes.Select(change => $"#   {change}")];
        return string.Join(lineEnd, [.. comments, changed]);
    }

    private static MapNode AsFormat2(MapNode root) => root.With(CaseReader.Format.Path, ScalarNode.Plain("2"));

    private static int? FormatOf(MapNode root) =>
        root[CaseReader.Format.Path] is ScalarNode typed && CaseReader.Format.Parse(typed.Text, out double format) is null
            ? (int)format : null;

    [GeneratedRegex("""(?<=format["']?\s{0,99}:\s{0,99}["']?)1(\.0+)?\b""")]
    private static partial Regex FormatValue();
}
