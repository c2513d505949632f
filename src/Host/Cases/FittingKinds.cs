using System.Text.RegularExpressions;
using DripOpt.Model.Catalogs;

namespace DripOpt.Host.Cases;

/// <summary>Suppliers' words for the fittings that a design counts.</summary>
internal static partial class FittingKinds
{
    // The first that has a phrase in the words wins, so an "air relief valve" is no relief valve.
    private static readonly (FittingKind Kind, string[] Phrases)[] Known =
    [
        (FittingKind.AirValve, ["air valve", "air release", "air relief", "air vent", "air vacuum", "air and vacuum", "vacuum breaker",
            "vacuum relief"]),
        (FittingKind.BackflowPreventer, ["backflow", "back flow", "rpz", "double check"]),
        (FittingKind.FlushValve, ["flush valve", "flushing valve", "flush out", "flushout", "scour valve", "washout valve"]),
        (FittingKind.CheckValve, ["check valve", "non return", "nonreturn", "nrv", "swing check"]),
        (FittingKind.ReliefValve, ["relief valve", "pressure relief", "safety valve"]),
        (FittingKind.IsolationValve, ["isolation valve", "isolating valve", "gate valve", "ball valve", "butterfly valve", "stop valve",
            "shut off valve", "shutoff valve"]),
        (FittingKind.Valve, ["regulating valve", "pressure reducing valve", "control valve", "zone valve", "block valve"]),
        (FittingKind.Gauge, ["gauge", "gage", "manometer"]),
        (FittingKind.Tee, ["tee", "t piece", "t joint", "t connector"]),
        (FittingKind.Elbow, ["elbow", "bend", "ell"]),
        (FittingKind.Reducer, ["reducer", "reduction", "reducing bush", "reducing bushing", "reducing coupling", "reducing coupler",
            "reducing socket", "bushing"]),
        (FittingKind.EndPlug, ["end plug", "endplug", "plug", "cap", "endcap", "end stop", "stop end", "end closure", "line end",
            "stopper", "figure 8", "figure eight"]),
    ];

    // A part for a fitting, or a special one, is cheaper or dearer than the fitting that is counted.
    private static readonly string[] Others =
    [
        "box", "key", "kit", "spare", "cover", "handle", "coil", "gasket", "seal", "tool", "punch", "adapter", "adaptor", "saddle",
        "goof", "cock", "holder", "for", "reducing tee", "reducer tee", "reducing elbow",
    ];

    /// <summary>Null for what is not counted, such as a coupling or a saddle.</summary>
    public static FittingKind? Of(string? text)
    {
        string words = $" {string.Join(' ', Word().Matches(text ?? "").Select(word => word.Value.ToLowerInvariant()))} ";
        var kind = Known.Where(known => known.Phrases.Any(Has)).Select(known => (FittingKind?)known.Kind).FirstOrDefault();
        return Others.Any(Has) || (kind == FittingKind.Elbow && ShallowBend().IsMatch(text!)) ? null : kind;

        bool Has(string phrase) =>
            words.Contains($" {phrase} ", StringComparison.Ordinal) || words.Contains($" {phrase}s ", StringComparison.Ordinal);
    }

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<![0-9])(?:45|22|11)(?![0-9]|\s*mm)")]
    private static partial Regex ShallowBend();
}
