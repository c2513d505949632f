using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using static DripOpt.Testing.OneSubunit;

namespace DripOpt.Model.Tests.Costs;

public class InstallationTests
{
    [Fact]
    public void A_trench_that_two_pipes_share_is_paid_once()
    {
        var farm = Farm with { Installation = new() { TrenchPerM = 4, LayPipePerM = 1, LayLateralPerM = 0.1, PerValve = 50, ControlWirePerM = 0.5 } };

        var lines = MaterialList.Of(farm, Sound).Where(line => line.Group == MaterialGroup.Installation);

        // Mains of 74 m, an auxiliary of 1 m and a manifold of 47.5 m, whose lower 23.75 m lie beside the submain.
        Assert.Equal([4 * 98.75, 122.5, 0.1 * 20 * 99, 50, 0.5 * 74], lines.Select(line => Math.Round(line.Cost, 6)));
    }

    [Theory]
    [InlineData(0, 1.4, 0)]
    [InlineData(0, 1.6, 100)]
    [InlineData(-0.5, 4.5, 60.08)]
    [InlineData(-50, 50, 141.42)]
    public void A_pipe_shares_a_trench_only_while_it_runs_beside_it(double fromYM, double toYM, double ownM)
    {
        var trenches = new Trenches([new(new(-500, 0), new(500, 0))]);

        Assert.Equal(ownM, trenches.OwnM([new(new(0, fromYM == 0 ? toYM : fromYM), new(100, toYM))]), 0.1);
    }

    [Fact]
    public void Air_valves_stand_after_the_pump_on_each_summit_at_the_end_and_along_a_long_run()
    {
        // A hump of 2 m at 300 m, on a main of 1,200 m.
        var ground = new GridTerrain(new(0, -100), 100, 14, Enumerable.Range(0, 14 * 3).Select(node => node % 14 == 3 ? 2.0 : 0));
        var design = Sound with { Ground = ground, Reaches = [new(new(-1, PipeKind.Main, [default, new(1200, 0)], Branches: false), Pn6)] };

        var valves = Accessories.Of(Farm, design).Where(one => one.Kind == Fitting.AirValve).ToList();

        Assert.Equal(["after the pump", "summit", "long run", "end"], valves.Select(one => one.Why));
        Assert.Equal([0, 300, 1060, 1200], valves.Select(one => Math.Round(one.At.XM)));
    }

    [Fact]
    public void The_order_has_a_row_for_each_product_and_counts_what_has_no_price()
    {
        var order = OrderList.Of(Farm, Sound, DesignChecker.Check(Farm, Sound));

        // 1,992 m of laterals and risers take five rolls. One pipe serves four uses. A valve ends the submain and each arm of the
        // manifold.
        Assert.Equal([("PE 16", 5, "roll"), ("PVC 63 PN6", 122.5, "m")],
            order.Where(line => line.Kind == Supply.Pipe).Select(line => (line.Product, line.Quantity, line.Unit)));
        Assert.Equal((3, null), order.Where(line => line.Kind == Supply.FlushValve).Select(line => (line.Quantity, line.Cost)).Single());
        Assert.Equal(1, order.Single(line => line.Description.ToString() == "elbow, 63 mm PVC").Quantity);
        Assert.Equal("pump for 6 m3/h at 25 m of total head, with a motor of 0.75 kW",
            order.Single(line => line.Kind == Supply.Pump).Description.ToString());
        Assert.Equal(MaterialList.Of(Farm, Sound).Sum(line => line.Cost), order.Sum(line => line.Cost ?? 0), 1e-6);
    }

    [Fact]
    public void A_filter_is_the_cheapest_bank_that_is_fine_enough()
    {
        var farm = Farm with
        {
            Catalog = Farm.Catalog! with { Filters = [new("Coarse", 50, 200, 3, 10), new("Small", 4, 130, 3, 40), new("Large", 20, 130, 3, 100)] },
        };

        var filter = MaterialList.Of(farm, Sound).Single(line => line.Item == "filter");

        Assert.Equal(("Small", 2), (filter.Product, filter.Quantity));
    }
}
