using DripOpt.Model.Fields;

namespace DripOpt.Host.Fields;

/// <summary>A file's grid of elevations, each at the centre of its cell.</summary>
/// <param name="Cell">
/// From the file's coordinates to a column and a row, which are whole at a cell's centre. Null if the file does not say.
/// </param>
/// <param name="Value">As it is stored, at a column and a row; NaN where the file declares that it has no data.</param>
internal sealed record ElevationRaster(
    int Columns, int Rows, Func<PlanPoint, (double Column, double Row)>? Cell, Func<int, int, double> Value)
{
    public const double LowestM = -500, HighestM = 9000;

    /// <summary>A height is the stored value times this, and then the offset.</summary>
    public double Scale { get; init; } = 1;

    public double Offset { get; init; }

    /// <summary>Null where the file does not say, or names a system that cannot be used.</summary>
    public Projection? Projection { get; init; }

    public bool NamesSystem { get; init; }

    /// <summary>The unit of heights by its coordinate system; null if that gives none.</summary>
    public double? HeightUnitM { get; init; }

    /// <summary>The unit of heights that is written beside its values; null if there is none.</summary>
    public string? HeightUnitName { get; init; }

    /// <summary>From x = a·column + b·row + x0, and y = c·column + d·row + y0.</summary>
    /// <param name="centre">The column and the row, in those two, of the first cell's centre.</param>
    public static Func<PlanPoint, (double, double)> Inverse((double A, double B, double X0, double C, double D, double Y0) map,
        double centre)
    {
        var (a, b, x0, c, d, y0) = map;
        double determinant = a * d - b * c;
        return at =>
            ((d * (at.XM - x0) - b * (at.YM - y0)) / determinant - centre, (a * (at.YM - y0) - c * (at.XM - x0)) / determinant - centre);
    }
}
