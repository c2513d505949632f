using System.Buffers.Binary;
using System.Text;
using System.Text.Unicode;
using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>
/// The attributes of a shapefile's shapes, from the dBASE table beside it. There are none if the table is absent or damaged:
/// shapes can still be chosen by number.
/// </summary>
internal sealed class ShapefileTable
{
    private const int HeaderBytes = 32, ColumnBytes = 32, ColumnNameBytes = 11, ColumnWidthOffset = 16;

    private readonly ReadOnlyMemory<byte> _table;
    private readonly List<Column> _columns = [];
    private readonly Column? _named;
    private readonly int _start, _rowBytes;
    private readonly Encoding _codePage = Encoding.Latin1;

    public ShapefileTable(InputFile shapefile)
    {
        _table = new ErrorList().Try(() => shapefile.Companion(".dbf"))?.Bytes ?? default;
        var table = _table.Span;
        if (table.Length < HeaderBytes)
            return;
        (_start, _rowBytes) = (BinaryPrimitives.ReadUInt16LittleEndian(table[8..]), BinaryPrimitives.ReadUInt16LittleEndian(table[10..]));

        // The .cpg names the code page as "1251", "ANSI 1251" or "windows-1251".
        if (new ErrorList().Try(() => shapefile.Companion(".cpg")) is { Extension: ".cpg" } cpg && FileKinds.Head(cpg).Trim() is var page)
            _codePage = CodePagesEncodingProvider.Instance.GetEncoding(page)
                ?? (ushort.TryParse(page.Split(' ')[^1], out ushort number) ? CodePagesEncodingProvider.Instance.GetEncoding(number)
                    : null) ?? _codePage;

        // Each row starts with a byte that marks it as deleted, or not.
        int end = Math.Min(_start, table.Length);
        for (int at = HeaderBytes, offset = 1; at + ColumnBytes <= end && table[at] != '\r'; at += ColumnBytes)
        {
            int width = table[at + ColumnWidthOffset];
            if (offset + width > _rowBytes)
                break;
            _columns.Add(new(Encoding.Latin1.GetString(table.Slice(at, ColumnNameBytes)).Split('\0')[0], offset, width));
            offset += width;
        }
        _named = OutlineFeature.Naming(_columns, column => column.Heading).FirstOrDefault();
    }

    /// <param name="shape">From 0.</param>
    public string? Name(int shape) => _named is not null && Has(shape) ? Cell(shape, _named) : null;

    /// <summary>An editor may mark a shape so, and leave it in the file.</summary>
    public bool IsDeleted(int shape) => _rowBytes > 0 && Has(shape) && _table.Span[_start + shape * _rowBytes] == '*';

    public IEnumerable<(string Heading, string Value)> Attributes(int shape) =>
        Has(shape) ? _columns.Select(column => (column.Heading, Cell(shape, column))) : [];

    private bool Has(int shape) => _start + (shape + 1L) * _rowBytes <= _table.Length;

    private string Cell(int shape, Column column)
    {
        var cell = _table.Span.Slice(_start + shape * _rowBytes + column.Offset, column.Width);
        return (Utf8.IsValid(cell) ? Encoding.UTF8 : _codePage).GetString(cell).Trim(' ', '\0');
    }

    private sealed record Column(string Heading, int Offset, int Width);
}
