using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;
using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>The names of a shapefile's shapes, from the dBASE table beside it.</summary>
internal static class ShapefileNames
{
    private const int HeaderBytes = 32, ColumnBytes = 32, ColumnNameBytes = 11, ColumnWidthOffset = 16;

    /// <summary>
    /// By shape. Empty if the table is absent, damaged or has no column of names: shapes can still be chosen by number.
    /// </summary>
    public static List<string> Read(InputFile shapefile)
    {
        var table = (new ErrorList().Try(() => shapefile.Companion(".dbf"))?.Bytes ?? default).Span;
        if (table.Length < HeaderBytes)
            return [];
        int start = BinaryPrimitives.ReadUInt16LittleEndian(table[8..]);
        int rowBytes = BinaryPrimitives.ReadUInt16LittleEndian(table[10..]);

        // Each row starts with a byte that marks it as deleted, or not.
        var columns = new List<(string Name, int Offset, int Width)>();
        int end = Math.Min(start, table.Length);
        for (int at = HeaderBytes, offset = 1; at + ColumnBytes <= end && table[at] != '\r'; at += ColumnBytes)
        {
            string heading = Encoding.Latin1.GetString(table.Slice(at, ColumnNameBytes)).Split('\0')[0];
            columns.Add((heading, offset, table[at + ColumnWidthOffset]));
            offset += columns[^1].Width;
        }
        var named = OutlineFeature.Naming(columns, column => column.Name).FirstOrDefault();
        if (named.Width == 0 || named.Offset + named.Width > rowBytes)
            return [];

        var names = new List<string>();
        for (int row = start; row + rowBytes <= table.Length && names.Count < InputLimits.TableRows; row += rowBytes)
        {
            var cell = table.Slice(row + named.Offset, named.Width);
            names.Add((Utf8.IsValid(cell) ? Encoding.UTF8 : Encoding.Latin1).GetString(cell).Trim(' ', '\0'));
        }
        return names;
    }
}
