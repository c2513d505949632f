using System.Globalization;
using DripOpt.Host.Output;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Input;

/// <summary>A table's rows, read by column. As with <see cref="KeyReader"/>, errors wait for <see cref="ThrowIfFailed"/>.</summary>
internal sealed class InputTable
{
    private const int MostWarnings = 10;

    private readonly string _prefix;
    private readonly SheetRow _headerRow;
    private readonly ILookup<string, Header> _headers;
    private readonly ErrorList _errors = new();
    private readonly List<Message> _warnings = [];
    private readonly DecimalMark _mark;
    private readonly bool _isWorkbook;

    public InputTable(string fileName, string prefix, SheetRow headerRow, List<Header> headers, IEnumerable<SheetRow> rows,
        Sheet sheet)
    {
        (FileName, _prefix, _headerRow, _headers) = (fileName, prefix, headerRow, headers.ToLookup(header => header.Column.Path));
        _isWorkbook = sheet.Name is not null;
        Rows = [.. rows.Where(row => IsData(row, headers)).Select(row => new InputRow(this, row))];
        if (Rows.Count == 0)
            Fail(headerRow.Line, "", "has no rows below its header.");

        _mark = (prefix.Length > 0
            ? null : Numeral.MarkShownBy(headers.Where(header => header.Column is NumberKey { IsDescriptive: false })
            .SelectMany(TypedIn))) ?? sheet.Mark;
    }

    public string FileName { get; }

    public IReadOnlyList<InputRow> Rows { get; }

    public IReadOnlyList<Message> Warnings => _warnings;

    public bool Has(Key column) => _headers.Contains(column.Path);

    public void Fail(int? line, string column, string message) => _errors.Add(Error(line, column, message));

    /// <summary>For words with no quantity among them.</summary>
    public void Warn(int? line, string column, string message) => Warn(line, column, (Sentence)$"{TerminalText.Plain(message)}");

    public void Warn(int? line, string column, Sentence message)
    {
        var warning = new Note($"{Error(line, column, "").ToString()}: {message}");
        if (_warnings.Count < MostWarnings && !_warnings.Exists(other => other.ToString() == warning.ToString()))
            _warnings.Add(warning);
    }

    public void WarnOfOtherCurrency(string? currency)
    {
        foreach (var header in _headers.SelectMany(column => column)
            .Where(header => header.Column is NumberKey { Dimension.IsMoney: true }))
        {
            if (TypedIn(header).Prepend(header.Rest).Select(text => Currency.Doubt(text, currency))
                .FirstOrDefault(doubt => doubt is not null) is { } doubt)
                Warn(null, header.Text, doubt);
        }
    }

    public void ThrowIfFailed() => _errors.ThrowIfAny();

    /// <summary>The known columns as inline rows, each number with its unit, which read back to the same values.</summary>
    public ListNode Inline() => new([.. Rows.Select(row => new MapNode([.. _headers.Select(column => column.First().Column)
        .Where(row.Has).Select(column => new MapEntry(column.Path, InlineCell(row.Source, column)))]))]);

    /// <summary>
    /// The cell of a column in a row; empty if the table lacks the column. Inline rows may each spell a header their own way.
    /// </summary>
    public (Cell Cell, Header? Header) CellOf(SheetRow row, Key column)
    {
        foreach (var header in _headers[column.Path])
        {
            if (row[header.Index] is { IsEmpty: false, Text: not ("-" or "–" or "—" or "n/a" or "N/A" or "NA") } cell)
                return (cell, header);
        }
        return (new(""), _headers[column.Path].FirstOrDefault());
    }

    /// <summary>Of a descriptive column: null where the cell is empty or, with a warning, where it cannot be read.</summary>
    public double? NumberIfSound(SheetRow row, NumberKey column)
    {
        var (cell, header) = CellOf(row, column);
        if (cell.IsEmpty)
            return null;
        if (column.Parse(cell.Text, header!.Unit, MarkOf(cell), out double value, out _) is null)
            return value;
        Warn(null, header.Text, $"is not read where it is not a figure with a unit, as under \"{TableReader.Sample(column)}\".");
        return null;
    }

