using DripOpt.Model.Cases;
using DripOpt.Solvers.Search;

namespace DripOpt.Solvers.Sizers;

/// <summary>Sizes one layout under one schedule. A farm's search expands the very same nodes, for many of them at once.</summary>
internal static class LayoutSizer
{
    /// <param name="schedule">It names its layout, and that its problem.</param>
    /// <returns>The best design found below the cutoff, if any, and a cost that none is below.</returns>
    public static (SizedDesign? Design, double Bound) Size(Schedule schedule, double cutoff, StopRule[] rules, CancellationToken stop)
    {
        var space = schedule.Layout.Space;
        var search = new BranchAndBound(space.Work, space.Threads, stop) { KnownCost = cutoff };
        search.Add(ScheduleNode.Of(schedule));
        search.Run(rules);
        return (search.Best() as SizedDesign, search.Bound());
    }

    /// <summary>The same layout and schedule, built from a case's shorter price list; null if that gives none below the cutoff.</summary>
    public static SizedDesign? SizeFrom(FarmCase farm, Schedule schedule, double cutoff, StopRule[] rules, CancellationToken stop)
    {
        var space = new SearchSpace(new(farm), schedule.Layout.Space.Work, schedule.Layout.Space.Threads);
        if (schedule.Layout.Problem.Fields.Any(field => space.RangeOf(field).MissingUses.Any()))
            return null;
        var same = new Schedule(schedule.Layout.From(space), schedule.Loads.ShiftOf, schedule.Levels) { StartHours = schedule.StartHours };
        return Size(same, cutoff, rules, stop).Design;
    }
}
