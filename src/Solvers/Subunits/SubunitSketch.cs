using System.Runtime.InteropServices;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
using DripOpt.Model.Simulation;
using DripOpt.Solvers.Supply;

namespace DripOpt.Solvers.Subunits;

/// <summary>
/// A quick guess at a subunit's trade-off of cost against head, for comparing layouts. It looks at a few of its rows, and takes
/// every emitter to give the same flow. It bounds nothing, and no design is built from it.
/// </summary>
internal sealed class SubunitSketch
{
    // The rows looked at are about this far apart, up to so many on each arm of the manifold.
    private const double StationsApartM = 8;
    private const int MostStations = 10;

    // A wider lateral is tried only if the last one leaves emitters out of range, or loses this share of their head.
    private const double LateralLossShare = 0.15;

    // On uneven ground, a knoll between the points that are looked at may be this much higher.
    private const double UnseenM = 0.012;

    [ThreadStatic]
    private static List<Tradeoff>? _scratch;

    private readonly PlacedShape _placed;
    private readonly ProductRange _range;
    private readonly Station[] _stations;
    private readonly double _mostBeyond, _unseenM;
    private readonly int _longestArm, _lowerEnd;
    private Offers? _last, _beforeLast;

    /// <param name="caution">How many times the usual allowance it makes for ground that it does not look at.</param>
    public SubunitSketch(PlacedShape placed, Terrain ground, double caution = 1)
    {
        var geometry = placed.Geometry;
        (_placed, _range, _mostBeyond) = (placed, placed.Range, geometry.EmittersBeyond.Max());
        int lower = StationsFor(geometry.Lower), upper = StationsFor(geometry.Rows - geometry.Lower);
        _stations = new Station[lower + upper];
        Place(_stations.AsSpan(0, lower), ground, geometry.Lower - 1, -1, geometry.Lower);
        Place(_stations.AsSpan(lower), ground, geometry.Lower, 1, geometry.Rows - geometry.Lower);
        (_unseenM, _lowerEnd) = (ground is PlaneTerrain ? 0 : caution * UnseenM, upper == 0 ? 0 : Math.Max(0, lower - 1));
        foreach (var station in _stations)
            _longestArm = Math.Max(_longestArm, station.Row.LongestArm);
    }

    /// <summary>
    /// Pipes that leave an emitter out of its range are offered too, at a penalty, so that a search can find its way to a layout
    /// that works.
    /// </summary>
    /// <param name="strictness">The penalty for missing by the whole of the emitters' head, in times the subunit's cost.</param>
    public ParetoFront Front(FlowLevel level, double strictness)
    {
        var offers = OffersAt(level, strictness);
        return offers.Front ??= new(_range.Mains.Pipes, Array.ConvertAll(offers.Points, point =>
            new OutletOption(point.Cost, point.HeadM, _range.ForSketches.Auxiliaries[point.Index].BoreMm)));
    }

    /// <summary>The least cost plus head at a price, of all that <see cref="Front"/> offers.</summary>
    public double LeastValue(FlowLevel level, double strictness, double pricePerM)
    {
        double least = double.PositiveInfinity;
        foreach (var point in OffersAt(level, strictness).Points)
            least = double.MinNative(least, point.Cost + pricePerM * point.HeadM);
        return least;
    }

    // A search goes back and forth between two levels. Threads that race here only work the same thing out twice.
    private Offers OffersAt(FlowLevel level, double strictness)
    {
        if (_last is { } last && last.Level == level && last.Strictness == strictness)
            return last;
        var offers = _beforeLast is { } before && before.Level == level && before.Strictness == strictness ? before
            : new(level, strictness, Points(level, strictness));
        (_beforeLast, _last) = (_last, offers);
        return offers;
    }

    private int StationsFor(int rows) =>
        Math.Min(rows, Math.Clamp((int)(rows * _range.Field.Crop.LateralSpacingM / StationsApartM) + 2, 3, MostStations));

    private double Give(FlowLevel level) => _range.Field.Emitter.Compensates ? 0 : _range.Field.Emitter.Exponent / level.HeadM;

