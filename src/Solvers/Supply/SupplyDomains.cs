namespace DripOpt.Solvers.Supply;

/// <summary>
/// What each variable may still be, within a range of pump settings: the pipes that are strong enough and leave a choice for all
/// beyond them, and the least head with which each subtree can then be served. The widest pipe is best for every shift at
/// once, so those least heads are exact.
/// </summary>
internal sealed class SupplyDomains
{
    /// <summary>Stands for no limit on friction, and unlike infinity can be multiplied by a zero multiplier.</summary>
    private const double UnlimitedM = 1e9;

    public SupplyDomains(SupplyProblem problem, double restingHeadM)
    {
        Problem = problem;
        int reaches = problem.Tree.Reaches.Length, cells = problem.Tables.LossesM.Length;
        (Usable, Widest) = (new int[reaches][], new int[problem.Tables.Joints]);
        (LeastHeadsM, LeastExcessesM) = (new double[cells], new double[cells]);
        Array.Fill(LeastHeadsM, double.NegativeInfinity);
        Array.Fill(LeastExcessesM, double.NegativeInfinity);
        for (int reach = reaches - 1; reach >= 0; reach--)
            Tabulate(reach, restingHeadM);
        problem.Work.Add(15L * reaches * problem.Shifts * problem.Tables.Pipes);
    }

    public SupplyProblem Problem { get; }

    /// <summary>By dial, the lowest setting that could serve.</summary>
    public int[] FirstSettings { get; private set; } = [];

    public int[] LastSettings { get; private set; } = [];

    /// <summary>By reach: the pipes that it may have, from the narrowest.</summary>
    public int[][] Usable { get; }

    /// <summary>By joint: the widest pipe that the reach may have, or -1.</summary>
    public int[] Widest { get; }

    /// <summary>By cell: the least head at its start.</summary>
    public double[] LeastHeadsM { get; }

    /// <summary>By cell: the least friction from its start to an open outlet, less that outlet's allowance.</summary>
    public double[] LeastExcessesM { get; }

    public bool HasPipes => Problem.Tree.Roots.All(root => Usable[root].Length > 0);

    /// <summary>With the widest pipes, how far the worst outlet's friction is over its allowance.</summary>
    public double LeastExcessM => AtSource(LeastExcessesM, shift: null);

    /// <summary>
    /// Null if no setting in the range could serve every outlet. Settings that are too low are dropped. The higher resting head
    /// then rules out weaker pipes, which may raise the head needed again.
    /// </summary>
    public static SupplyDomains? Within(SupplyProblem problem, int[] first, int[] last)
    {
        var pumping = problem.Pumping;
        first = [.. first];
        while (true)
        {
            double restingM = pumping.RestingHeadM(first);
            var domains = new SupplyDomains(problem, restingM) { FirstSettings = first, LastSettings = last };
            if (!domains.HasPipes || domains.LeastExcessM > 0 || !pumping.Raise(first, last, domains.LeastHeadM, problem.Shifts))
                return null;
            if (domains.Withstands(pumping.RestingHeadM(first)))
                return domains;
        }
    }

    public static SupplyDomains? AtAnySetting(SupplyProblem problem) =>
        Within(problem, new int[problem.Pumping.Dials], problem.Pumping.HighestSettings);

    /// <summary>At the start of the mains, with the widest pipes.</summary>
    public double LeastHeadM(int shift) => AtSource(LeastHeadsM, shift);

    public double AllowedFrictionM(int outlet) => Math.Min(UnlimitedM, Problem.AllowedFrictionsM?[outlet] ?? UnlimitedM);

    private bool Withstands(double restingHeadM)
    {
        var tree = Problem.Tree;
        for (int reach = 0; reach < Usable.Length; reach++)
        {
            foreach (int pipe in Usable[reach])
            {
                if (tree.Pipes[pipe].RatingM < restingHeadM + tree.Reaches[reach].FallM)
                    return false;
            }
        }
        return true;
    }

