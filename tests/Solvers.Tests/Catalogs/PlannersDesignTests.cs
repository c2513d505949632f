using System.Text.RegularExpressions;
using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Catalogs;
using DripOpt.Solvers.Sizers;
using static DripOpt.Solvers.Tests.Layouts.Sites;

namespace DripOpt.Solvers.Tests.Catalogs;

/// <summary>A vineyard of 160 by 100 m, with its source 200 m to the west of it.</summary>
public class PlannersDesignTests
{
    private static readonly DesignOptions Plain = new() { Comparisons = false, Threads = 1 };

    private static readonly FarmCase Bare = Level with
    {
        Field = new OutlineField([Box(0, 0, 160, 100)]) { RowDirectionDeg = 90 },
        Water = Level.Water with { Location = new(-200, 50) },
        Installation = new() { TrenchPerM = 3 },
    };

    [Fact]
    public void An_existing_pipe_is_kept_and_saves_at_least_its_trench()
    {
        var result = FarmDesigner.Design(WithOld(Listed("PVC 90 PN6")), new() { Threads = 1 }, TestContext.Current.CancellationToken);
        var (own, free) = (result.Solution!, result.WithoutLayout!);

        Assert.True(own.Check.Passed && free.Check.Passed);
        Assert.Equal(200, own.Design.Reaches.Where(reach => reach.Route.Existing == reach.Pipe).Sum(reach => reach.Route.LengthM), 1e-6);
        Assert.DoesNotContain(free.Design.Reaches, reach => reach.Route.Existing is not null);
        Assert.True(free.Cost.Total - own.Cost.Total > 200 * 3);
        Assert.InRange(own.Cost.LowerBound!.Value, 0, own.Cost.Total);
    }

    [Fact]
    public void A_new_pipe_may_be_wider_than_an_existing_one_before_it()
    {
        // The list has nothing as narrow as the old pipe for a main, or for an auxiliary.
        var farm = WithOld(Listed("PVC 63 PN6"));
        var wide = farm.Catalog!.Pipes.Where(row => row.Pipe.Material == PipeMaterial.Pe || row.Pipe.DiameterMm > 60);
        var design = Design(farm with { Catalog = farm.Catalog with { Pipes = [.. wide] } }).Solution!.Design;

        Assert.Equal("PVC 63 PN6", design.Reaches[0].Pipe.Product);
        Assert.All(design.Reaches.Where(reach => reach.Route.Existing is null), reach => Assert.True(reach.Pipe.DiameterMm > 60));
    }

    [Fact]
    public void An_existing_pipe_that_is_too_small_is_named_with_the_flow_that_it_would_need()
    {
        string reason = Design(WithOld(Listed("PVC 32 PN10"))).Reasons[0];

        // A bore of 28.8 mm carries 3.5 m3/h at 1.5 m/s. The vines need 4.3 mm a day on 1.6 ha, or 3.8 m3/h for 18 h.
        Assert.StartsWith("The existing main \"Old\" (PVC 32 PN10), which starts at x -200 m, y 50 m, is too small.", reason);
        Assert.Contains("it carries 3.5 m3/h at limits.maxVelocity, 1.5 m/s", reason);
        Assert.InRange(Figure(reason, "need to carry"), 3.8, 60);
    }

    [Fact]
    public void An_existing_pipe_that_is_too_weak_is_named_with_a_pressure_that_would_do()
    {
        var pipe = Listed("PVC 90 PN6");
        string reason = Design(WithOld(pipe with { RatingM = 8 })).Reasons[0];

        Assert.Contains("is too weak", reason);
        Assert.Contains("it is rated for 8 m of head", reason);
        Assert.NotNull(Design(WithOld(pipe with { RatingM = Figure(reason, "a pressure of") + 0.05 })).Solution);
    }

    [Fact]
    public void An_existing_pipe_that_loses_too_much_of_a_hydrant_s_pressure_is_named()
    {
        var farm = WithOld(Listed("PVC 40 PN6")) with { Limits = Bare.Limits with { MaxVelocityMPerS = 5 } };
        string reason = Design(farm with { Water = farm.Water with { LiftM = 0, PressureM = 20, Pump = PumpChoice.None } }).Reasons[0];

        Assert.Contains("is too small for the pressure at hand", reason);
        double lossM = new Friction(1.004e-6, 0.007).LossM(Figure(reason, "need to carry"), 37, 200, 0);
        Assert.Equal(lossM, Figure(reason, "lose up to"), 0.03 * lossM);
    }

    [Fact]
    public void Few_products_cost_within_half_a_percent_of_the_best_pair_on_the_list()
    {
        string[] offered = ["PVC 40 PN6", "PVC 50 PN6", "PVC 63 PN6", "PVC 75 PN6", "PVC 90 PN6"];
        var limited = Design(Offering(offered) with { Layout = new() { PipeSizes = 2 } }).Solution!;
        var pairs = offered.SelectMany((one, i) => offered.Take(i).Select(other => Offering(one, other))).ToList();
        double least = pairs.Min(pair => Design(pair).Solution?.Cost.Total)!.Value;

        Assert.True(limited.Check.Passed);
        Assert.InRange(limited.Materials.Select(line => line.Product).Distinct().Count(offered.Contains), 1, 2);
        Assert.InRange(limited.Cost.Total, limited.Cost.LowerBound!.Value, 1.005 * least);

        // The bound is over the layouts that the whole list tried. A pair's own search may come on another.
        var whole = new CatalogDesigner(Offering(offered), Plain, CancellationToken.None);
        whole.Design();
        double leastThere = pairs.Min(pair => LayoutSizer
            .SizeFrom(pair, whole.Best!.Schedule, double.PositiveInfinity, [new(0, 0)], CancellationToken.None)?.Solution.Cost.Total)!.Value;
        Assert.InRange(limited.Cost.LowerBound.Value, 0, leastThere);

        static FarmCase Offering(params string[] names) => Bare with
        {
            Catalog = new() { Pipes = [.. Bare.Catalog!.Pipes.Where(row => names.Append("PE 16 PN4").Contains(row.Pipe.Product))] },
        };
    }

    [Fact]
    public void Too_few_products_are_said_to_be_the_reason()
    {
        // No pipe is listed both for manifolds and for mains.
        var apart = Bare.Catalog!.Pipes.Select(row => row with
        {
            Uses = [.. row.Uses.Where(use => row.Pipe.DiameterMm > 50 ? use != PipeKind.Manifold : use < PipeKind.Submain)],
        }).Select(row => row.Pipe.Material == PipeMaterial.Pe ? row with { Uses = [PipeKind.Lateral, PipeKind.Riser] } : row);
        var result = Design(Bare with { Catalog = new() { Pipes = [.. apart] }, Layout = new() { PipeSizes = 1 } });

        Assert.Equal(DesignStatus.Unknown, result.Status);
        Assert.StartsWith("No design was found that buys only 1 pipe product beside the laterals'", Assert.Single(result.Reasons));
    }

    private static Pipe Listed(string product) => Bare.Catalog!.Pipes.Single(row => row.Pipe.Product == product).Pipe;

    private static FarmCase WithOld(Pipe pipe) =>
        Bare with { Layout = new() { Mains = [new("Old", Path(-200, 50, 0, 50)) { Existing = pipe }] } };

    private static DesignResult Design(FarmCase farm) => FarmDesigner.Design(farm, Plain, TestContext.Current.CancellationToken);

    private static double Figure(string text, string after) => double.Parse(Regex.Match(text, $@"{after} ([\d.]+)").Groups[1].Value);
}
