namespace DripOpt.Host.Fields;

/// <summary>LibTiff believes the counts in a file's first directory, and would allocate gigabytes for a damaged one.</summary>
internal static class TiffDirectory
{
    private const int Width = 256, Length = 257, RowsPerStrip = 278, TileWidth = 322, TileLength = 323, ShortType = 3, LongType = 4;

    /// <summary>Whether no tag has more values, and the image no more tiles or strips, than the file has bytes.</summary>
    public static bool IsSound(ReadOnlyMemory<byte> file)
    {
        bool littleEndian = file.Span[0] == 'I';
        int wide = Read(2, 2) == 43 ? 8 : 4, countBytes = wide == 8 ? 8 : 2;
        double start = Read(wide, wide), tags = Read(start, countBytes);
        var values = new Dictionary<double, double>();
        for (int tag = 0; tag < tags; tag++)
        {
            double at = start + countBytes + tag * (4 + 2 * wide);
            if (!(Read(at + 4, wide) <= file.Length))
                return false;
            values.TryAdd(Read(at, 2), Read(at + 4 + wide, Read(at + 2, 2) switch { ShortType => 2, LongType => 4, _ => wide }));
        }
        double columns = values.GetValueOrDefault(Width), rows = values.GetValueOrDefault(Length);
        double across = values.GetValueOrDefault(TileWidth, columns);
        double down = values.GetValueOrDefault(TileLength, values.GetValueOrDefault(RowsPerStrip, rows));
        return Math.Max(columns, rows) <= 1e6 && Math.Ceiling(columns / across) * Math.Ceiling(rows / down) <= file.Length;

        // NaN beyond the file's end.
        double Read(double at, int bytes) => !(at + bytes <= file.Length) ? double.NaN
            : Enumerable.Range(0, bytes).Sum(i => Math.ScaleB(file.Span[(int)at + i], 8 * (littleEndian ? i : bytes - 1 - i)));
    }
}
