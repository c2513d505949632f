using CsCheck;
using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Checking;
using DripOpt.Model.Fields;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Catalogs;
using DripOpt.Solvers.Sizers;

namespace DripOpt.Solvers.Tests.Catalogs;

/// <summary>What a result claims must hold against other runs, which need no knowledge of the search to compare.</summary>
public class ClaimTests
{
    private static readonly DesignOptions Plain = new() { Comparisons = false, Threads = 1 };

    private static readonly FarmCase Plot = (Farms.Vineyard with { Field = new RectangleField(160, 120) }).WithMetricPipes();

    [Fact]
    public void A_further_product_never_raises_a_layouts_cost_and_hardly_misleads_the_search_for_one()
    {
        PipeKind[][] uses =
        [
            [PipeKind.Lateral, PipeKind.Riser], [PipeKind.Manifold], [PipeKind.Auxiliary], [PipeKind.Submain, PipeKind.Main],
            [PipeKind.Manifold, PipeKind.Auxiliary, PipeKind.Submain, PipeKind.Main],
        ];
        var products = Gen.Select(Gen.Int[8, 60], Gen.Int[30, 200], Gen.Int[12, 60], Gen.Int[0, uses.Length - 1],
            (boreMm, percent, ratingM, use) =>
            new CatalogPipe(new(boreMm + 0.5) { Product = "Further", RatingM = ratingM, PricePerM = boreMm * percent / 4000.0 },
                uses[use]));
        var (compared, cheaper) = (0, 0);

        Gen.Select(Gen.Int[1, 100_000], products).Seeded().Sample((seed, product) =>
        {
            var farm = SmallFarms.Make(seed);
            var designer = new CatalogDesigner(farm, Plain, default);
            if (designer.Design().Solution is not { Cost.Total: var before })
                return;

            var wider = new SearchSpace(new(With(farm, product)), new(), threads: 1);
            var (was, known) = (designer.Best!.Schedule, designer.Best.Cost);
            var (same, bound) = LayoutSizer.Size(new(was.Layout.From(wider), was.Loads.ShiftOf,
                was.Levels)
            { StartHours = was.StartHours },
                double.PositiveInfinity, [new(1, 1)], default);
            Assert.InRange(same!.Cost, 0, known * (1 + DesignCost.OptimalGap));
            Assert.InRange(bound, 0, known * (1 + 1e-9));

            // Layouts are found by local moves, which a further product may lead another way. They are allowed what a narrower limit is.
            var after = FarmDesigner.Design(With(farm, product), Plain).Solution!.Cost;

            Assert.InRange(after.Total, 0, 1.005 * before);
            (compared, cheaper) = (compared + 1, cheaper + (after.Total < before * (1 - DesignCost.OptimalGap) ? 1 : 0));
        }, iter: 150, threads: 1);

        Assert.InRange(compared, 100, 150);
        Assert.InRange(cheaper, 10, compared);
    }

    [Fact]
    public void A_wide_cheap_manifold_does_not_hide_the_narrower_ones()
    {
        var farm = Farms.Vineyard.WithMetricPipes();
        var layflat = new CatalogPipe(new(102) { Product = "Layflat", RatingM = 4 * Farms.MetresPerBar, PricePerM = 0.35 },
            [PipeKind.Manifold]);

        var (without, with) = (FarmDesigner.Design(farm, Plain).Solution!, FarmDesigner.Design(With(farm, layflat), Plain).Solution!);

        Assert.InRange(with.Cost.Total, 0, without.Cost.Total * (1 + DesignCost.OptimalGap));
        Assert.InRange(with.Cost.LowerBound!.Value, 0, without.Cost.Total);
    }

    [Fact]
    public void Nothing_called_infeasible_has_a_design_under_tighter_limits()
    {
        var (share, ruledOut) = (Gen.Int[5, 100].Select(percent => percent / 100.0), 0);

        Gen.Select(Gen.Int[1, 100_000], share.Array[7], Gen.Bool).Seeded().Sample((seed, shares, asOutline) =>
        {
            var farm = Harder(SmallFarms.Make(seed), shares, asOutline);

            // A case is ruled out before its search starts, so the search is stopped there to save time.
            using var stop = new CancellationTokenSource();
            var options = Plain with { Progress = new OnProgress(_ => stop.Cancel()) };
            if (FarmDesigner.Design(farm, options, stop.Token).Status != DesignStatus.Infeasible)
                return;
            ruledOut++;
            var (lateral, manifold) = (farm.Limits.LateralLength with { MaxM = 30 * shares[4] },
                farm.Limits.ManifoldLength with { MaxM = 30 * shares[5] });
            FarmCase[] tighter =
            [
                farm with { Limits = farm.Limits with { LateralLength = lateral } },
                farm with { Limits = farm.Limits with { ManifoldLength = manifold } },
                farm with { Limits = farm.Limits with { LateralLength = lateral, ManifoldLength = manifold } },
                farm with { Operation = farm.Operation with { Shifts = 1 + (int)(6 * shares[6]) } },
            ];
            Assert.All(tighter, other => Assert.Null(FarmDesigner.Design(other, Plain).Solution));
        }, iter: 300, threads: 1);

        Assert.InRange(ruledOut, 30, 270);
    }

