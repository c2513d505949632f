using System.Runtime.CompilerServices;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;

namespace DripOpt.Model.Cases;

/// <summary>A straight stretch of a drawn main, in the direction of its flow.</summary>
/// <param name="Parent">The index of the leg at whose end it starts, or -1 at the root.</param>
internal readonly record struct DrawnLeg(int Parent, PlanSegment Line, DrawnMain Main);

/// <summary>The planner's mains, snapped together into one tree. It is in the fields' frame.</summary>
/// <param name="Legs">A leg comes after its parent. They start at the source, or at head works that have a place of their own.</param>
/// <param name="HeadWorksLeg">The leg at whose end the head works stand; -1 if they are at or before the root.</param>
/// <param name="Snaps">Each miss that was closed.</param>
/// <param name="Faults">What keeps the lines from being such a tree.</param>
internal sealed record DrawnTree(IReadOnlyList<DrawnLeg> Legs, int HeadWorksLeg, IReadOnlyList<Message> Snaps,
    IReadOnlyList<Message> Faults)
{
    /// <summary>A line that is drawn by hand may miss by this much.</summary>
    public const double SlipM = 2;

    private static readonly DrawnTree Empty = new([], -1, [], []);

    // A search checks thousands of designs of one case, and each check needs the tree.
    private static readonly ConditionalWeakTable<IReadOnlyList<DrawnMain>, Made> Known = [];

    /// <summary>Where a new main is taken to pass over an existing one.</summary>
    public IReadOnlyList<Message> Crossings { get; init; } = [];

    public static DrawnTree Of(FarmCase farm)
    {
        var mains = farm.Layout.Mains;
        if (mains.Count == 0)
            return Empty;
        var given = (farm.Water.Location, farm.Water.HeadWorks, (farm.Field as OutlineField)?.Anchor);
        if (!Known.TryGetValue(mains, out var made) || made.Given != given)
            Known.AddOrUpdate(mains, made = new(given, new MainsSnapper(mains, given.Anchor).Snap(given.Location, given.HeadWorks)));
        return made.Tree;
    }

    /// <summary>The legs from the root to the end of one, in that order.</summary>
    public List<int> WayTo(int leg)
    {
        var way = new List<int>();
        for (; leg >= 0; leg = Legs[leg].Parent)
            way.Add(leg);
        way.Reverse();
        return way;
    }

    private sealed record Made((PlanPoint, PlanPoint?, MapAnchor?) Given, DrawnTree Tree);
}
