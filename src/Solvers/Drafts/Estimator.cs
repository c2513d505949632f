using DripOpt.Model.Cases;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Drafts;

/// <summary>
/// Prices a draft in a fraction of a millisecond. The mains, the pump and the energy are the sizer's own, at its Lagrangian bound;
/// the subunits are sketches. The answer is close to what sizing would give, but may lie on either side of it.
/// </summary>
/// <param name="Strictness">See <see cref="SubunitSketch.Front"/>.</param>
internal sealed record Estimator(SearchSpace Space, FarmMains Mains, Surcharges Surcharges, double Strictness)
{
    // With no pump, head is still worth something. A metre of it for all the farm is then guessed at this share of a valve's price.
    private const double FreeHeadShare = 0.02;

    private const int RungsInAStride = 3;

    // Of routing and sketching, for each subunit of a draft that is priced.
    private const long WorkForEach = 15_000;

    // The ascent ends when so many steps have gained next to nothing.
    private const int Patience = 8;

    private readonly double _datumM = Space.Problem.Case.Field.Boundary.SelectMany(part => part.Shell).Min(Space.Problem.Case.Field.Terrain.ElevationM);

    // A pump always finds slower mains too dear. Without one they may be the only way.
    private double LeastVelocityMPerS => Space.Problem.Source.LowestHeadM(0) > 0 || Space.Problem.Source.SpareOfFallM > 0
        || Space.Problem.Source.Pump == PumpChoice.None ? 0 : 0.5;

    /// <summary>A first guess at what a metre of head is worth for some emitters: its energy, and a pump that runs all day.</summary>
    private static double TypicalPricePerM(DesignProblem problem, FieldProblem field, int emitters)
    {
        double dailyM3 = emitters * field.NeedLitresPerDay / 1000, meanM3h = dailyM3 / problem.Day.Hours;
        return problem.Source.Pump == PumpChoice.None ? FreeHeadShare * problem.Case.Prices.Regulator * meanM3h / problem.MeanFlowM3h
            : PumpPower.Kw(dailyM3, 1, problem.Case.Operation.PumpEfficiency) * field.DaysPerSeason * problem.Energy.LeastPerKwh
                + new PriceBook(problem.Case).PumpPerM(meanM3h);
    }

    /// <summary>Null if it cannot work, or would cost the cutoff or more.</summary>
    /// <param name="near">A trial that it differs little from. What they share is not worked out again.</param>
    public Trial? Price(Draft draft, Trial? near = null, double cutoff = double.PositiveInfinity) =>
        (near?.Draft.Cuts == draft.Cuts && near.Draft.Routing == draft.Routing ? near.Schedule.Layout : Prepare(draft, near)) is { } layout
            && Plan(draft, layout) is { } schedule ? Price(draft, schedule, near?.Multipliers, cutoff) : null;

    /// <summary>One cut of a farm's only field, with each likely count of shifts.</summary>
    /// <param name="cutoff">Dearer ones are not wanted.</param>
    public List<Trial> Starts(FieldCut cut, double cutoff) =>
        new Draft([cut], Mains.Usual, 0, [], []) is var draft && Prepare(draft, null) is { } layout ? Starts(draft, layout, cutoff) : [];

    /// <summary>Whether one of the paper's grids could cost less than a cutoff, even if its emitters were all in range.</summary>
    public bool MayBeat(FieldProblem field, FarmLayout grid, double cutoff) =>
        (this with { Strictness = 0 }).Starts(new Draft([], Mains.Usual, 0, [], []), new(Space, [field], () => grid), cutoff).Count > 0;

    /// <summary>One cut of each of several fields, under each schedule that is proposed for them.</summary>
    /// <param name="unhurried">By field, the level that it is best at when there is time to spare.</param>
    public IEnumerable<Trial> Starts(FieldCut[] cuts, FlowLevel[] unhurried, double cutoff)
    {
        var draft = new Draft(cuts, Mains.Usual, 0, [], []);
        return Prepare(draft, null) is not { } layout ? [] : new MixedShifts(layout, unhurried).Propose().Where(IsWithinSource)
            .Select(schedule => Price(draft, schedule, start: null, cutoff)).OfType<Trial>().OrderBy(trial => trial.Cost);
    }

    /// <summary>Makes a draft's layout ready for the sizer, with its surcharge; null if some valve cannot be reached.</summary>
    /// <param name="sizing">The sizer's own space.</param>
    public Lazy<PreparedLayout>? ForSizing(SearchSpace sizing, FieldCut[] cuts, Routing? routing = null) =>
        Mains.Join(cuts, routing) is not { } layout ? null : new(() => new(sizing, Array.ConvertAll(cuts, cut => cut.Field), () => layout with
        {
            Surcharge = Surcharges.Of(layout, cuts),
            Grid = cuts is [{ Field.Land: RectangleField }] ? SubunitGrid.Around(layout.Blocks) : null,
        }));

    /// <summary>What a subunit costs with its head at a price, counted from the farm's lowest corner.</summary>
    public double Value(SubunitShape shape, FlowLevel level, double pricePerM) =>
        shape.Sketch.LeastValue(level, Strictness, pricePerM) + pricePerM * (shape.Ground.ElevationM(shape.Block.Placements[0].Valve) - _datumM);

