namespace DripOpt.Model.Networks;

/// <summary>A rectangle cut into 2·Submains by Rows subunits, which differ by at most one emitter or lateral.</summary>
/// <param name="EmittersPerLateral">In the largest subunit, both arms together.</param>
/// <param name="LateralsPerManifold">In the largest subunit, both arms together.</param>
public sealed record SubunitGrid(int Submains, int Rows, int EmittersPerLateral, int LateralsPerManifold)
{
    public int Subunits => 2 * Submains * Rows;
}
