using DripOpt.Model.Problems;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Catalogs;

/// <summary>
/// The layouts and shifts that a competent designer would try, in that order: few valves, laterals of the common size, even shifts
/// that fill the day, and emitters at their nominal pressure.
/// </summary>
internal static class DesignersSchedules
{
    // Shifts count as even if the greatest draws no more than this times their mean.
    private const double Even = 1.15;

    // Beyond so many of the layouts with fewest valves, a designer would not look.
    private const int MostLayouts = 40;

    /// <summary>For one field, given its layouts from the fewest valves.</summary>
    public static IEnumerable<Schedule> On(IEnumerable<PreparedLayout> layouts) => layouts.Take(MostLayouts)
        .Where(layout => layout.DistinctShapes.All(RuleOfThumb.SuitsCommonLateral)).Select(InEvenShifts).OfType<Schedule>();

    /// <summary>
    /// Where a designer's own choices give nothing, or there are several fields: the search's leading layouts and shifts, at nominal
    /// pressure and then at their own.
    /// </summary>
    public static IEnumerable<Schedule> From(IReadOnlyList<Schedule> leaders) => leaders.OrderBy(leader => leader.Layout.Subunits)
        .Select(leader => new Schedule(leader.Layout, leader.Loads.ShiftOf,
        [.. leader.Layout.Problem.Fields.Zip(leader.Levels, AtNominal)]).Timed())
        .OfType<Schedule>().Concat(leaders);

    private static Schedule? InEvenShifts(PreparedLayout layout)
    {
        var (problem, field) = (layout.Problem, layout.Problem.Fields[0]);
        var even =
            from count in EvenShifts.Counts(problem, field, layout.Subunits).Reverse()
            let level = AtNominal(field, count.Level)
            where field.Emitter.Compensates || level.HeadM <= field.Emitter.HeadM || count.Shifts == (problem.Case.Operation.Shifts ?? 1)
            let loads = Dealing.WholeLoads(layout, [level]).Loads
            let schedule = EvenShifts.At(layout, Dealing.Deal(layout.Tree, loads, count.Shifts), level)
            where schedule.Loads.PeakFlowM3h <= Even * schedule.Loads.SourceFlowsM3h.Average()
            select schedule;
        return even.FirstOrDefault();
    }

    // Compensating emitters give their nominal flow at any level.
    private static FlowLevel AtNominal(FieldProblem field, FlowLevel least) =>
        field.Emitter.Compensates || least.HeadM >= field.Emitter.HeadM ? least : FlowLevel.At(field, field.Emitter.HeadM) ?? least;
}
