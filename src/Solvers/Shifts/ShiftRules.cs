using DripOpt.Model.Cases;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Problems;

namespace DripOpt.Solvers.Shifts;

/// <summary>What the emitter, the soil, the source and the day allow of the mean emitter flow, whatever the pipes.</summary>
internal sealed class ShiftRules
{
    /// <summary>Two limits that meet to within this share are both met.</summary>
    public const double Tolerance = 1e-9;

    // The logarithm of the head needs a floor, even where the case sets none.
    private const double HeadFloorM = 0.001;

    private readonly FarmCase _farm;

    public ShiftRules(FarmCase farm)
    {
        _farm = farm;
        var emitter = farm.Emitter;
        Published = ArePublished(farm);
        double flowRatio = Uniformity.LeastFlowRatio(farm.Limits.Uniformity, emitter.Variation, farm.Crop.EmittersPerPlant);
        UniformityIsPossible = flowRatio < 1;
        HeadRatio = emitter.Compensates || !UniformityIsPossible ? 0 : Math.Pow(flowRatio, 1 / emitter.Exponent);
        // The paper has no compensating emitter, and its rule would let one run at no pressure at all.
        bool aroundNominal = Published && !emitter.Compensates;
        LeastHeadM = Math.Max(HeadFloorM, aroundNominal ? HeadRatio * emitter.HeadM : emitter.MinHeadM);
        GreatestHeadM = Published ? (2 - HeadRatio) * emitter.HeadM : emitter.MaxHeadM;
        (LeastFlowLph, GreatestFlowLph) = (emitter.FlowLphAt(LeastHeadM), emitter.FlowLphAt(GreatestHeadM));
        LitresPerDay = WaterNeed.EmitterLitresPerDay(farm);
        RunoffFlowLph = WaterNeed.RunoffFlowLph(farm);
        Day = new(farm.Operation.HoursPerDay, farm.Water.FromHour, farm.Water.ToHour);
        CycleHours = Day.Hours * (Published ? WaterNeed.IntervalDays(farm) : 1);
    }

    public bool Published { get; }

    /// <summary>False where manufacturing variation alone uses up the allowance.</summary>
    public bool UniformityIsPossible { get; }

    /// <summary>The least head in a subunit over the mean that meets the uniformity (Sharaf et al., eq. 17).</summary>
    public double HeadRatio { get; }

    public double LeastHeadM { get; }
    public double GreatestHeadM { get; }
    public double LeastFlowLph { get; }
    public double GreatestFlowLph { get; }
    public double RunoffFlowLph { get; }

    /// <summary>The greatest flow that the emitter and the soil allow.</summary>
    public double FastestFlowLph => Math.Min(GreatestFlowLph, RunoffFlowLph);

    /// <summary>What each emitter must give.</summary>
    public double LitresPerDay { get; }

    public WorkingDay Day { get; }

    /// <summary>The case key that sets the day's hours.</summary>
    public string HoursKey => Day.Hours < _farm.Operation.HoursPerDay ? "water.to" : "operation.hoursPerDay";

    /// <summary>The hours that all shifts share: a day's, or under the published rules a whole interval's.</summary>
    public double CycleHours { get; }

    /// <summary>The paper's rules are for continuous sizing only.</summary>
    public static bool ArePublished(FarmCase farm) => farm is { Rules: Rules.Published, Sizing: Sizing.Continuous };

    /// <summary>The flow at which so many shifts just fit into their hours.</summary>
    public double TimelyFlowLph(int shifts) => LitresPerDay * Math.Max(1 / Day.Hours, shifts / CycleHours);

    /// <summary>The least flow that the emitter and the hours allow.</summary>
    public double SlowestFlowLph(int shifts) => Math.Max(LeastFlowLph, TimelyFlowLph(shifts));

    /// <summary>Whether some flow suits a layout's shifts.</summary>
    public bool Allow(ShiftLayout layout) => Window(layout.OpenEmitters, layout.Shifts) is not null;

    /// <summary>The flows that meet every limit with so many emitters open at once; null if none does.</summary>
    public (double LeastLph, double GreatestLph)? Window(double openEmitters, int shifts)
    {
        double least = SlowestFlowLph(shifts);
        double greatest = Math.Min(FastestFlowLph, 1000 * _farm.Water.AvailableFlowM3h / openEmitters);
        return UniformityIsPossible && least <= greatest * (1 + Tolerance) ? (Math.Min(least, greatest), greatest) : null;
    }
}
