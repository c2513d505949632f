namespace DripOpt.Solvers.Catalogs.Supply;

/// <summary>
/// A Lagrangian lower bound over a run of pump settings. Any prices of head that are not negative give a valid one;
/// the search for good prices raises a block's where it is short of head, and lowers it where it has head to spare.
/// </summary>
/// <param name="Setting">The setting that the priced solution needs.</param>
internal sealed record SupplyBound(double Cost, HeadPrices Prices, int Setting)
{
    private const int ColdSteps = 120, WarmSteps = 60;

    // No price changes by more than this in its logarithm at one step.
    private const double GreatestChange = 0.7;

    /// <summary>Stops as soon as the bound reaches <paramref name="enough"/>.</summary>
    public static SupplyBound Find(SupplyChoices choices, PumpRange pump, int first, int last, HeadPrices? start, double enough)
    {
        var (problem, tree) = (choices.Problem, choices.Problem.Tree);
        var priced = new PricedTree(choices);
        int[] shiftOf = problem.Plan.ShiftOf, pipes = new int[tree.Reaches];
        double[] headsM = new double[tree.Blocks], frictionsM = new double[tree.Blocks], byShift = new double[problem.Shifts];
        double[] lossesM = new double[2 * tree.Reaches * problem.Shifts];
        double typicalPerM = Math.Max(pump.Energy(last) / Math.Max(1, pump.HeadM(last, 0)), 1e-3 * choices.Fronts.Length);
        var prices = start?.Copy() ?? HeadPrices.Zero(tree.Blocks);
        for (int block = 0; block < tree.Blocks; block++)
        {
            double share = typicalPerM * tree.BlockEmitters[block] / tree.Emitters;
            prices.Head[block] = start is null ? share : Math.Max(prices.Head[block], 1e-4 * share);
            prices.Friction[block] = choices.AllowedFrictionM is null
                ? 0 : Math.Max(prices.Friction[block], (start is null ? 0.1 : 1e-3) * share);
        }

        var best = new SupplyBound(double.NegativeInfinity, prices, first);
        int setting = first;
        double gainPerM = 0, meanSetting = first;
        for (int step = 0, steps = start is null ? ColdSteps : WarmSteps; step < steps && best.Cost < enough; step++)
        {
            double total = prices.Head.Sum(), perM = PumpPerM(setting);
            if (step == 0 && first < last)
                total *= Scale(prices.Head, perM / total);
            double cost = problem.FixedCost + priced.Solve(prices) - prices.Friction.Sum() * (choices.AllowedFrictionM ?? 0);
            Array.Clear(byShift);
            for (int block = 0; block < tree.Blocks; block++)
                byShift[shiftOf[block]] += prices.Head[block];
            for (int shift = 0; shift < byShift.Length; shift++)
                cost += byShift[shift] * problem.StationLossesM[shift];
            cost += pump.LeastNetCost(byShift, first, last);
            if (cost > best.Cost)
                best = new(cost, prices.Copy(), first);

            priced.Trace(prices, headsM, frictionsM, pipes, lossesM);
            if (step == 0)
                gainPerM = 1.2 / Math.Max(0.5, MeanShortM(choices.LeastSourceHeadM) is var spareM && spareM > 0 ? spareM : 1);
            double gain = gainPerM / (1 + (step + (start is null ? 0 : 15)) / 10.0);

            // Where head is worth less than the pump asks for it, the lowest setting serves; where more, the highest.
            setting = total < 0.999 * perM ? first : total > 1.001 * perM ? last
                : (int)Math.Clamp(setting + Math.Round(MeanShortM(Available) / PumpRange.StepM), first, last);
            meanSetting += (setting - meanSetting) / Math.Min(step + 1, 10);
            double offsetM = setting > first && setting < last ? MeanShortM(Available) : 0;
            for (int block = 0; block < tree.Blocks; block++)
            {
                prices.Head[block] *= Change(gain * (headsM[block] - Available(shiftOf[block]) - offsetM));
                if (choices.AllowedFrictionM is { } allowedM)
                    prices.Friction[block] *= Change(gain / gainPerM * 1.2 * (frictionsM[block] / allowedM - 1));
            }
            (total, perM) = (prices.Head.Sum(), PumpPerM(setting));
            if ((total > perM && setting < last) || (total < perM && setting > first))
                Scale(prices.Head, perM / total);
        }
        return best with { Setting = (int)Math.Round(meanSetting) };

        double Available(int shift) => problem.SourceHeadM(pump, setting, shift);

        double MeanShortM(Func<int, double> sourceHeadM)
        {
            double sum = 0;
            for (int shift = 0; shift < byShift.Length; shift++)
                sum -= byShift[shift] * sourceHeadM(shift);
            for (int block = 0; block < headsM.Length; block++)
                sum += prices.Head[block] * headsM[block];
            return sum / byShift.Sum();
        }

        double PumpPerM(int at)
        {
            int below = Math.Max(first, at - 1), above = Math.Min(last, at + 1);
            return Math.Max(1e-9, (pump.Cost(above) - pump.Cost(below)) / (Math.Max(1, above - below) * PumpRange.StepM));
        }
    }

    private static double Change(double logarithm) => Math.Exp(Math.Clamp(logarithm, -GreatestChange, GreatestChange));

    private static double Scale(double[] values, double factor)
    {
        for (int i = 0; i < values.Length; i++)
            values[i] *= factor;
        return factor;
    }
}
