using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DripOpt.Model.Fields;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;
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

    // The manifold's velocity at its inlet is within this range, unless the list has no such pipe.
    private const double SlowestMPerS = 0.45, FastestMPerS = 3;

    // A wider lateral is tried only if the last one leaves emitters out of range, or loses this share of their head.
    private const double LateralLossShare = 0.15;

    // On uneven ground, a knoll between the points that are looked at may be this much higher.
    private const double UnseenM = 0.012;

    private readonly PlacedShape _placed;
    private readonly ProductRange _range;
    private readonly Station[] _stations;
    private readonly double _mostBeyond, _unseenM;
    private readonly int _longestArm, _lowerEnd;
    private (FlowLevel Level, double Strictness, ParetoFront Front)[] _fronts = [];

    public SubunitSketch(PlacedShape placed, Terrain ground)
    {
        var geometry = placed.Geometry;
        (_placed, _range, _mostBeyond) = (placed, placed.Range, geometry.EmittersBeyond.Max());
        _stations = [.. Stations(ground, geometry.Lower - 1, -1, geometry.Lower),
            .. Stations(ground, geometry.Lower, 1, geometry.Rows - geometry.Lower)];
        _unseenM = ground is PlaneTerrain ? 0 : UnseenM;
        _lowerEnd = Math.Max(0, Array.FindLastIndex(_stations, station => station.IsFirst) - 1);
        _longestArm = _stations.Max(station => station.Row.LongestArm);
    }

    /// <summary>
    /// Pipes that leave an emitter out of its range are offered too, at a penalty, so that a search can find its way to a layout
    /// that works.
    /// </summary>
    /// <param name="strictness">The penalty for missing by the whole of the emitters' head, in times the subunit's cost.</param>
    public ParetoFront Front(FlowLevel level, double strictness)
    {
        foreach (var known in _fronts)
        {
            if (known.Level == level && known.Strictness == strictness)
                return known.Front;
        }
        var front = new ParetoFront(_range.Mains.Pipes, Options(level, strictness));
        _fronts = [(level, strictness, front), .. _fronts.AsSpan(0, Math.Min(_fronts.Length, 3))];
        return front;
    }

    /// <summary>The least cost plus head at a price, of all that <see cref="Front"/> offers.</summary>
    public double LeastValue(FlowLevel level, double strictness, double pricePerM)
    {
        double least = double.PositiveInfinity;
        foreach (var option in Options(level, strictness))
            least = Math.Min(least, option.Value(pricePerM));
        return least;
    }

    private double Give(FlowLevel level) => _range.Field.Emitter.Compensates ? 0 : _range.Field.Emitter.Exponent / level.HeadM;

    // From the inlet outward. Each stands for the rows nearest to it.
    private Station[] Stations(Terrain ground, int first, int step, int rows)
    {
        var (geometry, crop) = (_placed.Geometry, _range.Field.Crop);
        int count = Math.Min(rows, Math.Clamp((int)(rows * crop.LateralSpacingM / StationsApartM) + 2, 3, MostStations));
        var stations = new Station[count];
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
                geometry.RisesM[Row(at)], geometry.Emitters[Row(at)], emitters / geometry.AllEmitters, beyond);
        }
        return stations;

        int At(int index) => count == 1 ? 0 : (index * (rows - 1) + (count - 1) / 2) / (count - 1);
        int Row(int at) => first + step * at;
    }

    private List<OutletOption> Options(FlowLevel level, double strictness)
    {
        var (products, settings) = (_range.ForSketches, new ValveSettings(_placed, level));
        var byAuxiliary = new List<Tradeoff>?[products.Auxiliaries.Length];
        var manifolds = settings.HasValve ? Manifolds(level) : [];
        var drops = new RowDrops[_stations.Length];
        for (int index = 0; index < products.Laterals.Length; index++)
        {
            var (lateral, losses) = (products.Laterals[index], products.Losses(index, level, _longestArm));
            for (int at = 0; at < drops.Length; at++)
                drops[at] = _stations[at].Row.Drops(losses, Give(level));
            bool served = Offer(level, strictness, lateral, drops, manifolds, settings, byAuxiliary);
            if (losses.ToEndM[_longestArm] < (served ? LateralLossShare : LateralLossShare / 10) * level.HeadM || served && index > 0)
                break;
        }

        List<OutletOption> options = [];
        for (int index = 0; index < byAuxiliary.Length; index++)
        {
            foreach (var point in Tradeoff.Hull(CollectionsMarshal.AsSpan(byAuxiliary[index])))
                options.Add(new(point.Cost, point.HeadM, products.Auxiliaries[index].BoreMm));
        }
        return options;
    }

    // The telescopes that suit the flow, each with its cost and its loss up to each station.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Manifold> Manifolds(FlowLevel level)
    {
        var (pipes, telescopes) = (_range.Manifolds, _range.ForSketches.Telescopes);
        var manifolds = new List<Manifold>(telescopes.Length);
        double flowM3h = level.FlowM3h(_mostBeyond), widestMm = 0, narrowestMm = double.MaxValue;
        foreach (ref readonly var telescope in telescopes.AsSpan())
            (widestMm, narrowestMm) =
                (Math.Max(widestMm, pipes[telescope.Widest].BoreMm), Math.Min(narrowestMm, pipes[telescope.Widest].BoreMm));
        double leastMm = Math.Min(widestMm, Friction.DiameterMm(flowM3h, FastestMPerS));
        double mostMm = Math.Max(2 * narrowestMm, Friction.DiameterMm(flowM3h, SlowestMPerS));
        double[] stepsM = new double[pipes.Length * _stations.Length];
        foreach (ref readonly var telescope in telescopes.AsSpan())
        {
            if (pipes[telescope.Widest].BoreMm < leastMm || pipes[telescope.Widest].BoreMm > mostMm)
                continue;
            double[] lossesM = new double[_stations.Length];
            double cost = 0;
            for (int at = 0, last = 0; at < lossesM.Length; at++)
            {
                ref readonly var station = ref _stations[at];
                double parts = station.Beyond * Telescope.Parts / _mostBeyond;
                int size = parts <= telescope.NarrowestLimit ? telescope.Narrowest : parts <= telescope.MiddleLimit ? telescope.Middle
                    : telescope.Widest;
                ref double stepM = ref stepsM[size * lossesM.Length + at];
                stepM = stepM > 0 ? stepM : pipes[size].Law.LossM(level.FlowM3h(station.Beyond), station.LengthM);
                lossesM[at] = stepM + (station.IsFirst ? 0 : lossesM[at - 1]);
                cost += station.LengthM * pipes[size].PerM + station.Rows * pipes[size].Tee.Price
                    + (!station.IsFirst && size != last ? pipes[last].Reducer.Price : 0)
                    + (at + 1 == lossesM.Length || _stations[at + 1].IsFirst ? pipes[size].For(pipes[size].End).Price : 0);
                last = size;
            }
            manifolds.Add(new(telescope, cost, lossesM));
        }
        return manifolds;
    }

    // One lateral with every manifold, the narrowest two risers and the narrowest two auxiliaries. True if some keep emitters in range.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Offer(FlowLevel level, double strictness, PipeChoice lateral, RowDrops[] drops, List<Manifold> manifolds,
        ValveSettings settings, List<Tradeoff>?[] byAuxiliary)
    {
        var (emitter, practice, products) = (_range.Field.Emitter, _range.Problem.Practice, _range.ForSketches);
        double flowM3h = level.FlowM3h(_placed.Geometry.AllEmitters), give = Give(level);
        var flush = practice.Flushes ? _placed.Flush(lateral).Demand : default;
        double flushM3h = flowM3h + flush.Open * flush.ExtraM3h;
        double flushing = Math.Pow(1 + flush.Open * flush.ExtraM3h / level.FlowM3h(_mostBeyond), 1.75);
        var byFeed = new List<Tradeoff>?[byAuxiliary.Length];
        var feeds = new (double Cost, double HeadM, double FlushingM)[byAuxiliary.Length];
        var risers = Risers(level, lateral);
        bool served = false;
        foreach (var (telescope, manifoldCost, lossesM) in manifolds)
        {
            double friction = SketchedRow.Eased(Math.Max(lossesM[^1], lossesM[_lowerEnd]), give);
            double meanM = 0, greatestM = double.MinValue, leastM = double.MaxValue, flushM = double.MinValue;
            for (int at = 0; at < drops.Length; at++)
            {
                double tapM = _stations[at].RiseM + friction * lossesM[at];
                meanM += _stations[at].Share * (tapM + drops[at].MeanM);
                greatestM = double.MaxNative(greatestM, tapM + drops[at].GreatestM);
                leastM = double.MinNative(leastM, tapM + drops[at].LeastM);
                flushM = double.MaxNative(flushM, _stations[at].RiseM + flushing * lossesM[at] + drops[at]
                    .FlushingM + flush.BackPressureM);
            }
            double inletM = emitter.Compensates ? Math.Max(level.HeadM + meanM, level.LeastHeadM + greatestM) : level.HeadM + meanM;
            double mostM = Math.Max(inletM * (1 + practice.RegulatorTolerance), practice.Flushes ? flushM : 0);
            double missedM = Math.Max(0, level.LeastHeadM + greatestM + (emitter.Compensates ? 0 : _unseenM) - inletM)
                + Math.Max(0, mostM - leastM - emitter.MaxHeadM);
            served |= missedM < 1e-9;

            int first = 0;
            while (first < feeds.Length - 1 && products.Auxiliaries[first].BoreMm < _range.Manifolds[telescope.Widest].BoreMm)
                first++;
            for (int index = first; index < Math.Min(feeds.Length, first + 2); index++)
            {
                if (byFeed[index] is null)
                {
                    var pipe = products.Auxiliaries[index];
                    feeds[index] = (_placed.FeedCost(pipe) + (settings.Valve?.Price ?? 0), FeedM(pipe, flowM3h), FeedM(pipe, flushM3h));
                    byFeed[index] = new(16);
                }
                double headM = Math.Max(inletM + feeds[index].HeadM, practice.Flushes ? flushM + feeds[index].FlushingM : double.MinValue);
                double cost = manifoldCost + feeds[index].Cost;
                byFeed[index]!.Add(new(headM, cost + (cost + risers[^1].Cost) * strictness * missedM / level.HeadM));
            }
        }
        for (int index = 0; index < byFeed.Length; index++)
        {
            if (byFeed[index] is { } found)
                (byAuxiliary[index] ??= []).AddRange(Tradeoff.Sum(Tradeoff.Hull(CollectionsMarshal.AsSpan(found)), risers));
        }
        return served;

        double FeedM(PipeChoice pipe, double m3h) => _placed.InletRiseM + _range.Problem.ValveLossM(settings.Valve, m3h)
            + pipe.Law.LossM(m3h, _placed.AuxiliaryLengthM, Tee.Split + Tee.Branch);
    }

    // The hull of the mean loss in the risers against the cost of the rows.
    private Tradeoff[] Risers(FlowLevel level, PipeChoice lateral)
    {
        var risers = _range.ForSketches.Risers;
        int first = 0;
        while (first < risers.Length - 1 && risers[first].BoreMm < lateral.BoreMm)
            first++;
        var points = new Tradeoff[Math.Min(2, risers.Length - first)];
        for (int index = 0; index < points.Length; index++)
        {
            double lossM = 0;
            foreach (ref readonly var at in _stations.AsSpan())
                lossM += at.Share * risers[first + index]
                    .Law.LossM(level.FlowM3h(at.Emitters), Subunit.RiserLengthM, Tee.Branch + Tee.Split);
            points[index] = new(lossM, _placed.RowsCost(lateral, risers[first + index]));
        }
        return Tradeoff.Hull(points);
    }

    /// <summary>A row that is looked at, and the manifold from the one before it.</summary>
    /// <param name="IsFirst">Whether it is next to the inlet.</param>
    /// <param name="Rows">The tees on that length of manifold.</param>
    /// <param name="Share">Of the subunit's emitters, those that it stands for.</param>
    /// <param name="Beyond">The emitters which that length feeds, on average.</param>
    private readonly record struct Station(
        SketchedRow Row, bool IsFirst, int Rows, double LengthM, double RiseM, double Emitters, double Share, double Beyond);

    private readonly record struct Manifold(Telescope Telescope, double Cost, double[] LossesM);
}
