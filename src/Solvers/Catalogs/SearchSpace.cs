using DripOpt.Model;
using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Costs;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Simulation;
using DripOpt.Solvers.Catalogs.Subunits;

namespace DripOpt.Solvers.Catalogs;

/// <summary>The mean emitter flow that every regulator is set to give. It fixes the flow in every supply pipe.</summary>
/// <param name="HeadM">No subunit's mean emitter head is lower.</param>
/// <param name="LeastHeadM">The head that the driest emitter needs, for its range and for uniformity.</param>
internal readonly record struct FlowLevel(double FlowLph, double HeadM, double LeastHeadM)
{
    public double FlowM3h(double emitters) => emitters * FlowLph / 1000;
}

/// <summary>A catalogue pipe in one use, with its law of friction and its prices there.</summary>
internal sealed record PipeChoice(Pipe Pipe, PipeLaw Law, double PerM, double Tee, double Reducer, double Plug, double Valve)
{
    public double BoreMm { get; } = Pipe.DiameterMm;

    public double RatingM { get; } = Pipe.RatingM ?? double.PositiveInfinity;
}

/// <summary>The products, shift counts and flow levels that catalogue sizing chooses among, for one emitter.</summary>
internal sealed class SearchSpace
{
    /// <summary>The ratio of one level's head to the one below.</summary>
    public const double LevelStep = 1.04;

    private readonly Catalog _catalog;

    public SearchSpace(FarmCase farm, CatalogEmitter? product)
    {
        (Farm, Product) = (farm.WithEmitter(product), product);
        _catalog = farm.Catalog ?? throw new ArgumentException("Catalogue sizing needs a catalogue.", nameof(farm));
        Book = new(Farm);
        Friction = Farm.Friction;
        Laterals = InSubunit(PipeKind.Lateral, product?.Dripline is { } dripline ? [dripline] : _catalog.PipesFor(PipeKind.Lateral));
        Risers = InSubunit(PipeKind.Riser, _catalog.PipesFor(PipeKind.Riser));
        Manifolds = InSubunit(PipeKind.Manifold, _catalog.PipesFor(PipeKind.Manifold));
        Auxiliaries = InSubunit(PipeKind.Auxiliary, _catalog.PipesFor(PipeKind.Auxiliary));
        Supply = Choices(PipeKind.Main, _catalog.PipesFor(PipeKind.Main).Union(_catalog.PipesFor(PipeKind.Submain)));
        Mains = [.. Supply.Select(choice => _catalog.PipesFor(PipeKind.Main).Contains(choice.Pipe))];
        Submains = [.. Supply.Select(choice => _catalog.PipesFor(PipeKind.Submain).Contains(choice.Pipe))];
        EmitterLitresPerDay = WaterNeed.EmitterLitresPerDay(Farm);
        PerKwhADay = Book.Energy(1);
    }

    public FarmCase Farm { get; }
    public CatalogEmitter? Product { get; }
    public PriceBook Book { get; }
    public Friction Friction { get; }
    public double EmitterLitresPerDay { get; }

    /// <summary>The present value of a kWh on each day of every season.</summary>
    public double PerKwhADay { get; }

    // Each list of pipes runs from the narrowest to the widest.
    public PipeChoice[] Laterals { get; }
    public PipeChoice[] Risers { get; }
    public PipeChoice[] Manifolds { get; }
    public PipeChoice[] Auxiliaries { get; }
    public PipeChoice[] Supply { get; }

    // Threads that race here build equal families.
    public ManifoldProfiles Profiles => field ??= new(this);

    public IReadOnlyList<CatalogPump> Pumps => _catalog.Pumps;

    public double EmitterPrice => Product?.Dripline is null ? Farm.Emitter.Price : 0;

    /// <summary>The least head of any emitter. The floor matters only where the case sets none.</summary>
    public double LeastHeadM => Math.Max(Farm.Emitter.MinHeadM, Farm.Emitter.HeadM / 20);

    /// <summary>The least flow over the mean that meets the uniformity.</summary>
    public double LeastFlowRatio =>
        Uniformity.LeastFlowRatio(Farm.Limits.Uniformity, Farm.Emitter.Variation, Farm.Crop.EmittersPerPlant);

    private bool[] Mains { get; }
    private bool[] Submains { get; }

    /// <summary>The uses for which the list has no pipe of at least the least bore.</summary>
    public IEnumerable<PipeKind> MissingUses => Enum.GetValues<PipeKind>().Where(kind => For(kind).Length == 0);

    public PipeChoice[] For(PipeKind kind) => kind switch
    {
        PipeKind.Lateral => Laterals,
        PipeKind.Riser => Risers,
        PipeKind.Manifold => Manifolds,
        PipeKind.Auxiliary => Auxiliaries,
        _ => [.. Supply.Where((_, pipe) => Serves(pipe, kind))],
    };

