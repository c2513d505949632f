using DripOpt.Model.Problems;
using DripOpt.Solvers.Layouts;
using DripOpt.Solvers.Messages;
using DripOpt.Solvers.Schedules;
using DripOpt.Solvers.Search;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Catalogs;

/// <summary>
/// For several fields. There are too many ways to combine their cuts, so it starts from a few and then changes the best design one
/// thing at a time: another cut of one field, another flow level, or CP-SAT's assignment of shifts.
/// </summary>
internal sealed class FarmCandidates(SearchSpace space, CancellationToken stop) : Candidates(space, stop)
{
    // Rounds of changes end here, or as soon as one gains nothing.
    private const int MostRounds = 4;

    // In a round, each field tries so many of its other cuts.
    private const int OtherCuts = 3;

    private const long WorkToRoute = 10_000_000;

    // Each first layout has the best cut of each field whose subunits draw no more than one of these times the farm's mean flow.
    private static readonly double[] SubunitCaps = [double.PositiveInfinity, 1, 0.7, 0.5, 0.35, 0];

    // Further first layouts have subunits of a size that so many fill a shift, since even shifts need the least pump and main.
    private static readonly int[] SubunitsInAShift = [1, 2, 3];

    private readonly FarmMains _mains = new(space.Problem);

    // By field, from the best score. A layout is a choice of one for each field.
    private readonly List<ScreenedCut[]> _cuts = [];
    private readonly Dictionary<PreparedLayout, int[]> _choices = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<string> _triedChoices = [];
    private readonly HashSet<(PreparedLayout, string)> _triedSchedules = [];

    // Schedules that overdraw the source or a pipe, or that no listed pump can run, as they were dealt.
    private readonly List<(Schedule Schedule, NearMiss Miss)> _unfit = [];

    public override int Layouts => _choices.Count;
    public override int? Schedules => Tried.Count;

    /// <summary>The schedules that the search was given.</summary>
    public List<Schedule> Tried { get; } = [];

    public override void Propose(SearchRun search)
    {
        if (!Screen())
            return;
        double meanM3h = DailyLitres() / 1000 / Problem.Day.Hours;
        var capped = SubunitCaps.Select(cap => Math.Min(cap * meanM3h, Problem.Source.AvailableFlowM3h))
            .Select(capM3h => _cuts.Select(cuts => Within(cuts, capM3h)).ToArray());
        var even = SubunitsInAShift.Select(count => _cuts.Select(cuts => Nearest(cuts, meanM3h / count)).ToArray());
        AddLayouts(search, capped.Concat(even));
        search.Run(new SizingLayouts(), Effort.First);
        if (search.Best() is null)
            Rescue(search);

        double before = double.PositiveInfinity;
        for (int round = 0; round < MostRounds && search.Best() is { } best && best.Cost < before
            && !Stop.IsCancellationRequested; round++)
        {
            before = best.Cost * (1 - BranchAndBound.Tolerance);
            AddSchedules(search, MixedShifts.Neighbours(best.Schedule));
            AddSchedules(search, Reassign(round == 0 ? search.Leaders.Prepend(best.Schedule) : [best.Schedule]));
            AddLayouts(search, OtherChoices(_choices[best.Schedule.Layout]));
            search.Run(new ImprovingLayout(), Effort.Round);
        }
    }

    public override void ProposeUnder(DesignProblem eased, Schedule best, SearchRun search)
    {
        var layout = best.Layout.Under(eased);
        FlowLevel[] Eased(IEnumerable<FlowLevel> levels) =>
            [.. layout.Problem.Fields.Zip(levels, (field, level) => FlowLevel.At(field, level.HeadM) ?? level)];

        var same = new Schedule(layout, best.Loads.ShiftOf, Eased(best.Levels)).Timed() ?? best;
        var schedules = new MixedShifts(layout, Eased(Slowest(_choices[best.Layout]))).Propose().Concat(MixedShifts.Neighbours(same));
        foreach (var schedule in schedules.Append(same).Where(schedule => NearMisses.OfFlows(schedule) is null))
            search.Add(ScheduleNode.Of(schedule));
    }

    // The best whose subunits are small enough or, if there is none, the one whose largest is least.
    private static int Within(ScreenedCut[] cuts, double capM3h)
    {
        capM3h = Math.Max(capM3h, cuts.Min(cut => cut.LargestFlowM3h));
        return Array.FindIndex(cuts, cut => cut.LargestFlowM3h <= capM3h);
    }

    // The best of those whose count of subunits comes nearest to giving each a flow.
    private static int Nearest(ScreenedCut[] cuts, double flowM3h)
    {
        double wanted = cuts[0].Level.FlowM3h(cuts[0].Cut.Blocks.Sum(block => (long)block.Emitters)) / flowM3h;
        return Enumerable.Range(0, cuts.Length).MinBy(cut => Math.Abs(Math.Log(cuts[cut].Shapes.Length / wanted)));
    }

    private double DailyLitres() =>
        _cuts.Sum(cuts => cuts.Min(one => one.Cut.Field.NeedLitresPerDay * one.Cut.Blocks.Sum(block => (long)block.Emitters)));

    private FlowLevel[] Slowest(int[] choice) => [.. choice.Select((cut, field) => _cuts[field][cut].Level)];

