namespace DripOpt.Model.Simulation;

/// <summary>A subunit's emitter flows as plain lists, with a verdict on whether the heads that they leave bear them out.</summary>
internal sealed class ListedFlows : IEmitterFlows
{
    private const double HeadToleranceM = 4 * SubunitSolver.ToleranceM, FlowTolerance = 1e-6;

    private readonly double[][] _flowsM3h;
    private readonly ArmEmitters[] _arms;

    /// <param name="flowsM3h">By arm, then by emitter.</param>
    public ListedFlows(SubunitNetwork network, double[][] flowsM3h, double outletHeadM)
    {
        (_flowsM3h, _arms) = (flowsM3h, new ArmEmitters[flowsM3h.Length]);
        network.Tree.Clear();
        for (int arm = 0; arm < _arms.Length; arm++)
            network.Tree[network.Arms[arm].Riser].FlowM3h += flowsM3h[arm].Sum();
        network.Tree.Carry(outletHeadM);

        var emitter = network.Law.Emitter;
        bool converged = true;
        for (int arm = 0; arm < _arms.Length; arm++)
        {
            double[] headsM = network.HeadsM(network.Arms[arm], flowsM3h[arm]);
            _arms[arm] = new(headsM.Min(), headsM.Max(), headsM.Sum(), flowsM3h[arm].Sum());
            for (int i = 0; i < headsM.Length; i++)
            {
                double flowLph = 1000 * flowsM3h[arm][i], slackLph = FlowTolerance * emitter.FlowLph;
                converged &= flowLph >= emitter.FlowLphAt(headsM[i] - HeadToleranceM) - slackLph
                    && flowLph <= emitter.FlowLphAt(headsM[i] + HeadToleranceM) + slackLph;
            }
        }
        Summary = SubunitFlow.Of(network, this, outletHeadM, conductance: 0, converged);
    }

    public SubunitFlow Summary { get; }

    public ArmEmitters Emitters(int arm) => _arms[arm];

    public double[] FlowsM3h(int arm) => _flowsM3h[arm];

    public double DeviationM3h(double meanM3h) => _flowsM3h.Sum(arm => arm.Sum(flowM3h => Math.Abs(flowM3h - meanM3h)));
}
