using static DripOpt.Host.Fields.Coordinates.ProjectionMethod;

namespace DripOpt.Host.Fields.Coordinates;

/// <summary>The coordinate system in a GeoTIFF's keys, by its code or by its parameters. The numbers are those of OGC 19-008.</summary>
/// <param name="directory">After a header, four numbers for each key: its name, where its value is kept, a count, and the value.</param>
/// <param name="numbers">Where the keys that are not whole numbers have their values.</param>
/// <param name="citations">All the keys' texts, each ended by a bar.</param>
internal sealed class GeoKeySystems(ushort[] directory, double[] numbers, string citations)
{
    private const int UserDefined = 32767, NumbersTag = 34736;

    private enum Key
    {
        ModelType = 1024,
        RasterType = 1025,
        GeographicSystem = 2048,
        Datum = 2050,
        Meridian = 2051,
        AngularUnit = 2054,
        Ellipsoid = 2056,
        Radius = 2057,
        PolarRadius = 2058,
        InverseFlattening = 2059,
        MeridianLongitude = 2061,
        ToWgs84 = 2062,
        ProjectedSystem = 3072,
        Conversion = 3074,
        Method = 3075,
        LinearUnit = 3076,
        LinearUnitSize = 3077,
        FirstParallel = 3078,
        SecondParallel = 3079,
        OriginLongitude = 3080,
        OriginLatitude = 3081,
        FalseEasting = 3082,
        FalseNorthing = 3083,
        FalseOriginLongitude = 3084,
        FalseOriginLatitude = 3085,
        FalseOriginEasting = 3086,
        FalseOriginNorthing = 3087,
        CentreLongitude = 3088,
        CentreLatitude = 3089,
        CentreEasting = 3090,
        CentreNorthing = 3091,
        OriginScale = 3092,
        CentreScale = 3093,
        Azimuth = 3094,
        Skew = 3096,
        VerticalSystem = 4096,
        VerticalUnit = 4099,
    }

    /// <summary>Whether a cell's coordinates are those of its centre, and not of its corner.</summary>
    public bool CellsArePoints => Code(Key.RasterType) == 2;

    /// <summary>Whether the file tries to name a system, even one that cannot be used.</summary>
    public bool NamesSystem => IsGrid || Code(Key.ModelType) == 2 || Embedded is not null;

    public bool HasVerticalSystem => Code(Key.VerticalSystem) != 0 || Code(Key.VerticalUnit) != 0;

    /// <summary>The unit of x and y that the keys name by themselves, in metres.</summary>
    public double? LinearUnitM => Epsg.Unit(Code(Key.LinearUnit)) ?? Number(Key.LinearUnitSize);

    /// <summary>Negative for depths. Lidar files often name a system in metres, and then a unit of feet, which is the true one.</summary>
    public double? HeightUnitM => Epsg.Unit(Code(Key.VerticalUnit)) is { } unitM
        ? Math.CopySign(unitM, Epsg.HeightUnitM(Code(Key.VerticalSystem)) ?? 1)
        : Epsg.HeightUnitM(Code(Key.VerticalSystem)) ?? Epsg.HeightUnitM(Code(Key.ProjectedSystem)) ?? Embedded?.HeightUnitM;

    private bool IsGrid => Code(Key.ModelType) == 1 || Code(Key.ProjectedSystem) != 0;

    // Esri's programs, and GDAL for a system that keys cannot hold, write well-known text among the citations.
    private StatedSystem? Embedded =>
        citations.Split('|').FirstOrDefault(text => text.Contains("CS[", StringComparison.Ordinal)) is { } wkt
            ? StatedSystem.Of(wkt) : null;

    /// <summary>Null if there is none that can be used.</summary>
    public CoordinateSystem? Horizontal()
    {
        if (Epsg.System(Code(IsGrid || Embedded is not null ? Key.ProjectedSystem : Key.GeographicSystem)) is { } listed)
            return IsGrid && LinearUnitM is { } ownM ? listed with { Unit = ownM } : listed;
        if (Embedded is { } embedded)
            return embedded.Horizontal;
        if (!NamesSystem || Code(Key.ProjectedSystem) is not (0 or UserDefined) || DatumOf() is not { } datum)
            return null;
        if (!IsGrid)
            return new(datum.Name, datum, null, Epsg.Unit(Code(Key.AngularUnit)) ?? 1);
        return (Epsg.Conversion(Code(Key.Conversion)) ?? ConversionOf(LinearUnitM ?? 1)) is { } conversion
            ? new(citations.Split('|')[0], datum, conversion, LinearUnitM ?? 1)
            : null;
    }

