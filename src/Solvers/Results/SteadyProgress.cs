using DripOpt.Solvers.Messages;

namespace DripOpt.Solvers;

/// <summary>
/// Turns each stage's own progress into that of the whole run, which never goes back. Nor does its cost rise: the later stages size
/// other designs than the best, and what they find is not shown.
/// </summary>
internal sealed class SteadyProgress(IProgress<DesignProgress>? listener) : IProgress<DesignProgress>
{
    // Where each stage ends, in their order. The last is that of any comparison.
    private static readonly (string? Stage, double End)[] Stages =
    [
        (new FindingADesign().ToString(), 0.15), (new ImprovingLayout().ToString(), 0.6), (new SizingLayouts().ToString(), 0.7),
        (new ClosingTheGap().ToString(), 0.8), (null, 0.9), (new PricingLimits().ToString(), 1),
    ];

    private static readonly int Comparing = Array.FindIndex(Stages, stage => stage.Stage is null);

    private readonly Lock _reporting = new();
    private DesignProgress _last = new("", 0, null, null);
    private int _stage;

    public bool HasDesign => _last.BestCost is not null;

    public void Report(DesignProgress value)
    {
        int stage = Array.FindIndex(Stages, known => known.Stage == value.Stage) is >= 0 and var found ? found : Comparing;
        lock (_reporting)
        {
            // A run that begins with a later stage gives that all the share before it.
            _stage = _last.Stage == "" ? stage : _stage;
            double share = double.Lerp(stage <= _stage ? 0 : Stages[stage - 1].End, Stages[stage].End, value.Share);
            bool isOwn = stage < Comparing && share >= _last.Share;
            double? best = isOwn && !(value.BestCost > _last.BestCost) ? value.BestCost ?? _last.BestCost : _last.BestCost;

            // Until the race's winners are in, a bound is over one layout only.
            double? bound = isOwn && stage >= Comparing - 2 ? value.LowerBound : _last.LowerBound;
            _last = new(value.Stage, Math.Max(share, _last.Share), best, bound > best ? best : bound);
            listener?.Report(_last);
        }
    }
}
