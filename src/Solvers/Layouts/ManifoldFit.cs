using DripOpt.Model.Cases;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Layouts;

/// <summary>A manifold's line, x = <paramref name="XM"/> + <paramref name="Lean"/>·y.</summary>
/// <param name="SlackM">How far it could move along x either way, and still cross every row.</param>
/// <param name="Penalty">For long arms and for running obliquely, in about the price of a valve.</param>
internal readonly record struct ManifoldLine(double XM, double Lean, (double Back, double Forward) SlackM, double Penalty)
{
    public Lateral Tap(Lateral run) => run with { TapXM = XM + Lean * run.YM };
}

/// <summary>
/// Finds the best straight manifold through a growing set of neighbouring rows. It must cross each among its emitters.
/// </summary>
internal sealed class ManifoldFit
{
    private static readonly double[] UsualLeans =
        [.. ((int[])[8, 16, 25, 35, 45, 55, 63]).Select(degrees => double.TanPi(degrees / 180.0))];

    private readonly BlockAims _aims;
    private readonly double _spacingM, _halfRowM, _longestArmM, _borderLean;
    private readonly double[] _leans, _stretches;

    // For each lean, where the rows' ends fall when slid along it to y = 0.
    private readonly (double LeastFirst, double MostFirst, double LeastLast, double MostLast)[] _ends;
    private double _lowM, _highM;

    public ManifoldFit(BlockAims aims, Crop crop, double borderLean, IEnumerable<double> edgeLeans)
    {
        (_aims, _longestArmM, _borderLean) = (aims, aims.LongestArmM, borderLean);
        (_spacingM, _halfRowM) = (crop.EmitterSpacingM, crop.RowWidthM() / 2);
        _leans = [.. UsualLeans.Concat(UsualLeans.Select(lean => -lean)).Concat(edgeLeans).Prepend(borderLean).Prepend(0)
            .Distinct()];
        _stretches = [.. _leans.Select(lean => double.Hypot(1, lean))];
        _ends = new (double, double, double, double)[_leans.Length];
    }

    public void Clear()
    {
        Array.Fill(_ends, (double.MaxValue, double.MinValue, double.MaxValue, double.MinValue));
        (_lowM, _highM) = (double.MaxValue, double.MinValue);
    }

    public void Add(Lateral row)
    {
        AddLateral(row with { YM = row.YM - _halfRowM });
        if (_halfRowM > 0)
            AddLateral(row with { YM = row.YM + _halfRowM });
    }

    private void AddLateral(Lateral run)
    {
        (_lowM, _highM) = (Math.Min(_lowM, run.YM), Math.Max(_highM, run.YM));
        for (int i = 0; i < _leans.Length; i++)
        {
            double firstM = run.FirstXM - _leans[i] * run.YM, lastM = firstM + (run.Emitters - 1) * _spacingM;
            ref var ends = ref _ends[i];
            ends = (Math.Min(ends.LeastFirst, firstM), Math.Max(ends.MostFirst, firstM), Math.Min(ends.LeastLast, lastM),
                Math.Max(ends.MostLast, lastM));
        }
    }

    /// <summary>Null if no line is within the limits. Adding a row never brings one back.</summary>
    public ManifoldLine? Best(double longestM)
    {
        ManifoldLine? best = null;
        for (int i = 0; i < _leans.Length; i++)
        {
            var ends = _ends[i];
            double fromM = Math.Max(ends.MostFirst, ends.MostLast - _longestArmM),
                toM = Math.Min(ends.LeastLast, ends.LeastFirst + _longestArmM);
            double spanM = _highM - _lowM;
            if (fromM > toM || spanM * _stretches[i] > longestM)
                continue;
            double xM = Math.Clamp((ends.LeastFirst + ends.MostLast) / 2, fromM, toM);
            double arm = Math.Max(ends.MostLast - xM, xM - ends.LeastFirst) / _aims.UsualArmM;
            double oblique = _leans[i] == 0 ? 0 : _leans[i] == _borderLean ? 0.02 : 0.3;
            double penalty = 1.5 * arm * arm * arm + oblique + spanM * (_stretches[i] - 1) / 70;
            if (!(penalty >= best?.Penalty))
                best = new(xM, _leans[i], (xM - fromM, toM - xM), penalty);
        }
        return best;
    }

    public ManifoldLine? Through(IEnumerable<Lateral> runs, double longestM)
    {
        Clear();
        foreach (var run in runs)
            Add(run);
        return Best(longestM);
    }
}
