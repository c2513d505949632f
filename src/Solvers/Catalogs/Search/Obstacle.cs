using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Simulation;
using DripOpt.Solvers.Catalogs.Subunits;
using DripOpt.Solvers.Catalogs.Supply;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Catalogs.Search;

/// <summary>Why a part of the search space holds no design. The one that got farthest and missed by least is reported.</summary>
/// <param name="Explain">Called only for that one.</param>
internal sealed record Obstacle(int Depth, double Miss, Func<string> Explain)
{
    public static Obstacle? Nearest(Obstacle? one, Obstacle? other) =>
        one is null || (other is not null && (-other.Depth, other.Miss).CompareTo((-one.Depth, one.Miss)) < 0) ? other : one;

    /// <summary>What rules out every layout at once; empty if nothing does.</summary>
    public static List<string> BeforeSearch(SearchSpace space, IReadOnlyList<FarmLayout> layouts, CancellationToken stop)
    {
        var farm = space.Farm;
        long emitters = farm.Field is RectangleField land && new RectangleTiling(farm, land) is var tiling
            ? (long)tiling.EmitterColumns * tiling.LateralRows
            : layouts.Select(layout => layout.Blocks.Sum(block => (long)block.Emitters)).DefaultIfEmpty().Min();
        List<string> reasons = [.. space.MissingUses.Select(use => $"The price list has no {Name(use)} pipe with a bore of "
            + $"{farm.Limits.MinDiameterMm:0.#} mm or more. Add one, or lower limits.minDiameter."),
            .. Conflicts.OfTiling(farm).Concat(Conflicts.Explain(farm, Math.Max(1, emitters), stop)).Select(found => $"{found}")];
        if (reasons.Count > 0)
            return reasons;
        if (layouts.Count == 0 && !stop.IsCancellationRequested)
            return ["The field has no room for a row of emitters that the source can feed. Check its size, its headland and the spacings."];

        // All of a rectangle's water leaves by one main, which spares trying its layouts one by one.
        const int many = 1000;
        int[] counts = farm.Field is RectangleField ? [.. space.ShiftCounts(many)] : [];
        return counts.Length is > 0 and < many
            && OfPipe(space, PipeKind.Main, counts.Min(shifts => space.Levels(shifts).First().FlowM3h(emitters) / shifts)) is { } main
            ? [main.Explain()] : [];
    }

    public static Obstacle TooFewSubunits(LayoutTree tree) => new(0, -tree.Blocks, () =>
        $"The case asks for {tree.Space.Farm.Operation.Shifts} shifts, but no layout has more than {tree.Blocks} subunits. "
        + "Ask for fewer, or allow shorter laterals or manifolds.");

    /// <summary>Null if the source and the widest pipes can carry these peaks, which are in emitters.</summary>
    public static Obstacle? OfFlows(LayoutTree tree, FlowLevel level, double peak, Func<int, double> reachPeak)
    {
        var (space, sourceM3h, flowM3h) = (tree.Space, tree.Space.Farm.Water.AvailableFlowM3h, level.FlowM3h(peak));
        if (flowM3h > sourceM3h * (1 + 1e-9))
        {
            // Even shifts may not exist, so only a real plan's peak is sure to be enough.
            return new(peak % 1 == 0 ? 2 : 1, flowM3h, () =>
                $"With whole subunits in each shift, the largest shift draws at least {Math.Ceiling(flowM3h * 10) / 10} m3/h; "
                + $"the source gives {sourceM3h:0.###}. More flow, more hours a day or smaller subunits would help.");
        }
        return Enumerable.Range(0, tree.Reaches).GroupBy(reach => tree.Layout.Routes[reach].Kind)
            .Select(kind => OfPipe(space, kind.Key, level.FlowM3h(kind.Max(reachPeak))))
            .OfType<Obstacle>().MaxBy(obstacle => obstacle.Miss);
    }

    /// <summary>Null if the widest main or submain can carry the flow.</summary>
    private static Obstacle? OfPipe(SearchSpace space, PipeKind kind, double flowM3h)
    {
        var widest = space.For(kind)[^1];
        double limit = space.Farm.Limits.MaxVelocityMPerS, boreMm = Friction.DiameterMm(flowM3h, limit);
        // Shifts of whole subunits are never quite even, so the advice has a little to spare.
        return boreMm <= widest.BoreMm * (1 + 1e-9) ? null : new(3, boreMm / widest.BoreMm, () =>
            $"The {Name(kind)} must carry at least {flowM3h:0.#} m3/h. The widest in the price list, {widest.Pipe.Product} "
            + $"({widest.BoreMm:0.#} mm), is too small: it would run at {Friction.VelocityMPerS(flowM3h, widest.BoreMm):0.##} m/s, and the limit "
            + $"is {limit:0.##} m/s. No bore under {Math.Floor(boreMm)} mm can do; add a {Name(kind)} pipe of {Math.Ceiling(boreMm * 1.02)} mm or more.");
    }

