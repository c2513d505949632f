using DripOpt.Model.Cases;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Catalogs;

/// <summary>
/// One way to cut a field into subunits, judged alone: real subunits at a typical price of head, and a guess at the mains
/// between them. The score only ranks a field's cuts; it bounds nothing.
/// </summary>
/// <param name="Level">The best for it when there is time to spare; null if its subunits cannot be built at any.</param>
internal sealed record ScreenedCut(FieldCut Cut, SubunitShape[] Shapes, FlowLevel? Level, double Score)
{
    // Levels are tried so many rungs apart, from a little above the emitter's least head.
    private const int Rungs = 2;

    // Mains are guessed to run at this velocity, with one subunit open.
    private const double UsualMPerS = 1.2;

    // With no pump, head is still worth something. A metre is then guessed at this share of the price of a valve.
    private const double FreeHeadShare = 0.02;

    public double LargestFlowM3h => Level?.FlowM3h(Cut.Blocks.Max(block => block.Emitters)) ?? double.PositiveInfinity;

    public static ScreenedCut Of(SearchSpace space, FieldCut cut)
    {
        var (field, shapes) = (cut.Field, space.ShapesOf(cut.Field, cut.Frame, cut.Blocks));
        double[] pricesPerM = [.. cut.Blocks.Select(block => PricePerM(space, cut, block))];
        var ladder = FlowLevel.Slowest(field, space.Problem.Day.Hours)?.Ladder(field).ToList() ?? [];
        var best = new ScreenedCut(cut, shapes, null, double.PositiveInfinity);
        foreach (var level in ladder.Where((_, rung) => rung % Rungs == Rungs - 1 || rung == ladder.Count - 1))
        {
            if (Sum((shape, price) => shape.At(level).BoundFromHere.LeastValue(price)) >= best.Score)
                break;
            if (Sum((shape, price) => shape.At(level).BoundHere.LeastValue(price)) < best.Score
                && Sum((shape, price) => shape.At(level).Options.LeastValue(price)) is var score && score < best.Score)
                best = best with { Level = level, Score = score };
        }
        return best.Level is null ? best : best with
        {
            Score = best.Score + cut.Blocks.Sum(block => block.Emitters * PriceBook.Emitter(field)) + Mains(space, cut, best.LargestFlowM3h),
        };

        double Sum(Func<SubunitShape, double, double> value)
        {
            double sum = 0;
            for (int block = 0; block < shapes.Length && double.IsFinite(sum); block++)
                sum += value(shapes[block], pricesPerM[block]) + pricesPerM[block] * shapes[block].Ground.ElevationM(Valve(cut.Blocks[block]));
            return sum;
        }
    }

    private static PlanPoint Valve(Block block) => block.Placements[0].Valve;

    // The energy to lift the subunit's water a metre, and a pump that does so over the whole working day.
    private static double PricePerM(SearchSpace space, FieldCut cut, Block block)
    {
        var problem = space.Problem;
        double dailyM3 = block.Emitters * cut.Field.NeedLitresPerDay / 1000;
        return problem.Source.Pump == PumpChoice.None
            ? FreeHeadShare * problem.Case.Prices.Regulator / cut.Blocks.Count
            : PumpPower.Kw(dailyM3, 1, problem.Case.Operation.PumpEfficiency) * cut.Field.DaysPerSeason * problem.Energy.LeastPerKwh
                + new PriceBook(problem.Case).PumpPerM(dailyM3 / problem.Day.Hours);
    }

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
        return lengthM * pipes.Where(pipe => pipe.BoreMm >= boreMm).Min(pipe => pipe.PerM);
    }
}