    // From the inlet outward. Each stands for the rows nearest to it.
    private void Place(Span<Station> stations, Terrain ground, int first, int step, int rows)
    {
        var (geometry, crop, count) = (_placed.Geometry, _range.Field.Crop, stations.Length);
        for (int index = 0; index < count; index++)
        {
            int at = At(index), before = index == 0 ? -1 : At(index - 1), after = index == count - 1 ? rows : At(index + 1);
            double lengthM = 0, emitters = 0;
            for (int other = before + 1; other < after; other++)
            {
                lengthM += other <= at ? geometry.LengthsM[Row(other)] : 0;
                emitters += geometry.Emitters[Row(other)]
                    * (other <= at ? (double)(other - before) / (at - before) : (double)(after - other) / (after - at));
            }
            double beyond = (geometry.EmittersBeyond[Row(before + 1)] + geometry.EmittersBeyond[Row(at)]) / 2;
            stations[index] = new(new(_placed.Placement.Laterals[Row(at)], crop.EmitterSpacingM, ground), index == 0, at - before, lengthM,
                geometry.RisesM[Row(at)], geometry.Emitters[Row(at)], emitters / geometry.AllEmitters,
                beyond * Telescope.Parts / _mostBeyond);
        }

        int At(int index) => count == 1 ? 0 : (index * (rows - 1) + (count - 1) / 2) / (count - 1);
        int Row(int at) => first + step * at;
    }

    // Each point's index is its auxiliary's.
    private Tradeoff[] Points(FlowLevel level, double strictness)
    {
        var (products, settings, points) = (_range.ForSketches, new ValveSettings(_placed, level), _scratch ??= []);
        points.Clear();
        var telescopes = settings.HasValve ? products.Suiting(level.FlowM3h(_mostBeyond)) : [];
        Span<double> lossesM = stackalloc double[telescopes.Length * _stations.Length];
        Span<Manifold> manifolds = stackalloc Manifold[telescopes.Length];
        Span<RowDrops> drops = stackalloc RowDrops[_stations.Length];
        Lay(level, telescopes, manifolds, lossesM);
        for (int index = 0; index < products.Laterals.Length && manifolds.Length > 0; index++)
        {
            var (lateral, losses) = (products.Laterals[index], products.Losses(index, level, _longestArm));
            for (int at = 0; at < drops.Length; at++)
                drops[at] = _stations[at].Row.Drops(losses, Give(level));
            var flush = _range.Problem.Practice.Flushes ? _placed.Flush(lateral).Demand : default;
            bool served = Feed(level, flush, drops, manifolds, lossesM);
            Offer(level, strictness, lateral, flush, manifolds, settings, points);
            if (losses.ToEndM[_longestArm] < (served ? LateralLossShare : LateralLossShare / 10) * level.HeadM || served && index > 0)
                break;
        }
        return Useful(CollectionsMarshal.AsSpan(points));
    }

    // Those on the hull of all that have the same auxiliary or a narrower one. No price of head would choose any other.
    private static Tradeoff[] Useful(Span<Tradeoff> points)
    {
        Span<Tradeoff> hull = stackalloc Tradeoff[points.Length], useful = stackalloc Tradeoff[points.Length];
        int corners = 0, kept = 0;
        for (int auxiliary = 0, left = points.Length; left > 0; auxiliary++)
        {
            int count = corners;
            foreach (var point in points)
            {
                if (point.Index == auxiliary)
                    hull[count++] = point;
            }
            left -= count - corners;
            corners = count == corners ? corners : Tradeoff.KeepHull(hull[..count]);
            foreach (var corner in hull[..corners])
            {
                if (corner.Index == auxiliary)
                    useful[kept++] = corner;
            }
        }
        return useful[..kept].ToArray();
    }

