using DripOpt.Model.Catalogs;
using DripOpt.Model.Fields;

namespace DripOpt.Model.Networks;

/// <summary>
/// What gets built: the one thing that every solver ends in, and that the check, the materials and the drawings read.
/// Water passes the pump, the control head, the <see cref="Reaches"/> and then a <see cref="Subunit"/>.
/// </summary>
public sealed record Design
{
    /// <summary>Every position in the design is in this frame.</summary>
    public RowFrame Frame { get; init; } = RowFrame.East;

    /// <summary>The elevation of every position, in <see cref="Frame"/>.</summary>
    public required Terrain Ground { get; init; }

    public required PlanPoint Source { get; init; }
    public required double EmitterSpacingM { get; init; }

    /// <summary>Null where the case's own emitter is used.</summary>
    public CatalogEmitter? EmitterProduct { get; init; }

    /// <summary>Mains and submains. A reach comes after its parent.</summary>
    public required IReadOnlyList<Reach> Reaches { get; init; }

    public required IReadOnlyList<Subunit> Subunits { get; init; }
    public required IReadOnlyList<Shift> Shifts { get; init; }

    /// <summary><see cref="Pump.None"/> where the source's own head serves.</summary>
    public required Pump Pump { get; init; }

    /// <summary>Null for a control head at the source, sized for the pump's flow.</summary>
    public HeadWorks? HeadWorks { get; init; }

    /// <summary>
    /// On a farm of several fields, the rows of each, in the case's order. A subunit's positions are then in its field's frame,
    /// and <see cref="Frame"/>, which the source and the reaches are in, is <see cref="RowFrame.East"/>.
    /// </summary>
    public IReadOnlyList<FieldRows> Fields { get; init; } = [];

    internal bool HasPump => Pump != Pump.None;

    /// <summary>The rows of a field, whether it is the only one or not.</summary>
    internal FieldRows RowsOf(int field) =>
        Fields.Count == 0 ? new(Frame, EmitterSpacingM) { EmitterProduct = EmitterProduct } : Fields[field];

    /// <summary>The ground, for positions in a field's frame.</summary>
    internal Terrain GroundOf(int field) => Fields.Count == 0 ? Ground : Ground.In(Fields[field].Frame);

    /// <summary>A position in a field's frame, as it is in <see cref="Frame"/>.</summary>
    internal PlanPoint InFrame(int field, PlanPoint point) => Fields.Count == 0 ? point : Fields[field].Frame.ToField(point);

    /// <summary>The index of the reach at whose end the control head stands, or -1 at the source.</summary>
    internal int HeadWorksReach => HeadWorks?.Reach ?? -1;

    /// <summary>Where a reach ends; for -1, the source.</summary>
    internal PlanPoint EndOf(int reach) => reach < 0 ? Source : Reaches[reach].Route.Path[^1];

    /// <summary>The pipes that are bought, but for those of the laterals. A riser cut from a lateral's roll adds none.</summary>
    internal List<Pipe> PipeProducts() =>
    [
        .. Subunits.SelectMany(one => one.Manifold.Select(Pipe? (section) => section.Pipe)
                .Concat([one.Riser, one.FlushManifold, one.Placement.AuxiliaryLengthM > 0 ? one.Auxiliary : null]))
            .Concat(Reaches.Where(reach => reach.Route.NewLengthM > 0).Select(reach => reach.Pipe))
            .OfType<Pipe>().Except(Subunits.Select(one => one.Lateral)),
    ];

    public long Emitters => Subunits.Sum(subunit => (long)subunit.Placement.Emitters);
}

/// <summary>How one field of several is planted.</summary>
public sealed record FieldRows(RowFrame Frame, double EmitterSpacingM)
{
    /// <summary>Null where the case's own emitter is used.</summary>
    public CatalogEmitter? EmitterProduct { get; init; }
}

/// <summary>The control head: filters, injector and meter.</summary>
/// <param name="FlowM3h">The greatest flow, which it is bought for.</param>
/// <param name="Reach">The index of the reach at whose end it stands, or -1 at the source. All water passes that reach.</param>
public sealed record HeadWorks(double FlowM3h, int Reach);

/// <summary>Where a length of main or submain runs.</summary>
/// <param name="Parent">The index of the reach at whose end it starts, or -1 at the source.</param>
/// <param name="Path">From its start to its end, both included.</param>
/// <param name="Branches">Whether it leaves its parent by a tee, rather than carrying on from it. False at the source.</param>
public sealed record Route(int Parent, PipeKind Kind, IReadOnlyList<PlanPoint> Path, bool Branches)
{
    /// <summary>The pipe that is in the ground there already, and is not bought, trenched or laid; null for a new one.</summary>
    public Pipe? Existing { get; init; }

    public double LengthM => PlanPoint.PathLengthM(Path);

    /// <summary>What must be bought and laid.</summary>
    internal double NewLengthM => Existing is null ? LengthM : 0;
}

public sealed record Reach(Route Route, Pipe Pipe);

/// <param name="Subunits">Indices of the subunits that are open together.</param>
/// <param name="Hours">A day, at peak demand.</param>
public sealed record Shift(IReadOnlyList<int> Subunits, double Hours)
{
    /// <summary>A catalogue pump's share of full speed.</summary>
    public double PumpSpeed { get; init; } = 1;

    /// <summary>In hours after midnight, from 0 to under 24; null where the time of day does not matter.</summary>
    public double? StartHour { get; init; }
}

/// <summary>The duty: the greatest flow and total head, lift included. Without a product, the pump gives that head at any flow.</summary>
public sealed record Pump(double FlowM3h, double HeadM)
{
    /// <summary>No pump at all.</summary>
    public static Pump None { get; } = new(0, 0);

    public CatalogPump? Product { get; init; }

    internal double HeadMAt(double flowM3h, double speed) => Product?.At(flowM3h, speed).HeadM ?? HeadM;
}
