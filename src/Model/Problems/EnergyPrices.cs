using DripOpt.Model.Costs;

namespace DripOpt.Model.Problems;

/// <summary>What power at the pump's shaft costs over the design's life, as a present value.</summary>
internal sealed class EnergyPrices(Economics economics)
{
    // From a price on one season's bill to its present value for each kW or kWh at the shaft.
    private readonly double _worth = economics.PresentValueOfBills / economics.ShaftKwh;

    public IReadOnlyList<TariffPeriod> Tariff => economics.Tariff;

    /// <summary>Of the demand charge, for each kW of the greatest draw.</summary>
    public double PerPeakKw => economics.DemandChargePerKw * _worth;

    /// <summary>Of one kWh in each season, at the cheapest hour of the day.</summary>
    public double LeastPerKwh => LeastPrice * _worth;

    /// <summary>How many hours of the day have that price.</summary>
    public double CheapestHours => Tariff.Where(period => period.Price == LeastPrice).Sum(Hours)
        + (economics.EnergyPrice == LeastPrice ? 24 - Tariff.Sum(Hours) : 0);

    private double LeastPrice => Tariff.Aggregate(economics.EnergyPrice, (least, period) => Math.Min(least, period.Price));

    /// <summary>
    /// Of one kWh in each season, drawn evenly through a shift. Four hours from 20:00, at 0.10 after 22:00 and 0.24 before, are
    /// bought at 0.17. A shift with no start pays the ordinary price.
    /// </summary>
    public double PerKwh(double? startHour, double hours)
    {
        double price = economics.EnergyPrice;
        if (startHour is not { } start || hours <= 0)
            return price * _worth;
        foreach (var period in Tariff)
        {
            double shared = Clock.Overlap(start, Math.Min(hours, 24), period.FromHour, Hours(period));
            price += (period.Price - economics.EnergyPrice) * shared / Math.Min(hours, 24);
        }
        return price * _worth;
    }

    private static double Hours(TariffPeriod period) => Clock.Span(period.FromHour, period.ToHour);
}
