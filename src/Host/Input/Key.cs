using System.Text.Json;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Input;

/// <summary>
/// One thing that a user can say, as a document's key or as a table's column. The readers, the JSON Schema,
/// the manual's reference and the web form all come from these.
/// </summary>
/// <param name="Path">Dotted, as in "field.length"; for a column, its name.</param>
/// <param name="Label">A few plain words, for a form.</param>
internal abstract record Key(string Path, string Label, string Description)
{
    /// <summary>The value when it is left out, as a user would type it.</summary>
    public string? Default { get; init; }

    /// <summary>In words, what happens when it is left out and there is no fixed <see cref="Default"/>.</summary>
    public string? Otherwise { get; init; }

    public string? Example { get; init; }

    /// <summary>Whether few planners need it, so that a form folds it away.</summary>
    public bool IsAdvanced { get; init; }

    /// <summary>A column that only describes a product. Lists have it in any form, so one that cannot be read is passed over.</summary>
    public bool IsDescriptive { get; init; }

    /// <summary>Whether a list may stand in place of the one value.</summary>
    public bool AllowsList { get; init; }

    /// <summary>Other headers that a column goes by.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>
    /// Headers that only hint at it, such as "pressure" for a rating. One counts where the table has no other for the column, and
    /// where it cannot be read it is passed over unless the column is needed.
    /// </summary>
    public IReadOnlyList<string> LooseAliases { get; init; } = [];

    /// <summary>Names in order of choice, where any of several columns would serve. Without them, two such columns are an error.</summary>
    public IReadOnlyList<string> Preferred { get; init; } = [];

    /// <summary>Whether a table may have it under several names, each for some of its rows.</summary>
    public bool MayBeSplit { get; init; }

    /// <summary>Whether having this column tells a table from the other rows and sheets of its file.</summary>
    public bool MarksTable { get => field || IsRequired; init; }

    /// <summary>Whether a label over several columns names a class of product, which this column then holds.</summary>
    public Func<string, bool>? IsClassLabel { get; init; }

    /// <summary>A sentence against a cure that is tempting but wrong.</summary>
    public string? Caution { get; init; }

    /// <summary>All that a header may call it.</summary>
    public IEnumerable<string> Names => [Path, Label, .. Aliases];

    public bool IsRequired => Default is null && Otherwise is null;

    /// <summary>What it takes, in words: "a length in m, cm or ft".</summary>
    public abstract string Takes { get; }

    public string Cure => $"Give {Takes}{((Example ?? Default) is { } sample ? $", such as {sample}" : "")}. {Caution}".TrimEnd();

    /// <summary>A typed value for a message, which a reader may want in other units.</summary>
    public virtual Sentence Say(string typed) => $"{typed}";
}

/// <summary>A key with a single value.</summary>
internal abstract record Key<T>(string Path, string Label, string Description) : Key(Path, Label, Description)
{
    /// <summary>What a reader gives for a value that is wrong, so that it can go on and find the other errors.</summary>
    public abstract T Invalid { get; }

    /// <summary>Returns what is wrong, or null.</summary>
    public abstract string? Parse(string text, out T value);

    /// <summary>The same, where something is known of how the file writes numbers.</summary>
    public virtual string? Parse(string text, DecimalMark mark, out T value) => Parse(text, out value);
}

internal sealed record TextKey(string Path, string Label, string Description) : Key<string>(Path, Label, Description)
{
    public override string Takes => "text";

    public override string Invalid => "";

    /// <summary>A name is one line, and none may steer a terminal.</summary>
    public static string OneLine(string text) =>
        string.Join(' ', string.Concat(text.Select(c => char.IsControl(c) || char.IsWhiteSpace(c) ? ' ' : c))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public override string? Parse(string text, out string value)
    {
        value = OneLine(text);
        int most = AllowsList ? 50 * InputLimits.TextLength : InputLimits.TextLength;
        return value.Length > most ? $"is longer than {most} characters, which is the limit." : null;
    }
}

internal sealed record FlagKey(string Path, string Label, string Description) : Key<bool>(Path, Label, Description)
{
    public override string Takes => "true or false";

    public override bool Invalid => false;

    public override string? Parse(string text, out bool value)
    {
        string word = text.Trim().ToLowerInvariant();
        value = word is "true" or "yes" or "y" or "on" or "1";
        return value || word is "false" or "no" or "n" or "off" or "0" ? null : $"{Wording.Quote(text)} is neither true nor false.";
    }
}

internal interface IChoiceKey
{
    IReadOnlyList<string> Choices { get; }
}

/// <summary>One of an enumeration's members, typed in lower case with hyphens: NelderMead is nelder-mead.</summary>
internal sealed record ChoiceKey<T>(string Path, string Label, string Description) : Key<T>(Path, Label, Description), IChoiceKey
    where T : struct, Enum
{
    public IReadOnlyList<string> Choices => [.. Enum.GetNames<T>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName)];

    public override string Takes => Wording.Or(Choices);

    public override T Invalid => default;

    public override string? Parse(string text, out T value)
    {
        int index = Array.FindIndex(Enum.GetNames<T>(), name => Wording.Squash(name) == Wording.Squash(text));
        value = index < 0 ? default : Enum.GetValues<T>()[index];
        return index < 0 ? $"{Wording.Quote(text)} is not one of the choices. Give {Takes}." : null;
    }
}

/// <summary>A file: its path, its content inline or, for a table, its rows.</summary>
internal sealed record FileKey(string Path, string Label, string Description) : Key(Path, Label, Description)
{
    /// <summary>With their dots, for a file picker.</summary>
    public IReadOnlyList<string> Extensions { get; init; } = [".csv", ".tsv", ".txt", ".xlsx"];

    /// <summary>A table's columns, for the manual.</summary>
    public IReadOnlyList<Key> Columns { get; init; } = [];

    public int MostRows { get; init; } = InputLimits.TableRows;

    public override string Takes => $"a file ({Wording.Or(Extensions)}){(Columns.Count > 0 ? " or a list of rows" : "")}";
}
