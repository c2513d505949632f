using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// The mains of one field with nothing around it: straight from the source to its ground, and from part to part.
/// </summary>
/// <param name="source">In the rows' frame, as the ground is.</param>
internal sealed class FieldMains(SupplyGround ground, PlanPoint source)
{
    private readonly PlanPoint _hub = ground.Hub(source);
    private readonly PlanSegment[] _bridges = ground.Bridges();

    /// <summary>Null if some valve cannot be reached.</summary>
    public Mains? To(IReadOnlyList<Valve> valves, Routing routing)
    {
        var stubs = valves.Where(valve => !ground.Fence.Holds(valve.At))
            .Select(valve => new PlanSegment(valve.At, ground.Nearest(valve.At)));
        var trenches = _bridges.Concat(stubs).Select(line => new Trench(line, SiteWays.OffTheField)).Concat(FieldTrenches.Within(
            ground.Fence, [_hub, .. _bridges.SelectMany(bridge => new[] { bridge.From, bridge.To })], valves, routing));
        var graph = new TrenchGraph(ground.Fence.Edges, trenches, [], [_hub, .. valves.Select(valve => valve.At)]);
        return SupplyTree.Grow(graph, source, _hub, valves, routing);
    }
}
