using DripOpt.Model.Networks;

namespace DripOpt.Model.Checking;

/// <summary>The limits that the check judges. Scripts rely on their names.</summary>
internal static class CheckRules
{
    /// <summary>How far a shift's flow may pass what the control head, or a pump that has no curve, is bought for.</summary>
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
    public static readonly Rule HeadWorksFlow = new("control head flow", "m3/h", IsMinimum: false) { BindingMargin = 0 };
    public static readonly Rule HeadWorksOutlet =
        new("head after the control head", "m", IsMinimum: true) { BindingMargin = 0.1 };

    public static readonly Rule WorkingPressure = new("working pressure", "m", IsMinimum: false, "practice.workingPressure");
    public static readonly Rule SpareHead = new("spare head", "m", IsMinimum: true, "practice.spareHead");
    public static readonly Rule SettingStep = new("setting step", "m", IsMinimum: false, "practice.settingStep");
    public static readonly Rule Tolerance = new("regulator tolerance", "m", IsMinimum: false, "practice.regulatorTolerance");
    public static readonly Rule Flushing = new("flushing", "m", IsMinimum: false, "practice.flushVelocity");
    public static readonly Rule Section = new("shortest section", "m length", IsMinimum: true, "practice.shortestSection");
    public static readonly Rule LeastValveFlow = new("least valve flow", "m3/h", IsMinimum: true, "catalog.valves");
    public static readonly Rule GreatestValveFlow = new("greatest valve flow", "m3/h", IsMinimum: false, "catalog.valves");

    public static readonly Rule Overlap = new("shift overlap", "h", IsMinimum: false);
    public static readonly Rule Window = new("water hours", "h", IsMinimum: false);

    public static readonly Rule Covered = new("watered area", "m2", IsMinimum: true);
    public static readonly Rule DryLand = new("dry land", "m2", IsMinimum: false);
    public static readonly Rule SameGround = new("lateral overlap", "m length", IsMinimum: false);
    public static readonly Rule LateralLength = new("lateral length", "m length", IsMinimum: false, "limits.lateralLength.max");
    public static readonly Rule ManifoldLength =
        new("manifold length", "m length", IsMinimum: false, "limits.manifoldLength.max");
    public static readonly Rule OffField = new("pipe off the field", "m length", IsMinimum: false);
    public static readonly Rule KeepOut = new("keep-out", "m length", IsMinimum: false, "site.keepOut");
    public static readonly Rule SourcePosition = new("source position", "m length", IsMinimum: false, "water.location");
    public static readonly Rule HeadWorksPosition = new("control head position", "m length", IsMinimum: false, "water.headWorks");
    public static readonly Rule ValvePlace = new("valve position", "m length", IsMinimum: false, "layout.valves");
    public static readonly Rule PipeSizes = new("pipe sizes", "", IsMinimum: false, "layout.pipeSizes");

    // Faults that have no measure.
    public const string Convergence = "convergence", Scheduling = "scheduling", PumpChoice = "pump", StartTime = "start time";
    public const string FlushManifold = "flush manifold", ExistingPipe = "existing pipe", Feed = "manifold feed";

    public static Rule Rating(PipeKind kind) => new($"{Word(kind)} pressure", "m", IsMinimum: false);

    public static string Word(PipeKind kind) => kind.ToString().ToLowerInvariant();
}
