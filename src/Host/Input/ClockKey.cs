using System.Text.RegularExpressions;

namespace DripOpt.Host.Input;

/// <summary>A time of day, read as hours after midnight, from 0 to 24.</summary>
internal sealed partial record ClockKey(string Path, string Label, string Description) : Key<double>(Path, Label, Description)
{
    public override string Takes => "a clock time";

    public override double Invalid => double.NaN;

    public override string? Parse(string text, out double value)
    {
        value = double.NaN;
        var time = Time().Match(text.Trim());
        var half = time.Groups["half"];

        // A bare 8 could be morning or evening, and 8.30 could be eight and three tenths.
        if (!time.Success || !(time.Groups["mark"].Success || half.Success))
            return $"{Wording.Quote(text)} is not a clock time. {Cure}";
        int hour = int.Parse(time.Groups["hour"].Value), minute = int.Parse("0" + time.Groups["minute"].Value);
        if (minute > 59 || (half.Success ? hour is < 1 or > 12 : 60 * hour + minute > 24 * 60))
            return $"{Wording.Quote(text)} is not a time of day. Give one from 00:00 to 24:00.";
        value = (half.Success ? hour % 12 + (half.Value is "p" or "P" ? 12 : 0) : hour) + minute / 60.0;
        return null;
    }

    [GeneratedRegex(@"^(?<hour>[0-9]{1,2})(?:(?<mark>[:h])(?<minute>[0-9]{2})(?::00)?|(?<mark>h))?(?: ?(?<half>[ap])\.?m\.?)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Time();
}
