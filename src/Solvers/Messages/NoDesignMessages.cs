using DripOpt.Model.Checking;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using static DripOpt.Model.Messages.Quantity;

namespace DripOpt.Solvers.Messages;

// Why catalogue sizing found no design, and what change would help.

internal sealed record NoPipeForUse(PipeKind Use, double LeastBoreMm) : Message
{
    public override Sentence Sentence => $"The price list has no {CheckRules.Word(Use)} pipe with a bore of {Bore(LeastBoreMm):0.#} "
        + $"or more. Add one, or lower limits.minDiameter.";
}

internal sealed record NoRoomForRows : Message
{
    public override Sentence Sentence =>
        $"The field has no room for a row of emitters that the source can feed. Check its size, its headland and the spacings.";
}

internal sealed record FieldsNeedMoreWater(double NeededM3h, double Hours, double SourceM3h) : Message
{
    public override Sentence Sentence => $"The fields together need {Flow(NeededM3h):0.#} for {Hours:0.##} h a day; the source gives "
        + $"{Flow(SourceM3h)}. Raise water.availableFlow, allow more hours, or water less land.";
}

internal sealed record NoScheduleFits(double Hours, int? Shifts) : Message
{
    public override Sentence Sentence => Shifts is { } shifts
        ? (Sentence)$"No schedule of {shifts} shifts that was tried fits {Hours:0.##} h a day and the source. Leave out operation.shifts."
        : (Sentence)$"No schedule that was tried fits {Hours:0.##} h a day and the source. Allow more hours or more flow.";
}

internal sealed record TooFewSubunits(int Shifts, int Subunits) : Message
{
    public override Sentence Sentence => $"The case asks for {Shifts} shifts, but no layout that was tried has more than {Subunits} "
        + $"subunits. Ask for fewer, or allow shorter laterals or manifolds.";
}

internal sealed record ShiftOverdrawsSource(double FlowM3h, double SourceM3h) : Message
{
    public override Sentence Sentence => $"With whole subunits in each shift, the largest shift draws at least "
        + $"{Flow(Math.Ceiling(FlowM3h * 10) / 10)}; the source gives {Flow(SourceM3h)}. "
        + $"More flow, more hours a day or smaller subunits would help.";
}

internal sealed record WidestPipeTooNarrow(PipeKind Use, double FlowM3h, Pipe Widest, double LimitMPerS) : Message
{
    // Shifts of whole subunits are never quite even, so the advice has a little to spare.
    private const double Spare = 1.02;

    public double LeastBoreMm => Friction.DiameterMm(FlowM3h, LimitMPerS);

    public override Sentence Sentence => $"The {CheckRules.Word(Use)} must carry at least {Flow(FlowM3h):0.#}. The widest in the "
        + $"price list, {Widest.Product} ({Bore(Widest.DiameterMm):0.#}), is too small: it would run at "
        + $"{Velocity(Friction.VelocityMPerS(FlowM3h, Widest.DiameterMm)):0.##}, and the limit is {Velocity(LimitMPerS):0.##}. "
        + $"No bore under {Bore(Math.Floor(LeastBoreMm))} can do; "
        + $"add a {CheckRules.Word(Use)} pipe of {Bore(Math.Ceiling(LeastBoreMm * Spare))} or more.";
}

internal sealed record NoSubunitPipes(int Laterals, int Emitters, double FlowLph, IReadOnlyList<Message> Broken) : Message
{
    public override Sentence Sentence => $"No pipes in the price list keep a subunit within its limits. Even with the widest, one of "
        + $"{Laterals} laterals and {Emitters} emitters, at a mean flow of {EmitterFlow(FlowLph):0.##}, has "
        + $"{Sentence.Join(" and ", Broken.Select(limit => limit.Sentence).DefaultIfEmpty((Sentence)$"too little room"))}. "
        + $"Ease that limit, allow shorter laterals and manifolds, or list wider pipes or compensating emitters.";
}

internal sealed record UniformityMissed(double Uniformity, double Limit) : Message
{
    public override Sentence Sentence => $"emission uniformity of {100 * Uniformity:0.##} % against {100 * Limit:0.##} %";
}

internal sealed record EmitterHeadMissed(double HeadM, double LimitM) : Message
{
    public override Sentence Sentence =>
        $"{Head(HeadM):0.##} at its {(HeadM < LimitM ? "driest" : "wettest")} emitter, against {Head(LimitM):0.##}";
}

internal sealed record RatingMissed(PipeKind Use, double HeadM, double RatingM) : Message
{
    public override Sentence Sentence => $"{Head(HeadM):0.##} in its {CheckRules.Word(Use)}, against a rating of {Head(RatingM):0.##}";
}

internal sealed record NoPumpForFlows(double LeastM3h, double GreatestM3h, bool Owned) : Message
{
    public override Sentence Sentence => Owned
        ? (Sentence)($"The farm's own pump is not on its curve at the shifts' flows, {Nearest} "
            + $"Give more of its curve, or let another be bought.")
        : (Sentence)($"No pump in the list is on its curve at the shifts' flows, {Nearest} "
            + $"List a pump for that flow, or leave out catalog.pumps to be told the duty.");

