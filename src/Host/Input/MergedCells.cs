using ExcelDataReader;

namespace DripOpt.Host.Input;

/// <summary>A cell that is merged down several rows holds for each of them, though a workbook stores it only in the first.</summary>
internal static class MergedCells
{
    /// <summary>A merge across columns stays one cell, so that a title or a heading is still known for one.</summary>
    /// <param name="rows">In order of their lines, without the empty ones.</param>
    /// <param name="room">How many more rows merges may span. Merges in a damaged file can overlap without end.</param>
    /// <returns>False if that is too few.</returns>
    public static bool Fill(List<SheetRow> rows, IEnumerable<CellRange> merges, ref int room)
    {
        int[] lines = [.. rows.Select(row => row.Line!.Value)];
        foreach (var merge in merges)
        {
            int top = Array.BinarySearch(lines, merge.FromRow + 1), column = merge.FromColumn;
            if (top < 0 || column < 0 || rows[top][column] is not { IsEmpty: false } cell)
                continue;
            for (int at = top + 1; at < rows.Count && lines[at] <= merge.ToRow + 1; at++)
            {
                if ((room -= Math.Max(1, column + 1 - rows[at].Cells.Count)) < 0)
                    return false;
                var cells = (List<Cell>)rows[at].Cells;
                while (cells.Count <= column)
                    cells.Add(new(""));
                if (cells[column].IsEmpty)
                    cells[column] = cell with { IsCopy = true };
            }
        }
        return true;
    }
}
