using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Layouts;

/// <summary>A valve that the mains must reach.</summary>
/// <param name="Beside">The line that runs through it beside its manifold.</param>
/// <param name="FlowMlph">A whole number, so that branches with equal flows compare as equal.</param>
internal readonly record struct Valve(PlanPoint At, PlanSegment Beside, long FlowMlph)
{
    /// <summary>A place that a pipe must reach, with no manifold.</summary>
    public static Valve Bare(PlanPoint at) => new(at, new(at, at), 0);

    public Valve Moved(Func<PlanPoint, PlanPoint> move) => new(move(At), Beside.Moved(move), FlowMlph);
}

/// <summary>A tree of mains and submains. Its first route is the trunk, which alone leaves the source.</summary>
/// <param name="RouteTo">For each valve, the route at whose end it stands.</param>
internal sealed record Mains(IReadOnlyList<Route> Routes, IReadOnlyList<int> RouteTo, int HeadWorksRoute = -1)
{
    public static Mains Of(FarmLayout layout) =>
        new(layout.Routes, [.. layout.Blocks.Select(block => block.Route)], layout.HeadWorksRoute);

    /// <summary>These mains, with the head works between a new first route and what is then left of the trunk.</summary>
    public Mains WithHeadWorks(IReadOnlyList<PlanPoint> before, IReadOnlyList<PlanPoint> after) => new(
        [
            new(-1, PipeKind.Main, before, Branches: false),
            Routes[0] with { Parent = 0, Path = after },
            .. Routes.Skip(1).Select(route => route with { Parent = route.Parent + 1 }),
        ],
        [.. RouteTo.Select(route => route + 1)], HeadWorksRoute: 0);

    public Mains WithTrunk(IReadOnlyList<PlanPoint> path) =>
        this with { Routes = [Routes[0] with { Path = path }, .. Routes.Skip(1)] };

    /// <summary>With a point at each summit and hollow.</summary>
    public Mains Over(Terrain ground) =>
        this with { Routes = [.. Routes.Select(route => route with { Path = GroundProfile.Follow(route.Path, ground) })] };

    /// <summary>A layout whose blocks are in the order of the valves, fed by these mains.</summary>
    public FarmLayout Feed(FarmLayout layout) => layout with
    {
        Routes = Routes,
        HeadWorksRoute = HeadWorksRoute,
        Blocks = [.. layout.Blocks.Select((block, i) => block with { Route = RouteTo[i] })],
    };
}
