namespace DripOpt.Model.Hydraulics;

/// <summary>The power at a pump's shaft: ρ·g·Q·H/η, with water at 1,000 kg/m³ and standard gravity.</summary>
/// <remarks>
/// Water is within 0.8 % of that density from 0 to 40 °C. 36 m³/h against 50 m, at an efficiency of 0.7, take 7.005 kW.
/// </remarks>
internal static class PumpPower
{
    public const double KwPerHorsepower = 0.746;

    // Sharaf et al. (eqs. 6 and 7) divide Q·H/η by this for horsepower, where physics has 273.855. It suits metric horsepower.
    private const double PublishedDivisor = 270;

    /// <param name="published">Whether to follow Sharaf et al., whose power is 1.4 % higher.</param>
    public static double Kw(double flowM3h, double headM, double efficiency, bool published = false) =>
        (published ? KwPerHorsepower * flowM3h * headM / PublishedDivisor : WaterKw(flowM3h, headM)) / efficiency;

    /// <inheritdoc cref="Kw"/>
    public static double Horsepower(double flowM3h, double headM, double efficiency, bool published = false) =>
        Kw(flowM3h, headM, efficiency, published) / KwPerHorsepower;

    /// <summary>What the water gains: ρ·g·Q·H.</summary>
    public static double WaterKw(double flowM3h, double headM) => Friction.GravityMPerS2 * flowM3h / 3600 * headM;
}
