using DripOpt.Model.Cases;
using DripOpt.Model.Messages;
using DripOpt.Solvers.Messages;

namespace DripOpt.Solvers.Studies;

/// <summary>Finds what each binding limit costs, by easing it one step and designing the farm again.</summary>
internal static class LimitPricing
{
    /// <summary>A limit whose new design is stopped early, or that has no step left to take, gets no price.</summary>
    /// <param name="savingOf">The solver's own search of an eased case, which starts from the design in hand.</param>
    public static IReadOnlyList<LimitPrice> Of(
        FarmCase farm, Solution solution, Func<FarmCase, double?> savingOf, DesignOptions options, CancellationToken stop)
    {
        var steps = Steps(farm).Where(step => solution.Constraints.Any(limit => limit.Binding && limit.Key == step.Key)).ToList();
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

    private static IEnumerable<Step> Steps(FarmCase farm)
    {
        var (operation, limits, emitter) = (farm.Operation, farm.Limits, farm.Emitter);
        if (operation.HoursPerDay < 24)
        {
            yield return new("operation.hoursPerDay", operation.HoursPerDay <= 23 ? new OneMoreHour() : new AllHours(),
                farm with { Operation = operation with { HoursPerDay = Math.Min(24, operation.HoursPerDay + 1) } });
        }
        yield return new("water.availableFlow", new MoreFlow(1),
            farm with { Water = farm.Water with { AvailableFlowM3h = farm.Water.AvailableFlowM3h + 1 } });
        if (limits.Uniformity > 0.01)
            yield return new("limits.uniformity", new OnePointLessUniformity(),
                farm with { Limits = limits with { Uniformity = limits.Uniformity - 0.01 } });

        // Each of these is worth a millisecond, but not a whole search of a catalogue.
        if (farm.Sizing != Sizing.Continuous)
            yield break;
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

    private sealed record Step(string Key, Message Change, FarmCase Eased);
}
