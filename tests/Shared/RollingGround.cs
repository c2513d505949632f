using DripOpt.Model.Cases;
using DripOpt.Model.Fields;

namespace DripOpt.Testing;

/// <summary>Made-up ground: a tilt of about 1 %, with swells 2 m high and 600 m long, and ripples of 0.7 m.</summary>
internal static class RollingGround
{
    public const double GridM = 15;

    /// <param name="seed">Moves the swells.</param>
    public static double ElevationM(double eastM, double northM, int seed) => 200 + 0.008 * eastM - 0.005 * northM
        + 2 * Math.Sin(eastM / 95 + seed) * Math.Cos(northM / 120 + 2 * seed) + 0.7 * Math.Sin((eastM + northM) / 55 + 3 * seed);

    public static GridTerrain Under(Field land, int seed)
    {
        var box = land.Boundary.ToShape().EnvelopeInternal;
        var corner = new PlanPoint(box.MinX - 2 * GridM, box.MinY - 2 * GridM);
        int columns = (int)(box.Width / GridM) + 6, rows = (int)(box.Height / GridM) + 6;
        return new(corner, GridM, columns, Enumerable.Range(0, columns * rows)
            .Select(node => ElevationM(corner.XM + node % columns * GridM, corner.YM + node / columns * GridM, seed)));
    }

    public static FarmCase OnRollingGround(this FarmCase farm, int seed) =>
        farm with { Field = farm.Field with { Terrain = Under(farm.Field, seed) } };
}
