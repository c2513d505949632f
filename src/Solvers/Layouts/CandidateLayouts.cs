using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Layouts;

/// <summary>The layouts that catalogue sizing chooses among.</summary>
internal static class CandidateLayouts
{
    /// <summary>
    /// A rectangle's layouts are built afresh at each reading, since a large farm's would not fit in memory together.
    /// When stopped, an outline's are those made so far.
    /// </summary>
    public static IReadOnlyList<FarmLayout> For(FarmCase farm, CancellationToken stop) => farm.Field is RectangleField land
        ? Grids(farm, land, layout => UphillPlacements.AddTo(layout, farm))
        : OutlineLayouts.For(farm, (OutlineField)farm.Field, stop);

    /// <summary>Every grid whose laterals and manifolds are within the case's limits.</summary>
    public static IReadOnlyList<FarmLayout> Grids(FarmCase farm, RectangleField land, Func<FarmLayout, FarmLayout> finish)
    {
        var tiling = new RectangleTiling(farm, land);
        int[] rowCounts = [.. tiling.RowCounts()];
        SubunitGrid[] grids = [.. tiling.SubmainCounts()
            .SelectMany(submains => rowCounts.Select(rows => tiling.Grid(submains, rows)))];
        return new LazyList<FarmLayout>(grids.Length, index => finish(tiling.Layout(grids[index], centred: true)));
    }
}
