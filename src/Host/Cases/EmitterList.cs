using System.Text.RegularExpressions;
using DripOpt.Host.Input;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Hydraulics;

namespace DripOpt.Host.Cases;

/// <summary>A list of emitters and driplines. A row with a bore is a dripline.</summary>
internal static partial class EmitterList
{
    private const double NominalHeadM = 10;

    // Makers round a nominal flow, but by less than this share.
    private const double MostFlowMismatch = 0.15;

    // No compensating emitter has a greater exponent.
    private const double MostCompensating = 0.25;

    private static readonly NumberKey Flow =
        Column(EmitterSection.Flow, "needed, unless k is given", "nominal flow", "flow rate", "q") with
        {
            LooseAliases = ["emitter flow", "dripper flow", "discharge"],
            Caution = "It is the flow of one emitter: multiply a flow per length by the spacing.",
        };

    private static readonly NumberKey Pressure =
        Column(EmitterSection.Pressure, "needed with flow; 10 m with k", "nominal pressure", "head") with
        { LooseAliases = ["operating pressure", "at pressure"] };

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

    private static readonly NumberKey Bore = PipeSizes.Bore with
    {
        Description = "A dripline's bore.",
        Otherwise = "the outside diameter less two walls; else an emitter to punch into a lateral",
        MarksTable = false,
    };

    private static readonly NumberKey Price =
        ListPrices.Each with { Description = "Of one emitter, or `per 100` or `per 1000`.", Otherwise = "needed, except for a dripline" };

    private static readonly NumberKey PricePerLength = ListPrices.ByLength with
    {
        Path = "pricePerLength",
        Description = "Of a dripline with its emitters: by length, or `per roll`.",
        Otherwise = "needed for a dripline",
    };

    // An emitter's own pressures go by the names that are loose for a pipe's rating.
    private static readonly NumberKey Rating = PipeList.Rating with { LooseAliases = [], Otherwise = "not checked" };

    public static IReadOnlyList<Key> Columns =>
    [
        ProductList.Name, Flow, Pressure, K, Exponent, Variation, MinPressure, MaxPressure, BarbKd, BarbLength, Spacing, Price,
        Bore, PricePerLength, Rating, ListPrices.StockLength, PipeList.Waste, PipeSizes.Outside with { StandsInFor = Bore },
        PipeSizes.Wall with { StandsInFor = Bore, Otherwise = "needed for a dripline with no inside diameter" }, PipeSizes.Nominal,
        ListPrices.Per,
    ];

    public static List<CatalogEmitter> Read(InputTable table)
    {
        var named = ProductList.Named(table.Rows, null, row => PipeSizes.SizeIn(row, PipeSizes.Nominal) ?? row.Spelled(PipeSizes.Outside),
            row => row.Spelled(PipeSizes.Wall), row => row.Spelled(Flow), row => row.Spelled(Spacing),
            row => row.Spelled(ListPrices.StockLength));
        var rows = ProductList.Read(table, named, row => (Row: row, Product: Read(row)), Price, PricePerLength);
        PipeDoubts.FlagNominalBores([.. rows.Where(row => row.Product.Dripline is not null)
            .Select(row => (row.Row, row.Product.Dripline!))]);
        return [.. rows.Select(row => row.Product)];
    }

