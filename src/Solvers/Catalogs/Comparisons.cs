using DripOpt.Model.Cases;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Search;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Catalogs;

/// <summary>
/// What is set beside a farm's best design: other counts of shifts, the rule of thumb, and the prices of its limits. Together they get
/// a share of the work that the design took, so a large farm has fewer of them.
/// </summary>
internal sealed class Comparisons(SearchSpace space, Candidates candidates, SearchRun search, CancellationToken stop)
{
    private const int MostOtherShiftCounts = 6, LeadersByHand = 8;

    // Each of the three kinds may take this share of the design's work, or this much if that is more.
    private const double ShareOfWork = 0.1, LeastBillions = 0.04;

    private readonly double _billionsEach = Math.Max(LeastBillions, ShareOfWork * (space.Work.Billions + candidates.Race.Billions));
    private double _spentOnPrices;
    private SizedDesign? _byHand;

    /// <summary>Searches the other counts of shifts, and meanwhile tries a designer's own layouts if they are wanted.</summary>
    public void Search(bool byHand) => space.Together(SearchOtherShiftCounts, () => _byHand = byHand ? ByHand() : null);

    /// <summary>After <see cref="Search"/>.</summary>
    public SizedDesign? ByRuleOfThumb() => _byHand
        ?? RuleOfThumb.Design(DesignersSchedules.From([.. search.Leaders.Prepend(search.Best()!.Schedule).Take(LeadersByHand)]), stop);

    /// <summary>What an easier limit on hours, flow or uniformity saves, or doing without margins; null if it was stopped.</summary>
    public double? Saving(FarmCase eased, bool withoutMargins)
    {
        var best = search.Best()!;
        var again = new SearchRun(space, best.Cost, progress: null, stop);
        var problem = new DesignProblem(SearchCase.Of(eased) with { Economics = space.Problem.Case.Economics });
        if (withoutMargins)
            again.Add(Rebuilt(best.Schedule, problem));
        else
            candidates.ProposeUnder(problem, best.Schedule, again);

        double startBillions = space.Work.Billions, leftBillions = Math.Max(0, _billionsEach - _spentOnPrices);
        again.Run(new PricingLimits(), [new(0.0005, 0), new(0.002, leftBillions / 2), new(0.01, leftBillions), .. Effort.Stalled,
            new(1, 2 * _billionsEach)]);
        _spentOnPrices += space.Work.Billions - startBillions;
        return stop.IsCancellationRequested ? null : Math.Max(0, Cost(best) - Cost(again.Best() ?? best));

        double Cost(SizedDesign design) => withoutMargins ? design.BuiltCost : design.Cost;
    }

    // Those nearest to the best design's count. It always tries one each way.
    private void SearchOtherShiftCounts()
    {
        int chosen = search.Best()!.Schedule.Shifts;
        search.Tree.Close(chosen);
        double endBillions = space.Work.Billions + _billionsEach;
        var counts = search.Tree.ShiftCounts.Union(candidates.Race.AlsoRans.Select(trial => trial.Draft.Shifts)).Except([chosen]);
        foreach (int shifts in counts.OrderBy(shifts => Math.Abs(shifts - chosen)).Take(MostOtherShiftCounts).ToList()
            .TakeWhile(shifts => Math.Abs(shifts - chosen) == 1 || space.Work.Billions < endBillions || _billionsEach == LeastBillions))
        {
            foreach (var trial in candidates.Race.AlsoRans.Where(trial => trial.Draft.Shifts == shifts && !stop.IsCancellationRequested))
                candidates.Add(search, trial);
            double leftBillions = Math.Max(_billionsEach / 4, (endBillions - space.Work.Billions) / 2);
            search.Run(new ComparingShifts(shifts), [new(0.01, 0), new(0.05, leftBillions / 2), new(1, leftBillions)], shifts);
            search.Tree.Close(shifts);
        }
    }

    // In a space of its own, so that its work is counted apart and what it learns is not kept.
    private SizedDesign? ByHand()
    {
        var own = new SearchSpace(space.Problem, new(), space.Threads);
        return RuleOfThumb.Design(candidates.In(own).ByHand.TakeWhile(_ => own.Work.Billions < _billionsEach), stop);
    }

    // Margins are built into every subunit's options, so only the chosen layout and its shifts are sized again.
    private SearchNode? Rebuilt(Schedule best, DesignProblem problem)
    {
        var layout = best.Layout.From(new(problem, space.Work, space.Threads));
        FlowLevel[] levels = [.. layout.Problem.Fields.Zip(best.Levels, (field, level) =>
            (field.Emitter.Compensates ? FlowLevel.Slowest(field, level.RunHours(field)) : FlowLevel.At(field, level.HeadM)) ?? level)];
        return levels.Length == 1 ? LevelsNode.Of(layout, best.Loads.ShiftOf)
            : ScheduleNode.Of(new Schedule(layout, best.Loads.ShiftOf, levels) { StartHours = best.StartHours });
    }
}
