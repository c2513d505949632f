using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Model.Simulation;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Tests.Catalogs;

/// <summary>
/// Tries every way to size a schedule. It takes from the solver only what the choices are; every subunit is solved by the
/// simulator, supply losses come from the plain friction law, and the cost from the material list and the check.
/// </summary>
internal sealed class BruteForce(FarmCase farm)
{
    private readonly DesignProblem _problem = new(farm);
    private readonly Friction _friction = farm.Friction;
    private readonly Dictionary<(SubunitShape, FlowLevel), List<Option>> _options = [];

    /// <summary>Infinite if it has no design.</summary>
    public double LeastCost(Schedule schedule)
    {
        if (schedule.Loads.PeakFlowM3h > farm.Water.AvailableFlowM3h)
            return double.PositiveInfinity;
        List<Option>[] options = [.. schedule.Layout.Shapes.Select((shape, subunit) => (shape, Level: schedule.LevelOf(subunit)))
            .Select(key => _options.TryGetValue(key, out var known) ? known : _options[key] = Options(key.shape, key.Level))];
        if (options.Any(list => list.Count == 0) || Cheapest(schedule, options) is not { } design)
            return double.PositiveInfinity;
        var check = DesignChecker.Check(farm, design);
        Assert.Empty(check.Violations);
        return Capital(farm, design) + EnergyBill.Of(_problem, design, check).Total;
    }

    private static double Capital(FarmCase farm, Design design) => MaterialList.Of(farm, design).Sum(material => material.Cost);

