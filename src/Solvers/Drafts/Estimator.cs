using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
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
    // Of routing and sketching, for each subunit of a draft that is priced.
    private const long WorkForEach = 15_000;

    // The ascent ends when so many steps have gained next to nothing.
    private const int Patience = 8;

    // A valve that moves seldom saves more than so many metres of main for each metre.
    private const double MainSaved = 1.25;

    private readonly double _datumM = Space.Problem.Case.Field.Boundary.SelectMany(part => part.Shell)
        .Min(Space.Problem.Case.Field.Terrain.ElevationM);

    /// <summary>For <see cref="Value"/>: see <see cref="SubunitSketch"/>.</summary>
    public double Caution { get; init; } = 1;

    /// <summary>The counts of shifts that have done so badly that a further first cut need not try them.</summary>
    public IReadOnlyList<int> BeatenShifts { get; init; } = [];

    // A pump always finds slower mains too dear. Without one they may be the only way.
    private double LeastVelocityMPerS => Space.Problem.Source.LowestHeadM(0) > 0 || Space.Problem.Source.SpareOfFallM > 0
        || Space.Problem.Source.Pump == PumpChoice.None ? 0 : 0.5;

    /// <summary>Null if it cannot work, or would cost the cutoff or more.</summary>
    /// <param name="near">A trial that it differs little from. What they share is not worked out again.</param>
    public Trial? Price(Draft draft, Trial? near = null, double cutoff = double.PositiveInfinity) =>
        Price(draft, ShapesOf(draft, near), near, cutoff);

    /// <summary>
    /// The same for a draft that one move has made. Most moves fail, and routing the mains is the dearest part of finding that out. So
    /// one that only moves manifolds and valves is dropped if its subunits lose more than shorter mains could save.
    /// </summary>
    public Trial? PriceMove(Draft draft, Trial from, double cutoff)
    {
        var (shapes, before) = (ShapesOf(draft, from), from.Schedule.Layout.Shapes);
        double gain = shapes == before || shapes.Length != before.Length ? double.PositiveInfinity : 0;
        for (int subunit = 0; subunit < shapes.Length && double.IsFinite(gain); subunit++)
        {
            var (now, then) = (shapes[subunit], before[subunit]);
            if (now == then)
                continue;
            var (level, pricePerM) = (from.Schedule.LevelOf(subunit), from.Multipliers.Head[subunit]);
            gain += now.Block.Emitters != then.Block.Emitters ? double.PositiveInfinity
                : Value(then, level, pricePerM) - Value(now, level, pricePerM)
                + MainSaved * from.MainPerM(subunit) * now.Block.Placements[0].Valve.DistanceM(then.Block.Placements[0].Valve);
        }
        bool loses = gain < 0 && gain + from.Surcharge < Surcharges.InTheRace(from.Layout, draft.Cuts);
        return loses ? null : Price(draft, shapes, from, cutoff);
    }

    /// <summary>Makes a draft's layout ready for the sizer, with its surcharge; null if some valve cannot be reached.</summary>
    /// <param name="sizing">The sizer's own space.</param>
    public Lazy<PreparedLayout>? ForSizing(SearchSpace sizing, FieldCut[] cuts, Routing? routing = null) =>
        Mains.Join(cuts, routing) is not { } layout ? null
            : new(() => new(sizing, Array.ConvertAll(cuts, cut => cut.Field), () => layout with
            {
                Surcharge = Surcharges.Of(layout, cuts),
                Grid = cuts is [{ Field.Land: RectangleField }] ? SubunitGrid.Around(layout.Blocks) : null,
            }));

    /// <summary>What a subunit costs with its head at a price, counted from the farm's lowest corner.</summary>
    public double Value(SubunitShape shape, FlowLevel level, double pricePerM) =>
        (Caution == 1 ? shape.Sketch : new(shape.Placed[0], shape.Ground, Caution)).LeastValue(level, Strictness, pricePerM)
        + pricePerM * ValveRiseM(shape);

    /// <summary>Above the farm's lowest corner.</summary>
    public double ValveRiseM(SubunitShape shape) => shape.Ground.ElevationM(shape.Block.Placements[0].Valve) - _datumM;

    public SubunitShape ShapeOf(FieldCut cut, Plot plot) => Space.ShapeOf(cut.Field, cut.Frame, plot.Block);

    /// <summary>Routes its mains; null if some valve cannot be reached.</summary>
    public PreparedLayout? Prepare(Draft draft, SubunitShape[]? shapes = null) =>
        Mains.Join(draft.Cuts, draft.Routing, GroundProfile.RoughStepM) is not { } layout ? null
            : new(Space, Array.ConvertAll(draft.Cuts, cut => cut.Field), () => layout, shapes ?? ShapesOf(draft, near: null));

    /// <summary>Null if it does not fit in the day, or overdraws the source.</summary>
    public static Schedule? Plan(Draft draft, PreparedLayout layout)
    {
        int[] shiftOf = draft.ShiftOf.Length > 0 ? draft.ShiftOf
            : Dealing.Deal(layout.Tree, Dealing.WholeLoads(layout, draft.Levels).Loads, draft.Shifts);
        return new Schedule(layout, shiftOf, draft.Levels).Timed() is { } schedule && schedule.Shifts == draft.Shifts
            && IsWithinSource(schedule) ? schedule : null;
    }

    public static bool IsWithinSource(Schedule schedule) =>
        schedule.Loads.PeakFlowM3h <= schedule.Layout.Problem.Source.AvailableFlowM3h * (1 + 1e-9);

    /// <param name="start">Those of a similar draft.</param>
    public Trial? Price(Draft draft, Schedule schedule, Multipliers? start, double cutoff)
    {
        var layout = schedule.Layout;
        Space.Work.Add(WorkForEach * layout.Subunits);
        var supply = new ScheduledSupply(schedule, leastVelocityMPerS: LeastVelocityMPerS);
        double surcharge = Surcharges.InTheRace(layout.Layout, draft.Cuts);
        draft = draft with { Shifts = schedule.Shifts, ShiftOf = schedule.Loads.ShiftOf, Levels = schedule.Levels };
        ParetoFront[] fronts = [.. layout.Shapes.Select((shape, subunit) => shape.Sketch.Front(schedule.LevelOf(subunit), Strictness))];
        Trial? best = null;
        foreach (var pump in supply.Pumps)
        {
            if (SupplyDomains.AtAnySetting(supply.Problem(pump, fronts)) is not { } domains)
                continue;
            var bound = SupplyBound.Find(domains, start?.Head.Length == fronts.Length ? start : null, cutoff - surcharge, Patience);
            if (bound.Cost + surcharge < cutoff)
                cutoff = (best = new(draft, schedule, bound.Multipliers, bound.Cost, surcharge)).Cost;
        }
        return best;
    }

    private Trial? Price(Draft draft, SubunitShape[] shapes, Trial? near, double cutoff)
    {
        var layout = near?.Draft.Cuts == draft.Cuts && near.Draft.Routing == draft.Routing ? near.Schedule.Layout : Prepare(draft, shapes);
        return layout is not null && Plan(draft, layout) is { } schedule ? Price(draft, schedule, near?.Multipliers, cutoff) : null;
    }

    private SubunitShape[] ShapesOf(Draft draft, Trial? near)
    {
        if (near?.Draft.Cuts == draft.Cuts)
            return near.Schedule.Layout.Shapes;
        var (known, shapes, next) = (near?.Schedule.Layout.Shapes ?? [], new SubunitShape[draft.Subunits], 0);
        foreach (var cut in draft.Cuts)
        {
            foreach (var plot in cut.Plots)
            {
                // Plots keep their places, unless their count has changed.
                shapes[next] = (known.Length == shapes.Length && ReferenceEquals(known[next].Block, plot.Block) ? known[next]
                    : known.Length == shapes.Length ? null : Known(plot.Block)) ?? ShapeOf(cut, plot);
                next++;
            }
        }
        return shapes;

        SubunitShape? Known(Block block) => Array.Find(known, shape => ReferenceEquals(shape.Block, block));
    }
}
