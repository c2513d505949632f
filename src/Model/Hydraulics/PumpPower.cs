namespace DripOpt.Model.Hydraulics;

/// <summary>Shaft power as Sharaf et al. give it (eqs. 6 and 7). In kW it is 1.4 % above ρ·g·Q·H/η.</summary>
internal static class PumpPower
{
    public const double KwPerHorsepower = 0.746;

    public static double Horsepower(double flowM3h, double headM, double efficiency) => flowM3h * headM / (270 * efficiency);

    public static double Kw(double flowM3h, double headM, double efficiency) =>
        KwPerHorsepower * Horsepower(flowM3h, headM, efficiency);

    /// <summary>ρ·g·Q·H itself, which the methods for single laterals use.</summary>
    public static double WaterKw(double flowM3h, double headM) => Friction.GravityMPerS2 * flowM3h / 3600 * headM;
}