    // The greatest of a table at the start of the mains, in one shift or all.
    private double AtSource(double[] byCell, int? shift)
    {
        var (runs, greatest) = (Problem.Tables.Runs, double.NegativeInfinity);
        foreach (int root in Problem.Tree.Roots)
        {
            for (int run = runs.Firsts[root]; run < runs.Firsts[root + 1]; run++)
            {
                if (runs.Shifts[run] == (shift ?? runs.Shifts[run]))
                    greatest = Math.Max(greatest, byCell[Problem.Tables.Cells[run] + Usable[root][^1]]);
            }
        }
        return greatest;
    }

    private void Tabulate(int reach, double restingHeadM)
    {
        var (tree, tables, own) = (Problem.Tree, Problem.Tables, Problem.Tree.Reaches[reach]);
        Span<int> usable = stackalloc int[tables.EndPipes[reach] - tables.FirstPipes[reach]];
        int count = 0;
        for (int pipe = tables.FirstPipes[reach]; pipe < tables.EndPipes[reach]; pipe++)
        {
            bool fits = double.IsFinite(own.Costs[pipe]) && tree.Pipes[pipe].RatingM >= restingHeadM + own.FallM;
            foreach (int child in tree.Children[reach])
                fits &= Widest[tables.Under[child] + pipe] >= 0;
            foreach (int outlet in tree.OutletsAt[reach])
                fits = fits && double.IsFinite(Problem.Fronts[outlet].Behind(pipe).LeastHeadM);
            if (fits)
                FindLeastNeeds(reach, usable[count++] = pipe);
        }

        Usable[reach] = usable[..count].ToArray();
        if (own.Parent < 0)
        {
            Widest[tables.Under[reach] + tables.Pipes] = count == 0 ? -1 : usable[count - 1];
            return;
        }
        bool mayGrow = tree.BoresMayGrow || tree.MeetsExisting(reach);
        for (int above = tables.FirstPipes[own.Parent], next = 0; above < tables.EndPipes[own.Parent]; above++)
        {
            while (next < count && (mayGrow || tree.Pipes[usable[next]].BoreMm <= tree.Pipes[above].BoreMm))
                next++;
            Widest[tables.Under[reach] + above] = next == 0 ? -1 : usable[next - 1];
        }
    }

    private void FindLeastNeeds(int reach, int pipe)
    {
        var (tree, tables, runs) = (Problem.Tree, Problem.Tables, Problem.Tables.Runs);
        foreach (int outlet in tree.OutletsAt[reach])
        {
            Need(tables.Cells[runs.OfOutlet[outlet]] + pipe, tree.Reaches[reach].EndRiseM + Problem.Fronts[outlet].Behind(pipe).LeastHeadM,
                -AllowedFrictionM(outlet));
        }
        foreach (int child in tree.Children[reach])
        {
            for (int run = runs.Firsts[child], widest = Widest[tables.Under[child] + pipe]; run < runs.Firsts[child + 1]; run++)
            {
                int beyond = tables.Cells[run] + widest;
                Need(tables.Cells[runs.Before[run]] + pipe, LeastHeadsM[beyond], LeastExcessesM[beyond]);
            }
        }
        for (int run = runs.Firsts[reach]; run < runs.Firsts[reach + 1]; run++)
        {
            int cell = tables.Cells[run] + pipe;
            LeastHeadsM[cell] = double.MaxNative(LeastHeadsM[cell] + tables.LossesM[cell], tables.FloorsM[cell]);
            LeastExcessesM[cell] += tables.FrictionsM[cell];
        }
    }

    private void Need(int cell, double headM, double excessM)
    {
        LeastHeadsM[cell] = double.MaxNative(LeastHeadsM[cell], headM);
        LeastExcessesM[cell] = double.MaxNative(LeastExcessesM[cell], excessM);
    }
}
