using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace DripOpt.Host.Input;

/// <summary>The visible sheets of an xlsx file. A formula gives the value that was saved with it.</summary>
internal static class Workbook
{
    // Spreadsheets list formatted cells and rows too, though they are empty.
    private const int MostTags = 3 * InputLimits.TableCells, MostGridCells = 10 * InputLimits.TableCells;

    public static List<Sheet> Read(InputFile file, int mostRows)
    {
        var parts = Zip.Expand(file).Where(part => part.Extension is ".xml" or ".rels").ToList();
        if (!parts.Exists(part => part.Name.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)))
            throw file.Error(null, "is not an .xlsx workbook. Save it as .xlsx or CSV.");
        if (parts.Sum(part => part.Bytes.Span.Count((byte)'<')) > MostTags
            || parts.Sum(part => part.Bytes.Span.Count("<row "u8)) > InputLimits.TableRows
            || parts.Sum(part => part.Bytes.Span.Count("mergeCell "u8)) > InputLimits.TableRows)
            throw Sheets.TooLarge(file);

        // Reading is slow, so a list far past its limit is refused from a count of its tags.
        if (parts.Exists(part => Math.Min(part.Bytes.Span.Count("</row>"u8), part.Bytes.Span.Count("</v>"u8)) > 4 * mostRows))
            throw file.Error(null,
                $"has a sheet far past the limit for this table, {mostRows:N0} rows. Save only the rows that are needed.");

        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var workbook = ExcelReaderFactory.CreateOpenXmlReader(Repack(file, parts));
            var sheets = new List<Sheet>();
            long gridCells = 0;
            int mergeRoom = InputLimits.TableCells;
            do
            {
                if (workbook.FieldCount > InputLimits.TableColumns
                    || (gridCells += workbook.RowCount * (workbook.FieldCount + 1L)) > MostGridCells)
                    throw Sheets.TooLarge(file);
                if (workbook.VisibleState != "visible")
                    continue;
                var rows = Rows(workbook);
                if (!MergedCells.Fill(rows, workbook.MergeCells ?? [], ref mergeRoom))
                    throw Sheets.TooLarge(file);
                sheets.Add(new(rows, DecimalMark.Typed, workbook.Name));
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

    private static MemoryStream Repack(InputFile file, List<InputFile> parts)
    {
        int room = InputLimits.UnsavedFormulas;
        var packed = new MemoryStream(parts.Sum(part => part.Bytes.Length + 4 * part.Name.Length + 256));
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var part in parts)
            {
                using var entry = archive.CreateEntry(part.Name, CompressionLevel.NoCompression).Open();
                if (!SheetXml.CopyShowingGaps(part.Bytes.Span, entry, ref room))
                    throw file.Error(null, $"has more than {InputLimits.UnsavedFormulas:N0} formulas that were saved without their "
                        + "values. Open it in a spreadsheet, and save it again.");
            }
        }
        packed.Position = 0;
        return packed;
    }

    private static List<SheetRow> Rows(IExcelDataReader sheet)
    {
        var rows = new List<SheetRow>();
        for (int line = 1; sheet.Read(); line++)
        {
            int width = sheet.FieldCount;
            while (width > 0 && sheet.IsDBNull(width - 1))
                width--;
            List<Cell> cells = [.. Enumerable.Range(0, width).Select(column => CellAt(sheet, column))];
            if (cells.Exists(cell => !cell.IsEmpty))
                rows.Add(new(line, cells));
        }
        return rows;
    }

    private static Cell CellAt(IExcelDataReader sheet, int column) => sheet.GetValue(column) switch
    {
        double number when ShowsPercent(sheet.GetNumberFormatString(column)) =>
            new(string.Create(CultureInfo.InvariantCulture, $"{number * 100:G15} %"), IsNumber: true),
        double number => new(number.ToString(CultureInfo.InvariantCulture), IsNumber: true),
        DateTime or TimeSpan => new("a date"),
        var other => new(Convert.ToString(other, CultureInfo.InvariantCulture)!.Trim()),
    };

    // A cell that shows 5 % holds 0.05, unless its format only quotes the sign.
    private static bool ShowsPercent(string? format) =>
        format?.Contains('%') == true
            && format.Replace("\\%", "").Split('"').Where((_, index) => index % 2 == 0).Any(part => part.Contains('%'));
}
