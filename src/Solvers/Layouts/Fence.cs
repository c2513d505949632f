using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Layouts;

/// <summary>The edges of some land, those of its holes too.</summary>
internal sealed class Fence
{
    // So many neighbouring edges share a circle, and are passed over together by a line that misses it.
    private const int EdgesInCircle = 12;

    // Nearer than this is touching.
    private const double TouchM = 1e-3;

    private readonly (PlanPoint Centre, double RadiusM, PlanSegment[] Edges)[] _circles;

    public Fence(IEnumerable<FieldPart> parts)
    {
        PlanSegment[][] runs = [.. parts.SelectMany(part => part.Edges().Chunk(EdgesInCircle))];
        Edges = [.. runs.SelectMany(run => run)];
        LengthM = Edges.Sum(edge => edge.LengthM);
        _circles = [.. from run in runs
                       let centre = new PlanPoint(run.Average(edge => edge.From.XM), run.Average(edge => edge.From.YM))
                       let radiusM = run.Max(edge => Math.Max(centre.DistanceM(edge.From), centre.DistanceM(edge.To)))
                       select (centre, radiusM + TouchM, run)];
    }

    public PlanSegment[] Edges { get; }

    public double LengthM { get; }

    public bool Crosses(PlanPoint from, PlanPoint to) => Meetings(new(from, to), []) > 0;

    /// <summary>Where a line meets the fence, as rising shares of the line.</summary>
    public double[] Crossings(PlanSegment line)
    {
        Span<double> few = stackalloc double[8];
        int count = Meetings(line, few);
        double[] shares = count <= few.Length ? few[..count].ToArray() : new double[count];
        if (count > few.Length)
            Meetings(line, shares);
        Array.Sort(shares);
        return shares;
    }

    /// <summary>The stretches of a line along x that are inside, by rising x.</summary>
    public (double FromXM, double ToXM)[] Inside(double yM)
    {
        List<double> endsXM = [];
        foreach (var edge in Edges)
        {
            if (edge.From.YM <= yM != edge.To.YM <= yM)
                endsXM.Add(edge.XMAt(yM));
        }
        endsXM.Sort();
        var stretches = new (double, double)[endsXM.Count / 2];
        for (int i = 0; i < stretches.Length; i++)
            stretches[i] = (endsXM[2 * i], endsXM[2 * i + 1]);
        return stretches;
    }

    /// <summary>The stretches where a band about that line is inside for its whole width.</summary>
    public (double FromXM, double ToXM)[] Inside(double yM, double widthM)
    {
        var stretches = Inside(yM);
        double lowM = yM - widthM / 2, highM = yM + widthM / 2;
        foreach (var edge in widthM > 0 ? Edges : [])
        {
            if (Math.Max(edge.From.YM, edge.To.YM) < lowM || Math.Min(edge.From.YM, edge.To.YM) > highM)
                continue;
            double oneM = Within(edge.From), otherM = Within(edge.To);
            stretches = [.. stretches.SelectMany(stretch => new[]
            {
                stretch with { ToXM = Math.Min(stretch.ToXM, Math.Min(oneM, otherM)) },
                stretch with { FromXM = Math.Max(stretch.FromXM, Math.Max(oneM, otherM)) },
            }).Where(stretch => stretch.FromXM < stretch.ToXM)];

            double Within(PlanPoint end) =>
                end.YM >= lowM && end.YM <= highM ? end.XM : edge.XMAt(Math.Clamp(end.YM, lowM, highM));
        }
        return stretches;
    }

    /// <summary>Whether a point is inside, and not on the fence.</summary>
    public bool Holds(PlanPoint point)
    {
        bool inside = false;
        foreach (var edge in Edges)
        {
            if (edge.From.YM <= point.YM == edge.To.YM <= point.YM)
                continue;
            double xM = edge.XMAt(point.YM);
            if (xM == point.XM)
                return false;
            inside ^= xM < point.XM;
        }
        return inside;
    }

    /// <summary>Whether a line stays outside. Its ends may be on the fence.</summary>
    public bool Spares(PlanSegment line)
    {
        double touch = TouchM / line.LengthM;
        return !Crossings(line).Any(share => share > touch && share < 1 - touch) && !Holds(line.At(0.5));
    }

    // Counts them all, and notes as many as there is room for.
    private int Meetings(PlanSegment line, Span<double> shares)
    {
        int count = 0;
        foreach (ref readonly var circle in _circles.AsSpan())
        {
            if (line.Nearest(circle.Centre).SquareDistanceM2(circle.Centre) > circle.RadiusM * circle.RadiusM)
                continue;
            foreach (var edge in circle.Edges)
            {
                if (line.Meets(edge) is { } meeting && count++ < shares.Length)
                    shares[count - 1] = meeting.Own;
            }
        }
        return count;
    }
}
