using DripOpt.Model.Costs;
using DripOpt.Solvers.Sizers;

namespace DripOpt.Solvers.Catalogs;

/// <summary>The search prices pipe by the metre, so it may open a whole roll for a few risers. This undoes that where it pays.</summary>
internal static class WholeRolls
{
    private const int MostTries = 5;

    // A product is worth doing without if this share of what is bought would be left over.
    private const double LeftOverShare = 0.4;

    /// <summary>Sizes the same layout and schedule again without each such product in turn, the most wasteful first.</summary>
    public static SizedDesign Trim(SizedDesign best, CancellationToken stop)
    {
        var tried = new HashSet<string?>();
        while (tried.Count < MostTries && !stop.IsCancellationRequested && best.Solution.Materials
            .Where(line => line.LaidLengthM < (1 - LeftOverShare) * line.Quantity && !tried.Contains(line.Product))
            .MaxBy(LeftOverCost) is { } roll)
        {
            tried.Add(roll.Product);
            var (schedule, before) = (best.Schedule, best.Schedule.Layout.Space);
            var farm = before.Problem.Case;
            var catalog = farm.Catalog! with { Pipes = [.. farm.Catalog.Pipes.Where(row => row.Pipe.Product != roll.Product)] };
            var space = new SearchSpace(new(farm with { Catalog = catalog }), before.Work, before.Threads);
            if (schedule.Layout.Problem.Fields.Any(field => space.RangeOf(field).MissingUses.Any()))
                continue;
            var same = new Schedule(schedule.Layout.From(space), schedule.Loads.ShiftOf, schedule.Levels) { StartHours = schedule.StartHours };
            var (without, _) = LayoutSizer.Size(same, best.Solution.Cost.Total, Effort.WithoutOneProduct, stop);
            if (without?.Solution.Cost.Total < best.Solution.Cost.Total)
                best = without;
        }
        return best;
    }

    private static double LeftOverCost(Material line) => line.Cost - line.UnitPrice * (line.LaidLengthM ?? 0);
}
