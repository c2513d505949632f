using System.CommandLine;
using DripOpt.Host.Input;

namespace DripOpt.Host.Commands;

/// <summary>
/// A command-line option that is read as a key is, with the same units, ranges and messages. The key's path is its name.
/// </summary>
internal sealed class KeyOption<T>(Key<T> key, string? valueName = null)
    where T : struct
{
    public Option<string> Option { get; } = new(key.Path)
    {
        Description = key.Description,
        HelpName = key is IChoiceKey choice ? string.Join('|', choice.Choices) : valueName,
    };

    /// <summary>Null where the option is not given.</summary>
    public T? Find(ParseResult arguments) =>
        arguments.GetValue(Option) is not { } text ? null
        : key.Parse(text, out var value) is { } problem ? throw new InputException("", null, key.Path, problem)
        : value;
}
