using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Cases;

/// <summary>Where a manifold meets its laterals.</summary>
public enum ManifoldFeed
{
    Any,

    /// <summary>Near their middle.</summary>
    Centre,

    /// <summary>At their ends, along a headland.</summary>
    End,
}

/// <summary>Where valves may stand.</summary>
public enum ValvePlaces
{
    Any,

    /// <summary>Only on a field's boundary or a lane.</summary>
    Edge,
}

/// <summary>What the planner has settled about the layout. Shapes are in the fields' frame: x east, y north.</summary>
public sealed record PlannersLayout
{
    /// <summary>Land outside them is laid out by the optimiser.</summary>
    public IReadOnlyList<DrawnSubunit> Subunits { get; init; } = [];

    /// <summary>Lines that form a tree from the source. The optimiser adds what else is needed.</summary>
    public IReadOnlyList<DrawnMain> Mains { get; init; } = [];

    public ManifoldFeed Feed { get; init; }
    public ValvePlaces Valves { get; init; }

    /// <summary>The most pipe products, laterals aside, that the design may buy. Null sets no limit.</summary>
    public int? PipeSizes { get; init; }

    /// <summary>Whether the planner has left everything to the optimiser.</summary>
    internal bool IsFree => this is { Subunits: [], Mains: [], Feed: ManifoldFeed.Any, Valves: ValvePlaces.Any, PipeSizes: null };
}

/// <summary>The land that one valve waters.</summary>
public sealed record DrawnSubunit(string Name, IReadOnlyList<FieldPart> Parts)
{
    /// <summary>The line of its manifold; empty lets the optimiser choose.</summary>
    public IReadOnlyList<PlanPoint> Manifold { get; init; } = [];

    /// <summary>Null lets the optimiser choose.</summary>
    public PlanPoint? Valve { get; init; }

    /// <summary>That of the laterals drawn in it, clockwise from north; null if none are.</summary>
    public double? RowDirectionDeg { get; init; }
}

/// <summary>A main or submain whose route is settled.</summary>
public sealed record DrawnMain(string Name, IReadOnlyList<PlanPoint> Path)
{
    /// <summary>The pipe that is in the ground already, and costs nothing; null for a new one.</summary>
    public Pipe? Existing { get; init; }
}
