using DripOpt.Model.Checking;
using DripOpt.Model.Hydraulics;
using DripOpt.Solvers.Catalogs.Search;
using DripOpt.Solvers.Catalogs.Subunits;
using DripOpt.Solvers.Catalogs.Supply;

namespace DripOpt.Solvers.Catalogs;

/// <summary>
/// The design that handbook rules give: every pipe the smallest within the velocity limit, the allowed loss shared 55/45
/// between lateral and manifold, and central manifolds of one size. To be fair to it, it gets the optimiser's leading
/// layouts and shift plans, its choice of flow level, and exact regulator settings and pump duty.
/// </summary>
internal static class RuleOfThumb
{
    // Keller and Karmeli: a subunit may spread over 2.5 times the mean head less the least.
    private const double SpreadFactor = 2.5, LateralShare = 0.55;

    private const int Layouts = 8, Levels = 24;

    public static Solution? Design(IEnumerable<Contender> contenders, WorkMeter work, CancellationToken stop)
    {
        var sized = new List<(SupplyProblem Problem, SupplySizing Sizing, double Cost)>();
        foreach (var contender in contenders.Take(Layouts))
        {
            var (tree, plan) = (contender.Tree, contender.Plan);
            var levels = tree.Space.Levels(plan.Shifts).Take(Levels)
                .TakeWhile(level => level.FlowM3h(plan.Loads.Max()) <= tree.Space.Farm.Water.AvailableFlowM3h * (1 + 1e-9));
            foreach (var level in levels.TakeWhile(_ => !stop.IsCancellationRequested))
            {
                if (sized.Count > 0 && PlainBound.Of(tree, plan.Shifts, level) >= sized.Min(entry => entry.Cost))
                    break;
                var problem = new SupplyProblem(tree, plan, level, work);
                if (Size(problem) is { } sizing)
                    sized.Add((problem, sizing, problem.Cost(sizing)));
            }
        }
        return stop.IsCancellationRequested ? null : sized.OrderBy(entry => entry.Cost)
            .Select(entry => CatalogSolution.Of(entry.Problem, entry.Sizing)).FirstOrDefault(solution => solution.Check.Passed);
    }

    private static SupplySizing? Size(SupplyProblem problem)
    {
        var byShape = problem.Tree.DistinctShapes.ToDictionary(shape => shape, shape =>
            Subunit(problem.Tree.Space, shape, problem.Level, problem.Work));
        if (byShape.ContainsValue(null))
            return null;
        SubunitOption[] options = [.. problem.Tree.Shapes.Select(shape => byShape[shape]!)];

        // Where the supply loss or the pump forbids the smallest pipes, the designer lowers the velocity.
        for (double share = 1; share > 0.2; share *= 0.9)
        {
            var best = problem.Pumps.Select(pump =>
                Supply(problem, options, pump, share * problem.Tree.Space.Farm.Limits.MaxVelocityMPerS))
                .OfType<SupplySizing>().MinBy(problem.Cost);
            if (best is not null)
                return best;
        }
        return null;
    }

