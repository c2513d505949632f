namespace DripOpt.Model.Fields;

/// <summary>A point on the plan. Lengths are measured on the plan, not along the slope.</summary>
public readonly record struct PlanPoint(double XM, double YM)
{
    internal double DistanceM(PlanPoint other) => Math.Sqrt(SquareDistanceM2(other));

    /// <summary>Much quicker than the distance, where that is only compared.</summary>
    internal double SquareDistanceM2(PlanPoint other) => (other.XM - XM) * (other.XM - XM) + (other.YM - YM) * (other.YM - YM);

    /// <summary>The point that lies a share of the way to another.</summary>
    internal PlanPoint Toward(PlanPoint other, double share) => new(XM + share * (other.XM - XM), YM + share * (other.YM - YM));

    internal static double PathLengthM(IReadOnlyList<PlanPoint> path)
    {
        double lengthM = 0;
        for (int i = 1; i < path.Count; i++)
            lengthM += path[i - 1].DistanceM(path[i]);
        return lengthM;
    }
}

/// <summary>
/// The frame that a design is drawn in: x runs along the rows, and y a quarter turn anticlockwise from it.
/// It shares its origin with the field's own frame, in which x is east and y is north.
/// </summary>
/// <param name="DirectionDeg">The x axis, clockwise from north.</param>
public readonly record struct RowFrame(double DirectionDeg)
{
    /// <summary>The field's own frame, and a rectangle's.</summary>
    public static RowFrame East => new(90);

    internal PlanPoint ToField(PlanPoint point)
    {
        var (sin, cos) = double.SinCosPi(DirectionDeg / 180);
        return new(point.XM * sin - point.YM * cos, point.XM * cos + point.YM * sin);
    }

    /// <summary>A point that is given in another frame.</summary>
    internal PlanPoint From(RowFrame other, PlanPoint point) => other == this ? point : FromField(other.ToField(point));

    internal PlanPoint FromField(PlanPoint point)
    {
        var (sin, cos) = double.SinCosPi(DirectionDeg / 180);
        return new(point.XM * sin + point.YM * cos, point.YM * sin - point.XM * cos);
    }
}
