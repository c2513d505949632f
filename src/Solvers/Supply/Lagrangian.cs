using System.Runtime.CompilerServices;

namespace DripOpt.Solvers.Supply;

/// <summary>Lagrange multipliers, by outlet: the price of a metre of the head that it needs, and of the friction on its way.</summary>
internal sealed record Multipliers(double[] Head, double[] Friction)
{
    public static Multipliers Zero(int outlets) => new(new double[outlets], new double[outlets]);

    public Multipliers Copy() => new([.. Head], [.. Friction]);
}

/// <summary>
/// The Lagrangian relaxation of a <see cref="SupplyProblem"/>. Each outlet's limits on head and friction move into the objective,
/// at the prices of their multipliers. Only the rule on bores and the reducers then link one reach to the next, so one pass of
/// dynamic programming from the leaves gives the least value. For multipliers that are not negative, it is a lower bound.
/// </summary>
internal sealed class Lagrangian
{
    private readonly SupplyDomains _domains;
    private readonly SupplyProblem _problem;
    private readonly LossTables _tables;
    private readonly ReachTree _tree;

    // By pipe, the value of the subtree that is being solved.
    private readonly double[] _own;

    // By reach and its parent's pipe, the pipe that it takes. The last entry is for a reach at the source.
    private readonly int[][] _best;

    // For tracing a solution: by reach its pipe, and by reach and shift the loss and the friction up to its end.
    private readonly int[] _pipes;
    private readonly double[] _lossesM, _frictionsM;

    public Lagrangian(SupplyDomains domains)
    {
        (_domains, _problem, _tables, _tree) = (domains, domains.Problem, domains.Problem.Tables, domains.Problem.Tree);
        int reaches = _tree.Reaches.Length, shifts = _problem.Shifts;
        (_own, _best, _pipes) = (new double[_tables.Pipes], Table<int>(_tables.Pipes + 1), new int[reaches]);
        (_lossesM, _frictionsM, PricesByShift) = (new double[reaches * shifts], new double[reaches * shifts], new double[shifts]);
        (Values, HeadPrices, FrictionPrices) = (Table<double>(_tables.Pipes + 1), Table<double>(shifts), Table<double>(shifts));

        T[][] Table<T>(int width) => Array.ConvertAll(_tree.Parents, _ => new T[width]);
    }

    /// <summary>By reach and its parent's pipe, with a last entry for a reach at the source: its subtree's least value.</summary>
    public double[][] Values { get; }

    /// <summary>By reach and shift, the sum of the multipliers of the open outlets beyond it.</summary>
    public double[][] HeadPrices { get; }

    /// <inheritdoc cref="HeadPrices"/>
    public double[][] FrictionPrices { get; }

    /// <summary>By shift, the sum of all open outlets' multipliers on head: what a metre at the source is worth.</summary>
    public double[] PricesByShift { get; }

    /// <summary>The dual function: the least value of pipes, options and pumping at these multipliers.</summary>
    public double Solve(Multipliers multipliers)
    {
        double value = _problem.FixedCost;
        long cells = 0;
        Array.Clear(PricesByShift);
        for (int reach = _tree.Reaches.Length - 1; reach >= 0; reach--)
        {
            SumPrices(reach, multipliers);
            ValueOwnPipes(reach, multipliers);
            ChooseUnderEachParent(reach);
            cells += _domains.Usable[reach].Length;
        }
        foreach (int root in _tree.Roots)
        {
            value += Values[root][^1];
            for (int shift = 0; shift < PricesByShift.Length; shift++)
                PricesByShift[shift] += HeadPrices[root][shift];
        }
        for (int dial = 0; dial < _problem.Pumping.Dials; dial++)
            value += _problem.Pumping.LeastValue(dial, _domains.FirstSettings[dial], _domains.LastSettings[dial], PricesByShift);
        _problem.Work.Add(cells * (8 + _problem.Shifts) + 60L * _tree.Outlets + 60L * _tree.Reaches.Length);
        return value;
    }

