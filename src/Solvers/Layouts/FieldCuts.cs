using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Layouts;

/// <summary>The cuts tried on one field of several. Fields share shifts, so it is offered in subunits of many sizes.</summary>
internal static class FieldCuts
{
    // Counts go up to so many times the fewest: further on uneven ground, and furthest to reach a share of the farm's flow.
    private const int UsualRange = 3, UnevenRange = 4, WidestRange = 8;

    // Subunits of this share of the farm's mean flow are small enough to fill shifts evenly.
    private const double FlowShare = 1.0 / 3;

    // Each count is at least this many times the one before, and more if there would be too many steps.
    private const double LeastStep = 1.15, MostSteps = 8;

    private const int MostDirections = 2;

    /// <summary>None if nothing can be planted. When stopped, those made so far.</summary>
    public static IReadOnlyList<FieldCut> For(DesignProblem problem, FieldProblem field, CancellationToken stop)
    {
        var planting = new Planting(problem, field);
        double smallEmitters = FlowShare * 1000 * problem.MeanFlowM3h / (field.Emitter.FlowLph * field.Crop.LateralsPerRow);
        return [.. planting.Frames.Select(frame => planting.Cuts(frame, Counts, stop)).Where(cuts => cuts.Count > 0)
            .Take(MostDirections + (planting.IsUneven ? 1 : 0)).SelectMany(cuts => cuts)];

        IEnumerable<int> Counts(int fewest, long emitters)
        {
            int leastRange = planting.IsUneven ? UnevenRange : UsualRange;
            double most = Math.Clamp(emitters / smallEmitters, leastRange * fewest, WidestRange * fewest);
            double step = Math.Max(LeastStep, Math.Pow(most / fewest, 1 / MostSteps));
            for (int count = fewest; count <= Math.Ceiling(most); count = Math.Max(count + 1, (int)Math.Round(count * step)))
                yield return count;
        }
    }
}
