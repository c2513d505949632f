using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Layouts;
using NetTopologySuite.Geometries.Prepared;

namespace DripOpt.Solvers.Tests.Layouts;

/// <summary>What must hold of any farm's layout, judged by NetTopologySuite.</summary>
public class RandomSiteTests
{
    private const double SpacingM = 0.75;

    private static readonly Lazy<(DesignProblem Problem, FarmLayout Layout)[]> Samples = new(() =>
        [.. Sites.Random(30, seed: 5).Select(farm => new DesignProblem(farm)).SelectMany(SomeLayouts)]);

    [Fact]
    public void One_tree_leads_from_the_source_to_every_valve() => Assert.All(Samples.Value, sample =>
    {
        var (problem, layout) = sample;
        Assert.Equal(0, layout.Frame.ToField(layout.Source).DistanceM(problem.Source.Location), 1e-6);
        Assert.Single(layout.Routes, route => route.Parent < 0);
        foreach (var (index, route) in layout.Routes.Index())
        {
            Assert.InRange(route.Parent, -1, index - 1);
            Assert.Equal(route.Parent < 0 ? layout.Source : layout.Routes[route.Parent].Path[^1], route.Path[0]);
            Assert.True(route.LengthM > 0);
            Assert.True(layout.Blocks.Any(block => block.Route == index) || layout.Routes.Any(other => other.Parent == index));
        }
        Assert.All(layout.Blocks, block => Assert.All(block.Placements, placement => Assert.Equal(0,
            layout.FrameOf(block).ToField(placement.Valve).DistanceM(layout.Frame.ToField(layout.Routes[block.Route].Path[^1])),
                1e-6)));
    });

    [Fact]
    public void All_water_passes_the_head_works_before_any_fork_or_valve() => Assert.All(Samples.Value, sample =>
    {
        var (problem, layout) = sample;
        Assert.Equal(problem.Case.Water.HeadWorks is null ? -1 : 0, layout.HeadWorksRoute);
        if (problem.Case.Water.HeadWorks is not { } place)
            return;
        Assert.Equal(0, layout.Frame.ToField(layout.Routes[0].Path[^1]).DistanceM(place), 1e-6);
        Assert.Single(layout.Routes, route => route.Parent == 0);
        Assert.DoesNotContain(layout.Blocks, block => block.Route == 0);
    });

    [Fact]
    public void No_main_touches_a_keep_out() => Assert.All(Samples.Value, sample => Assert.DoesNotContain(
        sample.Layout.MainLines(), FieldShapes.Union(sample.Problem.Case.Site.KeepOut).Intersects));

    [Fact]
    public void A_subunit_lies_within_its_own_field_and_touches_no_keep_out() => Assert.All(Samples.Value, sample =>
    {
        var (problem, layout) = sample;
        var keepOut = FieldShapes.Union(problem.Case.Site.KeepOut);
        foreach (var block in layout.Blocks)
        {
            var land = PreparedGeometryFactory.Prepare(problem.Case.Fields[block.Field].Field.Boundary.ToShape()
                .Difference(keepOut));
            var pipes = block.Placements.SelectMany(placement => placement.Laterals
                .Select(IEnumerable<PlanPoint> (run) => [new(run.FirstXM, run.YM), run.Tap, new(run.LastXM(SpacingM), run.YM)])
                .Append(placement.AuxiliaryPath).Append(placement.Laterals.Select(run => run.Tap).Append(placement.Inlet)));
            Assert.All(pipes, pipe => Assert.True(land.ContainsProperly(pipe.Select(layout.FrameOf(block).ToField).ToLine())));
        }
    });

    [Fact]
    public void Off_the_fields_mains_keep_to_lanes_but_for_the_shortest_links() => Assert.All(Samples.Value, sample =>
    {
        var (problem, layout) = sample;
        var (site, water) = (problem.Case.Site, problem.Case.Water);
        if (site is not { Lanes.Count: > 0, KeepOut.Count: 0 })
            return;
        var lanes = site.Lanes.Select(lane => lane.ToLine().Buffer(12)).Aggregate((all, lane) => all.Union(lane));
        var allowed = lanes.Union(problem.Case.Field.Boundary.ToShape());
        // The head works are reached and left again. A link ends on the lane itself, 12 m beyond its verge's edge, and may slant.
        PlanPoint[] places = water.HeadWorks is { } place ? [water.Location, place, place] : [water.Location];
        double linksM = places.Sum(at => allowed.Distance(at.ToShape()) + 12)
            + problem.Fields.Sum(field => field.Land.Boundary.ToShape().Distance(lanes));
        Assert.InRange(layout.MainLines().Sum(line => line.Difference(allowed).Length), 0, 1.05 * linksM);
    });

    [Fact]
    public void A_crop_rows_laterals_lie_a_gap_apart_on_one_arm_within_the_limits() => Assert.All(Samples.Value, sample =>
    {
        foreach (var block in sample.Layout.Blocks)
        {
            int each = sample.Problem.Fields[block.Field].Crop.LateralsPerRow;
            foreach (var placement in block.Placements)
            {
                var runs = placement.Laterals;
                Assert.Equal((0, 0), (runs.Count % each, placement.LowerLaterals % each));
                // Rows are 2 m apart for each of their laterals, and the gap is 1 m.
                for (int i = 1; i < runs.Count; i++)
                    Assert.Equal(i % each == 0 ? 2 * each - (each - 1) : 1, runs[i].YM - runs[i - 1].YM, 1e-6);
                Assert.Equal(runs[0].Tap.DistanceM(runs[^1].Tap), Enumerable.Range(0, runs.Count).Sum(placement.ManifoldLengthM),
                    1e-6);
                Assert.All(runs, run => Assert.InRange(run.Tap.DistanceM(placement.Inlet), 0, 100 + 1e-6));
                Assert.All(runs.SelectMany(run => new[] { run.TapXM - run.FirstXM, run.LastXM(SpacingM) - run.TapXM }),
                    armM => Assert.InRange(armM, -1e-6, 150 + 1e-6));
            }
        }
    });

    [Fact]
    public void The_check_accepts_where_every_pipe_lies() => Assert.All(Samples.Value,
        sample => Assert.Empty(DesignChecker.CheckLayout(sample.Problem.Case, sample.Layout.Unsized(sample.Problem))));

    private static IEnumerable<(DesignProblem, FarmLayout)> SomeLayouts(DesignProblem problem)
    {
        if (problem.Fields.Count == 1)
        {
            var layouts = Sites.Proposed(problem.Case);
            return [(problem, layouts[0]), (problem, layouts[^1])];
        }
        var (mains, cuts) =
            (new FarmMains(problem), problem.Fields.Select(field => FieldCuts.For(problem, field, default)).ToList());
        return [(problem, mains.Join([.. cuts.Select(all => all[0])])!),
            (problem, mains.Join([.. cuts.Select(all => all[^1])])!)];
    }
}
