using DripOpt.Model.Cases;
using DripOpt.Model.Fields;
using DripOpt.Solvers.Catalogs;

namespace DripOpt.Solvers.Tests.Catalogs;

public class BruteForceTests
{
    // The solver's heads come from interpolated laterals and brute force's from the simulator: they agree to about 1e-5.
    private const double Rounding = 1e-5;

    [Fact]
    public void Brute_force_finds_nothing_below_a_bound_and_nothing_cheaper_than_an_optimum()
    {
        var statuses = Enumerable.Range(1, 250).AsParallel().Select(seed => Compare(seed, SmallFarms.Make(seed))).ToList();

        Assert.InRange(statuses.Count(status => status == DesignStatus.Optimal), 200, 250);
        Assert.InRange(statuses.Count(status => status == DesignStatus.Infeasible), 10, 50);
        Assert.DoesNotContain(DesignStatus.Unknown, statuses);
    }

    [Fact]
    public void The_same_holds_on_bumpy_ground_where_the_driest_emitter_changes_place()
    {
        var statuses = Enumerable.Range(1, 12).AsParallel().Select(seed =>
        {
            // Zero at the source, as brute force takes it to be.
            var farm = SmallFarms.Make(seed);
            var ground = new GridTerrain(default, 5, 24, Enumerable.Range(0, 24 * 10)
                .Select(node => 0.2 * Math.Sin(node % 24 * (0.4 + seed / 12.0)) + 0.15 * Math.Sin(node / 24 * 0.7)));
            return Compare(seed, farm with { Field = farm.Field with { Terrain = ground } });
        }).ToList();

        Assert.InRange(statuses.Count(status => status == DesignStatus.Optimal), 6, 12);
    }

    private static DesignStatus Compare(int seed, FarmCase farm)
    {
        var designer = new CatalogDesigner(farm, new() { Threads = 1 }, default);
        var result = designer.Design();
        var least = new BruteForce(farm).LeastCosts(designer.AssignedPlans);
        if (result.Solution is not { Cost: var cost } solution)
        {
            Assert.True(least.Count == 0, $"Farm {seed} has a design, but was told: {string.Join(' ', result.Reasons)}");
            Assert.NotEmpty(result.Reasons);
            return result.Status;
        }

        string figures = $"Farm {seed}: {cost}; brute force {string.Join(' ', least)}";
        Assert.True(solution.Check.Passed && least.Count > 0, figures);
        Assert.True(cost.LowerBound <= least.Values.Min() * (1 + Rounding), figures);
        Assert.True(cost.Total >= least.Values.Min() * (1 - Rounding), figures);
        Assert.True(result.Status != DesignStatus.Optimal || cost.Total <= least.Values.Min() * (1 + 1e-4), figures);
        Assert.All(result.ShiftOptions,
            option => Assert.True(option.Cost.LowerBound <= least.GetValueOrDefault(option.Shifts, double.NaN) * (1 + Rounding), figures));
        return result.Status;
    }
}
