using DripOpt.Model.Hydraulics;
using DripOpt.Solvers.Catalogs;
using DripOpt.Solvers.Catalogs.Supply;
using Google.OrTools.Sat;

namespace DripOpt.Solvers.Shifts;

/// <summary>
/// Assigns blocks to shifts with CP-SAT: within the source's flow and the widest pipes, at the level that the day's hours
/// demand, and with the least peak flows, each weighted by what a larger pipe or pump would cost there.
/// </summary>
internal static class ShiftAssignment
{
    // Beyond this many blocks, dealing is even to a fraction of a percent.
    private const int MostBlocks = 150;

    // In CP-SAT's own count of work, which is the same on every machine.
    private const double Effort = 0.03;

    // A pipe's price goes roughly with its flow, and at its economic size its friction costs about a third as much again.
    private const double EconomicMPerS = 1.2, WithFriction = 1.3;

    /// <summary>A plan that fits where the dealt one does not, or weighs less; null if none is found.</summary>
    public static ShiftPlan? Improve(LayoutTree tree, ShiftPlan dealt, FlowLevel level, WorkMeter work)
    {
        int shifts = dealt.Shifts;
        if (shifts == 1 || shifts == tree.Blocks || tree.Blocks > MostBlocks)
            return null;
        var peaks = Peaks(tree, dealt, level);
        bool fits = peaks.All(peak => peak.Dealt <= peak.Most);
        long weight = peaks.Sum(peak => peak.Weight * peak.Dealt), worthwhile = weight - weight / 400;
        if (peaks.Any(peak => peak.Least > peak.Most) || (fits && peaks.Sum(peak => peak.Weight * peak.Least) >= worthwhile))
            return null;
        work.Add(60_000_000);
        return Solve(tree, dealt, peaks, fits ? worthwhile : long.MaxValue);
    }

    private static ShiftPlan? Solve(LayoutTree tree, ShiftPlan dealt, List<Peak> peaks, long worthwhile)
    {
        var model = new CpModel();
        var shifts = Enumerable.Range(0, dealt.Shifts).ToArray();
        var open = dealt.ShiftOf.Select(_ => shifts.Select(_ => model.NewBoolVar("")).ToArray()).ToArray();
        for (int block = 0; block < open.Length; block++)
        {
            model.AddExactlyOne(open[block]);
            foreach (int shift in shifts)
                model.AddHint(open[block][shift], dealt.ShiftOf[block] == shift);
        }
        foreach (int shift in shifts)
            model.AddAtLeastOne(open.Select(row => row[shift]));
        var objective = LinearExpr.NewBuilder();
        foreach (var peak in peaks)
        {
            var most = model.NewIntVar(peak.Least, peak.Most, "");
            model.AddHint(most, Math.Min(peak.Dealt, peak.Most));
            objective.AddTerm(most, peak.Weight);
            foreach (int shift in shifts)
                model.Add(LinearExpr.WeightedSum(peak.Blocks.Select(block => open[block][shift]),
                    peak.Blocks.Select(block => tree.BlockEmitters[block])) <= most);
        }
        model.Minimize(objective);

        using var solver = new CpSolver
        {
            StringParameters = FormattableString.Invariant(
                $"num_workers:1 max_deterministic_time:{Effort} linearization_level:0 cp_model_probing_level:0 catch_sigint_signal:false"),
        };
        return solver.Solve(model) is CpSolverStatus.Optimal or CpSolverStatus.Feasible && solver.ObjectiveValue < worthwhile
            ? new(tree, [.. open.Select(row => Array.FindIndex(row, choice => solver.BooleanValue(choice)))])
            : null;
    }

    // One for the source, and one for each reach.
    private static List<Peak> Peaks(LayoutTree tree, ShiftPlan dealt, FlowLevel level)
    {
        var (space, farm) = (tree.Space, tree.Space.Farm);
        double emitterM3h = level.FlowM3h(1);
        var beyond = new int[tree.Reaches][];
        var peaks = new List<Peak>();
        for (int reach = tree.Reaches - 1; reach >= 0; reach--)
        {
            beyond[reach] = [.. tree.BlocksAt[reach], .. tree.Children[reach].SelectMany(child => beyond[child])];
            var pipes = space.For(tree.Layout.Routes[reach].Kind);
            double flowM3h = level.FlowM3h(dealt.Carried[reach].Max()), boreMm = Friction.DiameterMm(flowM3h, EconomicMPerS);
            double perM3h = WithFriction * tree.LengthsM[reach] * pipes.Min(pipe =>
                pipe.PerM * Math.Pow(Math.Max(1, boreMm / pipe.BoreMm), 4)) / flowM3h;
            Add(beyond[reach], dealt.Carried[reach], perM3h,
                farm.Limits.MaxVelocityMPerS / Friction.VelocityMPerS(1, pipes[^1].BoreMm));
        }
        double pumpPerM3h = farm.Prices.PumpPerHorsepower * space.Book.PumpHorsepower(new(1,
            Math.Max(0, farm.Water.LiftM) + 2 * level.HeadM));
        Add([.. Enumerable.Range(0, tree.Blocks)], dealt.Loads, farm.Prices.ControlHeadPerM3h + pumpPerM3h,
            farm.Water.AvailableFlowM3h);

        // Weights are whole numbers, the heaviest a thousand.
        double heaviest = Math.Max(1e-9, peaks.Max(peak => peak.PerM3h));
        return [.. peaks.Select(peak => peak with { Weight = 1 + (long)(999 * peak.PerM3h / heaviest) })];

        void Add(int[] blocks, long[] loads, double perM3h, double mostM3h)
        {
            // Some shift has its share of the emitters, and some shift has its share of the blocks.
            long total = loads.Sum(), share = (total - 1) / dealt.Shifts + 1;
            long fewest = blocks.Select(block => (long)tree.BlockEmitters[block]).Order()
                .Take((blocks.Length - 1) / dealt.Shifts + 1).Sum();
            long least = Math.Max(Math.Max(share, fewest), blocks.Max(block => tree.BlockEmitters[block]));
            peaks.Add(new(blocks, least, (long)Math.Min(total, mostM3h / emitterM3h * (1 + 1e-9)), loads.Max(), perM3h));
        }
    }

    /// <summary>The most emitters that one place feeds at once: its bounds, and the dealt plan's figure.</summary>
    private sealed record Peak(int[] Blocks, long Least, long Most, long Dealt, double PerM3h, long Weight = 0);
}
