using System.Globalization;
using System.Text.RegularExpressions;
using DripOpt.Host.Input;

namespace DripOpt.Host.Cases;

/// <summary>Prices as suppliers quote them: by the metre, the roll, the stick or the hundred, or only on request.</summary>
internal static partial class ListPrices
{
    public const string FreeWarning =
        "a price of 0 is taken as free, which the design will favour. If it is not known, write \"on request\".";

    // A roll's price and its metres' differ by a cutting charge, but not by this factor.
    private const double MostApart = 1.5;

    // Ends the symbol of a unit that is one roll or stick of a stated length.
    private const string Whole = " length";

    private static readonly Unit PerRoll = new("per roll", 1) { IsBulk = true }, PerStick = new("per stick", 1) { IsBulk = true };

    private static readonly string[] Names = ["unit price", "cost", "unit cost"];

    private static readonly string[] LooseNames = ["list price", "net price", "nett price", "trade price", "your price", "rate"];

    public static readonly NumberKey Each = new("price", "Price", "Of one, or `per 100` or `per 1000`.",
        Dimension.Money with { OtherUnit = PackUnit }, 0, NumberKey.MostMoney)
    { Aliases = Names, LooseAliases = LooseNames };

    public static readonly NumberKey ByLength = new("price", "Price", "Of the pipe alone: by length, `per roll` or `per stick`.",
        Dimension.PricePerLength with { OtherUnit = StockUnit }, 0, NumberKey.MostMoney)
    {
        Aliases = Names,
        LooseAliases = [.. LooseNames, "roll price", "coil price", "stick price"],
        Words = [("roll price", PerRoll.Symbol), ("coil price", PerRoll.Symbol), ("stick price", PerStick.Symbol)],
        Caution = "The price of a whole roll or stick is \"per roll\" or \"per stick\", beside its stock length.",
    };

    public static readonly NumberKey StockLength = new("stockLength", "Stock length",
        "The roll or stick that it is sold in; whole ones are bought.", Dimension.Length, 0.1, 20_000)
    {
        Aliases = ["roll length", "stick length", "coil length", "roll", "stick", "length"],
        LooseAliases =
        [
            "pipe length", "standard length", "pack length", "coil", "roll size", "coil size", "roll/stick length", "length per roll",
            "length per stick", "qty per unit", "metres per roll", "feet per roll",
        ],
        Words = [("metres per roll", "m"), ("feet per roll", "ft")],
        MayBeSplit = true,
        Otherwise = "sold by the metre",
        Usual = (1, 6000),
    };

    public static readonly TextKey Per = new("unit", "Unit", "What the row's price is for, where its header does not say.")
    {
        Aliases = ["per", "uom", "price unit", "priced per", "unit of measure"],
        LooseAliases = ["um"],
        Otherwise = "as the header says",
        IsDescriptive = true,
    };

    /// <summary>Whether a row says in words that it has no price. Such a product is left out, with a warning.</summary>
    public static bool IsOnRequest(InputRow row, NumberKey column)
    {
        var cell = row.CellOf(column).Cell;
        bool asks = cell.Text.Length <= InputLimits.TextLength && OnRequest().IsMatch(Wording.Squash(cell.Text));
        if (!asks && !(column.IsRequired && cell.IsEmpty && row.Block.HeadersOf(column).Any(header => !row.Source[header.Index].IsEmpty)))
            return false;
        row.Keep(column, "on request");
        row.Flag(column, "left out of the design, for want of a price.");
        return true;
    }

    public static double OfOne(InputRow row, NumberKey column)
    {
        if (!row.Has(column))
            return row.Get(column);
        string? per = row.CellOf(column).Header!.BareUnit is null or { Symbol: "" } ? row.Spelled(Per) : null;
        var (price, unit) = row.Measure(column, per is null ? null : PackUnit(per));
        if (per is not null && unit is { IsBulk: false } && Pack().IsMatch(per))
            row.Flag(Per, "the price is taken as that of one. If it is for a pack, write so, as in \"per 100\".");
        return Doubted(row, column, price);
    }

    /// <summary>The price of a metre, and the length that is sold whole.</summary>
    public static (double PerM, double? StockM) OfLength(InputRow row, NumberKey column)
    {
        double? stockM = row.Find(StockLength);
        if (!row.Has(column))
            return (row.Get(column), stockM);

        Unit? rowUnit = null;
        if (row.CellOf(column).Header!.BareUnit is null or { Symbol: "" } && row.Spelled(Per) is { } per)
        {
            rowUnit = UnitOfLength(per);
            if (rowUnit is null && Numeral.Find(row.CellOf(column).Cell.Text) is { } typed && Currency.Remove(typed.Suffix).Length == 0)
            {
                row.Fail(Per, $"{Wording.Quote(per)} does not say what the price is for. Give m, ft, 100 ft, roll or stick.");
                return (double.NaN, stockM);
            }
        }
        var (price, unit) = row.Measure(column, rowUnit);
        if (unit == PerRoll || unit == PerStick)
        {
            if (row.Block.HeadersOf(StockLength).Select(row.NumberUnder).OfType<double>().Distinct().Count() > 1)
                row.Fail(StockLength, "is one of two lengths in this row. Keep the one that the price is for.");
            stockM ??= StockInName(row);
            if (stockM is null && row.Block.HeadersOf(StockLength).Any())
                row.Fail(StockLength, $"is needed, since the price is {unit.Symbol}. {StockLength.Cure}");
            else if (stockM is null)
                row.FailTable(column, $"is {unit.Symbol}, but the list does not say how long that is. "
                    + $"Give it in a column \"{TableReader.Sample(StockLength)}\".");
            price /= stockM ?? double.NaN;
        }
        else if (unit?.Symbol.EndsWith(Whole, StringComparison.Ordinal) == true)
        {
            stockM ??= Math.Round(1 / unit.Size, 9);
        }
        if (rowUnit is null && row.Spelled(Per) is { } other && unit is not null && UnitOfLength(other)?.IsBulk == !unit.IsBulk)
            row.Flag(Per, $"this is not read, and the price is taken to be {unit.Symbol}, as it is marked. Check which is right.");
        WarnIfWholeDiffers(row, column, price, stockM);
        return (Doubted(row, column, price), stockM);
    }

