using Google.OrTools.LinearSolver;

namespace DripOpt.Solvers.Tests.Supply;

/// <summary>The textbook model of a <see cref="TreeCase"/>, solved by SCIP. It shares no code with the supply sizer.</summary>
internal static class MixedIntegerModel
{
    /// <returns>The least cost found, infinite if there is none, and the solver's bound.</returns>
    public static (double Cost, double Bound) Solve(TreeCase tree, double gap, TimeSpan? limit = null)
    {
        using var solver = Solver.CreateSolver("SCIP");
        var (pipes, links, draws) = (tree.Products, tree.Links, tree.Draws);
        int shifts = draws.Max(draw => draw.Shift) + 1;
        var flowsM3h = new double[links.Length, shifts];
        foreach (var draw in draws)
        {
            for (int link = draw.Reach; link >= 0; link = links[link].Parent)
                flowsM3h[link, draw.Shift] += draw.FlowM3h;
        }

        // Variables: each link's pipe, each draw's option, the pump's head in tenths of a metre, and the head at each node.
        Variable[][] laid = [.. links.Select(_ => solver.MakeBoolVarArray(pipes.Length))];
        Variable[][] chosen = [.. draws.Select(draw => solver.MakeBoolVarArray(draw.Options.Length))];
        var tenths = solver.MakeIntVar(0, tree.PumpCostPerM is null ? 0 : 10 * TreeCase.GreatestPumpM, "");
        var headsM = solver.MakeNumVarMatrix(links.Length, shifts, -1e4, 1e4);
        var sourceM = tree.SourceHeadM + 0.1 * tenths;
        List<LinearExpr> costs = [0.1 * (tree.PumpCostPerM ?? 0) * tenths];

        foreach (var (index, link) in links.Index())
        {
            solver.Add(laid[index].Sum() == 1);
            solver.Add(Of(index, pipe => pipe.RatingM) >= sourceM - link.EndRiseM);
            costs.Add(Of(index, pipe => pipe.PerM * link.LengthM));
            for (int shift = 0; shift < shifts; shift++)
            {
                double flowM3h = flowsM3h[index, shift];
                var startM = link.Parent < 0 ? sourceM : 1 * headsM[link.Parent, shift];
                solver.Add(headsM[index, shift] == startM - Of(index, pipe => TreeCase.FrictionM(flowM3h, pipe.BoreMm, link.LengthM)));
                if (flowM3h > 0)
                    solver.Add(headsM[index, shift] >= link.EndRiseM);
                foreach (var (at, pipe) in pipes.Index())
                {
                    if (flowM3h / 3600 / (Math.PI * pipe.BoreMm * pipe.BoreMm / 4e6) > tree.MaxVelocityMPerS)
                        laid[index][at].SetUb(0);
                }
            }
            if (link.Parent < 0)
                continue;
            if (!tree.BoresMayGrow)
                solver.Add(Of(index, pipe => pipe.BoreMm) <= Of(link.Parent, pipe => pipe.BoreMm));
            foreach (var (at, pipe) in pipes.Index().Where(pipe => pipe.Item.ReducerCost > 0))
            {
                var reduces = solver.MakeNumVar(0, 1, "");
                solver.Add(reduces >= laid[link.Parent][at] - laid[index][at]);
                costs.Add(pipe.ReducerCost * reduces);
            }
        }
        foreach (var (draw, options) in draws.Zip(chosen))
        {
            solver.Add(options.Sum() == 1);
            solver.Add(headsM[draw.Reach, draw.Shift]
                - links[draw.Reach].EndRiseM >= Dot(options, draw.Options.Select(option => option.HeadM)));
            costs.Add(Dot(options, draw.Options.Select(option => option.Cost)));
        }
        solver.Minimize(costs.ToArray().Sum());

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
        if (limit is { } time)
            solver.SetTimeLimit((long)time.TotalMilliseconds);
        return solver.Solve(parameters) switch
        {
            Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE => (solver.Objective().Value(), solver.Objective().BestBound()),
            Solver.ResultStatus.INFEASIBLE => (double.PositiveInfinity, double.PositiveInfinity),
            _ => (double.PositiveInfinity, 0),
        };

        LinearExpr Of(int link, Func<TreeCase.Product, double> figure) => Dot(laid[link], pipes.Select(figure));
    }

    private static LinearExpr Dot(Variable[] variables, IEnumerable<double> figures) =>
        variables.Zip(figures, (variable, figure) => figure * variable).ToArray().Sum();
}
