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

    /// <summary>For one field.</summary>
    public static IEnumerable<Schedule> On(IEnumerable<PreparedLayout> layouts) => layouts
        .OrderBy(layout => layout.Subunits).ThenBy(layout => layout.Layout.Routes.Sum(route => route.LengthM)).Take(MostLayouts)
        .Where(layout => layout.DistinctShapes.All(RuleOfThumb.SuitsCommonLateral)).Select(InEvenShifts).OfType<Schedule>();

    /// <summary>
    /// Where a designer's own choices give nothing, or there are several fields: the search's leading layouts and shifts, at nominal
    /// pressure and then at their own.
    /// </summary>
    public static IEnumerable<Schedule> From(IReadOnlyList<Schedule> leaders) => leaders.OrderBy(leader => leader.Layout.Subunits)
        .Select(leader => new Schedule(leader.Layout, leader.Loads.ShiftOf,
        [.. leader.Layout.Problem.Fields.Zip(leader.Levels, AtNominal)]).Timed())
        .OfType<Schedule>().Concat(leaders);

    private static Schedule? InEvenShifts(PreparedLayout layout) =>
        (from count in EvenShifts.Counts(layout.Problem, layout.Problem.Fields[0], layout.Subunits).Reverse()
         let level = AtNominal(layout.Problem.Fields[0], count.Level)
         let field = layout.Problem.Fields[0]
         where field.Emitter.Compensates || level.HeadM <= field.Emitter.HeadM
             || count.Shifts == (layout.Problem.Case.Operation.Shifts ?? 1)
         let schedule = EvenShifts.At(layout, Dealing.Deal(layout.Tree, Dealing.WholeLoads(layout, [level]).Loads, count.Shifts), level)
         where schedule.Loads.PeakFlowM3h <= Even * schedule.Loads.SourceFlowsM3h.Average()
         select schedule).FirstOrDefault();

    // Compensating emitters give their nominal flow at any level.
    private static FlowLevel AtNominal(FieldProblem field, FlowLevel least) =>
        field.Emitter.Compensates || least.HeadM >= field.Emitter.HeadM ? least : FlowLevel.At(field, field.Emitter.HeadM) ?? least;
}
