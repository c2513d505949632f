namespace DripOpt.Host.Input;

/// <summary>A cell that names a column, and the unit that it gives.</summary>
/// <param name="Rest">What follows the column's name.</param>
/// <param name="Fits">Whether the rest is nothing, or a unit that the column takes.</param>
internal sealed record Header(Key Column, int Index, string Text, string Rest, Unit? Unit, bool Fits)
{
    /// <summary>Of two headers for one column, one with a unit goes first, then one with the column's own name.</summary>
    public int Vagueness => !Fits ? 3
        : Unit is not null ? 0
        : new[] { Column.Path, Column.Label }.Any(name => Wording.Squash(name) == Wording.Squash(Text)) ? 1 : 2;

    /// <summary>The cells of a row that name any of some columns.</summary>
    public static List<Header> In(SheetRow row, IReadOnlyList<Key> columns)
    {
        var headers = new List<Header>();
        foreach (var (index, cell) in row.Cells.Index().Where(cell => cell.Item.Text.Length is > 0 and <= InputLimits.TextLength))
        {
            var readings = columns.SelectMany(column => column.Names.Select(name => Match(column, name, index, cell.Text)))
                .OfType<Header>().ToList();
            if (readings.Count > 0)
                headers.Add(readings.Find(header => header.Fits) ?? readings[0]);
        }
        return headers;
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
        var unit = dimension.Find(rest) ?? dimension.Find(rest.TrimStart('/'))
            ?? (rest.StartsWith("in ", StringComparison.OrdinalIgnoreCase) ? dimension.Find(rest[3..]) : null)
            ?? (rest.StartsWith("per", StringComparison.OrdinalIgnoreCase) ? dimension.Find($"/{rest[3..]}") : null);
        bool fits = unit is not null || (dimension.IsMoney && Currency.Remove(rest).Length == 0);
        return fits || bracketed ? new(column, index, text, rest, unit, fits) : null;
    }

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
}
