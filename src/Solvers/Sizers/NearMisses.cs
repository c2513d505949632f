using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Search;
using DripOpt.Solvers.Subunits;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Sizers;

/// <summary>Says why a candidate has no design. It follows the water: a candidate that fails further on came nearer.</summary>
internal static class NearMisses
{
    private enum Depth
    {
        Subunits,
        MeanSourceFlow,
        SourceFlow,
        Velocity,
        Subunit,
        PumpFlow,
        SupplyLoss,
        Head,
        Rating,
        Check,
    }

    public static NearMiss TooFewSubunits(int shifts, int subunits) =>
        Miss(Depth.Subunits, -subunits, () => new TooFewSubunits(shifts, subunits));

    /// <summary>Null if the source and the widest pipes can carry these loads.</summary>
    public static NearMiss? OfFlows(Schedule schedule) =>
        OfFlows(schedule.Layout, schedule.Loads.PeakFlowM3h, schedule.Loads.ReachFlowsM3h(), Depth.SourceFlow);

    /// <summary>The same for perfectly even shifts, which may not exist.</summary>
    public static NearMiss? OfEvenFlows(PreparedLayout layout, int shifts, FlowLevel[] levels)
    {
        double[] meansM3h = Array.ConvertAll(layout.FlowsM3h(levels), flowM3h => flowM3h / shifts);
        return OfFlows(layout, meansM3h.Sum(), layout.Tree.Beyond(meansM3h, new int[layout.Subunits], 1), Depth.MeanSourceFlow);
    }

    /// <summary>Null if the widest main or submain can carry the flow.</summary>
    /// <param name="existing">The only pipe that it may have, if there is one in the ground.</param>
    public static NearMiss? OfPipe(SearchSpace space, PipeKind kind, double flowM3h, PipeChoice? existing = null)
    {
        var widest = existing ?? space.Mains.For(kind)[^1];
        double limit = space.Problem.MaxVelocityMPerS, boreMm = Friction.DiameterMm(flowM3h, limit);
        return boreMm <= widest.BoreMm * (1 + 1e-9) ? null
            : Miss(Depth.Velocity, boreMm / widest.BoreMm, () => existing is null
                ? new WidestPipeTooNarrow(kind, flowM3h, widest.Pipe, limit) : new ExistingPipeOverdrawn(flowM3h, widest.Pipe, limit));
    }

    /// <summary>The smallest subunit near the emitter's nominal head has the best chance.</summary>
    public static NearMiss OfSubunit(SubunitShape shape, FlowLevel level, int mostEmitters) =>
        Miss(Depth.Subunit, mostEmitters + Math.Abs(Math.Log(level.HeadM / shape.Range.Field.Emitter.HeadM)) / 100, () =>
            InField.Where(shape.Range.Problem.Fields.Count > 1, shape.Range.Field.Name, TrialSubunit.WithWidestPipes(shape, level)));

    public static NearMiss OfSubunit(Schedule schedule, int subunit) =>
        OfSubunit(schedule.Layout.Shapes[subunit], schedule.LevelOf(subunit), schedule.Layout.Emitters.Max());

    /// <summary>Null unless a listed pump is needed, and none is on its curve in every shift.</summary>
    public static NearMiss? OfPumpFlows(Schedule schedule)
    {
        var (listed, flowsM3h) = (PumpOption.Listed(schedule.Layout.Problem), schedule.Loads.SourceFlowsM3h);
        if (listed.Count == 0 || listed.Any(pump => flowsM3h.All(flowM3h => PumpOption.CanRun(pump, flowM3h)))
            || PlainBound.MayNeedNoPump(schedule.Layout, schedule.Levels))
            return null;
        double missed = listed.Min(pump =>
            Math.Max(flowsM3h.Max() / pump.Curve[^1].FlowM3h, pump.Curve[0].FlowM3h * pump.MinSpeed / flowsM3h.Min()));
        return Miss(Depth.PumpFlow, missed, () => new NoPumpForFlows(flowsM3h.Min(), flowsM3h.Max(), listed[0].Owned));
    }

