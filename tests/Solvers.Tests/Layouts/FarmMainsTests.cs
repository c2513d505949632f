using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Messages;
using static DripOpt.Solvers.Tests.Layouts.Sites;

namespace DripOpt.Solvers.Tests.Layouts;

public class FarmMainsTests
{
    private static readonly FarmCase TwoFields = (Level with { Water = Level.Water with { Location = new(50, 50) } })
        .WithFields([Named("Home", Box(0, 0, 100, 100)), Named("Far", Box(200, 0, 300, 100))]);

    [Fact]
    public void Without_lanes_a_main_takes_the_shortest_way_between_fields() => Assert.Equal(100, OffTheFieldsM(TwoFields), 0.01);

    [Fact]
    public void A_main_goes_round_a_keep_out_by_its_corners()
    {
        // From (100, 100) to the yard's corners at (130, 140) and (170, 140), and on to (200, 100): 50 + 40 + 50, and clearance.
        var farm = TwoFields with { Site = new() { KeepOut = [Box(130, -200, 170, 140)] } };
        Assert.InRange(OffTheFieldsM(farm), 140, 142);
    }

    [Fact]
    public void A_main_follows_lanes_that_miss_each_other_and_the_fields()
    {
        // North for 60 m, east for 140 m and south for 60 m, where the straight way is 100 m.
        var site = new Site { Lanes = [Path(80, 102, 80, 160, 149, 160), Path(151, 160, 220, 160, 220, 101)] };
        Assert.Equal(260, OffTheFieldsM(TwoFields with { Site = site }), 0.01);
    }

    [Fact]
    public void A_field_that_keep_outs_shut_in_is_named()
    {
        var moat = Box(180, -20, 320, 120) with { Holes = [Box(190, -10, 310, 110).Shell] };
        var problem = new DesignProblem(TwoFields with { Site = new() { KeepOut = [moat] } });
        var (mains, cuts) = (new FarmMains(problem), Cuts(problem));
        Assert.Null(mains.Join(cuts));
        Assert.Equal(["Far"], Assert.IsType<FieldsAreCutOff>(mains.WhyUnreachable(cuts)).Fields);

        var alone = FarmDesigner.Design(problem.Case.WithFields([problem.Case.Fields[1]]));
        Assert.IsType<FieldsAreCutOff>(Assert.Single(alone.ReasonMessages));
    }

    [Fact]
    public void A_field_split_along_a_subunits_border_keeps_its_emitters_and_its_mains()
    {
        var farm = Level with { Water = Level.Water with { Location = new(-20, 10) } };
        var whole = Joined(farm.WithFields([Named("Whole", Box(0, 0, 300, 200))]), subunits: 8);
        var split = Joined(farm.WithFields([Named("West", Box(0, 0, 150, 200)), Named("East", Box(150, 0, 300, 200))]),
            subunits: 4);
        Assert.Equal(300 / 0.75 * 200 / 2.5, split.Blocks.Sum(block => block.Emitters));
        Assert.Equal(whole.Routes.Sum(route => route.LengthM), split.Routes.Sum(route => route.LengthM), 0.1);
    }

    [Fact]
    public void Blocks_keep_their_order_and_their_placements()
    {
        var problem = new DesignProblem(TwoFields);
        var cuts = Cuts(problem, subunits: 2);
        var layout = new FarmMains(problem).Join(cuts)!;
        Assert.Equal([0, 0, 1, 1], layout.Blocks.Select(block => block.Field));
        Assert.All(cuts.SelectMany(cut => cut.Blocks).Zip(layout.Blocks), pair =>
            Assert.Same(pair.First.Placements, pair.Second.Placements));
    }

    [Fact]
    public void A_field_is_offered_in_every_small_count_of_subunits()
    {
        var problem = new DesignProblem(TwoFields);
        Assert.Superset(new HashSet<int> { 1, 2, 3 },
            FieldCuts.For(problem, problem.Fields[0], default).Select(cut => cut.Blocks.Count).ToHashSet());
    }

    private static double OffTheFieldsM(FarmCase farm) =>
        Joined(farm).MainLines().Sum(line => line.Difference(farm.Field.Boundary.ToShape()).Length);
}
