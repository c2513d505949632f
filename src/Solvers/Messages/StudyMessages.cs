using DripOpt.Model.Messages;
using static DripOpt.Model.Messages.Quantity;

namespace DripOpt.Solvers.Messages;

internal sealed record PricingLimits : Message
{
    public override Sentence Sentence => $"Pricing the limits";
}

internal sealed record DesigningPoints(int Points) : Message
{
    public override Sentence Sentence => $"Designing {Points} points";
}

internal sealed record PointNotReached : Message
{
    public override Sentence Sentence => $"The study was stopped before this point.";
}

// The steps by which a limit is eased to find its price.

internal sealed record OneMoreHour : Message
{
    public override Sentence Sentence => $"one more hour a day";
}

internal sealed record AllHours : Message
{
    public override Sentence Sentence => $"running all 24 hours";
}

internal sealed record MoreFlow(double StepM3h) : Message
{
    public override Sentence Sentence => $"{Flow(StepM3h)} more";
}

internal sealed record OnePointLessUniformity(bool InEveryField) : Message
{
    public override Sentence Sentence => $"one point less uniformity{(InEveryField ? " in every field" : "")}";
}

internal sealed record MoreVelocity(double StepMPerS) : Message
{
    public override Sentence Sentence => $"{Velocity(StepMPerS)} more velocity";
}

internal sealed record OnePointMoreSupplyLoss : Message
{
    public override Sentence Sentence => $"one point more supply loss";
}

internal sealed record SmallerLeastBore(double StepMm) : Message
{
    public override Sentence Sentence => $"{Bore(StepMm)} less on the least bore";
}

internal sealed record LowerEmitterRange(double StepM) : Message
{
    public override Sentence Sentence => $"an emitter that works at {Head(StepM)} less";
}

internal sealed record HigherEmitterRange(double StepM) : Message
{
    public override Sentence Sentence => $"an emitter that takes {Head(StepM)} more";
}
