using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Simulation;

/// <summary>Every emitter's flow in a subunit. Arms are in the network's order.</summary>
internal interface IEmitterFlows
{
    ArmEmitters Emitters(int arm);

    double[] FlowsM3h(int arm);

    /// <summary>The sum of every emitter's distance from a flow.</summary>
    double DeviationM3h(double meanM3h);
}

/// <summary>What a subunit does at one head after its regulator.</summary>
internal sealed record SubunitFlow
{
    /// <summary>Of a subunit whose valve is never open.</summary>
    public static SubunitFlow None { get; } = new() { Converged = true };

    public bool Converged { get; private init; }
    public double OutletHeadM { get; private init; }
    public double FlowM3h { get; private init; }

    /// <summary>The flow's derivative by the outlet head; zero where it is not known.</summary>
    public double Conductance { get; private init; }

    public double MinHeadM { get; private init; }
    public double MaxHeadM { get; private init; }
    public double SumHeadM { get; private init; }

    /// <summary>The sum of every emitter's distance from the mean flow.</summary>
    public double DeviationM3h { get; private init; }

    /// <summary>The index of the arm that has the least head.</summary>
    public int WorstArm { get; private init; }

    /// <summary>The greatest, by <see cref="PipeKind"/>.</summary>
    public double[] VelocitiesMPerS { get; private init; } = new double[(int)PipeKind.Auxiliary + 1];

    /// <summary>Sums up a network whose tree has carried these flows.</summary>
    public static SubunitFlow Of(SubunitNetwork network, IEmitterFlows flows, double outletHeadM, double conductance, bool converged)
    {
        double minM = double.PositiveInfinity, maxM = double.NegativeInfinity, sumM = 0, armM3h = 0, riserM3h = 0, manifoldMPerS = 0;
        int worst = 0;
        for (int arm = 0; arm < network.Arms.Length; arm++)
        {
            var emitters = flows.Emitters(arm);
            if (emitters.MinHeadM < minM)
                (minM, worst) = (emitters.MinHeadM, arm);
            maxM = Math.Max(maxM, emitters.MaxHeadM);
            sumM += emitters.SumHeadM;
            armM3h = Math.Max(armM3h, emitters.FlowM3h);
        }
        var tree = network.Tree;
        for (int lateral = 0; lateral < network.Laterals; lateral++)
        {
            ref var manifold = ref tree[network.Manifold(lateral)];
            manifoldMPerS = Math.Max(manifoldMPerS, Friction.VelocityMPerS(manifold.FlowM3h, manifold.Pipe!.DiameterMm));
            riserM3h = Math.Max(riserM3h, tree[network.Riser(lateral)].FlowM3h);
        }
        double flowM3h = tree[SubunitNetwork.Auxiliary].FlowM3h;
        var subunit = network.Subunit;
        return new()
        {
            Converged = converged,
            OutletHeadM = outletHeadM,
            FlowM3h = flowM3h,
            Conductance = conductance,
            MinHeadM = minM,
            MaxHeadM = maxM,
            SumHeadM = sumM,
            DeviationM3h = flows.DeviationM3h(flowM3h / network.Emitters),
            WorstArm = worst,
            VelocitiesMPerS =
            [
                Friction.VelocityMPerS(armM3h, subunit.Lateral.DiameterMm),
                Friction.VelocityMPerS(riserM3h, subunit.Riser.DiameterMm),
                manifoldMPerS,
                Friction.VelocityMPerS(flowM3h, subunit.Auxiliary.DiameterMm),
            ],
        };
    }
}
