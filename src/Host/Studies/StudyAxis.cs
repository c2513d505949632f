using System.Globalization;
using System.Text.RegularExpressions;
using DripOpt.Host.Input;

namespace DripOpt.Host.Studies;

/// <summary>A case key, and the values that a study gives it, each as a case file would.</summary>
internal sealed partial record StudyAxis(string Key, IReadOnlyList<string> Values)
{
    public const string Uniformity = "limits.uniformity", Shifts = "operation.shifts";

    /// <summary>Where errors in a study's axes are said to be.</summary>
    public const string Source = "--vary";

    private const string Number = @"[-+]?(?:[0-9]{1,12}(?:\.[0-9]{1,12})?|\.[0-9]{1,12})";
    private const string Unit = @"(?:[^\s\d.,+-]\S*?)?";

    /// <summary>Reads "KEY=V1,V2,…", in which any value may be a range: "80..94 % step 2".</summary>
    public static StudyAxis Parse(string text)
    {
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var values])
            throw Bad("", $"'{Wording.Shorten(text)}' is not KEY=VALUES. "
                + "Write it as \"limits.uniformity=85 %,90 %\" or \"operation.shifts=1..6\".");
        return Of(key, SplitList(values));
    }

    /// <summary>Spells out the ranges among the values, and drops repeats.</summary>
    public static StudyAxis Of(string key, IEnumerable<string> values)
    {
        string[] all = [.. values.SelectMany(value => Expand(key, value.Trim())).Take(StudyPlan.MostPoints + 1)];
        if (all.Length > StudyPlan.MostPoints)
            throw Bad(key, $"has more than {StudyPlan.MostPoints:N0} values, the most that a study may have. Take a larger step.");
        if (all.Length == 0 || all.Contains(""))
            throw Bad(key, "has an empty value. Give values between commas, or a range such as 1..6.");
        return new(key, [.. all.Distinct()]);
    }

    /// <summary>
    /// The keys that a value sets: this one or, for "{length: 390 m, width: 165 m}", several of a section's at once.
    /// </summary>
    public IEnumerable<(string Key, string Value)> Settings(string value) => value is not ['{', .. var inside, '}']
        ? [(Key, value)]
        : SplitList(inside).Select(entry => entry.Split(':', 2, StringSplitOptions.TrimEntries) switch
        {
            [{ Length: > 0 } name, { Length: > 0 } text] => ($"{Key}.{name}", text),
            _ => throw Bad(Key, $"'{Wording.Shorten(value)}' is not of the form {{name: value, name: value}}."),
        });

    /// <summary>The numbers of values that all have the same unit; null for any others.</summary>
    public static (double[] Numbers, string Unit)? Scale(IEnumerable<string> values)
    {
        Match[] matches = [.. values.Select(value => Quantity().Match(value))];
        string unit = matches[0].Groups["unit"].Value;
        return matches.All(match => match.Success && match.Groups["unit"].Value == unit)
            ? ([.. matches.Select(match => double.Parse(match.Groups["number"].Value, NumberStyles.Number))], unit)
            : null;
    }

    public static InputException Bad(string key, string message) => new(Source, null, Wording.Shorten(key), message);

    // A comma inside braces belongs to its value: {min: 20 m, max: 80 m}.
    private static IEnumerable<string> SplitList(string text)
    {
        int start = 0, depth = 0;
        for (int i = 0; i < text.Length; i++)
        {
            depth += text[i] switch { '{' or '[' => 1, '}' or ']' => -1, _ => 0 };
            if (text[i] == ',' && depth == 0)
            {
                yield return text[start..i];
                start = i + 1;
            }
        }
        yield return text[start..];
    }

    private static IEnumerable<string> Expand(string key, string value)
    {
        if (!RangeStart().IsMatch(value))
            return [value];
        var range = Range().Match(value);
        string[] units = [.. range.Groups["unit"].Captures.Select(unit => unit.Value).Where(unit => unit.Length > 0).Distinct()];
        if (!range.Success || units.Length > 1)
            throw Bad(key, $"'{Wording.Shorten(value)}' is not a range. Write it with one unit, as \"80..94 % step 2\".");
        // Decimals, so that steps of 0.1 land on their end.
        decimal from = Part("from"), to = Part("to"), step = range.Groups["step"].Success ? Part("step") : 1;
        if (step <= 0)
            throw Bad(key, $"the step of '{value}' must be above 0.");
        if (from != to && step > Math.Abs(to - from))
            throw Bad(key, $"'{value}' is shorter than its step of {step}. Add a smaller one, as in \"0.1..0.5 step 0.1\".");
        int count = (int)Math.Min(StudyPlan.MostPoints, Math.Abs(to - from) / step) + 1;
        return Enumerable.Range(0, count)
            .Select(i => $"{from + i * Math.Sign(to - from) * step:0.############} {units.FirstOrDefault()}".TrimEnd());

        decimal Part(string name) => decimal.Parse(range.Groups[name].Value);
    }

    [GeneratedRegex(@"^[-+.]?[0-9].*\.\.")]
    private static partial Regex RangeStart();

    [GeneratedRegex($@"^(?<from>{Number}) *(?<unit>{Unit}) *\.\. *(?<to>{Number}) *(?<unit>{Unit})(?: +step +(?<step>{Number}) *(?<unit>{Unit}))?$")]
    private static partial Regex Range();

    [GeneratedRegex($@"^(?<number>[0-9]{{1,3}}(?:,[0-9]{{3}})+(?:\.[0-9]+)?|{Number}) *(?<unit>{Unit})$")]
    private static partial Regex Quantity();
}
