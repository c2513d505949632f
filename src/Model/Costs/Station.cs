using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Costs;

/// <summary>What stands at the source: the control head, the rest of the head works, and the pump.</summary>
internal static class Station
{
    public const string ControlHeadItem = "control head";

    public static IEnumerable<Material> Of(FarmCase farm, Design design)
    {
        var (book, pump, main) = (new PriceBook(farm), design.Pump, design.Reaches[Math.Max(0, design.HeadWorksReach)].Pipe);
        double flowM3h = FlowM3h(design);
        var filter = book.Filter(flowM3h);
        yield return new(MaterialGroup.ControlHead, ControlHeadItem, 1, "piece", book.ControlHead(flowM3h))
        {
            Supply = filter is null ? Supply.Filter : Supply.HeadWorks,
        };
        if (filter is var (product, count))
        {
            yield return new(MaterialGroup.ControlHead, "filter", count, "piece", product.Price)
            {
                Product = product.Name,
                Supply = Supply.Filter,
            };
        }

        // A gauge stands on each side of the filter, to show when it needs cleaning.
        (FittingKind Kind, string Item, int Count)[] parts =
        [
            (FittingKind.Gauge, "pressure gauge", 2),
            (FittingKind.CheckValve, "check valve", 1),
            (FittingKind.IsolationValve, "isolation valve", 1),
            (FittingKind.ReliefValve, "pressure relief valve", design.HasPump ? 1 : 0),
            (FittingKind.BackflowPreventer, "backflow preventer", farm.Water is { PressureM: > 0, IsTank: false } ? 1 : 0),
        ];
        foreach (var (kind, item, number) in parts.Where(part => part.Count > 0 && farm.Sizing == Sizing.Catalog))
        {
            var offer = book.Listed(kind, main);
            yield return new(MaterialGroup.ControlHead, item, number, "piece", offer.Price)
            {
                Product = offer.Product,
                IsPriced = offer.IsPriced,
                Supply = Supply.HeadWorks,
                DealersName = new(item, kind == FittingKind.Gauge ? null : main),
            };
        }

        if (pump.Product is { } listed)
        {
            yield return new(MaterialGroup.Pump, listed.Owned ? "pump, already owned" : "pump", 1, "piece", PriceBook.Pump(listed))
            {
                Product = listed.Name,
                Supply = listed.Owned ? null : Supply.Pump,
            };
        }
        else if (design.HasPump)
        {
            yield return new(MaterialGroup.Pump, "pump", book.PumpHorsepower(pump), "hp", farm.Prices.PumpPerHorsepower)
            {
                Supply = Supply.Pump,
            };
        }
    }

    /// <summary>What the control head is bought for.</summary>
    public static double FlowM3h(Design design) => design.HeadWorks?.FlowM3h ?? design.Pump.FlowM3h;
}
