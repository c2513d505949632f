using DripOpt.Host.Input;
using DripOpt.Model.Cases;

namespace DripOpt.Host.Cases;

/// <summary>The case's <c>crop</c> and <c>soil</c> sections.</summary>
internal static class CropSection
{
    public static readonly NumberKey EmitterSpacing = new("crop.emitterSpacing", "Emitter spacing",
        "Between emitters along a lateral.", Dimension.Length, 0.02, 50)
    { Example = "0.5 m", Usual = (0.1, 12) };

    private static readonly NumberKey LateralSpacing = new("crop.lateralSpacing", "Lateral spacing",
        "Between neighbouring laterals.", Dimension.Length, 0.1, 50)
    { Example = "2.5 m", Usual = (0.3, 15) };

    private static readonly NumberKey EmittersPerPlant = new("crop.emittersPerPlant", "Emitters per plant",
        "Several to a plant even out their manufacturing variation.", Dimension.Number, 1, 1000)
    { Default = "1" };

    private static readonly NumberKey ReferenceEt = new("crop.referenceEt", "Peak reference evapotranspiration",
        "ETo in the month of greatest demand.", Dimension.DailyDepth, 0.1, 50)
    { Example = "6.5 mm/day", Usual = (1.5, 16) };

    private static readonly NumberKey CropCoefficient = new("crop.cropCoefficient", "Crop coefficient",
        "Kc at peak demand.", Dimension.Number, 0.05, 3)
    { Default = "1", Usual = (0.2, 1.5) };

    private static readonly NumberKey CoverFactor = new("crop.coverFactor", "Cover factor",
        "Kr: below 1 where the canopy shades only part of the ground.", Dimension.Number, 0.05, 1.5)
    { Default = "1" };

    private static readonly NumberKey RootDepth = new("crop.rootDepth", "Root depth",
        "With the soil's figures, it sets the days between irrigations.", Dimension.Length, 0.02, 20)
    { Default = "0.6 m", Usual = (0.1, 4), IsAdvanced = true };

    private static readonly NumberKey AllowedDepletion = new("crop.allowedDepletion", "Allowed depletion",
        "The share of the soil's available water that the crop may use between irrigations.", Dimension.Share, 0.01, 1)
    { Default = "40 %", IsAdvanced = true };

    private static readonly NumberKey FieldCapacity = new("soil.fieldCapacity", "Field capacity",
        "Water by volume after drainage. The default is a loam's.", Dimension.Share, 0.01, 1)
    { Default = "28 %", Usual = (0.04, 0.6), IsAdvanced = true };

    private static readonly NumberKey WiltingPoint = new("soil.wiltingPoint", "Wilting point",
        "Water by volume that roots cannot draw. The default is a loam's.", Dimension.Share, 0, 1)
    { Default = "13 %", IsAdvanced = true };

    private static readonly NumberKey WettedArea = new("soil.wettedArea", "Wetted area",
        "The share of the ground that the emitters wet.", Dimension.Share, 0.01, 1)
    { Default = "50 %" };

    private static readonly NumberKey InfiltrationRate = new("soil.infiltrationRate", "Infiltration rate",
        "Over the wetted area, it caps an emitter's flow. The default is a loam's.", Dimension.HourlyDepth, 0.01, 10_000)
    { Default = "12 mm/h", Usual = (1, 300) };

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(CropSection));

    public static Crop ReadCrop(KeyReader read) => new()
    {
        EmitterSpacingM = read.Get(EmitterSpacing),
        LateralSpacingM = read.Get(LateralSpacing),
        EmittersPerPlant = read.Get(EmittersPerPlant),
        ReferenceEtMmPerDay = read.Get(ReferenceEt),
        CropCoefficient = read.Get(CropCoefficient),
        CoverFactor = read.Get(CoverFactor),
        RootDepthM = read.Get(RootDepth),
        AllowedDepletion = read.Get(AllowedDepletion),
    };

    public static Soil ReadSoil(KeyReader read) => new()
    {
        FieldCapacity = read.Get(FieldCapacity),
        WiltingPoint = read.Get(WiltingPoint),
        WettedArea = read.Get(WettedArea),
        InfiltrationMmPerH = read.Get(InfiltrationRate),
    };
}
