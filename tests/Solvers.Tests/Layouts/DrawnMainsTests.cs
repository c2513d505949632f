using CsCheck;
using DripOpt.Model.Cases;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Layouts;
using static DripOpt.Solvers.Tests.Layouts.Sites;

namespace DripOpt.Solvers.Tests.Layouts;

/// <summary>A field of 300 by 200 m, with its source at (-40, 100).</summary>
public class DrawnMainsTests
{
    private static readonly Pipe Old = Farms.MetricPipes.Pipes.Single(row => row.Pipe.Product == "PVC 110 PN6").Pipe;

    private static readonly FarmCase Bare = Level with
    {
        Field = new OutlineField([Box(0, 0, 300, 200)]) { RowDirectionDeg = 90 },
        Water = Level.Water with { Location = new(-40, 100) },
    };

    [Fact]
    public void Valves_join_a_drawn_main_where_it_passes_and_what_feeds_nothing_is_left_out()
    {
        var mains = Route(With(new DrawnMain("Old", Path(-40, 100, 120, 100)) { Existing = Old }, new("New", Path(120, 100, 290, 100))),
            new(60, 150), new(200, 100.2));

        // Old pipe to the tee and on to its end, the branch, and new pipe that moves 0.2 m to pass through the second valve.
        Assert.Equal([(100, true, false), (60, true, false), (80, false, false), (50, false, true)],
            mains.Routes.Select(route => (Math.Round(route.LengthM, 2), route.Existing == Old, route.Branches)));
        Assert.Equal(90, mains.UnusedDrawnM, 0.01);
        Assert.StartsWith("layout.mains: 90 m of \"New\", from x 200 m, y 100.2 m, feeds no valve", $"{Assert.Single(mains.Warnings)}");
    }

    [Fact]
    public void An_existing_pipe_that_feeds_nothing_is_no_saving()
    {
        var mains = Route(With(new DrawnMain("Old", Path(-40, 100, 290, 100)) { Existing = Old }), new PlanPoint(60, 150));

        Assert.Equal(0, mains.UnusedDrawnM);
        Assert.Contains("Close it off there", $"{Assert.Single(mains.Warnings)}");
    }

    [Fact]
    public void No_branch_takes_a_short_cut_past_the_planner_s_route()
    {
        var mains = Route(With(new DrawnMain("Round", Path(-40, 100, -40, 230, 330, 230, 330, 20))), new PlanPoint(295, 20));

        Assert.Equal(130 + 370 + 210 + 35, mains.Routes.Sum(route => route.LengthM), 1e-6);
    }

    [Fact]
    public void A_main_along_the_boundary_is_tapped_beside_each_valve()
    {
        var mains = Route(With(new DrawnMain("Edge", Path(-40, 100, -40, 0, 300, 0)) { Existing = Old }), new(80, 30), new(220, 30));

        Assert.Equal(2 * 30, mains.Routes.Sum(route => route.NewLengthM), 1e-6);
    }

    [Fact]
    public void The_head_works_stand_on_a_drawn_trunk()
    {
        var farm = With(new DrawnMain("Old", Path(-40, 100, -20, 100)) { Existing = Old }, new("New", Path(-20, 100, 150, 100)));
        var mains = Route(farm with { Water = farm.Water with { HeadWorks = new(-10, 100) } }, new PlanPoint(150, 100));

        Assert.Equal([(20, true), (10, false), (160, false)],
            mains.Routes.Select(route => (Math.Round(route.LengthM, 6), route.Existing == Old)));
        Assert.Equal(1, mains.HeadWorksRoute);
    }

    [Fact]
    public void Any_drawn_tree_on_any_site_gives_a_whole_network_that_the_check_accepts()
    {
        var (random, tried) = (new PCG(1, 7), 0);
        var anywhere = Gen.Select(Gen.Int[-1500, 1500], Gen.Int[-1500, 1500], (x, y) => new PlanPoint(x / 10.0, y / 10.0));
        foreach (var site in Sites.Random(120, seed: 9))
        {
            var points = anywhere.Array[3].Generate(random, null, out _);
            var start = site.Water.HeadWorks ?? site.Water.Location;
            var tee = start.Toward(points[0], 0.6);
            DrawnMain[] drawn =
            [
                new("Old", [start, points[0], points[1]]) { Existing = Old },
                new("New", [tee with { XM = tee.XM + 1 }, points[2]]),
            ];
            var farm = site with { Layout = new() { Mains = drawn } };
            if (CaseRules.Gaps(farm).Any())
                continue;
            var layout = Joined(farm);
            var design = layout.Unsized(farm);
            design = design with
            {
                Reaches =
                [.. design.Reaches.Select(reach => reach with { Pipe = reach.Route.Existing ?? reach.Pipe })]
            };
            tried++;

            Assert.Empty(DesignRules.Faults(farm, design));
            Assert.DoesNotContain(DesignChecker.CheckLayout(farm, design), fault =>
                fault.Where.StartsWith("reach", StringComparison.Ordinal));
            Assert.Single(layout.Routes, route => route.Parent < 0);

            // What is drawn new is either laid or said to be left out. NetTopologySuite measures what lies along it.
            var line = DrawnTree.Of(farm).Legs.Where(leg => leg.Main.Existing is null).Select(leg => leg.Line).ToList();
            var laid = FieldShapes.Union(layout.MainLines().SelectMany(main => main.Buffer(0.35).ToParts()));
            double missingM = line.Sum(leg => new[] { leg.From, leg.To }.ToLine().Difference(laid).Length);
            Assert.InRange(missingM, 0, layout.UnusedDrawnM + 1e-6);
        }
        Assert.InRange(tried, 30, 120);
    }

    private static FarmCase With(params DrawnMain[] mains) => Bare with { Layout = new() { Mains = mains } };

    private static Mains Route(FarmCase farm, params PlanPoint[] valves)
    {
        var problem = new DesignProblem(farm);
        return new SiteMains(problem, RowFrame.East, [(problem.Fields[0], RowFrame.East)]).To([[.. valves.Select(Valve.Bare)]])!;
    }
}
