using DripOpt.Model.Cases;
using DripOpt.Model.Networks;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Checking;

/// <summary>Simulates every emitter of a design, shift by shift, and judges the outcome by the case's limits.</summary>
public static class DesignChecker
{
    /// <summary>The same design gives the same report on any number of threads.</summary>
    /// <exception cref="OperationCanceledException">On cancellation.</exception>
    public static CheckReport Check(FarmCase farm, Design design, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(farm);
        ArgumentNullException.ThrowIfNull(design);
        farm = farm.WithEmitter(design.EmitterProduct);
        farm = farm with { Crop = farm.Crop with { EmitterSpacingM = design.EmitterSpacingM } };

        var ledger = new LimitLedger();
        var subunits = new SubunitJudge(farm, design, ledger, cancellation);
        var supply = new SupplyJudge(farm, design, ledger);
        var shifts = new ShiftCheck[design.Shifts.Count];
        bool converged = true;
        for (int index = 0; index < shifts.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var shift = design.Shifts[index];
            var flow = new ShiftSolver(farm, design, shift, cancellation).Solve(subunits.Held(shift));
            if (!flow.Converged)
                ledger.Fail("convergence", $"shift {index + 1}", "the simulation did not converge, so its figures cannot be trusted.");
            converged &= flow.Converged;
            shifts[index] = supply.Judge(index, flow, subunits.Judge(index, flow));
        }
        var subunitChecks = subunits.Finish();
        var reachChecks = supply.Finish();
        return new()
        {
            Passed = ledger.Violations.Count == 0,
            Converged = converged,
            Violations = ledger.Violations,
            EmissionUniformity = subunitChecks.Length == 0 ? 0 : subunitChecks.Min(subunit => subunit.Emitters.EmissionUniformity),
            Shifts = shifts,
            Subunits = subunitChecks,
            Reaches = reachChecks,
            Constraints = ledger.Constraints,
            UnratedPipes = [.. Enum.GetValues<PipeKind>().Where(kind => HasUnrated(design, kind))],
        };
    }

    private static bool HasUnrated(Design design, PipeKind kind) => kind is PipeKind.Main or PipeKind.Submain
        ? design.Reaches.Any(reach => reach.Route.Kind == kind && reach.Pipe.RatingM is null)
        : design.Subunits.Any(subunit => Array.Exists(SubunitJudge.Pipes(subunit, kind), pipe => pipe.RatingM is null));
}
