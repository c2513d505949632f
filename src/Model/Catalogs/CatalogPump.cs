namespace DripOpt.Model.Catalogs;

public readonly record struct PumpPoint(double FlowM3h, double HeadM, double Efficiency);

/// <param name="Curve">At full speed: two points or more, with flow rising and head never rising.</param>
public sealed record CatalogPump(string Name, IReadOnlyList<PumpPoint> Curve, double Price)
{
    /// <summary>The least share of full speed: 1 for a pump with no variable-speed drive.</summary>
    public double MinSpeed { get; init; } = 1;

    /// <summary>Whether the farm has it already. It is then the only pump tried, and is not bought.</summary>
    public bool Owned { get; init; }

    /// <summary>The head at full speed with no flow.</summary>
    internal double ShutOffHeadM => Curve[0].HeadM;

    /// <summary>
    /// The operating point by the affinity laws, on straight lines between the curve's points. The end lines run on
    /// beyond the curve, so that a simulation can find its way; <see cref="Covers"/> says whether to believe them.
    /// </summary>
    internal PumpPoint At(double flowM3h, double speed)
    {
        double fullSpeedFlow = flowM3h / speed;
        int upper = 1;
        while (upper < Curve.Count - 1 && Curve[upper].FlowM3h < fullSpeedFlow)
            upper++;
        var (a, b) = (Curve[upper - 1], Curve[upper]);
        double share = (fullSpeedFlow - a.FlowM3h) / (b.FlowM3h - a.FlowM3h);
        return new(flowM3h, speed * speed * double.Lerp(a.HeadM, b.HeadM, share),
            double.Lerp(a.Efficiency, b.Efficiency, Math.Clamp(share, 0, 1)));
    }

    /// <summary>The speed at which <see cref="At"/> gives a head. On each line of the curve, head is a quadratic in speed.</summary>
    internal double SpeedFor(double flowM3h, double headM)
    {
        int upper = 1;
        while (upper < Curve.Count - 1 && Curve[upper].HeadM * Math.Pow(flowM3h / Curve[upper].FlowM3h, 2) > headM)
            upper++;
        var (a, b) = (Curve[upper - 1], Curve[upper]);
        double slope = (b.HeadM - a.HeadM) / (b.FlowM3h - a.FlowM3h), shutOffM = a.HeadM - slope * a.FlowM3h, linear = slope * flowM3h;
        return (Math.Sqrt(linear * linear + 4 * shutOffM * headM) - linear) / (2 * shutOffM);
    }

    internal bool Covers(double flowM3h, double speed) =>
        flowM3h / speed >= Curve[0].FlowM3h * (1 - 1e-4) && flowM3h / speed <= Curve[^1].FlowM3h * (1 + 1e-4);
}
