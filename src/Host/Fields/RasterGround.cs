using DripOpt.Model.Fields;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;

namespace DripOpt.Host.Fields;

/// <summary>
/// The ground that a grid gives a farm: bilinear between the cells' centres. Clipping keeps only the cells whose centres are in
/// the field, so the slope is carried on from them to its boundary.
/// </summary>
/// <param name="cell">From the farm's frame to a column and a row.</param>
internal sealed class RasterGround(ElevationRaster raster, Func<PlanPoint, (double Column, double Row)> cell, double unitM)
{
    // In cells, or in metres if the cells are finer: how far in from the boundary clipping leaves gaps, how far a sharp
    // corner may be from a cell, and how far the ground is carried to a point outside the field.
    private const double Fringe = 1.5;
    private const int CornerReach = 4, OutsideReach = 2;

    // A jump to a mark is so many times the usual step between cells, and at least so high; higher if all else is level.
    private const double JumpRatio = 4, LeastJumpM = 0.3, LevelJumpM = 5;
    private const int MostLookedAt = 250;

    // What programs write for no data, though the file may not say so. The first kind is never ground.
    private static readonly double[] SureMarks = [-9999, -99999, -32767, -32768];
    private static readonly double[] LikelyMarks = [0, -1, -99, -100, -999, -1000, 255, 999, 9999, 32767, 65535, 99999];

    private int _stride = 1;
    private double _stepM;
    private Lazy<IPreparedGeometry>? _inner, _outer;

    /// <summary>A stored value that stands for no data, though the file does not say so; null if there is none.</summary>
    public double? Mark { get; private set; }

    /// <summary>The farthest that the ground has been carried over the field, if that is more than clipping explains; else 0.</summary>
    public double CarriedM { get; private set; }

    /// <summary>A height that it holds near the farm and no land has; null if there is none, or only marks for no data.</summary>
    public double? ImpossibleM { get; private set; }

    /// <summary>Allows for a grid that was clipped to the land, however the outside is marked.</summary>
    /// <param name="box">Where elevations will be asked for.</param>
    public RasterGround ClippedTo(IReadOnlyList<FieldPart> land, Envelope box)
    {
        var centre = box.Centre.ToPlan();
        var (here, east, north) = (cell(centre), cell(centre with { XM = centre.XM + 1 }), cell(centre with { YM = centre.YM + 1 }));
        double cellM = 1 / Math.Min(double.Hypot(east.Column - here.Column, north.Column - here.Column),
            double.Hypot(east.Row - here.Row, north.Row - here.Row));
        cellM = cellM is > 1e-3 and < 1e4 ? cellM : 1;
        _stride = (int)Math.Max(1, Math.Round(1 / cellM));
        _stepM = _stride * cellM;
        _inner = new(() => PreparedGeometryFactory.Prepare(land.ToShape().Inset(Fringe * _stepM)));
        _outer = new(() => PreparedGeometryFactory.Prepare(land.ToShape().Outset(0.01)));
        Mark = FindMark(box);
        return this;
    }

