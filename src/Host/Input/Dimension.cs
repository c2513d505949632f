using System.Globalization;
using DripOpt.Model.Messages;
using static DripOpt.Host.Output.UnitSizes;

namespace DripOpt.Host.Input;

/// <param name="Size">In the dimension's base unit.</param>
/// <param name="Zero">What this unit reads at the base unit's zero.</param>
internal sealed record Unit(string Symbol, double Size, double Zero = 0)
{
    public string Spelling { get; } = UnitSpelling.Normalise(Symbol);

    /// <summary>Whether a price in this unit is for a whole roll, stick or pack.</summary>
    public bool IsBulk { get; init; }

    public bool IsUs => Symbol.Split(' ', '/').Any(part =>
        part is "ft" or "in" or "yd" or "gph" or "gpm" or "cfs" or "psi" or "°F");

    /// <summary>Rounded to 15 digits, so that 89.3 % is 0.893 and not its binary neighbour.</summary>
    public double ToBase(double value) => Size == 1 && Zero == 0 ? value : Round((value - Zero) * Size, "G15");

    /// <summary>A value of the base unit in this one, to six digits.</summary>
    public string Show(double value) =>
        string.Create(CultureInfo.InvariantCulture, $"{Round(value / Size + Zero, "G6")} {Symbol}").TrimEnd();

    private static double Round(double value, string format) =>
        double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}

/// <summary>A kind of quantity, and the units that it may be typed in. Values are read into the unit of size 1.</summary>
/// <param name="Units">The first is the one that messages use. An empty symbol allows a bare number.</param>
internal sealed record Dimension(string Name, IReadOnlyList<Unit> Units)
{
    private static readonly Unit Bare = new("", 1);

    private static readonly Unit[] Lengths =
    [
        new("m", 1), new("cm", 0.01), new("mm", 0.001), new("km", 1000),
        new("ft", MPerFoot), new("in", MmPerInch / 1000), new("yd", 3 * MPerFoot),
    ];

    private static readonly Unit[] Flows =
    [
        new("L/h", 1), new("L/min", 60), new("L/s", 3600), new("m3/h", 1000), new("m3/s", 3.6e6),
        new("gph", LitresPerGallon), new("gpm", 60 * LitresPerGallon), new("cfs", 3.6e6 * MPerFoot * MPerFoot * MPerFoot),
    ];

    private static readonly Unit[] Rates =
        [new("mm/h", 1), new("cm/h", 10), new("in/h", MmPerInch), new("mm/day", 1 / 24.0), new("in/day", MmPerInch / 24)];

    public static Dimension Number { get; } = new("number", [Bare]);

    public static Dimension Count { get; } = new("whole number", [Bare]) { IsWhole = true };

    /// <summary>In m.</summary>
    public static Dimension Length { get; } = new("length", Lengths) { Measures = Measure.Length };

    /// <summary>In mm.</summary>
    public static Dimension Bore { get; } =
        Rebased("diameter", [.. Lengths.Where(unit => unit.Symbol is not ("km" or "yd"))], "mm", Measure.Bore);

    /// <summary>In L/h.</summary>
    public static Dimension EmitterFlow { get; } = new("flow", Flows) { Measures = Measure.EmitterFlow };

    /// <summary>In m³/h.</summary>
    public static Dimension Flow { get; } = Rebased("flow", Flows, "m3/h", Measure.Flow);

    /// <summary>In m of water.</summary>
    public static Dimension Head { get; } = new("head or pressure",
    [
        new("m", 1), new("ft", MPerFoot), new("kPa", 1 / KPaPerM), new("bar", MPerBar), new("psi", MPerPsi),
        new("MPa", 1000 / KPaPerM), new("atm", 101.325 / KPaPerM), new("kg/cm2", 10),
    ])
    { Measures = Measure.Head };

    /// <summary>In m. A depth to water may be typed as a pressure, but is read back as a height.</summary>
    public static Dimension Lift { get; } = Head with { Measures = Measure.Height };

    /// <summary>In mm/day.</summary>
    public static Dimension DailyDepth { get; } = Rebased("depth a day", Rates, "mm/day", Measure.DailyDepth);

