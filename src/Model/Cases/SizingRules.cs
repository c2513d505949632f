using DripOpt.Model.Fields;

namespace DripOpt.Model.Cases;

/// <summary>What each kind of sizing needs of a case, and what it cannot honour.</summary>
internal static class SizingRules
{
    public static IEnumerable<CaseProblem> Contradictions(FarmCase farm)
    {
        bool isOutline = farm is { Field: OutlineField, Fields.Count: 0 };
        if (isOutline && farm.Catalog is null)
            yield return new("field.outline", CaseWords.OutlineNeedsCatalog);
        else if (isOutline && farm.Sizing == Sizing.Continuous)
            yield return new("sizing", CaseWords.ContinuousNeedsRectangle);
        else if (farm.Sizing == Sizing.Catalog && farm.Catalog is null)
            yield return new("sizing", CaseWords.CatalogSizingNeedsList);
        if (farm.Sizing == Sizing.Catalog && farm.Rules == Rules.Published)
            yield return new("rules", CaseWords.PublishedIsContinuous);

        // An outline has been told already that it needs a catalogue.
        foreach (string key in farm.Sizing == Sizing.Continuous && !isOutline ? BeyondThePaper(farm) : [])
            yield return new(key, new BeyondContinuous(farm.Catalog is not null));
    }

    public static IEnumerable<CaseProblem> Doubts(FarmCase farm)
    {
        if (farm is { Sizing: Sizing.Continuous, Catalog: { } catalog }
            && catalog.Fittings.Count + catalog.Pumps.Count + catalog.Emitters.Count + catalog.Valves.Count
            + catalog.Filters.Count > 0)
            yield return new("sizing", CaseWords.ListsNotUsed);
    }

    // Continuous sizing always buys a pump, so it takes PumpChoice.Auto as Required.
    private static IEnumerable<string> BeyondThePaper(FarmCase farm)
    {
        var water = farm.Water;
        (string Key, bool IsSet)[] keys =
        [
            ("fields", farm.Fields.Count > 0),
            ("site.keepOut", farm.Site.KeepOut.Count > 0),
            ("site.lanes", farm.Site.Lanes.Count > 0),
            ("layout.subunits", farm.Layout.Subunits.Count > 0),
            ("layout.mains", farm.Layout.Mains.Count > 0),
            ("layout.feed", farm.Layout.Feed != ManifoldFeed.Any),
            ("layout.valves", farm.Layout.Valves != ValvePlaces.Any),
            ("layout.pipeSizes", farm.Layout.PipeSizes is not null),
            ("crop.lateralsPerRow", farm.Fields.Count == 0 && farm.Crop.LateralsPerRow > 1),
            ("water.pressure", water.PressureM > 0),
            ("water.staticPressure", water.StaticPressureM > water.PressureM),
            ("water.drawdown", water.DrawdownM > 0),
            ("water.leastLift", water.LeastLiftM < water.LiftM),
            ("water.headWorks", water.HeadWorks is not null),
            ("water.pump", water.Pump == PumpChoice.None),
            ("water.from", water.FromHour is not null),
            ("operation.regulators", !farm.Operation.Regulators),
            ("practice", farm.Practice != new Practice()),
            ("installation", farm.Installation != new Installation()),
            ("catalog.pumps", farm.Catalog?.Pumps.Any(pump => pump.Owned) == true),
        ];
        return keys.Where(key => key.IsSet).Select(key => key.Key).Concat(SupplyRules.BillKeys(farm.Economics));
    }
}