    private Datum? DatumOf()
    {
        string? name = Cited("Datum = ") ?? Cited("GCS Name = ");
        var listed = Epsg.System(Code(Key.GeographicSystem))?.Datum ?? Epsg.Datum(Code(Key.Datum)) ?? Epsg.DatumNamed(name ?? "");
        var ellipsoid = (Number(Key.Radius), Number(Key.InverseFlattening), Number(Key.PolarRadius)) switch
        {
            ({ } radiusM, { } flattening, _) => new(radiusM, flattening),
            ({ } radiusM, _, { } polarM) => Ellipsoid.OfRadii(radiusM, polarM),
            _ => Epsg.Ellipsoid(Code(Key.Ellipsoid)) ?? listed?.Ellipsoid,
        };
        double meridianDeg = listed?.MeridianDeg ?? Epsg.MeridianDeg(Code(Key.Meridian))
            ?? (Cited("Primem = ") == "Paris" ? Epsg.MeridianDeg(8903) : Number(Key.MeridianLongitude)) ?? 0;
        return ellipsoid is null ? null : Datum.Stated(name ?? "unknown", ellipsoid, meridianDeg, listed, Numbers(Key.ToWgs84));
    }

    // GDAL writes these angles in degrees, whatever the system's own unit.
    private Conversion? ConversionOf(double unitM)
    {
        ProjectionMethod? method = Code(Key.Method) switch
        {
            1 => TransverseMercator,
            3 => HotineFromOrigin,
            7 => Number(Key.FirstParallel) is null ? MercatorByScale : MercatorByParallel,
            8 => LambertTwoParallels,
            9 => LambertOneParallel,
            10 => LambertEqualArea,
            11 => Albers,
            16 => ObliqueStereographic,
            18 => Cassini,
            22 => Polyconic,
            27 => TransverseMercatorSouth,
            9815 => HotineFromCentre,
            _ => null,
        };
        return method is null ? null : new(method.Value)
        {
            LatitudeDeg = Number(Key.OriginLatitude, Key.FalseOriginLatitude, Key.CentreLatitude) ?? 0,
            LongitudeDeg = Number(Key.OriginLongitude, Key.FalseOriginLongitude, Key.CentreLongitude) ?? 0,
            Scale = Number(Key.OriginScale, Key.CentreScale) ?? 1,
            FalseEastingM = unitM * Number(Key.FalseEasting, Key.FalseOriginEasting, Key.CentreEasting) ?? 0,
            FalseNorthingM = unitM * Number(Key.FalseNorthing, Key.FalseOriginNorthing, Key.CentreNorthing) ?? 0,
            FirstParallelDeg = Number(Key.FirstParallel),
            SecondParallelDeg = Number(Key.SecondParallel),
            AzimuthDeg = Number(Key.Azimuth),
            SkewDeg = Number(Key.Skew),
        };
    }

    private string? Cited(string label) => citations.Split(label) is [_, var rest, ..] ? rest.Split('|')[0] : null;

    private ushort[]? Entry(Key key) => directory.Chunk(4).Skip(1).FirstOrDefault(entry => entry.Length == 4 && entry[0] == (int)key);

    // 0 if it is absent.
    private int Code(Key key) => Entry(key) is [_, 0, _, var value] ? value : 0;

    private double[] Numbers(Key key) => Entry(key) is [_, NumbersTag, var count, var start] ? [.. numbers.Skip(start).Take(count)] : [];

    // Some programs write every key, with zeros in those that the projection does not use.
    private double? Number(params Key[] keys) =>
        keys.SelectMany(Numbers).OrderBy(value => value == 0).Select(value => (double?)value).FirstOrDefault();
}