    // The smallest subunit near the emitter's nominal head has the best chance.
    public static Obstacle OfSubunit(LayoutTree tree, FlowLevel level, int block)
    {
        var space = tree.Space;
        return new(4, tree.BlockEmitters.Max() + Math.Abs(Math.Log(level.HeadM / space.Farm.Emitter.HeadM)) / 100, () =>
        {
            var central = tree.Shapes[block].Block.Placements[0];
            var design = Regulators.Set(space.Farm, TrialDesign.Of(space, tree.Layout.Ground, Widest(space, central)), level.FlowLph);
            var broken = DesignChecker.Check(space.Farm, design).Constraints.Where(limit => limit.Margin < 0
                && (limit.Key is "limits.uniformity" or "emitter.minPressure" or "emitter.maxPressure"
                    || limit.Name.EndsWith(" pressure", StringComparison.Ordinal)));
            return $"No pipes in the price list keep a subunit within its limits. Even with the widest, one of {central.Laterals.Count} laterals "
                + $"and {central.Emitters} emitters, at a mean flow of {level.FlowLph:0.##} L/h, has "
                + string.Join(" and ", broken.Select(Against)
                    .DefaultIfEmpty("too little room"))
                + ". Ease that limit, allow shorter laterals and manifolds, or list wider pipes or compensating emitters.";
        });
    }

    public static Obstacle OfSupply(SupplyProblem problem, SubunitFront[] fronts)
    {
        var (tree, space) = (problem.Tree, problem.Tree.Space);
        double flowM3h = problem.Level.FlowM3h(problem.Plan.Loads.Max()), liftM = space.Farm.Water.LiftM;
        if (problem.Pumps.Count == 0)
        {
            double missed = space.Pumps.Min(pump =>
                Math.Max(flowM3h / pump.Curve[^1].FlowM3h, pump.Curve[0].FlowM3h * pump.MinSpeed / flowM3h));
            return new(5, missed, () => $"No pump in the list is on its curve at the shifts' flows, which come nearest at "
                + $"{problem.Level.FlowM3h(problem.Plan.Loads.Min()):0.#} m3/h to {flowM3h:0.#} m3/h. List a pump for that flow, or leave out catalog.pumps to be told the duty.");
        }
        var anyRating = new SupplyChoices(problem, fronts, double.NegativeInfinity, null);
        if (!anyRating.HasPipes)
            return new(5, 1, () => "A main or submain would be narrower than a pipe beyond it, which is never allowed. List wider mains and submains.");
        if (problem.AllowedFrictionM is { } allowedM && anyRating.LeastFrictionM is var frictionM && frictionM > allowedM)
        {
            return new(6, frictionM / allowedM, () =>
                $"With the widest pipes in the price list, main and submain lose {frictionM:0.##} m of head, which is "
                + $"{Math.Ceiling(1000 * frictionM / problem.Level.HeadM) / 10} % of the emitter head; limits.supplyLoss allows "
                + $"{space.Farm.Limits.SupplyLoss * 100:0.#} %. Raise it, or list wider pipes.");
        }

        double[] headsM = [.. problem.StationLossesM.Select((lossM, shift) => lossM + anyRating.LeastSourceHeadM(shift))];
        var able = problem.Pumps.Select(pump =>
            (Pump: pump, ShortM: headsM.Select((headM, shift) => headM - pump.HeadM(pump.Count - 1, shift)).Max())).ToList();
        if (able.Min(pump => pump.ShortM) is > 0 and var shortM)
        {
            return new(7, shortM, () => $"With the widest pipes, the farm needs {headsM.Max():0.#} m of head at {flowM3h:0.#} m3/h; the best pump falls "
                + $"{shortM:0.#} m of head short. List a stronger pump, or leave out catalog.pumps to be told the duty.");
        }
        double restingM = able.Where(pump => pump.ShortM <= 0)
            .Min(pump => StaticHead.AtSourceM(pump.Pump.Pump(0) with { HeadM = headsM.Max() }, liftM)) + tree.FallsM.Max();
        return new(8, restingM, () => $"At rest, mains and submains must hold {Math.Ceiling(restingM)} m of head or more at their lowest point, and no pipe in the "
            + $"price list is both that strong and wide enough for {flowM3h:0.#} m3/h. Add a higher pressure class.");
    }

    public static Obstacle OfCheck(CheckReport check) => new(9, 0, () =>
        $"The designs that were found failed the check. {(check.Violations.Count > 0 ? check.Violations[0].Text : "It did not converge.")}");

    private static string Against(Constraint limit) => limit.Unit == "m"
        ? $"{limit.Value:0.##} m of head for its {limit.Name}, against {limit.Limit:0.##} m of head"
        : $"{limit.Name} of {limit.Value:0.##} {limit.Unit} against {limit.Limit:0.##} {limit.Unit}";

    private static string Name(PipeKind kind) => kind.ToString().ToLowerInvariant();

    private static Subunit Widest(SearchSpace space, Placement placement) => new()
    {
        Reach = 0,
        Placement = placement,
        Lateral = space.Laterals[^1].Pipe,
        Riser = space.Risers[^1].Pipe,
        Manifold = [new(space.Manifolds[^1].Pipe, placement.Laterals.Count)],
        Auxiliary = space.Auxiliaries[^1].Pipe,
        SettingM = space.Farm.Emitter.HeadM,
    };
}
