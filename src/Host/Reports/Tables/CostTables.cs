using DripOpt.Host.Output;
using DripOpt.Model.Costs;
using DripOpt.Solvers;

namespace DripOpt.Host.Reports.Tables;

/// <summary>What the design costs, and what other choices would.</summary>
internal static class CostTables
{
    public static string NameOf(MaterialGroup group) => group == MaterialGroup.ControlHead ? "Control head" : group.ToString();

    public static Table CostByItem(this DesignDocument document)
    {
        var (cost, units) = (document.Solution.Cost, document.Units);
        var table = new Table(Column.Text("Item"), units.Money.Heading("Cost"), units.MoneyPerArea.Heading("By area"), "Share (%)");
        foreach (var group in document.Solution.Materials.GroupBy(material => NameOf(material.Group)))
            Add(group.Key, group.Sum(material => material.Cost), isStrong: false);
        if (document.HasPump)
        {
            Add("Capital", cost.Capital, isStrong: true);
            foreach (var (name, amount) in document.RunningCosts())
                Add($"{name}, present value of {Figures.Count(document.Farm.Economics.Years, "year")}", amount, isStrong: false);
        }
        Add("Total", cost.Total, isStrong: true);
        return table;

        void Add(string name, double amount, bool isStrong) => table.Add(isStrong, name, units.Money.Number(amount),
            units.MoneyPerArea.Number(amount / document.AreaM2), DisplayUnit.Percent.Number(amount / cost.Total));
    }

    /// <param name="narrow">For a terminal: item and product share a column, and a fitting's pipes are known by their bores.</param>
    public static Table Materials(this DesignDocument document, bool narrow = false)
    {
        var units = document.Units;
        var table = new Table(Column.Text("Item"), Column.Text("Product"), units.Bore.Heading("Bore"), "Quantity",
            Column.Text("Unit"), Column.Text("Sold as"), units.Money.Heading("Price"), units.Money.Heading("Cost"));
        foreach (var (line, material) in MaterialLine.Of(document).Zip(document.Solution.Materials))
        {
            table.Add(narrow ? Brief(material) : line.Item, narrow ? "" : line.Product ?? "",
                line.Bore is { } bore ? Figures.Fixed(bore, units.Bore.Decimals) : "",
                Figures.Fixed(line.Quantity, line.Unit == "piece" ? 0 : line.Unit == "hp" ? 2 : units.Length.Decimals), line.Unit,
                line.StockLength is { } stock ? $"{line.Quantity / stock:N0} × {Figures.Brief(stock)} {line.Unit}" : "",
                Figures.Fixed(line.UnitPrice, line.UnitPrice is > 0 and < 1 ? 4 : 2), Figures.Fixed(line.Cost, 2));
        }
        return table.Add(isStrong: true, "Total", "", "", "", "", "", "", Figures.Fixed(document.Solution.Cost.Capital, 2))
            .WithoutEmptyColumns();

        string Brief(Material material) => (material.Fitting ?? material.Item)
            + (material.ReducedMm is { } reducedMm ? $" to {units.Bore.Format(reducedMm)}" : "")
            + (material.Product is { } product ? $": {product}" : "");
    }

    public static Table ShiftOptions(this DesignDocument document)
    {
        var (units, chosen) = (document.Units, document.Solution);
        var table = new Table("Shifts", "Subunits", units.Flow.Heading("Flow"), units.Head.Heading("Total head"),
            units.Power.Heading("Power"), "Running (h/day)", units.Money.Heading("Total cost"), "Extra (%)");
        foreach (var option in document.Result.ShiftOptions.OrderBy(option => option.Shifts))
        {
            bool isChosen = option.Shifts == chosen.Design.Shifts.Count;
            var operation = option.Operation;
            bool pumped = operation.PowerKw > 0;
            table.Add(isChosen, $"{option.Shifts}", $"{option.Subunits}", units.Flow.Number(operation.FlowM3h),
                pumped ? units.Head.Number(operation.TotalHeadM) : "", pumped ? units.Power.Number(operation.PowerKw) : "",
                DisplayUnit.Hours.Number(operation.HoursPerDay), units.Money.Number(option.Cost.Total),
                isChosen ? "chosen" : DisplayUnit.Percent.Number(option.Cost.Total / chosen.Cost.Total - 1));
        }
        return table.WithoutEmptyColumns();
    }

    /// <summary>Empty where there is no comparison.</summary>
    public static Table Layouts(this DesignDocument document)
    {
        var units = document.Units;
        var table = new Table(Column.Text("Layout"), "Subunits", "Shifts", units.Area.Heading("Watered"), units.Money.Heading("To build"),
            units.Money.Heading("Total cost"), units.MoneyPerArea.Heading("By area watered"));
        if (document.LayoutComparison is not { } pair)
            return table;
        Add("Yours", document.Solution, pair.WateredM2);
        Add("dripopt's own", pair.Free, pair.FreeWateredM2);
        return table;

        void Add(string name, Solution solution, double wateredM2) => table.Add(name, $"{solution.Design.Subunits.Count}",
            $"{solution.Design.Shifts.Count}", units.Area.Number(wateredM2), units.Money.Number(solution.Cost.Capital),
            units.Money.Number(solution.Cost.Total), units.MoneyPerArea.Number(solution.Cost.Total / wateredM2));
    }

    public static Table LimitPrices(this DesignDocument document)
    {
        var units = document.Units;
        var table = new Table(Column.Text("Change"), Column.Text("Set by"), units.Money.Heading("Saves"), "Share (%)");
        foreach (var price in document.Result.LimitPrices)
        {
            table.Add(units.Word(price.SaidChange()), price.Key, units.Money.Number(price.Saving),
                Figures.Fixed(100 * price.Saving / document.Solution.Cost.Total, 2));
        }
        return table;
    }
}
