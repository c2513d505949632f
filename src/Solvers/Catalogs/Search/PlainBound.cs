using DripOpt.Model.Hydraulics;
using DripOpt.Solvers.Catalogs.Subunits;
using DripOpt.Solvers.Catalogs.Supply;

namespace DripOpt.Solvers.Catalogs.Search;

/// <summary>A lower bound on a layout under any shift plan, at a flow level and every higher one.</summary>
internal static class PlainBound
{
    /// <remarks>
    /// Each block's water is pumped to at least the head that the block needs, at the best efficiency of any pump.
    /// Flow times loss is convex in flow, so even shifts lose least; and some shift carries at least the mean.
    /// </remarks>
    public static double Of(LayoutTree tree, int shifts, FlowLevel level)
    {
        var (space, farm) = (tree.Space, tree.Space.Farm);
        double efficiency = space.Pumps.Count == 0
            ? farm.Operation.PumpEfficiency : space.Pumps.Max(pump => pump.Curve.Max(point => point.Efficiency));
        double flowM3h = level.FlowM3h(tree.Emitters) / shifts;
        double perM = space.PerKwhADay * PumpPower.Kw(tree.Emitters * space.EmitterLitresPerDay / 1000, 1, efficiency)
            + (space.Pumps.Count == 0 ? farm.Prices.PumpPerHorsepower * space.Book.PumpHorsepower(new(flowM3h, 1)) : 0);
        double perEmitterM = perM / tree.Emitters;
        double cost = tree.Emitters * space.EmitterPrice + farm.Prices.ControlHead(flowM3h)
            + (space.Pumps.Count == 0 ? 0 : space.Pumps.Min(pump => pump.Price))
            + perM * (farm.Water.LiftM + farm.Losses.ControlHead.HeadM(flowM3h) + level.HeadM);

        var shapes = tree.DistinctShapes.ToDictionary(shape => shape, shape =>
            Subunit(space, shape, level, perEmitterM * shape.Block.Emitters));
        for (int block = 0; block < tree.Blocks; block++)
            cost += shapes[tree.Shapes[block]] + perEmitterM * tree.BlockEmitters[block] * tree.EndRisesM[tree.BlockReaches[block]];
        for (int reach = 0; reach < tree.Reaches; reach++)
        {
            double meanM3h = level.FlowM3h(tree.EmittersBeyond[reach]) / shifts, least = double.PositiveInfinity;
            foreach (var pipe in space.Supply)
                least = Math.Min(least, tree.ReachCost(reach, pipe)
                    + perEmitterM * tree.EmittersBeyond[reach] * pipe.Law.LossM(meanM3h, tree.LengthsM[reach]));
            cost += least;
        }
        return cost;
    }

    // The cheapest pipes with no friction in the laterals and manifold.
    private static double Subunit(SearchSpace space, SubunitShape shape, FlowLevel level, double perM)
    {
        double flowM3h = level.FlowM3h(shape.Block.Emitters);
        return perM * (shape.MeanRiseM + space.Farm.Losses.Regulator.HeadM(flowM3h)) + shape.Placed.Min(placed =>
            space.Laterals.Min(lateral => space.Risers.Min(riser => placed.RowsCost(lateral, riser)))
            + placed.Manifold.LengthsM.Sum() * space.Manifolds.Min(pipe => pipe.PerM)
                + placed.Manifold.Rows * space.Manifolds.Min(pipe => pipe.Tee)
            + space.Auxiliaries.Min(pipe => placed.AuxiliaryCost(pipe)
                + perM * pipe.Law.LossM(flowM3h, placed.AuxiliaryLengthM, Tee.Branch + Tee.Split)));
    }
}
