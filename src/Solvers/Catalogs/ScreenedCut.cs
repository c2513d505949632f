using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Drafts;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Catalogs;

/// <summary>
/// One way to cut a field into subunits, judged alone: real subunits at a typical price of head, and a guess at the mains
/// between them. The score only ranks a field's cuts; it bounds nothing.
/// </summary>
internal sealed class ScreenedCut
{
    // Cuts are compared at this many times the emitter's least head, or as little above as they can be built at.
    private const double UsualHeadRatio = 1.25;

    // Mains are guessed to run at this velocity, with one subunit open.
    private const double UsualMPerS = 1.2;

    private readonly double[] _pricesPerM;
    private readonly List<FlowLevel> _ladder;
    private readonly int _rung;
    private readonly Lazy<FlowLevel> _best;

    public ScreenedCut(SearchSpace space, FieldCut cut)
    {
        var field = cut.Field;
        (Cut, Shapes, _best) = (cut, space.ShapesOf(field, cut.Frame, cut.Blocks), new(BestLevel));
        _pricesPerM = [.. cut.Blocks.Select(block => Estimator.TypicalPricePerM(space.Problem, field, block.Emitters))];
        _ladder = [.. FlowLevel.Slowest(field, space.Problem.Day.Hours)?.Ladder(field) ?? []];

        // From the usual level upward in growing strides, and failing that downward.
        int usual = Math.Max(0, _ladder.FindLastIndex(level => level.HeadM <= UsualHeadRatio * FlowLevel.FloorM(field)));
        var rungs = Enumerable.Range(0, _ladder.Count).Select(stride => usual + stride * stride).TakeWhile(rung => rung < _ladder.Count)
            .Concat(Enumerable.Range(0, usual).Reverse());
        (_rung, Score) = rungs.Select(rung => (rung, Value: Value(rung)))
            .FirstOrDefault(tried => double.IsFinite(tried.Value), (rung: 0, Value: double.PositiveInfinity));
        if (CanBeBuilt)
            Score += cut.Blocks.Sum(block => block.Emitters * PriceBook.Emitter(field)) + Mains(space, cut, LargestFlowM3h);
    }

    public FieldCut Cut { get; }
    public SubunitShape[] Shapes { get; }
    public double Score { get; }
    public bool CanBeBuilt => double.IsFinite(Score);
    public double LargestFlowM3h => _ladder[_rung].FlowM3h(Cut.Blocks.Max(block => block.Emitters));

    /// <summary>The best level for it when there is time to spare.</summary>
    public FlowLevel Level => _best.Value;

    private FlowLevel BestLevel()
    {
        var (rung, value) = (_rung, Value(_rung));
        foreach (int step in (int[])[-1, 1])
        {
            while (rung + step >= 0 && rung + step < _ladder.Count && Value(rung + step) is var next && next < value)
                (rung, value) = (rung + step, next);
        }
        return _ladder[rung];
    }

    private double Value(int rung)
    {
        double sum = 0;
        for (int block = 0; block < Shapes.Length && double.IsFinite(sum); block++)
        {
            sum += Shapes[block].At(_ladder[rung]).Options.LeastValue(_pricesPerM[block])
                + _pricesPerM[block] * Shapes[block].Ground.ElevationM(Valve(Cut.Blocks[block]));
        }
        return sum;
    }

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
