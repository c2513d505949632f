namespace DripOpt.Host.Input;

/// <summary>
/// The one reader of tables: CSV, TSV, xlsx or inline rows. It finds the separator, the sheet and the header row by looking
/// for the columns that it is asked for, so titles, other columns, their order and their case do not matter.
/// </summary>
internal static class TableReader
{
    private const int TitleRows = 50;

    // Stricter than for keys, since a table may rightly have other columns: "date" is no slip for "waste".
    private const double SlipInHeader = 0.35;

    /// <param name="key">The key that holds the table, for errors in inline rows.</param>
    /// <param name="asked">The columns to ask for, in words, where one set may stand in place of another.</param>
    public static InputTable Read(InputFile file, IReadOnlyList<Key> columns, string key = "", int mostRows = InputLimits.TableRows,
        string? asked = null)
    {
        bool isInline = file.Rows is not null;
        string prefix = isInline ? key : "";
        var candidates = Sheets.Of(file, mostRows)
            .SelectMany(sheet => sheet.Rows.Take(TitleRows)
            .Select((row, at) => new Candidate(sheet, row, at, Header.In(row, columns))))
            .ToList();
        if (candidates.MaxBy(candidate => (candidate.Required, candidate.Headers.Count)) is not { Headers.Count: > 0 } best)
        {
            var wanted = columns.Any(column => column.IsRequired) ? columns.Where(column => column.IsRequired) : columns;
            throw Error(file.Rows?.Line, $"{(candidates.Count == 0 ? "is empty" : "has no header row")}. "
                + $"It needs the columns {asked ?? string.Join(", ", wanted.Select(Sample))}.");
        }

        var (headers, rows) = (best.Headers, best.Sheet.Rows.Skip(best.Index + 1).Take(mostRows + 1).ToList());
        if (rows.Count > mostRows)
            throw Error(rows[^1].Line, $"has more than {mostRows:N0} rows, which is the limit for this table.");
        if (rows.Count > 0 && IsUnitsRow(rows[0], headers))
            (headers, rows) = (Header.In(WithUnits(best.Row, rows[0], headers), columns), rows[1..]);

        var errors = new ErrorList();
        var chosen = columns.SelectMany(column => Choose(column, headers, isInline,
            (name, message) => errors.Add(new(file.Name, best.Row.Line, KeyTable.Join(prefix, name), message)))).ToList();
        errors.ThrowIfAny();

        var table = new InputTable(file.Name, prefix, best.Row, chosen, rows, best.Sheet);
        if (candidates.Find(other => other.Sheet.Name != best.Sheet.Name && other.Headers.Count >= chosen.Count) is { } rival)
        {
            table.Warn(null, "", $"only the sheet {Wording.Quote(best.Sheet.Name!)} is read, "
                + $"though {Wording.Quote(rival.Sheet.Name!)} has the columns too.");
        }
        Key[] absent = [.. columns.Where(column => !table.Has(column) && !column.IsDescriptive)];
        foreach (var (_, cell) in best.Row.Cells.Index().Where(cell => !chosen.Exists(used => used.Index == cell.Index)))
        {
            string advice = MeantBy(cell.Text, absent) is { } meant ? $" Did you mean \"{Sample(meant)}\"?" : "";
            if (isInline || advice.Length > 0)
                table.Warn(best.Row.Line, Wording.Shorten(cell.Text), $"is not a known column, and is not read.{advice}");
        }
        return table;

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

    // A row below the names whose columns of figures hold a unit, but no number.
    private static bool IsUnitsRow(SheetRow row, List<Header> headers)
    {
        var filled = headers.Select(header => (header.Column, Text: Header.Unbracket(row[header.Index].Text)))
            .Where(cell => cell.Column is NumberKey && cell.Text.Length > 0).ToList();
        return filled.TrueForAll(cell => Numeral.Find(cell.Text) is not { Prefix: "" })
            && filled.Exists(cell => ((NumberKey)cell.Column).Dimension.Find(cell.Text) is not null);
    }

    private static SheetRow WithUnits(SheetRow names, SheetRow units, List<Header> headers)
    {
        var cells = names.Cells.ToArray();
        foreach (var header in headers.Where(header => header is { Column: NumberKey, Unit: null or { Symbol: "" } }))
        {
            if (Header.Unbracket(units[header.Index].Text) is { Length: > 0 } unit)
                cells[header.Index] = new($"{header.Text} ({unit})");
        }
        return names with { Cells = cells };
    }

    // Inline rows may each spell a header their own way, so a column may have several there.
    private static List<Header> Choose(Key column, List<Header> headers, bool isInline, Action<string, string> fail)
    {
        var found = headers.Where(header => header.Column.Path == column.Path)
            .GroupBy(header => isInline && header.Fits ? 0 : header.Vagueness).MinBy(rank => rank.Key)?.ToList() ?? [];
        if (column.IsDescriptive)
            return found.TrueForAll(header => header.Fits) && (isInline || found.Count == 1) ? found : [];
        if (found is [] && column.IsRequired)
            fail(column.Path, $"this column is missing. Head it \"{Sample(column)}\".");
        else if (found is [{ Fits: false } odd, ..])
            fail(Wording.Shorten(odd.Text), $"{Wording.Quote(odd.Rest)} is not a unit that this column takes. {column.Cure}");
        else if (found is [var one, var other, ..] && !isInline)
            fail(column.Path, $"both {Wording.Quote(one.Text)} and {Wording.Quote(other.Text)} could be this column. Rename one.");
        return found;
    }

    /// <summary>A row that could be the header.</summary>
    private sealed record Candidate(Sheet Sheet, SheetRow Row, int Index, List<Header> Headers)
    {
        public int Required => Headers.Where(header => header.Column.IsRequired).DistinctBy(header => header.Column.Path).Count();
    }
}
