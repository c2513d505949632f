using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Problems;
using static DripOpt.Solvers.Tests.Layouts.Sites;

namespace DripOpt.Solvers.Tests.Layouts;

/// <summary>A rectangle's grids, with twin laterals, keep-outs and head works.</summary>
public class RectangleSiteTests
{
    private static readonly FarmCase Plot = Level with { Field = new RectangleField(180, 60) };

    [Fact]
    public void Twin_laterals_lie_about_their_rows_and_are_never_parted() =>
        Assert.All(Proposed(Plot with { Crop = Twins }), layout =>
    {
        Assert.Equal(Enumerable.Range(0, 15).SelectMany(row => new[] { 4 * row + 1.5, 4 * row + 2.5 }),
            layout.Blocks.SelectMany(block => block.Placements[0].Laterals).Select(run => run.YM).Distinct().Order());
        Assert.All(layout.Blocks.Select(block => block.Placements[0]),
            placement => Assert.Equal((0, 0), (placement.Laterals.Count % 2, placement.LowerLaterals % 2)));
    });

    [Fact]
    public void Twin_laterals_cover_their_rows_whole_strip()
    {
        var farm = Plot with { Crop = Twins };
        var design = Proposed(farm)[0].Unsized(farm);
        Assert.Equal(1, Coverage.Share(farm, design), 1e-9);
        // The field now ends 3 m into the first row's strip of 4 m, and 10 m beyond the last.
        var moved = farm with { Field = new OutlineField([Box(0, 3, 180, 70)]) };
        Assert.Equal(57.0 / 67, Coverage.Share(moved, design), 1e-9);
    }

    [Theory]
    [InlineData(20, -10, 40, 0)]
    [InlineData(20, -10, 40, 30)]
    public void A_keep_out_on_the_mains_side_is_not_touched(double westM, double southM, double eastM, double northM)
    {
        var yard = Box(westM, southM, eastM, northM);
        var layouts = Proposed(Plot with { Site = new() { KeepOut = [yard] } });
        Assert.NotEmpty(layouts);
        Assert.DoesNotContain(layouts.SelectMany(Sites.MainLines), yard.ToShape().Intersects);
    }

    [Fact]
    public void Every_layout_passes_the_given_head_works()
    {
        var layouts = Proposed(Plot with { Water = Plot.Water with { HeadWorks = new(5, -8) } });
        Assert.Contains(layouts, layout => layout.Grid is not null);
        Assert.All(layouts, layout =>
        {
            Assert.Equal(new(5, -8), layout.Routes[layout.HeadWorksRoute].Path[^1]);
            Assert.All(layout.Routes.Skip(1), route => Assert.Equal(layout.Routes[route.Parent].Path[^1], route.Path[0]));
            Assert.All(layout.Blocks, block => Assert.Equal(layout.Routes[block.Route].Path[^1], block.Placements[0].Valve));
        });
    }

    [Fact]
    public void The_check_accepts_where_grids_lie() => Assert.All<FarmCase>(
        [
            Plot with { Crop = Twins },
            Plot with { Water = Plot.Water with { HeadWorks = new(5, -8) } },
            Plot with { Water = Plot.Water with { HeadWorks = new(100, 30) } },
            Plot with { Site = new() { KeepOut = [Box(20, -10, 40, 30)], Lanes = [Path(-5, -15, 200, -15)] } },
        ],
        farm => Assert.Empty(Proposed(farm).SelectMany(layout => DesignChecker.CheckLayout(farm, layout.Unsized(farm)))));

    [Theory]
    // The control head loses 2 m, so 1.5 × 2 + 1 = 4 m of fall is sought. The first grid's trunk is 90 m long.
    [InlineData(PumpChoice.None, 0, -0.1, 40.0)]
    [InlineData(PumpChoice.Auto, 0, -0.1, 40.0)]
    [InlineData(PumpChoice.None, 1, -0.1, 30.0)]
    [InlineData(PumpChoice.None, 0, -0.02, 89.0)]
    [InlineData(PumpChoice.None, 2.5, -0.1, null)]
    [InlineData(PumpChoice.None, 0, 0.1, null)]
    [InlineData(PumpChoice.Required, 0, -0.1, null)]
    // 1.8 m of fall cannot run emitters that need 6 m, so there will be a pump.
    [InlineData(PumpChoice.Auto, 0, -0.02, null)]
    public void Gravity_head_works_stand_where_the_trunk_has_fallen_enough(PumpChoice pump, double pressureM, double slope,
        double? xM)
    {
        var layout = Proposed(Plot with
        {
            Field = Plot.Field with { Terrain = new PlaneTerrain(slope, 0) },
            Water = Plot.Water with { LiftM = 0, PressureM = pressureM, Pump = pump },
            Losses = Plot.Losses with { ControlHead = new(2, 0) },
        })[0];
        Assert.Equal(xM, layout.HeadWorksRoute < 0 ? null : Math.Round(layout.Routes[layout.HeadWorksRoute].Path[^1].XM, 6));
    }

    [Fact]
    public void With_no_least_lengths_a_large_rectangle_is_not_cut_into_scraps()
    {
        var layouts = Proposed(Level with
        {
            Field = new RectangleField(400, 300),
            Limits = Level.Limits with { LateralLength = new(0, 150), ManifoldLength = new(0, 100) },
        });
        Assert.Equal((10, 30), (layouts[^1].Grid!.Submains, layouts[^1].Grid!.Rows));
    }
}
