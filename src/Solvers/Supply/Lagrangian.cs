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
    // A short list runs so many pipes beyond the one that its reach took.
    private const int Spare = 3;

    private readonly SupplyDomains _domains;
    private readonly SupplyProblem _problem;
    private readonly LossTables _tables;
    private readonly ReachTree _tree;

    // By pipe, the value of the subtree that is being solved.
    private readonly double[] _own;

    // By joint, the pipe that the reach takes.
    private readonly int[] _best;

    // For tracing a solution: by reach its pipe, and by run the loss and the friction up to its end.
    private readonly int[] _pipes;
    private readonly double[] _lossesM, _frictionsM;

    private readonly double[] _pricesByShift;

    // By reach, how many of its usable pipes are on its short list; and whether the last solution kept to those.
    private readonly int[] _shortLists;
    private bool _isShort;

    public Lagrangian(SupplyDomains domains)
    {
        (_domains, _problem, _tables, _tree) = (domains, domains.Problem, domains.Problem.Tables, domains.Problem.Tree);
        int runs = _tables.Runs.Count + _problem.Shifts;
        (_own, _best, _pipes) = (new double[_tables.Pipes], new int[_tables.Joints], new int[_tree.Reaches.Length]);
        (_lossesM, _frictionsM, _pricesByShift) = (new double[runs], new double[runs], new double[_problem.Shifts]);
        _shortLists = new int[_pipes.Length];
        (Values, HeadPrices, FrictionPrices) = (new double[_tables.Joints], new double[runs], new double[runs]);
    }

    /// <summary>By joint: the least value of the reach's subtree.</summary>
    public double[] Values { get; }

    /// <summary>By run, the sum of the multipliers of the open outlets beyond it.</summary>
    public double[] HeadPrices { get; }

    /// <inheritdoc cref="HeadPrices"/>
    public double[] FrictionPrices { get; }

    /// <summary>The dual function: the least value of pipes, options and pumping at these multipliers.</summary>
    /// <param name="shortLists">
    /// Whether to leave out the pipes that are much wider than any traced solution took. That is several times as quick and nearly
    /// always the same, but it is no bound.
    /// </param>
    public double Solve(Multipliers multipliers, bool shortLists = false)
    {
        _isShort = shortLists;
        double value = _problem.FixedCost;
        long cells = 0;
        _tables.Runs.AddUp(multipliers.Head, HeadPrices);
        if (_problem.AllowedFrictionsM is not null)
            _tables.Runs.AddUp(multipliers.Friction, FrictionPrices);
        for (int reach = _tree.Reaches.Length - 1; reach >= 0; reach--)
        {
            ValueOwnPipes(reach, multipliers);
            ChooseUnderEachParent(reach);
            cells += Tried(reach).Length;
        }
        foreach (int root in _tree.Roots)
            value += Values[_tables.Under[root] + _tables.Pipes];
        Array.Copy(HeadPrices, _tables.Runs.AtSource(0), _pricesByShift, 0, _pricesByShift.Length);
        for (int dial = 0; dial < _problem.Pumping.Dials; dial++)
            value += _problem.Pumping.LeastValue(dial, _domains.FirstSettings[dial], _domains.LastSettings[dial], _pricesByShift);
        _problem.Work.Add(cells * (8 + _problem.Shifts) + 60L * _tree.Outlets + 60L * _tree.Reaches.Length);
        return value;
    }

    /// <summary>In the last solution: the head at the source that each outlet needs, and the friction on its way.</summary>
    public void Trace(Multipliers multipliers, double[] neededHeadsM, double[] frictionsM)
    {
        var runs = _tables.Runs;
        for (int reach = 0; reach < _pipes.Length; reach++)
        {
            int parent = _tree.Parents[reach];
            int pipe = _pipes[reach] = _best[_tables.Under[reach] + (parent < 0 ? _tables.Pipes : _pipes[parent])];
            int[] usable = _domains.Usable[reach];
            ref int listed = ref _shortLists[reach];
            while (listed < usable.Length && (listed <= Spare || usable[listed - Spare - 1] < pipe))
                listed++;
            for (int run = runs.Firsts[reach]; run < runs.Firsts[reach + 1]; run++)
            {
                _lossesM[run] = _lossesM[runs.Before[run]] + _tables.LossesM[_tables.Cells[run] + pipe];
                _frictionsM[run] = _frictionsM[runs.Before[run]] + _tables.FrictionsM[_tables.Cells[run] + pipe];
            }
            foreach (int outlet in _tree.OutletsAt[reach])
            {
                neededHeadsM[outlet] = _lossesM[runs.OfOutlet[outlet]] + _tree.Reaches[reach].EndRiseM
                    + _problem.Fronts[outlet].Behind(pipe).At(multipliers.Head[outlet])!.HeadM;
                frictionsM[outlet] = _frictionsM[runs.OfOutlet[outlet]];
            }
        }
    }

    private ReadOnlySpan<int> Tried(int reach) => _isShort ? _domains.Usable[reach].AsSpan(0, _shortLists[reach]) : _domains.Usable[reach];

    private void ValueOwnPipes(int reach, Multipliers multipliers)
    {
        var usable = Tried(reach);
        double[] own = _own, costs = _tree.Reaches[reach].Costs;
        foreach (int pipe in usable)
            own[pipe] = costs[pipe];
        for (int run = _tables.Runs.Firsts[reach]; run < _tables.Runs.Firsts[reach + 1]; run++)
        {
            Add(usable, HeadPrices[run], _tables.LossesM, _tables.Cells[run]);
            Add(usable, FrictionPrices[run], _tables.FrictionsM, _tables.Cells[run]);
        }
        foreach (int child in _tree.Children[reach])
            Add(usable, 1, Values, _tables.Under[child]);
        foreach (int outlet in _tree.OutletsAt[reach])
        {
            double price = multipliers.Head[outlet], value = 0;
            double constant = price * _tree.Reaches[reach].EndRiseM - multipliers.Friction[outlet] * _domains.AllowedFrictionM(outlet);

            // From the widest pipe down, an option stands until it is too wide for the pipe.
            OutletOption? option = null;
            for (int i = usable.Length - 1; i >= 0; i--)
            {
                if (option is null || option.BoreMm > _tree.Pipes[usable[i]].BoreMm)
                    value = (option = _problem.Fronts[outlet].Behind(usable[i]).At(price)!).Value(price) + constant;
                own[usable[i]] += value;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Add(ReadOnlySpan<int> usable, double weight, double[] table, int start)
        {
            if (weight == 0)
                return;
            foreach (int pipe in usable)
                own[pipe] += weight * table[start + pipe];
        }
    }

    // Under each pipe of its parent, a reach takes the cheapest that is allowed with a reducer, or the same pipe without one.
    private void ChooseUnderEachParent(int reach)
    {
        var usable = Tried(reach);
        int[] widest = _domains.Widest;
        double[] own = _own;
        int parent = _tree.Parents[reach], under = _tables.Under[reach], next = 0, cheapest = usable[0];
        bool reduces = _tree.NeedsReducer(reach);
        foreach (int above in parent < 0 ? [_tables.Pipes] : Tried(parent))
        {
            for (; next < usable.Length && usable[next] <= widest[under + above]; next++)
                cheapest = own[usable[next]] < own[cheapest] ? usable[next] : cheapest;
            bool same = false;
            for (int i = next - 1; i >= 0 && usable[i] >= above; i--)
                same = usable[i] == above;
            double value = own[cheapest] + (reduces ? _tree.Pipes[above].ReducerCost : 0);
            same = same && own[above] <= value;
            _best[under + above] = same ? above : cheapest;
            Values[under + above] = same ? own[above] : value;
        }
    }
}
