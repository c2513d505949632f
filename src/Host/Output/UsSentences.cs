using System.Text.RegularExpressions;

namespace DripOpt.Host.Output;

/// <summary>
/// Turns the metric figures in a sentence into US ones. A figure is known by the unit that follows it, or that follows its
/// range ("20 to 150 m"), so a sentence must never leave a unit out. "12 m of head" and "12 m of pressure" become psi;
/// other metres become feet, which is true of a head and of a length alike.
/// </summary>
internal static partial class UsSentences
{
    private const string Number = @"\d+(?:,\d{3})*(?:\.\d+)?";

    public static string Convert(string sentence, DisplayUnits units)
    {
        var kept = units.Names.Where(name => name.Length > 0).SelectMany(name => Occurrences(sentence, name)).ToList();
        sentence = Quantity().Replace(sentence, match =>
            kept.Exists(name => name.Start <= match.Groups["last"].Index && match.Index + match.Length <= name.End)
                ? match.Value
                : Convert(match, units));
        return OneMoreFlow().Replace(sentence, $"{Figures.Brief(units.Flow.Value(1), 2)} {units.Flow.Symbol} more");
    }

    private static string Convert(Match match, DisplayUnits units)
    {
        var unit = match.Groups["unit"].Value.Replace('³', '3').Replace('²', '2') switch
        {
            "m of head" or "m of pressure" => units.Head,
            "m" => units.Length,
            "m2" => units.Length with { Symbol = "sq ft", Size = units.Length.Size * units.Length.Size },
            "ha" => units.Area with { Size = units.Area.Size / UnitSizes.M2PerHectare },
            var other => units.Of(other),
        };
        string first = match.Groups["first"].Success ? Convert(match.Groups["first"].Value, unit) + match.Groups["link"].Value : "";
        return $"{match.Groups["lead"].Value}{first}{unit.WithSymbol(Convert(match.Groups["last"].Value, unit))}";
    }

    // Figures that differ in their last digit must still differ afterwards.
    private static string Convert(string number, DisplayUnit unit) => Figures.Brief(
        unit.Value(double.Parse(number)), Math.Max(3, number.TrimStart('0', '.').Count(char.IsAsciiDigit) + 1));

    private static IEnumerable<(int Start, int End)> Occurrences(string text, string name)
    {
        for (int at = -1; (at = text.IndexOf(name, at + 1, StringComparison.Ordinal)) >= 0;)
            yield return (at, at + name.Length);
    }

    [GeneratedRegex($@"(?:(?<lead>between )(?<first>-?{Number})(?<link> and -?)"
        + $@"|(?<![\w.])(?<first>{Number})(?<link> to -?|–| by | × )|(?<![\w.]))"
        + $@"(?<last>{Number}) (?<unit>m of head|m of pressure|m[3³]/h|m/s|mm/day|mm/h|L/h|m[23²³]|mm|ha|kW|°C|m|L)(?![\w/])")]
    private static partial Regex Quantity();

    [GeneratedRegex("one more m[3³]/h")]
    private static partial Regex OneMoreFlow();
}
