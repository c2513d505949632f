using System.Runtime.CompilerServices;

namespace DripOpt.Solvers.Supply;

/// <summary>A head and its cost. The index says which item of the caller's it is.</summary>
internal readonly record struct Tradeoff(double HeadM, double Cost, int Index = 0)
{
    /// <summary>The lower convex hull, by rising head: the points that are cheapest at some price. Reorders its argument.</summary>
    public static Tradeoff[] Hull(Span<Tradeoff> points) => points[..KeepHull(points)].ToArray();

    /// <summary>Moves that hull to the start of the points, and returns its length.</summary>
    public static int KeepHull(Span<Tradeoff> points)
    {
        // Only the staircase of points that nothing beats needs sorting, and it is short.
        int steps = 0;
        foreach (var point in points)
        {
            int at = steps;
            while (at > 0 && points[at - 1].HeadM > point.HeadM)
                at--;
            if (at > 0 && points[at - 1].Cost <= point.Cost)
                continue;
            at -= at > 0 && points[at - 1].HeadM == point.HeadM ? 1 : 0;
            int beaten = at;
            while (beaten < steps && points[beaten].Cost >= point.Cost)
                beaten++;
            if (beaten < steps && beaten != at + 1)
                points[beaten..steps].CopyTo(points[(at + 1)..]);
            points[at] = point;
            steps += 1 - (beaten - at);
        }
        return KeepCorners(points[..steps]);
    }

    /// <summary>The same, of points that come by rising head and falling cost.</summary>
    public static int KeepCorners(Span<Tradeoff> steps)
    {
        int count = 0;
        foreach (var step in steps)
        {
            while (count > 1 && (steps[count - 1].HeadM == step.HeadM
                || Slope(steps[count - 2], steps[count - 1]) >= Slope(steps[count - 1], step)))
                count--;
            count -= count == 1 && steps[0].HeadM == step.HeadM ? 1 : 0;
            steps[count++] = step;
        }
        return count;
    }

    /// <summary>The hull of points that come by rising cost. Only one that needs less head than all before it can count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Tradeoff[] Hull(double[] headsM, double[] risingCosts)
    {
        var front = new List<Tradeoff>();
        double leastM = double.PositiveInfinity;
        for (int i = 0; i < headsM.Length; i++)
        {
            if (headsM[i] < leastM)
                front.Add(new(leastM = headsM[i], risingCosts[i], i));
        }
        front.Reverse();
        return Hull(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(front));
    }

    /// <summary>The hull of all sums of a point from each of two hulls: walk both, always taking the steeper saving next.</summary>
    public static Tradeoff[] Sum(Tradeoff[] one, Tradeoff[] other)
    {
        var sums = new Tradeoff[one.Length == 0 || other.Length == 0 ? 0 : one.Length + other.Length - 1];
        Sum(one, other, sums);
        return sums;
    }

    /// <param name="sums">One shorter than the two together.</param>
    public static void Sum(ReadOnlySpan<Tradeoff> one, ReadOnlySpan<Tradeoff> other, Span<Tradeoff> sums)
    {
        for (int i = 0, j = 0; i + j < sums.Length;)
        {
            sums[i + j] = new(one[i].HeadM + other[j].HeadM, one[i].Cost + other[j].Cost, one[i].Index);
            if (j + 1 == other.Length || (i + 1 < one.Length && Slope(one[i], one[i + 1]) < Slope(other[j], other[j + 1])))
                i++;
            else
                j++;
        }
    }

    private static double Slope(Tradeoff from, Tradeoff to) => (to.Cost - from.Cost) / (to.HeadM - from.HeadM);
}
