using DripOpt.Host.Output;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Input;

/// <summary>A table's rows, read by column. As with <see cref="KeyReader"/>, errors wait for <see cref="ThrowIfFailed"/>.</summary>
internal sealed class InputTable
{
    private readonly string _prefix;
    private readonly IReadOnlyList<TableBlock> _blocks;
    private readonly ILookup<string, Header> _headers;
    private readonly ErrorList _errors = new();
    private readonly TableWarnings _warnings;
    private readonly DecimalMark _mark;
    private readonly bool _isWorkbook;

    public InputTable(string fileName, string prefix, IReadOnlyList<TableBlock> blocks, Sheet sheet)
    {
        (FileName, _prefix, _blocks, _isWorkbook) = (fileName, prefix, blocks, sheet.Name is not null);
        _headers = blocks.SelectMany(block => block.Headers).ToLookup(header => header.Column.Path);
        _warnings = new((line, column) => Error(line, column, "").ToString());
        Rows = [.. blocks.SelectMany(RowsOf)];
        if (Rows.Count == 0)
            Fail(HeaderLine, "", "has no rows below its header.");

        // A descriptive column has a say only where it stands in for one that the table lacks, as a wall does for a bore.
        _mark = (IsInline ? null : Numeral.MarkShownBy(Typed(header => header.Column is NumberKey number
            && (!number.IsDescriptive || (number.StandsInFor is { } other && !Has(other)))))) ?? sheet.Mark;
    }

    public string FileName { get; }

    public IReadOnlyList<InputRow> Rows { get; }

    public IReadOnlyList<Message> Warnings => _warnings.All;

    public int? HeaderLine => _blocks[0].NamesRow.Line;

    /// <summary>Whether the rows are written in the case itself.</summary>
    public bool IsInline => _prefix.Length > 0;

    /// <summary>The text of each header that is not read.</summary>
    public IEnumerable<string> Unread => _blocks.GroupBy(block => block.NamesRow).SelectMany(same => same.Key.Cells
        .Where((cell, index) => !cell.IsEmpty && !same.Any(block => block.Headers.Exists(header => header.Index == index))))
        .Select(cell => cell.Text).Distinct();

    public bool Has(Key column) => _headers.Contains(column.Path);

    public void Fail(int? line, string column, string message) => _errors.Add(Error(line, column, message));

    /// <summary>For words with no quantity among them.</summary>
    public void Warn(int? line, string column, string message) => Warn(line, column, (Sentence)$"{TerminalText.Plain(message)}");

    public void Warn(int? line, string column, Sentence message) => _warnings.Add(line, column, message, line is null ? "file" : column);

    /// <summary>The same words about several products are given once, with their names.</summary>
    public void WarnOf(string product, int? line, string column, string message) => _warnings.AddProduct(line, column, message, product);

    public void WarnOfOtherCurrency(string? currency)
    {
        foreach (var column in _headers.Where(column => column.First().Column is NumberKey { Dimension.IsMoney: true }))
        {
            foreach (var same in column.GroupBy(header => header.Text))
            {
                if (Typed(header => header.Text == same.Key).Prepend(same.First().Rest).Select(text => Currency.Doubt(text, currency))
                    .FirstOrDefault(doubt => doubt is not null) is { } doubt)
                    Warn(null, same.Key, doubt);
            }
        }
    }

    public void ThrowIfFailed() => _errors.ThrowIfAny();

    /// <summary>The known columns as inline rows, each number with its unit, which read back to the same values.</summary>
    public ListNode Inline() => new([.. Rows.Select(row => row.Inline())]);

    /// <summary>The cell of a column in a row of a table that has one header row; empty if the table lacks the column.</summary>
    public (Cell Cell, Header? Header) CellOf(SheetRow row, Key column) => InputRow.CellUnder(_headers[column.Path], row);

    public DecimalMark MarkOf(Cell cell) => cell.IsNumber ? DecimalMark.Point : _mark;

    private IEnumerable<string> Typed(Func<Header, bool> isWanted)
    {
        var wanted = _blocks.ToDictionary(block => block, block => block.Headers.Where(isWanted).ToArray());
        return Rows.SelectMany(row => wanted[row.Block].Select(header => row.Source[header.Index]))
            .Where(cell => !cell.IsEmpty && !cell.IsNumber).Select(cell => cell.Text);
    }

    private InputError Error(int? line, string column, string message) =>
        new(FileName, line, column.Length == 0 ? _prefix : KeyTable.Join(_prefix, column), message);

    private IEnumerable<InputRow> RowsOf(TableBlock block)
    {
        string? heading = null;
        foreach (var row in block.Rows)
        {
            // What a merged cell or an unsaved formula puts in a row does not make it a product's.
            var filled = row.Cells.Where(cell => !cell.IsEmpty && !cell.IsCopy && !cell.IsUnsaved).ToList();
            if (filled.Count == 0)
            {
                if (block.Headers.Exists(header => row[header.Index].IsUnsaved))
                    WarnOfRow(row, $"is not read: it {Cell.UnsavedProblem}");
            }
            else if (IsInline)
            {
                yield return new(this, block, row, null);
            }
            else if (IsNote(block, filled))
            {
                heading = filled[0].Text;
                if (!heading.StartsWith('#'))
                    WarnOfRow(row, $"{Wording.Quote(heading)} is taken for a heading or a note, and is not read as data.");
            }
            else if (!block.Headers.TrueForAll(header => row[header.Index].Text == block.NamesRow[header.Index].Text))
            {
                if (!_isWorkbook && row.Cells.Skip(block.NamesRow.Cells.Count).Any(cell => !cell.IsEmpty))
                    Fail(row.Line, "", "has more cells than the header. Put quotes round any value that holds the separator, "
                        + "such as \"13,2\".");
                yield return new(this, block, row, block.IsOneClass ? block.Label : heading ?? block.Label);
            }
        }
    }

    private void WarnOfRow(SheetRow row, string message) => _warnings.Add(row.Line, "", $"the row {TerminalText.Plain(message)}", "row");

    // A heading or a note has one cell and a total says so; a product that lacks its figures looks the same, hence the warning.
    private static bool IsNote(TableBlock block, List<Cell> filled) =>
        (filled.Count == 1 && block.NamesRow.Cells.Count(cell => !cell.IsEmpty) > 1
            && (Numeral.Find(filled[0].Text) is not { Prefix: "" } || block.IsClassLabel?.Invoke(filled[0].Text) == true))
        || Wording.Squash(filled[0].Text) is "total" or "totals" or "subtotal" or "grandtotal";
}
