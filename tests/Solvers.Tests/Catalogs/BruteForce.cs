using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Simulation;
using DripOpt.Solvers.Catalogs;
using DripOpt.Solvers.Catalogs.Search;
using DripOpt.Solvers.Catalogs.Subunits;
using DripOpt.Solvers.Catalogs.Supply;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Tests.Catalogs;

/// <summary>
/// Tries everything in the search space. It takes from the solver only what the space is; every subunit is solved by
/// the simulator, supply losses come from the plain friction law, and prices from the material list.
/// </summary>
internal sealed class BruteForce(FarmCase farm)
{
    private readonly SearchSpace _space = new(farm, null);
    private readonly Friction _friction = farm.Friction;

    /// <summary>The least cost at each shift count that has a design.</summary>
    public Dictionary<int, double> LeastCosts(IReadOnlyList<Contender> assigned)
    {
        var best = new Dictionary<int, double>();
        foreach (var layout in CandidateLayouts.For(farm, default))
        {
            var tree = new LayoutTree(_space, layout, new());
            var options = new Dictionary<(SubunitShape, FlowLevel), List<Option>>();
            var plans = _space.ShiftCounts(layout.Blocks.Count).Select(shifts => new Branching(new(), 1).FirstPlan(tree, shifts))
                .Concat(assigned.Where(plan => plan.Tree.Layout.Grid == layout.Grid).Select(plan => plan.Plan));
            foreach (var (plan, level) in plans.SelectMany(plan => _space.Levels(plan.Shifts), (plan, level) => (plan, level)))
            {
                if (level.FlowM3h(plan.Loads.Max()) > farm.Water.AvailableFlowM3h)
                    continue;
                foreach (var shape in tree.DistinctShapes.Where(shape => !options.ContainsKey((shape, level))))
                    options[(shape, level)] = Options(layout, shape.Block, level);
                if (Cheapest(layout, plan, level, [.. tree.Shapes.Select(shape => options[(shape, level)])]) is { } design)
                    best[plan.Shifts] = Math.Min(best.GetValueOrDefault(plan.Shifts, double.MaxValue), CheckedCost(design));
            }
        }
        return best;
    }

    private static IEnumerable<Pipe[]> AllPipes(IReadOnlyList<Route> routes, Func<int, IEnumerable<Pipe>> choices) =>
        Enumerable.Range(0, routes.Count).Aggregate((IEnumerable<Pipe[]>)[[]], (heads, reach) =>
            from head in heads
            from pipe in choices(reach)
            where routes[reach].Parent < 0 || pipe.DiameterMm <= head[routes[reach].Parent].DiameterMm
            select (Pipe[])[.. head, pipe]);

    private static Option? First(List<Option> byCost, double headM, double boreMm)
    {
        foreach (var option in byCost)
        {
            if (option.HeadM <= headM && option.Subunit.Auxiliary.DiameterMm <= boreMm)
                return option;
        }
        return null;
    }

    private double CheckedCost(Design design)
    {
        var check = DesignChecker.Check(farm, design);
        Assert.Empty(check.Violations);
        return Capital(design) + new PriceBook(farm).Energy(check.Shifts.Sum(shift => shift.PowerKw * shift.Hours));
    }

    private double Capital(Design design) => MaterialList.Of(farm, design).Sum(material => material.Cost);

