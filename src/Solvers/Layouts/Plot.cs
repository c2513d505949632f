using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Layouts;

/// <summary>Where a valve stands: at its manifold, or at the edge or lane that lies one way from it.</summary>
internal enum ValveSide
{
    OnManifold,
    RowStart,
    RowEnd,
    Below,
    Above,
}

/// <summary>
/// The choices that make one subunit's layout. Its manifold runs along x = <paramref name="LineXM"/> + <paramref name="Lean"/>·y,
/// and along the ends of any rows which that line misses.
/// </summary>
/// <param name="Rows">Its piece of each crop row, by rising y. Their taps mean nothing.</param>
/// <param name="InletYM">The manifold is fed between the rows on either side of this, or at its end if this is beyond them.</param>
internal sealed record PlotPlan(Lateral[] Rows, double LineXM, double Lean, double InletYM)
{
    public ValveSide Side { get; init; }

    /// <summary>Whether the planner drew its borders.</summary>
    public bool IsDrawn { get; init; }

    /// <summary>Whether the planner drew its manifold.</summary>
    public bool HasDrawnLine { get; init; }

    /// <summary>Where the planner put its valve.</summary>
    public PlanPoint? DrawnValve { get; init; }

    public double LowYM => Rows[0].YM;
    public double HighYM => Rows[^1].YM;

    /// <summary>Fed at its middle, on the straight line through its rows' taps.</summary>
    public static PlotPlan Through(Lateral[] rows)
    {
        double lean = rows.Length == 1 ? 0 : (rows[^1].TapXM - rows[0].TapXM) / (rows[^1].YM - rows[0].YM);
        return new PlotPlan(rows, rows[0].TapXM - lean * rows[0].YM, lean, 0).FedAtMiddle();
    }

    public double LineAt(double yM) => LineXM + Lean * yM;

    public PlotPlan FedAtMiddle() => this with { InletYM = Rows[Rows.Length / 2].YM };

    public PlotPlan OnLineOf(PlotPlan other) => this with { LineXM = other.LineXM, Lean = other.Lean };

    public bool SharesLine(PlotPlan other) => Math.Abs(LineAt(LowYM) - other.LineAt(LowYM)) + Math.Abs(Lean - other.Lean) < 1e-6;
}

/// <summary>A subunit's plan with its pipes laid out, in its field's frame.</summary>
/// <param name="Block">Its route means nothing yet.</param>
/// <param name="HeadlandShare">The share of its rows that are tapped at the very end of the row.</param>
/// <param name="Bends">The elbows in its manifold. An oblique one counts as two more.</param>
internal sealed record Plot(PlotPlan Plan, Block Block, Valve Valve, double HeadlandShare, int Bends)
{
    public int Emitters => Block.Emitters;
    public PlanPoint Inlet => Block.Placements[0].Inlet;
}
