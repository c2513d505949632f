using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace DripOpt.Host.Input;

/// <param name="IsNumber">Whether the file stored a number, so that a point in it is certainly a decimal point.</param>
internal readonly record struct Cell(string Text, bool IsNumber = false)
{
    public bool IsEmpty => string.IsNullOrEmpty(Text);
}

internal sealed record SheetRow(int? Line, IReadOnlyList<Cell> Cells);

/// <summary>One reading of a file as a grid, without its empty rows.</summary>
/// <param name="Mark">How to read numbers where none of them shows its decimal mark.</param>
/// <param name="Name">A workbook's name for the sheet.</param>
internal sealed record Sheet(IEnumerable<SheetRow> Rows, DecimalMark Mark, string? Name = null);

/// <summary>The grids that a file could be: each sheet of a workbook, or a text split at each usual separator.</summary>
internal static class Sheets
{
    public static IReadOnlyList<Sheet> Of(InputFile file)
    {
        if (file.Rows is { } rows)
            return [new(FromRows(file, rows), DecimalMark.Typed)];
        if (Zip.IsZip(file))
            return FromWorkbook(file);
        if (file.Bytes.Span is [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw file.Error(null, "is an old .xls workbook, or is locked with a password. Save it as .xlsx or CSV.");

        string text = file.Text();
        if (text.AsSpan().Count('\n') > InputLimits.TableRows)
            throw TooLarge(file);
        return [.. ",;\t|".Select(separator => new Sheet(Split(file, text, separator), separator == ';' ? DecimalMark.Unknown : DecimalMark.Typed))];
    }

    public static InputException TooLarge(InputFile file) => file.Error(null,
        $"is past the limit for a table: {InputLimits.TableRows:N0} rows, {InputLimits.TableColumns} columns or {InputLimits.TableCells:N0} cells.");

    // Written here because strict CSV parsers take the inch mark in `PVC 2" pipe` for a quote, and swallow the rows after it.
    private static IEnumerable<SheetRow> Split(InputFile file, string text, char separator)
    {
        int line = 1, total = 0;
        for (int at = 0; at < text.Length;)
        {
            int rowStart = at, count = 0;
            var cells = new List<Cell>();
            do
            {
                string cell = NextCell(text, separator, ref at);
                if (++count <= InputLimits.TableColumns)
                    cells.Add(new(cell));
                if (cell.Length > 0 && (count > InputLimits.TableColumns || ++total > InputLimits.TableCells))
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

    private static List<Sheet> FromWorkbook(InputFile file)
    {
        if (!Zip.Expand(file).Any(part => part.Name.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)))
            throw file.Error(null, "is not an .xlsx workbook. Save it as .xlsx or CSV.");
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var workbook = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(file.Bytes.ToArray()));
            var sheets = new List<Sheet>();
            long cells = 0;
            do
            {
                int columns = workbook.FieldCount;
                if (columns > InputLimits.TableColumns || (cells += (long)workbook.RowCount * columns) > 20L * InputLimits.TableCells)
                    throw TooLarge(file);
                var rows = new List<SheetRow>();
                for (int line = 1; workbook.Read(); line++)
                {
                    if (Enumerable.Range(0, columns).Any(column => !workbook.IsDBNull(column)))
                        rows.Add(new(line, [.. Enumerable.Range(0, columns).Select(column => WorkbookCell(workbook, column))]));
                    if (rows.Count > InputLimits.TableRows || rows.Count * columns > InputLimits.TableCells)
                        throw TooLarge(file);
                }
                if (workbook.VisibleState == "visible")
                    sheets.Add(new(rows.Where(row => row.Cells.Any(cell => !cell.IsEmpty)), DecimalMark.Typed, workbook.Name));
            }
            while (workbook.NextResult());
            return sheets;
        }
        catch (Exception bad) when (bad is not InputException)
        {
            // The library throws whatever a damaged part happens to cause.
            throw file.Error(null, "is a damaged workbook. Open it in a spreadsheet and save it again.");
        }
    }

    private static Cell WorkbookCell(IExcelDataReader workbook, int column) => workbook.GetValue(column) switch
    {
        null => new(""),

        // A cell that shows 5 % holds 0.05.
        double number when workbook.GetNumberFormatString(column)?.Replace("\\%", "").Split('"').Where((_, i) => i % 2 == 0).Any(part => part.Contains('%')) == true =>
            new(string.Create(CultureInfo.InvariantCulture, $"{number * 100:G15} %"), IsNumber: true),
        double number => new(number.ToString(CultureInfo.InvariantCulture), IsNumber: true),
        var other => new(Convert.ToString(other, CultureInfo.InvariantCulture)!.Trim()),
    };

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
