using System.Collections.Concurrent;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// One of the paper's layouts. It is built afresh when it is wanted, since a large farm's would not fit in memory together.
/// </summary>
internal sealed record Grid(int Subunits, Func<FarmLayout> Build)
{
    public Grid Then(Func<FarmLayout, FarmLayout> change) => this with { Build = () => change(Build()) };
}

/// <summary>The paper's layouts: a rectangle in equal subunits, fed from a corner.</summary>
internal static class GridLayouts
{
    // With no least length, grids go on down to a valve for four emitters. If that makes more than a few, arms shorter than
    // these are left out, but for the first few counts, which a small plot needs.
    private const double ShortLateralM = 10, ShortManifoldM = 5;
    private const int FewGrids = 300, FirstCounts = 6;

    /// <summary>None unless the field is a rectangle that leaves them room, and the planner has settled nothing that they break.</summary>
    public static Grid[] For(DesignProblem problem, Planting planting)
    {
        var field = planting.Field;

        // A grid's main runs on the very boundary.
        var keepOut = problem.Case.Site.KeepOut;
        if (problem.Case.Layout is not { Subunits: [], Mains: [], Feed: ManifoldFeed.Any, Valves: ValvePlaces.Any }
            || keepOut.Count > 0 && FieldShapes.Union(keepOut).IsWithinDistance(field.Land.Boundary.ToShape(), SiteWays.ClearanceM))
            return [];
        var grids = field.Land is RectangleField sides ? Of(field.Alone, sides, grid => UphillPlacements.AddTo(grid, field.Alone))
            : planting.Frames is [var frame, ..] ? RectangleOutline.Layouts(planting.Farm, planting.Outline, frame) : [];
        bool needsOwnTrunk = SiteMains.HasOwnHeadWorks(problem)
            || (field.Land is RectangleField ? problem.Source.Location != default : keepOut.Count > 0);
        var fed = needsOwnTrunk && grids.Length > 0 ? WithOwnTrunks(problem, field, grids) : grids;
        return Array.ConvertAll(fed, grid => grid.Then(layout => GravityHeadWorks.Place(problem, [field], layout)));
    }

    /// <summary>The grids whose laterals and manifolds are within the case's limits.</summary>
    public static Grid[] Of(FarmCase farm, RectangleField land, Func<FarmLayout, FarmLayout> finish)
    {
        var tiling = new RectangleTiling(farm, land);
        int[] submainCounts = [.. tiling.SubmainCounts()], rowCounts = [.. tiling.RowCounts()];
        if ((long)submainCounts.Length * rowCounts.Length > FewGrids)
        {
            submainCounts = Likely(submainCounts, farm.Limits.LateralLength, land.LengthM / (4 * ShortLateralM));
            rowCounts = Likely(rowCounts, farm.Limits.ManifoldLength, land.WidthM / (2 * ShortManifoldM));
        }
        return [.. submainCounts.SelectMany(submains => rowCounts.Select(rows => tiling.Grid(submains, rows)))
            .Select(grid => new Grid(grid.Subunits, () => finish(tiling.Layout(grid, centred: true))))];

        static int[] Likely(int[] counts, LengthRange arm, double most) =>
            arm.MinM > 0 ? counts : [.. counts.Where((count, i) => i < FirstCounts || count <= most)];
    }

    // Where the water may not come straight from the grid's corner.
    private static Grid[] WithOwnTrunks(DesignProblem problem, FieldProblem field, Grid[] grids)
    {
        var first = grids[0].Build();
        var site = new SiteMains(problem, first.Frame, [(field, first.Frame)]);
        var trunks = new ConcurrentDictionary<PlanPoint, Mains>();
        // Nothing is kept out of the rectangle, so a trunk that reaches one grid reaches all.
        bool reached = site.WhyUnreachable([[Valve.Bare(first.Routes[0].Path[^1])]]) is null;
        return reached ? Array.ConvertAll(grids, grid => grid.Then(WithOwnTrunk)) : [];

        FarmLayout WithOwnTrunk(FarmLayout grid)
        {
            var trunk = trunks.GetOrAdd(grid.Routes[0].Path[^1], end => site.To([[Valve.Bare(end)]])!.Over(grid.Ground)).Routes;
            var mains = trunk is [var before, var after] ? Mains.Of(grid).WithHeadWorks(before.Path, after.Path)
                : Mains.Of(grid).WithTrunk(trunk[0].Path);
            return mains.Feed(grid with { Source = trunk[0].Path[0] });
        }
    }
}
