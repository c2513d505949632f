using DripOpt.Model.Fields;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Tests.Catalogs;

/// <summary>
/// The scan passes over most options on estimates of their heads. Brute force shows that to be safe with a few pipes; this shows it
/// with a full price list, against solving every option.
/// </summary>
public class OptionScanTests
{
    // A row's flows are stored in single precision.
    private const double SinglePrecision = 1e-7;

    [Theory]
    [InlineData(0.46, 0.9, 0, 0)]
    [InlineData(0.46, 0.8, 0.01, -0.02)]
    [InlineData(0.8, 0.85, -0.015, 0.01)]
    [InlineData(0.2, 0.9, 0.02, 0.03)]
    [InlineData(0, 0.9, 0.02, 0.03)]
    public void It_misses_no_option_and_no_relaxation_is_above_one(double exponent, double uniformity, double along, double across)
    {
        var farm = Farms.Vineyard.WithMetricPipes() with
        {
            Field = new RectangleField(300, 70) { Terrain = new PlaneTerrain(along, across) },
            Emitter = Farms.Vineyard.Emitter with { Exponent = exponent },
            Limits = Farms.Vineyard.Limits with { Uniformity = uniformity, LateralLength = new(40, 100), ManifoldLength = new(15, 40) },
        };
        var space = new SearchSpace(new(farm), new(), threads: 1);
        var field = space.Problem.Fields[0];
        var shape = new PreparedLayout(space, [field], () => Layouts.Sites.Grids(farm)[0]).Shapes[0];
        var level = FlowLevel.At(field, exponent > 0 ? 12 : FlowLevel.FloorM(field))!.Value;
        var (all, scanned) = (EveryOption(shape, level), shape.At(level));

        Assert.NotEmpty(all);
        foreach (double pricePerM in (double[])[0, 3, 30, 300])
        {
            double least = all.Min(option => option.Value(pricePerM)), limit = least + 40;
            var front = scanned.Options.Within([new(pricePerM, limit)]).Behind(space.Mains.Pipes.Length - 1);

            Assert.Equal(least, scanned.Options.LeastValue(pricePerM), 1e-6);
            Assert.InRange(scanned.BoundHere.LeastValue(pricePerM), 0, least * (1 + SinglePrecision));
            Assert.All(all.Where(option => option.Value(pricePerM) <= limit), option =>
                Assert.InRange(front.Within(option.HeadM + 1e-9)!.Cost, 0, option.Cost + 1e-9));
        }
    }

    private static List<SubunitOption> EveryOption(SubunitShape shape, FlowLevel level) =>
    [
        .. from parts in shape.Placed.Select(placed => new PlacementParts(shape, placed, level))
           from rows in parts.Rows
           let manifolds = parts.Placed.Manifolds
           from manifold in Enumerable.Range(0, manifolds.Count)
           where rows.RiserIndex < manifolds[manifold].Risers
           let inlet = rows.Lateral.Exact.Feed(rows.Riser, manifolds.Pipes(manifold), shape.Work)
           where inlet is not null
           from feed in parts.Feeds.Skip(manifolds[manifold].FirstAuxiliary)
           let option = parts.Option(rows, manifold, inlet.Value, feed)
           where option is not null
           select option,
    ];
}
