using DripOpt.Solvers.Sizers;
using DripOpt.Solvers.Subunits;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Schedules;

/// <summary>Quick ways to share subunits among shifts.</summary>
internal static class Dealing
{
    /// <summary>By subunit, its flow as a whole number in some unit, so that equal subunits tie exactly; and that unit.</summary>
    public static (long[] Loads, double UnitM3h) WholeLoads(PreparedLayout layout, FlowLevel[] levels)
    {
        // Each emitter's flow is counted in thousandths of the fastest's, rounded up.
        double fastestLph = levels.Max(level => level.FlowLph);
        int parts = levels.All(level => level.FlowLph == fastestLph) ? 1 : 1000;
        long[] each = Array.ConvertAll(levels, level => (long)Math.Ceiling(parts * level.FlowLph / fastestLph - 1e-9));
        return ([.. layout.Emitters.Select((count, subunit) => count * each[layout.FieldOf[subunit]])], fastestLph / parts / 1000);
    }

    /// <summary>
    /// Spreads every shift over the whole tree, by Karmarkar–Karp differencing from the leaves up: the heaviest shift of one
    /// branch joins the lightest of the next. Each reach's shifts then differ by one subunit's load at most.
    /// </summary>
    /// <param name="loads">By outlet. One with no load is left out.</param>
    /// <returns>By outlet, a number that those in the same shift share: the index of one of them.</returns>
    public static int[] Deal(ReachTree tree, long[] loads, int shifts)
    {
        int[] leader = [.. Enumerable.Range(0, tree.Outlets)];
        var groups = new Group[tree.Reaches.Length][];
        for (int reach = groups.Length - 1; reach >= 0; reach--)
            groups[reach] = Join(tree.Children[reach], tree.OutletsAt[reach]);
        Join(tree.Roots, []);
        return Array.ConvertAll(leader, Leader);

        // A part has a group for each shift, from the heaviest. The most uneven parts are joined first.
        Group[] Join(int[] children, int[] outlets)
        {
            var parts = new List<Group[]>(Array.ConvertAll(children, child => groups[child]));
            foreach (int outlet in outlets)
            {
                if (loads[outlet] > 0)
                    parts.Add(Alone(new(loads[outlet], outlet)));
            }
            parts = parts.Count < 2 ? parts : [.. parts.OrderByDescending(part => part[0].Load - part[^1].Load)];
            var joined = parts.Count == 0 ? Alone(new(0, -1)) : parts[0];
            for (int next = 1; next < parts.Count; next++)
            {
                for (int shift = 0; shift < shifts; shift++)
                {
                    var (merged, at) = (Merge(joined[shift], parts[next][^(shift + 1)]), shift);
                    for (; at > 0 && joined[at - 1].Load < merged.Load; at--)
                        joined[at] = joined[at - 1];
                    joined[at] = merged;
                }
            }
            return joined;
        }

        Group[] Alone(Group first)
        {
            var part = new Group[shifts];
            part.AsSpan().Fill(new(0, -1));
            part[0] = first;
            return part;
        }

        Group Merge(Group one, Group other)
        {
            if (one.Leader >= 0 && other.Leader >= 0)
                leader[other.Leader] = one.Leader;
            return new(one.Load + other.Load, one.Leader >= 0 ? one.Leader : other.Leader);
        }

        int Leader(int outlet)
        {
            while (leader[outlet] != outlet)
                outlet = leader[outlet];
            return outlet;
        }
    }

    /// <summary>
    /// Lowers the greatest flow, by moving a subunit out of that shift or swapping it for a smaller one, for as long as that helps.
    /// A subunit goes only to a shift that is long enough for it. Null if nothing helps.
    /// </summary>
    public static int[]? EvenOut(Schedule schedule)
    {
        var layout = schedule.Layout;
        int[] shiftOf = [.. schedule.Loads.ShiftOf];
        double[] own = schedule.Loads.OutletFlowsM3h, totals = [.. schedule.Loads.SourceFlowsM3h];
        var subunits = Enumerable.Range(0, layout.Subunits);
        while (true)
        {
            // A subunit of -1 stands for a plain move into a shift.
            int fullest = Array.IndexOf(totals, totals.Max());
            var best = (Peak: totals[fullest] * (1 - 1e-6), Out: -1, In: -1, Shift: -1);
            foreach (int leaving in subunits.Where(subunit => shiftOf[subunit] == fullest))
            {
                for (int other = -totals.Length; other < shiftOf.Length; other++)
                {
                    var (coming, shift) = other < 0 ? (-1, other + totals.Length) : (other, shiftOf[other]);
                    double change = own[leaving] - (coming < 0 ? 0 : own[coming]);
                    double peak = Math.Max(totals[fullest] - change, totals[shift] + change);
                    if (peak < best.Peak && schedule.Fits(leaving, shift) && (coming < 0 || schedule.Fits(coming, fullest)))
                        best = (peak, leaving, coming, shift);
                }
            }
            layout.Space.Work.Add(20L * layout.Subunits * layout.Subunits / totals.Length);
            if (best.Out < 0)
                return totals.Max() < schedule.Loads.PeakFlowM3h ? shiftOf : null;
            Move(best.Out, best.Shift);
            if (best.In >= 0)
                Move(best.In, fullest);
        }

        void Move(int subunit, int shift)
        {
            totals[shiftOf[subunit]] -= own[subunit];
            totals[shiftOf[subunit] = shift] += own[subunit];
        }
    }

    /// <summary>Whether a shift is long enough to give a subunit its water.</summary>
    public static bool Fits(this Schedule schedule, int subunit, int shift) =>
        schedule.RunHours[schedule.Layout.FieldOf[subunit]] <= schedule.Hours[shift] * (1 + 1e-9);

    private readonly record struct Group(long Load, int Leader);
}
