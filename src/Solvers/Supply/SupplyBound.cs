namespace DripOpt.Solvers.Supply;

/// <summary>A Lagrangian lower bound over a range of pump settings.</summary>
/// <param name="Multipliers">Those that gave it.</param>
/// <param name="Settings">By dial, the setting that the relaxed solutions asked for: a good place to look first.</param>
internal sealed record SupplyBound(double Cost, Multipliers Multipliers, int[] Settings)
{
    // Subgradient steps from a guess, and from the multipliers of a similar problem. More tighten the bound very little.
    private const int ColdSteps = 120, WarmSteps = 60;
    private const double NextToNothing = 1e-5;

    /// <summary>Maximises the dual function, and stops as soon as it reaches <paramref name="enough"/>.</summary>
    /// <param name="patience">It also stops after so many steps that gain next to nothing.</param>
    public static SupplyBound Find(SupplyDomains domains, Multipliers? start, double enough, int patience = ColdSteps)
    {
        var lagrangian = new Lagrangian(domains);
        var ascent = new SubgradientAscent(domains, start);
        var (reached, best, isSure) = (double.NegativeInfinity, ascent.Multipliers, true);
        for (int step = 0, gained = 0; step < (start is null ? ColdSteps : WarmSteps) && reached < enough
            && step - gained <= patience; step++)
        {
            // The ascent is steered by short lists of pipes. Only a value over all of them is a bound.
            double value = lagrangian.Solve(ascent.Multipliers, shortLists: step > 0);
            if (step > 0 && value >= enough)
                value = lagrangian.Solve(ascent.Multipliers);
            gained = value - reached > NextToNothing * Math.Abs(value) ? step : gained;
            if (value > reached)
                (reached, best, isSure) = (value, ascent.Multipliers.Copy(), step == 0 || value >= enough);
            ascent.Step(lagrangian);
        }
        return new(isSure ? reached : lagrangian.Solve(best), best, ascent.MeanSettings());
    }
}
