using DripOpt.Model.Checking;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Search;
using DripOpt.Solvers.Subunits;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Sizers;

/// <summary>Sizes mains and pump for one option at each outlet, or for a choice of them; null if it cannot.</summary>
internal delegate SupplySizing? MainsSizer(SupplyProblem problem);

/// <summary>
/// Makes a design of what the search found. The search takes each subunit at its level's flow, which is what makes its bound valid.
/// A setting in whole steps gives a little more, so the mains and the pump are sized again for the flows that really run.
/// </summary>
internal static class Settling
{
    // Flushing draws more than the mains were sized for. Where that leaves a valve short of head, it is given more, so many times.
    private const int MostRounds = 5;
    private const double MostPumpedShare = 4;

    // Covers the difference between the search's losses and the check's.
    private const double SpareM = 0.002;

    // Where settling adds more than this share to a design's cost, the search goes on for a better one.
    private const double UsualRise = 0.01;

    private static readonly StopRule[] Effort = [new(0.0005, 0), new(0.005, 0.002), new(1, 0.02)];

    /// <summary>Accepts only a design that passes the emitter-by-emitter check.</summary>
    public static SizingJudge Judge(ScheduledSupply supply, PumpOption pump, ParetoFront[] fronts) => (sizing, cost) =>
    {
        var (schedule, options) = (supply.Schedule, sizing.Options.Cast<SubunitOption>().ToArray());
        var solution = schedule.Layout.Problem.Practice.SettingStepM == 0 ? supply.Solve(pump, sizing) : null;
        double rise = 0;
        if (solution is null || solution.Check.Subunits.Any(found => found.FlushShortfallM > 0))
        {
            // A source or a pump with no head to spare may not serve the same subunits. Others may do, at the most that they could draw.
            solution = Settle(schedule, pump, options, LeastCost) ?? (ChooseAgain(schedule, pump, fronts) is { } others
                ? Settle(schedule, pump, options = others, LeastCost) : null);
            rise = Math.Max(0, (solution?.Cost.Total ?? 0) / (1 + UsualRise) + schedule.Layout.Layout.Surcharge - cost);
        }
        return solution is { Check.Passed: true }
            ? (new SizedDesign(cost + rise, solution, schedule, pump, options) { Unbounded = rise }, null)
            : (null, solution is null ? NearMisses.OfSteps() : NearMisses.OfCheck(solution.Check));
    };

    public static SupplySizing? LeastCost(SupplyProblem problem) => SupplySizer.Size(problem, Effort).Sizing;

    /// <summary>A checked design with these subunits; null if no mains and no setting of the pump serve them.</summary>
    public static Solution? Settle(Schedule schedule, PumpOption pump, SubunitOption[] options, MainsSizer sizer)
    {
        double[] flowsM3h = RealFlowsM3h(schedule, options), extrasM = new double[options.Length];
        Solution? solution = null, before = null;
        for (int round = 0; round < MostRounds; round++)
        {
            if (Size(schedule, pump, flowsM3h, subunit => [options[subunit]], extrasM, sizer) is not var (supply, same, sizing))
                break;
            (before, solution) = (solution, supply.Solve(same, sizing));
            if (solution.Check.Passed || solution.Check.Subunits.All(found => found.FlushShortfallM <= 0))
                break;

            // It is given what it was short of, on top of what it had to spare while running. With no pump that must come from wider
            // mains, which save more head at the flushing flow than at the running one.
            foreach (var (subunit, found) in solution.Check.Subunits.Index().Where(one => one.Item.FlushShortfallM > 0))
            {
                double spareM = found.InletHeadM + options[subunit].Auxiliary.Law.LossM(found.FlowM3h, 0, Tee.Branch)
                    - options[subunit].HeadM - SpareHeadM(schedule.Layout.Problem, solution, found);
                double share = solution.Design.HasPump ? PumpedShare(before, solution, subunit)
                    : Math.Pow(found.FlowM3h / found.Flush!.FlowM3h, 2.0 / (1 + round));
                extrasM[subunit] = Math.Max(extrasM[subunit], spareM) + share * found.FlushShortfallM;
            }
        }
        return solution;
    }

