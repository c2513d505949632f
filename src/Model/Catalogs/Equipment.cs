namespace DripOpt.Model.Catalogs;

/// <summary>A subunit's valve, with its regulator unless the farm has none.</summary>
/// <param name="KvM3h">The flow at which it loses 1 bar, fully open.</param>
public sealed record CatalogValve(string Name, double KvM3h, double MaxFlowM3h, double Price)
{
    internal const double MPerBar = 100 / 9.80665;

    public double MinFlowM3h { get; init; }

    /// <summary>The least drop across it at which it can regulate.</summary>
    public double DifferentialM { get; init; } = 0.35 * MPerBar;

    /// <summary>(Q/Kv)² bar: with a Kv of 50, 25 m³/h loses 2.55 m. A regulator takes no less than its differential.</summary>
    internal double LossM(double flowM3h, bool regulates) =>
        Math.Max(regulates ? DifferentialM : 0, MPerBar * Math.Pow(flowM3h / KvM3h, 2));
}

/// <param name="OpeningUm">The size of what it stops, in micrometres.</param>
/// <param name="LossM">When it is due for cleaning.</param>
public sealed record CatalogFilter(string Name, double MaxFlowM3h, double OpeningUm, double LossM, double Price)
{
    /// <summary>Emitters clog behind anything coarser.</summary>
    internal const double CoarsestUm = 130;

    public double MinFlowM3h { get; init; }

    /// <summary>The pressure and the flow that it needs to clean itself; zero if it is cleaned by hand.</summary>
    public double CleaningHeadM { get; init; }

    /// <inheritdoc cref="CleaningHeadM"/>
    public double CleaningFlowM3h { get; init; }
}
