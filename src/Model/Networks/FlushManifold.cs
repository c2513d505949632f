using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;

namespace DripOpt.Model.Networks;

/// <summary>A pipe that joins the ends of buried laterals: those of one arm of a manifold, on one side of it.</summary>
/// <param name="Rows">The laterals that it joins, in order toward its valve, which is at its lower end.</param>
/// <param name="Path">Their ends, in that order.</param>
internal sealed record FlushManifold(bool IsForward, int[] Rows, PlanPoint[] Path)
{
    /// <summary>Laterals nearer the valve take more than the least, so the flows are allowed to be so many times that.</summary>
    public const double UnevenFlows = 1.15;

    // Its riser lifts the water so far to the open air, and loses so many velocity heads in its bend, its valve and its mouth.
    private const double RiserM = 0.5, RiserK = 2.5;

    // A pipe that gathers its flow evenly loses this share of what it would if all came from its far end (Christiansen).
    private const double GatheringShare = 0.37;

    public double LengthM => PlanPoint.PathLengthM(Path);

    /// <summary>Up to four, in the placement's frame.</summary>
    public static List<FlushManifold> Of(Placement placement, double spacingM, Terrain ground)
    {
        var (all, lower) = (new List<FlushManifold>(), placement.LowerLaterals);
        foreach (bool forward in (bool[])[false, true])
        {
            foreach (var arm in Ends(placement, spacingM, forward).GroupBy(end => end.Row < lower))
            {
                var ends = ground.ElevationM(arm.First().At) < ground.ElevationM(arm.Last().At) ? arm.Reverse() : arm;
                all.Add(new(forward, [.. ends.Select(end => end.Row)], [.. ends.Select(end => end.At)]));
            }
        }
        return all;
    }

    /// <summary>The last emitter of each lateral that has any on one side of the manifold.</summary>
    public static IEnumerable<(int Row, PlanPoint At)> Ends(Placement placement, double spacingM, bool forward) =>
        from row in Enumerable.Range(0, placement.Laterals.Count)
        let arm = forward ? placement.Laterals[row].Forward(spacingM) : placement.Laterals[row].Back(spacingM)
        where arm.Emitters > 0
        select (row, arm.Emitter(arm.Emitters - 1));

    /// <summary>At this bore it runs four times as fast as its laterals: 36 of 16 mm need 48 mm.</summary>
    public static double UsualBoreMm(double lateralMm, int laterals) => 0.5 * lateralMm * Math.Sqrt(laterals);

    /// <summary>The greatest pressure head that it puts on a lateral's end, while each gives a flow.</summary>
    public double BackPressureM(Friction friction, Terrain ground, double boreMm, double eachM3h) =>
        RiserM + friction.LossM(UnevenFlows * Rows.Length * eachM3h, boreMm, GatheringShare * LengthM, RiserK)
        + ground.ElevationM(Path[^1]) - Path.Min(ground.ElevationM);
}
