using DripOpt.Model.Fields;
using DripOpt.Model.Networks;

namespace DripOpt.Model.Simulation;

/// <summary>Shares work on subunits among threads, and does it once for those that are alike.</summary>
internal static class SubunitWork
{
    // Below this, handing work to other threads costs more than it saves.
    private const int LeastEmittersForThreads = 100_000;

    /// <summary>A result for each subunit. It must not depend on where the subunit stands, nor on its pipes' names and ratings.</summary>
    public static T[] Map<T>(Design design, Func<Subunit, T> work, CancellationToken cancellation)
    {
        var subunits = design.Subunits;
        int[] models = new int[subunits.Count];
        var seen = new Dictionary<Subunit, int>(Likeness.Comparer);
        for (int i = 0; i < models.Length; i++)
            models[i] = design.Ground is not PlaneTerrain || seen.TryAdd(subunits[i], i) ? i : seen[subunits[i]];

        var results = new T[models.Length];
        For(models.Length, design, i =>
        {
            if (models[i] == i)
                results[i] = work(subunits[i]);
        }, cancellation);
        for (int i = 0; i < models.Length; i++)
            results[i] = results[models[i]];
        return results;
    }

    public static void For(int count, Design design, Action<int> work, CancellationToken cancellation)
    {
        if (count > 1 && (long)count * design.Subunits[0].Placement.Emitters >= LeastEmittersForThreads)
        {
            var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.For(0, count, options, work);
            return;
        }
        for (int i = 0; i < count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            work(i);
        }
    }

    /// <summary>On a plane, subunits are alike if one is the other moved.</summary>
    private sealed class Likeness : IEqualityComparer<Subunit>
    {
        public static Likeness Comparer { get; } = new();

        public bool Equals(Subunit? x, Subunit? y)
        {
            var (a, b) = (x!.Placement, y!.Placement);
            double shiftXM = b.Valve.XM - a.Valve.XM, shiftYM = b.Valve.YM - a.Valve.YM;
            bool alike = x.Field == y.Field && x.SettingM == y.SettingM && Same(x.Lateral, y.Lateral)
                && Same(x.Riser, y.Riser) && Same(x.Auxiliary, y.Auxiliary) && x.FlushManifold == y.FlushManifold
                && x.Manifold.Count == y.Manifold.Count && a.Laterals.Count == b.Laterals.Count
                && a.AuxiliaryPath.Count == b.AuxiliaryPath.Count && a.LowerLaterals == b.LowerLaterals;
            for (int i = 0; alike && i < x.Manifold.Count; i++)
                alike = x.Manifold[i].Laterals == y.Manifold[i].Laterals && Same(x.Manifold[i].Pipe, y.Manifold[i].Pipe);
            for (int i = 0; alike && i < a.AuxiliaryPath.Count; i++)
                alike = Moved(a.AuxiliaryPath[i], b.AuxiliaryPath[i]);
            for (int i = 0; alike && i < a.Laterals.Count; i++)
            {
                Lateral p = a.Laterals[i], q = b.Laterals[i];
                alike = p.Emitters == q.Emitters && Moved(p.Tap, q.Tap) && Moved(new(p.FirstXM, p.YM), new(q.FirstXM, q.YM));
            }
            return alike;

            static bool Same(Pipe p, Pipe q) => p.DiameterMm == q.DiameterMm;

            bool Moved(PlanPoint p, PlanPoint q) => Math.Abs(q.XM - p.XM - shiftXM) + Math.Abs(q.YM - p.YM - shiftYM) < 1e-10;
        }

        public int GetHashCode(Subunit subunit)
        {
            var (first, valve) = (subunit.Placement.Laterals[0], subunit.Placement.Valve);
            return (int)(1e3 * subunit.SettingM + 0.37) * 7919 + (int)(1e3 * (first.FirstXM - valve.XM) + 0.37) * 104_729
                + (int)(1e3 * (first.YM - valve.YM) + 0.37) * 31 + first.Emitters;
        }
    }
}
