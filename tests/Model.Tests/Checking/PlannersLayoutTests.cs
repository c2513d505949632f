using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Tests.Checking;

/// <summary>
/// A field of 300 by 200 m in eight subunits of 75 by 100 m. Its main runs along y = 0, and its submains up x = 75 and 225.
/// </summary>
public class PlannersLayoutTests
{
    private static readonly Sample Sound = SampleDesigns.Grid(Farms.Vineyard with { Field = new RectangleField(300, 200) }, 2, 2, 2);

    private static readonly Pipe MainPipe = Sound.Design.Reaches[0].Pipe;

    private static readonly PlannersLayout OldMain = new() { Mains = [new("Old", [default, new(225, 0)]) { Existing = MainPipe }] };

    [Fact]
    public void An_existing_main_is_not_bought_trenched_or_laid_but_its_tees_and_its_wire_are()
    {
        var farm = Sound.Farm with { Layout = OldMain, Installation = new() { TrenchPerM = 4, LayPipePerM = 1, ControlWirePerM = 0.5 } };
        var (asNew, asOld) = (Quantities(Sound.Design), Quantities(Existing(route => route.Kind == PipeKind.Main)));

        Assert.Equal([("main", 225), ("trench", 225), ("laying buried pipe", 225)],
            asNew.Select(line => (line.Key, Math.Round(line.Value - asOld.GetValueOrDefault(line.Key), 6)))
                .Where(line => line.Item2 != 0));
        Assert.True(asOld["submain-main tee"] > 0);

        Dictionary<string, double> Quantities(Design design) => MaterialList.Of(farm, design).GroupBy(line => line.Item)
            .ToDictionary(lines => lines.Key, lines => lines.Sum(line => line.Quantity));
    }

    [Fact]
    public void A_pipe_is_existing_only_where_the_case_has_that_product_in_the_ground()
    {
        var design = Existing(route => route.Kind == PipeKind.Main);
        var old = OldMain.Mains[0];

        Assert.Empty(Faults(OldMain, design));
        Assert.NotEmpty(Faults(new(), design));
        Assert.NotEmpty(Faults(new() { Mains = [old with { Existing = null }] }, design));
        Assert.NotEmpty(Faults(new() { Mains = [old with { Existing = new(20) }] }, design));
        Assert.EndsWith("(existing main): it is marked as existing, but layout.mains has no such pipe at [151, 0]. "
            + "Mark it as new, or draw the pipe in the case.",
            Assert.Single(Faults(new() { Mains = [old with { Path = [default, new(150, 0)] }] }, design)).Text);
    }

    [Fact]
    public void One_existing_pipe_cannot_serve_twice()
    {
        var design = Existing(route => route.Kind == PipeKind.Main);

        Assert.Contains("has only one such pipe",
            Assert.Single(Faults(OldMain, design with { Reaches = [.. design.Reaches, design.Reaches[0]] })).Text);
    }

    [Fact]
    public void An_existing_reach_has_the_pipe_that_is_in_the_ground()
    {
        var design = Sound.Design with
        {
            Reaches =
            [.. Sound.Design.Reaches.Select(reach => reach with { Route = reach.Route with { Existing = new(9) } })]
        };

        Assert.StartsWith("reaches[1].pipe: must be the pipe",
            Assert.Throws<ArgumentException>(() => DesignChecker.Check(Sound.Farm, design)).Message);
    }

    [Fact]
    public void A_main_may_leave_the_field_where_the_planner_has_drawn_it()
    {
        PlanPoint[] detour = [default, new(0, -60), new(75, -60), new(75, 0)];
        var design = Sound.Design with
        {
            Reaches = [Sound.Design.Reaches[0] with { Route = Sound.Design.Reaches[0].Route with { Path = detour } },
                .. Sound.Design.Reaches.Skip(1)],
        };

        Assert.Equal("pipe off the field", Assert.Single(Faults(new(), design)).Rule);
        Assert.Empty(Faults(new() { Mains = [new("Round the rock", detour)] }, design));
    }

    [Theory]
    [InlineData(0.5, true, false)]
    [InlineData(0.26, true, false)]
    [InlineData(0.23, false, false)]
    [InlineData(0.77, false, false)]
    [InlineData(0, false, true)]
    [InlineData(1, false, true)]
    public void A_feed_is_central_in_the_middle_half_and_an_end_feed_has_emitters_on_one_side(double share, bool isCentre, bool isEnd)
    {
        var design = Sound.WithSubunits(subunit => subunit with
        {
            Placement = subunit.Placement with
            {
                Laterals =
                    [.. subunit.Placement.Laterals.Select(run => run with { TapXM = run.FirstXM + share * (run.Emitters - 1) * 0.75 })],
            },
        }).Design;

        Assert.Equal((isCentre ? 0 : 8, isEnd ? 0 : 8), (Count(ManifoldFeed.Centre), Count(ManifoldFeed.End)));

        int Count(ManifoldFeed feed) => Faults(new() { Feed = feed }, design).Count(fault => fault.Rule == "manifold feed");
    }

    [Fact]
    public void Valves_at_an_edge_stand_within_2_m_of_a_boundary_or_a_lane()
    {
        var farm = Sound.Farm with { Layout = new() { Valves = ValvePlaces.Edge } };

        // The valves are at y = 50 and 150, and those on the first submain are beside the lane.
        Assert.Equal(Enumerable.Repeat(("valve position", 50.0), 8), Found(farm));
        Assert.Equal(4, Found(farm with { Site = new() { Lanes = [[new(76.9, 0), new(76.9, 200)]] } }).Count());

        static IEnumerable<(string, double)> Found(FarmCase farm) =>
            DesignChecker.CheckLayout(farm, Sound.Design).Select(fault => (fault.Rule, Math.Round(fault.Value, 6)));
    }

    [Fact]
    public void Products_are_counted_without_the_laterals_and_what_is_in_the_ground()
    {
        // Main, submain, auxiliary and manifold. The risers are of the laterals' pipe.
        var design = Sound.WithSubunits(subunit => subunit with { Auxiliary = new(99) }).Design;
        var withOld = design with { Reaches = Existing(route => route.Kind == PipeKind.Main).Reaches };

        Assert.Equal((true, false, true), (Keeps(4, design), Keeps(3, design), Keeps(3, withOld)));

        static bool Keeps(int most, Design design) =>
            DesignChecker.Check(Sound.Farm with { Layout = OldMain with { PipeSizes = most } }, design)
            .Violations.All(fault => fault.Rule != "pipe sizes");
    }

    private static Design Existing(Func<Route, bool> which) => Sound.Design with
    {
        Reaches = [.. Sound.Design.Reaches.Select(reach =>
            which(reach.Route) ? reach with { Route = reach.Route with { Existing = reach.Pipe } } : reach)],
    };

    private static IReadOnlyList<Violation> Faults(PlannersLayout layout, Design design) =>
        DesignChecker.CheckLayout(Sound.Farm with { Layout = layout }, design);
}
