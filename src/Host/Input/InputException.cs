namespace DripOpt.Host.Input;

/// <summary>One thing wrong with a user's input.</summary>
/// <param name="Line">From 1; null where no line can be named.</param>
/// <param name="Key">The key, column or option; empty for the file as a whole.</param>
/// <param name="Message">What is wrong, and the cure.</param>
internal sealed record InputError(string File, int? Line, string Key, string Message)
{
    public override string ToString() => Output.TerminalText.Plain(
        string.Join(": ", new[] { Line is null ? File : $"{File}:{Line}", Key, Message }.Where(part => part.Length > 0)));
}

/// <summary>Bad input: exit status 2, or HTTP 400.</summary>
internal sealed class InputException(IReadOnlyList<InputError> errors) : Exception(string.Join('\n', errors))
{
    public InputException(string file, int? line, string key, string message)
        : this([new InputError(file, line, key, message)])
    {
    }

    public IReadOnlyList<InputError> Errors { get; } = errors;
}
