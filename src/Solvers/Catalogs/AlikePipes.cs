using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Catalogs;

/// <summary>Gives alike subunits the same pipes, so that a crew builds one schedule many times, unless that costs too much.</summary>
internal static class AlikePipes
{
    // Of the ways in which a group's subunits were built, those that need the least head are tried, since they suit them all.
    private const int Tries = 3;

    public static SizedDesign Apply(SizedDesign best, CancellationToken stop)
    {
        var layout = best.Schedule.Layout;
        double most = best.Solution.Cost.Total * (1 + layout.Problem.Practice.AlikePipes);
        var groups = Enumerable.Range(0, layout.Problem.Practice.AlikePipes > 0 ? layout.Subunits : 0)
            .GroupBy(subunit => (object)layout.Shapes[subunit].Block, ReferenceEqualityComparer.Instance);
        foreach (var group in groups.OrderByDescending(alike => alike.Count()).TakeWhile(_ => !stop.IsCancellationRequested))
        {
            SubunitOption[] used = [.. group.Select(subunit => best.Options[subunit]).DistinctBy(option =>
                (option.Placed.Geometry, option.Lateral.Pipe, option.Riser.Pipe, option.Manifold, option.Auxiliary.Pipe))];
            best = used.Where(_ => used.Length > 1).OrderBy(option => option.HeadM).Take(Tries)
                .Select(option => With(best, [.. best.Options.Select((own, subunit) => group.Contains(subunit) ? option : own)]))
                .Where(trial => trial?.Solution.Cost.Total <= most).MinBy(trial => trial!.Solution.Cost.Total) ?? best;
        }
        return best;
    }

    private static SizedDesign? With(SizedDesign design, SubunitOption[] options) =>
        Settling.Settle(design.Schedule, design.Pump, options, Settling.LeastCost) is { Check.Passed: true } solution
            ? design with { Solution = solution, Options = options } : null;
}
