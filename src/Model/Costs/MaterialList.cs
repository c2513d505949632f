using DripOpt.Model.Cases;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Costs;

public enum MaterialGroup
{
    Emitters,
    Pipes,
    Fittings,
    Valves,
    ControlHead,
    Pump,
}

/// <summary>One line of what to buy.</summary>
/// <param name="Unit">"m", "piece" or "hp".</param>
public sealed record Material(MaterialGroup Group, string Item, double Quantity, string Unit, double UnitPrice)
{
    /// <summary>Its catalogue name, if any.</summary>
    public string? Product { get; init; }

    /// <summary>The bore of the pipe that it is, or that it fits.</summary>
    public double? DiameterMm { get; init; }

    /// <summary>For a pipe, the length in the ground, without waste or rounding.</summary>
    public double? LaidLengthM { get; init; }

    /// <summary>For a pipe sold in rolls or sticks, the length of one. The quantity is a whole number of them.</summary>
    public double? StockLengthM { get; init; }

    public double Cost => Quantity * UnitPrice;

    /// <summary>For a fitting, the item without the names of the pipes that it fits.</summary>
    internal string? Fitting { get; init; }

    /// <summary>For a reducer, the bore at its smaller end.</summary>
    internal double? ReducedMm { get; init; }
}

/// <summary>Counts what a design is built from. The costs add up to its capital.</summary>
internal sealed class MaterialList
{
    private readonly FarmCase _farm;
    private readonly Design _design;
    private readonly PriceBook _book;
    private readonly Dictionary<(PipeKind Kind, Pipe Pipe), double> _lengthsM = [];
    private readonly Dictionary<(Fitting Fitting, Pipe Pipe, Pipe? Smaller), long> _counts = [];

    private MaterialList(FarmCase farm, Design design) => (_farm, _design, _book) = (farm, design, new(farm));

    private enum Fitting
    {
        LateralTee,
        RiserTee,
        ManifoldTee,
        ValveTee,
        BranchTee,
        Reducer,
        LateralPlug,
        PipePlug,
        Valve,
    }

    // The continuous model has no reducers, and plugs only its laterals.
    private bool Detailed => _farm.Sizing == Sizing.Catalog;

    public static IReadOnlyList<Material> Of(FarmCase farm, Design design)
    {
        var list = new MaterialList(farm.WithEmitter(design.EmitterProduct), design);
        foreach (var subunit in design.Subunits)
            list.CountSubunit(subunit);
        list.CountSupply();
        return [.. list.Emitters(), .. list.Pipes(), .. list.Fittings(), .. list.Station()];
    }

    private void CountSubunit(Subunit subunit)
    {
        var placement = subunit.Placement;
        int laterals = placement.Laterals.Count, lower = placement.LowerLaterals;
        Lay(PipeKind.Lateral, subunit.Lateral, placement.Laterals.Sum(lateral => lateral.LengthM(_design.EmitterSpacingM)));
        Lay(PipeKind.Riser, subunit.Riser, laterals * Subunit.RiserLengthM);
        Lay(PipeKind.Auxiliary, subunit.Auxiliary, placement.AuxiliaryLengthM);
        Count(Fitting.LateralTee, subunit.Riser, laterals);
        Count(Fitting.LateralPlug, subunit.Lateral, 2 * laterals);
        Count(Fitting.ManifoldTee, subunit.Auxiliary, 1);
        Count(Fitting.ValveTee, _design.Reaches[subunit.Reach].Pipe, 1);
        Count(Fitting.Valve, subunit.Auxiliary, 1);

        int first = 0;
        Pipe? previous = null;
        foreach (var (pipe, rows) in subunit.Manifold)
        {
            Lay(PipeKind.Manifold, pipe, Enumerable.Range(first, rows).Sum(placement.ManifoldLengthM));
            Count(Fitting.RiserTee, pipe, rows);
            // The two arms meet in the inlet's tee, which needs no reducer.
            if (previous is not null && first != lower)
                Join(previous, pipe);
            (first, previous) = (first + rows, pipe);
        }
        if (Detailed && lower > 0)
            Count(Fitting.PipePlug, subunit.Manifold[0].Pipe, 1);
        if (Detailed && lower < laterals)
            Count(Fitting.PipePlug, subunit.Manifold[^1].Pipe, 1);
    }

    private void CountSupply()
    {
        var continued = _design.Reaches.Where(reach => !reach.Route.Branches).Select(reach => reach.Route.Parent).ToHashSet();
        foreach (var (index, (route, pipe)) in _design.Reaches.Index())
        {
            Lay(route.Kind, pipe, route.LengthM);
            if (route.Parent >= 0 && route.Branches)
                Count(Fitting.BranchTee, _design.Reaches[route.Parent].Pipe, 1);
            else if (route.Parent >= 0)
                Join(_design.Reaches[route.Parent].Pipe, pipe);
            if (Detailed && !continued.Contains(index))
                Count(Fitting.PipePlug, pipe, 1);
        }
    }

