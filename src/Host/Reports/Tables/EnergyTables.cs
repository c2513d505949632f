using DripOpt.Host.Output;
using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Host.Reports.Tables;

/// <summary>What the pump costs to run.</summary>
internal static class EnergyTables
{
    /// <summary>The parts of the energy's present value.</summary>
    public static IEnumerable<(string Name, double Amount)> RunningCosts(this DesignDocument document)
    {
        double demand = document.Bill().DemandCost;
        yield return ("Energy", document.Solution.Cost.Energy - demand);
        if (demand > 0)
            yield return ("Demand charge", demand);
    }

    /// <summary>Whether the hour or the greatest draw bears on the bill, so that it is worth showing shift by shift.</summary>
    public static bool HasTariff(this DesignDocument document) =>
        document is { HasPump: true, Farm.Economics: { Tariff.Count: > 0 } or { DemandChargePerKw: > 0 } };

    public static Table EnergyByShift(this DesignDocument document)
    {
        var (units, economics, bill) = (document.Units, document.Farm.Economics, document.Bill());
        var price = units.EnergyPrice(economics.EnergySource);
        var table = new Table(Column.Text("Shift"), "Start", "Run time", price.Heading("Mean price"),
            units.Money.Heading("First season"), units.Money.Heading("Present value"));
        foreach (var (index, (shift, energy)) in document.Solution.Design.Shifts.Zip(bill.Shifts).Index())
        {
            Add(energy.Cost, $"{index + 1}", shift.StartHour is { } start ? Clock.Text(start) : "", Phrases.Duration(shift.Hours),
                price.Number(document.MeanPrice(shift)));
        }
        if (bill.DemandCost > 0)
            Add(bill.DemandCost, "Demand charge", "", "", "");
        return table.Add(isStrong: true, ["Total", "", "", "", .. Amounts(bill.Total)]).WithoutEmptyColumns();

        void Add(double presentValue, params string[] cells) => table.Add([.. cells, .. Amounts(presentValue)]);

        string[] Amounts(double presentValue) =>
            [units.Money.Number(presentValue / economics.PresentValueOfBills), units.Money.Number(presentValue)];
    }

    public static EnergyBill Bill(this DesignDocument document) =>
        EnergyBill.Of(document.Problem, document.Solution.Design, document.Solution.Check);

    /// <summary>What a unit of energy is bought for, over a shift's hours.</summary>
    public static double MeanPrice(this DesignDocument document, Shift shift) =>
        document.Problem.Energy.PerKwh(shift.StartHour, shift.Hours)
            * document.Farm.Economics.ShaftKwh / document.Farm.Economics.PresentValueOfBills;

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
