using DripOpt.Host.Input;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Cases;

/// <summary>A list of pipes.</summary>
internal static class PipeList
{
    // A class in bar and its figure in metres or psi are rounded differently, but by less than this.
    private const double MostRatingMismatch = 0.12;

    public static readonly NumberKey Rating =
        new("pressureRating", "Pressure rating", "The greatest working pressure. PN is in bar.", Dimension.Head, 1, 5000)
        {
            Aliases = ["rating", "pn", "working pressure", "pressure class"],
            LooseAliases =
                ["max pressure", "maximum pressure", "max working pressure", "max wp", "nominal pressure", "pressure", "psi", "bar"],
            Words = [("pn", "bar"), ("psi", "psi"), ("bar", "bar"), ("class", null), ("cl", null)],
            Caution = "A schedule or an SDR is not a pressure.",
            Otherwise = "from its name or group; else not checked",
            Usual = (4, 350),
        };

    public static readonly NumberKey Waste = new("waste", "Waste", "To buy on top of the laid length.", Dimension.Share, 0, 1)
    { Aliases = ["waste allowance", "wastage"], Default = "0 %", Usual = (0, 0.25) };

    private static readonly TextKey Name = ProductList.Name with { Otherwise = "its material and size", MarksTable = true };

    private static readonly TextKey Material = new("material", "Material", "PVC or PE, for its strength in warm water, and for surge.")
    { Otherwise = "the weaker of the two, as for any other material", IsDescriptive = true };

    private static readonly TextKey Group = new("group", "Group", "Its range or class, such as PVC PN10.")
    {
        Aliases = ["class", "series", "category"],
        Preferred = ["group", "class", "series"],
        Otherwise = "the heading that it stands under",
        IsDescriptive = true,
        IsClassLabel = SizeWords.IsClass,
    };

    public static IReadOnlyList<Key> Columns =>
    [
        Name, PipeUses.Column, PipeSizes.Bore, Rating, ListPrices.ByLength, ListPrices.StockLength, Waste, Material,
        .. PipeSizes.Columns.Skip(1), ListPrices.Per, Group,
    ];

    public static List<CatalogPipe> Read(InputTable table)
    {
        var rows = ReadPipes(table);
        if (!table.Has(Rating) && rows.TrueForAll(row => row.Pipe.RatingM is null))
            table.Warn(null, "", $"has no column \"{TableReader.Sample(Rating)}\", so no pipe is checked against bursting.");
        else
            rows.ForEach(row => WarnIfUnrated(row.Row, row.Pipe));

        if (table.Has(PipeUses.Column))
            return [.. rows.Select(row => new CatalogPipe(row.Pipe, PipeUses.Read(row.Row)))];
        table.Warn(null, "", PipeUses.Rule);
        return [.. rows.Zip(PipeUses.Infer([.. rows.Select(row => (row.Pipe, WordsOf(row.Row)))]),
            (row, uses) => new CatalogPipe(row.Pipe, uses))];
    }

    /// <summary>A pipe or a dripline, without its rating.</summary>
    /// <param name="words">All that the row says in words.</param>
    public static Pipe Read(InputRow row, NumberKey price, string words)
    {
        var (perM, stockM) = ListPrices.OfLength(row, price);
        return PipeSizes.Read(row, words) with
        {
            Product = row.Product,
            PricePerM = perM,
            StockLengthM = stockM,
            Waste = row.Get(Waste),
            Material = SizeWords.Material(row.Spelled(Material)),
        };
    }

    public static void WarnIfUnrated(InputRow row, Pipe pipe)
    {
        if (pipe.RatingM is null)
            row.Flag(Rating, "no rating is given, so bursting is not checked, and the design may lay it at any pressure.");
    }

    private static List<(InputRow Row, Pipe Pipe)> ReadPipes(InputTable table)
    {
        var named = ProductList.Named(table.Rows, NameOf, SizeOf, row => row.Spelled(Material), row => row.Spelled(Rating), GroupOf,
            row => row.Spelled(PipeSizes.Sdr) is { } sdr ? $"SDR {sdr}" : null, row => row.Spelled(PipeSizes.Wall),
            row => row.Spelled(ListPrices.StockLength));
        var pipes = ProductList.Read(table, named, row => (row, Rate(row, Read(row, ListPrices.ByLength, WordsOf(row)))),
            ListPrices.ByLength);
        PipeDoubts.Flag(pipes);
        return pipes;
    }

    private static string NameOf(InputRow row) => row.Has(Name) ? row.Get(Name)
        : $"{row.Spelled(Material) ?? "Pipe"} {SizeOf(row) ?? $"{row.Spelled(PipeSizes.Bore)} bore"}";

    private static string? SizeOf(InputRow row) => PipeSizes.SizeIn(row, PipeSizes.Nominal) ?? row.Spelled(PipeSizes.Outside);

    private static string? GroupOf(InputRow row)
    {
        // A long heading is a note, and says nothing of the rows below it.
        string? heading = row.Heading is { Length: <= InputLimits.TextLength / 2 } text
            && (SizeWords.IsClass(text) || SizeWords.Material(text) is not null) ? TextKey.OneLine(text) : null;
        string? own = row.Spelled(Group), group = own is null || own.Length >= InputLimits.TextLength / 2 ? own ?? heading
            : $"{heading} {own}".Trim();
        if (group is not null)
            row.Keep(Group, group);
        return group;
    }

    private static string WordsOf(InputRow row) => $"{row.Spelled(Name)} {GroupOf(row)}";

    // A class in the name says more than one in a heading, which may have ended unseen.
    private static Pipe Rate(InputRow row, Pipe pipe)
    {
        double? ratingM = row.Find(Rating), namedM = SizeWords.RatingM(row.Spelled(Name) ?? "");
        if (Math.Abs(ratingM / namedM - 1 ?? 0) > MostRatingMismatch)
            row.Flag(Rating, "this is used, but the name states another class. Check both, and the unit.");
        if (ratingM is not null || (namedM ?? SizeWords.RatingM(GroupOf(row) ?? "")) is not { } statedM || statedM < Rating.Min)
            return pipe with { RatingM = ratingM };
        row.Flag(Rating, $"no rating is given, so it is taken from the class in the {(namedM is null ? "group or heading" : "name")}.");
        return pipe with { RatingM = statedM };
    }
}