    // False, with the reasons, if some field or the farm as a whole cannot be served.
    private bool Screen()
    {
        foreach (var field in Problem.Fields)
        {
            var choices = Space.InParallel(field.EmitterChoices, choice =>
            {
                var cuts = FieldCuts.For(Problem, choice, Stop);
                long planted = cuts.Select(cut => cut.Blocks.Sum(block => (long)block.Emitters)).DefaultIfEmpty().Min();
                return (Field: choice, Cuts: cuts, Ruling: Rulings.OnFieldOfFarm(Space, choice, planted, Stop));
            });
            var screened = Space.InParallel(choices.Where(choice => choice.Ruling.Reasons.Count == 0).SelectMany(choice => choice.Cuts),
                cut => Stop.IsCancellationRequested ? null : new ScreenedCut(Space, cut)).OfType<ScreenedCut>().ToList();
            _cuts.Add([.. screened.Where(cut => cut.CanBeBuilt).OrderBy(cut => cut.Score)]);
            if (_cuts[^1].Length > 0 || Stop.IsCancellationRequested)
                continue;

            AreRuledOut |= choices.All(choice => choice.Ruling.IsProof);
            var reasons = choices.SelectMany(choice =>
                choice.Ruling.Reasons.Select(reason => WithProduct.Where(choice.Field.Product?.Name, reason)));
            Reasons.AddRange(screened.MaxBy(cut => cut.Shapes.Length) is { } finest ? [WhyUnbuildable(finest)]
                : reasons.DefaultIfEmpty(new NoRoomForRows()).Select(reason => new InField(field.Name, reason)));
        }
        if (_cuts.Exists(cuts => cuts.Length == 0))
            return false;
        var ruling = Rulings.OnFarm(Space, DailyLitres());
        Reasons.AddRange(ruling.Reasons);
        AreRuledOut = ruling.IsProof;
        return Reasons.Count == 0;
    }

    private Model.Messages.Message WhyUnbuildable(ScreenedCut cut)
    {
        var field = cut.Cut.Field;
        if (FlowLevel.Slowest(field, Problem.Day.Hours) is not { } slowest)
            return new InField(field.Name, new NoScheduleFits(Problem.Day.Hours, Shifts: null));
        var level = slowest.Ladder(field).MinBy(rung => Math.Abs(rung.HeadM - field.Emitter.HeadM));
        return NearMisses.OfSubunit(cut.Shapes.MaxBy(shape => shape.At(level).Options.LeastValue(0))!, level, 0).Explain();
    }

    // For each field in turn, its best cut of each other count of subunits, and its next best of the same count.
    private IEnumerable<int[]> OtherChoices(int[] choice) =>
        from field in Enumerable.Range(0, choice.Length)
        let cuts = _cuts[field]
        let count = cuts[choice[field]].Shapes.Length
        from other in Enumerable.Range(0, cuts.Length)
            .Where(cut => cut != choice[field] && cuts[cut].LargestFlowM3h <= Problem.Source.AvailableFlowM3h)
            .DistinctBy(cut => cuts[cut].Shapes.Length).OrderBy(cut => Math.Abs(Math.Log((double)cuts[cut].Shapes.Length / count)))
            .Take(OtherCuts)
        select (int[])[.. choice[..field], other, .. choice[(field + 1)..]];

    private void AddLayouts(SearchRun search, IEnumerable<int[]> choices)
    {
        int[][] fresh = [.. choices.Where(choice => _triedChoices.Add(string.Join(' ', choice)))];
        foreach (var (choice, joined) in fresh.Zip(Space.InParallel(fresh, Join)))
        {
            if (joined is var (layout, schedules))
            {
                _choices[layout] = choice;
                AddSchedules(search, schedules);
            }
        }
        if (_choices.Count == 0 && !Stop.IsCancellationRequested && _mains.WhyUnreachable(Cuts(fresh[0])) is { } why)
            Reasons.Add(why);
    }

    private FieldCut[] Cuts(int[] choice) => [.. choice.Select((cut, field) => _cuts[field][cut].Cut)];

    private (PreparedLayout Layout, Schedule[] Schedules)? Join(int[] choice)
    {
        Space.Work.Add(WorkToRoute);
        var cuts = Cuts(choice);
        if (Stop.IsCancellationRequested || _mains.Join(cuts) is not { } joined)
            return null;
        var layout = new PreparedLayout(Space, [.. cuts.Select(cut => cut.Field)], () => joined,
            [.. choice.SelectMany((cut, field) => _cuts[field][cut].Shapes)]);
        return (layout, [.. new MixedShifts(layout, Slowest(choice)).Propose()]);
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

    // Where dealing gave nothing that works, CP-SAT is given the schedules that came nearest.
    private void Rescue(SearchRun search)
    {
        var nearest = _unfit.OrderByDescending(unfit => unfit.Miss.Depth).ThenBy(unfit => unfit.Miss.Infeasibility).ToList();
        AddSchedules(search, Reassign(nearest.Select(unfit => unfit.Schedule)));
        search.Run(new SizingLayouts(), Effort.First);
        if (search.Best() is null && search.Tree.NearestMiss is null && _choices.Count > 0)
        {
            Reasons.Add(nearest is [var first, ..] ? first.Miss.Explain()
                : new NoScheduleFits(Problem.Day.Hours, Problem.Case.Operation.Shifts));
        }
    }
}
