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

    /// <summary>Null for null, so that a move which cannot be made stays one.</summary>
    public Draft? With(int field, FieldCut? cut) => cut is null ? null : this with
    {
        Cuts = [.. Cuts[..field], cut, .. Cuts[(field + 1)..]],
        ShiftOf = cut.Plots.Length == Cuts[field].Plots.Length ? ShiftOf : [],
    };

    /// <summary>With each plot of a field replaced by some parts, which keep its shift.</summary>
    public Draft WithParts(int field, Plot[][] parts) => With(field, Cuts[field] with { Plots = [.. parts.SelectMany(own => own)] })! with
    {
        ShiftOf = [.. ShiftOf.SelectMany((shift, subunit) => Enumerable.Repeat(shift, parts.ElementAtOrDefault(subunit - FirstOf(field))?.Length ?? 1))],
    };

    /// <summary>The index of a field's first subunit.</summary>
    public int FirstOf(int field) => Cuts.Take(field).Sum(cut => cut.Plots.Length);
}

/// <summary>A draft with what the sizer makes of it when its subunits are only sketched.</summary>
/// <param name="Multipliers">What a metre of head is worth at each valve.</param>
/// <param name="Surcharge">See <see cref="Surcharges"/>.</param>
internal sealed record Trial(Draft Draft, Schedule Schedule, Multipliers Multipliers, double SizedCost, double Surcharge)
{
    public double Cost => SizedCost + Surcharge;

    /// <summary>Without its blocks.</summary>
    public FarmLayout Layout => Schedule.Layout.Layout;
}

/// <summary>Changes a draft a little; null if the change cannot be made.</summary>
internal delegate Draft? DraftMove(Trial trial);
