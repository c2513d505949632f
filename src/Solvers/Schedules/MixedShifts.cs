using DripOpt.Model.Problems;
using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;

namespace DripOpt.Solvers.Schedules;

/// <summary>
/// Proposes schedules for a farm of several fields. Fields with like run times form a <i>group</i>, which shares some equally long
/// shifts. It tries each way to group them, each even split of shifts among the groups, and the paces that fit the day.
/// </summary>
internal sealed class MixedShifts
{
    // Groups are parted only at the few widest gaps between run times, and never at one narrower than this ratio.
    private const int MostGaps = 3;
    private const double LeastGap = 1.02;

    // An emitter is hurried no further than this share of its greatest head, which leaves room for the spread in a subunit.
    private const double HurriedShare = 0.85;

    private readonly PreparedLayout _layout;
    private readonly DesignProblem _problem;
    private readonly FlowLevel[] _slowest;

    // By field.
    private readonly double[] _slowHours, _fastHours, _volumesM3;

    /// <param name="slowest">By field, the level that it is best at when there is time to spare.</param>
    public MixedShifts(PreparedLayout layout, FlowLevel[] slowest)
    {
        (_layout, _problem, _slowest) = (layout, layout.Problem, slowest);
        _slowHours = [.. _problem.Fields.Zip(slowest, (field, level) => level.RunHours(field))];
        _fastHours = [.. _problem.Fields.Zip(slowest, (field, level) => level.Ladder(field)
            .Last(rung => rung == level || rung.HeadM <= HurriedShare * field.Emitter.MaxHeadM).RunHours(field))];
        _volumesM3 = [.. _problem.Fields.Select(field => field.NeedLitresPerDay / 1000
            * layout.Emitters.Where((_, subunit) => layout.FieldOf[subunit] == field.Index).Sum(count => (long)count))];
    }

    /// <summary>Each fits in the day. Some may overdraw the source.</summary>
    public IEnumerable<Schedule> Propose() =>
        from groups in Groupings()
        from counts in ShiftCounts(groups)
        from hours in Paces(groups, counts).DistinctBy(hours => string.Join(' ', hours))
        from schedule in Deal(groups, counts, hours)
        select schedule;

    /// <summary>The same shifts with one field a little slower or faster, or with all as slow as the day allows.</summary>
    public static IEnumerable<Schedule> Neighbours(Schedule schedule)
    {
        var (layout, levels) = (schedule.Layout, schedule.Levels);
        double stretch = Timetable.UsableHours(layout.Problem, schedule.Shifts) / schedule.Hours.Sum();
        var changed = from field in layout.Problem.Fields
                      where !field.Emitter.Compensates || field.Limits.SupplyLoss is not null
                      from steps in (int[])[-2, -1, 1, 3]
                      let headM = Math.Max(FlowLevel.FloorM(field), levels[field.Index].HeadM * Math.Pow(FlowLevel.Step, steps))
                      select levels.Select((level, index) => index == field.Index ? FlowLevel.At(field, headM) ?? level : level).ToArray();
        FlowLevel[] stretched = [.. layout.Problem.Fields.Select(field =>
            FlowLevel.Slowest(field, stretch * schedule.RunHours[field.Index]) ?? levels[field.Index])];
        return changed.Append(stretched).Select(other => new Schedule(layout, schedule.Loads.ShiftOf, other).Timed()).OfType<Schedule>();
    }

    private IEnumerable<Group[]> Groupings()
    {
        int[] order = [.. Enumerable.Range(0, _slowHours.Length).OrderByDescending(field => _slowHours[field])];
        int[] gaps = [.. Enumerable.Range(1, order.Length - 1).Where(at => Ratio(at) >= LeastGap).OrderByDescending(Ratio)
            .Take(MostGaps).Order()];
        for (int chosen = 0; chosen < 1 << gaps.Length; chosen++)
        {
            int[] ends = [0, .. gaps.Where((_, gap) => (chosen >> gap & 1) == 1), order.Length];
            yield return [.. ends.Zip(ends.Skip(1), (from, to) => order[from..to]).Select(fields => new Group(
                fields, _layout.FieldOf.Count(fields.Contains), fields.Sum(field => _volumesM3[field]),
                fields.Max(field => _slowHours[field]), fields.Min(field => _slowHours[field]), fields.Max(field => _fastHours[field])))];
        }

        double Ratio(int at) => _slowHours[order[at - 1]] / _slowHours[order[at]];
    }

