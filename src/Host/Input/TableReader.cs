namespace DripOpt.Host.Input;

/// <summary>
/// The one reader of tables: CSV, TSV, xlsx or inline rows. It finds the separator, the sheet and the header row by looking
/// for the columns that it is asked for, so titles, other columns, their order and their case do not matter.
/// </summary>
internal static class TableReader
{
    private const int TitleRows = 50, MostRivals = 3, MostUnread = InputLimits.TableColumns;

    // Stricter than for keys, since a table may rightly have other columns: "date" is no slip for "waste".
    private const double SlipInHeader = 0.35;

    /// <param name="key">The key that holds the table, for errors in inline rows.</param>
    /// <param name="asked">The columns to ask for, in words, where one set may stand in place of another.</param>
    public static InputTable Read(InputFile file, IReadOnlyList<Key> columns, string key = "", int mostRows = InputLimits.TableRows,
        string? asked = null)
    {
        bool isInline = file.Rows is not null;
        string prefix = isInline ? key : "";
        var candidates = Sheets.Of(file, mostRows).SelectMany(sheet => HeadersIn(sheet, columns)).ToList();
        if (candidates.Count == 0 || candidates.MaxBy(Rank) is not ({ } sheet, { Headers.Count: > 0 } best))
        {
            var wanted = columns.Any(column => column.MarksTable) ? columns.Where(column => column.MarksTable) : columns;
            throw Error(file.Rows?.Line, $"{(candidates.Count == 0 ? "is empty" : "has no header row")}. "
                + $"It needs the columns {asked ?? string.Join(", ", wanted.Select(Sample))}.");
        }

        // The fullest header may be that of a second table on the sheet.
        var first = isInline ? best : candidates.First(found => found.Sheet == sheet
            && (found.Header == best || (TableBlock.IsWhole(found.Header, columns) && found.Header.Next < best.Next - 1))).Header;
        var rows = sheet.Rows.Take(first.Next + mostRows + 1).ToList();
        if (rows.Count > first.Next + mostRows)
            throw TooLong();

        var errors = new ErrorList();
        var stacked = isInline ? [(first, rows[first.Next..])] : TableBlock.Stacked(first, rows, columns);
        var blocks = stacked.SelectMany(part => TableBlock.SideBySide(part.Header, part.Rows, columns, headers =>
            [.. columns.SelectMany(column => HeaderRow.Choose(column, headers, isInline,
                (name, message) => errors.Add(new(file.Name, part.Header.Row.Line, KeyTable.Join(prefix, name), message))))])).ToList();
        errors.ThrowIfAny();
        if (blocks.SelectMany(block => block.Rows).Skip(mostRows).Any())
            throw TooLong();

        var table = new InputTable(file.Name, prefix, blocks, sheet);
        foreach (string rival in candidates.Where(other => other.Sheet.Name != sheet.Name
            && (other.Header.Headers.Count >= blocks[0].Headers.Count || (other.Header.Marks >= best.Marks && best.Marks > 1)))
            .Select(other => other.Sheet.Name!).Distinct().Take(MostRivals))
        {
            table.Warn(null, "", $"only the sheet {Wording.Quote(sheet.Name!)} is read, "
                + $"though {Wording.Quote(rival)} has the columns too.");
        }
        Key[] absent = [.. columns.Where(column => !table.Has(column) && !column.IsDescriptive)];
        foreach (string unread in table.Unread.Take(MostUnread))
        {
            string advice = MeantBy(unread, absent) is { } meant ? $" Did you mean \"{Sample(meant)}\"? {meant.Caution}".TrimEnd() : "";
            if (isInline || advice.Length > 0)
                table.Warn(table.HeaderLine, Wording.Shorten(unread), $"is not a known column, and is not read.{advice}");
        }
        return table;

        // One workbook may hold several lists, so a sheet that is named for this one goes before another as fit.
        (int, int, bool, int, int) Rank((Sheet Sheet, HeaderRow Header) found) => (found.Header.Marks, found.Header.SureMarks,
            key.Length > 0 && found.Sheet.Name?.Contains(KeyTable.Leaf(key).TrimEnd('s'), StringComparison.OrdinalIgnoreCase) == true,
            found.Header.Headers.Count(header => !header.IsLoose), found.Header.Headers.Count);

        InputException TooLong() => Error(rows[^1].Line, $"has more than {mostRows:N0} rows, which is the limit for this table.");

        InputException Error(int? line, string message) => new(file.Name, line, prefix, message);
    }

    /// <summary>A header as a user could type it: "inside diameter (mm)".</summary>
    public static string Sample(Key column) => column.Label.ToLowerInvariant()
        + (column is NumberKey { Dimension.NeedsUnit: true } number ? $" ({number.Dimension.Units[0].Symbol})" : "");

    // The column that a header nearly names, or names among other words.
    private static Key? MeantBy(string header, Key[] columns)
    {
        string name = Wording.Shorten(header).Split('(', '[', '（')[0];
        string[] words = [.. name.Split(' ', '_', '-').Select(Wording.Squash).Where(word => word.Length > 1)];
        return Array.Find(columns, column => Wording.Nearest(name, column.Names, SlipInHeader) is not null
            || words.Intersect(column.Names.Select(Wording.Squash)).Any());
    }

    private static IEnumerable<(Sheet Sheet, HeaderRow Header)> HeadersIn(Sheet sheet, IReadOnlyList<Key> columns)
    {
        var rows = sheet.Rows.Take(TitleRows + 1).ToList();
        return Enumerable.Range(0, Math.Min(rows.Count, TitleRows)).Select(at => (sheet, HeaderRow.At(rows, at, columns)));
    }
}
