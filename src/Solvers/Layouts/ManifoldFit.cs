using System.Runtime.InteropServices;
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

    // By lean. Most leans are seldom worth a look, so each catches up with the laterals only when it is.
    private readonly Ends[] _ends;
    private readonly List<Lateral> _laterals = [];
    private double _lowM, _highM, _leastArmPenalty;

    public ManifoldFit(BlockAims aims, Crop crop, double borderLean, IEnumerable<double> edgeLeans)
    {
        (_aims, _longestArmM, _borderLean) = (aims, aims.LongestArmM, borderLean);
        (_spacingM, _halfRowM) = (crop.EmitterSpacingM, crop.RowWidthM() / 2);
        _leans = [.. UsualLeans.Concat(UsualLeans.Select(lean => -lean)).Concat(edgeLeans).OrderBy(Math.Abs).Prepend(borderLean).Prepend(0)
            .Distinct()];
        _stretches = [.. _leans.Select(lean => double.Hypot(1, lean))];
        _ends = new Ends[_leans.Length];
    }

    public void Clear()
    {
        Array.Clear(_ends);
        _laterals.Clear();
        (_lowM, _highM, _leastArmPenalty) = (double.MaxValue, double.MinValue, 0);
    }

    public void Add(Lateral row)
    {
        AddLateral(row with { YM = row.YM - _halfRowM });
        if (_halfRowM > 0)
            AddLateral(row with { YM = row.YM + _halfRowM });
    }

    /// <summary>Null if no line is within the limits. Adding a row never brings one back.</summary>
    public ManifoldLine? Best(double longestM)
    {
        ManifoldLine best = default;
        double spanM = _highM - _lowM, least = double.PositiveInfinity;
        for (int i = 0; i < _leans.Length; i++)
        {
            double awkward = (_leans[i] == 0 ? 0 : _leans[i] == _borderLean ? 0.02 : 0.3) + spanM * (_stretches[i] - 1) * (1.0 / 70);
            bool isHopeless = _leastArmPenalty + awkward >= least || spanM * _stretches[i] > longestM;

            // After the first two, each lean is steeper than the last.
            if (isHopeless && i >= 2)
                break;
            if (isHopeless || _ends[i].IsBlocked)
                continue;
            ref var ends = ref CaughtUp(i);
            double fromM = double.MaxNative(ends.MostFirst, ends.MostLast - _longestArmM);
            double toM = double.MinNative(ends.LeastLast, ends.LeastFirst + _longestArmM);
            if (ends.IsBlocked = fromM > toM)
                continue;
            double xM = double.MinNative(double.MaxNative((ends.LeastFirst + ends.MostLast) / 2, fromM), toM);
            double penalty = ArmPenalty(double.MaxNative(ends.MostLast - xM, xM - ends.LeastFirst)) + awkward;
            if (penalty < least)
                best = new(xM, _leans[i], (xM - fromM, toM - xM), least = penalty);
        }
        return double.IsFinite(least) ? best : null;
    }

    public ManifoldLine? Through(IEnumerable<Lateral> runs, double longestM)
    {
        Clear();
        foreach (var run in runs)
            Add(run);
        return Best(longestM);
    }

    private double ArmPenalty(double armM) => armM / _aims.UsualArmM is var arm ? 1.5 * arm * arm * arm : 0;

    private void AddLateral(Lateral run)
    {
        (_lowM, _highM) = (double.MinNative(_lowM, run.YM), double.MaxNative(_highM, run.YM));
        _leastArmPenalty = double.MaxNative(_leastArmPenalty, ArmPenalty((run.Emitters - 1) * _spacingM / 2));
        _laterals.Add(run);
    }

    private ref Ends CaughtUp(int lean)
    {
        ref var ends = ref _ends[lean];
        if (ends.Laterals == 0)
            ends.MostFirst = ends.MostLast = -(ends.LeastFirst = ends.LeastLast = double.MaxValue);
        foreach (ref readonly var run in CollectionsMarshal.AsSpan(_laterals)[ends.Laterals..])
        {
            double firstM = run.FirstXM - _leans[lean] * run.YM, lastM = firstM + (run.Emitters - 1) * _spacingM;
            ends.LeastFirst = double.MinNative(ends.LeastFirst, firstM);
            ends.MostFirst = double.MaxNative(ends.MostFirst, firstM);
            ends.LeastLast = double.MinNative(ends.LeastLast, lastM);
            ends.MostLast = double.MaxNative(ends.MostLast, lastM);
        }
        ends.Laterals = _laterals.Count;
        return ref ends;
    }

    /// <summary>Where the first so many laterals' ends fall, when slid along one lean to y = 0.</summary>
    private struct Ends
    {
        public double LeastFirst, MostFirst, LeastLast, MostLast;
        public int Laterals;
        public bool IsBlocked;
    }
}
