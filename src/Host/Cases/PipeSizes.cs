using DripOpt.Host.Input;
using DripOpt.Host.Output;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Cases;

/// <summary>A listed pipe's bore: as given, or from its outside diameter with its wall or its SDR.</summary>
internal static class PipeSizes
{
    // Makers quote least walls and mean bores, which differ by less than this share of the bore.
    private const double MostMismatch = 0.05;

    // Up to this size, the standards' least wall may be thicker than the SDR gives.
    private const double WidestWithLeastWallMm = 32;

    // Even thin tape has an outside diameter of less than this many walls.
    private const double MostWalls = 250;

    private const string Ways = "Give each pipe's \"inside diameter (mm)\", or its \"outside diameter (mm)\" with its \"wall (mm)\" or "
        + "\"SDR\". A nominal size or an outside diameter is not the bore, so do not just rename its column.";

    private static readonly Dimension Thickness =
        Dimension.Bore with { Units = [.. Dimension.Bore.Units, new("mil", UnitSizes.MmPerInch / 1000)] };

    public static readonly NumberKey Bore =
        new("insideDiameter", "Inside diameter", "The bore, not the nominal size.", Dimension.Bore, 1, 3000)
        {
            Aliases = ["bore", "inner diameter", "internal diameter", "inside dia", "id"],
            LooseAliases = ["int dia", "inner dia", "avg id", "average id", "mean bore", "mean id", "inside", "ø int"],
            Usual = (4, 1500),
            Otherwise = "the outside diameter less two walls",
            MarksTable = true,
            Caution = "It is the bore, and never the nominal size or the outside diameter.",
        };

    public static readonly NumberKey Outside = new("outsideDiameter", "Outside diameter", "For its bore, its fittings and surge.",
        Dimension.Bore, 1, 3500)
    {
        Aliases = ["od", "outer diameter", "external diameter"],
        LooseAliases =
            ["outside dia", "outer dia", "ext dia", "nominal od", "nominal outside diameter", "avg od", "average od", "outside", "ø ext"],
        Words = [("ø", null), ("od", null)],
        Otherwise = "unknown",
        IsDescriptive = true,
        StandsInFor = Bore,
    };

    public static readonly NumberKey Wall = new("wall", "Wall", "Its thickness, for its bore and surge. It may be in mil.",
        Thickness, 0.01, 300)
    {
        Aliases = ["wall thickness"],
        LooseAliases = ["min wall", "minimum wall", "min wall thickness", "minimum wall thickness", "thickness", "wt", "e"],
        Otherwise = "from the SDR, the two diameters or the rating",
        IsDescriptive = true,
        StandsInFor = Bore,
    };

    public static readonly NumberKey Sdr = new("sdr", "SDR", "Outside diameter over wall, in place of the wall.", Dimension.Number, 4, 100)
    {
        Aliases = ["dr", "dimension ratio"],
        Words = [("sdr", null), ("dr", null)],
        Otherwise = "from its name or group, if it has no bore or wall",
        IsDescriptive = true,
    };

    public static readonly TextKey Nominal = new("nominalSize", "Nominal size", "As its fittings are sold, such as 4 in.")
    {
        LooseAliases = ["size", "pipe size", "dn", "nominal diameter", "diameter", "dia", "ø", "od x wall", "size mm", "diameter mm"],
        Otherwise = "its outside diameter, or else its name",
        IsDescriptive = true,
    };

    public static IReadOnlyList<Key> Columns => [Bore, Outside, Wall, Sdr, Nominal];

    /// <summary>A cell of sizes, with the unit of its header if it has none of its own.</summary>
    public static string? SizeIn(InputRow row, TextKey column)
    {
        if (row.Spelled(column) is not { } size)
            return null;
        var header = row.CellOf(column).Header!;
        string unit = Dimension.Bore.Find(header.Rest)?.Symbol ?? (header.Name is "dn" or "size mm" or "diameter mm" ? "mm" : "");
        size = size is [.., >= '0' and <= '9'] ? $"{size} {unit}".TrimEnd() : size;
        row.Keep(column, size);
        return size;
    }

