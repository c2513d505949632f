using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using static DripOpt.Model.Messages.Quantity;

namespace DripOpt.Model.Checking;

/// <summary>Words a <see cref="Violation.Where"/> from indices. Places are counted from 1.</summary>
internal sealed class Places(DesignProblem problem, Design design)
{
    public const string AllShifts = "all shifts", Source = "source", HeadWorks = "control head", AllPipes = "all pipes";

    public static string Shift(int index, SourceState state = SourceState.Lowest) =>
        $"shift {index + 1}{(state == SourceState.Highest ? ", with the source at its highest" : "")}";

    /// <summary>What to add to a place whose pipe is weakened by warm water.</summary>
    public string Derated => problem.Case.Water.TemperatureC > 20 ? ", derated for water.temperature" : "";

    public string Field(int index) => problem.Fields.Count > 1 ? $"field {problem.Fields[index].Name}" : "field";

    public string Subunit(int index) =>
        $"subunit {index + 1}{(problem.Fields.Count > 1 ? $" ({problem.Fields[design.Subunits[index].Field].Name})" : "")}";

    public string Pipe(int subunit, PipeKind kind) => $"{Subunit(subunit)}, {CheckRules.Word(kind)}";

    public string Reach(int index) => $"reach {index + 1} ({(design.Reaches[index].Route.Existing is null ? "" : "existing ")}"
        + $"{CheckRules.Word(design.Reaches[index].Route.Kind)})";
}

// Each finding follows its place and a colon.

/// <summary>A position as the design holds it: in metres, whatever units the reader prefers.</summary>
internal sealed record Position(PlanPoint Point) : Message
{
    public override Sentence Sentence => $"[{Math.Round(Point.XM, 1) + 0:0.#}, {Math.Round(Point.YM, 1) + 0:0.#}]";
}

internal sealed record NotConverged : Message
{
    public override Sentence Sentence => $"the simulation did not converge, so its figures cannot be trusted.";
}

internal sealed record InNoShift : Message
{
    public override Sentence Sentence => $"it is in no shift, so it gets no water.";
}

internal sealed record PumpIsForbidden : Message
{
    public override Sentence Sentence => $"the design has a pump, but the case allows none. Take it out, or change water.pump.";
}

internal sealed record PumpIsMissing : Message
{
    public override Sentence Sentence => $"the design has no pump, but the case requires one. Add one, or change water.pump.";
}

internal sealed record StartIsMissing : Message
{
    public override Sentence Sentence => $"it needs a start time, since the case has a tariff, or water only at certain hours.";
}

internal sealed record ShiftsOverlap(int Other, double Hours) : Message
{
    public override Sentence Sentence =>
        $"it runs for {Hours:0.###} h while shift {Other + 1} does. Start one of them at another time.";
}

internal sealed record OutsideWindow(double Hours, double OpensHour, double ClosesHour) : Message
{
    public override Sentence Sentence =>
        $"it runs for {Hours:0.###} h when there is no water, "
        + $"which comes from {Clock.Text(OpensHour)} to {Clock.Text(ClosesHour)}.";
}

internal sealed record TooLittleWatered(double WateredM2, double LeastM2, double FieldM2) : Message
{
    public override Sentence Sentence =>
        $"its emitters water {Area(WateredM2):0} of {Area(FieldM2):0}. Allowing for edges and headland, "
        + $"they must water {Area(LeastM2):0}.";
}

internal sealed record DryPatch(double AreaM2, double MostM2, Position Near) : Message
{
    public override Sentence Sentence =>
        $"no lateral waters {Area(AreaM2):0} of it around {Near}. "
        + $"The most that may be left dry in one place is {Area(MostM2):0}.";
}

internal sealed record OnSameGround(int Lateral, int OtherSubunit, int OtherLateral, double LengthM) : Message
{
    public override Sentence Sentence =>
        $"lateral {Lateral + 1} lies on the same ground as lateral {OtherLateral + 1} of subunit "
        + $"{OtherSubunit + 1} for {Length(LengthM):0.#}.";
}

internal sealed record ArmTooLong(double LengthM, double MostM, string Key) : Message
{
    public override Sentence Sentence => $"an arm is {Length(LengthM):0.#} long, and {Key} allows {Length(MostM):0.#}.";
}

internal sealed record OutsideField(double LengthM, Position From) : Message
{
    public override Sentence Sentence => $"{Length(LengthM):0.#} of it lies outside the field or in a hole, first at {From}.";
}

internal sealed record Wanders(double LengthM, Position From, Position To) : Message
{
    public override Sentence Sentence =>
        $"it runs {Length(LengthM):0.#} off the field from {From} to {To}, "
        + $"which is neither a lane nor a direct link to other land.";
}

internal sealed record InKeepOut(double LengthM, Position From) : Message
{
    public override Sentence Sentence => $"{Length(LengthM):0.#} of it crosses site.keepOut, first at {From}.";
}

internal sealed record Misplaced(double DistanceM, Position Wanted) : Message
{
    public override Sentence Sentence => $"it stands {Length(DistanceM):0.##} from where the case has it, {Wanted}.";
}

/// <param name="IsUsedUp">Whether it lies on such a pipe, but other reaches have claimed all of that.</param>
internal sealed record NotInTheGround(Position At, bool IsUsedUp) : Message
{
    public override Sentence Sentence => $"it is marked as existing, but layout.mains has "
        + $"{(IsUsedUp ? "only one" : "no")} such pipe at {At}. Mark it as new, or draw the pipe in the case.";
}

internal sealed record FedElsewhere(ManifoldFeed Feed, Position Tap) : Message
{
    public override Sentence Sentence => Feed == ManifoldFeed.End
        ? (Sentence)$"the lateral that is tapped at {Tap} has emitters on both sides, but layout.feed is end."
        : (Sentence)$"its longest lateral is tapped at {Tap}, outside its middle half, but layout.feed is centre.";
}

internal sealed record ValveOffEdge(double DistanceM, double MostM) : Message
{
    public override Sentence Sentence =>
        $"its valve is {Length(DistanceM):0.#} from the nearest boundary or lane, and layout.valves allows {Length(MostM):0.#}.";
}

internal sealed record TooManyProducts(int Products, int Most) : Message
{
    public override Sentence Sentence => $"{Products} products are bought beside the laterals', and layout.pipeSizes allows {Most}.";
}
