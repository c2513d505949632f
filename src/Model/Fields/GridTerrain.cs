using System.Runtime.CompilerServices;

namespace DripOpt.Model.Fields;

/// <summary>Elevations at the nodes of a square grid, bilinear between them. Beyond the grid, its edge's elevation holds.</summary>
public sealed record GridTerrain : Terrain
{
    private readonly double[] _elevationsM;

    /// <param name="southWest">The first node, in the field's own frame.</param>
    /// <param name="elevationsM">Row by row from the south, each from west to east: at least two rows of two.</param>
    public GridTerrain(PlanPoint southWest, double spacingM, int columns, IEnumerable<double> elevationsM)
    {
        _elevationsM = [.. elevationsM];
        if (!double.IsFinite(spacingM) || spacingM <= 0)
            throw new ArgumentOutOfRangeException(nameof(spacingM), spacingM, "The spacing must be finite and positive.");
        if (columns < 2 || _elevationsM.Length < 2L * columns || _elevationsM.Length % columns != 0
            || !_elevationsM.All(double.IsFinite))
            throw new ArgumentException("A grid needs at least two whole rows of two finite elevations.", nameof(elevationsM));
        (SouthWest, SpacingM, Columns, Rows) = (southWest, spacingM, columns, _elevationsM.Length / columns);
    }

    public PlanPoint SouthWest { get; }
    public double SpacingM { get; }
    public int Columns { get; }
    public int Rows { get; }
    public IReadOnlyList<double> ElevationsM => _elevationsM;

    // A metre along x, in the frame in which points are asked for.
    private PlanPoint Along { get; init; } = new(1, 0);

    public override double ElevationM(PlanPoint point)
    {
        var (column, row) = Place(point);
        return Between(column, row);
    }

    internal override void Sample(PlanPoint start, double stepXM, Span<double> elevationsM)
    {
        var (column, row) = Place(start);
        var (columnStep, rowStep) = (stepXM / SpacingM * Along.XM, stepXM / SpacingM * Along.YM);
        for (int i = 0; i < elevationsM.Length; i++)
            elevationsM[i] = Between(column + i * columnStep, row + i * rowStep);
    }

    internal override Terrain In(RowFrame frame) => this with { Along = frame.ToField(new(1, 0)) };

    private (double Column, double Row) Place(PlanPoint point)
    {
        double eastM = point.XM * Along.XM - point.YM * Along.YM, northM = point.XM * Along.YM + point.YM * Along.XM;
        return ((eastM - SouthWest.XM) / SpacingM, (northM - SouthWest.YM) / SpacingM);
    }

    // The check calls this for every emitter, hence the processor's own clamps and conversions.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Between(double column, double row)
    {
        column = double.MinNative(double.MaxNative(column, 0), Columns - 1);
        row = double.MinNative(double.MaxNative(row, 0), Rows - 1);
        int west = Math.Min(double.ConvertToIntegerNative<int>(column), Columns - 2);
        int south = Math.Min(double.ConvertToIntegerNative<int>(row), Rows - 2), node = south * Columns + west;
        double southM = double.Lerp(_elevationsM[node], _elevationsM[node + 1], column - west);
        double northM = double.Lerp(_elevationsM[node + Columns], _elevationsM[node + Columns + 1], column - west);
        return double.Lerp(southM, northM, row - south);
    }
}
