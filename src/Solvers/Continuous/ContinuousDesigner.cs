using DripOpt.Model.Cases;
using DripOpt.Model.Messages;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Continuous;

/// <summary>Designs a rectangle with pipes of any bore: lists its layouts, prunes them, sizes those that are left.</summary>
internal static class ContinuousDesigner
{
    private const double SmallBoreMm = 10;

    public static DesignResult Design(FarmCase farm, DesignOptions options, CancellationToken stop)
    {
        var model = new FarmModel(farm);
        long count = model.Space.Count;
        var layouts = (options.Pruner ?? new()).Prune(farm, model.Space);
        var found = LayoutSearch.Run(model, layouts, options, stop);
        bool proves = found.Finished && options.Solver == ContinuousSolver.Gradient;
        var space = new ContinuousSpace(count, farm.Limits.MinDiameterMm, FarmModel.MaxDiameterMm, model.Rules.Published);
        var stoppedBy = proves ? StopReason.Proof : found.Finished ? StopReason.Work : StopReason.Cancel;
        if (found.Best is not { } best)
        {
            return !found.Finished ? Unknown(new SizingStoppedEarly(), StopReason.Cancel)
                : double.IsFinite(found.LowerBound) ? Unknown(new SizingIsUndecided(), StopReason.Work)
                : Result(DesignStatus.Infeasible, new SpaceHasNoDesign(space), StopReason.Proof) with
                {
                    ReasonMessages = ContinuousDiagnosis.Explain(model, stop),
                };
        }

        var solution = ContinuousSolution.Of(best, proves ? found.LowerBound : null);
        long pruned = count - layouts.Count;
        Message proof = proves ? new BoundHoldsOverSpace(space, pruned)
            : found.Finished ? new SimplexSearched(space, pruned)
            : new SpaceSearchStopped(space);
        return Result(solution.Cost.Status, proof, stoppedBy) with
        {
            Solution = solution,
            ShiftOptions = [.. found.ByShifts.Where(outcome => outcome.Best is not null)
                .Select(outcome => Option(outcome.Best!, outcome.LowerBound))],
            WarningMessages = [.. Warnings(best, solution)],
        };

        ShiftOption Option(SizedLayout sized, double bound) => new(
            sized.Model.Layout.Shifts, sized.Model.Layout.Grid.Subunits,
            ReferenceEquals(sized, best) ? solution.Cost : new(sized.Capital, sized.Energy, proves ? bound : null),
            ContinuousSolution.Operation(sized), sized.Model.Layout.Grid);
    }

    /// <summary>How much less than a known cost a farm can be designed for; null if stopped. It builds and checks nothing.</summary>
    public static double? Saving(FarmCase farm, double knownCost, DesignOptions options, CancellationToken stop)
    {
        var model = new FarmModel(farm);
        List<ShiftLayout> layouts = [.. model.Space.Layouts().Where(model.Rules.Allow)];
        var found = LayoutSearch.Run(model, layouts, options, stop, knownCost);
        return found.Finished ? Math.Max(0, knownCost - (found.Best?.Total ?? knownCost)) : null;
    }

    private static DesignResult Result(DesignStatus status, Message proof, StopReason stoppedBy) =>
        DesignResult.Of(status, proof) with { StoppedBy = stoppedBy, BoundCovers = BoundCoverage.AllLayouts };

    private static DesignResult Unknown(Message reason, StopReason stoppedBy) =>
        Result(DesignStatus.Unknown, new SizingProvesNothing(), stoppedBy) with { ReasonMessages = [reason] };

    private static IEnumerable<Message> Warnings(SizedLayout sized, Solution solution)
    {
        double allowedHours = sized.Model.Farm.Rules.Day.Hours;
        if (solution.Operation.HoursPerDay > allowedHours * (1 + 1e-6))
            yield return new PublishedRulesOverrunDay(sized.Model.Layout.Shifts, solution.Operation.HoursPerDay, allowedHours);
        if (Bores(boreMm => boreMm < SmallBoreMm) is { BoresMm.Count: > 0 } small)
            yield return new BoresAreSmall(SmallBoreMm, small);
        if (Bores(boreMm => boreMm > 0.999 * FarmModel.MaxDiameterMm) is { BoresMm.Count: > 0 } wide)
            yield return new BoresAreWidest(wide);
        if (!solution.Check.Passed)
            yield return new ClosedFormsFailCheck();

        BoreList Bores(Func<double, bool> which) => new([.. solution.DiametersMm!.Where(pipe => which(pipe.Value))]);
    }
}