    [Fact]
    public void Running_out_of_layouts_is_not_called_infeasible()
    {
        // On this slope only laterals of a few metres are uniform enough, and none is proposed unless the limits ask for it.
        var farm = Plot with
        {
            Field = Outline(100, 60) with { Terrain = new PlaneTerrain(0.04, 0), HeadlandM = 0.01 },
            Limits = Plot.Limits with { Uniformity = 0.96, LateralLength = new(2, 150), ManifoldLength = new(2, 100) },
        };

        var tight = FarmDesigner.Design(farm with { Limits = farm.Limits with { LateralLength = new(2, 3) } }, Plain).Solution!;

        Assert.True(DesignChecker.Check(farm, tight.Design).Passed);
        Assert.NotEqual(DesignStatus.Infeasible, FarmDesigner.Design(farm, Plain).Status);
    }

    [Fact]
    public void Mains_are_rated_for_the_head_against_closed_valves_where_the_curve_leaves_it_out()
    {
        // The straight line through these points reaches 70 m at no flow, and a real curve may be above it. PN6 holds 61 m.
        var pump = new CatalogPump("Steep", [new(6, 50, 0.6), new(12, 30, 0.6)], 100);

        var result = FarmDesigner.Design(Plot with
        {
            Water = Plot.Water with { LiftM = 0 },
            Catalog = Plot.Catalog! with { Pumps = [pump] }
        }, Plain);

        Assert.All(result.Solution!.Design.Reaches, reach => Assert.True(reach.Pipe.RatingM >= 70));
        Assert.Contains("zero flow", Assert.Single(result.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_result_says_what_stopped_its_search_and_what_its_bound_covers()
    {
        var (whole, dry) = (FarmDesigner.Design(Plot, Plain), Plot with { Water = Plot.Water with { AvailableFlowM3h = 1 } });

        Assert.Equal((StopReason.Proof, BoundCoverage.LayoutsTried), (whole.StoppedBy, whole.BoundCovers));
        Assert.Equal(BoundCoverage.AllLayouts, FarmDesigner.Design(dry, Plain).BoundCovers);
        Assert.Equal(StopReason.Cancel, FarmDesigner.Design(Plot, Plain, new(canceled: true)).StoppedBy);
        Assert.Equal(StopReason.Time, FarmDesigner.Design(Plot, Plain with { TimeLimit = TimeSpan.Zero }).StoppedBy);
    }

    [Fact]
    public void A_bound_above_its_designs_cost_is_withdrawn_with_a_warning()
    {
        var sound = FarmDesigner.Design(Plot, Plain);
        var cost = sound.Solution!.Cost;

        var audited =
            BoundAudit.Of(sound with { Solution = sound.Solution with { Cost = cost with { LowerBound = 1.001 * cost.Total } } });

        Assert.Equal((DesignStatus.Feasible, null, null), (audited.Status, audited.Solution!.Cost.LowerBound, audited.Solution.Cost.Gap));
        Assert.Contains("above this design's cost", Assert.Single(audited.Warnings), StringComparison.Ordinal);
    }

    private static FarmCase With(FarmCase farm, CatalogPipe product) =>
        farm with { Catalog = farm.Catalog! with { Pipes = [.. farm.Catalog.Pipes, product] } };

    private static OutlineField Outline(double lengthM, double widthM) =>
        new([new([new(0, 0), new(lengthM, 0), new(lengthM, widthM), new(0, widthM)], [])]) { RowDirectionDeg = 90 };

    // Less water, time and velocity, and more slope and uniformity, with the lengths of laterals and manifolds left free.
    private static FarmCase Harder(FarmCase farm, double[] shares, bool asOutline)
    {
        var land = (RectangleField)farm.Field;
        return farm with
        {
            Field = (asOutline ? Outline(land.LengthM, land.WidthM)
                : (Field)land) with
            { Terrain = new PlaneTerrain(0.15 * (1 - shares[0]), 0) },
            Water = farm.Water with { AvailableFlowM3h = farm.Water.AvailableFlowM3h * (0.3 + shares[1]) },
            Operation = farm.Operation with { HoursPerDay = 6 + 16 * shares[2] },
            Limits = farm.Limits with
            {
                MaxVelocityMPerS = 0.4 + 2 * shares[3],
                LateralLength = new(0, 30),
                ManifoldLength = new(0, 30),
            },
        };
    }
}
