using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Costs;

namespace DripOpt.Host.Cases;

/// <summary>The <c>economics</c> section: what energy costs, and how later years count today.</summary>
internal static class EconomicsSection
{
    public const string EnergyIsFree = "so pumping costs nothing, and the design will favour narrow pipes.";

    // In these currencies no kWh has cost as much as 2, so such a price is in cents or pence.
    private const double MostPerKwh = 2;
    private static readonly string[] HardCurrencies = ["EUR", "USD", "GBP", "AUD", "NZD", "CAD", "CHF", "€", "£"];

    private static readonly ChoiceKey<EnergySource> Source = new("economics.energySource", "Energy source", "What drives the pump.")
    { Default = "electricity" };

    public static readonly NumberKey EnergyPrice = new("economics.energyPrice", "Energy price",
        "Per kWh of electricity, litre of diesel or m3 of gas.", Dimension.Money, 0, NumberKey.MostMoney)
    { Example = "0.18", IfZero = EnergyIsFree };

    private static readonly ChoiceKey<FuelUnit> Fuel = new("economics.fuelUnit", "Unit of fuel",
        "That `energyPrice` is for: a US gallon, or 1,000 cubic feet, in place of the metric unit.")
    { Otherwise = "a litre of diesel, or m3 of gas", IsAdvanced = true };

    public static readonly NumberKey Yield = new("economics.shaftKwhPerUnit", "Work from a unit bought",
        "The kWh that the motor or engine gives the pump, from the unit that is priced.", Dimension.Number, 0.01, 1000)
    { Otherwise = "1 from a kWh, 2.94 from a litre of diesel, 2.21 from a m3 of gas", Example = "3.2", IsAdvanced = true };

    private static readonly NumberKey Years = new("economics.years", "Years of use",
        "The seasons of energy that count toward the cost.", Dimension.Years, 1, 100)
    { Default = "10", Usual = (1, 50) };

    private static readonly NumberKey Interest = new("economics.interest", "Interest rate",
        "A year; it discounts later seasons' energy.", Dimension.Share, 0, 1)
    { Default = "0 %", Usual = (0, 0.3) };

    private static readonly NumberKey EnergyEscalation = new("economics.energyEscalation", "Rise in energy price",
        "A year.", Dimension.Share, -0.5, 1)
    { Default = "0 %", Usual = (-0.1, 0.2), IsAdvanced = true };

    private enum FuelUnit
    {
        Litre,
        Gallon,
        M3,
        Mcf,
    }

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(EconomicsSection));

    /// <summary>As a farm's case has them.</summary>
    public static IEnumerable<Key> FarmKeys =>
        Keys.Select(key => key == EnergyPrice ? key with { Otherwise = "needed, unless there is no pump" }
            : key == Yield ? key with { Otherwise = $"the standard motor's efficiency in format 2; else {Yield.Otherwise}" } : key)
        .Append(MotorSection.Sizes);

    /// <param name="bySize">Whether a motor's losses follow from its size where the case does not give them.</param>
    public static Economics WithMotor(Economics economics, KeyReader read, bool bySize)
    {
        bySize &= economics is { EnergySource: EnergySource.Electricity, ShaftKwhPerUnit: null };
        if (bySize)
            read.UsedDefault(Yield.Path, "the efficiency of the standard motor that the pump needs");
        bool inUsUnits = read.ValueOf(WaterSection.AvailableFlow) is ScalarNode flow && Dimension.Flow.Units.Any(unit =>
            unit.IsUs && flow.Text.EndsWith(unit.Symbol, StringComparison.OrdinalIgnoreCase));
        return economics with
        {
            // Said or not, a kWh bought is a kWh at the shaft, so the two cases are the same farm.
            ShaftKwhPerUnit = economics is { EnergySource: EnergySource.Electricity, ShaftKwhPerUnit: 1 }
                ? null : economics.ShaftKwhPerUnit,
            MotorLossesBySize = bySize,
            MotorSizes = read.Find(MotorSection.Sizes) ?? (inUsUnits ? MotorSizes.Nema : MotorSizes.Iec),
        };
    }

    public static Economics Read(KeyReader read, bool needsPrice = true)
    {
        var source = read.Get(Source);
        double unitSize = (source, read.Find(Fuel)) switch
        {
            (_, null) or (EnergySource.Diesel, FuelUnit.Litre) or (EnergySource.Gas, FuelUnit.M3) => 1,
            (EnergySource.Diesel, FuelUnit.Gallon) => UnitSizes.LitresPerGallon,
            (EnergySource.Gas, FuelUnit.Mcf) => 1000 * Math.Pow(UnitSizes.MPerFoot, 3),
            _ => double.NaN,
        };
        if (double.IsNaN(unitSize))
            read.Fail(Fuel,
                "does not suit economics.energySource. Diesel takes litre or gallon, gas takes m3 or mcf, and electricity none.");

        if (source == EnergySource.Electricity)
            WarnIfInCents(read, EnergyPrice);
        double usual = Economics.UsualShaftKwhPerUnit(source) * unitSize;
        double? given = read.Find(Yield);
        if (given is null && source != EnergySource.Electricity)
            read.UsedDefault(Yield.Path, Figures.Brief(usual, 3));
        if (given < 0.5 * usual || given > 1.5 * usual)
            read.Warn(Yield,
                $"{given.Value} is far from the usual {Figures.Brief(usual, 3)}. Check that it is in kWh for the unit "
                    + $"that is priced.");
        return new()
        {
            EnergySource = source,
            EnergyPrice = (needsPrice ? read.Get(EnergyPrice) : read.Find(EnergyPrice) ?? 0) / unitSize,
            ShaftKwhPerUnit = given / unitSize,
            Years = (int)read.Get(Years),
            Interest = read.Get(Interest),
            EnergyEscalation = read.Get(EnergyEscalation),
        };
    }

    /// <param name="price">Of a kWh.</param>
    public static void WarnIfInCents(KeyReader read, NumberKey price)
    {
        if (HardCurrencies.Contains(read.CurrencyName?.ToUpperInvariant()) && read.Find(price) is > MostPerKwh and var perKwh)
            read.Warn(price, $"{perKwh} {read.CurrencyName} is very dear for a kWh. If it is in cents or pence, write {perKwh / 100:G6}.");
    }

    // Apart from the keys above, which a single lateral's file shares.
    private static class MotorSection
    {
        public static readonly ChoiceKey<MotorSizes> Sizes = new("economics.motorSizes", "Motor sizes",
            "`iec` in kW, or `nema` in horsepower.")
        { Otherwise = "`nema` where the available flow is in US units, else `iec`", IsAdvanced = true };
    }
}
