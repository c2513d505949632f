using DripOpt.Model.Hydraulics;

namespace DripOpt.Model.Laterals;

/// <summary>What one emitter gave at one head.</summary>
internal readonly record struct CatchCan(double HeadM, double FlowLph);

/// <summary>What an emitter's exponent says of the flow inside it.</summary>
internal enum FlowRegime
{
    PressureCompensating,
    PartlyCompensating,
    FullyTurbulent,
    PartlyTurbulent,
    Laminar,
}

/// <param name="Variation">The sample's standard deviation over its mean; null for a single can.</param>
internal sealed record TestedHead(double HeadM, int Cans, double MeanFlowLph, double? Variation);

/// <summary>The law q = k·H^x, in L/h and m, that fits a bench test.</summary>
/// <param name="RSquared">Of the mean flows, in logarithms; null where they are all the same.</param>
/// <param name="Variation">Pooled over the heads; null unless some head has two cans.</param>
internal sealed record EmitterFit(double K, double Exponent, double? RSquared, double? Variation, IReadOnlyList<TestedHead> Heads)
{
    public FlowRegime Regime => Exponent switch
    {
        <= 0.2 => FlowRegime.PressureCompensating,
        < 0.45 => FlowRegime.PartlyCompensating,
        <= 0.55 => FlowRegime.FullyTurbulent,
        < 0.8 => FlowRegime.PartlyTurbulent,
        _ => FlowRegime.Laminar,
    };

    public VariationClass? Class => Variation is { } variation ? Uniformity.ClassOfVariation(variation) : null;

    /// <summary>The greatest share by which the law misses a mean flow.</summary>
    public double WorstMiss => Heads.Max(head => Math.Abs(FlowLphAt(head.HeadM) / head.MeanFlowLph - 1));

    public double FlowLphAt(double headM) => K * Math.Pow(headM, Exponent);

    /// <summary>Least squares on the logarithm of the mean flow at each head. It needs two heads, and some flow at each.</summary>
    public static EmitterFit Of(IEnumerable<CatchCan> cans)
    {
        var heads = cans.GroupBy(can => can.HeadM, can => can.FlowLph).OrderBy(flows => flows.Key).Select(flows =>
        {
            var (mean, deviation) = MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation(flows);
            return new TestedHead(flows.Key, flows.Count(), mean, flows.Count() > 1 ? deviation / mean : null);
        }).ToList();
        double[] logHead = [.. heads.Select(head => Math.Log(head.HeadM))];
        double[] logFlow = [.. heads.Select(head => Math.Log(head.MeanFlowLph))];
        var (logK, exponent) = MathNet.Numerics.Fit.Line(logHead, logFlow);
        double? rSquared = logFlow.Max() - logFlow.Min() > 1e-9 ? MathNet.Numerics.GoodnessOfFit.RSquared(logHead, logFlow) : null;
        int freedom = heads.Sum(head => head.Cans - 1);
        double squares = heads.Sum(head => (head.Cans - 1) * Math.Pow(head.Variation ?? 0, 2));
        return new(Math.Exp(logK), exponent, rSquared, freedom > 0 ? Math.Sqrt(squares / freedom) : null, heads);
    }

    /// <summary>The nearest law that a case can hold, whose exponent lies from 0 to 1, rated at the middle head of the test.</summary>
    public Emitter ToEmitter()
    {
        double headM = Heads[(Heads.Count - 1) / 2].HeadM, exponent = Math.Clamp(Math.Round(Exponent, 3), 0, 1);
        double logK = Heads.Average(head => Math.Log(head.MeanFlowLph) - exponent * Math.Log(head.HeadM));
        return new()
        {
            FlowLph = Math.Exp(logK) * Math.Pow(headM, exponent),
            HeadM = headM,
            Exponent = exponent,
            Variation = Variation ?? 0,
            MinHeadM = Heads[0].HeadM,
            MaxHeadM = Heads[^1].HeadM,
        };
    }
}
