using DripOpt.Host.Input;

namespace DripOpt.Host.Cases;

/// <summary>The <c>project</c> section: the title block of the drawings and the report.</summary>
internal static class ProjectSection
{
    private static readonly TextKey[] Lines =
    [
        Line("client", "Client", "Whose farm it is."),
        Line("designer", "Designer", "Who answers for the design."),
        Line("reference", "Reference", "The job's or the drawing's number."),
        Line("revision", "Revision", "A letter or a number."),
        Line("date", "Date", "Shown as it is typed."),
    ];

    public static IReadOnlyList<Key> Keys => Lines;

    /// <summary>Those that are given.</summary>
    public static IReadOnlyList<(string Label, string Text)> Read(KeyReader read) =>
        [.. Lines.Where(read.Has).Select(key => (key.Label, read.Get(key)))];

    private static TextKey Line(string name, string label, string description) =>
        new($"project.{name}", label, description) { Otherwise = "left out", IsAdvanced = true };
}
