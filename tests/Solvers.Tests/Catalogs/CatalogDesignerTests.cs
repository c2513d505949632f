using System.Text.RegularExpressions;
using DripOpt.Model.Cases;
using DripOpt.Model.Catalogs;
using DripOpt.Model.Checking;
using DripOpt.Model.Costs;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Tests.Catalogs;

public class CatalogDesignerTests
{
    private static readonly DesignOptions Plain = new() { Comparisons = false };

    private static readonly FarmCase Plot = (Farms.Vineyard with
    {
        Field =
        new RectangleField(160, 120) { Terrain = new PlaneTerrain(0.01, 0) }
    }).WithMetricPipes();

    private static readonly Lazy<DesignResult> Vineyard = new(() => FarmDesigner.Design(Farms.Vineyard.WithMetricPipes()));

    [Fact]
    public void The_vineyard_is_built_from_listed_pipes_within_a_tenth_of_a_percent()
    {
        var solution = Vineyard.Value.Solution!;

        Assert.Empty(DesignChecker.Check(Farms.Vineyard.WithMetricPipes(), solution.Design).Violations);
        Assert.InRange(solution.Cost.Gap!.Value, 0, 0.001);
        Assert.Equal(solution.Cost.Capital, solution.Materials.Sum(material => material.Cost), 1e-6);
        Assert.All(solution.Materials.Where(material => material.Group == MaterialGroup.Pipes), material =>
            Assert.Equal(Farms.MetricPipes.Pipes.Single(row => row.Pipe.Product == material.Product).Pipe.PricePerM,
                material.UnitPrice));
    }

    [Fact]
    public void No_pipe_grows_downstream_and_a_manifold_has_three_sizes_at_most()
    {
        var design = Vineyard.Value.Solution!.Design;

        Assert.All(design.Reaches.Where(reach => reach.Route.Parent >= 0),
            reach => Assert.True(reach.Pipe.DiameterMm <= design.Reaches[reach.Route.Parent].Pipe.DiameterMm));
        Assert.All(design.Subunits, subunit =>
        {
            var (manifold, lower) = (subunit.ManifoldPipes(), subunit.Placement.LowerLaterals);
            Assert.InRange(manifold.Distinct().Count(), 1, 3);
            Assert.All([manifold[..lower].Reverse(), manifold[lower..]], arm =>
            {
                double[] boresMm = [.. new[] { design.Reaches[subunit.Reach].Pipe, subunit.Auxiliary }.Concat(arm)
                    .Append(subunit.Riser)
                    .Append(subunit.Lateral).Select(pipe => pipe.DiameterMm)];
                Assert.Equal(boresMm.OrderDescending(), boresMm);
            });
        });
        Assert.Contains(design.Subunits, subunit => subunit.Manifold.Count > 1);
    }

    [Fact]
    public void The_rule_of_thumb_passes_the_same_check_with_plain_manifolds_and_costs_more()
    {
        var (farm, rule) = (Farms.Vineyard.WithMetricPipes(), Vineyard.Value.RuleOfThumb!);

        Assert.Empty(DesignChecker.Check(farm, rule.Design).Violations);
        Assert.All(rule.Design.Subunits, subunit => Assert.Single(subunit.Manifold));
        Assert.All(rule.Check.Subunits.SelectMany(subunit => subunit.Pipes), pipe =>
            Assert.InRange(pipe.MaxVelocityMPerS, 0, 1.5 * 1.01));
        Assert.True(rule.Cost.Total > Vineyard.Value.Solution!.Cost.Total);
    }

    [Fact]
    public void The_design_is_the_same_on_any_number_of_threads()
    {
        var one = FarmDesigner.Design(Plot, new() { Threads = 1 });
        var many = FarmDesigner.Design(Plot, new() { Threads = 5 });

        Assert.Equal(one.Solution!.Cost, many.Solution!.Cost);
        Assert.Equal(one.Solution.Materials, many.Solution.Materials);
        Assert.Equal(one.ShiftOptions, many.ShiftOptions);
    }

    [Fact]
    public void Stopping_early_gives_a_checked_design_and_a_bound_that_still_holds()
    {
        using var stop = new CancellationTokenSource();
        var progress = new OnProgress(report =>
        {
            if (report.BestCost is not null)
                stop.Cancel();
        });

        var early = FarmDesigner.Design(Farms.Vineyard.WithMetricPipes(), new() { Progress = progress }, stop.Token);

        Assert.Equal(DesignStatus.Feasible, early.Status);
        Assert.True(early.Solution!.Check.Passed);
        Assert.InRange(Vineyard.Value.Solution!.Cost.Total, early.Solution.Cost.LowerBound!.Value, early.Solution.Cost.Total);
        Assert.Contains(early.Warnings, warning => warning.Contains("stopped early", StringComparison.Ordinal));
    }

