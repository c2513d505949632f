using System.Runtime.CompilerServices;

namespace DripOpt.Solvers.Catalogs.Subunits;

/// <summary>
/// A shape's trade-off of cost against head at one flow level. Bounds come first; options are solved only as a price of
/// head makes them of interest. An option's value is its cost plus its head at that price.
/// </summary>
internal sealed class ShapeAtLevel
{
    private readonly SearchSpace _space;
    private readonly WorkMeter _work;
    private readonly PlacementParts[] _parts;
    private readonly Lazy<SubunitFront> _fromHere, _here;
    private readonly Lock _solving = new();
    private List<PipeSet>[]? _sets;

    public ShapeAtLevel(SearchSpace space, SubunitShape shape, FlowLevel level, WorkMeter work)
    {
        (_space, _work) = (space, work);
        _parts = Array.ConvertAll(shape.Placed, placed => new PlacementParts(space, placed, level));
        work.Add(_parts.Sum(parts => 10_000L + 8 * parts.Placed.Manifold.Rows * (parts.Manifolds.Length + 30)));

        // A compensating emitter's head is set by the driest, which the mean says little about.
        bool compensates = space.Farm.Emitter.Compensates;
        _fromHere = new(() => Relax(compensates ? BySet : parts => ByPart(parts, parts.Rows)));
        _here = compensates || _parts.All(parts => parts.Rows.All(rows => rows.Fed.Uniform))
            ? _fromHere : new(() => Relax(parts => ByPart(parts, parts.Rows.Where(rows => rows.Fed.Uniform))));
    }

    /// <summary>No option at this level or a higher one beats this front, at any price of head.</summary>
    public SubunitFront BoundFromHere => _fromHere.Value;

    /// <summary>No option at this level beats this front, at any price of head.</summary>
    public SubunitFront BoundHere => _here.Value;

    /// <summary>The least value of any option; infinite if there is none.</summary>
    public double LeastValue(double pricePerM)
    {
        lock (_solving)
        {
            double least = double.PositiveInfinity;
            foreach (var (set, bound) in Promising(pricePerM, double.PositiveInfinity, solved: true))
                least = bound < least ? Math.Min(least, Value(set)) : least;
            var untried = new PriorityQueue<PipeSet, double>(Promising(pricePerM, least, solved: false));
            while (untried.TryDequeue(out var set, out double bound) && bound <= least)
                least = Math.Min(least, Value(set));
            return least;
        }

        double Value(PipeSet set)
        {
            double least = double.PositiveInfinity;
            foreach (var feed in set.Parts.Feeds.AsSpan(set.Manifold.FirstFeed))
            {
                if (set.Cost + feed.Cost + pricePerM * (set.LeastHeadM + feed.HeadM) < least && set.Option(feed, _work) is { } option)
                    least = Math.Min(least, option.Value(pricePerM));
            }
            return least;
        }
    }

    /// <summary>The options whose value, at any of some prices, is within that price's limit.</summary>
    public SubunitFront Within(IReadOnlyList<(double PricePerM, double Limit)> windows)
    {
        var options = new List<SubunitOption>();
        lock (_solving)
        {
            var wanted = new HashSet<PipeSet>(windows.SelectMany(window => Promising(window.PricePerM, window.Limit, solved: null)).Select(entry => entry.Set));
            foreach (var set in wanted)
            {
                foreach (var feed in set.Parts.Feeds.AsSpan(set.Manifold.FirstFeed))
                {
                    if (InWindow(set.Cost + feed.Cost, set.LeastHeadM + feed.HeadM) && set.Option(feed, _work) is { } option && InWindow(option.Cost, option.HeadM))
                        options.Add(option);
                }
            }
        }
        _work.Add(300L * options.Count + 10_000L * windows.Count);
        return new(_space, options);

        bool InWindow(double cost, double headM)
        {
            for (int i = 0; i < windows.Count; i++)
            {
                if (cost + windows[i].PricePerM * headM <= windows[i].Limit)
                    return true;
            }
            return false;
        }
    }

    /// <summary>One option with the central placement, or null if it breaks a limit.</summary>
    public SubunitOption? Central(PipeChoice lateral, PipeChoice riser, PipeChoice manifold, PipeChoice auxiliary)
    {
        var parts = _parts[0];
        return parts.Rows.FirstOrDefault(rows => rows.Fed.Lateral == lateral && rows.Riser == riser) is { } rows
            ? new PipeSet(parts, rows, parts.Manifolds[Array.IndexOf(_space.Manifolds, manifold)], 0).Option(parts.Feeds.First(feed => feed.Pipe == auxiliary), _work)
            : null;
    }

    private static Tradeoff[] ByPart(PlacementParts parts, IEnumerable<RowsPart> rows) => Tradeoff.Sum(
        Tradeoff.Hull([.. rows.Select(part => new Tradeoff(part.LeastHeadM, part.Cost))]),
        Tradeoff.Hull(Array.ConvertAll(parts.Manifolds, part => new Tradeoff(part.LeastLossM, part.Profile.Cost))));

    private static Tradeoff[] BySet(PlacementParts parts) => Tradeoff.Hull([.. parts.Sets().ConvertAll(set => new Tradeoff(set.LeastHeadM, set.Cost))]);

    private SubunitFront Relax(Func<PlacementParts, Tradeoff[]> beyondInlet)
    {
        var all = new List<Tradeoff>();
        foreach (var parts in _parts)
            all.AddRange(Tradeoff.Sum(beyondInlet(parts), Tradeoff.Hull(Array.ConvertAll(parts.Feeds, feed => new Tradeoff(feed.HeadM, feed.Cost)))));
        return new(_space, Array.ConvertAll(Tradeoff.Hull([.. all]), point => new SubunitOption(point.Cost, point.HeadM)));
    }

    // The sets whose value could be within a limit, each with its bound.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(PipeSet Set, double Bound)> Promising(double pricePerM, double limit, bool? solved)
    {
        if (_sets is null)
        {
            _sets = Array.ConvertAll(_parts, parts => parts.Sets());
            _work.Add(100L * _sets.Sum(sets => sets.Count));
        }
        var found = new List<(PipeSet, double)>();
        double[] leastFrom = new double[_space.Auxiliaries.Length];
        for (int placement = 0; placement < _parts.Length; placement++)
        {
            double least = double.PositiveInfinity;
            var feeds = _parts[placement].Feeds;
            for (int feed = feeds.Length - 1; feed >= 0; feed--)
                leastFrom[feed] = least = Math.Min(least, feeds[feed].Cost + pricePerM * feeds[feed].HeadM);
            foreach (var set in _sets[placement])
            {
                double bound = set.Cost + pricePerM * set.LeastHeadM + leastFrom[set.Manifold.FirstFeed];
                if (bound <= limit && (solved is null || set.IsSolved == solved))
                    found.Add((set, bound));
            }
        }
        return found;
    }
}
