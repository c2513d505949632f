using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Simulation;

/// <summary>An arm at one far-end head. All heads are pressure heads, and the slopes are derivatives by the far end's.</summary>
internal readonly record struct ArmPoint(
    double TapHeadM, double FlowM3h, double MinHeadM, double MaxHeadM, double SumHeadM, double TapSlope, double FlowSlope);

/// <summary>One lateral arm at many heads, by the march that the check itself uses.</summary>
internal static class ArmSweep
{
    /// <summary>Gives a point for each head at the last emitter. Several heads take little longer than one.</summary>
    /// <param name="arm">It must have an emitter.</param>
    /// <remarks>A flow beyond <see cref="PipeLaw"/>'s table gives figures that are not finite.</remarks>
    public static void Run(LateralLaw law, Terrain ground, LateralArm arm, ReadOnlySpan<double> endHeadsM, Span<ArmPoint> points)
    {
        var copies = new LateralArm[Math.Min(endHeadsM.Length, ArmBundle.MostArms)];
        Array.Fill(copies, arm);
        using var bundle = new ArmBundle(law, ground, copies);
        for (int first = 0; first < endHeadsM.Length; first += copies.Length)
        {
            var headsM = endHeadsM.Slice(first, Math.Min(copies.Length, endHeadsM.Length - first));
            bundle.March(headsM);
            for (int lane = 0; lane < headsM.Length; lane++)
            {
                var (tap, emitters) = (bundle.Response(lane), bundle.Emitters(lane));
                points[first + lane] = new(
                    tap.TapHeadM, tap.FlowM3h, emitters.MinHeadM, emitters.MaxHeadM, emitters.SumHeadM, tap.TapSlope, tap.FlowSlope);
            }
        }
    }

    /// <summary>The head at the tap that drives a flow out of the arm's far end, against a pressure head there.</summary>
    public static double OpenEndedTapHeadM(LateralLaw law, Terrain ground, LateralArm arm, double endHeadM, double endM3h)
    {
        using var bundle = new ArmBundle(law, ground, [arm]);
        bundle.March([endHeadM], endM3h);
        return bundle.Response(0).TapHeadM;
    }
}
