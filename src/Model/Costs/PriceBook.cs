using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Costs;

/// <summary>A price, and the catalogue product that it is for, if any.</summary>
internal sealed record Offer(string? Product, double Price);

/// <summary>The price of each part: from the catalogue where it has a row, else from the case's curves.</summary>
internal sealed class PriceBook(FarmCase farm)
{
    private readonly Prices _prices = farm.Prices;
    private readonly IReadOnlyList<CatalogFitting> _fittings = farm.Sizing == Sizing.Catalog ? farm.Catalog?.Fittings ?? [] : [];

    public double PipePerM(PipeKind kind, Pipe pipe) =>
        pipe.Product is not null ? pipe.PricePerM : (IsPolyethylene(kind) ? _prices.PePipe : _prices.PvcPipe).At(pipe.DiameterMm);

    /// <summary>What a laid metre costs with its waste, before rounding up to whole rolls or sticks.</summary>
    public double LaidPerM(PipeKind kind, Pipe pipe) => PipePerM(kind, pipe) * (1 + pipe.Waste);

    public Offer Tee(PipeKind kind, Pipe pipe) => Listed(FittingKind.Tee, pipe) ?? new(null, TeeCurve(kind, pipe));

    /// <summary>An unlisted reducer costs half a tee of its larger end.</summary>
    public Offer Reducer(PipeKind kind, Pipe larger) => Listed(FittingKind.Reducer, larger) ?? new(null, TeeCurve(kind, larger) / 2);

    public Offer Valve(Pipe auxiliary) => Listed(FittingKind.Valve, auxiliary) ?? new(null, _prices.Regulator);

    public Offer EndPlug(Pipe pipe) => Listed(FittingKind.EndPlug, pipe) ?? new(null, _prices.EndPlug);

    public double PumpHorsepower(Pump pump) =>
        PumpPower.Horsepower(pump.FlowM3h, pump.HeadM, farm.Operation.PumpEfficiency, farm.Rules == Rules.Published);

    /// <summary>The present value of using so much at the pump's shaft on each day of every season.</summary>
    public double Energy(double kwhPerDay) => kwhPerDay * farm.Operation.DaysPerSeason * farm.Economics.PresentValuePerSeasonKwh;

    private static bool IsPolyethylene(PipeKind kind) => kind is PipeKind.Lateral or PipeKind.Riser;

    private double TeeCurve(PipeKind kind, Pipe pipe) => (IsPolyethylene(kind) ? _prices.PeTee : _prices.PvcTee).At(pipe.DiameterMm);

    // A row that names the pipe goes before one that fits any.
    private Offer? Listed(FittingKind kind, Pipe pipe) => _fittings
        .Where(row => row.Kind == kind && (row.Pipes.Count == 0 || row.Pipes.Contains(pipe.Product)))
        .OrderBy(row => row.Pipes.Count == 0).ThenBy(row => row.Price)
        .Select(row => new Offer(row.Name, row.Price)).FirstOrDefault();
}
