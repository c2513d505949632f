using DripOpt.Model.Problems;
using DripOpt.Solvers.Sizers;

namespace DripOpt.Solvers.Schedules;

/// <summary>Gives shifts their start times, in whole minutes, so that the most power is drawn in the cheapest hours.</summary>
internal static class Timetable
{
    private const int MinutesPerHour = 60;

    /// <summary>The hours that so many shifts may share. Where they start on the minute, each may lose one to rounding.</summary>
    public static double UsableHours(DesignProblem problem, int shifts) =>
        Matters(problem) ? Math.Min(problem.Day.Hours, problem.Day.WindowHours - (double)shifts / MinutesPerHour) : problem.Day.Hours;

    /// <summary>A schedule with its start times; null if it does not fit in the day.</summary>
    public static Schedule? Timed(this Schedule schedule)
    {
        var problem = schedule.Layout.Problem;
        if (schedule.Hours.Sum() > UsableHours(problem, schedule.Shifts) * (1 + 1e-9))
            return null;
        if (!Matters(problem))
            return schedule;

        // Heads are not known yet, so a shift's power is taken to go with its flow.
        double[] weights = [.. schedule.Loads.SourceFlowsM3h.Zip(schedule.SeasonDays, (flowM3h, days) => flowM3h * days)];
        schedule.Layout.Space.Work.Add(1000L * problem.Energy.Tariff.Count * schedule.Shifts * schedule.Shifts);
        return schedule with { StartHours = Starts(problem, schedule.Hours, weights) };
    }

    /// <summary>Null where the time of day does not matter. The shifts must fit in <see cref="UsableHours"/>.</summary>
    /// <param name="weights">By shift, in proportion to the kW that it draws and the days that it runs.</param>
    public static double[]? Starts(DesignProblem problem, double[] hours, double[] weights)
    {
        if (!Matters(problem))
            return null;

        // In some best timetable a shift starts or ends where the price changes, so an unbroken day can be cut at one of those.
        int[] changes = [.. problem.Energy.Tariff.SelectMany(period => new[] { period.FromHour, period.ToHour }).Select(Minute)
            .Distinct()];
        int[] openings = problem.Day.HasWindow ? [Minute(problem.Day.OpensHour)] : changes;
        return (from opening in openings
                from order in Orders(weights)
                select Place(problem, opening, changes, order, hours, weights)).MinBy(placed => Math.Round(placed.Cost, 6)).Starts;
    }

    private static bool Matters(DesignProblem problem) => problem.Day.HasWindow || problem.Energy.Tariff.Count > 0;

    private static int Minute(double hour) => (int)Math.Ceiling(hour * MinutesPerHour - 1e-6);

    // The heaviest first, last, in the middle or at both ends. With one cheap period at either end of the day, that is exact.
    private static int[][] Orders(double[] weights)
    {
        int[] falling = [.. Enumerable.Range(0, weights.Length).OrderByDescending(shift => weights[shift])];
        int[] even = [.. falling.Where((_, rank) => rank % 2 == 0)], odd = [.. falling.Where((_, rank) => rank % 2 == 1)];
        return [falling, [.. falling.Reverse()], [.. even.Reverse(), .. odd], [.. even, .. odd.Reverse()]];
    }

    // Dynamic programming over the idle minutes before each shift, which never fall along the order. Only those amounts that
    // put some shift's start or end on a change of price, or on an end of the day, can be best.
    private static (double Cost, double[] Starts) Place(
        DesignProblem problem, int opening, int[] changes, int[] order, double[] hours, double[] weights)
    {
        const int day = 24 * MinutesPerHour;
        int[] busyBefore = new int[order.Length + 1];
        for (int place = 0; place < order.Length; place++)
            busyBefore[place + 1] = busyBefore[place] + Minute(hours[order[place]]);
        int spare = Math.Max(0, -Minute(-problem.Day.WindowHours) - busyBefore[^1]);
        int[] idles = [.. changes.SelectMany(change => busyBefore.Select(busy => (change - opening + day) % day - busy))
            .Where(idle => idle > 0 && idle < spare).Append(0).Append(spare).Distinct().Order()];

        // By place and idle: the least cost so far with no more idle than that, and the idle that this shift then has.
        var best = new (double Cost, int Idle)[order.Length, idles.Length];
        for (int place = 0; place < order.Length; place++)
        {
            int shift = order[place];
            for (int idle = 0; idle < idles.Length; idle++)
            {
                double cost = (place == 0 ? 0 : best[place - 1, idle].Cost)
                    + weights[shift] * hours[shift] * problem.Energy.PerKwh(StartHour(place, idle), hours[shift]);
                best[place, idle] = idle > 0 && best[place, idle - 1].Cost <= cost * (1 + 1e-12) ? best[place, idle - 1] : (cost, idle);
            }
        }

        double[] starts = new double[order.Length];
        for (int place = order.Length - 1, idle = idles.Length - 1; place >= 0; place--)
            starts[order[place]] = StartHour(place, idle = best[place, idle].Idle);
        return (best[order.Length - 1, idles.Length - 1].Cost, starts);

        double StartHour(int place, int idle) => (double)((opening + busyBefore[place] + idles[idle]) % day) / MinutesPerHour;
    }
}
