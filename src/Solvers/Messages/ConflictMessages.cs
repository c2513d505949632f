using DripOpt.Model.Cases;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using static DripOpt.Model.Messages.Quantity;
using static DripOpt.Solvers.Messages.ConflictWords;

namespace DripOpt.Solvers.Messages;

internal static class ConflictWords
{
    /// <summary>With enough digits to tell a flow from the limit that it only just misses.</summary>
    public static Sentence Closely(Quantity flow) => flow.Value >= 10 ? (Sentence)$"{flow:0.#}" : (Sentence)$"{flow:0.###}";

    public static string ShiftCount(int shifts) => shifts == 1 ? "one shift" : $"{shifts} shifts";

    public static string ShiftsNeed(int shifts) => shifts == 1 ? "one shift needs" : $"{shifts} shifts need";
}

internal sealed record VariationRulesOutUniformity(double Variation, double Best, double Asked) : Message
{
    public override Sentence Sentence =>
        $"The emitters' manufacturing variation of {100 * Variation:0.##} % alone brings uniformity down to {100 * Best:0.##} %, "
        + $"before any loss in a pipe; the case asks for {100 * Asked:0.##} %.";
}

internal sealed record CropOutdrawsSource(double NeededM3h, double Hours, double SourceM3h) : Message
{
    public override Sentence Sentence =>
        $"The crop needs {Closely(Flow(NeededM3h))} for {Hours:0.##} h a day; the source gives {Flow(SourceM3h)}.";
}

internal sealed record EmitterIsTooSlow(double LitresPerDay, double GreatestLph, int Shifts, double NeededHours, double Hours)
    : Message
{
    public override Sentence Sentence =>
        $"Each emitter must give {new Quantity(LitresPerDay, Measure.EmitterVolume):0.##} a day, "
        + $"and gives at most {Closely(EmitterFlow(GreatestLph))}: "
        + $"{ShiftsNeed(Shifts)} {NeededHours:0.##} h a day; the case allows {Hours:0.##} h.";
}

internal sealed record EmitterFloodsSoil(double RunoffLph, double LeastLph) : Message
{
    public override Sentence Sentence =>
        $"The soil takes {Closely(EmitterFlow(RunoffLph))} from an emitter without runoff; "
        + $"the emitter gives at least {Closely(EmitterFlow(LeastLph))}.";
}

internal sealed record HasteFloodsSoil(double RunoffLph, double Hours, int Shifts, double TimelyLph) : Message
{
    public override Sentence Sentence =>
        $"The soil takes {Closely(EmitterFlow(RunoffLph))} from an emitter without runoff; "
        + $"to finish in {Hours:0.##} h a day, {ShiftsNeed(Shifts)} {Closely(EmitterFlow(TimelyLph))}.";
}

internal sealed record ShiftOutdrawsSource(int Shifts, bool AreAskedFor, double Hours, double DrawnM3h, double SourceM3h)
    : Message
{
    public override Sentence Sentence =>
        $"{Why}, and a shift then draws at least {Closely(Flow(DrawnM3h))}; the source gives {Flow(SourceM3h)}.";

    private string Why => AreAskedFor
        ? $"The case asks for {ShiftCount(Shifts)}"
        : $"No more than {ShiftCount(Shifts)} can finish in {Hours:0.##} h a day";
}

internal sealed record FieldIsTooShort(double SpacingM, int Emitters) : Message
{
    public override Sentence Sentence =>
        $"A row needs at least three emitters; at {Length(SpacingM)} apart, the field's length holds {Emitters}. "
        + $"Check field.length and crop.emitterSpacing.";
}

internal sealed record FieldIsTooNarrow(double SpacingM, int Laterals) : Message
{
    public override Sentence Sentence =>
        $"A manifold needs two laterals; at {Length(SpacingM)} apart, the field's width holds {Laterals}. "
        + $"Check field.width and crop.lateralSpacing, or design a single row with dripopt lateral.";
}

/// <param name="Pipe">The lateral or the manifold.</param>
/// <param name="Equally">Whether all subunits must be alike.</param>
/// <param name="NearestM">The arms that would fit, just below and just above the limits.</param>
internal sealed record NoTiling(PipeKind Pipe, int Outlets, bool Equally, LengthRange Limits, IReadOnlyList<double> NearestM)
    : Message
{
    public override Sentence Sentence => NearestM.Count == 0
        ? (Sentence)$"{CannotBeShared} with two or more on each {Name}."
        : (Sentence)($"{CannotBeShared} with {Name} arms of {Length(Limits.MinM)} to {Length(Limits.MaxM)}; "
            + $"the nearest that {(NearestM.Count == 1 ? "fits is" : "fit are")} {Nearest}.");

    private string Name => Pipe.ToString().ToLowerInvariant();

    private Sentence Nearest => Sentence.Join(" and ", NearestM.Select(armM => (Sentence)$"{Length(armM)}"));

    private string CannotBeShared =>
        $"The {Outlets} {(Pipe == PipeKind.Lateral ? "emitters along the field's length" : "laterals across the field's width")} "
        + $"cannot be shared {(Equally ? "equally among the subunits, as the published rules demand," : "among the subunits")}";
}

/// <summary>One key's change, with its values as a case file would give them.</summary>
internal sealed record KeyChange(string Key, Sentence From, Sentence To) : Message
{
    public override Sentence Sentence => $"{Key} from {From} to {To}";
}

internal sealed record Changing(IReadOnlyList<KeyChange> Changes) : Message
{
    public override Sentence Sentence => $"Changing {Sentence.Join(", and ", Changes.Select(change => change.Sentence))}";
}

internal sealed record WouldEndConflict(Changing Remedy) : Message
{
    public override Sentence Sentence => $"{Remedy} would end that.";
}

internal sealed record WouldGiveDesign(Changing Remedy) : Message
{
    public override Sentence Sentence => $"{Remedy} would give a design.";
}
