using DripOpt.Model.Hydraulics;

namespace DripOpt.Model.Laterals;

/// <summary>One lateral of any length: a pipe of one bore on an even slope, with evenly spaced outlets and a closed end.</summary>
internal sealed record LateralLine
{
    /// <summary>Ten kilometres at half a metre: far above any real lateral.</summary>
    public const int MaxOutlets = 20_000;

    public required Emitter Emitter { get; init; }
    public required double DiameterMm { get; init; }
    public required double SpacingM { get; init; }

    /// <summary>From the inlet to the first outlet; null for one spacing.</summary>
    public double? LeadM { get; init; }

    /// <summary>The rise per metre in the direction of flow: negative downhill.</summary>
    public double Slope { get; init; }

    public int EmittersPerOutlet { get; init; } = 1;
    public double EmittersPerPlant { get; init; } = 1;

    /// <summary>Null finds the head that gives <see cref="DesignFlowLph"/>: for a compensating emitter, the least such head.</summary>
    public double? InletHeadM { get; init; }

    /// <summary>The mean flow of an emitter; null for its nominal flow.</summary>
    public double? MeanFlowLph { get; init; }

    public LossModel Loss { get; init; } = new();

    public double FirstOutletM => LeadM ?? SpacingM;

    public double PlantSpacingM => SpacingM * EmittersPerPlant / EmittersPerOutlet;

    public double DesignFlowLph => MeanFlowLph ?? Emitter.FlowLph;

    public double DesignHeadM => Emitter.Compensates ? Emitter.HeadM : Emitter.HeadMFor(DesignFlowLph);

    /// <summary>To the last of so many outlets.</summary>
    public double LengthM(int outlets) => outlets > 0 ? FirstOutletM + (outlets - 1) * SpacingM : 0;

    public int OutletsIn(double lengthM) => Math.Max(0, Whole.Floor((lengthM - FirstOutletM) / SpacingM + 1));
}
