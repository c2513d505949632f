using DripOpt.Model.Networks;

namespace DripOpt.Model.Simulation;

/// <summary>A way to find what each arm of a subunit takes at its tap, from the head at its far end.</summary>
internal interface IArmModel
{
    void Respond(double[] endHeadsM, ArmResponse[] responses);
}

/// <summary>All the arms of a subunit, marched emitter by emitter.</summary>
internal sealed class MarchedArms : IArmModel, IEmitterFlows, IDisposable
{
    private const int Most = ArmBundle.MostArms;

    private readonly NetworkArm[] _arms;
    private readonly ArmBundle[] _bundles;

    public MarchedArms(SubunitNetwork network, NetworkArm[] arms)
    {
        _arms = arms;
        _bundles = new ArmBundle[(arms.Length + Most - 1) / Most];
        for (int i = 0; i < _bundles.Length; i++)
        {
            var shapes = new LateralArm[Math.Min(Most, arms.Length - i * Most)];
            for (int lane = 0; lane < shapes.Length; lane++)
                shapes[lane] = arms[i * Most + lane].Shape;
            _bundles[i] = new(network.Law, network.Ground, shapes);
        }
    }

    public void Respond(double[] endHeadsM, ArmResponse[] responses) => Respond(endHeadsM, responses, endFlowM3h: 0);

    public void Respond(double[] endHeadsM, ArmResponse[] responses, double endFlowM3h)
    {
        for (int i = 0; i < _bundles.Length; i++)
            _bundles[i].March(new(endHeadsM, i * Most, Math.Min(Most, _arms.Length - i * Most)), endFlowM3h);
        for (int arm = 0; arm < _arms.Length; arm++)
            responses[arm] = _bundles[arm / Most].Response(arm % Most);
    }

    public ArmEmitters Emitters(int arm) => _bundles[arm / Most].Emitters(arm % Most);

    public double[] FlowsM3h(int arm)
    {
        double[] flowsM3h = new double[_arms[arm].Shape.Emitters];
        for (int i = 0; i < flowsM3h.Length; i++)
            flowsM3h[i] = _bundles[arm / Most].FlowM3h(arm % Most, i);
        return flowsM3h;
    }

    public double DeviationM3h(double meanM3h)
    {
        double sumM3h = 0;
        foreach (var bundle in _bundles)
            sumM3h += bundle.DeviationM3h(meanM3h);
        return sumM3h;
    }

    public void Dispose()
    {
        foreach (var bundle in _bundles)
            bundle.Dispose();
    }
}