    /// <summary>In mm/h.</summary>
    public static Dimension HourlyDepth { get; } = new("depth an hour", Rates) { Measures = Measure.HourlyDepth };

    /// <summary>In m/s.</summary>
    public static Dimension Velocity { get; } =
        new("velocity", [new("m/s", 1), new("ft/s", MPerFoot)]) { Measures = Measure.Velocity };

    /// <summary>As a fraction.</summary>
    public static Dimension Share { get; } = new("share", [new("%", 0.01), new("fraction", 1)]);

    /// <summary>As a fraction.</summary>
    public static Dimension Slope { get; } = new("slope", [new("%", 0.01), new("‰", 0.001), new("m/m", 1), new("ft/ft", 1)]);

    public static Dimension Hours { get; } = new("time", [new("h", 1), new("min", 1 / 60.0), new("h/day", 1)]);

    public static Dimension Seconds { get; } =
        new("number of seconds", [Bare, new("s", 1), new("ms", 0.001), new("min", 60), new("h", 3600)]);

    public static Dimension Days { get; } = new("number of days", [Bare, new("days", 1)]);

    public static Dimension Years { get; } = new("whole number of years", [Bare, new("years", 1)]) { IsWhole = true };

    /// <summary>In °C.</summary>
    public static Dimension Temperature { get; } =
        new("temperature", [new("°C", 1), new("°F", 5 / 9.0, Zero: 32)]) { Measures = Measure.Temperature };

    /// <summary>In degrees.</summary>
    public static Dimension Angle { get; } = new("angle", [new("deg", 1), new("rad", 180 / Math.PI)]);

    /// <summary>Longitude or latitude, in degrees.</summary>
    public static Dimension Degrees { get; } = new("number of degrees", [Bare, new("deg", 1)]);

    public static Dimension Money { get; } = new("price", [Bare, new("each", 1)]) { IsMoney = true };

    /// <summary>Per m.</summary>
    public static Dimension PricePerLength { get; } = new("price per length",
    [
        new("per m", 1), new("per 100 m", 0.01), new("per km", 0.001),
        new("per ft", 1 / MPerFoot), new("per 100 ft", 0.01 / MPerFoot), new("per 1000 ft", 0.001 / MPerFoot),
    ])
    { IsMoney = true, Measures = Measure.PricePerLength };

    /// <summary>Null where it reads the same in every system of units.</summary>
    public Measure? Measures { get; private init; }

    public bool IsWhole { get; init; }

    /// <summary>Whether a currency's sign or code may stand beside the number.</summary>
    public bool IsMoney { get; init; }

    /// <summary>Reads units that are too many to list, such as "per 6 m stick".</summary>
    public Func<string, Unit?>? OtherUnit { get; init; }

    public bool NeedsUnit => Units.All(unit => unit.Symbol.Length > 0);

    public IEnumerable<string> Symbols => Units.Select(unit => unit.Symbol).Where(symbol => symbol.Length > 0);

    /// <summary>The unit that some text spells; null if it is none of this dimension's.</summary>
    public Unit? Find(string text)
    {
        string spelling = UnitSpelling.Normalise(IsMoney ? Currency.Remove(text) : text);
        return Units.FirstOrDefault(unit => unit.Spelling == spelling) ?? OtherUnit?.Invoke(text);
    }

    /// <summary>A value in the first unit, as a user could type it.</summary>
    public string Show(double value) => Units[0].Show(value);

    /// <summary>The same for a message, which a reader may want in other units.</summary>
    /// <param name="typed">Its spelling, if that is not the first unit's.</param>
    public Sentence Say(double value, string? typed = null) => Measures is { } measure
        ? (Sentence)$"{new Quantity(value, measure) { Typed = typed ?? Show(value) }}"
        : (Sentence)$"{typed ?? Show(value)}";

    private static Dimension Rebased(string name, Unit[] units, string symbol, Measure measure)
    {
        double size = units.First(unit => unit.Symbol == symbol).Size;
        return new(name,
            [new(symbol, 1), .. units.Where(unit => unit.Symbol != symbol).Select(unit => unit with { Size = unit.Size / size })])
        { Measures = measure };
    }
}
