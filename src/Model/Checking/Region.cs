using DripOpt.Model.Fields;

namespace DripOpt.Model.Checking;

/// <summary>The least and greatest x and y of some points.</summary>
internal readonly record struct Box(double LowXM, double HighXM, double LowYM, double HighYM)
{
    public static Box Empty => new(double.MaxValue, double.MinValue, double.MaxValue, double.MinValue);

    public static Box Of(PlanSegment line) => Empty.With(line.From).With(line.To);

    public Box With(PlanPoint at) => new(
        double.MinNative(LowXM, at.XM), double.MaxNative(HighXM, at.XM),
        double.MinNative(LowYM, at.YM), double.MaxNative(HighYM, at.YM));

    public Box Grown(double byM) => new(LowXM - byM, HighXM + byM, LowYM - byM, HighYM + byM);

    public bool Meets(in Box other) =>
        LowYM <= other.HighYM && other.LowYM <= HighYM && LowXM <= other.HighXM && other.LowXM <= HighXM;
}

/// <summary>Some land, seen in one frame: what lies in it, and how far from its edges. Its parts may overlap.</summary>
internal sealed class Region
{
    // Shells run anticlockwise and holes clockwise, so the edges wind round a point only if it is inside.
    private readonly PlanSegment[] _edges;
    private readonly Box[] _boxes;

    /// <param name="parts">In the field's own frame.</param>
    public Region(IEnumerable<FieldPart> parts, RowFrame frame)
        : this([.. parts.SelectMany(part =>
            part.Holes.SelectMany(hole => Ring(hole, frame, -1)).Concat(Ring(part.Shell, frame, 1)))])
    {
    }

    private Region(PlanSegment[] edges)
    {
        (_edges, _boxes, Box) = (edges, new Box[edges.Length], Box.Empty);
        for (int i = 0; i < edges.Length; i++)
            (_boxes[i], Box) = (Box.Of(edges[i]), Box.With(edges[i].From));
    }

    public Box Box { get; }

    public bool IsEmpty => _edges.Length == 0;

    public double PerimeterM => _edges.Sum(edge => edge.LengthM);

    /// <summary>Only the edges that come between two values of y. It gives the same answers there, sooner.</summary>
    public Region Between(double lowYM, double highYM) =>
        new([.. _edges.Where((_, i) => _boxes[i].LowYM <= highYM && _boxes[i].HighYM >= lowYM)]);

    public bool Holds(PlanPoint point)
    {
        int winding = 0;
        foreach (var edge in _edges)
        {
            if (edge.From.YM <= point.YM != edge.To.YM <= point.YM && edge.XMAt(point.YM) > point.XM)
                winding += edge.To.YM > edge.From.YM ? 1 : -1;
        }
        return winding > 0;
    }

    /// <summary>Whether no edge comes near a box, so that it is wholly inside or wholly outside.</summary>
    public bool IsClearOf(in Box box)
    {
        foreach (ref var edge in _boxes.AsSpan())
        {
            if (edge.Meets(box))
                return false;
        }
        return true;
    }

    public double EdgeDistanceM(PlanPoint point) => DistanceM(_edges, point);

    public static double DistanceM(PlanSegment[] lines, PlanPoint point)
    {
        double least = double.PositiveInfinity;
        foreach (var (from, to) in lines)
        {
            double x = to.XM - from.XM, y = to.YM - from.YM, gapX = point.XM - from.XM, gapY = point.YM - from.YM;
            double share = x == 0 && y == 0 ? 0 : Math.Clamp((gapX * x + gapY * y) / (x * x + y * y), 0, 1);
            (gapX, gapY) = (gapX - share * x, gapY - share * y);
            least = Math.Min(least, gapX * gapX + gapY * gapY);
        }
        return Math.Sqrt(least);
    }

    /// <summary>A line cut wherever it meets an edge, so that each piece is wholly inside or outside.</summary>
    public PlanSegment[] Cut(PlanSegment line)
    {
        var box = Box.Of(line);
        List<double>? shares = null;
        for (int i = 0; i < _edges.Length; i++)
        {
            if (_boxes[i].Meets(box) && line.Meets(_edges[i]) is { Own: > 0 and < 1 and var share })
                (shares ??= [0, 1]).Add(share);
        }
        if (shares is null)
            return [line];
        shares.Sort();
        return [.. shares.Skip(1).Select((share, i) => new PlanSegment(line.At(shares[i]), line.At(share)))];
    }

    /// <summary>Whether a piece from <see cref="Cut"/> is inside, or outside, by more than a tolerance.</summary>
    public bool Lies(PlanSegment piece, bool inside, double toleranceM)
    {
        if (Holds(piece.At(0.5)) != inside)
            return false;
        for (int quarter = 0; quarter <= 4; quarter++)
        {
            if (EdgeDistanceM(piece.At(quarter / 4.0)) > toleranceM)
                return true;
        }
        return false;
    }

    /// <summary>
    /// How much of some lines is inside, or outside, by more than a tolerance, and where that starts; null if none is.
    /// </summary>
    public (double LengthM, PlanPoint From)? Measure(IEnumerable<PlanSegment> lines, bool inside, double toleranceM)
    {
        (double LengthM, PlanPoint From)? found = null;
        foreach (var line in lines)
        {
            foreach (var piece in Cut(line))
            {
                if (Lies(piece, inside, toleranceM))
                    found = ((found?.LengthM ?? 0) + piece.LengthM, found?.From ?? piece.From);
            }
        }
        return found;
    }

    /// <summary>The stretches of a line along x where a box about each point is wholly inside, by rising x.</summary>
    public List<(double FromXM, double ToXM)> Inside(double yM, double halfLengthM, double halfWidthM)
    {
        List<(double FromXM, double ToXM)> near = [], inside = [];
        for (int i = 0; i < _edges.Length; i++)
        {
            var (edge, box) = (_edges[i], _boxes[i]);
            double lowM = Math.Max(box.LowYM, yM - halfWidthM), highM = Math.Min(box.HighYM, yM + halfWidthM);
            if (lowM > highM)
                continue;
            var (a, b) = box.LowYM == box.HighYM ? (box.LowXM, box.HighXM) : (edge.XMAt(lowM), edge.XMAt(highM));
            near.Add((Math.Min(a, b) - halfLengthM, Math.Max(a, b) + halfLengthM));
        }
        near.Sort((a, b) => a.FromXM.CompareTo(b.FromXM));
        double clearM = double.NegativeInfinity;
        foreach (var (fromXM, toXM) in near)
        {
            if (fromXM > clearM && double.IsFinite(clearM) && Holds(new((clearM + fromXM) / 2, yM)))
                inside.Add((clearM, fromXM));
            clearM = Math.Max(clearM, toXM);
        }
        return inside;
    }

    private static PlanSegment[] Ring(IReadOnlyList<PlanPoint> ring, RowFrame frame, int turn)
    {
        var edges = new PlanSegment[ring.Count];
        double twiceAreaM2 = 0;
        for (int i = 0; i < edges.Length; i++)
        {
            var (from, to) = edges[i] = new(frame.FromField(ring[i]), frame.FromField(ring[(i + 1) % ring.Count]));
            twiceAreaM2 += (from.XM - to.XM) * (from.YM + to.YM - 2 * edges[0].From.YM);
        }
        return twiceAreaM2 * turn >= 0 ? edges : Array.ConvertAll(edges, edge => new PlanSegment(edge.To, edge.From));
    }
}