    private void Join(Pipe one, Pipe other)
    {
        if (Detailed && one != other)
            Count(Fitting.Reducer, one.DiameterMm >= other.DiameterMm ? one : other, 1, one.DiameterMm >= other.DiameterMm
                ? other : one);
    }

    private void Lay(PipeKind kind, Pipe pipe, double lengthM) =>
        _lengthsM[(kind, pipe)] = _lengthsM.GetValueOrDefault((kind, pipe)) + lengthM;

    private void Count(Fitting fitting, Pipe pipe, int count, Pipe? smaller = null) =>
        _counts[(fitting, pipe, smaller)] = _counts.GetValueOrDefault((fitting, pipe, smaller)) + count;

    private IEnumerable<Material> Emitters() => _design.EmitterProduct?.Dripline is not null ? [] :
        [new(MaterialGroup.Emitters, "emitters", _design.Emitters, "piece", _farm.Emitter.Price) { Product = _design.EmitterProduct?.Name }];

    // A product that comes in rolls or sticks is rounded up once, over all its uses.
    private IEnumerable<Material> Pipes() => _lengthsM
        .Where(laid => laid.Value > 0)
        .OrderBy(laid => laid.Key.Kind).ThenBy(laid => laid.Key.Pipe.DiameterMm)
        .GroupBy(laid => (laid.Key.Pipe, Kind: laid.Key.Pipe.StockLengthM is null ? laid.Key.Kind : (PipeKind?)null))
        .Select(uses =>
        {
            var pipe = uses.Key.Pipe;
            double laidM = uses.Sum(use => use.Value), boughtM = laidM * (1 + pipe.Waste);
            if (pipe.StockLengthM is { } stockM)
                boughtM = Whole.Ceiling(boughtM / stockM) * stockM;
            string item = string.Join(", ", uses.Select(use => use.Key.Kind.ToString().ToLowerInvariant()));
            return new Material(MaterialGroup.Pipes, item, boughtM, "m", _book.PipePerM(uses.First().Key.Kind, pipe))
            {
                Product = pipe.Product,
                DiameterMm = pipe.DiameterMm,
                LaidLengthM = laidM,
                StockLengthM = pipe.StockLengthM,
            };
        });

    private IEnumerable<Material> Fittings() => _counts
        .OrderBy(count => count.Key.Fitting).ThenBy(count => count.Key.Pipe.DiameterMm)
        .Select(count =>
        {
            var (fitting, pipe, smaller) = count.Key;
            var (item, offer) = Describe(fitting, pipe);
            string fits = pipe.Product is null ? "" : smaller is null
                ? $" on {pipe.Product}" : $", {pipe.Product} to {smaller.Product}";
            var group = fitting == Fitting.Valve ? MaterialGroup.Valves : MaterialGroup.Fittings;
            return new Material(group, item + fits, count.Value, "piece", offer.Price)
            {
                Product = offer.Product,
                DiameterMm = pipe.DiameterMm,
                Fitting = item,
                ReducedMm = smaller?.DiameterMm,
            };
        });

    private (string Item, Offer Offer) Describe(Fitting fitting, Pipe pipe) => fitting switch
    {
        Fitting.LateralTee => ("lateral-riser tee", _book.Tee(PipeKind.Riser, pipe)),
        Fitting.RiserTee => ("riser-manifold tee", _book.Tee(PipeKind.Manifold, pipe)),
        Fitting.ManifoldTee => ("manifold-auxiliary tee", _book.Tee(PipeKind.Auxiliary, pipe)),
        Fitting.ValveTee => ("auxiliary-submain tee", _book.Tee(PipeKind.Submain, pipe)),
        Fitting.BranchTee => ("submain-main tee", _book.Tee(PipeKind.Main, pipe)),
        Fitting.Reducer => ("reducer", _book.Reducer(PipeKind.Manifold, pipe)),
        Fitting.LateralPlug or Fitting.PipePlug => ("end plug", _book.EndPlug(pipe)),
        _ => ("valve with regulator", _book.Valve(pipe)),
    };

    private IEnumerable<Material> Station()
    {
        var pump = _design.Pump;
        yield return new(MaterialGroup.ControlHead, "control head", 1, "piece", _farm.Prices.ControlHead(pump.FlowM3h));
        yield return pump.Product is { } product
            ? new(MaterialGroup.Pump, "pump", 1, "piece", product.Price) { Product = product.Name }
            : new(MaterialGroup.Pump, "pump", _book.PumpHorsepower(pump), "hp", _farm.Prices.PumpPerHorsepower);
    }
}
