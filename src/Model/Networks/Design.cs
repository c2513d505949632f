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
    public required Pump Pump { get; init; }

    public long Emitters => Subunits.Sum(subunit => (long)subunit.Placement.Emitters);
}

public enum PipeKind
{
    Lateral,
    Riser,
    Manifold,
    Auxiliary,
    Submain,
    Main,
}

/// <summary>A size of pipe. Hydraulics uses its bore, never its nominal size.</summary>
public sealed record Pipe(double DiameterMm)
{
    /// <summary>Its catalogue name. A pipe without one is priced by the case's curves.</summary>
    public string? Product { get; init; }

    /// <summary>The greatest pressure head that it may carry; null if unknown.</summary>
    public double? RatingM { get; init; }

    public double PricePerM { get; init; }

    /// <summary>The roll or stick in which it is sold; null if by the metre.</summary>
    public double? StockLengthM { get; init; }

    /// <summary>The share to buy on top of the laid length.</summary>
    public double Waste { get; init; }
}

/// <summary>Where a length of main or submain runs.</summary>
/// <param name="Parent">The index of the reach at whose end it starts, or -1 at the source.</param>
/// <param name="Path">From its start to its end, both included.</param>
/// <param name="Branches">Whether it leaves its parent by a tee, rather than carrying on from it. False at the source.</param>
public sealed record Route(int Parent, PipeKind Kind, IReadOnlyList<PlanPoint> Path, bool Branches)
{
    public double LengthM => PlanPoint.PathLengthM(Path);
}

public sealed record Reach(Route Route, Pipe Pipe);

/// <param name="Subunits">Indices of the subunits that are open together.</param>
/// <param name="Hours">A day, at peak demand.</param>
public sealed record Shift(IReadOnlyList<int> Subunits, double Hours)
{
    /// <summary>A catalogue pump's share of full speed.</summary>
    public double PumpSpeed { get; init; } = 1;
}

/// <summary>The duty: the greatest flow and total head, lift included. Without a product, the pump gives that head at any flow.</summary>
public sealed record Pump(double FlowM3h, double HeadM)
{
    public CatalogPump? Product { get; init; }

    internal double HeadMAt(double flowM3h, double speed) => Product?.At(flowM3h, speed).HeadM ?? HeadM;
}
