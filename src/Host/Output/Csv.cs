using nietras.SeparatedValues;

namespace DripOpt.Host.Output;

/// <summary>Comma-separated tables. A cell is a number, a text or null; a text never becomes a formula.</summary>
internal static class Csv
{
    /// <summary>With the byte-order mark by which Excel knows UTF-8.</summary>
    public static OutputFile File(string name, IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<object?>> rows) =>
        OutputFile.Text(name, "\uFEFF" + Text(headings, rows));

    public static string Text(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<object?>> rows)
    {
        using var text = new StringWriter { NewLine = "\r\n" };
        using (var writer = Sep.New(',').Writer(options => options with { WriteHeader = false, Escape = true })
            .To(text, leaveOpen: true))
        {
            foreach (var cells in rows.Prepend(headings))
            {
                using var row = writer.NewRow();
                for (int column = 0; column < cells.Count; column++)
                    row[column].Set(Cell(cells[column]));
            }
        }
        return text.ToString();
    }

    private static string Cell(object? value) => value switch
    {
        string text => Inert(TerminalText.Plain(text)),
        double number => double.IsFinite(number) ? (number + 0.0).ToString("G12") : "",
        _ => value?.ToString() ?? "",
    };

    // Spreadsheets run a cell that starts with one of these, quoted or not.
    private static string Inert(string text) => text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;
}
