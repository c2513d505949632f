using System.Numerics;
using System.Runtime.CompilerServices;
using DripOpt.Model.Hydraulics;
using DripOpt.Model.Networks;

namespace DripOpt.Solvers.Catalogs.Subunits;

/// <summary>Laterals with their risers.</summary>
/// <param name="LeastHeadM">At the inlet, with no loss in the manifold.</param>
/// <param name="NeedsM">The least head at each row's tap on the manifold.</param>
internal sealed record RowsPart(FedRows Fed, PipeChoice Riser, double Cost, double LeastHeadM, double[] NeedsM);

/// <param name="LeastLossM">The mean over emitters, with each giving the least flow that uniformity allows.</param>
/// <param name="FirstFeed">The narrowest auxiliary that may feed it.</param>
internal sealed record ManifoldPart(ManifoldProfile Profile, double LeastLossM, int FirstFeed);

/// <summary>An auxiliary with its valve, and what it adds to the inlet's head for the setting and for the supply.</summary>
internal sealed record FeedPart(PipeChoice Pipe, double Cost, double ToSettingM, double HeadM);

/// <summary>A choice of rows and manifold. Its head is solved only when its bound says that it could matter.</summary>
internal sealed class PipeSet(PlacementParts parts, RowsPart rows, ManifoldPart manifold, double leastHeadM)
{
    private double? _inletHeadM;

    public PlacementParts Parts => parts;
    public RowsPart Rows => rows;
    public ManifoldPart Manifold => manifold;
    public double Cost { get; } = rows.Cost + manifold.Profile.Cost;

    /// <summary>At the inlet, at this level and every higher one.</summary>
    public double LeastHeadM => leastHeadM;

    public bool IsSolved { get; private set; }

    /// <summary>With one auxiliary; null if an emitter or a pipe is then out of its range.</summary>
    public SubunitOption? Option(FeedPart feed, WorkMeter work)
    {
        if (!IsSolved)
            (_inletHeadM, IsSolved) = (rows.Fed.InletHeadM(rows.Riser, manifold.Profile.Pipes, work), true);
        if (_inletHeadM is not { } inletM)
            return null;
        double settingM = inletM + feed.ToSettingM;
        bool rated = Rated(PipeKind.Lateral, rows.Fed.Lateral.RatingM) && Rated(PipeKind.Riser, rows.Riser.RatingM)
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

    public PlacementParts(SearchSpace space, PlacedShape placed, FlowLevel level)
    {
        (_space, Placed, _leastEmitterM3h) = (space, placed, space.Farm.Emitter.FlowLphAt(level.LeastHeadM) / 1000);
        var rows = new List<RowsPart>();
        for (int lateral = 0; lateral < space.Laterals.Length; lateral++)
        {
            var fed = new FedRows(space, placed, lateral, level);
            foreach (var riser in space.Risers)
            {
                if (fed.InRange && space.RiserFeeds(riser, fed.Lateral))
                    rows.Add(new(fed, riser, placed.RowsCost(fed.Lateral, riser), fed.LeastInletHeadM(riser, out double[] needsM), needsM));
            }
        }
        Rows = [.. rows];
        Manifolds = Array.ConvertAll(placed.Profiles, profile => new ManifoldPart(profile, LeastLossM(profile.Pipes), profile.FirstAuxiliary));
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

    /// <summary>Every choice that the laterals alone do not rule out. For compensating emitters, its least head is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<PipeSet> Sets()
    {
        var (sets, geometry) = (new List<PipeSet>(Rows.Length * Manifolds.Length), Placed.Manifold);
        double[] carriedM3h = Array.ConvertAll(geometry.EmittersBeyond, emitters => emitters * _leastEmitterM3h), dropsM = new double[geometry.Rows];
        foreach (var manifold in Manifolds)
        {
            geometry.Drops(manifold.Profile.Pipes, carriedM3h, dropsM);
            foreach (var rows in Rows)
            {
                if (rows.Fed.Uniform && _space.ManifoldFeeds(manifold.Profile.Narrowest, rows.Riser))
                    sets.Add(new(this, rows, manifold, Math.Max(rows.LeastHeadM + manifold.LeastLossM, GreatestSum(rows.NeedsM, dropsM))));
            }
        }
        return sets;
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
