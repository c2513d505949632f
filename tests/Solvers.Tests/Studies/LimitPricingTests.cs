using DripOpt.Model.Cases;
using DripOpt.Model.Fields;

namespace DripOpt.Solvers.Tests.Studies;

public class LimitPricingTests
{
    private static readonly FarmCase Vineyard = Farms.Vineyard;

    [Fact]
    public void Each_binding_limit_is_priced_as_a_separate_design_would_price_it()
    {
        var result = FarmDesigner.Design(Vineyard);

        Assert.Equal(["operation.hoursPerDay", "limits.uniformity", "limits.minDiameter"],
            result.LimitPrices.Select(price => price.Key));
        FarmCase[] eased =
        [
            Vineyard with { Operation = Vineyard.Operation with { HoursPerDay = 19 } },
            Vineyard with { Limits = Vineyard.Limits with { Uniformity = 0.89 } },
            Vineyard with { Limits = Vineyard.Limits with { MinDiameterMm = 12.2 } },
        ];
        foreach (var (price, farm) in result.LimitPrices.Zip(eased))
        {
            Assert.True(price.Saving > 1);
            Assert.Equal(result.Solution!.Cost.Total - FarmDesigner.Design(farm).Solution!.Cost.Total, price.Saving, 1e-3);
        }
    }

    [Fact]
    public void A_source_that_holds_the_design_back_is_priced()
    {
        // On this slope a higher head leaves more room for friction, until the source runs out.
        var farm = Vineyard with
        {
            Water = Vineyard.Water with { AvailableFlowM3h = 31 },
            Limits = Vineyard.Limits with { Uniformity = 0.945 }
        };

        var price = Assert.Single(FarmDesigner.Design(farm).LimitPrices, price => price.Key == "water.availableFlow");

        Assert.Equal("1 m3/h more", price.Change);
        Assert.True(price.Saving > 0);
    }

    [Fact]
    public void A_catalogue_designs_limits_are_priced_as_a_whole_new_search_would()
    {
        var farm = Vineyard.WithMetricPipes() with
        {
            Field = new RectangleField(160, 90),
            Operation = Vineyard.Operation with { Shifts = 4 },
        };
        var eased = farm with { Operation = farm.Operation with { HoursPerDay = 19 } };
        var plain = new DesignOptions { Comparisons = false };
        var result = FarmDesigner.Design(farm);

        var price = Assert.Single(result.LimitPrices, price => price.Key == "operation.hoursPerDay");

        double cost = result.Solution!.Cost.Total;
        Assert.True(price.Saving > 1);
        Assert.Equal(cost - FarmDesigner.Design(eased, plain).Solution!.Cost.Total, price.Saving, 1e-4 * cost);
    }

    [Fact]
    public void Nothing_is_priced_without_comparisons_or_beyond_a_whole_day()
    {
        var allDay = Vineyard with { Operation = Vineyard.Operation with { HoursPerDay = 24 } };

        Assert.Empty(FarmDesigner.Design(Vineyard, new() { Comparisons = false }).LimitPrices);
        Assert.DoesNotContain(FarmDesigner.Design(allDay).LimitPrices, price => price.Key == "operation.hoursPerDay");
    }
}
