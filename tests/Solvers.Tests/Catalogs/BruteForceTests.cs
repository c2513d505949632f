using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Solvers.Catalogs;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Sizers;

namespace DripOpt.Solvers.Tests.Catalogs;

public class BruteForceTests
{
    // The solver's heads come from interpolated laterals and brute force's from the simulator: they agree to about 1e-5.
    private const double Rounding = 1e-5;

    // The ways to size the mains of more subunits are too many to try.
    private const int MostSubunits = 5;

    [Fact]
    public void Brute_force_finds_nothing_below_a_bound_and_nothing_cheaper_than_an_optimum()
    {
        var statuses = Enumerable.Range(1, 250).AsParallel().Select(seed => Compare(seed, SmallFarms.Make(seed))).ToList();

        Assert.InRange(statuses.Count(status => status == DesignStatus.Optimal), 200, 250);
        Assert.InRange(statuses.Count(status => status is DesignStatus.Infeasible or DesignStatus.Unknown), 10, 50);
    }

    [Fact]
    public void The_same_holds_on_bumpy_ground_where_the_driest_emitter_changes_place()
    {
        var statuses = Enumerable.Range(1, 12).AsParallel().Select(seed =>
        {
            var farm = SmallFarms.Make(seed);
            var ground = new GridTerrain(default, 5, 24, Enumerable.Range(0, 24 * 10)
                .Select(node => 0.2 * Math.Sin(node % 24 * (0.4 + seed / 12.0)) + 0.15 * Math.Sin(node / 24 * 0.7)));
            return Compare(seed, farm with { Field = farm.Field with { Terrain = ground } });
        }).ToList();

        Assert.InRange(statuses.Count(status => status == DesignStatus.Optimal), 6, 12);
    }

    [Fact]
    public void The_same_holds_on_small_farms_of_two_crops()
    {
        var statuses = Enumerable.Range(1, 16).AsParallel().Select(seed => Compare(seed, SmallFarms.OfTwoCrops(seed))).ToList();
        Assert.InRange(statuses.Count(status => status == DesignStatus.Optimal), 12, 16);
    }

    [Fact]
    public void The_same_holds_where_a_narrow_or_a_wide_pipe_is_in_the_ground_between_new_ones()
    {
        var statuses = Enumerable.Range(1, 40).AsParallel().Select(seed =>
        {
            var farm = SmallFarms.Make(seed);
            var old = farm.Catalog!.Pipes[5 + seed % 4].Pipe;
            DrawnMain[] mains = [new("New", [default, new(3, 9)]), new("Old", [new(3, 9), new(48, 9)]) { Existing = old }];

            // The field's halves are drawn as its subunits, so that they are few enough to try.
            var (lengthM, widthM) = (RectangleField)farm.Field;
            DrawnSubunit[] halves = [.. ((double[])[0, lengthM / 2]).Select(westM =>
                new DrawnSubunit($"{westM}", [Layouts.Sites.Box(westM, 0, westM + lengthM / 2, widthM)]))];
            return Compare(seed, farm with
            {
                Limits = farm.Limits with { LateralLength = new(0, 30), ManifoldLength = new(0, 30) },
                Layout = new() { Mains = mains, Subunits = halves },
            });
        }).ToList();

        Assert.InRange(statuses.Count(status => status == DesignStatus.Optimal), 12, 40);
    }

