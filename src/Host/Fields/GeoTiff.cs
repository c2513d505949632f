using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using BitMiracle.LibTiff.Classic;
using DripOpt.Host.Input;
using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>A GeoTIFF with one band of elevations. Only the tiles or strips under the field are decoded.</summary>
internal sealed class GeoTiff : IDisposable
{
    private const int MostDecodedBytes = 100 << 20;
    private const TiffTag PixelScale = (TiffTag)33550, TiePoints = (TiffTag)33922, Transformation = (TiffTag)34264;
    private const TiffTag GeoKeys = (TiffTag)34735, GeoText = (TiffTag)34737, GdalMetadata = (TiffTag)42112,
        GdalNoData = (TiffTag)42113;

    private readonly InputFile _file;
    private readonly Tiff _tiff;
    private readonly Dictionary<int, byte[]> _blocks = [];

    static GeoTiff() => Tiff.SetErrorHandler(new Silence());

    public GeoTiff(InputFile file)
    {
        _file = file;
        if (!TiffDirectory.IsSound(file.Bytes))
            throw Damaged();
        _tiff = Guard(() => Tiff.ClientOpen("terrain", "r", new MemoryStream(file.Bytes.ToArray(), writable: false),
            new TiffStream())) ?? throw Damaged();
    }

    private enum Key
    {
        ModelType = 1024,
        RasterType = 1025,
        GeographicSystem = 2048,
        ProjectedSystem = 3072,
        VerticalSystem = 4096,
        VerticalUnit = 4099,
    }

    public static bool Is(InputFile file) => file.Bytes.Span is [0x49, 0x49, 42 or 43, 0, ..] or [0x4d, 0x4d, 0, 42 or 43, ..];

    public void Dispose() => _tiff.Dispose();

    /// <summary>It reads from this file, so it lasts until this is disposed.</summary>
    public ElevationRaster Raster() => Guard(() =>
    {
        int columns = Whole(TiffTag.IMAGEWIDTH), rows = Whole(TiffTag.IMAGELENGTH), bytes = Whole(TiffTag.BITSPERSAMPLE) / 8;
        if (Whole(TiffTag.SAMPLESPERPIXEL) != 1 || bytes < 2)
            throw _file.Error(null,
                "is a picture, not a grid of elevations. Use the terrain model itself: one band of 16 bits or more.");
        if (!_tiff.IsCodecConfigured((Compression)Whole(TiffTag.COMPRESSION)))
            throw _file.Error(null,
                "is compressed in a way that dripopt cannot read. Save it with DEFLATE, LZW or no compression.");
        var (across, down) = _tiff.IsTiled()
            ? (Whole(TiffTag.TILEWIDTH), Whole(TiffTag.TILELENGTH))
            : (columns, Whole(TiffTag.ROWSPERSTRIP) is > 0 and var strip ? Math.Min(strip, rows) : rows);
        if (columns < 1 || rows < 1 || across < 1 || down < 1)
            throw Damaged();
        var format = (SampleFormat)Whole(TiffTag.SAMPLEFORMAT);
        double noData = double.TryParse(Text(GdalNoData), CultureInfo.InvariantCulture, out double mark) ? mark : double.NaN;
        double scale = Metadata("scale") ?? 1, offset = Metadata("offset") ?? 0, unitM = VerticalUnitM();
        return new ElevationRaster(columns, rows, Cell(), (column, row) =>
        {
            var block = Block(row / down * ((columns - 1) / across + 1) + column / across, (double)across * down * bytes);
            double value = Sample(block.AsSpan((row % down * across + column % across) * bytes, bytes), format);
            return (float)value == (float)noData ? double.NaN : (value * scale + offset) * unitM;
        })
        {
            Projection = Projection.FromWkt(Text(GeoText)) ?? (KeyValue(Key.ModelType) == 2
                ? Projection.FromEpsg(KeyValue(Key.GeographicSystem))
                : Projection.FromEpsg(KeyValue(Key.ProjectedSystem))),
            HeightUnitM = unitM == 1 ? null : unitM,
        };
    });

