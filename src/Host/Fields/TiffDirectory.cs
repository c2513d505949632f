namespace DripOpt.Host.Fields;

/// <summary>LibTiff believes the counts in a file's directories, and would allocate gigabytes for a damaged one.</summary>
internal static class TiffDirectory
{
    private const int Kind = 254, Width = 256, Length = 257, RowsPerStrip = 278, TileWidth = 322, TileLength = 323;
    private const int ShortType = 3, LongType = 4, MaskKind = 4, MostDirectories = 40, MostTags = 1000;

    /// <summary>
    /// For each image from the first, whether it is a mask at full size. The list ends before any that is unsound: with a tag
    /// of more values, or with more tiles or strips, than the file has bytes.
    /// </summary>
    public static List<bool> Masks(ReadOnlyMemory<byte> file)
    {
        bool littleEndian = file.Span[0] == 'I';
        int wide = Read(2, 2) == 43 ? 8 : 4, countBytes = wide == 8 ? 8 : 2;
        List<bool> masks = [];
        for (double start = Read(wide, wide); start > 0 && masks.Count < MostDirectories
            && Read(start, countBytes) is <= MostTags and var tags;)
        {
            var values = new Dictionary<double, double>();
            double at = start + countBytes;
            for (int tag = 0; tag < tags; tag++, at += 4 + 2 * wide)
            {
                if (!(Read(at + 4, wide) <= file.Length))
                    return masks;
                values.TryAdd(Read(at, 2), Read(at + 4 + wide, Read(at + 2, 2) switch { ShortType => 2, LongType => 4, _ => wide }));
            }
            double columns = values.GetValueOrDefault(Width), rows = values.GetValueOrDefault(Length);
            double across = values.GetValueOrDefault(TileWidth, columns);
            double down = values.GetValueOrDefault(TileLength, values.GetValueOrDefault(RowsPerStrip, rows));
            if (!(Math.Max(columns, rows) <= 1e6 && Math.Ceiling(columns / across) * Math.Ceiling(rows / down) <= file.Length))
                return masks;
            masks.Add(values.GetValueOrDefault(Kind) == MaskKind);
            start = Read(at, wide);
        }
        return masks;

        // NaN beyond the file's end.
        double Read(double at, int bytes) => !(at + bytes <= file.Length) ? double.NaN
            : Enumerable.Range(0, bytes).Sum(i => Math.ScaleB(file.Span[(int)at + i], 8 * (littleEndian ? i : bytes - 1 - i)));
    }
}
