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

    /// <summary>Reads one list alone, for its errors and for the rows that the portable copy then holds.</summary>
    public static void ReadList(KeyReader read, FileKey list) => read.Table<object>(list, table =>
        list == Pipes ? PipeList.Read(table) : list == Fittings ? FittingList.Read(table) : list == Pumps ? PumpList.Read(table)
        : list == Emitters ? EmitterList.Read(table) : list == Valves ? EquipmentLists.ReadValves(table)
        : EquipmentLists.ReadFilters(table));

    /// <summary>Null if the case has no catalogue. A list that could not be read is empty.</summary>
    public static Catalog? Read(KeyReader read)
    {
        if (!read.Has("catalog"))
            return null;
        if (!read.Has(Pipes))
            read.Missing(Pipes);
        foreach (var list in Keys.Where(key => read.ValueOf(key) is ScalarNode { AssumedFor: null } name
            && FileSource.IsBuiltIn(name.Text)).Take(1))
            read.Warn(list, "is a built-in list, whose prices are illustrative. Put in your supplier's before you buy.");
        var listed = read.Table(Pipes, table => new ListedPipes(PipeList.Read(table), [.. table.Rows.Select(row => row.Product)]));
        var (pipes, emitters) = (listed?.Priced ?? [], read.Table(Emitters, EmitterList.Read) ?? []);
        var unpriced = (listed?.Names ?? []).Except(pipes.Select(row => row.Pipe.Product!)).ToHashSet();
        return new()
        {
            Valves = read.Table(Valves, EquipmentLists.ReadValves) ?? [],
            Filters = read.Table(Filters, EquipmentLists.ReadFilters) ?? [],
            Pipes = pipes,
            Fittings = FittingList.Fit(read.Table(Fittings, FittingList.Read) ?? [],
                pipes.Select(row => row.Pipe).Concat(emitters.Select(row => row.Dripline).OfType<Pipe>()), unpriced,
                warning => read.Warn(Fittings, warning)),
            Pumps = read.Table(Pumps, PumpList.Read) ?? [],
            Emitters = emitters,
        };
    }

    /// <param name="Names">Of every row, with or without a price.</param>
    private sealed record ListedPipes(List<CatalogPipe> Priced, string[] Names);
}
