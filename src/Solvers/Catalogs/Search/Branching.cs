using DripOpt.Solvers.Catalogs.Subunits;
using DripOpt.Solvers.Catalogs.Supply;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Catalogs.Search;

/// <summary>How the search space splits: by layout, shift count, flow level and pump setting, down to the pipes.</summary>
internal sealed class Branching(WorkMeter work, int threads)
{
    // The pipes at one setting are searched in passes, each allowed to miss a smaller share of the cost.
    private static readonly (double Slack, long Steps)[] Passes = [(3e-3, 20_000), (6e-4, 200_000), (1e-4, 1_000_000), (0, 2_000_000)];

    // Options are let in by how far each is above its block's best, as a share of the cost for each block.
    private static readonly double[] Windows = [0.01, 0.04, 0.16, double.PositiveInfinity];

    public SearchNode Layout(Func<LayoutTree> layout) => new(Stage.Layout, 0, 0, (_, _, found) =>
    {
        var tree = layout();
        var space = tree.Space;
        foreach (int shifts in space.ShiftCounts(tree.Blocks))
        {
            var least = space.Levels(shifts).First();
            if (Obstacle.OfFlows(tree, least, (double)tree.Emitters / shifts, reach =>
                (double)tree.EmittersBeyond[reach] / shifts) is { } obstacle)
                found.Obstacle = Obstacle.Nearest(found.Obstacle, obstacle);
            else
                found.Children.Add(new(Stage.ShiftCount, shifts, Plain(tree, shifts, least), (_, _, next) =>
                    next.Children.Add(Plan(tree, FirstPlan(tree, shifts)))));
        }
        if (found.Children.Count == 0)
            found.Obstacle ??= Obstacle.TooFewSubunits(tree);
    });

    /// <summary>The dealt plan or, if that overdraws the source or a pipe, CP-SAT's.</summary>
    public ShiftPlan FirstPlan(LayoutTree tree, int shifts)
    {
        var least = tree.Space.Levels(shifts).First();
        var dealt = ShiftPlan.Deal(tree, shifts);
        work.Add(1500L * tree.Blocks);
        return Blocked(tree, dealt, least) is null ? dealt : ShiftAssignment.Improve(tree, dealt, least, work) ?? dealt;
    }

    /// <summary>Every level of one plan.</summary>
    public SearchNode Plan(LayoutTree tree, ShiftPlan plan)
    {
        FlowLevel[] levels = [.. tree.Space.Levels(plan.Shifts)];
        return new(Stage.LevelsFromHere, plan.Shifts, Plain(tree, plan.Shifts, levels[0]), LevelsFrom(tree, plan, levels, 0, null));
    }

    private static SubunitFront[] Fronts(SupplyProblem problem, Func<ShapeAtLevel, SubunitFront> front)
    {
        var fronts = problem.Tree.DistinctShapes.ToDictionary(shape => shape, shape => front(shape.At(problem.Level)));
        return [.. problem.Tree.Shapes.Select(shape => fronts[shape])];
    }

    private static Obstacle? Blocked(LayoutTree tree, ShiftPlan plan, FlowLevel level) =>
        Obstacle.OfFlows(tree, level, plan.Loads.Max(), reach => plan.Carried[reach].Max());

    // A bound for each of some pumps that could serve; none, with the reason, if none could.
    private static List<Bounded> Bounds(SupplyProblem problem, IEnumerable<PumpRange> pumps, SubunitFront[] fronts,
        double? allowedFrictionM, HeadPrices? prices, double cutoff, Findings found)
    {
        var bounds = new List<Bounded>();
        int empty = Array.FindIndex(fronts, front => front.IsEmpty);
        foreach (var pump in empty < 0 ? pumps : [])
        {
            int first = 0;
            if (SupplyChoices.From(problem, fronts, allowedFrictionM, pump, ref first, pump.Count - 1) is { } choices)
                bounds.Add(new(choices, pump, first, pump.Count - 1,
                    SupplyBound.Find(choices, pump, first, pump.Count - 1, prices, cutoff)));
        }
        if (bounds.Count == 0)
            found.Obstacle = empty >= 0 ? Obstacle.OfSubunit(problem.Tree, problem.Level, empty) : Obstacle.OfSupply(problem, fronts);
        return bounds;
    }

