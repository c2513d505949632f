namespace DripOpt.Host.Output;

/// <summary>A column. A plain string is a column of figures, set to the right.</summary>
internal sealed record Column(string Heading, bool IsText)
{
    public static implicit operator Column(string heading) => new(heading, IsText: false);

    public static Column Text(string heading) => new(heading, IsText: true);
}

/// <param name="IsStrong">A total, or a row to notice.</param>
internal sealed record Row(IReadOnlyList<string> Cells, bool IsStrong);

/// <summary>Text in columns, for the terminal (<see cref="TerminalText.WriteTable"/>) and for a page (TableView) alike.</summary>
internal sealed class Table(params Column[] columns)
{
    private readonly List<Row> _rows = [];

    public IReadOnlyList<Column> Columns => columns;

    public IReadOnlyList<Row> Rows => _rows;

    public bool HasHeadings => Array.Exists(columns, column => column.Heading.Length > 0);

    /// <summary>Names beside their values, with no headings.</summary>
    public static Table Facts() => new(Column.Text(""), Column.Text(""));

    public Table Add(params string[] cells) => Add(isStrong: false, cells);

    /// <summary>A fact, unless there is nothing to say.</summary>
    public Table Fact(string name, string? value) => value is null ? this : Add(name, value);

    public Table Add(bool isStrong, params string[] cells)
    {
        _rows.Add(new([.. cells, .. Enumerable.Repeat("", columns.Length - cells.Length)], isStrong));
        return this;
    }

    /// <summary>The same table less the columns in which no row has anything.</summary>
    public Table WithoutEmptyColumns()
    {
        int[] kept = [.. Enumerable.Range(0, columns.Length).Where(column => _rows.Exists(row => row.Cells[column].Length > 0))];
        var table = new Table([.. kept.Select(column => columns[column])]);
        foreach (var row in _rows)
            table.Add(row.IsStrong, [.. kept.Select(column => row.Cells[column])]);
        return table;
    }
}
