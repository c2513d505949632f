using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Messages;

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
    /// <inheritdoc cref="FarmLayout.UnusedDrawnM"/>
    public double UnusedDrawnM { get; init; }

    /// <summary>One for each drawn main of which some is left out.</summary>
    public IReadOnlyList<Message> Warnings { get; init; } = [];

    public static Mains Of(FarmLayout layout) => new(layout.Routes, [.. layout.Blocks.Select(block => block.Route)], layout.HeadWorksRoute)
    {
        UnusedDrawnM = layout.UnusedDrawnM,
        Warnings = [.. layout.Warnings.OfType<DrawnMainUnused>()],
    };

    /// <summary>These mains, fed from head works that stand at the end of a chain of routes from the source.</summary>
    public Mains Behind(IReadOnlyList<Route> chain) => this with
    {
        Routes = [.. chain, .. Routes.Select(route => route with { Parent = route.Parent + chain.Count })],
        RouteTo = [.. RouteTo.Select(route => route + chain.Count)],
        HeadWorksRoute = chain.Count - 1,
    };

    /// <summary>These mains, with the head works between the two parts of one route. No valve or fork may come before it.</summary>
    public Mains WithHeadWorks(IReadOnlyList<PlanPoint> before, IReadOnlyList<PlanPoint> after, int split = 0) => (this with
    {
        Routes = [.. Routes.Skip(split)
            .Select((route, i) => route with { Parent = route.Parent - split, Path = i == 0 ? after : route.Path })],
        RouteTo = [.. RouteTo.Select(route => route - split)],
    }).Behind([.. Routes.Take(split), Routes[split] with { Kind = PipeKind.Main, Path = before }]);

    public Mains WithTrunk(IReadOnlyList<PlanPoint> path) =>
        this with { Routes = [Routes[0] with { Path = path }, .. Routes.Skip(1)] };

    /// <summary>With a point at each summit and hollow.</summary>
    public Mains Over(Terrain ground, double stepM = GroundProfile.FineStepM) => ground is PlaneTerrain ? this
        : this with { Routes = [.. Routes.Select(route => route with { Path = GroundProfile.Follow(route.Path, ground, stepM) })] };

    /// <summary>A layout whose blocks are in the order of the valves, fed by these mains.</summary>
    public FarmLayout Feed(FarmLayout layout) => layout with
    {
        Routes = Routes,
        HeadWorksRoute = HeadWorksRoute,
        UnusedDrawnM = UnusedDrawnM,
        Warnings = [.. layout.Warnings.Where(warning => warning is not DrawnMainUnused), .. Warnings],
        Blocks = [.. layout.Blocks.Select((block, i) => block with { Route = RouteTo[i] })],
    };
}
