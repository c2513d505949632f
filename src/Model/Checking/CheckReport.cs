using DripOpt.Model.Hydraulics;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Checking;

/// <summary>
/// What the emitter-by-emitter simulation found, with the source at its lowest.
/// Heads are pressure heads, and shares are fractions.
/// </summary>
public sealed record CheckReport
{
    /// <summary>Whether the simulation converged and every limit holds.</summary>
    public required bool Passed { get; init; }

    /// <summary>If false, the figures are only the last attempt's.</summary>
    public bool Converged { get; init; }

    public IReadOnlyList<Violation> Violations { get; init; } = [];

    /// <summary>Of the worst subunit.</summary>
    public double EmissionUniformity { get; init; }

    /// <summary>In the order of the design's shifts.</summary>
    public IReadOnlyList<ShiftCheck> Shifts { get; init; } = [];

    /// <summary>In the order of the design's subunits.</summary>
    public IReadOnlyList<SubunitCheck> Subunits { get; init; } = [];

    /// <summary>In the order of the design's reaches.</summary>
    public IReadOnlyList<ReachCheck> Reaches { get; init; } = [];

    /// <summary>Each limit, at the place that has least room.</summary>
    public IReadOnlyList<Constraint> Constraints { get; init; } = [];

    /// <summary>The kinds of which some pipe has no pressure rating, and so was not checked against bursting.</summary>
    internal IReadOnlyList<PipeKind> UnratedPipes { get; init; } = [];
}

/// <summary>A limit that is broken at one place.</summary>
/// <param name="Rule">
/// The name of its <see cref="Constraint"/>, or of a rule that has none, such as "convergence" or "dry land".
/// </param>
/// <param name="Where">Such as "subunit 3, shift 1". Places are counted from 1.</param>
/// <param name="Unit">
/// As in <see cref="Constraint"/>, or "m2"; empty for a fault with no measure, whose value is 0 and limit 1.
/// </param>
public sealed record Violation(string Rule, string Where, double Value, double Limit, string Unit)
{
    /// <summary>Where and by how much, as one sentence in metric units.</summary>
    public string Text => Describe((value, unit) => $"{value:0.####} {unit}".TrimEnd());

    /// <summary>What was found, where the value and the limit do not say it all.</summary>
    internal Message? Finding { get; init; }

    /// <summary>The same sentence in the caller's units.</summary>
    /// <param name="quantity">Writes a value that is in <see cref="Unit"/>.</param>
    /// <param name="word">Writes a finding; by default in metric units.</param>
    internal string Describe(Func<double, string, string> quantity, Func<Message, string>? word = null) =>
        $"{char.ToUpperInvariant(Where[0])}{Where[1..]}: " + (Finding is { } finding ? word?.Invoke(finding) ?? finding.ToString()
            : $"{Rule} is {quantity(Value, Unit)}, "
            + $"{quantity(Math.Abs(Value - Limit), Unit)} {(Value < Limit ? "under" : "over")} the limit of {quantity(Limit, Unit)}.");
}

public readonly record struct Spread(double Min, double Mean, double Max);

/// <summary>
/// How a group of emitters waters. Where a shift mixes fields, its uniformities and flow variation are the worst field's.
/// </summary>
public sealed record EmitterFigures
{
    public required long Count { get; init; }
    public required Spread HeadM { get; init; }
    public required Spread FlowLph { get; init; }

    /// <summary>With manufacturing variation.</summary>
    public required double EmissionUniformity { get; init; }

    /// <summary>From pressure alone. A shift's is that of its subunits, each about its own mean, weighted by flow.</summary>
    public required double ChristiansenUniformity { get; init; }

    public double FlowVariation => WorstFieldVariation ?? Uniformity.FlowVariation(FlowLph.Min, FlowLph.Max);
    public UniformityClass EmissionClass => Uniformity.Class(EmissionUniformity);
    public UniformityClass ChristiansenClass => Uniformity.Class(ChristiansenUniformity);
    public FlowVariationClass FlowVariationClass => Uniformity.ClassOfFlowVariation(FlowVariation);

    internal double? WorstFieldVariation { get; init; }
}

public sealed record ShiftCheck
{
    public required double Hours { get; init; }
    public required double FlowM3h { get; init; }

    /// <summary>Lift included. With no pump this is 0, as are the efficiency and the power.</summary>
    public required double PumpHeadM { get; init; }

    public required double PumpEfficiency { get; init; }

    /// <summary>At the pump's shaft.</summary>
    public required double PowerKw { get; init; }

    /// <summary>After the control head.</summary>
    public required double SourceHeadM { get; init; }

    public required EmitterFigures Emitters { get; init; }
}

/// <summary>A subunit in its shift. One that is open in several has the figures of its least uniform, and the water of all.</summary>
public sealed record SubunitCheck
{
    /// <summary>The name of its field.</summary>
    internal string? Field { get; init; }

    /// <summary>An index into the design's shifts; null if it is never open.</summary>
    public required int? Shift { get; init; }

    public required double FlowM3h { get; init; }

    /// <summary>Between the tee and the regulator.</summary>
    public required double InletHeadM { get; init; }

    /// <summary>The regulator's setting, or less if it is starved. A plain valve's is what reaches it, less its loss.</summary>
    public required double OutletHeadM { get; init; }

    /// <summary>Whether the regulator stands open, short of its setting. A plain valve is never starved.</summary>
    public required bool Starved { get; init; }

    public required EmitterFigures Emitters { get; init; }

    /// <summary>What the mean emitter gives.</summary>
    public required double WaterLitresPerDay { get; init; }

    /// <summary>What each emitter must give.</summary>
    public required double NeedLitresPerDay { get; init; }

    /// <summary>The auxiliary, manifold, risers and laterals, in that order.</summary>
    public required IReadOnlyList<PipeCheck> Pipes { get; init; }

    /// <summary>How many laterals can be flushed at 0.3 m/s at a time; 0 if some lateral cannot be, even alone.</summary>
    public required int LateralsFlushedAtOnce { get; init; }

    /// <summary>Null where the case has no rule on flushing, or the subunit is in no shift.</summary>
    internal Simulation.FlushPlan? Flush { get; init; }

    /// <summary>How much more head the supply would have to give for that flush; negative if it has enough.</summary>
    internal double FlushShortfallM { get; init; }

    /// <summary>The mean emitter flow with the spare head used up.</summary>
    internal double FirmFlowLph { get; init; }
}

/// <summary>The pipes of one kind in a subunit.</summary>
/// <param name="MaxHeadM">
/// At the lowest point, with no flow: under the regulator's setting or, past a plain valve, the source at rest.
/// </param>
/// <param name="RatingM">The least that is known.</param>
public sealed record PipeCheck(PipeKind Kind, double MaxVelocityMPerS, double MaxHeadM, double? RatingM);

/// <summary>A main or submain, over all shifts and every point of its path.</summary>
/// <param name="MinHeadM">While water runs in it; null if it never does.</param>
/// <param name="MaxHeadM">Running or at rest.</param>
public sealed record ReachCheck(double MaxFlowM3h, double MaxVelocityMPerS, double? MinHeadM, double MaxHeadM, double? RatingM);
