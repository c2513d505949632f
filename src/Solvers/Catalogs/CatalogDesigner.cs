using DripOpt.Model.Cases;
using DripOpt.Model.Costs;
using DripOpt.Model.Messages;
using DripOpt.Solvers.Drafts;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Catalogs;

/// <summary>Designs a farm from what the planner can buy. docs/catalog.md states the problem, and why its bound holds.</summary>
internal sealed class CatalogDesigner
{
    // Small motors differ widely. If the one that was guessed puts the bill out by this share, sizing this quick is done again.
    private const double MotorMisjudged = 0.01, QuickBillions = 0.4;

    // After so much work with no design, why the nearest candidate failed is worth telling even if the search is stopped.
    private const double TellingBillions = 5;

    private readonly FarmCase _farm;
    private readonly DesignOptions _options;
    private readonly CancellationToken _stop;
    private Comparisons? _comparisons;
    private SearchRun _search;

    public CatalogDesigner(FarmCase farm, DesignOptions options, CancellationToken stop)
    {
        var space = new SearchSpace(new(SearchCase.Of(farm)), new(), options.Threads);
        var race = new LayoutRace(space.Problem, options.Threads, stop);
        (_farm, _options, _stop, _search) = (farm, options, stop, new(space, double.PositiveInfinity, options.Progress, stop));
        Candidates = space.Problem.Fields.Count == 1 ? new OneFieldCandidates(space, race, stop) : new FarmCandidates(space, race, stop);
    }

    public Candidates Candidates { get; private set; }

    /// <summary>The search's best so far, before whole rolls or plain valves change it.</summary>
    public SizedDesign? Best => _search.Best();

    private SearchSpace Space => Candidates.Space;

    public DesignResult Design()
    {
        if (!Candidates.Scout(_search))
            return NoDesign();

        // Layouts that there is no time to size would only take away the first design's bound.
        if (Best is null || !_stop.IsCancellationRequested)
            Candidates.Propose(_search);
        SizeWithTheRealMotor();
        if (_farm.Operation.Regulators || Best is null)
            _search.Run(new ClosingTheGap(), Effort.Last);
        if (Best is null)
            return NoDesign();

        // Other counts of shifts bring layouts of their own, which the gap is not over.
        var (bound, proof) = (_search.Tree.Bound(), new BoundOverTried(Candidates.Layouts, Candidates.Schedules,
            _farm.Operation.Shifts is not null, FlowLevel.Step, CutShort: _stop.IsCancellationRequested)
        { HasWishes = _farm.Layout is not { Mains: [], Feed: not ManifoldFeed.End } });
        _comparisons = new(Space, Candidates, _search, _stop);
        if (_options.Comparisons || !_farm.Operation.Regulators)
            _comparisons.Search(byHand: _options.Comparisons);
        var byShifts = _search.Tree.ShiftCounts.Select(_search.Built).OfType<SizedDesign>()
            .Where(design => _options.Comparisons || !_farm.Operation.Regulators || design.Schedule.Shifts == Best.Schedule.Shifts)
            .ToList();
        return _farm.Operation.Regulators ? WithRegulators(byShifts, bound, proof) : WithPlainValves(byShifts, proof.CutShort);
    }

    /// <summary>After <see cref="Design"/>: what an easier limit saves.</summary>
    /// <returns>Null if it was stopped, and for plain valves, whose costs are not sure enough to subtract.</returns>
    public double? Saving(FarmCase eased) => _farm.Operation.Regulators ? _comparisons?.Saving(eased, eased.Practice != _farm.Practice)
        : null;

    private void SizeWithTheRealMotor()
    {
        if (Best is not { Solution.Design.HasPump: true } first || Math.Abs(MotorFactor(first.Solution) - 1) <= MotorMisjudged
            || Space.Work.Billions >= QuickBillions || _stop.IsCancellationRequested)
            return;
        var guessed = Space.Problem.Case;
        var economics = guessed.Economics with { ShaftKwhPerUnit = guessed.Economics.ShaftKwh / MotorFactor(first.Solution) };
        var again = Candidates.In(new(new(guessed with { Economics = economics }), new(), _options.Threads));
        var search = new SearchRun(again.Space, double.PositiveInfinity, _options.Progress, _stop);
        again.Propose(search);
        if (search.Best() is not null && !_stop.IsCancellationRequested)
            (Candidates, _search) = (again, search);
    }

    private double MotorFactor(Solution solution) => EnergyBill.MotorFactor(Space.Problem.Case.Economics, solution.Operation.PowerKw);

    private DesignResult WithRegulators(List<SizedDesign> byShifts, double bound, BoundOverTried proof)
    {
        var best = AlikePipes.Apply(WholeRolls.Trim(byShifts.MinBy(design => design.BuiltCost)!, _stop), _stop);
        bound = Math.Min(bound, _search.Tree.Bound(best.Schedule.Shifts));
        bool proved = bound >= Best!.Cost * (1 - DesignCost.OptimalGap), cutShort = proof.CutShort;
        return Result(Bounded(best, bound), proof, best.Schedule, cutShort) with
        {
            StoppedBy = cutShort ? StopReason.Cancel : proved ? StopReason.Proof : StopReason.Work,
            ShiftOptions = [.. byShifts.Prepend(best).DistinctBy(option => option.Schedule.Shifts)
                .OrderBy(option => option.Schedule.Shifts)
                .Select(option => Bounded(option, _search.Tree.Bound(option.Schedule.Shifts)).AsOption())],
            RuleOfThumb = ByRuleOfThumb()?.Solution,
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
        var usual = ByRuleOfThumb() is { } regulated ? PlainValves.Open(_farm, regulated).Solution : null;
        return Result(solution, new SizedBySimulation(), best.Start.Schedule, cutShort) with
        {
            StoppedBy = stoppedBy,
            ShiftOptions = [.. trials.Where(trial => trial.Solution.Check.Passed).Select(trial => trial.Solution.AsOption())
                .OrderBy(option => option.Shifts)],
            RuleOfThumb = usual is { Check.Passed: true } ? usual : null,
        };
    }

    private SizedDesign? ByRuleOfThumb() => _options.Comparisons ? _comparisons!.ByRuleOfThumb() : null;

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

        // The first few candidates may fail for reasons that say nothing about the farm.
        var nearest = stopped && Space.Work.Billions < TellingBillions ? null : _search.Tree.NearestMiss?.Explain();
        Message?[] reasons = [stopped ? new SizingStoppedEarly() : null, nearest, .. Candidates.Reasons];
        return DesignResult.Of(DesignStatus.Unknown, exhausted ? new NoneFoundAmongTried(Candidates.Layouts) : new EndedUndecided()) with
        {
            StoppedBy = stopped ? StopReason.Cancel : StopReason.Work,
            ReasonMessages = [.. reasons.OfType<Message>().DefaultIfEmpty(
                exhausted ? new NoScheduleFits(Space.Problem.Day.Hours, _farm.Operation.Shifts) : new SearchGaveUp())],
        };
    }
}
