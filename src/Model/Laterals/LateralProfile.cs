namespace DripOpt.Model.Laterals;

/// <summary>A solved lateral. Heads and flows are those of its emitters; shares are fractions.</summary>
internal sealed record LateralSummary
{
    public required int Outlets { get; init; }
    public required double LengthM { get; init; }
    public required double InletHeadM { get; init; }
    public required double InletFlowLph { get; init; }
    public required double InletVelocityMPerS { get; init; }
    public required double InletReynolds { get; init; }

    /// <summary>Lost to the pipe and the emitters' barbs, slope apart.</summary>
    public required double FrictionM { get; init; }

    public required double MinHeadM { get; init; }
    public required double MaxHeadM { get; init; }
    public required double EndHeadM { get; init; }
    public required double MinFlowLph { get; init; }
    public required double MeanFlowLph { get; init; }
    public required double MaxFlowLph { get; init; }
    public required double FlowVariation { get; init; }
    public required double PressureVariation { get; init; }

    /// <summary>Christiansen's CU, of the hydraulics alone.</summary>
    public required double Christiansen { get; init; }

    /// <summary>With the manufacturer's variation.</summary>
    public required double EmissionUniformity { get; init; }

    public required int DryOutlets { get; init; }
}

/// <param name="ElevationM">Above the inlet.</param>
/// <param name="PipeFlowLph">In the reach that leads to this outlet, as <paramref name="Reynolds"/> is.</param>
internal sealed record ProfilePoint(
    int Outlet, double DistanceM, double ElevationM, double HeadM, double EmitterFlowLph, double PipeFlowLph, double Reynolds);

/// <param name="LaminarLengthM">The length of pipe in which Re is 2,000 or less.</param>
internal sealed record LateralProfile(LateralSummary Summary, double LaminarLengthM, IReadOnlyList<ProfilePoint> Points);
