using DripOpt.Model.Costs;
using DripOpt.Solvers.Sizers;

namespace DripOpt.Solvers.Catalogs;

/// <summary>The search prices pipe by the metre, so it may open a whole roll for a few risers. This undoes that where it pays.</summary>
internal static class WholeRolls
{
    private const int MostTries = 6;

    // A product is worth doing without if this share of what is bought would be left over.
    private const double LeftOverShare = 0.4;

    /// <summary>Sizes the same layout and schedule again without each such product in turn, the most wasteful first.</summary>
    public static SizedDesign Trim(SizedDesign best, CancellationToken stop)
    {
        var tried = new HashSet<string?>();
        while (Wasteful(best).FirstOrDefault(product => !tried.Contains(product)) is { } first)
        {
            // Doing without one roll may only open another, and then that one goes too.
            var trial = best;
            for (string? product = first; product is not null;)
            {
                if (tried.Count >= MostTries || stop.IsCancellationRequested)
                    return best;
                tried.Add(product);
                if (Without(product, trial.Schedule, best.BuiltCost, stop) is not { } without)
                    break;
                trial = without;
                best = trial.Solution.Cost.Total < best.Solution.Cost.Total ? trial : best;
                product = Wasteful(trial).Except(Wasteful(best)).Except(tried).FirstOrDefault();
            }
        }
        return best;
    }

    private static IEnumerable<string?> Wasteful(SizedDesign design) => design.Solution.Materials
        .Where(line => line.LaidLengthM < (1 - LeftOverShare) * line.Quantity).OrderByDescending(LeftOverCost)
        .Select(line => line.Product);

    private static double LeftOverCost(Material line) => line.Cost - line.UnitPrice * (line.LaidLengthM ?? 0);

    private static SizedDesign? Without(string product, Schedule schedule, double cutoff, CancellationToken stop)
    {
        var farm = schedule.Layout.Space.Problem.Case;
        var catalog = farm.Catalog! with { Pipes = [.. farm.Catalog.Pipes.Where(row => row.Pipe.Product != product)] };
        return LayoutSizer.SizeFrom(farm with { Catalog = catalog }, schedule, cutoff, Effort.WithoutOneProduct, stop);
    }
}
