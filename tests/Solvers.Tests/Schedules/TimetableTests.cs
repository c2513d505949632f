using CsCheck;
using DripOpt.Model.Costs;
using DripOpt.Model.Problems;
using DripOpt.Solvers.Schedules;

namespace DripOpt.Solvers.Tests.Schedules;

public class TimetableTests
{
    [Fact]
    public void The_heaviest_shifts_get_the_cheap_hours_through_midnight()
    {
        // Ten cheap hours from 22:00 hold the shifts of 4 h and 6 h exactly. The lightest is left with the day.
        double[] starts = Timetable.Starts(Problem(null, null, new TariffPeriod(22, 8, 0.1)), [5, 4, 6], [10, 30, 20])!;
        Assert.Equal([8, 22, 2], starts);
    }

    [Fact]
    public void Shifts_wait_out_a_peak_inside_the_waters_window()
    {
        // Water is had from 12:00 to 24:00, and 16:00 to 20:00 is dear, so two shifts of 4 h have just one way round it.
        double[] starts = Timetable.Starts(Problem(12, 24, new TariffPeriod(16, 20, 0.9)), [4, 4], [2, 1])!;
        Assert.Equal([12, 20], starts.Order());
    }

    [Fact]
    public void With_no_tariff_and_no_window_there_are_no_starts() => Assert.Null(Timetable.Starts(Problem(null, null), [4], [1]));

    [Fact]
    public void No_timetable_on_whole_hours_beats_it_under_a_night_rate() =>
        Gen.Select(Gen.Select(Gen.Int[1, 7], Gen.Int[1, 9]).Array[3], Gen.Int[0, 23],
            Gen.Int[2, 14]).Seeded().Sample((shifts, night, cheap) =>
        {
            double[] hours = [.. shifts.Select(shift => (double)shift.Item1)], weights = [.. shifts.Select(shift => (double)shift.Item2)];
            double[] ours = Timetable.Starts(Problem(null, null, new TariffPeriod(night, (night + cheap) % 24, 0.1)), hours, weights)!;
            var clock = Enumerable.Range(0, 24);
            Assert.Equal((from a in clock from b in clock from c in clock select Cost([a, b, c])).Min(),
                Cost([.. ours.Select(start => (int)start)]), 1e-9);

            // Hour by hour; infinite if two shifts share one.
            double Cost(int[] starts)
            {
                var running = starts.SelectMany((start, shift) =>
                    Enumerable.Range(start, (int)hours[shift]).Select(hour => (Hour: hour % 24, shift))).ToList();
                return running.DistinctBy(slot => slot.Hour).Count() < running.Count ? double.PositiveInfinity
                    : running.Sum(slot => weights[slot.shift] * ((slot.Hour - night + 24) % 24 < cheap ? 0.1 : 0.24));
            }
        }, iter: 12, threads: 1);

    private static DesignProblem Problem(double? fromHour, double? toHour, params TariffPeriod[] tariff) => new(Farms.Vineyard with
    {
        Water = Farms.Vineyard.Water with { FromHour = fromHour, ToHour = toHour },
        Economics = Farms.Vineyard.Economics with { EnergyPrice = 0.24, Tariff = tariff },
    });
}
