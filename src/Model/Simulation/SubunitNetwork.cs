using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Simulation;

/// <summary>A lateral arm, and where it joins its subunit's tree.</summary>
/// <param name="TapM">The tap's height above the valve.</param>
/// <param name="EndM">The last emitter's.</param>
internal sealed record NetworkArm(LateralArm Shape, int Lateral, int Riser, double TapM, double EndM);

/// <summary>A subunit's pipes, from the regulator's outlet. Its heads and heights are above the valve's ground.</summary>
internal sealed class SubunitNetwork
{
    public const int Auxiliary = 0;

    private readonly int _lowerLaterals;

    /// <param name="farm">Of one field, with the emitter that the design uses.</param>
    public SubunitNetwork(FarmCase farm, Design design, Subunit subunit)
        : this(farm.Emitter, farm.Friction, design, subunit)
    {
    }

    /// <param name="problem">From <see cref="DesignProblem.Of"/>.</param>
    public SubunitNetwork(DesignProblem problem, Design design, Subunit subunit)
        : this(problem.Fields[subunit.Field].Emitter, problem.Friction, design, subunit)
    {
    }

    private SubunitNetwork(Emitter emitter, Friction friction, Design design, Subunit subunit)
    {
        var placement = subunit.Placement;
        (Subunit, Ground, SpacingM) = (subunit, design.GroundOf(subunit.Field), design.RowsOf(subunit.Field).EmitterSpacingM);
        Law = new(emitter, PipeLaw.Of(friction, subunit.Lateral.DiameterMm));
        ValveElevationM = Ground.ElevationM(placement.Valve);
        Laterals = placement.Laterals.Count;
        _lowerLaterals = placement.LowerLaterals;

        Tree = new(1 + 2 * Laterals);
        Tree.AddPipe(PipeTree.Root, PipeLaw.Of(friction, subunit.Auxiliary.DiameterMm), placement.AuxiliaryLengthM, Tee.Split);
        PipeLaw? riser = PipeLaw.Of(friction, subunit.Riser.DiameterMm), manifold = null;
        var pipes = subunit.ManifoldPipes();
        var arms = new List<NetworkArm>(2 * Laterals);
        var first = placement.Laterals[0];
        HasAlikeLaterals = Ground is PlaneTerrain;
        for (int place = 0; place < Laterals; place++)
        {
            int index = Place(place);
            if (manifold?.DiameterMm != pipes[index].DiameterMm)
                manifold = PipeLaw.Of(friction, pipes[index].DiameterMm);
            int parent = place == 0 || place == _lowerLaterals ? Auxiliary : Tree.Count - 2;
            int tee = Tree.AddPipe(parent, manifold, placement.ManifoldLengthM(index), 0);
            int link = Tree.AddPipe(tee, riser, Subunit.RiserLengthM, Tee.Branch + Tee.Split);
            var lateral = placement.Laterals[index];
            double tapM = Ground.ElevationM(lateral.Tap) - ValveElevationM;
            if (lateral.Back(SpacingM) is { Emitters: > 0 } back)
                arms.Add(new(back, index, link, tapM, EndM(back)));
            if (lateral.Forward(SpacingM) is { Emitters: > 0 } forward)
                arms.Add(new(forward, index, link, tapM, EndM(forward)));
            Emitters += lateral.Emitters;
            HasAlikeLaterals &= lateral.Emitters == first.Emitters && lateral.FirstXM == first.FirstXM && lateral.TapXM == first.TapXM;
        }

        // Arms that share vector lanes should be of much the same length.
        Arms = HasAlikeLaterals ? [.. arms] : [.. arms.OrderBy(arm => arm.Shape.Emitters)];

        double EndM(LateralArm arm) => Ground.ElevationM(arm.Emitter(arm.Emitters - 1)) - ValveElevationM;
    }

    public Subunit Subunit { get; }
    public Terrain Ground { get; }
    public double SpacingM { get; }
    public LateralLaw Law { get; }
    public double ValveElevationM { get; }
    public int Laterals { get; }
    public int Emitters { get; }
    public PipeTree Tree { get; }

    /// <summary>Those that have emitters.</summary>
    public NetworkArm[] Arms { get; }

    /// <summary>Whether the laterals differ only in the head that reaches them.</summary>
    public bool HasAlikeLaterals { get; }

    /// <summary>The link of the manifold that leads to a lateral.</summary>
    public int Manifold(int lateral) => 1 + 2 * Place(lateral);

    public int Riser(int lateral) => Manifold(lateral) + 1;

    /// <summary>How many laterals lie beyond one on its side of the manifold.</summary>
    public int LateralsBeyond(int lateral) => lateral < _lowerLaterals ? lateral : Laterals - 1 - lateral;

    /// <summary>The length of the pipe that leads to an emitter, with its barb's.</summary>
    public double PipeLengthM(NetworkArm arm, int emitter) => (emitter == 0 ? arm.Shape.LeadM : SpacingM) + Law.BarbLengthM;

    public double[] ElevationsM(NetworkArm arm)
    {
        double[] elevationsM = new double[arm.Shape.Emitters];
        Ground.Sample(arm.Shape.Emitter(0), arm.Shape.StepXM, elevationsM);
        for (int i = 0; i < elevationsM.Length; i++)
            elevationsM[i] -= ValveElevationM;
        return elevationsM;
    }

    /// <summary>The pressure head at each emitter of an arm, given their flows, once the tree has carried them.</summary>
    public double[] HeadsM(NetworkArm arm, double[] flowsM3h)
    {
        double[] headsM = ElevationsM(arm), lossesM = new double[headsM.Length];
        double flowM3h = 0, totalM = Tree[arm.Riser].HeadM;
        for (int i = headsM.Length - 1; i >= 0; i--)
            lossesM[i] = Law.Pipe.LossM(flowM3h += flowsM3h[i], PipeLengthM(arm, i), Law.BarbKd);
        for (int i = 0; i < headsM.Length; i++)
            headsM[i] = (totalM -= lossesM[i]) - headsM[i];
        return headsM;
    }

    // Links run outward from the inlet, the lower side first. The map is its own inverse.
    private int Place(int lateral) => lateral < _lowerLaterals ? _lowerLaterals - 1 - lateral : lateral;
}
