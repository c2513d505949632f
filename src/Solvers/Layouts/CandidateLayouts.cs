using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Layouts;

/// <summary>The layouts that catalogue sizing chooses among.</summary>
internal static class CandidateLayouts
{
    /// <summary>A rectangle's layouts are built afresh at each reading, since a large farm's would not fit in memory together.</summary>
    public static IReadOnlyList<FarmLayout> For(FarmCase farm, CancellationToken stop)
    {
        if (farm.Field is not RectangleField land || stop.IsCancellationRequested)
            return [];
        var tiling = new RectangleTiling(farm, land);
        int[] rowCounts = [.. tiling.RowCounts()];
        SubunitGrid[] grids = [.. tiling.SubmainCounts().SelectMany(submains => rowCounts.Select(rows => tiling.Grid(submains, rows)))];
        return new LazyList<FarmLayout>(grids.Length, index => UphillPlacements.AddTo(tiling.Layout(grids[index]), farm));
    }
}
