namespace DripOpt.Host.Input;

/// <summary>Where a column stands in a sheet, and the unit in its header.</summary>
/// <param name="Rest">What follows the column's name in the header.</param>
/// <param name="Fits">Whether the rest is nothing, or a unit that the column takes.</param>
internal sealed record Header(Key Column, int Index, string Text, string Rest, Unit? Unit, bool Fits);

/// <summary>
/// The one reader of tables: CSV, TSV, xlsx or inline rows. It finds the separator, the sheet and the header row by looking
/// for the columns that it is asked for, so titles, other columns, their order and their case do not matter.
/// </summary>
internal static class TableReader
{
    private const int TitleRows = 50;

    /// <param name="key">The key that holds the table, for errors in inline rows.</param>
    public static InputTable Read(InputFile file, IReadOnlyList<Key> columns, string key = "", int mostRows = InputLimits.TableRows)
    {
        string prefix = file.Rows is null ? "" : key;
        var candidates = Sheets.Of(file, mostRows)
            .SelectMany(sheet => sheet.Rows.Take(TitleRows).Select((row, index) => (Sheet: sheet, Row: row, Index: index, Headers: Match(row, columns))))
            .Select(found => (Found: found, Score: found.Headers.DistinctBy(header => header.Column.Path).Sum(header => header.Column.IsRequired ? 100 : 1)))
            .ToList();
        int best = candidates.Select(candidate => candidate.Score).DefaultIfEmpty().Max();
        if (best == 0)
        {
            string wanted = string.Join(", ", columns.Where(column => column.IsRequired || !columns.Any(other => other.IsRequired)).Select(Sample));
            throw new InputException(file.Name, file.Rows?.Line, prefix, $"{(candidates.Count == 0 ? "is empty" : "has no header row")}. It needs the columns {wanted}.");
        }

        var (sheet, headerRow, headerIndex, headers) = candidates.First(candidate => candidate.Score == best).Found;
        var rows = sheet.Rows.Skip(headerIndex + 1).Take(mostRows + 1).ToList();
        if (rows.Count > mostRows)
            throw new InputException(file.Name, rows[^1].Line, prefix, $"has more than {mostRows:N0} rows, which is the limit for this table.");
        if (rows.Count > 0 && WithUnitsRow(headerRow, rows[0], headers, columns) is { } joined)
            (headers, rows) = (joined, rows[1..]);

        var errors = new ErrorList();
        var chosen = Choose(headers, columns, file.Rows is not null, (column, message) => errors.Add(new(file.Name, headerRow.Line, KeyTable.Join(prefix, column), message)));
        errors.ThrowIfAny();

        var table = new InputTable(file.Name, prefix, headerRow, chosen, rows, sheet);
        if (candidates.Find(other => other.Score / 100 == best / 100 && other.Score > 0 && other.Found.Sheet.Name != sheet.Name).Found.Sheet is { } second)
            table.Warn(null, "", $"only the sheet {Wording.Quote(sheet.Name!)} is read, though {Wording.Quote(second.Name!)} has the columns too.");
        if (file.Rows is not null)
        {
            foreach (var (_, cell) in headerRow.Cells.Index().Where(cell => chosen.TrueForAll(header => header.Index != cell.Index)))
                table.Warn(headerRow.Line, Wording.Shorten(cell.Text), "is not a known column, and is not read.");
        }
        return table;
    }

    /// <summary>A header as a user could type it: "inside diameter (mm)".</summary>
    public static string Sample(Key column) =>
        column.Label.ToLowerInvariant() + (column is NumberKey { Dimension.NeedsUnit: true } number ? $" ({number.Dimension.Units[0].Symbol})" : "");

    // Units in a row of their own, below the names, count as part of the header. Null if the row is not that.
    private static List<Header>? WithUnitsRow(SheetRow names, SheetRow below, List<Header> headers, IReadOnlyList<Key> columns)
    {
        var numeric = headers.Where(header => header.Column is NumberKey).Select(header => (header, Text: below[header.Index].Text)).ToList();
        if (numeric.Exists(cell => Numeral.Find(cell.Text) is { Prefix: "" }) || headers.Exists(header => header.Column is not NumberKey && IsWord(below[header.Index]))
            || !numeric.Exists(cell => cell.Text.Length > 0 && ((NumberKey)cell.header.Column).Dimension.Find(Unbracket(cell.Text)) is not null))
            return null;
        return Match(names with
        {
            Cells = [.. names.Cells.Select((name, index) => IsWord(below[index]) && numeric.Exists(cell => cell.header.Index == index && cell.header.Unit is null or { Symbol: "" })
                ? new Cell($"{name.Text} ({Unbracket(below[index].Text)})")
                : name)],
        }, columns);

        static bool IsWord(Cell cell) => Unbracket(cell.Text).Length > 0;
    }

    private static string Unbracket(string text) =>
        string.Concat(text.Select(c => "()[]（）_\n\u00A0".Contains(c) ? ' ' : c)).Trim(' ', ',', ':', '*', '.', '-');

    private static List<Header> Choose(List<Header> headers, IReadOnlyList<Key> columns, bool isInline, Action<string, string> fail)
    {
        var chosen = new List<Header>();
        foreach (var column in columns)
        {
            // A header with a unit, or with the column's own name, goes before a vaguer one.
            var found = headers.Where(header => header.Column.Path == column.Path)
                .GroupBy(header => !header.Fits ? 3 : header.Unit is not null || isInline ? 0 : IsOwnName(header) ? 1 : 2).MinBy(rank => rank.Key)?.ToList();
            if (found is null && column.IsRequired)
                fail(column.Path, $"this column is missing. Head it \"{Sample(column)}\".");
            else if (found is [{ Fits: false } odd, ..])
                fail(Wording.Shorten(odd.Text), $"{Wording.Quote(odd.Rest)} is not a unit that this column takes. {column.Cure}");
            else if (found is [var one, var other, ..] && !isInline)
                fail(column.Path, $"both {Wording.Quote(one.Text)} and {Wording.Quote(other.Text)} could be this column. Remove or rename one.");
            else
                chosen.AddRange(found ?? []);
        }
        return chosen;
    }

    private static bool IsOwnName(Header header) =>
        Wording.Squash(header.Text) is var name && (name == Wording.Squash(header.Column.Path) || name == Wording.Squash(header.Column.Label));

    private static List<Header> Match(SheetRow row, IReadOnlyList<Key> columns) =>
    [
        .. row.Cells.Index().Where(cell => cell.Item.Text.Length is > 0 and <= InputLimits.TextLength).Select(cell => columns
            .SelectMany(column => column.Aliases.Prepend(column.Label).Prepend(column.Path).Select(name => Match(column, name, cell.Index, cell.Item.Text)))
            .OfType<Header>().OrderBy(header => !header.Fits).FirstOrDefault()).OfType<Header>(),
    ];

    private static Header? Match(Key column, string name, int index, string text)
    {
        int at = 0;
        foreach (char letter in name.Where(char.IsLetterOrDigit))
        {
            while (at < text.Length && !char.IsLetterOrDigit(text[at]))
                at++;
            if (at == text.Length || char.ToLowerInvariant(text[at++]) != char.ToLowerInvariant(letter))
                return null;
        }

        string after = text[at..];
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
}
