using DripOpt.Model.Checking;
using DripOpt.Solvers.Catalogs.Subunits;

namespace DripOpt.Solvers.Catalogs.Supply;

/// <summary>
/// The pipes that are strong enough for a pump at rest, and the least head with which each subtree can then be served.
/// The widest pipe is best for every shift at once, so these least heads are exact.
/// </summary>
internal sealed class SupplyChoices
{
    public SupplyChoices(SupplyProblem problem, SubunitFront[] fronts, double restingHeadM, double? allowedFrictionM)
    {
        (Problem, Fronts, AllowedFrictionM) = (problem, fronts, allowedFrictionM);
        int reaches = problem.Tree.Reaches;
        (Usable, Widest, LeastHeadsM, LeastFrictionsM) =
            (new int[reaches][], new int[reaches][], new double[reaches][], new double[reaches][]);
        for (int reach = reaches - 1; reach >= 0; reach--)
            Tabulate(reach, restingHeadM);
        problem.Work.Add(15L * reaches * problem.Shifts * problem.Pipes);
    }

    public SupplyProblem Problem { get; }

    /// <summary>By block.</summary>
    public SubunitFront[] Fronts { get; }

    public double? AllowedFrictionM { get; }

    /// <summary>By reach: the pipes that it may have, and that leave a choice for all beyond it, from the narrowest.</summary>
    public int[][] Usable { get; }

    /// <summary>By reach, then by its parent's pipe: the widest that it may have, or -1.</summary>
    public int[][] Widest { get; }

    /// <summary>By reach, shift and pipe: the least head at its start.</summary>
    public double[][] LeastHeadsM { get; }

    /// <summary>By reach, shift and pipe: the least friction from its start to the worst open valve.</summary>
    public double[][] LeastFrictionsM { get; }

    public bool HasPipes => Problem.Tree.Roots.All(root => Usable[root].Length > 0);

    /// <summary>With the widest pipes, from the source to the worst valve.</summary>
    public double LeastFrictionM => Enumerable.Range(0, Problem.Shifts).Max(shift => AtSource(LeastFrictionsM, shift));

    /// <summary>
    /// The choices at the first of some settings that could serve every block; null if none could. A higher setting
    /// rules out weaker pipes, which may raise the head needed again.
    /// </summary>
    public static SupplyChoices? From(SupplyProblem problem, SubunitFront[] fronts, double? allowedFrictionM, PumpRange pump,
        ref int first, int last)
    {
        while (first <= last)
        {
            double restingM = StaticHead.AtSourceM(pump.Pump(first), problem.Tree.Space.Farm.Water.LiftM);
            var choices = new SupplyChoices(problem, fronts, restingM, allowedFrictionM);
            if (!choices.HasPipes || (allowedFrictionM is not null && choices.LeastFrictionM > allowedFrictionM))
                return null;
            int before = first;
            for (int shift = 0; shift < problem.Shifts; shift++)
            {
                double leastM = choices.LeastSourceHeadM(shift);
                while (first <= last && problem.SourceHeadM(pump, first, shift) < leastM)
                    first++;
            }
            if (first == before)
                return choices;
        }
        return null;
    }

    public double LeastSourceHeadM(int shift) => AtSource(LeastHeadsM, shift);

    private double AtSource(double[][] table, int shift) =>
        Problem.Tree.Roots.Max(root => table[root][shift * Problem.Pipes + Usable[root][^1]]);

    private void Tabulate(int reach, double restingHeadM)
    {
        var (tree, supply, pipes) = (Problem.Tree, Problem.Tree.Space.Supply, Problem.Pipes);
        double[] heads = LeastHeadsM[reach] = new double[Problem.Shifts * pipes],
            frictions = LeastFrictionsM[reach] = new double[heads.Length];
        Array.Fill(heads, double.NegativeInfinity);
        Array.Fill(frictions, double.NegativeInfinity);
        var usable = new List<int>();
        for (int pipe = 0; pipe < pipes; pipe++)
        {
            bool fits = double.IsFinite(Problem.Costs[reach][pipe]) && supply[pipe].RatingM >= restingHeadM + tree.FallsM[reach];
            foreach (int child in tree.Children[reach])
                fits &= Widest[child][pipe] >= 0;
            foreach (int block in tree.BlocksAt[reach])
                fits = fits && double.IsFinite(Fronts[block].Behind(pipe).LeastHeadM);
            if (!fits)
                continue;
            usable.Add(pipe);
            foreach (int block in tree.BlocksAt[reach])
            {
                int at = Problem.Plan.ShiftOf[block] * pipes + pipe;
                (heads[at], frictions[at]) = (Math.Max(heads[at], tree.EndRisesM[reach] + Fronts[block].Behind(pipe).LeastHeadM), 0);
            }
            for (int row = 0; row < heads.Length; row += pipes)
            {
                int at = row + pipe;
                foreach (int child in tree.Children[reach])
                {
                    heads[at] = double.MaxNative(heads[at], LeastHeadsM[child][row + Widest[child][pipe]]);
                    frictions[at] = double.MaxNative(frictions[at], LeastFrictionsM[child][row + Widest[child][pipe]]);
                }
                heads[at] = double.MaxNative(heads[at] + Problem.LossesM[reach][at], Problem.FloorsM[reach][at]);
                frictions[at] += Problem.FrictionsM[reach][at];
            }
        }
        Usable[reach] = [.. usable];
        Widest[reach] = new int[pipes];
        for (int parent = 0, next = 0; parent < pipes; parent++)
        {
            while (next < usable.Count && supply[usable[next]].BoreMm <= supply[parent].BoreMm)
                next++;
            Widest[reach][parent] = next == 0 ? -1 : usable[next - 1];
        }
    }
}
