namespace DripOpt.Solvers.Catalogs;

/// <summary>Trade-offs of cost against head.</summary>
internal static class LowerHull
{
    /// <summary>The items that no other beats in both head and cost, by rising head and falling cost.</summary>
    public static List<T> Staircase<T>(IEnumerable<T> byRisingHead, Func<T, double> cost)
    {
        var steps = new List<T>();
        double least = double.PositiveInfinity;
        foreach (var item in byRisingHead)
        {
            if (cost(item) < least)
            {
                least = cost(item);
                steps.Add(item);
            }
        }
        return steps;
    }

    /// <summary>The items that are cheapest at some price of head, in the same order.</summary>
    public static T[] Of<T>(IEnumerable<T> items, Func<T, double> head, Func<T, double> cost)
    {
        var hull = new List<T>();
        foreach (var item in Staircase(items.OrderBy(head), cost))
        {
            if (hull.Count > 0 && head(hull[^1]) == head(item))
                hull.RemoveAt(hull.Count - 1);
            while (hull.Count > 1 && Slope(hull[^2], hull[^1]) >= Slope(hull[^1], item))
                hull.RemoveAt(hull.Count - 1);
            hull.Add(item);
        }
        return [.. hull];

        double Slope(T from, T to) => (cost(to) - cost(from)) / (head(to) - head(from));
    }
}