    // If the rule's pipes fail the check, the designer goes up a size until they pass.
    private static SubunitOption? Subunit(SearchSpace space, SubunitShape shape, FlowLevel level, WorkMeter work)
    {
        var (farm, placed, manifold) = (space.Farm, shape.Placed[0], shape.Placed[0].Manifold);
        double spacingM = farm.Crop.EmitterSpacingM;
        double allowedM = Math.Min(farm.Emitter.MaxHeadM - level.LeastHeadM,
            SpreadFactor * ((farm.Emitter.Compensates ? farm.Emitter.HeadM : level.HeadM) - level.LeastHeadM));
        int arm = placed.Placement.Laterals.Max(row => Math.Max(row.Back(spacingM).Emitters, row.Forward(spacingM).Emitters));

        var parts = new PlacementParts(space, placed, level, shape.MeanRiseM);
        var options =
            from lateral in From(space.Laterals, arm, pipe => LateralLossM(pipe) <= LateralShare * allowedM)
            let riser = From(space.Risers, manifold.Emitters.Max(), pipe => space.RiserFeeds(pipe, lateral)).First()
            from pipe in From(space.Manifolds, manifold.EmittersBeyond.Max(), pipe =>
                space.ManifoldFeeds(pipe, riser) && ManifoldLossM(pipe) <= (1 - LateralShare) * allowedM)
            let auxiliary = From(space.Auxiliaries, shape.Block.Emitters, wider => space.AuxiliaryFeeds(wider, pipe)).First()
            from rows in parts.Rows.Where(rows => rows.Lateral == lateral && rows.Riser == riser)
            select new PipeSet(parts, rows, parts.Manifolds[Array.IndexOf(space.Manifolds, pipe)])
                .Option(parts.Feeds.First(feed => feed.Pipe == auxiliary), work);
        return options.FirstOrDefault(option => option is not null);

        // The smallest pipe that meets the velocity limit and a rule, and all wider; or else the widest.
        IEnumerable<PipeChoice> From(PipeChoice[] pipes, double emitters, Func<PipeChoice, bool> rule) => pipes
            .SkipWhile(pipe => Friction.VelocityMPerS(level.FlowM3h(emitters), pipe.BoreMm) > farm.Limits.MaxVelocityMPerS
                || !rule(pipe))
            .DefaultIfEmpty(pipes[^1]);

        double LateralLossM(PipeChoice pipe)
        {
            double lengthM = spacingM + farm.Emitter.EquivalentLengthM(pipe.BoreMm);
            return Enumerable.Range(1, arm).Sum(beyond => pipe.Law.LossM(level.FlowM3h(beyond), lengthM, farm.Emitter.BarbKd ?? 0));
        }

        double ManifoldLossM(PipeChoice pipe) => Enumerable.Range(0, manifold.Rows).GroupBy(row => row < manifold.Lower)
            .Max(rows => rows.Sum(row => pipe.Law.LossM(level.FlowM3h(manifold.EmittersBeyond[row]), manifold.LengthsM[row])));
    }

    // The head that the pipes need sets their class, which changes their bores: go up until the two agree.
    private static SupplySizing? Supply(SupplyProblem problem, SubunitOption[] options, PumpRange pump, double velocityMPerS)
    {
        var (tree, space) = (problem.Tree, problem.Tree.Space);
        for (int setting = 0, tried = -1; setting < pump.Count;)
        {
            double restingM = StaticHead.AtSourceM(pump.Pump(tried = setting), space.Farm.Water.LiftM);
            int[] pipes = new int[tree.Reaches];
            for (int reach = tree.Reaches - 1; reach >= 0; reach--)
            {
                double boreMm = tree.Children[reach].Select(child => space.Supply[pipes[child]].BoreMm)
                    .Concat(tree.BlocksAt[reach].Select(block => options[block].AuxiliaryMm))
                    .Append(Math.Min(space.Supply[^1].BoreMm, Friction.DiameterMm(problem.PeakFlowM3h(reach), velocityMPerS))).Max();
                pipes[reach] = Enumerable.Range(0, problem.Pipes)
                    .Where(pipe => double.IsFinite(problem.Costs[reach][pipe]) && space.Supply[pipe].BoreMm >= boreMm
                        && space.Supply[pipe].RatingM >= restingM + tree.FallsM[reach])
                    .OrderBy(pipe => problem.Costs[reach][pipe]).FirstOrDefault(-1);
                if (pipes[reach] < 0)
                    return null;
            }
            if (SourceHeadsM(problem, pipes, options) is not { } headsM)
                return null;
            for (int shift = 0; shift < headsM.Length; shift++)
            {
                while (setting < pump.Count && problem.SourceHeadM(pump, setting, shift) < headsM[shift])
                    setting++;
            }
            if (setting == tried)
                return new(pipes, options, pump, setting);
        }
        return null;
    }

    // What each shift needs at the source; null if the supply loss is over its limit.
    private static double[]? SourceHeadsM(SupplyProblem problem, int[] pipes, SubunitOption[] options)
    {
        var tree = problem.Tree;
        double[] headsM = [.. Enumerable.Repeat(double.NegativeInfinity, problem.Shifts)];
        for (int block = 0; block < tree.Blocks; block++)
        {
            int shift = problem.Plan.ShiftOf[block];
            double headM = tree.EndRisesM[tree.BlockReaches[block]] + options[block].HeadM, frictionM = 0;
            for (int reach = tree.BlockReaches[block]; reach >= 0; reach = tree.Parents[reach])
            {
                int at = shift * problem.Pipes + pipes[reach];
                headM = Math.Max(headM + problem.LossesM[reach][at], problem.FloorsM[reach][at]);
                frictionM += problem.FrictionsM[reach][at];
            }
            if (frictionM > problem.AllowedFrictionM)
                return null;
            headsM[shift] = Math.Max(headsM[shift], headM);
        }
        return headsM;
    }
}
