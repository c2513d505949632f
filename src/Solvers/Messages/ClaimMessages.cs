using DripOpt.Model.Messages;

namespace DripOpt.Solvers.Messages;

// What a catalogue search covered, and so what its status and bound mean.

/// <param name="Schedules">How many were tried on a farm of several fields; null for one field, whose schedules form a family.</param>
internal sealed record BoundOverTried(int Layouts, int? Schedules, bool ShiftsGiven, double LevelStep, bool CutShort) : Message
{
    /// <summary>Whether the planner has wishes that a layout may fall short of.</summary>
    public bool HasWishes { get; init; }

    public override Sentence Sentence => $"The gap is over the {Layouts} {(Layouts == 1 ? "layout" : "layouts")} tried, not over "
        + $"every way to lay out the land. {Covered}, a family of telescoped manifolds and the price list's pipes. "
        + $"No design among those that passes the check and waters as much land"
        + $"{(HasWishes ? ", and keeps as closely to the planner's layout," : "")} costs less than the lower bound."
        + $"{(CutShort ? " The search was stopped early, so the gap is wider than it need be." : "")}";

    private Sentence Covered => Schedules is { } count ? (Sentence)$"The search covers {count} schedules of shifts among them"
        : (Sentence)($"For each, the search covers {(ShiftsGiven ? "the given shift count" : "every shift count")} under the shift plans "
            + $"tried, mean emitter heads in steps of {(LevelStep - 1) * 100:0} %");
}

internal sealed record SizedBySimulation : Message
{
    public override Sentence Sentence => $"With plain valves, flows depend on the pipes. The best designs with regulators were opened "
        + $"up, and their pipes changed one at a time while the simulation showed a saving. That gives no bound, so nothing is proved.";
}

internal sealed record RuledOutForAnyLayout : Message
{
    public override Sentence Sentence => $"These conflicts rule out every design from this price list, whatever its layout.";
}

internal sealed record NoneFoundAmongTried(int Layouts) : Message
{
    public override Sentence Sentence => Layouts == 0 ? (Sentence)$"No layout that dripopt can draw fits the case. Another might."
        : (Sentence)($"No design passes the check among the {Layouts} {(Layouts == 1 ? "layout" : "layouts")} and the shift plans "
            + $"tried. Another layout or plan might.");
}

internal sealed record EndedUndecided : Message
{
    public override Sentence Sentence => $"The search ended before it found a design or ruled one out.";
}

internal sealed record RanOutOfMemory : Message
{
    public override Sentence Sentence =>
        $"The search ran out of memory, so nothing is proved. Allow it more, or design the farm in parts.";
}

internal sealed record StoppedEarly(bool DuringComparisons) : Message
{
    public override Sentence Sentence =>
        DuringComparisons ? (Sentence)$"The search ended, but the comparisons after it were stopped early."
        : (Sentence)$"The search was stopped early: this is the best design found by then.";
}

internal sealed record BoundWithdrawn(double Bound, double Cost) : Message
{
    public override Sentence Sentence => $"The lower bound came out at {Bound:N0}, above this design's cost of {Cost:N0}. That is a fault "
        + $"in dripopt, so no bound or gap is given. The design's own cost and check do not depend on it.";
}

internal sealed record FindingADesign : Message
{
    public override Sentence Sentence => $"Finding a first design";
}

internal sealed record ImprovingLayout : Message
{
    public override Sentence Sentence => $"Improving the best layout";
}

internal sealed record ClosingTheGap : Message
{
    public override Sentence Sentence => $"Closing the gap";
}

internal sealed record ComparingShifts(int Shifts) : Message
{
    public override Sentence Sentence => $"Comparing {Shifts} {(Shifts == 1 ? "shift" : "shifts")}";
}

internal sealed record WithoutMargins : Message
{
    public override Sentence Sentence => $"no allowance for surge, spare head, setting steps or regulator tolerance";
}

internal sealed record TakenAsGiven : Message
{
    public override Sentence Sentence => $"Nothing was searched. The design was checked and priced as it stands.";
}