    /// <summary>For a schedule that no pump can serve with these fronts.</summary>
    public static NearMiss OfSupply(ScheduledSupply supply, ParetoFront[] fronts)
    {
        var schedule = supply.Schedule;
        if (supply.Pumps.Count == 0)
            return OfPumpFlows(schedule)!;
        if (Array.FindIndex(fronts, front => front.IsEmpty) is >= 0 and var empty)
            return OfSubunit(schedule, empty);

        var anyRating = new SupplyDomains(supply.Problem(supply.Pumps[0], fronts), double.NegativeInfinity);
        if (!anyRating.HasPipes)
            return Miss(Depth.PumpFlow, 1, () => new MainsNarrowerThanSubunits());
        if (anyRating.LeastExcessM is > 0 and var excessM)
        {
            int strictest = Enumerable.Range(0, fronts.Length).MinBy(anyRating.AllowedFrictionM);
            double allowedM = anyRating.AllowedFrictionM(strictest), headM = schedule.LevelOf(strictest).HeadM;
            return Miss(Depth.SupplyLoss, excessM / allowedM, () => new SupplyLossTooHigh(allowedM + excessM, headM, allowedM / headM));
        }
        return OfHead(supply, anyRating) ?? OfRating(supply, anyRating);
    }

    public static NearMiss OfSteps() => Miss(Depth.Rating, double.MaxValue, () => new StepsDrawTooMuch());

    public static NearMiss OfCheck(CheckReport check) => Miss(Depth.Check, 0, () => new FailedTheCheck(new(check.Violations[0])));

    private static NearMiss Miss(Depth depth, double infeasibility, Func<Model.Messages.Message> explain) =>
        new((int)depth, infeasibility, explain);

    private static NearMiss? OfFlows(PreparedLayout layout, double peakM3h, double[][] reachFlowsM3h, Depth depth)
    {
        double sourceM3h = layout.Problem.Source.AvailableFlowM3h;
        return peakM3h > sourceM3h * (1 + 1e-9) ? Miss(depth, peakM3h, () => new ShiftOverdrawsSource(peakM3h, sourceM3h))
            : layout.Layout.Routes.Zip(reachFlowsM3h)
                .GroupBy(reach => (reach.First.Kind, Existing: layout.Space.Mains.ExistingOn(reach.First)), reach => reach.Second.Max())
                .Select(alike => OfPipe(layout.Space, alike.Key.Kind, alike.Max(), alike.Key.Existing))
                .OfType<NearMiss>().MaxBy(miss => miss.Infeasibility);
    }

    private static NearMiss? OfHead(ScheduledSupply supply, SupplyDomains widest)
    {
        var (layout, flowsM3h) = (supply.Schedule.Layout, supply.Schedule.Loads.SourceFlowsM3h);
        var (shortM, shift) = supply.Pumps.Select(option => option.Pumping).Min(pumping => flowsM3h.Select((_, shift) =>
            (widest.LeastHeadM(shift) - pumping.HeadM(shift, pumping.HighestSettings[pumping.DialOf(shift)]), shift)).Max());
        if (shortM <= 0)
            return null;
        var (problem, flowM3h) = (layout.Problem, flowsM3h[shift]);
        double givenM = problem.Source.LowestHeadM(flowM3h);
        double addedM = (widest.LeastHeadM(shift) - layout.SourceHeadM(flowM3h)) / problem.Source.FirmShare;
        return Miss(Depth.Head, shortM, () => problem.Source.Pump == PumpChoice.None
            ? new SourceTooLow(KindOf(problem), givenM, flowM3h, givenM + addedM)
            : new PumpTooWeak(addedM, flowM3h, shortM, PumpOption.Listed(problem) is [{ Owned: true }]));
    }

    private static NearMiss OfRating(ScheduledSupply supply, SupplyDomains widest)
    {
        double restingM = supply.Tables.Loads.Tree.Reaches.Max(reach => reach.FallM) + supply.Pumps.Min(option =>
        {
            int[] settings = new int[option.Pumping.Dials];
            return option.Pumping.Raise(settings, option.Pumping.HighestSettings, widest.LeastHeadM, supply.Schedule.Shifts)
                ? option.Pumping.RestingHeadM(settings) : double.PositiveInfinity;
        });
        return Miss(Depth.Rating, restingM, () => new MainsTooWeak(restingM, supply.Schedule.Loads.PeakFlowM3h));
    }

    private static SourceKind KindOf(DesignProblem problem) => problem.Case.Water switch
    {
        { IsTank: true } => SourceKind.Tank,
        { PressureM: > 0 } => SourceKind.UnderPressure,
        _ => SourceKind.OpenWater,
    };
}
