namespace DripOpt.Model.Hydraulics;

/// <summary>Measures of how evenly emitters give water, as fractions.</summary>
internal static class Uniformity
{
    /// <summary>The emission uniformity with no pressure difference at all: 1 − 1.27·Cv/√n (Keller and Karmeli).</summary>
    public static double Manufacturing(double variation, double emittersPerPlant) =>
        1 - 1.27 * variation / Math.Sqrt(emittersPerPlant);

    public static double Emission(double variation, double emittersPerPlant, double leastFlow, double meanFlow) =>
        meanFlow > 0 ? Manufacturing(variation, emittersPerPlant) * leastFlow / meanFlow : 0;

    /// <summary>The least flow over the mean that meets a target. Above 1, no design can.</summary>
    public static double LeastFlowRatio(double target, double variation, double emittersPerPlant) =>
        Manufacturing(variation, emittersPerPlant) is > 0 and var best ? target / best : double.PositiveInfinity;
}
