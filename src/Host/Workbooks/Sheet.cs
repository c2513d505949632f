using ClosedXML.Excel;
using DripOpt.Host.Output;

namespace DripOpt.Host.Workbooks;

/// <summary>A worksheet with a row of headings, filled row by row. A text stays text, whatever it starts with.</summary>
internal sealed class Sheet
{
    /// <summary>Number formats.</summary>
    public const string Text = "@", Whole = "#,##0", Tenths = "#,##0.0", Hundredths = "#,##0.00", Percent = "0.0%";

    private const int LongestText = 32_767, WidestColumn = 70;

    private readonly IXLWorksheet _sheet;
    private int _rows;

    public Sheet(XLWorkbook book, string name, params (string Heading, string Format)[] columns)
    {
        _sheet = book.AddWorksheet(name);
        foreach (var (index, (_, format)) in columns.Index())
        {
            var column = _sheet.Column(index + 1);
            column.Width = 14;
            column.Style.NumberFormat.Format = format;
            column.Style.Alignment.Horizontal = format == Text
                ? XLAlignmentHorizontalValues.Left
                : XLAlignmentHorizontalValues.Right;
            column.Style.Alignment.Indent = format == Text ? 1 : 0;
        }
        Fill([.. columns.Select(column => column.Heading)], fit: false).Cells(1, columns.Length).Style
            .Font.SetBold().Fill.SetBackgroundColor(XLColor.FromHtml("#DDE8EF"))
            .Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
        _sheet.Row(1).Height = 46;
        _sheet.SheetView.FreezeRows(1);
        _sheet.PageSetup.SetPageOrientation(XLPageOrientation.Landscape).SetRowsToRepeatAtTop(1, 1);
        _sheet.PageSetup.FitToPages(1, 0);
    }

    /// <summary>A sheet given column by column. One in which no row has anything is left out.</summary>
    public static Sheet Of(
        XLWorkbook book, string name, int rows, params ((string Heading, string Format) Head, Func<int, object?> Cell)[] columns)
    {
        var kept = Array.FindAll(columns, column => Enumerable.Range(0, rows).Any(row => column.Cell(row) is not (null or "")));
        var sheet = new Sheet(book, name, [.. kept.Select(column => column.Head)]);
        for (int row = 0; row < rows; row++)
            sheet.Add([.. kept.Select(column => column.Cell(row))]);
        return sheet;
    }

    public static (string Heading, string Format) In(DisplayUnit unit, string name) =>
        (unit.Heading(name), $"#,##0.{new string('0', unit.Decimals)}".TrimEnd('.'));

    /// <summary>Each cell is a number, a text or null.</summary>
    public IXLRow Add(params object?[] cells) => Fill(cells, fit: true);

    public void Total(string name, string column, string formula)
    {
        var row = Add(name);
        row.Cell(column).FormulaA1 = formula;
        row.Cells(1, row.Cell(column).Address.ColumnNumber).Style.Font.SetBold().Border.SetTopBorder(XLBorderStyleValues.Thin);
    }

    public void Filter() => _sheet.RangeUsed(XLCellsUsedOptions.Contents)?.SetAutoFilter();

    private IXLRow Fill(object?[] cells, bool fit)
    {
        var row = _sheet.Row(++_rows);
        foreach (var (index, value) in cells.Index())
        {
            if (value is string { Length: > 0 } text)
            {
                text = TerminalText.Plain(text[..Math.Min(text.Length, LongestText - 1)]);
                // The library takes one leading apostrophe as Excel's own mark for text.
                row.Cell(index + 1).Value = text.StartsWith('\'') ? $"'{text}" : text;
                var column = _sheet.Column(index + 1);
                column.Width = Math.Clamp(fit ? 1.1 * text.Length + 3 : 0, column.Width, WidestColumn);
            }
            else if (value is not (null or string) && Convert.ToDouble(value) is var number && double.IsFinite(number))
            {
                row.Cell(index + 1).Value = number;
            }
        }
        return row;
    }
}
