using DripOpt.Model.Problems;
using DripOpt.Solvers.Search;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Schedules;

/// <summary>
/// The schedules of a farm of one field: for each shift count, one plan of equally long shifts at a ladder of flow levels.
/// </summary>
internal static class EvenShifts
{
    /// <summary>The level at which so many shifts just fill the day; null if the emitter cannot.</summary>
    public static FlowLevel? Slowest(DesignProblem problem, FieldProblem field, int shifts) =>
        Timetable.UsableHours(problem, shifts) is > 0 and var hours ? FlowLevel.Slowest(field, hours / shifts) : null;

    /// <summary>The shift counts that the day has time for, up to a count of subunits, each with its slowest level.</summary>
    public static IEnumerable<(int Shifts, FlowLevel Level)> Counts(DesignProblem problem, FieldProblem field, int subunits)
    {
        for (int shifts = 1; shifts <= subunits && Slowest(problem, field, shifts) is { } level; shifts++)
        {
            if (shifts == (problem.Case.Operation.Shifts ?? shifts))
                yield return (shifts, level);
        }
    }

    /// <summary>By subunit, its shift: as dealt or, if that overdraws the source or a pipe, as CP-SAT assigns it.</summary>
    public static int[] FirstPlan(PreparedLayout layout, int shifts, FlowLevel level)
    {
        layout.Space.Work.Add(1500L * layout.Subunits);
        var dealt = At(layout, Dealing.Deal(layout.Tree, Dealing.WholeLoads(layout, [level]).Loads, shifts), level);
        return (NearMisses.OfFlows(dealt) is null ? null : ShiftAssignment.Improve(dealt)) ?? dealt.Loads.ShiftOf;
    }

    /// <param name="level">No slower than <see cref="Slowest"/>.</param>
    public static Schedule At(PreparedLayout layout, int[] shiftOf, FlowLevel level) => new Schedule(layout, shiftOf, [level]).Timed()
        ?? throw new ArgumentOutOfRangeException(nameof(level), level, "The shifts do not fit in the day at this level.");
}

/// <summary>All designs of one field's layout. It branches on the number of shifts.</summary>
internal sealed record LayoutNode(Func<PreparedLayout> Prepare) : SearchNode(0)
{
    public override Stage Stage => Stage.Layout;

    public override void Expand(double cutoff, Expansion into)
    {
        var layout = Prepare();
        foreach (var (shifts, level) in EvenShifts.Counts(layout.Problem, layout.Problem.Fields[0], layout.Subunits))
        {
            if (NearMisses.OfEvenFlows(layout, shifts, [level]) is { } miss)
                into.Missed(miss);
            else
                into.Add(new ShiftCountNode(PlainBound.Of(layout, shifts, [level]), layout, level) { Shifts = shifts });
        }
        if (layout.Problem.Case.Operation.Shifts is { } wanted && wanted > layout.Subunits)
            into.Missed(NearMisses.TooFewSubunits(wanted, layout.Subunits));
    }
}

/// <summary>A layout and a number of shifts. Planning the shifts is put off to here, since most never get so far.</summary>
internal sealed record ShiftCountNode(double Bound, PreparedLayout Layout, FlowLevel Slowest) : SearchNode(Bound)
{
    public override Stage Stage => Stage.ShiftCount;

    public override void Expand(double cutoff, Expansion into) =>
        into.Add(new LevelsNode(Bound, Layout, EvenShifts.FirstPlan(Layout, Shifts, Slowest), Slowest, Start: null));
}

/// <summary>One plan of shifts, at a flow level and all above it. It branches into that level and the rest.</summary>
/// <param name="Start">The multipliers of the level below.</param>
internal sealed record LevelsNode(double Bound, PreparedLayout Layout, int[] ShiftOf, FlowLevel Level, Multipliers? Start)
    : SearchNode(Bound)
{
    public override Stage Stage => Stage.FlowLevels;

    /// <summary>Every level of a plan; null if it does not fit in the day.</summary>
    public static LevelsNode? Of(PreparedLayout layout, int[] shiftOf)
    {
        int shifts = shiftOf.Distinct().Count();
        return EvenShifts.Slowest(layout.Problem, layout.Problem.Fields[0], shifts) is not { } level ? null
            : new(PlainBound.Of(layout, shifts, [level]), layout, shiftOf, level, Start: null) { Shifts = shifts };
    }

    public override void Expand(double cutoff, Expansion into)
    {
        var schedule = EvenShifts.At(Layout, ShiftOf, Level);
        if (NearMisses.OfFlows(schedule) is { } miss)
        {
            into.Missed(miss);
            return;
        }

        // Faster emitters need more head and more flow, so a duty's cost only grows with the level, and a relaxation of this
        // level bounds all above it. That fails for a listed pump, which may be more efficient there, and under a tariff.
        var (bound, start) = (Bound, Start);
        if (PumpOption.Listed(Layout.Problem).Count > 0 || Layout.Problem.Energy.Tariff.Count > 0)
            into.Add(ScheduleNode.Of(schedule, start));
        else if (BoundAllFrom(schedule, cutoff, into) is { } relaxed)
            (bound, start) = (relaxed.Cost, relaxed.Multipliers);
        else
            return;

        if (Level.Next(Layout.Problem.Fields[0]) is { } next)
            into.Add(this with { Bound = Math.Max(bound, PlainBound.Of(Layout, Shifts, [next])), Level = next, Start = start });
    }

    // Adds this level's own node. Null if neither it nor any level above has a design.
    private SupplyBound? BoundAllFrom(Schedule schedule, double cutoff, Expansion into)
    {
        var supply = new ScheduledSupply(schedule);
        var fronts = supply.Fronts(shape => shape.BoundFromHere);
        var problems = supply.Pumps.ConvertAll(pump => supply.Problem(pump, fronts));

        // The limit on supply loss eases as the level rises, so it is left out.
        var bounds = problems.ConvertAll(problem => SupplyDomains.AtAnySetting(problem with { AllowedFrictionsM = null }) is { } domains
            ? SupplyBound.Find(domains, Start, cutoff) : null);
        if (bounds.OfType<SupplyBound>().MinBy(bound => bound.Cost) is not { } least)
        {
            into.Missed(NearMisses.OfSupply(supply, fronts));
            return null;
        }

        // Where nothing more was relaxed than this level's own bound would, that need not be found again.
        if (least.Cost >= cutoff || problems[0].AllowedFrictionsM is not null
            || !fronts.SequenceEqual(supply.Fronts(shape => shape.BoundHere)))
        {
            into.Add(new ScheduleNode(least.Cost, schedule, least.Multipliers));
            return least;
        }
        foreach (var (pump, bound) in bounds.Index().Where(option => option.Item is not null))
            into.Add(PumpNode.Of(schedule, pump, bound!));
        return least;
    }
}
