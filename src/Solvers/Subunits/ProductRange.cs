using System.Collections.Concurrent;
using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Model.Simulation;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Subunits;

/// <summary>A listed pipe in one use, with its prices and its law of friction.</summary>
internal sealed record PipeChoice : PricedPipe
{
    public PipeChoice(PricedPipe priced, DesignProblem problem)
        : base(priced) => (Law, RatingM) =
        (PipeLaw.Of(problem.Friction, priced.BoreMm), problem.WorkingHeadM(priced.Pipe, priced.Kind) ?? double.PositiveInfinity);

    public PipeLaw Law { get; }

    /// <summary>Whether it stands for a pipe that is in the ground already, and so is not on offer for any other reach.</summary>
    public bool IsExisting { get; init; }

    /// <summary>The greatest head that it may carry.</summary>
    public double RatingM { get; }

    /// <summary>
    /// Every pipe with at least a bore, from the narrowest. None is dropped for being dearer than a wider one: the wider may be
    /// too wide for the pipe before it, so dropping any would let a further product raise the cost.
    /// </summary>
    public static PipeChoice[] Among(DesignProblem problem, PipeKind kind, IEnumerable<Pipe> pipes, double leastBoreMm)
    {
        var book = new PriceBook(problem.Case);
        return [.. pipes.Where(pipe => pipe.DiameterMm >= leastBoreMm * (1 - 1e-9)).OrderBy(pipe => pipe.DiameterMm)
            .Select(pipe => new PipeChoice(book.Of(kind, pipe), problem))];
    }
}

/// <summary>The listed and the existing pipes for mains and submains, from the narrowest.</summary>
internal sealed class MainsRange
{
    private readonly bool[] _servesMains, _servesSubmains;
    private readonly PipeChoice[] _mains, _submains;

    public MainsRange(DesignProblem problem)
    {
        var catalog = problem.Case.Catalog ?? throw new ArgumentException("Catalogue sizing needs a catalogue.", nameof(problem));
        Pipe[] mains = [.. catalog.PipesFor(PipeKind.Main)], submains = [.. catalog.PipesFor(PipeKind.Submain)];
        var existing = problem.Case.Layout.Mains.Select(main => main.Existing).OfType<Pipe>().Distinct();
        Choices = [.. PipeChoice.Among(problem, PipeKind.Main, existing, 0).Select(choice => choice with { IsExisting = true })
            .Concat(PipeChoice.Among(problem, PipeKind.Main, mains.Union(submains), problem.MinDiameterMm))
            .OrderBy(choice => choice.BoreMm)];
        _servesMains = Array.ConvertAll(Choices, choice => !choice.IsExisting && mains.Contains(choice.Pipe));
        _servesSubmains = Array.ConvertAll(Choices, choice => !choice.IsExisting && submains.Contains(choice.Pipe));
        _mains = [.. Choices.Where((_, pipe) => _servesMains[pipe])];
        _submains = [.. Choices.Where((_, pipe) => _servesSubmains[pipe])];

        // Any pipe may feed the narrowest auxiliary, and an existing one all that the widest may.
        double narrowestMm = catalog.PipesFor(PipeKind.Auxiliary).Select(pipe => pipe.DiameterMm)
            .Where(boreMm => boreMm >= problem.MinDiameterMm * (1 - 1e-9)).DefaultIfEmpty().Min();
        Pipes = Array.ConvertAll(Choices, choice => new SupplyPipe(choice.BoreMm, choice.RatingM, choice.Reducer.Price, choice.Law.LossM)
        {
            WidestOutletMm = Math.Max((choice.IsExisting ? Choices[^1] : choice).BoreMm, narrowestMm),
        });
    }

    public PipeChoice[] Choices { get; }

    /// <summary>The same, as the supply sizer sees them.</summary>
    public SupplyPipe[] Pipes { get; }