    // Each telescope's cost, and its loss up to each station.
    private void Lay(FlowLevel level, ReadOnlySpan<Telescope> telescopes, Span<Manifold> manifolds, Span<double> allLossesM)
    {
        var (pipes, stations) = (_range.Manifolds, _stations);
        Span<double> stepsM = stackalloc double[pipes.Length * stations.Length], stepCosts = stackalloc double[stepsM.Length];
        for (int index = 0; index < telescopes.Length; index++)
        {
            ref readonly var telescope = ref telescopes[index];
            var lossesM = allLossesM.Slice(index * stations.Length, stations.Length);
            double cost = 0, lossM = 0, meanM = 0;
            for (int at = 0, last = 0; at < stations.Length; at++)
            {
                ref readonly var station = ref stations[at];
                int size = station.Parts <= telescope.NarrowestLimit ? telescope.Narrowest
                    : station.Parts <= telescope.MiddleLimit ? telescope.Middle : telescope.Widest;
                int step = size * stations.Length + at;
                if (stepsM[step] == 0)
                {
                    var pipe = pipes[size];
                    stepsM[step] = pipe.Law.LossM(level.FlowM3h(station.Parts * _mostBeyond / Telescope.Parts), station.LengthM);
                    stepCosts[step] = station.LengthM * pipe.PerM + station.Rows * pipe.Tee.Price
                        + (at + 1 == stations.Length || stations[at + 1].IsFirst ? pipe.For(pipe.End).Price : 0);
                }
                lossesM[at] = lossM = stepsM[step] + (station.IsFirst ? 0 : lossM);
                meanM += station.Share * lossM;
                cost += stepCosts[step] + (size != last && !station.IsFirst ? pipes[last].Reducer.Price : 0);
                last = size;
            }
            double eased = SketchedRow.Eased(Math.Max(lossesM[^1], lossesM[_lowerEnd]), Give(level));
            manifolds[index] = new() { FirstAuxiliary = telescope.FirstAuxiliary, Cost = cost, Eased = eased, MeanLossM = eased * meanM };
        }
    }

    // The heads at the inlet with one lateral. True if some manifold keeps the emitters in range.
    private bool Feed(FlowLevel level, in FlushDemand flush, ReadOnlySpan<RowDrops> drops, Span<Manifold> manifolds,
        ReadOnlySpan<double> allLossesM)
    {
        var (emitter, practice) = (_range.Field.Emitter, _range.Problem.Practice);
        var (flushes, compensates, served) = (practice.Flushes, emitter.Compensates, false);
        double flushing = flushes ? Math.Pow(1 + flush.Open * flush.ExtraM3h / level.FlowM3h(_mostBeyond), 1.75) : 0;
        Span<double> greatestsM = stackalloc double[drops.Length], leastsM = stackalloc double[drops.Length];
        double rowsMeanM = 0;
        for (int at = 0; at < drops.Length; at++)
        {
            rowsMeanM += _stations[at].Share * (_stations[at].RiseM + drops[at].MeanM);
            greatestsM[at] = _stations[at].RiseM + drops[at].GreatestM;
            leastsM[at] = _stations[at].RiseM + drops[at].LeastM;
        }
        for (int index = 0; index < manifolds.Length; index++)
        {
            ref var manifold = ref manifolds[index];
            var lossesM = allLossesM.Slice(index * drops.Length, drops.Length);
            double greatestM = double.MinValue, leastM = double.MaxValue, flushM = double.MinValue, eased = manifold.Eased;
            for (int at = 0; at < lossesM.Length; at++)
            {
                greatestM = double.MaxNative(greatestM, greatestsM[at] + eased * lossesM[at]);
                leastM = double.MinNative(leastM, leastsM[at] + eased * lossesM[at]);
            }
            for (int at = 0; flushes && at < lossesM.Length; at++)
                flushM = double.MaxNative(flushM, _stations[at].RiseM + flushing * lossesM[at] + drops[at].FlushingM + flush.BackPressureM);

            double driestM = level.LeastHeadM + greatestM, meanM = level.HeadM + rowsMeanM + manifold.MeanLossM;
            double inletM = manifold.InletM = compensates ? double.MaxNative(meanM, driestM) : meanM;
            double mostM = double.MaxNative(inletM * (1 + practice.RegulatorTolerance), manifold.FlushM = flushM);
            manifold.MissedM = double.MaxNative(0, driestM + (compensates ? 0 : _unseenM) - inletM)
                + double.MaxNative(0, mostM - leastM + _unseenM - emitter.MaxHeadM);
            served |= manifold.MissedM < 1e-9;
        }
        return served;
    }

