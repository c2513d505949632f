namespace DripOpt.Model.Messages;

/// <summary>What a figure in a message measures. Its value is in the model's unit for that.</summary>
internal enum Measure
{
    /// <summary>Metres of pipe or ground.</summary>
    Length,
    /// <summary>Metres of height, or of head that is compared with heights.</summary>
    Height,
    /// <summary>Metres of pressure head.</summary>
    Head,
    /// <summary>Millimetres.</summary>
    Bore,
    /// <summary>m³/h.</summary>
    Flow,
    /// <summary>L/h.</summary>
    EmitterFlow,
    /// <summary>m/s.</summary>
    Velocity,
    /// <summary>m².</summary>
    Area,
    /// <summary>Litres.</summary>
    EmitterVolume,
    /// <summary>m³.</summary>
    Volume,
    /// <summary>mm/day.</summary>
    DailyDepth,
    /// <summary>mm/h.</summary>
    HourlyDepth,
    /// <summary>kW.</summary>
    Power,
    /// <summary>°C.</summary>
    Temperature,
    /// <summary>Money per metre.</summary>
    PricePerLength,
}

/// <summary>A figure that knows what it measures, so that a reader can be given it in any unit.</summary>
internal readonly record struct Quantity(double Value, Measure Measure)
{
    /// <summary>The figure and its unit as a user typed them, or would. Metric text keeps that spelling.</summary>
    public string? Typed { get; init; }

    /// <summary>How a typed figure is rounded in other units. One that is just enough must not be rounded short.</summary>
    public MidpointRounding Rounding { get; init; }

    public string MetricUnit => Measure switch
    {
        Measure.Length or Measure.Height => "m",
        Measure.Head => "m of head",
        Measure.Bore => "mm",
        Measure.Flow => "m3/h",
        Measure.EmitterFlow => "L/h",
        Measure.Velocity => "m/s",
        Measure.Area => "m2",
        Measure.EmitterVolume => "L",
        Measure.Volume => "m3",
        Measure.DailyDepth => "mm/day",
        Measure.HourlyDepth => "mm/h",
        Measure.Power => "kW",
        Measure.PricePerLength => "per m",
        _ => "°C",
    };

    public static Quantity Length(double metres) => new(metres, Measure.Length);

    public static Quantity Height(double metres) => new(metres, Measure.Height);

    public static Quantity Head(double metres) => new(metres, Measure.Head);

    public static Quantity Bore(double millimetres) => new(millimetres, Measure.Bore);

    public static Quantity Flow(double m3h) => new(m3h, Measure.Flow);

    public static Quantity EmitterFlow(double lph) => new(lph, Measure.EmitterFlow);

    public static Quantity Velocity(double mPerS) => new(mPerS, Measure.Velocity);

    public static Quantity Area(double m2) => new(m2, Measure.Area);

    /// <param name="format">For the number; by default it has up to three decimals.</param>
    public string InMetric(string? format) => Typed ?? $"{MetricNumber(format)} {MetricUnit}";

    /// <inheritdoc cref="InMetric"/>
    public string MetricNumber(string? format) => Value.ToString(format ?? "0.###");
}