    /// <summary>Whether a pipe of <see cref="Supply"/> is listed for a main, or for a submain.</summary>
    public bool Serves(int pipe, PipeKind kind) => (kind == PipeKind.Main ? Mains : Submains)[pipe];

    // A pipe never grows downstream, unless the list has nothing wide enough to go before it.
    public bool RiserFeeds(PipeChoice riser, PipeChoice lateral) => riser.BoreMm >= Math.Min(lateral.BoreMm, Risers[^1].BoreMm);

    public bool ManifoldFeeds(PipeChoice tail, PipeChoice riser) => tail.BoreMm >= Math.Min(riser.BoreMm, Manifolds[^1].BoreMm);

    public bool AuxiliaryFeeds(PipeChoice auxiliary, PipeChoice manifold) =>
        auxiliary.BoreMm >= Math.Min(manifold.BoreMm, Auxiliaries[^1].BoreMm);

    /// <summary>The widest auxiliary that a supply pipe may feed.</summary>
    public double WidestAuxiliaryMm(PipeChoice supply) => Math.Max(supply.BoreMm, Auxiliaries[0].BoreMm);

    public double HoursPerShift(FlowLevel level) => EmitterLitresPerDay / level.FlowLph;

    /// <summary>The shift counts that the day has time for, up to a count of subunits.</summary>
    public IEnumerable<int> ShiftCounts(int subunits) => Enumerable.Range(1, subunits)
        .TakeWhile(shifts => Levels(shifts).Any())
        .Where(shifts => Farm.Operation.Shifts is not { } forced || shifts == forced);

    /// <summary>
    /// The least level that waters the crop within the day, then a ladder through the nominal head. A compensating
    /// emitter has one flow, and gains from a higher head only where the supply loss is limited to a share of it.
    /// </summary>
    public IEnumerable<FlowLevel> Levels(int shifts)
    {
        var emitter = Farm.Emitter;
        double neededLph = shifts * EmitterLitresPerDay / Farm.Operation.HoursPerDay;
        if (LeastFlowRatio > 1 || (emitter.Compensates && neededLph > emitter.FlowLph * (1 + 1e-9)))
            yield break;
        double headM = emitter.Compensates ? LeastHeadM : Math.Max(LeastHeadM, emitter.HeadMFor(neededLph));
        int step = Whole.Floor(Math.Log(Math.Min(headM, emitter.MaxHeadM) / emitter.HeadM, LevelStep));
        for (; headM <= emitter.MaxHeadM; headM = emitter.HeadM * Math.Pow(LevelStep, ++step))
        {
            double flowLph = emitter.FlowLphAt(headM);
            if (flowLph > WaterNeed.RunoffFlowLph(Farm) * (1 + 1e-9))
                yield break;
            yield return new(flowLph, headM, Math.Max(LeastHeadM, emitter.Compensates
                ? 0 : emitter.HeadMFor(LeastFlowRatio * flowLph)));
            if (emitter.Compensates && Farm.Limits.SupplyLoss is null)
                yield break;
        }
    }

    // A pipe is left out if another is as wide, as cheap, and as strong or strong enough for the emitter's greatest head.
    private PipeChoice[] InSubunit(PipeKind kind, IEnumerable<Pipe> pipes)
    {
        var kept = new List<PipeChoice>();
        foreach (var pipe in Choices(kind, pipes).OrderByDescending(pipe => pipe.BoreMm).ThenBy(pipe => pipe.PerM))
        {
            if (!kept.Any(wider => wider.PerM <= pipe.PerM
                && wider.Tee <= pipe.Tee + (pipe.PerM - wider.PerM) * Farm.Crop.LateralSpacingM
                && wider.RatingM >= Math.Min(pipe.RatingM, Farm.Emitter.MaxHeadM)))
                kept.Add(pipe);
        }
        return [.. kept.OrderBy(pipe => pipe.BoreMm)];
    }

    private PipeChoice[] Choices(PipeKind kind, IEnumerable<Pipe> pipes) => [.. pipes
        .Where(pipe => pipe.DiameterMm >= Farm.Limits.MinDiameterMm * (1 - 1e-9))
        .OrderBy(pipe => pipe.DiameterMm)
        .Select(pipe => new PipeChoice(pipe, PipeLaw.Of(Friction, pipe.DiameterMm), Book.LaidPerM(kind, pipe),
            Book.Tee(kind, pipe).Price, Book.Reducer(kind, pipe).Price, Book.EndPlug(pipe).Price, Book.Valve(pipe).Price))];
}
