namespace DripOpt.Model.Costs;

/// <summary>What drives the pump.</summary>
public enum EnergySource
{
    /// <summary>Bought by the kWh.</summary>
    Electricity,

    /// <summary>Bought by the litre.</summary>
    Diesel,

    /// <summary>Natural gas, bought by the cubic metre.</summary>
    Gas,
}

/// <summary>Hours after midnight, from 0 to 24. A period whose end is before its start runs through midnight.</summary>
public readonly record struct TariffPeriod(double FromHour, double ToHour, double Price);

/// <summary>What energy costs, and how later years count today.</summary>
public sealed record Economics
{
    private const double MetricHorsepowerPerKw = 1.36;

    public EnergySource EnergySource { get; init; }

    /// <summary>Per kWh of electricity, litre of diesel or cubic metre of gas.</summary>
    public required double EnergyPrice { get; init; }

    /// <summary>The work that the motor or engine gets from one such unit. Null takes the usual figure for the source.</summary>
    public double? ShaftKwhPerUnit { get; init; }

    /// <summary>Whether the bill takes the efficiency of the standard motor that the design needs, in place of that figure.</summary>
    public bool MotorLossesBySize { get; init; }

    public Catalogs.MotorSizes MotorSizes { get; init; }

    public required int Years { get; init; }
    public double Interest { get; init; }
    public double EnergyEscalation { get; init; }

    /// <summary>Hours of the day with a price of their own. Other hours cost <see cref="EnergyPrice"/>.</summary>
    public IReadOnlyList<TariffPeriod> Tariff { get; init; } = [];

    /// <summary>For each kW of the greatest draw, a year.</summary>
    public double DemandChargePerKw { get; init; }

    /// <summary>What the motor or engine gets from one unit that is bought.</summary>
    internal double ShaftKwh => ShaftKwhPerUnit ?? UsualShaftKwhPerUnit(EnergySource);

    /// <summary>The present value of a yearly energy bill of 1.</summary>
    internal double PresentValueOfBills => PresentValue(Years, EnergyEscalation);

    /// <summary>The present value of one kWh at the pump's shaft in each season.</summary>
    internal double PresentValuePerSeasonKwh => EnergyPrice / ShaftKwh * PresentValueOfBills;

    /// <summary>The same, as an equal payment in each year (OPT-LAT, eq. 19).</summary>
    internal double AnnualCostPerSeasonKwh => PresentValuePerSeasonKwh * CapitalRecovery(Years);

    /// <summary>
    /// Engines give 4 hp·h from a litre of diesel and 3 from a cubic metre of gas (OPT-LAT, eq. 18). An electric motor's
    /// losses count in the pump's efficiency.
    /// </summary>
    internal static double UsualShaftKwhPerUnit(EnergySource source) => source switch
    {
        EnergySource.Diesel => 4 / MetricHorsepowerPerKw,
        EnergySource.Gas => 3 / MetricHorsepowerPerKw,
        _ => 1,
    };

    /// <summary>The yearly payment that repays one unit of capital, with interest, over a life (OPT-LAT, eq. 21).</summary>
    internal double CapitalRecovery(int years) => 1 / PresentValue(years, 0);

    // As a sum it needs no special case for no interest, or for escalation equal to interest.
    private double PresentValue(int years, double escalation) =>
        Enumerable.Range(1, years).Sum(t => Math.Pow(1 + escalation, t - 1) / Math.Pow(1 + Interest, t));
}
