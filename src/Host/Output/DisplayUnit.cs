namespace DripOpt.Host.Output;

/// <summary>A unit in which people read a quantity. Every method takes the quantity in the model's unit.</summary>
/// <param name="Size">One of this unit, in the model's.</param>
internal readonly record struct DisplayUnit(string Symbol, double Size, int Decimals)
{
    /// <summary>Of a fraction.</summary>
    public static DisplayUnit Percent => new("%", 0.01, 1);

    public static DisplayUnit Hours => new("h", 1, 2);

    /// <summary>What it reads where the model's unit reads zero.</summary>
    public double Zero { get; init; }

    public double Value(double quantity) => quantity / Size + Zero;

    /// <summary>For a cell under a <see cref="Heading"/>: "1,250.5".</summary>
    public string Number(double quantity) => Figures.Fixed(Value(quantity), Decimals);

    /// <summary>"1,250.5 m".</summary>
    public string Format(double quantity) => WithSymbol(Number(quantity));

    /// <summary>With no trailing zeros, for a figure that someone typed: "0.75 m".</summary>
    public string Brief(double quantity, int digits = 4) => WithSymbol(Figures.Brief(Value(quantity), digits));

    /// <summary>With three digits, or as many more as tell it from a quantity one step away.</summary>
    public string Resolving(double quantity, double step)
    {
        double digits = Math.Floor(Math.Log10(Math.Abs(Value(quantity)))) - Math.Floor(Math.Log10(step / Size)) + 1;
        return Brief(quantity, digits > 3 ? (int)digits : 3);
    }

    /// <summary>"8.5 to 12.0 m", or one figure if both ends read the same.</summary>
    public string Range(double least, double greatest) =>
        Number(least) == Number(greatest) ? Format(greatest) : $"{Number(least)} to {Format(greatest)}";

    /// <summary>"Length (m)".</summary>
    public string Heading(string name) => Symbol.Length == 0 ? name : $"{name} ({Symbol})";

    public string WithSymbol(string number) => $"{number} {(Symbol == "acre" && number != "1" ? "acres" : Symbol)}".TrimEnd();
}

/// <summary>Numbers as people read them, the same in every locale.</summary>
internal static class Figures
{
    /// <summary>With thousands marked, and never "-0.0".</summary>
    public static string Fixed(double value, int decimals) =>
        double.IsFinite(value) ? (Math.Round(value, decimals, MidpointRounding.AwayFromZero) + 0.0).ToString($"N{decimals}") : "-";

    /// <summary>So many significant digits, or all those before the point, with no trailing zeros.</summary>
    public static string Brief(double value, int digits = 4, MidpointRounding rounding = MidpointRounding.AwayFromZero)
    {
        int decimals = value == 0 || !double.IsFinite(value) ? 0 : digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value)));
        decimals = Math.Clamp(decimals, 0, 15);
        string number = Fixed(Math.Round(value, decimals, rounding), decimals);
        return decimals == 0 ? number : number.TrimEnd('0').TrimEnd('.');
    }

    /// <summary>The least of 1, 2, 2.5, 5, 10, 20 and so on that is no less than a positive value.</summary>
    public static double RoundStep(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return power * (least / power) switch { <= 1 => 1, <= 2 => 2, <= 2.5 => 2.5, <= 5 => 5, _ => 10 };
    }

    /// <summary>"1 shift", "1,200 shifts".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