    public bool Serves(int pipe, PipeKind kind) => (kind == PipeKind.Main ? _servesMains : _servesSubmains)[pipe];

    /// <summary>The pipe that a route has in the ground; null for a new one.</summary>
    public PipeChoice? ExistingOn(Route route) =>
        route.Existing is null ? null : Array.Find(Choices, choice => choice.IsExisting && choice.Pipe == route.Existing);

    /// <summary>Those that a route may have.</summary>
    public PipeChoice[] For(Route route) => ExistingOn(route) is { } own ? [own] : For(route.Kind);

    public PipeChoice[] For(PipeKind kind) => kind == PipeKind.Main ? _mains : _submains;
}

/// <summary>The listed pipes for one field with one emitter. Each list runs from the narrowest to the widest.</summary>
internal sealed class ProductRange
{
    private readonly ConcurrentDictionary<ManifoldGeometry, Manifolds> _manifolds = new(ManifoldGeometry.AlikeInPlan);

    public ProductRange(DesignProblem problem, FieldProblem field, MainsRange mains)
    {
        (Problem, Field, Mains) = (problem, field, mains);
        Laterals = Listed(PipeKind.Lateral);
        Risers = Listed(PipeKind.Riser);
        Manifolds = Listed(PipeKind.Manifold);
        Auxiliaries = Listed(PipeKind.Auxiliary);
        Telescopes = Telescope.Family(this);

        PipeChoice[] Listed(PipeKind kind) => PipeChoice.Among(problem, kind,
            kind == PipeKind.Lateral && field.Product?.Dripline is { } dripline ? [dripline] : problem.Case.Catalog!.PipesFor(kind),
            field.Limits.MinDiameterMm);
    }

    public DesignProblem Problem { get; }
    public FieldProblem Field { get; }
    public MainsRange Mains { get; }
    public PipeChoice[] Laterals { get; }
    public PipeChoice[] Risers { get; }
    public PipeChoice[] Manifolds { get; }
    public PipeChoice[] Auxiliaries { get; }

    /// <summary>The manifolds to choose among. The single sizes come first, in the order of <see cref="Manifolds"/>.</summary>
    public Telescope[] Telescopes { get; }

    public SketchRange ForSketches => field ??= new(this);

    /// <summary>The uses for which the list has no pipe of at least the least bore.</summary>
    public IEnumerable<PipeKind> MissingUses => Enum.GetValues<PipeKind>().Where(kind => For(kind).Length == 0);

    public PipeChoice[] For(PipeKind kind) => kind switch
    {
        PipeKind.Lateral => Laterals,
        PipeKind.Riser => Risers,
        PipeKind.Manifold => Manifolds,
        PipeKind.Auxiliary => Auxiliaries,
        _ => Mains.For(kind),
    };

    /// <summary>Placements that differ only in where the manifold crosses the rows share one set.</summary>
    public Manifolds ManifoldsFor(ManifoldGeometry geometry) => _manifolds.GetOrAdd(geometry, key => new(this, key));

    /// <summary>For buried laterals: the cheapest manifold pipe of the usual bore that is strong enough, or else the widest.</summary>
    public PipeChoice FlushManifoldFor(PipeChoice lateral, int laterals) => Manifolds
        .Where(pipe => pipe.BoreMm >= FlushManifold.UsualBoreMm(lateral.BoreMm, laterals) && pipe.RatingM >= Field.Emitter.MaxHeadM)
        .MinBy(pipe => pipe.PerM) ?? Manifolds[^1];

    /// <summary>The rule on bores: no pipe is wider than the one before it, unless the list has nothing wide enough to go there.</summary>
    public bool Feeds(PipeKind use, Pipe before, Pipe after) => before.DiameterMm >= Math.Min(after.DiameterMm, For(use)[^1].BoreMm);

    public bool Feeds(PipeChoice before, PipeChoice after) => Feeds(before.Kind, before.Pipe, after.Pipe);
}
