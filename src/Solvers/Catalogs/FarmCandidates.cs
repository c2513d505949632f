using DripOpt.Model.Messages;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Drafts;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Search;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Catalogs;

/// <summary>For several fields: the winners of a race, under their own schedules, those near them, and CP-SAT's.</summary>
internal sealed class FarmCandidates(SearchSpace space, LayoutRace race, CancellationToken stop) : Candidates(space, race, stop)
{
    // Rounds of changes end here, or as soon as one gains nothing.
    private const int MostRounds = 4;

    // The layouts that are sized, each with the levels that its fields are best at when there is time to spare.
    private readonly Dictionary<PreparedLayout, FlowLevel[]> _layouts = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<(PreparedLayout, string)> _triedSchedules = [];

    // Schedules that overdraw the source or a pipe, or that no listed pump can run, as they were dealt.
    private readonly List<(Schedule Schedule, NearMiss Miss)> _unfit = [];

    private CutChoices _choices = new(race, space.Problem);

    public override int Layouts => _layouts.Count;
    public override int? Schedules => Tried.Count;

    /// <summary>The schedules that the search was given.</summary>
    public List<Schedule> Tried { get; } = [];

    public override bool Scout(SearchRun search)
    {
        if (!Screen())
            return false;
        _choices.EnterFirst();
        SizeFirst(search, _choices.EnterOthers);
        Race.Run(share => search.Report(new ImprovingLayout(), share));
        return true;
    }

    public override Candidates In(SearchSpace other) => new FarmCandidates(other, Race, Stop) { _choices = _choices };

    public override void Propose(SearchRun search)
    {
        AddWinners(search);
        search.Run(new SizingLayouts(), Effort.First);
        if (search.Best() is null)
            Rescue(search);
        ImproveSchedule(search);
    }

    public override void ProposeUnder(DesignProblem eased, Schedule best, SearchRun search)
    {
        var layout = best.Layout.Under(eased);
        FlowLevel[] Eased(IEnumerable<FlowLevel> levels) =>
            [.. layout.Problem.Fields.Zip(levels, (field, level) => FlowLevel.At(field, level.HeadM) ?? level)];

        var same = new Schedule(layout, best.Loads.ShiftOf, Eased(best.Levels)).Timed() ?? best;
        var schedules = new MixedShifts(layout, Eased(_layouts[best.Layout])).Propose().Concat(MixedShifts.Neighbours(same));
        foreach (var schedule in schedules.Append(same).Where(schedule => NearMisses.OfFlows(schedule) is null))
            search.Add(ScheduleNode.Of(schedule));
    }

    // False, with the reasons, if some field or the farm as a whole cannot be served.
    private bool Screen()
    {
        var planted = Problem.Fields.Select(field => Space.InParallel(field.EmitterChoices, choice =>
        {
            var cuts = FieldCuts.For(Problem, choice, Stop);
            long fewest = cuts.Select(cut => cut.Blocks.Sum(block => (long)block.Emitters)).DefaultIfEmpty().Min();
            return (Field: choice, Cuts: cuts, Emitters: fewest);
        })).ToList();

        // The whole farm comes first, since what would cure one field's want of water would not be enough for all.
        if (!Admits(planted.Sum(choices => choices.Min(choice => choice.Emitters * choice.Field.NeedLitresPerDay))))
            return false;
        foreach (var (field, own) in Problem.Fields.Zip(planted))
        {
            var choices = Array.ConvertAll(own, choice =>
                (choice.Field, choice.Cuts, Ruling: Rulings.OnFieldOfFarm(Space, choice.Field, choice.Emitters, Stop)));
            var cuts = from choice in choices.Where(choice => choice.Ruling.Reasons.Count == 0)
                       from cut in choice.Cuts
                       select (cut, Slowest: FlowLevel.Slowest(choice.Field, Problem.Day.Hours));
            _choices.ByField.Add([.. Space.InParallel(cuts.Where(one => one.Slowest is not null && !Stop.IsCancellationRequested),
                one => new ScreenedCut(Race.Estimator, one.cut, one.Slowest!.Value)).OrderBy(cut => cut.Score)]);
            if (_choices.ByField[^1].Length > 0 || Stop.IsCancellationRequested)
                continue;

            AreRuledOut |= choices.All(choice => choice.Ruling.IsProof);
            var reasons = choices.SelectMany(choice =>
                choice.Ruling.Reasons.Select(reason => WithProduct.Where(choice.Field.Product?.Name, reason)));
            Message otherwise = cuts.Any() ? new NoScheduleFits(Problem.Day.Hours, Shifts: null)
                : new Planting(Problem, field).DrawnFault() ?? new NoRoomForRows();
            Reasons.AddRange(reasons.DefaultIfEmpty(otherwise).Select(reason => new InField(field.Name, reason)));
        }
        return _choices.ByField.TrueForAll(cuts => cuts.Length > 0) && Admits(_choices.DailyLitres);
    }

