using DripOpt.Model.Cases;
using DripOpt.Solvers.Messages;

namespace DripOpt.Solvers.Shifts;

/// <summary>Changes that are enough together, and the farm that they make.</summary>
internal sealed record Remedy(Changing Changing, FarmCase Farm);

/// <summary>Finds the least changes to a case that make it work, to three significant digits, by trying them.</summary>
internal static class Remedies
{
    /// <returns>Each key that is enough alone. Failing that, one set of keys of which none can be spared. Failing that,
    /// nothing.</returns>
    public static IReadOnlyList<Remedy> Find(FarmCase farm, Func<FarmCase, bool> works, CancellationToken stop)
    {
        bool Works(FarmCase changed) => !stop.IsCancellationRequested && works(changed);

        List<Lever> levers = [.. Lever.Of(farm)];
        List<Remedy> alone = [];
        foreach (var lever in levers)
        {
            if (Nearest(lever, farm, Works) is var (change, apply))
                alone.Add(new(new([change]), apply(farm)));
        }
        var found = alone.Count > 0 ? alone : Together(farm, levers, Works);
        return stop.IsCancellationRequested ? [] : found;
    }

    private static List<Remedy> Together(FarmCase farm, List<Lever> levers, Func<FarmCase, bool> works)
    {
        if (!works(Loosened(farm, levers)))
            return [];
        // Spare the keys that are hardest to change first.
        for (int i = levers.Count - 1; i >= 0; i--)
        {
            if (works(Loosened(farm, levers.Where((_, index) => index != i))))
                levers.RemoveAt(i);
        }
        List<KeyChange> changes = [];
        for (int i = 0; i < levers.Count; i++)
        {
            if (Nearest(levers[i], farm, changed => works(Loosened(changed, levers.Skip(i + 1)))) is not var (change, apply))
                return [];
            changes.Add(change);
            farm = apply(farm);
        }
        return [new(new(changes), farm)];
    }

    private static FarmCase Loosened(FarmCase farm, IEnumerable<Lever> levers) =>
        levers.Aggregate(farm, (eased, lever) => (lever.Loosen ?? lever.Value(lever.Count - 1).Apply)(eased));

    private static (KeyChange Change, Func<FarmCase, FarmCase> Apply)? Nearest(
        Lever lever, FarmCase farm, Func<FarmCase, bool> works)
    {
        int fails = -1, passes;
        while (!works(lever.Value(passes = Math.Min(fails + (lever.Stride ?? lever.Count), lever.Count - 1)).Apply(farm)))
        {
            if ((fails = passes) == lever.Count - 1)
                return null;
        }
        while (passes - fails > 1)
        {
            int middle = (fails + passes) / 2;
            (works(lever.Value(middle).Apply(farm)) ? ref passes : ref fails) = middle;
        }
        var (text, apply) = lever.Value(passes);
        return (new(lever.Key, lever.Now, text), apply);
    }
}
