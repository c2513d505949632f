using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Catalogs.Search;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Catalogs;

/// <summary>Designs a farm from what the planner can buy. docs/catalog.md gives the search space, and why its bound holds.</summary>
internal sealed class CatalogDesigner
{
    // CP-SAT is too slow for every layout and shift count, so it gets those that lead after a first search.
    private const int AssignedPlans = 3;

    private const int MostOtherShiftCounts = 6;

    private readonly FarmCase _farm;
    private readonly DesignOptions _options;
    private readonly CancellationToken _stop;
    private readonly WorkMeter _work = new();
    private readonly Branching _branching;
    private readonly CatalogSearch _search;
    private readonly List<string> _reasons = [];
    private int _layouts;

    private CatalogDesigner(FarmCase farm, DesignOptions options, CancellationToken stop)
    {
        (_farm, _options, _stop) = (farm, options, stop);
        (_branching, _search) = (new(_work, options.Threads), new(_work, options, stop));
    }

    private string Proof => _farm.Field is RectangleField
        ? $"The search covers the {_layouts} layouts within the length limits, {SizingProof}"
        : $"The gap is over the {_layouts} layouts tried, not over every way to lay out the field. For each, the search covers {SizingProof}";

    private string SizingProof => (_farm.Operation.Shifts is null ? "every shift count" : "the given shift count")
        + $" with the shift plans tried, mean emitter heads in steps of {(SearchSpace.LevelStep - 1) * 100:0} %, a family of telescoped manifolds "
        + "and the price list's pipes. No design among those that passes the check costs less than the lower bound.";

    public static DesignResult Design(FarmCase farm, DesignOptions options, CancellationToken stop) => new CatalogDesigner(farm, options, stop).Run();

    private DesignResult Run()
    {
        foreach (var product in _farm.Catalog is { Emitters.Count: > 0 } catalog ? catalog.Emitters : (IEnumerable<CatalogEmitter?>)[null])
            AddLayouts(new SearchSpace(_farm, product));
        _search.Run("Sizing layouts", null, new GoodEnough(0.005, 0), new GoodEnough(0.02, 2), new GoodEnough(1, 14));
        AddAssignedPlans();
        _search.Run("Closing the gap", null, new GoodEnough(0.001, 0.3), new GoodEnough(0.01, 1.5), new GoodEnough(1, 6));
        if (_search.Best() is not { } leader)
            return NoDesign();

        int[] others = !_options.Comparisons ? [] :
            [.. _search.ShiftCounts.OrderBy(shifts => Math.Abs(shifts - leader.From.Plan.Shifts)).Skip(1).Take(MostOtherShiftCounts)];
        foreach (int shifts in others)
            _search.Run($"Comparing {shifts} {(shifts == 1 ? "shift" : "shifts")}", shifts, new GoodEnough(0.005, 0), new GoodEnough(0.02, 0.2), new GoodEnough(1, 0.6));
        return Result([.. others.Append(leader.From.Plan.Shifts).Order()], _search.Best()!);
    }

