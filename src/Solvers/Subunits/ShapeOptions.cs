using System.Runtime.CompilerServices;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Subunits;

/// <summary>Options whose cost, plus their head at a price, is within a limit.</summary>
internal readonly record struct ValueWindow(double PricePerM, double Limit);

/// <summary>
/// The real ways to build a shape at one flow level. An option's <i>value</i> is its cost plus its head at a multiplier's price.
/// There are many thousands, so one is solved only if its value could be low enough, and no cheaper one is known to beat it.
/// </summary>
internal sealed class ShapeOptions(SubunitShape shape, PlacementParts[] placements)
{
    // A manifold whose mean loss is this many times a cheaper one's needs more head too, however the flows fall.
    private const double SurelyMoreLoss = 1.1;

    private readonly Lock _solving = new();

    /// <summary>The least value of any option; infinite if there is none.</summary>
    public double LeastValue(double pricePerM)
    {
        lock (_solving)
        {
            ValueWindow[] window = [new(pricePerM, double.MaxValue)];
            var promising = from parts in placements
                            let feeds = FeedValues(parts, pricePerM)
                            from rows in parts.Rows.Where(rows => rows.MayBeUniform).DistinctBy(rows => rows.Lateral)
                            let best = BestManifold(parts, rows, pricePerM, feeds)
                            from same in parts.Rows.Where(other => other.Lateral == rows.Lateral)
                            let bound = same.Cost + pricePerM * same.LeastHead.OwnM + best.Value
                            orderby bound
                            select (parts, Rows: same, best.Manifold, bound);
            foreach (var (parts, rows, likeliest, _) in promising.TakeWhile(next => next.bound < window[0].Limit))
            {
                // The likeliest manifold comes first, so that the window is narrow before the rest are looked at.
                if (rows.RiserIndex < parts.Placed.Manifolds[likeliest].Risers && rows.InletHeadM(likeliest) is { } inletM)
                    Offer(parts, rows, likeliest, inletM, window, Narrow);
                Scan(parts, rows, window, Narrow);
            }
            return window[0].Limit < double.MaxValue ? window[0].Limit : double.PositiveInfinity;

            void Narrow(SubunitOption option) => window[0] = new(pricePerM, option.Value(pricePerM));
        }
    }

    /// <summary>The Pareto front of the options that are in any of some windows.</summary>
    public ParetoFront Within(ValueWindow[] windows)
    {
        var options = new List<OutletOption>();
        lock (_solving)
        {
            foreach (var parts in placements)
            {
                foreach (var rows in parts.Rows.Where(rows => rows.MayBeUniform))
                    Scan(parts, rows, windows, options.Add);
            }
        }
        shape.Work.Add(300L * options.Count);
        return new(shape.Range.Mains.Pipes, options);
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
    private static (int Manifold, double Value) BestManifold(PlacementParts parts, RowsPart rows, double pricePerM, double[] feedValues)
    {
        var (manifolds, headsM, best) = (parts.Placed.Manifolds, rows.LeastHead.ByManifoldM, (Manifold: 0, Value: double.PositiveInfinity));
        for (int manifold = 0; manifold < headsM.Length; manifold++)
        {
            double value = manifolds.Costs[manifold] + pricePerM * headsM[manifold] + feedValues[manifolds[manifold].FirstAuxiliary];
            best = value < best.Value ? (manifold, value) : best;
        }
        parts.Shape.Work.Add(500 + 2L * headsM.Length);
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool InAny(ValueWindow[] windows, double cost, double headM)
    {
        foreach (var (pricePerM, limit) in windows)
        {
            if (cost + pricePerM * headM <= limit)
                return true;
        }
        return false;
    }

    private static void Offer(PlacementParts parts, RowsPart rows, int manifold, double inletM, ValueWindow[] windows, Action<SubunitOption> take)
    {
        double cost = rows.Cost + parts.Placed.Manifolds.Costs[manifold];
        foreach (ref readonly var feed in parts.Feeds.AsSpan(parts.Placed.Manifolds[manifold].FirstAuxiliary))
        {
            if (InAny(windows, cost + feed.Cost, inletM + feed.HeadM) && parts.Option(rows, manifold, inletM, feed) is { } option)
                take(option);
        }
    }

    // Goes through the manifolds from the cheapest. The windows may narrow meanwhile.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scan(PlacementParts parts, RowsPart rows, ValueWindow[] windows, Action<SubunitOption> take)
    {
        var (manifolds, (ownM, headsM)) = (parts.Placed.Manifolds, rows.LeastHead);
        double[][] feedValues = Array.ConvertAll(windows, window => FeedValues(parts, window.PricePerM));
        double leastM = ownM + headsM[manifolds.Widest];

        // By auxiliary, of the cheaper manifolds that it could feed: the least real head, and the least bound that is surely more.
        Span<double> solvedM = stackalloc double[parts.Feeds.Length], beatenM = stackalloc double[parts.Feeds.Length];
        solvedM.Fill(double.PositiveInfinity);
        beatenM.Fill(double.PositiveInfinity);
        int manifold = 0;
        for (; manifold < headsM.Length; manifold++)
        {
            double cost = rows.Cost + manifolds.Costs[manifold], boundM = ownM + headsM[manifold];
            int first = manifolds[manifold].FirstAuxiliary;
            if (boundM >= beatenM[first] || rows.RiserIndex >= manifolds[manifold].Risers)
                continue;
            if (!MayBeIn(cost, boundM, first))
            {
                // If even the least head of any manifold would not bring it in, no dearer one can be.
                if (!MayBeIn(cost, leastM, 0))
                    break;
                continue;
            }
            if (rows.InletHeadM(manifold) is not { } inletM || inletM >= solvedM[first])
                continue;
            Offer(parts, rows, manifold, inletM, windows, take);

            // It beats others only if its pipes are strong enough behind every auxiliary, and the narrowest needs the highest setting.
            if (!parts.IsRated(rows, manifold, inletM + parts.Feeds[first].ToSettingM))
                continue;
            double beatsM = parts.Compensates ? inletM : Math.Min(inletM, ownM + SurelyMoreLoss * headsM[manifold]);
            for (int feed = first; feed < solvedM.Length; feed++)
                (solvedM[feed], beatenM[feed]) = (Math.Min(solvedM[feed], inletM), Math.Min(beatenM[feed], beatsM));
        }
        parts.Shape.Work.Add((100 + 2L * manifold) * (2 + windows.Length));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        bool MayBeIn(double cost, double headM, int firstFeed)
        {
            for (int at = 0; at < windows.Length; at++)
            {
                if (cost + windows[at].PricePerM * headM + feedValues[at][firstFeed] <= windows[at].Limit)
                    return true;
            }
            return false;
        }
    }
}
