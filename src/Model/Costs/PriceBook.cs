using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Costs;

/// <summary>A price, and the catalogue product that it is for, if any.</summary>
internal sealed record Offer(string? Product, double Price)
{
    /// <summary>For what the case gives no price for. It is counted, and costs nothing.</summary>
    public static Offer None { get; } = new(null, 0) { IsPriced = false };

    public bool IsPriced { get; private init; } = true;
}

/// <summary>A pipe in one use, with its price and those of the fittings that go on it.</summary>
/// <param name="ListPerM">Of a metre that is bought.</param>
internal record PricedPipe(Pipe Pipe, PipeKind Kind, double ListPerM, Offer Tee, Offer Reducer, Offer Plug, Offer Valve)
{
    public double BoreMm { get; } = Pipe.DiameterMm;

    /// <summary>What a laid metre costs with its waste, before rounding up to whole rolls or sticks.</summary>
    public double PerM { get; } = ListPerM * (1 + Pipe.Waste);

    /// <summary>What closes it: a plug or, where pipes are to be flushed, a valve.</summary>
    public Fitting End { get; init; } = Fitting.PipePlug;

    public Offer FlushValve { get; init; } = Offer.None;
    public Offer AirValve { get; init; } = Offer.None;
    public Offer Elbow { get; init; } = Offer.None;

    public Offer For(Fitting fitting) => fitting switch
    {
        Fitting.FlushValve => FlushValve,
        Fitting.AirValve => AirValve,
        Fitting.Elbow => Elbow,
        Fitting.Reducer => Reducer,
        Fitting.LateralPlug or Fitting.PipePlug => Plug,
        Fitting.Valve => Valve,
        _ => Tee,
    };
}

/// <summary>The price of each part: from the catalogue where it has a row, else from the case's curves.</summary>
internal sealed class PriceBook(FarmCase farm)
{
    private readonly Prices _prices = farm.Prices;
    private readonly IReadOnlyList<CatalogFitting> _fittings = farm.Sizing == Sizing.Catalog ? farm.Catalog?.Fittings ?? [] : [];

    public PricedPipe Of(PipeKind kind, Pipe pipe)
    {
        bool polyethylene = kind is PipeKind.Lateral or PipeKind.Riser;
        double perM = pipe.Product is not null ? pipe.PricePerM : (polyethylene ? _prices.PePipe : _prices.PvcPipe).At(pipe.DiameterMm);
        double tee = (polyethylene ? _prices.PeTee : _prices.PvcTee).At(pipe.DiameterMm);

        // An unlisted reducer costs half a tee of its larger end.
        return new(pipe, kind, perM, Listed(FittingKind.Tee, pipe, tee), Listed(FittingKind.Reducer, pipe, tee / 2),
            Listed(FittingKind.EndPlug, pipe, _prices.EndPlug), Listed(FittingKind.Valve, pipe, _prices.Regulator))
        {
            End = farm.Practice.Flushes ? Fitting.FlushValve : Fitting.PipePlug,
            FlushValve = Listed(FittingKind.FlushValve, pipe),
            AirValve = Listed(FittingKind.AirValve, pipe),
            Elbow = Listed(FittingKind.Elbow, pipe),
        };
    }

    /// <summary>
    /// The cheapest listed filter for a flow, with as many side by side as that takes. It must be fine enough, and lose no more than
    /// the case allows the control head. Null if there is none.
    /// </summary>
    public (CatalogFilter Product, int Count)? Filter(double flowM3h) => (farm.Catalog?.Filters ?? [])
        .Where(row => farm.Sizing == Sizing.Catalog && CatalogRules.Suits(row, farm))
        .Select(row => ((CatalogFilter Product, int Count)?)(row, Math.Max(1, Whole.Ceiling(flowM3h / row.MaxFlowM3h))))
        .MinBy(bank => bank!.Value.Count * bank.Value.Product.Price);

    /// <summary>The control head with its filter.</summary>
    public double HeadWorks(double flowM3h) => ControlHead(flowM3h) + (Filter(flowM3h) is var (product, count) ? count * product.Price : 0);

    /// <summary>Of one. A dripline's are in the price of its pipe.</summary>
    public static double Emitter(Problems.FieldProblem field) => field.Product?.Dripline is null ? field.Emitter.Price : 0;

    public static double Pump(CatalogPump pump) => pump.Owned ? 0 : pump.Price;

    public double ControlHead(double flowM3h) => _prices.ControlHead(flowM3h);

    /// <summary>A pump with no curve is bought by its power.</summary>
    public double PumpHorsepower(Pump pump) =>
        PumpPower.Horsepower(pump.FlowM3h, pump.HeadM, farm.Operation.PumpEfficiency, farm.Rules == Rules.Published);

    /// <summary>Of such a pump, for each metre of its head.</summary>
    public double PumpPerM(double flowM3h) => _prices.PumpPerHorsepower * PumpHorsepower(new(flowM3h, 1));

    /// <summary>The present value of using so much at the pump's shaft on each day of every season, at the ordinary price.</summary>
    public double Energy(double kwhPerDay) => kwhPerDay * farm.Operation.DaysPerSeason * farm.Economics.PresentValuePerSeasonKwh;

    /// <summary>A row that names the pipe goes before one that fits any.</summary>
    public Offer Listed(FittingKind kind, Pipe pipe, double? otherwise = null) => _fittings
        .Where(row => row.Kind == kind && (row.Pipes.Count == 0 || row.Pipes.Contains(pipe.Product)))
        .OrderBy(row => row.Pipes.Count == 0).ThenBy(row => row.Price)
        .Select(row => new Offer(row.Name, row.Price)).FirstOrDefault() ?? (otherwise is { } price ? new(null, price) : Offer.None);
}
