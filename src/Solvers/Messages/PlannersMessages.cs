using DripOpt.Model.Cases;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using static DripOpt.Model.Messages.Quantity;

namespace DripOpt.Solvers.Messages;

/// <summary>What is wrong with a pipe that is in the ground already.</summary>
internal abstract record ExistingFault(DrawnMain Main, PlaceOnFarm Start) : Message
{
    protected Sentence Subject => $"The existing main \"{Main.Name}\" ({Size(Main.Existing!)}), which starts at {Start},";

    protected static Sentence Size(Pipe pipe) => pipe.Product is { } product ? (Sentence)$"{product}" : $"{Bore(pipe.DiameterMm):0.#}";

    protected static Sentence Cure => $"To have it replaced, clear its pipe property in layout.mains.";

    protected static Sentence Needs(double flowM3h, Pipe instead) =>
        $"It would need to carry {Flow(flowM3h):0.#} in the best design with new pipe, which has {Size(instead)} there";
}

internal sealed record ExistingTooSmall(DrawnMain Main, PlaceOnFarm Start, double FlowM3h, double MostM3h, double MostMPerS, Pipe Instead)
    : ExistingFault(Main, Start)
{
    public override Sentence Sentence => $"{Subject} is too small. {Needs(FlowM3h, Instead)}, and it carries "
        + $"{Flow(MostM3h):0.#} at limits.maxVelocity, {Velocity(MostMPerS):0.##}. {Cure}";
}

internal sealed record ExistingLosesTooMuch(DrawnMain Main, PlaceOnFarm Start, double FlowM3h, double LossM, Pipe Instead)
    : ExistingFault(Main, Start)
{
    public override Sentence Sentence => $"{Subject} is too small for the pressure at hand. {Needs(FlowM3h, Instead)}, "
        + $"and would then lose up to {Head(LossM):0.#} to friction. {Cure}";
}

internal sealed record ExistingTooWeak(DrawnMain Main, PlaceOnFarm Start, double HeadM, double MostM, double RatingM)
    : ExistingFault(Main, Start)
{
    public override Sentence Sentence => $"{Subject} is too weak. It would need to bear a pressure of {Head(HeadM):0.#}, and it "
        + $"is rated for {Head(RatingM):0.#}{Working}. {Cure}";

    private Sentence Working => MostM < RatingM ? (Sentence)$", of which practice.workingPressure allows {Head(MostM):0.#}" : $"";
}

internal sealed record ExistingPipeOverdrawn(double FlowM3h, Pipe Pipe, double MostMPerS) : Message
{
    public override Sentence Sentence => $"In the layout and shifts that came nearest, the existing {Pipe.Product ?? "pipe"} of "
        + $"layout.mains carries {Flow(FlowM3h):0.#} at {Velocity(Friction.VelocityMPerS(FlowM3h, Pipe.DiameterMm)):0.##}, and "
        + $"limits.maxVelocity allows {Velocity(MostMPerS):0.##}.";
}

/// <param name="LengthM">Of the stretches that feed nothing.</param>
internal sealed record DrawnMainUnused(string Name, double LengthM, PlaceOnFarm From, bool IsExisting) : Message
{
    public override Sentence Sentence => $"layout.mains: {Length(LengthM):0.#} of \"{Name}\", from {From}, feeds no valve and is left out."
        + $"{(IsExisting ? " Close it off there, since its pressure has not been checked." : "")}";
}

internal sealed record TooFewProducts(int Most, IReadOnlyList<Pipe> Used) : Message
{
    public override Sentence Sentence => $"No design was found that buys only {Most} pipe product{(Most == 1 ? "" : "s")} beside the "
        + $"laterals', as layout.pipeSizes asks. The risers, manifolds, auxiliaries and mains each need a pipe that is listed for that "
        + $"use, and is wide and strong enough. With no limit, the design buys {Used.Count}: "
        + $"{string.Join(", ", Used.Select(pipe => pipe.Product))}. Raise layout.pipeSizes, or list a pipe for more uses.";
}

/// <param name="WholeList">What the search of the whole price list proved.</param>
internal sealed record ProductsChosen(int Most, Message WholeList) : Message
{
    public override Sentence Sentence => $"{WholeList} That search had the whole price list. The products for layout.pipeSizes, which "
        + $"allows {Most}, were then chosen by trial, so the gap includes what that limit costs.";
}
