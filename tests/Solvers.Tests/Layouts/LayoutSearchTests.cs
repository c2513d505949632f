using CsCheck;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Drafts;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;
using static DripOpt.Solvers.Tests.Layouts.Sites;

namespace DripOpt.Solvers.Tests.Layouts;

public class LayoutSearchTests
{
    private const double SpacingM = 0.75;

    private static readonly DesignOptions Plain = new() { Comparisons = false };
    private static readonly FieldPart Trapezium = new(Path(0, 0, 130, 0, 110, 120, 10, 110), []);
    private static readonly FarmCase Farm = RandomOutlines.Vineyard(new([Trapezium]) { RowDirectionDeg = 90 }, default);

    [Fact]
    public void The_vineyard_costs_no_more_by_its_sides_than_as_an_outline()
    {
        var bySides = Farms.Vineyard.WithMetricPipes();
        var outline = new OutlineField(bySides.Field.Boundary) { Terrain = bySides.Field.Terrain, RowDirectionDeg = 90 };

        var solution = Design(bySides);

        Assert.InRange(solution.Cost.Total, 0, 1.005 * Design(bySides with { Field = outline }).Cost.Total);
        Assert.Equal((582 * 116, solution.Design.Subunits.Count), (solution.Design.Emitters, solution.Grid!.Subunits));
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public void No_narrower_limit_and_no_fixed_row_direction_beats_the_free_design(int index, bool rolling)
    {
        var level = RandomOutlines.Farms(40, seed: 11).Where(farm => farm.Field.AreaM2 < 12_000).ElementAt(index);
        level = level with { Field = (OutlineField)level.Field with { RowDirectionDeg = null, Terrain = PlaneTerrain.Level } };
        var farm = rolling ? level.OnRollingGround(index) : level;

        double free = Narrowings.CostPerHa(farm, threads: 2);

        Assert.All(Narrowings.Of(farm), one =>
            Assert.InRange(Narrowings.CostPerHa(one.Farm, threads: 2), 0.995 * free, double.PositiveInfinity));
    }

    [Fact]
    public void A_sliver_gets_one_valve() =>
        Assert.Single(Design(RandomOutlines.Vineyard(new([new(Path(0, 0, 1.6, 0, 0.6, 80), [])]), default)).Design.Subunits);

    [Fact]
    public void The_design_is_the_same_on_any_number_of_threads()
    {
        var farm = RandomOutlines.Vineyard(new([Trapezium]), default).OnRollingGround(1);

        Assert.Equal(Design(farm, Plain with { Threads = 1 }).Cost, Design(farm, Plain with { Threads = 3 }).Cost);
    }

    [Fact]
    public void Leaving_land_dry_is_charged_more_than_watering_it_costs()
    {
        var layout = new FarmLayout { Ground = PlaneTerrain.Level, Source = default, Routes = [], Blocks = [], WateredM2 = 9900 };

        Assert.True(new Surcharges(UsualCost: 3000, UsualM2: 10_000, 0).Of(layout, []) > 30);
    }

    [Fact]
    public void Whatever_moves_are_made_each_emitter_is_fed_once_and_the_pipes_stay_on_the_land()
    {
        var cuts = RandomOutlines.Farms(6, seed: 3).Select(farm => new DesignProblem(farm))
            .Select(problem => (problem, Cut: FieldCuts.For(problem, problem.Fields[0], default)[0])).ToArray();
        Gen.Select(Gen.Int[0, cuts.Length - 1], Gen.Int[0, 10_000].Array[8]).Seeded().Sample((index, picks) =>
        {
            var (problem, cut) = cuts[index];
            long planted = Emitters(cut);
            foreach (int pick in picks)
            {
                var borders = Borders.Of(cut);
                var feeds = new FeedMoves(cut, borders, 0.12);
                Func<FieldCut, FieldCut?>[] moves = [.. feeds.OfAll(), .. feeds.OfGroups(bold: true), .. feeds.OfEach(bold: true),
                    .. BorderMoves.Shifts(cut, borders, 0.1), now => BorderMoves.Adopting(now, borders),
                    .. BorderMoves.Recounted(cut, borders).Select(other => (Func<FieldCut, FieldCut?>)(_ => other))];
                cut = moves[pick % moves.Length](cut) ?? cut;
            }

            Assert.Equal(planted, Emitters(cut));
            Assert.Empty(Model.Checking.DesignChecker.CheckLayout(problem.Case, new FarmMains(problem).Join([cut])!.Unsized(problem)));
        }, iter: 60);

        static long Emitters(FieldCut cut) => cut.Plots.Sum(plot => (long)plot.Emitters) + cut.Stranded.Sum(piece => piece.Emitters);
    }

    [Fact]
    public void A_sketch_comes_within_a_few_per_cent_of_the_subunit_that_the_sizer_builds()
    {
        var problem = new DesignProblem(Farm.OnRollingGround(2));
        var (field, space) = (problem.Fields[0], new SearchSpace(problem, new(), threads: 1));
        var level = FlowLevel.At(field, 16)!.Value;
        var shapes = new Planting(problem, field).Cuts(RowFrame.East, default)
            .SelectMany(cut => space.ShapesOf(field, cut.Frame, cut.Blocks));

        var ratios = shapes.Select(shape =>
            shape.Sketch.LeastValue(level, 400, pricePerM: 15) / shape.At(level).Options.LeastValue(15)).ToList();

        Assert.InRange(ratios.Count(ratio => ratio > 0), 10, int.MaxValue);
        Assert.All(ratios.Where(ratio => ratio > 0), ratio => Assert.InRange(ratio, 0.97, 1.03));
    }

    [Fact]
    public void Subunits_whose_knolls_a_sketch_overlooks_are_mended()
    {
        // Knolls 2 m across, which fall between the points that a sketch looks at.
        var ground = new GridTerrain(new(-10, -10), 1, 160, Enumerable.Range(0, 160 * 150).Select(node =>
            2 * RollingGround.ElevationM(node % 160, node / 160, seed: 1) + (node % 160 % 11 == 0 && node / 160 % 17 < 3 ? 0.25 : 0)));
        var problem = new DesignProblem(Farm with { Field = Farm.Field with { Terrain = ground } });
        var (race, sizing) = (new LayoutRace(problem, threads: 2, default), new SearchSpace(problem, new(), threads: 2));
        race.Enter(new Planting(problem, problem.Fields[0]).Cuts(RowFrame.East, default), (cut, cutoff) => race.Estimator.Starts(cut, cutoff));
        race.Run(_ => { });

        var misjudged = race.Winners.Concat(race.AlsoRans).Where(winner => Unbuildable(winner) > 0).ToList();
        var mended = misjudged.ConvertAll(new Mending(race.Estimator, sizing, default).Of);

        Assert.Contains(mended, trial => trial is not null && Unbuildable(trial) == 0);
        Assert.All(misjudged.Zip(mended).Where(pair => pair.Second is not null), pair =>
            Assert.Equal(pair.First.Schedule.Layout.Emitters.Sum(), pair.Second!.Schedule.Layout.Emitters.Sum()));

        int Unbuildable(Trial trial) => sizing.ShapesOf(problem.Fields[0], RowFrame.East, trial.Draft.Cuts[0].Blocks)
            .Count(shape => double.IsInfinity(shape.At(trial.Draft.Levels[0]).Options.LeastValue(0)));
    }

    [Fact]
    public void Fed_from_the_end_every_lateral_is_tapped_on_the_headland()
    {
        var result = FarmDesigner.Design(Farm with { Layout = new() { Feed = ManifoldFeed.End } }, Plain);
        var boundary = Trapezium.ToShape().Boundary;

        Assert.All(result.Solution!.Design.Subunits.SelectMany(subunit => subunit.Placement.Laterals), run =>
        {
            Assert.True(run.TapXM <= run.FirstXM || run.TapXM >= run.LastXM(SpacingM));
            Assert.InRange(boundary.Distance(run.Tap.ToShape()), 0, SpacingM);
        });
        Assert.DoesNotContain(result.WarningMessages, warning => warning is ManifoldsCrossRows);
    }

    [Fact]
    public void Rows_too_long_for_two_headlands_get_a_manifold_across_them_and_a_warning()
    {
        var farm = Farm with { Layout = new() { Feed = ManifoldFeed.End }, Limits = Farm.Limits with { LateralLength = new(5, 50) } };

        Assert.Contains(FarmDesigner.Design(farm, Plain).WarningMessages, warning => warning is ManifoldsCrossRows);
    }

    [Fact]
    public void Fed_at_the_centre_no_manifold_is_near_an_end_even_on_a_slope()
    {
        var farm = Farm with
        {
            Field = Farm.Field with { Terrain = new PlaneTerrain(0.02, 0) },
            Layout = new() { Feed = ManifoldFeed.Centre }
        };

        Assert.All(Design(farm).Design.Subunits.Select(subunit => subunit.Placement.Laterals.MaxBy(run => run.Emitters)), run =>
            Assert.InRange((run.TapXM - run.FirstXM) / (run.LastXM(SpacingM) - run.FirstXM), 0.2499, 0.7501));
    }

    [Fact]
    public void Valves_that_must_be_at_an_edge_are() =>
        Assert.All(Design(Farm with { Layout = new() { Valves = ValvePlaces.Edge } }).Design.Subunits,
        subunit => Assert.InRange(Trapezium.ToShape().Boundary.Distance(subunit.Placement.Valve.ToShape()), 0, 2));

    [Fact]
    public void Drawn_subunits_keep_whole_rows_where_their_border_wanders_and_the_rest_is_laid_out()
    {
        // Rows lie at 1.25 m and every 2.5 m. The border crosses the one at 41.25 m, and the two polygons miss each other.
        DrawnSubunit[] drawn = [new("South", [new(Path(0, 0, 120, 0, 120, 41.9, 0, 40.9), [])]), new("Middle", [Box(-1, 42.2, 121, 80)])];
        var farm = Farm with
        {
            Field = new OutlineField([Box(0, 0, 120, 120)]) { RowDirectionDeg = 90 },
            Layout = new() { Subunits = drawn }
        };

        var design = Design(farm).Design;

        Assert.Equal([17, 15], design.Subunits.Take(2).Select(subunit => subunit.Placement.Laterals.Count));
        Assert.All(design.Subunits.Take(2).SelectMany(subunit => subunit.Placement.Laterals), run => Assert.Equal(160, run.Emitters));
        Assert.Equal(48 * 160, design.Emitters);
    }

    [Theory]
    [InlineData(new double[] { 0, 0, 100, 0, 100, 90, 70, 90, 70, 30, 30, 30, 30, 90, 0, 90 }, "comes back")]
    [InlineData(new double[] { 0, 0, 340, 0, 340, 40, 0, 40 }, "limits.lateralLength.max")]
    [InlineData(new double[] { 0, 0, 60, 0, 60, 240, 0, 240 }, "limits.manifoldLength.max")]
    public void A_drawn_subunit_that_no_manifold_can_cross_is_named_with_the_cure(double[] corners, string cure)
    {
        var farm = Farm with
        {
            Field = new OutlineField([Box(0, 0, 350, 250)]) { RowDirectionDeg = 90 },
            Layout = new() { Subunits = [new("Odd", [new(Path(corners), [])])] },
        };

        Assert.Matches($"subunit \"Odd\", at .*{cure}", Assert.Single(DrawnPlots.Faults(farm)).ToString());
    }

    private static Solution Design(FarmCase farm, DesignOptions? options = null) => FarmDesigner.Design(farm, options ?? Plain).Solution!;
}
