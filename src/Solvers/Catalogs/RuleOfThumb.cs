using DripOpt.Model.Hydraulics;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Catalogs;

/// <summary>Sizes pipes by handbook rules, to the same limits and at the same prices as the search.</summary>
internal static class RuleOfThumb
{
    // Keller and Karmeli: a subunit may spread over 2.5 times the mean head less the least.
    private const double SpreadFactor = 2.5, LateralShare = 0.55;

    // A designer prices so many designs that pass, and takes the cheapest.
    private const int Alternatives = 3;

    // Where the smallest pipes will not do, the velocity limit is lowered by this factor at a time, down to a share of itself.
    private const double Slower = 0.9, SlowestShare = 0.2;

    /// <param name="schedules">In the order in which they are tried.</param>
    public static SizedDesign? Design(IEnumerable<Schedule> schedules, CancellationToken stop) =>
        schedules.TakeWhile(_ => !stop.IsCancellationRequested).Where(schedule => NearMisses.OfFlows(schedule) is null)
            .Select(schedule => new ScheduledSupply(schedule))
            .Select(supply => Size(supply).OrderBy(found => found.Cost)
            .Select(found => Build(supply, found.Pump, found.Sizing, found.Cost))
                .FirstOrDefault(design => design is { Solution.Check.Passed: true }))
            .OfType<SizedDesign>().Take(Alternatives).MinBy(design => design.Solution.Cost.Total);

    /// <summary>Whether the narrowest lateral that is listed keeps within its share of the allowed loss, at nominal pressure.</summary>
    public static bool SuitsCommonLateral(SubunitShape shape) =>
        FlowLevel.At(shape.Range.Field, shape.Range.Field.Emitter.HeadM) is { } level
        && LateralLossM(shape, level, shape.Range.Laterals[0]) <= LateralShare * AllowedLossM(shape.Range.Field.Emitter, level);

    private static double AllowedLossM(Emitter emitter, FlowLevel level) => Math.Min(emitter.MaxHeadM - level.LeastHeadM,
        SpreadFactor * ((emitter.Compensates ? emitter.HeadM : level.HeadM) - level.LeastHeadM));

    private static int LongestArm(SubunitShape shape) => shape.Block.Placements[0].Laterals.Max(row =>
        Math.Max(row.Back(shape.Range.Field.Crop.EmitterSpacingM).Emitters, row.Forward(shape.Range.Field.Crop.EmitterSpacingM).Emitters));

    private static double LateralLossM(SubunitShape shape, FlowLevel level, PipeChoice pipe)
    {
        var emitter = shape.Range.Field.Emitter;
        double lengthM = shape.Range.Field.Crop.EmitterSpacingM + emitter.EquivalentLengthM(pipe.BoreMm);
        return Enumerable.Range(1, LongestArm(shape)).Sum(beyond => pipe.Law.LossM(level.FlowM3h(beyond), lengthM, emitter.BarbKd ?? 0));
    }

    private static SizedDesign? Build(ScheduledSupply supply, PumpOption pump, SupplySizing sizing, double cost)
    {
        var (problem, options) = (supply.Schedule.Layout.Problem, sizing.Options.Cast<SubunitOption>().ToArray());
        var solution = problem.Practice is { SettingStepM: 0, Flushes: false } ? supply.Solve(pump, sizing)
            : Settling.Settle(supply.Schedule, pump, options, mains => Velocities(problem.MaxVelocityMPerS)
                .Select(velocity => Mains(mains, [.. mains.Fronts.Select(front => front.Options[0])], velocity))
                .FirstOrDefault(one => one is not null));
        return solution is null ? null : new(cost, solution, supply.Schedule, pump, options);
    }

    private static IEnumerable<double> Velocities(double limitMPerS)
    {
        for (double share = 1; share > SlowestShare; share *= Slower)
            yield return share * limitMPerS;
    }

    // One sizing for each pump that can serve.
    private static List<(PumpOption Pump, SupplySizing Sizing, double Cost)> Size(ScheduledSupply supply)
    {
        var (schedule, layout) = (supply.Schedule, supply.Schedule.Layout);
        var options = layout.ByShape(shape => Subunit(shape, schedule.Levels[shape.Range.Field.Index]));
        List<(PumpOption, SupplySizing, double)> found = [];
        foreach (double velocity in Velocities(layout.Problem.MaxVelocityMPerS)
            .TakeWhile(_ => found.Count == 0 && !options.Contains(null)))
        {
            foreach (var pump in supply.Pumps)
            {
                var problem = supply.Problem(pump, fronts: []);
                if (Mains(problem, [.. options!], velocity) is { } sizing)
                    found.Add((pump, sizing, problem.Cost(sizing)));
            }
        }
        return found;
    }

    // If the rule's pipes fail the check, the designer goes up a size until they pass.
    private static SubunitOption? Subunit(SubunitShape shape, FlowLevel level)
    {
        var (range, field, placed, geometry) = (shape.Range, shape.Range.Field, shape.Placed[0], shape.Placed[0].Geometry);
        var (emitter, allowedM) = (field.Emitter, AllowedLossM(field.Emitter, level));
        var parts = new PlacementParts(shape, placed, level);
        var options =
            from lateral in From(range.Laterals, LongestArm(shape), pipe => LateralLossM(shape, level, pipe) <= LateralShare * allowedM)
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
                double boreMm = tree.Reaches[reach].IsExisting ? 0 : tree.Children[reach].Where(child => !tree.Reaches[child].IsExisting)
                    .Select(child => tree.Pipes[pipes[child]].BoreMm)
                    .Concat(tree.OutletsAt[reach].Select(outlet => options[outlet].BoreMm))
                    .Append(Math.Min(tree.Pipes[^1].BoreMm, Friction.DiameterMm(tables.Runs.PeakFlowM3h(reach), velocityMPerS))).Max();
                pipes[reach] = Enumerable.Range(0, tables.Pipes)
                    .Where(pipe => double.IsFinite(tables.Cost(reach, pipe)) && tree.Pipes[pipe].BoreMm >= boreMm
                        && tree.Pipes[pipe].RatingM >= restingM + tree.Reaches[reach].FallM)
                    .OrderBy(pipe => tables.Cost(reach, pipe)).FirstOrDefault(-1);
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
