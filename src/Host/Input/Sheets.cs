namespace DripOpt.Host.Input;

/// <param name="IsNumber">Whether the file stored a number, so that a point in it is certainly a decimal point.</param>
internal readonly record struct Cell(string Text, bool IsNumber = false)
{
    /// <summary>What stands for a formula that was saved without its value.</summary>
    public const string UnsavedText = "=?";

    public const string UnsavedProblem =
        "holds a formula that was saved without its value. Open the workbook in a spreadsheet, and save it again.";

    public bool IsEmpty => string.IsNullOrEmpty(Text);

    /// <summary>Whether it is empty, or says only that there is nothing.</summary>
    public bool IsBlank => IsEmpty || Text is "-" or "–" or "—" or "n/a" or "N/A" or "NA";

    public bool IsUnsaved => Text == UnsavedText;

    /// <summary>Whether it is the lower part of a merged cell.</summary>
    public bool IsCopy { get; init; }
}

internal sealed record SheetRow(int? Line, IReadOnlyList<Cell> Cells)
{
    /// <summary>Empty beyond the row's end.</summary>
    public Cell this[int column] => column < Cells.Count ? Cells[column] : new("");
}

/// <summary>One reading of a file as a grid, without its empty rows.</summary>
/// <param name="Mark">How to read numbers where none of them shows its decimal mark.</param>
/// <param name="Name">A workbook's name for the sheet.</param>
internal sealed record Sheet(IEnumerable<SheetRow> Rows, DecimalMark Mark, string? Name = null);

/// <summary>The grids that a file could be: each sheet of a workbook, or a text split at each usual separator.</summary>
internal static class Sheets
{
    private const string Separators = ",;\t|";

    public static IReadOnlyList<Sheet> Of(InputFile file, int mostRows = InputLimits.TableRows)
    {
        if (file.Rows is { } rows)
            return [new(FromRows(file, rows), DecimalMark.Typed)];
        if (Zip.IsZip(file))
            return Workbook.Read(file, mostRows);
        if (file.Bytes.Span is [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw file.Error(null, "is an old .xls workbook, or is locked with a password. Save it as .xlsx or CSV.");

        string text = file.Bytes.Length <= InputLimits.TableBytes ? file.Text() : throw TooLarge(file);
        int lines = text.AsSpan().Count('\n');
        if (lines > InputLimits.TableRows
            || lines + Separators.Max(separator => text.AsSpan().Count(separator)) > InputLimits.TableCells)
            throw TooLarge(file);
        return [.. Separators.Select(separator => new Sheet(Split(file, text, separator), separator == ';'
            ? DecimalMark.Unknown : DecimalMark.Typed))];
    }

    public static InputException TooLarge(InputFile file) => file.Error(null,
        $"is past the limit for a table: {InputLimits.TableRows:N0} rows, {InputLimits.TableColumns} columns, "
        + $"{InputLimits.TableCells:N0} cells or {InputLimits.TableBytes / InputLimits.Megabyte} MB of text.");

    // Written here because strict CSV parsers take the inch mark in `PVC 2" pipe` for a quote, and swallow the rows after it.
    private static IEnumerable<SheetRow> Split(InputFile file, string text, char separator)
    {
        int line = 1;
        for (int at = 0; at < text.Length;)
        {
            int rowStart = at, count = 0;
            var cells = new List<Cell>();
            do
            {
                string cell = NextCell(text, separator, ref at);
                if (++count <= InputLimits.TableColumns)
                    cells.Add(new(cell));
                if (cell.Length > 0 && count > InputLimits.TableColumns)
                    throw TooLarge(file);
            }
            while (at++ < text.Length && text[at - 1] == separator);
            if (cells.Exists(cell => !cell.IsEmpty))
                yield return new(line, cells);
            line += text.AsSpan(rowStart, Math.Min(at, text.Length) - rowStart).Count('\n');
        }
    }

    /// <summary>Leaves <paramref name="at"/> on the separator or line end after the cell.</summary>
    private static string NextCell(string text, char separator, ref int at)
    {
        int start = at;
        while (start < text.Length && text[start] == ' ')
            start++;
        if (start < text.Length && text[start] == '"' && ClosingQuote(text, start) is > 0 and var close)
        {
            int after = close + 1;
            while (after < text.Length && text[after] == ' ')
                after++;
            if (after == text.Length || text[after] == separator || text[after] == '\n')
            {
                at = after;
                return text[(start + 1)..close].Replace("\"\"", "\"").Trim();
            }
        }
        int length = text.AsSpan(start).IndexOfAny(separator, '\n');
        at = length < 0 ? text.Length : start + length;
        return text.AsSpan(start, at - start).Trim().ToString();
    }

    private static int ClosingQuote(string text, int opening)
    {
        int quote = text.IndexOf('"', opening + 1);
        while (quote > 0 && quote + 1 < text.Length && text[quote + 1] == '"')
            quote = text.IndexOf('"', quote + 2);
        return quote;
    }

    // Rows are maps from header to value, or lists of which the first is the header.
    private static List<SheetRow> FromRows(InputFile file, ListNode rows)
    {
        if (rows.Items.Count > InputLimits.TableRows)
            throw TooLarge(file);
        if (rows.Items.All(row => row is ListNode))
            return [.. rows.Items.Cast<ListNode>().Select(row => new SheetRow(row.Line, [.. row.Items.Select(InlineCell)]))];
        if (rows.Items.FirstOrDefault(row => row is not MapNode) is { } odd)
            throw file.Error(odd.Line, "each row of a table must have keys and values, such as {name: …, price: …}.");

        var maps = rows.Items.Cast<MapNode>().ToList();
        string[] headers = [.. maps.SelectMany(map => map.Entries).Select(entry => entry.Name).Distinct()];
        if (headers.Length > InputLimits.TableColumns || (long)headers.Length * maps.Count > InputLimits.TableCells)
            throw TooLarge(file);
        return
        [
            new(rows.Line, [.. headers.Select(header => new Cell(header))]),
            .. maps.Select(map => new SheetRow(map.Line, [.. headers.Select(header => InlineCell(map[header]))])),
        ];
    }

    private static Cell InlineCell(Node? node) => node switch
    {
        null or ScalarNode { Kind: ScalarKind.Null } => new(""),
        ScalarNode scalar => new(scalar.Text.Trim(), scalar.Kind == ScalarKind.Number),
        ListNode list => new(string.Join("; ", list.Items.Select(item => InlineCell(item).Text))),
        _ => new("{…}"),
    };
}
