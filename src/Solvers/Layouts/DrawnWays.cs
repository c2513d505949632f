using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Messages;

namespace DripOpt.Solvers.Layouts;

/// <summary>A node of a trench graph that a drawn main passes, and the node before it.</summary>
/// <param name="IsCorner">Whether the main bends or ends there, rather than only crossing a trench.</param>
internal readonly record struct DrawnStop(int Node, int Parent, DrawnMain Main, bool IsCorner);

/// <summary>The planner's mains as the router needs them, in the frame of its routes. Any number of threads may use it.</summary>
internal sealed class DrawnWays
{
    // A valve this near to a drawn main stands on it, and needs no stub of pipe. The check allows a main to be that far off.
    private const double OnMainM = 0.3;

    private readonly RowFrame _frame;
    private readonly MapAnchor? _anchor;

    // Those beyond the head works.
    private readonly DrawnLeg[] _legs;

    public DrawnWays(FarmCase farm, RowFrame frame)
    {
        var tree = DrawnTree.Of(farm);
        (_frame, _anchor) = (frame, (farm.Field as OutlineField)?.Anchor);
        DrawnLeg[] all = [.. tree.Legs.Select(leg => leg with { Line = leg.Line.Moved(frame.FromField) })];

        // Nothing forks before the head works, so the legs that lead there come first.
        int before = tree.HeadWorksLeg + 1;
        _legs = [.. all.Skip(before).Select(leg => leg with { Parent = leg.Parent - before })];
        Lines = Array.ConvertAll(_legs, leg => leg.Line);
        Ends = [.. Enumerable.Range(0, _legs.Length).Except(_legs.Select(leg => leg.Parent)).Select(leg => Lines[leg].To)];
        foreach (var (_, line, main) in all.Take(before))
        {
            if (Trunk is [.., var last] && last.Existing == main.Existing)
                Trunk[^1] = last with { Path = [.. last.Path, line.To] };
            else
                Trunk.Add(new(Trunk.Count - 1, PipeKind.Main, [line.From, line.To], Branches: false) { Existing = main.Existing });
        }
    }

    /// <summary>From the source to the head works; empty if that stretch is not drawn.</summary>
    public List<Route> Trunk { get; } = [];

    /// <summary>The legs beyond the head works.</summary>
    public PlanSegment[] Lines { get; }

    /// <summary>Where those stop, with nothing drawn beyond.</summary>
    public PlanPoint[] Ends { get; }

    /// <summary>The mains as a tree of a graph's nodes, each after its parent.</summary>
    /// <param name="graph">One that was made with <see cref="Lines"/> as its settled lines.</param>
    public List<DrawnStop> Through(TrenchGraph graph, int hub, int[] valves)
    {
        var (stops, taken, ends) = (new List<DrawnStop>(), new HashSet<int> { hub }, new int[_legs.Length]);
        var beside = valves.Distinct().Where(valve => valve != hub).ToLookup(valve => LegAt(graph.Points[valve]));
        foreach (var (index, (parent, line, main)) in _legs.Index())
        {
            int last = parent < 0 ? hub : ends[parent];
            var nodes = graph.Settled[index].Where(node => node != graph.Settled[index][0]);

            // A valve at the leg's end takes that end's place.
            int[] along = [.. nodes.Union(beside[index]).Where(node => node != last).OrderBy(node =>
                line.From.DistanceM(line.Nearest(graph.Points[node]))
                + (beside[index].Contains(node) && graph.Points[node].DistanceM(line.To) <= OnMainM ? 2 * OnMainM : 0))];
            foreach (int node in along)
            {
                // Mains that cross or share a trench do not share their water.
                stops.Add(new(taken.Add(node) ? node : graph.Twin(node), last, main, IsCorner: node == along[^1]));
                last = stops[^1].Node;
            }
            ends[index] = last;
        }
        return stops;
    }

    /// <summary>Mains with a note of what they leave out.</summary>
    /// <param name="unused">The stretches that feed nothing, each after any that leads to it.</param>
    public Mains Without(Mains mains, IReadOnlyList<(DrawnMain Main, PlanSegment Line)> unused) => unused.Count == 0 ? mains : mains with
    {
        UnusedDrawnM = unused.Where(stretch => stretch.Main.Existing is null).Sum(stretch => stretch.Line.LengthM),
        Warnings =
        [
            .. from main in unused.GroupBy(stretch => stretch.Main, stretch => stretch.Line)
               let lengthM = main.Sum(line => line.LengthM)
               where lengthM > DrawnTree.SlipM
               select (Message)new DrawnMainUnused(main.Key.Name, lengthM, new(_anchor, _frame.ToField(main.First().From)),
                   main.Key.Existing is not null),
        ],
    };

    // The leg that a point stands on, or -1.
    private int LegAt(PlanPoint point)
    {
        var (nearest, leastM2) = (-1, OnMainM * OnMainM);
        for (int leg = 0; leg < Lines.Length; leg++)
        {
            if (Lines[leg].Nearest(point).SquareDistanceM2(point) is var squareM2 && squareM2 < leastM2 - 1e-9)
                (nearest, leastM2) = (leg, squareM2);
        }
        return nearest;
    }
}
