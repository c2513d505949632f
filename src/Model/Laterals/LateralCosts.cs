using DripOpt.Model.Costs;
using DripOpt.Model.Hydraulics;

namespace DripOpt.Model.Laterals;

/// <summary>The head whose energy a lateral is charged for.</summary>
internal enum ChargedHead
{
    /// <summary>All of the inlet head (Al-Amoud et al.).</summary>
    Inlet,

    /// <summary>Only what friction takes (OPT-LAT).</summary>
    Friction,
}

internal sealed record LateralSize(double DiameterMm, double PricePerM, string? Name = null);

/// <summary>For a year, and for each metre of lateral.</summary>
internal sealed record AnnualCost(double Capital, double Maintenance, double Energy)
{
    public double Total => Capital + Maintenance + Energy;
}

/// <summary>What a lateral costs to own and run (OPT-LAT, eqs. 18–22). The pipe lasts <see cref="Economics.Years"/>.</summary>
internal sealed record LateralCosts
{
    public required Economics Economics { get; init; }
    public required double HoursPerYear { get; init; }
    public required double PumpEfficiency { get; init; }
    public ChargedHead ChargedHead { get; init; }

    /// <summary>Null for as long as the pipe.</summary>
    public int? EmitterYears { get; init; }

    /// <summary>Each year, as a share of the price.</summary>
    public double PipeMaintenance { get; init; }

    public double EmitterMaintenance { get; init; }

    /// <summary>Every size pumps the same water in a year: one that gives less an hour must run for longer.</summary>
    public AnnualCost Of(LateralLine line, int outlets, double pipePricePerM, double inletHeadM, double frictionM)
    {
        double emittersPerM = outlets * line.EmittersPerOutlet / line.LengthM(outlets);
        double emitterPrice = emittersPerM * line.Emitter.Price;
        double headM = ChargedHead == ChargedHead.Friction ? frictionM : Math.Max(0, inletHeadM);
        double shaftKw = PumpPower.WaterKw(emittersPerM * line.DesignFlowLph / 1000, headM) / PumpEfficiency;
        return new(
            pipePricePerM * Economics.CapitalRecovery(Economics.Years)
                + emitterPrice * Economics.CapitalRecovery(EmitterYears ?? Economics.Years),
            pipePricePerM * PipeMaintenance + emitterPrice * EmitterMaintenance,
            shaftKw * HoursPerYear * Economics.AnnualCostPerSeasonKwh);
    }
}
