using System.Buffers.Binary;
using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>
/// The polygons, lines or points of an ESRI shapefile. Only the .shp and the .prj are needed. Rings are read as they stand, so
/// that one that crosses itself is reported like any other, and no count is believed before it is checked
/// against the file's size.
/// </summary>
internal static class ShapefileOutlines
{
    private const int FileCode = 9994, HeaderBytes = 100, RecordHeaderBytes = 8, PartsOffset = 44, PointBytes = 16;
    private const int Point = 1, Line = 3, Polygon = 5, Points = 8;

    public static bool Is(InputFile file) =>
        file.Bytes.Length >= HeaderBytes && BinaryPrimitives.ReadInt32BigEndian(file.Bytes.Span) == FileCode;

    public static string LayerOf(InputFile file) => Path.GetFileNameWithoutExtension(file.Name);

    public static OutlineFile Read(InputFile file)
    {
        var projection = file.Companion(".prj") is { } prj ? Projection.FromFile(prj) : null;
        var (table, shapes, features) = (new ShapefileTable(file), new FeatureBuilder(file, isLimited: false), new List<OutlineFeature>());
        string layer = LayerOf(file);
        for (var rest = file.Bytes.Span[Math.Min(HeaderBytes, file.Bytes.Length)..]; rest.Length > 0;)
        {
            long length = rest.Length < RecordHeaderBytes ? -1 : 2L * BinaryPrimitives.ReadInt32BigEndian(rest[4..]);
            int shape = features.Count;
            if (length < 4 || length > rest.Length - RecordHeaderBytes
                || !(table.IsDeleted(shape) || TryAdd(rest.Slice(RecordHeaderBytes, (int)length), shapes)))
                throw file.Error(null, $"is damaged or cut short at shape {shape + 1}. Export it again.");
            features.Add(shapes.Take([], layer) with { Name = table.Name(shape), Attributes = table.Attributes(shape) });
            rest = rest[(RecordHeaderBytes + (int)length)..];
        }
        return new(features, projection) { NeedsSystem = true };
    }

    // Each kind of shape has three types: plain, then ten more with heights, and twenty more with measures.
    private static bool TryAdd(ReadOnlySpan<byte> record, FeatureBuilder shapes)
    {
        int type = Whole(record, 0), kind = type is > 0 and < 30 ? type % 10 : 0;
        bool hasHeights = type / 10 == 1;
        if (kind == Point && record.Length >= 4 + PointBytes + (hasHeights ? 8 : 0))
            shapes.AddPoint(new(Number(record, 4), Number(record, 12), hasHeights ? Number(record, 20) : double.NaN));
        if (kind is not (Line or Polygon or Points))
            return true;
        if (record.Length < PartsOffset)
            return false;
        var (parts, points) = kind == Points ? (1, Whole(record, 36)) : (Whole(record, 36), Whole(record, 40));
        long first = kind == Points ? 40 : PartsOffset + 4L * parts, afterPoints = first + (long)PointBytes * points;
        if (parts < 0 || points < 0 || afterPoints > record.Length)
            return false;

        // The heights follow their least and greatest.
        hasHeights &= afterPoints + 16 + 8L * points <= record.Length;
        for (int part = 0; part < parts; part++)
        {
            int start = kind == Points ? 0 : Whole(record, PartsOffset + 4 * part);
            int end = part + 1 < parts ? Whole(record, PartsOffset + 4 * part + 4) : points;
            if (start < 0 || end <= start || end > points)
                return false;
            var path = new Position[end - start];
            for (int i = start, at = (int)first + PointBytes * start; i < end; i++, at += PointBytes)
                path[i - start] = new(Number(record, at), Number(record, at + 8),
                    hasHeights ? Number(record, (int)afterPoints + 16 + 8 * i) : double.NaN);
            Action<Position[]> add = kind == Points ? shapes.AddPoints : kind == Line ? shapes.AddLine : shapes.AddRing;
            add(path);
        }
        return true;
    }

    private static int Whole(ReadOnlySpan<byte> record, int offset) => BinaryPrimitives.ReadInt32LittleEndian(record[offset..]);

    private static double Number(ReadOnlySpan<byte> record, int offset) => BinaryPrimitives.ReadDoubleLittleEndian(record[offset..]);
}
