namespace DripOpt.Solvers.Supply;

/// <summary>
/// Depth-first branch and bound over the reaches' pipes, at one pump setting. Once the pipes to a fork are chosen, its branches
/// are independent and each is solved alone. Every outlet takes the cheapest option that its head can run.
/// </summary>
internal sealed class PipeSearch
{
    private const double RoundingM = 1e-9;

    private readonly SupplyDomains _domains;
    private readonly SupplyProblem _problem;
    private readonly LossTables _tables;
    private readonly ReachTree _tree;
    private readonly ReachRuns _runs;
    private readonly int _shifts;

    // A subtree is bounded by the better of two relaxations: with the node's multipliers, and with head for free.
    private readonly Lagrangian _priced, _unpriced;

    // By run, at its end: the head, and the friction so far, counted negative.
    private readonly double[] _headsM, _frictionsM;
    private readonly Trial[][] _trials;
    private double _slackPerReach;
    private long _stepsLeft;

    public PipeSearch(SupplyDomains domains, Multipliers multipliers)
    {
        (_domains, _problem) = (domains, domains.Problem);
        (_tables, _tree, _runs, _shifts) = (_problem.Tables, _problem.Tree, _problem.Tables.Runs, _problem.Shifts);
        (_priced, _unpriced) = (new(domains), new(domains));
        _priced.Solve(multipliers);
        _unpriced.Solve(Multipliers.Zero(_tree.Outlets));
        (_headsM, _frictionsM) = (new double[_runs.Count + _shifts], new double[_runs.Count + _shifts]);
        _trials = Array.ConvertAll(domains.Usable, usable => new Trial[usable.Length]);
    }

    /// <summary>
    /// The cheapest sizing found below <paramref name="cutoff"/>, if any. If the search is complete, nothing at this
    /// setting is more than <paramref name="slack"/> below that sizing's cost or, without one, below the cutoff.
    /// </summary>
    public (SupplySizing? Sizing, bool Complete) Run(double cutoff, double slack, long steps)
    {
        (_slackPerReach, _stepsLeft) = (slack / _tree.Reaches.Length, steps);
        var (pumping, settings) = (_problem.Pumping, _domains.FirstSettings);
        for (int shift = 0; shift < _shifts; shift++)
            _headsM[_runs.AtSource(shift)] = pumping.HeadM(shift, settings[pumping.DialOf(shift)]);

        int noParent = _tables.Pipes;
        double cost = _problem.FixedCost + pumping.Cost(settings) + _tree.Roots.Sum(root => Bound(root, noParent));
        var chosen = SolveAll(_tree.Roots, noParent, ref cost, cutoff);
        _problem.Work.Add((steps - _stepsLeft) * (40 + 12 * _shifts));
        if (chosen is null)
            return (null, _stepsLeft > 0);
        var sizing = new SupplySizing(new int[_tree.Reaches.Length], new OutletOption[_tree.Outlets], settings);
        foreach (var (root, branch) in _tree.Roots.Zip(chosen))
            Record(root, branch, sizing);
        return (sizing, _stepsLeft > 0);
    }

    private Branch? Solve(int reach, int above, double cutoff)
    {
        var trials = _trials[reach];
        int count = 0, widest = _domains.Widest[_tables.Under[reach] + above];
        double slack = _slackPerReach * _tree.SubtreeSizes[reach];
        foreach (int pipe in _domains.Usable[reach])
        {
            if (pipe > widest)
                break;
            if (!Lay(reach, pipe))
                continue;
            _stepsLeft--;
            double cost = _tree.Reaches[reach].Costs[pipe] + (above != pipe ? _tree.ReducerCost(reach, above) : 0);
            foreach (int outlet in _tree.OutletsAt[reach])
                cost += Option(outlet, pipe).Cost;
            foreach (int child in _tree.Children[reach])
                cost += Bound(child, pipe);
            if (cost + slack >= cutoff)
                continue;
            int at = count++;
            for (; at > 0 && trials[at - 1].Bound > cost; at--)
                trials[at] = trials[at - 1];
            trials[at] = new(pipe, cost);
        }

        // Out of steps, only the most promising pipe is followed, so that the branches in hand still get finished.
        Branch? best = null;
        for (int i = 0; i < count && trials[i].Bound + slack < cutoff && (i == 0 || _stepsLeft > 0); i++)
        {
            var (pipe, cost) = trials[i];
            Lay(reach, pipe);
            if (SolveAll(_tree.Children[reach], pipe, ref cost, cutoff) is { } children)
                best = new(pipe, cutoff = cost, children);
        }
        return best;
    }

    // The cost comes in with a bound for each reach, and goes out with their real costs.
    private Branch[]? SolveAll(int[] reaches, int above, ref double cost, double cutoff)
    {
        Branch[]? branches = null;
        for (int i = 0; i < reaches.Length; i++)
        {
            cost -= Bound(reaches[i], above);
            if (Solve(reaches[i], above, cutoff - cost) is not { } branch)
                return null;
            (branches ??= new Branch[reaches.Length])[i] = branch;
            cost += branch.Cost;
        }
        return branches ?? [];
    }

    // False if the pipe leaves too little for what lies beyond, even with the widest pipes there.
    private bool Lay(int reach, int pipe)
    {
        for (int run = _runs.Firsts[reach]; run < _runs.Firsts[reach + 1]; run++)
        {
            int cell = _tables.Cells[run] + pipe;
            double headM = _headsM[_runs.Before[run]], frictionM = _frictionsM[_runs.Before[run]];
            if (headM + RoundingM < _domains.LeastHeadsM[cell] || frictionM + RoundingM < _domains.LeastExcessesM[cell])
                return false;
            _headsM[run] = headM - _tables.LossesM[cell];
            _frictionsM[run] = frictionM - _tables.FrictionsM[cell];
        }
        return true;
    }

    private OutletOption Option(int outlet, int pipe) => _problem.Fronts[outlet].Behind(pipe)
        .Within(_headsM[_runs.OfOutlet[outlet]] - _tree.Reaches[_tree.OutletReaches[outlet]].EndRiseM + 2 * RoundingM)!;

    // The subtree's Lagrangian value, less what the head and the friction in hand are worth at the same multipliers.
    private double Bound(int reach, int above)
    {
        double bound = _priced.Values[_tables.Under[reach] + above];
        for (int run = _runs.Firsts[reach]; run < _runs.Firsts[reach + 1]; run++)
            bound -= _priced.HeadPrices[run] * _headsM[_runs.Before[run]] + _priced.FrictionPrices[run] * _frictionsM[_runs.Before[run]];
        return double.MaxNative(bound, _unpriced.Values[_tables.Under[reach] + above]);
    }

    private void Record(int reach, Branch branch, SupplySizing sizing)
    {
        Lay(reach, sizing.Pipes[reach] = branch.Pipe);
        foreach (int outlet in _tree.OutletsAt[reach])
            sizing.Options[outlet] = Option(outlet, branch.Pipe);
        foreach (var (child, next) in _tree.Children[reach].Zip(branch.Children))
            Record(child, next, sizing);
    }

    private readonly record struct Trial(int Pipe, double Bound);

    private sealed record Branch(int Pipe, double Cost, Branch[] Children);
}
