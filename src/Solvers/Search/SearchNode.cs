using DripOpt.Model.Messages;

namespace DripOpt.Solvers.Search;

/// <summary>The levels of the branch-and-bound tree. Each costs more to expand than the one before, and bounds more tightly.</summary>
internal enum Stage
{
    /// <summary>A layout, under any schedule.</summary>
    Layout,

    /// <summary>A layout and a number of shifts.</summary>
    ShiftCount,

    /// <summary>A schedule, and all those that differ from it only by faster emitters.</summary>
    FlowLevels,

    /// <summary>One schedule, which fixes every flow.</summary>
    Schedule,

    /// <summary>One pump, bounded with relaxed subunits.</summary>
    Pump,

    /// <summary>One pump, bounded with real subunits.</summary>
    SubunitOptions,

    /// <summary>A range of the pump's settings.</summary>
    PumpSettings,

    /// <summary>One setting, at which only the pipes are left to choose.</summary>
    Pipes,
}

/// <summary>A set of designs, none of which costs less than <see cref="Bound"/>.</summary>
internal abstract record SearchNode(double Bound)
{
    public abstract Stage Stage { get; }

    /// <summary>The number of shifts, once it is chosen; until then zero. Children inherit it.</summary>
    public int Shifts { get; init; }

    /// <summary>Splits the set into children, or solves it.</summary>
    /// <param name="cutoff">The cost from which designs are of no interest for now.</param>
    public abstract void Expand(double cutoff, Expansion into);
}

/// <summary>A solution in hand.</summary>
internal abstract record Incumbent(double Cost)
{
    /// <summary>The part of its cost that no node's bound counts, so that no search can close that much of the gap.</summary>
    public double Unbounded { get; init; }
}

/// <summary>Why a node holds no design. A planner is told of the one that got deepest and, of those, missed by least.</summary>
/// <param name="Explain">Called only for that one, since it may simulate a subunit.</param>
internal sealed record NearMiss(int Depth, double Infeasibility, Func<Message> Explain)
{
    public static NearMiss? Nearest(NearMiss? one, NearMiss? other) =>
        one is null || (other is not null && (-other.Depth, other.Infeasibility).CompareTo((-one.Depth, one.Infeasibility)) < 0)
            ? other : one;
}

/// <summary>What expanding a node gave. Each of its designs is in a child, or costs at least <see cref="ClosedBound"/>.</summary>
internal sealed class Expansion(SearchNode parent)
{
    public SearchNode Parent => parent;
    public List<SearchNode> Children { get; } = [];

    /// <summary>The child that a dive went on to expand, and that is therefore not queued.</summary>
    public SearchNode? Followed { get; set; }

    public double ClosedBound { get; set; } = double.PositiveInfinity;
    public Incumbent? Found { get; set; }
    public NearMiss? Miss { get; private set; }

    /// <summary>A child's designs are its parent's too, so the better of the two bounds holds.</summary>
    public void Add(SearchNode child) => Children.Add(child with
    {
        Bound = Math.Max(child.Bound, parent.Bound),
        Shifts = child.Shifts > 0 ? child.Shifts : parent.Shifts,
    });

    public void Missed(NearMiss? miss) => Miss = NearMiss.Nearest(Miss, miss);
}
