using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace DripOpt.Model.Simulation;

/// <summary>
/// A law as cubic pieces, 32 to each doubling of its argument, so that the argument's leading bits name the piece.
/// It is continuous, follows a power law to about 1e-9, and may have corners at powers of two.
/// </summary>
internal sealed class CubicTable
{
    private const int PieceBits = 5, PiecesPerOctave = 1 << PieceBits, HighWordShift = 20 - PieceBits;

    // Four coefficients for each piece, with one more piece for all below the range and one for all above it.
    private readonly double[] _coefficients;
    private readonly int _origin, _last;

    /// <summary>Tabulates from 2^firstOctave to 2^lastOctave. Below that the law is slopeBelow·x, and beyond it a constant.</summary>
    public CubicTable(Func<double, double> law, int firstOctave, int lastOctave, double slopeBelow, double valueAbove)
    {
        _origin = ((1023 + firstOctave) << PieceBits) - 1;
        _last = (lastOctave - firstOctave) * PiecesPerOctave + 1;
        _coefficients = new double[4 * (_last + 1)];
        (_coefficients[1], _coefficients[4 * _last]) = (slopeBelow, valueAbove);
        double y3 = law(Start(1));
        for (int piece = 1; piece < _last; piece++)
        {
            // Newton's divided differences on the Chebyshev–Lobatto points, multiplied out.
            double x0 = Start(piece), x3 = Start(piece + 1), width = x3 - x0, x1 = x0 + width / 4, x2 = x3 - width / 4;
            double y0 = y3, y1 = law(x1), y2 = law(x2);
            y3 = law(x3);
            double d01 = (y1 - y0) / (x1 - x0), d12 = (y2 - y1) / (x2 - x1), d23 = (y3 - y2) / (x3 - x2);
            double second = (d12 - d01) / (x2 - x0), third = ((d23 - d12) / (x3 - x1) - second) / width;
            double b = second - third * x2, a = d01 - b * x1;
            b -= third * x1;
            _coefficients[4 * piece] = y0 - a * x0;
            _coefficients[4 * piece + 1] = a - b * x0;
            _coefficients[4 * piece + 2] = b - third * x0;
            _coefficients[4 * piece + 3] = third;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double x, out double slope)
    {
        int piece = (int)(BitConverter.DoubleToInt64Bits(x) >> (32 + HighWordShift)) - _origin;
        var (c, at) = (_coefficients, 4 * (piece < 0 ? 0 : piece > _last ? _last : piece));
        double top = c[at + 3] * x, high = c[at + 2] + top, middle = c[at + 1] + high * x;
        slope = middle + (high + top) * x;
        return c[at] + middle * x;
    }

    private double Start(int piece) => BitConverter.Int64BitsToDouble((long)(_origin + piece) << (32 + HighWordShift));

    /// <summary>Offsets into a table, in the odd places: those of the arguments' high words.</summary>
    [InlineArray(8)]
    public struct Pieces
    {
        private uint _offset;
    }

    /// <summary>Reads a table four arguments at a time.</summary>
    public readonly ref struct Lanes(CubicTable table)
    {
        private readonly ref double _first = ref MemoryMarshal.GetArrayDataReference(table._coefficients);
        private readonly Vector256<int> _origin = Vector256.Create(table._origin), _last = Vector256.Create(table._last);

        /// <summary>Clamping the index, not the argument, keeps even a NaN inside the table.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Find(Vector256<double> x, ref Pieces pieces) => Unsafe.As<Pieces, Vector256<int>>(ref pieces) =
            Vector256.Min(Vector256.Max((x.AsInt32() >> HighWordShift) - _origin, Vector256<int>.Zero), _last) << 2;

        /// <param name="pieces">As this table found them for the same arguments.</param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<double> At(Vector256<double> x, ref Pieces pieces, out Vector256<double> slope)
        {
            ref double a = ref Unsafe.Add(ref _first, pieces[1]), b = ref Unsafe.Add(ref _first, pieces[3]);
            ref double c = ref Unsafe.Add(ref _first, pieces[5]), d = ref Unsafe.Add(ref _first, pieces[7]);
            var (c0, c1) = Transpose(ref a, ref b, ref c, ref d, 0);
            var (c2, c3) = Transpose(ref a, ref b, ref c, ref d, 2);
            var high = Vector256.MultiplyAddEstimate(c3, x, c2);
            var middle = Vector256.MultiplyAddEstimate(high, x, c1);
            slope = Vector256.MultiplyAddEstimate(Vector256.MultiplyAddEstimate(c3, x, high), x, middle);
            return Vector256.MultiplyAddEstimate(middle, x, c0);
        }

        // Paired loads and a shuffle take half the time of the processor's gather.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static (Vector256<double>, Vector256<double>) Transpose(ref double a, ref double b, ref double c, ref double d,
            nuint at)
        {
            var ac = Vector128.LoadUnsafe(ref a, at).ToVector256Unsafe().WithUpper(Vector128.LoadUnsafe(ref c, at));
            var bd = Vector128.LoadUnsafe(ref b, at).ToVector256Unsafe().WithUpper(Vector128.LoadUnsafe(ref d, at));
            return Avx.IsSupported
                ? (Avx.UnpackLow(ac, bd), Avx.UnpackHigh(ac, bd))
                : (Vector256.Create(ac[0], bd[0], ac[2], bd[2]), Vector256.Create(ac[1], bd[1], ac[3], bd[3]));
        }
    }
}
