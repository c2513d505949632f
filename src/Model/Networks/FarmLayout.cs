using DripOpt.Model.Fields;
using DripOpt.Model.Messages;

namespace DripOpt.Model.Networks;

/// <summary>A design before sizing: where the pipes could run. Positions are in <see cref="Frame"/>.</summary>
internal sealed record FarmLayout
{
    public RowFrame Frame { get; init; } = RowFrame.East;
    public required Terrain Ground { get; init; }
    public required PlanPoint Source { get; init; }

    /// <summary>A route comes after its parent, and each leads to at least one block.</summary>
    public required IReadOnlyList<Route> Routes { get; init; }

    public required IReadOnlyList<Block> Blocks { get; init; }

    /// <summary>As <see cref="Design.Fields"/>: on a farm of several fields, the frame that each one's blocks are in.</summary>
    public IReadOnlyList<RowFrame> FieldFrames { get; init; } = [];

    /// <summary>The index of the route at whose end the control head stands, or -1 at the source.</summary>
    public int HeadWorksRoute { get; init; } = -1;

    /// <summary>The length of new main that the planner drew, but that feeds nothing here and is left out.</summary>
    public double UnusedDrawnM { get; init; }

    /// <summary>Null unless the field is a rectangle.</summary>
    public SubunitGrid? Grid { get; init; }

    public double WateredM2 { get; init; }

    /// <summary>
    /// What a search counts against it beside its cost, for land left dry and for wishes not met. Nobody pays this.
    /// </summary>
    public double Surcharge { get; init; }

    /// <summary>What a planner should know if this layout is chosen, such as land left without water, and why.</summary>
    public IReadOnlyList<Message> Warnings { get; init; } = [];

    /// <summary>The ground, for positions in a field's frame.</summary>
    public Terrain GroundOf(int field) => FieldFrames.Count == 0 ? Ground : Ground.In(FieldFrames[field]);
}

/// <summary>A subunit before sizing.</summary>
/// <param name="Route">The index of the route at whose end its valve stands.</param>
/// <param name="Placements">Ways to feed the same emitters from that valve. The first is the central one.</param>
internal sealed record Block(int Route, IReadOnlyList<Placement> Placements)
{
    /// <summary>The index of its field in the case.</summary>
    public int Field { get; init; }

    public int Emitters { get; } = Placements[0].Emitters;
}
