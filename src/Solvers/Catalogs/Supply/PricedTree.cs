using System.Runtime.CompilerServices;
using DripOpt.Solvers.Catalogs.Subunits;

namespace DripOpt.Solvers.Catalogs.Supply;

/// <summary>What each block pays for a metre of the head that it needs, and of the friction on its way.</summary>
internal sealed record HeadPrices(double[] Head, double[] Friction)
{
    public static HeadPrices Zero(int blocks) => new(new double[blocks], new double[blocks]);

    public HeadPrices Copy() => new([.. Head], [.. Friction]);
}

/// <summary>
/// The cheapest pipes and options when head is bought at prices instead of being limited. The tree then falls apart,
/// and one pass of dynamic programming from the leaves solves it.
/// </summary>
internal sealed class PricedTree
{
    private readonly SupplyChoices _choices;
    private readonly SupplyProblem _problem;
    private readonly LayoutTree _tree;
    private readonly double[] _own;

    // By reach and its parent's pipe: the pipe that it takes. The last entry is for a reach at the source.
    private readonly int[][] _best;

    public PricedTree(SupplyChoices choices)
    {
        (_choices, _problem, _tree) = (choices, choices.Problem, choices.Problem.Tree);
        _own = new double[_problem.Pipes];
        _best = Table<int>(_problem.Pipes + 1);
        (Values, HeadPrices, FrictionPrices) =
            (Table<double>(_problem.Pipes + 1), Table<double>(_problem.Shifts), Table<double>(_problem.Shifts));

        T[][] Table<T>(int width) => [.. _tree.Parents.Select(_ => new T[width])];
    }

    /// <summary>By reach and its parent's pipe, as above: the subtree's least cost, with what it pays for head.</summary>
    public double[][] Values { get; }

    /// <summary>By reach and shift: the prices of all blocks beyond it, together.</summary>
    public double[][] HeadPrices { get; }

    public double[][] FrictionPrices { get; }

    public double Solve(HeadPrices prices)
    {
        double value = 0;
        long cells = 0;
        for (int reach = _tree.Reaches - 1; reach >= 0; reach--)
        {
            SumPrices(reach, prices);
            ValueOwnPipes(reach, prices);
            ChooseUnderEachParent(reach);
            value += _tree.Parents[reach] < 0 ? Values[reach][^1] : 0;
            cells += _choices.Usable[reach].Length;
        }
        _problem.Work.Add(cells * (8 + _problem.Shifts) + 60L * _tree.Blocks + 60L * _tree.Reaches);
        return value;
    }

    /// <summary>The head at the source that each block needs in the solution, and the friction on its way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(HeadPrices prices, Span<double> headsM, Span<double> frictionsM, Span<int> pipes, Span<double> lossesM)
    {
        int shifts = _problem.Shifts, width = 2 * shifts;
        for (int reach = 0; reach < _tree.Reaches; reach++)
        {
            int parent = _tree.Parents[reach], pipe = pipes[reach] = parent < 0 ? _best[reach][^1] : _best[reach][pipes[parent]];
            var sums = lossesM.Slice(reach * width, width);
            if (parent < 0)
                sums.Clear();
            else
                lossesM.Slice(parent * width, width).CopyTo(sums);
            for (int shift = 0; shift < shifts; shift++)
            {
                sums[shift] += _problem.LossesM[reach][shift * _problem.Pipes + pipe];
                sums[shifts + shift] += _problem.FrictionsM[reach][shift * _problem.Pipes + pipe];
            }
            foreach (int block in _tree.BlocksAt[reach])
            {
                int shift = _problem.Plan.ShiftOf[block];
                headsM[block] = sums[shift] + _tree.EndRisesM[reach]
                    + _choices.Fronts[block].Behind(pipe).At(prices.Head[block])!.HeadM;
                frictionsM[block] = sums[shifts + shift];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumPrices(int reach, HeadPrices prices)
    {
        double[] head = HeadPrices[reach], friction = FrictionPrices[reach];
        for (int shift = 0; shift < head.Length; shift++)
        {
            head[shift] = friction[shift] = 0;
            foreach (int child in _tree.Children[reach])
            {
                head[shift] += HeadPrices[child][shift];
                friction[shift] += FrictionPrices[child][shift];
            }
        }
        foreach (int block in _tree.BlocksAt[reach])
        {
            head[_problem.Plan.ShiftOf[block]] += prices.Head[block];
            friction[_problem.Plan.ShiftOf[block]] += prices.Friction[block];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ValueOwnPipes(int reach, HeadPrices prices)
    {
        int[] usable = _choices.Usable[reach];
        double[] own = _own;
        _problem.Costs[reach].CopyTo(own, 0);
        for (int shift = 0; shift < _problem.Shifts; shift++)
        {
            Add(HeadPrices[reach][shift], _problem.LossesM[reach].AsSpan(shift * own.Length));
            Add(FrictionPrices[reach][shift], _problem.FrictionsM[reach].AsSpan(shift * own.Length));
        }
        foreach (int child in _tree.Children[reach])
            Add(1, Values[child]);
        foreach (int block in _tree.BlocksAt[reach])
        {
            // From the widest down, an option stands until its auxiliary is wider than the pipe.
            SubunitOption? option = null;
            double price = prices.Head[block];
            for (int i = usable.Length - 1; i >= 0; i--)
            {
                if (option is null || option.AuxiliaryMm > _tree.Space.Supply[usable[i]].BoreMm)
                    option = _choices.Fronts[block].Behind(usable[i]).At(price)!;
                own[usable[i]] += option.Cost + price * (option.HeadM + _tree.EndRisesM[reach]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Add(double weight, ReadOnlySpan<double> byPipe)
        {
            if (weight == 0)
                return;
            foreach (int pipe in usable)
                own[pipe] += weight * byPipe[pipe];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseUnderEachParent(int reach)
    {
        int[] usable = _choices.Usable[reach], widest = _choices.Widest[reach], best = _best[reach];
        double[] values = Values[reach];
        int next = 0, cheapest = usable[0];
        bool reduces = !_tree.Layout.Routes[reach].Branches;
        foreach (int above in _tree.Parents[reach] is >= 0 and var parent ? _choices.Usable[parent] : [])
        {
            bool same = false;
            for (; next < usable.Length && usable[next] <= widest[above]; next++)
                cheapest = _own[usable[next]] < _own[cheapest] ? usable[next] : cheapest;
            for (int i = next - 1; i >= 0 && usable[i] >= above; i--)
                same = usable[i] == above;
            (best[above], values[above]) = (cheapest, _own[cheapest] + (reduces ? _tree.Space.Supply[above].Reducer : 0));
            if (same && _own[above] <= values[above])
                (best[above], values[above]) = (above, _own[above]);
        }
        for (; next < usable.Length; next++)
            cheapest = _own[usable[next]] < _own[cheapest] ? usable[next] : cheapest;
        (best[^1], values[^1]) = (cheapest, _own[cheapest]);
    }
}
