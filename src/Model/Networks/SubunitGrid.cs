namespace DripOpt.Model.Networks;

/// <summary>
/// A rectangle in <paramref name="Rows"/> of subunits. In the paper's grid each submain has one on either side in every row, and
/// they differ by at most one emitter or lateral. Any other layout is described by the least such grid that has room for it.
/// </summary>
/// <param name="EmittersPerLateral">In the largest subunit, both arms together.</param>
/// <param name="LateralsPerManifold">In the largest subunit, both arms together.</param>
public sealed record SubunitGrid(int Submains, int Rows, int EmittersPerLateral, int LateralsPerManifold)
{
    public int Subunits => Count ?? 2 * Submains * Rows;

    /// <summary>The subunits of a layout that is not the paper's grid; null for one that is.</summary>
    internal int? Count { get; init; }

    internal static SubunitGrid Around(IReadOnlyList<Block> blocks)
    {
        var laterals = blocks.SelectMany(block => block.Placements[0].Laterals).ToList();
        int columns = laterals.CountBy(run => run.YM).Max(row => row.Value);
        return new((columns + 1) / 2, (blocks.Count + columns - 1) / columns, laterals.Max(run => run.Emitters),
            blocks.Max(block => block.Placements[0].Laterals.Count))
        { Count = blocks.Count };
    }
}