    private static IEnumerable<Pipe[]> AllPipes(IReadOnlyList<Route> routes, Func<int, IEnumerable<Pipe>> choices) =>
        Enumerable.Range(0, routes.Count).Aggregate((IEnumerable<Pipe[]>)[[]], (heads, reach) =>
            from head in heads
            from pipe in choices(reach)
            where routes[reach].Parent < 0 || (routes[reach].Existing ?? routes[routes[reach].Parent].Existing) is not null
                || pipe.DiameterMm <= head[routes[reach].Parent].DiameterMm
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

    // By the simulator; null if an emitter is out of range, or the subunit is not uniform enough.
    private static double? SettingM(FieldProblem field, Design alone, FlowLevel level)
    {
        var emitter = field.Emitter;
        using var solver = new SubunitSolver(new(field.Alone, alone, alone.Subunits[0]), default);
        int emitters = solver.Network.Emitters;
        var ample = emitter.Compensates ? solver.Solve(100) : null;
        double settingM = ample is not null ? 100 + Math.Max(emitter.MinHeadM - ample.MinHeadM, level.HeadM - ample.SumHeadM / emitters)
            : solver.TryFindOutletHeadM(level.FlowM3h(emitters), 1.2 * level.HeadM)
                ?? Regulators.Set(field.Alone, alone, level.FlowLph).Subunits[0].SettingM;
        var seen = solver.Solve(settingM);
        double uniformity = Uniformity.Emission(emitter.Variation, field.Crop.EmittersPerPlant, emitter.FlowLphAt(seen.MinHeadM),
            level.FlowLph);
        return uniformity >= field.Limits.Uniformity && seen.MinHeadM >= emitter.MinHeadM - 1e-5 && seen.MaxHeadM <= emitter.MaxHeadM
            ? settingM : null;
    }

    private static Design Build(Schedule schedule, Pipe[] pipes, Option[] chosen, Pump pump, Func<int, double> speed)
    {
        var (prepared, layout, fields) = (schedule.Layout, schedule.Layout.Layout, schedule.Layout.Problem.Fields);
        return new()
        {
            Frame = layout.Frame,
            Ground = layout.Ground,
            Source = layout.Source,
            EmitterSpacingM = fields[0].Crop.EmitterSpacingM,
            Fields = [.. layout.FieldFrames.Zip(fields, (frame, field) => new FieldRows(frame, field.Crop.EmitterSpacingM))],
            Reaches = [.. layout.Routes.Zip(pipes, (route, pipe) => new Reach(route, pipe))],
            Subunits = [.. chosen.Select((option, index) => option.Subunit with
            {
                Field = prepared.FieldOf[index],
                Reach = prepared.Tree.OutletReaches[index],
                Placement = Moved(option.Subunit.Placement, prepared.Valves[index]),
            })],
            Shifts = schedule.Build(speed),
            Pump = pump,
            HeadWorks = new(schedule.Loads.PeakFlowM3h, -1),
        };
    }

    private static Placement Moved(Placement from, PlanPoint valve)
    {
        double dx = valve.XM - from.Valve.XM, dy = valve.YM - from.Valve.YM;
        return new([.. from.Laterals.Select(run => new Lateral(run.YM + dy, run.FirstXM + dx, run.Emitters, run.TapXM + dx))],
            [.. from.AuxiliaryPath.Select(point => new PlanPoint(point.XM + dx, point.YM + dy))]);
    }

    private List<Option> Options(SubunitShape shape, FlowLevel level)
    {
        var (options, range, field) = (new List<Option>(), shape.Range, shape.Range.Field);
        double flowM3h = level.FlowM3h(shape.Block.Emitters);
        var feeding = range.Auxiliaries[^1].Pipe;
        foreach (var subunit in
            from placed in shape.Placed
            from manifold in Enumerable.Range(0, placed.Manifolds.Count).Select(placed.Manifolds.Sections)
                .DistinctBy(sections => string.Concat(sections))
            from lateral in range.Laterals
            from riser in range.Risers
            where riser.BoreMm >= lateral.BoreMm && manifold.All(section => section.Pipe.DiameterMm >= riser.BoreMm)
            select new Subunit
            {
                Reach = 0,
                Placement = placed.Placement,
                Lateral = lateral.Pipe,
                Riser = riser.Pipe,
                Manifold = manifold,
                Auxiliary = feeding,
                SettingM = 10,
            })
        {
            var alone = LoneSubunit.Design(field, shape.Ground, subunit);
            if (SettingM(field, alone, level) is not { } settingM)
                continue;
            foreach (var auxiliary in range.Auxiliaries.Select(choice => choice.Pipe)
                .Where(pipe => subunit.Manifold.All(section => section.Pipe.DiameterMm <= pipe.DiameterMm)))
            {
                var built = subunit with
                {
                    Auxiliary = auxiliary,
                    SettingM = settingM
                    + AuxiliaryLossM(auxiliary) - AuxiliaryLossM(feeding)
                };
                if (Over(PipeKind.Lateral, built.Lateral) || Over(PipeKind.Riser, built.Riser) || Over(PipeKind.Auxiliary, auxiliary)
                    || built.Manifold.Any(section => Over(PipeKind.Manifold, section.Pipe)))
                    continue;
                options.Add(new(built, Capital(field.Alone, alone with { Subunits = [built] }),
                    built.SettingM + farm.Losses.Regulator.HeadM(flowM3h)
                        + _friction.LossM(flowM3h, auxiliary.DiameterMm, 0, Tee.Branch)));

                bool Over(PipeKind kind, Pipe pipe) =>
                    built.SettingM + StaticHead.FallM(shape.Ground, built.Placement, field.Crop.EmitterSpacingM, kind) > pipe.RatingM;
            }

            double AuxiliaryLossM(Pipe pipe) => _friction.LossM(flowM3h, pipe.DiameterMm, subunit.Placement.AuxiliaryLengthM, Tee.Split);
        }
        return [.. options.OrderBy(option => option.Cost).Where(option => !options.Exists(other => other.Cost < option.Cost
            && other.HeadM <= option.HeadM && other.Subunit.Auxiliary.DiameterMm <= option.Subunit.Auxiliary.DiameterMm))];
    }

    private Design? Cheapest(Schedule schedule, List<Option>[] options)
    {
        var (layout, shiftOf, flowsM3h) = (schedule.Layout.Layout, schedule.Loads.ShiftOf, schedule.Loads.ReachFlowsM3h());
        var pumps = PumpOption.For(schedule);
        var (least, best) = (double.MaxValue, (Design?)null);
        foreach (var pipes in AllPipes(layout.Routes, reach =>
            (layout.Routes[reach].Existing is { } old ? [old] : farm.Catalog!.PipesFor(layout.Routes[reach].Kind))
            .Where(pipe => Friction.VelocityMPerS(flowsM3h[reach].Max(), pipe.DiameterMm) <= _problem.MaxVelocityMPerS)))
        {
            var paths = schedule.Layout.Tree.OutletReaches
                .Select((reach, i) => Path(layout, flowsM3h, pipes, reach, shiftOf[i])).ToArray();
            if (paths.Where((path, i) => path.FrictionM > farm.Limits.SupplyLoss * schedule.LevelOf(i).HeadM).Any())
                continue;
            double restingM = layout.Routes
                .Select((route, reach) => pipes[reach].RatingM!.Value + route.Path.Min(layout.Ground.ElevationM)).Min()
                - layout.Ground.ElevationM(layout.Source);
            double supply = Capital(farm, Build(schedule, pipes, [.. options.Select(list => list[0])], Pump.None, _ => 1));
            foreach (var pump in pumps)
            {
                var chosen = new Option[options.Length];
                var dials = Enumerable.Range(0, pump.Pumping.Dials).Select(dial => BestSetting(pump, dial, chosen)).ToList();
                int[] settings = [.. dials.Select(dial => dial.Setting)];
                if (supply + dials.Sum(dial => dial.Cost) < least)
                {
                    least = supply + dials.Sum(dial => dial.Cost);
                    best = Build(schedule, pipes, chosen, pump.Pump(settings), shift => pump.Speed(shift, settings));
                }
            }

            // Once the pipes are chosen, each dial of the pump concerns only its own shifts' subunits.
            (int Setting, double Cost) BestSetting(PumpOption pump, int dial, Option[] chosen)
            {
                int[] own = [.. Enumerable.Range(0, options.Length).Where(i => pump.Pumping.DialOf(shiftOf[i]) == dial)];
                var (found, trial) = ((Setting: 0, Cost: double.PositiveInfinity), new Option?[options.Length]);
                for (int[] setting = [0]; setting[0] <= pump.Pumping.HighestSettings[dial]
                    && pump.Pumping.RestingHeadM(setting) <= restingM; setting[0]++)
                {
                    double cost = pump.Pumping.DialCost(dial, setting[0]);
                    for (int at = 0; at < own.Length && cost < found.Cost; at++)
                    {
                        int i = own[at];
                        trial[i] = First(options[i], pump.Pumping.HeadM(shiftOf[i], setting[0]) - paths[i].DropM,
                            layout.Routes[schedule.Layout.Tree.OutletReaches[i]].Existing is null
                                ? pipes[schedule.Layout.Tree.OutletReaches[i]].DiameterMm : double.PositiveInfinity);
                        cost += trial[i]?.Cost - options[i][0].Cost ?? double.PositiveInfinity;
                    }
                    if (cost >= found.Cost)
                        continue;
                    found = (setting[0], cost);
                    foreach (int i in own)
                        chosen[i] = trial[i]!;
                }
                return found;
            }
        }
        return best;
    }

    private (double DropM, double FrictionM) Path(FarmLayout layout, double[][] flowsM3h, Pipe[] pipes, int last, int shift)
    {
        double dropM = layout.Ground.ElevationM(layout.Routes[last].Path[^1]) - layout.Ground.ElevationM(layout.Source), frictionM = 0;
        for (int reach = last; reach >= 0; reach = layout.Routes[reach].Parent)
        {
            var (route, flowM3h) = (layout.Routes[reach], flowsM3h[reach][shift]);
            dropM += _friction.LossM(flowM3h, pipes[reach].DiameterMm, route.LengthM, route.Branches ? Tee.Branch : 0);
            frictionM += _friction.LossM(flowM3h, pipes[reach].DiameterMm, route.LengthM);
        }
        return (dropM, frictionM);
    }

    private sealed record Option(Subunit Subunit, double Cost, double HeadM);
}
