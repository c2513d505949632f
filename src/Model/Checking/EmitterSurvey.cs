using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Model.Simulation;

namespace DripOpt.Model.Checking;

/// <summary>One emitter, in its own shift. Indices count from 0, and an emitter's counts from its lateral's lowest x.</summary>
/// <param name="Point">In <see cref="Design.Frame"/>, whatever its field.</param>
internal readonly record struct EmitterSample(int Subunit, int Lateral, int Emitter, PlanPoint Point, double HeadM, double FlowLph);

/// <summary>Single emitters' heads and flows, for a map.</summary>
internal static class EmitterSurvey
{
    /// <summary>
    /// The middle one of every so many emitters, on the middle one of every so many laterals, in each subunit that is ever
    /// open. Strides of 1 give every emitter.
    /// </summary>
    /// <param name="report">The check of this design.</param>
    public static IReadOnlyList<EmitterSample> Sample(
        FarmCase farm, Design design, CheckReport report, int emitterStride, int lateralStride,
        CancellationToken cancellation = default)
    {
        var problem = DesignProblem.Of(farm, design);
        var samples = new List<EmitterSample>[design.Subunits.Count];
        SubunitWork.For(samples.Length, design, index =>
        {
            samples[index] = [];
            if (report.Subunits[index].Shift is null)
                return;
            var network = new SubunitNetwork(problem, design, design.Subunits[index]);
            using var solver = new SubunitSolver(network, cancellation);
            solver.Solve(report.Subunits[index].OutletHeadM);
            for (int i = 0; i < network.Arms.Length; i++)
            {
                var arm = network.Arms[i];
                if (!IsChosen(arm.Lateral, network.Laterals, lateralStride))
                    continue;
                var lateral = network.Subunit.Placement.Laterals[arm.Lateral];
                double[] flowsM3h = solver.Flows.FlowsM3h(i), headsM = network.HeadsM(arm, flowsM3h);
                for (int step = 0; step < headsM.Length; step++)
                {
                    int emitter = lateral.IndexOf(arm.Shape, step);
                    if (IsChosen(emitter, lateral.Emitters, emitterStride))
                        samples[index].Add(new(index, arm.Lateral, emitter,
                            design.InFrame(network.Subunit.Field, arm.Shape.Emitter(step)), headsM[step], 1000 * flowsM3h[step]));
                }
            }
        }, cancellation);
        return [.. samples.SelectMany(subunit => subunit)];
    }

    // The chosen ones are centred in the run, and there is always one.
    private static bool IsChosen(int index, int count, int stride) => index % stride == (count - 1) % stride / 2;
}
