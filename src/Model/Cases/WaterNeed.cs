namespace DripOpt.Model.Cases;

/// <summary>What the crop uses at peak demand, and what the soil can take.</summary>
internal static class WaterNeed
{
    public static double CropEtMmPerDay(FarmCase farm) =>
        farm.Crop.ReferenceEtMmPerDay * farm.Crop.CropCoefficient * farm.Crop.CoverFactor;

    /// <summary>What each emitter must give, losses and leaching included.</summary>
    public static double EmitterLitresPerDay(FarmCase farm) =>
        EmitterAreaM2(farm) * CropEtMmPerDay(farm) / (farm.Operation.Efficiency * (1 - farm.Operation.Leaching));

    /// <summary>The days that the wetted root zone can carry the crop.</summary>
    public static int IntervalDays(FarmCase farm)
    {
        var (soil, crop) = (farm.Soil, farm.Crop);
        double storedMm = 1000 * (soil.FieldCapacity - soil.WiltingPoint) * crop.RootDepthM * crop.AllowedDepletion * soil.WettedArea;
        return Math.Max(1, Whole.Floor(storedMm / CropEtMmPerDay(farm)));
    }

    /// <summary>The greatest mean emitter flow that soaks in (Sharaf et al., eq. 23).</summary>
    public static double RunoffFlowLph(FarmCase farm) => farm.Soil.InfiltrationMmPerH * farm.Soil.WettedArea * EmitterAreaM2(farm);

    public static double EmitterAreaM2(FarmCase farm) => farm.Crop.EmitterSpacingM * farm.Crop.LateralSpacingM;
}
