using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Messages;
using static DripOpt.Host.Output.UnitSizes;

namespace DripOpt.Host.Output;

internal enum UnitSystem
{
    Metric,
    Us,
}

internal enum AreaUnit
{
    Hectare,
    Acre,
    Feddan,
}

/// <summary>The units of all that people read: <c>units.Head.Format(headM)</c>. JSON never uses them.</summary>
/// <param name="AreaIn">Null for the system's own.</param>
internal sealed record DisplayUnits(UnitSystem System, AreaUnit? AreaIn = null)
{
    public static DisplayUnits Metric { get; } = new(UnitSystem.Metric);
    public static DisplayUnits Us { get; } = new(UnitSystem.Us);

    public string Currency { get; init; } = "";

    public bool IsUs => System == UnitSystem.Us;

    /// <summary>Of metres of pipe or ground.</summary>
    public DisplayUnit Length => IsUs ? new("ft", MPerFoot, 0) : new("m", 1, 1);

    /// <summary>Of metres of height, or of head drawn against the ground.</summary>
    public DisplayUnit Elevation => Length with { Decimals = IsUs ? 1 : 2 };

    /// <summary>Of millimetres.</summary>
    public DisplayUnit Bore => IsUs ? new("in", MmPerInch, 3) : new("mm", 1, 1);

    /// <summary>Of metres of pressure head.</summary>
    public DisplayUnit Head => IsUs ? new("psi", MPerPsi, 2) : new("m", 1, 2);

    /// <summary>Of m³/h.</summary>
    public DisplayUnit Flow => IsUs ? new("gpm", M3hPerGpm, 1) : new("m3/h", 1, 1);

    /// <summary>Of L/h.</summary>
    public DisplayUnit EmitterFlow => IsUs ? new("gph", LitresPerGallon, 3) : new("L/h", 1, 2);

    /// <summary>Of m/s.</summary>
    public DisplayUnit Velocity => IsUs ? new("ft/s", MPerFoot, 2) : new("m/s", 1, 2);

    /// <summary>Of mm/day.</summary>
    public DisplayUnit DailyDepth => IsUs ? new("in/day", MmPerInch, 3) : new("mm/day", 1, 2);

    /// <summary>Of mm/h.</summary>
    public DisplayUnit HourlyDepth => IsUs ? new("in/h", MmPerInch, 3) : new("mm/h", 1, 2);

    /// <summary>Of litres.</summary>
    public DisplayUnit EmitterVolume => IsUs ? new("gal", LitresPerGallon, 2) : new("L", 1, 1);

    /// <summary>Of m³.</summary>
    public DisplayUnit Volume => IsUs ? new("gal", LitresPerGallon / 1000, 0) : new("m3", 1, 0);

    /// <summary>Of kW.</summary>
    public DisplayUnit Power => IsUs ? new("hp", PumpPower.KwPerHorsepower, 1) : new("kW", 1, 1);

    /// <summary>Of °C.</summary>
    public DisplayUnit Temperature => IsUs ? new("°F", 5.0 / 9, 0) { Zero = 32 } : new("°C", 1, 0);

    /// <summary>Of m².</summary>
    public DisplayUnit Area => (AreaIn ?? (IsUs ? AreaUnit.Acre : AreaUnit.Hectare)) switch
    {
        AreaUnit.Acre => new("acre", M2PerAcre, 2),
        AreaUnit.Feddan => new("feddan", M2PerFeddan, 2),
        _ => new("ha", M2PerHectare, 2),
    };

    /// <summary>In whole units of the currency.</summary>
    public DisplayUnit Money => new(Currency, 1, 0);

    /// <summary>Of money per m².</summary>
    public DisplayUnit MoneyPerArea =>
        new(Currency.Length == 0 ? $"per {Area.Symbol}" : $"{Currency}/{Area.Symbol}", 1 / Area.Size, 0);

    /// <summary>These units with a farm's currency.</summary>
    public DisplayUnits For(FarmCase farm) => this with { Currency = farm.Currency };

    /// <summary>The unit for a <see cref="Constraint.Unit"/>. One that needs no conversion stays as it is.</summary>
    public DisplayUnit Of(string unit) => unit switch
    {
        "m" => Head,
        "m length" => Length,
        "mm" => Bore,
        "m/s" => Velocity,
        "m3/h" => Flow,
        "L/h" => EmitterFlow,
        "mm/day" => DailyDepth,
        "mm/h" => HourlyDepth,
        "L" => EmitterVolume,
        "m3" => Volume,
        "kW" => Power,
        "°C" => Temperature,
        _ => new(unit, 1, 2),
    };

    public DisplayUnit Of(Measure measure) => measure switch
    {
        Measure.Length => Length,
        Measure.Height => Elevation,
        Measure.Head => Head,
        Measure.Bore => Bore,
        Measure.Flow => Flow,
        Measure.EmitterFlow => EmitterFlow,
        Measure.Velocity => Velocity,
        Measure.Area => IsUs ? new("sq ft", MPerFoot * MPerFoot, 0) : new("m2", 1, 0),
        Measure.EmitterVolume => EmitterVolume,
        Measure.Volume => Volume,
        Measure.DailyDepth => DailyDepth,
        Measure.HourlyDepth => HourlyDepth,
        Measure.Power => Power,
        Measure.Temperature => Temperature,
        Measure.PricePerLength => new($"per {Length.Symbol}", 1 / Length.Size, 4),
        _ => throw new ArgumentOutOfRangeException(nameof(measure)),
    };

    public string Word(Message message) => Word(message.Sentence);

    /// <summary>Only its quantities are converted; its words, and so users' names, stay as they are.</summary>
    public string Word(Sentence sentence) => !IsUs ? sentence.ToString() : sentence.Write((quantity, format) =>
    {
        var unit = Of(quantity.Measure);
        if (quantity.Typed is { } typed)
        {
            int digits = Math.Max(3, typed.Split(' ')[0].TrimStart('-', '0', '.').Count(char.IsAsciiDigit) + 1);
            return unit.WithSymbol(Figures.Brief(unit.Value(quantity.Value), digits, quantity.Rounding));
        }

        // Figures of one kind share their precision, so that two that differ in metric still differ, and the same way round.
        int decimals = sentence.Quantities.Where(other => other.Quantity.Measure == quantity.Measure)
            .Max(other => other.Quantity.MetricNumber(other.Format).Split('.') is [_, var fraction] ? fraction.Length : 0);
        return unit.Resolving(double.Parse(quantity.MetricNumber(format)), step: Math.Pow(10, -decimals));
    });
}
