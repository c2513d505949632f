using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Layouts;

/// <summary>
/// A reservoir has no head of its own to drive a filter, so its head works stand down the trunk, where the fall does.
/// </summary>
internal static class GravityHeadWorks
{
    // The static head sought is so many times the control head's loss, and so much more, to leave room for the trunk's friction.
    private const double LossFactor = 1.5, SpareM = 1;

    // The head works stand at least this far before the first fork or valve, and move only to gain at least this much head.
    private const double BeforeForkM = 1, LeastGainM = 0.05;

    /// <summary>The same layout, unless its head works are at the source and would do better down the trunk.</summary>
    /// <param name="fields">Those that the layout waters, with their emitters chosen.</param>
    public static FarmLayout Place(DesignProblem problem, IReadOnlyList<FieldProblem> fields, FarmLayout layout)
    {
        var source = problem.Source;
        if (source.Pump == PumpChoice.Required || problem.Case.Water.HeadWorks is not null || layout.Ground == PlaneTerrain.Level)
            return layout;

        // The greatest flow that a shift could have, since standing further down the same trunk costs nothing.
        var emitters = fields.ToDictionary(field => field.Index, field => field.Emitter);
        double flowM3h = Math.Min(source.AvailableFlowM3h,
            layout.Blocks.Sum(block => block.Emitters * emitters[block.Field].FlowLph) / 1000);
        double ownM = source.FirmHeadM(flowM3h), lossM = problem.Case.Losses.ControlHead.HeadM(flowM3h) + source.SpareOfFallM;
        double sourceM = layout.Ground.ElevationM(layout.Source), stillM = source.LowestHeadM(0);
        bool needsPump = stillM < 0 || layout.Blocks.Any(block => emitters[block.Field].MinHeadM
            > stillM + sourceM - layout.Ground.ElevationM(layout.Routes[block.Route].Path[^1]));
        if (ownM >= lossM || needsPump && source.Pump == PumpChoice.Auto)
            return layout;

        var trunk = layout.Routes.Take(TrunkRoutes(layout)).SelectMany(route => route.Path);
        var (leg, at) = FirstAsLow([.. trunk], layout.Ground, sourceM + ownM - (LossFactor * lossM + SpareM));
        if (layout.Ground.ElevationM(at) > sourceM - LeastGainM)
            return layout;
        int split = 0;
        while (leg >= layout.Routes[split].Path.Count)
            leg -= layout.Routes[split++].Path.Count;
        var path = layout.Routes[split].Path;
        return Mains.Of(layout).WithHeadWorks([.. path.Take(leg + 1), at], [at, .. path.Skip(leg + 1).SkipWhile(at.Equals)], split)
            .Feed(layout);
    }

    // The trunk is more than one route where only a part of it is in the ground already.
    private static int TrunkRoutes(FarmLayout layout)
    {
        int count = 1;
        while (layout.Routes.Count(route => route.Parent == count - 1) == 1 && layout.Blocks.All(block => block.Route != count - 1))
            count++;
        return count;
    }

    // The first place on a path that is as low as an elevation, or else its lowest.
    private static (int Leg, PlanPoint At) FirstAsLow(IReadOnlyList<PlanPoint> path, Terrain ground, double elevationM)
    {
        (int Leg, PlanPoint At) lowest = (0, path[0]);
        double leftM = PlanPoint.PathLengthM(path) - BeforeForkM;
        for (int leg = 0; leg < path.Count - 1 && leftM > 0; leg++)
        {
            double lengthM = path[leg].DistanceM(path[leg + 1]);
            var end = lengthM <= leftM ? path[leg + 1] : path[leg].Toward(path[leg + 1], leftM / lengthM);
            double fromM = ground.ElevationM(path[leg]), toM = ground.ElevationM(end);
            if (toM < elevationM)
                return (leg, path[leg].Toward(end, (fromM - elevationM) / (fromM - toM)));
            if (toM < ground.ElevationM(lowest.At))
                lowest = (leg, end);
            leftM -= lengthM;
        }
        return lowest;
    }
}
