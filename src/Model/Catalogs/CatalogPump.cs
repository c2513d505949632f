using DripOpt.Model.Messages;

namespace DripOpt.Model.Catalogs;

public readonly record struct PumpPoint(double FlowM3h, double HeadM, double Efficiency);

/// <param name="Curve">At full speed: two points or more, with flow rising and head never rising.</param>
public sealed record CatalogPump(string Name, IReadOnlyList<PumpPoint> Curve, double Price)
{
    /// <summary>The least share of full speed: 1 for a pump with no variable-speed drive.</summary>
    public double MinSpeed { get; init; } = 1;

    /// <summary>Whether the farm has it already. It is then the only pump tried, and is not bought.</summary>
    public bool Owned { get; init; }

    /// <summary>
    /// The head at full speed with no flow. Where the curve starts at some flow, this is an estimate that errs high.
    /// </summary>
    internal double ShutOffHeadM => IsExtended ? Math.Max(CarriedBackHeadM(), TypicalShutOffHeadM()) : Curve[0].HeadM;

    /// <summary>Null where the curve has a point at zero flow.</summary>
    internal Message? ShutOffWarning => IsExtended ? new CurveIsExtended(Name, Curve[0].FlowM3h, ShutOffHeadM) : null;

    /// <summary>The curve from zero flow.</summary>
    internal IReadOnlyList<PumpPoint> WholeCurve => IsExtended ? [ShutOff, .. Curve] : Curve;

    private bool IsExtended => Curve[0].FlowM3h > 0;

    private PumpPoint ShutOff => Curve[0] with { FlowM3h = 0, HeadM = ShutOffHeadM };

    /// <summary>
    /// The operating point by the affinity laws, on straight lines between the points of <see cref="WholeCurve"/>. The last line
    /// runs on, so that a simulation can find its way; <see cref="Covers"/> says whether to believe the answer.
    /// </summary>
    internal PumpPoint At(double flowM3h, double speed)
    {
        double fullSpeedFlow = flowM3h / speed;
        int upper = 1;
        while (upper < Curve.Count - 1 && Curve[upper].FlowM3h < fullSpeedFlow)
            upper++;
        var (a, b) = IsExtended && fullSpeedFlow < Curve[0].FlowM3h ? (ShutOff, Curve[0]) : (Curve[upper - 1], Curve[upper]);
        double share = (fullSpeedFlow - a.FlowM3h) / (b.FlowM3h - a.FlowM3h);
        return new(flowM3h, speed * speed * double.Lerp(a.HeadM, b.HeadM, share),
            double.Lerp(a.Efficiency, b.Efficiency, Math.Clamp(share, 0, 1)));
    }

    /// <summary>The speed at which <see cref="At"/> gives a head. On each line of the curve, head is a quadratic in speed.</summary>
    internal double SpeedFor(double flowM3h, double headM)
    {
        int upper = IsExtended ? 0 : 1;
        while (upper < Curve.Count - 1 && Curve[upper].HeadM * Math.Pow(flowM3h / Curve[upper].FlowM3h, 2) > headM)
            upper++;
        var (a, b) = (upper == 0 ? ShutOff : Curve[upper - 1], Curve[upper]);
        double slope = (b.HeadM - a.HeadM) / (b.FlowM3h - a.FlowM3h), shutOffM = a.HeadM - slope * a.FlowM3h, linear = slope * flowM3h;
        return (Math.Sqrt(linear * linear + 4 * shutOffM * headM) - linear) / (2 * shutOffM);
    }

    internal bool Covers(double flowM3h, double speed) =>
        flowM3h / speed >= Curve[0].FlowM3h * (1 - 1e-4) && flowM3h / speed <= Curve[^1].FlowM3h * (1 + 1e-4);

    // Toward zero flow the head keeps growing by the ratio of the first two points. That lies above their straight line, and so
    // above any concave curve, and it allows for one that steepens. A second point near zero head would make the ratio boundless,
    // so the rise is held to twice the line's. 50 m at 25 m³/h and 30 m at 50 give 83.3 m.
    private double CarriedBackHeadM()
    {
        var (first, second) = (Curve[0], Curve[1]);
        double steps = first.FlowM3h / (second.FlowM3h - first.FlowM3h);
        double mostM = first.HeadM + 2 * steps * (first.HeadM - second.HeadM);
        return second.HeadM > 0 ? Math.Min(mostM, first.HeadM * Math.Pow(first.HeadM / second.HeadM, steps)) : mostM;
    }

    // For a curve that starts flat: the parabola that EPANET assumes of a pump known by one point, which has 4/3 of the best
    // point's head at no flow, scaled to pass through the first point.
    private double TypicalShutOffHeadM()
    {
        double share = Curve[0].FlowM3h / Curve.MaxBy(point => point.Efficiency).FlowM3h;
        return Curve[0].HeadM / (1 - share * share / 4);
    }
}