    /// <param name="words">All that the row says in words, where an SDR may stand.</param>
    public static Pipe Read(InputRow row, string words)
    {
        string? nominal = SizeIn(row, Nominal);

        // With no unit, "ID" may well be a product's number.
        bool isNumbered = row.CellOf(Bore).Header is { Name: "id", Unit: null } id && row.NumberUnder(id) is null && row.Has(Outside);
        if (!row.Has(Bore) || isNumbered)
            return FromOutside(row, nominal, words);

        var pipe = new Pipe(row.Get(Bore)) { WallMm = row.NumberIfSound(Wall), NominalSize = nominal };
        double? outsideMm = row.NumberIfSound(Outside);
        if (outsideMm <= pipe.DiameterMm)
            row.Flag(Outside, "this is no more than the inside diameter, and is not read. Check that the two are not swapped.");
        else if (Math.Abs((outsideMm - 2 * pipe.WallMm) / pipe.DiameterMm - 1 ?? 0) > MostMismatch)
            row.Flag(Bore, "this is used, but it is not the outside diameter less two walls. Check all three.");
        return pipe with { OutsideMm = outsideMm > pipe.DiameterMm ? outsideMm : null };
    }

    private static Pipe FromOutside(InputRow row, string? nominal, string words)
    {
        // "63 x 3.8 mm" gives both.
        var (sizeMm, wallInSizeMm) = MetricSize(nominal);
        double? outsideMm = row.Has(Outside) ? row.Get(Outside) : sizeMm;
        double? wallMm = row.Has(Wall) ? row.Get(Wall) : wallInSizeMm ?? outsideMm / (row.Has(Sdr) ? row.Get(Sdr) : SizeWords.Sdr(words));
        if (outsideMm - 2 * wallMm is not { } boreMm)
        {
            if (row.Has(Bore))
                return new(row.Get(Bore));
            string lacks = outsideMm is null ? "there is no bore or outside diameter" : "there is an outside diameter, but no wall or SDR";
            if (row.Block.HeadersOf(Bore).Any() || (row.Block.HeadersOf(Wall).Any() && outsideMm is not null))
                row.Fail(row.Block.HeadersOf(Bore).Any() ? Bore : Wall, $"is empty. {Ways}");
            else
                row.FailTable(Bore, $"this column is missing, and {lacks}. {Ways}");
            return new(double.NaN);
        }
        row.Keep(Bore, "");
        if (!row.Has(Outside))
            row.Flag(Nominal, "this size is taken for the outside diameter, as it is on metric plastic pipe.");
        if (outsideMm / wallMm < Sdr.Min || boreMm < Bore.Min || boreMm > Bore.Max)
            row.Fail(row.Has(Wall) ? Wall : Outside, "does not leave a bore that any pipe has. Check both figures, and their units.");
        else if (outsideMm / wallMm > MostWalls)
            row.Flag(Wall, "this is very thin for the outside diameter. Check its unit, since the bore is worked out from it.");
        else if (outsideMm > WidestWithLeastWallMm && row.Has(Wall)
            && Math.Abs((outsideMm - 2 * outsideMm / row.NumberIfSound(Sdr)) / boreMm - 1 ?? 0) > MostMismatch)
            row.Flag(Wall, "the bore is worked out from this, but the SDR gives another. Check both.");
        return new(Math.Round(boreMm, 6)) { OutsideMm = outsideMm, WallMm = wallMm, NominalSize = row.Has(Outside) ? nominal : null };
    }

    // Only metric plastic pipe is named by its outside diameter. A 2 in pipe is 60.3 mm outside, and so is Australia's DN 50.
    private static (double? OutsideMm, double? WallMm) MetricSize(string? size)
    {
        string[] parts = size?.EndsWith("mm", StringComparison.OrdinalIgnoreCase) == true ? size[..^2].Split('x', 'X', '×') : [];
        double?[] figures = [.. parts.Select(part => Numeral.Find(part) is { Suffix: "" or "mm", IsNegative: false } numeral
            && numeral.Read(DecimalMark.Typed, out double figure) is null ? figure : (double?)null)];
        return figures switch
        {
            [{ } outsideMm] when SizeWords.IsMetricOutside(outsideMm) => (outsideMm, null),
            [{ } outsideMm, > 0 and var wallMm] when SizeWords.IsMetricOutside(outsideMm) => (outsideMm, wallMm),
            _ => default,
        };
    }
}