    [Fact]
    public void Stopping_at_once_proves_nothing() =>
        Assert.Equal(DesignStatus.Unknown, FarmDesigner.Design(Plot, Plain, new CancellationToken(canceled: true)).Status);

    [Fact]
    public void The_shift_count_need_not_divide_the_subunits()
    {
        var farm = Plot with
        {
            Operation = Plot.Operation with { Shifts = 3 },
            Limits = Plot.Limits with { LateralLength = new(35, 45), ManifoldLength = new(25, 35) },
        };

        var design = FarmDesigner.Design(farm, Plain).Solution!.Design;

        Assert.Equal([1, 1, 2], design.Shifts.Select(shift => shift.Subunits.Count).Order());
    }

    [Fact]
    public void The_bottom_of_a_steep_field_gets_the_stronger_class()
    {
        var farm = Farms.Almonds.WithMetricPipes() with
        {
            Field = new RectangleField(900, 60) { Terrain = new PlaneTerrain(-0.07, 0) },
            Limits = Farms.Almonds.Limits with { LateralLength = new(30, 40) },
        };

        var solution = FarmDesigner.Design(farm, Plain).Solution!;

        double restingM = solution.Design.Pump.HeadM - farm.Water.LiftM;
        Assert.All(solution.Design.Reaches, reach => Assert.True(restingM + 0.07 * reach.Route.Path[^1].XM <= reach.Pipe.RatingM));
        Assert.EndsWith("PN6", solution.Design.Reaches[0].Pipe.Product);
        Assert.EndsWith("PN10", solution.Design.Reaches[^1].Pipe.Product);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(0.5)]
    public void A_listed_pumps_operating_point_sets_the_energy(double minSpeed)
    {
        // Head 60 − Q at 50 % throughout. By the affinity laws, head at speed n is 60·n² − Q·n.
        var pump = new CatalogPump("Straight", [new(1, 59, 0.5), new(30, 30, 0.5)], 900) { MinSpeed = minSpeed };
        var weak = new CatalogPump("Weak", [new(1, 15, 0.8), new(30, 10, 0.8)], 100);

        var solution = FarmDesigner.Design(Plot with { Catalog = Plot.Catalog! with { Pumps = [weak, pump] } }, Plain).Solution!;

        double kwhPerDay = solution.Design.Shifts.Zip(solution.Check.Shifts, (shift, seen) =>
            shift.Hours * 9.80665 * seen.FlowM3h * (60 * shift.PumpSpeed - seen.FlowM3h) * shift.PumpSpeed / (3600 * 0.5)).Sum();
        double annuity = (1 - Math.Pow(1.02 / 1.06, 15)) / (0.06 - 0.02);
        Assert.Equal(1, solution.Cost.Energy / (kwhPerDay * 100 * 0.18 * annuity), 1e-4);
        Assert.Equal(900, solution.Materials.Single(material => material.Product == "Straight").Cost);
        Assert.All(solution.Design.Shifts, shift => Assert.Equal(minSpeed == 1, shift.PumpSpeed == 1));
    }

    [Fact]
    public void Of_several_emitters_it_takes_the_one_that_is_cheapest_alone()
    {
        CatalogEmitter[] products =
        [
            new("Button", Plot.Emitter with { Price = 0.2 }),
            new("Line 50", Plot.Emitter with { FlowLph = 1.6, BarbKd = 0.4 }) { SpacingM = 0.5,
                Dripline = new(14.2) { Product = "Line 50", PricePerM = 0.3 } },
            new("Line 100", Plot.Emitter with { FlowLph = 3, Exponent = 0 }) { SpacingM = 1,
                Dripline = new(14.2) { Product = "Line 100", PricePerM = 0.5 } },
        ];
        Solution With(params CatalogEmitter[] emitters) =>
            FarmDesigner.Design(Plot with { Catalog = Plot.Catalog! with { Emitters = emitters } }, Plain).Solution!;

        var (chosen, alone) = (With(products), products.Select(product => With(product)).MinBy(solution => solution.Cost.Total)!);

        Assert.Equal("Line 50", chosen.Design.EmitterProduct!.Name);
        Assert.Equal(1, chosen.Cost.Total / alone.Cost.Total, 1e-4);
        Assert.Equal(320 * 48, chosen.Design.Emitters);
        Assert.DoesNotContain(chosen.Materials, material => material.Group == MaterialGroup.Emitters);
    }

    [Fact]
    public void Pipe_is_bought_in_whole_rolls_with_its_waste()
    {
        var rolls = Plot.Catalog! with
        {
            Pipes =
            [.. Plot.Catalog.Pipes.Select(row => row with { Pipe = row.Pipe with { StockLengthM = 50, Waste = 0.04 } })]
        };

        var solution = FarmDesigner.Design(Plot with { Catalog = rolls }, Plain).Solution!;

        Assert.All(solution.Materials.Where(material => material.Group == MaterialGroup.Pipes), pipe =>
            Assert.Equal(50 * Math.Ceiling(pipe.LaidLengthM!.Value * 1.04 / 50), pipe.Quantity, 1e-9));
        Assert.True(solution.Cost.LowerBound < solution.Cost.Total);
    }

