namespace DripOpt.Model.Costs;

/// <summary>What energy costs, and how later years count today.</summary>
public sealed record Economics
{
    /// <summary>Per kWh.</summary>
    public required double EnergyPrice { get; init; }

    public required int Years { get; init; }
    public double Interest { get; init; }
    public double EnergyEscalation { get; init; }

    /// <summary>The present value of one kWh at the pump's shaft in each season.</summary>
    internal double PresentValuePerSeasonKwh =>
        EnergyPrice * Enumerable.Range(1, Years).Sum(t => Math.Pow(1 + EnergyEscalation, t - 1) / Math.Pow(1 + Interest, t));
}
