using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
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

    public static IReadOnlyList<Material> Of(FarmCase farm, Design design) => [.. WithUnpriced(farm, design).Where(line => line.IsPriced)];

    public static IReadOnlyList<Material> WithUnpriced(FarmCase farm, Design design)
    {
        var list = new MaterialList(farm, design);
        foreach (var subunit in design.Subunits)
            list.CountSubunit(subunit);
        list.CountSupply();
        var works = farm.Installation == new Installation() ? [] : Works.Of(design).Lines(farm.Installation);
        return [.. list.Emitters(), .. list.Pipes(), .. list.Fittings(), .. list.ListedValves(), .. Station.Of(farm, design), .. works];
    }

    /// <summary>What the list calls a field's emitters.</summary>
    public static string EmittersItem(DesignProblem problem, FieldProblem field) =>
        problem.Fields.Count == 1 ? "emitters" : $"emitters for {field.Name}";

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
        double spacingM = _design.RowsOf(subunit.Field).EmitterSpacingM;
        var flush = subunit.FlushManifold is null ? [] : FlushManifold.Of(placement, spacingM, _design.GroundOf(subunit.Field));
        Takeoff.Rows(ref tally, Priced(PipeKind.Lateral, subunit.Lateral), Priced(PipeKind.Riser, subunit.Riser), pipes.Length,
            placement.LateralLengthM(spacingM), flush.Sum(one => one.Rows.Length));
        Takeoff.Feed(ref tally, Priced(PipeKind.Auxiliary, subunit.Auxiliary), placement.AuxiliaryLengthM, subunit.Valve is not null);
        if (subunit.FlushManifold is { } flushPipe)
            Takeoff.Flush(ref tally, Priced(PipeKind.Manifold, flushPipe), flush);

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
            Takeoff.Reach(ref tally, pipes[index], route.NewLengthM, ends[index]);
            if (route is { Parent: >= 0, Branches: false }
                && (route.Existing is null || _design.Reaches[route.Parent].Route.Existing is null))
                Takeoff.Joint(ref tally, pipes[route.Parent], pipes[index]);
        }

        // Flush valves have been counted with the pipes that they end.
        foreach (var one in _problem.Case.Sizing == Sizing.Catalog ? Accessories.Of(_problem.Case, _design) : [])
            ((ITally)this).Fit(one.Kind, Priced(PipeKind.Main, one.On), one.Kind == Fitting.FlushValve ? 0 : 1);
    }

    private IEnumerable<Material> Emitters() =>
        from field in _problem.Fields
        where field.Product?.Dripline is null
        let count = _design.Subunits.Where(subunit => subunit.Field == field.Index).Sum(subunit => (long)subunit.Placement.Emitters)
        select new Material(MaterialGroup.Emitters, EmittersItem(_problem, field), count, "piece", PriceBook.Emitter(field))
        {
            Product = field.Product?.Name,
            Supply = Supply.Emitter,
        };

    private IEnumerable<Material> ListedValves() => _design.Subunits.Select(subunit => subunit.Valve).OfType<CatalogValve>()
        .GroupBy(valve => valve).OrderBy(alike => alike.Key.MaxFlowM3h).Select(alike =>
            new Material(MaterialGroup.Valves, Name(Fitting.Valve), alike.Count(), "piece", alike.Key.Price)
            {
                Product = alike.Key.Name,
                Supply = Supply.Valve,
            });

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
                Supply = _problem.Fields.Any(field => field.Product?.Dripline == pipe) ? Supply.Dripline : Supply.Pipe,
                DealersName = DealersName.Of(pipe),
            };
        });

    private IEnumerable<Material> Fittings() => _fittings
        .OrderBy(line => line.Key.Fitting).ThenBy(line => line.Key.Pipe.DiameterMm)
        .Select(line =>
        {
            var ((fitting, pipe, smaller), (offer, count)) = line;
            string fits = pipe.Product is null ? "" : smaller is null ? $" on {pipe.Product}" : $", {pipe.Product} to {smaller.Product}";
            var supply = DealersName.SupplyOf(fitting);
            var group = supply == Supply.Fitting ? MaterialGroup.Fittings : MaterialGroup.Valves;
            return new Material(group, Name(fitting) + fits, count, "piece", offer.Price)
            {
                Product = offer.Product,
                DiameterMm = pipe.DiameterMm,
                Fitting = Name(fitting),
                ReducedMm = smaller?.DiameterMm,
                IsPriced = offer.IsPriced,
                Supply = supply,
                DealersName = DealersName.Of(fitting, Name(fitting), pipe, smaller),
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
        Fitting.FlushConnector => "flush-manifold connector",
        Fitting.Elbow => "elbow",
        Fitting.AirValve => "air valve",
        Fitting.FlushValve => "flush valve",
        _ => _problem.HasRegulators ? "valve with regulator" : "plain valve",
    };
}