    private List<Option> Options(FarmLayout layout, Block block, FlowLevel level)
    {
        var options = new List<Option>();
        double flowM3h = level.FlowM3h(block.Emitters);
        var feeding = _space.Auxiliaries[^1].Pipe;
        foreach (var (index, placement, lateral, riser, manifold) in
            from placed in block.Placements.Index()
            from manifold in _space.Profiles.For(new(placed.Item, layout.Ground))
            from lateral in _space.Laterals
            from riser in _space.Risers
            where riser.BoreMm >= lateral.BoreMm && manifold.Narrowest.BoreMm >= riser.BoreMm
            select (placed.Index, placed.Item, lateral.Pipe, riser.Pipe, manifold.Sections()))
        {
            var subunit = new Subunit
            {
                Reach = 0,
                Placement = placement,
                Lateral = lateral,
                Riser = riser,
                Manifold = manifold,
                Auxiliary = feeding,
                SettingM = 10
            };
            var alone = TrialDesign.Of(_space, layout.Ground, subunit);
            if (SettingM(alone, level) is not { } settingM)
                continue;
            foreach (var auxiliary in _space.Auxiliaries.Select(choice => choice.Pipe)
                .Where(pipe => manifold.All(section => section.Pipe.DiameterMm <= pipe.DiameterMm)))
            {
                var built = subunit with
                {
                    Auxiliary = auxiliary,
                    SettingM = settingM + AuxiliaryLossM(auxiliary) - AuxiliaryLossM(feeding)
                };
                if (Over(PipeKind.Lateral, lateral) || Over(PipeKind.Riser, riser) || Over(PipeKind.Auxiliary, auxiliary)
                    || manifold.Any(section => Over(PipeKind.Manifold, section.Pipe)))
                    continue;
                options.Add(new(built, index, Capital(alone with { Subunits = [built] }),
                    built.SettingM + farm.Losses.Regulator.HeadM(flowM3h)
                        + _friction.LossM(flowM3h, auxiliary.DiameterMm, 0, Tee.Branch)));

                bool Over(PipeKind kind, Pipe pipe) =>
                    built.SettingM + StaticHead.FallM(layout.Ground, placement, farm.Crop.EmitterSpacingM, kind) > pipe.RatingM;
            }

            double AuxiliaryLossM(Pipe pipe) => _friction.LossM(flowM3h, pipe.DiameterMm, placement.AuxiliaryLengthM, Tee.Split);
        }
        return [.. options.OrderBy(option => option.Cost).Where(option => !options.Exists(other =>
            other.Cost < option.Cost && other.HeadM <= option.HeadM
                && other.Subunit.Auxiliary.DiameterMm <= option.Subunit.Auxiliary.DiameterMm))];
    }

    // By the simulator; null if an emitter is out of range, or the subunit is not uniform enough.
    private double? SettingM(Design alone, FlowLevel level)
    {
        var emitter = farm.Emitter;
        using var solver = new SubunitSolver(new(farm, alone, alone.Subunits[0]), default);
        int emitters = solver.Network.Emitters;
        var ample = emitter.Compensates ? solver.Solve(100) : null;
        double settingM = ample is not null ? 100
            + Math.Max(emitter.MinHeadM - ample.MinHeadM, level.HeadM - ample.SumHeadM / emitters)
            : solver.TryFindOutletHeadM(level.FlowM3h(emitters), 1.2 * level.HeadM) ?? Regulators.Set(farm, alone,
                level.FlowLph).Subunits[0].SettingM;
        var seen = solver.Solve(settingM);
        double uniformity = Uniformity.Emission(emitter.Variation, farm.Crop.EmittersPerPlant, emitter.FlowLphAt(seen.MinHeadM),
            level.FlowLph);
        return uniformity >= farm.Limits.Uniformity && seen.MinHeadM >= emitter.MinHeadM - 1e-5
            && seen.MaxHeadM <= emitter.MaxHeadM ? settingM : null;
    }

