using DripOpt.Model.Cases;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Simulation;

/// <summary>The pump, the control head, the reaches and the open valves of a shift. Heads are above the design's datum.</summary>
internal sealed class SupplyNetwork
{
    /// <summary>The link that ends after the control head.</summary>
    public const int Source = 0;

    private readonly Design _design;
    private readonly double[] _valveElevationsM;

    public SupplyNetwork(FarmCase farm, Design design, Shift shift)
    {
        (_design, Shift) = (design, shift);
        var friction = farm.Friction;
        WaterLevelM = design.Ground.ElevationM(design.Source) - farm.Water.LiftM;
        Tree = new(1 + design.Reaches.Count + 2 * shift.Subunits.Count);
        Tree.AddDevice(PipeTree.Root, flowM3h =>
            farm.Losses.ControlHead.HeadM(flowM3h) - design.Pump.HeadMAt(flowM3h, shift.PumpSpeed));
        foreach (var (route, pipe) in design.Reaches)
            Tree.AddPipe(Reach(route.Parent), PipeLaw.Of(friction, pipe.DiameterMm), route.LengthM, route.Branches ? Tee.Branch : 0);

        Func<double, double> regulatorM = flowM3h => farm.Losses.Regulator.HeadM(flowM3h);
        _valveElevationsM = new double[shift.Subunits.Count];
        for (int valve = 0; valve < Valves; valve++)
        {
            var subunit = Subunit(valve);
            int tee = Tree.AddPipe(Reach(subunit.Reach), PipeLaw.Of(friction, subunit.Auxiliary.DiameterMm), 0, Tee.Branch);
            Tree.AddDevice(tee, regulatorM);
            _valveElevationsM[valve] = design.Ground.ElevationM(subunit.Placement.Valve);
        }
    }

    public Shift Shift { get; }
    public PipeTree Tree { get; }
    public double WaterLevelM { get; }

    /// <summary>Valves are counted in the order of the shift's subunits.</summary>
    public int Valves => _valveElevationsM.Length;

    public static int Reach(int reach) => reach + 1;

    public int Regulator(int valve) => 2 + _design.Reaches.Count + 2 * valve;

    public Subunit Subunit(int valve) => _design.Subunits[Shift.Subunits[valve]];

    public void Carry(Func<int, double> valveFlowM3h)
    {
        Tree.Clear();
        for (int valve = 0; valve < Valves; valve++)
            Tree[Regulator(valve)].FlowM3h = valveFlowM3h(valve);
        Tree.Carry(WaterLevelM);
    }

    /// <summary>The pressure head between a valve's tee and its regulator.</summary>
    public double InletHeadM(int valve) => Tree[Regulator(valve) - 1].HeadM - _valveElevationsM[valve];

    /// <summary>The pressure head that a regulator would pass if it stood open.</summary>
    public double OpenHeadM(int valve) => Tree[Regulator(valve)].HeadM - _valveElevationsM[valve];

    public double OutletHeadM(int valve) => Math.Min(Subunit(valve).SettingM, OpenHeadM(valve));

    /// <summary>What <see cref="OpenHeadM"/> would be at some flow, with every other valve closed.</summary>
    public double OpenHeadAloneM(int valve, double flowM3h)
    {
        double headM = WaterLevelM - _valveElevationsM[valve];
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
}