    /// <summary>In the last solution: the head at the source that each outlet needs, and the friction on its way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(Multipliers multipliers, double[] neededHeadsM, double[] frictionsM)
    {
        int shifts = _problem.Shifts;
        for (int reach = 0; reach < _pipes.Length; reach++)
        {
            int parent = _tree.Parents[reach], pipe = _pipes[reach] = parent < 0 ? _best[reach][^1] : _best[reach][_pipes[parent]];
            for (int shift = 0; shift < shifts; shift++)
            {
                int at = reach * shifts + shift, before = parent * shifts + shift, cell = _tables.Cell(shift, pipe);
                _lossesM[at] = (parent < 0 ? 0 : _lossesM[before]) + _tables.LossesM[reach][cell];
                _frictionsM[at] = (parent < 0 ? 0 : _frictionsM[before]) + _tables.FrictionsM[reach][cell];
            }
            foreach (int outlet in _tree.OutletsAt[reach])
            {
                int at = reach * shifts + _problem.ShiftOf[outlet];
                neededHeadsM[outlet] = _lossesM[at] + _tree.Reaches[reach].EndRiseM
                    + _problem.Fronts[outlet].Behind(pipe).At(multipliers.Head[outlet])!.HeadM;
                frictionsM[outlet] = _frictionsM[at];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumPrices(int reach, Multipliers multipliers)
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
        foreach (int outlet in _tree.OutletsAt[reach])
        {
            head[_problem.ShiftOf[outlet]] += multipliers.Head[outlet];
            friction[_problem.ShiftOf[outlet]] += multipliers.Friction[outlet];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ValueOwnPipes(int reach, Multipliers multipliers)
    {
        int[] usable = _domains.Usable[reach];
        double[] own = _own;
        _tables.Costs[reach].CopyTo(own, 0);
        for (int shift = 0; shift < _problem.Shifts; shift++)
        {
            Add(HeadPrices[reach][shift], _tables.LossesM[reach].AsSpan(shift * own.Length));
            Add(FrictionPrices[reach][shift], _tables.FrictionsM[reach].AsSpan(shift * own.Length));
        }
        foreach (int child in _tree.Children[reach])
            Add(1, Values[child]);
        foreach (int outlet in _tree.OutletsAt[reach])
        {
            double price = multipliers.Head[outlet];
            double constant = price * _tree.Reaches[reach].EndRiseM - multipliers.Friction[outlet] * _domains.AllowedFrictionM(outlet);

            // From the widest pipe down, an option stands until it is too wide for the pipe.
            OutletOption? option = null;
            for (int i = usable.Length - 1; i >= 0; i--)
            {
                if (option is null || option.BoreMm > _tree.Pipes[usable[i]].BoreMm)
                    option = _problem.Fronts[outlet].Behind(usable[i]).At(price)!;
                own[usable[i]] += option.Value(price) + constant;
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

    // Under each pipe of its parent, a reach takes the cheapest that is allowed with a reducer, or the same pipe without one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseUnderEachParent(int reach)
    {
        int[] usable = _domains.Usable[reach], widest = _domains.Widest[reach], best = _best[reach];
        double[] values = Values[reach];
        int next = 0, cheapest = usable[0];
        foreach (int above in _tree.Parents[reach] is >= 0 and var parent ? _domains.Usable[parent] : [])
        {
            bool same = false;
            for (; next < usable.Length && usable[next] <= widest[above]; next++)
                cheapest = _own[usable[next]] < _own[cheapest] ? usable[next] : cheapest;
            for (int i = next - 1; i >= 0 && usable[i] >= above; i--)
                same = usable[i] == above;
            (best[above], values[above]) = (cheapest, _own[cheapest] + _tree.ReducerCost(reach, above));
            if (same && _own[above] <= values[above])
                (best[above], values[above]) = (above, _own[above]);
        }
        for (; next < usable.Length; next++)
            cheapest = _own[usable[next]] < _own[cheapest] ? usable[next] : cheapest;
        (best[^1], values[^1]) = (cheapest, _own[cheapest]);
    }
}
