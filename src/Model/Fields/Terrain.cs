namespace DripOpt.Model.Fields;

/// <summary>The ground's elevation. Pipes and emitters lie on it.</summary>
public abstract record Terrain
{
    private protected Terrain()
    {
    }

    public abstract double ElevationM(PlanPoint point);

    /// <summary>Elevations at equal steps along x.</summary>
    internal virtual void Sample(PlanPoint start, double stepXM, Span<double> elevationsM)
    {
        for (int i = 0; i < elevationsM.Length; i++)
            elevationsM[i] = ElevationM(start with { XM = start.XM + i * stepXM });
    }

    /// <summary>The same ground, for points given in a row frame.</summary>
    internal abstract Terrain In(RowFrame frame);
}

/// <summary>A plane through the origin. Slopes are fractions, positive uphill.</summary>
public sealed record PlaneTerrain(double SlopeX, double SlopeY) : Terrain
{
    public static PlaneTerrain Level { get; } = new(0, 0);

    public override double ElevationM(PlanPoint point) => SlopeX * point.XM + SlopeY * point.YM;

    internal override Terrain In(RowFrame frame)
    {
        var gradient = frame.FromField(new(SlopeX, SlopeY));
        return new PlaneTerrain(gradient.XM, gradient.YM);
    }
}
