namespace DripOpt.Solvers.Continuous;

/// <summary>What is known of a layout: its best design, if it has one, and a cost that none of its designs is below.</summary>
/// <param name="LowerBound">Infinite where the layout is proved to have no design.</param>
internal sealed record LayoutOutcome(SizedLayout? Best, double LowerBound)
{
    public static LayoutOutcome Impossible { get; } = new(null, double.PositiveInfinity);
}

/// <summary>
/// Finds a layout's best emitter head by cutting planes. Each head tried gives a design and a <see cref="Cut"/>; the next is tried
/// where the cuts are lowest, until they meet the best design.
/// </summary>
internal static class HeadSearch
{
    private const double Gap = 1e-8;
    private const int MostTrials = 200;

    // Beyond any sum of money: only the cuts of heads at which no bore is wide enough reach it.
    private const double ImpossibleCost = 1e25;

    /// <param name="cutoff">The search ends as soon as the bound is above this. It does not change the heads that are tried.</param>
    public static LayoutOutcome Run(LayoutModel model, double cutoff = double.PositiveInfinity)
    {
        if (model.LogHeadRange() is not var (least, greatest))
            return LayoutOutcome.Impossible;
        var sizer = new BoreSizer(model);
        // The least head is usually the best, unless it leaves the pipes no loss at all.
        bool roomy = model.SubunitAllowance(Math.Exp(least)).At(Math.Exp(least)) > 1e-6;
        var (best, cut) = sizer.At(roomy ? least : double.Lerp(least, greatest, 0.2));
        List<Stretch> stretches = [new(least, cut.LogHead, cut, cut, 0), new(cut.LogHead, greatest, cut, cut, 0)];
        for (int trial = 1; ; trial++)
        {
            var lowest = stretches[0];
            foreach (var stretch in stretches)
                lowest = stretch.Bound < lowest.Bound ? stretch : lowest;
            if (lowest.Bound >= ImpossibleCost && best is null)
                return LayoutOutcome.Impossible;
            if (lowest.Bound > cutoff || lowest.Bound >= best?.Total * (1 - Gap) || trial == MostTrials)
                return new(best, Math.Min(lowest.Bound, best?.Total ?? lowest.Bound));

            (var design, cut) = sizer.At(lowest.Next);
            if (design is not null && (best is null || design.Total < best.Total))
                best = design;
            stretches.Remove(lowest);
            stretches.Add(new(lowest.From, cut.LogHead, lowest.Left, cut, lowest.Bound));
            stretches.Add(new(cut.LogHead, lowest.To, cut, lowest.Right, lowest.Bound));
        }
    }

    /// <summary>A range of the head's logarithm, with the nearest cut on either side.</summary>
    private sealed class Stretch
    {
        public Stretch(double from, double to, Cut left, Cut right, double knownBound)
        {
            (From, To, Left, Right) = (from, to, left, right);
            // The higher of the two cuts is lowest at an end, or where the two cross.
            double leftFrom = left.At(from), leftTo = left.At(to), rightFrom = right.At(from), rightTo = right.At(to);
            double atFrom = Math.Max(leftFrom, rightFrom), atTo = Math.Max(leftTo, rightTo);
            var (bound, share) = atFrom <= atTo ? (atFrom, 0.0) : (atTo, 1.0);
            double gapFrom = leftFrom - rightFrom, gapTo = leftTo - rightTo;
            if (gapFrom > 0 != gapTo > 0)
            {
                // Read the gentler cut: rounding can swamp a steep one.
                double crossing = gapFrom / (gapFrom - gapTo);
                double there = Math.Abs(leftTo - leftFrom) < Math.Abs(rightTo - rightFrom)
                    ? leftFrom + crossing * (leftTo - leftFrom)
                    : rightTo + (1 - crossing) * (rightFrom - rightTo);
                if (there < bound)
                    (bound, share) = (there, crossing);
            }
            Bound = bound > knownBound ? bound : knownBound;
            Next = share == 0 && left.LogHead != from ? from
                : share == 1 && right.LogHead != to ? to
                : double.Lerp(from, to, Math.Clamp(share, 0.05, 0.95));
        }

        public double From { get; }
        public double To { get; }
        public Cut Left { get; }
        public Cut Right { get; }
        public double Bound { get; }

        /// <summary>Where to try next: an end that has not been tried, or well inside.</summary>
        public double Next { get; }
    }
}
