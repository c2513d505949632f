using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Costs;

/// <summary>Warnings about a design that passes its check.</summary>
internal static class PracticeAdvice
{
    private static readonly Rule[] Rules =
    [
        CheckRules.WorkingPressure, CheckRules.SpareHead, CheckRules.SettingStep, CheckRules.Tolerance, CheckRules.Flushing,
        CheckRules.Section,
    ];

    /// <summary>A centrifugal pump keeps near its best efficiency down to about this share of its duty's flow.</summary>
    private const double LeastShareOfDuty = 0.7;

    /// <summary>One for each rule that the case does not ask for, and that the design would break.</summary>
    public static IEnumerable<Message> OnRules(FarmCase farm, Practice advised, Design design) =>
        from violation in advised == farm.Practice
            ? [] : DesignChecker.CheckHydraulics(farm with { Practice = advised }, design).Violations
        join rule in Rules on violation.Rule equals rule.Name
        group violation by rule into broken
        select new WouldBreak(broken.Key.Key!, broken.Count(), broken.First());

    /// <summary>A pump with no curve is priced at one efficiency, which flatters a shift that draws little.</summary>
    public static IEnumerable<Message> OnPump(Design design, CheckReport check)
    {
        double leastM3h = check.Shifts.Min(shift => shift.FlowM3h);
        if (design.HasPump && design.Pump.Product is null && leastM3h < LeastShareOfDuty * design.Pump.FlowM3h)
            yield return new FarBelowDuty(leastM3h, design.Pump.FlowM3h);
    }

    /// <summary>What a listed filter needs and the design does not give it.</summary>
    public static IEnumerable<Message> OnFilter(FarmCase farm, Design design, CheckReport check)
    {
        if (new PriceBook(farm).Filter(Station.FlowM3h(design)) is not var (filter, count))
            yield break;
        double headM = check.Shifts.Min(shift => shift.SourceHeadM), flowM3h = check.Shifts.Min(shift => shift.FlowM3h);
        double mostM3h = Math.Min(farm.Water.AvailableFlowM3h,
            !design.HasPump ? double.PositiveInfinity : design.Pump.Product?.Curve[^1].FlowM3h ?? design.Pump.FlowM3h);
        if (headM < filter.CleaningHeadM)
            yield return new FilterNeedsPressure(filter.Name, filter.CleaningHeadM, headM);
        if (mostM3h < filter.CleaningFlowM3h)
            yield return new FilterNeedsFlow(filter.Name, filter.CleaningFlowM3h, mostM3h);
        if (flowM3h < count * filter.MinFlowM3h)
            yield return new FilterRunsSlow(filter.Name, count * filter.MinFlowM3h, flowM3h);
    }
}
