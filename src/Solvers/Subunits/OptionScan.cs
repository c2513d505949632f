using System.Runtime.CompilerServices;

namespace DripOpt.Solvers.Subunits;

/// <summary>Options whose cost, plus their head at a price, is within a limit.</summary>
internal readonly record struct ValueWindow(double PricePerM, double Limit);

/// <summary>
/// Finds the options in some windows. The likeliest are solved first. Any other is solved only if, at the least head that it
/// could need, it is in a window and no option in hand dominates it.
/// </summary>
/// <param name="onlyBest">Whether the one window closes on each option found, so that the last is the best.</param>
internal sealed class OptionScan(ProductRange range, ValueWindow[] windows, bool onlyBest)
{
    private readonly List<SubunitOption> _found = [];

    // By auxiliary, the Pareto front of the options found that have it or a narrower one: by rising cost and falling head.
    private readonly List<(double Cost, double HeadM)>?[] _fronts = new List<(double, double)>?[range.Auxiliaries.Length];

    public List<SubunitOption> Run(PlacementParts[] placements)
    {
        var queue = new List<(PlacementParts Parts, RowsPart Rows, int Likeliest, double[][] FeedValues, double Value)>();
        foreach (var parts in placements)
        {
            double[][] feedValues = Array.ConvertAll(windows, window => FeedValues(parts, window.PricePerM));
            var (lateral, best) = ((LateralPart?)null, (Manifold: 0, Value: 0.0));
            foreach (var rows in parts.Rows)
            {
                if (!rows.MayBeUniform)
                    continue;
                if (rows.Lateral != lateral)
                    (lateral, best) = (rows.Lateral, Likeliest(parts, rows, feedValues[0]));
                queue.Add((parts, rows, best.Manifold, feedValues, rows.Cost + windows[0].PricePerM * rows.LeastHead.OwnM + best.Value));
            }
        }
        foreach (var (parts, rows, likeliest, feedValues, value) in queue.OrderBy(next => next.Value))
        {
            // The order is by the first window's price, so it can end the scan only if there is no other.
            if (windows.Length == 1 && value > windows[0].Limit)
                break;
            Scan(parts, rows, likeliest, feedValues);
        }
        placements[0].Shape.Work.Add(1200L * _found.Count);
        return _found;
    }

    // By auxiliary, the least value of it or any wider.
    private static double[] FeedValues(PlacementParts parts, double pricePerM)
    {
        double[] values = new double[parts.Feeds.Length];
        double least = double.PositiveInfinity;
        for (int feed = values.Length - 1; feed >= 0; feed--)
            values[feed] = least = Math.Min(least, parts.Feeds[feed].Cost + pricePerM * parts.Feeds[feed].HeadM);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Manifold, double Value) Likeliest(PlacementParts parts, RowsPart rows, double[] feedValues)
    {
        var (manifolds, headsM, pricePerM) = (parts.Placed.Manifolds, rows.LeastHead.ByManifoldM, windows[0].PricePerM);
        var best = (Manifold: 0, Value: double.PositiveInfinity);
        double leastRest = feedValues[0] + pricePerM * headsM[manifolds.Widest];
        for (int manifold = 0; manifold < headsM.Length && manifolds.Costs[manifold] + leastRest < best.Value; manifold++)
        {
            double value = manifolds.Costs[manifold] + pricePerM * headsM[manifold] + feedValues[manifolds[manifold].FirstAuxiliary];
            best = value < best.Value ? (manifold, value) : best;
        }
        parts.Shape.Work.Add(500 + headsM.Length);
        return best;
    }

    // The likeliest manifold, then all from the cheapest.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(PlacementParts parts, RowsPart rows, int likeliest, double[][] feedValues)
    {
        var (manifolds, (ownM, headsM)) = (parts.Placed.Manifolds, rows.LeastHead);
        double leastM = ownM + headsM[manifolds.Widest];
        var solved = (Manifold: -1, InletM: 0.0);
        int at = -1;
        for (; at < headsM.Length; at++)
        {
            int manifold = at < 0 ? likeliest : at, first = manifolds[manifold].FirstAuxiliary;
            double cost = rows.Cost + manifolds.Costs[manifold], boundM = ownM + headsM[manifold];
            if (!MayBeInWindow(cost, boundM, first, feedValues))
            {
                // If even the least head of any manifold would not bring it in, no dearer one can be.
                if (at >= 0 && !MayBeInWindow(cost, leastM, 0, feedValues))
                    break;
                continue;
            }
            if (at == likeliest || rows.RiserIndex >= manifolds[manifold].Risers)
                continue;
            if (solved.Manifold >= 0 && !parts.Compensates)
                boundM = Math.Max(boundM, solved.InletM + parts.LeastRiseM(solved.Manifold, manifold));
            if (NextFeed(parts, cost, boundM, first) < 0 || rows.Feed(manifold) is not { HeadM: var inletM } inlet)
                continue;
            solved = (manifold, inletM);
            for (int feed = first; (feed = NextFeed(parts, cost, inletM, feed)) >= 0; feed++)
            {
                if (parts.Option(rows, manifold, inlet, parts.Feeds[feed]) is { } option && IsInWindow(option.Cost, option.HeadM)
                    && parts.StaysUniform(option, inlet, parts.Feeds[feed]))
                    Take(option, feed);
            }
        }
        parts.Shape.Work.Add((50 + 3L * at) * (2 + windows.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayBeInWindow(double cost, double inletM, int firstFeed, double[][] feedValues)
    {
        for (int at = 0; at < windows.Length; at++)
        {
            if (cost + windows[at].PricePerM * inletM + feedValues[at][firstFeed] <= windows[at].Limit)
                return true;
        }
        return false;
    }

    // The first auxiliary, from a given one on, with which these pipes would be in a window and not dominated; -1 if none.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextFeed(PlacementParts parts, double cost, double inletM, int from)
    {
        for (int feed = from; feed < parts.Feeds.Length; feed++)
        {
            double total = cost + parts.Feeds[feed].Cost, headM = parts.LeastHeadM(inletM, parts.Feeds[feed]);
            if (IsInWindow(total, headM) && (_fronts[feed] is not { } front || !Dominates(front, total, headM, out _)))
                return feed;
        }
        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInWindow(double cost, double headM)
    {
        foreach (var window in windows)
        {
            if (cost + window.PricePerM * headM <= window.Limit)
                return true;
        }
        return false;
    }

    private void Take(SubunitOption option, int feed)
    {
        _found.Add(option);
        if (onlyBest)
        {
            windows[0] = windows[0] with { Limit = option.Value(windows[0].PricePerM) };
            return;
        }

        // A wider auxiliary's front holds all that a narrower one's does, so once one dominates the option, the rest do.
        for (; feed < _fronts.Length && !Dominates(_fronts[feed] ??= [], option.Cost, option.HeadM, out int place); feed++)
        {
            var front = _fronts[feed]!;
            int beaten = place;
            while (beaten < front.Count && front[beaten].HeadM >= option.HeadM)
                beaten++;
            front.RemoveRange(place, beaten - place);
            front.Insert(place, (option.Cost, option.HeadM));
        }
    }

    /// <param name="place">How many on the front cost no more.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Dominates(List<(double Cost, double HeadM)> front, double cost, double headM, out int place)
    {
        place = 0;
        for (int end = front.Count; place < end;)
        {
            int middle = (place + end) / 2;
            (place, end) = front[middle].Cost <= cost ? (middle + 1, end) : (place, middle);
        }
        return place > 0 && front[place - 1].HeadM <= headM;
    }
}
