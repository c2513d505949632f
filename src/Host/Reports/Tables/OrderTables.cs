using DripOpt.Host.Designs;
using DripOpt.Host.Output;
using DripOpt.Model.Costs;

namespace DripOpt.Host.Reports.Tables;

/// <summary>A line of the order list in the reader's units, unrounded: for the report, the CSV file and the workbook.</summary>
internal sealed record OrderRow(string Kind, string Description, string? Product, double Quantity, string Unit, double? Cost)
{
    public static IEnumerable<OrderRow> Of(DesignDocument document) => document.Order.Select(line =>
    {
        var unit = line.Unit == "m" ? document.Units.Length : new DisplayUnit(line.Unit, 1, 0);
        return new OrderRow(ResultJson.Name(line.Kind), Phrases.Capital(document.Units.Word(line.Description)), line.Product,
            unit.Value(line.Quantity), unit.Symbol, line.Cost);
    });

    /// <summary>The headings of <see cref="Cells"/>.</summary>
    public static string[] Headings(DisplayUnits units) =>
        ["kind", "description", "product", "quantity", "unit", units.Money.Heading("unit price"), units.Money.Heading("cost")];

    public object?[] Cells() => [Kind, Description, Product, Quantity, Unit, Cost / Quantity, Cost];

    /// <summary>As they would be written on an order.</summary>
    public object?[] RoundedCells() =>
        [Kind, Description, Product, Math.Round(Quantity, 1), Unit, Round(Cost / Quantity, 4), Round(Cost, 2)];

    private static double? Round(double? figure, int decimals) => figure is { } known ? Math.Round(known, decimals) : null;
}

internal static class OrderTables
{
    public static Table OrderTable(this DesignDocument document)
    {
        var (units, rows) = (document.Units, OrderRow.Of(document).ToList());
        var table = new Table(Column.Text("Description"), Column.Text("Product"), "Quantity", Column.Text("Unit"),
            units.Money.Heading("Price"), units.Money.Heading("Cost"));
        foreach (var row in rows)
        {
            table.Add(row.Description, row.Product ?? "", Figures.Fixed(row.Quantity, row.Unit == units.Length.Symbol ? 1 : 0), row.Unit,
                row.Cost / row.Quantity is { } price ? Figures.Fixed(price, DecimalsOf(price, row.Quantity)) : "",
                row.Cost is { } cost ? Figures.Fixed(cost, 2) : "unpriced");
        }
        return table.Add(isStrong: true, "Total of what is priced", "", "", "", "", Figures.Fixed(rows.Sum(row => row.Cost ?? 0), 2))
            .WithoutEmptyColumns();
    }

    /// <summary>What the total leaves out, in a few words; null if nothing.</summary>
    public static string? Unpriced(this DesignDocument document)
    {
        if (!document.CanBeBuilt)
            return null;
        var (design, farm) = (document.Solution.Design, document.Farm);
        string[] parts =
        [
            .. MaterialList.WithUnpriced(farm, design).Where(line => !line.IsPriced).GroupBy(line => line.Fitting ?? line.Item)
                .Select(alike => Figures.Count((int)alike.Sum(line => line.Quantity), alike.Key)),
            .. farm.Installation.TrenchPerM is null
            ? [$"{document.Units.Length.Brief(Math.Round(Works.Of(design).TrenchM))} of trench"] : (string[])[],
        ];
        return parts.Length == 0 ? null : string.Join(", ", parts);
    }

    // A dealer multiplies each row out, so a price from a curve needs more than its cents.
    private static int DecimalsOf(double price, double quantity) =>
        price is > 0 and < 1 || Math.Abs(price - Math.Round(price, 2)) * quantity > 0.005 ? 4 : 2;
}
