using DripOpt.Model.Messages;

namespace DripOpt.Host.Output;

/// <summary>Host's own message. Host is where things are worded, so it needs no kind of its own for each.</summary>
internal sealed record Note(Sentence Words) : Message
{
    public override Sentence Sentence => Words;
}

internal static class MessageLists
{
    /// <summary>As JSON gives them.</summary>
    public static IReadOnlyList<string> InMetric(this IEnumerable<Message> messages) =>
        [.. messages.Select(DisplayUnits.Metric.Word)];

    /// <summary>Without those that read the same as an earlier one.</summary>
    public static IReadOnlyList<Message> WithoutRepeats(this IEnumerable<Message> messages) =>
        [.. messages.DistinctBy(message => message.ToString())];
}