    private Design? Cheapest(FarmLayout layout, ShiftPlan plan, FlowLevel level, List<Option>[] options)
    {
        if (options.Any(list => list.Count == 0))
            return null;
        double[] flowsM3h = [.. plan.Loads.Select(load => level.FlowM3h(load))];
        var pumps = PumpRange.For(_space, flowsM3h, _space.HoursPerShift(level));
        var (least, best) = (double.MaxValue, (Design?)null);
        foreach (var pipes in AllPipes(layout.Routes, reach => farm.Catalog!.PipesFor(layout.Routes[reach].Kind).Where(pipe =>
            Friction.VelocityMPerS(level.FlowM3h(plan.Carried[reach].Max()), pipe.DiameterMm) <= farm.Limits.MaxVelocityMPerS)))
        {
            // The pump's head less each block's pressure, whatever the pump.
            var paths = layout.Blocks.Select((block, i) => Path(layout, plan, level, pipes, block.Route, plan.ShiftOf[i])).ToArray();
            if (paths.Any(path => path.FrictionM > farm.Limits.SupplyLoss * level.HeadM))
                continue;
            double[] dropsM = [.. paths.Select((path, i) =>
                path.DropM + farm.Water.LiftM + farm.Losses.ControlHead.HeadM(flowsM3h[plan.ShiftOf[i]]))];
            double restingM = layout.Routes.Select((route, reach) =>
                pipes[reach].RatingM!.Value + route.Path.Min(layout.Ground.ElevationM)).Min();
            double supply = Capital(Build(layout, plan, level, pipes, [.. options.Select(list => list[0])],
                new(flowsM3h.Max(), 0), _ => 1));
            double leastM = dropsM.Zip(options, (dropM, list) => dropM + list.Min(option => option.HeadM)).Max();
            double ampleM = dropsM.Zip(options, (dropM, list) => dropM + list.Max(option => option.HeadM)).Max();
            var chosen = new Option[options.Length];
            foreach (var pump in pumps)
            {
                // A duty below what some block needs, or above what any could use, need not be tried.
                var (from, to) = farm.Catalog!.Pumps.Count > 0
                    ? (0, pump.Count - 1) : ((int)(leastM / PumpRange.StepM), (int)(ampleM / PumpRange.StepM) + 1);
                for (int setting = from; setting <= to; setting++)
                {
                    double cost = supply + pump.Cost(setting);
                    for (int i = 0; i < options.Length && cost < double.MaxValue; i++)
                    {
                        var option = First(options[i], pump.HeadM(setting, plan.ShiftOf[i]) - dropsM[i],
                            pipes[layout.Blocks[i].Route].DiameterMm);
                        cost = option is null ? double.MaxValue : cost + (chosen[i] = option).Cost - options[i][0].Cost;
                    }
                    if (cost < least && (pump.Pump(setting).Product?.Curve[0].HeadM ?? pump.HeadM(setting,
                        0)) - farm.Water.LiftM <= restingM)
                        (least, best) = (cost,
                            Build(layout, plan, level, pipes, chosen, pump.Pump(setting), shift => pump.Speed(setting, shift)));
                }
            }
        }
        return best;
    }

    private (double DropM, double FrictionM) Path(FarmLayout layout, ShiftPlan plan, FlowLevel level, Pipe[] pipes,
        int last, int shift)
    {
        double dropM = layout.Ground.ElevationM(layout.Routes[last].Path[^1]), frictionM = 0;
        for (int reach = last; reach >= 0; reach = layout.Routes[reach].Parent)
        {
            var (route, flowM3h) = (layout.Routes[reach], level.FlowM3h(plan.Carried[reach][shift]));
            dropM += _friction.LossM(flowM3h, pipes[reach].DiameterMm, route.LengthM, route.Branches ? Tee.Branch : 0);
            frictionM += _friction.LossM(flowM3h, pipes[reach].DiameterMm, route.LengthM);
        }
        return (dropM, frictionM);
    }

    private Design Build(FarmLayout layout, ShiftPlan plan, FlowLevel level, Pipe[] pipes, Option[] chosen, Pump pump, Func<int,
        double> speed) => new()
        {
            Ground = layout.Ground,
            Source = layout.Source,
            EmitterSpacingM = farm.Crop.EmitterSpacingM,
            Reaches = [.. layout.Routes.Zip(pipes, (route, pipe) => new Reach(route, pipe))],
            Subunits = [.. layout.Blocks.Zip(chosen, (block, option) =>
            option.Subunit with { Reach = block.Route, Placement = block.Placements[option.Placement] })],
            Shifts = [.. Enumerable.Range(0, plan.Shifts).Select(shift =>
            new Shift([.. Enumerable.Range(0, chosen.Length).Where(block => plan.ShiftOf[block] == shift)],
                _space.HoursPerShift(level)) { PumpSpeed = speed(shift) })],
            Pump = pump,
        };

    private sealed record Option(Subunit Subunit, int Placement, double Cost, double HeadM);
}
