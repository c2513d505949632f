using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Pricing;
using DripOpt.Solvers.Tests.Layouts;

namespace DripOpt.Solvers.Tests.Pricing;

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
    public void A_catalogue_designs_limits_are_priced_as_a_whole_new_search_of_its_layout_would()
    {
        // The planner's drawing leaves the search no choice of layout, which would blur the comparison.
        var farm = Vineyard.WithMetricPipes() with
        {
            Field = new RectangleField(160, 90),
            Operation = Vineyard.Operation with { Shifts = 4 },
            Layout = new()
            {
                Subunits = [.. ((double[])[0, 22.5, 45, 67.5]).Select(yM => new DrawnSubunit($"{yM}", [Sites.Box(0, yM, 160, yM + 22.5)])
                {
                    Manifold = Sites.Path(80, yM, 80, yM + 22.5),
                    Valve = new(79, yM + 10),
                })],
                Mains = [new("Main", Sites.Path(0, 0, 79, 0, 79, 77.5))],
            },
        };
        var eased = farm with { Operation = farm.Operation with { HoursPerDay = 19 } };
        var plain = new DesignOptions { Comparisons = false };
        var result = FarmDesigner.Design(farm);

        var price = Assert.Single(result.LimitPrices, price => price.Key == "operation.hoursPerDay");

        double cost = result.Solution!.Cost.Total;
        Assert.True(price.Saving > 1);
        Assert.Equal(cost - FarmDesigner.Design(eased, plain).Solution!.Cost.Total, price.Saving, 1e-4 * cost);
    }

    // The hydrant loses 15 m at 8 m³/h, and so 15 × (9/8)² = 18.98 m at 9. The well draws down 1.5 m for each m³/h.
    [Fact]
    public void More_flow_is_priced_further_along_the_source_s_own_curve()
    {
        var hydrant = new WaterSource { AvailableFlowM3h = 8, PressureM = 30, StaticPressureM = 45 };
        var well = new WaterSource { AvailableFlowM3h = 8, LiftM = 20, DrawdownM = 12 };

        Assert.Equal(45 - 18.984375, Eased(Vineyard with { Water = hydrant }, "water.availableFlow").Water.PressureM, 1e-9);
        Assert.Equal(13.5, Eased(Vineyard with { Water = well }, "water.availableFlow").Water.DrawdownM, 1e-9);
    }

    [Fact]
    public void One_more_hour_widens_a_window_that_is_in_the_way()
    {
        var eased = Eased(Vineyard with { Water = Vineyard.Water with { FromHour = 20, ToHour = 6 } }, "operation.hoursPerDay");
        Assert.Equal((20, 7, 18), (eased.Water.FromHour, eased.Water.ToHour, eased.Operation.HoursPerDay));
    }

    [Fact]
    public void Uniformity_is_eased_in_every_field()
    {
        var farm = Vineyard.WithFields(
            [new("Vines", Vineyard.Field),
                new("Onions", Vineyard.Field) { Limits = Vineyard.Limits with { Uniformity = 0.85 } }]);
        var eased = new DesignProblem(Eased(farm, "fields[2].limits.uniformity"));
        Assert.Equal([0.89, 0.84], eased.Fields.Select(one => Math.Round(one.Limits.Uniformity, 9)));
    }

    [Fact]
    public void Nothing_is_priced_without_comparisons_or_beyond_a_whole_day()
    {
        var allDay = Vineyard with { Operation = Vineyard.Operation with { HoursPerDay = 24 } };

        Assert.Empty(FarmDesigner.Design(Vineyard, new() { Comparisons = false }).LimitPrices);
        Assert.DoesNotContain(FarmDesigner.Design(allDay).LimitPrices, price => price.Key == "operation.hoursPerDay");
    }

    /// <summary>The farm that would be designed to price the one limit that binds.</summary>
    private static FarmCase Eased(FarmCase farm, string key)
    {
        var solution = FarmDesigner.Design(Vineyard, new() { Comparisons = false }).Solution! with
        {
            Constraints = [new("limit", 1, 1, "", IsMinimum: false) { Key = key, Binding = true }],
        };
        List<FarmCase> tried = [];
        LimitPricing.Of(farm, solution, eased => { tried.Add(eased); return 0; }, new(), CancellationToken.None);
        return Assert.Single(tried);
    }
}
