using System.Globalization;
using System.Text.RegularExpressions;
using DripOpt.Host.Output;
using DripOpt.Model.Networks;

namespace DripOpt.Host.Cases;

/// <summary>What the trade's words say of a pipe, in a name such as "PE100 63 mm SDR 11 PN16" or "2-1/2" PVC Class 200".</summary>
internal static partial class SizeWords
{
    // The outside diameters of metric plastic pipe, from ISO 161-1.
    private static readonly double[] MetricOutsidesMm =
        [12, 16, 20, 25, 32, 40, 50, 63, 75, 90, 110, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500, 560, 630];

    // A size with no unit is in inches below this, and in millimetres from it.
    private const double LeastMetricSize = 12;

    // Only the American classes of this number and above are in psi. Lower ones mean different things in each country.
    private const double LeastPsiClass = 50;

    public static bool IsMetricOutside(double diameterMm) => MetricOutsidesMm.Contains(diameterMm);

    /// <summary>Each number that could be a size, in mm. One in inches is only a name, and is converted to compare it.</summary>
    public static IEnumerable<double> SizesMm(string text) => Size().Matches(NotASize().Replace(text, " ")).Select(match =>
    {
        double size = (match.Groups["whole"].Success ? Number(match.Groups["whole"]) : 0)
            + (match.Groups["over"].Success ? Number(match.Groups["over"]) / Number(match.Groups["under"]) : 0);
        bool inInches = match.Groups["inch"].Success || (size < LeastMetricSize && !match.Groups["mm"].Success);
        return Math.Round(inInches ? size * UnitSizes.MmPerInch : size, 3);
    });

    /// <summary>Null unless the text states exactly one.</summary>
    public static double? RatingM(string text) => Only(Rating().Matches(text).Select(match =>
        match.Groups["bar"].Success ? Number(match.Groups["bar"]) * UnitSizes.MPerBar
        : match.Groups["psi"].Success ? Number(match.Groups["psi"]) * UnitSizes.MPerPsi
        : Number(match.Groups["class"]) is >= LeastPsiClass and var psi ? psi * UnitSizes.MPerPsi : 0));

    /// <summary>Outside diameter over wall; null unless the text states exactly one.</summary>
    public static double? Sdr(string text) => Only(Ratio().Matches(text).Select(match => Number(match.Groups[1])));

    /// <summary>Whether a label names a pressure class.</summary>
    public static bool IsClass(string text) => text.Length <= Input.InputLimits.TextLength
        && (Rating().IsMatch(text) || Ratio().IsMatch(text) || Schedule().IsMatch(text));

    /// <summary>Of a cell that names only the material. Suppliers write uPVC, PVC-O, LDPE and PE100.</summary>
    public static PipeMaterial? Material(string? typed) => typed?.ToUpperInvariant() switch
    {
        { } word when word.Contains("PVC", StringComparison.Ordinal) => PipeMaterial.Pvc,
        { } word when word.TrimEnd("0123456789 ".ToCharArray())
            is "PE" or "LDPE" or "LLDPE" or "MDPE" or "HDPE" or "POLY" or "POLYETHYLENE" => PipeMaterial.Pe,
        _ => null,
    };

    // "PN10 (145 psi)" says one thing twice.
    private static double? Only(IEnumerable<double> values) =>
        values.Where(value => value > 0).ToList() is [var first, ..] all && all.Max() < 1.05 * all.Min() ? first : null;

    private static double Number(Group digits) => double.Parse(digits.Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    [GeneratedRegex(@"(?<![0-9.,/])(?:(?:(?<whole>[0-9]{1,2})[- ])?(?<over>[0-9])/(?<under>[1-9][0-9]?)"
        + @"|(?<whole>[0-9]{1,4}(?:[.,][0-9]+)?))(?![0-9])\s*(?:(?<inch>""|″|”|''|in\b|inch)|(?<mm>mm))?", RegexOptions.IgnoreCase)]
    private static partial Regex Size();

    // Classes, grades, angles and lengths.
    [GeneratedRegex(@"(?:\b(?:PN|SI?DR|DR|class|cl|sch|schedule)\.?[ -]?|PE)[0-9]+(?:[.,][0-9]+)?"
        + @"|[0-9]+(?:[.,][0-9]+)?\s*(?:°|º|deg|bar|psi|m\b|ft\b|mil\b|'(?!'))", RegexOptions.IgnoreCase)]
    private static partial Regex NotASize();

    [GeneratedRegex(@"(?<![a-z])PN[ -]?(?<bar>[0-9]{1,2}(?:[.,][0-9])?)(?![0-9])|(?<![0-9.,])(?<bar>[0-9]{1,2}(?:[.,][0-9])?) ?bar\b"
        + @"|(?<![0-9.,])(?<psi>[0-9]{2,3}) ?psi\b|\b(?:class|cl)\.?[ -]?(?<class>[0-9]{1,3})\b", RegexOptions.IgnoreCase)]
    private static partial Regex Rating();

    [GeneratedRegex(@"(?<![a-z])S?DR[ -]?([0-9]{1,2}(?:[.,][0-9])?)(?![0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex Ratio();

    [GeneratedRegex(@"\bsch(?:edule)?\.? ?[0-9]", RegexOptions.IgnoreCase)]
    private static partial Regex Schedule();
}
