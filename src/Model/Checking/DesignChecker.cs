using DripOpt.Model.Cases;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Checking;

/// <summary>
/// Says whether a design is sound for a case, whoever made it. It holds the pipes against the land, simulates every emitter
/// shift by shift, and judges the outcome by the case's limits.
/// </summary>
public static class DesignChecker
{
    /// <summary>The same design gives the same report on any number of threads.</summary>
    /// <exception cref="ArgumentException">The design is not a whole network. The message names each place at fault.</exception>
    /// <exception cref="OperationCanceledException">On cancellation.</exception>
    public static CheckReport Check(FarmCase farm, Design design, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(farm);
        ArgumentNullException.ThrowIfNull(design);
        DesignRules.ThrowIfInvalid(farm, design);
        var (problem, layout, running) = (DesignProblem.Of(farm, design), new LimitLedger(), new LimitLedger());

        // The land and the water share nothing, so another core judges the land meanwhile.
        var land = Task.Run(() => JudgeLayout(problem, design, layout, cancellation), cancellation);
        ScheduleJudge.Judge(problem, design, running);
        new PlannersJudge(problem, design, running).JudgeProducts();
        var report = Simulate(problem, design, running, cancellation);
        land.GetAwaiter().GetResult();
        return report with
        {
            Passed = report.Passed && layout.Violations.Count == 0,
            Violations = [.. layout.Violations, .. report.Violations],
            Constraints = [.. layout.Constraints, .. report.Constraints],
        };
    }

    /// <summary>
    /// The check without the land or the clock: for a part of a farm, or for many trials of one layout. It takes the design to be
    /// a whole network.
    /// </summary>
    internal static CheckReport CheckHydraulics(FarmCase farm, Design design, CancellationToken cancellation = default) =>
        Simulate(DesignProblem.Of(farm, design), design, new(), cancellation);

    /// <summary>What is wrong with where the pipes lie, whatever their sizes.</summary>
    internal static IReadOnlyList<Violation> CheckLayout(FarmCase farm, Design design, CancellationToken cancellation = default)
    {
        var ledger = new LimitLedger();
        JudgeLayout(DesignProblem.Of(farm, design), design, ledger, cancellation);
        return ledger.Violations;
    }

    private static void JudgeLayout(DesignProblem problem, Design design, LimitLedger ledger, CancellationToken cancellation)
    {
        foreach (var field in problem.Fields)
        {
            var frame = design.RowsOf(field.Index).Frame;
            var land = new Region(field.Land.Boundary, frame);
            int[] subunits = [.. Enumerable.Range(0, design.Subunits.Count).Where(i => design.Subunits[i].Field == field.Index)];
            new CoverageJudge(problem, design, field, land, ledger).Judge(subunits, cancellation);
            new PlacementJudge(problem, design, field, land, ledger).Judge(subunits, cancellation);
        }
        new RouteJudge(problem, design, ledger).Judge(cancellation);
        new PlannersJudge(problem, design, ledger).JudgePlaces();
    }

    private static CheckReport Simulate(DesignProblem problem, Design design, LimitLedger ledger, CancellationToken cancellation)
    {
        var subunits = new SubunitJudge(problem, design, ledger, cancellation);
        var supply = new SupplyJudge(problem, design, ledger);
        var practice = new PracticeJudge(problem, design, ledger);
        var shifts = new ShiftCheck[design.Shifts.Count];
        bool converged = true;
        for (int index = 0; index < shifts.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            using var solver = new ShiftSolver(problem, design, design.Shifts[index], cancellation);
            var held = problem.HasRegulators ? subunits.Held(design.Shifts[index]) : solver.AtCeilings();
            if (problem.Source.Varies)
            {
                var highest = Solve(SourceState.Highest);
                subunits.JudgeAtHighest(index, highest);
                supply.JudgeAtHighest(index, highest);
            }
            if (problem.Practice.SpareHead > 0)
                practice.JudgeWithSpareUsed(index, Solve(SourceState.SpareUsed));
            var flow = Solve(SourceState.Lowest);
            shifts[index] = supply.Judge(index, flow, subunits.Judge(index, flow, solver));

            ShiftFlow Solve(SourceState state)
            {
                var solved = solver.Solve(held, state);
                if (!solved.Converged)
                    ledger.Fail(CheckRules.Convergence, Places.Shift(index, state), new NotConverged());
                converged &= solved.Converged;
                return solved;
            }
        }
        var subunitChecks = subunits.Finish();
        var reachChecks = supply.Finish();
        subunitChecks = practice.Finish(subunitChecks, cancellation);
        return new()
        {
            Passed = ledger.Violations.Count == 0,
            Converged = converged,
            Violations = ledger.Violations,
            EmissionUniformity = subunitChecks.Min(subunit => subunit.Emitters.EmissionUniformity),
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