    private static CatalogEmitter Read(InputRow row)
    {
        bool pricedByRow = !row.Has(PricePerLength) && GivesUnitOfLength(row);
        bool hasSize = row.Has(PipeSizes.Outside) || row.Has(PipeSizes.Nominal);
        bool isDripline = row.Has(Bore) || (hasSize && (pricedByRow || row.Has(PricePerLength)));
        if (isDripline ? !pricedByRow && IsSure(Price) && row.Get(Price) > 0
            : IsSure(PricePerLength) || (row.Has(PricePerLength) && !row.Has(Price)))
            row.Fail(isDripline ? Price : PricePerLength, "a dripline has a bore, and a price per length or per roll; an emitter has "
                + $"neither, and a price each. {(isDripline ? "" : "The bore is not the nominal size.")}".TrimEnd());
        else if (!isDripline && (row.Has(ListPrices.StockLength) || DriplineWords().IsMatch(row.Product)))
            row.Flag(Price, "this is taken as the price of one emitter, to punch into a lateral. A dripline needs its bore, and a "
                + "price per length or per roll.");

        var emitter = ReadEmitter(row, isDripline);
        WarnOfSlips(row, emitter);
        var pipe = isDripline ? PipeList.Read(row, pricedByRow ? PricePerLength with { Path = Price.Path } : PricePerLength, "") : null;
        if (pipe is not null)
        {
            pipe = pipe with { RatingM = row.Find(Rating) };
            PipeList.WarnIfUnrated(row, pipe);
        }

        // The price that was passed over would be refused in the portable copy, where no header is loose.
        row.Keep(isDripline && !pricedByRow ? Price : PricePerLength, "");
        return new(row.Product, emitter) { SpacingM = isDripline ? row.Get(Spacing) : row.Find(Spacing), Dripline = pipe };

        bool IsSure(NumberKey price) => row.CellOf(price) is ({ IsEmpty: false }, { IsLoose: false });
    }

    // A column that is headed only "price" leaves its unit to each row.
    private static bool GivesUnitOfLength(InputRow row) =>
        row.CellOf(Price) is ({ IsEmpty: false } cell, { BareUnit: null or { Symbol: "" } })
        && new[] { Currency.Remove(Numeral.Find(cell.Text)?.Suffix ?? ""), row.Spelled(ListPrices.Per) }
            .FirstOrDefault(text => text?.Length > 0) is { } per
        && Price.Dimension.Find(per) is null && ListPrices.UnitOfLength(per) is not null;

    private static void WarnOfSlips(InputRow row, Emitter emitter)
    {
        if (!row.Has(Variation))
            row.Flag(Variation, $"none is given, so {Variation.Default} is taken. Uniformity depends on it: give the maker's figure.");
        else if (emitter.Variation == 0)
            row.Flag(Variation, "0 makes every emitter alike, which flatters the uniformity. Give the maker's figure.");
        if (emitter.Exponent > MostCompensating && CompensatingWords().IsMatch(row.Product))
            row.Flag(Exponent, "the name says that it compensates for pressure, but this exponent does not. Check it.");
        if (row.Has(K) && !row.Has(Flow) && Flow.Doubt(emitter.FlowLph) is { } doubt)
            row.Warn(K, doubt);
        else if (row.Has(K) && row.Has(Flow)
            && Math.Abs(row.NumberIfSound(K) * Math.Pow(emitter.HeadM, emitter.Exponent) / emitter.FlowLph - 1 ?? 0) > MostFlowMismatch)
            row.Flag(K, "the flow is used, since k does not give it with q in L/h and H in m. Check the flow and its pressure.");
        foreach (var (key, message) in Model.Cases.SlipRules.Doubts(emitter))
            row.Warn(Columns.First(column => column.Path == KeyTable.Leaf(key)), message.Sentence);
        if (emitter.HeadM < emitter.MinHeadM || emitter.HeadM > emitter.MaxHeadM)
            row.Flag(Pressure, "this is outside the emitter's own working range. Check all three, and their units.");
    }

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
            Price = isDripline ? 0 : ListPrices.OfOne(row, Price),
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

    [GeneratedRegex(@"drip ?(?:line|tape|tube|tubing)|\btape\b", RegexOptions.IgnoreCase)]
    private static partial Regex DriplineWords();

    [GeneratedRegex(@"(?<!non[- ]?|non[- ]pressure[- ])(?:\bPC\b|\bcompensat)", RegexOptions.IgnoreCase)]
    private static partial Regex CompensatingWords();
}
