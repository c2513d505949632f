using DripOpt.Solvers.Catalogs.Subunits;

namespace DripOpt.Solvers.Catalogs.Supply;

/// <summary>
/// Branch and bound over the reaches' pipes, at one pump setting. Once the pipes to a fork are chosen, its branches
/// are independent and each is solved alone; every block takes the cheapest option that its head can run.
/// </summary>
internal sealed class SupplySearch
{
    private const double RoundingM = 1e-9;

    private readonly SupplyChoices _choices;
    private readonly SupplyProblem _problem;
    private readonly LayoutTree _tree;
    private readonly PricedTree _priced, _unpriced;
    private readonly int _shifts;

    // By reach: the head at its start in each shift, then the friction still allowed in each.
    private readonly double[][] _states;
    private readonly Trial[][] _trials;
    private double _slackPerReach;
    private long _stepsLeft;

    public SupplySearch(SupplyChoices choices, HeadPrices prices)
    {
        (_choices, _problem, _tree, _shifts) = (choices, choices.Problem, choices.Problem.Tree, choices.Problem.Shifts);
        (_priced, _unpriced) = (new(choices), new(choices));
        _priced.Solve(prices);
        _unpriced.Solve(HeadPrices.Zero(_tree.Blocks));
        _states = [.. _tree.Parents.Select(_ => new double[2 * _shifts])];
        _trials = [.. choices.Usable.Select(usable => new Trial[usable.Length])];
    }

    /// <summary>
    /// The cheapest sizing found below <paramref name="cutoff"/>, if any. If the search is complete, nothing at this
    /// setting is more than <paramref name="slack"/> below that sizing's cost or, without one, below the cutoff.
    /// </summary>
    public (SupplySizing? Sizing, bool Complete) Run(PumpRange pump, int setting, double cutoff, double slack, long steps)
    {
        (_slackPerReach, _stepsLeft) = (slack / _tree.Reaches, steps);
        double[] source = [.. Enumerable.Range(0, _shifts).Select(shift => _problem.SourceHeadM(pump, setting, shift)),
            .. Enumerable.Repeat(_choices.AllowedFrictionM ?? 1e9, _shifts)];
        int top = _problem.Pipes;
        double floor = _problem.FixedCost + pump.Cost(setting) + _tree.Roots.Sum(root => Bound(root, top, source));
        var chosen = Branches(_tree.Roots, top, source, ref floor, cutoff);
        _problem.Work.Add((steps - _stepsLeft) * (40 + 12 * _shifts));
        if (chosen is null)
            return (null, _stepsLeft > 0);

        var sizing = new SupplySizing(new int[_tree.Reaches], new SubunitOption[_tree.Blocks], pump, setting);
        foreach (var (root, branch) in _tree.Roots.Zip(chosen))
            Record(root, branch, source, sizing);
        return (sizing, _stepsLeft > 0);
    }

    private Branch? Solve(int reach, int above, double[] start, double cutoff)
    {
        var trials = _trials[reach];
        double[] end = _states[reach];
        int count = 0, widest = above < _problem.Pipes ? _choices.Widest[reach][above] : _problem.Pipes;
        double slack = _slackPerReach * _tree.Sizes[reach];
        foreach (int pipe in _choices.Usable[reach])
        {
            if (pipe > widest)
                break;
            if (!Lay(reach, pipe, start, end))
                continue;
            _stepsLeft--;
            double cost = _problem.Costs[reach][pipe]
                + (above < _problem.Pipes && above != pipe ? _tree.ReducerCost(reach, above) : 0);
            foreach (int block in _tree.BlocksAt[reach])
                cost += Option(block, pipe, end).Cost;
            foreach (int child in _tree.Children[reach])
                cost += Bound(child, pipe, end);
            if (cost + slack >= cutoff)
                continue;
            int at = count++;
            for (; at > 0 && trials[at - 1].Floor > cost; at--)
                trials[at] = trials[at - 1];
            trials[at] = new(pipe, cost);
        }

        // Out of steps, only the most promising pipe is followed, so that the branches in hand still get finished.
        Branch? best = null;
        for (int i = 0; i < count && trials[i].Floor + slack < cutoff && (i == 0 || _stepsLeft > 0); i++)
        {
            var (pipe, cost) = trials[i];
            Lay(reach, pipe, start, end);
            if (Branches(_tree.Children[reach], pipe, end, ref cost, cutoff) is { } children)
                best = new(pipe, cutoff = cost, children);
        }
        return best;
    }

    // The cost comes in with a bound for each reach, and goes out with their real costs.
    private Branch[]? Branches(int[] reaches, int above, double[] start, ref double cost, double cutoff)
    {
        Branch[]? branches = null;
        for (int i = 0; i < reaches.Length; i++)
        {
            cost -= Bound(reaches[i], above, start);
            if (Solve(reaches[i], above, start, cutoff - cost) is not { } branch)
                return null;
            (branches ??= new Branch[reaches.Length])[i] = branch;
            cost += branch.Cost;
        }
        return branches ?? [];
    }

    // False if the pipe leaves too little for what lies beyond, even with the widest pipes there.
    private bool Lay(int reach, int pipe, double[] start, double[] end)
    {
        for (int shift = 0, at = pipe; shift < _shifts; shift++, at += _problem.Pipes)
        {
            if (start[shift] + RoundingM < _choices.LeastHeadsM[reach][at]
                || start[_shifts + shift] + RoundingM < _choices.LeastFrictionsM[reach][at])
                return false;
            end[shift] = start[shift] - _problem.LossesM[reach][at];
            end[_shifts + shift] = start[_shifts + shift] - _problem.FrictionsM[reach][at];
        }
        return true;
    }

    private SubunitOption Option(int block, int pipe, double[] end) => _choices.Fronts[block].Behind(pipe)
        .Within(end[_problem.Plan.ShiftOf[block]] - _tree.EndRisesM[_tree.BlockReaches[block]] + 2 * RoundingM)!;

    private double Bound(int reach, int above, double[] start)
    {
        double bound = _priced.Values[reach][above];
        double[] head = _priced.HeadPrices[reach], friction = _priced.FrictionPrices[reach];
        for (int shift = 0; shift < _shifts; shift++)
            bound -= head[shift] * start[shift] + friction[shift] * start[_shifts + shift];
        return double.MaxNative(bound, _unpriced.Values[reach][above]);
    }

    private void Record(int reach, Branch branch, double[] start, SupplySizing sizing)
    {
        Lay(reach, sizing.Pipes[reach] = branch.Pipe, start, _states[reach]);
        foreach (int block in _tree.BlocksAt[reach])
            sizing.Options[block] = Option(block, branch.Pipe, _states[reach]);
        foreach (var (child, next) in _tree.Children[reach].Zip(branch.Children))
            Record(child, next, _states[reach], sizing);
    }

    private readonly record struct Trial(int Pipe, double Floor);

    private sealed record Branch(int Pipe, double Cost, Branch[] Children);
}
