using System.Runtime.CompilerServices;

namespace DripOpt.Solvers.Catalogs.Subunits;

/// <summary>
/// The real ways to build a shape at one flow level, each solved only when a price of head makes it of interest.
/// An option's value is its cost plus its head at that price.
/// </summary>
internal sealed class ShapeOptions
{
    private readonly SearchSpace _space;
    private readonly PlacementParts[] _parts;
    private readonly WorkMeter _work;
    private readonly Lock _solving = new();

    // By placement and set. A set is known by its number: its placement times the stride, plus its place there.
    private readonly double[][] _leastHeadsM;
    private readonly int _stride;
    private readonly Dictionary<int, PipeSet> _sets = [];

    public ShapeOptions(SearchSpace space, PlacementParts[] parts, WorkMeter work)
    {
        (_space, _parts, _work) = (space, parts, work);
        _leastHeadsM = Array.ConvertAll(parts, placement => placement.LeastHeadsM());
        _stride = _leastHeadsM.Max(heads => heads.Length);
        work.Add(60L * _stride * parts.Length);
    }

    /// <summary>The least value of any option; infinite if there is none.</summary>
    public double LeastValue(double pricePerM)
    {
        lock (_solving)
        {
            double least = double.PositiveInfinity;
            var sets = new PriorityQueue<int, double>(Promising(pricePerM, double.MaxValue));
            while (sets.TryDequeue(out int number, out double bound) && bound <= least)
            {
                var set = Set(number, out double leastHeadM);
                foreach (var feed in set.Parts.Feeds.AsSpan(set.Manifold.FirstFeed))
                {
                    if (set.Cost + feed.Cost + pricePerM * (leastHeadM + feed.HeadM) < least && set.Option(feed, _work) is { } option)
                        least = Math.Min(least, option.Value(pricePerM));
                }
            }
            return least;
        }
    }

    /// <summary>The options whose value, at any of some prices, is within that price's limit.</summary>
    public SubunitFront Within((double PricePerM, double Limit)[] windows)
    {
        var (options, wanted) = (new List<SubunitOption>(), new HashSet<int>());
        lock (_solving)
        {
            foreach (var (pricePerM, limit) in windows)
            {
                foreach (var (number, _) in Promising(pricePerM, Math.Min(limit, double.MaxValue)))
                    wanted.Add(number);
            }
            foreach (int number in wanted)
            {
                var set = Set(number, out double leastHeadM);
                foreach (var feed in set.Parts.Feeds.AsSpan(set.Manifold.FirstFeed))
                {
                    if (InWindow(set.Cost + feed.Cost, leastHeadM + feed.HeadM)
                        && set.Option(feed, _work) is { } option && InWindow(option.Cost, option.HeadM))
                        options.Add(option);
                }
            }
        }
        _work.Add(300L * options.Count + 10_000L * windows.Length);
        return new(_space, options);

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

    private PipeSet Set(int number, out double leastHeadM)
    {
        var (placement, place) = Math.DivRem(number, _stride);
        var parts = _parts[placement];
        leastHeadM = _leastHeadsM[placement][place];
        return _sets.TryGetValue(number, out var set) ? set
            : _sets[number] = new(parts, parts.Rows[place % parts.Rows.Length], parts.Manifolds[place / parts.Rows.Length]);
    }

    // The sets whose value could be within a limit, each with its bound.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int Number, double Bound)> Promising(double pricePerM, double limit)
    {
        var found = new List<(int, double)>();
        double[] leastFrom = new double[_space.Auxiliaries.Length];
        for (int placement = 0; placement < _parts.Length; placement++)
        {
            var (parts, headsM, least) = (_parts[placement], _leastHeadsM[placement], double.PositiveInfinity);
            for (int feed = parts.Feeds.Length - 1; feed >= 0; feed--)
                leastFrom[feed] = least = Math.Min(least, parts.Feeds[feed].Cost + pricePerM * parts.Feeds[feed].HeadM);
            int place = 0;
            foreach (var manifold in parts.Manifolds)
            {
                foreach (var rows in parts.Rows)
                {
                    double bound = rows.Cost + manifold.Profile.Cost + pricePerM * headsM[place] + leastFrom[manifold.FirstFeed];
                    if (bound <= limit)
                        found.Add((placement * _stride + place, bound));
                    place++;
                }
            }
        }
        return found;
    }
}
