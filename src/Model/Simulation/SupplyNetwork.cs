using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Simulation;

/// <summary>
/// The source with its pump, the control head, the reaches and the open valves of a shift. Heads are above the design's datum.
/// </summary>
internal sealed class SupplyNetwork
{
    /// <summary>The link that ends after the source and its pump.</summary>
    public const int Source = 0;

    private readonly Design _design;
    private readonly double[] _valveElevationsM, _ceilingsM;

    public SupplyNetwork(DesignProblem problem, Design design, Shift shift, SourceState state = SourceState.Lowest)
    {
        (_design, Shift) = (design, shift);
        var (friction, losses, source) = (problem.Friction, problem.Case.Losses, problem.Source);
        SourceElevationM = design.Ground.ElevationM(design.Source);
        double spareM = state == SourceState.SpareUsed ? source.SpareOfFallM : 0;
        Tree = new(2 + design.Reaches.Count + 2 * shift.Subunits.Count);
        Tree.AddDevice(PipeTree.Root, flowM3h => -source.HeadM(state, flowM3h, design.Pump.HeadMAt(flowM3h, shift.PumpSpeed)));
        for (int reach = -1; reach < design.Reaches.Count; reach++)
        {
            if (reach >= 0 && design.Reaches[reach] is var (route, pipe))
                Tree.AddPipe(End(route.Parent), PipeLaw.Of(friction, pipe.DiameterMm), route.LengthM,
                    route.Branches ? Tee.Branch : 0);
            if (reach == design.HeadWorksReach)
                Tree.AddDevice(Reach(reach), flowM3h => losses.ControlHead.HeadM(flowM3h) + spareM);
        }

        (_valveElevationsM, _ceilingsM) = (new double[shift.Subunits.Count], new double[shift.Subunits.Count]);
        for (int valve = 0; valve < Valves; valve++)
        {
            var subunit = Subunit(valve);
            int tee = Tree.AddPipe(End(subunit.Reach), PipeLaw.Of(friction, subunit.Auxiliary.DiameterMm), 0, Tee.Branch);
            Tree.AddDevice(tee, flowM3h => problem.ValveLossM(subunit.Valve, flowM3h));
            _valveElevationsM[valve] = ValveElevationM(design, subunit);
            _ceilingsM[valve] = CeilingM(problem, design, subunit);
        }
    }

    public Shift Shift { get; }
    public PipeTree Tree { get; }

    /// <summary>The head at the tree's root.</summary>
    public double SourceElevationM { get; }

    /// <summary>Valves are counted in the order of the shift's subunits.</summary>
    public int Valves => _valveElevationsM.Length;

    public double FlowM3h => Tree[Source].FlowM3h;

    /// <summary>The pressure head after the control head.</summary>
    public double ControlHeadOutletM =>
        Tree[End(_design.HeadWorksReach)].HeadM - _design.Ground.ElevationM(_design.EndOf(_design.HeadWorksReach));

    /// <summary>
    /// The greatest pressure head that a subunit's valve can pass: its regulator's setting or, with a plain valve, the source's
    /// at rest. So a plain valve behaves as a regulator that is always starved.
    /// </summary>
    public static double CeilingM(DesignProblem problem, Design design, Subunit subunit) => problem.HasRegulators
        ? subunit.SettingM
        : problem.Source.RestingHeadM(design.Pump) + design.Ground.ElevationM(design.Source) - ValveElevationM(design, subunit);

    public double CeilingM(int valve) => _ceilingsM[valve];

    /// <summary>A reach's link. The control head's comes straight after that of the reach at whose end it stands.</summary>
    public int Reach(int reach) => reach + (reach > _design.HeadWorksReach ? 2 : 1);

    public int Regulator(int valve) => 3 + _design.Reaches.Count + 2 * valve;

    public Subunit Subunit(int valve) => _design.Subunits[Shift.Subunits[valve]];

    public void Carry(Func<int, double> valveFlowM3h)
    {
        Tree.Clear();
        for (int valve = 0; valve < Valves; valve++)
            Tree[Regulator(valve)].FlowM3h = valveFlowM3h(valve);
        Tree.Carry(SourceElevationM);
    }

    /// <summary>The pressure head between a valve's tee and its regulator.</summary>
    public double InletHeadM(int valve) => Tree[Regulator(valve) - 1].HeadM - _valveElevationsM[valve];

    /// <summary>The pressure head that a regulator would pass if it stood open.</summary>
    public double OpenHeadM(int valve) => Tree[Regulator(valve)].HeadM - _valveElevationsM[valve];

    public double OutletHeadM(int valve) => Math.Min(CeilingM(valve), OpenHeadM(valve));

    /// <summary>What <see cref="OpenHeadM"/> would be at some flow, with every other valve closed.</summary>
    public double OpenHeadAloneM(int valve, double flowM3h)
    {
        double headM = SourceElevationM - _valveElevationsM[valve];
        for (int i = Regulator(valve); i != PipeTree.Root; i = Tree[i].Parent)
            headM -= Tree[i].Pipe?.LossM(flowM3h, Tree[i].LengthM, Tree[i].MinorK) ?? Tree[i].Device!(flowM3h);
        return headM;
    }

    /// <summary>The loss along a reach, without its tee.</summary>
    public double FrictionM(int reach)
    {
        ref var link = ref Tree[Reach(reach)];
        return link.Pipe!.LossM(link.FlowM3h, link.LengthM);
    }

    /// <summary>The total head at each point of a reach's path, after its tee.</summary>
    public double[] PathHeadsM(int reach)
    {
        ref var link = ref Tree[Reach(reach)];
        var path = _design.Reaches[reach].Route.Path;
        double gradient = link.Pipe!.LossM(link.FlowM3h, 1);
        double[] headsM = new double[path.Count];
        headsM[^1] = link.HeadM;
        for (int i = path.Count - 2; i >= 0; i--)
            headsM[i] = headsM[i + 1] + gradient * path[i].DistanceM(path[i + 1]);
        return headsM;
    }

    private static double ValveElevationM(Design design, Subunit subunit) =>
        design.Ground.ElevationM(design.InFrame(subunit.Field, subunit.Placement.Valve));

    // The link that feeds what starts at a reach's end.
    private int End(int reach) => Reach(reach) + (reach == _design.HeadWorksReach ? 1 : 0);
}
