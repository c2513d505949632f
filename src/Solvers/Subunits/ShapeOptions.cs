using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Subunits;

/// <summary>
/// The real ways to build a shape at one flow level. An option's <i>value</i> is its cost plus its head at a multiplier's price.
/// There are many thousands, so they are solved only as an <see cref="OptionScan"/> finds them worth it.
/// </summary>
internal sealed class ShapeOptions(SubunitShape shape, PlacementParts[] placements)
{
    private readonly Lock _solving = new();

    /// <summary>The least value of any option; infinite if there is none.</summary>
    public double LeastValue(double pricePerM) =>
        Scan([new(pricePerM, double.MaxValue)], onlyBest: true).LastOrDefault()?.Value(pricePerM) ?? double.PositiveInfinity;

    /// <summary>The Pareto front of the options that are in any of some windows.</summary>
    public ParetoFront Within(ValueWindow[] windows) => new(shape.Range.Mains.Pipes, Scan(windows, onlyBest: false));

    private List<SubunitOption> Scan(ValueWindow[] windows, bool onlyBest)
    {
        lock (_solving)
            return new OptionScan(shape.Range, windows, onlyBest).Run(placements);
    }
}
