using System.Collections.Concurrent;
using DripOpt.Model.Cases;
using Google.OrTools.Sat;

namespace DripOpt.Solvers.Shifts;

/// <summary>
/// Drops the layouts whose shifts cannot work, with one CP-SAT model. Flows are rounded outward, so none that could work is lost.
/// Designs that share a pruner solve each distinct model once.
/// </summary>
internal sealed class ShiftPruner
{
    // Flows are counted in this many parts of the least that one shift could run at.
    private const long Resolution = 100_000;

    // The model is tiny: all but plain search costs more than it saves. Ctrl-C belongs to the host.
    private const string Parameters =
        "num_workers:1 enumerate_all_solutions:true fill_additional_solutions_in_response:true solution_pool_size:1000000 " +
        "search_branching:FIXED_SEARCH cp_model_presolve:false cp_model_probing_level:0 linearization_level:0 symmetry_level:0 " +
        "use_sat_inprocessing:false catch_sigint_signal:false";

    private readonly ConcurrentDictionary<Problem, Lazy<Dictionary<long, long>?>> _solved = new();

    /// <summary>Loads CP-SAT by solving a model of one row.</summary>
    public static void WarmUp() => Solve(new(1, 1, 2, Exact: false, 1, Resolution, Resolution, 2 * Resolution));

    public List<ShiftLayout> Prune(FarmCase farm, LayoutSpace space)
    {
        var rules = new ShiftRules(farm);
        if (space.SubmainCounts.Length == 0 || space.RowCounts.Length == 0 || rules.Window(1, 1) is not var (leastLph, greatestLph))
            return [];
        double unitLph = leastLph / Resolution;
        long mostFlow = Resolution * (space.RowCounts[^1] + 1L);
        int[] columns = [.. space.SubmainCounts.Select(space.Columns)];
        var problem = new Problem(space.RowCounts[0], space.RowCounts[^1], space.Tiling.LateralRows, space.Exact, columns.Min(),
            FlowPerShift: (long)Math.Min(Resolution, rules.LitresPerDay / rules.CycleHours / unitLph),
            GreatestFlow: RoundUp(greatestLph / unitLph, mostFlow),
            SourceFlow: RoundUp(1000 * farm.Water.AvailableFlowM3h / unitLph,
                2.0 * space.Tiling.LateralRows * columns.Max() * mostFlow));
        if (_solved.GetOrAdd(problem, key => new(() => Solve(key))).Value is not { } mostColumns)
            return [.. space.Layouts()];

        List<ShiftLayout> kept = [];
        foreach (int rows in space.RowCounts)
        {
            foreach (int shifts in space.ShiftCounts(rows))
            {
                long most = mostColumns.GetValueOrDefault(Key(rows, shifts));
                for (int i = 0; i < columns.Length; i++)
                {
                    if (columns[i] <= most)
                        kept.Add(new(space.Tiling.Grid(space.SubmainCounts[i], rows), shifts));
                }
            }
        }
        return kept;
    }

    private static long RoundUp(double value, double enough) =>
        (long)Math.Min(enough, Math.Ceiling(value * (1 + 2 * ShiftRules.Tolerance)));

    private static long Key(long rows, long shifts) => rows << 32 | shifts;

    /// <summary>
    /// For each count of rows and of shifts that can work, the most emitter columns that the source can feed; null if CP-SAT
    /// gave up.
    /// That one figure stands for every count of submains, so there are tens of solutions to list and not thousands.
    /// </summary>
    private static Dictionary<long, long>? Solve(Problem problem)
    {
        if (problem.SourceFlow < Resolution * problem.LeastColumns)
            return [];
        var model = new CpModel();
        var rows = model.NewIntVar(problem.LeastRows, problem.MostRows, "rows");
        var shifts = model.NewIntVar(1, problem.MostRows, "shifts");
        var sets = model.NewIntVar(1, problem.MostRows, "sets");
        var perManifold = model.NewIntVar(1, problem.Laterals, "laterals per manifold");
        var covered = model.NewIntVar(problem.Laterals, problem.Laterals * (problem.Exact ? 1 : 2), "laterals covered");
        var open = model.NewIntVar(1, 2 * problem.Laterals, "laterals open");
        var flow = model.NewIntVar(Resolution, problem.GreatestFlow, "emitter flow");
        var columnFlow = model.NewIntVar(Resolution, 2 * problem.Laterals * problem.GreatestFlow, "flow of a column");
        var columns = model.NewIntVar(problem.LeastColumns, problem.SourceFlow / Resolution, "columns");

        // Tiling, and divisibility.
        model.AddMultiplicationEquality(covered, rows, perManifold);
        model.Add(covered - rows < problem.Laterals);
        model.AddMultiplicationEquality(rows, shifts, sets);
        // The least flow in the emitter's range that fits the hours, and what the source can feed at it.
        model.AddMaxEquality(flow, [LinearExpr.Constant(Resolution), shifts * problem.FlowPerShift]);
        model.AddMultiplicationEquality(open, sets, perManifold);
        model.AddMultiplicationEquality(columnFlow, open, flow);
        model.AddDivisionEquality(columns, problem.SourceFlow, columnFlow);
        model.AddDecisionStrategy([shifts, sets, perManifold], DecisionStrategyProto.Types.VariableSelectionStrategy.ChooseFirst,
            DecisionStrategyProto.Types.DomainReductionStrategy.SelectMinValue);

        using var solver = new CpSolver { StringParameters = Parameters };
        if (solver.Solve(model) is not (CpSolverStatus.Optimal or CpSolverStatus.Infeasible))
            return null;
        Dictionary<long, long> mostColumns = [];
        foreach (var values in solver.Response!.AdditionalSolutions.Select(solution => solution.Values))
            mostColumns[Key(values[rows.Index], values[shifts.Index])] = values[columns.Index];
        return mostColumns;
    }

    private sealed record Problem(
        long LeastRows, long MostRows, long Laterals, bool Exact, long LeastColumns,
        long FlowPerShift, long GreatestFlow, long SourceFlow);
}
