using DripOpt.Host.Input;
using DripOpt.Model.Costs;

namespace DripOpt.Host.Cases;

/// <summary>The <c>economics</c> section: what energy costs, and how later years count today.</summary>
internal static class EconomicsSection
{
    private static readonly NumberKey EnergyPrice = new("economics.energyPrice", "Energy price",
        "Per kWh.", Dimension.Money, 0, NumberKey.MostMoney)
    { Example = "0.18" };

    private static readonly NumberKey Years = new("economics.years", "Years of use",
        "The seasons of energy that count toward the cost.", Dimension.Years, 1, 100)
    { Default = "10" };

    private static readonly NumberKey Interest = new("economics.interest", "Interest rate",
        "A year; it discounts later seasons' energy.", Dimension.Share, 0, 1)
    { Default = "0 %" };

    private static readonly NumberKey EnergyEscalation = new("economics.energyEscalation", "Rise in energy price",
        "A year.", Dimension.Share, -0.5, 1)
    { Default = "0 %", IsAdvanced = true };

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(EconomicsSection));

    public static Economics Read(KeyReader read) => new()
    {
        EnergyPrice = read.Get(EnergyPrice),
        Years = (int)read.Get(Years),
        Interest = read.Get(Interest),
        EnergyEscalation = read.Get(EnergyEscalation),
    };
}
