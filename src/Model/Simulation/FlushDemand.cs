using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Simulation;

/// <summary>What the rule on flushing asks of one subunit. The search and the check both start from it.</summary>
/// <param name="Open">How many laterals are open together.</param>
/// <param name="EndM3h">The flow at each open end.</param>
/// <param name="ExtraM3h">What an open lateral takes on top of its emitters' flow.</param>
/// <param name="BackPressureM">The pressure head against which an end flows.</param>
internal readonly record struct FlushDemand(int Open, double EndM3h, double ExtraM3h, double BackPressureM)
{
    /// <summary>The velocity that is reported on where the case sets no rule.</summary>
    private const double UsualMPerS = 0.3;

    private const int OpenOnSurface = 5;

    public static double VelocityMPerS(DesignProblem problem) =>
        problem.Practice.Flushes ? problem.Practice.FlushVelocityMPerS : UsualMPerS;

    /// <summary>On the surface, both ends of five laterals are open. Buried, one flush manifold is.</summary>
    public static FlushDemand Of(DesignProblem problem, Placement placement, double spacingM, Terrain ground, Pipe lateral, Pipe? flush)
    {
        double endM3h = VelocityMPerS(problem) / Friction.VelocityMPerS(1, lateral.DiameterMm);
        if (flush is null)
        {
            int ends = placement.Laterals.Any(row => row.Back(spacingM).Emitters > 0 && row.Forward(spacingM).Emitters > 0) ? 2 : 1;
            return new(Math.Min(OpenOnSurface, placement.Laterals.Count), endM3h, ends * endM3h, BackPressureM: 0);
        }
        var manifolds = FlushManifold.Of(placement, spacingM, ground);
        return new(Math.Max(placement.LowerLaterals, placement.Laterals.Count - placement.LowerLaterals), endM3h,
            FlushManifold.UnevenFlows * endM3h,
                manifolds.Max(one => one.BackPressureM(problem.Friction, ground, flush.DiameterMm, endM3h)));
    }
}
