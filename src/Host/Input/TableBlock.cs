namespace DripOpt.Host.Input;

/// <summary>Rows that share their headers. Most tables are one block, but a supplier may stack several or set them side by side.</summary>
internal sealed class TableBlock(SheetRow namesRow, List<Header> headers, IEnumerable<SheetRow> rows)
{
    // Looking for headers is slow, and a real list has few rows without a figure.
    private const int MostTried = 200;

    private readonly ILookup<string, Header> _byColumn = headers.ToLookup(header => header.Column.Path);

    public SheetRow NamesRow => namesRow;

    public List<Header> Headers => headers;

    public IEnumerable<SheetRow> Rows => rows;

    /// <summary>What stands over the block, such as "PVC PN10".</summary>
    public string? Label { get; private init; }

    /// <summary>Whether the label is that of one of several classes side by side, and so holds for every row.</summary>
    public bool IsOneClass { get; private init; }

    /// <inheritdoc cref="Key.IsClassLabel"/>
    public Func<string, bool>? IsClassLabel { get; private init; }

    public IEnumerable<Header> HeadersOf(Key column) => _byColumn[column.Path];

    /// <summary>The table under a header, and under each further header that has other columns or units.</summary>
    public static IEnumerable<(HeaderRow Header, List<SheetRow> Rows)> Stacked(HeaderRow first, List<SheetRow> rows,
        IReadOnlyList<Key> columns)
    {
        var (header, tried) = (first, 0);
        for (int at = first.Next; at < rows.Count && tried < MostTried && first.Marks > 1; at++)
        {
            if (rows[at].Cells.Count(cell => !cell.IsEmpty) < 2 || HeaderRow.HasFigures(rows[at])
                || rows[at].Cells.SequenceEqual(header.Row.Cells))
                continue;
            tried++;
            if (HeaderRow.At(rows, at, columns) is var next && IsWhole(next, columns))
            {
                yield return (header, rows[header.Next..at]);
                (header, at) = (next, next.Next - 1);
            }
        }
        yield return (header, rows[header.Next..]);
    }

    /// <summary>Whether a row names enough of the columns to head a table of its own.</summary>
    public static bool IsWhole(HeaderRow row, IReadOnlyList<Key> columns) => row is { Marks: > 1, Headers.Count: > 2 }
        && columns.All(column => !column.IsRequired || row.Headers.Exists(header => header.Column.Path == column.Path));

    /// <summary>
    /// A block for each class of product that has columns of its own, as where "PN6" and "PN10" each stand over a wall and a price.
    /// The other columns are shared. With no such classes, there is one block.
    /// </summary>
    /// <param name="choose">Picks the headers to read from those that a block has.</param>
    public static List<TableBlock> SideBySide(HeaderRow header, List<SheetRow> rows, IReadOnlyList<Key> columns,
        Func<List<Header>, List<Header>> choose)
    {
        var isClass = columns.FirstOrDefault(column => column.IsClassLabel is not null)?.IsClassLabel;
        var labels = (header.Above?.Cells ?? []).Index().Where(cell => !cell.Item.IsEmpty).ToList();
        var classes = header.Headers.GroupBy(named => labels.FindLast(label => label.Index <= named.Index))
            .Where(group => !group.Key.Item.IsEmpty && isClass?.Invoke(group.Key.Item.Text) == true
                && group.Any(named => named.Column.IsRequired)).ToList();
        if (classes.Count < 2)
        {
            string? title = labels is [var only] ? only.Item.Text : null;
            return [new(header.Row, choose(header.Headers), rows) { Label = title, IsClassLabel = isClass }];
        }

        // The last label has nothing to end its span, so a column that only it has is everyone's.
        bool IsOwn(Header named) => classes.Exists(group => group.Contains(named))
            && classes.SkipLast(1).Any(group => group.Any(other => other.Column.Path == named.Column.Path));
        return [.. classes.Select(group => new TableBlock(header.Row,
            choose([.. header.Headers.Where(named => group.Contains(named) || !IsOwn(named))]),
            rows.Where(row => group.Any(named => named.Column.IsRequired && !row[named.Index].IsBlank)))
        { Label = group.Key.Item.Text, IsOneClass = true })];
    }
}
