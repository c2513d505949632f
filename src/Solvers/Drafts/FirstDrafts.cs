using DripOpt.Model.Cases;
using DripOpt.Model.Costs;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Drafts;

/// <summary>Makes priced drafts of first cuts, by giving them their likely shifts and flow levels.</summary>
internal static class FirstDrafts
{
    // With no pump, head is still worth something. A metre of it for all the farm is then guessed at this share of a valve's price.
    private const double FreeHeadShare = 0.02;

    private const int RungsInAStride = 3;

    // At most so many of a cut's subunits choose its first level.
    private const int Sampled = 4;

    /// <summary>The level at which some subunits of one field are worth least, with head at its typical price; and that value.</summary>
    public static (FlowLevel Level, double Value) BestLevel(this Estimator estimator, SubunitShape[] shapes, FlowLevel slowest)
    {
        var field = shapes[0].Range.Field;
        double[] pricesPerM = Array.ConvertAll(shapes, shape => TypicalPricePerM(estimator.Space.Problem, field, shape.Block.Emitters));
        var (best, least) = (slowest, double.PositiveInfinity);
        foreach (var level in slowest.Ladder(field).Where((_, rung) => rung % RungsInAStride == 0))
        {
            double value = shapes.Select((shape, subunit) => estimator.Value(shape, level, pricesPerM[subunit])).Sum();
            if (value >= least && double.IsFinite(least))
                break;
            (best, least) = (level, value);
        }
        return (best, least);
    }

    /// <summary>One cut of a farm's only field, with each likely count of shifts.</summary>
    /// <param name="cutoff">Dearer ones are not wanted.</param>
    public static List<Trial> Starts(this Estimator estimator, FieldCut cut, double cutoff) =>
        new Draft([cut], estimator.Mains.Usual, 0, [], []) is var draft && estimator.Prepare(draft) is { } layout
            ? estimator.Starts(draft, layout, cutoff) : [];

    /// <summary>Whether one of the paper's grids could cost less than a cutoff, even if its emitters were all in range.</summary>
    public static bool MayBeat(this Estimator estimator, FieldProblem field, FarmLayout grid, double cutoff) =>
        (estimator with { Strictness = 0 })
            .Starts(new Draft([], estimator.Mains.Usual, 0, [], []), new(estimator.Space, [field], () => grid), cutoff).Count > 0;

    /// <summary>One cut of each of several fields, under each schedule that is proposed for them.</summary>
    /// <param name="unhurried">By field, the level that it is best at when there is time to spare.</param>
    public static IEnumerable<Trial> Starts(this Estimator estimator, FieldCut[] cuts, FlowLevel[] unhurried, double cutoff)
    {
        var draft = new Draft(cuts, estimator.Mains.Usual, 0, [], []);
        return estimator.Prepare(draft) is not { } layout ? [] : new MixedShifts(layout, unhurried).Propose()
            .Where(Estimator.IsWithinSource)
            .Select(schedule => estimator.Price(draft, schedule, start: null, cutoff)).OfType<Trial>().OrderBy(trial => trial.Cost);
    }

    private static List<Trial> Starts(this Estimator estimator, Draft draft, PreparedLayout layout, double cutoff)
    {
        var (counts, trials) =
            (EvenShifts.Counts(estimator.Space.Problem, layout.Problem.Fields[0], layout.Subunits).ToList(), new List<Trial>());
        if (counts.Count == 0)
            return trials;

        // From the most shifts that do not hurry the emitters, each way for as long as that gains.
        int stride = (layout.Subunits + Sampled - 1) / Sampled;
        var (unhurried, _) = estimator.BestLevel([.. layout.Shapes.Where((_, subunit) => subunit % stride == 0)], counts[0].Level);
        int usual = Math.Max(0, counts.FindLastIndex(count => count.Level.HeadM <= unhurried.HeadM));
        foreach (var (first, step) in ((int, int)[])[(usual, -1), (usual + 1, 1)])
        {
            for (int at = first; at >= 0 && at < counts.Count; at += step)
            {
                // With few subunits to a shift, a count that suits no other cut may suit this one.
                var (shifts, slowest) = counts[at];
                if (at != usual && layout.Subunits >= 2 * shifts && estimator.BeatenShifts.Contains(shifts))
                    break;

                // A level that suits the subunits may still be more than the source can give.
                var schedule = Estimator.Plan(draft with
                {
                    Shifts = shifts,
                    Levels = [slowest.HeadM < unhurried.HeadM ? unhurried : slowest]
                }, layout)
                    ?? Estimator.Plan(draft with { Shifts = shifts, Levels = [slowest] }, layout);
                if (schedule is null)
                    continue;
                double best = trials.Select(trial => trial.Cost).DefaultIfEmpty(double.PositiveInfinity).Min();
                var trial = estimator.Price(draft, schedule, trials.LastOrDefault()?.Multipliers, cutoff);
                trials.AddRange(trial is null ? [] : [trial]);

                // Fewer shifts gain only if they are more even, or if a listed pump needs the flow.
                bool even = schedule.Loads.PeakFlowM3h < 1.15 * schedule.Loads.SourceFlowsM3h.Average();
                if ((trial is not null || double.IsFinite(cutoff)) && (step > 0 ? !(trial?.Cost < best) : even))
                    break;
            }
        }
        return trials;
    }

    /// <summary>A first guess at what a metre of head is worth for some emitters: its energy, and a pump that runs all day.</summary>
    private static double TypicalPricePerM(DesignProblem problem, FieldProblem field, int emitters)
    {
        double dailyM3 = emitters * field.NeedLitresPerDay / 1000, meanM3h = dailyM3 / problem.Day.Hours;
        return problem.Source.Pump == PumpChoice.None ? FreeHeadShare * problem.Case.Prices.Regulator * meanM3h / problem.MeanFlowM3h
            : PumpPower.Kw(dailyM3, 1, problem.Case.Operation.PumpEfficiency) * field.DaysPerSeason * problem.Energy.LeastPerKwh
                + new PriceBook(problem.Case).PumpPerM(meanM3h);
    }
}
