namespace DripOpt.Model.Problems;

/// <summary>When water may run. Clock times are hours after midnight.</summary>
internal sealed class WorkingDay(double hoursPerDay, double? fromHour, double? toHour)
{
    /// <summary>Whether water can be had only between two clock times.</summary>
    public bool HasWindow => WindowHours < 24;

    public double OpensHour => fromHour ?? 0;

    public double WindowHours { get; } = Clock.Span(fromHour ?? 0, toHour ?? 24);

    /// <summary>The longest that all shifts may run together.</summary>
    public double Hours => Math.Min(hoursPerDay, WindowHours);

    /// <summary>Puts shifts in the order in which they run. Zero for one with no start.</summary>
    public double HoursSinceOpening(double? startHour) => startHour is { } hour ? Clock.Wrap(hour - OpensHour + 1e-9) : 0;
}

/// <summary>Arithmetic on the 24 hours of a day.</summary>
internal static class Clock
{
    /// <summary>The clock time, from 0 to under 24, so many hours after midnight.</summary>
    public static double Wrap(double hour) => (hour % 24 + 24) % 24;

    /// <summary>From one time to the next time that the clock shows another: 10 from 22 to 8, and 24 from a time to itself.</summary>
    public static double Span(double fromHour, double toHour) => Wrap(toHour - fromHour) is > 0 and var hours ? hours : 24;

    /// <summary>The hours that two daily stretches share, each given by its start and its length of up to 24 hours.</summary>
    public static double Overlap(double startHour, double hours, double otherStartHour, double otherHours)
    {
        double offset = Wrap(otherStartHour - startHour);
        return Math.Clamp(hours - offset, 0, otherHours) + Math.Clamp(offset + otherHours - 24, 0, hours);
    }

    /// <summary>"22:00", to the nearest minute.</summary>
    public static string Text(double hour)
    {
        int minutes = (int)Math.Round(60 * Wrap(hour)) % (24 * 60);
        return $"{minutes / 60:00}:{minutes % 60:00}";
    }
}
