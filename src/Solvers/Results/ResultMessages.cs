using DripOpt.Model.Messages;

namespace DripOpt.Solvers;

/// <summary>
/// A result's texts as messages. A text that a caller put there has no message behind it, and is kept as it stands.
/// </summary>
internal static class ResultMessages
{
    public static Message SaidProof(this DesignResult result) => Behind(result.Proof, [result.ProofMessage]);

    public static IReadOnlyList<Message> SaidWarnings(this DesignResult result) =>
        [.. result.Warnings.Select(text => Behind(text, result.WarningMessages))];

    public static IReadOnlyList<Message> SaidReasons(this DesignResult result) =>
        [.. result.Reasons.Select(text => Behind(text, result.ReasonMessages))];

    public static Message SaidChange(this LimitPrice price) => Behind(price.Change, [price.ChangeMessage]);

    private static Message Behind(string text, IEnumerable<Message?> messages) =>
        messages.FirstOrDefault(message => message?.ToString() == text) ?? new Verbatim(text);
}
