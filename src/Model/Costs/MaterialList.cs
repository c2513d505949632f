using DripOpt.Model.Cases;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Costs;

/// <summary>Lists what a design is built from, as <see cref="Takeoff"/> counts it. The costs add up to its capital.</summary>
internal sealed class MaterialList : ITally
{
    private readonly DesignProblem _problem;
    private readonly Design _design;
    private readonly PriceBook _book;
    private readonly Dictionary<(PipeKind, Pipe), PricedPipe> _priced = [];
    private readonly Dictionary<PricedPipe, double> _lengthsM = [];
    private readonly Dictionary<(Fitting Fitting, Pipe Pipe, Pipe? Smaller), (Offer Offer, long Count)> _fittings = [];

    private MaterialList(FarmCase farm, Design design) => (_problem, _design, _book) = (DesignProblem.Of(farm, design), design, new(farm));

    public static IReadOnlyList<Material> Of(FarmCase farm, Design design)
    {
        var list = new MaterialList(farm, design);
        foreach (var subunit in design.Subunits)
            list.CountSubunit(subunit);
        list.CountSupply();
        return [.. list.Emitters(), .. list.Pipes(), .. list.Fittings(), .. list.Station()];
    }

    void ITally.Lay(PricedPipe pipe, double lengthM) => _lengthsM[pipe] = _lengthsM.GetValueOrDefault(pipe) + lengthM;

    void ITally.Fit(Fitting fitting, PricedPipe pipe, int count, PricedPipe? smaller)
    {
        // The continuous model has no reducers, and plugs only its laterals.
        if (count == 0 || (_problem.Case.Sizing == Sizing.Continuous && fitting is (Fitting.Reducer or Fitting.PipePlug)))
            return;
        var key = (fitting, pipe.Pipe, smaller?.Pipe);
        _fittings[key] = (pipe.For(fitting), _fittings.GetValueOrDefault(key).Count + count);
    }

    private PricedPipe Priced(PipeKind kind, Pipe pipe) =>
        _priced.TryGetValue((kind, pipe), out var priced) ? priced : _priced[(kind, pipe)] = _book.Of(kind, pipe);

    private void CountSubunit(Subunit subunit)
    {
        var (tally, placement, pipes) = (this, subunit.Placement, subunit.ManifoldPipes());
        Takeoff.Rows(ref tally, Priced(PipeKind.Lateral, subunit.Lateral), Priced(PipeKind.Riser, subunit.Riser), pipes.Length,
            placement.LateralLengthM(_design.RowsOf(subunit.Field).EmitterSpacingM));
        Takeoff.Feed(ref tally, Priced(PipeKind.Auxiliary, subunit.Auxiliary), placement.AuxiliaryLengthM);

        // Each arm from its far end. The two meet in the inlet's tee, which needs no reducer.
        int[] rows = [.. Enumerable.Range(0, pipes.Length)];
        foreach (int[] arm in (int[][])[rows[..placement.LowerLaterals], [.. rows[placement.LowerLaterals..].Reverse()]])
        {
            PricedPipe? beyond = null;
            for (int first = 0, next = 0; first < arm.Length; first = next)
            {
                while (next < arm.Length && pipes[arm[next]] == pipes[arm[first]])
                    next++;
                var pipe = Priced(PipeKind.Manifold, pipes[arm[first]]);
                Takeoff.ManifoldSection(ref tally, pipe, next - first, arm[first..next].Sum(placement.ManifoldLengthM), beyond);
                beyond = pipe;
            }
        }
    }

    private void CountSupply()
    {
        var tally = this;
        var ends = ReachEnd.Of([.. _design.Reaches.Select(reach => reach.Route)], _design.Subunits.Select(subunit => subunit.Reach));
        PricedPipe[] pipes = [.. _design.Reaches.Select(reach => Priced(reach.Route.Kind, reach.Pipe))];
        foreach (var (index, (route, _)) in _design.Reaches.Index())
        {
            Takeoff.Reach(ref tally, pipes[index], route.LengthM, ends[index]);
            if (route.Parent >= 0 && !route.Branches)
                Takeoff.Joint(ref tally, pipes[route.Parent], pipes[index]);
        }
    }

