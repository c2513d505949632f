using System.Text.RegularExpressions;

namespace DripOpt.Host.Input;

/// <summary>A cell that names a column, and the unit that it gives.</summary>
/// <param name="Rest">What follows the column's name.</param>
/// <param name="Fits">Whether the rest is nothing, or a unit that the column takes.</param>
internal sealed partial record Header(Key Column, int Index, string Text, string Rest, Unit? Unit, bool Fits)
{
    /// <summary>Which of the column's names it goes by; empty where it is only a unit, as "$/ft" is.</summary>
    public string Name { get; private init; } = "";

    /// <summary>Whether it only hints at the column, as one of <see cref="Key.LooseAliases"/> does.</summary>
    public bool IsLoose { get; private init; }

    /// <summary>The unit of a bare number below it: its own, or else the one that its name implies.</summary>
    public Unit? BareUnit => Unit is { Symbol.Length: > 0 } ? Unit : (Column as NumberKey)?.UnitImpliedBy(Name) ?? Unit;

    /// <summary>Of two headers for one column, one with a unit goes first, then one with the column's own name.</summary>
    public int Vagueness => (IsLoose ? 4 : 0) + (!Fits ? 3
        : Unit is not null ? 0
        : new[] { Column.Path, Column.Label }.Any(name => Wording.Squash(name) == Wording.Squash(Text)) ? 1 : 2);

    /// <summary>The cells of a row that name any of some columns.</summary>
    public static List<Header> In(SheetRow row, IReadOnlyList<Key> columns)
    {
        var headers = new List<Header>();
        for (int index = 0; index < row.Cells.Count; index++)
        {
            if (Of(row[index].Text, index, columns) is { } header)
                headers.Add(header);
        }
        return headers;
    }

    /// <summary>Null if the text names none of the columns.</summary>
    public static Header? Of(string text, int index, IReadOnlyList<Key> columns)
    {
        if (text.Length is 0 or > InputLimits.TextLength || !text.Any(char.IsLetter))
            return null;
        var readings = new List<Header>();
        foreach (var column in columns)
        {
            Add(column, [column.Path, column.Label], isLoose: false);
            Add(column, column.Aliases, isLoose: false);
            Add(column, column.LooseAliases, isLoose: true);
            if (column is NumberKey { Dimension: { IsMoney: true, NeedsUnit: true } prices } && text.Contains('/')
                && Currency.Remove(text) != text && prices.Find(Unbracket(text)) is { } unit)
                readings.Add(new(column, index, text, text, unit, Fits: true) { IsLoose = true });
        }
        return readings.MinBy(header => (!header.Fits, header.IsLoose));

        void Add(Key column, IReadOnlyList<string> names, bool isLoose)
        {
            for (int i = 0; i < names.Count; i++)
            {
                if (Match(column, names[i], index, text) is { } header && (header.Fits || !isLoose))
                    readings.Add(header with { Name = names[i], IsLoose = isLoose || header.IsLoose });
            }
        }
    }

    public static string Unbracket(string text) =>
        string.Concat(text.Select(c => "()[]（）_\n\u00A0".Contains(c) ? ' ' : c)).Trim(' ', ',', ':', '*', '.', '-');

    private static Header? Match(Key column, string name, int index, string text)
    {
        if (After(name, text) is not { } after)
            return null;
        bool bracketed = after.TrimStart(' ', '_', '.', '\n', '\u00A0') is ['(' or '[' or '（', .., ')' or ']' or '）'];
        string rest = Unbracket(after);
        if (rest.Length == 0 || column is not NumberKey { Dimension: var dimension })
            return rest.Length == 0 || bracketed ? new(column, index, text, rest, null, Fits: true) : null;

        // "xm" is not x in metres, but "xM", "x_m" and "x (m)" are.
        if (char.IsLower(after[0]) && name.Length < 4)
            return null;
        string plain = dimension.IsMoney && UnitIn(rest, dimension) is null ? Unbracket(TermsOfSale().Replace(rest, " ")) : rest;
        var unit = plain.Length == 0 ? null : UnitIn(plain, dimension);
        bool fits = unit is not null || (dimension.IsMoney && Currency.Remove(plain).Length == 0);
        return fits || bracketed ? new(column, index, text, rest, unit, fits) { IsLoose = fits && plain != rest } : null;
    }

    private static Unit? UnitIn(string rest, Dimension dimension) => dimension.Find(rest) ?? dimension.Find(rest.TrimStart('/'))
        ?? (rest.StartsWith("in ", StringComparison.OrdinalIgnoreCase) ? dimension.Find(rest[3..]) : null)
        ?? (rest.StartsWith("per", StringComparison.OrdinalIgnoreCase) ? dimension.Find($"/{rest[3..]}") : null);

    // What follows a name at the start of a text, whatever its case, spaces and punctuation; null if it is not there.
    private static string? After(string name, string text)
    {
        int at = 0;
        foreach (char letter in name)
        {
            if (!char.IsLetterOrDigit(letter))
                continue;
            while (at < text.Length && !char.IsLetterOrDigit(text[at]))
                at++;
            if (at == text.Length || char.ToLowerInvariant(text[at++]) != char.ToLowerInvariant(letter))
                return null;
        }
        return text[at..];
    }

    // Words beside a price that say nothing of what it buys.
    [GeneratedRegex(@"\b(?:(?:ex|excl?|excluding|inc|incl|including|plus|before)\.? ?(?:vat|gst|tax)|nett?|list|trade)\b|(?:per |/)unit\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex TermsOfSale();
}
