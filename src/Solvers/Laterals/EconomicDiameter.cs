using DripOpt.Model.Laterals;

namespace DripOpt.Solvers.Laterals;

/// <summary>One size of pipe, solved outlet by outlet and priced.</summary>
/// <param name="Summary">Null, as <paramref name="Cost"/> is, where the size cannot carry the water.</param>
/// <param name="Fails">Empty if it meets the limits.</param>
internal sealed record SizeOption(LateralSize Size, LateralLine Line, LateralSummary? Summary, AnnualCost? Cost,
    IReadOnlyList<LateralMeasure> Fails)
{
    /// <summary>How the size divides a field; null for a single line.</summary>
    public FieldDivision? Division { get; init; }
}

/// <summary>Which size of lateral costs least over its life.</summary>
internal static class EconomicDiameter
{
    public static IReadOnlyList<SizeOption> Compare(LateralLine line, int outlets, IEnumerable<LateralSize> sizes,
        IReadOnlyList<LateralLimit> limits, LateralCosts costs, CancellationToken cancellation = default) =>
    [
        .. sizes.Select(size =>
        {
            cancellation.ThrowIfCancellationRequested();
            var sized = line with { DiameterMm = size.DiameterMm };
            var summary = new LateralSolver(sized).Solve(outlets);
            var cost = summary is null ? null : costs.Of(sized, outlets, size.PricePerM, summary.InletHeadM, summary.FrictionM);
            return new SizeOption(size, sized, summary, cost, LateralLimit.Failed(limits, summary));
        }),
    ];

    /// <summary>Null if none meets the limits. Of two that cost the same, the wider.</summary>
    public static SizeOption? Cheapest(IEnumerable<SizeOption> options) =>
        options.Where(option => option.Fails.Count == 0).MinBy(option => (option.Cost!.Total, -option.Size.DiameterMm));
}
