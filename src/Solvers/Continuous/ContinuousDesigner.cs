using DripOpt.Model.Cases;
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
        string space = $"the {count:N0} layout{(count == 1 ? "" : "s")} that the case allows, "
            + $"with any bore from {farm.Limits.MinDiameterMm:0.##} to {FarmModel.MaxDiameterMm:N0} mm, "
            + $"by the closed-form hydraulics of the {(model.Rules.Published ? "published" : "corrected")} rules";
        if (found.Best is not { } best)
        {
            return !found.Finished ? Unknown("The search was stopped before it found a design. Give it more time.")
                : double.IsFinite(found.LowerBound) ? Unknown("The search found no design, and could not rule one out.")
                : new()
                {
                    Status = DesignStatus.Infeasible,
                    Proof = $"No design exists among {space}.",
                    Reasons = ContinuousDiagnosis.Explain(model, stop),
                };
        }

        var solution = ContinuousSolution.Of(best, proves ? found.LowerBound : null);
        string pruned = $"CP-SAT ruled out {count - layouts.Count:N0}, whose shifts cannot work";
        return new()
        {
            Status = solution.Cost.Status,
            Solution = solution,
            Proof = proves ? $"The bound holds over {space}. {pruned}; each of the rest was solved, or bounded by duality."
                : found.Finished ? $"Nelder-Mead searched {space}. {pruned}. It gives no bound, so nothing is proved."
                : $"The search of {space} was stopped early, so nothing is proved.",
            ShiftOptions = [.. found.ByShifts.Where(outcome => outcome.Best is not null)
                .Select(outcome => Option(outcome.Best!, outcome.LowerBound))],
            Warnings = [.. Warnings(best, solution)],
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

    private static DesignResult Unknown(string reason) =>
        new() { Status = DesignStatus.Unknown, Proof = "Nothing is proved.", Reasons = [reason] };

    private static IEnumerable<string> Warnings(SizedLayout sized, Solution solution)
    {
        double allowedHours = sized.Model.Farm.Farm.Operation.HoursPerDay;
        if (solution.Operation.HoursPerDay > allowedHours * (1 + 1e-6))
        {
            yield return $"The {sized.Model.Layout.Shifts} shifts need {solution.Operation.HoursPerDay:0.#} h a day, "
                + $"and the case allows {allowedHours:0.##}: the published rules count the days between irrigations twice. "
                + "Plan a farm with rules: corrected.";
        }
        if (Bores(boreMm => boreMm < SmallBoreMm) is { Length: > 0 } small)
            yield return $"Bores under {SmallBoreMm} mm clog easily and are hard to buy: {small}. "
                + "Set limits.minDiameter to the smallest that you would lay.";
        if (Bores(boreMm => boreMm > 0.999 * FarmModel.MaxDiameterMm) is { Length: > 0 } wide)
            yield return $"Bores are at the widest that is tried: {wide}. "
                + "Check the price curves, and whether the limits leave any room for friction.";
        if (!solution.Check.Passed)
            yield return "The design meets the closed forms, but fails the emitter-by-emitter check. "
                + "Size it from a catalogue before you buy.";

        string Bores(Func<double, bool> which) => string.Join(", ", solution.DiametersMm!
            .Where(pipe => which(pipe.Value)).Select(pipe => $"{pipe.Key.ToString().ToLowerInvariant()} {pipe.Value:0.#} mm"));
    }
}
