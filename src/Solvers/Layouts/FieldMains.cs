using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// The mains of one field with nothing around it: straight from the source to its ground, and from part to part.
/// </summary>
/// <param name="source">In the rows' frame, as the ground is.</param>
internal sealed class FieldMains(SupplyGround ground, PlanPoint source)
{
    // The hub, and then the two ends of each bridge between parts.
    private readonly PlanPoint[] _entries =
        [ground.Hub(source), .. ground.Bridges().SelectMany(bridge => new[] { bridge.From, bridge.To })];

    /// <summary>Null if some valve cannot be reached.</summary>
    public Mains? To(IReadOnlyList<Valve> valves, Routing routing)
    {
        var trenches = FieldTrenches.Within(ground.Fence, _entries, valves, routing);
        var ends = new PlanPoint[valves.Count + 1];
        ends[0] = _entries[0];
        for (int valve = 0; valve < valves.Count; valve++)
        {
            var at = ends[valve + 1] = valves[valve].At;
            if (!ground.Fence.Holds(at))
                trenches.Add(new(new(at, ground.Nearest(at)), SiteWays.OffTheField));
        }
        for (int bridge = 1; bridge < _entries.Length; bridge += 2)
            trenches.Add(new(new(_entries[bridge], _entries[bridge + 1]), SiteWays.OffTheField));
        var graph = TrenchGraph.Of(ground.Fence.Edges, trenches, [], ends);
        return SupplyTree.Grow(graph, source, _entries[0], valves, routing);
    }
}
