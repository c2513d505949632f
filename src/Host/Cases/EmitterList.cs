using DripOpt.Host.Input;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Hydraulics;

namespace DripOpt.Host.Cases;

/// <summary>A list of emitters and driplines. A row with a bore is a dripline.</summary>
internal static class EmitterList
{
    private const double NominalHeadM = 10;

    private static readonly NumberKey Flow =
        Column(EmitterSection.Flow, "needed, unless k is given", "nominal flow", "flow rate", "q");

    private static readonly NumberKey Pressure =
        Column(EmitterSection.Pressure, "needed with flow; 10 m with k", "nominal pressure", "head");

    private static readonly NumberKey K =
        new("k", "k", "In place of flow: k in q = k·H^x, with q in L/h and H in m.", Dimension.Number, 0.001, 20_000)
        { Otherwise = "from flow and pressure" };

    private static readonly NumberKey Exponent = Column(EmitterSection.Exponent, null, "x", "flow exponent") with { Default = null };

    private static readonly NumberKey Variation = Column(EmitterSection.Variation, null, "cv");

    private static readonly NumberKey MinPressure = Column(EmitterSection.MinPressure, "half of the pressure", "minimum pressure");

    private static readonly NumberKey MaxPressure = Column(EmitterSection.MaxPressure, "twice the pressure", "maximum pressure");

    private static readonly NumberKey BarbKd = Column(EmitterSection.BarbKd, EmitterSection.BarbKd.Otherwise, "kd") with
    {
        Description = "kd: the loss at each emitter, in velocity heads of the lateral.",
    };

    private static readonly NumberKey BarbLength = Column(EmitterSection.BarbLength, EmitterSection.BarbLength.Otherwise) with
    {
        Description = "The same loss as a length of lateral, in place of kd.",
    };

    private static readonly NumberKey Spacing = Column(CropSection.EmitterSpacing, "the crop's; needed for a dripline", "spacing");

    private static readonly NumberKey Bore =
        PipeList.Bore with { Description = "A dripline's bore.", Otherwise = "an emitter to punch into a lateral" };

    private static readonly NumberKey Price =
        ProductList.Price with { Description = "Of one emitter.", Otherwise = "needed, except for a dripline" };

    private static readonly NumberKey PricePerLength = PipeList.PricePerLength with
    {
        Path = "pricePerLength",
        Description = "Of a dripline, with its emitters.",
        Otherwise = "needed for a dripline",
    };

    public static IReadOnlyList<Key> Columns =>
    [
        ProductList.Name, Flow, Pressure, K, Exponent, Variation, MinPressure, MaxPressure, BarbKd, BarbLength, Spacing, Price,
        Bore, PricePerLength, PipeList.Rating, PipeList.StockLength, PipeList.Waste,
    ];

    public static List<CatalogEmitter> Read(InputTable table) => ProductList.Read(table, (row, name) =>
    {
        bool isDripline = row.Has(Bore);
        if (isDripline ? row.Find(Price) > 0 : row.Has(PricePerLength))
            row.Fail(isDripline ? Price : PricePerLength,
                "a dripline has an inside diameter and a price per length; an emitter has neither, and a price each.");
        return new CatalogEmitter(name, ReadEmitter(row, isDripline))
        {
            SpacingM = isDripline ? row.Get(Spacing) : row.Find(Spacing),
            Dripline = isDripline ? PipeList.ReadPipe(row, name, PricePerLength) : null,
        };
    });

    private static Emitter ReadEmitter(InputRow row, bool isDripline)
    {
        bool byK = row.Has(K) && !row.Has(Flow);
        double headM = byK ? row.Find(Pressure) ?? NominalHeadM : row.Get(Pressure);
        var emitter = new Emitter
        {
            FlowLph = byK ? row.Get(K) : row.Get(Flow),
            HeadM = byK ? 1 : headM,
            Exponent = row.Get(Exponent),
            Variation = row.Get(Variation),
            MinHeadM = row.Find(MinPressure) ?? headM / 2,
            MaxHeadM = row.Find(MaxPressure) ?? headM * 2,
            Price = isDripline ? 0 : row.Get(Price),
            BarbKd = row.Find(BarbKd),
            BarbLengthM = row.Find(BarbLength),
        };

        // k is the flow at a head of 1 m.
        if (byK)
            emitter = emitter with { FlowLph = emitter.Compensates ? emitter.FlowLph : emitter.FlowLphAt(headM), HeadM = headM };
        foreach (var (key, message) in Model.Cases.FieldRules.Contradictions(emitter))
            row.Fail(Columns.First(column => column.Path == KeyTable.Leaf(key)), message.ToString());
        return emitter;
    }

    private static NumberKey Column(NumberKey key, string? otherwise, params string[] aliases) =>
        key with { Path = KeyTable.Leaf(key.Path), Otherwise = otherwise, Aliases = aliases };
}
