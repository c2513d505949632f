using DripOpt.Host.Input;
using DripOpt.Model.Catalogs;

namespace DripOpt.Host.Cases;

/// <summary>The lists of valves and of filters.</summary>
internal static class EquipmentLists
{
    private const double KvPerCv = 0.865;

    // Micrometres times mesh, by which drip filters are sold: 120 mesh is 130 µm.
    private const double MeshUm = 15_600;

    // At its greatest flow, an open valve loses between these.
    private const double LeastValveLossM = 0.1, MostValveLossM = 25;

    private static readonly NumberKey MinFlow = new("minFlow", "Least flow", "The least that it is made for.", Dimension.Flow, 0, 1e5)
    { Aliases = ["minimum flow", "least flow"], Default = "0 m3/h" };

    private static readonly NumberKey MaxFlow = new("maxFlow", "Greatest flow", "The most that it is made for.", Dimension.Flow,
        0.001, 1e5)
    { Aliases = ["maximum flow", "greatest flow"], LooseAliases = ["max flow rate", "capacity"], Usual = (0.2, 5000) };

    private static readonly NumberKey Kv = new("kv", "Kv", "The m3/h at which it loses 1 bar, fully open.", Dimension.Number, 0.01, 1e5)
    { Otherwise = "needed, unless Cv is given" };

    private static readonly NumberKey Cv = new("cv", "Cv", "In place of Kv: the US gpm at which it loses 1 psi.",
        Dimension.Number, 0.01, 1e5)
    { Otherwise = "from Kv" };

    private static readonly NumberKey Differential = new("differential", "Differential", "The least drop at which it regulates.",
        Dimension.Head, 0, 100)
    { Aliases = ["min differential"], Default = "0.35 bar", Usual = (1, 20) };

    private static readonly NumberKey Opening = new("micron", "Micron", "The size of what it stops, in µm: 120 mesh is 130.",
        Dimension.Number with { Units = [.. Dimension.Number.Units, new("µm", 1)] }, 1, 5000)
    {
        Aliases = ["microns", "filtration", "opening"],
        Otherwise = "needed, unless the mesh is given",
        MarksTable = true,
        Usual = (20, 1000),
        Caution = "A mesh number is not in microns: head its column \"mesh\".",
    };

    private static readonly NumberKey Mesh = new("mesh", "Mesh", "In place of microns, which are taken as 15,600 over the mesh.",
        Dimension.Number with { Units = [.. Dimension.Number.Units, new("mesh", 1)] }, 10, 1000)
    { LooseAliases = ["mesh size", "filtration mesh"], Otherwise = "the microns are given", IsDescriptive = true };

    private static readonly NumberKey Loss = new("loss", "Loss", "When it is due for cleaning.", Dimension.Head, 0, 100)
    {
        Aliases = ["head loss", "pressure loss"],
        Usual = (1, 15),
        IfZero = "so no head is allowed for the filter. Give its loss when it is due for cleaning.",
    };

    private static readonly NumberKey CleaningHead = new("cleaningPressure", "Cleaning pressure",
        "What it needs to clean itself.", Dimension.Head, 0, 200)
    { Aliases = ["backflush pressure", "backwash pressure"], Otherwise = "it is cleaned by hand", Usual = (7, 60) };

    private static readonly NumberKey CleaningFlow = new("cleaningFlow", "Cleaning flow", "What it draws to clean itself.",
        Dimension.Flow, 0, 1e5)
    { Aliases = ["backflush flow", "backwash flow"], Otherwise = "it is cleaned by hand" };

    public static IReadOnlyList<Key> ValveColumns => [ProductList.Name, Kv, Cv, MinFlow, MaxFlow, Differential, ListPrices.Each];

    public static IReadOnlyList<Key> FilterColumns =>
        [ProductList.Name, MinFlow, MaxFlow, Opening, Mesh, Loss, CleaningHead, CleaningFlow, ListPrices.Each];

    public static List<CatalogValve> ReadValves(InputTable table) => Read(table, row =>
    {
        var rated = row.Has(Cv) && !row.Has(Kv) ? Cv : Kv;
        var valve = new CatalogValve(row.Product, (rated == Cv ? KvPerCv : 1) * row.Get(rated), row.Get(MaxFlow),
            ListPrices.OfOne(row, ListPrices.Each))
        {
            MinFlowM3h = LeastFlowM3h(row),
            DifferentialM = row.Get(Differential),
        };
        if (valve.LossM(valve.MaxFlowM3h, regulates: false) is < LeastValveLossM or > MostValveLossM)
            row.Flag(rated, "this gives an unlikely loss at the greatest flow. Kv is in m3/h at 1 bar, and Cv in US gpm at 1 psi.");
        else if (rated == Kv && Math.Abs(KvPerCv * row.NumberIfSound(Cv) / valve.KvM3h - 1 ?? 0) > 0.1)
            row.Flag(Kv, "this is used, but it should be 0.865 times the Cv. Check that the two are not swapped.");
        return valve;
    });

    public static List<CatalogFilter> ReadFilters(InputTable table) => Read(table, row =>
        new CatalogFilter(row.Product, row.Get(MaxFlow), OpeningUm(row), row.Get(Loss), ListPrices.OfOne(row, ListPrices.Each))
        {
            MinFlowM3h = LeastFlowM3h(row),
            CleaningHeadM = row.Find(CleaningHead) ?? 0,
            CleaningFlowM3h = row.Find(CleaningFlow) ?? 0,
        });

    private static List<T> Read<T>(InputTable table, Func<InputRow, T> product) => ProductList.Read(table,
        ProductList.Named(table.Rows, null, row => row.Spelled(MaxFlow)), product, ListPrices.Each);

    private static double OpeningUm(InputRow row)
    {
        if (row.Has(Mesh) && !row.Has(Opening))
            return MeshUm / row.Get(Mesh);
        double openingUm = row.Get(Opening);
        if (row.Product.Replace(" ", "").Contains($"{openingUm}mesh", StringComparison.OrdinalIgnoreCase))
            row.Flag(Opening, "this is the mesh number in its name, but is read as microns. 80 mesh is about 200 µm, and 120 is 130.");
        return openingUm;
    }

    private static double LeastFlowM3h(InputRow row)
    {
        if (row.Find(MinFlow) >= row.Find(MaxFlow))
            row.Fail(MinFlow, "must be less than the max flow.");
        return row.Get(MinFlow);
    }
}
