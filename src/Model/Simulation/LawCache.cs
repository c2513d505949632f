using System.Collections.Concurrent;

namespace DripOpt.Model.Simulation;

/// <summary>Keeps tabulated laws for reuse. It forgets them all when full, since continuous sizing never runs out of new bores.</summary>
internal sealed class LawCache<TKey, TLaw>(Func<TKey, TLaw> tabulate)
    where TKey : class
{
    private const int MostLaws = 256;

    private readonly ConcurrentDictionary<TKey, TLaw> _laws = new();

    public TLaw this[TKey key]
    {
        get
        {
            if (_laws.TryGetValue(key, out var law))
                return law;
            if (_laws.Count >= MostLaws)
                _laws.Clear();
            return _laws.GetOrAdd(key, tabulate);
        }
    }
}
