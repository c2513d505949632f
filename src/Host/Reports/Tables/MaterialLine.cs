using DripOpt.Host.Output;

namespace DripOpt.Host.Reports.Tables;

/// <summary>A line of the material list in the reader's units, unrounded: for the report, the CSV file and the workbook.</summary>
internal sealed record MaterialLine(
    string Group, string Item, string? Product, double? Bore, double Quantity, string Unit, double UnitPrice, double Cost,
    double? LaidLength, double? StockLength)
{
    public static IEnumerable<MaterialLine> Of(DesignDocument document) => document.Solution.Materials.Select(material =>
    {
        var unit = material.Unit == "m" ? document.Units.Length : new DisplayUnit(material.Unit, 1, 0);
        return new MaterialLine(CostTables.NameOf(material.Group), material.Item, material.Product,
            material.DiameterMm / document.Units.Bore.Size,
            unit.Value(material.Quantity), unit.Symbol, material.UnitPrice * unit.Size, material.Cost,
            material.LaidLengthM / unit.Size, material.StockLengthM / unit.Size);
    });

    /// <summary>The headings of <see cref="Cells"/>.</summary>
    public static string[] Headings(DisplayUnits units) =>
    [
        "item", "product", "quantity", "unit", units.Money.Heading("unit price"), units.Money.Heading("cost"),
        "group", units.Bore.Heading("bore"), units.Length.Heading("laid length"), units.Length.Heading("stock length"),
    ];

    public object?[] Cells() => [Item, Product, Quantity, Unit, UnitPrice, Cost, Group, Bore, LaidLength, StockLength];
}