    private IEnumerable<Material> Emitters() =>
        from field in _problem.Fields
        where field.Product?.Dripline is null
        let count = _design.Subunits.Where(subunit => subunit.Field == field.Index).Sum(subunit => (long)subunit.Placement.Emitters)
        let item = _problem.Fields.Count == 1 ? "emitters" : $"emitters for {field.Name}"
        select new Material(MaterialGroup.Emitters, item, count, "piece", PriceBook.Emitter(field)) { Product = field.Product?.Name };

    // A product that comes in rolls or sticks is rounded up once, over all its uses.
    private IEnumerable<Material> Pipes() => _lengthsM
        .Where(laid => laid.Value > 0)
        .OrderBy(laid => laid.Key.Kind).ThenBy(laid => laid.Key.BoreMm)
        .GroupBy(laid => (laid.Key.Pipe, Kind: laid.Key.Pipe.StockLengthM is null ? laid.Key.Kind : (PipeKind?)null))
        .Select(uses =>
        {
            var pipe = uses.Key.Pipe;
            double laidM = uses.Sum(use => use.Value), boughtM = laidM * (1 + pipe.Waste);
            if (pipe.StockLengthM is { } stockM)
                boughtM = Whole.Ceiling(boughtM / stockM) * stockM;
            string item = string.Join(", ", uses.Select(use => use.Key.Kind.ToString().ToLowerInvariant()));
            return new Material(MaterialGroup.Pipes, item, boughtM, "m", uses.First().Key.ListPerM)
            {
                Product = pipe.Product,
                DiameterMm = pipe.DiameterMm,
                LaidLengthM = laidM,
                StockLengthM = pipe.StockLengthM,
            };
        });

    private IEnumerable<Material> Fittings() => _fittings
        .OrderBy(line => line.Key.Fitting).ThenBy(line => line.Key.Pipe.DiameterMm)
        .Select(line =>
        {
            var ((fitting, pipe, smaller), (offer, count)) = line;
            string fits = pipe.Product is null ? "" : smaller is null ? $" on {pipe.Product}" : $", {pipe.Product} to {smaller.Product}";
            var group = fitting == Fitting.Valve ? MaterialGroup.Valves : MaterialGroup.Fittings;
            return new Material(group, Name(fitting) + fits, count, "piece", offer.Price)
            {
                Product = offer.Product,
                DiameterMm = pipe.DiameterMm,
                Fitting = Name(fitting),
                ReducedMm = smaller?.DiameterMm,
            };
        });

    private string Name(Fitting fitting) => fitting switch
    {
        Fitting.LateralTee => "lateral-riser tee",
        Fitting.RiserTee => "riser-manifold tee",
        Fitting.ManifoldTee => "manifold-auxiliary tee",
        Fitting.ValveTee => "auxiliary-submain tee",
        Fitting.BranchTee => "submain-main tee",
        Fitting.Reducer => "reducer",
        Fitting.LateralPlug or Fitting.PipePlug => "end plug",
        _ => _problem.HasRegulators ? "valve with regulator" : "plain valve",
    };

    private IEnumerable<Material> Station()
    {
        var pump = _design.Pump;
        yield return new(MaterialGroup.ControlHead, "control head", 1, "piece",
            _book.ControlHead(_design.HeadWorks?.FlowM3h ?? pump.FlowM3h));
        if (pump.Product is { } product)
        {
            string item = product.Owned ? "pump, already owned" : "pump";
            yield return new(MaterialGroup.Pump, item, 1, "piece", PriceBook.Pump(product)) { Product = product.Name };
        }
        else if (_design.HasPump)
        {
            yield return new(MaterialGroup.Pump, "pump", _book.PumpHorsepower(pump), "hp", _problem.Case.Prices.PumpPerHorsepower);
        }
    }
}
