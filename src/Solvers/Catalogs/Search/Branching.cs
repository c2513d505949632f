using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Catalogs.Subunits;
using DripOpt.Solvers.Catalogs.Supply;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Catalogs.Search;

/// <summary>How the search space splits: by layout, shift count, flow level and pump setting, down to the pipes.</summary>
internal sealed class Branching(WorkMeter work, int threads)
{
    // The pipes at one setting are searched in passes, each allowed to miss a smaller share of the cost.
    private static readonly (double Slack, long Steps)[] Passes = [(3e-3, 20_000), (6e-4, 200_000), (1e-4, 1_000_000), (0, 2_000_000)];

    public SearchNode Layout(SearchSpace space, Func<FarmLayout> layout) => new(Stage.Layout, 0, 0, (_, _, found) =>
    {
        var tree = new SupplyTree(space, layout(), work);
        foreach (int shifts in space.ShiftCounts(tree.Blocks))
        {
            var least = space.Levels(shifts).First();
            if (Obstacle.OfFlows(tree, least, (double)tree.Emitters / shifts, reach => (double)tree.EmittersBeyond[reach] / shifts) is { } obstacle)
                found.Obstacle = Obstacle.Nearest(found.Obstacle, obstacle);
            else
                found.Children.Add(new(Stage.ShiftCount, shifts, Plain(tree, shifts, least), (_, _, next) => Deal(tree, shifts, next)));
        }
        if (found.Children.Count == 0)
            found.Obstacle ??= Obstacle.TooFewSubunits(tree);
    });

    /// <summary>Every level of one plan.</summary>
    public SearchNode Plan(SupplyTree tree, ShiftPlan plan)
    {
        FlowLevel[] levels = [.. tree.Space.Levels(plan.Shifts)];
        return new(Stage.LevelsFromHere, plan.Shifts, Plain(tree, plan.Shifts, levels[0]), LevelsFrom(tree, plan, levels, 0, null));
    }

    private static SubunitFront[] Fronts(SupplyProblem problem, Func<ShapeAtLevel, SubunitFront> front)
    {
        var fronts = problem.Tree.DistinctShapes.ToDictionary(shape => shape, shape => front(shape.At(problem.Level)));
        return [.. problem.Tree.Shapes.Select(shape => fronts[shape])];
    }

    private static Obstacle? Blocked(SupplyTree tree, ShiftPlan plan, FlowLevel level) =>
        Obstacle.OfFlows(tree, level, plan.Loads.Max(), reach => plan.Carried[reach].Max());

    // A bound for each pump that could serve; none, with the reason, if no pump could.
    private static List<Bounded> Bounds(
        SupplyProblem problem, SubunitFront[] fronts, double? allowedFrictionM, HeadPrices? prices, double cutoff, Findings found)
    {
        var bounds = new List<Bounded>();
        int empty = Array.FindIndex(fronts, front => front.IsEmpty);
        foreach (var pump in empty < 0 ? problem.Pumps : [])
        {
            int first = 0;
            if (SupplyChoices.From(problem, fronts, allowedFrictionM, pump, ref first, pump.Count - 1) is { } choices)
                bounds.Add(new(choices, pump, first, pump.Count - 1, SupplyBound.Find(choices, pump, first, pump.Count - 1, prices, cutoff)));
        }
        if (bounds.Count == 0)
            found.Obstacle = empty >= 0 ? Obstacle.OfSubunit(problem, empty) : Obstacle.OfSupply(problem, fronts);
        return bounds;
    }

