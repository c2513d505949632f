using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Drafts;

/// <summary>A whole farm before sizing: each field's cut, how the mains choose their way, and how it is run.</summary>
/// <param name="ShiftOf">By subunit, with those of a field together. Empty, they are dealt afresh.</param>
/// <param name="Levels">By field.</param>
internal sealed record Draft(FieldCut[] Cuts, Routing Routing, int Shifts, int[] ShiftOf, FlowLevel[] Levels)
{
    public int Subunits => Cuts.Sum(cut => cut.Plots.Length);

    /// <summary>
    /// A new plot takes the shift of the one that had its middle row. Null for null, so that a move which fails stays one.
    /// </summary>
    public Draft? With(int field, FieldCut? cut)
    {
        if (cut is null)
            return null;
        var (before, first) = (Cuts[field].Plots, FirstOf(field));
        int[] shiftOf = cut.Plots.Length == before.Length ? ShiftOf
            : [.. ShiftOf[..first], .. cut.Plots.Select(plot => ShiftOf[first + Holder(plot)]), .. ShiftOf[(first + before.Length)..]];
        int shifts = shiftOf == ShiftOf ? Shifts : shiftOf.Distinct().Count();
        return this with { Cuts = [.. Cuts[..field], cut, .. Cuts[(field + 1)..]], ShiftOf = shiftOf, Shifts = shifts };

        int Holder(Plot plot)
        {
            var (row, spacingM) = (plot.Plan.Rows[plot.Plan.Rows.Length / 2], cut.Field.Crop.EmitterSpacingM);
            double xM = (row.FirstXM + row.LastXM(spacingM)) / 2;
            return Math.Max(0, Array.FindIndex(before, old => old.Plan.LowYM <= row.YM && row.YM <= old.Plan.HighYM && Array.Exists(
                old.Plan.Rows, own => own.YM == row.YM && own.FirstXM - spacingM < xM && xM < own.LastXM(spacingM) + spacingM)));
        }
    }

    /// <summary>The index of a field's first subunit.</summary>
    public int FirstOf(int field) => Cuts.Take(field).Sum(cut => cut.Plots.Length);
}

/// <summary>A draft with what the sizer makes of it when its subunits are only sketched.</summary>
/// <param name="Multipliers">What a metre of head is worth at each valve.</param>
/// <param name="Surcharge">See <see cref="Surcharges"/>.</param>
internal sealed record Trial(Draft Draft, Schedule Schedule, Multipliers Multipliers, double SizedCost, double Surcharge)
{
    // The velocity in the main that leads to a valve.
    private const double MainMPerS = 1.5;

    public double Cost => SizedCost + Surcharge;

    /// <summary>Without its blocks.</summary>
    public FarmLayout Layout => Schedule.Layout.Layout;

    /// <summary>Roughly what a metre of main costs at a subunit's valve, with its trench.</summary>
    public double MainPerM(int subunit)
    {
        var (pipes, least) = (Schedule.Layout.Space.Mains.Choices, double.PositiveInfinity);
        double boreMm = Math.Min(pipes[^1].BoreMm, Friction.DiameterMm(Schedule.Loads.OutletFlowsM3h[subunit], MainMPerS));
        foreach (var pipe in pipes)
            least = pipe.BoreMm >= boreMm ? Math.Min(least, pipe.PerM) : least;
        return least + (Schedule.Layout.Problem.Case.Installation.TrenchPerM ?? 0);
    }
}

/// <summary>Changes a draft a little; null if the change cannot be made.</summary>
internal delegate Draft? DraftMove(Trial trial);
