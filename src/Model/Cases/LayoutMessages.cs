using DripOpt.Model.Messages;
using static DripOpt.Model.Messages.Quantity;

namespace DripOpt.Model.Cases;

// Each of these follows layout.mains or layout.subunits, and a colon.

/// <param name="Other">What it was joined to, in words.</param>
internal sealed record MainSnapped(string Name, string Other, double MissM, bool Overshoots, PlaceOnFarm Place) : Message
{
    public override Sentence Sentence =>
        $"\"{Name}\" {(Overshoots ? "overshoots" : "misses")} {Other} by {Length(MissM):0.0#}, and is snapped to {Place}.";
}

internal sealed record MainsCross(string Name, string Other, PlaceOnFarm Place) : Message
{
    public override Sentence Sentence =>
        $"\"{Name}\" and \"{Other}\" cross at {Place}. The new one is taken to pass over the existing one, with no joint.";
}

internal sealed record MainsLoop(string Name, string Other, PlaceOnFarm Place) : Message
{
    public override Sentence Sentence =>
        $"\"{Name}\" meets {(Name == Other ? "itself" : $"\"{Other}\"")} at {Place}, which closes a loop. "
        + $"Mains must branch like a tree: open the loop with a gap of more than {Length(DrawnTree.SlipM):0.#}.";
}

/// <param name="Others">How many more lines are not joined.</param>
internal sealed record MainIsStray(string Name, double GapM, PlaceOnFarm Place, int Others) : Message
{
    public override Sentence Sentence =>
        $"\"{Name}\" does not reach the source{Nor}. "
        + $"It stops {Length(GapM):0.#} short, at {Place}, and only a miss of up to {Length(DrawnTree.SlipM):0.#} is snapped. "
        + $"Draw it on to water.location, or to a main that comes from there.";

    private string Nor => Others switch { 0 => "", 1 => ", nor does 1 other line", _ => $", nor do {Others} other lines" };
}

internal sealed record MainsMissHeadWorks(double GapM, PlaceOnFarm Place) : Message
{
    public override Sentence Sentence => $"they leave the source, but come no nearer to water.headWorks than {Length(GapM):0.#}, "
        + $"at {Place}. All water must pass the head works: draw the main through them, or start it there.";
}

internal sealed record MainsForkTooSoon(PlaceOnFarm Place) : Message
{
    public override Sentence Sentence => $"they fork at {Place}, before water.headWorks, so one branch would carry unfiltered water. "
        + $"Take that branch out, or move the head works to before the fork.";
}

internal sealed record MainInKeepOut(string Name, double LengthM, PlaceOnFarm Place) : Message
{
    public override Sentence Sentence => $"\"{Name}\" runs through site.keepOut for {Length(LengthM):0.#}, around {Place}. "
        + $"Draw it round, or cut the keep-out back to leave it outside.";
}

internal sealed record SubunitOffFields(string Name, PlaceOnFarm Place) : Message
{
    public override Sentence Sentence =>
        $"\"{Name}\", around {Place}, lies mostly off the land that can be planted. Draw it inside a field, or take it out.";
}

internal sealed record SubunitInTwoFields(string Name, string Field, string Other, PlaceOnFarm Place) : Message
{
    public override Sentence Sentence => $"\"{Name}\" is in the field \"{Field}\", but reaches into \"{Other}\" around {Place}. "
        + $"A valve waters one field: split it at the border.";
}

internal sealed record ValveInKeepOut(string Name, PlaceOnFarm Place) : Message
{
    public override Sentence Sentence => $"the valve of \"{Name}\", at {Place}, is inside site.keepOut. Move it, or take it out.";
}

internal sealed record SubunitsOverlap(string Name, string Other, double AreaM2, PlaceOnFarm Place) : Message
{
    public override Sentence Sentence => $"\"{Name}\" overlaps \"{Other}\" by {Area(AreaM2):0}, around {Place}. "
        + $"Only a strip up to {Length(DrawnTree.SlipM):0.#} wide is snapped: move the border of one.";
}

internal sealed record SeamSnapped(string Name, string Other, bool Overlaps, PlaceOnFarm Place) : Message
{
    public override Sentence Sentence => $"\"{Name}\" and \"{Other}\" {(Overlaps ? "overlap by a thin strip" : "leave a thin gap")} "
        + $"around {Place}. They are snapped together, so that each emitter there is on one valve.";
}

internal sealed record SubunitOverhangs(string Name, double AreaM2, PlaceOnFarm Place) : Message
{
    public override Sentence Sentence => $"{Area(AreaM2):0} of \"{Name}\" lies outside the field, around {Place}, and is not planted.";
}

/// <summary>The last of some notes that are shown, and a count of those that are not.</summary>
internal sealed record MoreAlike(Message Last, int Others) : Message
{
    public override Sentence Sentence => $"{Last} The same goes for {Others} more {(Others == 1 ? "place" : "places")}.";
}

internal sealed record TooMuchDrawn(int MostShapes, int MostPoints) : Message
{
    public override Sentence Sentence =>
        $"has more than {MostShapes:N0} shapes or {MostPoints:N0} points, which is the limit. Simplify it, or draw only a part.";
}
