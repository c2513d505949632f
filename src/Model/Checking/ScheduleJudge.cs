using DripOpt.Model.Networks;
using DripOpt.Model.Problems;

namespace DripOpt.Model.Checking;

/// <summary>Judges the shifts' clock times: one shift at a time, and only while there is water.</summary>
internal static class ScheduleJudge
{
    // The same numerical slack as on a whole day's running time: under nine seconds.
    private const double SlackHours = 24 * LimitLedger.RelativeSlack;

    public static void Judge(DesignProblem problem, Design design, LimitLedger ledger)
    {
        var day = problem.Day;
        foreach (var (index, shift) in design.Shifts.Index())
        {
            if (shift.StartHour is not { } start)
            {
                if (day.HasWindow || problem.Energy.Tariff.Count > 0)
                    ledger.Fail(CheckRules.StartTime, Places.Shift(index), new StartIsMissing());
                continue;
            }
            double dryHours = Math.Min(shift.Hours, 24) - Shared(shift, day.OpensHour, day.WindowHours);
            if (dryHours > SlackHours)
            {
                ledger.Fail(CheckRules.Window, dryHours, 0, Places.Shift(index),
                    new OutsideWindow(dryHours, day.OpensHour, day.OpensHour + day.WindowHours));
            }
            for (int other = 0; other < index; other++)
            {
                if (Shared(design.Shifts[other], start, shift.Hours) is > SlackHours and var hours)
                {
                    ledger.Fail(CheckRules.Overlap, hours, 0, Places.Shift(index), new ShiftsOverlap(other, hours));
                    break;
                }
            }
        }
    }

    private static double Shared(Shift shift, double startHour, double hours) =>
        shift.StartHour is { } own ? Clock.Overlap(own, Math.Min(shift.Hours, 24), startHour, Math.Min(hours, 24)) : 0;
}
