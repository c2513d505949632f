using DripOpt.Host.Cases;
using DripOpt.Host.Input;
using DripOpt.Model.Laterals;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Laterals;

/// <summary>What <c>lateral diameter</c> reads: <c>sizes</c>, <c>operation</c> and <c>economics</c>.</summary>
internal static class CostSection
{
    public const int MostSizes = 200;

    private const string ForDiameter = "needed for `diameter`";

    private static readonly TextKey Name = ProductList.Name with { Otherwise = "its bore" };
    private static readonly TextKey Use = PipeUses.Column with { Otherwise = "a lateral", MarksTable = false };

    private static readonly FileKey Sizes = new("sizes", "Sizes",
        "The pipes to compare, each with its bore and price. A farm's price list serves: its laterals are taken.")
    {
        Otherwise = ForDiameter,
        Columns =
            [Name, Use, ListPrices.ByLength, .. PipeSizes.Columns, ListPrices.StockLength with { IsDescriptive = true }, ListPrices.Per],
    };

    private static readonly NumberKey Hours = new("operation.hoursPerYear", "Hours a year",
        "That the lateral runs.", new("time", [new("h", 1), new("h/year", 1)]), 0, 8784)
    { Otherwise = ForDiameter, Example = "800 h", Usual = (30, 8784), IfZero = EconomicsSection.EnergyIsFree };

    private static readonly NumberKey PumpEfficiency =
        OperationSection.PumpEfficiency with { Description = "With an electric pump's motor." };

    private static readonly ChoiceKey<ChargedHead> Charged = new("economics.chargedHead", "Head charged for",
        "All of the inlet head, or only what friction takes.")
    { Default = "inlet", IsAdvanced = true };

    private static readonly NumberKey EmitterYears = new("economics.emitterYears", "Emitters' life",
        "The pipe lasts `economics.years`.", Dimension.Years, 1, 100)
    { Otherwise = "as long as the pipe", Example = "8", IsAdvanced = true };

    private static readonly NumberKey PipeMaintenance = new("economics.pipeMaintenance", "Upkeep of pipe",
        "A year, as a share of its price.", Dimension.Share, 0, 1)
    { Default = "0 %", Usual = (0, 0.25), IsAdvanced = true };

    private static readonly NumberKey EmitterMaintenance = PipeMaintenance with
    {
        Path = "economics.emitterMaintenance",
        Label = "Upkeep of emitters",
    };

    public static IReadOnlyList<Key> Keys =>
    [
        Sizes, Hours, PumpEfficiency,
        .. EconomicsSection.Keys.Select(key => key.IsRequired ? key with { Otherwise = ForDiameter } : key),
        Charged, EmitterYears, PipeMaintenance, EmitterMaintenance,
    ];

    public static LateralCosts ReadCosts(KeyReader read) => new()
    {
        Economics = EconomicsSection.Read(read),
        HoursPerYear = read.Get(Hours),
        PumpEfficiency = read.Get(PumpEfficiency),
        ChargedHead = read.Get(Charged),
        EmitterYears = (int?)read.Find(EmitterYears),
        PipeMaintenance = read.Get(PipeMaintenance),
        EmitterMaintenance = read.Get(EmitterMaintenance),
    };

    public static IReadOnlyList<LateralSize> ReadSizes(KeyReader read)
    {
        if (!read.Has(Sizes))
            read.Missing(Sizes, "Name a price list, or give rows such as {bore: 13.6 mm, price: 0.2 per m}.");
        var sizes = read.Table(Sizes, ReadSizes);
        if (sizes is { Count: 0 or > MostSizes })
            read.Fail(Sizes, $"has {sizes.Count:N0} pipes for use as laterals. Give from 1 to {MostSizes}.");
        return sizes ?? [];
    }

    private static List<LateralSize> ReadSizes(InputTable table)
    {
        var pipes = new List<(InputRow Row, Pipe Pipe)>();
        foreach (var row in table.Rows.Where(row => !row.Has(Use) || PipeUses.Read(row).Contains(PipeKind.Lateral)))
        {
            row.Product = row.Find(Name) ?? row.Spelled(PipeSizes.Bore) ?? row.Spelled(PipeSizes.Outside) ?? "";
            if (!ListPrices.IsOnRequest(row, ListPrices.ByLength))
                pipes.Add((row, PipeSizes.Read(row, row.Product) with { PricePerM = ListPrices.OfLength(row, ListPrices.ByLength).PerM }));
        }
        PipeDoubts.FlagNominalBores([.. pipes.Where(pair => pair.Row.Has(Name))]);
        return [.. pipes.Select(pair => new LateralSize(pair.Pipe.DiameterMm, pair.Pipe.PricePerM, pair.Row.Find(Name)))];
    }
}
