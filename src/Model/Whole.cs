namespace DripOpt.Model;

/// <summary>Rounding that forgives binary fractions: 0.3 m goes into 90 m 300 times.</summary>
internal static class Whole
{
    private const double Slack = 1e-9;

    public static int Floor(double value) => (int)Math.Floor(value + Slack * Math.Max(1, Math.Abs(value)));

    public static int Ceiling(double value) => -Floor(-value);
}
