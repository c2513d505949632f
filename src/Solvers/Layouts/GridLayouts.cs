using System.Collections.Concurrent;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// The paper's layouts: a rectangle in equal subunits, fed from a corner. Its layouts are built afresh at each reading, since a large farm's would
/// not fit in memory together.
/// </summary>
internal static class GridLayouts
{
    // With no least length, grids go on down to a valve for four emitters. If that makes more than a few, arms shorter than
    // these are left out, but for the first few counts, which a small plot needs.
    private const double ShortLateralM = 10, ShortManifoldM = 5;
    private const int FewGrids = 300, FirstCounts = 6;

    /// <summary>None unless the field is a rectangle that leaves them room, and the planner has settled nothing that they break.</summary>
    /// <param name="field">With its emitter chosen.</param>
    public static IReadOnlyList<FarmLayout> For(DesignProblem problem, FieldProblem field, Planting planting)
    {
        // A grid's main runs on the very boundary.
        var keepOut = problem.Case.Site.KeepOut;
        if (problem.Case.Layout is not { Subunits: [], Mains: [], Feed: ManifoldFeed.Any, Valves: ValvePlaces.Any }
            || keepOut.Count > 0 && FieldShapes.Union(keepOut).IsWithinDistance(field.Land.Boundary.ToShape(), SiteWays.ClearanceM))
            return [];
        var grids = field.Land is RectangleField sides ? Of(field.Alone, sides, grid => UphillPlacements.AddTo(grid, field.Alone))
            : planting.Frames is [var frame, ..] ? RectangleOutline.Layouts(planting.Farm, planting.Outline, frame) : [];
        bool needsOwnTrunk = SiteMains.HasOwnHeadWorks(problem)
            || (field.Land is RectangleField ? problem.Source.Location != default : keepOut.Count > 0);
        var fed = needsOwnTrunk && grids.Count > 0 ? WithOwnTrunks(problem, field, grids) : grids;
        return new LazyList<FarmLayout>(fed.Count, index => GravityHeadWorks.Place(problem, [field], fed[index]));
    }

    /// <summary>The grids whose laterals and manifolds are within the case's limits.</summary>
    public static IReadOnlyList<FarmLayout> Of(FarmCase farm, RectangleField land, Func<FarmLayout, FarmLayout> finish)
    {
        var tiling = new RectangleTiling(farm, land);
        int[] submainCounts = [.. tiling.SubmainCounts()], rowCounts = [.. tiling.RowCounts()];
        if ((long)submainCounts.Length * rowCounts.Length > FewGrids)
        {
            submainCounts = Likely(submainCounts, farm.Limits.LateralLength, land.LengthM / (4 * ShortLateralM));
            rowCounts = Likely(rowCounts, farm.Limits.ManifoldLength, land.WidthM / (2 * ShortManifoldM));
        }
        SubunitGrid[] grids = [.. submainCounts.SelectMany(submains => rowCounts.Select(rows => tiling.Grid(submains, rows)))];
        return new LazyList<FarmLayout>(grids.Length, index => finish(tiling.Layout(grids[index], centred: true)));

        static int[] Likely(int[] counts, LengthRange arm, double most) =>
            arm.MinM > 0 ? counts : [.. counts.Where((count, i) => i < FirstCounts || count <= most)];
    }

    // Where the water may not come straight from the grid's corner.
    private static LazyList<FarmLayout> WithOwnTrunks(DesignProblem problem, FieldProblem field, IReadOnlyList<FarmLayout> grids)
    {
        var first = grids[0];
        var site = new SiteMains(problem, first.Frame, [(field, first.Frame)]);
        var trunks = new ConcurrentDictionary<PlanPoint, Mains>();
        // Nothing is kept out of the rectangle, so a trunk that reaches one grid reaches all.
        bool reached = site.WhyUnreachable([[Valve.Bare(first.Routes[0].Path[^1])]]) is null;
        return new(reached ? grids.Count : 0, index => WithOwnTrunk(grids[index]));

        FarmLayout WithOwnTrunk(FarmLayout grid)
        {
            var trunk = trunks.GetOrAdd(grid.Routes[0].Path[^1], end => site.To([[Valve.Bare(end)]])!.Over(grid.Ground)).Routes;
            var mains = trunk is [var before, var after] ? Mains.Of(grid).WithHeadWorks(before.Path, after.Path)
                : Mains.Of(grid).WithTrunk(trunk[0].Path);
            return mains.Feed(grid with { Source = trunk[0].Path[0] });
        }
    }
}
