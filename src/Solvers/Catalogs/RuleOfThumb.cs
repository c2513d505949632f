using DripOpt.Model.Hydraulics;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;
using DripOpt.Solvers.Supply;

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

    // Where the smallest pipes will not do, the velocity limit is lowered by this factor at a time, down to a share of itself.
    private const double Slower = 0.9, SlowestShare = 0.2;

    public static SizedDesign? Design(IEnumerable<Schedule> leaders, CancellationToken stop)
    {
        var sized = new List<(ScheduledSupply Supply, PumpOption Pump, SupplySizing Sizing, double Cost)>();
        foreach (var leader in leaders.Take(Layouts))
        {
            foreach (var schedule in Ladder(leader).Take(Levels).TakeWhile(faster => NearMisses.OfFlows(faster) is null))
            {
                if (stop.IsCancellationRequested)
                    return null;
                if (sized.Count > 0 && PlainBound.Of(schedule.Layout, schedule.Shifts, schedule.Levels) >= sized.Min(entry => entry.Cost))
                    break;
                var supply = new ScheduledSupply(schedule);
                sized.AddRange(Size(supply).Select(found => (supply, found.Pump, found.Sizing, found.Cost)));
            }
        }
        return sized.OrderBy(entry => entry.Cost).Select(entry => Build(entry.Supply, entry.Pump, entry.Sizing, entry.Cost))
            .FirstOrDefault(design => design is { Solution.Check.Passed: true });
    }

    private static SizedDesign? Build(ScheduledSupply supply, PumpOption pump, SupplySizing sizing, double cost)
    {
        var (problem, options) = (supply.Schedule.Layout.Problem, sizing.Options.Cast<SubunitOption>().ToArray());
        var solution = problem.Practice is { SettingStepM: 0, Flushes: false } ? supply.Solve(pump, sizing)
            : Settling.Settle(supply.Schedule, pump, options, mains => Velocities(problem.MaxVelocityMPerS)
                .Select(velocity => Mains(mains, [.. mains.Fronts.Select(front => front.Options[0])], velocity)).FirstOrDefault(one => one is not null));
        return solution is null ? null : new(cost, solution, supply.Schedule, pump, options);
    }

    private static IEnumerable<double> Velocities(double limitMPerS)
    {
        for (double share = 1; share > SlowestShare; share *= Slower)
            yield return share * limitMPerS;
    }

    // The leader's shifts, with every field one rung faster at a time. A single field starts from its slowest.
    private static IEnumerable<Schedule> Ladder(Schedule leader)
    {
        var (layout, fields) = (leader.Layout, leader.Layout.Problem.Fields);
        var levels = fields is [var only] && EvenShifts.Slowest(layout.Problem, only, leader.Shifts) is { } slowest
            ? [slowest] : leader.Levels;
        while (new Schedule(layout, leader.Loads.ShiftOf, levels).Timed() is { } schedule)
        {
            yield return schedule;
            levels = [.. levels.Zip(fields, (level, field) => level.Next(field) ?? level)];
            if (levels.SequenceEqual(schedule.Levels))
                yield break;
        }
    }

    // One sizing for each pump that can serve.
    private static List<(PumpOption Pump, SupplySizing Sizing, double Cost)> Size(ScheduledSupply supply)
    {
        var (schedule, layout) = (supply.Schedule, supply.Schedule.Layout);
        var byShape = layout.DistinctShapes.ToDictionary(shape => shape, shape =>
            Subunit(shape, schedule.Levels[shape.Range.Field.Index]));
        List<(PumpOption, SupplySizing, double)> found = [];
        foreach (double velocity in Velocities(layout.Problem.MaxVelocityMPerS).TakeWhile(_ => found.Count == 0 && !byShape.ContainsValue(null)))
        {
            foreach (var pump in supply.Pumps)
            {
                var problem = supply.Problem(pump, fronts: []);
                if (Mains(problem, [.. layout.Shapes.Select(shape => byShape[shape]!)], velocity) is { } sizing)
                    found.Add((pump, sizing, problem.Cost(sizing)));
            }
        }
        return found;
    }

    // If the rule's pipes fail the check, the designer goes up a size until they pass.
    private static SubunitOption? Subunit(SubunitShape shape, FlowLevel level)
    {
        var (range, field, placed, geometry) = (shape.Range, shape.Range.Field, shape.Placed[0], shape.Placed[0].Geometry);
        var (emitter, spacingM) = (field.Emitter, field.Crop.EmitterSpacingM);
        double allowedM = Math.Min(emitter.MaxHeadM - level.LeastHeadM,
            SpreadFactor * ((emitter.Compensates ? emitter.HeadM : level.HeadM) - level.LeastHeadM));
        int arm = placed.Placement.Laterals.Max(row => Math.Max(row.Back(spacingM).Emitters, row.Forward(spacingM).Emitters));
        var parts = new PlacementParts(shape, placed, level);
        var options =
            from lateral in From(range.Laterals, arm, pipe => LateralLossM(pipe) <= LateralShare * allowedM)
            let riser = From(range.Risers, geometry.Emitters.Max(), pipe => range.Feeds(pipe, lateral)).First()
            from manifold in From(range.Manifolds, geometry.EmittersBeyond.Max(), pipe =>
                range.Feeds(pipe, riser) && ManifoldLossM(pipe) <= (1 - LateralShare) * allowedM)
            let auxiliary = From(range.Auxiliaries, shape.Block.Emitters, pipe => range.Feeds(pipe, manifold)).First()
            from rows in parts.Rows.Where(rows => rows.Lateral.Pipe == lateral && rows.Riser == riser)
            let member = placed.Manifolds.OfOneSize(Array.IndexOf(range.Manifolds, manifold))
            select rows.Feed(member) is { } inlet
                ? parts.Option(rows, member, inlet, parts.Feeds[Array.IndexOf(range.Auxiliaries, auxiliary)]) : null;
        return options.FirstOrDefault(option => option is not null);

        // The smallest pipe that meets the velocity limit and a rule, and all wider; or else the widest.
        // Nobody would buy one that a wider pipe, strong enough for the emitter, undercuts.
        IEnumerable<PipeChoice> From(PipeChoice[] pipes, double emitters, Func<PipeChoice, bool> rule) => pipes
            .Where(pipe => !pipes.Any(wider => wider.BoreMm > pipe.BoreMm && wider.PerM <= pipe.PerM
                && wider.RatingM >= Math.Min(pipe.RatingM, emitter.MaxHeadM)))
            .SkipWhile(pipe => Friction.VelocityMPerS(level.FlowM3h(emitters), pipe.BoreMm) > field.Limits.MaxVelocityMPerS || !rule(pipe))
            .DefaultIfEmpty(pipes[^1]);

        double LateralLossM(PipeChoice pipe)
        {
            double lengthM = spacingM + emitter.EquivalentLengthM(pipe.BoreMm);
            return Enumerable.Range(1, arm).Sum(beyond => pipe.Law.LossM(level.FlowM3h(beyond), lengthM, emitter.BarbKd ?? 0));
        }

        double ManifoldLossM(PipeChoice pipe) => Enumerable.Range(0, geometry.Rows).GroupBy(row => row < geometry.Lower)
            .Max(rows => rows.Sum(row => pipe.Law.LossM(level.FlowM3h(geometry.EmittersBeyond[row]), geometry.LengthsM[row])));
    }

    // The head that the pipes need sets their class, which changes their bores: go up until the two agree.
    private static SupplySizing? Mains(SupplyProblem problem, OutletOption[] options, double velocityMPerS)
    {
        var (tree, tables, pumping) = (problem.Tree, problem.Tables, problem.Pumping);
        int[] settings = new int[pumping.Dials], pipes = new int[tree.Reaches.Length];
        while (true)
        {
            double restingM = pumping.RestingHeadM(settings);
            for (int reach = pipes.Length - 1; reach >= 0; reach--)
            {
                double boreMm = tree.Children[reach].Select(child => tree.Pipes[pipes[child]].BoreMm)
                    .Concat(tree.OutletsAt[reach].Select(outlet => options[outlet].BoreMm))
                    .Append(Math.Min(tree.Pipes[^1].BoreMm, Friction.DiameterMm(tables.FlowsM3h[reach].Max(), velocityMPerS))).Max();
                pipes[reach] = Enumerable.Range(0, tables.Pipes)
                    .Where(pipe => double.IsFinite(tables.Costs[reach][pipe]) && tree.Pipes[pipe].BoreMm >= boreMm
                        && tree.Pipes[pipe].RatingM >= restingM + tree.Reaches[reach].FallM)
                    .OrderBy(pipe => tables.Costs[reach][pipe]).FirstOrDefault(-1);
                if (pipes[reach] < 0)
                    return null;
            }
            if (problem.NeededHeadsM(pipes, options) is not { } headsM
                || !pumping.Raise(settings, pumping.HighestSettings, shift => headsM[shift], problem.Shifts))
                return null;
            if (pumping.RestingHeadM(settings) == restingM)
                return new(pipes, options, settings);
        }
    }
}
