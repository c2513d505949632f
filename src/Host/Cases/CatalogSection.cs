using DripOpt.Host.Input;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Cases;

/// <summary>The case's <c>catalog</c> section: the lists of what the planner can buy.</summary>
internal static class CatalogSection
{
    public static readonly FileKey Pipes = new("catalog.pipes", "Pipe price list", "The pipes that can be bought.")
    {
        Otherwise = "any bore, priced by the curves",
        Example = "pipes-metric.csv",
        Columns = PipeList.Columns,
        MostRows = ProductList.MostRows,
    };

    private static readonly FileKey Fittings = new("catalog.fittings", "Fitting price list",
        "Tees, reducers, plugs, elbows and small valves.")
    { Otherwise = "priced by `prices`", Columns = FittingList.Columns, MostRows = ProductList.MostRows, IsAdvanced = true };

    public static readonly FileKey Pumps = new("catalog.pumps", "Pump list", "Pumps to choose among, with their curves.")
    { Otherwise = "a duty, priced by its power", Columns = PumpList.Columns, MostRows = ProductList.MostRows, IsAdvanced = true };

    public static readonly FileKey Emitters = new("catalog.emitters", "Emitter list", "Emitters and driplines to choose among.")
    { Otherwise = "the case's `emitter`", Columns = EmitterList.Columns, MostRows = ProductList.MostRows, IsAdvanced = true };

    public static readonly FileKey Valves = new("catalog.valves", "Valve list", "Subunits' valves, to choose among by flow.")
    {
        Otherwise = "`prices.regulator` and `losses.regulator`",
        Columns = EquipmentLists.ValveColumns,
        MostRows = ProductList.MostRows,
        IsAdvanced = true,
    };

    public static readonly FileKey Filters = new("catalog.filters", "Filter list", "Filters, to choose among by flow.")
    { Otherwise = "in `prices.controlHead`", Columns = EquipmentLists.FilterColumns, MostRows = ProductList.MostRows, IsAdvanced = true };

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(CatalogSection));

    /// <summary>Null if the case has no catalogue. A list that could not be read is empty.</summary>
    public static Catalog? Read(KeyReader read)
    {
        if (!read.Has("catalog"))
            return null;
        if (!read.Has(Pipes))
            read.Missing(Pipes);
        foreach (var list in Keys.Where(key => read.ValueOf(key) is ScalarNode name && FileSource.IsBuiltIn(name.Text)).Take(1))
            read.Warn(list, "is a built-in list, whose prices are illustrative. Put in your supplier's before you buy.");
        return new()
        {
            Valves = read.Table(Valves, EquipmentLists.ReadValves) ?? [],
            Filters = read.Table(Filters, EquipmentLists.ReadFilters) ?? [],
            Pipes = read.Table(Pipes, PipeList.Read) ?? [],
            Fittings = read.Table(Fittings, FittingList.Read) ?? [],
            Pumps = read.Table(Pumps, PumpList.Read) ?? [],
            Emitters = read.Table(Emitters, EmitterList.Read) ?? [],
        };
    }
}

/// <summary>What the price lists have in common.</summary>
internal static class ProductList
{
    public const int MostRows = 5000;

    public static readonly TextKey Name = new("name", "Name", "As the material list should show it.")
    { Aliases = ["product", "product name", "item", "model", "description"] };

    public static readonly NumberKey Price = new("price", "Price", "Of one.", Dimension.Money, 0, NumberKey.MostMoney)
    { Aliases = ["unit price", "cost", "unit cost"] };

    /// <summary>A product for each row. A design refers to products by name, so no two may share one.</summary>
    public static List<T> Read<T>(InputTable table, Func<InputRow, string, T> product)
    {
        var lines = new Dictionary<string, int?>();
        return [.. table.Rows.Select(row =>
        {
            string name = row.Get(Name);
            if (name.Length > 0 && !lines.TryAdd(name, row.Line))
                row.Fail(Name, $"{Wording.Quote(name)} is also on line {lines[name]}. Give each product its own name.");
            return product(row, name);
        })];
    }
}

internal static class PipeList
{
    public static readonly TextKey Use = new("use", "Use", "Any of lateral, riser, manifold, auxiliary, submain and main.")
    { Aliases = ["uses", "usage", "used for"], Example = "lateral riser" };

    public static readonly NumberKey Bore =
        new("insideDiameter", "Inside diameter", "The bore, not the nominal size.", Dimension.Bore, 1, 3000)
        { Aliases = ["bore", "inner diameter", "internal diameter", "inside dia", "id"], Usual = (4, 1500) };

    public static readonly NumberKey Rating =
        new("pressureRating", "Pressure rating", "The greatest working pressure.", Dimension.Head, 1, 5000)
        { Aliases = ["rating", "pn", "working pressure", "pressure class"], Otherwise = "not checked", Usual = (4, 700) };

    public static readonly NumberKey PricePerLength =
        new("price", "Price", "Of the pipe alone.", Dimension.PricePerLength, 0, NumberKey.MostMoney)
        { Aliases = ProductList.Price.Aliases };