    /// <summary>The unit of a price that a word such as "roll" or "100 ft" stands for; null if there is none.</summary>
    public static Unit? UnitOfLength(string word) => ByLength.Dimension.Find($"per {word}") ?? ByLength.Dimension.Find(word);

    public static void WarnOfDiscount(InputTable table)
    {
        foreach (string header in table.Unread.Where(header => Discount().IsMatch(header)).Take(1))
            table.Warn(null, Wording.Shorten(header), "is not read, so no discount is taken off. Give the prices that you pay.");
    }

    private static double Doubted(InputRow row, NumberKey column, double price)
    {
        if (price == 0)
            row.Flag(column, FreeWarning);
        return price;
    }

    private static void WarnIfWholeDiffers(InputRow row, NumberKey column, double perM, double? stockM)
    {
        foreach (var header in row.Block.HeadersOf(column).Where(header => header.BareUnit == PerRoll || header.BareUnit == PerStick))
        {
            if (row.NumberUnder(header) / stockM is > 0 and var wholePerM && Math.Abs(Math.Log(wholePerM / perM)) > Math.Log(MostApart))
                row.Flag(column, $"this price is used, but it is far from what {Wording.Quote(header.Text)} comes to. Check both.");
        }
    }

    // "LDPE 16 mm x 100 m".
    private static double? StockInName(InputRow row)
    {
        if (LengthInWords().Matches(row.Product) is not [var only] || StockLength.Parse(only.Value, out double stockM) is not null)
            return null;
        row.Flag(StockLength, "the length of the roll or stick is taken from the name.");
        return stockM;
    }

    private static Unit? PackUnit(string text) => PerPack().Match(Currency.Remove(text)) is { Success: true } match
        && double.Parse(match.Groups["count"].Value.Replace(",", ""), CultureInfo.InvariantCulture) is > 1 and var count
        ? new($"per {count}", 1 / count) { IsBulk = true } : null;

    // A whole roll or stick, or some length: "per coil", "each", "per 6 m", "per 500 ft roll", "per roll of 400 m".
    private static Unit? StockUnit(string text)
    {
        if (PerStock().Match(Currency.Remove(text)) is not { Success: true } match)
            return null;
        bool isWhole = match.Groups["roll"].Success || match.Groups["stick"].Success;
        if (!match.Groups["length"].Success)
            return !isWhole ? null : match.Groups["roll"].Success ? PerRoll : PerStick;

        // The only comma that the pattern lets through groups thousands.
        if (StockLength.Parse(match.Groups["length"].Value.Replace(",", ""), null, DecimalMark.Point, out double lengthM, out var plain)
            is not null)
            return null;
        return new($"per {plain.Number} {plain.Unit.Symbol}{(isWhole ? Whole : "")}", 1 / lengthM) { IsBulk = true };
    }

    [GeneratedRegex(@"^(?:per\b|/)?\s*(?:(?<length>[0-9]+(?:,[0-9]{3}|\.[0-9]{1,2})?\s*(?:[a-z]+\b|'))\s*)?"
        + @"(?:(?<roll>roll|coil|reel|rl)s?|(?<stick>stick|length|lgth|len|joint|pipe|piece|pc|pack|each|ea)s?)?"
        + @"(?:\s*(?:/|or)\s*(?:roll|coil|stick|length))?\.?"
        + @"(?:\s*(?:of\s*)?(?<length>[0-9]+(?:,[0-9]{3}|\.[0-9]{1,2})?\s*(?:[a-z]+\b|')))?\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex PerStock();

    [GeneratedRegex(@"^(?:per\b|/|(?:per |/)?(?:bag|box|pack) of)\s*(?<count>[0-9]{1,5}|[0-9]{1,2},000)\s*(?:pcs|pieces|units)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex PerPack();

    [GeneratedRegex(@"bag|box|pack|pk|carton|case|doz|hundred|thousand|[0-9]{2}|^[cm]$", RegexOptions.IgnoreCase)]
    private static partial Regex Pack();

    [GeneratedRegex(@"(?<![0-9.,/])[0-9]+(?:[.,][0-9]+)?\s*(?:(?:m|ft|feet|metres?|meters?)\b(?!/)|'(?!'))", RegexOptions.IgnoreCase)]
    private static partial Regex LengthInWords();

    [GeneratedRegex("^(?:poa|por|tba|tbc|tbd|(?:please)?(?:ask|call|enquire|inquire|contactus)[a-z]*|quote|discontinued|outofstock"
        + "|(?:price)?(?:up)?on(?:request|application))$")]
    private static partial Regex OnRequest();

    [GeneratedRegex(@"^disc(?:ount|\b\.?\s*\(?%)", RegexOptions.IgnoreCase)]
    private static partial Regex Discount();
}
