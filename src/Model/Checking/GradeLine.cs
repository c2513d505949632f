using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Checking;

/// <param name="DistanceM">Along the pipes from the source. A tee, a regulator or a riser is a step at one distance.</param>
/// <param name="TotalHeadM">On the ground's datum: the pressure head is this less <paramref name="GroundM"/>.</param>
/// <param name="Part">The pipe that leads to the point. A regulator's drop counts as its auxiliary's.</param>
internal sealed record GradePoint(double DistanceM, double GroundM, double TotalHeadM, PipeKind Part);

/// <summary>
/// The hydraulic grade line from the start of the main, after any control head there, to the emitter that has the least head.
/// </summary>
internal sealed record GradeLine(int Shift, int Subunit, IReadOnlyList<GradePoint> Points)
{
    /// <param name="report">The check of this design, in which some subunit is open.</param>
    public static GradeLine ToWorstEmitter(FarmCase farm, Design design, CheckReport report, CancellationToken cancellation = default)
    {
        var problem = DesignProblem.Of(farm, design);
        var (index, check) = report.Subunits.Index().Where(pair => pair.Item.Shift is not null)
            .MinBy(pair => pair.Item.Emitters.HeadM.Min);
        var (shift, subunit) = (design.Shifts[check.Shift!.Value], design.Subunits[index]);
        var line = new Tracer(design.Ground, design.Source);

        var supply = new SupplyNetwork(problem, design, shift);
        supply.Carry(valve => report.Subunits[shift.Subunits[valve]].FlowM3h);
        var reaches = new Stack<int>();
        for (int reach = subunit.Reach; reach >= 0; reach = design.Reaches[reach].Route.Parent)
            reaches.Push(reach);
        foreach (int reach in reaches)
        {
            var route = design.Reaches[reach].Route;
            foreach (var (point, headM) in route.Path.Zip(supply.PathHeadsM(reach)))
                line.Add(point, headM, route.Kind);
        }

        line.EnterField(design.GroundOf(subunit.Field), subunit.Placement.Valve);
        var network = new SubunitNetwork(problem, design, subunit);
        using var solver = new SubunitSolver(network, cancellation);
        int worst = solver.Solve(check.OutletHeadM).WorstArm;
        TraceSubunit(line, network, check.OutletHeadM, network.Arms[worst], solver.Flows.FlowsM3h(worst));
        return new(check.Shift.Value, index, line.Points);
    }

    private static void TraceSubunit(Tracer line, SubunitNetwork network, double outletHeadM, NetworkArm arm, double[] flowsM3h)
    {
        var (placement, tree, datumM) = (network.Subunit.Placement, network.Tree, network.ValveElevationM);
        var auxiliary = tree[SubunitNetwork.Auxiliary];
        double totalM = datumM + outletHeadM;
        var last = placement.Valve;
        foreach (var point in placement.AuxiliaryPath)
        {
            line.Add(point, totalM -= auxiliary.Pipe!.LossM(auxiliary.FlowM3h, last.DistanceM(point)), PipeKind.Auxiliary);
            last = point;
        }
        line.Add(placement.Inlet, datumM + auxiliary.HeadM, PipeKind.Auxiliary);

        int lower = placement.LowerLaterals, step = arm.Lateral < lower ? -1 : 1;
        for (int lateral = step < 0 ? lower - 1 : lower; lateral != arm.Lateral + step; lateral += step)
            line.Add(placement.Laterals[lateral].Tap, datumM + tree[network.Manifold(lateral)].HeadM, PipeKind.Manifold);
        line.Add(arm.Shape.Tap, datumM + tree[arm.Riser].HeadM, PipeKind.Riser);

        double[] headsM = network.HeadsM(arm, flowsM3h), groundM = network.ElevationsM(arm);
        for (int i = 0, end = Array.IndexOf(headsM, headsM.Min()); i <= end; i++)
            line.Add(arm.Shape.Emitter(i), datumM + groundM[i] + headsM[i], PipeKind.Lateral);
    }

    private sealed class Tracer(Terrain ground, PlanPoint last)
    {
        private double _distanceM;

        public List<GradePoint> Points { get; } = [];

        /// <summary>From the valve on, points are in the field's frame.</summary>
        public void EnterField(Terrain fieldGround, PlanPoint valve) => (ground, last) = (fieldGround, valve);

        public void Add(PlanPoint point, double totalHeadM, PipeKind part)
        {
            Points.Add(new(_distanceM += last.DistanceM(point), ground.ElevationM(point), totalHeadM, part));
            last = point;
        }
    }
}
