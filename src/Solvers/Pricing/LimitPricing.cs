using DripOpt.Model.Cases;
using DripOpt.Model.Messages;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Pricing;

/// <summary>Finds what each binding limit costs, by easing it one step and designing the farm again.</summary>
internal static class LimitPricing
{
    /// <summary>A limit whose new design is stopped early, or that has no step left to take, gets no price.</summary>
    /// <param name="savingOf">The solver's own search of an eased case, which starts from the design in hand.</param>
    public static IReadOnlyList<LimitPrice> Of(
        FarmCase farm, Solution solution, Func<FarmCase, double?> savingOf, DesignOptions options, CancellationToken stop)
    {
        var steps = Steps(farm).Where(step => solution.Constraints.Any(limit => limit.Binding && step.Eases(limit.Key)))
            .Concat(NoMargins(farm)).ToList();
        List<LimitPrice> prices = [];
        for (int i = 0; i < steps.Count && !stop.IsCancellationRequested; i++)
        {
            options.Progress?.Report(new(new PricingLimits().ToString(), (double)i / steps.Count, solution.Cost.Total,
                solution.Cost.LowerBound));
            if (savingOf(steps[i].Eased) is { } saving)
                prices.Add(new(steps[i].Key, steps[i].Change.ToString(), saving) { ChangeMessage = steps[i].Change });
        }
        return prices;
    }

    private static IEnumerable<Step> NoMargins(FarmCase farm) =>
        farm.Practice with { WorkingPressure = 1, SpareHead = 0, SettingStepM = 0, RegulatorTolerance = 0 } is var bare
            && bare != farm.Practice
            ? [new("practice", new WithoutMargins(), farm with { Practice = bare })] : [];

    private static IEnumerable<Step> Steps(FarmCase farm)
    {
        foreach (var step in new[] { LongerDay(farm), GreaterFlow(farm), LessUniformity(farm) }.OfType<Step>())
            yield return step;

        // Each of these is worth a millisecond, but not a whole search of a catalogue.
        if (farm.Sizing != Sizing.Continuous)
            yield break;
        var (limits, emitter) = (farm.Limits, farm.Emitter);
        yield return new("limits.maxVelocity", new MoreVelocity(0.1),
            farm with { Limits = limits with { MaxVelocityMPerS = limits.MaxVelocityMPerS + 0.1 } });
        if (limits.SupplyLoss is { } share)
            yield return new("limits.supplyLoss", new OnePointMoreSupplyLoss(),
                farm with { Limits = limits with { SupplyLoss = share + 0.01 } });
        if (limits.MinDiameterMm > 2)
            yield return new("limits.minDiameter", new SmallerLeastBore(1),
                farm with { Limits = limits with { MinDiameterMm = limits.MinDiameterMm - 1 } });
        if (emitter.MinHeadM > 1)
            yield return new("emitter.minPressure", new LowerEmitterRange(1),
                farm with { Emitter = emitter with { MinHeadM = emitter.MinHeadM - 1 } });
        yield return new("emitter.maxPressure", new HigherEmitterRange(1),
            farm with { Emitter = emitter with { MaxHeadM = emitter.MaxHeadM + 1 } });
    }

    /// <summary>The day grows by an hour, whichever of the hours and the water's window is in the way.</summary>
    private static Step? LongerDay(FarmCase farm)
    {
        var rules = new ShiftRules(farm);
        var day = rules.Day;
        double hours = Math.Min(24, day.Hours + 1);
        var water = day.WindowHours >= hours ? farm.Water
            : hours < 24 ? farm.Water with { FromHour = day.OpensHour, ToHour = Clock.Wrap(day.OpensHour + hours) }
            : farm.Water with { FromHour = null, ToHour = null };
        var operation = farm.Operation with { HoursPerDay = Math.Max(hours, farm.Operation.HoursPerDay) };
        return day.Hours >= 24 ? null
            : new(rules.HoursKey, day.Hours <= 23 ? new OneMoreHour() : new AllHours(),
                farm with { Water = water, Operation = operation });
    }

    /// <summary>
    /// Further along the source's own curve. A hydrant's pressure and a well's drawdown are stated at the available flow, so
    /// keeping those would price a better source as well.
    /// </summary>
    private static Step? GreaterFlow(FarmCase farm)
    {
        var water = farm.Water;
        double flowM3h = water.AvailableFlowM3h + 1, drawdownM = water.DrawdownM * flowM3h / water.AvailableFlowM3h;
        double pressureM = water is { IsTank: false, StaticPressureM: not null }
            ? new Source(farm).LowestHeadM(flowM3h) + water.LiftM + drawdownM
            : water.PressureM;
        return pressureM < 0 ? null : new("water.availableFlow", new MoreFlow(1),
            farm with { Water = water with { AvailableFlowM3h = flowM3h, DrawdownM = drawdownM, PressureM = pressureM } });
    }

    /// <summary>In every field.</summary>
    private static Step? LessUniformity(FarmCase farm)
    {
        var eased = farm with { Limits = Eased(farm.Limits) };
        if (farm.Fields.Count > 0)
            eased = eased.WithFields([.. farm.Fields.Select(one =>
                one.Limits is { } own ? one with { Limits = Eased(own) } : one)]);
        return new DesignProblem(farm).Fields.Any(one => one.Limits.Uniformity <= 0.01) ? null
            : new("limits.uniformity", new OnePointLessUniformity(InEveryField: farm.Fields.Count > 1), eased);

        static Limits Eased(Limits limits) => limits with { Uniformity = limits.Uniformity - 0.01 };
    }

    private sealed record Step(string Key, Message Change, FarmCase Eased)
    {
        private static readonly string[] DayKeys = ["operation.hoursPerDay", "water.from", "water.to"];

        /// <summary>A field's own key ends in the farm's.</summary>
        public bool Eases(string? key) =>
            key is not null && (key.EndsWith(Key, StringComparison.Ordinal) || (DayKeys.Contains(Key) && DayKeys.Contains(key)));
    }
}
