using System.Runtime.CompilerServices;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Subunits;

/// <summary>
/// The real ways to build a shape at one flow level. An option's <i>value</i> is its cost plus its head at a multiplier's price.
/// There are many thousands, so one is solved only when the bound on its value says that it could matter.
/// </summary>
internal sealed class ShapeOptions(SubunitShape shape, PlacementParts[] placements)
{
    // The least value is looked for among sets whose first bound is within this share of the least; the share then grows.
    private const double FirstBand = 0.004, BandGrowth = 3;

    private readonly Lock _solving = new();

    /// <summary>The least value of any option; infinite if there is none.</summary>
    public double LeastValue(double pricePerM)
    {
        lock (_solving)
        {
            Valued[] all = Array.ConvertAll(placements, parts => new Valued(parts, pricePerM));
            double least = double.PositiveInfinity, floor = all.Min(valued => valued.Least), top = all.Max(valued => valued.Greatest);
            double from = double.NegativeInfinity;
            for (double band = FirstBand * (1 + Math.Abs(floor)); from < Math.Min(least, top) && double.IsFinite(floor); band *= BandGrowth)
            {
                double to = Math.Min(least, floor + band);
                var sets = new PriorityQueue<PipeSet, double>(all.SelectMany(valued => valued.Between(from, to)));
                while (sets.TryDequeue(out var set, out double bound) && bound < least)
                {
                    foreach (var feed in set.Feeds)
                    {
                        if (set.Cost + feed.Cost + pricePerM * (set.LeastHeadM + feed.HeadM) < least && set.Option(feed) is { } option)
                            least = Math.Min(least, option.Value(pricePerM));
                    }
                }
                from = to;
            }
            return least;
        }
    }

    /// <summary>The options whose value, at any of some prices, is within that price's limit.</summary>
    public ParetoFront Within((double PricePerM, double Limit)[] windows)
    {
        var options = new List<OutletOption>();
        lock (_solving)
        {
            var sets = from window in windows
                       from parts in placements
                       from found in new Valued(parts, window.PricePerM).Between(double.NegativeInfinity, window.Limit)
                       where found.Bound <= window.Limit
                       select found.Set;
            foreach (var set in sets.DistinctBy(set => (set.Rows, set.Manifold)))
            {
                foreach (var feed in set.Feeds)
                {
                    if (InWindow(set.Cost + feed.Cost, set.LeastHeadM + feed.HeadM)
                        && set.Option(feed) is { } option && InWindow(option.Cost, option.HeadM))
                        options.Add(option);
                }
            }
        }
        shape.Work.Add(300L * options.Count);
        return new(shape.Range.Mains.Pipes, options);

        bool InWindow(double cost, double headM)
        {
            foreach (var (pricePerM, limit) in windows)
            {
                if (cost + pricePerM * headM <= limit)
                    return true;
            }
            return false;
        }
    }

    /// <summary>Rows with a manifold, and the least head at its inlet.</summary>
    private readonly record struct PipeSet(PlacementParts Parts, RowsPart Rows, int Manifold, double LeastHeadM)
    {
        public double Cost => Rows.Cost + Parts.Placed.Manifolds.Costs[Manifold];

        public ReadOnlySpan<FeedPart> Feeds => Parts.Feeds.AsSpan(Parts.Placed.Manifolds[Manifold].FirstAuxiliary);

        public SubunitOption? Option(in FeedPart feed) => Parts.Option(Rows, Manifold, feed);
    }

    /// <summary>A placement at one price. A set's first bound is its rows' value plus its manifold's, both by the mean head.</summary>
    private sealed class Valued
    {
        private readonly PlacementParts _parts;
        private readonly double _pricePerM, _leastManifold = double.PositiveInfinity;

        // By auxiliary, the least value of it or any wider.
        private readonly double[] _feeds;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Valued(PlacementParts parts, double pricePerM)
        {
            (_parts, _pricePerM, _feeds) = (parts, pricePerM, new double[parts.Feeds.Length]);
            double leastFeed = double.PositiveInfinity, greatestManifold = double.NegativeInfinity;
            for (int feed = _feeds.Length - 1; feed >= 0; feed--)
                _feeds[feed] = leastFeed = Math.Min(leastFeed, parts.Feeds[feed].Cost + pricePerM * parts.Feeds[feed].HeadM);
            if (!Array.Exists(parts.Rows, rows => rows.MayBeUniform))
                return;

            var (manifolds, lossesM) = (parts.Placed.Manifolds, parts.MeanLossesM);
            for (int manifold = 0; manifold < lossesM.Length; manifold++)
            {
                double value = Of(manifolds, lossesM, manifold);
                (_leastManifold, greatestManifold) = (double.MinNative(_leastManifold, value), double.MaxNative(greatestManifold, value));
            }
            foreach (var rows in parts.Rows)
            {
                if (rows.MayBeUniform)
                    (Least, Greatest) = (Math.Min(Least, Of(rows) + _leastManifold), Math.Max(Greatest, Of(rows) + greatestManifold));
            }
            parts.Shape.Work.Add(500 + 3L * lossesM.Length);
        }

        public double Least { get; } = double.PositiveInfinity;
        public double Greatest { get; } = double.NegativeInfinity;

        /// <summary>The sets whose first bound is above one value and within another, each with a tighter bound.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public List<(PipeSet Set, double Bound)> Between(double from, double to)
        {
            var found = new List<(PipeSet, double)>();
            foreach (var rows in _parts.Rows)
            {
                double own = Of(rows);
                if (!rows.MayBeUniform || own + _leastManifold > to)
                    continue;
                var (manifolds, lossesM) = (_parts.Placed.Manifolds, _parts.MeanLossesM);
                for (int manifold = 0; manifold < lossesM.Length; manifold++)
                {
                    double first = own + Of(manifolds, lossesM, manifold);
                    if (first <= from || first > to || rows.RiserIndex >= manifolds[manifold].Risers)
                        continue;
                    var set = new PipeSet(_parts, rows, manifold, rows.LeastHeadM(manifold));
                    if (double.IsFinite(set.LeastHeadM))
                        found.Add((set, set.Cost + _pricePerM * set.LeastHeadM + _feeds[manifolds[manifold].FirstAuxiliary]));
                }
                _parts.Shape.Work.Add(3L * lossesM.Length);
            }
            _parts.Shape.Work.Add(60L * found.Count);
            return found;
        }

        private double Of(RowsPart rows) => rows.Cost + _pricePerM * rows.MeanHeadM;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private double Of(Manifolds manifolds, double[] lossesM, int manifold) =>
            manifolds.Costs[manifold] + _pricePerM * lossesM[manifold] + _feeds[manifolds[manifold].FirstAuxiliary];
    }
}