    private void AddLayouts(SearchSpace space)
    {
        var layouts = _options.Shortlist ?? CandidateLayouts.For(space.Farm, _stop);
        _layouts += layouts.Count;
        List<string> reasons = [.. space.MissingUses.Select(use => $"The price list has no {use.ToString().ToLowerInvariant()} pipe"
            + (_farm.Limits.MinDiameterMm > 1 ? $" with a bore of {_farm.Limits.MinDiameterMm:0.#} mm or more. Add one, or lower limits.minDiameter." : ". Add one."))];
        long emitters = layouts.Count == 0 ? 0 : (_farm.Field is RectangleField ? layouts.Take(1) : layouts).Min(layout => layout.Blocks.Sum(block => (long)block.Emitters));
        reasons.AddRange(Conflicts.Explain(space.Farm, Math.Max(1, emitters), _stop));
        if (reasons.Count == 0 && layouts.Count == 0 && !_stop.IsCancellationRequested)
            reasons.Add("The field has no room for a row of emitters. Check its size, its headland and the spacings.");

        // All of a rectangle's water leaves by one main, which spares trying its layouts one by one.
        if (reasons.Count == 0 && _farm.Field is RectangleField && space.ShiftCounts(1000).ToArray() is { Length: > 0 and < 1000 } counts
            && Obstacle.OfPipe(space, PipeKind.Main, counts.Min(shifts => space.Levels(shifts).First().FlowM3h(emitters) / shifts)) is { } main)
            reasons.Add(main.Explain());
        _reasons.AddRange(reasons.Select(reason => space.Product is null ? reason : $"With {space.Product.Name}: {reason}"));
        foreach (int index in Enumerable.Range(0, reasons.Count == 0 ? layouts.Count : 0))
            _search.Add(_branching.Layout(space, () => layouts[index]));
    }

    private void AddAssignedPlans()
    {
        var leaders = _search.Contenders.Take(_stop.IsCancellationRequested ? 0 : AssignedPlans).ToArray();
        var plans = new ShiftPlan?[leaders.Length];
        Parallel.For(0, leaders.Length, new() { MaxDegreeOfParallelism = _options.Threads },
            i => plans[i] = ShiftAssignment.Improve(leaders[i].Tree, leaders[i].Plan, leaders[i].Level, _work));
        foreach (var (leader, plan) in leaders.Zip(plans))
        {
            if (plan is not null && !_stop.IsCancellationRequested)
                _search.Add(_branching.Plan(leader.Tree, plan));
        }
    }

    private DesignResult Result(int[] shiftCounts, Incumbent best)
    {
        var solution = WithBound(best, _search.Bound());
        return new()
        {
            Status = solution.Cost.Status,
            Solution = solution,
            Proof = Proof,
            ShiftOptions = [.. from shifts in shiftCounts
                               let found = _search.Best(shifts)
                               where found is not null
                               let option = WithBound(found, _search.Bound(shifts))
                               select new ShiftOption(shifts, option.Design.Subunits.Count, option.Cost, option.Operation, option.Grid)],
            Shortlist = [.. _search.Contenders.Prepend(best.From).Select(contender => contender.Tree)
                .Where(tree => tree.Space == best.From.Tree.Space).Distinct().Select(tree => tree.Remake!)],
            RuleOfThumb = _options.Comparisons ? RuleOfThumb.Design(_search.Contenders.Prepend(best.From), _work, _stop) : null,
            Warnings = [.. best.From.Tree.Layout.Warnings,
                .. _stop.IsCancellationRequested ? (string[])["The search was stopped early: this is the best design found by then."] : []],
        };

        static Solution WithBound(Incumbent found, double bound) => found.Solution with
        {
            Cost = found.Solution.Cost with { LowerBound = Math.Max(0, Math.Min(bound, Math.Min(found.Cost, found.Solution.Cost.Total))) },
        };
    }

    private DesignResult NoDesign()
    {
        // A search that was stopped may not have been given every layout.
        bool proved = double.IsPositiveInfinity(_search.Bound()) && !(_stop.IsCancellationRequested && _reasons.Count == 0);
        string[] nearest = _search.Obstacle is { } obstacle && !_stop.IsCancellationRequested ? [obstacle.Explain()] : [];
        return new()
        {
            Status = proved ? DesignStatus.Infeasible : DesignStatus.Unknown,
            Proof = !proved ? "The search ended before it found a design or ruled one out."
                : nearest.Length == 0 ? "These conflicts rule out every design from this price list."
                : $"None of the {_layouts} layouts tried has a design from this price list that passes the check.",
            Reasons = [.. nearest, .. _reasons, .. _stop.IsCancellationRequested && !proved ? (string[])["The search was stopped before it found a design. Give it more time."] : []],
        };
    }
}