    // The bound is over the schedules tried. This shows how little is lost by not trying them all.
    [Fact]
    public void No_other_way_to_share_two_crops_subunits_among_shifts_is_cheaper()
    {
        var savings = Enumerable.Range(1, 16).AsParallel().Select(seed =>
        {
            var farm = SmallFarms.OfTwoCrops(seed);
            var designer = new CatalogDesigner(farm, new() { Threads = 1, Comparisons = false }, default);
            if (designer.Design().Solution is not { } solution)
                return (double?)null;
            var (best, brute) = (designer.Best!.Schedule, new BruteForce(farm));
            double least = Partitions(best.Layout.Subunits).Select(shiftOf => new Schedule(best.Layout, shiftOf, best.Levels).Timed())
                .OfType<Schedule>().Min(brute.LeastCost);
            return 1 - least / solution.Cost.Total;
        }).OfType<double>().ToList();
        Assert.InRange(savings.Count, 12, 16);
        Assert.All(savings, saving => Assert.InRange(saving, -DesignCost.OptimalGap, DesignCost.OptimalGap));
    }

    private static IEnumerable<int[]> Partitions(int items) => items == 0 ? [[]]
        : Partitions(items - 1)
        .SelectMany(head => Enumerable.Range(0, head.Distinct().Count() + 1).Select(part => (int[])[.. head, part]));

    // A farm of several fields lists the schedules that it tried. For one field they are a family, which is spelt out here.
    private static List<Schedule> Schedules(CatalogDesigner designer)
    {
        var candidates = designer.Candidates;
        if (candidates is FarmCandidates several)
            return several.Tried.FindAll(schedule => schedule.Layout.Subunits <= MostSubunits);
        var dealt = from layout in ((OneFieldCandidates)candidates).Tried.Where(layout => layout.Subunits <= MostSubunits)
                    from count in EvenShifts.Counts(layout.Problem, layout.Problem.Fields[0], layout.Subunits)
                    select EvenShifts.At(layout, EvenShifts.FirstPlan(layout, count.Shifts, count.Level), count.Level);

        // The winner's layout, the paper's grids, and the first of the others with each count of shifts.
        return [.. from plan in dealt.Concat(candidates.Assigned).Where(plan => plan.Layout.Subunits <= MostSubunits)
                   where plan.Layout.Tree == designer.Best?.Schedule.Layout.Tree || plan.Layout.Layout.Grid is { Count: null }
                       || plan == candidates.Assigned.Find(other => other.Shifts == plan.Shifts)
                   let field = plan.Layout.Problem.Fields[0]
                   from level in EvenShifts.Slowest(plan.Layout.Problem, field, plan.Shifts)!.Value.Ladder(field)
                   select EvenShifts.At(plan.Layout, plan.Loads.ShiftOf, level)];
    }

    private static DesignStatus Compare(int seed, FarmCase farm)
    {
        var designer = new CatalogDesigner(farm, new() { Threads = 1 }, default);
        var (result, brute) = (designer.Design(), new BruteForce(farm));
        var least = Schedules(designer).GroupBy(schedule => schedule.Shifts, brute.LeastCost)
            .Where(costs => costs.Any(double.IsFinite)).ToDictionary(costs => costs.Key, costs => costs.Min());
        if (result.Solution is not { Cost: var cost } solution)
        {
            Assert.True(least.Count == 0, $"Farm {seed} has a design, but was told: {string.Join(' ', result.Reasons)}");
            Assert.NotEmpty(result.Reasons);
            return result.Status;
        }

        if (solution.Design.Subunits.Count > MostSubunits)
            return DesignStatus.Feasible;
        string figures = $"Farm {seed}: {cost}; brute force {string.Join(' ', least)}";
        Assert.True(solution.Check.Passed && least.Count > 0, figures);
        Assert.True(cost.LowerBound <= least.Values.Min() * (1 + Rounding), figures);
        Assert.True(cost.Total >= least.Values.Min() * (1 - Rounding), figures);
        Assert.True(result.Status != DesignStatus.Optimal || cost.Total <= least.Values.Min() * (1 + 1e-4), figures);
        Assert.All(result.ShiftOptions.Where(option => option.Subunits <= MostSubunits),
            option => Assert.True(option.Cost.LowerBound <= least.GetValueOrDefault(option.Shifts, option.Cost.Total) * (1 + Rounding),
                figures));
        return result.Status;
    }
}
