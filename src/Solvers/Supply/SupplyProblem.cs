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
            cost += Tables.Cost(reach, pipe);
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
            for (int reach = last, run = Tables.Runs.OfOutlet[outlet]; reach >= 0; reach = Tree.Parents[reach])
            {
                int cell = Tables.Cells[run] + pipes[reach];
                headM = Math.Max(headM + Tables.LossesM[cell], Tables.FloorsM[cell]);
                frictionM += Tables.FrictionsM[cell];
                run = Tables.Runs.Before[run];
            }
            if (frictionM > AllowedFrictionsM?[outlet])
                return null;
            headsM[shift] = Math.Max(headsM[shift], headM);
        }
        return headsM;
    }
}
