using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using static DripOpt.Model.Messages.Quantity;
using static DripOpt.Solvers.Messages.ConflictWords;

namespace DripOpt.Solvers.Messages;

internal sealed record SizingLayouts : Message
{
    public override Sentence Sentence => $"Sizing layouts";
}

/// <summary>What continuous sizing searches.</summary>
internal sealed record ContinuousSpace(long Layouts, double LeastBoreMm, double WidestBoreMm, bool Published) : Message
{
    public override Sentence Sentence =>
        $"the {Layouts:N0} layout{(Layouts == 1 ? "" : "s")} that the case allows, "
        + $"with any bore from {Bore(LeastBoreMm):0.##} to {Bore(WidestBoreMm):N0}, "
        + $"by the closed-form hydraulics of the {(Published ? "published" : "corrected")} rules";
}

internal sealed record BoundHoldsOverSpace(ContinuousSpace Space, long Pruned) : Message
{
    public override Sentence Sentence =>
        $"The bound holds over {Space}. CP-SAT ruled out {Pruned:N0}, whose shifts cannot work; "
        + $"each of the rest was solved, or bounded by duality.";
}

internal sealed record SimplexSearched(ContinuousSpace Space, long Pruned) : Message
{
    public override Sentence Sentence =>
        $"Nelder-Mead searched {Space}. CP-SAT ruled out {Pruned:N0}, whose shifts cannot work. "
        + $"It gives no bound, so nothing is proved.";
}

internal sealed record SpaceSearchStopped(ContinuousSpace Space) : Message
{
    public override Sentence Sentence => $"The search of {Space} was stopped early, so nothing is proved.";
}

internal sealed record SpaceHasNoDesign(ContinuousSpace Space) : Message
{
    public override Sentence Sentence => $"No design exists among {Space}.";
}

internal sealed record SizingProvesNothing : Message
{
    public override Sentence Sentence => $"Nothing is proved.";
}

internal sealed record SizingStoppedEarly : Message
{
    public override Sentence Sentence => $"The search was stopped before it found a design. Give it more time.";
}

internal sealed record SizingIsUndecided : Message
{
    public override Sentence Sentence => $"The search found no design, and could not rule one out.";
}

// Warnings about a design.

internal sealed record PublishedRulesOverrunDay(int Shifts, double NeededHours, double Hours) : Message
{
    public override Sentence Sentence =>
        $"The {Shifts} shifts need {NeededHours:0.#} h a day, and the case allows {Hours:0.##}: "
        + $"the published rules count the days between irrigations twice. Plan a farm with rules: corrected.";
}

internal sealed record BoreList(IReadOnlyList<KeyValuePair<PipeKind, double>> BoresMm) : Message
{
    public override Sentence Sentence =>
        Sentence.Join(", ", BoresMm.Select(pipe => (Sentence)$"{pipe.Key.ToString().ToLowerInvariant()} {Bore(pipe.Value):0.#}"));
}

internal sealed record BoresAreSmall(double UnderMm, BoreList Bores) : Message
{
    public override Sentence Sentence =>
        $"Bores under {Bore(UnderMm)} clog easily and are hard to buy: {Bores}. "
        + $"Set limits.minDiameter to the smallest that you would lay.";
}

internal sealed record BoresAreWidest(BoreList Bores) : Message
{
    public override Sentence Sentence =>
        $"Bores are at the widest that is tried: {Bores}. "
        + $"Check the price curves, and whether the limits leave any room for friction.";
}

internal sealed record ClosedFormsFailCheck : Message
{
    public override Sentence Sentence =>
        $"The design meets the closed forms, but fails the emitter-by-emitter check. Size it from a catalogue before you buy.";
}

// Why no layout has a design.

internal sealed record RowsDoNotDivide(IReadOnlyList<int> RowCounts, int Shifts) : Message
{
    public override Sentence Sentence =>
        $"A shift waters whole rows of subunits, and the limits on manifold length allow only these counts of rows: "
        + $"{Counts}. None divides into {Shifts} shifts.";

    private string Counts => RowCounts.Count > 8 ? $"from {RowCounts[0]} to {RowCounts[^1]}" : string.Join(", ", RowCounts);
}

internal sealed record WholeRowsOutdrawSource(double Hours, int Shifts, double DrawnM3h, double SourceM3h) : Message
{
    public override Sentence Sentence =>
        $"A shift waters whole rows of subunits. Of the layouts that finish in {Hours:0.##} h a day, the one that draws least, "
        + $"in {ShiftCount(Shifts)}, draws {Closely(Flow(DrawnM3h))}; the source gives {Flow(SourceM3h)}.";
}

internal sealed record GroundUsesUpAllowance(double ReliefM, double AllowedM) : Message
{
    public override Sentence Sentence =>
        $"Even in the best layout the ground rises {Height(ReliefM):0.##} within a subunit, while the uniformity and the "
        + $"emitter's pressure range, at a flow that suits the source and the hours, "
        + $"allow {Height(AllowedM):0.##} for slope and friction together.";
}

internal sealed record WidestBoresFail(double WidestMm) : Message
{
    public override Sentence Sentence =>
        $"Even pipes of {Bore(WidestMm):0}, the widest that are tried, cannot keep to the limits on velocity and loss.";
}
