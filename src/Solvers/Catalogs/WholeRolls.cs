using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Catalogs.Search;
using DripOpt.Solvers.Catalogs.Supply;

namespace DripOpt.Solvers.Catalogs;

/// <summary>The search prices pipe by the metre, so it may open a whole roll for a few risers. This undoes that where it pays.</summary>
internal static class WholeRolls
{
    private const int MostTries = 5;

    // A product is worth doing without if this share of what is bought would be left over.
    private const double LeftOverShare = 0.4;

    /// <summary>Sizes the same layout and plan again without each such product in turn, the most wasteful first.</summary>
    public static Incumbent Trim(Incumbent best, Func<FarmLayout> layout, DesignOptions options, WorkMeter work,
        CancellationToken stop)
    {
        var tried = new HashSet<string?>();
        while (tried.Count < MostTries && !stop.IsCancellationRequested && best.Solution.Materials
            .Where(line => line.LaidLengthM < (1 - LeftOverShare) * line.Quantity && !tried.Contains(line.Product))
                .MaxBy(LeftOverCost) is { } roll)
        {
            tried.Add(roll.Product);
            var (farm, product) = (best.From.Tree.Space.Farm, best.From.Tree.Space.Product);
            var catalog = farm.Catalog! with { Pipes = [.. farm.Catalog.Pipes.Where(row => row.Pipe.Product != roll.Product)] };
            var space = new SearchSpace(farm with { Catalog = catalog }, product);
            if (space.MissingUses.Any())
                continue;
            var search = new CatalogSearch(work, options with { Progress = null }, best.Solution.Cost.Total, stop);
            search.Add(new Branching(work, options.Threads).Plan(new LayoutTree(space, layout(), work), best.From.Plan));
            search.Run("Trimming rolls", null, new GoodEnough(0.0002, 0), new GoodEnough(1, 0.3));
            if (search.Best() is { } without && without.Solution.Cost.Total < best.Solution.Cost.Total)
                best = without;
        }
        return best;
    }

    private static double LeftOverCost(Material line) => line.Cost - line.UnitPrice * (line.LaidLengthM ?? 0);
}
