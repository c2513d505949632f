using DripOpt.Solvers.Catalogs.Supply;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Catalogs.Search;

/// <summary>How much a node has settled. Each stage costs more to open than the one before, and bounds more tightly.</summary>
internal enum Stage
{
    Layout,
    ShiftCount,
    LevelsFromHere,
    Level,
    PricedLevel,
    Options,
    PumpSettings,
    PumpSetting,
}

/// <summary>A part of the search space, in which nothing costs less than <paramref name="Bound"/>.</summary>
/// <param name="Shifts">Zero until it is chosen.</param>
/// <param name="Open">Splits it, given the cost above which nothing is of interest for now.</param>
internal sealed record SearchNode(Stage Stage, int Shifts, double Bound, Action<SearchNode, double, Findings> Open)
{
    public SearchNode Next(Stage stage, double bound, Action<SearchNode, double, Findings> open) =>
        new(stage, Shifts, Math.Max(Bound, bound), open);
}

/// <summary>A layout, under one shift plan and at one flow level.</summary>
internal sealed record Contender(LayoutTree Tree, ShiftPlan Plan, FlowLevel Level);

/// <summary>A design that passed the check, and its cost before whole rolls and sticks.</summary>
internal sealed record Incumbent(double Cost, Solution Solution, Contender From);

/// <summary>What opening a node gave. Every design in the node is in a child, or costs at least <see cref="Closed"/>.</summary>
internal sealed class Findings
{
    public List<SearchNode> Children { get; } = [];
    public double Closed { get; set; } = double.PositiveInfinity;
    public Incumbent? Design { get; set; }
    public Obstacle? Obstacle { get; set; }

    /// <summary>One whose subunits can be built, and its bound.</summary>
    public (Contender Entry, double Bound)? Contender { get; set; }
}
