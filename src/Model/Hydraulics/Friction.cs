namespace DripOpt.Model.Hydraulics;

/// <summary>Darcy–Weisbach friction for one water and one wall roughness.</summary>
internal readonly record struct Friction(double ViscosityM2PerS, double RoughnessMm)
{
    public const double GravityMPerS2 = 9.80665;
    public const double LaminarReynolds = 2000;
    public const double TurbulentReynolds = 4000;

    /// <summary>Kinematic viscosity: Vogel's equation for the dynamic one, over a density that is greatest at 4 °C.</summary>
    /// <remarks>For fresh water from 0 to 60 °C, to which a case is held. 1.003e-6 m²/s at 20 °C.</remarks>
    public static double WaterViscosityM2PerS(double temperatureC) =>
        2.414e-5 * Math.Pow(10, 247.8 / (temperatureC + 133.15)) / (1000 - 0.0057 * Math.Pow(temperatureC - 4, 2));

    /// <summary>The mean over a full bore: 1.415 m/s for 10 m³/h in 50 mm.</summary>
    public static double VelocityMPerS(double flowM3h, double diameterMm) =>
        flowM3h / 3600 / (Math.PI / 4e6 * diameterMm * diameterMm);

    /// <summary>The bore in which a flow moves at a velocity.</summary>
    public static double DiameterMm(double flowM3h, double velocityMPerS) => Math.Sqrt(VelocityMPerS(flowM3h, 1) / velocityMPerS);

    public double Reynolds(double flowM3h, double diameterMm) =>
        VelocityMPerS(flowM3h, diameterMm) * diameterMm / 1000 / ViscosityM2PerS;

    /// <summary>The loss along a pipe by Darcy and Weisbach: (f·L/D + K)·v²/2g, with K = <paramref name="minorK"/>.</summary>
    /// <remarks>
    /// For steady flow in a full, round pipe. 10 m³/h lose 4.062 m in 100 m of 50 mm bore,
    /// at 1e-6 m²/s and a roughness of 0.007 mm.
    /// </remarks>
    public double LossM(double flowM3h, double diameterMm, double lengthM, double minorK = 0)
    {
        if (flowM3h <= 0)
            return 0;
        double velocity = VelocityMPerS(flowM3h, diameterMm);
        double factor = lengthM > 0 ? Factor(Reynolds(flowM3h, diameterMm), RoughnessMm / diameterMm) : 0;
        return (factor * lengthM * 1000 / diameterMm + minorK) * velocity * velocity / (2 * GravityMPerS2);
    }

    /// <summary>
    /// The Darcy factor: 64/Re to Re = 2,000, Swamee and Jain (1976) from 4,000, and between them the cubic that meets both
    /// in value and slope. EPANET uses the same three.
    /// </summary>
    /// <remarks>
    /// Swamee and Jain fitted Colebrook's equation from Re = 5,000 to 1e8, for relative roughness from 1e-6 to 0.01,
    /// and stay within about 3 % of it. No law is exact in the transition.
    /// It gives 0.064 at Re = 1,000, and 0.01845 at 100,000 with a roughness of 1e-4.
    /// </remarks>
    public static double Factor(double reynolds, double relativeRoughness)
    {
        if (reynolds <= LaminarReynolds)
            return 64 / reynolds;
        if (reynolds >= TurbulentReynolds)
            return SwameeJain(reynolds, relativeRoughness);

        const double span = TurbulentReynolds - LaminarReynolds;
        const double start = 64 / LaminarReynolds, startSlope = -start / LaminarReynolds * span;
        double end = SwameeJain(TurbulentReynolds, relativeRoughness);
        double smooth = 5.74 / Math.Pow(TurbulentReynolds, 0.9), sum = relativeRoughness / 3.7 + smooth;
        double endSlope = 1.8 * end * smooth / (sum * Math.Log(sum)) / TurbulentReynolds * span;
        double t = (reynolds - LaminarReynolds) / span, rise = end - start;
        return start + t * (startSlope + t * (3 * rise - 2 * startSlope - endSlope + t * (startSlope + endSlope - 2 * rise)));
    }

    private static double SwameeJain(double reynolds, double relativeRoughness)
    {
        double log = Math.Log10(relativeRoughness / 3.7 + 5.74 / Math.Pow(reynolds, 0.9));
        return 0.25 / (log * log);
    }
}
