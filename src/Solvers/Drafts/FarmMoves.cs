using DripOpt.Model.Costs;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Drafts;

/// <summary>Changes how a draft is run, and which way its mains go.</summary>
internal static class FarmMoves
{
    private static readonly double[] WaysBack = [0, 0.15, 0.35, 0.6, 0.95];

    // A shorter leg of main is not worth rerouting.
    private const double LeastLegM = 15;

    /// <summary>Each field's emitters a rung or two slower, and a rung faster.</summary>
    public static IEnumerable<DraftMove> Levels(Trial start) =>
        from field in Enumerable.Range(0, start.Draft.Cuts.Length)
        from rungs in (int[])[-1, -2, 1]
        select (DraftMove)(trial => Level(trial, field, rungs) is { } level
            ? trial.Draft with { Levels = [.. trial.Draft.Levels[..field], level, .. trial.Draft.Levels[(field + 1)..]] } : null);

    /// <summary>Moves the borders so that every shift draws the same.</summary>
    public static DraftMove Balanced(int field) => trial =>
    {
        var (loads, cut, first) = (trial.Schedule.Loads, trial.Draft.Cuts[field], trial.Draft.FirstOf(field));
        double[] wanted = [.. cut.Plots.Select((plot, index) => plot.Emitters / loads.SourceFlowsM3h[loads.ShiftOf[first + index]])];
        double scale = cut.Plots.Sum(plot => plot.Plan.Rows.Sum(row => (double)row.Emitters)) / wanted.Sum();
        return trial.Draft.With(field, BorderMoves.Resized(cut, Array.ConvertAll(wanted, size => size * scale)));
    };

    /// <summary>Shares the subunits among the shifts again.</summary>
    public static IEnumerable<DraftMove> Redealt(Trial start) =>
    [
        trial => start.Draft.Cuts.Length == 1 && trial.Draft.Subunits > trial.Draft.Shifts ? trial.Draft with { ShiftOf = [] } : null,
        trial => Dealing.EvenOut(trial.Schedule) is { } shiftOf ? trial.Draft with { ShiftOf = shiftOf } : null,
    ];

    /// <summary>Swaps the shifts of two subunits, first those whose flows are most alike and whose heads are worth most.</summary>
    public static IEnumerable<DraftMove> Swaps(Trial start)
    {
        var (loads, prices) = (start.Schedule.Loads, start.Multipliers.Head);
        var all = Enumerable.Range(0, loads.Shifts < loads.ShiftOf.Length ? loads.ShiftOf.Length : 0);
        var pairs = from one in all
                    from other in all.Take(one)
                    where loads.ShiftOf[one] != loads.ShiftOf[other]
                    let unlike = Math.Abs(loads.OutletFlowsM3h[one] - loads.OutletFlowsM3h[other]) / loads.PeakFlowM3h
                    orderby (0.03 + unlike) / (1e-9 + prices[one] + prices[other])
                    select (one, other);
        return pairs.Take(2 * loads.ShiftOf.Length).Select(pair => (DraftMove)(trial =>
        {
            int[] shiftOf = [.. trial.Draft.ShiftOf];
            (shiftOf[pair.one], shiftOf[pair.other]) = (shiftOf[pair.other], shiftOf[pair.one]);
            return shiftOf[pair.one] == shiftOf[pair.other] ? null : trial.Draft with { ShiftOf = shiftOf };
        }));
    }

    /// <summary>All the mains grown for less pipe, or for less friction.</summary>
    public static IEnumerable<DraftMove> Regrown() => ((int[])[-1, 1, -2, 2]).Select(step => (DraftMove)(trial =>
        Array.IndexOf(WaysBack, trial.Draft.Routing.WayBack) + step is var at && at >= 0 && at < WaysBack.Length
            ? trial.Draft with { Routing = trial.Draft.Routing with { WayBack = WaysBack[at], Shunned = [] } } : null));

    /// <summary>Each of the longer legs of main sent another way, the longest first.</summary>
    public static IEnumerable<DraftMove> Reroutes(Trial start) => start.Schedule.Layout.Layout.Routes
        .SelectMany(route => Trenches.Straights(route.Path)).Where(leg => leg.LengthM > LeastLegM).OrderByDescending(leg => leg.LengthM)
        .Take(start.Draft.Subunits).Select(leg => (DraftMove)(trial => trial.Draft.Routing.Shunned.Contains(leg.At(0.5)) ? null
            : trial.Draft with { Routing = trial.Draft.Routing with { Shunned = [.. trial.Draft.Routing.Shunned, leg.At(0.5)] } }));

    // Whether a slower level still fits in the day is found when it is priced.
    private static FlowLevel? Level(Trial trial, int index, int rungs)
    {
        var (problem, field, level) = (trial.Schedule.Layout.Problem, trial.Draft.Cuts[index].Field, trial.Draft.Levels[index]);
        var slowest = problem.Fields.Count == 1 ? EvenShifts.Slowest(problem, field, trial.Draft.Shifts)
            : FlowLevel.Slowest(field, problem.Day.Hours);
        return rungs > 0 ? level.Next(field)
            : slowest?.Ladder(field).TakeWhile(rung => rung.HeadM < level.HeadM).Cast<FlowLevel?>().ElementAtOrDefault(^(-rungs));
    }
}
