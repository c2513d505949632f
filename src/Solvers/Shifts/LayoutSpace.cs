using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Shifts;

/// <summary>A grid of subunits, watered whole rows at a time.</summary>
internal sealed record ShiftLayout(SubunitGrid Grid, int Shifts)
{
    /// <summary>The rows of subunits that are open together.</summary>
    public int Sets => Grid.Rows / Shifts;

    /// <summary>Every subunit counts as the largest.</summary>
    public double OpenEmitters => 2.0 * Grid.Submains * Sets * Grid.EmittersPerLateral * Grid.LateralsPerManifold;
}

/// <summary>The integer layouts of a rectangle that its length limits, its rules and any forced shift count allow.</summary>
internal sealed class LayoutSpace
{
    private readonly int? _forcedShifts;

    public LayoutSpace(FarmCase farm, RectangleField land)
    {
        _forcedShifts = farm.Operation.Shifts;
        Tiling = new(farm, land);
        Exact = ShiftRules.ArePublished(farm);
        SubmainCounts = [.. Tiling.SubmainCounts().Where(submains => !Exact || Tiling.EmitterColumns % (2 * submains) == 0)];
        RowCounts = [.. Tiling.RowCounts().Where(rows => !Exact || Tiling.LateralRows % rows == 0)];
    }

    public RectangleTiling Tiling { get; }

    /// <summary>Whether all subunits must be alike.</summary>
    public bool Exact { get; }

    public int[] SubmainCounts { get; }
    public int[] RowCounts { get; }

    public long Emitters => (long)Tiling.EmitterColumns * Tiling.LateralRows;

    public long Count => SubmainCounts.Length * RowCounts.Sum(rows => (long)ShiftCounts(rows).Count);

    /// <summary>The emitters along the field's length, were every subunit the largest.</summary>
    public int Columns(int submains) => 2 * submains * Tiling.Grid(submains, 1).EmittersPerLateral;

    public IEnumerable<ShiftLayout> Layouts() => Layouts(SubmainCounts);

    public IEnumerable<ShiftLayout> Layouts(int[] submainCounts)
    {
        foreach (int rows in RowCounts)
        {
            foreach (int shifts in ShiftCounts(rows))
            {
                foreach (int submains in submainCounts)
                    yield return new(Tiling.Grid(submains, rows), shifts);
            }
        }
    }

    public List<int> ShiftCounts(int rows)
    {
        if (_forcedShifts is { } forced)
            return rows % forced == 0 ? [forced] : [];
        List<int> divisors = [];
        for (int shifts = 1; shifts * shifts <= rows; shifts++)
        {
            if (rows % shifts == 0)
                divisors.InsertRange(divisors.Count / 2, shifts * shifts == rows ? [shifts] : [shifts, rows / shifts]);
        }
        return divisors;
    }
}
