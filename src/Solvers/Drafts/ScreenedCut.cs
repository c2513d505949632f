using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Drafts;

/// <summary>
/// One way to cut a field into subunits, judged alone: sketched subunits at a typical price of head, and a guess at the mains
/// between them. The score only ranks a field's cuts; it bounds nothing.
/// </summary>
internal sealed class ScreenedCut
{
    // Mains are guessed to run at this velocity, with one subunit open.
    private const double UsualMPerS = 1.2;

    /// <param name="slowest">The field's slowest level.</param>
    public ScreenedCut(Estimator estimator, FieldCut cut, FlowLevel slowest)
    {
        var (level, value) = estimator.BestLevel(Array.ConvertAll(cut.Plots, plot => estimator.ShapeOf(cut, plot)), slowest);
        (Cut, Level) = (cut, level);
        value += cut.Blocks.Sum(block => block.Emitters * PriceBook.Emitter(cut.Field)) + Mains(estimator.Space, cut, LargestFlowM3h);
        Score = value + Math.Abs(value) * (cut.OffHeadlandShare + 1 - cut.WateredM2 / cut.Field.Land.AreaM2);
    }

    public FieldCut Cut { get; }
    public int Subunits => Cut.Plots.Length;
    public double Score { get; }
    public double LargestFlowM3h => Level.FlowM3h(Cut.Blocks.Max(block => block.Emitters));

    /// <summary>The best level for it when there is time to spare.</summary>
    public FlowLevel Level { get; }

    private static PlanPoint Valve(Block block) => block.Placements[0].Valve;

    // Prim's shortest tree from the source to the valves, in one pipe.
    private static double Mains(SearchSpace space, FieldCut cut, double flowM3h)
    {
        var pipes = space.Mains.Choices;
        double boreMm = Math.Min(pipes[^1].BoreMm, Friction.DiameterMm(flowM3h, UsualMPerS)), lengthM = 0;
        var joined = cut.Frame.FromField(space.Problem.Source.Location);
        var waiting = cut.Blocks.Select(block => (At: Valve(block), DistanceM: double.PositiveInfinity)).ToList();
        while (waiting.Count > 0)
        {
            waiting = waiting.ConvertAll(valve => (valve.At, Math.Min(valve.DistanceM, valve.At.DistanceM(joined))));
            var nearest = waiting.MinBy(valve => valve.DistanceM);
            (joined, lengthM) = (nearest.At, lengthM + nearest.DistanceM);
            waiting.Remove(nearest);
        }

        // About half of the mains share a manifold's trench.
        var prices = space.Problem.Case.Installation;
        double trenchM = lengthM / 2
            + cut.Blocks.Sum(block => block.Placements[0].Laterals[0].Tap.DistanceM(block.Placements[0].Laterals[^1].Tap));
        return lengthM * pipes.Where(pipe => pipe.BoreMm >= boreMm)
            .Min(pipe => pipe.PerM) + new Works(trenchM, lengthM, 0, 0, lengthM).Cost(prices);
    }
}
