using DripOpt.Host.Input;
using DripOpt.Model.Cases;

namespace DripOpt.Host.Cases;

/// <summary>The <c>practice</c> section. Its rules are on in a format 2 case that is sized from a price list.</summary>
internal static class PracticeSection
{
    private static readonly Entry[] Entries =
    [
        new("workingPressure", "Working pressure", "The share of its rating that a main may bear at rest; the rest is for surge.",
            Dimension.Share, 0.1, 1, "72 %", rules => rules.WorkingPressure, (rules, value) => rules with { WorkingPressure = value }),
        new("dutyShutOff", "Shut-off head", "The head of a pump with no curve against closed valves, over its duty's.",
            Dimension.Number, 1, 3, "1.2", rules => rules.DutyShutOff, (rules, value) => rules with { DutyShutOff = value }),
        new("spareHead", "Spare head", "Every limit holds with this share less of the pump's head and the source's pressure.",
            Dimension.Share, 0, 0.5, "5 %", rules => rules.SpareHead, (rules, value) => rules with { SpareHead = value }),
        new("settingStep", "Setting step", "Regulators are set in whole steps of this, as a gauge shows them.",
            Dimension.Head, 0, 10, "0.05 bar", rules => rules.SettingStepM, (rules, value) => rules with { SettingStepM = value }),
        new("regulatorTolerance", "Regulator tolerance",
            "Emitters keep to their range, and pipes to their ratings, with a setting this far off.",
            Dimension.Share, 0, 0.4, "5 %", rules => rules.RegulatorTolerance, (rules, value) =>
                rules with { RegulatorTolerance = value }),
        new("flushVelocity", "Flushing velocity", "At the end of every lateral, with five open together, or all of a flush manifold.",
            Dimension.Velocity, 0, 2, "0.3 m/s", rules => rules.FlushVelocityMPerS, (rules, value) =>
                rules with { FlushVelocityMPerS = value }),
        new("shortestSection", "Shortest section", "No length of one size in a telescoped manifold is shorter.",
            Dimension.Length, 0, 1000, "12 m", rules => rules.ShortestSectionM, (rules, value) => rules with { ShortestSectionM = value }),
        new("alikePipes", "Alike pipes", "Alike subunits get alike pipes, unless a difference saves more than this share of the cost.",
            Dimension.Share, 0, 1, "0.5 %", rules => rules.AlikePipes, (rules, value) => rules with { AlikePipes = value })
        { MostUsual = 0.04 },
    ];

    public static IEnumerable<Key> Keys => Entries.Select(entry => entry.Key);

    /// <summary>Each rule's default in format 1, as it would be typed, and in format 2.</summary>
    public static IEnumerable<ChangedDefault> Changes =>
        Entries.Select(entry => new ChangedDefault(entry.Key.Path, entry.Off, entry.Usual));

    /// <param name="onByDefault">Whether a rule that is not given takes its usual figure, rather than being off.</param>
    public static Practice Read(KeyReader read, bool onByDefault) => Entries.Aggregate(new Practice(), (rules, entry) =>
    {
        if (onByDefault && !read.Has(entry.Key))
            read.UsedDefault(entry.Key.Path, entry.Dimension.Say(entry.Get(Practice.Usual), entry.Usual));
        return entry.Set(rules, read.Find(entry.Key) ?? entry.Get(onByDefault ? Practice.Usual : rules));
    });

    private sealed record Entry(string Name, string Label, string Description, Dimension Dimension, double Min, double Max, string Usual,
        Func<Practice, double> Get, Func<Practice, double, Practice> Set)
    {
        public double? MostUsual { get; init; }

        public string Off => Dimension.Show(Get(new()));

        public NumberKey Key => field ??= new($"practice.{Name}", Label, $"{Description} {Off} turns it off.", Dimension, Min, Max)
        { Otherwise = $"{Usual}; off in format 1", Example = Usual, Usual = (Min, MostUsual ?? Max), IsAdvanced = true };
    }
}
