using DripOpt.Model.Messages;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Costs;

/// <summary>A part as a dealer knows it. Fittings go by nominal size, so one serves every pressure class of a pipe.</summary>
/// <param name="To">The smaller end of a reducer.</param>
internal sealed record DealersName(string Part, Pipe? On, Pipe? To = null) : Message
{
    public override Sentence Sentence => On is null ? (Sentence)$"{Part}"
        : To is null ? (Sentence)$"{Part}, {Size(On)}" : (Sentence)$"{Part}, {Size(On)} to {Size(To)}";

    /// <summary>Where only its product's name gives its size, that is not said twice.</summary>
    public static DealersName Of(Pipe pipe) => new("pipe", pipe is { Product: not null, NominalSize: null, OutsideMm: null } ? null : pipe);

    /// <param name="item">Its name in the material list.</param>
    public static DealersName Of(Fitting fitting, string item, Pipe on, Pipe? smaller) => fitting switch
    {
        Fitting.LateralTee => new("barbed tee", on),
        Fitting.RiserTee or Fitting.FlushConnector => new("lateral take-off (saddle or grommet)", on),
        Fitting.ManifoldTee or Fitting.ValveTee or Fitting.BranchTee => new("tee", on),
        Fitting.Reducer when smaller is not null && $"{Size(smaller)}" == $"{Size(on)}" => new("coupling", on),
        Fitting.LateralPlug => new("end closure for a lateral", on),
        Fitting.PipePlug => new("end cap", on),
        Fitting.AirValve => new("air and vacuum valve with its saddle", on),
        _ => new(item, on, smaller),
    };

    public static Supply SupplyOf(Fitting fitting) => fitting switch
    {
        Fitting.Valve => Supply.Valve,
        Fitting.AirValve => Supply.AirValve,
        Fitting.FlushValve => Supply.FlushValve,
        _ => Supply.Fitting,
    };

    // A nominal size is a name, so it is never converted.
    private static Sentence Size(Pipe pipe) =>
        (pipe.NominalSize ?? (pipe.OutsideMm is { } outsideMm ? $"{outsideMm:0.#} mm" : null)) is { } size
            ? (Sentence)$"{$"{size} {pipe.Material?.ToString().ToUpperInvariant()}".TrimEnd()}"
            : pipe.Product is { } product ? (Sentence)$"{product}" : (Sentence)$"{Quantity.Bore(pipe.DiameterMm):0.#} bore";
}