    /// <summary>NaN where the grid has no data near enough.</summary>
    public double ElevationM(PlanPoint point)
    {
        var (column, row) = cell(point);
        if (!(Math.Abs(column) + Math.Abs(row) < 1e8))
            return double.NaN;
        double sumM = 0, known = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            int x = (int)Math.Floor(column) + corner % 2, y = (int)Math.Floor(row) + corner / 2;
            double weight = (1 - Math.Abs(x - column)) * (1 - Math.Abs(y - row));
            if (weight > 0 && HeightM(x, y) is not double.NaN and var heightM)
                (sumM, known) = (sumM + weight * heightM, known + weight);
        }
        if (known > 1 - 1e-6)
            return sumM / known;
        if (known > 0.01)
        {
            // The missing corners lie on the plane of the cells round about.
            var plane = PlaneAt(column, row, 2, 1);
            double planeSumM = 0;
            for (int corner = 0; corner < 4; corner++)
            {
                int x = (int)Math.Floor(column) + corner % 2, y = (int)Math.Floor(row) + corner / 2;
                planeSumM += double.IsNaN(HeightM(x, y)) ? (1 - Math.Abs(x - column)) * (1 - Math.Abs(y - row)) * plane.At(x, y) : 0;
            }
            return sumM + planeSumM;
        }
        return Carried(point, column, row);
    }

    private double Carried(PlanPoint point, double column, double row)
    {
        var (nearX, nearY) = ((int)Math.Round(column), (int)Math.Round(row));

        // A cell that is missing between others was not clipped away.
        if (_inner is null || _outer is null || Around(nearX, nearY, 1, _stride).Count() == 8
            || Around(nearX, nearY, CornerReach, _stride).ToList() is not [_, ..] cells)
            return double.NaN;
        double steps = cells.Min(at => double.Hypot(at.X - column, at.Y - row)) / _stride;
        bool isOnLand = _outer.Value.Intersects(point.ToShape());
        if (isOnLand ? _inner.Value.Intersects(point.ToShape()) : steps > OutsideReach)
            return double.NaN;
        if (isOnLand && steps > OutsideReach)
            CarriedM = Math.Max(CarriedM, steps * _stepM);
        return PlaneAt(column, row, (int)steps + 3, _stride).At(column, row);
    }

    // The nearest cells count most. In a sharp corner they may all be in one line, and more are needed.
    private PlaneFit PlaneAt(double column, double row, int reach, int stride)
    {
        var plane = PlaneFit.Of([.. Around((int)Math.Round(column), (int)Math.Round(row), reach, stride)],
            at => Math.Pow(1 + at.Plan.SquareDistanceM2(new(column, row)) / (stride * stride), -2));
        return plane.IsFirm || reach > 2 * CornerReach ? plane : PlaneAt(column, row, reach + 2, stride);
    }

    private IEnumerable<Position> Around(int column, int row, int reach, int stride)
    {
        for (int y = row - reach * stride; y <= row + reach * stride; y += stride)
        {
            for (int x = column - reach * stride; x <= column + reach * stride; x += stride)
            {
                if (HeightM(x, y) is not double.NaN and var heightM)
                    yield return new(x, y, heightM);
            }
        }
    }

    private double HeightM(int column, int row) => Stored(column, row) is var value && value != Mark ? InMetres(value) : double.NaN;

    private double InMetres(double stored) => (stored * raster.Scale + raster.Offset) * unitM;

    private double Stored(int column, int row)
    {
        double value = (uint)column < raster.Columns && (uint)row < raster.Rows ? raster.Value(column, row) : double.NaN;
        if (SureMarks.Contains(value))
            return double.NaN;
        if (InMetres(value) is > ElevationRaster.LowestM and < ElevationRaster.HighestM)
            return value;
        if (Math.Abs(value) < 1e7 && !LikelyMarks.Contains(value))
            ImpossibleM ??= InMetres(value);
        return double.NaN;
    }

    // Ground runs gently down to a shore at zero. It jumps to a mark, by much more than from one true cell to the next.
    private double? FindMark(Envelope box)
    {
        (double Column, double Row)[] corners =
            [cell(new(box.MinX, box.MinY)), cell(new(box.MinX, box.MaxY)), cell(new(box.MaxX, box.MinY)), cell(new(box.MaxX, box.MaxY))];
        int[] columns = Between(corners.Select(at => at.Column), raster.Columns);
        int[] rows = Between(corners.Select(at => at.Row), raster.Rows);
        double[][] values = [.. rows.Select(row => columns.Select(column => Stored(column, row)).ToArray())];
        foreach (double mark in LikelyMarks.Where(mark => Array.Exists(values, row => row.Contains(mark))))
        {
            var steps = values.SelectMany(row => row.Zip(row.Skip(1)))
                .Concat(values.Zip(values.Skip(1)).SelectMany(two => two.First.Zip(two.Second)))
                .Where(pair => Math.Abs(pair.First - pair.Second) > 0)
                .ToLookup(pair => pair.First == mark || pair.Second == mark,
                    pair => Math.Abs(InMetres(pair.First) - InMetres(pair.Second)));
            if (Median(steps[true]) > (steps[false].Any() ? Math.Max(LeastJumpM, JumpRatio * Median(steps[false])) : LevelJumpM))
                return mark;
        }
        return null;

        static double Median(IEnumerable<double> steps) => steps.Order().ElementAtOrDefault(steps.Count() / 2);

        int[] Between(IEnumerable<double> places, int count)
        {
            if (!places.All(double.IsFinite))
                return [];
            int margin = CornerReach * _stride;
            int first = (int)Math.Clamp(places.Min() - margin, 0, count), last = (int)Math.Clamp(places.Max() + margin, -1, count - 1);
            int step = Math.Max(0, last - first) / MostLookedAt + 1;
            return last < first ? [] : [.. Enumerable.Range(0, (last - first) / step + 1).Select(index => first + index * step)];
        }
    }
}
