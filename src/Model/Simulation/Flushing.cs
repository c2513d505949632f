using DripOpt.Model.Hydraulics;

namespace DripOpt.Model.Simulation;

/// <summary>
/// What it takes to flush a subunit's laterals, with both ends of each open and throttled to the flushing velocity.
/// It errs on the safe side: emitters draw their running flow throughout, and the open laterals are the worst placed.
/// </summary>
internal sealed class Flushing
{
    public const double VelocityMPerS = 0.3;

    private readonly int _laterals;
    private readonly double _runningM3h, _extraM3h;

    // The head needed after the regulator for 1, 2, 4, ... laterals and, last, for all.
    private readonly double[] _needsM;

    /// <param name="solver">Just solved at the regulator's setting. This uses its solution up.</param>
    public Flushing(SubunitSolver solver)
    {
        var (network, tree) = (solver.Network, solver.Network.Tree);
        double endM3h = VelocityMPerS / Friction.VelocityMPerS(1, network.Law.Pipe.DiameterMm);
        (_laterals, _runningM3h) = (network.Laterals, tree[SubunitNetwork.Auxiliary].FlowM3h);

        // By link: each riser's running flow, what its open ends add, and the pressure head that its tap then needs.
        double[] runningM3h = new double[tree.Count], extrasM3h = new double[tree.Count], tapsM = new double[tree.Count];
        var responses = OpenEnded(solver, endM3h);
        for (int i = 0; i < network.Arms.Length; i++)
        {
            int riser = network.Arms[i].Riser;
            runningM3h[riser] = tree[riser].FlowM3h;
            extrasM3h[riser] += endM3h;
            tapsM[riser] = Math.Max(tapsM[riser], responses[i % responses.Length].TapHeadM);
            _extraM3h = Math.Max(_extraM3h, extrasM3h[riser]);
        }

        _needsM = new double[Rung(_laterals) + 1];
        for (int rung = 0; rung < _needsM.Length; rung++)
        {
            // Every riser is loaded as if open, but each side of the manifold only by its farthest, and the auxiliary by one side.
            int open = Open(rung);
            tree.Clear();
            tree[SubunitNetwork.Auxiliary].FlowM3h = open * _extraM3h;
            for (int lateral = 0; lateral < _laterals; lateral++)
            {
                int riser = network.Riser(lateral);
                double manifoldM3h = network.LateralsBeyond(lateral) < open ? _extraM3h : 0;
                tree[riser].FlowM3h = runningM3h[riser] + extrasM3h[riser];
                tree[network.Manifold(lateral)].FlowM3h = manifoldM3h - extrasM3h[riser];
                tree[SubunitNetwork.Auxiliary].FlowM3h -= manifoldM3h;
            }
            tree.Carry(0);
            double needM = double.NegativeInfinity;
            foreach (var arm in network.Arms)
                needM = Math.Max(needM, arm.TapM + tapsM[arm.Riser] - tree[arm.Riser].HeadM);
            _needsM[rung] = needM;
        }
    }

    /// <summary>The most laterals that can be flushed together.</summary>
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

    // Alike laterals need one march between them.
    private static ArmResponse[] OpenEnded(SubunitSolver solver, double endM3h)
    {
        var network = solver.Network;
        using var first =
            network.HasAlikeLaterals ? new MarchedArms(network, network.Arms[..(network.Arms.Length / network.Laterals)]) : null;
        var responses = new ArmResponse[network.Arms.Length / (first is null ? 1 : network.Laterals)];
        (first ?? solver.Marched).Respond(new double[responses.Length], responses, endM3h);
        return responses;
    }

    private static int Rung(int open) => open == 1 ? 0 : int.Log2(open - 1) + 1;

    private int Open(int rung) => Math.Min(1 << rung, _laterals);

    private double NeedM(int open)
    {
        int rung = Rung(open);
        return rung == 0 ? _needsM[0]
            : double.Lerp(_needsM[rung - 1], _needsM[rung], (double)(open - Open(rung - 1)) / (Open(rung) - Open(rung - 1)));
    }
}