    private double Sample(ReadOnlySpan<byte> bytes, SampleFormat format) => (format, bytes.Length) switch
    {
        (SampleFormat.IEEEFP, 4) => MemoryMarshal.Read<float>(bytes),
        (SampleFormat.IEEEFP, 8) => MemoryMarshal.Read<double>(bytes),
        (SampleFormat.INT, 2) => MemoryMarshal.Read<short>(bytes),
        (SampleFormat.INT, 4) => MemoryMarshal.Read<int>(bytes),
        (SampleFormat.UINT, 2) => MemoryMarshal.Read<ushort>(bytes),
        (SampleFormat.UINT, 4) => MemoryMarshal.Read<uint>(bytes),
        _ => throw _file.Error(null, "holds a kind of number that dripopt cannot read. Save it as Float32."),
    };

    private byte[] Block(int index, double size)
    {
        if (_blocks.TryGetValue(index, out var block))
            return block;
        if ((_blocks.Count + 1) * size > MostDecodedBytes)
            throw _file.Error(null, $"takes more than {MostDecodedBytes >> 20} MB to decode under the field. "
                + "Clip it to the farm, or use larger cells.");
        if (Guard(() => _tiff.RawStripSize(index)) is var stored && (stored <= 0 || stored > _file.Bytes.Length))
            throw Damaged();
        block = new byte[(int)size];
        int read = Guard(() => _tiff.IsTiled() ? _tiff.ReadEncodedTile(index, block, 0, block.Length)
            : _tiff.ReadEncodedStrip(index, block, 0, block.Length));
        return _blocks[index] = read > 0 ? block : throw Damaged();
    }

    private Func<PlanPoint, (double, double)> Cell()
    {
        // x = a·column + b·row + x0, and y = c·column + d·row + y0, from the first cell's corner unless cells are points.
        var (a, b, x0, c, d, y0) = (Doubles(Transformation), Doubles(PixelScale), Doubles(TiePoints)) switch
        {
            ({ Length: 16 } matrix, _, _) => (matrix[0], matrix[1], matrix[3], matrix[4], matrix[5], matrix[7]),
            (_, [var width, var height, ..], [var column, var row, _, var x, var y, _]) =>
                (width, 0.0, x - column * width, 0.0, -height, y + row * height),
            _ => throw _file.Error(null, "is a TIFF that does not say where it is on the map. Export it as a GeoTIFF."),
        };
        double determinant = a * d - b * c, toCentre = KeyValue(Key.RasterType) == 2 ? 0 : 0.5;
        return at => ((d * (at.XM - x0) - b * (at.YM - y0)) / determinant - toCentre,
            (a * (at.YM - y0) - c * (at.XM - x0)) / determinant - toCentre);
    }

    // Metres unless the file says feet: by its unit's code, by one of the common vertical systems in feet, or in GDAL's notes.
    private double VerticalUnitM() =>
        KeyValue(Key.VerticalUnit) is 9002 or 9003 || KeyValue(Key.VerticalSystem) is 6360 or 8228 or 5702
        || Note("unittype")?.ToLowerInvariant() is { } unit && (unit.Contains("ft") || unit.Contains("foot") || unit.Contains("feet"))
            ? 0.3048
            : 1;

    private string? Note(string role) =>
        Text(GdalMetadata).Split($"role=\"{role}\">") is [_, var rest, ..] ? rest.Split('<')[0] : null;

    private double? Metadata(string role) =>
        double.TryParse(Note(role), CultureInfo.InvariantCulture, out double value) ? value : null;

    // After a header, each key is four numbers: its name, where its value is kept, a count, and the value. Zero if it is absent.
    private int KeyValue(Key key) => MemoryMarshal.Cast<byte, ushort>(Bytes(GeoKeys)).ToArray().Chunk(4).Skip(1)
        .FirstOrDefault(entry => entry is [var name, 0, _, _] && name == (int)key)?[3] ?? 0;

    private int Whole(TiffTag tag) => _tiff.GetFieldDefaulted(tag) is [var value, ..] ? value.ToInt() : 0;

    private byte[] Bytes(TiffTag tag) => _tiff.GetField(tag) is [.., var value] ? value.GetBytes() ?? [] : [];

    private double[] Doubles(TiffTag tag) => MemoryMarshal.Cast<byte, double>(Bytes(tag)).ToArray();

    private string Text(TiffTag tag) => Encoding.Latin1.GetString(Bytes(tag)).TrimEnd('\0');

    // The library meets damage with whatever exception its arithmetic runs into.
    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw Damaged();
        }
    }

    private InputException Damaged() => _file.Error(null, "is a damaged TIFF, or is cut short. Export it again.");

    // The library would write to standard error.
    private sealed class Silence : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args)
        {
        }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
        }
    }
}
