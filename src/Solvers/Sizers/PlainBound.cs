using DripOpt.Model.Cases;
using DripOpt.Model.Costs;
using DripOpt.Model.Hydraulics;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Sizers;

/// <summary>
/// A quick lower bound that marches no lateral. Each subunit's water is pumped to at least the head that it needs, at the best
/// efficiency of any pump; every pipe is the one whose cost and friction are together least.
/// </summary>
internal static class PlainBound
{
    /// <summary>For one schedule.</summary>
    public static double Of(Schedule schedule)
    {
        var loads = schedule.Loads;
        double[] perKw = [.. Enumerable.Range(0, loads.Shifts).Select(schedule.CostPerKw)];
        return Of(schedule.Layout, schedule.Levels, loads.ShiftOf, flowShare: 1, subunit => perKw[loads.ShiftOf[subunit]]);
    }

    /// <summary>
    /// For any schedule of so many shifts, at these levels or higher ones. Flow times loss is convex in flow, so even shifts lose
    /// least; some shift carries at least the mean; and no hour is cheaper than the cheapest.
    /// </summary>
    public static double Of(PreparedLayout layout, int shifts, FlowLevel[] levels)
    {
        double[] perKw = [.. layout.Problem.Fields.Zip(levels,
            (field, level) => level.RunHours(field) * field.DaysPerSeason * layout.Problem.Energy.LeastPerKwh)];
        return Of(layout, levels, new int[layout.Subunits], flowShare: 1.0 / shifts, subunit => perKw[layout.FieldOf[subunit]]);
    }

    /// <summary>False where a pump is required, or where some subunit would be short of head even with no flow in the mains.</summary>
    public static bool MayNeedNoPump(PreparedLayout layout, FlowLevel[] levels)
    {
        double headM = layout.Problem.Source.LowestHeadM(0) - layout.ControlHeadLossM(0);
        return layout.Problem.Source.Pump != PumpChoice.Required
            && Enumerable.Range(0, layout.Subunits).All(subunit => headM >= StaticNeedM(layout, levels, subunit));
    }

    private static double StaticNeedM(PreparedLayout layout, FlowLevel[] levels, int subunit)
    {
        var level = levels[layout.FieldOf[subunit]];
        return layout.Tree.Reaches[layout.Tree.OutletReaches[subunit]].EndRiseM + layout.Shapes[subunit].MeanRiseM + level.HeadM
            + ValveSettings.LeastLossM(layout.Problem, level.FlowM3h(layout.Emitters[subunit]));
    }

    /// <param name="flowShare">Of the flows of the subunits in one group, the share that runs at once.</param>
    private static double Of(PreparedLayout layout, FlowLevel[] levels, int[] groupOf, double flowShare, Func<int, double> costPerKw)
    {
        var (problem, tree, book) = (layout.Problem, layout.Tree, new PriceBook(layout.Problem.Case));
        int groups = groupOf.Max() + 1;
        double[] flowsM3h = layout.FlowsM3h(levels), groupsM3h = new double[groups];
        for (int subunit = 0; subunit < flowsM3h.Length; subunit++)
            groupsM3h[groupOf[subunit]] += flowShare * flowsM3h[subunit];
        double peakM3h = groupsM3h.Max(), cost = layout.FixedCost + book.ControlHead(peakM3h);

        // What a metre of head costs for each subunit: its own energy, and its share by flow of the pump and the demand charge.
        double[] pricesPerM = new double[flowsM3h.Length];
        if (problem.Source.Pump != PumpChoice.None && !MayNeedNoPump(layout, levels))
        {
            var listed = PumpOption.Listed(problem);
            double kwPerM3hM = PumpPower.Kw(1, 1,
                listed.Count == 0 ? problem.Case.Operation.PumpEfficiency : listed.Max(pump => pump.Curve.Max(point => point.Efficiency)));
            double sharedPerM3h = (kwPerM3hM * peakM3h * problem.Energy.PerPeakKw + (listed.Count == 0 ? book.PumpPerM(peakM3h) : 0))
                / flowsM3h.Sum();
            cost += listed.Select(PriceBook.Pump).DefaultIfEmpty().Min();
            for (int subunit = 0; subunit < flowsM3h.Length; subunit++)
                pricesPerM[subunit] = flowsM3h[subunit] * (kwPerM3hM * costPerKw(subunit) + sharedPerM3h) / problem.Source.FirmShare;
        }

        double[] stationLossesM = Array.ConvertAll(groupsM3h, flowM3h =>
            layout.ControlHeadLossM(flowM3h) - problem.Source.LowestHeadM(flowM3h));
        var beyondValve = new Dictionary<(SubunitShape, double), double>();
        for (int subunit = 0; subunit < flowsM3h.Length; subunit++)
        {
            var (shape, price) = (layout.Shapes[subunit], pricesPerM[subunit]);
            if (!beyondValve.TryGetValue((shape, price), out double value))
                value = beyondValve[(shape, price)] = Subunit(shape, flowsM3h[subunit], price);
            cost += value + price * (stationLossesM[groupOf[subunit]] + StaticNeedM(layout, levels, subunit));
        }
        layout.Space.Work.Add(12L * tree.Reaches.Length * tree.Pipes.Length * groups
            + 400L * beyondValve.Keys.Sum(key => key.Item1.Placed.Length));
        return cost + Mains(layout, tree.Beyond(flowsM3h, groupOf, groups), tree.Beyond(pricesPerM, groupOf, groups), flowShare);
    }

    private static double Mains(PreparedLayout layout, double[][] flowsM3h, double[][] pricesPerM, double flowShare)
    {
        var pipes = layout.Space.Mains.Choices;
        double cost = 0;
        foreach (var (index, reach) in layout.Tree.Reaches.Index())
        {
            double narrowestMm = Friction.DiameterMm(flowShare * flowsM3h[index].Max(), layout.Problem.MaxVelocityMPerS) * (1 - 1e-9);
            double least = double.PositiveInfinity;
            for (int pipe = 0; pipe < pipes.Length; pipe++)
            {
                double value = pipes[pipe].BoreMm >= narrowestMm ? reach.Costs[pipe] : double.PositiveInfinity;
                for (int group = 0; group < flowsM3h[index].Length && value < least; group++)
                    value += pricesPerM[index][group] * pipes[pipe].Law.LossM(flowShare * flowsM3h[index][group], reach.LengthM);
                least = Math.Min(least, value);
            }
            cost += least;
        }
        return cost;
    }

    // The cheapest pipes, with no friction in the laterals and manifold.
    private static double Subunit(SubunitShape shape, double flowM3h, double pricePerM)
    {
        double least = double.PositiveInfinity;
        foreach (var placed in shape.Placed)
        {
            foreach (var pipe in shape.Range.Auxiliaries)
            {
                least = Math.Min(least, placed.LeastCostBeyondInlet + placed.FeedCost(pipe)
                    + pricePerM * pipe.Law.LossM(flowM3h, placed.AuxiliaryLengthM, Tee.Branch + Tee.Split));
            }
        }
        return least;
    }
}
