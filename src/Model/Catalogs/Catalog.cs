using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Catalogs;

/// <summary>What the planner can buy. Names are unique within each list.</summary>
public sealed record Catalog
{
    public required IReadOnlyList<CatalogPipe> Pipes { get; init; }
    public IReadOnlyList<CatalogFitting> Fittings { get; init; } = [];

    /// <summary>If empty, the pump is given as a duty and priced by its power.</summary>
    public IReadOnlyList<CatalogPump> Pumps { get; init; } = [];

    /// <summary>If empty, the case's own emitter is used.</summary>
    public IReadOnlyList<CatalogEmitter> Emitters { get; init; } = [];

    /// <summary>If empty, a subunit's valve has the case's price and loss.</summary>
    public IReadOnlyList<CatalogValve> Valves { get; init; } = [];

    /// <summary>If empty, the filter is part of the control head's price.</summary>
    public IReadOnlyList<CatalogFilter> Filters { get; init; } = [];

    internal IEnumerable<Pipe> PipesFor(PipeKind use) => Pipes.Where(row => row.Uses.Contains(use)).Select(row => row.Pipe);
}

public sealed record CatalogPipe(Pipe Pipe, IReadOnlyList<PipeKind> Uses);

public enum FittingKind
{
    Tee,
    Reducer,

    /// <summary>A subunit's valve with its regulator.</summary>
    Valve,
    EndPlug,
    Elbow,
    AirValve,
    FlushValve,
    Gauge,
    CheckValve,
    IsolationValve,
    ReliefValve,
    BackflowPreventer,
}

/// <param name="Pipes">The pipe products that it fits (a reducer's larger end, a valve's auxiliary); empty if it fits any.</param>
public sealed record CatalogFitting(string Name, FittingKind Kind, IReadOnlyList<string> Pipes, double Price);

/// <summary>An emitter to punch into a lateral pipe or, with <see cref="Dripline"/>, a pipe with its emitters inside.</summary>
public sealed record CatalogEmitter(string Name, Emitter Emitter)
{
    /// <summary>Null keeps the crop's emitter spacing.</summary>
    public double? SpacingM { get; init; }

    /// <summary>Its price per metre includes the emitters.</summary>
    public Pipe? Dripline { get; init; }
}
