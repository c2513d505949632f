using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Problems;

internal enum SourceState
{
    Lowest,
    Highest,

    /// <summary>At its lowest, with the spare head of the source and the pump used up.</summary>
    SpareUsed,
}

/// <summary>What a source gives at each flow, before any pump. Heads are above the ground at the source, so a well's is negative.</summary>
internal sealed class Source(FarmCase farm)
{
    private readonly WaterSource _water = farm.Water;
    private readonly Lazy<double> _fallM = new(() => FallToLandM(farm));

    public PlanPoint Location => _water.Location;
    public double AvailableFlowM3h => _water.AvailableFlowM3h;
    public PumpChoice Pump => _water.Pump;

    /// <summary>Whether it stands higher at some times than at others, as a well does between seasons or a tank when full.</summary>
    public bool Varies => HighestHeadM(0) > LowestHeadM(0);

    private double StaticM => _water.StaticPressureM ?? _water.PressureM;

    /// <summary>
    /// With the source at its lowest, when every emitter must still be served. A hydrant of 45 m at rest and 30 m at 8 m³/h
    /// gives 41.25 m at 4 m³/h. A well 22 m deep that draws down 12 m at 70 m³/h gives -28 m at 35 m³/h.
    /// </summary>
    public double LowestHeadM(double flowM3h) =>
        (_water.IsTank ? _water.PressureM : MainsPressureM(flowM3h)) - _water.LiftM - DrawdownM(flowM3h);

    /// <summary>With the source at its highest, which pipes must be rated for.</summary>
    public double HighestHeadM(double flowM3h) =>
        (_water.IsTank ? StaticM : MainsPressureM(flowM3h)) - (_water.LeastLiftM ?? _water.LiftM) - DrawdownM(flowM3h);

    /// <summary>The greatest pressure head at the source's ground: at its highest, with the pump against closed valves.</summary>
    public double RestingHeadM(Pump pump) => HighestHeadM(0) + (pump.Product?.ShutOffHeadM ?? farm.Practice.DutyShutOff * pump.HeadM);

    /// <summary>The share of a pump's head that is left when the spare head is used up.</summary>
    public double FirmShare => 1 - farm.Practice.SpareHead;

    /// <summary>
    /// The spare head of a source that stands above all the land: a share of that height. It is taken as a further loss in the
    /// control head, since the water's own level cannot fall so far.
    /// </summary>
    public double SpareOfFallM => farm.Practice.SpareHead == 0 ? 0 : farm.Practice.SpareHead * _fallM.Value;

    /// <summary>With the source at its lowest, and the spare share of its pressure used up.</summary>
    public double FirmHeadM(double flowM3h) => LowestHeadM(flowM3h) is var headM && headM > 0 ? FirmShare * headM : headM;

    /// <summary>With a pump's head added.</summary>
    public double HeadM(SourceState state, double flowM3h, double pumpHeadM) => state switch
    {
        SourceState.Highest => HighestHeadM(flowM3h) + pumpHeadM,
        SourceState.SpareUsed => FirmHeadM(flowM3h) + FirmShare * pumpHeadM,
        _ => LowestHeadM(flowM3h) + pumpHeadM,
    };

    private static double FallToLandM(FarmCase farm) => Math.Max(0, farm.Field.Terrain.ElevationM(farm.Water.Location)
        - farm.Field.Boundary.SelectMany(part => part.Shell).Max(farm.Field.Terrain.ElevationM));

    private double MainsPressureM(double flowM3h) =>
        StaticM - (StaticM - _water.PressureM) * Math.Pow(flowM3h / AvailableFlowM3h, 2);

    private double DrawdownM(double flowM3h) => _water.DrawdownM * flowM3h / AvailableFlowM3h;
}
