namespace DripOpt.Model.Networks;

public enum PipeKind
{
    Lateral,
    Riser,
    Manifold,
    Auxiliary,
    Submain,
    Main,
}

public enum PipeMaterial
{
    Pvc,
    Pe,
}

/// <summary>A size of pipe. Hydraulics uses its bore, never its nominal size.</summary>
public sealed record Pipe(double DiameterMm)
{
    /// <summary>Its catalogue name. A pipe without one is priced by the case's curves.</summary>
    public string? Product { get; init; }

    /// <summary>The greatest pressure head that it may carry at 20 °C; null if unknown.</summary>
    public double? RatingM { get; init; }

    public double PricePerM { get; init; }

    /// <summary>The roll or stick in which it is sold; null if by the metre.</summary>
    public double? StockLengthM { get; init; }

    /// <summary>The share to buy on top of the laid length.</summary>
    public double Waste { get; init; }

    /// <summary>Null if unknown, as for the three that follow.</summary>
    public PipeMaterial? Material { get; init; }

    public double? OutsideMm { get; init; }
    public double? WallMm { get; init; }

    /// <summary>The size by which its fittings are sold, such as "4 in".</summary>
    public string? NominalSize { get; init; }
}
