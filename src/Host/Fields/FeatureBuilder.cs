using DripOpt.Host.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>A position as a file has it.</summary>
/// <param name="Z">NaN where the file gives none.</param>
internal readonly record struct Position(double X, double Y, double Z = double.NaN)
{
    public PlanPoint Plan => new(X, Y);
}

/// <summary>Gathers a file's points, lines and polygons into features, and keeps count of them against the limits.</summary>
/// <param name="isLimited">False for a format that takes no more room in memory than a few times its own bytes.</param>
internal sealed class FeatureBuilder(InputFile file, bool isLimited = true)
{
    public const int MostPoints = 500_000, MostShapes = 50_000, MostAttributes = 300_000;

    private readonly List<FieldPart> _parts = [];
    private readonly List<PlanPoint[]> _lines = [];
    private readonly List<Trace> _traces = [];
    private long _points, _shapes, _attributes;
    private bool _unsorted;

    public bool IsEmpty => _traces.Count == 0;

    /// <summary>To be called before so many more points are given room.</summary>
    public void Expect(long points)
    {
        if (isLimited && _points + points > MostPoints)
            throw TooMany($"{MostPoints:N0} points");
    }

    /// <summary>Points that are worked out one by one, within the limit.</summary>
    public List<Position> Gather(IEnumerable<Position> points)
    {
        List<Position> gathered = [.. points.Take(MostPoints + 1)];
        Expect(gathered.Count);
        return gathered;
    }

    public void AddPoint(Position point) => AddPoints([point]);

    public void AddPoints(IReadOnlyList<Position> points) => Keep(points, isJoined: false);

    /// <summary>A line that ends where it starts is a boundary too, as people draw one in CAD or Google Earth.</summary>
    public void AddLine(IReadOnlyList<Position> points)
    {
        var line = Keep(points);
        _lines.Add(line);
        if (line.Length > 3 && line[0] == line[^1])
            _parts.Add(new(line, []));
    }

    /// <summary>Its outer ring, and then its holes.</summary>
    public void AddPolygon(IEnumerable<IReadOnlyList<Position>> rings)
    {
        if (rings.Select(ring => Keep(ring)).ToArray() is [var shell, .. var holes])
            _parts.Add(new(shell, holes));
    }

    /// <summary>A ring of a file that does not say which rings are holes.</summary>
    public void AddRing(IReadOnlyList<Position> ring)
    {
        _parts.Add(new(Keep(ring), []));
        _unsorted = true;
    }

    /// <summary>The feature of all that was added since the last one.</summary>
    public OutlineFeature Take(IReadOnlyList<(string Heading, string Value)> attributes, string? layer = null)
    {
        if (isLimited && (_attributes += attributes.Count) > MostAttributes)
            throw TooMany($"{MostAttributes:N0} attribute values");
        if (IsEmpty)
            CountShape();
        var feature = new OutlineFeature(OutlineFeature.NameAmong(attributes), _parts.ToArray())
        {
            Unsorted = _unsorted,
            Lines = _lines.ToArray(),
            Traces = _traces.ToArray(),
            Attributes = attributes,
            Layer = layer,
        };
        _parts.Clear();
        _lines.Clear();
        _traces.Clear();
        _unsorted = false;
        return feature;
    }

    public InputException TooMany(string limit) =>
        file.Error(null, $"has more than {limit}, which is the limit. Name one layer of it, or export only the farm.");

    private PlanPoint[] Keep(IReadOnlyList<Position> positions, bool isJoined = true)
    {
        Expect(positions.Count);
        CountShape();
        _points += positions.Count;
        var points = new PlanPoint[positions.Count];
        double[]? heights = points.Length > 0 && !double.IsNaN(positions[0].Z) ? new double[points.Length] : null;
        for (int i = 0; i < points.Length; i++)
        {
            points[i] = positions[i].Plan;
            heights?[i] = positions[i].Z;
        }
        _traces.Add(new(points, heights, isJoined));
        return points;
    }

    private void CountShape()
    {
        if (isLimited && ++_shapes > MostShapes)
            throw TooMany($"{MostShapes:N0} shapes");
    }
}