    private static void Split(SearchNode node, Bounded settings, Findings found)
    {
        var (choices, pump, first, last, bound) = settings;
        int middle = Math.Clamp(bound.Setting, first, last);
        foreach (var (from, to) in new[] { (middle, middle), (first, middle - 1), (middle + 1, last) }.Where(run => run.Item1 <= run.Item2))
        {
            found.Children.Add(node.Next(Stage.PumpSettings, bound.Cost, (child, cutoff, next) =>
            {
                int lowest = from;
                if (SupplyChoices.From(choices.Problem, choices.Fronts, choices.AllowedFrictionM, pump, ref lowest, to) is not { } narrowed)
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
        var (sizing, complete) = new SupplySearch(setting.Choices, setting.Bound.Prices).Run(setting.Pump, setting.First, cutoff, slack, Passes[pass].Steps);
        if (sizing is not null)
        {
            reached = problem.Cost(sizing);
            var solution = CatalogSolution.Of(problem, sizing);
            found.Design = solution.Check.Passed ? new(reached, solution, problem) : null;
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

    private double Plain(SupplyTree tree, int shifts, FlowLevel level)
    {
        work.Add(15L * tree.Reaches * tree.Space.Supply.Length + 1500L * tree.DistinctShapes.Sum(shape => shape.Placed.Length));
        return PlainBound.Of(tree, shifts, level);
    }

    private void Deal(SupplyTree tree, int shifts, Findings found)
    {
        var least = tree.Space.Levels(shifts).First();
        var plan = ShiftPlan.Deal(tree, shifts);
        work.Add(1500L * tree.Blocks);
        if (Blocked(tree, plan, least) is not null)
            plan = ShiftAssignment.Improve(tree, plan, least, work) ?? plan;
        found.Children.Add(Plan(tree, plan));
    }

    // A duty's cost only grows with the level, so its bound at this level holds for all above. A listed pump's need not.
    private Action<SearchNode, double, Findings> LevelsFrom(SupplyTree tree, ShiftPlan plan, FlowLevel[] levels, int index, HeadPrices? start) =>
        (node, cutoff, found) =>
        {
            var level = levels[index];
            if ((found.Obstacle = Blocked(tree, plan, level)) is not null)
                return;
            var (bound, prices) = (node.Bound, start);
            bool settled = false;
            if (tree.Space.Pumps.Count == 0)
            {
                var problem = new SupplyProblem(tree, plan, level, work);
                var fronts = Fronts(problem, shape => shape.BoundFromHere);
                if (Bounds(problem, fronts, null, start, cutoff, found) is not [var duty])
                    return;
                (bound, prices) = (duty.Bound.Cost, duty.Bound.Prices);
                settled = bound < cutoff && problem.AllowedFrictionM is null && fronts.SequenceEqual(Fronts(problem, shape => shape.BoundHere));
            }
            found.Children.Add(settled
                ? node.Next(Stage.ExactLevel, bound, ExactLevel(tree, plan, level, prices))
                : node.Next(Stage.Level, bound, Level(tree, plan, level, prices)));
            if (index + 1 < levels.Length)
            {
                found.Children.Add(node.Next(Stage.LevelsFromHere, Math.Max(bound, Plain(tree, plan.Shifts, levels[index + 1])),
                    LevelsFrom(tree, plan, levels, index + 1, prices)));
            }
        };

    private Action<SearchNode, double, Findings> Level(SupplyTree tree, ShiftPlan plan, FlowLevel level, HeadPrices? prices) =>
        (node, cutoff, found) =>
        {
            var problem = new SupplyProblem(tree, plan, level, work);
            var fronts = problem.Pumps.Count == 0 ? [] : Fronts(problem, shape => shape.BoundHere);
            if (Bounds(problem, fronts, problem.AllowedFrictionM, prices, cutoff, found).MinBy(pump => pump.Bound.Cost) is { Bound: var least })
                found.Children.Add(node.Next(Stage.ExactLevel, least.Cost, ExactLevel(tree, plan, level, least.Prices)));
        };

    private Action<SearchNode, double, Findings> ExactLevel(SupplyTree tree, ShiftPlan plan, FlowLevel level, HeadPrices? prices) =>
        (node, cutoff, found) =>
        {
            Parallel.ForEach(tree.DistinctShapes, new() { MaxDegreeOfParallelism = threads }, shape => _ = shape.At(level).Exact);
            var problem = new SupplyProblem(tree, plan, level, work);
            foreach (var settings in Bounds(problem, Fronts(problem, shape => shape.Exact), problem.AllowedFrictionM, prices, cutoff, found))
                found.Children.Add(node.Next(Stage.PumpSettings, settings.Bound.Cost, (run, _, next) => Split(run, settings, next)));
            if (found.Children.Count > 0)
                found.Contender = (problem, found.Children.Min(child => child.Bound));
        };

    private sealed record Bounded(SupplyChoices Choices, PumpRange Pump, int First, int Last, SupplyBound Bound);
}