    private bool Admits(double dailyLitres)
    {
        var ruling = Rulings.OnFarm(Space, dailyLitres);
        Reasons.AddRange(ruling.Reasons);
        AreRuledOut = ruling.IsProof;
        return Reasons.Count == 0;
    }

    // Sketches can misjudge a level, so those near the race's own are tried too.
    public override Schedule Add(SearchRun search, Trial trial)
    {
        var layout = Race.Estimator.ForSizing(Space, trial.Draft.Cuts, trial.Draft.Routing)!.Value;
        _layouts[layout] = trial.Draft.Levels;
        var schedule = new Schedule(layout, trial.Draft.ShiftOf, trial.Draft.Levels).Timed()!;
        AddSchedules(search, MixedShifts.Neighbours(schedule).Prepend(schedule));
        return schedule;
    }

    private void ImproveSchedule(SearchRun search)
    {
        double before = double.PositiveInfinity;
        for (int round = 0; round < MostRounds && search.Best() is { } best && best.Cost < before
            && !Stop.IsCancellationRequested; round++)
        {
            before = best.Cost * (1 - BranchAndBound.Tolerance);
            AddSchedules(search, MixedShifts.Neighbours(best.Schedule));
            AddSchedules(search, round == 0 ? [.. new MixedShifts(best.Schedule.Layout, _layouts[best.Schedule.Layout]).Propose(),
                .. Reassign(search.Leaders.Prepend(best.Schedule))] : Reassign([best.Schedule]));
            search.Run(new SizingLayouts(), Effort.Round);
        }
    }

    private void AddSchedules(SearchRun search, IEnumerable<Schedule> schedules)
    {
        Schedule[] fresh = [.. schedules.Where(schedule => _triedSchedules.Add(
            (schedule.Layout, string.Join(' ', [.. schedule.Loads.ShiftOf, .. schedule.Levels.Select(level => level.HeadM)]))))];
        var judged = Space.InParallel(fresh, schedule => (NearMisses.OfFlows(schedule) ?? NearMisses.OfPumpFlows(schedule)) is { } miss
            ? (null, miss) : ((SearchNode?, NearMiss?))(ScheduleNode.Of(schedule), null));
        foreach (var (schedule, (node, miss)) in fresh.Zip(judged))
        {
            search.Add(node);
            if (miss is null)
                Tried.Add(schedule);
            else
                _unfit.Add((schedule, miss));
        }
    }

    // Where the winners have no design, the first layouts are sized as they stand, at levels that the sizer finds. Where dealing
    // gives nothing that works, CP-SAT is given the schedules that came nearest.
    private void Rescue(SearchRun search)
    {
        foreach (var choice in _choices.First.TakeWhile(_ => !Stop.IsCancellationRequested))
        {
            if (Race.Estimator.ForSizing(Space, [.. choice.Select(one => one.Cut.WithUphillPlacements())])?.Value is not { } layout)
                continue;
            _layouts[layout] = [.. layout.Problem.Fields.Zip(choice, (field, one) => Buildable(layout, field, one.Level))];
            AddSchedules(search, new MixedShifts(layout, _layouts[layout]).Propose());
        }
        if (_layouts.Count == 0 && !Stop.IsCancellationRequested
            && Race.Estimator.Mains.WhyUnreachable([.. _choices.First.First().Select(one => one.Cut)]) is { } why)
            Reasons.Add(why);
        search.Run(new SizingLayouts(), Effort.First);
        if (search.Best() is not null)
            return;
        var nearest = _unfit.OrderByDescending(unfit => unfit.Miss.Depth).ThenBy(unfit => unfit.Miss.Infeasibility).ToList();
        AddSchedules(search, Reassign(nearest.Select(unfit => unfit.Schedule)));
        search.Run(new SizingLayouts(), Effort.First);
        if (search.Best() is null && search.Tree.NearestMiss is null && _layouts.Count > 0)
        {
            Reasons.Add(nearest is [var first, ..] ? first.Miss.Explain()
                : new NoScheduleFits(Problem.Day.Hours, Problem.Case.Operation.Shifts));
        }
    }

    // The nearest level to a guess, in growing strides either way, at which all of a field's subunits can be built; or else the guess.
    private FlowLevel Buildable(PreparedLayout layout, FieldProblem field, FlowLevel guess)
    {
        var ladder = FlowLevel.Slowest(field, Problem.Day.Hours)!.Value.Ladder(field).ToList();
        int at = ladder.IndexOf(guess);
        return Enumerable.Range(0, ladder.Count).SelectMany(stride => new[] { at + stride * stride, at - stride * stride }).Distinct()
            .Where(rung => rung >= 0 && rung < ladder.Count).Select(rung => ladder[rung]).FirstOrDefault(level => layout.DistinctShapes
                .Where(shape => shape.Range.Field.Index == field.Index)
                .All(shape => double.IsFinite(shape.At(level).Options.LeastValue(0))), guess);
    }
}
