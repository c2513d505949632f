using DripOpt.Model.Hydraulics;
using DripOpt.Solvers.Search;

namespace DripOpt.Solvers.Supply;

/// <summary>A solution: the pipe of each reach, the option of each outlet, and the setting of each of the pump's dials.</summary>
internal sealed record SupplySizing(int[] Pipes, OutletOption[] Options, int[] Settings);

/// <summary>
/// Sizing the mains. Variables: a pipe for each reach, an option for each outlet, and the pump's settings. Constraints: in each
/// shift every open outlet gets its option's head and every running pipe stays under pressure; pipes keep to the velocity limit,
/// to their ratings with the pump at rest, and to the rule on bores. Objective: the least cost of pipes, options and pumping.
/// </summary>
/// <param name="Fronts">By outlet.</param>
internal sealed record SupplyProblem(LossTables Tables, ParetoFront[] Fronts, Pumping Pumping)
{
    /// <summary>What no choice here changes.</summary>
    public double FixedCost { get; init; }

    /// <summary>By outlet, the most friction on its way from the source; null if no outlet has a limit.</summary>
    public double[]? AllowedFrictionsM { get; init; }

    public ReachTree Tree => Tables.Loads.Tree;
    public int[] ShiftOf => Tables.Loads.ShiftOf;
    public int Shifts => Tables.Loads.Shifts;
    public WorkMeter Work => Tables.Work;

    public double Cost(SupplySizing sizing)
    {
        double cost = FixedCost + Pumping.Cost(sizing.Settings) + sizing.Options.Sum(option => option.Cost);
        foreach (var (reach, pipe) in sizing.Pipes.Index())
        {
            int parent = Tree.Parents[reach];
            cost += Tables.Costs[reach][pipe];
            cost += parent >= 0 && sizing.Pipes[parent] != pipe ? Tree.ReducerCost(reach, sizing.Pipes[parent]) : 0;
        }
        return cost;
    }

    /// <summary>By shift, the head that some pipes and options need at the source; null if they exceed a limit on friction.</summary>
    public double[]? NeededHeadsM(int[] pipes, OutletOption[] options)
    {
        double[] headsM = [.. Enumerable.Repeat(double.NegativeInfinity, Shifts)];
        for (int outlet = 0; outlet < Tree.Outlets; outlet++)
        {
            int shift = ShiftOf[outlet], last = Tree.OutletReaches[outlet];
            double headM = Tree.Reaches[last].EndRiseM + options[outlet].HeadM, frictionM = 0;
            for (int reach = last; reach >= 0; reach = Tree.Parents[reach])
            {
                int at = Tables.Cell(shift, pipes[reach]);
                headM = Math.Max(headM + Tables.LossesM[reach][at], Tables.FloorsM[reach][at]);
                frictionM += Tables.FrictionsM[reach][at];
            }
            if (frictionM > AllowedFrictionsM?[outlet])
                return null;
            headsM[shift] = Math.Max(headsM[shift], headM);
        }
        return headsM;
    }
}

/// <summary>
/// Every reach's cost and loss in every pipe and shift. Regulators fix the flows, so all are known before any pipe is chosen.
/// Heads are total heads above the source's ground. Tables are by reach, then by <see cref="Cell"/>.
/// </summary>
internal sealed class LossTables
{
    // However slowly they would run, so many pipes are left for a reach.
    private const int FewestPipes = 5;

    /// <param name="leastVelocityMPerS">Above 0, pipes so wide that they would run slower are left out, and a bound is no longer
    /// sure.</param>
    public LossTables(ShiftLoads loads, double maxVelocityMPerS, WorkMeter work, double leastVelocityMPerS = 0)
    {
        (Loads, Work, Pipes, FlowsM3h) = (loads, work, loads.Tree.Pipes.Length, loads.ReachFlowsM3h());
        int reaches = FlowsM3h.Length;
        (Costs, LossesM, FrictionsM, FloorsM) =
            (new double[reaches][], new double[reaches][], new double[reaches][], new double[reaches][]);
        for (int reach = 0; reach < reaches; reach++)
        {
            double peakM3h = FlowsM3h[reach].Max();
            Tabulate(reach, Friction.DiameterMm(peakM3h, maxVelocityMPerS) * (1 - 1e-9),
                leastVelocityMPerS > 0 ? Friction.DiameterMm(peakM3h, leastVelocityMPerS) : double.PositiveInfinity);
        }
        work.Add(20L * reaches * loads.Shifts * Pipes);
    }

    public ShiftLoads Loads { get; }
    public WorkMeter Work { get; }
    public int Pipes { get; }

    /// <summary>By reach and shift.</summary>
    public double[][] FlowsM3h { get; }

    /// <summary>By reach and pipe; infinite where the pipe is not for that use, or too narrow for the velocity limit.</summary>
    public double[][] Costs { get; }

    public double[][] LossesM { get; }

    /// <summary>The same without tee or equipment.</summary>
    public double[][] FrictionsM { get; }

    /// <summary>The head at a reach's start that keeps all its path under pressure.</summary>
    public double[][] FloorsM { get; }

    public int Cell(int shift, int pipe) => shift * Pipes + pipe;

    private void Tabulate(int index, double narrowestMm, double widestMm)
    {
        var (reach, pipes, cells) = (Loads.Tree.Reaches[index], Loads.Tree.Pipes, Loads.Shifts * Pipes);
        double[] costs = Costs[index] = [.. reach.Costs], losses = LossesM[index] = new double[cells];
        double[] frictions = FrictionsM[index] = reach.Branches || reach.EquipmentLossM is not null ? new double[cells] : losses;
        double[] floors = FloorsM[index] = new double[cells];
        Array.Fill(floors, double.NegativeInfinity);
        for (int pipe = 0, kept = 0; pipe < Pipes; pipe++)
        {
            if (pipes[pipe].BoreMm < narrowestMm || pipes[pipe].BoreMm > widestMm && kept >= FewestPipes)
                costs[pipe] = double.PositiveInfinity;
            kept += double.IsFinite(costs[pipe]) ? 1 : 0;
        }

        for (int shift = 0; shift < Loads.Shifts; shift++)
        {
            double flowM3h = FlowsM3h[index][shift], equipmentM = reach.EquipmentLossM?.Invoke(flowM3h) ?? 0;
            for (int pipe = 0, at = Cell(shift, 0); pipe < Pipes && flowM3h > 0; pipe++, at++)
            {
                if (double.IsInfinity(costs[pipe]))
                    continue;
                double teeM = reach.Branches ? pipes[pipe].LossM(flowM3h, 0, Tee.Branch) : 0;
                double frictionM = frictions[at] = pipes[pipe].LossM(flowM3h, reach.LengthM, 0);
                losses[at] = frictionM + teeM + equipmentM;
                foreach (var (share, riseM) in reach.Summits)
                    floors[at] = double.MaxNative(floors[at], riseM + teeM + share * frictionM);
            }
        }
    }
}
