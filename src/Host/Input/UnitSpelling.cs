using System.Text.RegularExpressions;

namespace DripOpt.Host.Input;

/// <summary>Brings the many ways to type a unit to one: "litres per hour", "l/hr" and "LPH" all become "l/h".</summary>
internal static class UnitSpelling
{
    // Each entry is a spelling, then the others that mean the same.
    private static readonly Dictionary<string, string> Synonyms = new[]
    {
        "m metre metres meter meters mtr mh2o mwc mca mce lm", "cm centimetre centimetres centimeter centimeters",
        "mm millimetre millimetres millimeter millimeters", "km kilometre kilometres kilometer kilometers",
        "ft foot feet ' ′ fth2o lf", "in inch inches \" ″ ” ''", "yd yard yards", "100ft 100feet 100'",
            "1000ft 1000feet 1000' 1,000ft",
        "l lt ltr litre litres liter liters", "m3 cum cubicmetre cubicmetres cubicmeter cubicmeters", "gal gallon gallons usgal",
        "h hr hrs hour hours", "min mins minute minutes", "s sec second seconds", "day d days", "year y yr yrs years",
        "l/h lph lh-1", "l/min lpm", "l/s lps ls-1", "m3/h cmh m3h m3h-1", "gph gal/h usgph", "gpm gal/min usgpm", "cfs ft3/s",
        "m/s ms-1", "ft/s fps", "mm/day mmd-1 mmday-1", "mm/h mmh-1", "bar bars", "psi psig", "kg/cm2 kgf/cm2",
        "% percent pct /cent", "deg ° degree degrees", "°c c degc celsius ℃", "°f f degf fahrenheit ℉",
        "each ea /each /piece /unit /pc", "µm μm um micron microns", "mil mils",
    }.Select(entry => entry.Split(' ')).SelectMany(words => words[1..], (words, word) => new[] { word, words[0] })
        .ToDictionary(pair => pair[0], pair => pair[1]);

    public static string Normalise(string text)
    {
        if (text.Length == 0)
            return text;
        var words = text.ToLowerInvariant().Replace('³', '3').Replace('²', '2').Replace('º', '°').Replace("⁻¹", "-1")
            .Split([' ', '\t', '\n', '\u00A0', '_', '.', '^', '·'], StringSplitOptions.RemoveEmptyEntries);
        string joined = string.Join('/', string.Concat(words.Select(word => word == "per" ? "/" : word)).Split('/').Select(Usual));
        return Usual(joined);
    }

    private static string Usual(string spelling) => Synonyms.GetValueOrDefault(spelling, spelling);
}

/// <summary>
/// Signs and codes of currencies. Cents are left out: dropping that sign would make a price a hundred times too high.
/// </summary>
internal static partial class Currency
{
    public static string Remove(string text) => text.Length == 0 ? text : Sign().Replace(text, " ").Trim(' ', ',');

    /// <summary>A warning if a price is marked with a currency that is surely not the case's; else null.</summary>
    public static string? Doubt(string text, string? currency)
    {
        if (currency is not { Length: 3 } || !currency.All(char.IsAsciiLetter))
            return null;
        string code = currency.ToUpperInvariant(), sign = Sign().Match(text).Value;
        bool differs = sign switch
        {
            "€" => code != "EUR",
            "$" => code is "EUR" or "GBP",
            "£" => code is "EUR" or "USD",
            _ => sign.Length == 3 && sign.All(char.IsAsciiLetterUpper) && sign != code,
        };
        return differs ? $"is marked {sign}, but the currency is {code}. Nothing is converted." : null;
    }

    [GeneratedRegex(@"(?<!\p{L})(?:[A-Z]{0,3}[\p{Sc}-[¢]]|(?!PER|DAY|GPH|GPM|LPH|PSI|BAR|PCT|KWH|DOZ|MTR|PCS)[A-Z]{3}"
        + @"|L\.?E\.?|R|Rs\.?|Fr\.?|zł|Kč|ج\.م\.?"
        + @"|(?i:kr\.?|eur|euros?|usd|gbp|egp|aud|nzd|cad|inr|zar|dollars?))(?!\p{L})")]
    private static partial Regex Sign();
}
