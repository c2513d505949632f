namespace DripOpt.Solvers.Supply;

/// <summary>
/// Numbers the <i>runs</i> of a tree: each is one reach in one shift in which an outlet beyond it is open. Most reaches run in few
/// shifts, so tables by run are much smaller than tables by reach and shift. After the last run, each shift has one at the source.
/// </summary>
internal sealed class ReachRuns
{
    public ReachRuns(ShiftLoads loads)
    {
        var (tree, shifts) = (loads.Tree, loads.Shifts);
        int[] runAt = new int[tree.Reaches.Length * shifts];
        for (int outlet = 0; outlet < tree.Outlets; outlet++)
        {
            for (int reach = tree.OutletReaches[outlet]; reach >= 0 && runAt[At(reach, outlet)] == 0; reach = tree.Parents[reach])
                runAt[At(reach, outlet)] = ++Count;
        }

        (Firsts, Shifts, Before, FlowsM3h) = (new int[tree.Reaches.Length + 1], new int[Count], new int[Count], new double[Count + shifts]);
        for (int reach = 0, run = 0; reach < tree.Reaches.Length; Firsts[++reach] = run)
        {
            for (int shift = 0, parent = tree.Parents[reach]; shift < shifts; shift++)
            {
                if (runAt[reach * shifts + shift] == 0)
                    continue;
                (Shifts[run], Before[run]) = (shift, parent < 0 ? AtSource(shift) : runAt[parent * shifts + shift]);
                runAt[reach * shifts + shift] = run++;
            }
        }

        OfOutlet = new int[tree.Outlets];
        for (int outlet = 0; outlet < tree.Outlets; outlet++)
            OfOutlet[outlet] = runAt[At(tree.OutletReaches[outlet], outlet)];
        AddUp(loads.OutletFlowsM3h, FlowsM3h);

        int At(int reach, int outlet) => reach * shifts + loads.ShiftOf[outlet];
    }

    /// <summary>Without those at the source.</summary>
    public int Count { get; }

    /// <summary>By reach, its first run. Its last is the one before the next reach's first.</summary>
    public int[] Firsts { get; }

    /// <summary>By outlet, the run that ends at it.</summary>
    public int[] OfOutlet { get; }

    // By run.
    public int[] Shifts { get; }

    public double[] FlowsM3h { get; }

    /// <summary>The run that feeds it.</summary>
    public int[] Before { get; }

    public int AtSource(int shift) => Count + shift;

    public double PeakFlowM3h(int reach)
    {
        double peakM3h = 0;
        for (int run = Firsts[reach]; run < Firsts[reach + 1]; run++)
            peakM3h = double.MaxNative(peakM3h, FlowsM3h[run]);
        return peakM3h;
    }

    /// <summary>Gives each run the sum of a figure over the outlets that it feeds.</summary>
    public void AddUp(double[] byOutlet, double[] byRun)
    {
        Array.Clear(byRun);
        for (int outlet = 0; outlet < byOutlet.Length; outlet++)
            byRun[OfOutlet[outlet]] += byOutlet[outlet];
        for (int run = Count - 1; run >= 0; run--)
            byRun[Before[run]] += byRun[run];
    }
}
