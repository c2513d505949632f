using DripOpt.Model.Laterals;

namespace DripOpt.Solvers.Laterals;

/// <summary>
/// Finds which lengths of a line meet its limits. Downhill, a line gets less even as it grows, then more even as friction
/// cancels the fall, then less even for good. So lengths are sampled to beyond that last turn; then every peak or trough of
/// a margin that could hide a change, and every change between passing and failing, is narrowed to one outlet.
/// </summary>
internal sealed class LengthSearch(LateralLine line, IReadOnlyList<LateralLimit> limits, CancellationToken cancellation)
{
    // A margin's two turns lie a factor of about 1.8 apart in length.
    private const double FineGrowth = 1.3, CoarseGrowth = 2;

    // The last turn comes where friction is 1 to 1.2 times the head gained.
    private const double FrictionOverGain = 1.5;

    private readonly LateralSolver _solver = new(line);
    private readonly LateralLimit[] _limits = [.. limits, LateralLimit.Wet];
    private readonly List<Sample> _samples = [];

    private sealed record Sample(int Outlets, LateralSummary? Summary, double[] Margins, bool Passes);

    public LongestRun Run()
    {
        bool turns = line.Slope < 0 || line.Loss.VelocityHeadRecovery > 0;
        var last = Try(1);
        while (last.Outlets < LateralLine.MaxOutlets && !FailsForGood(last))
            last = Try(NextLonger(turns ? FineGrowth : CoarseGrowth));
        for (int step = 0; ((turns ? HiddenTurn() : null) ?? OpenChange(halve: step % 4 == 3)) is { } outlets; step++)
            Try(outlets);

        int longest = _samples.FindLastIndex(sample => sample.Passes), firstFailure = _samples.FindIndex(sample => !sample.Passes);
        return new(line, longest < 0 ? null : _samples[longest].Summary,
            line.LengthM(firstFailure < 0 ? LateralLine.MaxOutlets : _samples[firstFailure].Outlets - 1),
            longest + 1 < _samples.Count ? LateralLimit.Failed(limits, _samples[longest + 1].Summary) : []);
    }

    // Where friction, which grows as the length to the power 2.75, is this share of the way from one sample's to another's.
    private static double Between(Sample a, Sample b, double share) =>
        Math.Pow(double.Lerp(Math.Pow(a.Outlets, 2.75), Math.Pow(b.Outlets, 2.75), share), 1 / 2.75);

    // A step on, but only just past where a margin looks like running out: lines far beyond their limits are slow to solve.
    private int NextLonger(double growth)
    {
        double outlets = _samples[^1].Outlets * growth;
        for (int k = 0; k < _limits.Length && _samples is [.., var a, { Passes: true } b]; k++)
        {
            if (a.Margins[k] > b.Margins[k])
                outlets = Math.Min(outlets, 1.01 * Between(a, b, a.Margins[k] / (a.Margins[k] - b.Margins[k])));
        }
        return (int)Math.Min(LateralLine.MaxOutlets, Math.Ceiling(outlets));
    }

    private bool FailsForGood(Sample sample)
    {
        if (sample.Summary is not { DryOutlets: 0 } solved)
            return true;
        // From a fixed inlet head, more outlets can only lower the least head.
        if (line is { InletHeadM: not null, Loss.VelocityHeadRecovery: 0 }
            && LateralLimit.Failed(limits, solved).Contains(LateralMeasure.MinPressure))
            return true;
        double gainM = solved.FrictionM - (solved.InletHeadM - solved.EndHeadM);
        return !sample.Passes && solved.FrictionM >= FrictionOverGain * gainM;
    }

    private Sample Try(int outlets)
    {
        cancellation.ThrowIfCancellationRequested();
        int place = _samples.Count;
        while (place > 0 && _samples[place - 1].Outlets > outlets)
            place--;
        var summary = _solver.Solve(outlets, GuessEndHeadM(outlets, place));
        double[] margins = Array.ConvertAll(_limits, limit => limit.MarginOf(summary));
        _samples.Insert(place, new(outlets, summary, margins, Array.TrueForAll(margins, margin => margin >= 0)));
        return _samples[place];
    }

    // From the nearest two samples. Friction is near a power of the length, and the rest of the end's head is near linear in it.
    private double? GuessEndHeadM(int outlets, int place)
    {
        int upper = Math.Min(place, _samples.Count - 1);
        if (upper < 1 || _samples[upper - 1].Summary is not { FrictionM: > 0 } a || _samples[upper].Summary is not { } b)
            return null;
        double power = Math.Log(b.FrictionM / a.FrictionM) / Math.Log((double)b.Outlets / a.Outlets);
        double frictionM = a.FrictionM * Math.Pow((double)outlets / a.Outlets, Math.Clamp(power, 0, 3));
        double felt = line.InletHeadM is null ? 0.25 : 1, along = (double)(outlets - a.Outlets) / (b.Outlets - a.Outlets);
        return double.Lerp(a.EndHeadM + felt * a.FrictionM, b.EndHeadM + felt * b.FrictionM, along) - felt * frictionM;
    }

    // A length beside a sampled peak that fails, or a sampled trough that passes, where the margin may yet cross zero.
    private int? HiddenTurn()
    {
        for (int i = 1; i < _samples.Count - 1; i++)
        {
            var (before, at, after) = (_samples[i - 1], _samples[i], _samples[i + 1]);
            int left = at.Outlets - before.Outlets, right = after.Outlets - at.Outlets;
            for (int k = 0; k < _limits.Length && left + right > 2; k++)
            {
                double sign = at.Margins[k] < 0 ? -1 : 1, distance = sign * at.Margins[k];
                double fall = sign * before.Margins[k] - distance, rise = sign * after.Margins[k] - distance;
                // A convex curve could come no nearer to zero than half of this.
                if (fall > 0 && rise > 0 && distance < 2 * Math.Max(fall / left * right, rise / right * left))
                    return left > right ? at.Outlets - left / 2 : at.Outlets + right / 2;
            }
        }
        return null;
    }

    // A length between two samples, unless both pass or one limit fails them both.
    private int? OpenChange(bool halve)
    {
        for (int i = 1; i < _samples.Count; i++)
        {
            var (a, b) = (_samples[i - 1], _samples[i]);
            if (b.Outlets == a.Outlets + 1 || (a.Passes && b.Passes))
                continue;
            bool settled = false;
            double share = 1;
            for (int k = 0; k < _limits.Length; k++)
            {
                settled |= a.Margins[k] < 0 && b.Margins[k] < 0;
                if (a.Margins[k] < 0 != b.Margins[k] < 0)
                    share = Math.Min(share, a.Margins[k] / (a.Margins[k] - b.Margins[k]));
            }
            if (settled)
                continue;
            double between = halve || !(share > 0.001) ? (a.Outlets + b.Outlets) / 2.0 : Between(a, b, share);
            return Math.Clamp((int)Math.Ceiling(between), a.Outlets + 1, b.Outlets - 1);
        }
        return null;
    }
}
