using System.Buffers.Binary;

namespace DripOpt.Host.Fields;

/// <summary>
/// One geometry in well-known binary (ISO 13249-3). NetTopologySuite's reader lacks the curved kinds, which cadastres use even
/// for straight parcels, and sets no limit on nesting.
/// </summary>
internal sealed class WellKnownBinary(ReadOnlyMemory<byte> bytes, FeatureBuilder shapes)
{
    private const int MostDepth = 8;

    private int _at;
    private bool _isLittleEndian, _hasZ, _hasM;

    private enum Kind
    {
        Point = 1,
        LineString = 2,
        Polygon = 3,
        MultiPoint = 4,
        MultiLineString = 5,
        MultiPolygon = 6,
        Collection = 7,
        CircularString = 8,
        CompoundCurve = 9,
        CurvePolygon = 10,
        MultiCurve = 11,
        MultiSurface = 12,
        PolyhedralSurface = 15,
        Tin = 16,
        Triangle = 17,
    }

    /// <exception cref="InvalidDataException">It is damaged.</exception>
    public void Read(int depth = 0)
    {
        switch (Header(depth))
        {
            case Kind.Point:
                // An empty point is written as NaN.
                if (Point() is { X: not double.NaN } point)
                    shapes.AddPoint(point);
                break;
            case Kind.Polygon or Kind.Triangle:
                shapes.AddPolygon(Enumerable.Range(0, Count()).Select(_ => Points()));
                break;
            case Kind.CurvePolygon:
                shapes.AddPolygon(Enumerable.Range(0, Count()).Select(_ => Curve(Header(depth), depth)));
                break;
            case (>= Kind.MultiPoint and <= Kind.Collection) or Kind.MultiCurve or Kind.MultiSurface or Kind.PolyhedralSurface or Kind.Tin:
                for (int left = Count(); left > 0; left--)
                    Read(depth + 1);
                break;
            case var kind when Curve(kind, depth) is [_, ..] line:
                shapes.AddLine(line);
                break;
        }
    }

    private List<Position> Curve(Kind kind, int depth)
    {
        if (kind == Kind.LineString)
            return Points();
        var pieces = kind switch
        {
            Kind.CircularString => Curves.Through(Points()),
            Kind.CompoundCurve =>
                Enumerable.Range(0, Count()).SelectMany(piece => Curve(Header(depth + 1), depth + 1).Skip(piece == 0 ? 0 : 1)),
            _ => throw new InvalidDataException(),
        };
        return shapes.Gather(pieces);
    }

    // Heights and measures are marked by thousands, or in an older way by the top bits.
    private Kind Header(int depth)
    {
        _isLittleEndian = Next(1)[0] == 1;
        uint type = Whole(), plain = type & 0xFFFF;
        (_hasZ, _hasM) = (plain / 1000 is 1 or 3 || type >> 31 == 1, plain / 1000 is 2 or 3 || (type >> 30 & 1) == 1);
        return depth <= MostDepth ? (Kind)(plain % 1000) : throw new InvalidDataException();
    }

    private List<Position> Points()
    {
        int count = Count();
        shapes.Expect(count);
        var points = new List<Position>(count);
        while (points.Count < count)
            points.Add(Point());
        return points;
    }

    private Position Point()
    {
        var point = new Position(Number(), Number(), _hasZ ? Number() : double.NaN);
        Next(_hasM ? 8 : 0);
        return point;
    }

    private int Count() => Whole() is var count && count <= (bytes.Length - _at) / 4 ? (int)count : throw new InvalidDataException();

    private uint Whole() =>
        _isLittleEndian ? BinaryPrimitives.ReadUInt32LittleEndian(Next(4)) : BinaryPrimitives.ReadUInt32BigEndian(Next(4));

    private double Number() =>
        _isLittleEndian ? BinaryPrimitives.ReadDoubleLittleEndian(Next(8)) : BinaryPrimitives.ReadDoubleBigEndian(Next(8));

    private ReadOnlySpan<byte> Next(int count) =>
        (_at += count) <= bytes.Length ? bytes.Span.Slice(_at - count, count) : throw new InvalidDataException();
}
