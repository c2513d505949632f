using System.Runtime.InteropServices;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Costs;

/// <summary>
/// Measures trench. Pipes that run side by side share one. The mains and the flush manifolds are dug first, and each subunit then adds
/// only what its manifold and auxiliary need beyond them, so that a search can price each placement alone.
/// </summary>
internal sealed class Trenches
{
    // Pipes share a trench if they are this near, and run within about ten degrees of each other.
    private const double WidthM = 1.5, ParallelCosine = 0.985;

    // A point this near to the line between its neighbours is no bend.
    private const double StraightM = 0.01;

    // Common trenches are filed by squares of this side, so that a pipe is held only against those near it.
    private const double CellM = 40;

    private readonly Dictionary<(int X, int Y), List<PlanSegment>> _dug = [];

    /// <param name="common">The legs that do not depend on how subunits are placed.</param>
    public Trenches(IEnumerable<PlanSegment> common)
    {
        foreach (var leg in common)
        {
            CommonM += UnsharedM(leg, Near(leg));
            foreach (var cell in Cells(leg, marginM: 0))
                (CollectionsMarshal.GetValueRefOrAddDefault(_dug, cell, out _) ??= []).Add(leg);
        }
    }

    public double CommonM { get; }

    /// <summary>The legs along the two ends of a subunit's laterals, where its flush manifolds lie.</summary>
    public static List<PlanSegment> AlongEnds(Placement placement, double spacingM) =>
        [.. ((bool[])[false, true])
            .SelectMany(forward => Straights(FlushManifold.Ends(placement, spacingM, forward).Select(end => end.At)))];

    /// <summary>The legs of a placement's manifold and auxiliary.</summary>
    public static List<PlanSegment> LegsOf(Placement placement) =>
        [.. Straights(placement.Laterals.Select(lateral => lateral.Tap)), .. Straights(placement.AuxiliaryPath)];

    /// <summary>The legs of the mains that are not in the ground already.</summary>
    public static IEnumerable<PlanSegment> LegsOf(IEnumerable<Route> routes) =>
        routes.Where(route => route.Existing is null).SelectMany(route => Straights(route.Path));

    /// <summary>The legs of a path, with those that carry straight on joined.</summary>
    public static List<PlanSegment> Straights(IEnumerable<PlanPoint> path)
    {
        var (legs, last) = (new List<PlanSegment>(), (PlanPoint?)null);
        foreach (var point in path as PlanPoint[] ?? [.. path])
        {
            if (legs.Count > 0 && new PlanSegment(legs[^1].From, point) is var longer
                && longer.Nearest(legs[^1].To).DistanceM(legs[^1].To) < StraightM)
                legs[^1] = longer;
            else if (last is { } from && from != point)
                legs.Add(new(from, point));
            last = point;
        }
        return legs;
    }

    /// <summary>What one subunit's legs add.</summary>
    public double OwnM(IEnumerable<PlanSegment> legs)
    {
        var (own, lengthM) = (new List<PlanSegment>(), 0.0);
        foreach (var leg in legs)
        {
            lengthM += UnsharedM(leg, Near(leg).Concat(own));
            own.Add(leg);
        }
        return lengthM;
    }

    // A leg is walked in strides of a cell, so that a long slanting one does not take its whole box.
    private static HashSet<(int X, int Y)> Cells(PlanSegment leg, double marginM)
    {
        var cells = new HashSet<(int, int)>();
        for (int strides = Math.Clamp(Whole.Ceiling(leg.LengthM / CellM), 1, 10_000), stride = 0; stride < strides; stride++)
        {
            var (from, to) = (leg.At((double)stride / strides), leg.At((stride + 1.0) / strides));
            for (int x = Cell(Math.Min(from.XM, to.XM) - marginM); x <= Cell(Math.Max(from.XM, to.XM) + marginM); x++)
            {
                for (int y = Cell(Math.Min(from.YM, to.YM) - marginM); y <= Cell(Math.Max(from.YM, to.YM) + marginM); y++)
                    cells.Add((x, y));
            }
        }
        return cells;

        static int Cell(double metres) => (int)Math.Floor(metres / CellM);
    }

    private IEnumerable<PlanSegment> Near(PlanSegment leg) => Cells(leg, WidthM).SelectMany(cell => _dug.GetValueOrDefault(cell) ?? []);

    private static double UnsharedM(PlanSegment segment, IEnumerable<PlanSegment> others)
    {
        double lengthM = segment.LengthM;
        double x = (segment.To.XM - segment.From.XM) / lengthM, y = (segment.To.YM - segment.From.YM) / lengthM;
        var beside = new List<(double FromM, double ToM)>();
        foreach (var other in others)
        {
            var (from, to) = (Local(other.From), Local(other.To));
            (from, to) = from.AlongM <= to.AlongM ? (from, to) : (to, from);
            double runM = to.AlongM - from.AlongM;
            if (to.AlongM <= 0 || from.AlongM >= lengthM || runM < ParallelCosine * other.LengthM)
                continue;

            // The stretch over which the other is within a trench's width. One that is exactly parallel has no end to it.
            double slope = (to.AsideM - from.AsideM) / runM is var rate && Math.Abs(rate) > 1e-12 ? rate : 1e-12;
            double oneM = from.AlongM + (WidthM - from.AsideM) / slope, otherM = from.AlongM - (WidthM + from.AsideM) / slope;
            beside.Add((Math.Max(from.AlongM, Math.Min(oneM, otherM)), Math.Min(to.AlongM, Math.Max(oneM, otherM))));
        }

        double sharedM = 0, reachedM = 0;
        foreach (var (fromM, toM) in beside.Where(stretch => stretch.FromM < stretch.ToM).Order())
        {
            sharedM += Math.Max(0, Math.Min(toM, lengthM) - Math.Max(fromM, reachedM));
            reachedM = Math.Max(reachedM, toM);
        }
        return lengthM - sharedM;

        (double AlongM, double AsideM) Local(PlanPoint point) => (
            (point.XM - segment.From.XM) * x + (point.YM - segment.From.YM) * y,
            (point.YM - segment.From.YM) * x - (point.XM - segment.From.XM) * y);
    }
}
