using DripOpt.Model.Checking;
using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Layouts;

/// <summary>The edges of some land, those of its holes too.</summary>
internal sealed class Fence
{
    // So many neighbouring edges share a box, and are passed over together by a line that misses it.
    private const int EdgesInBox = 8;

    // Nearer than this is touching.
    private const double TouchM = 1e-3;

    // Round each edge, and round each run of them.
    private readonly Box[] _boxes, _runs;

    public Fence(IEnumerable<FieldPart> parts)
    {
        Edges = [.. parts.SelectMany(part => part.Edges())];
        (_boxes, _runs) = (new Box[Edges.Length], new Box[(Edges.Length + EdgesInBox - 1) / EdgesInBox]);
        for (int edge = 0; edge < Edges.Length; edge++)
        {
            var box = _boxes[edge] = Box.Of(Edges[edge]).Grown(TouchM);
            ref var run = ref _runs[edge / EdgesInBox];
            run = edge % EdgesInBox == 0 ? box : run.With(new(box.LowXM, box.LowYM)).With(new(box.HighXM, box.HighYM));
            LengthM += Edges[edge].LengthM;
        }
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
        var (box, count) = (Box.Of(line), 0);
        for (int run = 0; run < _runs.Length; run++)
        {
            if (!_runs[run].Meets(box))
                continue;
            for (int edge = run * EdgesInBox; edge < Math.Min(Edges.Length, (run + 1) * EdgesInBox); edge++)
            {
                if (_boxes[edge].Meets(box) && line.Meets(Edges[edge]) is { } meeting && count++ < shares.Length)
                    shares[count - 1] = meeting.Own;
            }
        }
        return count;
    }
}
