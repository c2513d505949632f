using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Tests.Layouts;

public class OutlineDesignTests
{
    private static readonly FarmCase BySides = Farms.Vineyard.WithMetricPipes() with
    {
        Field = new RectangleField(180, 110) { Terrain = new PlaneTerrain(0.008, -0.005) },
    };

    private static readonly Lazy<double> CostBySides = new(() => Design(BySides).Cost.Total);

    // Both sides are whole numbers of spacings, and come back from the map a few millimetres short.
    [Theory]
    [InlineData(23, 1)]
    [InlineData(251.7, -1)]
    public void A_rectangle_costs_the_same_as_an_outline(double directionDeg, int side)
    {
        var frame = new RowFrame(directionDeg);
        PlanPoint[] corners = [new(0, 0), new(179.996, 0.003), new(179.993, side * 109.995), new(0.002, side * 109.997)];
        var (east, north) = frame.ToField(new(0.008, side * -0.005));
        var field = new OutlineField([new([.. corners.Select(frame.ToField)], [])])
        {
            Terrain = new PlaneTerrain(east, north),
            RowDirectionDeg = directionDeg,
        };
        var solution = Design(BySides with { Field = field });
        Assert.Equal(240 * 44, solution.Design.Emitters);
        Assert.Equal(CostBySides.Value, solution.Cost.Total, 0.005 * CostBySides.Value);
        Assert.InRange(Design(BySides with { Field = field with { RowDirectionDeg = null } }).Cost.Total, 0, 1.005 * CostBySides.Value);
    }

    [Fact]
    public void A_rectangle_has_the_same_layouts_from_each_corner_at_every_rotation()
    {
        var expected = Sites.Grids(BySides).Select(Measure).ToList();
        PlanPoint[] corners = [new(0, 0), new(180, 0), new(180, 110), new(0, 110)];
        for (int turn = 0; turn < 36; turn++)
        {
            PlanPoint[] ring = [.. corners.Select(new RowFrame(turn * 10.3).ToField)];
            var farm = BySides with
            {
                Field = new OutlineField([new(ring, [])]),
                Water = BySides.Water with { Location = ring[turn % 4] }
            };
            Assert.Equal(expected, Sites.Grids(farm).Select(Measure));
        }

        static (int, int, double) Measure(FarmLayout layout) =>
            (layout.Blocks.Count, layout.Blocks.Sum(block => block.Emitters),
                Math.Round(layout.Routes.Sum(route => route.LengthM), 3));
    }

    [Fact]
    public void Random_outlines_pass_the_check_and_list_the_pipe_that_is_drawn()
    {
        foreach (var farm in RandomOutlines.Farms(40, seed: 11).Where(farm => farm.Field.AreaM2 < 12_000).Take(4))
        {
            var solution = Design(farm);
            var design = solution.Design;
            Assert.True(solution.Check.Passed);
            Assert.Equal(Enumerable.Range(0, design.Subunits.Count), design.Shifts.SelectMany(shift => shift.Subunits).Order());
            double drawnM = design.Reaches.Sum(reach => PlanPoint.PathLengthM(reach.Route.Path)) + design.Subunits.Sum(subunit =>
            {
                var (runs, auxiliary) = subunit.Placement;
                double manifoldM = PlanPoint.PathLengthM([.. runs.Select(run => run.Tap).Append(auxiliary[^1]).OrderBy(at => at.YM)]);
                return PlanPoint.PathLengthM(auxiliary) + manifoldM
                    + runs.Sum(run => Math.Max(run.TapXM, run.LastXM(0.75)) - Math.Min(run.TapXM, run.FirstXM) + 0.6);
            });
            Assert.Equal(drawnM, solution.Materials.Sum(material => material.LaidLengthM ?? 0), 1e-3);
        }
    }

    [Fact]
    public void A_search_stopped_before_its_first_layout_does_not_blame_the_field()
    {
        var result = FarmDesigner.Design(RandomOutlines.Farms(1, seed: 11).Single(), null, new CancellationToken(canceled: true));
        Assert.Equal(DesignStatus.Unknown, result.Status);
        Assert.Contains("stopped", Assert.Single(result.Reasons));
    }

    private static Solution Design(FarmCase farm) =>
        FarmDesigner.Design(farm, new() { Comparisons = false }).Solution
            ?? throw new InvalidOperationException("There is no design.");
}
