using DripOpt.Model.Catalogs;
using DripOpt.Model.Costs;
using DripOpt.Model.Networks;
using DripOpt.Solvers.Search;
using DripOpt.Solvers.Sizers;

namespace DripOpt.Solvers.Catalogs;

/// <summary>
/// Chooses the few pipe products that <c>layout.pipeSizes</c> allows. A rough price picks the likeliest sets; the best layout is
/// then sized again from each, and from the sets that differ from the leader by one neighbouring product.
/// </summary>
/// <param name="free">The best design from the whole price list.</param>
internal sealed class FewProducts(SizedDesign free, int most, CancellationToken stop)
{
    // So many sets are carried from one count of products to the next, so many are sized first, and so many in all.
    private const int Carried = 40, Starts = 6, MostSized = 40;

    // Roughly priced, a pipe that is narrower than the one it replaces costs more by this power of their bores, as friction does.
    private const double NarrowerPower = 5;

    // What a pipe that no product of a set can replace counts for, in times its own cost.
    private const double Unserved = 1000;

    private static readonly StopRule[] Effort = [new(0.002, 0), new(1, 0.1)];

    private readonly Catalog _catalog = free.Schedule.Layout.Problem.Case.Catalog!;
    private readonly HashSet<Pipe> _laterals = [.. free.Solution.Design.Subunits.Select(subunit => subunit.Lateral)];
    private readonly Dictionary<string, SizedDesign?> _sized = [];

    /// <summary>The price lists to design from, the likeliest first, each with the layout as sized from it, if it could be.</summary>
    public List<(Catalog Catalog, SizedDesign? Design)> Choose()
    {
        var sets = Likeliest();
        var best = sets.Take(Starts).MinBy(Cost)!;
        best = double.IsFinite(Cost(best)) ? best : sets.FirstOrDefault(set => double.IsFinite(Cost(set)), best);
        while (Neighbours(best).MinBy(Cost) is { } next && Cost(next) < Cost(best))
            best = next;
        return double.IsFinite(Cost(best)) ? [(Listing(best), Sized(best))] : [.. sets.Select(set => (Listing(set), (SizedDesign?)null))];
    }

    private static string KeyOf(int[] set) => string.Join(' ', set);

    // A beam search, which adds one product at a time. A set is a sorted list of rows of the price list.
    private List<int[]> Likeliest()
    {
        var needs = Needs();
        double[][] costs = [.. _catalog.Pipes.Select(row => needs.Select(need => RoughCost(need, row)).ToArray())];
        int[] given = [.. Rows(row => _laterals.Contains(row.Pipe))], offered = [.. Rows(row => !_laterals.Contains(row.Pipe))];
        List<int[]> sets = [[]];
        for (int count = 0; count < Math.Min(most, offered.Length) && !stop.IsCancellationRequested; count++)
        {
            sets = [.. sets.SelectMany(set => offered.Except(set).Select(int[] (row) => [.. set.Append(row).Order()])).DistinctBy(KeyOf)
                .OrderBy(set => needs.Select((_, need) => set.Concat(given).Min(row => costs[row][need])).Sum()).Take(Carried)];
        }
        return sets;
    }

    private IEnumerable<int> Rows(Func<CatalogPipe, bool> wanted) =>
        Enumerable.Range(0, _catalog.Pipes.Count).Where(row => wanted(_catalog.Pipes[row]));

    private List<Need> Needs()
    {
        var (design, check) = (free.Solution.Design, free.Solution.Check);
        return
        [
            .. from run in PipeRun.All(design)
               where !run.IsExisting && run.Kind != PipeKind.Lateral
               let headM = run.Kind >= PipeKind.Submain ? check.Reaches[run.Index].MaxHeadM
                   : check.Subunits[run.Index].Pipes.First(pipe => pipe.Kind == run.Kind).MaxHeadM
               let velocity = run.Kind >= PipeKind.Submain ? check.Reaches[run.Index].MaxVelocityMPerS : 0
               group (run.LengthM, headM, velocity) by (run.Kind, run.Pipe) into alike
               select new Need(alike.Key.Kind, alike.Key.Pipe, alike.Sum(run => run.LengthM), alike.Max(run => run.headM),
                   alike.Key.Pipe.DiameterMm * Math.Sqrt(alike.Max(run => run.velocity) / free.Schedule.Layout.Problem.MaxVelocityMPerS)),
        ];
    }

    private double RoughCost(Need need, CatalogPipe row)
    {
        var (problem, pipe) = (free.Schedule.Layout.Problem, row.Pipe);
        double perM = Math.Max(pipe.PricePerM, 1e-6), ownPerM = Math.Max(need.Pipe.PricePerM, 1e-6);
        if (!row.Uses.Contains(need.Kind))
            return Unserved * Unserved * ownPerM * Math.Max(need.LengthM, 100);
        bool fails = pipe.DiameterMm < need.LeastBoreMm || problem.WorkingHeadM(pipe, need.Kind) < need.HeadM;
        return need.LengthM * (fails ? Unserved * ownPerM : perM)
            * Math.Pow(Math.Max(1, need.Pipe.DiameterMm / pipe.DiameterMm), NarrowerPower);
    }

    // Each product in turn gives way to the next narrower and the next wider one of its class.
    private IEnumerable<int[]> Neighbours(int[] set) =>
        from row in set
        let pipe = _catalog.Pipes[row].Pipe
        let others = Rows(other => other.Pipe.RatingM == pipe.RatingM && !_laterals.Contains(other.Pipe)).Except(set)
            .OrderBy(other => _catalog.Pipes[other].Pipe.DiameterMm).ToList()
        let narrower = others.Count(other => _catalog.Pipes[other].Pipe.DiameterMm < pipe.DiameterMm)
        from other in others.Take(narrower + 1).Skip(narrower - 1)
        select (int[])[.. set.Where(kept => kept != row).Append(other).Order()];

    private Catalog Listing(int[] set) =>
        _catalog with { Pipes = [.. _catalog.Pipes.Where((row, index) => set.Contains(index) || _laterals.Contains(row.Pipe))] };

    private double Cost(int[] set) => Sized(set)?.Solution.Cost.Total ?? double.PositiveInfinity;

    private SizedDesign? Sized(int[] set)
    {
        if (_sized.TryGetValue(KeyOf(set), out var known) || _sized.Count >= MostSized || stop.IsCancellationRequested)
            return known;
        var farm = free.Schedule.Layout.Space.Problem.Case;
        farm = farm with { Catalog = Listing(set), Layout = farm.Layout with { PipeSizes = most } };
        return _sized[KeyOf(set)] = LayoutSizer.SizeFrom(farm, free.Schedule, double.PositiveInfinity, Effort, stop);
    }

    /// <summary>All of one pipe in one use, in the design from the whole list.</summary>
    /// <param name="LeastBoreMm">For the limit on velocity.</param>
    private sealed record Need(PipeKind Kind, Pipe Pipe, double LengthM, double HeadM, double LeastBoreMm);
}
