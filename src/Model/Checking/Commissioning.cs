using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Checking;

/// <summary>What to expect of one subunit when it is first run.</summary>
/// <param name="End">The last emitter of the lateral that water reaches last, in the design's frame.</param>
/// <param name="EndHeadM">The pressure head there.</param>
/// <param name="TravelHours">For fertiliser to get there from the control head.</param>
/// <param name="DrainedShare">At most what drains from its pipes after it is closed, over a day's water.</param>
internal sealed record Commissioning(PlanPoint End, double EndHeadM, double TravelHours, double DrainedShare)
{
    /// <summary>By subunit; null for one that is in no shift.</summary>
    public static Commissioning?[] Of(DesignProblem problem, Design design, CheckReport report, CancellationToken cancellation)
    {
        var supplies = design.Shifts.Select(shift =>
        {
            var supply = new SupplyNetwork(problem, design, shift);
            supply.Carry(valve => report.Subunits[shift.Subunits[valve]].FlowM3h);
            return supply;
        }).ToList();

        // Alike subunits are simulated once, each at the head that it really gets.
        var running = design with
        {
            Subunits = [.. design.Subunits.Zip(report.Subunits, (one, found) => one with { SettingM = found.OutletHeadM })],
        };
        var beyond = SubunitWork.Map(running, subunit => BeyondValve(new(problem, design, subunit), cancellation), cancellation);
        return [.. design.Subunits.Select((subunit, index) =>
        {
            if (report.Subunits[index] is not { Shift: { } shift, FlowM3h: > 0 } found)
                return null;
            var (fromValve, headM, hours, volumeM3) = beyond[index];
            for (int reach = subunit.Reach; reach > design.HeadWorksReach; reach = design.Reaches[reach].Route.Parent)
                hours += Hours(supplies[shift].Tree[supplies[shift].Reach(reach)]);
            var end = new PlanPoint(subunit.Placement.Valve.XM + fromValve.XM, subunit.Placement.Valve.YM + fromValve.YM);
            return new Commissioning(design.InFrame(subunit.Field, end), headM, hours,
                1000 * volumeM3 / (found.WaterLitresPerDay * found.Emitters.Count));
        })];
    }

    private static (PlanPoint FromValve, double HeadM, double Hours, double VolumeM3) BeyondValve(SubunitNetwork network,
        CancellationToken cancellation)
    {
        using var solver = new SubunitSolver(network, cancellation);
        solver.Solve(network.Subunit.SettingM);
        var (tree, boreMm) = (network.Tree, network.Law.Pipe.DiameterMm);
        double[] hoursTo = new double[tree.Count];
        double volumeM3 = VolumeM3(boreMm, network.Subunit.Placement.LateralLengthM(network.SpacingM));
        for (int link = 0; link < tree.Count; link++)
        {
            hoursTo[link] = Hours(tree[link]) + (link == SubunitNetwork.Auxiliary ? 0 : hoursTo[tree[link].Parent]);
            volumeM3 += VolumeM3(tree[link].Pipe!.DiameterMm, tree[link].LengthM);
        }

        // Along a lateral, the time goes with the logarithm of its count of emitters, which is enough to tell the slowest.
        double eachHours = VolumeM3(boreMm, network.SpacingM) / (network.Law.Emitter.FlowLph / 1000);
        var (index, arm) = network.Arms.Index().MaxBy(one => hoursTo[one.Item.Riser] + eachHours * Math.Log(one.Item.Shape.Emitters));
        double[] flowsM3h = solver.Flows.FlowsM3h(index);
        double hours = hoursTo[arm.Riser], carriedM3h = 0;
        for (int emitter = flowsM3h.Length - 1; emitter >= 0; emitter--)
            hours += VolumeM3(boreMm, emitter == 0 ? arm.Shape.LeadM : network.SpacingM) / (carriedM3h += flowsM3h[emitter]);
        var (end, valve) = (arm.Shape.Emitter(flowsM3h.Length - 1), network.Subunit.Placement.Valve);
        return (new(end.XM - valve.XM, end.YM - valve.YM), network.HeadsM(arm, flowsM3h)[^1], hours, volumeM3);
    }

    private static double VolumeM3(double boreMm, double lengthM) => lengthM / Friction.VelocityMPerS(3600, boreMm);

    private static double Hours(PipeTree.Link link) => VolumeM3(link.Pipe!.DiameterMm, link.LengthM) / link.FlowM3h;
}
