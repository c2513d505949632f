using DripOpt.Host.Input;
using DripOpt.Model.Hydraulics;

namespace DripOpt.Host.Cases;

/// <summary>The <c>emitter</c> section.</summary>
internal static class EmitterSection
{
    private const string FromCatalog = "needed, unless `catalog.emitters` is given";

    // Emitters that are made for a raised tank work at a metre or so, which on any other system would be a slip for 1 bar.
    private const double LeastGravityHeadM = 0.5;

    public static readonly NumberKey Flow = new("emitter.flow", "Flow",
        "One emitter's nominal flow.", Dimension.EmitterFlow, 0.01, 20_000)
    { Example = "2 L/h", Otherwise = FromCatalog, Usual = (0.2, 300) };

    public static readonly NumberKey Pressure = new("emitter.pressure", "Pressure",
        "At which it gives the nominal flow.", Dimension.Head, 0.1, 500)
    { Example = "1 bar", Otherwise = FromCatalog, Usual = (2, 45) };

    public static readonly NumberKey Exponent = new("emitter.exponent", "Exponent",
        "x in q = k·H^x: 0 if it compensates for pressure, about 0.5 if turbulent, 1 if laminar.", Dimension.Number, 0, 1)
    { Default = "0.5" };

    public static readonly NumberKey Variation = new("emitter.variation", "Manufacturing variation",
        "The maker's coefficient of variation, Cv.", Dimension.Share, 0, 0.75)
    { Default = "5 %", Usual = (0.005, 0.2) };

    public static readonly NumberKey MinPressure = new("emitter.minPressure", "Least pressure",
        "The bottom of its working range.", Dimension.Head, 0.01, 500)
    { Otherwise = "half of `emitter.pressure`", Example = "0.5 bar" };

    public static readonly NumberKey MaxPressure = new("emitter.maxPressure", "Greatest pressure",
        "The top of its working range.", Dimension.Head, 0.1, 1000)
    { Otherwise = "twice `emitter.pressure`", Example = "2.5 bar", Usual = (0.1, 90) };

    public static readonly NumberKey Price = new("emitter.price", "Price",
        "Of one emitter.", Dimension.Money, 0, NumberKey.MostMoney)
    { Example = "0.06", Otherwise = FromCatalog, IfZero = PricesSection.Free };

    public static readonly NumberKey BarbKd = new("emitter.barbKd", "Barb loss coefficient",
        "kd: the loss at each emitter, in velocity heads of the lateral. The check and catalogue sizing use it.",
        Dimension.Number, 0, 50)
    { Otherwise = "the loss of a 5 mm barb", Example = "0.4", Usual = (0, 5), IsAdvanced = true };

    public static readonly NumberKey BarbLength = new("emitter.barbLength", "Barb loss as a length",
        "The same loss as a length of lateral, in place of `emitter.barbKd`.", Dimension.Length, 0, 20)
    { Otherwise = "the loss of a 5 mm barb", Example = "0.15 m", Usual = (0, 2), IsAdvanced = true };

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(EmitterSection));

    /// <param name="otherwisePrice">The price where none need be given.</param>
    public static Emitter Read(KeyReader read, double? otherwisePrice = null)
    {
        bool hasPlainValves = read.Find(OperationSection.Regulators) == false;
        double headM =
            read.Get(hasPlainValves ? Pressure with { Usual = (LeastGravityHeadM, Pressure.Usual!.Value.Max) } : Pressure);
        return new()
        {
            FlowLph = read.Get(Flow),
            HeadM = headM,
            Exponent = read.Get(Exponent),
            Variation = read.Get(Variation),
            MinHeadM = read.Get(MinPressure, headM / 2),
            MaxHeadM = read.Get(MaxPressure, headM * 2),
            Price = otherwisePrice is { } price ? read.Find(Price with { IfZero = null }) ?? price : read.Get(Price),
            BarbKd = read.Find(BarbKd),
            BarbLengthM = read.Find(BarbLength),
        };
    }
}