    private static void Split(SearchNode node, Bounded settings, Findings found)
    {
        var (choices, pump, first, last, bound) = settings;
        int middle = Math.Clamp(bound.Setting, first, last);
        foreach (var (from, to) in new[] { (middle, middle), (first, middle - 1), (middle + 1, last) }.Where(run =>
            run.Item1 <= run.Item2))
        {
            found.Children.Add(node.Next(Stage.PumpSettings, bound.Cost, (child, cutoff, next) =>
            {
                int lowest = from;
                if (SupplyChoices.From(choices.Problem, choices.Fronts, choices.AllowedFrictionM, pump, ref lowest, to)
                    is not { } narrowed)
                    return;
                var part = new Bounded(narrowed, pump, lowest, to, SupplyBound.Find(narrowed, pump, lowest, to, bound.Prices, cutoff));
                next.Children.Add(lowest == to
                    ? child.Next(Stage.PumpSetting, part.Bound.Cost, Pipes(part, pass: 0))
                    : child.Next(Stage.PumpSettings, part.Bound.Cost, (run, _, deeper) => Split(run, part, deeper)));
            }));
        }
    }

    private static Action<SearchNode, double, Findings> Pipes(Bounded setting, int pass) => (node, cutoff, found) =>
    {
        var problem = setting.Choices.Problem;
        double slack = Passes[pass].Slack * Math.Abs(node.Bound), reached = cutoff;
        var (sizing, complete) = new SupplySearch(setting.Choices, setting.Bound.Prices)
            .Run(setting.Pump, setting.First, cutoff, slack, Passes[pass].Steps);
        if (sizing is not null)
        {
            reached = problem.Cost(sizing);
            var solution = CatalogSolution.Of(problem, sizing);
            found.Design = solution.Check.Passed ? new(reached, solution, new(problem.Tree, problem.Plan, problem.Level)) : null;
            found.Obstacle = solution.Check.Passed ? null : Obstacle.OfCheck(solution.Check);
            complete &= solution.Check.Passed;
        }
        if (!complete)
            found.Closed = node.Bound;
        else if (slack == 0 && sizing is not null)
            found.Closed = reached;
        else if (double.IsFinite(reached))
            found.Children.Add(node.Next(Stage.PumpSetting, reached - slack, Pipes(setting, Math.Min(pass + 1, Passes.Length - 1))));
    };

    private double Plain(LayoutTree tree, int shifts, FlowLevel level)
    {
        work.Add(15L * tree.Reaches * tree.Space.Supply.Length + 1500L * tree.DistinctShapes.Sum(shape => shape.Placed.Length));
        return PlainBound.Of(tree, shifts, level);
    }

    // A duty's cost only grows with the level, so its bound at this level holds for all above. A listed pump's need not.
    private Action<SearchNode, double, Findings> LevelsFrom(LayoutTree tree, ShiftPlan plan, FlowLevel[] levels, int index,
        HeadPrices? start) =>
        (node, cutoff, found) =>
        {
            var level = levels[index];
            if ((found.Obstacle = Blocked(tree, plan, level)) is not null)
                return;
            var (bound, prices) = (node.Bound, start);
            SearchNode? here = null;
            if (tree.Space.Pumps.Count == 0)
            {
                var problem = new SupplyProblem(tree, plan, level, work);
                var fronts = Fronts(problem, shape => shape.BoundFromHere);
                if (Bounds(problem, problem.Pumps, fronts, null, start, cutoff, found) is not [var duty])
                    return;
                (bound, prices) = (duty.Bound.Cost, duty.Bound.Prices);
                if (bound < cutoff && problem.AllowedFrictionM is null
                    && fronts.SequenceEqual(Fronts(problem, shape => shape.BoundHere)))
                    here = node.Next(Stage.PricedLevel, bound, PricedLevel(tree, plan, level, 0, duty.Bound));
            }
            found.Children.Add(here ?? node.Next(Stage.Level, bound, Level(tree, plan, level, prices)));
            if (index + 1 < levels.Length)
            {
                found.Children.Add(node.Next(Stage.LevelsFromHere, Math.Max(bound, Plain(tree, plan.Shifts, levels[index + 1])),
                    LevelsFrom(tree, plan, levels, index + 1, prices)));
            }
        };

