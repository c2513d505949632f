using DripOpt.Model.Networks;

namespace DripOpt.Model.Costs;

/// <summary>Parts as a dealer knows them. Fittings go by nominal size, so one serves every pressure class of a pipe.</summary>
internal static class DealersNames
{
    public static string Of(Pipe pipe) =>
        pipe.Product is null ? $"pipe of {Size(pipe)}" : $"pipe{(pipe.NominalSize is null && pipe.OutsideMm is null ? "" : $", {Size(pipe)}")}";

    /// <param name="item">Its name in the material list.</param>
    public static string Of(Fitting fitting, string item, Pipe on, Pipe? smaller) => fitting switch
    {
        Fitting.LateralTee => $"barbed tee, {Size(on)}",
        Fitting.RiserTee or Fitting.FlushConnector => $"lateral take-off (saddle or grommet) on {Size(on)}",
        Fitting.ManifoldTee or Fitting.ValveTee or Fitting.BranchTee => $"tee, {Size(on)}",
        Fitting.Reducer when smaller is not null && Size(smaller) == Size(on) => $"coupling, {Size(on)}",
        Fitting.Reducer when smaller is not null => $"reducer, {Size(on)} to {Size(smaller)}",
        Fitting.LateralPlug => $"end closure for laterals, {Size(on)}",
        Fitting.PipePlug => $"end cap, {Size(on)}",
        Fitting.AirValve => $"air and vacuum valve, with a saddle on {Size(on)}",
        _ => $"{item}, {Size(on)}",
    };

    public static string Size(Pipe pipe) => (pipe.NominalSize ?? (pipe.OutsideMm is { } outsideMm ? $"{outsideMm:0.#} mm" : null)) is { } size
        ? $"{size} {pipe.Material?.ToString().ToUpperInvariant()}".TrimEnd()
        : pipe.Product ?? $"{pipe.DiameterMm:0.#} mm bore";

    public static Supply SupplyOf(Fitting fitting) => fitting switch
    {
        Fitting.Valve => Supply.Valve,
        Fitting.AirValve => Supply.AirValve,
        Fitting.FlushValve => Supply.FlushValve,
        _ => Supply.Fitting,
    };
}
