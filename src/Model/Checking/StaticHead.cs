using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Checking;

/// <summary>The pressure heads with no flow, which pipes must be rated for.</summary>
internal static class StaticHead
{
    /// <summary>How far a path's lowest point lies below its feed. Add the feed's head for the greatest static head.</summary>
    public static double FallM(Terrain ground, PlanPoint feed, IReadOnlyList<PlanPoint> path)
    {
        double lowestM = double.PositiveInfinity;
        for (int i = 0; i < path.Count; i++)
            lowestM = Math.Min(lowestM, ground.ElevationM(path[i]));
        return ground.ElevationM(feed) - lowestM;
    }

    /// <summary>How far the lowest pipe of a kind lies below a subunit's valve. Add the setting for the greatest static head.</summary>
    public static double FallM(Terrain ground, Placement placement, double spacingM, PipeKind kind)
    {
        if (kind == PipeKind.Auxiliary)
            return FallM(ground, placement.Valve, placement.AuxiliaryPath);
        double lowestM = kind == PipeKind.Manifold ? ground.ElevationM(placement.Inlet) : double.PositiveInfinity;
        for (int i = 0; i < placement.Laterals.Count; i++)
        {
            var lateral = placement.Laterals[i];
            lowestM = Math.Min(lowestM, ground.ElevationM(lateral.Tap));
            if (kind == PipeKind.Lateral)
                lowestM = Math.Min(lowestM, LowestEmitterM(ground, lateral, spacingM));
        }
        return ground.ElevationM(placement.Valve) - lowestM;
    }

    private static double LowestEmitterM(Terrain ground, Lateral lateral, double spacingM)
    {
        if (ground is PlaneTerrain plane)
            return plane.ElevationM(new(plane.SlopeX < 0 ? lateral.LastXM(spacingM) : lateral.FirstXM, lateral.YM));
        double lowestM = double.PositiveInfinity;
        Span<double> buffer = stackalloc double[256];
        for (int first = 0; first < lateral.Emitters; first += buffer.Length)
        {
            var elevationsM = buffer[..Math.Min(buffer.Length, lateral.Emitters - first)];
            ground.Sample(new(lateral.FirstXM + first * spacingM, lateral.YM), spacingM, elevationsM);
            foreach (double elevationM in elevationsM)
                lowestM = elevationM < lowestM ? elevationM : lowestM;
        }
        return lowestM;
    }
}
