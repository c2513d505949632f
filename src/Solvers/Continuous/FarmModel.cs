using DripOpt.Model.Cases;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Solvers.Shifts;

namespace DripOpt.Solvers.Continuous;

/// <summary>What the continuous model knows of a farm before it has a layout.</summary>
internal sealed class FarmModel
{
    public const double MaxDiameterMm = 2000;

    private readonly double[] _powerSums;

    public FarmModel(FarmCase farm)
    {
        if (farm.Field is not RectangleField { Terrain: PlaneTerrain slope } land)
            throw new ArgumentException("Continuous sizing needs a rectangle on a plane. Any other field needs a catalogue.",
                nameof(farm));
        (Farm, Land, Slope) = (farm, land, slope);
        (Rules, Space) = (new(farm), new(farm, land));
        StaticHeadM = farm.Water.LiftM + Math.Max(0, slope.SlopeX * land.LengthM) + Math.Max(0, slope.SlopeY * land.WidthM);
        // An hour at a day's volume takes the same energy as the day.
        double dailyM3 = Space.Emitters * Rules.LitresPerDay / 1000;
        EnergyPerM = new PriceBook(farm).Energy(PowerKw(dailyM3, 1));
        _powerSums = new double[Math.Max(Space.SubmainCounts.LastOrDefault(), Space.RowCounts.LastOrDefault()) + 1];
        for (int outlets = 1; outlets < _powerSums.Length; outlets++)
            _powerSums[outlets] = _powerSums[outlets - 1] + Math.Pow(outlets, ClosedForms.FlowExponent);
    }

    public FarmCase Farm { get; }
    public RectangleField Land { get; }
    public PlaneTerrain Slope { get; }
    public ShiftRules Rules { get; }
    public LayoutSpace Space { get; }

    /// <summary>The lift, and the rise to the field's highest corner.</summary>
    public double StaticHeadM { get; }

    /// <summary>The present value of the energy that a metre of total head takes.</summary>
    public double EnergyPerM { get; }

    public double LogMinDiameter => Math.Log(Math.Min(Farm.Limits.MinDiameterMm, MaxDiameterMm));

    /// <summary>The logarithm of the emitter's flow in m³/h.</summary>
    public double LogFlow(double logHead) =>
        Math.Log(Farm.Emitter.FlowLph / 1000) + Farm.Emitter.Exponent * (logHead - Math.Log(Farm.Emitter.HeadM));

    /// <summary>
    /// The length that, with the inlet's flow all the way, loses as much as a pipe with equal outlets does reach by reach.
    /// </summary>
    public double FullFlowLengthM(int outlets, double firstReachM, double spacingM) =>
        firstReachM + spacingM * _powerSums[outlets - 1] / Math.Pow(outlets, ClosedForms.FlowExponent);

    /// <summary>The price of the pump for each metre of total head.</summary>
    public double PumpPerM(double flowM3h) => Farm.Prices.PumpPerHorsepower * PowerKw(flowM3h, 1) / PumpPower.KwPerHorsepower;

    public double PowerKw(double flowM3h, double headM) =>
        PumpPower.Kw(flowM3h, headM, Farm.Operation.PumpEfficiency, Rules.Published);
}