    public static readonly NumberKey StockLength = new("stockLength", "Stock length",
        "The roll or stick that it is sold in; whole ones are bought.", Dimension.Length, 0.1, 20_000)
    { Aliases = ["roll length", "stick length", "coil length", "roll", "stick", "length"], Otherwise = "sold by the metre" };

    public static readonly NumberKey Waste = new("waste", "Waste", "To buy on top of the laid length.", Dimension.Share, 0, 1)
    { Aliases = ["waste allowance", "wastage"], Default = "0 %", Usual = (0, 0.25) };

    private static readonly TextKey Material = new("material", "Material", "PVC or PE, for its strength in warm water, and for surge.")
    { Otherwise = "the weaker of the two, as for any other material", IsDescriptive = true };

    private static readonly NumberKey Outside = new("outsideDiameter", "Outside diameter", "For its fittings, and for surge.",
        Dimension.Bore, 1, 3500)
    { Aliases = ["od", "outer diameter", "external diameter"], Otherwise = "unknown", IsDescriptive = true };

    private static readonly NumberKey Wall = new("wall", "Wall", "Its thickness, for surge.", Dimension.Bore, 0.01, 300)
    { Aliases = ["wall thickness"], Otherwise = "from the two diameters, or else the rating", IsDescriptive = true };

    private static readonly TextKey Nominal = new("nominalSize", "Nominal size", "As its fittings are sold, such as 4 in.")
    { Otherwise = "its outside diameter, or else its name", IsDescriptive = true };

    private static readonly ChoiceKey<PipeKind> Kind = new("use", "", "");

    public static IReadOnlyList<Key> Columns =>
        [ProductList.Name, Use, Bore, Rating, PricePerLength, StockLength, Waste, Material, Outside, Wall, Nominal];

    public static List<CatalogPipe> Read(InputTable table)
    {
        if (!table.Has(Rating))
            table.Warn(null, "", $"has no column \"{TableReader.Sample(Rating)}\", so no pipe is checked against bursting.");
        return ProductList.Read(table, (row, name) =>
        {
            var (pipe, outsideMm) = (ReadPipe(row, name, PricePerLength), table.NumberIfSound(row.Source, Outside));
            if (outsideMm <= pipe.DiameterMm)
                table.Warn(row.Line, Outside.Path,
                    "is no more than the inside diameter, and is not read. Check that the two are not swapped.");
            pipe = pipe with
            {
                Material = MaterialOf(TextIn(row, Material)),
                OutsideMm = outsideMm > pipe.DiameterMm ? outsideMm : null,
                WallMm = table.NumberIfSound(row.Source, Wall),
                NominalSize = TextIn(row, Nominal),
            };
            return new CatalogPipe(pipe, Uses(row));
        });

        string? TextIn(InputRow row, TextKey column) =>
            row.Has(column) && column.Parse(table.CellOf(row.Source, column).Cell.Text, out string text) is null ? text : null;
    }

    public static Pipe ReadPipe(InputRow row, string name, NumberKey price) => new(row.Get(Bore))
    {
        Product = name,
        RatingM = row.Find(Rating),
        PricePerM = row.Get(price),
        StockLengthM = row.Find(StockLength),
        Waste = row.Get(Waste),
    };

    // Suppliers write uPVC, PVC-O, LDPE and PE100.
    private static PipeMaterial? MaterialOf(string? typed) => typed?.ToUpperInvariant() switch
    {
        { } word when word.Contains("PVC", StringComparison.Ordinal) => PipeMaterial.Pvc,
        { } word when word.TrimEnd("0123456789 ".ToCharArray())
            is "PE" or "LDPE" or "LLDPE" or "MDPE" or "HDPE" or "POLY" or "POLYETHYLENE" => PipeMaterial.Pe,
        _ => null,
    };

    public static PipeKind[] Uses(InputRow row)
    {
        var uses = new SortedSet<PipeKind>();
        string text = row.Get(Use);
        foreach (string word in text.Split([' ', ',', ';', '/', '|', '+', '&'], StringSplitOptions.RemoveEmptyEntries)
            .Where(word => word != "and"))
        {
            if (Kind.Parse(word, out var kind) is { } problem && Kind.Parse(word.TrimEnd('s', 'S'), out kind) is not null)
                row.Fail(Use, problem);
            uses.Add(kind);
        }
        if (text.Length > 0 && uses.Count == 0)
            row.Fail(Use, $"names no use. Give any of {Kind.Takes}.");
        return [.. uses];
    }
}

internal static class FittingList
{
    private static readonly ChoiceKey<FittingKind> Kind = new("kind", "Kind", "A valve is a subunit's, with its regulator.")
    { Aliases = ["type"] };

    private static readonly TextKey Fits = new("pipes", "Pipes",
        "The names of the pipes that it fits, with `;` or `|` between them: a reducer's larger end, or a valve's auxiliary.")
    { Aliases = ["pipe", "fits"], Otherwise = "it fits any", AllowsList = true };

    public static IReadOnlyList<Key> Columns => [ProductList.Name, Kind, Fits, ProductList.Price];

    public static List<CatalogFitting> Read(InputTable table) => ProductList.Read(table, (row, name) =>
    {
        var pipes = row.Find(Fits)?.Split([';', '|'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return new CatalogFitting(name, row.Get(Kind), pipes ?? [], row.Get(ProductList.Price));
    });
}
