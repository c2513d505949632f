using DripOpt.Model.Hydraulics;
using DripOpt.Solvers.Search;

namespace DripOpt.Solvers.Supply;

/// <summary>
/// Every run's loss in every pipe that suits its reach's flow. Regulators fix the flows, so all are known before any pipe is chosen.
/// Heads are total heads above the source's ground. A <i>cell</i> is one run in one pipe.
/// </summary>
internal sealed class LossTables
{
    // However slowly they would run, so many pipes are left for a reach, and one of the strongest class.
    private const int FewestPipes = 5;

    /// <param name="leastVelocityMPerS">Above 0, pipes so wide that they would run slower are left out, and a bound is no longer
    /// sure.</param>
    public LossTables(ShiftLoads loads, double maxVelocityMPerS, WorkMeter work, double leastVelocityMPerS = 0)
    {
        (Loads, Work, Pipes, Runs) = (loads, work, loads.Tree.Pipes.Length, new(loads));
        int reaches = loads.Tree.Reaches.Length, cells = 0;
        (FirstPipes, EndPipes, Cells, Under) = (new int[reaches], new int[reaches], new int[Runs.Count], new int[reaches]);
        for (int reach = 0; reach < reaches; reach++)
        {
            ChoosePipes(reach, maxVelocityMPerS, leastVelocityMPerS);
            for (int run = Runs.Firsts[reach]; run < Runs.Firsts[reach + 1]; run++, cells += EndPipes[reach] - FirstPipes[reach])
                Cells[run] = cells - FirstPipes[reach];
            int parent = loads.Tree.Parents[reach];
            Under[reach] = Joints - (parent < 0 ? Pipes : FirstPipes[parent]);
            Joints += parent < 0 ? 1 : EndPipes[parent] - FirstPipes[parent];
        }
        (LossesM, FrictionsM, FloorsM) = (new double[cells], new double[cells], new double[cells]);
        for (int reach = 0; reach < reaches; reach++)
        {
            for (int run = Runs.Firsts[reach]; run < Runs.Firsts[reach + 1]; run++)
                Tabulate(reach, run);
        }
        work.Add(20L * reaches * loads.Shifts * Pipes);
    }

    public ShiftLoads Loads { get; }

    public WorkMeter Work { get; }

    public ReachRuns Runs { get; }

    /// <summary>How many the tree has. As a parent's pipe, this number stands for the source.</summary>
    public int Pipes { get; }

    /// <summary>By reach, the narrowest pipe that keeps to the velocity limit.</summary>
    public int[] FirstPipes { get; }

    /// <summary>By reach, one more than the widest pipe that is tried.</summary>
    public int[] EndPipes { get; }

    /// <summary>By run. Adding a pipe gives their cell.</summary>
    public int[] Cells { get; }

    /// <summary>By reach. Adding its parent's pipe gives their <i>joint</i>, which indexes what depends on the two.</summary>
    public int[] Under { get; }

    public int Joints { get; }

    // By cell.
    public double[] LossesM { get; }

    /// <summary>The same without tee or equipment.</summary>
    public double[] FrictionsM { get; }

    /// <summary>The head at a reach's start that keeps all its path under pressure.</summary>
    public double[] FloorsM { get; }

    /// <summary>Infinite where the pipe is not for that use, or does not suit the flow.</summary>
    public double Cost(int reach, int pipe) =>
        pipe >= FirstPipes[reach] && pipe < EndPipes[reach] ? Loads.Tree.Reaches[reach].Costs[pipe] : double.PositiveInfinity;

    private void ChoosePipes(int reach, double maxVelocityMPerS, double leastVelocityMPerS)
    {
        var (pipes, costs, peakM3h) = (Loads.Tree.Pipes, Loads.Tree.Reaches[reach].Costs, Runs.PeakFlowM3h(reach));
        double narrowestMm = Friction.DiameterMm(peakM3h, maxVelocityMPerS) * (1 - 1e-9);
        double widestMm = leastVelocityMPerS > 0 ? Friction.DiameterMm(peakM3h, leastVelocityMPerS) : double.PositiveInfinity;
        int pipe = 0;
        while (pipe < Pipes && pipes[pipe].BoreMm < narrowestMm)
            pipe++;
        FirstPipes[reach] = pipe;
        int strongest = pipe;
        for (int wider = pipe + 1; wider < Pipes; wider++)
            strongest = pipes[wider].RatingM > pipes[strongest].RatingM && double.IsFinite(costs[wider]) ? wider : strongest;
        for (int kept = 0; pipe < Pipes && (pipes[pipe].BoreMm <= widestMm || kept < FewestPipes || pipe <= strongest); pipe++)
            kept += double.IsFinite(costs[pipe]) ? 1 : 0;
        EndPipes[reach] = pipe;
    }

    private void Tabulate(int index, int run)
    {
        var (reach, pipes, flowM3h) = (Loads.Tree.Reaches[index], Loads.Tree.Pipes, Runs.FlowsM3h[run]);
        double equipmentM = reach.EquipmentLossM?.Invoke(flowM3h) ?? 0;
        for (int pipe = FirstPipes[index], cell = Cells[run] + pipe; pipe < EndPipes[index]; pipe++, cell++)
        {
            FloorsM[cell] = double.NegativeInfinity;
            if (flowM3h <= 0 || double.IsInfinity(reach.Costs[pipe]))
                continue;
            double teeM = reach.Branches ? pipes[pipe].LossM(flowM3h, 0, Tee.Branch) : 0;
            double frictionM = FrictionsM[cell] = pipes[pipe].LossM(flowM3h, reach.LengthM, 0);
            LossesM[cell] = frictionM + teeM + equipmentM;
            foreach (var (share, riseM) in reach.Summits)
                FloorsM[cell] = double.MaxNative(FloorsM[cell], riseM + teeM + share * frictionM);
        }
    }
}