    private Sentence Nearest => $"which come nearest at {Flow(LeastM3h):0.#} to {Flow(GreatestM3h):0.#}.";
}

internal sealed record MainsNarrowerThanSubunits : Message
{
    public override Sentence Sentence =>
        $"A main or submain would be narrower than a pipe beyond it, which is never allowed. List wider mains and submains.";
}

internal sealed record SupplyLossTooHigh(double LossM, double EmitterHeadM, double AllowedShare) : Message
{
    public override Sentence Sentence => $"With the widest pipes in the price list, main and submain lose {Head(LossM):0.##}, which is "
        + $"{Math.Ceiling(1000 * LossM / EmitterHeadM) / 10} % of the emitter head; limits.supplyLoss allows {100 * AllowedShare:0.#} %. "
        + $"Raise it, or list wider pipes.";
}

internal enum SourceKind
{
    Tank,
    UnderPressure,
    OpenWater,
}

/// <param name="NeededM">At the source, for the neediest subunit with the widest pipes.</param>
internal sealed record SourceTooLow(SourceKind Kind, double GivenM, double FlowM3h, double NeededM) : Message
{
    public override Sentence Sentence => Kind switch
    {
        SourceKind.Tank => (Sentence)$"The tank gives {Head(GivenM):0.##} at its least level; {Need} Raise the tank, {Others}",
        SourceKind.UnderPressure => (Sentence)($"The source gives {Head(GivenM):0.##} at {Flow(FlowM3h):0.#}; {Need} "
            + $"Allow more hours, so that less is drawn at once, {Others}"),
        _ => (Sentence)($"The water stands {Height(NeededM - GivenM):0.##} too low to run the top row at {Flow(FlowM3h):0.#}, "
            + $"even with the widest pipes. Take it from higher up, {Others}"),
    };

    private Sentence Need => $"even with the widest pipes, the top row needs at least {Head(NeededM):0.##} there.";

    private static Sentence Others => $"choose an emitter that works at less pressure, check the losses of the control head and "
        + $"the valves, or allow a booster with water.pump: auto and its prices.";
}

internal sealed record PumpTooWeak(double NeededM, double FlowM3h, double ShortM, bool Owned) : Message
{
    public override Sentence Sentence => $"With the widest pipes, the farm needs {Head(NeededM):0.#} at {Flow(FlowM3h):0.#}; "
        + $"{(Owned ? "its own" : "the best")} pump falls {Head(ShortM):0.#} short. {Cure}";

    private string Cure => Owned ? "Allow more hours, choose an emitter that works at less pressure, or let another pump be bought."
        : "List a stronger pump, or leave out catalog.pumps to be told the duty.";
}

internal sealed record MainsTooWeak(double RestingM, double FlowM3h) : Message
{
    public override Sentence Sentence => $"At rest, mains and submains must hold {Head(Math.Ceiling(RestingM))} or more at their lowest "
        + $"point, and no pipe in the price list is both that strong and wide enough for {Flow(FlowM3h):0.#}. Add a higher pressure class.";
}

internal sealed record BrokenLimit(Violation Violation) : Message
{
    public override Sentence Sentence => $"{Violation.Where}: {new LimitMissed(Violation)}";
}

internal sealed record FailedTheCheck(BrokenLimit First) : Message
{
    public override Sentence Sentence => $"The designs that were found failed the check, first at {First}";
}

internal sealed record PlainValvesFail(BrokenLimit Worst) : Message
{
    public override Sentence Sentence => $"With plain valves, no design that was tried passes the check. The nearest fails at {Worst} "
        + $"With operation.regulators: true there is one.";
}

internal sealed record SearchGaveUp : Message
{
    public override Sentence Sentence => $"The search gave up. Narrow the limits on lateral and manifold length, or fix the shifts.";
}

internal sealed record WithProduct(string Product, Message Message) : Message
{
    public override Sentence Sentence => $"With {Product}: {Message}";

    public static Message Where(string? product, Message message) => product is null ? message : new WithProduct(product, message);
}

internal sealed record StepsDrawTooMuch : Message
{
    public override Sentence Sentence => $"With its regulators set in whole steps, the farm draws a little more than the source, the pump "
        + $"or the widest pipes allow. Allow more hours or more flow, or make practice.settingStep finer.";
}

internal sealed record NoValveForFlow(double FlowM3h) : Message
{
    public override Sentence Sentence => $"No valve in catalog.valves suits a subunit of {Flow(FlowM3h):0.##}. List one for that flow.";
}

internal sealed record SubunitBreaksPractice(int Laterals, Message Broken) : Message
{
    public override Sentence Sentence =>
        $"No pipes in the price list keep a subunit to the rules of practice. In one of {Laterals} laterals "
        + $"with the widest pipes, {Broken} Allow shorter laterals and manifolds, or ease that rule under practice.";
}