    public double Number(SheetRow row, NumberKey column)
    {
        var (cell, header) = CellOf(row, column);
        if (column.Parse(cell.Text, header!.Unit, MarkOf(cell), out double value, out _) is not { } problem)
            return value;
        if (_prefix.Length == 0 && problem.Contains("needs a unit", StringComparison.Ordinal))
            Fail(_headerRow.Line, header.Text, $"needs a unit in its header, as in \"{TableReader.Sample(column)}\". "
                + $"It takes {Wording.Or(column.Dimension.Symbols)}.");
        else
            Fail(row.Line, header.Text, problem);
        return double.NaN;
    }

    private IEnumerable<string> TypedIn(Header header) =>
        Rows.Select(row => row.Source[header.Index]).Where(cell => !cell.IsEmpty && !cell.IsNumber).Select(cell => cell.Text);

    private DecimalMark MarkOf(Cell cell) => cell.IsNumber ? DecimalMark.Point : _mark;

    private InputError Error(int? line, string column, string message) =>
        new(FileName, line, column.Length == 0 ? _prefix : KeyTable.Join(_prefix, column), message);

    private ScalarNode InlineCell(SheetRow row, Key column)
    {
        var (cell, header) = CellOf(row, column);
        return column is NumberKey number && number.Parse(cell.Text, header!.Unit, MarkOf(cell), out _, out var plain) is null
            ? ScalarNode.Plain(string.Create(CultureInfo.InvariantCulture, $"{plain.Number} {plain.Unit.Symbol}").TrimEnd())
            : new(cell.Text);
    }

    private bool IsData(SheetRow row, List<Header> headers)
    {
        var filled = row.Cells.Where(cell => !cell.IsEmpty).ToList();
        if (_prefix.Length > 0 || filled.Count == 0)
            return filled.Count > 0;
        if (headers.TrueForAll(header => row[header.Index].Text == _headerRow[header.Index].Text))
            return false;

        // A heading or a note has one cell and a total says so; a product that lacks its figures looks the same, hence the warning.
        bool isNote = filled.Count == 1 && _headerRow.Cells.Count(cell => !cell.IsEmpty) > 1
            && Numeral.Find(filled[0].Text) is not { Prefix: "" };
        if (isNote || Wording.Squash(filled[0].Text) is "total" or "totals" or "subtotal" or "grandtotal")
        {
            if (!filled[0].Text.StartsWith('#'))
                Warn(row.Line, "", $"the row {Wording.Quote(filled[0].Text)} is taken for a heading or a note, and is not read.");
            return false;
        }
        if (!_isWorkbook && row.Cells.Skip(_headerRow.Cells.Count).Any(cell => !cell.IsEmpty))
            Fail(row.Line, "",
                "has more cells than the header. Put quotes round any value that holds the separator, such as \"13,2\".");
        return true;
    }
}

internal sealed class InputRow(InputTable table, SheetRow source)
{
    public SheetRow Source => source;

    public int? Line => source.Line;

    public bool Has(Key column) => !table.CellOf(source, column).Cell.IsEmpty;

    /// <summary>The cell's value, or else the column's default. With neither, the cell is reported as empty.</summary>
    public T Get<T>(Key<T> column)
    {
        var value = column.Invalid;
        var cell = table.CellOf(source, column).Cell;
        if (cell.IsEmpty && column.Default is null)
            Fail(column, $"is empty. {column.Cure}");
        else if (!cell.IsEmpty && column is NumberKey number)
            value = (T)(object)table.Number(source, number);
        else if (column.Parse(cell.IsEmpty ? column.Default! : cell.Text, out value) is { } problem)
            Fail(column, problem);
        if (column.Doubt(value) is { } doubt)
            table.Warn(Line, NameOf(column), doubt);
        return value;
    }

    /// <summary>Null where the cell is empty.</summary>
    public T? Find<T>(Key<T> column)
        where T : struct => Has(column) ? Get(column) : null;

    public string? Find(TextKey column) => Has(column) ? Get(column) : null;

    public void Fail(Key column, string message) => table.Fail(Line, NameOf(column), message);

    private string NameOf(Key column) => table.CellOf(source, column).Header?.Text ?? column.Path;
}
