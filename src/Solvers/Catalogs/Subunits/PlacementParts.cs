using System.Numerics;
using System.Runtime.CompilerServices;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Catalogs.Subunits;

/// <summary>Laterals with their risers.</summary>
/// <param name="LeastHeadM">At the inlet, with no loss in the manifold.</param>
/// <param name="Loose">Null for a pipe that is bounded as if it had no friction.</param>
internal sealed record RowsPart(PipeChoice Lateral, PipeChoice Riser, double Cost, double LeastHeadM, FedRows? Loose,
    Lazy<FedRows> Exact)
{
    /// <summary>If false, the laterals alone miss the uniformity at this level.</summary>
    public bool MayBeUniform => Loose?.Uniform != false;
}

/// <param name="LeastLossM">The mean over emitters, with each giving the least flow that uniformity allows.</param>
/// <param name="FirstFeed">The narrowest auxiliary that may feed it.</param>
internal sealed record ManifoldPart(ManifoldProfile Profile, double LeastLossM, int FirstFeed);

/// <summary>An auxiliary with its valve, and what it adds to the inlet's head for the setting and for the supply.</summary>
internal sealed record FeedPart(PipeChoice Pipe, double Cost, double ToSettingM, double HeadM);

/// <summary>A choice of rows and manifold. Its head is solved only when its bound says that it could matter.</summary>
internal sealed class PipeSet(PlacementParts parts, RowsPart rows, ManifoldPart manifold)
{
    private double? _inletHeadM;
    private bool _solved;

    public PlacementParts Parts => parts;
    public RowsPart Rows => rows;
    public ManifoldPart Manifold => manifold;
    public double Cost { get; } = rows.Cost + manifold.Profile.Cost;

    /// <summary>With one auxiliary; null if an emitter or a pipe is then out of its range.</summary>
    public SubunitOption? Option(FeedPart feed, WorkMeter work)
    {
        if (!_solved)
            (_inletHeadM, _solved) = (rows.Exact.Value.InletHeadM(rows.Riser, manifold.Profile.Pipes, work), true);
        if (_inletHeadM is not { } inletM)
            return null;
        double settingM = inletM + feed.ToSettingM;
        bool rated = Rated(PipeKind.Lateral, rows.Lateral.RatingM) && Rated(PipeKind.Riser, rows.Riser.RatingM)
            && Rated(PipeKind.Manifold, manifold.Profile.RatingM) && Rated(PipeKind.Auxiliary, feed.Pipe.RatingM);
        return rated && settingM > 0 ? new(Cost + feed.Cost, inletM + feed.HeadM, this, feed.Pipe, settingM) : null;

        bool Rated(PipeKind kind, double ratingM) => settingM + parts.Placed.FallM(kind) <= ratingM;
    }
}

/// <summary>One placement at one flow level, in three parts whose costs and least heads add up.</summary>
internal sealed class PlacementParts
{
    private readonly SearchSpace _space;
    private readonly double _leastEmitterM3h;

    /// <param name="meanRiseM">Of the emitters above the valve.</param>
    public PlacementParts(SearchSpace space, PlacedShape placed, FlowLevel level, double meanRiseM)
    {
        (_space, Placed, _leastEmitterM3h) = (space, placed, space.Farm.Emitter.FlowLphAt(level.LeastHeadM) / 1000);
        var rows = new List<RowsPart>();
        bool served = false;
        foreach (var (index, lateral) in space.Laterals.Index())
        {
            // Once a lateral will do, a wider one seldom pays: it is marched only if it might, even with no friction.
            var loose = served && !space.Farm.Emitter.Compensates ? null : new FedRows(space, placed, index, level, Precision.Loose);
            var exact = new Lazy<FedRows>(() => new(space, placed, index, level, Precision.Exact));
            served |= loose is { Uniform: true };
            foreach (var riser in space.Risers)
            {
                if (loose is { InRange: false } || !space.RiserFeeds(riser, lateral))
                    continue;
                double leastHeadM = loose?.LeastInletHeadM(riser) ?? level.HeadM + meanRiseM - placed.InletRiseM;
                rows.Add(new(lateral, riser, placed.RowsCost(lateral, riser), leastHeadM, loose, exact));
            }
        }
        Rows = [.. rows];
        Manifolds = Array.ConvertAll(placed.Profiles, profile =>
            new ManifoldPart(profile, LeastLossM(profile.Pipes), profile.FirstAuxiliary));
        double flowM3h = level.FlowM3h(placed.Manifold.AllEmitters);
        Feeds = Array.ConvertAll(space.Auxiliaries, pipe =>
        {
            double toSettingM = placed.InletRiseM + pipe.Law.LossM(flowM3h, placed.AuxiliaryLengthM, Tee.Split);
            double valveM = space.Farm.Losses.Regulator.HeadM(flowM3h) + pipe.Law.LossM(flowM3h, 0, Tee.Branch);
            return new FeedPart(pipe, placed.AuxiliaryCost(pipe), toSettingM, toSettingM + valveM);
        });
    }

    public PlacedShape Placed { get; }
    public RowsPart[] Rows { get; }
    public ManifoldPart[] Manifolds { get; }
    public FeedPart[] Feeds { get; }

    /// <summary>
    /// By manifold, then by rows: the least head at the inlet, at this level and every higher one. It is infinite where
    /// the two cannot go together or the laterals alone fail, and exact for compensating emitters.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] LeastHeadsM()
    {
        var (headsM, geometry) = (new double[Manifolds.Length * Rows.Length], Placed.Manifold);
        Array.Fill(headsM, double.PositiveInfinity);
        if (!Array.Exists(Rows, rows => rows.MayBeUniform))
            return headsM;
        double[] carriedM3h = Array.ConvertAll(geometry.EmittersBeyond, emitters => emitters * _leastEmitterM3h),
            dropsM = new double[geometry.Rows];
        double[]?[] needsM = Array.ConvertAll(Rows, rows => rows.Loose?.NeedsM(rows.Riser));
        for (int index = 0; index < Manifolds.Length; index++)
        {
            var manifold = Manifolds[index];
            geometry.Drops(manifold.Profile.Pipes, carriedM3h, dropsM);
            for (int i = 0; i < Rows.Length; i++)
            {
                if (!Rows[i].MayBeUniform || !_space.ManifoldFeeds(manifold.Profile.Narrowest, Rows[i].Riser))
                    continue;
                double forMeanM = Rows[i].LeastHeadM + manifold.LeastLossM;
                headsM[index * Rows.Length + i] = needsM[i] is { } needs ? Math.Max(forMeanM, GreatestSum(needs, dropsM)) : forMeanM;
            }
        }
        return headsM;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double GreatestSum(double[] one, double[] other)
    {
        var greatest = new Vector<double>(double.NegativeInfinity);
        int i = 0;
        for (; i + Vector<double>.Count <= one.Length; i += Vector<double>.Count)
            greatest = Vector.MaxNative(greatest, new Vector<double>(one, i) + new Vector<double>(other, i));
        double result = double.NegativeInfinity;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            result = double.MaxNative(result, greatest[lane]);
        for (; i < one.Length; i++)
            result = double.MaxNative(result, one[i] + other[i]);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LeastLossM(PipeChoice[] pipes)
    {
        double sum = 0;
        double[] beyond = Placed.Manifold.EmittersBeyond, lengthsM = Placed.Manifold.LengthsM;
        for (int row = 0; row < beyond.Length; row++)
            sum += beyond[row] * pipes[row].Law.LossM(beyond[row] * _leastEmitterM3h, lengthsM[row]);
        return sum / Placed.Manifold.AllEmitters;
    }
}
