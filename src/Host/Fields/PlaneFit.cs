namespace DripOpt.Host.Fields;

/// <summary>The plane that lies nearest to some points, by least squares. It is level in any direction that they do not span.</summary>
/// <param name="IsFirm">False if they lie nearly on one line.</param>
internal readonly record struct PlaneFit(Position Mean, double SlopeX, double SlopeY, bool IsFirm)
{
    /// <param name="weight">How much each counts; null for all alike.</param>
    public static PlaneFit Of(IReadOnlyList<Position> points, Func<Position, double>? weight = null)
    {
        weight ??= _ => 1;
        double all = points.Sum(weight), xx = 0, xy = 0, yy = 0, xz = 0, yz = 0;
        var mean = new Position(points.Sum(at => weight(at) * at.X) / all, points.Sum(at => weight(at) * at.Y) / all,
            points.Sum(at => weight(at) * at.Z) / all);
        foreach (var at in points)
        {
            var (x, y, z, w) = (at.X - mean.X, at.Y - mean.Y, at.Z - mean.Z, weight(at));
            (xx, xy, yy, xz, yz) = (xx + w * x * x, xy + w * x * y, yy + w * y * y, xz + w * x * z, yz + w * y * z);
        }
        double damping = 1e-6 * (xx + yy) + 1e-12;
        (xx, yy) = (xx + damping, yy + damping);
        double spread = xx * yy - xy * xy;
        return new(mean, (xz * yy - yz * xy) / spread, (yz * xx - xz * xy) / spread,
            IsFirm: points.Count > 2 && spread > 0.01 * (xx + yy) * (xx + yy));
    }

    public double At(double x, double y) => Mean.Z + SlopeX * (x - Mean.X) + SlopeY * (y - Mean.Y);
}
