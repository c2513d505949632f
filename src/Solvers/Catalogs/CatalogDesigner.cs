using DripOpt.Model.Cases;
using DripOpt.Model.Messages;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Catalogs;

/// <summary>Designs a farm from what the planner can buy. docs/catalog.md states the problem, and why its bound holds.</summary>
internal sealed class CatalogDesigner
{
    private const int MostOtherShiftCounts = 6;

    private readonly FarmCase _farm;
    private readonly DesignOptions _options;
    private readonly CancellationToken _stop;
    private readonly SearchSpace _space;
    private readonly SearchRun _search;

    public CatalogDesigner(FarmCase farm, DesignOptions options, CancellationToken stop)
    {
        (_farm, _options, _stop) = (farm, options, stop);

        // The search needs regulators to fix the flows. For plain valves, its designs are only where simulation starts.
        _space = new(new(farm with { Operation = farm.Operation with { Regulators = true } }), new(), options.Threads);
        _search = new(_space, double.PositiveInfinity, options.Progress, stop);
        Candidates = _space.Problem.Fields.Count == 1 ? new OneFieldCandidates(_space, stop) : new FarmCandidates(_space, stop);
    }

    public Candidates Candidates { get; }

    /// <summary>The search's best so far, before whole rolls or plain valves change it.</summary>
    public SizedDesign? Best => _search.Best();

    public DesignResult Design()
    {
        Candidates.Propose(_search);
        if (_farm.Operation.Regulators || Best is null)
            _search.Run(new ClosingTheGap(), Effort.Last);
        if (Best is not { Schedule.Shifts: var chosen })
            return NoDesign();

        bool cutShort = _stop.IsCancellationRequested;
        int[] counts = [.. _search.Tree.ShiftCounts.OrderBy(shifts => Math.Abs(shifts - chosen))
            .Take(_options.Comparisons || !_farm.Operation.Regulators ? MostOtherShiftCounts + 1 : 1)];
        foreach (int shifts in counts.Skip(1))
            _search.Run(new ComparingShifts(shifts), Effort.OtherShiftCount, shifts);
        var byShifts = counts.Order().Select(shifts => _search.Best(shifts)).OfType<SizedDesign>().ToList();
        return _farm.Operation.Regulators ? WithRegulators(byShifts, cutShort) : WithPlainValves(byShifts, cutShort);
    }

    /// <summary>After <see cref="Design"/>: what an easier limit on hours, flow or uniformity saves, over the same layouts.</summary>
    /// <returns>Null if it was stopped, and for plain valves, whose costs are not sure enough to subtract.</returns>
    public double? Saving(FarmCase eased)
    {
        if (!_farm.Operation.Regulators || Best is not { } best)
            return null;
        var search = new SearchRun(_space, best.Cost, progress: null, _stop);
        Candidates.ProposeUnder(new(eased), best.Schedule, search);
        search.Run(new PricingLimits(), Effort.PriceOfLimit);
        return _stop.IsCancellationRequested ? null : Math.Max(0, best.Cost - (search.Best()?.Cost ?? best.Cost));
    }

    private DesignResult WithRegulators(List<SizedDesign> byShifts, bool cutShort)
    {
        var found = Best!;
        double bound = _search.Tree.Bound();
        var best = WholeRolls.Trim(found, _stop);
        bool proved = bound >= found.Cost * (1 - DesignCost.OptimalGap), shiftsGiven = _farm.Operation.Shifts is not null;
        var proof = new BoundOverTried(Candidates.Layouts, Candidates.Schedules, shiftsGiven, FlowLevel.Step, cutShort);
        return Result(Bounded(best.Solution, bound), proof, found.Schedule, cutShort) with
        {
            StoppedBy = cutShort ? StopReason.Cancel : proved ? StopReason.Proof : StopReason.Work,
            ShiftOptions = [.. byShifts.Select(option => option.Schedule.Shifts == best.Schedule.Shifts ? best : option)
                .Select(option => Bounded(option.Solution, _search.Tree.Bound(option.Schedule.Shifts)).AsOption())],
            RuleOfThumb = ByRuleOfThumb(found)?.Solution,
        };

        static Solution Bounded(Solution solution, double bound) =>
            solution with { Cost = solution.Cost with { LowerBound = Math.Max(0, bound) } };
    }

    private DesignResult WithPlainValves(List<SizedDesign> byShifts, bool cutShort)
    {
        var trials = PlainValves.Size(_farm, byShifts, _stop);
        var (best, stoppedBy) = (trials[0], _stop.IsCancellationRequested ? StopReason.Cancel : StopReason.Work);
        if (best.Solution is not { Check.Passed: true } solution)
        {
            return DesignResult.Of(DesignStatus.Unknown, new SizedBySimulation()) with
            {
                StoppedBy = stoppedBy,
                ReasonMessages = [new PlainValvesFail(new(best.Solution.Check.Violations.MaxBy(PlainValves.Severity)!))],
            };
        }
        var usual = ByRuleOfThumb(Best!) is { } regulated ? PlainValves.Open(_farm, regulated).Solution : null;
        return Result(solution, new SizedBySimulation(), best.Start.Schedule, cutShort) with
        {
            StoppedBy = stoppedBy,
            ShiftOptions = [.. trials.Where(trial => trial.Solution.Check.Passed).Select(trial => trial.Solution.AsOption())
                .OrderBy(option => option.Shifts)],
            RuleOfThumb = usual is { Check.Passed: true } ? usual : null,
        };
    }

    private SizedDesign? ByRuleOfThumb(SizedDesign best) =>
        _options.Comparisons ? RuleOfThumb.Design(_search.Leaders.Prepend(best.Schedule), _stop) : null;

    private DesignResult Result(Solution solution, Message proof, Schedule schedule, bool cutShort)
    {
        Message?[] warnings =
        [
            .. schedule.Layout.Layout.Warnings,
            solution.Design.Pump.Product?.ShutOffWarning,
            _stop.IsCancellationRequested ? new StoppedEarly(!cutShort) : null,
        ];
        return DesignResult.Of(solution.Cost.Status, proof) with
        {
            Solution = solution,
            BoundCovers = Candidates.IsExhaustive ? BoundCoverage.AllLayouts : BoundCoverage.LayoutsTried,
            WarningMessages = [.. warnings.OfType<Message>()],
        };
    }

    private DesignResult NoDesign()
    {
        if (Candidates.AreRuledOut)
        {
            return DesignResult.Of(DesignStatus.Infeasible, new RuledOutForAnyLayout()) with
            {
                StoppedBy = StopReason.Proof,
                BoundCovers = BoundCoverage.AllLayouts,
                ReasonMessages = Candidates.Reasons,
            };
        }
        bool stopped = _stop.IsCancellationRequested, exhausted = !stopped && double.IsPositiveInfinity(_search.Tree.Bound());
        var nearest = stopped ? new SizingStoppedEarly() : _search.Tree.NearestMiss?.Explain();
        return DesignResult.Of(DesignStatus.Unknown, exhausted ? new NoneFoundAmongTried(Candidates.Layouts) : new EndedUndecided()) with
        {
            StoppedBy = stopped ? StopReason.Cancel : StopReason.Work,
            ReasonMessages = [.. Candidates.Reasons.Prepend(nearest).OfType<Message>().DefaultIfEmpty(
                exhausted ? new NoScheduleFits(_space.Problem.Day.Hours, _farm.Operation.Shifts) : new SearchGaveUp())],
        };
    }
}
