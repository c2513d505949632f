namespace DripOpt.Host.Input;

/// <summary>A row that could head a table, or two rows that do so together.</summary>
/// <param name="Above">The row over the columns' names, where labels may span them.</param>
/// <param name="Next">The index of the first row below it.</param>
internal sealed record HeaderRow(SheetRow Row, List<Header> Headers, SheetRow? Above, int Next)
{
    /// <summary>How many of the columns that mark this kind of table it has.</summary>
    public int Marks => MarksAmong(Headers);

    /// <summary>The same, without the headers that only hint at their columns.</summary>
    public int SureMarks => MarksAmong(Headers.Where(header => !header.IsLoose));

    /// <summary>The header that starts at a row, with any second line of names or of units.</summary>
    public static HeaderRow At(IReadOnlyList<SheetRow> rows, int at, IReadOnlyList<Key> columns)
    {
        var alone = new HeaderRow(rows[at], Header.In(rows[at], columns), at > 0 ? rows[at - 1] : null, at + 1);
        if (at + 1 == rows.Count)
            return alone;
        var below = rows[at + 1];
        if (IsUnitsRow(below, alone.Headers))
            alone = alone.ReadAs(WithUnits(rows[at], below, alone.Headers), columns);
        if (alone.Headers.Count == 0 || rows[at].Cells.Count(cell => !cell.IsEmpty) < 2 || HasFigures(below) || HasFigures(rows[at]))
            return alone;
        var joined = alone.ReadAs(Joined(rows[at], below, columns), columns) with { Above = rows[at], Next = at + 2 };
        int named = joined.Count(header => header.Fits);
        return named > alone.Count(_ => true) && named > Header.In(below, columns).DistinctBy(header => header.Column.Path).Count()
            ? joined : alone;
    }

    /// <summary>Whether any cell is a number or a sum of money, as no header is.</summary>
    public static bool HasFigures(SheetRow row) => row.Cells.Any(cell => cell.IsNumber
        || (Numeral.Find(cell.Text) is { } numeral && (numeral.Prefix.Length == 0 || Currency.Remove(numeral.Prefix).Length == 0)
            && !numeral.Suffix.Contains(' ')));

    /// <summary>The headers to read each column from. Inline rows may each spell a header their own way, so they have several.</summary>
    /// <param name="fail">Takes a column's name, and what is wrong with it.</param>
    public static List<Header> Choose(Key column, IEnumerable<Header> headers, bool isInline, Action<string, string> fail)
    {
        var own = headers.Where(header => header.Column.Path == column.Path).ToLookup(header => header.BareUnit?.IsBulk == true);

        // A price by the roll serves the rows that have none by the metre.
        var bulk = own[true].GroupBy(header => header.BareUnit!.Symbol).Select(Clearest).ToList();
        var found = Clearest(own[false].Where(header => header.Fits || bulk.Count == 0));
        if (found.Count == 0 && bulk.Count > 0)
            (found, bulk) = (bulk[0], bulk[1..]);
        if (column.Preferred.Count > 0 && !isInline)
            found = [.. found.OrderBy(header => column.Preferred.TakeWhile(name => name != header.Name).Count()).Take(1)];

        bool mayBeMany = isInline || (column.MayBeSplit && found.DistinctBy(header => header.Name).Count() == found.Count);
        bool isClear = found.TrueForAll(header => header.Fits) && (mayBeMany || found.Count == 1);
        if (!isClear && (column.IsDescriptive || (found is [{ IsLoose: true }, ..] && !column.MarksTable)))
            return [];
        if (found is [] && column.IsRequired)
            fail(column.Path, $"this column is missing. Head it \"{TableReader.Sample(column)}\". {column.Caution}".TrimEnd());
        else if (found is [{ Fits: false } odd, ..])
            fail(Wording.Shorten(odd.Text), $"{Wording.Quote(odd.Rest)} is not a unit that this column takes. {column.Cure}");
        else if (found is [var one, var other, ..] && !mayBeMany)
            fail(column.Path, $"both {Wording.Quote(one.Text)} and {Wording.Quote(other.Text)} could be this column. "
                + "Rename the one that is not to be read or, if they are for different products, give each product its own row.");
        return [.. found, .. bulk.Where(same => isInline || same.Count == 1).SelectMany(same => same)];

        List<Header> Clearest(IEnumerable<Header> rivals) => rivals
            .GroupBy(header => isInline && header is { Fits: true, IsLoose: false } ? 0 : header.Vagueness)
            .MinBy(rank => rank.Key)?.ToList() ?? [];
    }

    private static int MarksAmong(IEnumerable<Header> headers) => headers
        .Select(header => (header.Column as NumberKey)?.StandsInFor ?? header.Column)
        .Where(column => column.MarksTable).DistinctBy(column => column.Path).Count();

    private int Count(Func<Header, bool> counts) => Headers.Where(counts).DistinctBy(header => header.Column.Path).Count();

    private HeaderRow ReadAs(SheetRow row, IReadOnlyList<Key> columns) =>
        this with { Row = row, Headers = Header.In(row, columns), Next = Next + 1 };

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
            if (!units[header.Index].IsCopy && Header.Unbracket(units[header.Index].Text) is { Length: > 0 } unit)
                cells[header.Index] = new($"{header.Text} ({unit})");
        }
        return names with { Cells = cells };
    }

    // "Diameter (mm)" over "Outside" and "Inside", or "Price" over "per m" and "per roll". An upper cell spans the gap to its right.
    private static SheetRow Joined(SheetRow upper, SheetRow lower, IReadOnlyList<Key> columns)
    {
        var cells = new Cell[Math.Max(upper.Cells.Count, lower.Cells.Count)];
        string span = "";
        for (int index = 0; index < cells.Length; index++)
        {
            span = upper[index].IsEmpty ? span : upper[index].Text;
            string below = lower[index].IsCopy ? "" : lower[index].Text;
            string[] readings = [$"{below} {span}", $"{span} {below}"];
            cells[index] = below.Length == 0 ? upper[index] : new(Array.Find(readings, Fits) ?? below);
        }
        return lower with { Cells = cells };

        bool Fits(string text) => Header.Of(text, 0, columns) is { Fits: true };
    }
}
