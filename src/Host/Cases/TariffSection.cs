using DripOpt.Host.Input;
using DripOpt.Model.Costs;

namespace DripOpt.Host.Cases;

/// <summary>The keys of <c>economics</c> that only a farm's electricity bill has.</summary>
internal static class TariffSection
{
    // One for each half hour.
    private const int MostPeriods = 48;

    private static readonly ClockKey From = new("from", "From", "When the period starts.") { Example = "22:00" };

    private static readonly ClockKey To = new("to", "To", "When it ends, perhaps on the next day.") { Example = "08:00" };

    private static readonly NumberKey Price = new("price", "Price", "Per kWh.", Dimension.Money, 0, NumberKey.MostMoney)
    { Example = "0.1", IfZero = "so pumping costs nothing in these hours." };

    private static readonly ListKey Tariff = new("economics.tariff", "Tariff",
        "Hours of the day with a price of their own. Other hours cost `economics.energyPrice`.",
        new([From, To, Price]), MostPeriods)
    { Otherwise = "one price all day" };

    private static readonly NumberKey DemandCharge = new("economics.demandCharge", "Demand charge",
        "Per kW of the greatest draw, a year.", Dimension.Money, 0, NumberKey.MostMoney)
    { Otherwise = "none", Example = "40", IsAdvanced = true };

    public static IReadOnlyList<Key> Keys => [Tariff, DemandCharge];

    public static Economics AddTo(Economics economics, KeyReader read)
    {
        var items = read.Items(Tariff).Select(item => read.Through(path => $"{item}.{path}")).ToList();
        TariffPeriod[] periods = [.. items.Select(period => new TariffPeriod(period.Get(From), period.Get(To), period.Get(Price)))];
        items.ForEach(period => EconomicsSection.WarnIfInCents(period, Price));
        return economics with { Tariff = periods, DemandChargePerKw = read.Find(DemandCharge) ?? 0 };
    }
}