    [Fact]
    public void A_roll_is_not_opened_for_a_few_risers()
    {
        var farm = Farms.Vineyard.WithMetricPipes() with { Limits = Farms.Vineyard.Limits with { LateralLength = new(100, 150) } };
        var rolls = farm.Catalog! with
        {
            Pipes = [.. farm.Catalog.Pipes.Select(row =>
                row.Uses.Contains(PipeKind.Riser) ? row with { Pipe = row.Pipe with { StockLengthM = 1000 } } : row)],
        };
        static int Products(Solution solution) =>
            solution.Design.Subunits.SelectMany(subunit => new[] { subunit.Lateral, subunit.Riser }).Distinct().Count();

        var (byMetre, byRoll) = (FarmDesigner.Design(farm, Plain).Solution!,
            FarmDesigner.Design(farm with { Catalog = rolls }, Plain).Solution!);

        Assert.True(Products(byRoll) < Products(byMetre));
        Assert.InRange(byRoll.Cost.LowerBound!.Value, 0, byMetre.Cost.Total);
    }

    [Fact]
    public void The_tomatoes_are_told_which_pipe_is_too_small()
    {
        var result = FarmDesigner.Design(Farms.Tomatoes.WithMetricPipes());

        // 11,118,600 emitters each give 3.74 L a day: 1,890 m3/h for 22 h, which needs 578 mm at 2 m/s.
        Assert.Equal(DesignStatus.Infeasible, result.Status);
        Assert.Matches("main must carry at least 1890.*PVC 315 PN6.*under 578 mm", Assert.Single(result.Reasons));
    }

    [Fact]
    public void The_bore_that_is_advised_gives_a_design()
    {
        var narrow = Farms.Vineyard.WithMetricPipes() with
        {
            Catalog =
            new() { Pipes = [.. Farms.MetricPipes.Pipes.Where(row => row.Pipe.DiameterMm < 72)] }
        };
        string advice = Assert.Single(FarmDesigner.Design(narrow, Plain).Reasons);
        double boreMm = double.Parse(Regex.Match(advice, @"add a main pipe of (\d+) mm").Groups[1].Value);

        var added = new CatalogPipe(new(boreMm) { Product = "Advised", PricePerM = 4 }, [PipeKind.Main]);
        var result = FarmDesigner.Design(narrow with { Catalog = new() { Pipes = [.. narrow.Catalog.Pipes, added] } }, Plain);

        Assert.InRange(Friction.VelocityMPerS(result.Solution!.Operation.FlowM3h, boreMm), 1.4, 1.5);
    }

    [Theory]
    [InlineData("steep", "emission uniformity of")]
    [InlineData("weak pipes", "higher pressure class")]
    [InlineData("weak pump", "m of head short")]
    [InlineData("large pump", "on its curve")]
    [InlineData("supply loss", "limits.supplyLoss")]
    [InlineData("least bore", "no lateral pipe with a bore of 25 mm")]
    [InlineData("dry source", "the source gives 1")]
    public void A_farm_with_no_design_is_told_why(string fault, string reason)
    {
        var list = Plot.Catalog!;
        var farm = fault switch
        {
            "steep" => Plot with { Field = Plot.Field with { Terrain = new PlaneTerrain(0.15, 0.15) } },
            "weak pipes" => Plot with
            {
                Field = new RectangleField(1400, 40) { Terrain = new PlaneTerrain(-0.11, 0) },
                Emitter = Farms.Almonds.Emitter
            },
            "weak pump" => Plot with { Catalog = list with { Pumps = [new("Weak", [new(1, 20, 0.5), new(40, 10, 0.5)], 1)] } },
            "large pump" => Plot with { Catalog = list with { Pumps = [new("Large", [new(200, 60, 0.5), new(400, 40, 0.5)], 1)] } },
            "supply loss" => Plot with { Limits = Plot.Limits with { SupplyLoss = 1e-7 } },
            "least bore" => Plot with { Limits = Plot.Limits with { MinDiameterMm = 25 } },
            _ => Plot with { Water = Plot.Water with { AvailableFlowM3h = 1 } },
        };

        var result = FarmDesigner.Design(farm, Plain);

        // Only these two are ruled out whatever the layout. For the others, our candidates merely ran out.
        Assert.Equal(fault is "least bore" or "dry source" ? DesignStatus.Infeasible : DesignStatus.Unknown, result.Status);
        Assert.Contains(reason, result.Reasons[0], StringComparison.Ordinal);
    }
}
