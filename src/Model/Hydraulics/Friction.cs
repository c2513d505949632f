namespace DripOpt.Model.Hydraulics;

/// <summary>Darcy–Weisbach friction for one water and one wall roughness.</summary>
internal readonly record struct Friction(double ViscosityM2PerS, double RoughnessMm)
{
    public const double GravityMPerS2 = 9.80665;
    public const double LaminarReynolds = 2000;
    public const double TurbulentReynolds = 4000;

    /// <summary>Kinematic viscosity from 0 to 60 °C: Vogel's equation over a quadratic in density. 1.004e-6 m²/s at 20 °C.</summary>
    public static double WaterViscosityM2PerS(double temperatureC) =>
        2.414e-5 * Math.Pow(10, 247.8 / (temperatureC + 133.15)) / (1000 - 0.0057 * Math.Pow(temperatureC - 4, 2));

    public static double VelocityMPerS(double flowM3h, double diameterMm) =>
        flowM3h / 3600 / (Math.PI / 4e6 * diameterMm * diameterMm);

    /// <summary>The bore in which a flow moves at a velocity.</summary>
    public static double DiameterMm(double flowM3h, double velocityMPerS) => Math.Sqrt(VelocityMPerS(flowM3h, 1) / velocityMPerS);

    public double Reynolds(double flowM3h, double diameterMm) =>
        VelocityMPerS(flowM3h, diameterMm) * diameterMm / 1000 / ViscosityM2PerS;

    /// <summary>The loss along a pipe, with minor losses of <paramref name="minorK"/> velocity heads.</summary>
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