    // Those manifolds with the narrowest two risers and the narrowest two auxiliaries.
    private void Offer(FlowLevel level, double strictness, PipeChoice lateral, in FlushDemand flush, ReadOnlySpan<Manifold> manifolds,
        ValveSettings settings, List<Tradeoff> points)
    {
        var auxiliaries = _range.ForSketches.Auxiliaries;
        Span<Tradeoff> risers = stackalloc Tradeoff[2], found = stackalloc Tradeoff[manifolds.Length];
        risers = risers[..Risers(level, lateral, risers)];
        double flowM3h = level.FlowM3h(_placed.Geometry.AllEmitters), flushM3h = flowM3h + flush.Open * flush.ExtraM3h;
        double penaltyPerM = strictness / level.HeadM, rowsCost = risers[^1].Cost;
        for (int index = manifolds[0].FirstAuxiliary; index < Math.Min(auxiliaries.Length, manifolds[^1].FirstAuxiliary + 2); index++)
        {
            var pipe = auxiliaries[index];
            double feedCost = _placed.FeedCost(pipe) + (settings.Valve?.Price ?? 0), feedM = FeedM(pipe, flowM3h);
            double flushingM = flushM3h == flowM3h ? feedM : FeedM(pipe, flushM3h);
            int count = 0;
            foreach (ref readonly var manifold in manifolds)
            {
                if (index - manifold.FirstAuxiliary is not (0 or 1))
                    continue;
                double cost = manifold.Cost + feedCost, headM = double.MaxNative(manifold.InletM + feedM, manifold.FlushM + flushingM);
                found[count++] = new(headM, cost + (cost + rowsCost) * penaltyPerM * manifold.MissedM, index);
            }
            if ((count = Tradeoff.KeepHull(found[..count])) == 0)
                continue;
            int before = points.Count;
            CollectionsMarshal.SetCount(points, before + count + risers.Length - 1);
            Tradeoff.Sum(found[..count], risers, CollectionsMarshal.AsSpan(points)[before..]);
        }

        double FeedM(PipeChoice pipe, double m3h) => _placed.InletRiseM + _range.Problem.ValveLossM(settings.Valve, m3h)
            + pipe.Law.LossM(m3h, _placed.AuxiliaryLengthM, Tee.Split + Tee.Branch);
    }

    // The hull of the mean loss in the risers against the cost of the rows. It returns its length.
    private int Risers(FlowLevel level, PipeChoice lateral, Span<Tradeoff> hull)
    {
        var risers = _range.ForSketches.Risers;
        int first = 0;
        while (first < risers.Length - 1 && risers[first].BoreMm < lateral.BoreMm)
            first++;
        hull = hull[..Math.Min(hull.Length, risers.Length - first)];
        for (int index = 0; index < hull.Length; index++)
        {
            var (riser, lossM) = (risers[first + index], 0.0);
            foreach (ref readonly var at in _stations.AsSpan())
                lossM += at.Share * riser.Law.LossM(level.FlowM3h(at.Emitters), Subunit.RiserLengthM, Tee.Branch + Tee.Split);
            hull[index] = new(lossM, _placed.RowsCost(lateral, riser));
        }
        return Tradeoff.KeepHull(hull);
    }

    /// <summary>A row that is looked at, and the manifold from the one before it.</summary>
    /// <param name="IsFirst">Whether it is next to the inlet.</param>
    /// <param name="Rows">The tees on that length of manifold.</param>
    /// <param name="Share">Of the subunit's emitters, those that it stands for.</param>
    /// <param name="Parts">The flow in that length, on average, as a <see cref="Telescope"/> counts it.</param>
    private readonly record struct Station(
        SketchedRow Row, bool IsFirst, int Rows, double LengthM, double RiseM, double Emitters, double Share, double Parts);

    /// <summary>A telescope on these rows. The heads are at the inlet, with the lateral that is being tried.</summary>
    private struct Manifold
    {
        public int FirstAuxiliary;
        public double Cost, Eased, MeanLossM, InletM, FlushM, MissedM;
    }

    private sealed record Offers(FlowLevel Level, double Strictness, Tradeoff[] Points)
    {
        public ParetoFront? Front { get; set; }
    }
}
