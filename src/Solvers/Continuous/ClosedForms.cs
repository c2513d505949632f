namespace DripOpt.Solvers.Continuous;

/// <summary>
/// The closed forms of Sharaf, Hassan and Mahmoud, with their constants as printed. Flows are in m³/h. Losses are those of a
/// 1 mm bore, and are divided by the bore in mm to the power given here.
/// </summary>
internal static class ClosedForms
{
    /// <summary>Blasius's factor falls as Re^0.25, which takes a quarter from Darcy–Weisbach's Q² and D⁵.</summary>
    public const double FlowExponent = 1.75, BoreExponent = 4.75;

    /// <summary>A velocity head falls as the square of the bore's area.</summary>
    public const double TeeBoreExponent = 4;

    // Darcy–Weisbach with f = 0.3164 / Re^0.25. It is what water of 0.87e-6 m²/s gives, which is at about 26 °C.
    private const double BlasiusLoss = 79844.75;

    // v² / 2g with v in the units below: 353.68² / 19.62.
    private const double VelocityHead = 6375.5;

    // 4 / π, over 3,600 s to the hour and 1e-6 m² to the mm², is 353.68.
    private const double Velocity = 354;

    // Christiansen's 1 / (m + 1), with the flow's exponent m taken as 2.
    private const double EndlessOutlets = 0.33;

    /// <summary>Friction in a smooth pipe (eq. 8): 10 m³/h along 100 m of a 50 mm bore loses 3.82 m.</summary>
    /// <remarks>
    /// Blasius's factor holds for Re from 4,000 to 100,000. The model uses it at any Re, as the paper does; the check does not.
    /// </remarks>
    public static double FrictionM(double lengthM, double flowM3h) => BlasiusLoss * lengthM * Math.Pow(flowM3h, FlowExponent);

    /// <summary>The share of the full-flow loss in a pipe with equal outlets (eq. 9): 0.382 for ten.</summary>
    /// <remarks>For one outlet or more, evenly spaced, with the first a whole spacing from the inlet.</remarks>
    public static double OutletFactor(int outlets) => EndlessOutlets + 1 / (2.0 * outlets) + 1 / (6.0 * outlets * outlets);

    /// <summary>A fitting's loss in turbulent flow (eq. 11): one velocity head of 10 m³/h in a 50 mm bore is 0.102 m.</summary>
    public static double TeeM(double velocityHeads, double flowM3h) => VelocityHead * velocityHeads * flowM3h * flowM3h;

    /// <summary>The mean velocity in a full pipe (eq. 26): 10 m³/h in a 50 mm bore runs at 1.416 m/s.</summary>
    public static double VelocityMPerS(double flowM3h, double diameterMm) => Velocity * flowM3h / (diameterMm * diameterMm);
}
