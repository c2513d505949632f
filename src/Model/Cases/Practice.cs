namespace DripOpt.Model.Cases;

/// <summary>The rules that an engineer checks before signing. In a new one they are all off. Shares are fractions.</summary>
public sealed record Practice
{
    /// <summary>The rules of a format 2 case. docs/practice.md gives the standing of each figure.</summary>
    public static Practice Usual { get; } = new()
    {
        WorkingPressure = 0.72,
        DutyShutOff = 1.2,
        SpareHead = 0.05,
        SettingStepM = 0.05 * 100 / 9.80665,
        RegulatorTolerance = 0.05,
        FlushVelocityMPerS = 0.3,
        ShortestSectionM = 12,
        AlikePipes = 0.005,
    };

    /// <summary>The share of its rating that a main or submain may bear at rest. The rest is for surge.</summary>
    public double WorkingPressure { get; init; } = 1;

    /// <summary>The head of a pump with no curve against closed valves, over its duty's.</summary>
    public double DutyShutOff { get; init; } = 1;

    /// <summary>Every limit holds with this share less of the pump's head and the source's pressure.</summary>
    public double SpareHead { get; init; }

    /// <summary>Regulators are set to whole numbers of this.</summary>
    public double SettingStepM { get; init; }

    /// <summary>Emitters keep to their range, and pipes to their ratings, with any setting off by this share.</summary>
    public double RegulatorTolerance { get; init; }

    /// <summary>What the end of every lateral must reach while it is flushed.</summary>
    public double FlushVelocityMPerS { get; init; }

    /// <summary>The least length of one size in a manifold that has several.</summary>
    public double ShortestSectionM { get; init; }

    /// <summary>Alike subunits get alike pipes, unless a difference saves more than this share of the cost.</summary>
    public double AlikePipes { get; init; }

    internal bool Flushes => FlushVelocityMPerS > 0;

    /// <summary>The least setting that a gauge shows and that is no lower.</summary>
    internal double StepUpM(double settingM) =>
        SettingStepM > 0 ? Math.Ceiling(settingM / SettingStepM - 1e-9) * SettingStepM : settingM;
}

/// <summary>What it costs to put a design in the ground. A price that is null is not counted.</summary>
public sealed record Installation
{
    /// <summary>Paid once for a trench, however many pipes lie in it.</summary>
    public double? TrenchPerM { get; init; }

    public double? LayPipePerM { get; init; }
    public double? LayLateralPerM { get; init; }
    public double? PerValve { get; init; }

    /// <summary>One cable follows the mains to every valve.</summary>
    public double? ControlWirePerM { get; init; }

    /// <summary>Buried laterals end in flush manifolds, and their valves have vacuum relief.</summary>
    public bool BuriedLaterals { get; init; }
}
