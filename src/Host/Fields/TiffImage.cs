using System.Runtime.InteropServices;
using System.Text;
using BitMiracle.LibTiff.Classic;
using DripOpt.Host.Input;

namespace DripOpt.Host.Fields;

/// <summary>One image of a TIFF file, with its tags. Only the tiles or strips that are asked for are decoded.</summary>
internal sealed class TiffImage : IDisposable
{
    private const int MostDecodedBytes = 100 << 20;

    private readonly InputFile _file;
    private readonly Tiff _tiff;
    private readonly Dictionary<int, byte[]?> _blocks = [];
    private readonly SampleFormat _format;
    private readonly int _across, _down;
    private readonly bool _hasPlanes;

    static TiffImage() => Tiff.SetErrorHandler(new Silence());

    /// <param name="index">From 0.</param>
    public TiffImage(InputFile file, int index)
    {
        _file = file;
        if (!GeoTiff.Is(file) || TiffDirectory.Masks(file.Bytes).Count <= index)
            throw Damaged();
        var bytes = MemoryMarshal.TryGetArray(file.Bytes, out var array) ? array : new(file.Bytes.ToArray());
        _tiff = Guard(() => Tiff.ClientOpen("terrain", "r", new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false),
            new TiffStream())) ?? throw Damaged();
        if (index > 0 && !Guard(() => _tiff.SetDirectory((short)index)))
            throw Damaged();
        (Columns, Rows, Bits, Bands) =
            (Whole(TiffTag.IMAGEWIDTH), Whole(TiffTag.IMAGELENGTH), Whole(TiffTag.BITSPERSAMPLE), Whole(TiffTag.SAMPLESPERPIXEL));
        (_format, _hasPlanes) = ((SampleFormat)Whole(TiffTag.SAMPLEFORMAT), Whole(TiffTag.PLANARCONFIG) == (int)PlanarConfig.SEPARATE);
        (_across, _down) = _tiff.IsTiled()
            ? (Whole(TiffTag.TILEWIDTH), Whole(TiffTag.TILELENGTH))
            : (Columns, Whole(TiffTag.ROWSPERSTRIP) is > 0 and var strip ? Math.Min(strip, Rows) : Rows);
        if (Columns < 1 || Rows < 1 || _across < 1 || _down < 1 || Bits < 1 || Bands < 1)
            throw Damaged();
    }

    public int Columns { get; }
    public int Rows { get; }
    public int Bits { get; }
    public int Bands { get; }

    /// <summary>Whether its second band says which cells are there.</summary>
    public bool HasAlpha =>
        Bands == 2 && Guard(() => _tiff.GetField(TiffTag.EXTRASAMPLES) is [_, var kinds] && kinds.ToByteArray() is [1 or 2, ..]);

    public void Dispose() => _tiff.Dispose();

    /// <summary>NaN in a tile that the file leaves out, as a sparse one does where it has no data.</summary>
    public double Value(int column, int row, int band = 0)
    {
        int perRow = (Columns - 1) / _across + 1, plane = _hasPlanes ? band * perRow * ((Rows - 1) / _down + 1) : 0;
        long cellBits = _hasPlanes ? Bits : (long)Bits * Bands, rowBytes = (_across * cellBits + 7) / 8;
        if (Block(plane + row / _down * perRow + column / _across, (double)rowBytes * _down) is not { } block)
            return double.NaN;
        long bit = column % _across * cellBits + (_hasPlanes ? 0 : band * Bits);
        var bytes = block.AsSpan((int)(row % _down * rowBytes + bit / 8));
        return (_format, Bits) switch
        {
            (SampleFormat.IEEEFP, 16) => (double)MemoryMarshal.Read<Half>(bytes),
            (SampleFormat.IEEEFP, 32) => MemoryMarshal.Read<float>(bytes),
            (SampleFormat.IEEEFP, 64) => MemoryMarshal.Read<double>(bytes),
            (SampleFormat.INT, 8) => (sbyte)bytes[0],
            (SampleFormat.INT, 16) => MemoryMarshal.Read<short>(bytes),
            (SampleFormat.INT, 32) => MemoryMarshal.Read<int>(bytes),
            (SampleFormat.INT, 64) => MemoryMarshal.Read<long>(bytes),
            (SampleFormat.UINT, 1) => bytes[0] >> (7 - (int)(bit % 8)) & 1,
            (SampleFormat.UINT, 8) => bytes[0],
            (SampleFormat.UINT, 16) => MemoryMarshal.Read<ushort>(bytes),
            (SampleFormat.UINT, 32) => MemoryMarshal.Read<uint>(bytes),
            (SampleFormat.UINT, 64) => MemoryMarshal.Read<ulong>(bytes),
            _ => throw _file.Error(null, "holds a kind of number that dripopt cannot read. Save it as Float32."),
        };
    }

    public T[] Values<T>(int tag)
        where T : struct => MemoryMarshal.Cast<byte, T>(Bytes(tag)).ToArray();

    public string Text(int tag) => Encoding.Latin1.GetString(Bytes(tag)).TrimEnd('\0');

    private byte[]? Block(int index, double size)
    {
        if (_blocks.TryGetValue(index, out var block))
            return block;
        if (_blocks.Count == 0)
            CheckCompression();
        if ((_blocks.Count + 1) * size > MostDecodedBytes)
            throw _file.Error(null, $"takes more than {MostDecodedBytes >> 20} MB to decode under the field. "
                + "Clip it to the farm, or use larger cells.");
        long stored = Guard(() => _tiff.GetField(TiffTag.STRIPBYTECOUNTS)[0].TolongArray()[index]);
        if (stored == 0)
            return _blocks[index] = null;
        if (stored < 0 || stored > _file.Bytes.Length)
            throw Damaged();
        block = new byte[(int)size];
        int read = Guard(() => _tiff.IsTiled() ? _tiff.ReadEncodedTile(index, block, 0, block.Length)
            : _tiff.ReadEncodedStrip(index, block, 0, block.Length));
        return _blocks[index] = read > 0 ? block : throw Damaged();
    }

    // LibTiff.NET undoes a predictor of whole differences only up to 32 bits.
    private void CheckCompression()
    {
        int kind = Whole(TiffTag.COMPRESSION);
        bool isPredicted = Bits == 64 && kind != (int)Compression.NONE && Guard(() => _tiff.GetField(TiffTag.PREDICTOR)?[0].ToInt() == 2);
        if (!_tiff.IsCodecConfigured((Compression)kind) || isPredicted)
        {
            string way = isPredicted ? "a predictor for whole numbers"
                : kind switch { 50000 => "ZSTD", 34887 => "LERC", 34925 => "LZMA", _ => "a rare method" };
            throw _file.Error(null,
                $"is compressed with {way}, which dripopt cannot read. Save it with plain DEFLATE, LZW or no compression.");
        }
    }

    private int Whole(TiffTag tag) => Guard(() => _tiff.GetFieldDefaulted(tag) is [var value, ..] ? value.ToInt() : 0);

    private byte[] Bytes(int tag) => Guard(() => _tiff.GetField((TiffTag)tag) is [.., var value] ? value.GetBytes() ?? [] : []);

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
