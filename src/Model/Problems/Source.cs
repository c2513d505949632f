using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Problems;

/// <summary>What a source gives at each flow, before any pump. Heads are above the ground at the source, so a well's is negative.</summary>
internal sealed class Source(WaterSource water)
{
    public PlanPoint Location => water.Location;
    public double AvailableFlowM3h => water.AvailableFlowM3h;
    public PumpChoice Pump => water.Pump;

    /// <summary>Whether it stands higher at some times than at others, as a well does between seasons or a tank when full.</summary>
    public bool Varies => HighestHeadM(0) > LowestHeadM(0);

    private double StaticM => water.StaticPressureM ?? water.PressureM;

    /// <summary>
    /// With the source at its lowest, when every emitter must still be served. A hydrant of 45 m at rest and 30 m at 8 m³/h
    /// gives 41.25 m at 4 m³/h. A well 22 m deep that draws down 12 m at 70 m³/h gives -28 m at 35 m³/h.
    /// </summary>
    public double LowestHeadM(double flowM3h) =>
        (water.IsTank ? water.PressureM : MainsPressureM(flowM3h)) - water.LiftM - DrawdownM(flowM3h);

    /// <summary>With the source at its highest, which pipes must be rated for.</summary>
    public double HighestHeadM(double flowM3h) =>
        (water.IsTank ? StaticM : MainsPressureM(flowM3h)) - (water.LeastLiftM ?? water.LiftM) - DrawdownM(flowM3h);

    /// <summary>The greatest pressure head at the source's ground: at its highest, with the pump against closed valves.</summary>
    public double RestingHeadM(Pump pump) => HighestHeadM(0) + pump.ShutOffHeadM;

    private double MainsPressureM(double flowM3h) =>
        StaticM - (StaticM - water.PressureM) * Math.Pow(flowM3h / AvailableFlowM3h, 2);

    private double DrawdownM(double flowM3h) => water.DrawdownM * flowM3h / AvailableFlowM3h;
}
