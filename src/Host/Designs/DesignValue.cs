using System.Globalization;
using DripOpt.Host.Input;

namespace DripOpt.Host.Designs;

/// <summary>
/// A place in a design file, which knows its key and line. Each reading throws <see cref="InputException"/> if it is wrong.
/// </summary>
internal sealed record DesignValue(string FileName, string Key, Node? Node, int? Line)
{
    public bool IsAbsent => Node is null;

    public DesignValue this[string name] => Node is MapNode map
        ? new(FileName, KeyTable.Join(Key, name), map[name], map.Entry(name)?.Line ?? Line)
        : throw Expected("an object, in braces");

    public InputException Error(string message) => new(FileName, Line, Key, message);

    /// <summary>A misspelt edit must not be passed over.</summary>
    public DesignValue Only(params string[] names)
    {
        foreach (var (name, _, _) in (Node as MapNode ?? throw Expected("an object, in braces")).Entries)
        {
            if (!names.Contains(name))
                throw this[Wording.Shorten(name)].Error($"is not a known key. "
                    + $"Did you mean {Wording.Nearest(name, names) ?? Wording.Or(names)}?");
        }
        return this;
    }

    /// <summary>In keys, items are counted from 1, as the file numbers them.</summary>
    public DesignValue[] Items(int least, int most) =>
        Node is ListNode { Items: var items } && items.Count >= least && items.Count <= most
        ? [.. items.Select((item, index) => new DesignValue(FileName, $"{Key}[{index + 1}]", item, item.Line))]
        : throw Expected(least == most ? $"a list of {least}" : $"a list of {least} to {most:N0} items");

    public string Text() => Node is ScalarNode scalar ? scalar.Text.Trim() : throw Expected("text, in quotes");

    public bool Flag() => Node is ScalarNode { Kind: ScalarKind.Flag } flag ? flag.Text == "true" : throw Expected("true or false");

    public double Number(double least, double most) =>
        Parsed() is var value && value >= least && value <= most
            ? value : throw Expected($"a number from {least:0.######} to {most:0.######}");

    public int Whole(int least, int most, string what = "a whole number") =>
        Parsed() is var value && value >= least && value <= most && double.IsInteger(value)
            ? (int)value
            : throw Expected(least == most ? $"{what}, {least}" : $"{what} from {least} to {most:N0}");

    /// <summary>In hours after midnight.</summary>
    public double ClockTime() => Node is ScalarNode time && TimeOnly.TryParseExact(time.Text.Trim(), "H:mm", out var parsed)
        ? (60 * parsed.Hour + parsed.Minute) / 60.0 : throw Expected("a time of day, such as \"22:00\"");

    private double Parsed() =>
        Node is ScalarNode number && double.TryParse(number.Text, NumberStyles.Float, CultureInfo.InvariantCulture,
            out double value) ? value : double.NaN;

    private InputException Expected(string what) =>
        Error(Node is null ? $"is missing. It must be {what}."
            : $"must be {what}{(Node is ScalarNode scalar ? $", not {Wording.Quote(scalar.Text)}" : "")}.");
}
