using DripOpt.Model.Networks;

namespace DripOpt.Model.Checking;

/// <summary>The limits that the check judges. Scripts rely on their names.</summary>
internal static class CheckRules
{
    /// <summary>How far a shift's flow may pass the duty of a pump that has no curve.</summary>
    public const double PumpFlowAllowance = 0.01;

    public static readonly Rule Uniformity =
        new("emission uniformity", "%", IsMinimum: true, "limits.uniformity") { BindingMargin = 0.25 };
    public static readonly Rule LeastHead = new("least emitter head", "m", IsMinimum: true, "emitter.minPressure");
    public static readonly Rule GreatestHead = new("greatest emitter head", "m", IsMinimum: false, "emitter.maxPressure");
    public static readonly Rule Runoff = new("mean emitter flow", "L/h", IsMinimum: false, "soil.infiltrationRate");
    public static readonly Rule Water = new("daily water per emitter", "L", IsMinimum: true);
    public static readonly Rule Hours = new("daily running time", "h", IsMinimum: false, "operation.hoursPerDay");
    public static readonly Rule SourceFlow = new("source flow", "m3/h", IsMinimum: false, "water.availableFlow");
    public static readonly Rule Velocity = new("supply velocity", "m/s", IsMinimum: false, "limits.maxVelocity");
    public static readonly Rule SupplyLoss = new("supply loss", "m", IsMinimum: false, "limits.supplyLoss");
    public static readonly Rule Suction = new("least supply head", "m", IsMinimum: true) { BindingMargin = 0.1 };
    public static readonly Rule Bore = new("least bore", "mm", IsMinimum: true, "limits.minDiameter");
    public static readonly Rule LeastPumpFlow = new("least pump flow", "m3/h", IsMinimum: true);
    public static readonly Rule GreatestPumpFlow = new("greatest pump flow", "m3/h", IsMinimum: false) { BindingMargin = 0 };
    public static readonly Rule LeastPumpSpeed = new("least pump speed", "%", IsMinimum: true);
    public static readonly Rule GreatestPumpSpeed = new("greatest pump speed", "%", IsMinimum: false);

    public static Rule Rating(PipeKind kind) => new($"{Word(kind)} pressure", "m", IsMinimum: false);

    public static string Word(PipeKind kind) => kind.ToString().ToLowerInvariant();
}
