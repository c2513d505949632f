using System.Diagnostics.CodeAnalysis;
using DripOpt.Model.Cases;
using DripOpt.Model.Costs;
using DripOpt.Model.Messages;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Catalogs;

/// <summary>Designs a farm from what the planner can buy. docs/catalog.md states the problem, and why its bound holds.</summary>
internal sealed class CatalogDesigner
{
    private const int MostOtherShiftCounts = 6, LeadersByHand = 8;

    // Small motors differ widely. If the one that was guessed puts the bill out by this share, a search this quick is made again.
    private const double MotorMisjudged = 0.01, QuickBillions = 0.4;

    private readonly FarmCase _farm;
    private readonly DesignOptions _options;
    private readonly CancellationToken _stop;
    private SearchSpace _space;
    private SearchRun _search;

    public CatalogDesigner(FarmCase farm, DesignOptions options, CancellationToken stop)
    {
        (_farm, _options, _stop) = (farm, options, stop);
        Start(SearchCase.Of(farm));
    }

    public Candidates Candidates { get; private set; }

    /// <summary>The search's best so far, before whole rolls or plain valves change it.</summary>
    public SizedDesign? Best => _search.Best();

    public DesignResult Design()
    {
        Candidates.Propose(_search);
        if (Best is { Solution.Design.HasPump: true } first && MotorFactor(first.Solution) is var factor
            && Math.Abs(factor - 1) > MotorMisjudged && _space.Work.Billions < QuickBillions && !_stop.IsCancellationRequested)
        {
            var (searched, before) = (_space.Problem.Case, (_space, _search, Candidates));
            Start(searched with { Economics = searched.Economics with { ShaftKwhPerUnit = searched.Economics.ShaftKwh / factor } });
            Candidates.Propose(_search);
            if (Best is null)
                (_space, _search, Candidates) = before;
        }
        if (_farm.Operation.Regulators || Best is null)
            _search.Run(new ClosingTheGap(), Effort.Last);
        if (Best is not { Schedule.Shifts: var chosen })
            return NoDesign();

        Drafts.LayoutRace.Log($"closed {_space.Work.Billions:F2}");
        bool cutShort = _stop.IsCancellationRequested;
        int[] counts = [.. _search.Tree.ShiftCounts.OrderBy(shifts => Math.Abs(shifts - chosen))
            .Take(_options.Comparisons || !_farm.Operation.Regulators ? MostOtherShiftCounts + 1 : 1)];
        foreach (int shifts in counts.Skip(1))
            _search.Run(new ComparingShifts(shifts), Effort.OtherShiftCount, shifts);
        Drafts.LayoutRace.Log($"counts {_space.Work.Billions:F2}");
        var byShifts = counts.Order().Select(_search.Built).OfType<SizedDesign>().ToList();
        return _farm.Operation.Regulators ? WithRegulators(byShifts, cutShort) : WithPlainValves(byShifts, cutShort);
    }

    /// <summary>After <see cref="Design"/>: what an easier limit on hours, flow or uniformity saves, over the same layouts.</summary>
    /// <returns>Null if it was stopped, and for plain valves, whose costs are not sure enough to subtract.</returns>
    public double? Saving(FarmCase eased)
    {
        if (!_farm.Operation.Regulators || Best is not { } best)
            return null;
        Drafts.LayoutRace.Log($"saving {_space.Work.Billions:F2}");
        var search = new SearchRun(_space, best.Cost, progress: null, _stop);
        var problem = new DesignProblem(SearchCase.Of(eased) with { Economics = _space.Problem.Case.Economics });
        if (eased.Practice == _farm.Practice)
        {
            Candidates.ProposeUnder(problem, best.Schedule, search);
        }
        else
        {
            // Margins are built into every subunit's options, so only the chosen layout and its shifts are sized again.
            var layout = best.Schedule.Layout.From(new(problem, _space.Work, _space.Threads));
            FlowLevel[] levels = [.. layout.Problem.Fields.Zip(best.Schedule.Levels, (field, level) =>
                (field.Emitter.Compensates ? FlowLevel.Slowest(field, level.RunHours(field)) : FlowLevel.At(field, level.HeadM)) ?? level)];
            search.Add(levels.Length == 1 ? LevelsNode.Of(layout, best.Schedule.Loads.ShiftOf)
                : ScheduleNode.Of(new Schedule(layout, best.Schedule.Loads.ShiftOf, levels) { StartHours = best.Schedule.StartHours }));
        }
        search.Run(new PricingLimits(), Effort.PriceOfLimit);
        Drafts.LayoutRace.Log($"saved {_space.Work.Billions:F2}");
        double Cost(SizedDesign design) => eased.Practice == _farm.Practice ? design.Cost : design.BuiltCost;
        return _stop.IsCancellationRequested ? null : Math.Max(0, Cost(best) - Cost(search.Best() ?? best));
    }

    [MemberNotNull(nameof(_space), nameof(_search), nameof(Candidates))]
    private void Start(FarmCase searched)
    {
        _space = new(new(searched), new(), _options.Threads);
        _search = new(_space, double.PositiveInfinity, _options.Progress, _stop);
        Candidates = _space.Problem.Fields.Count == 1 ? new OneFieldCandidates(_space, _stop) : new FarmCandidates(_space, _stop);
    }

    private double MotorFactor(Solution solution) => EnergyBill.MotorFactor(_space.Problem.Case.Economics, solution.Operation.PowerKw);

    private DesignResult WithRegulators(List<SizedDesign> byShifts, bool cutShort)
    {
        var found = Best!;
        double bound = _search.Tree.Bound();
        var best = AlikePipes.Apply(WholeRolls.Trim(byShifts.MinBy(design => design.BuiltCost)!, _stop), _stop);
        Drafts.LayoutRace.Log($"trimmed {_space.Work.Billions:F2}");
        bool proved = bound >= found.Cost * (1 - DesignCost.OptimalGap), shiftsGiven = _farm.Operation.Shifts is not null;
        var proof = new BoundOverTried(Candidates.Layouts, Candidates.Schedules, shiftsGiven, FlowLevel.Step, cutShort);
        return Result(Bounded(best, bound), proof, best.Schedule, cutShort) with
        {
            StoppedBy = cutShort ? StopReason.Cancel : proved ? StopReason.Proof : StopReason.Work,
            ShiftOptions = [.. byShifts.Prepend(best).DistinctBy(option => option.Schedule.Shifts).OrderBy(option => option.Schedule.Shifts)
                .Select(option => Bounded(option, _search.Tree.Bound(option.Schedule.Shifts)).AsOption())],
            RuleOfThumb = ByRuleOfThumb(found)?.Solution,
        };

        // A motor that is more efficient than the search assumed lowers every design's cost by no more than it lowers the bill.
        Solution Bounded(SizedDesign sized, double bound) => sized.Solution with
        {
            Cost = sized.Solution.Cost with
            {
                LowerBound = Math.Max(0, bound - sized.Surcharge)
                    * (sized.Solution.Design.HasPump ? Math.Min(1, MotorFactor(sized.Solution)) : 1),
            },
        };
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
        !_options.Comparisons ? null : RuleOfThumb.Design(Candidates.ByHand, _stop)
            ?? RuleOfThumb.Design(DesignersSchedules.From([.. _search.Leaders.Prepend(best.Schedule).Take(LeadersByHand)]), _stop);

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
