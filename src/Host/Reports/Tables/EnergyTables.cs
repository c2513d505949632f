using DripOpt.Host.Output;
using DripOpt.Model.Costs;

namespace DripOpt.Host.Reports.Tables;

/// <summary>What the pump costs to run.</summary>
internal static class EnergyTables
{
    /// <summary>The parts of the energy's present value.</summary>
    public static IEnumerable<(string Name, double Amount)> RunningCosts(this DesignDocument document)
    {
        double demand = document.Problem.Energy.PerPeakKw * document.Solution.Check.Shifts.Max(shift => shift.PowerKw);
        yield return ("Energy", document.Solution.Cost.Energy - demand);
        if (demand > 0)
            yield return ("Demand charge", demand);
    }

    /// <summary>Of the price of one unit of what drives the pump.</summary>
    public static DisplayUnit EnergyPrice(this DisplayUnits units, EnergySource source) => source switch
    {
        EnergySource.Diesel => units.Per(units.EmitterVolume.Symbol, units.EmitterVolume.Size),
        EnergySource.Gas => units.IsUs ? units.Per("ft3", Math.Pow(UnitSizes.MPerFoot, 3)) : units.Per("m3", 1),
        _ => units.Per("kWh", 1),
    };

    public static DisplayUnit Per(this DisplayUnits units, string symbol, double size) =>
        new(units.Currency.Length == 0 ? $"per {symbol}" : $"{units.Currency}/{symbol}", 1 / size, 3);
}
