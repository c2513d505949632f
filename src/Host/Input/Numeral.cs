using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace DripOpt.Host.Input;

/// <summary>What is known of a file's way of writing numbers. It decides only between 1,250 and 1.250.</summary>
internal enum DecimalMark
{
    /// <summary>A point is decimal, and 1,250 is ambiguous.</summary>
    Typed,

    /// <summary>Other numbers show that commas group thousands.</summary>
    Point,

    /// <summary>Other numbers show that points group thousands.</summary>
    Comma,

    /// <summary>Both 1,250 and 1.250 are ambiguous.</summary>
    Unknown,
}

/// <summary>A number as people type it, with whatever stands before and after it.</summary>
internal readonly partial record struct Numeral(string Prefix, bool IsNegative, string Digits, string Exponent, string Suffix)
{
    private static readonly SearchValues<char> PlainCharacters = SearchValues.Create("0123456789.,");

    // Whether the digits can be read with a decimal point, and with a decimal comma.
    private readonly bool _point = PointStyle().IsMatch(Digits), _comma = CommaStyle().IsMatch(Digits);

    private bool IsAmbiguous => _point && _comma && Digits.AsSpan().ContainsAny('.', ',');

    public static bool IsJson(string text) => JsonNumber().IsMatch(text);

    /// <summary>The decimal mark that some texts show beyond doubt: null if none does, and unknown if they disagree.</summary>
    public static DecimalMark? MarkShownBy(IEnumerable<string> texts)
    {
        bool point = false, comma = false;
        foreach (string text in texts)
        {
            if (text.AsSpan().ContainsAny('.', ',') && Find(text) is { } numeral && numeral._point != numeral._comma)
                (point, comma) = (point || numeral._point, comma || numeral._comma);
        }
        return point && comma ? DecimalMark.Unknown : point ? DecimalMark.Point : comma ? DecimalMark.Comma : null;
    }

    /// <summary>Null if the text holds no number.</summary>
    public static Numeral? Find(string text)
    {
        if (text.Length > InputLimits.TextLength)
            return null;

        // Nearly every cell of a large table is as simple as this.
        if (text is [>= '0' and <= '9', .., >= '0' and <= '9'] && !text.AsSpan().ContainsAnyExcept(PlainCharacters))
            return new("", false, text, "", "");
        var match = Parts().Match(Tidy(text));
        return !match.Success ? null : new(match.Groups["prefix"].Value.Trim(), match.Groups["sign"].Value == "-",
            match.Groups["digits"].Value, match.Groups["exponent"].Value, match.Groups["suffix"].Value.Trim());
    }

    /// <summary>Returns what is wrong, or null.</summary>
    public string? Read(DecimalMark mark, out double value)
    {
        value = double.NaN;
        bool point = _point;
        if (!_point && !_comma)
            return "is not a number.";
        if (IsAmbiguous)
        {
            if (mark == DecimalMark.Unknown || (mark == DecimalMark.Typed && Digits.Contains(',')))
            {
                string small = Digits.Replace(',', '.').TrimEnd('0').TrimEnd('.');
                return $"is ambiguous: "
                    + $"write {Digits.Remove(Digits.Length - 4, 1)} or {(small.Length == Digits.Length ? small + "0" : small)}.";
            }
            point = mark != DecimalMark.Comma;
        }
        string plain = Digits.Replace(point ? "," : ".", "").Replace(" ", "").Replace("'", "").Replace("_", "").Replace(',', '.');
        value = double.Parse(plain + Exponent, NumberStyles.Float, CultureInfo.InvariantCulture);
        value = IsNegative && value != 0 ? -value : value;
        return double.IsFinite(value) ? null : "is too large to be a number.";
    }

    // Other scripts' digits, and the spaces, dashes and quotes that word processors put in.
    private static string Tidy(string text) => Ascii.IsValid(text) ? text.Trim() : string.Concat(text
        .Where(c => char.GetUnicodeCategory(c) != UnicodeCategory.Format)
        .Select(c => c switch
        {
            '\u2212' or '\u2013' or '\u2010' or '\u2011' or '\uFF0D' => '-',
            '\u066B' or '\uFF0E' => '.',
            '\u066C' or '\u2019' => '\'',
            '\u066A' or '\uFF05' => '%',
            _ => char.IsDigit(c) ? (char)('0' + (int)char.GetNumericValue(c)) : char.IsWhiteSpace(c) ? ' ' : c,
        })).Trim();

    [GeneratedRegex(@"^(?:(?<sign>[-+]) ?)?(?<prefix>(?:[^-+0-9.,]|(?<=\p{L})\.)*)(?<sign>[-+])?"
        + @"(?<digits>[.,]?[0-9](?:[0-9]|[.,' _](?=[0-9]))*)\.?(?<exponent>[eE][-+]?[0-9]+)?(?<suffix>.*)\z")]
    private static partial Regex Parts();

    [GeneratedRegex(@"^(?:[0-9]*|[1-9][0-9]{0,2}(?:[,' _][0-9]{3})+|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})(?:\.[0-9]+)?\z")]
    private static partial Regex PointStyle();

    [GeneratedRegex(@"^(?:[0-9]*|[1-9][0-9]{0,2}(?:[.' _][0-9]{3})+)(?:,[0-9]+)?\z")]
    private static partial Regex CommaStyle();

    [GeneratedRegex(@"^-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?\z")]
    private static partial Regex JsonNumber();
}
