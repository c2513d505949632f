using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Catalogs.Subunits;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Catalogs.Supply;

/// <summary>The pipe of each reach, the option of each block and the pump's setting.</summary>
internal sealed record SupplySizing(int[] Pipes, SubunitOption[] Options, PumpRange Pump, int Setting);

/// <summary>
/// A tree under one shift plan at one flow level. Regulators fix every flow, so each reach's loss in each pipe and
/// shift is known beforehand. Heads are total heads above the source's ground; tables are by shift, then by pipe.
/// </summary>
internal sealed class SupplyProblem
{
    public SupplyProblem(LayoutTree tree, ShiftPlan plan, FlowLevel level, WorkMeter work)
    {
        (Tree, Plan, Level, Work) = (tree, plan, level, work);
        var (space, farm) = (tree.Space, tree.Space.Farm);
        (Shifts, Pipes) = (plan.Shifts, space.Supply.Length);
        double[] flowsM3h = [.. plan.Loads.Select(load => level.FlowM3h(load))];
        StationLossesM = [.. flowsM3h.Select(flow => farm.Water.LiftM + farm.Losses.ControlHead.HeadM(flow))];
        FixedCost = tree.Emitters * space.EmitterPrice + farm.Prices.ControlHead(flowsM3h.Max());
        Pumps = PumpRange.For(space, flowsM3h, space.HoursPerShift(level));
        AllowedFrictionM = farm.Limits.SupplyLoss * level.HeadM;

        int reaches = tree.Reaches;
        (Costs, LossesM, FrictionsM, FloorsM) =
            (new double[reaches][], new double[reaches][], new double[reaches][], new double[reaches][]);
        for (int reach = 0; reach < reaches; reach++)
            Tabulate(reach);
        work.Add(20L * reaches * Shifts * Pipes + 200L * Shifts * Pumps.Sum(pump => Math.Min(pump.Count, 500)));
    }

    public LayoutTree Tree { get; }
    public ShiftPlan Plan { get; }
    public FlowLevel Level { get; }
    public WorkMeter Work { get; }
    public int Shifts { get; }
    public int Pipes { get; }
    public List<PumpRange> Pumps { get; }

    /// <summary>The lift and the control head's loss, by shift.</summary>
    public double[] StationLossesM { get; }

    /// <summary>The emitters and the control head.</summary>
    public double FixedCost { get; }

    /// <summary>From the source to any open valve; null if it is not limited.</summary>
    public double? AllowedFrictionM { get; }

    /// <summary>By reach and pipe; infinite where the pipe is not for that use, or too narrow for the velocity.</summary>
    public double[][] Costs { get; }

    public double[][] LossesM { get; }

    /// <summary>The same without the tee.</summary>
    public double[][] FrictionsM { get; }

    /// <summary>The head at a reach's start that keeps all its path under pressure.</summary>
    public double[][] FloorsM { get; }

    public double PeakFlowM3h(int reach) => Level.FlowM3h(Plan.Carried[reach].Max());

    public double SourceHeadM(PumpRange pump, int setting, int shift) => pump.HeadM(setting, shift) - StationLossesM[shift];

    /// <summary>With whole rolls and sticks not yet rounded up.</summary>
    public double Cost(SupplySizing sizing) => FixedCost + sizing.Pump.Cost(sizing.Setting) + sizing.Options.Sum(option => option.Cost)
        + sizing.Pipes.Select((pipe, reach) => Costs[reach][pipe]
            + (Tree.Parents[reach] is >= 0 and var parent && sizing.Pipes[parent] != pipe
                ? Tree.ReducerCost(reach, sizing.Pipes[parent]) : 0)).Sum();

    public Design Build(SupplySizing sizing)
    {
        var (space, layout) = (Tree.Space, Tree.Layout);
        var open = Enumerable.Range(0, Tree.Blocks).ToLookup(block => Plan.ShiftOf[block]);
        return new()
        {
            Frame = layout.Frame,
            Ground = layout.Ground,
            Source = layout.Source,
            EmitterSpacingM = space.Farm.Crop.EmitterSpacingM,
            EmitterProduct = space.Product,
            Reaches = [.. layout.Routes.Zip(sizing.Pipes, (route, pipe) => new Reach(route, space.Supply[pipe].Pipe))],
            Subunits = [.. sizing.Options.Select((option, block) => option.Build(Tree.BlockReaches[block], Tree.Valves[block]))],
            Shifts = [.. Enumerable.Range(0, Shifts).Select(shift =>
                new Shift([.. open[shift]], space.HoursPerShift(Level)) { PumpSpeed = sizing.Pump.Speed(sizing.Setting, shift) })],
            Pump = sizing.Pump.Pump(sizing.Setting),
        };
    }

    private void Tabulate(int reach)
    {
        var (space, route, lengthM) = (Tree.Space, Tree.Layout.Routes[reach], Tree.LengthsM[reach]);
        double narrowestMm = Friction.DiameterMm(PeakFlowM3h(reach), space.Farm.Limits.MaxVelocityMPerS) * (1 - 1e-9);
        double[] costs = Costs[reach] = new double[Pipes], losses = LossesM[reach] = new double[Shifts * Pipes];
        double[] frictions = FrictionsM[reach] = route.Branches ? new double[Shifts * Pipes] : losses;
        double[] floors = FloorsM[reach] = new double[Shifts * Pipes];
        Array.Fill(floors, double.NegativeInfinity);
        var profile = Profile(route.Path, lengthM);
        for (int pipe = 0; pipe < Pipes; pipe++)
        {
            var choice = space.Supply[pipe];
            costs[pipe] = space.Serves(pipe, route.Kind) && choice.BoreMm >= narrowestMm
                ? Tree.ReachCost(reach, choice) : double.PositiveInfinity;
            for (int shift = 0; shift < Shifts && double.IsFinite(costs[pipe]); shift++)
            {
                if (Plan.Carried[reach][shift] == 0)
                    continue;
                int at = shift * Pipes + pipe;
                double flowM3h = Level.FlowM3h(Plan.Carried[reach][shift]), teeM = route.Branches
                    ? choice.Law.LossM(flowM3h, 0, Tee.Branch) : 0;
                frictions[at] = choice.Law.LossM(flowM3h, lengthM);
                losses[at] = frictions[at] + teeM;
                foreach (var (share, riseM) in profile)
                    floors[at] = Math.Max(floors[at], riseM + teeM + share * frictions[at]);
            }
        }
    }

    // The points of a path that stand higher than all after them: no other can be the first to lose its pressure.
    private List<(double Share, double RiseM)> Profile(IReadOnlyList<PlanPoint> path, double lengthM)
    {
        var profile = new List<(double Share, double RiseM)> { (1, Tree.RiseM(path[^1])) };
        double share = 1;
        for (int point = path.Count - 2; point >= 0 && lengthM > 0; point--)
        {
            share -= path[point].DistanceM(path[point + 1]) / lengthM;
            if (Tree.RiseM(path[point]) is var riseM && riseM > profile[^1].RiseM)
                profile.Add((share, riseM));
        }
        return profile;
    }
}