    // From one shift for each group, the group that draws most gets one more, for as long as the day has room.
    private IEnumerable<int[]> ShiftCounts(Group[] groups)
    {
        int[] counts = Array.ConvertAll(groups, _ => 1);
        while (true)
        {
            if (counts.Sum() == (_problem.Case.Operation.Shifts ?? counts.Sum()))
                yield return [.. counts];
            double spareHours = Timetable.UsableHours(_problem, counts.Sum() + 1)
                - groups.Zip(counts, (group, count) => count * group.FastHours).Sum();
            int[] able = [.. Enumerable.Range(0, groups.Length)
                .Where(at => counts[at] < groups[at].Subunits && groups[at].FastHours <= spareHours)];
            if (able.Length == 0)
                yield break;
            counts[able.MaxBy(at => groups[at].VolumeM3 / (counts[at] * groups[at].SlowHours))]++;
        }
    }

    // A group's shifts last as long as its slowest field would like, or as its quickest would. All are then shortened in
    // proportion, as far as each can be, to fit the day or to fit the cheap hours.
    private IEnumerable<double[]> Paces(Group[] groups, int[] counts)
    {
        double dayHours = Timetable.UsableHours(_problem, counts.Sum());
        foreach (double budgetHours in new[] { dayHours, Math.Min(dayHours, _problem.Energy.CheapestHours) }.Distinct())
        {
            foreach (var wanted in new Func<Group, double>[] { group => group.SlowHours, group => group.QuickestSlowHours })
            {
                if (Total(0) > budgetHours)
                    continue;
                double fits = Total(1) <= budgetHours ? 1 : 0;
                for (double tooLong = 1; tooLong - fits > 1e-9;)
                    (Total((fits + tooLong) / 2) <= budgetHours ? ref fits : ref tooLong) = (fits + tooLong) / 2;
                yield return Hours(fits);

                double[] Hours(double share) => Array.ConvertAll(groups, group => Math.Max(group.FastHours, share * wanted(group)));

                double Total(double share) => Hours(share).Zip(counts, (hours, count) => hours * count).Sum();
            }
        }
    }

    // Each group's subunits are dealt among its own shifts. A second schedule then fills the emptier shifts from other groups.
    private IEnumerable<Schedule> Deal(Group[] groups, int[] counts, double[] hours)
    {
        FlowLevel[] levels = [.. _slowest];
        foreach (var (group, runHours) in groups.Zip(hours))
        {
            foreach (int field in group.Fields.Where(field => _slowHours[field] > runHours))
                levels[field] = FlowLevel.Slowest(_problem.Fields[field], runHours) ?? levels[field];
        }
        long[] loads = Dealing.WholeLoads(_layout, levels).Loads;
        int[] shiftOf = new int[_layout.Subunits];
        foreach (var (group, count) in groups.Zip(counts))
        {
            long[] own = [.. loads.Select((load, subunit) => group.Fields.Contains(_layout.FieldOf[subunit]) ? load : 0)];
            foreach (var (subunit, shift) in Dealing.Deal(_layout.Tree, own, count).Index().Where(dealt => own[dealt.Index] > 0))
                shiftOf[subunit] = shift;
            _layout.Space.Work.Add(1500L * _layout.Subunits);
        }
        if (new Schedule(_layout, shiftOf, levels).Timed() is not { } dealt)
            yield break;
        yield return dealt;
        if (Dealing.EvenOut(dealt) is { } evened && new Schedule(_layout, evened, levels).Timed() is { } mixed)
            yield return mixed;
    }

    /// <param name="SlowHours">The run time of its slowest field, unhurried.</param>
    /// <param name="QuickestSlowHours">That of its quickest field, unhurried.</param>
    /// <param name="FastHours">The least in which all its fields can be watered.</param>
    private sealed record Group(int[] Fields, int Subunits, double VolumeM3, double SlowHours, double QuickestSlowHours, double FastHours);
}
