using DripOpt.Model.Fields;
using DripOpt.Model.Messages;
using static DripOpt.Model.Messages.Quantity;

namespace DripOpt.Model.Cases;

// Each of these follows the key that it is about: "water.to: is missing…".

/// <summary>What is wrong with a key, where that takes no figure to say.</summary>
internal sealed record CaseWords(string Text) : Message
{
    public static readonly CaseWords
        OutlineNeedsCatalog = new("an outline needs a catalogue. Give a price list in catalog.pipes."),
        ContinuousNeedsRectangle = new("continuous sizing needs a rectangle. With field.outline, use sizing: catalog."),
        CatalogSizingNeedsList = new("catalogue sizing needs a price list. Give catalog.pipes, or use sizing: continuous."),
        PublishedIsContinuous =
            new("the published rules have only continuous sizing. Use rules: corrected, or sizing: continuous."),
        ListsNotUsed = new("is continuous, so the catalogue's fittings, pumps and emitters are not used."),
        BarbTwice = new("is the same loss as barbKd. Give only one of the two."),
        OutsideOwnRange = new("is outside the emitter's own range, from minPressure to maxPressure. Check the three units."),
        GapOfOneLateral = new("is for two or more laterals to a row. Give crop.lateralsPerRow, or leave this out."),
        NoGap = new("must be above 0 where a row has two or more laterals. Give the distance between them."),
        NoName = new("is empty. Give each field a name of its own."),
        LandReplaced = new("is not the land of the farm's fields. Call WithFields again, in place of setting Field."),
        OtherAnchor = new("has another map anchor than the first field. All fields share one frame."),
        OtherGround = new("has other ground than the first field. A farm has one ground: give it once, as site.terrain."),
        KeptOutWholly =
            new("lies wholly in site.keepOut, so nothing can be planted. Take it out of that file, or out of the case."),
        InKeepOut = new("is inside site.keepOut, where no pipe may run. Move it, or cut the keep-out back to leave it outside."),
        HalfAWindow = new("is missing. Give both water.from and water.to, or neither."),
        EmptyPeriod = new("is the same time as its start, so the period is empty. For the whole day, give 00:00 to 24:00."),
        OnlyForElectricity = new("is for electricity. Remove it, or use economics.energySource: electricity."),
        OwnedButNoPump = new("is none, but catalog.pumps has a pump that is owned. Use auto, or take that pump off the list."),
        NoPumpToUseIt = new("is not used, since the design has no pump.");

    public override Sentence Sentence => $"{Text}";
}

internal sealed record MustBe(string Rule) : Message
{
    public override Sentence Sentence => $"must be {Rule}.";
}

internal sealed record WiltsAboveCapacity(double WiltingPoint, double FieldCapacity) : Message
{
    public override Sentence Sentence =>
        $"{WiltingPoint * 100:G4} % must be below soil.fieldCapacity, {FieldCapacity * 100:G4} %.";
}

internal sealed record PressuresCross(double MinHeadM, double MaxHeadM) : Message
{
    public override Sentence Sentence => $"{Head(MinHeadM):G4} must be below maxPressure, {Head(MaxHeadM):G4}.";
}

internal sealed record LengthsCross(string Key, LengthRange Range) : Message
{
    public override Sentence Sentence => $"{Length(Range.MinM):G6} is above {Key}.max, {Length(Range.MaxM):G6}.";
}

internal sealed record LateralsOverflowRow(int Laterals, double GapM, double RowSpacingM) : Message
{
    public override Sentence Sentence => $"{Laterals} laterals {Length(GapM)} apart do not fit rows {Length(RowSpacingM)} apart. "
        + $"Give a gap under {Length(RowSpacingM / (Laterals - 1))}.";
}

internal sealed record NameTaken(string Name, string ByKey) : Message
{
    public override Sentence Sentence => $"\"{Name}\" is also the name of {ByKey}. Give each field a name of its own.";
}

