using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>A file's grid of elevations, each at the centre of its cell.</summary>
/// <param name="Cell">From the file's coordinates to a column and a row, which are whole at a cell's centre.</param>
/// <param name="ValueM">At a column and a row; NaN where the file has no data.</param>
internal sealed record ElevationRaster(
    int Columns, int Rows, Func<PlanPoint, (double Column, double Row)> Cell, Func<int, int, double> ValueM)
{
    public const double LowestM = -500, HighestM = 9000;

    /// <summary>Null where the file does not say.</summary>
    public Projection? Projection { get; init; }

    /// <summary>The unit that the file says its values are in. If null, they are given as they stand, as if in metres.</summary>
    public double? HeightUnitM { get; init; }

    /// <summary>Bilinear between centres; NaN in a cell without data, or beyond the grid.</summary>
    public double ElevationM(PlanPoint point)
    {
        // A grid clipped to a field may end exactly on its boundary.
        const double reach = 0.51;
        var (column, row) = Cell(point);
        if (!(column >= -reach && column <= Columns - 1 + reach && row >= -reach && row <= Rows - 1 + reach))
            return double.NaN;
        (column, row) = (Math.Clamp(column, 0, Columns - 1), Math.Clamp(row, 0, Rows - 1));
        double sumM = 0, weights = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            int x = (int)column + corner % 2, y = (int)row + corner / 2;
            double weight = (1 - Math.Abs(x - column)) * (1 - Math.Abs(y - row));
            // No land is so high or so low: such a value is a mark for no data that the file did not declare.
            if (weight > 0 && ValueM(x, y) is > LowestM and < HighestM and var valueM)
                (sumM, weights) = (sumM + weight * valueM, weights + weight);
        }
        // A field's edge may cut the corner of an empty cell, since clipping keeps only the cells whose centres are inside.
        return weights > 0.01 ? sumM / weights : double.NaN;
    }
}
