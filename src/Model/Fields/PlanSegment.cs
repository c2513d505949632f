namespace DripOpt.Model.Fields;

/// <summary>A straight line between two points on the plan.</summary>
internal readonly record struct PlanSegment(PlanPoint From, PlanPoint To)
{
    public double LengthM => From.DistanceM(To);

    /// <summary>Clockwise from the y axis, which in the field's own frame is north.</summary>
    public double DirectionDeg => 180 * double.Atan2Pi(To.XM - From.XM, To.YM - From.YM);

    public PlanPoint At(double share) => From.Toward(To, share);

    public double XMAt(double yM) => double.Lerp(From.XM, To.XM, (yM - From.YM) / (To.YM - From.YM));

    public PlanPoint Nearest(PlanPoint point)
    {
        double x = To.XM - From.XM, y = To.YM - From.YM, along = (point.XM - From.XM) * x + (point.YM - From.YM) * y;
        return along <= 0 ? From : along >= x * x + y * y ? To : At(along / (x * x + y * y));
    }

    public PlanSegment Moved(Func<PlanPoint, PlanPoint> move) => new(move(From), move(To));

    /// <summary>Where two segments meet, as a share of each, ends included; null if they do not, or are parallel.</summary>
    public (double Own, double Other)? Meets(PlanSegment other)
    {
        const double slack = 1e-9;
        double x = To.XM - From.XM, y = To.YM - From.YM, otherX = other.To.XM - other.From.XM,
            otherY = other.To.YM - other.From.YM;
        double cross = x * otherY - y * otherX, gapX = other.From.XM - From.XM, gapY = other.From.YM - From.YM;
        if (Math.Abs(cross) < slack)
            return null;
        double own = (gapX * otherY - gapY * otherX) / cross, theirs = (gapX * y - gapY * x) / cross;
        return own is >= -slack and <= 1 + slack && theirs is >= -slack and <= 1 + slack ? (own, theirs) : null;
    }
}
