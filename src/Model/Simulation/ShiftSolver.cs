using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Simulation;

/// <summary>A solved shift. Its supply has carried these flows, which are by valve.</summary>
internal sealed record ShiftFlow(SupplyNetwork Supply, SubunitFlow[] Subunits, bool Converged);

/// <summary>
/// Joins a shift's subunits to its supply. Regulators that hold cut the network apart, so there is work to do only
/// where some are starved, or where the valves are plain.
/// </summary>
internal sealed class ShiftSolver(DesignProblem problem, Design design, Shift shift, CancellationToken cancellation) : IDisposable
{
    private const double ToleranceM = 4 * SubunitSolver.ToleranceM;
    private const int MostTrials = 30, MostFailures = 4;

    // The barrier method holds every emitter in memory, at about 200 bytes each.
    private const int MostBarrierEmitters = 4_000_000;

    // Each trial starts from the last, unless the shift's subunits are too many to keep laid out, at about 20 bytes an emitter.
    private const int MostKeptEmitters = 4_000_000;

    private readonly SubunitSolver?[] _kept = new SubunitSolver?[shift.Subunits.Count];
    private SupplyNetwork _supply = null!;
    private long? _emitters;

    /// <summary>By valve: its subunit at the greatest head that the valve can pass.</summary>
    public SubunitFlow[] AtCeilings()
    {
        var flows = new SubunitFlow[_kept.Length];
        ForEach(valve =>
            flows[valve] = Use(valve, solver => solver.Solve(SupplyNetwork.CeilingM(problem, design, Subunit(valve)))));
        return flows;
    }

    /// <summary>
    /// What it takes to flush a subunit that runs at some head. Ask this last: it uses the subunit's solution up.
    /// </summary>
    public Flushing Flushing(int valve, double outletHeadM) => Use(valve, solver =>
        new Flushing(problem, solver, solver.TrySolveNear(outletHeadM) ?? solver.Solve(outletHeadM)));

    public void Dispose() => Array.ForEach(_kept, solver => solver?.Dispose());

    /// <param name="held">As <see cref="AtCeilings"/> gives.</param>
    public ShiftFlow Solve(SubunitFlow[] held, SourceState state)
    {
        _supply = new(problem, design, shift, state);
        var flows = Newton(held) ?? Barrier(held);
        bool converged = Mismatch(flows, out _) <= 2 * ToleranceM && Array.TrueForAll(flows, flow => flow.Converged);
        return new(_supply, flows, converged);
    }

    // Carries the flows, and measures how far the heads that they leave are from those that they were found at.
    private double Mismatch(SubunitFlow[] flows, out double squares)
    {
        _supply.Carry(valve => flows[valve].FlowM3h);
        double worstM = 0;
        squares = 0;
        for (int valve = 0; valve < flows.Length; valve++)
        {
            double surplusM = _supply.OutletHeadM(valve) - flows[valve].OutletHeadM;
            worstM = Math.Max(worstM, Math.Abs(surplusM));
            squares += surplusM * surplusM;
        }
        return worstM;
    }

    // The unknowns are the heads after the regulators.
    private SubunitFlow[]? Newton(SubunitFlow[] held)
    {
        var flows = held;
        if (Mismatch(flows, out double bestSquares) <= ToleranceM)
            return flows;
        double[] stepsM = Steps(flows);
        for (int trial = 0, failures = 0; trial < MostTrials && failures < MostFailures; trial++)
        {
            var next = Try(held, flows, stepsM);
            double squares = double.NaN;
            if (next is null)
                failures++;
            else if (Mismatch(next, out squares) <= ToleranceM)
                return next;
            if (squares < bestSquares)
                (flows, bestSquares, stepsM) = (next!, squares, Steps(next!));
            else
                stepsM = Array.ConvertAll(stepsM, stepM => stepM / 2);
        }
        return null;
    }

    private double[] Steps(SubunitFlow[] flows)
    {
        var tree = _supply.Tree;
        for (int valve = 0; valve < flows.Length; valve++)
        {
            ref var link = ref tree[_supply.Regulator(valve)];
            link.Conductance = IsStarved(valve) ? flows[valve].Conductance : 0;
            link.FlowChangeM3h = flows[valve].Conductance * (_supply.OutletHeadM(valve) - flows[valve].OutletHeadM);
        }
        tree.Fold();
        tree.Unfold(0);
        double[] stepsM = new double[flows.Length];
        for (int valve = 0; valve < flows.Length; valve++)
        {
            double openM = _supply.OpenHeadM(valve) + tree[_supply.Regulator(valve)].HeadChangeM;
            stepsM[valve] = Math.Min(_supply.CeilingM(valve), openM) - flows[valve].OutletHeadM;
        }
        return stepsM;
    }

    private SubunitFlow[]? Try(SubunitFlow[] held, SubunitFlow[] flows, double[] stepsM)
    {
        var next = new SubunitFlow[flows.Length];
        ForEach(valve =>
        {
            double outletM = flows[valve].OutletHeadM + stepsM[valve];
            next[valve] = outletM >= held[valve].OutletHeadM - 1e-12 ? held[valve]
                : Use(valve, solver => solver.TrySolveNear(outletM))!;
        });
        return Array.Exists(next, flow => flow is null) ? null : next;
    }

    private SubunitFlow[] Barrier(SubunitFlow[] held)
    {
        // A regulator that holds while every subunit draws its most will hold in the end.
        Mismatch(held, out _);
        int[] doubtful = [.. Enumerable.Range(0, held.Length).Where(IsStarved)];
        int[] wet = [.. doubtful.Where(valve => held[valve].FlowM3h > 0)];
        long emitters = wet.Sum(valve => (long)Subunit(valve).Placement.Emitters);
        if (emitters > MostBarrierEmitters)
            return held;

        var networks = doubtful.ToDictionary(valve => valve, valve => new SubunitNetwork(problem, design, Subunit(valve)));
        var tree = new PipeTree(_supply.Tree.Count + wet.Sum(valve => BarrierSolver.Links(networks[valve])));
        tree.Graft(PipeTree.Root, _supply.Tree);
        var solver = new BarrierSolver(tree, (int)emitters);
        foreach (int valve in Enumerable.Range(0, held.Length).Except(doubtful))
            solver.AddDraw(_supply.Regulator(valve), held[valve].FlowM3h);
        foreach (int valve in wet)
            solver.AddSubunit(_supply.Regulator(valve), networks[valve], held[valve].FlowM3h);
        solver.Run(_supply.SourceElevationM, cancellation);

        _supply.Carry(valve => tree[_supply.Regulator(valve)].FlowM3h);
        SubunitFlow[] flows = [.. held];
        foreach (int valve in doubtful.Where(IsStarved))
            flows[valve] = solver.Flows(networks[valve], _supply.OutletHeadM(valve)).Summary;
        return flows;
    }

    private bool IsStarved(int valve) => _supply.OpenHeadM(valve) < _supply.CeilingM(valve);

    private Subunit Subunit(int valve) => design.Subunits[shift.Subunits[valve]];

    private void ForEach(Action<int> work)
    {
        _emitters ??= shift.Subunits.Sum(index => (long)design.Subunits[index].Placement.Emitters);
        SubunitWork.For(_kept.Length, design, work, cancellation);
    }

    private T Use<T>(int valve, Func<SubunitSolver, T> work)
    {
        if (_emitters <= MostKeptEmitters)
            return work(_kept[valve] ??= new(new(problem, design, Subunit(valve)), cancellation));
        using var solver = new SubunitSolver(new(problem, design, Subunit(valve)), cancellation);
        return work(solver);
    }
}
