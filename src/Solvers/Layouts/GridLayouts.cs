using System.Collections.Concurrent;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// A rectangle in equal subunits, fed from a corner. Its layouts are built afresh at each reading, since a large farm's would
/// not fit in memory together.
/// </summary>
internal sealed class GridLayouts : ILayoutSource
{
    // With no least length, grids go on down to a valve for four emitters. If that makes more than a few, arms shorter than
    // these are left out, but for the first few counts, which a small plot needs.
    private const double ShortLateralM = 10, ShortManifoldM = 5;
    private const int FewGrids = 300, FirstCounts = 6;

    private readonly DesignProblem _problem;
    private readonly FieldProblem _field;
    private readonly IReadOnlyList<FarmLayout> _grids;

    /// <param name="planting">Null for a field that is given by its sides.</param>
    public GridLayouts(DesignProblem problem, FieldProblem field, Planting? planting)
    {
        (_problem, _field) = (problem, field);
        var keepOut = problem.Case.Site.KeepOut;
        // A grid's main runs on the very boundary.
        IsHemmedIn = keepOut.Count > 0
            && FieldShapes.Union(keepOut).IsWithinDistance(field.Land.Boundary.ToShape(), SiteWays.ClearanceM);
        NeedsOwnTrunk = SiteMains.HasOwnHeadWorks(problem)
            || (planting is null ? problem.Source.Location != default : keepOut.Count > 0);
        _grids = IsHemmedIn ? []
            : planting is null ? Of(field.Alone, (RectangleField)field.Land, grid => UphillPlacements.AddTo(grid, field.Alone))
            : planting.Frames is [var frame, ..] ? RectangleOutline.Layouts(planting.Farm, planting.Outline, frame) : [];
    }

    /// <summary>Whether a keep-out leaves no room for a grid.</summary>
    public bool IsHemmedIn { get; }

    /// <summary>Whether the water may not come straight from the grid's corner.</summary>
    public bool NeedsOwnTrunk { get; }

    public int Count => _grids.Count;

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

    public Proposals Propose(CancellationToken stop)
    {
        if (!NeedsOwnTrunk || Count == 0)
            return new(_grids, IsExhaustive: false);
        var first = _grids[0];
        var site = new SiteMains(_problem, first.Frame, [(_field, first.Frame)]);
        var trunks = new ConcurrentDictionary<PlanPoint, Mains>();
        // Nothing is kept out of the rectangle, so a trunk that reaches one grid reaches all.
        return site.WhyUnreachable([[Valve.Bare(first.Routes[0].Path[^1])]]) is { } why
            ? new([], IsExhaustive: false) { WhyNone = why }
            : new(new LazyList<FarmLayout>(Count, index => WithOwnTrunk(_grids[index])), IsExhaustive: false);

        FarmLayout WithOwnTrunk(FarmLayout grid)
        {
            var trunk = trunks.GetOrAdd(grid.Routes[0].Path[^1], end => site.To([[Valve.Bare(end)]])!.Over(grid.Ground)).Routes;
            var mains = trunk is [var before, var after] ? Mains.Of(grid).WithHeadWorks(before.Path, after.Path)
                : Mains.Of(grid).WithTrunk(trunk[0].Path);
            return mains.Feed(grid with { Source = trunk[0].Path[0] });
        }
    }
}
