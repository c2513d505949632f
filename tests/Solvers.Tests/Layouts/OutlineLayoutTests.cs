using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Layouts;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;

namespace DripOpt.Solvers.Tests.Layouts;

public class OutlineLayoutTests
{
    private const double SpacingM = 0.75;

    private static readonly Lazy<(FarmCase Farm, FarmLayout Layout)[]> Random = new(() =>
    [
        .. RandomOutlines.Farms(20, seed: 7).SelectMany(farm =>
        {
            var layouts = Sites.Proposed(farm);
            Assert.NotEmpty(layouts);
            return layouts.Where((_, i) => i % 5 == 0).Select(layout => (farm, layout));
        }),
    ]);

    [Fact]
    public void No_lateral_is_outside_in_a_hole_or_on_the_headland() => Assert.All(Random.Value, sample =>
    {
        var field = (OutlineField)sample.Farm.Field;
        var allowed = PreparedGeometryFactory.Prepare(field.Parts.ToShape().Buffer(-0.99 * field.HeadlandM));
        foreach (var run in Laterals(sample.Layout))
            Assert.True(allowed.ContainsProperly(
                Line(sample.Layout, new(run.FirstXM, run.YM), new(run.LastXM(SpacingM) + 1e-4, run.YM))));
    });

    [Fact]
    public void Each_emitter_is_fed_once_and_nearly_all_the_land_has_one() => Assert.All(Random.Value, sample =>
    {
        foreach (var row in Laterals(sample.Layout).GroupBy(run => Math.Round(run.YM, 3))
            .Select(row => row.OrderBy(run => run.FirstXM).ToList()))
            Assert.All(row.Zip(row.Skip(1)), pair =>
                Assert.True(pair.Second.FirstXM - pair.First.LastXM(SpacingM) > SpacingM / 2));
        var field = (OutlineField)sample.Farm.Field;
        double share = sample.Layout.Blocks.Sum(block => block.Emitters) * SpacingM * 2.5 / field.Parts.ToShape()
            .Buffer(-field.HeadlandM).Area;
        Assert.InRange(share, 0.97, 1.02);
    });

    [Fact]
    public void Manifolds_are_straight_inside_the_field_and_within_the_limits() => Assert.All(Random.Value, sample =>
    {
        var (farm, layout) = sample;
        var land = PreparedGeometryFactory.Prepare(farm.Field.Boundary.ToShape());
        foreach (var block in layout.Blocks)
        {
            foreach (var placement in block.Placements)
            {
                var runs = placement.Laterals;
                Assert.Equal(block.Emitters, placement.Emitters);
                Assert.Equal(layout.Routes[block.Route].Path[^1], placement.Valve);
                Assert.True(land.Covers(Line(layout, [.. placement.AuxiliaryPath, runs[0].Tap, runs[^1].Tap])));
                Assert.Equal(runs[0].Tap.DistanceM(runs[^1].Tap),
                    Enumerable.Range(0, runs.Count).Sum(placement.ManifoldLengthM), 1e-6);
                Assert.InRange(Math.Max(placement.Inlet.DistanceM(runs[0].Tap), placement.Inlet.DistanceM(runs[^1].Tap)), 0,
                    100 + 1e-6);
                Assert.All(runs.SelectMany(run => new[] { run.TapXM - run.FirstXM, run.LastXM(SpacingM) - run.TapXM }),
                    armM => Assert.InRange(armM, -1e-6, 150 + 1e-6));
            }
        }
    });

    [Fact]
    public void The_supply_is_one_tree_that_leaves_the_field_only_to_reach_it() => Assert.All(Random.Value, sample =>
    {
        var (farm, layout) = sample;
        var land = farm.Field.Boundary.ToShape();
        Assert.Single(layout.Routes, route => route.Parent < 0);
        foreach (var (index, route) in layout.Routes.Index())
        {
            Assert.InRange(route.Parent, -1, index - 1);
            Assert.Equal(route.Parent < 0 ? layout.Source : layout.Routes[route.Parent].Path[^1], route.Path[0]);
            Assert.True(layout.Blocks.Any(block => block.Route == index) || layout.Routes.Any(other => other.Parent == index));
        }
        // The shortest crossings, give or take the margin that pipes keep from the fence.
        double gapsM = land.Distance(farm.Water.Location.ToShape())
            + land.Geometries.Skip(1).Sum(part =>
            part.Distance(land.Geometries.MaxBy(other => other.Area == part.Area ? 0 : other.Area)));
        double outsideM = layout.Routes.Sum(route => Line(layout, [.. route.Path]).Difference(land).Length);
        Assert.InRange(outsideM, 0, gapsM == 0 ? 1e-6 : gapsM + 4);
    });

    [Fact]
    public void Rows_keep_the_given_direction()
    {
        var farm = RandomOutlines.Farms(1, seed: 3).Single();
        var layouts = Sites.Proposed(farm with { Field = (OutlineField)farm.Field with { RowDirectionDeg = 217 } });
        Assert.Equal([37.0], layouts.Select(layout => layout.Frame.DirectionDeg).Distinct());
    }

    [Fact]
    public void Rows_are_tried_along_the_long_edge_and_along_the_contours()
    {
        // The ground rises toward the north-east, so its contours run at 135 degrees.
        var field = new OutlineField([new([new(0, 0), new(300, 0), new(250, 120), new(20, 100)], [])])
        {
            Terrain =
            new PlaneTerrain(0.03, 0.03)
        };
        var directions = Sites.Proposed(RandomOutlines.Vineyard(field, default))
            .Select(layout => Math.Round(layout.Frame.DirectionDeg, 6)).ToHashSet();
        Assert.Superset(new HashSet<double> { 90, 135 }, directions);
    }

    [Fact]
    public void No_block_needs_more_than_the_source_gives()
    {
        var farm = RandomOutlines.Vineyard(new([new([new(0, 0), new(200, 0), new(180, 90), new(0, 110)], [])]), default);
        var layouts = Sites.Proposed(farm with { Water = farm.Water with { AvailableFlowM3h = 6 } });
        Assert.NotEmpty(layouts);
        Assert.All(layouts.SelectMany(layout => layout.Blocks), block => Assert.InRange(block.Emitters * 2.0, 1, 6000));
    }

    [Fact]
    public void A_scrap_of_land_is_left_out_and_reported()
    {
        FieldPart main = new([new(0, 0), new(200, 0), new(180, 90), new(0, 110)], []),
            scrap = new([new(220, 0), new(226, 0), new(226, 5), new(220, 5)], []);
        var field = new OutlineField([main, scrap]) { RowDirectionDeg = 90 };
        Assert.All(Sites.Proposed(RandomOutlines.Vineyard(field, default)), layout =>
        {
            Assert.DoesNotContain(Laterals(layout), run => run.FirstXM > 210);
            Assert.Contains(layout.Warnings, warning => warning is Messages.RowsAreStranded);
        });
    }

    [Fact]
    public void A_path_gains_a_point_on_the_ridge_that_it_crosses()
    {
        var ridge = new GridTerrain(default, 50, 3, [0, 8, 0, 0, 8, 0]);
        Assert.Equal(8, GroundProfile.Follow([new(0, 10), new(100, 10)], ridge).Max(ridge.ElevationM), 0.1);
    }

    private static IEnumerable<Lateral> Laterals(FarmLayout layout) =>
        layout.Blocks.SelectMany(block => block.Placements[0].Laterals);

    private static LineString Line(FarmLayout layout, params PlanPoint[] points) =>
        layout.Source.ToShape().Factory.CreateLineString([.. points.Select(point => layout.Frame.ToField(point).ToCoordinate())]);
}
