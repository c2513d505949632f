using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Layouts;

/// <summary>Pressures are judged at a path's points, so a path needs a point at each summit and hollow.</summary>
internal static class GroundProfile
{
    /// <summary>How closely the ground is looked at: for a design, and for an estimate.</summary>
    public const double FineStepM = 1, RoughStepM = 12;

    private const double ToleranceM = 0.1;

    /// <summary>The same path, with points added until the ground is everywhere near the straight lines between them.</summary>
    public static IReadOnlyList<PlanPoint> Follow(IReadOnlyList<PlanPoint> path, Terrain ground, double stepM = FineStepM)
    {
        if (ground is PlaneTerrain)
            return path;
        var points = new List<PlanPoint> { path[0] };
        for (int next = 1; next < path.Count; next++)
            Reach(path[next]);
        return points;

        void Reach(PlanPoint end)
        {
            var line = new PlanSegment(points[^1], end);
            double fromM = ground.ElevationM(line.From), toM = ground.ElevationM(end), worstM = ToleranceM, worst = 0;
            int steps = (int)Math.Ceiling(line.LengthM / stepM);
            for (int step = 1; step < steps; step++)
            {
                double share = (double)step / steps,
                    offM = Math.Abs(ground.ElevationM(line.At(share)) - double.Lerp(fromM, toM, share));
                if (offM > worstM)
                    (worstM, worst) = (offM, share);
            }
            if (worst == 0)
            {
                points.Add(end);
                return;
            }
            Reach(line.At(worst));
            Reach(end);
        }
    }
}
