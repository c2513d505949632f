using DripOpt.Host.Input;
using DripOpt.Model.Cases;
using DripOpt.Model.Messages;

namespace DripOpt.Host.Cases;

/// <summary>The case's <c>crop</c> and <c>soil</c> sections.</summary>
internal static class CropSection
{
    private const string InEachField = "needed, here or in each of `fields`";

    public static readonly TextKey CropTypeKey = new("crop.type", "Kind of crop",
        "A name from FAO-56's tables. It sets the defaults of the crop coefficient, the root depth and the allowed depletion.")
    { Otherwise = "each has its own default", Example = "wine grapes" };

    public static readonly NumberKey EmitterSpacing = new("crop.emitterSpacing", "Emitter spacing",
        "Between emitters along a lateral.", Dimension.Length, 0.02, 50)
    { Otherwise = InEachField, Example = "0.5 m", Usual = (0.1, 12) };

    public static readonly NumberKey LateralSpacing = new("crop.lateralSpacing", "Lateral spacing",
        "Between neighbouring laterals, with one to each crop row.", Dimension.Length, 0.1, 50)
    { Otherwise = "`crop.rowSpacing` is needed", Example = "2.5 m", Usual = (0.3, 15) };

    public static readonly NumberKey RowSpacing = new("crop.rowSpacing", "Row spacing",
        "Between crop rows, in place of `crop.lateralSpacing` where a row has several laterals.", Dimension.Length, 0.1, 50)
    { Otherwise = "`crop.lateralSpacing` is needed", Example = "4 m", Usual = (0.3, 15), IsAdvanced = true };

    public static readonly NumberKey LateralsPerRow = new("crop.lateralsPerRow", "Laterals to a row",
        "They lie evenly about the row.", Dimension.Count, 1, 12)
    { Default = "1", Example = "2", IsAdvanced = true };

    public static readonly NumberKey LateralGap = new("crop.lateralGap", "Gap between a row's laterals",
        "From one to the next.", Dimension.Length, 0.02, 50)
    { Otherwise = "needed with two or more to a row", Example = "1 m", IsAdvanced = true };

    private static readonly NumberKey EmittersPerPlant = new("crop.emittersPerPlant", "Emitters per plant",
        "Several to a plant even out their manufacturing variation.", Dimension.Number, 1, 1000)
    { Default = "1", Usual = (1, 40) };

    private static readonly NumberKey ReferenceEt = new("crop.referenceEt", "Peak reference evapotranspiration",
        "ETo in the month of greatest demand.", Dimension.DailyDepth, 0.1, 50)
    { Otherwise = InEachField, Example = "6.5 mm/day", Usual = (1.5, 16) };

    private static readonly NumberKey CropCoefficient = new("crop.cropCoefficient", "Crop coefficient",
        "Kc at peak demand.", Dimension.Number, 0.05, 3)
    { Default = "1", Usual = (0.2, 1.5) };

    private static readonly NumberKey CoverFactor = new("crop.coverFactor", "Cover factor",
        "Kr: below 1 where the canopy shades only part of the ground.", Dimension.Number, 0.05, 1.5)
    { Default = "1", Usual = (0.1, 1.2) };

    private static readonly NumberKey RootDepth = new("crop.rootDepth", "Root depth",
        "With the soil's figures, it sets the days between irrigations.", Dimension.Length, 0.02, 20)
    { Default = "0.6 m", Usual = (0.1, 4), IsAdvanced = true };

    private static readonly NumberKey AllowedDepletion = new("crop.allowedDepletion", "Allowed depletion",
        "The share of the soil's available water that the crop may use between irrigations.", Dimension.Share, 0.01, 1)
    { Default = "40 %", Usual = (0.1, 0.85), IsAdvanced = true };

    public static readonly TextKey SoilTypeKey = new("soil.type", "Kind of soil",
        "A texture from FAO-56's table. It sets the defaults of the field capacity and the wilting point.")
    { Otherwise = "each has its own default", Example = "sandy loam" };

    private static readonly NumberKey FieldCapacity = new("soil.fieldCapacity", "Field capacity",
        "Water by volume after drainage. The default is a loam's.", Dimension.Share, 0.01, 1)
    { Default = "28 %", Usual = (0.04, 0.6), IsAdvanced = true };

    private static readonly NumberKey WiltingPoint = new("soil.wiltingPoint", "Wilting point",
        "Water by volume that roots cannot draw. The default is a loam's.", Dimension.Share, 0, 1)
    { Default = "13 %", Usual = (0.01, 0.4), IsAdvanced = true };

    private static readonly NumberKey WettedArea = new("soil.wettedArea", "Wetted area",
        "The share of the ground that the emitters wet.", Dimension.Share, 0.01, 1)
    { Default = "50 %", Usual = (0.05, 1) };

