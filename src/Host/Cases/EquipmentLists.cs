using DripOpt.Host.Input;
using DripOpt.Model.Catalogs;

namespace DripOpt.Host.Cases;

/// <summary>The lists of valves and of filters.</summary>
internal static class EquipmentLists
{
    private static readonly NumberKey MinFlow = new("minFlow", "Least flow", "The least that it is made for.", Dimension.Flow, 0, 1e5)
    { Aliases = ["minimum flow", "least flow"], Default = "0 m3/h" };

    private static readonly NumberKey MaxFlow = new("maxFlow", "Greatest flow", "The most that it is made for.", Dimension.Flow,
        0.001, 1e5)
    { Aliases = ["maximum flow", "greatest flow"] };

    private static readonly NumberKey Kv = new("kv", "Kv", "The m3/h at which it loses 1 bar, fully open.", Dimension.Number, 0.01, 1e5)
    { Otherwise = "needed, unless Cv is given" };

    private static readonly NumberKey Cv = new("cv", "Cv", "In place of Kv: the US gpm at which it loses 1 psi.",
        Dimension.Number, 0.01, 1e5)
    { Otherwise = "from Kv" };

    private static readonly NumberKey Differential = new("differential", "Differential", "The least drop at which it regulates.",
        Dimension.Head, 0, 100)
    { Aliases = ["min differential"], Default = "0.35 bar" };

    private static readonly NumberKey Opening = new("micron", "Micron", "The size of what it stops, in µm: 120 mesh is 130.",
        Dimension.Number, 1, 5000)
    { Aliases = ["microns", "filtration", "opening"] };

    private static readonly NumberKey Loss = new("loss", "Loss", "When it is due for cleaning.", Dimension.Head, 0, 100)
    { Aliases = ["head loss", "pressure loss"] };

    private static readonly NumberKey CleaningHead = new("cleaningPressure", "Cleaning pressure",
        "What it needs to clean itself.", Dimension.Head, 0, 200)
    { Aliases = ["backflush pressure", "backwash pressure"], Otherwise = "it is cleaned by hand" };

    private static readonly NumberKey CleaningFlow = new("cleaningFlow", "Cleaning flow", "What it draws to clean itself.",
        Dimension.Flow, 0, 1e5)
    { Aliases = ["backflush flow", "backwash flow"], Otherwise = "it is cleaned by hand" };

    public static IReadOnlyList<Key> ValveColumns => [ProductList.Name, Kv, Cv, MinFlow, MaxFlow, Differential, ProductList.Price];

    public static IReadOnlyList<Key> FilterColumns =>
        [ProductList.Name, MinFlow, MaxFlow, Opening, Loss, CleaningHead, CleaningFlow, ProductList.Price];

    public static List<CatalogValve> ReadValves(InputTable table) => ProductList.Read(table, (row, name) =>
    {
        const double kvPerCv = 0.865;
        return new CatalogValve(name, row.Has(Cv) && !row.Has(Kv) ? kvPerCv * row.Get(Cv) : row.Get(Kv), row.Get(MaxFlow),
            row.Get(ProductList.Price))
        {
            MinFlowM3h = LeastFlowM3h(row),
            DifferentialM = row.Get(Differential),
        };
    });

    public static List<CatalogFilter> ReadFilters(InputTable table) => ProductList.Read(table, (row, name) =>
        new CatalogFilter(name, row.Get(MaxFlow), row.Get(Opening), row.Get(Loss), row.Get(ProductList.Price))
        {
            MinFlowM3h = LeastFlowM3h(row),
            CleaningHeadM = row.Find(CleaningHead) ?? 0,
            CleaningFlowM3h = row.Find(CleaningFlow) ?? 0,
        });

    private static double LeastFlowM3h(InputRow row)
    {
        if (row.Find(MinFlow) >= row.Find(MaxFlow))
            row.Fail(MinFlow, "must be less than the max flow.");
        return row.Get(MinFlow);
    }
}
