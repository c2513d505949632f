using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Catalogs.Search;
using DripOpt.Solvers.Catalogs.Supply;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Catalogs;

/// <summary>Designs a farm from what the planner can buy. docs/catalog.md gives the search space, and why its bound holds.</summary>
internal sealed class CatalogDesigner(FarmCase farm, DesignOptions options, CancellationToken stop)
{
    // CP-SAT is too slow for every layout and shift count, so it gets those that lead after a first search.
    private const int LeadingPlans = 3;

    private const int MostOtherShiftCounts = 6;

    private static readonly GoodEnough[] FirstSearch = [new(0.005, 0), new(0.02, 1.5), new(1, 10)];
    private static readonly GoodEnough[] LastSearch = [new(0.001, 0.3), new(0.01, 1), new(1, 4)];
    private static readonly GoodEnough[] Comparison = [new(0.005, 0), new(0.02, 0.1), new(1, 0.4)];
    private static readonly GoodEnough[] Pricing = [new(0.0005, 0.05), new(0.01, 0.5), new(1, 1.5)];

    private readonly WorkMeter _work = new();
    private readonly List<(CatalogEmitter? Product, IReadOnlyList<FarmLayout> Layouts, Lazy<LayoutTree>[] Trees)> _layouts = [];
    private readonly List<Contender> _assigned = [];
    private readonly List<string> _reasons = [];
    private double _cost = double.PositiveInfinity;

    /// <summary>The plans from CP-SAT that joined the search space for the leading layouts.</summary>
    public IReadOnlyList<Contender> AssignedPlans => _assigned;

    private Branching Branching => new(_work, options.Threads);

    private string LayoutCount => _layouts.Sum(emitter => emitter.Trees.Length) is var count && count == 1
        ? "1 layout" : $"{count} layouts";

    private string Proof => (farm.Field is RectangleField
        ? $"The search covers the {LayoutCount} within the length limits, with "
        : $"The gap is over the {LayoutCount} tried, not over every way to lay out the field. For each, the search covers ")
        + (farm.Operation.Shifts is null ? "every shift count" : "the given shift count")
        + $" under the shift plans tried, mean emitter heads in steps of {(SearchSpace.LevelStep - 1) * 100:0} %, a family of telescoped "
        + "manifolds and the price list's pipes. No design among those that passes the check costs less than the lower bound.";

    public DesignResult Design()
    {
        var search = new CatalogSearch(_work, options, double.PositiveInfinity, stop);
        foreach (var product in farm.Catalog is { Emitters.Count: > 0 } catalog
            ? catalog.Emitters : (IEnumerable<CatalogEmitter?>)[null])
            AddLayouts(search, new SearchSpace(farm, product));
        search.Run("Sizing layouts", null, FirstSearch);
        AddAssignedPlans(search);
        search.Run("Closing the gap", null, LastSearch);
        if (search.Best() is not { From.Plan.Shifts: var chosen })
            return NoDesign(search);

        int[] counts = [.. search.ShiftCounts.OrderBy(shifts => Math.Abs(shifts - chosen))
            .Take(options.Comparisons ? MostOtherShiftCounts + 1 : 1)];
        bool cutShort = stop.IsCancellationRequested;
        foreach (int shifts in counts.Skip(1))
            search.Run($"Comparing {shifts} {(shifts == 1 ? "shift" : "shifts")}", shifts, Comparison);
        return Result(search, counts, cutShort);
    }

    /// <summary>After <see cref="Design"/>: what an easier limit on hours, flow or uniformity saves, over the same layouts.</summary>
    public double? Saving(FarmCase eased)
    {
        var search = new CatalogSearch(_work, options with { Progress = null }, _cost, stop);
        foreach (var (product, _, trees) in _layouts)
        {
            var space = new SearchSpace(eased, product);
            foreach (var tree in trees)
                search.Add(Branching.Layout(() => tree.Value.Under(space)));
            foreach (var (tree, plan, _) in _assigned.Where(assigned => assigned.Tree.Space.Product == product))
                search.Add(Branching.Plan(tree.Under(space), plan));
        }
        search.Run("Pricing a limit", null, Pricing);
        return stop.IsCancellationRequested ? null : Math.Max(0, _cost - (search.Best()?.Cost ?? _cost));
    }

