using DripOpt.Host.Input;

namespace DripOpt.Host.Fields.Coordinates;

/// <summary>Units of length as map files name them.</summary>
internal static class LengthUnits
{
    public const double FootM = 0.3048, SurveyFootM = 1200.0 / 3937;

    /// <summary>In metres; null for any other text.</summary>
    public static double? Named(string name) => Wording.Squash(name) switch
    {
        "m" or "metre" or "metres" or "meter" or "meters" or "metro" or "metros" or "masl" or "mamsl" => 1,
        "dm" or "decimetre" or "decimetres" or "decimeter" or "decimeters" => 0.1,
        "cm" or "centimetre" or "centimetres" or "centimeter" or "centimeters" => 0.01,
        "mm" or "millimetre" or "millimetres" or "millimeter" or "millimeters" => 0.001,
        var word when word.Contains("foot") || word.Contains("feet") || word is "ft" or "usft" or "ftus" or "sft" or "ift" or "intlft" =>
            word.Contains("us") || word == "sft" ? SurveyFootM : FootM,
        _ => null,
    };

    public static string Word(double unitM) => Math.Abs(unitM) switch
    {
        1 => "metres",
        0.01 => "centimetres",
        0.001 => "millimetres",
        0.0254 => "inches",
        _ => AreAlike(unitM, FootM) ? "feet" : $"units of {unitM:0.###} m",
    };

    /// <summary>Whether two are the same, but for the few parts in a million between one kind of foot and another.</summary>
    public static bool AreAlike(double oneM, double otherM) => Math.Abs(Math.Abs(oneM / otherM) - 1) < 1e-4;
}