/// <summary>A point as its user knows it: on the map, or in the plan's own metres.</summary>
internal sealed record PlaceOnFarm(MapAnchor? Anchor, PlanPoint At) : Message
{
    public override Sentence Sentence => Anchor?.ToMap(At) is { } map
        ? (Sentence)$"longitude {map.LongitudeDeg:0.000000}, latitude {map.LatitudeDeg:0.000000}"
        : (Sentence)$"x {Length(At.XM):0.#}, y {Length(At.YM):0.#}";
}

internal sealed record FieldsOverlap(string Name, string Other, double AreaM2, PlaceOnFarm Place) : Message
{
    public override Sentence Sentence => $"\"{Name}\" overlaps \"{Other}\" by {Area(AreaM2):0}, around {Place}. "
        + $"Fields may touch, but not share land: mend one outline, or choose another feature.";
}

internal sealed record LaneInKeepOut(double LengthM, PlaceOnFarm Place) : Message
{
    public override Sentence Sentence =>
        $"runs through site.keepOut for {Length(LengthM):0}, around {Place}. No pipe will use that stretch.";
}

internal sealed record StaticBelowRunning(double StaticM, double PressureM) : Message
{
    public override Sentence Sentence => $"{Head(StaticM):G4} is below water.pressure, {Head(PressureM):G4}. "
        + $"It is the most that the source reaches, with no flow: check the two and their units.";
}

internal sealed record LeastLiftAboveLift(double LeastLiftM, double LiftM) : Message
{
    public override Sentence Sentence => $"{Height(LeastLiftM):G4} is more than water.lift, {Height(LiftM):G4}. "
        + $"It is the depth to water when that stands highest, and water.lift the depth in the dry season.";
}

internal sealed record SiphonTooHigh(double LiftM, double MostM) : Message
{
    public override Sentence Sentence => $"is none, but water.lift puts the water {Height(LiftM):G4} below the ground, "
        + $"and no siphon draws more than {Height(MostM):0}. Use auto, or give a raised source's level as water.pressure.";
}

internal sealed record WaterBelowLand(double LiftM) : Message
{
    public override Sentence Sentence => $"is none, but water.lift puts the water {Height(LiftM):G4} below the ground, "
        + $"and no field lies lower for a siphon to run to. Use auto, or give a raised source's level as water.pressure.";
}

internal sealed record PeriodsOverlap(string OtherKey) : Message
{
    public override Sentence Sentence => $"shares hours with {OtherKey}. Give each hour of the day one price.";
}

internal sealed record SeveralOwned(string One, string Other) : Message
{
    public override Sentence Sentence =>
        $"both \"{One}\" and \"{Other}\" are owned, and a design has one pump. Mark only the one to use.";
}

internal sealed record OnlyOwnedIsTried(string Name) : Message
{
    public override Sentence Sentence => $"\"{Name}\" is owned, so the other pumps are not tried.";
}

internal sealed record BeyondContinuous(bool HasCatalog) : Message
{
    public override Sentence Sentence => $"continuous sizing cannot honour this: it is the paper's model of one rectangle, "
        + $"pumped from its corner. {(HasCatalog ? "Use sizing: catalog" : "Give a price list in catalog.pipes")}, or remove it.";
}

internal sealed record TooManyEmitters(double Emitters, double Most) : Message
{
    public override Sentence Sentence => $"would have {Emitters:N0} emitters; the limit is {Most:N0}. "
        + $"Check its size, crop.emitterSpacing and crop.lateralSpacing, or design it in parts.";
}

internal sealed record TooManyLayouts(int Most) : Message
{
    public override Sentence Sentence =>
        $"with limits.manifoldLength, it allows more than {Most:N0} layouts, which is the limit. Raise the two least lengths.";
}

internal sealed record TooManyFields(int Fields, int Most) : Message
{
    public override Sentence Sentence => $"has {Fields:N0} fields; the limit is {Most:N0}. Design the farm in parts.";
}

internal sealed record TooManyPoints(int Points, int Most) : Message
{
    public override Sentence Sentence =>
        $"the outlines, keep-outs and lanes have {Points:N0} points together; the limit is {Most:N0}. Simplify them.";
}
