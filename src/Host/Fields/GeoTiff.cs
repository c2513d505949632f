using System.Globalization;
using DripOpt.Host.Fields.Coordinates;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>A GeoTIFF with one band of elevations, and perhaps a mask or an alpha band that says where there are none.</summary>
internal sealed class GeoTiff : IDisposable
{
    private const int PixelScale = 33550, TiePoints = 33922, Transformation = 34264;
    private const int GeoKeys = 34735, GeoNumbers = 34736, GeoText = 34737, GdalMetadata = 42112, GdalNoData = 42113;

    private readonly InputFile _file;
    private readonly TiffImage _image;
    private readonly TiffImage? _mask;

    public GeoTiff(InputFile file)
    {
        (_file, _image) = (file, new(file, 0));
        _mask = TiffDirectory.Masks(file.Bytes).IndexOf(true) is > 0 and var index ? new(file, index)
            : RasterSidecars.Beside(file, ".msk") is { } beside ? new(beside, 0) : null;
        if (_mask is not null && (_mask.Columns, _mask.Rows) != (_image.Columns, _image.Rows))
            throw file.Error(null, "has a mask of another size than its heights. Export it again.");
    }

    public static bool Is(InputFile file) => file.Bytes.Span is [0x49, 0x49, 42 or 43, 0, ..] or [0x4d, 0x4d, 0, 42 or 43, ..];

    public void Dispose()
    {
        _image.Dispose();
        _mask?.Dispose();
    }

    /// <summary>It reads from this file, so it lasts until this is disposed.</summary>
    public ElevationRaster Raster(Action<string> warn)
    {
        var keys = new GeoKeySystems(_image.Values<ushort>(GeoKeys), _image.Values<double>(GeoNumbers), _image.Text(GeoText));
        var (notedScale, notedOffset) = (Number(Note("role=\"scale\"")), Number(Note("role=\"offset\"")));
        var (scale, offset) = (notedScale ?? notedOffset) is null ? VerticalScale(keys, warn) : (notedScale ?? 1, notedOffset ?? 0);
        string? unit = Note("role=\"unittype\"")
            ?? ((string[])["units", "unit", "zunits", "z_units", "vertical_units"]).Select(name => Note($"name=\"{name}\""))
                .FirstOrDefault(name => name is not null && LengthUnits.Named(name) is not null);

        // A shaded picture of the ground has one band of bytes too, but no unit or scale.
        bool hasAlpha = _image.HasAlpha;
        if (_image.Bands > (hasAlpha ? 2 : 1) || (_image.Bits < 16 && unit is null && (scale, offset) == (1, 0)))
            throw _file.Error(null, "is a picture, or has several bands. Use the terrain model itself: one band of 16 bits or more.");
        double noData = Number(_image.Text(GdalNoData)) ?? double.NaN;
        return new(_image.Columns, _image.Rows, Cell(keys), (column, row) =>
            _image.Value(column, row) is var value && (float)value != (float)noData
            && (_mask?.Value(column, row) ?? 1) > 0 && (!hasAlpha || _image.Value(column, row, 1) > 0) ? value : double.NaN)
        {
            Scale = scale,
            Offset = offset,
            Projection = Projection.Of(keys.Horizontal()),
            NamesSystem = keys.NamesSystem,
            HeightUnitM = keys.HeightUnitM,
            HeightUnitName = unit,
        };
    }

    private static double? Number(string? text) => double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? value : null;

    // The standard gives heights a scale beside those of x and y. Without a vertical system, some programs fill it in with
    // the cells' size, and GDAL passes over it.
    private (double Scale, double Offset) VerticalScale(GeoKeySystems keys, Action<string> warn)
    {
        if (_image.Values<double>(PixelScale) is not [var width, _, not 0 and var scale])
            return (1, 0);
        double offset = _image.Values<double>(TiePoints) is [_, _, var value, _, _, var height] ? height - value * scale : 0;
        if (keys.HasVerticalSystem || scale == 1)
            return (scale, keys.HasVerticalSystem ? offset : 0);
        bool isFiller = scale == width;
        warn($"it gives its heights a scale of {scale}, but no vertical system. The scale is {(isFiller ? "not " : "")}applied: "
            + "check the range of heights in the summary.");
        return isFiller ? (1, 0) : (scale, offset);
    }

    private Func<PlanPoint, (double, double)>? Cell(GeoKeySystems keys)
    {
        double centre = keys.CellsArePoints ? 0 : 0.5;
        return (_image.Values<double>(Transformation), _image.Values<double>(PixelScale), _image.Values<double>(TiePoints)) switch
        {
            ({ Length: 16 } matrix, _, _) =>
                ElevationRaster.Inverse((matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7]), centre),
            (_, [var width, var height, ..], [var column, var row, _, var x, var y, _]) =>
                ElevationRaster.Inverse((width, 0, x - column * width, 0, -height, y + row * height), centre),
            _ => null,
        };
    }

    // GDAL's notes are items of XML, such as <Item name="SCALE" sample="0" role="scale">0.1</Item>.
    private string? Note(string attribute) => _image.Text(GdalMetadata).Split("<Item ").Select(item => item.Split('>', '<'))
        .FirstOrDefault(item => item.Length > 1 && item[0].Contains(attribute, StringComparison.OrdinalIgnoreCase)
            && !item[0].Contains("sample=\"1\""))?[1];
}
