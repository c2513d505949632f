namespace DripOpt.Model.Hydraulics;

/// <summary>The ASABE classes of a uniformity, which part at 60, 70, 80 and 90 %.</summary>
public enum UniformityClass
{
    Low,
    Poor,
    Fair,
    Good,
    Excellent,
}

/// <summary>The ASABE classes of an emitter's coefficient of variation, which part at 0.15, 0.11, 0.07 and 0.05.</summary>
public enum VariationClass
{
    Unacceptable,
    Poor,
    Marginal,
    Average,
    Excellent,
}

/// <summary>The customary classes of flow variation, which part at 20 and 10 %.</summary>
public enum FlowVariationClass
{
    Unacceptable,
    Acceptable,
    Desirable,
}

/// <summary>Measures of how evenly emitters give water, as fractions.</summary>
internal static class Uniformity
{
    /// <summary>The emission uniformity with no pressure difference at all: 1 − 1.27·Cv/√n (Keller and Karmeli).</summary>
    /// <remarks>
    /// The lowest quarter of a normal spread lies 1.27 deviations below its mean, so this holds while flows are near normal and
    /// Cv is small. A Cv of 0.05, with four emitters to a plant, gives 0.96825.
    /// </remarks>
    public static double Manufacturing(double variation, double emittersPerPlant) =>
        1 - 1.27 * variation / Math.Sqrt(emittersPerPlant);

    /// <summary>Keller and Karmeli's EU. With the emitters above, a least flow of 1.9 and a mean of 2 give 0.9198.</summary>
    public static double Emission(double variation, double emittersPerPlant, double leastFlow, double meanFlow) =>
        meanFlow > 0 ? Manufacturing(variation, emittersPerPlant) * leastFlow / meanFlow : 0;

    /// <summary>The least flow over the mean that meets a target. Above 1, no design can.</summary>
    public static double LeastFlowRatio(double target, double variation, double emittersPerPlant) =>
        Manufacturing(variation, emittersPerPlant) is > 0 and var best ? target / best : double.PositiveInfinity;

    /// <summary>Christiansen's CU, from the mean absolute deviation of the flows from their mean.</summary>
    /// <remarks>It assumes nothing of their spread. Flows of 1, 2, 2 and 3 give 0.75.</remarks>
    public static double Christiansen(double meanDeviation, double meanFlow) => meanFlow > 0 ? 1 - meanDeviation / meanFlow : 0;

    public static double Christiansen(ReadOnlySpan<double> flows)
    {
        double sum = 0, deviation = 0;
        foreach (double flow in flows)
            sum += flow;
        double mean = sum / flows.Length;
        foreach (double flow in flows)
            deviation += Math.Abs(flow - mean);
        return Christiansen(deviation / flows.Length, mean);
    }

    /// <summary>(greatest − least)/greatest: 0.1 for flows from 1.8 to 2, and 1 where nothing flows.</summary>
    public static double FlowVariation(double leastFlow, double greatestFlow) => greatestFlow > 0 ? 1 - leastFlow / greatestFlow : 1;

    /// <summary>A boundary belongs to the better class.</summary>
    public static UniformityClass Class(double uniformity) => uniformity switch
    {
        >= 0.9 => UniformityClass.Excellent,
        >= 0.8 => UniformityClass.Good,
        >= 0.7 => UniformityClass.Fair,
        >= 0.6 => UniformityClass.Poor,
        _ => UniformityClass.Low,
    };

    public static VariationClass ClassOfVariation(double variation) => variation switch
    {
        < 0.05 => VariationClass.Excellent,
        <= 0.07 => VariationClass.Average,
        <= 0.11 => VariationClass.Marginal,
        <= 0.15 => VariationClass.Poor,
        _ => VariationClass.Unacceptable,
    };

    public static FlowVariationClass ClassOfFlowVariation(double flowVariation) => flowVariation switch
    {
        <= 0.1 => FlowVariationClass.Desirable,
        <= 0.2 => FlowVariationClass.Acceptable,
        _ => FlowVariationClass.Unacceptable,
    };
}
