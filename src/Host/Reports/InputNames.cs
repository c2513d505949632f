using System.Text.RegularExpressions;
using DripOpt.Host.Cases;
using DripOpt.Host.Input;

namespace DripOpt.Host.Reports;

/// <summary>The case's keys by the names that the form gives them, for readers who never see a case file.</summary>
internal static partial class InputNames
{
    // Sections that messages speak of, and keys whose label needs its heading to be understood.
    private static readonly Dictionary<string, string> OwnNames = new()
    {
        ["emitter.flow"] = "Emitter flow",
        ["emitter.pressure"] = "Emitter pressure",
        ["emitter.exponent"] = "Emitter exponent",
        ["emitter.minPressure"] = "Least emitter pressure",
        ["emitter.maxPressure"] = "Greatest emitter pressure",
        ["emitter.price"] = "Emitter price",
        ["field.length"] = "Field length",
        ["field.width"] = "Field width",
        ["field.corner"] = "Corner of the field",
        ["limits.lateralLength"] = "Lateral length",
        ["limits.manifoldLength"] = "Manifold length",
        ["losses.controlHead"] = "Control head loss",
        ["losses.regulator"] = "Valve loss",
        ["prices.controlHead"] = "Control head price",
        ["prices.pePipe"] = "PE pipe price",
        ["prices.pvcPipe"] = "PVC pipe price",
        ["prices.peTee"] = "PE tee price",
        ["prices.pvcTee"] = "PVC tee price",
        ["prices.regulator"] = "Valve price",
        ["prices.endPlug"] = "End plug price",
        ["water.location"] = "Place of the source",
        ["water.headWorks"] = "Place of the head works",
        ["practice"] = "Rules of practice",
    };

    /// <summary>The name of a key or a section, also of one field's own; anything else is given back as it is.</summary>
    public static string Of(string key) => Find(key) ?? key;

    /// <summary>A sentence with each key in it named, in quotes.</summary>
    public static string In(string text) => string.Concat(Split(text).Select(part => part.Text));

    /// <summary>The same in pieces, with the key that each name stands for.</summary>
    public static IEnumerable<(string Text, string? Key)> Split(string text) => KeyInText().Split(text).Select((part, index) =>
        index % 2 == 1 && Find(part) is { } name ? (part == text ? name : $"“{name}”", part) : (part, (string?)null));

    private static string? Find(string key)
    {
        if (OwnNames.GetValueOrDefault(key) is { } own)
            return own;
        if (!key.Contains('.') && key.Any(char.IsUpper)
            && CaseReader.Keys.Keys.FirstOrDefault(one => KeyTable.Leaf(one.Path) == key) is { } whole)
            return OwnNames.GetValueOrDefault(whole.Path, whole.Label);
        if (OfOneField().Match(key) is not { Success: true, Groups: var parts })
            return CaseReader.Keys[key]?.Label;
        string field = parts["number"].Success ? $"field {parts["number"]}" : parts["name"].Value;
        return (Find(parts["key"].Value) ?? Find($"field.{parts["key"]}")) is { } name ? $"{name} of {field}" : null;
    }

    // A dotted path, or the last name of one if that is plainly no word, as in "rowDirection". The margins are priced as "practice".
    [GeneratedRegex(@"\b([a-z]+(?:\[\d+\])?(?:\.[a-zA-Z0-9]+)+|[a-z]+[A-Z][a-z][a-zA-Z]*\b|^practice$)")]
    private static partial Regex KeyInText();

    [GeneratedRegex(@"^fields(?:\[(?<number>\d+)\]|\.(?<name>[^.]+))\.(?<key>.+)$")]
    private static partial Regex OfOneField();
}
