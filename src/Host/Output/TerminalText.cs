using System.Globalization;
using System.Text;

namespace DripOpt.Host.Output;

/// <summary>Plain text for a terminal or a pipe. It is laid out the same in any window, and uses no colour.</summary>
internal static class TerminalText
{
    private const int LineWidth = 100, TableWidth = 110, NarrowestNames = 36;

    /// <summary>Text on one line that can neither drive a terminal nor break XML: controls become spaces or U+FFFD.</summary>
    public static string Plain(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;
        var plain = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            plain.Append(rune.Value switch
            {
                '\t' or '\n' or '\r' or 0x2028 or 0x2029 => " ",
                (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) => "", // These would reorder the figures that follow.
                0xFFFE or 0xFFFF => "\uFFFD",
                _ => Rune.IsControl(rune) ? "\uFFFD" : rune.ToString(),
            });
        }
        return plain.ToString();
    }

    /// <summary>An empty line, then the heading.</summary>
    public static void WriteHeading(this TextWriter output, string heading)
    {
        output.WriteLine();
        output.WriteLine(Plain(heading));
    }

    /// <summary>Wraps the text at spaces. Later lines start under the end of <paramref name="lead"/>, such as "  - ".</summary>
    public static void WriteParagraph(this TextWriter output, string text, string lead = "")
    {
        int indent = Width(lead), used = indent;
        output.Write(lead);
        foreach (string word in Words(Plain(text)))
        {
            if (used > indent && used + 1 + Width(word) > Math.Max(LineWidth, indent + 40))
            {
                output.WriteLine();
                output.Write(new string(' ', used = indent));
            }
            output.Write(used > indent ? $" {word}" : word);
            used += Width(word) + (used > indent ? 1 : 0);
        }
        output.WriteLine();
    }

    /// <summary>Nothing at all if there are no items.</summary>
    public static void WriteList(this TextWriter output, string heading, IEnumerable<string> items)
    {
        foreach (var (index, item) in items.Index())
        {
            if (index == 0)
                output.WriteHeading(heading);
            output.WriteParagraph(item, "  - ");
        }
    }

    /// <summary>Indented by two. A last column of text wraps, and so does a first one that would make the table too wide.</summary>
    public static void WriteTable(this TextWriter output, Table table)
    {
        var lines = table.Rows.Select(row => row.Cells.Select(Plain).ToArray()).ToList();
        if (table.HasHeadings)
            lines.InsertRange(0, HeadingLines(table));
        int[] widths = [.. table.Columns.Select((_, column) => lines.Select(line => Width(line[column])).DefaultIfEmpty().Max())];
        if (table.Columns is [{ IsText: true }, .., { IsText: false }])
            widths[0] = Math.Min(widths[0], Math.Max(NarrowestNames, TableWidth - widths.Skip(1).Sum(width => width + 2) - 2));
        foreach (string[] cells in lines)
        {
            while (cells is [var name, ..] && Width(name) > widths[0]
                && name.LastIndexOf(' ', Math.Min(widths[0], name.Length - 1)) is > 2 and var space)
            {
                output.WriteLine($"  {name[..space]}");
                cells[0] = $" {name[space..]}";
            }
            var line = new StringBuilder("  ");
            bool wraps = cells.Length > 0 && table.Columns[^1].IsText && cells[^1].Length > 0;
            for (int column = 0; column < cells.Length - (wraps ? 1 : 0); column++)
            {
                string padding = new(' ', Math.Max(0, widths[column] - Width(cells[column])));
                line.Append(table.Columns[column].IsText ? cells[column] + padding : padding + cells[column]).Append("  ");
            }
            if (wraps)
                output.WriteParagraph(cells[^1], line.ToString());
            else
                output.WriteLine(line.ToString().TrimEnd());
        }
    }

    // A short word after a figure is most likely its unit, and stays with it.
    private static List<string> Words(string text)
    {
        var words = new List<string>();
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (word.Length <= 5 && !char.IsAsciiDigit(word[0]) && words is [.., var last] && char.IsAsciiDigit(last[^1]))
                words[^1] = $"{last} {word}";
            else
                words.Add(word);
        }
        return words;
    }

    // A unit goes under its heading, which keeps columns of figures narrow.
    private static IEnumerable<string[]> HeadingLines(Table table)
    {
        var parts = table.Columns.Select(column => Plain(column.Heading)).Select(heading =>
            heading.EndsWith(')') && heading.IndexOf(" (", StringComparison.Ordinal) is > 0 and var at
                ? (Name: heading[..at], Unit: heading[(at + 2)..^1])
                : (Name: heading, Unit: "")).ToArray();
        yield return [.. parts.Select(part => part.Name)];
        if (Array.Exists(parts, part => part.Unit.Length > 0))
            yield return [.. parts.Select(part => part.Unit)];
    }

    // Marks, such as Arabic vowels, take no cell; East Asian letters take two.
    private static int Width(string text)
    {
        int width = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            width += Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0
                : rune.Value is (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xFF01 and <= 0xFF60) ? 2
                : 1;
        }
        return width;
    }
}