    private static readonly NumberKey InfiltrationRate = new("soil.infiltrationRate", "Infiltration rate",
        "Over the wetted area, it caps an emitter's flow. The default is a loam's.", Dimension.HourlyDepth, 0.01, 10_000)
    { Default = "12 mm/h", Usual = (1, 300) };

    public static IReadOnlyList<Key> Keys => KeyTable.DeclaredIn(typeof(CropSection));

    public static Key[] SetByCropType => [CropCoefficient, RootDepth, AllowedDepletion];

    public static Key[] SetBySoilType => [FieldCapacity, WiltingPoint];

    public static Crop ReadCrop(KeyReader read)
    {
        CropType? type = null;
        if (read.Find(CropTypeKey) is { } name && Fao56.FindCrop(name, out type) is { } problem)
            read.Fail(CropTypeKey, problem);
        double count = read.Find(LateralsPerRow) ?? 1;
        int laterals = double.IsNaN(count) ? 1 : (int)count;
        return new()
        {
            EmitterSpacingM = read.Get(EmitterSpacing),
            LateralSpacingM = ReadRowSpacingM(read, laterals) / laterals,
            LateralsPerRow = laterals,
            LateralGapM = laterals > 1 ? read.Get(LateralGap) : count == 1 ? StrayGapM(read) : double.NaN,
            EmittersPerPlant = read.Get(EmittersPerPlant),
            ReferenceEtMmPerDay = read.Get(ReferenceEt),
            CropCoefficient = Typical(read, CropCoefficient, type?.CropCoefficient, $"table 12, {type?.Name}"),
            CoverFactor = read.Get(CoverFactor),
            RootDepthM = Typical(read, RootDepth, type?.RootDepthM, $"table 22, {type?.Name}"),
            AllowedDepletion = Typical(read, AllowedDepletion, type?.AllowedDepletion, $"table 22, {type?.Name}"),
        };
    }

    public static Soil ReadSoil(KeyReader read)
    {
        SoilType? type = null;
        if (read.Find(SoilTypeKey) is { } name && Fao56.FindSoil(name, out type) is { } problem)
            read.Fail(SoilTypeKey, problem);
        if (type?.Name.Contains("clay", StringComparison.Ordinal) == true && !read.Has(InfiltrationRate))
            read.Warn(SoilTypeKey, "does not set the infiltration rate, whose default is a loam's. A clay takes water more "
                + "slowly: give soil.infiltrationRate.");
        return new()
        {
            FieldCapacity = Typical(read, FieldCapacity, type?.FieldCapacity, $"table 19, {type?.Name}"),
            WiltingPoint = Typical(read, WiltingPoint, type?.WiltingPoint, $"table 19, {type?.Name}"),
            WettedArea = read.Get(WettedArea),
            InfiltrationMmPerH = read.Get(InfiltrationRate),
        };
    }

    /// <summary>The figures that the kinds of crop and soil stand for.</summary>
    public static IEnumerable<(NumberKey Key, double Value)> OfTypes(KeyReader read)
    {
        if (read.Find(CropTypeKey) is { } cropName && Fao56.FindCrop(cropName, out var crop) is null)
        {
            yield return (CropCoefficient, crop!.CropCoefficient);
            yield return (RootDepth, crop.RootDepthM);
            yield return (AllowedDepletion, crop.AllowedDepletion);
        }
        if (read.Find(SoilTypeKey) is { } soilName && Fao56.FindSoil(soilName, out var soil) is null)
        {
            yield return (FieldCapacity, soil!.FieldCapacity);
            yield return (WiltingPoint, soil.WiltingPoint);
        }
    }

    private static double ReadRowSpacingM(KeyReader read, int laterals)
    {
        if (read.Has(LateralSpacing) && read.Has(RowSpacing))
            read.Fail(LateralSpacing, "cannot stand beside crop.rowSpacing. Give only one of the two.");
        else if (read.Has(LateralSpacing) && laterals > 1)
            read.Fail(LateralsPerRow, "needs crop.rowSpacing, since crop.lateralSpacing means one lateral to a row. "
                + "Give the distance between the crop rows there instead.");
        return read.Get(read.Has(RowSpacing) || (laterals > 1 && !read.Has(LateralSpacing)) ? RowSpacing : LateralSpacing);
    }

    // A gap beside single laterals is a contradiction, unless it is the farm's, for the other fields' twins.
    private static double StrayGapM(KeyReader read) =>
        FieldList.HasOwn(read, LateralsPerRow.Path) && !FieldList.HasOwn(read, LateralGap.Path) ? 0 : read.Find(LateralGap) ?? 0;

    // The key as given; or else its type's figure, listed with where that is from; or else the key's own default.
    private static double Typical(KeyReader read, NumberKey key, double? ofType, string source)
    {
        if (read.Has(key) || ofType is not { } value)
            return read.Get(key);
        read.UsedDefault(key.Path, (Sentence)$"{key.Dimension.Say(value)} (FAO-56 {source})");
        return value;
    }
}
