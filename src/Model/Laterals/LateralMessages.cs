using DripOpt.Model.Messages;
using static DripOpt.Model.Messages.Quantity;

namespace DripOpt.Model.Laterals;

internal sealed record EmittersBelowRange(double LeastM, double RangeStartM) : Message
{
    public override Sentence Sentence =>
        $"Emitters get as little as {Head(LeastM):0.##}, and their range starts at {Head(RangeStartM):0.##}.";
}

internal sealed record EmittersAboveRange(double MostM, double RangeEndM) : Message
{
    public override Sentence Sentence =>
        $"Emitters get as much as {Head(MostM):0.##}, and their range ends at {Head(RangeEndM):0.##}.";
}

/// <summary>What Demir's loss laws depend on.</summary>
internal enum DemirVariable
{
    BoreMm,
    SpacingM,
    EmitterBoreMm,
    EmitterLengthMm,
    BarbAreaMm2,
    Reynolds,
}

internal sealed record OutsideDemirsRange(DemirVariable Variable, double Least, double Most, double Value) : Message
{
    public override Sentence Sentence =>
        $"Demir's law was measured for {Name} of {Figure(Least)} to {Figure(Most)}, and is used here at {Figure(Value)}.";

    private string Name => Variable switch
    {
        DemirVariable.BoreMm => "a bore",
        DemirVariable.SpacingM => "a spacing",
        DemirVariable.EmitterBoreMm => "an emitter bore",
        DemirVariable.EmitterLengthMm => "an emitter length",
        DemirVariable.BarbAreaMm2 => "a barb area",
        _ => "a Reynolds number",
    };

    private Sentence Figure(double value) => Variable switch
    {
        DemirVariable.SpacingM => $"{Length(value):0.##}",
        DemirVariable.BarbAreaMm2 => $"{value:0.##} mm2",
        DemirVariable.Reynolds => $"{value:N0}",
        _ => (Sentence)$"{Bore(value):0.##}",
    };
}
