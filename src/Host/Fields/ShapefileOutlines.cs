using System.Buffers.Binary;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>
/// The polygons or lines of an ESRI shapefile. Only the .shp and the .prj are needed. Rings are read as they stand, so
/// that one that crosses itself is reported like any other, and no count is believed before it is checked
/// against the file's size.
/// </summary>
internal static class ShapefileOutlines
{
    private const int FileCode = 9994, HeaderBytes = 100, RecordHeaderBytes = 8, PartsOffset = 44, PointBytes = 16;

    public static bool Is(InputFile file) =>
        file.Bytes.Length >= HeaderBytes && BinaryPrimitives.ReadInt32BigEndian(file.Bytes.Span) == FileCode;

    public static OutlineFile Read(InputFile file)
    {
        var projection = Projection.FromFile(file.Companion(".prj") ?? throw file.Error(null,
            "needs its .prj file, which says where it is and in what units. Put that beside it, or zip the two together."));
        var table = new ShapefileTable(file);
        var features = new List<OutlineFeature>();
        for (var rest = file.Bytes.Span[HeaderBytes..]; rest.Length > 0;)
        {
            long length = rest.Length < RecordHeaderBytes ? -1 : 2L * BinaryPrimitives.ReadInt32BigEndian(rest[4..]);
            if (length < 4 || length > rest.Length - RecordHeaderBytes
                || Rings(rest.Slice(RecordHeaderBytes, (int)length)) is not { } rings)
                throw file.Error(null, $"is damaged or cut short at shape {features.Count + 1}. Export it again.");
            string? name = table.Name(features.Count);
            var feature = IsLine(Whole(rest, RecordHeaderBytes)) ? new(name, []) { Lines = rings } : OutlineFeature.OfRings(name, rings);
            features.Add(feature with { Attributes = table.Attributes(features.Count) });
            rest = rest[(RecordHeaderBytes + (int)length)..];
        }
        return new(features, projection);
    }

    // Each kind of shape has three types: plain, with heights and with measures.
    private static bool IsLine(int type) => type is 3 or 13 or 23;

    private static bool IsPolygon(int type) => type is 5 or 15 or 25;

    // Null if the record is damaged.
    private static List<PlanPoint[]>? Rings(ReadOnlySpan<byte> record)
    {
        if (!IsPolygon(Whole(record, 0)) && !IsLine(Whole(record, 0)))
            return [];
        if (record.Length < PartsOffset)
            return null;
        int parts = Whole(record, 36), points = Whole(record, 40);
        if (parts < 0 || points < 0 || PartsOffset + 4L * parts + (long)PointBytes * points > record.Length)
            return null;
        var rings = new List<PlanPoint[]>();
        for (int part = 0; part < parts; part++)
        {
            int start = Whole(record, PartsOffset + 4 * part);
            int end = part + 1 < parts ? Whole(record, PartsOffset + 4 * part + 4) : points;
            if (start < 0 || end <= start || end > points)
                return null;
            rings.Add(new PlanPoint[end - start]);
            for (int i = start; i < end; i++)
            {
                var point = record[(PartsOffset + 4 * parts + PointBytes * i)..];
                rings[^1][i - start] = new(BinaryPrimitives.ReadDoubleLittleEndian(point),
                    BinaryPrimitives.ReadDoubleLittleEndian(point[8..]));
            }
        }
        return rings;
    }

    private static int Whole(ReadOnlySpan<byte> record, int offset) => BinaryPrimitives.ReadInt32LittleEndian(record[offset..]);
}
