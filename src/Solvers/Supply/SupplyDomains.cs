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
        int reaches = problem.Tree.Reaches.Length;
        (Usable, Widest, LeastHeadsM, LeastExcessesM) =
            (new int[reaches][], new int[reaches][], new double[reaches][], new double[reaches][]);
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

    /// <summary>By reach, then by its parent's pipe: the widest that it may have, or -1.</summary>
    public int[][] Widest { get; }

    /// <summary>By reach and cell: the least head at its start.</summary>
    public double[][] LeastHeadsM { get; }

    /// <summary>By reach and cell: the least friction from its start to an open outlet, less that outlet's allowance.</summary>
    public double[][] LeastExcessesM { get; }

    public bool HasPipes => Problem.Tree.Roots.All(root => Usable[root].Length > 0);

    /// <summary>With the widest pipes, how far the worst outlet's friction is over its allowance.</summary>
    public double LeastExcessM => Enumerable.Range(0, Problem.Shifts).Max(shift => AtSource(LeastExcessesM, shift));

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

    private double AtSource(double[][] table, int shift) =>
        Problem.Tree.Roots.Max(root => table[root][Problem.Tables.Cell(shift, Usable[root][^1])]);

    private void Tabulate(int reach, double restingHeadM)
    {
        var (tree, tables) = (Problem.Tree, Problem.Tables);
        LeastHeadsM[reach] = new double[Problem.Shifts * tables.Pipes];
        LeastExcessesM[reach] = new double[Problem.Shifts * tables.Pipes];
        Array.Fill(LeastHeadsM[reach], double.NegativeInfinity);
        Array.Fill(LeastExcessesM[reach], double.NegativeInfinity);

        var usable = new List<int>();
        for (int pipe = 0; pipe < tables.Pipes; pipe++)
        {
            bool fits = double.IsFinite(tables.Costs[reach][pipe])
                && tree.Pipes[pipe].RatingM >= restingHeadM + tree.Reaches[reach].FallM;
            foreach (int child in tree.Children[reach])
                fits &= Widest[child][pipe] >= 0;
            foreach (int outlet in tree.OutletsAt[reach])
                fits = fits && double.IsFinite(Problem.Fronts[outlet].Behind(pipe).LeastHeadM);
            if (!fits)
                continue;
            usable.Add(pipe);
            FindLeastNeeds(reach, pipe);
        }

        Usable[reach] = [.. usable];
        Widest[reach] = new int[tables.Pipes];
        bool mayGrow = tree.BoresMayGrow || tree.MeetsExisting(reach);
        for (int parent = 0, next = 0; parent < tables.Pipes; parent++)
        {
            while (next < usable.Count && (mayGrow || tree.Pipes[usable[next]].BoreMm <= tree.Pipes[parent].BoreMm))
                next++;
            Widest[reach][parent] = next == 0 ? -1 : usable[next - 1];
        }
    }

    private void FindLeastNeeds(int reach, int pipe)
    {
        var (tree, tables) = (Problem.Tree, Problem.Tables);
        double[] heads = LeastHeadsM[reach], excesses = LeastExcessesM[reach];
        foreach (int outlet in tree.OutletsAt[reach])
        {
            int at = tables.Cell(Problem.ShiftOf[outlet], pipe);
            heads[at] = Math.Max(heads[at], tree.Reaches[reach].EndRiseM + Problem.Fronts[outlet].Behind(pipe).LeastHeadM);
            excesses[at] = Math.Max(excesses[at], -AllowedFrictionM(outlet));
        }
        for (int row = 0; row < heads.Length; row += tables.Pipes)
        {
            int at = row + pipe;
            foreach (int child in tree.Children[reach])
            {
                heads[at] = double.MaxNative(heads[at], LeastHeadsM[child][row + Widest[child][pipe]]);
                excesses[at] = double.MaxNative(excesses[at], LeastExcessesM[child][row + Widest[child][pipe]]);
            }
            heads[at] = double.MaxNative(heads[at] + tables.LossesM[reach][at], tables.FloorsM[reach][at]);
            excesses[at] += tables.FrictionsM[reach][at];
        }
    }
}