    // A pump gives less at the flushing flow, so a metre more of duty is less than a metre there. The last round shows by how much.
    private static double PumpedShare(Solution? before, Solution now, int subunit) =>
        before?.Check.Subunits[subunit].FlushShortfallM - now.Check.Subunits[subunit].FlushShortfallM is > 0 and var gainedM
            ? Math.Clamp((now.Design.Pump.HeadM - before!.Design.Pump.HeadM) / gainedM, 1, MostPumpedShare) : 1;

    private static SubunitOption[]? ChooseAgain(Schedule schedule, PumpOption pump, ParetoFront[] fronts)
    {
        var (layout, stepM) = (schedule.Layout, schedule.Layout.Problem.Practice.SettingStepM);
        double[] mostM3h = [.. schedule.Loads.OutletFlowsM3h.Select((flowM3h, subunit) =>
            flowM3h * schedule.LevelOf(subunit).FlowRatio(layout.Shapes[subunit].Range.Field.Emitter, stepM))];
        return Size(schedule, pump, mostM3h, subunit => fronts[subunit].Options.Cast<SubunitOption>(), new double[fronts.Length],
            LeastCost)
            ?.Sizing.Options.Cast<SubunitOption>().ToArray();
    }

    private static (ScheduledSupply Supply, PumpOption Pump, SupplySizing Sizing)? Size(
        Schedule schedule, PumpOption pump, double[] flowsM3h, Func<int, IEnumerable<SubunitOption>> options, double[] extrasM,
            MainsSizer sizer)
    {
        var (layout, work) = (schedule.Layout, new WorkMeter());
        var supply = new ScheduledSupply(schedule.Drawing(flowsM3h), work);
        if (NearMisses.OfFlows(supply.Schedule) is not null || supply.Pumps.Find(pump.IsLike) is not { } same)
            return null;
        ParetoFront[] fronts = [.. flowsM3h.Select((flowM3h, subunit) => new ParetoFront(layout.Space.Mains.Pipes,
            options(subunit).Select(option => new Loaded(option, extrasM[subunit] + SpareM
                + BeforeSettingM(layout.Problem, option, flowM3h)
                - BeforeSettingM(layout.Problem, option, schedule.Loads.OutletFlowsM3h[subunit])))))];
        var sizing = sizer(supply.Problem(same, fronts));
        layout.Space.Work.Add(500_000 + (long)(1e9 * work.Billions));
        return sizing is null ? null
            : (supply, same, sizing with { Options = [.. sizing.Options.Select(option => ((Loaded)option).Option)] });
    }

    private static double SpareHeadM(DesignProblem problem, Solution solution, SubunitCheck found)
    {
        var (source, shift) = (problem.Source, solution.Check.Shifts[found.Shift!.Value]);
        return source.HeadM(SourceState.Lowest, shift.FlowM3h, shift.PumpHeadM)
            - source.HeadM(SourceState.SpareUsed, shift.FlowM3h, shift.PumpHeadM) + source.SpareOfFallM;
    }

    // The tee's loss and the valve's.
    private static double BeforeSettingM(DesignProblem problem, SubunitOption option, double flowM3h) =>
        problem.ValveLossM(option.Valve, flowM3h) + option.Auxiliary.Law.LossM(flowM3h, 0, Tee.Branch);

    private static double[] RealFlowsM3h(Schedule schedule, SubunitOption[] options)
    {
        var known = new Dictionary<SubunitOption, double>(ReferenceEqualityComparer.Instance);
        return [.. options.Select((option, subunit) =>
        {
            var (shape, field) = (schedule.Layout.Shapes[subunit], schedule.Layout.Shapes[subunit].Range.Field);
            if (field.Emitter.Compensates || field.Alone.Practice.SettingStepM == 0)
                return schedule.Loads.OutletFlowsM3h[subunit];
            return known.TryGetValue(option, out double flowM3h) ? flowM3h
                : known[option] = LoneSubunit.AtItsSetting(shape, option).FlowM3h;
        })];
    }

    /// <summary>An option that needs more head than the search allowed it.</summary>
    private sealed record Loaded(SubunitOption Option, double ExtraM) : OutletOption(Option.Cost, Option.HeadM + ExtraM, Option.BoreMm);
}
