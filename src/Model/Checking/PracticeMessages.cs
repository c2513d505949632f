using DripOpt.Model.Messages;
using static DripOpt.Model.Messages.Quantity;

namespace DripOpt.Model.Checking;

// What the check finds against the rules of practice. Each follows its place and a colon.

/// <summary>A violation's rule, value and limit, without its place.</summary>
internal sealed record LimitMissed(Violation Violation) : Message
{
    public override Sentence Sentence => Violation.Finding?.Sentence
        ?? $"{Violation.Rule} is {Figure(Violation.Value)}, against a limit of {Figure(Violation.Limit)}.";

    private Sentence Figure(double value) => Violation.Unit switch
    {
        "m" => (Sentence)$"{Head(value):0.##}",
        "m length" => (Sentence)$"{Length(value):0.#}",
        "mm" => (Sentence)$"{Bore(value):0.#}",
        "m/s" => (Sentence)$"{Velocity(value):0.##}",
        "m3/h" => (Sentence)$"{Flow(value):0.##}",
        "L/h" => (Sentence)$"{EmitterFlow(value):0.##}",
        "L" => (Sentence)$"{new Quantity(value, Measure.EmitterVolume):0.##}",
        _ => (Sentence)$"{value:0.##} {Violation.Unit}",
    };
}

internal sealed record WithSpareUsed(double Share, Message Broken) : Message
{
    public override Sentence Sentence => $"with its spare head of {100 * Share:0.#} % used up, {Broken}";
}

internal sealed record WithSettingOff(double Share, Message Broken) : Message
{
    public override Sentence Sentence => $"within the regulator tolerance of {100 * Share:0.#} %, {Broken}";
}

internal sealed record WhileFlushing(double VelocityMPerS, Message Broken) : Message
{
    public override Sentence Sentence => $"for flushing at {Velocity(VelocityMPerS):0.##}, {Broken}";
}

internal sealed record BetweenSteps(double SettingM, double StepM) : Message
{
    public override Sentence Sentence => $"its setting of {Head(SettingM):0.###} is not a whole setting step. The nearest are "
        + $"{Head(Math.Floor(SettingM / StepM) * StepM):0.###} and {Head(Math.Ceiling(SettingM / StepM) * StepM):0.###}.";
}

internal sealed record NoFlushManifold : Message
{
    public override Sentence Sentence => $"its laterals are buried, so it needs a flush manifold. Name a pipe in its flushManifold.";
}

/// <summary>For a design that was made without a rule.</summary>
internal sealed record WouldBreak(string Key, int Places, Violation First) : Message
{
    public override Sentence Sentence => $"{Key} is off in format 1, and this design would break it in "
        + $"{(Places == 1 ? "one place" : $"{Places} places")}. At {First.Where}: {new LimitMissed(First)} "
        + $"To design to the rule, give the key or write format: 2.";
}

internal sealed record FilterNeedsPressure(string Filter, double NeededM, double HeadM) : Message
{
    public override Sentence Sentence =>
        $"The filter {Filter} needs {Head(NeededM):0.#} after it to clean itself, and has {Head(HeadM):0.#}. "
        + $"Fit a pressure-sustaining valve after it that closes during cleaning, or a booster for its backwash.";
}

internal sealed record FilterNeedsFlow(string Filter, double NeededM3h, double FlowM3h) : Message
{
    public override Sentence Sentence => $"The filter {Filter} draws {Flow(NeededM3h):0.#} to clean itself, and the supply gives "
        + $"{Flow(FlowM3h):0.#} with every valve closed. Backwash it from a tank, or list a smaller filter.";
}

internal sealed record FilterRunsSlow(string Filter, double LeastM3h, double FlowM3h) : Message
{
    public override Sentence Sentence => $"The filter {Filter} is made for {Flow(LeastM3h):0.#} or more, and a shift draws "
        + $"{Flow(FlowM3h):0.#}. List a smaller filter.";
}

internal sealed record FarBelowDuty(double FlowM3h, double DutyM3h) : Message
{
    public override Sentence Sentence =>
        $"A shift draws only {Flow(FlowM3h):0.#} from a pump chosen for {Flow(DutyM3h):0.#}. Its energy is "
        + $"counted at the duty's head and efficiency, and a real pump will use more. List pumps with their curves in catalog.pumps, "
        + $"or set operation.shifts to a count that shares the flow evenly.";
}
