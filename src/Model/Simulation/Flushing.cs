using DripOpt.Model.Problems;

namespace DripOpt.Model.Simulation;

/// <summary>How a subunit is flushed to the rule.</summary>
/// <param name="SettingM">The running one or, where that will not do, the least that will.</param>
/// <param name="NeedM">The least head after the valve that flushes the open laterals.</param>
/// <param name="FlowM3h">Of the subunit, with its ends open.</param>
/// <param name="WettestM">The greatest emitter head at that setting, with every end closed.</param>
internal sealed record FlushPlan(int Open, double SettingM, double NeedM, double FlowM3h, double WettestM);

/// <summary>
/// What it takes to flush a subunit's laterals, with each open end throttled to the flushing velocity.
/// It errs on the safe side: emitters draw as they would with the ends closed, and the open laterals are the worst placed.
/// </summary>
internal sealed class Flushing
{
    // Raising the setting makes the emitters draw more, which asks for a little more again. It is followed to within this head.
    private const int MostRaises = 12;
    private const double CloseM = 0.002;

    private readonly int _laterals;
    private readonly double _runningM3h, _extraM3h;

    // The head needed after the regulator for 1, 2, 4, ... laterals and, last, for all.
    private readonly double[] _needsM;

    /// <param name="solver">Just solved, with this outcome. This uses its solution up.</param>
    public Flushing(DesignProblem problem, SubunitSolver solver, SubunitFlow running)
    {
        var (network, subunit) = (solver.Network, solver.Network.Subunit);
        var demand = FlushDemand.Of(problem, subunit.Placement, network.SpacingM, network.Ground, subunit.Lateral, subunit.FlushManifold);
        (_laterals, _runningM3h, _extraM3h) = (network.Laterals, running.FlowM3h, demand.ExtraM3h);
        var load = new Load(network, RiserFlowsM3h(network), TapHeadsM(solver, demand), demand);
        _needsM = [.. Enumerable.Range(0, Rung(_laterals) + 1).Select(rung => load.NeedM(Open(rung)))];
        if (!problem.Practice.Flushes)
            return;

        double needM = load.NeedM(demand.Open), mostM = network.Law.Emitter.MaxHeadM;
        for (int raise = 0; raise < MostRaises && needM > running.OutletHeadM && running.MaxHeadM <= mostM; raise++)
        {
            running = solver.Solve(needM + CloseM);
            needM = (load with { RunningM3h = RiserFlowsM3h(network) }).NeedM(demand.Open);
        }
        Plan = new(demand.Open, running.OutletHeadM, needM, running.FlowM3h + demand.Open * _extraM3h, running.MaxHeadM);
    }

    /// <summary>Null where the case has no rule on flushing.</summary>
    public FlushPlan? Plan { get; }

    /// <summary>The most laterals that can be flushed together at the running setting.</summary>
    /// <param name="outletHeadM">The head that the regulator gives, by the subunit's flow.</param>
    public int LateralsAtOnce(Func<double, double> outletHeadM)
    {
        int can = 0, cannot = _laterals + 1;
        while (cannot - can > 1)
        {
            int open = (can + cannot) / 2;
            (can, cannot) = NeedM(open) <= outletHeadM(_runningM3h + open * _extraM3h) ? (open, cannot) : (can, open);
        }
        return can;
    }

    private static double[] RiserFlowsM3h(SubunitNetwork network) =>
        [.. Enumerable.Range(0, network.Laterals).Select(lateral => network.Tree[network.Riser(lateral)].FlowM3h)];

    // By arm, the pressure head that its tap needs with its end open. Alike laterals need one march between them.
    private static double[] TapHeadsM(SubunitSolver solver, FlushDemand demand)
    {
        var network = solver.Network;
        using var first =
            network.HasAlikeLaterals ? new MarchedArms(network, network.Arms[..(network.Arms.Length / network.Laterals)]) : null;
        var responses = new ArmResponse[network.Arms.Length / (first is null ? 1 : network.Laterals)];
        (first ?? solver.Marched).Respond([.. responses.Select(_ => demand.BackPressureM)], responses, demand.EndM3h);
        return [.. network.Arms.Select((_, arm) => responses[arm % responses.Length].TapHeadM)];
    }

    private static int Rung(int open) => open == 1 ? 0 : int.Log2(open - 1) + 1;

    private int Open(int rung) => Math.Min(1 << rung, _laterals);

    private double NeedM(int open)
    {
        int rung = Rung(open);
        return rung == 0 ? _needsM[0]
            : double.Lerp(_needsM[rung - 1], _needsM[rung], (double)(open - Open(rung - 1)) / (Open(rung) - Open(rung - 1)));
    }

    /// <param name="RunningM3h">By lateral.</param>
    /// <param name="TapsM">By arm.</param>
    private sealed record Load(SubunitNetwork Network, double[] RunningM3h, double[] TapsM, FlushDemand Demand)
    {
        // Every riser is loaded as if open, but each side of the manifold only by its farthest, and the auxiliary by one side.
        public double NeedM(int open)
        {
            var (tree, extraM3h) = (Network.Tree, Demand.ExtraM3h);
            tree.Clear();
            tree[SubunitNetwork.Auxiliary].FlowM3h = open * extraM3h;
            for (int lateral = 0; lateral < Network.Laterals; lateral++)
            {
                double manifoldM3h = Network.LateralsBeyond(lateral) < open ? extraM3h : 0;
                tree[Network.Riser(lateral)].FlowM3h = RunningM3h[lateral] + extraM3h;
                tree[Network.Manifold(lateral)].FlowM3h = manifoldM3h - extraM3h;
                tree[SubunitNetwork.Auxiliary].FlowM3h -= manifoldM3h;
            }
            tree.Carry(0);
            double needM = double.NegativeInfinity;
            for (int arm = 0; arm < TapsM.Length; arm++)
                needM = Math.Max(needM, Network.Arms[arm].TapM + TapsM[arm] - tree[Network.Arms[arm].Riser].HeadM);
            return needM;
        }
    }
}
