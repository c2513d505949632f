using DripOpt.Model.Catalogs;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Checking;

/// <summary>A place on a main. Its heights are all on the ground's datum.</summary>
/// <param name="GradeM">The lowest that the grade line stands in any shift that draws through this place.</param>
/// <param name="AllowedM">How high the pipe's rating lets the line stand, less the share for surge; null if it has none.</param>
internal sealed record SectionPoint(double DistanceM, double GroundM, double GradeM, double? AllowedM, Pipe Pipe);

/// <summary>The mains in profile, from the source to the end that is farthest from it.</summary>
/// <param name="RestingM">The level of the grade line with every valve closed.</param>
internal sealed record LongSection(int LastReach, double RestingM, IReadOnlyList<SectionPoint> Points)
{
    private const double StrideM = 5;

    public static LongSection Of(DesignProblem problem, Design design, CheckReport report)
    {
        double[] distancesM = DistancesM(design);
        int last = Array.IndexOf(distancesM, distancesM.Max());
        var supplies = design.Shifts.Select(shift => new SupplyNetwork(problem, design, shift)).ToList();
        supplies.ForEach(supply => supply.Carry(valve => report.Subunits[supply.Shift.Subunits[valve]].FlowM3h));

        var points = new List<SectionPoint>();
        foreach (int reach in WayTo(design, last))
        {
            var (route, pipe) = design.Reaches[reach];
            double[][] headsM = [.. supplies.Where(supply => supply.Tree[supply.Reach(reach)].FlowM3h > 0).DefaultIfEmpty(supplies[0])
                .Select(supply => supply.PathHeadsM(reach))];
            double distanceM = distancesM[reach] - route.LengthM;
            for (int leg = 1; leg < route.Path.Count; leg++)
            {
                double legM = route.Path[leg - 1].DistanceM(route.Path[leg]);
                for (int strides = Math.Max(1, Whole.Ceiling(legM / StrideM)), stride = 0; stride <= strides; stride++)
                {
                    double share = (double)stride / strides,
                        groundM = design.Ground.ElevationM(route.Path[leg - 1].Toward(route.Path[leg], share));
                    points.Add(new(distanceM + share * legM, groundM, headsM.Min(line => double.Lerp(line[leg - 1], line[leg], share)),
                        groundM + problem.WorkingHeadM(pipe, route.Kind), pipe));
                }
                distanceM += legM;
            }
        }
        return new(last, design.Ground.ElevationM(design.Source) + problem.Source.RestingHeadM(design.Pump), points);
    }

    /// <summary>By reach, along the mains from the source to its end.</summary>
    public static double[] DistancesM(Design design)
    {
        double[] distancesM = new double[design.Reaches.Count];
        foreach (var (index, (route, _)) in design.Reaches.Index())
            distancesM[index] = route.LengthM + (route.Parent < 0 ? 0 : distancesM[route.Parent]);
        return distancesM;
    }

    /// <summary>The time 2L/a of a pressure wave, from the farthest valve that a pipe feeds to the source and back.</summary>
    public static double? ReturnSeconds(Design design, Pipe pipe) => design.Subunits
        .Select(subunit => WayTo(design, subunit.Reach).Select(reach => design.Reaches[reach]).ToList())
        .Where(way => way.Exists(reach => reach.Pipe == pipe))
        .Max(way => way.Sum(reach => 2 * reach.Route.LengthM / PipeStrength.WaveSpeedMPerS(reach.Pipe)));

    private static Stack<int> WayTo(Design design, int reach)
    {
        var way = new Stack<int>();
        for (; reach >= 0; reach = design.Reaches[reach].Route.Parent)
            way.Push(reach);
        return way;
    }
}