    private Action<SearchNode, double, Findings> Level(LayoutTree tree, ShiftPlan plan, FlowLevel level, HeadPrices? prices) =>
        (node, cutoff, found) =>
        {
            var problem = new SupplyProblem(tree, plan, level, work);
            var fronts = problem.Pumps.Count == 0 ? [] : Fronts(problem, shape => shape.BoundHere);
            foreach (var (_, pump, _, _, bound) in Bounds(problem, problem.Pumps, fronts, problem.AllowedFrictionM, prices,
                cutoff, found))
                found.Children.Add(node.Next(Stage.PricedLevel, bound.Cost,
                    PricedLevel(tree, plan, level, problem.Pumps.IndexOf(pump), bound)));
        };

    // At the same prices, each block's best real option takes the place of its bound.
    private Action<SearchNode, double, Findings> PricedLevel(LayoutTree tree, ShiftPlan plan, FlowLevel level, int pump,
        SupplyBound relaxed) =>
        (node, cutoff, found) =>
        {
            double[] prices = relaxed.Prices.Head, least = new double[tree.Blocks];
            double bound = relaxed.Cost;
            for (int block = 0; block < tree.Blocks; block++)
            {
                var shape = tree.Shapes[block].At(level);
                if (double.IsInfinity(least[block] = shape.Options.LeastValue(prices[block])))
                {
                    found.Obstacle = Obstacle.OfSubunit(tree, level, block);
                    return;
                }
                bound += least[block] - shape.BoundHere.LeastValue(prices[block]);
                if (bound >= cutoff && block + 1 < tree.Blocks)
                {
                    found.Children.Add(node with { Bound = bound });
                    return;
                }
            }
            work.Add(20_000L * tree.Blocks);
            found.Contender = (new(tree, plan, level), bound);
            found.Children.Add(node.Next(Stage.Options, bound,
                Options(new(tree, plan, level), pump, relaxed with { Cost = bound }, least, 0)));
        };

    // A design with an option that is some way above its block's best costs at least that much more than the bound.
    private Action<SearchNode, double, Findings> Options(Contender contender, int pump, SupplyBound priced, double[] least,
        int window) =>
        (node, cutoff, found) =>
        {
            var (tree, plan, level) = contender;
            double width = Math.Min(Windows[window] * Math.Max(1, Math.Abs(priced.Cost)) / tree.Blocks, cutoff - priced.Cost);
            var blocks = Enumerable.Range(0, tree.Blocks).ToLookup(block => tree.Shapes[block]);
            var fronts = blocks.AsParallel().WithDegreeOfParallelism(threads)
                .Select(shape => (shape.Key, Front: shape.Key.At(level).Options
                .Within([.. shape.Select(block => (priced.Prices.Head[block], least[block] + width + 1e-6))]))).ToDictionary();
            var problem = new SupplyProblem(tree, plan, level, work);
            if (Bounds(problem, [problem.Pumps[pump]], [.. tree.Shapes.Select(shape => fronts[shape])], problem.AllowedFrictionM,
                priced.Prices, cutoff, found) is [var settings])
                found.Children.Add(node.Next(Stage.PumpSettings, settings.Bound.Cost, (run, _, next) => Split(run, settings, next)));
            if (double.IsInfinity(width))
                return;
            found.Obstacle = null;
            found.Children.Add(node.Next(Stage.Options, Math.Max(priced.Cost + width, width == cutoff - priced.Cost ? cutoff : 0),
                Options(contender, pump, priced, least, Math.Min(window + 1, Windows.Length - 1))));
        };

    private sealed record Bounded(SupplyChoices Choices, PumpRange Pump, int First, int Last, SupplyBound Bound);
}