    /// <summary>The level at which some subunits of one field are worth least, with head at its typical price; and that value.</summary>
    public (FlowLevel Level, double Value) BestLevel(SubunitShape[] shapes, FlowLevel slowest)
    {
        var field = shapes[0].Range.Field;
        double[] pricesPerM = Array.ConvertAll(shapes, shape => TypicalPricePerM(Space.Problem, field, shape.Block.Emitters));
        var (best, least) = (slowest, double.PositiveInfinity);
        foreach (var level in slowest.Ladder(field).Where((_, rung) => rung % RungsInAStride == 0))
        {
            double value = shapes.Select((shape, subunit) => Value(shape, level, pricesPerM[subunit])).Sum();
            if (value >= least && double.IsFinite(least))
                break;
            (best, least) = (level, value);
        }
        return (best, least);
    }

    public SubunitShape ShapeOf(FieldCut cut, Plot plot) => Space.ShapeOf(cut.Field, cut.Frame, plot.Block);

    private PreparedLayout? Prepare(Draft draft, Trial? near)
    {
        if (Mains.Join(draft.Cuts, draft.Routing) is not { } layout)
            return null;
        var known = (near?.Schedule.Layout.Shapes ?? []).ToDictionary<SubunitShape, Block>(shape => shape.Block, ReferenceEqualityComparer.Instance);
        SubunitShape[] shapes = [.. draft.Cuts.SelectMany(cut => cut.Plots.Select(plot => known.GetValueOrDefault(plot.Block) ?? ShapeOf(cut, plot)))];
        return new(Space, Array.ConvertAll(draft.Cuts, cut => cut.Field), () => layout, shapes);
    }

    private List<Trial> Starts(Draft draft, PreparedLayout layout, double cutoff)
    {
        var (counts, trials) = (EvenShifts.Counts(Space.Problem, layout.Problem.Fields[0], layout.Subunits).ToList(), new List<Trial>());
        if (counts.Count == 0)
            return trials;

        // From the most shifts that do not hurry the emitters, each way for as long as that gains.
        var (unhurried, _) = BestLevel(layout.Shapes, counts[0].Level);
        int usual = Math.Max(0, counts.FindLastIndex(count => count.Level.HeadM <= unhurried.HeadM));
        foreach (var (first, step) in ((int, int)[])[(usual, -1), (usual + 1, 1)])
        {
            for (int at = first; at >= 0 && at < counts.Count; at += step)
            {
                // A level that suits the subunits may still be more than the source can give.
                var (shifts, slowest) = counts[at];
                var schedule = Plan(draft with { Shifts = shifts, Levels = [slowest.HeadM < unhurried.HeadM ? unhurried : slowest] }, layout)
                    ?? Plan(draft with { Shifts = shifts, Levels = [slowest] }, layout);
                if (schedule is null)
                    continue;
                double best = trials.Select(trial => trial.Cost).DefaultIfEmpty(double.PositiveInfinity).Min();
                var trial = Price(draft, schedule, trials.LastOrDefault()?.Multipliers, cutoff);
                trials.AddRange(trial is null ? [] : [trial]);

                // Fewer shifts gain only if they are more even, or if a listed pump needs the flow.
                bool even = schedule.Loads.PeakFlowM3h < 1.15 * schedule.Loads.SourceFlowsM3h.Average();
                if ((trial is not null || double.IsFinite(cutoff)) && (step > 0 ? !(trial?.Cost < best) : even))
                    break;
            }
        }
        return trials;
    }

    // Null if it does not fit in the day, or overdraws the source.
    private static Schedule? Plan(Draft draft, PreparedLayout layout)
    {
        int[] shiftOf = draft.ShiftOf.Length > 0 ? draft.ShiftOf
            : Dealing.Deal(layout.Tree, Dealing.WholeLoads(layout, draft.Levels).Loads, draft.Shifts);
        return new Schedule(layout, shiftOf, draft.Levels).Timed() is { } schedule && schedule.Shifts == draft.Shifts
            && IsWithinSource(schedule) ? schedule : null;
    }

    private static bool IsWithinSource(Schedule schedule) =>
        schedule.Loads.PeakFlowM3h <= schedule.Layout.Problem.Source.AvailableFlowM3h * (1 + 1e-9);

    private Trial? Price(Draft draft, Schedule schedule, Multipliers? start, double cutoff)
    {
        var layout = schedule.Layout;
        Space.Work.Add(WorkForEach * layout.Subunits);
        var (supply, surcharge) = (new ScheduledSupply(schedule, leastVelocityMPerS: LeastVelocityMPerS), Surcharges.InTheRace(layout.Layout, draft.Cuts));
        ParetoFront[] fronts = [.. layout.Shapes.Select((shape, subunit) => shape.Sketch.Front(schedule.LevelOf(subunit), Strictness))];
        Trial? best = null;
        foreach (var pump in supply.Pumps)
        {
            if (SupplyDomains.AtAnySetting(supply.Problem(pump, fronts)) is not { } domains)
                continue;
            var bound = SupplyBound.Find(domains, start?.Head.Length == fronts.Length ? start : null, cutoff - surcharge, Patience);
            if (bound.Cost + surcharge < cutoff)
                (best, cutoff) = (new(draft with { Shifts = schedule.Shifts, ShiftOf = schedule.Loads.ShiftOf, Levels = schedule.Levels }, schedule, bound.Multipliers, bound.Cost, surcharge), bound.Cost + surcharge);
        }
        return best;
    }
}
