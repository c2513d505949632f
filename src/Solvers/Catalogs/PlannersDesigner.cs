using DripOpt.Model.Cases;
using DripOpt.Model.Messages;
using DripOpt.Solvers.Messages;

namespace DripOpt.Solvers.Catalogs;

/// <summary>
/// Designs a farm from a price list, with what the planner's layout adds to the one search: a limit on products, the reason why an
/// existing pipe will not do, and the design that the optimiser would have drawn by itself.
/// </summary>
internal sealed class PlannersDesigner(FarmCase farm, DesignOptions options, CancellationToken stop)
{
    // Where the best layout cannot be built from few products, the whole farm is designed from so many of the likeliest sets.
    private const int MostSetsSearched = 3;

    private CatalogDesigner? _search;
    private Solution? _fromWholeList;

    /// <summary>After <see cref="Design"/>: the case as it was last searched, with only the products that were chosen.</summary>
    public FarmCase? Searched { get; private set; }

    /// <summary>The best that has passed the check so far, where the search's designs are whole answers to the case.</summary>
    public Solution? BestSoFar => farm is { Operation.Regulators: true, Layout.PipeSizes: null } ? _search?.Best?.Solution : null;

    private DesignOptions Plain => options with { Comparisons = false };

    public DesignResult Design()
    {
        var result = Search(farm with { Layout = farm.Layout with { PipeSizes = null } });
        if ((_fromWholeList = result.Solution) is null)
            return WithExistingFaults(result);
        if (farm.Layout.PipeSizes is not { } most)
            return result;
        return Keeps(_fromWholeList) ? result with
        {
            // The other shift counts were not held to the limit, and their pipes are not kept.
            ShiftOptions = [.. result.ShiftOptions.Where(option => option.Shifts == _fromWholeList.Design.Shifts.Count)],
            RuleOfThumb = result.RuleOfThumb is { } usual && Keeps(usual) ? usual : null,
        } : WithFewProducts(result, most);

        bool Keeps(Solution solution) => solution.Design.PipeProducts().Count <= most;
    }

    /// <inheritdoc cref="CatalogDesigner.Saving"/>
    public double? Saving(FarmCase eased) => _search?.Saving(eased);

    /// <summary>After <see cref="Design"/>: the same farm with nothing settled. Null if nothing was, or if it was stopped.</summary>
    public Solution? WithoutLayout() => farm.Layout.IsFree ? null
        : (farm.Layout with { PipeSizes = null }).IsFree ? _fromWholeList
        : Trial(farm with { Layout = new() });

    private DesignResult Search(FarmCase searched) => (_search = new(Searched = searched, options, stop)).Design();

    // A search that was cut short proves nothing, so its design is not used.
    private Solution? Trial(FarmCase other) =>
        !stop.IsCancellationRequested && new CatalogDesigner(other, Plain, stop).Design() is var result && !stop.IsCancellationRequested
            ? result.Solution : null;

    // The search's own reasons would blame the price list for what an existing pipe lacks.
    private DesignResult WithExistingFaults(DesignResult none) =>
        none.Status == DesignStatus.Infeasible || ExistingPipes.Faults(farm, Trial) is not [_, ..] faults ? none
            : none with { ReasonMessages = [.. faults, .. none.ReasonMessages.OfType<ExistingPipeOverdrawn>()] };

    private DesignResult WithFewProducts(DesignResult free, int most)
    {
        foreach (var (catalog, sized) in new FewProducts(_search!.Best!, most, stop).Choose().Take(MostSetsSearched))
        {
            var result = Search(farm with { Catalog = catalog });

            // The new search may miss the layout that the products were chosen on.
            if (sized is not null && farm.Operation.Regulators && !(result.Solution?.Cost.Total <= sized.Solution.Cost.Total))
            {
                _search = null;
                result = free with { Solution = sized.Solution, ShiftOptions = [], RuleOfThumb = null };
            }
            if (result.Solution is { } solution)
                return UnderTheWholeList(result, solution, free, new ProductsChosen(most, free.SaidProof()));
        }
        return DesignResult.Of(DesignStatus.Unknown, new EndedUndecided()) with
        {
            StoppedBy = stop.IsCancellationRequested ? StopReason.Cancel : StopReason.Work,
            ReasonMessages = [stop.IsCancellationRequested ? new SizingStoppedEarly()
                : new TooFewProducts(most, [.. free.Solution!.Design.PipeProducts().OrderBy(pipe => pipe.DiameterMm)])],
        };
    }

    // Other products may do better, so only the whole list's bound holds for every design within the limit.
    private DesignResult UnderTheWholeList(DesignResult result, Solution solution, DesignResult free, Message proof)
    {
        var cost = solution.Cost with { LowerBound = Least(solution.Cost.LowerBound, free.Solution!.Cost.LowerBound) };
        solution = solution with { Cost = cost };
        return result.Claiming(cost.Status, proof) with
        {
            Solution = solution,
            StoppedBy = stop.IsCancellationRequested ? StopReason.Cancel : StopReason.Work,
            BoundCovers = BoundCoverage.LayoutsTried,
            ShiftOptions = [.. result.ShiftOptions.Where(option => option.Shifts != solution.Design.Shifts.Count)
                .Select(option => option with { Cost = option.Cost with { LowerBound = Least(option.Cost.LowerBound, cost.LowerBound) } })
                .Append(solution.AsOption()).OrderBy(option => option.Shifts)],
        };

        static double? Least(double? own, double? whole) => own < whole ? own : whole;
    }
}