    private static Solution WithBound(Incumbent found, double bound) => found.Solution with
    {
        Cost = found.Solution.Cost with { LowerBound = Math.Max(0, Math.Min(bound, Math.Min(found.Cost, found.Solution.Cost.Total))) },
    };

    private void AddLayouts(CatalogSearch search, SearchSpace space)
    {
        var layouts = CandidateLayouts.For(space.Farm, stop);
        if (Obstacle.BeforeSearch(space, layouts, stop) is { Count: > 0 } reasons)
        {
            _reasons.AddRange(reasons.Select(reason => space.Product is null ? reason : $"With {space.Product.Name}: {reason}"));
            return;
        }
        _layouts.Add((space.Product, layouts, [.. Enumerable.Range(0, layouts.Count)
            .Select(index => new Lazy<LayoutTree>(() => new(space, layouts[index], _work)))]));
        foreach (var tree in _layouts[^1].Trees)
            search.Add(Branching.Layout(() => tree.Value));
    }

    private void AddAssignedPlans(CatalogSearch search)
    {
        var leaders = search.Contenders.Take(stop.IsCancellationRequested ? 0 : LeadingPlans).ToArray();
        var plans = new ShiftPlan?[leaders.Length];
        Parallel.For(0, leaders.Length, new() { MaxDegreeOfParallelism = options.Threads },
            i => plans[i] = ShiftAssignment.Improve(leaders[i].Tree, leaders[i].Plan, leaders[i].Level, _work));
        foreach (var (leader, plan) in leaders.Zip(plans))
        {
            if (plan is null || stop.IsCancellationRequested)
                continue;
            _assigned.Add(leader with { Plan = plan });
            search.Add(Branching.Plan(leader.Tree, plan));
        }
    }

    private DesignResult Result(CatalogSearch search, int[] shiftCounts, bool cutShort)
    {
        var best = search.Best()!;
        _cost = best.Cost;
        var (_, layouts, trees) = _layouts.First(emitter => emitter.Product == best.From.Tree.Space.Product);
        int layout = Array.FindIndex(trees, tree => tree.IsValueCreated && tree.Value == best.From.Tree);
        best = WholeRolls.Trim(best, () => layouts[layout], options, _work, stop);
        var solution = WithBound(best, search.Bound());
        return new()
        {
            Status = solution.Cost.Status,
            Solution = solution,
            Proof = cutShort ? $"{Proof} It was stopped early, so the gap is wider than it need be." : Proof,
            ShiftOptions = [.. from shifts in shiftCounts.Order()
                               let found = shifts == best.From.Plan.Shifts ? best : search.Best(shifts)
                               where found is not null
                               let option = WithBound(found, search.Bound(shifts))
                               select new ShiftOption(shifts, option.Design.Subunits.Count, option.Cost, option.Operation,
                                   option.Grid)],
            RuleOfThumb = options.Comparisons ? RuleOfThumb.Design(search.Contenders.Prepend(best.From), _work, stop) : null,
            Warnings = [.. best.From.Tree.Layout.Warnings.Select(warning => $"{warning}"), .. !stop.IsCancellationRequested ? [] : (string[])[cutShort
                ? "The search was stopped early: this is the best design found by then."
                : "The search ended, but the comparisons after it were stopped early."]],
        };
    }

    private DesignResult NoDesign(CatalogSearch search)
    {
        // A search that was stopped may not have been given every layout.
        if (stop.IsCancellationRequested || !double.IsPositiveInfinity(search.Bound()))
        {
            return new()
            {
                Status = DesignStatus.Unknown,
                Proof = "The search ended before it found a design or ruled one out.",
                Reasons = [stop.IsCancellationRequested ? "The search was stopped before it found a design. Give it more time."
                    : search.Obstacle?.Explain() ?? "The search gave up. Narrow the limits on lateral and manifold length, or fix the shifts.", .. _reasons],
            };
        }
        return new()
        {
            Status = DesignStatus.Infeasible,
            Proof = _layouts.Count == 0 ? "These conflicts rule out every design from this price list."
                : $"No design from this price list passes the check, over the {LayoutCount} and the shift plans tried.",
            Reasons = search.Obstacle is { } nearest ? [nearest.Explain(), .. _reasons] : _reasons,
        };
    }
}
