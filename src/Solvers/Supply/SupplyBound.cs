namespace DripOpt.Solvers.Supply;

/// <summary>A Lagrangian lower bound over a range of pump settings.</summary>
/// <param name="Multipliers">Those that gave it.</param>
/// <param name="Settings">By dial, the setting that the relaxed solutions asked for: a good place to look first.</param>
internal sealed record SupplyBound(double Cost, Multipliers Multipliers, int[] Settings)
{
    // Subgradient steps from a guess, and from the multipliers of a similar problem. More tighten the bound very little.
    private const int ColdSteps = 120, WarmSteps = 60;

    /// <summary>Maximises the dual function, and stops as soon as it reaches <paramref name="enough"/>.</summary>
    public static SupplyBound Find(SupplyDomains domains, Multipliers? start, double enough)
    {
        var lagrangian = new Lagrangian(domains);
        var ascent = new SubgradientAscent(domains, start);
        var (bound, best) = (double.NegativeInfinity, ascent.Multipliers);
        for (int step = 0; step < (start is null ? ColdSteps : WarmSteps) && bound < enough; step++)
        {
            double value = lagrangian.Solve(ascent.Multipliers);
            if (value > bound)
                (bound, best) = (value, ascent.Multipliers.Copy());
            ascent.Step(lagrangian);
        }
        return new(bound, best, ascent.MeanSettings());
    }
}
