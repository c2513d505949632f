using CsCheck;
using DripOpt.Model.Fields;
using DripOpt.Solvers.Layouts;
using NetTopologySuite.Geometries;

namespace DripOpt.Solvers.Tests.Layouts;

public class TrenchGraphTests
{
    private static readonly Gen<PlanPoint> Corner = Gen.Select(Gen.Int[0, 5], Gen.Int[0, 5], (x, y) => new PlanPoint(10 * x, 10 * y));

    // On so coarse a grid, lines often overlap, or meet three at a point.
    [Fact]
    public void Trenches_are_joined_where_NetTopologySuite_nodes_them() =>
        Gen.Select(Corner, Corner, (from, to) => new PlanSegment(from, to)).Where(line => line.LengthM > 0).List[2, 12].Seeded().Sample(lines =>
        {
            var noded = new MultiLineString([.. lines.Select(line => new[] { line.From, line.To }.ToLine())]).Union();

            var graph = TrenchGraph.Of([], lines.ConvertAll(line => new Trench(line, 1)), [], []);

            Assert.Equal(noded.Length, graph.Links.Sum(link => link.CostM) / 2, 1e-6);
            Assert.Equal(Places(noded.Coordinates.Select(FieldShapes.ToPlan)).Distinct(), Places(graph.Points));
        }, iter: 300);

    [Fact]
    public void Where_trenches_overlap_a_metre_counts_as_in_the_cheaper()
    {
        var graph = TrenchGraph.Of([], [new(new(new(0, 0), new(10, 0)), 1), new(new(new(6, 0), new(20, 0)), 0.5)], [], []);

        Assert.Equal(6 + 0.5 * 14, graph.Links.Sum(link => link.CostM) / 2, 1e-9);
    }

    private static IEnumerable<(double, double)> Places(IEnumerable<PlanPoint> points) =>
        points.Select(at => (Math.Round(at.XM + 1e-7, 4), Math.Round(at.YM + 1e-7, 4))).Order();
}
