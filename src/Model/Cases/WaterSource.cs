using DripOpt.Model.Fields;

namespace DripOpt.Model.Cases;

/// <summary>Whether a design has a pump.</summary>
public enum PumpChoice
{
    Required,

    /// <summary>Only where it is needed, or pays.</summary>
    Auto,

    None,
}

/// <summary>A river, well, hydrant, tank or reservoir. One on a hill has no lift, and a high <see cref="Location"/>.</summary>
public sealed record WaterSource
{
    public required double AvailableFlowM3h { get; init; }

    /// <summary>From the water's surface to the ground at the source: the pump pays for it, the pipes never feel it.</summary>
    public double LiftM { get; init; }

    /// <summary>How much further a well's water falls at the available flow. It falls in proportion to the flow.</summary>
    public double DrawdownM { get; init; }

    /// <summary>The lift when the water stands highest. Null if that is <see cref="LiftM"/>.</summary>
    public double? LeastLiftM { get; init; }

    /// <summary>The pressure head at the take-off while the available flow runs.</summary>
    public double PressureM { get; init; }

    /// <summary>The most that the pressure head reaches with no flow. Null if that is <see cref="PressureM"/>.</summary>
    public double? StaticPressureM { get; init; }

    /// <summary>
    /// A tank's two pressures are its least and greatest levels, whatever the flow. Any other source's pressure falls from the
    /// one to the other as the flow squared.
    /// </summary>
    public bool IsTank { get; init; }

    public PumpChoice Pump { get; init; }

    /// <summary>Hours after midnight between which water can be had, perhaps through midnight. Null for any time.</summary>
    public double? FromHour { get; init; }

    /// <inheritdoc cref="FromHour"/>
    public double? ToHour { get; init; }

    public double TemperatureC { get; init; } = 20;

    /// <summary>In metres east and north, as the outline is. A rectangle's source is its corner (0, 0).</summary>
    public PlanPoint Location { get; init; }

    /// <summary>Where the control head stands. Null puts it at the source, or down the main where gravity first runs it.</summary>
    public PlanPoint? HeadWorks { get; init; }
}
