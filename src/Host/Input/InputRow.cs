using System.Globalization;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Input;

/// <summary>One row of a table, read by column.</summary>
/// <param name="heading">The heading that it stands under, if any.</param>
internal sealed class InputRow(InputTable table, TableBlock block, SheetRow source, string? heading)
{
    private List<(Key Column, string Text)>? _kept;

    public TableBlock Block => block;

    public SheetRow Source => source;

    public int? Line => source.Line;

    public string? Heading => heading;

    /// <summary>What warnings call the row's product.</summary>
    public string Product { get; set; } = "";

    /// <summary>The first cell that says anything under any of a column's headers.</summary>
    public static (Cell Cell, Header? Header) CellUnder(IEnumerable<Header> headers, SheetRow row)
    {
        foreach (var header in headers)
        {
            if (row[header.Index] is { IsBlank: false } cell)
                return (cell, header);
        }
        return (new(""), headers.FirstOrDefault());
    }

    /// <summary>Empty if the table lacks the column.</summary>
    public (Cell Cell, Header? Header) CellOf(Key column) => CellUnder(block.HeadersOf(column), source);

    public bool Has(Key column) => !CellOf(column).Cell.IsEmpty;

    /// <summary>The cell's value, or else the column's default. With neither, the cell is reported as empty.</summary>
    public T Get<T>(Key<T> column)
    {
        var value = column.Invalid;
        var cell = CellOf(column).Cell;
        if (cell.IsEmpty && column.Default is null)
            Fail(column, $"is empty. {column.Cure}");
        else if (!cell.IsEmpty && column is NumberKey number)
            value = (T)(object)Measure(number).Value;
        else if (cell.IsUnsaved)
            Fail(column, Cell.UnsavedProblem);
        else if (column.Parse(cell.IsEmpty ? column.Default! : cell.Text, out value) is { } problem)
            Fail(column, problem);
        return value;
    }

    /// <summary>Null where the cell is empty, or cannot be read in a descriptive column or under a loose header.</summary>
    public T? Find<T>(Key<T> column)
        where T : struct => !Has(column) ? null
        : column is NumberKey number && CellOf(column).Header is { IsLoose: true } or { Column.IsDescriptive: true }
            && NumberIfSound(number) is null ? null : Get(column);

    public string? Find(TextKey column) => Has(column) ? Get(column) : null;

    /// <summary>A filled cell's value, and the unit that it was given in. After an error they are NaN and null.</summary>
    /// <param name="unit">For a bare number, in place of the header's.</param>
    public (double Value, Unit? Unit) Measure(NumberKey column, Unit? unit = null)
    {
        var (cell, header) = CellOf(column);
        if (column.Parse(cell.Text, unit ?? header!.BareUnit, table.MarkOf(cell), out double value, out var plain) is not { } problem)
        {
            if (column.Doubt(value, plain.Unit) is { } doubt)
                Warn(column, doubt);
            if (column.Dimension.IsMoney)
                Keep(column, Spell(plain));
            return (value, plain.Unit);
        }
        if (!table.IsInline && problem.Contains("needs a unit", StringComparison.Ordinal))
        {
            string? caution = column.Dimension == Dimension.Share ? "Where 0.05 stands for 5 %, it is \"(fraction)\"." : column.Caution;
            FailTable(column, $"needs a unit in its header, as in \"{TableReader.Sample(column)}\". "
                + $"It takes {Wording.Or(column.Dimension.Symbols)}. {caution}".TrimEnd());
        }
        else
        {
            Fail(column, cell.IsUnsaved ? Cell.UnsavedProblem : problem);
        }
        return (double.NaN, null);
    }

    /// <summary>Of a descriptive column: null where the cell is empty or, with a warning, where it cannot be read.</summary>
    public double? NumberIfSound(NumberKey column)
    {
        var (cell, header) = CellOf(column);
        if (cell.IsEmpty)
            return null;
        if (column.Parse(cell.Text, header!.BareUnit, table.MarkOf(cell), out double value, out _) is null)
            return value;
        table.Warn(null, header.Text, $"is not read where it is not a figure with a unit, as under \"{TableReader.Sample(column)}\".");
        return null;
    }

    /// <summary>The figure under one of a column's several headers; null if there is none.</summary>
    public double? NumberUnder(Header header) => header.Column is NumberKey number
        && number.Parse(source[header.Index].Text, header.BareUnit, table.MarkOf(source[header.Index]), out double value, out _) is null
        ? value : null;

    /// <summary>A cell on one line, as it reads away from its header: "63 mm". Null where it is empty, or too long for a name.</summary>
    public string? Spelled(Key column)
    {
        var (cell, header) = CellOf(column);
        if (cell.IsEmpty || cell.IsUnsaved || cell.Text.Length > InputLimits.TextLength)
            return null;
        return Plain(cell, header!) ?? TextKey.OneLine(cell.Text);
    }

    /// <summary>Sets what the portable copy holds for a column, where the cell would not read back the same. "" leaves it out.</summary>
    public void Keep(Key column, string text) => (_kept ??= []).Add((column, text));

    public void Fail(Key column, string message) => table.Fail(Line, NameOf(column), message);

    /// <summary>For a fault of the header, which is reported once however many rows meet it.</summary>
    public void FailTable(Key column, string message) => table.Fail(block.NamesRow.Line, NameOf(column), message);

    public void Warn(Key column, Sentence message) => table.Warn(Line, NameOf(column), message);

    /// <summary>Warns once of all the products that the same words hold for.</summary>
    public void Flag(Key column, string message) =>
        table.WarnOf(Product, Line, CellOf(column).Header?.Text ?? column.Label.ToLowerInvariant(), message);

    public MapNode Inline()
    {
        var cells = new OrderedDictionary<string, Node>();
        foreach (var (cell, header) in block.Headers.Select(header => CellOf(header.Column)).Where(found => !found.Cell.IsEmpty))
        {
            // A figure that was passed over under a loose header would be refused under the column's own name.
            if (Plain(cell, header!) is { } plain)
                cells[header!.Column.Path] = ScalarNode.Plain(plain);
            else if (header is not { IsLoose: true, Column: NumberKey { MarksTable: false, Dimension.IsMoney: false } })
                cells[header!.Column.Path] = new ScalarNode(cell.Text);
        }
        foreach (var (column, text) in _kept ?? [])
            cells[column.Path] = column is NumberKey ? ScalarNode.Plain(text) : new ScalarNode(text);
        return new([.. cells.Where(cell => cell.Value is not ScalarNode { Text: "" }).Select(cell => new MapEntry(cell.Key, cell.Value))]);
    }

    private static string Spell((double Number, Unit Unit) plain) =>
        string.Create(CultureInfo.InvariantCulture, $"{plain.Number} {plain.Unit.Symbol}").TrimEnd();

    private string? Plain(Cell cell, Header header) => header.Column is NumberKey number
        && number.Parse(cell.Text, header.BareUnit, table.MarkOf(cell), out _, out var plain) is null ? Spell(plain) : null;

    private string NameOf(Key column) => CellOf(column).Header?.Text ?? column.Path;
}
