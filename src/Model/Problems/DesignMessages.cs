using DripOpt.Model.Fields;
using DripOpt.Model.Messages;

namespace DripOpt.Model.Problems;

/// <summary>What a value in a design must be.</summary>
internal enum Need
{
    Present,
    Items,
    Finite,
    Positive,
    Amount,
    Position,
    Path,
    Bore,
    Curve,
    East,
    SupplyKind,
    EarlierReach,
    Reach,
    Field,
    Subunits,
    Sections,
    RisingY,
    SameDripline,
    SameAsExisting,
    ClockTime,
}

// Each of these follows the key that it is about. Positions are as a design holds them, in metres.

internal sealed record Unmet(Need Need) : Message
{
    public override Sentence Sentence => $"{Words}";

    private string Words => Need switch
    {
        Need.Present => "is missing, or has a part missing.",
        Need.Items => "must list at least one, with none missing.",
        Need.Finite => "must be a finite number.",
        Need.Positive => "must be a finite number above 0.",
        Need.Amount => "must be a finite number, and not negative.",
        Need.Position => "must be at a finite position on Earth.",
        Need.Path => "must have at least one point, each at a finite position on Earth.",
        Need.Bore => "must be a pipe with a finite bore above 0.",
        Need.Curve => "needs a curve of two points or more, with flow rising, head never rising, and an efficiency above 0.",
        Need.East => "must be 90, since each field has a row direction of its own.",
        Need.SupplyKind => "must be main or submain.",
        Need.EarlierReach => "must be an earlier reach, or the source.",
        Need.Reach => "must be one of the design's reaches.",
        Need.Field => "must be one of the case's fields.",
        Need.Subunits => "must be subunits of the design, each listed once.",
        Need.Sections => "must have sections, each with a pipe and at least one lateral.",
        Need.RisingY => "is below the lateral before it. List a subunit's laterals by rising y.",
        Need.SameDripline =>
            "a dripline is both the lateral and the emitter, so this and the network's emitter must name the same one.",
        Need.SameAsExisting => "must be the pipe that its route has in the ground.",
        _ => "must be a time from midnight to just before the next.",
    };
}

internal sealed record FieldsDiffer(int CaseFields) : Message
{
    public override Sentence Sentence => $"must give the rows of each of the case's fields, of which there are {CaseFields}.";
}

/// <param name="Reach">-1 for the source.</param>
internal sealed record NotJoined(int Reach, PlanPoint Joint) : Message
{
    public override Sentence Sentence =>
        $"must start at {(Reach < 0 ? "the source" : $"the end of reach {Reach + 1}")}, "
        + $"[{Joint.XM + 0:0.###}, {Joint.YM + 0:0.###}].";
}

internal sealed record SectionsDiffer(long Covered, int Laterals) : Message
{
    public override Sentence Sentence =>
        $"its sections lead to {Covered} laterals, but the subunit has {Laterals}. Make the two agree.";
}

internal sealed record EmittersOutOfRange(long Emitters, double Most) : Message
{
    public override Sentence Sentence => $"must have from 1 to {Most:N0} emitters, not {Emitters:N0}.";
}

internal sealed record HeadWorksBypassed(int Subunit) : Message
{
    public override Sentence Sentence =>
        $"the water of subunit {Subunit + 1} does not pass the control head. "
        + $"Put it at the end of a reach that feeds every subunit.";
}
